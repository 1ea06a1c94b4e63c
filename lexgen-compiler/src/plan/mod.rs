//! How each mode's fast scanner will work: what is hashed, what is vectorised, what is left out.

mod budget;
pub mod bytes;
pub mod dispatch;
mod fallback;
pub mod hash;
pub mod keywords;
pub mod lanes;
mod likely;
pub mod states;
pub mod summary;

use automata_core::{CollectVec, Dfa, Label, StateId, hopcroft};

use self::budget::LexerBudget;
use self::dispatch::Dispatch;
use self::keywords::Keywords;
use self::states::State;
use crate::dfa::outcome::OutcomeDfa;
use crate::graph::Graph;
use crate::rules::Backend;

/// The most states that a plan has. On the default back end far fewer become code.
const MAX_PLANNED: usize = 4000;

/// An automaton with no loop and no more states than this has only short tokens.
const FEW_STATES: usize = 24;

/// The automaton that a scanner runs for one mode.
pub struct Plan {
    pub mode: usize,
    /// Its starts are by context, and its labels are those of the outcome DFA.
    pub dfa: Dfa,
    pub keywords: Option<Keywords>,
    /// By id. The scanner may never enter some of them, and there may be one more than in `dfa`.
    pub states: Vec<State>,
    pub dispatch: Dispatch,
    /// False if the scanner walks tables, and the plan serves only the lanes.
    pub is_code: bool,
    /// The size of the mode's own transition table, which is a measure of the work of planning.
    cells: usize,
}

impl Plan {
    /// The plans of the first modes, as many as the lexer's budget for code allows, and at least one.
    /// The scanner walks the tables in the other modes.
    ///
    /// The `table` back end needs no plan to scan, and gets them for the lanes.
    pub fn by_mode(outcome_dfa: &OutcomeDfa<'_>, backend: Option<Backend>) -> Vec<Self> {
        let make = match backend {
            Some(Backend::Match) => Self::whole,
            _ => Self::tuned,
        };
        let mut budget = LexerBudget::default();
        let mut plans = Vec::new();
        while plans.len() < outcome_dfa.mode_count() && budget.has_room() {
            let plan = make(outcome_dfa, plans.len());
            budget.charge(plan.size(), plan.cells);
            let is_code = backend != Some(Backend::Table);
            plans.push(Self { is_code, ..plan });
        }
        plans
    }

    /// The mode's automaton with all of its states, unless they are too many for rustc.
    fn whole(outcome_dfa: &OutcomeDfa<'_>, mode: usize) -> Self {
        let dfa = of_mode(outcome_dfa, mode);
        let cells = dfa.cell_count();
        let dfa = likely::prune(outcome_dfa, hopcroft::minimize(&dfa), MAX_PLANNED);
        let (mut states, starts) = states_and_starts(outcome_dfa, &dfa);
        states::tune(outcome_dfa, &mut states);
        Self {
            mode,
            keywords: None,
            dispatch: Dispatch::new(outcome_dfa, &dfa, &states, &[], starts),
            dfa,
            states,
            is_code: true,
            cells,
        }
    }

    /// The mode's automaton less its keywords and its unlikely states.
    fn tuned(outcome_dfa: &OutcomeDfa<'_>, mode: usize) -> Self {
        let mut dfa = of_mode(outcome_dfa, mode);
        let cells = dfa.cell_count();
        let give_up = dfa.add_state(outcome_dfa.give_up());
        let keywords = keywords::extract(outcome_dfa, &mut dfa, give_up);
        let dfa = likely::prune(outcome_dfa, hopcroft::minimize(&dfa), MAX_PLANNED);
        let dfa = fallback::split(outcome_dfa, dfa);
        let (mut states, mut starts) = states_and_starts(outcome_dfa, &dfa);
        states::tune(outcome_dfa, &mut states);
        budget::join_literals(outcome_dfa, &mut states);
        budget::trim(outcome_dfa, &mut states, &mut starts);
        let hosts = keywords.as_ref().map_or(&[][..], |it| &it.hosts);
        Self {
            mode,
            dispatch: Dispatch::new(outcome_dfa, &dfa, &states, hosts, starts),
            keywords,
            dfa,
            states,
            is_code: true,
            cells,
        }
    }

    /// The labels whose matches may be keywords.
    pub fn hosts(&self) -> &[Label] {
        self.keywords
            .as_ref()
            .map_or(&[], |keywords| &keywords.hosts)
    }

    /// Whether the state's run starts a token and has few bytes, as that of a number does.
    pub fn is_often_short(&self, state: StateId) -> bool {
        let is_first = |&start: &StateId| self.dfa.targets(start).contains(&state);
        self.states[state.index()]
            .run
            .is_some_and(|run| run.len() <= 16)
            && self.dfa.starts().iter().any(is_first)
    }

    /// Whether the tokens are more than a few short texts.
    pub fn has_long_tokens(&self) -> bool {
        let graph = Graph::of(&self.dfa);
        let finite = graph.before_any_cycle(self.dfa.starts()).len();
        finite + 1 < self.dfa.state_count() || finite > FEW_STATES
    }

    /// By state, whether the scanner can be in it.
    pub fn entered(&self) -> Vec<bool> {
        let mut entered = vec![false; self.states.len()];
        let mut stack = self.dispatch.starts().flat_map_vec(State::targets);
        while let Some(id) = stack.pop() {
            let state = &self.states[id.index()];
            if !std::mem::replace(&mut entered[id.index()], true) {
                stack.append(&mut state.successors());
            }
        }
        entered
    }

    /// Roughly how much code the scanner is, in arms of a `match`.
    pub fn size(&self) -> usize {
        let mut size = self.dispatch.beyond_table().narrow.len();
        for (state, is_entered) in self.states.iter().zip(self.entered()) {
            if is_entered && !state.is_leaf() {
                size += budget::size(state);
            }
        }
        size
    }

    /// By state, the name of the rule that matches there, or else of one that matches soon after.
    pub fn names<'a>(&self, outcome_dfa: &OutcomeDfa<'a>) -> Vec<&'a str> {
        let mut names: Vec<Option<&str>> = self
            .states
            .iter()
            .map_vec(|state| outcome_dfa.name(state.label));
        // Numbering is breadth first, so most successors are done by the second pass.
        for _ in 0..2 {
            for index in (0..names.len()).rev() {
                if names[index].is_none() {
                    let targets = self.states[index].targets();
                    names[index] = targets.iter().find_map(|target| names[target.index()]);
                }
            }
        }
        names.iter().map_vec(|name| name.unwrap_or_default())
    }
}

fn of_mode(outcome_dfa: &OutcomeDfa<'_>, mode: usize) -> Dfa {
    let first = mode * outcome_dfa.context_count;
    let starts = &outcome_dfa.dfa.starts()[first..first + outcome_dfa.context_count];
    outcome_dfa.dfa.reachable_from(starts)
}

/// The states of `dfa` by id, and copies of its starts by context. The copies stay as they are when
/// the states are tuned, because the first step of a token is always a plain one.
fn states_and_starts(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa) -> (Vec<State>, Vec<State>) {
    let wide_classes = outcome_dfa.wide_classes();
    let state = |id| State::new(outcome_dfa, dfa, &wide_classes, id);
    let mut states = dfa.states().map_vec(state);
    fallback::find(outcome_dfa, &mut states, dfa.starts());
    let starts = dfa.starts().map_vec(|id| states[id.index()].clone());
    (states, starts)
}
