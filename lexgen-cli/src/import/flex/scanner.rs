//! A flex scanner as it was read.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::import::regex::Regex;

/// All that a `.l` file says. Its ranges are of the [`Source`](crate::import::source::Source).
#[derive(Default)]
pub(in crate::import) struct Scanner {
    /// The comments before the first definition, and after the last.
    pub(in crate::import) comments: Vec<Range<usize>>,
    /// The first is `INITIAL`.
    pub(in crate::import) conditions: Vec<Condition>,
    pub(in crate::import) definitions: Vec<Definition>,
    pub(in crate::import) options: Options,
    pub(in crate::import) rules: Vec<Rule>,
    /// The comments after the last rule.
    pub(in crate::import) last_comments: Vec<Range<usize>>,
    /// The C in the first section.
    pub(in crate::import) first_code: Vec<Range<usize>>,
    /// The C before the first rule, which runs at each call of `yylex`.
    pub(in crate::import) entry_code: Vec<Range<usize>>,
    /// The C between the rules that is no action.
    pub(in crate::import) stray_code: Vec<Range<usize>>,
    /// The last section.
    pub(in crate::import) last_code: Option<Range<usize>>,
    /// The places where flex reads a pattern otherwise than it seems to be meant, each with a sentence.
    pub(in crate::import) surprises: BTreeMap<usize, &'static str>,
}

/// A start condition.
pub(in crate::import) struct Condition {
    pub(in crate::import) name: String,
    /// Declared by `%s`, so that the rules which name no condition are active in it.
    pub(in crate::import) is_inclusive: bool,
}

/// A name for a pattern. As in flex, its text is read only where it is used.
pub(in crate::import) struct Definition {
    pub(in crate::import) name: String,
    pub(in crate::import) text: Range<usize>,
    pub(in crate::import) comments: Vec<Range<usize>>,
}

#[derive(Default)]
pub(in crate::import) struct Options {
    pub(in crate::import) is_caseless: bool,
    /// `nodefault`: text that no rule matches is an error.
    pub(in crate::import) jams: bool,
    /// `lex-compat`: definitions are substituted without parentheses.
    pub(in crate::import) is_lex: bool,
    /// `lex-compat` or `posix-compat`: `ab{2}` means `(ab){2}`.
    pub(in crate::import) counts_loosely: bool,
    /// What stands for `yy` in the names that the scanner exports.
    pub(in crate::import) prefix: Option<String>,
}

pub(in crate::import) struct Rule {
    pub(in crate::import) at: usize,
    pub(in crate::import) comments: Vec<Range<usize>>,
    /// Indices of [`Scanner::conditions`], in order; `None` if the rule names none.
    pub(in crate::import) conditions: Option<Vec<usize>>,
    /// `None` for `<<EOF>>`.
    pub(in crate::import) pattern: Option<Pattern>,
    /// `None` for `|`.
    pub(in crate::import) action: Option<Range<usize>>,
}

pub(in crate::import) struct Pattern {
    pub(in crate::import) at_line_start: bool,
    pub(in crate::import) head: Regex,
    /// After a `/`; or the LF that `$` stands for.
    pub(in crate::import) trailing: Option<Regex>,
}
