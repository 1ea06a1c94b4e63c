//! One rule and its options, as the caller gave them. Nothing is checked before `build`.

use crate::pattern::Pattern;

/// A pattern, the name of its token, and options.
///
/// Each method has the name and the meaning of an option of the derive, which `docs/reference.md`
/// describes. A later call replaces an earlier one that it cannot stand beside: `until` and `join`
/// exclude each other, as do `after` and `not_after`, and `push`, `pop` and `switch`.
#[derive(Clone, Debug)]
#[must_use = "a rule does nothing until it is added to `Rules`"]
pub struct Rule {
    /// `None` for a rule that gives no token.
    pub(crate) name: Option<String>,
    pub(crate) trigger: Trigger,
    /// It makes the rule an `invalid`.
    pub(crate) message: Option<String>,
    pub(crate) modes: Vec<String>,
    pub(crate) is_trivia: bool,
    pub(crate) label: Option<String>,
    pub(crate) options: MatchOptions,
}

/// What makes a rule give its token.
#[derive(Clone, Debug)]
pub(crate) enum Trigger {
    Token(Pattern),
    Regex(Pattern),
    Eof,
    Error,
}

/// The options that only a rule with a pattern can have.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MatchOptions {
    pub(crate) priority: Option<usize>,
    pub(crate) ignores_case: bool,
    pub(crate) followed_by: Option<Pattern>,
    pub(crate) not_followed_by: Option<Pattern>,
    pub(crate) trailing: Option<Pattern>,
    pub(crate) except: Option<Pattern>,
    pub(crate) after: Option<After>,
    pub(crate) extension: Option<Extension>,
    pub(crate) change: Option<Change>,
    pub(crate) allowed: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct After {
    pub(crate) names: Vec<String>,
    pub(crate) is_negated: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Extension {
    Until(Pattern),
    Join,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Push(String),
    Pop,
    Switch(String),
}

impl Rule {
    /// Matches `text` exactly. Any string can be a name, and several rules can have the same.
    pub fn token(name: impl Into<String>, text: impl Into<Pattern>) -> Self {
        Self::new(Some(name.into()), Trigger::Token(text.into()))
    }

    /// Matches a regex, in the syntax of the `regex` crate.
    pub fn regex(name: impl Into<String>, regex: impl Into<Pattern>) -> Self {
        Self::new(Some(name.into()), Trigger::Regex(regex.into()))
    }

    /// Matches text between tokens, and gives nothing.
    pub fn skip(regex: impl Into<Pattern>) -> Self {
        Self::new(None, Trigger::Regex(regex.into()))
    }

    /// Matches text that is an [`Error`](crate::Error) with this message.
    pub fn invalid(regex: impl Into<Pattern>, message: impl Into<String>) -> Self {
        Self {
            message: Some(message.into()),
            ..Self::skip(regex)
        }
    }

    /// Gives an empty token at the end of the input. With a [`mode`](Self::mode), it is the last
    /// token if the input ends in that mode, in place of the error and of the plain `eof`.
    pub fn eof(name: impl Into<String>) -> Self {
        Self::new(Some(name.into()), Trigger::Eof)
    }

    /// Gives a token in place of each error.
    pub fn error(name: impl Into<String>) -> Self {
        Self::new(Some(name.into()), Trigger::Error)
    }

    fn new(name: Option<String>, trigger: Trigger) -> Self {
        Self {
            name,
            trigger,
            message: None,
            modes: Vec::new(),
            is_trivia: false,
            label: None,
            options: MatchOptions::default(),
        }
    }

    /// Among matches of one length, the highest priority wins.
    pub fn priority(mut self, priority: usize) -> Self {
        self.options.priority = Some(priority);
        self
    }

    /// Matches any case, as `ignore(case)` does.
    pub fn ignore_case(mut self) -> Self {
        self.options.ignores_case = true;
        self
    }

    /// Matches only before text that `regex` matches. That text is not consumed.
    pub fn followed_by(mut self, regex: impl Into<Pattern>) -> Self {
        self.options.followed_by = Some(regex.into());
        self
    }

    /// Matches only where no text follows that `regex` matches.
    pub fn not_followed_by(mut self, regex: impl Into<Pattern>) -> Self {
        self.options.not_followed_by = Some(regex.into());
        self
    }

    /// Like [`followed_by`](Self::followed_by), but the text counts toward the length of the match,
    /// as in flex. Its length must be bounded.
    pub fn trailing(mut self, regex: impl Into<Pattern>) -> Self {
        self.options.trailing = Some(regex.into());
        self
    }

    /// Does not match a string that `regex` matches as a whole.
    pub fn except(mut self, regex: impl Into<Pattern>) -> Self {
        self.options.except = Some(regex.into());
        self
    }

    /// Is active only if the last token had one of these names. Skips and trivia do not count.
    pub fn after(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.with_after(names.into_iter().map(Into::into).collect(), false)
    }

    /// Is active only if the last token had none of these names, or there is none.
    pub fn not_after(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.with_after(names.into_iter().map(Into::into).collect(), true)
    }

    fn with_after(mut self, names: Vec<String>, is_negated: bool) -> Self {
        self.options.after = Some(After { names, is_negated });
        self
    }

    /// Once the pattern has won, the token runs on through the first place where `text` stands. In
    /// it, `${name}` is what a named group matched, and `$$` is `$`.
    pub fn until(mut self, text: impl Into<Pattern>) -> Self {
        self.options.extension = Some(Extension::Until(text.into()));
        self
    }

    /// Makes one token of adjacent matches.
    pub fn join(mut self) -> Self {
        self.options.extension = Some(Extension::Join);
        self
    }

    /// Makes the rule active in this mode. Call it once for each mode, or with `"any"` for all.
    /// Without it the rule is active only in `"Initial"`.
    pub fn mode(mut self, name: impl Into<String>) -> Self {
        self.modes.push(name.into());
        self
    }

    /// A match enters this mode, until the matching [`pop`](Self::pop).
    pub fn push(mut self, mode: impl Into<String>) -> Self {
        self.options.change = Some(Change::Push(mode.into()));
        self
    }

    /// A match returns to the mode before the last [`push`](Self::push).
    pub fn pop(mut self) -> Self {
        self.options.change = Some(Change::Pop);
        self
    }

    /// A match replaces the current mode.
    pub fn switch(mut self, mode: impl Into<String>) -> Self {
        self.options.change = Some(Change::Switch(mode.into()));
        self
    }

    /// Tokens of this name do not count as the last token for [`after`](Self::after), and
    /// [`Lexer::is_trivia`](crate::Lexer::is_trivia) holds for them.
    pub fn trivia(mut self) -> Self {
        self.is_trivia = true;
        self
    }

    /// What [`Lexer::label`](crate::Lexer::label) calls tokens of this name, as in "a number".
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// Silences the warning of this name, such as `"unreachable_rule"`, for this rule.
    pub fn allow(mut self, warning: impl Into<String>) -> Self {
        self.options.allowed.push(warning.into());
        self
    }

    pub(crate) fn pattern(&self) -> Option<&Pattern> {
        match &self.trigger {
            Trigger::Token(pattern) | Trigger::Regex(pattern) => Some(pattern),
            Trigger::Eof | Trigger::Error => None,
        }
    }
}
