//! Changes to a text, made all at once so that earlier ones do not move later ones.

use std::ops::Range;

pub(super) struct Edits<'a> {
    text: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            edits: Vec::new(),
        }
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'a str {
        &self.text[range]
    }

    pub(super) fn replace(&mut self, range: Range<usize>, with: impl Into<String>) {
        self.edits.push((range, with.into()));
    }

    /// Insertions at one place keep the order in which they were made.
    pub(super) fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    /// Puts `line` on a line of its own before the item that starts at `at`.
    pub(super) fn insert_line(&mut self, at: usize, line: &str) {
        self.insert(at, format!("{line}\n{}", self.indentation(at)));
    }

    /// Removes `range` and the white space after it.
    pub(super) fn remove(&mut self, range: Range<usize>) {
        let end = self.text.len() - self.text[range.end..].trim_start().len();
        self.replace(range.start..end, "");
    }

    /// The white space that starts the line in which `at` lies.
    pub(super) fn indentation(&self, at: usize) -> &'a str {
        let line = &self.text[self.text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
        &line[..line.len() - line.trim_start().len()]
    }

    /// An edit that starts inside a replaced range is dropped with the text that it was for.
    pub(super) fn apply(mut self) -> String {
        self.edits
            .sort_by_key(|(range, _)| (range.start, range.end));
        let mut output = String::new();
        let mut copied = 0;
        for (range, with) in self.edits {
            if range.start >= copied {
                output.push_str(&self.text[copied..range.start]);
                output.push_str(&with);
                copied = range.end;
            }
        }
        output + &self.text[copied..]
    }
}
