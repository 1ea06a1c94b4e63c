//! The lexer that is to be written: flex's rules in lexgen's terms.

use std::ops::Range;

use crate::c::Returned;
use crate::c::action::Change;
use crate::regex::{Keep, Regex};

/// Its modes are the scanner's start conditions, by index.
#[derive(Default)]
pub(crate) struct Lexer {
    /// In flex's order.
    pub(crate) rules: Vec<Rule>,
    pub(crate) endings: Vec<Ending>,
    /// What is to be said about the whole scanner.
    pub(crate) comments: Vec<Comment>,
    pub(crate) findings: Vec<Finding>,
}

#[derive(Clone)]
pub(crate) struct Rule {
    /// Where flex's rule is.
    pub(crate) at: usize,
    pub(crate) comments: Vec<Comment>,
    /// It may match the empty string, which the rule then must not.
    pub(crate) pattern: Regex,
    pub(crate) at_line_start: bool,
    pub(crate) context: Option<Context>,
    /// Whether flex ends the token at the last place where `pattern` matches, even if the context
    /// does not match from there. It does so unless it knows the length of one of the two.
    pub(crate) guesses_end: bool,
    /// In order.
    pub(crate) modes: Vec<usize>,
    pub(crate) outcome: Outcome,
    pub(crate) changes: Vec<Change>,
    /// For a callback that shortens the match.
    pub(crate) keep: Option<Keep>,
}

/// What must follow a match.
#[derive(Clone)]
pub(crate) enum Context {
    Trailing(Regex),
    /// For trailing context of unbounded length.
    FollowedBy(Regex),
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Outcome {
    Skip,
    /// An error with this message.
    Invalid(String),
    Token(Returned),
}

/// An `<<EOF>>` rule.
pub(crate) struct Ending {
    pub(crate) at: usize,
    pub(crate) comments: Vec<Comment>,
    pub(crate) modes: Vec<usize>,
    pub(crate) token: Option<Returned>,
}

#[derive(Clone)]
pub(crate) enum Comment {
    /// One of the scanner's, with its delimiters.
    Original(Range<usize>),
    Code(Range<usize>),
    Remark(&'static str),
    Loss(String),
}

/// A [`Notice`](crate::Notice) whose place is still an offset.
pub(crate) struct Finding {
    pub(crate) at: usize,
    pub(crate) message: String,
    /// The spec's tokens may differ from flex's because of it.
    pub(crate) is_loss: bool,
}

impl Context {
    pub(crate) fn of(trailing: Regex) -> Self {
        match trailing.lengths() {
            (_, Some(_)) => Self::Trailing(trailing),
            (_, None) => Self::FollowedBy(trailing),
        }
    }
}

impl Rule {
    pub(crate) fn shares_a_mode_with(&self, other: &Self) -> bool {
        (self.modes.iter()).any(|mode| other.modes.binary_search(mode).is_ok())
    }

    /// The pattern, and that of its context.
    pub(crate) fn regexes(&self) -> impl Iterator<Item = &Regex> {
        let context = self.context.iter();
        let context = context.map(|(Context::Trailing(it) | Context::FollowedBy(it))| it);
        [&self.pattern].into_iter().chain(context)
    }

    /// The text that flex counts as its length.
    pub(crate) fn whole(&self) -> Regex {
        Regex::sequence(self.regexes().cloned())
    }
}

impl Lexer {
    /// Reports a loss, and returns the comment that marks it in the spec.
    pub(crate) fn lose(&mut self, at: usize, message: impl Into<String>) -> Comment {
        let message = message.into();
        self.findings.push(Finding {
            at,
            message: message.clone(),
            is_loss: true,
        });
        Comment::Loss(message)
    }

    pub(crate) fn note(&mut self, at: usize, message: impl Into<String>) {
        self.findings.push(Finding {
            at,
            message: message.into(),
            is_loss: false,
        });
    }
}
