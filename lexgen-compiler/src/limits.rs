//! The generator's limits, and which rule is to blame for passing one.

use automata_core::hashed::{Interner, Map};
use automata_core::order;
use automata_core::subset::Determinizer;
use automata_core::{BuildError, Dfa, Limit, Limits, StateId};

use crate::diagnostic::{Diagnostic, Origin};
use crate::rules::{Pattern, Rule, RuleId, RuleSet};
use crate::text::{Phrase, Text};

/// Set so that an unoptimised macro gives up within a few seconds.
const DEFAULT: Limits = Limits::new()
    .with_repetition(100_000)
    .with_nfa_states(500_000)
    .with_dfa_states(100_000)
    .with_work(100_000_000);

pub(crate) fn of(rules: &RuleSet) -> Limits {
    Limits::new()
        .with_repetition(in_proportion(rules, DEFAULT.repetition))
        .with_nfa_states(in_proportion(rules, DEFAULT.nfa_states))
        .with_dfa_states(rules.state_limit.unwrap_or(DEFAULT.dfa_states))
        .with_work(
            rules
                .work_limit
                .unwrap_or(in_proportion(rules, DEFAULT.work)),
        )
}

/// A `state_limit` above the default raises every other limit in proportion.
pub(crate) fn in_proportion(rules: &RuleSet, limit: usize) -> usize {
    let states = rules.state_limit.unwrap_or(0).max(DEFAULT.dfa_states);
    let raised = limit as u128 * states as u128 / DEFAULT.dfa_states as u128;
    raised.try_into().unwrap_or(usize::MAX)
}

/// Minimization cannot blow up, so it takes no budget; this is what to spend for it.
pub(crate) fn minimizing_cost(dfa: &Dfa) -> usize {
    const STEPS_PER_CELL: usize = 3;
    const STEPS_PER_STATE: usize = 64;
    let mut cells = dfa.cell_count();
    if dfa.is_sparse() {
        // A range costs what two cells do, as it has an edge at each end.
        let ranges: usize = dfa.states().map(|state| dfa.targets(state).len()).sum();
        cells = cells.min(2 * ranges);
    }
    STEPS_PER_CELL * cells + STEPS_PER_STATE * dfa.state_count()
}

/// What to do about a limit.
pub(crate) fn help(rules: &RuleSet) -> Text {
    let raised = match rules.state_limit.unwrap_or(DEFAULT.dfa_states) {
        lowered if lowered < DEFAULT.dfa_states => DEFAULT.dfa_states,
        current => current.saturating_mul(4),
    };
    "simplify the rule, or raise the limits with " + Phrase::StateLimit(raised)
}

/// A pattern that could not be compiled.
pub(crate) struct Refusal {
    pub(crate) error: BuildError,
    origin: Origin,
}

/// A refusal, and the rule to name in it.
pub(crate) type Blamed = (RuleId, Refusal);

impl Refusal {
    pub(crate) fn at(pattern: &Pattern) -> impl Fn(BuildError) -> Self {
        |error| Self {
            error,
            origin: pattern.origin.clone(),
        }
    }

    pub(crate) fn limit(&self) -> Option<Limit> {
        match self.error {
            BuildError::TooLarge { limit, .. } => Some(limit),
            _ => None,
        }
    }

    pub(crate) fn diagnostic(self, rules: &RuleSet, rule: RuleId) -> Diagnostic {
        // A low limit is passed even by a lexer with no rules, or with no sound ones.
        let rule = rules.rules.get(rule.0);
        let name = rule.map_or("the lexer".into(), |it| format!("`{}`", it.name));
        let Some(limit) = self.limit() else {
            let message = format!("{name} cannot be built: {}", self.error);
            return Diagnostic::error(self.origin, message).with_help(match self.error {
                BuildError::UnicodeWordBoundaryInBytes => {
                    r"use the ASCII form, as in `(?-u:\b)`".into()
                }
                _ => "to lex bytes, add " + Phrase::BytesAttribute,
            });
        };
        let cause = match limit {
            Limit::Repetition | Limit::NfaStates => {
                "a counted repetition is built as that many copies, and nested counts multiply"
            }
            _ => {
                "the DFA needs a state for each combination of places that the rules can be in; \
                 in `.*a.{20}`, each further count doubles them"
            }
        };
        Diagnostic::too_large(self.origin, format!("{name} is too large: {}", self.error))
            .with_note(cause)
            .with_help(match (limit, rules.work_limit) {
                (Limit::Work, Some(_)) => "simplify the rule, or raise `work_limit`".into(),
                _ => help(rules),
            })
    }
}

