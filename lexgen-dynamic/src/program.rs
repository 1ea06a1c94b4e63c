//! The tables of one lexer as a value, and what their outcomes do.
//!
//! The runtime tells plain tokens from actions by comparing an outcome with a constant. Here the real
//! number of plain tokens is not one, so the actions are numbered from [`FIRST_ACTION`] on, and the
//! numbers between are left unused. An outcome below it is the index of a [`RuleId`], and takes the
//! same fast paths as in a generated lexer.

use std::sync::Arc;

use lexgen_compiler::dfa::MinimalDfa;
use lexgen_compiler::dfa::outcome::OutcomeDfa;
use lexgen_compiler::history::HistoryId;
use lexgen_compiler::plan::Plan;
use lexgen_compiler::plan::lanes;
use lexgen_compiler::rules::{self as checked, Backend, Encoding, ModeChange, Outcome, RuleSet};
use lexgen_compiler::tables::{self, Layout, Tables};
use lexgen_runtime::__private::ModeTables;
use lexgen_runtime::__private::v3::{self as rt, Automaton, Scan, Storage, Thread};
use lexgen_runtime::Lex;

use crate::extension::{Closer, Extender};
use crate::ids::RuleId;
use crate::vocabulary::Vocabulary;

/// It leaves room for as many actions within the 15 bits that the lanes have for an outcome. Plain
/// tokens beyond it are run as actions.
pub(crate) const FIRST_ACTION: u32 = 1 << 14;

pub(crate) struct Program {
    pub(crate) tables: Tables,
    lanes: Vec<LaneTables>,
    /// By outcome, from [`FIRST_ACTION`] on.
    pub(crate) effects: Vec<Effect>,
    /// By token, what `after` remembers of it. It is empty if no rule asks.
    pub(crate) histories: Vec<Option<u16>>,
    pub(crate) history_after_error: Option<u16>,
    rows_per_history: u16,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) modes: Vec<String>,
    /// By mode.
    pub(crate) ends: Vec<End>,
    pub(crate) encoding: Encoding,
}

#[derive(Clone, Default)]
pub(crate) struct Effect {
    /// `None` for a skip and an `invalid`.
    pub(crate) token: Option<RuleId>,
    /// Of an `invalid`.
    pub(crate) message: Option<Arc<str>>,
    /// The history that a match leaves, which `join` must know beforehand.
    pub(crate) history: Option<u16>,
    pub(crate) mode_change: Option<ModeChange>,
    pub(crate) extender: Option<Arc<Extender>>,
}

/// What happens if the input ends in one mode.
pub(crate) struct End {
    may_end: bool,
    pub(crate) token: Option<RuleId>,
}

/// One table of the vector engine.
struct LaneTables {
    table: rt::LaneTable<Vec<u8>>,
    keywords: Option<rt::Keywords<Vec<u8>>>,
}

impl LaneTables {
    fn all(outcome_dfa: &OutcomeDfa<'_>) -> Vec<Self> {
        let plans = Plan::by_mode(outcome_dfa, Some(Backend::Table));
        let with_keywords = |table: rt::LaneTable<Vec<u8>>| Self {
            keywords: (plans[table.keywords].keywords.as_ref()).map(|it| it.tables.clone()),
            table,
        };
        let tables = lanes::tables(outcome_dfa, &plans);
        tables.into_iter().map(with_keywords).collect()
    }
}

