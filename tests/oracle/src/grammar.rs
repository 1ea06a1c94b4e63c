//! A rule set, as plain data.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

/// The rules of one lexer. A token's variant is its rule's index.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The rules, skips included.
    pub rules: Vec<Rule>,
    /// Whether it lexes `[u8]`.
    pub bytes: bool,
    /// How many modes may be pushed, if not the default. `usize::MAX` is `unlimited`.
    pub mode_depth: Option<usize>,
    /// Whether there is an `#[eof]` variant. It comes after the rules'.
    pub eof: bool,
    /// Pairs of a mode and the one that it inherits from.
    pub inherits: Vec<(usize, usize)>,
    /// The modes with `may_end`.
    pub may_end: Vec<usize>,
    /// The mode that has an `#[eof]` variant of its own. That variant comes after the plain one's place.
    pub eof_mode: Option<usize>,
    /// `priority = order`.
    pub ordered: bool,
}

/// One `token`, `regex` or `skip`, with the options of the same names.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the fields are the rule language's options")]
pub struct Rule {
    pub pattern: Pattern,
    pub skip: bool,
    /// With `skip`, it makes the rule an `invalid`.
    pub invalid: bool,
    pub ignore_case: bool,
    pub priority: Option<usize>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub except: Option<String>,
    pub trailing: Option<String>,
    /// Mode 0 is `Initial`. No modes means `any`.
    pub modes: Vec<usize>,
    pub mode_change: Option<ModeChange>,
    pub callback: Option<Callback>,
    pub trivia: bool,
    pub after: Option<After>,
    pub extension: Option<Extension>,
}

/// An `after`, or a `not_after`.
#[derive(Clone, Debug)]
pub struct After {
    /// The rules whose variants it lists.
    pub rules: Vec<usize>,
    /// It is `not_after`.
    pub negated: bool,
}

/// How a token goes on past its pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extension {
    /// `until`, as it is written.
    Until(String),
    /// `take` of the match's length modulo 5, where 4 refuses the match.
    Take,
    /// `join`.
    Join,
}

/// What a rule matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// This very text.
    Token(String),
    /// A regex, whose named groups become fields.
    Regex(String),
}

/// What a match does to the mode stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Enters a mode, to return later.
    Push(usize),
    /// Returns to the mode below.
    Pop,
    /// Replaces the top mode.
    Switch(usize),
}

/// Callbacks that between them do all that a callback can do to the token stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// The token holds the number of such calls so far, so a call too many or out of order shows.
    Count,
    /// A match of odd length is an error.
    RejectOdd,
    /// A match of odd length is skipped.
    SkipOdd,
    /// The token takes one more character, if there is one.
    Bump,
    /// The token gives back its last character, if it has another.
    Shorten,
    /// A match of odd length is given back whole.
    GiveBackOdd,
}

impl Grammar {
    /// Whether some callback reads past its match, which streams do not allow.
    pub fn bumps(&self) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.callback == Some(Callback::Bump))
    }

    /// Whether some callback has text read again, which may take more than linear time.
    pub fn shortens(&self) -> bool {
        let mut callbacks = self.rules.iter().filter_map(|rule| rule.callback);
        callbacks.any(|it| matches!(it, Callback::Shorten | Callback::GiveBackOdd))
    }

    /// Whether it has Rust code, which only a compiled lexer runs.
    pub fn has_code(&self) -> bool {
        let takes = |rule: &Rule| rule.extension == Some(Extension::Take);
        (self.rules.iter()).any(|rule| rule.callback.is_some() || takes(rule))
    }

    /// Through how many `inherits` a mode has a rule, if it has it at all.
    pub(crate) fn distance(&self, mode: usize, rule: usize) -> Option<usize> {
        let modes = &self.rules[rule].modes;
        if modes.is_empty() || modes.contains(&mode) {
            return Some(0);
        }
        let &(_, parent) = self.inherits.iter().find(|&&(heir, _)| heir == mode)?;
        Some(1 + self.distance(parent, rule)?)
    }

    /// The length of the character, or byte, that a non-empty text starts with.
    pub(crate) fn symbol_len(&self, text: &[u8]) -> usize {
        if self.bytes {
            1
        } else {
            (text[0].leading_ones() as usize).max(1)
        }
    }

    /// The offsets at which a token may start or end.
    pub fn boundaries(&self, text: &[u8]) -> Vec<usize> {
        let next = |&at: &usize| (at < text.len()).then(|| at + self.symbol_len(&text[at..]));
        std::iter::successors(Some(0), next).collect()
    }
}

impl Rule {
    /// A rule of the initial mode, with no options.
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            skip: false,
            invalid: false,
            ignore_case: false,
            priority: None,
            followed_by: None,
            not_followed_by: None,
            except: None,
            trailing: None,
            modes: vec![0],
            mode_change: None,
            callback: None,
            trivia: false,
            after: None,
            extension: None,
        }
    }

    /// Its pattern as a regex.
    pub fn regex(&self) -> String {
        match &self.pattern {
            Pattern::Token(text) => regex_syntax::escape(text),
            Pattern::Regex(regex) => regex.clone(),
        }
    }

    pub(crate) fn hir(&self) -> Hir {
        parse(&self.regex(), self.ignore_case)
    }

    /// The names of the pattern's groups, in order.
    pub(crate) fn fields(&self) -> Vec<String> {
        let name = |hir: &Hir| match hir.kind() {
            HirKind::Capture(group) => group.name.as_deref().map(str::to_owned),
            _ => None,
        };
        nodes(&self.hir()).into_iter().filter_map(name).collect()
    }
}

pub(crate) fn parse(regex: &str, ignore_case: bool) -> Hir {
    let mut parser = ParserBuilder::new()
        .utf8(false)
        .case_insensitive(ignore_case)
        .build();
    parser
        .parse(regex)
        .unwrap_or_else(|error| panic!("{error}"))
}

/// Every node of a tree, parents first.
pub(crate) fn nodes(hir: &Hir) -> Vec<&Hir> {
    [hir]
        .into_iter()
        .chain(hir.kind().subs().iter().flat_map(nodes))
        .collect()
}
