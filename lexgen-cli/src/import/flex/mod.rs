//! Reads flex's input language.

mod class;
mod definitions;
mod pattern;
mod rules;

use std::ops::Range;

use super::regex::Regex;
use super::source::{Parsed, Source};

/// All that a `.l` file says. Its ranges are of the [`Source`].
#[derive(Default)]
pub(super) struct Scanner {
    /// The comments before the first definition, and after the last.
    pub(super) comments: Vec<Range<usize>>,
    /// The first is `INITIAL`.
    pub(super) conditions: Vec<Condition>,
    pub(super) definitions: Vec<Definition>,
    pub(super) options: Options,
    pub(super) rules: Vec<Rule>,
    /// The comments after the last rule.
    pub(super) last_comments: Vec<Range<usize>>,
    /// The C in the first and the last section.
    pub(super) code: Vec<Range<usize>>,
    /// The C between the rules. What stands before the first runs at each call of `yylex`.
    pub(super) entry_code: Vec<Range<usize>>,
}

/// A start condition.
pub(super) struct Condition {
    pub(super) name: String,
    /// Declared by `%s`, so that the rules which name no condition are active in it.
    pub(super) is_inclusive: bool,
}

/// A name for a pattern. As in flex, its text is read only where it is used.
pub(super) struct Definition {
    pub(super) name: String,
    pub(super) text: Range<usize>,
    pub(super) comments: Vec<Range<usize>>,
}

#[derive(Default)]
pub(super) struct Options {
    pub(super) is_caseless: bool,
    /// `nodefault`: text that no rule matches is an error.
    pub(super) jams: bool,
    /// `lex-compat`: definitions are substituted without parentheses.
    pub(super) is_lex: bool,
    /// `lex-compat` or `posix-compat`: `ab{2}` means `(ab){2}`.
    pub(super) counts_loosely: bool,
}

pub(super) struct Rule {
    pub(super) at: usize,
    pub(super) comments: Vec<Range<usize>>,
    /// Indices of [`Scanner::conditions`], in order; `None` if the rule names none.
    pub(super) conditions: Option<Vec<usize>>,
    /// `None` for `<<EOF>>`.
    pub(super) pattern: Option<Pattern>,
    /// `None` for `|`.
    pub(super) action: Option<Range<usize>>,
}

pub(super) struct Pattern {
    pub(super) at_line_start: bool,
    pub(super) head: Regex,
    /// After a `/`; or the LF that `$` stands for.
    pub(super) trailing: Option<Regex>,
}

pub(super) fn parse(source: &Source) -> Parsed<Scanner> {
    let mut scanner = Scanner::default();
    let rules_start = definitions::read(source, &mut scanner)?;
    rules::read(source, rules_start, &mut scanner)?;
    Ok(scanner)
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The name of a definition or of a start condition that `text` begins with, which may be empty.
fn name_at(text: &[u8]) -> &str {
    let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-".contains(byte);
    let length = match text.first() {
        Some(b'0'..=b'9' | b'-') => 0,
        _ => text.iter().take_while(is_part).count(),
    };
    str::from_utf8(&text[..length]).unwrap_or_default()
}
