//! Checked rules: all that the automata and the scanners need to know of a spec.

use automata_core::{AlphabetBuilder, CollectVec};
use regex_syntax::hir::{Hir, HirKind};

use crate::diagnostic::{Diagnostic, Fault, Name, Origin};
use crate::extension::Extension;
use crate::history::{After, Histories, HistoryId};
use crate::text::Phrase;

/// The [`RuleSet::mode_depth`] of `mode_depth = unlimited`. Generated tables hold it, so it fits 32 bits.
pub const UNLIMITED_DEPTH: usize = u32::MAX as usize;

/// The rules of one enum.
#[derive(Clone, Debug)]
pub struct RuleSet {
    pub rules: Vec<Rule>,
    /// The modes' names, by [`ModeId`]. The first is `Initial`.
    pub modes: Vec<String>,
    /// How many modes can be pushed; 0 if no rule has a mode option.
    pub mode_depth: usize,
    /// What `after` and `not_after` tell apart.
    pub histories: Histories,
    /// By mode.
    pub ends: Vec<ModeEnd>,
    /// Those of the `invalid` rules, by [`MessageId`].
    pub messages: Vec<String>,
    /// `priority = order`: what would be a tie goes to the earlier rule.
    pub is_ordered: bool,
    pub encoding: Encoding,
    /// The spec's `state_limit`.
    pub state_limit: Option<usize>,
    /// In place of the limit on work that follows from `state_limit`.
    pub work_limit: Option<usize>,
    /// The enum's name, for diagnostics that belong to no rule.
    pub origin: Origin,
}

/// What happens if the input ends in one mode.
#[derive(Clone, Debug, Default)]
pub struct ModeEnd {
    /// It is no error that the mode is still pushed.
    pub may_end: bool,
    /// The last token if this is the current mode, in place of any error and of the plain `#[eof]`.
    pub token: Option<Name>,
}

/// An index into [`RuleSet::messages`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MessageId(pub u16);

/// What the lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Bytes,
}

/// A form of generated scanner. Where none is named, lexgen chooses and mixes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Readable code that matches on the state and the next byte.
    Match,
    /// Static tables, run by a loop in the runtime.
    Table,
    /// The default scanner, with `Lexer::next` taking its matches from the vector engine where it can.
    Vector,
}

impl Encoding {
    /// All the symbols, yet to be partitioned.
    pub fn alphabet(self) -> AlphabetBuilder {
        match self {
            Self::Utf8 => AlphabetBuilder::unicode(),
            Self::Bytes => AlphabetBuilder::bytes(),
        }
    }
}

/// One `token`, `regex` or `skip`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name, `skip` or `invalid`.
    pub name: String,
    /// Of an `invalid` rule.
    pub message: Option<MessageId>,
    pub pattern: Pattern,
    pub followed_by: Option<Pattern>,
    pub not_followed_by: Option<Pattern>,
    pub except: Option<Pattern>,
    /// Of bounded length.
    pub trailing: Option<Pattern>,
    pub priority: usize,
    /// It states no priority under `priority = order`, and so loses to every rule that does.
    pub is_ranked_by_order: bool,
    /// Where the rule is active; never empty.
    pub modes: Vec<ModeId>,
    /// Those of `modes` that only inherit the rule, each with the number of `inherits` between.
    pub inherited: Vec<(ModeId, usize)>,
    pub after: Option<After>,
    /// The history that its token leaves; `None` for a skip or trivia.
    pub history: Option<HistoryId>,
    pub extension: Option<Extension>,
    pub mode_change: Option<ModeChange>,
    pub outcome: Outcome,
    /// Its variant is marked `trivia`: a token, but one that a parser passes over.
    pub is_trivia: bool,
    /// `allow(unreachable_rule)` stands on the rule or on the enum.
    pub allow_unreachable: bool,
}

