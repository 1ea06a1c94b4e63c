//! Turns `trailing` into guards, so that no engine needs to know of it.
//!
//! An engine takes the match that ends last among those whose guard holds. Trailing text counts toward
//! a match's length without being part of it, so a match that ends early can beat one that ends later.
//! With `[0-9]+` trailing `\.\.` beside `[0-9]+\.`, the text `1..` is a match of length 3 that ends after
//! `1`, and it must beat `1.`.
//!
//! So each state here also remembers the earlier matches whose trailing text reaches it, and its own
//! candidates get the further condition that no better one of those holds. After `1.`, the second rule
//! then matches only if no `.` follows. Trailing text is bounded, so there is only so much to remember.
//!
//! The invariant: the true winner keeps its guard, and no candidate that ends after it holds.

use automata_core::hashed::Interner;
use automata_core::look::Neighbor;
use automata_core::{
    Budget, BuildError, ClassId, CollectVec, Dfa, Label, Limit, StateId, hopcroft, order,
};

use super::context::ContextId;
use super::guards::{GuardId, Guards};
use super::standing::Standing;
use super::subset::{Candidate, SubsetDfa, unzip};
use crate::limits;
use crate::rules::{RuleId, RuleSet};

/// What it costs to step and to hash one entry of a list, in the steps of [`Budget`].
const STEPS_PER_ENTRY: usize = 8;

/// A match whose trailing text is still being read. Its standing counts from the current position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Pending {
    standing: Standing,
    rule: RuleId,
    guard: StateId,
}

/// A state of the new DFA.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    state: StateId,
    /// The matches that end before this position.
    earlier: Vec<Pending>,
    /// Those that end here. The order of the candidates already ranks them against this state's.
    here: Vec<Pending>,
}

/// States of the old guards, each with whether it must hold or fail.
type Terms = Vec<(StateId, bool)>;

/// A candidate's own guard, and what it asks of the earlier matches.
type Condition = (Option<GuardId>, Terms);

/// The same automaton, with guards under which the last match that holds is the winner.
pub(super) fn resolve(
    rules: &RuleSet,
    mut subsets: SubsetDfa,
    budget: &mut Budget,
) -> Result<SubsetDfa, BuildError> {
    let (mut dfa, places) = remember_matches(&subsets, budget)?;
    let mut conditions = Interner::<Condition>::starting_with((None, Vec::new()));
    let mut lists = Interner::starting_with(Vec::new());
    let mut outreached_by = vec![None; rules.rules.len()];
    for new_state in dfa.states().skip(1) {
        let Place { state, earlier, .. } = &places[new_state.index()];
        let (candidates, standings) = (subsets.candidates(*state), subsets.standings(*state));
        budget.spend(STEPS_PER_ENTRY * candidates.len() * (1 + earlier.len()).pow(2))?;
        let mut list = Vec::new();
        for (&Candidate { rule, guard }, &standing) in candidates.iter().zip(standings) {
            let mut terms = Terms::new();
            for better in earlier.iter().filter(|it| it.standing > standing) {
                terms.push((better.guard, false));
                outreached_by[rule.0] = Some(better.rule);
            }
            list.push((rule, conditions.index_of((guard, terms.clone())), standing));
            // This entry holds only where the two rules tie, so that the search for ties finds them.
            let ties = |it: &&Pending| {
                it.standing == standing && rules[it.rule].outcome != rules[rule].outcome
            };
            for equal in earlier.iter().filter(ties) {
                let mut terms = terms.clone();
                terms.push((equal.guard, true));
                list.push((equal.rule, conditions.index_of((guard, terms)), standing));
            }
        }
        dfa.set_label(new_state, Label(lists.index_of(list) as u32));
    }

    let (guards, guard_ids) = conjunctions(&subsets.guards, conditions.values(), budget)?;
    let entry = |&(rule, condition, standing): &(RuleId, usize, Standing)| {
        let guard = guard_ids[condition];
        (Candidate { rule, guard }, standing)
    };
    let lists = lists.values().map_vec(|list| list.map_vec(entry));
    (subsets.candidates, subsets.standings) = unzip(&lists);
    (subsets.dfa, subsets.guards, subsets.outreached_by) = (dfa, guards, outreached_by);
    Ok(subsets)
}