impl Program {
    /// A rule with the outcome `Plain(n)` must have the name with index `n` in `vocabulary`. `skips`
    /// says whether a rule with an action gives no token. `closers` are by rule.
    pub(crate) fn new(
        rules: &RuleSet,
        minimal: &MinimalDfa,
        closers: Vec<Option<Closer>>,
        mut vocabulary: Vocabulary,
        skips: &dyn Fn(checked::RuleId) -> bool,
    ) -> Self {
        let outcome_dfa = OutcomeDfa::with_first_action(rules, minimal, FIRST_ACTION);
        let count = (outcome_dfa.plain + outcome_dfa.actions).saturating_sub(FIRST_ACTION);
        let mut effects = vec![Effect::default(); count as usize];
        let mut histories = Vec::new();
        for (index, (rule, closer)) in rules.rules.iter().zip(closers).enumerate() {
            let (outcome, gives_token) = match rule.outcome {
                Outcome::Plain(number) => (number, true),
                Outcome::Action(n) => (outcome_dfa.plain + n, !skips(checked::RuleId(index))),
                Outcome::Skip => continue,
            };
            let token = (gives_token && rule.message.is_none()).then(|| vocabulary.add(&rule.name));
            if let Some(token) = token.filter(|_| outcome_dfa.rows_per_history > 0) {
                histories.resize(histories.len().max(token.index() + 1), None);
                histories[token.index()] = rule.history.map(number_of);
            }
            if let Some(action) = outcome.checked_sub(FIRST_ACTION) {
                effects[action as usize] = Effect {
                    token,
                    message: rule
                        .message
                        .map(|it| rules.messages[usize::from(it.0)][..].into()),
                    history: rule.history.map(number_of),
                    mode_change: rule.mode_change,
                    extender: Extender::new(rule, closer).map(Arc::new),
                };
            }
        }
        let end = |end: &checked::ModeEnd| End {
            may_end: end.may_end,
            token: end.token.as_ref().map(|name| vocabulary.add(&name.text)),
        };
        Self {
            ends: rules.ends.iter().map(end).collect(),
            tables: tables::build(&outcome_dfa, Layout::Fast),
            lanes: LaneTables::all(&outcome_dfa),
            effects,
            histories,
            history_after_error: rules.histories.after_error().map(number_of),
            rows_per_history: outcome_dfa.rows_per_history as u16,
            vocabulary,
            modes: rules.modes.clone(),
            encoding: rules.encoding,
        }
    }

    #[inline]
    pub(crate) fn history_after(&self, token: RuleId) -> Option<u16> {
        *self.histories.get(token.index())?
    }
}

fn number_of(history: HistoryId) -> u16 {
    u16::try_from(history.0).expect("the compiler limits the number of histories")
}

impl Storage for Program {
    type Frames = rt::Growing<Vec<u64>>;
    type Facts = Vec<u64>;
    type Threads = Vec<Thread>;
    type Sets = Vec<u64>;
    type Slot = ();
}

impl Automaton for Program {
    type Handle = Arc<Self>;

    const EXTENDS: bool = true;
    const REMEMBERS: bool = true;

    #[inline]
    fn rows_per_history(program: &Arc<Self>) -> u16 {
        program.rows_per_history
    }

    fn own_handle<'s, T: Lex<'s>>(_: &T::Extras) -> Arc<Self> {
        unreachable!("this crate gives every lexer its tables")
    }

    #[inline(always)]
    fn tables(program: &Arc<Self>) -> rt::Tables<&[u8]> {
        program.tables.view()
    }

    #[inline]
    fn lanes(program: &Arc<Self>, mode: u16) -> Option<ModeTables<'_>> {
        let has_entry = |lanes: &LaneTables| lanes.table.entry(mode).is_some();
        let index = program.lanes.iter().position(has_entry)?;
        let LaneTables { table, keywords } = &program.lanes[index];
        Some(ModeTables {
            index,
            table: table.view(),
            keywords: keywords.as_ref().map_or(rt::Keywords::NONE, |it| it.view()),
        })
    }

    fn may_end(program: &Arc<Self>, mode: u16) -> bool {
        program.ends[usize::from(mode)].may_end
    }

    fn has_eof_token(program: &Arc<Self>, mode: u16) -> bool {
        program.ends[usize::from(mode)].token.is_some()
    }

    #[inline]
    fn scan(program: &Arc<Self>, input: &[u8], at: usize, mode: u16, _partial: bool) -> Scan {
        rt::scan_table(&program.tables, input, at, mode)
    }
}