impl Rule {
    /// The patterns that look at the text after a match.
    pub(crate) fn look_aheads(&self) -> Vec<&Pattern> {
        let all = [&self.followed_by, &self.not_followed_by, &self.trailing];
        all.iter().filter_map_vec(|it| it.as_ref())
    }

    /// Whether a text that its pattern matches can still fail to be a match of the rule.
    pub fn has_condition(&self) -> bool {
        self.except.is_some() || !self.look_aheads().is_empty()
    }
}

/// A parsed pattern, with its subpatterns substituted and `ignore(case)` applied.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub hir: Hir,
    /// The value of the literal that the user wrote.
    pub text: String,
    pub origin: Origin,
}

impl Pattern {
    /// The error for a `rule` with this pattern that can match the empty string.
    pub fn empty_match(&self, rule: &str) -> Diagnostic {
        let mut help = match self.hir.kind() {
            HirKind::Empty => {
                "write some text here; for a token at the end of the input, use " + Phrase::EofRule
            }
            HirKind::Look(_) => {
                "an anchor reads no text; put it next to the text that it belongs to".into()
            }
            HirKind::Repetition(it) if !it.greedy && it.min == 0 => {
                "a lazy quantifier with nothing after it stops at once; use `+`, or add what ends it".into()
            }
            _ => "make it take at least one character, for example with `+` in place of `*`".into(),
        };
        // An operator such as `||` or `/*` that was meant as it stands.
        let is_operator = |it: char| it.is_ascii_punctuation() && !"\\[.".contains(it);
        if !self.text.is_empty() && self.text.chars().all(is_operator) {
            let rule = Phrase::TokenRuleFor(format!("{:?}", self.text));
            help = "to match these characters themselves, write " + rule + "; or else " + help;
        }
        let message = format!("`{rule}` can match the empty string");
        Diagnostic::error(self.origin.clone(), message)
            .of(Fault::MatchesEmpty)
            .with_note("the lexer would find this token for ever without moving on")
            .with_help(help)
    }
}

/// What a match does to the mode stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}

/// What a match leads to. Rules with equal outcomes may tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// A unit variant, with no callback and no mode change. They are numbered densely from 0.
    Plain(u32),
    /// Skipped text, with no callback and no mode change.
    Skip,
    /// Anything else. They are numbered densely from 0.
    Action(u32),
}

/// An index into [`RuleSet::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub usize);

/// An index into [`RuleSet::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub usize);

impl ModeId {
    pub const INITIAL: Self = Self(0);
}

impl RuleSet {
    /// The DFAs have a row of start states for each history and mode. This is the number of one.
    pub fn start_row(&self, history: HistoryId, mode: ModeId) -> usize {
        history.0 * self.modes.len() + mode.0
    }

    /// The history and the mode of each row, in order.
    pub fn start_rows(&self) -> impl Iterator<Item = (HistoryId, ModeId)> {
        let modes = |history| (0..self.modes.len()).map(move |mode| (history, ModeId(mode)));
        self.histories.ids().flat_map(modes)
    }

    /// The rows in which `rule` is active, of those of `mode`.
    pub fn start_rows_of(&self, rule: &Rule, mode: ModeId) -> impl Iterator<Item = usize> {
        let is_active = |&history: &HistoryId| {
            (rule.after.as_ref()).is_none_or(|after| self.histories.satisfy(after, history))
        };
        let active = self.histories.ids().filter(is_active);
        active.map(move |history| self.start_row(history, mode))
    }

    /// Such as " after `Name` in mode `Text`", to follow an example; nothing for row 0.
    pub fn describe_row(&self, row: usize) -> String {
        let (history, mode) = (HistoryId(row / self.modes.len()), row % self.modes.len());
        let mut description = String::new();
        if let Some(variant) = self.histories.variants(history).first() {
            description += &format!(" after `{variant}`");
        }
        if mode != ModeId::INITIAL.0 {
            description += &format!(" in mode `{}`", self.modes[mode]);
        }
        description
    }
}

impl std::ops::Index<RuleId> for RuleSet {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }
}