/// The DFA without labels, and what each of its states stands for.
fn remember_matches(
    subsets: &SubsetDfa,
    budget: &mut Budget,
) -> Result<(Dfa, Vec<Place>), BuildError> {
    let mut places = Interner::starting_with(Place::at(StateId::DEAD));
    let starts = subsets.dfa.starts().iter();
    let starts = starts.map(|&start| StateId(places.index_of(Place::at(start)) as u32));
    let starts = starts.collect_vec();
    let mut dfa = Dfa::new(subsets.dfa.class_count());
    while let Some(place) = places.values().get(dfa.state_count()).cloned() {
        budget.check(Limit::DfaStates, places.values().len())?;
        let state = dfa.add_state(Label::REJECT);
        for class in subsets.dfa.classes() {
            if subsets.dfa.next(place.state, class) != StateId::DEAD {
                let next = place.after(class, subsets);
                let entries = 2 + place.earlier.len() + place.here.len() + next.here.len();
                budget.spend(STEPS_PER_ENTRY * entries)?;
                dfa.set_next(state, class, StateId(places.index_of(next) as u32));
            }
        }
    }
    dfa.set_starts(starts);
    budget.spend(limits::minimizing_cost(&dfa))?;
    Ok((dfa, places.into_values()))
}

impl Place {
    fn at(state: StateId) -> Self {
        Self {
            state,
            earlier: Vec::new(),
            here: Vec::new(),
        }
    }

    fn after(&self, class: ClassId, subsets: &SubsetDfa) -> Self {
        let mut next = Self::at(subsets.dfa.next(self.state, class));
        for mut pending in self.earlier.iter().chain(&self.here).copied() {
            pending.guard = subsets.guards.next(pending.guard, class);
            if pending.standing.trailing > 0 && pending.guard != Guards::FAILS {
                pending.standing.trailing -= 1;
                next.earlier.push(pending);
            }
        }
        order::sort(&mut next.earlier);
        next.earlier.dedup();

        let last = subsets.neighbors.of_class(class);
        let candidates = subsets.candidates(next.state).iter();
        for (candidate, &standing) in candidates.zip(subsets.standings(next.state)) {
            if let Some(guard) = candidate.guard.filter(|_| standing.trailing > 0) {
                next.here.push(Pending {
                    standing,
                    rule: candidate.rule,
                    guard: subsets.guard_start(guard, last),
                });
            }
        }
        next
    }
}

/// New guards for the conditions, of which the first always holds, and the guard of each.
fn conjunctions(
    old: &Guards,
    conditions: &[Condition],
    budget: &mut Budget,
) -> Result<(Guards, Vec<Option<GuardId>>), BuildError> {
    let mut known = Interner::starting_with(vec![IMPOSSIBLE]);
    let mut starts = Vec::new();
    for (guard, terms) in conditions {
        for last in Neighbor::ALL {
            let mut terms = terms.clone();
            if let Some(guard) = *guard {
                terms.push((old.start(guard, ContextId(last.index())), true));
            }
            starts.push(StateId(known.index_of(simplified(&terms)) as u32));
        }
    }
    let mut dfa = Dfa::new(old.dfa().class_count());
    while let Some(terms) = known.values().get(dfa.state_count()).cloned() {
        budget.check(Limit::DfaStates, known.values().len())?;
        budget.spend(STEPS_PER_ENTRY * dfa.class_count() * (1 + terms.len()))?;
        let is_met = |&(state, wanted): &(StateId, bool)| old.holds_at_end(state) == wanted;
        let state = dfa.add_state(terms.iter().all(is_met).into());
        for class in dfa.classes() {
            let next = terms
                .iter()
                .map_vec(|&(it, wanted)| (old.next(it, class), wanted));
            dfa.set_next(
                state,
                class,
                StateId(known.index_of(simplified(&next)) as u32),
            );
        }
    }
    dfa.set_starts(starts);
    budget.spend(limits::minimizing_cost(&dfa))?;
    Ok(Guards::of_conditions(hopcroft::minimize(&dfa)))
}

const IMPOSSIBLE: (StateId, bool) = (Guards::FAILS, true);

/// The terms that are still open, in order; or [`IMPOSSIBLE`] alone, if one cannot be met.
fn simplified(terms: &[(StateId, bool)]) -> Terms {
    let mut open = Terms::new();
    for &(state, wanted) in terms {
        if state > Guards::HOLDS {
            open.push((state, wanted));
        } else if (state == Guards::HOLDS) != wanted {
            return vec![IMPOSSIBLE];
        }
    }
    order::sort(&mut open);
    open.dedup();
    open
}
