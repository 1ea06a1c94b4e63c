//! The lexer that is to be written: flex's rules in lexgen's terms.

use std::ops::Range;

use super::c::Returned;
use super::c::action::Change;
use super::regex::{Keep, Regex};

/// Its modes are the scanner's start conditions, by index.
#[derive(Default)]
pub(super) struct Lexer {
    /// In flex's order.
    pub(super) rules: Vec<Rule>,
    pub(super) endings: Vec<Ending>,
    /// What is to be said about the whole scanner.
    pub(super) comments: Vec<Comment>,
    pub(super) notices: Vec<Notice>,
}

#[derive(Clone)]
pub(super) struct Rule {
    /// Where flex's rule is.
    pub(super) at: usize,
    pub(super) comments: Vec<Comment>,
    /// It may match the empty string, which the rule then must not.
    pub(super) pattern: Regex,
    pub(super) at_line_start: bool,
    pub(super) context: Option<Context>,
    /// Whether flex ends the token at the last place where `pattern` matches, even if the context
    /// does not match from there. It does so unless it knows the length of one of the two.
    pub(super) guesses_end: bool,
    /// In order.
    pub(super) modes: Vec<usize>,
    pub(super) outcome: Outcome,
    pub(super) changes: Vec<Change>,
    /// For a callback that shortens the match.
    pub(super) keep: Option<Keep>,
}

/// What must follow a match.
#[derive(Clone)]
pub(super) enum Context {
    Trailing(Regex),
    /// For trailing context of unbounded length.
    FollowedBy(Regex),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Outcome {
    Skip,
    /// An error with this message.
    Invalid(String),
    Token(Returned),
}

/// An `<<EOF>>` rule.
pub(super) struct Ending {
    pub(super) at: usize,
    pub(super) comments: Vec<Comment>,
    pub(super) modes: Vec<usize>,
    pub(super) token: Option<Returned>,
}

#[derive(Clone)]
pub(super) enum Comment {
    /// One of the scanner's, with its delimiters.
    Original(Range<usize>),
    Code(Range<usize>),
    Remark(&'static str),
    Loss(String),
}

/// Something to tell the user about a place in the scanner.
pub(crate) struct Notice {
    pub(crate) at: usize,
    pub(crate) message: String,
    /// The spec's tokens may differ from flex's because of it.
    pub(crate) is_loss: bool,
}

impl Context {
    pub(super) fn of(trailing: Regex) -> Self {
        match trailing.lengths() {
            (_, Some(_)) => Self::Trailing(trailing),
            (_, None) => Self::FollowedBy(trailing),
        }
    }
}

impl Rule {
    pub(super) fn shares_a_mode_with(&self, other: &Self) -> bool {
        (self.modes.iter()).any(|mode| other.modes.binary_search(mode).is_ok())
    }

    /// The pattern, and that of its context.
    pub(super) fn regexes(&self) -> impl Iterator<Item = &Regex> {
        let context = self.context.iter();
        let context = context.map(|(Context::Trailing(it) | Context::FollowedBy(it))| it);
        [&self.pattern].into_iter().chain(context)
    }

    /// The text that flex counts as its length.
    pub(super) fn whole(&self) -> Regex {
        Regex::sequence(self.regexes().cloned())
    }
}

impl Lexer {
    /// Reports a loss, and returns the comment that marks it in the spec.
    pub(super) fn lose(&mut self, at: usize, message: impl Into<String>) -> Comment {
        let message = message.into();
        self.notices.push(Notice {
            at,
            message: message.clone(),
            is_loss: true,
        });
        Comment::Loss(message)
    }

    pub(super) fn note(&mut self, at: usize, message: impl Into<String>) {
        self.notices.push(Notice {
            at,
            message: message.into(),
            is_loss: false,
        });
    }
}
