//! A flex scanner as it was read.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::regex::Regex;

/// All that a `.l` file says. Its ranges are of the [`Source`](crate::source::Source).
#[derive(Default)]
pub(crate) struct Scanner {
    /// The comments before the first definition, and after the last.
    pub(crate) comments: Vec<Range<usize>>,
    /// The first is `INITIAL`.
    pub(crate) conditions: Vec<Condition>,
    pub(crate) definitions: Vec<Definition>,
    pub(crate) options: Options,
    pub(crate) rules: Vec<Rule>,
    /// The comments after the last rule.
    pub(crate) last_comments: Vec<Range<usize>>,
    /// The C in the first section.
    pub(crate) first_code: Vec<Range<usize>>,
    /// The C before the first rule, which runs at each call of `yylex`.
    pub(crate) entry_code: Vec<Range<usize>>,
    /// The C between the rules that is no action.
    pub(crate) stray_code: Vec<Range<usize>>,
    /// The last section.
    pub(crate) last_code: Option<Range<usize>>,
    /// The places where flex reads a pattern otherwise than it seems to be meant, each with a sentence.
    pub(crate) surprises: BTreeMap<usize, &'static str>,
}

/// A start condition.
pub(crate) struct Condition {
    pub(crate) name: String,
    /// Declared by `%s`, so that the rules which name no condition are active in it.
    pub(crate) is_inclusive: bool,
}

/// A name for a pattern. As in flex, its text is read only where it is used.
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) text: Range<usize>,
    pub(crate) comments: Vec<Range<usize>>,
}

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) is_caseless: bool,
    /// `nodefault`: text that no rule matches is an error.
    pub(crate) jams: bool,
    /// `lex-compat`: definitions are substituted without parentheses.
    pub(crate) is_lex: bool,
    /// `lex-compat` or `posix-compat`: `ab{2}` means `(ab){2}`.
    pub(crate) counts_loosely: bool,
    /// What stands for `yy` in the names that the scanner exports.
    pub(crate) prefix: Option<String>,
}

pub(crate) struct Rule {
    pub(crate) at: usize,
    pub(crate) comments: Vec<Range<usize>>,
    /// Indices of [`Scanner::conditions`], in order; `None` if the rule names none.
    pub(crate) conditions: Option<Vec<usize>>,
    /// `None` for `<<EOF>>`.
    pub(crate) pattern: Option<Pattern>,
    /// `None` for `|`.
    pub(crate) action: Option<Range<usize>>,
}

pub(crate) struct Pattern {
    pub(crate) at_line_start: bool,
    pub(crate) head: Regex,
    /// After a `/`; or the LF that `$` stands for.
    pub(crate) trailing: Option<Regex>,
}