/// The error for a limit that the pattern of `rule` passed.
pub(crate) fn refuse(rules: &RuleSet, rule: RuleId, error: BuildError) -> Diagnostic {
    blame(rules, rule, error).1.diagnostic(rules, rule)
}

pub(crate) fn blame(rules: &RuleSet, rule: RuleId, error: BuildError) -> Blamed {
    let own = rules.rules.get(rule.0).map(|it| &it.pattern.origin);
    let origin = own.unwrap_or(&rules.origin).clone();
    (rule, Refusal { error, origin })
}

/// For work that all the rules share: blames the longest of the `suspects`.
pub(crate) fn blame_longest(
    rules: &RuleSet,
    error: BuildError,
    suspects: fn(&Rule) -> Vec<&Pattern>,
) -> Blamed {
    let mut all = Vec::new();
    for (index, rule) in rules.rules.iter().enumerate() {
        for pattern in suspects(rule) {
            all.push((RuleId(index), pattern));
        }
    }
    match order::max_by_key(&all, |(_, pattern)| pattern.text.len()) {
        Some(&(rule, pattern)) => (rule, Refusal::at(pattern)(error)),
        None => blame(rules, RuleId(0), error),
    }
}

/// Which rule each state of the union's NFA belongs to.
#[derive(Default)]
pub(crate) struct Owners {
    /// Each rule and its first state, in order.
    firsts: Vec<(RuleId, usize)>,
}

impl Owners {
    pub(crate) fn begin(&mut self, rule: RuleId, first_state: usize) {
        self.firsts.push((rule, first_state));
    }

    /// The rule with the most NFA states.
    pub(crate) fn largest(&self, state_count: usize) -> RuleId {
        let end = |index: usize| {
            self.firsts
                .get(index + 1)
                .map_or(state_count, |next| next.1)
        };
        let largest = order::max_by_key(0..self.firsts.len(), |&at| end(at) - self.firsts[at].1);
        largest.map_or(RuleId(0), |index| self.firsts[index].0)
    }

    /// The rule whose part of the subsets takes the most different forms. The latest subsets are
    /// sample enough, as a blow-up crowds out everything else.
    pub(crate) fn most_varied(&self, determinizer: &Determinizer<'_>) -> RuleId {
        const SAMPLE_MEMBERS: usize = 50_000;
        let mut forms = Map::<RuleId, Interner<Vec<StateId>>>::default();
        let mut sampled = 0;
        for state in (1..determinizer.subset_count() as u32).rev() {
            let mut members = determinizer.subset(StateId(state)).to_vec();
            order::sort(&mut members);
            for part in members.chunk_by(|&a, &b| self.owner(a) == self.owner(b)) {
                forms
                    .get_or_insert_with(self.owner(part[0]), Interner::default)
                    .insert(part.to_vec());
            }
            sampled += members.len();
            if sampled > SAMPLE_MEMBERS {
                break;
            }
        }
        let variety = |rule: &&RuleId| {
            let forms = forms[rule].values();
            (
                forms.len(),
                forms.iter().fold(0, |sum, form| sum + form.len()),
                **rule,
            )
        };
        order::max_by_key(forms.keys(), variety).map_or(RuleId(0), |&rule| rule)
    }

    fn owner(&self, state: StateId) -> RuleId {
        let after = self
            .firsts
            .partition_point(|&(_, first)| first <= state.index());
        self.firsts[after.saturating_sub(1)].0
    }
}
