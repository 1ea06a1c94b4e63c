//! The toolkit's errors, with what a user of the command can do about them.

use std::fmt;
use std::ops::Range;

use automata_core::toolkit;
use unicode_width::UnicodeWidthStr;

/// How many characters of a long regex are shown on each side of a mistake.
const CONTEXT: usize = 40;

#[derive(Debug, thiserror::Error)]
pub(crate) struct AutomatonError {
    error: toolkit::Error,
    file: Option<String>,
}

impl AutomatonError {
    pub(crate) fn in_file(error: toolkit::Error, file: String) -> Self {
        Self {
            error,
            file: Some(file),
        }
    }
}

impl From<toolkit::Error> for AutomatonError {
    fn from(error: toolkit::Error) -> Self {
        Self { error, file: None }
    }
}

impl fmt::Display for AutomatonError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}: ")?;
        }
        write!(f, "{}", self.error)?;
        let help = match &self.error {
            toolkit::Error::Regex { pattern, span, .. } => return point_at(f, pattern, span),
            toolkit::Error::Dfa(_) => {
                "`lexgen fa run --engine lazy` tests strings without building the whole DFA; \
                 `--state-limit` raises the limits"
            }
            toolkit::Error::Nfa(_) => "`--state-limit` raises the limits",
            toolkit::Error::RegexTooLong(_) => {
                "`lexgen fa minimize` or the other `--algorithm` may lead to a shorter one; \
                 `--regex-limit` raises the limit"
            }
            toolkit::Error::WorkingTooLong(_) => "leave out `--steps`",
            toolkit::Error::TriangleTooLarge(_) => "`--algorithm hopcroft` gives the same DFA",
            toolkit::Error::TooManySymbols { .. } => {
                "`--alphabet` cuts a class such as `.` down to the symbols that you mean"
            }
            toolkit::Error::ResultTooLarge(_) => {
                "a table and `--complete` need room for each state and symbol, and `lexgen fa \
                 minimize` gives short names; `--state-limit` raises the limits"
            }
            toolkit::Error::TooLargeForTex => "`--format svg` and `--format dot` take more",
            _ => return Ok(()),
        };
        write!(f, "\n  = help: {help}")
    }
}

fn point_at(f: &mut fmt::Formatter<'_>, pattern: &str, span: &Range<usize>) -> fmt::Result {
    let blank = |symbol: char| if symbol.is_control() { ' ' } else { symbol };
    let head = |text: &str| text.chars().take(CONTEXT).map(blank).collect::<String>();
    let skipped = pattern[..span.start]
        .chars()
        .count()
        .saturating_sub(CONTEXT);
    let before: String = pattern[..span.start]
        .chars()
        .skip(skipped)
        .map(blank)
        .collect();
    let (indent, marks) = (before.width(), head(&pattern[span.clone()]).width().max(1));
    write!(
        f,
        "\n  {before}{}\n  {:indent$}{:^<marks$}",
        head(&pattern[span.start..]),
        "",
        ""
    )
}
