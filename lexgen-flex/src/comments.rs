//! The lines of a spec's comments, without their `//`.

use crate::lexer::Comment;
use crate::source::Source;

const WIDTH: usize = 92;

pub(crate) fn lines(comment: &Comment, source: &Source) -> Vec<String> {
    match comment {
        Comment::Original(range) => original(&source.text(range.clone())),
        Comment::Code(range) => code(&source.text(range.clone()), source.line(range.start)),
        Comment::Remark(text) => wrapped(text),
        Comment::Loss(message) => wrapped(&format!("TODO: {message}.")),
    }
}

fn original(comment: &str) -> Vec<String> {
    let inside = match comment.strip_prefix("/*") {
        Some(block) => block.strip_suffix("*/").unwrap_or(block).trim_matches('*'),
        None => comment.trim_start_matches('/'),
    };
    let (first, rest) = inside.split_once('\n').unwrap_or((inside, ""));
    let has_margin = (rest.lines().map(str::trim)).all(|it| it.is_empty() || it.starts_with('*'));
    let rest = rest.lines().map(|line| match has_margin {
        true => line.trim_start().trim_start_matches('*'),
        false => line,
    });
    trimmed(
        [first.trim().to_owned()]
            .into_iter()
            .chain(unindented(rest))
            .collect(),
    )
}

fn code(action: &str, line: usize) -> Vec<String> {
    let action = action.trim();
    let inside = action.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let inside = inside.unwrap_or(action);
    let (first, rest) = inside.split_once('\n').unwrap_or((inside, ""));
    let all = [first.trim().to_owned()]
        .into_iter()
        .chain(unindented(rest.lines()));
    match &trimmed(all.collect())[..] {
        [only] => vec![format!("Line {line}: {only}")],
        lines => {
            let lines = lines.iter().map(|it| format!("    {it}"));
            [format!("Line {line}:")].into_iter().chain(lines).collect()
        }
    }
}

/// The lines less their common indentation, with tabs as far as C's editors set them.
fn unindented<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let measure = |line: &'a str| {
        let blanks = line.bytes().take_while(|it| matches!(it, b' ' | b'\t'));
        let width = blanks.fold(0, |width, it| {
            if it == b'\t' {
                width / 8 * 8 + 8
            } else {
                width + 1
            }
        });
        (width, line.trim())
    };
    let lines: Vec<(usize, &str)> = lines.map(measure).collect();
    // The preprocessor's lines often stand at the margin.
    let counted = lines
        .iter()
        .filter(|it| !it.1.is_empty() && !it.1.starts_with('#'));
    let common = counted.map(|it| it.0).min().unwrap_or(0);
    let line = |&(width, text): &(usize, &str)| " ".repeat(width.saturating_sub(common)) + text;
    lines.iter().map(line).collect()
}

fn trimmed(mut lines: Vec<String>) -> Vec<String> {
    while lines.pop_if(|line| line.trim().is_empty()).is_some() {}
    lines
        .into_iter()
        .skip_while(|it| it.trim().is_empty())
        .collect()
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|it| it.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
