//! Keeps the tokens of each line, and after an edit lexes only the lines that it changes.
//!
//! Each line has a snapshot of the lexer at its start. Typing in a line mostly leaves the next line's
//! snapshot as it was, and the work stops there. Typing `/*` changes it, and so the lines below.

use lexgen::{Lex, Snapshot, Span};

use crate::syntax::SyntaxKind;

pub struct Highlighter {
    text: String,
    /// There is always one after the last line end, though it may be empty.
    lines: Vec<Line>,
}

struct Line {
    start: usize,
    snapshot: Snapshot<SyntaxKind>,
    /// Their spans count from the line's start, so an edit above leaves them as they are.
    tokens: Vec<(SyntaxKind, Span)>,
}

impl Highlighter {
    pub fn new(text: &str) -> Self {
        let first = Line {
            start: 0,
            snapshot: SyntaxKind::lexer("").snapshot(),
            tokens: Vec::new(),
        };
        let mut highlighter = Self {
            text: String::new(),
            lines: vec![first],
        };
        highlighter.edit(0..0, text);
        highlighter
    }

    /// Replaces `range` by `new`, and returns how many lines were lexed.
    pub fn edit(&mut self, range: Span, new: &str) -> usize {
        self.text.replace_range(range.clone(), new);
        let line_at = |offset| self.lines.partition_point(|line| line.start <= offset) - 1;
        let (first, mut kept) = (line_at(range.start), line_at(range.end) + 1);
        for line in &mut self.lines[kept..] {
            line.start = line.start - range.len() + new.len();
        }

        let mut start = self.lines[first].start;
        let mut lexer = SyntaxKind::lexer(&self.text).resume(start, &self.lines[first].snapshot);
        let mut fresh = Vec::new();
        loop {
            let snapshot = lexer.snapshot();
            if let Some(old) = self.lines.get(kept).filter(|old| old.start == start) {
                if old.snapshot == snapshot {
                    break;
                }
                kept += 1;
            }
            let (mut tokens, mut next_start) = (Vec::new(), None);
            while next_start.is_none()
                && let Some(Ok(kind)) = lexer.next()
            {
                let span = lexer.span();
                tokens.push((kind, span.start - start..span.end - start));
                next_start = lexer.slice().ends_with('\n').then_some(span.end);
            }
            fresh.push(Line {
                start,
                snapshot,
                tokens,
            });
            let Some(next_start) = next_start else { break };
            start = next_start;
        }
        let lexed = fresh.len();
        self.lines.splice(first..kept, fresh);
        lexed
    }

    /// Every token, with its span in the whole text.
    pub fn tokens(&self) -> impl Iterator<Item = (SyntaxKind, Span)> {
        self.lines.iter().flat_map(|Line { start, tokens, .. }| {
            (tokens.iter()).map(move |(kind, span)| (*kind, start + span.start..start + span.end))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random_text;

    #[test]
    fn after_random_edits_it_equals_lexing_the_whole_text() {
        for seed in 0..200 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let mut highlighter = Highlighter::new(&random_text(rng, 80));
            for _ in 0..20 {
                let text = &highlighter.text;
                let places =
                    Vec::from_iter((0..=text.len()).filter(|&at| text.is_char_boundary(at)));
                let from = rng.usize(..places.len());
                let to = (from + rng.usize(..8)).min(places.len() - 1);
                highlighter.edit(places[from]..places[to], &random_text(rng, 5));

                let whole = SyntaxKind::lexer(&highlighter.text).spanned();
                let whole = whole.map(|(kind, span)| (kind.unwrap(), span));
                assert!(highlighter.tokens().eq(whole), "{:?}", highlighter.text);
            }
        }
    }

    #[test]
    fn it_lexes_only_until_the_snapshots_agree() {
        let text = "/* a /* b\n*/ c\n*/ d\n".to_owned() + &"(e f)\n".repeat(100);
        let mut highlighter = Highlighter::new(&text);
        assert_eq!(highlighter.edit(3..4, "longer"), 1);
        // Without the inner opener, the comment ends a line earlier.
        assert_eq!(highlighter.edit(10..12, ""), 3);
        assert_eq!(highlighter.edit(0..0, "/*/*"), 104);
    }
}
