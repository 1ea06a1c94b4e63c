//! How each mode's fast scanner will work: what is hashed, what is vectorised, what is left out.

pub mod bytes;
pub mod dispatch;
mod fallback;
pub mod hash;
pub mod keywords;
pub mod lanes;
pub mod states;
pub mod summary;

use automata_core::order;
use automata_core::{Dfa, Label, StateId, hopcroft};

use self::dispatch::Dispatch;
use self::keywords::Keywords;
use self::states::State;
use crate::dfa::outcome::OutcomeDfa;
use crate::rules::Backend;

/// The most states that the default back end writes as code. The rest stay in the tables.
const MAX_STATES: usize = 400;
/// The same for their distance from the start, which bounds how deep the code nests.
const MAX_DEPTH: usize = 24;

/// The automaton that a scanner runs for one mode.
pub struct Plan {
    pub mode: usize,
    /// Its starts are by context, and its labels are those of the outcome DFA.
    pub dfa: Dfa,
    pub keywords: Option<Keywords>,
    /// By id.
    pub states: Vec<State>,
    /// The distinct start states as they are when a token starts, each with its contexts.
    pub starts: Vec<(Vec<usize>, State)>,
    pub dispatch: Dispatch,
}

impl Plan {
    /// `None` for a mode that is left to the tables.
    pub fn by_mode(outcome_dfa: &OutcomeDfa<'_>, backend: Option<Backend>) -> Vec<Option<Self>> {
        let plan = |mode| match backend {
            Some(Backend::Match) => Some(Self::literal(outcome_dfa, mode)),
            // Its scanner needs no plan, but the lanes do.
            Some(Backend::Table) if mode > 0 => None,
            _ => Self::tuned(outcome_dfa, mode),
        };
        (0..outcome_dfa.mode_count()).map(plan).collect()
    }

    /// The mode's automaton as it is.
    fn literal(outcome_dfa: &OutcomeDfa<'_>, mode: usize) -> Self {
        Self::of(
            outcome_dfa,
            mode,
            hopcroft::minimize(&of_mode(outcome_dfa, mode)),
        )
    }

    /// The mode's automaton less its keywords and its far reaches; `None` if it is so large that
    /// the tables would do most of the work anyway.
    fn tuned(outcome_dfa: &OutcomeDfa<'_>, mode: usize) -> Option<Self> {
        let mut dfa = of_mode(outcome_dfa, mode);
        let give_up = dfa.add_state(outcome_dfa.give_up());
        let keywords = keywords::extract(outcome_dfa, &mut dfa, give_up);
        let mut dfa = hopcroft::minimize(&dfa);
        let near = near_states(&dfa);
        if near.len() > 2 * MAX_STATES {
            return None;
        }
        let kept = near.len().min(MAX_STATES + 1);
        if kept < dfa.state_count() {
            let give_up = dfa.add_state(outcome_dfa.give_up());
            for &state in &near[1..kept] {
                for target in dfa
                    .row_mut(state)
                    .iter_mut()
                    .filter(|target| target.index() >= kept)
                {
                    *target = give_up;
                }
            }
            dfa = hopcroft::minimize(&dfa);
        }
        let mut plan = Self {
            keywords,
            ..Self::of(outcome_dfa, mode, dfa)
        };
        states::tune(outcome_dfa, &mut plan.states);
        let hosts = plan.hosts().to_vec();
        if let [(_, start)] = &mut plan.starts[..] {
            plan.dispatch = Dispatch::extract(outcome_dfa, &plan.dfa, &plan.states, &hosts, start);
        }
        Some(plan)
    }

    /// The labels whose matches may be keywords.
    pub fn hosts(&self) -> &[Label] {
        self.keywords
            .as_ref()
            .map_or(&[], |keywords| &keywords.hosts)
    }

    /// Whether the state's run starts a token and has few bytes, as that of a number does.
    pub fn is_often_short(&self, state: StateId) -> bool {
        let is_first = |&start: &StateId| self.dfa.row(start).contains(&state);
        self.states[state.index()]
            .run
            .is_some_and(|run| run.len() <= 16)
            && self.dfa.starts().iter().any(is_first)
    }

    fn of(outcome_dfa: &OutcomeDfa<'_>, mode: usize, dfa: Dfa) -> Self {
        let wide_classes = outcome_dfa.wide_classes();
        let mut states: Vec<State> = dfa
            .states()
            .map(|id| State::new(outcome_dfa, &dfa, &wide_classes, id))
            .collect();
        fallback::find(outcome_dfa, &mut states, dfa.starts());
        let with_contexts = |start: &StateId| {
            let contexts =
                (0..outcome_dfa.context_count).filter(|&context| dfa.starts()[context] == *start);
            (contexts.collect(), states[start.index()].clone())
        };
        let mut distinct = dfa.starts().to_vec();
        order::sort(&mut distinct);
        distinct.dedup();
        let starts = distinct.iter().map(with_contexts).collect();
        Self {
            mode,
            dfa,
            keywords: None,
            states,
            starts,
            dispatch: Dispatch::default(),
        }
    }

    /// By state, the name of the rule that matches there, or else of one that matches soon after.
    pub fn names<'a>(&self, outcome_dfa: &OutcomeDfa<'a>) -> Vec<&'a str> {
        let mut names: Vec<Option<&str>> = self
            .states
            .iter()
            .map(|state| outcome_dfa.name(state.label))
            .collect();
        // Numbering is breadth first, so most successors are done by the second pass.
        let backwards = (0..names.len()).rev();
        for index in backwards.clone().chain(backwards) {
            if names[index].is_none() {
                names[index] = self.states[index]
                    .targets()
                    .find_map(|target| names[target.index()]);
            }
        }
        names.into_iter().map(Option::unwrap_or_default).collect()
    }
}

fn of_mode(outcome_dfa: &OutcomeDfa<'_>, mode: usize) -> Dfa {
    let first = mode * outcome_dfa.context_count;
    let starts = &outcome_dfa.dfa.starts()[first..first + outcome_dfa.context_count];
    outcome_dfa.dfa.reachable_from(starts)
}

/// The states within [`MAX_DEPTH`] of a start. Numbering is breadth first, so they come first.
fn near_states(dfa: &Dfa) -> Vec<StateId> {
    let (mut done, mut last) = (
        0,
        dfa.starts().iter().map(|start| start.0).max().unwrap_or(0),
    );
    for _ in 0..MAX_DEPTH {
        let level = done + 1..=last;
        done = last;
        last = level
            .flat_map(|state| dfa.row(StateId(state)))
            .fold(last, |last, target| last.max(target.0));
    }
    (0..=last).map(StateId).collect()
}
