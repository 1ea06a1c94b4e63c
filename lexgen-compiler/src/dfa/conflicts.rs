//! Which rules can win, and which tie, over all inputs.

use automata_core::hashed::{Interner, Map};
use automata_core::{Budget, BuildError, ClassId, CollectVec, StateId};

use super::example::{Ending, Endings, Example};
use super::guards::Guards;
use super::standing::Standing;
use super::subset::{Candidate, SubsetDfa};
use crate::rules::{RuleId, RuleSet};

/// The best that a rule ever does.
#[derive(Clone)]
pub(super) enum BestCase {
    NeverMatches,
    /// Another rule always has a higher standing.
    Outranked {
        by: RuleId,
        /// Its own, and the other's.
        standings: [Standing; 2],
        example: Example,
    },
    /// It has the highest priority only when more text follows, and then a match is longer.
    Outrun {
        by: RuleId,
        example: Example,
    },
    Wins,
}

/// What comes of every case in which several rules match text of one length.
pub(super) struct Conflicts {
    pub(super) endings: Endings,
    /// By rule.
    pub(super) best_cases: Vec<BestCase>,
    /// The earlier rule of each pair comes first.
    pub(super) ties: Map<(RuleId, RuleId), Example>,
}

/// Of the rules that tie on one input, so many are reported: the pairs grow as the square.
const MOST_TIED: usize = 6;

/// What it costs to step one guard or to visit one candidate, in the steps of [`Budget`].
const STEPS_PER_VISIT: usize = 16;

impl Conflicts {
    /// An error comes with a rule whose guard was being explored.
    pub(super) fn find(
        rules: &RuleSet,
        subsets: &SubsetDfa,
        budget: &mut Budget,
    ) -> Result<Self, (RuleId, BuildError)> {
        let order = subsets.alphabet.classes_by_readability();
        let mut conflicts = Self {
            endings: Endings::new(subsets, &order),
            best_cases: vec![BestCase::NeverMatches; rules.rules.len()],
            ties: Map::default(),
        };
        let mut known_futures = Map::<Vec<StateId>, _>::default();
        for &ending in &conflicts.endings.all.clone() {
            let candidates = subsets.candidates(ending.state);
            let blame = |error| {
                let guarded = candidates.iter().find(|it| it.guard.is_some());
                (guarded.unwrap_or(&candidates[0]).rule, error)
            };
            let starts: Vec<StateId> = candidates
                .iter()
                .map_vec(|it| guard_start(subsets, it, ending));
            if known_futures.get(&starts).is_none() {
                let futures = futures(&subsets.guards, &starts, &order, budget);
                known_futures.insert(starts.clone(), futures.map_err(blame)?);
            }
            let futures = &known_futures[&starts];
            budget
                .spend(STEPS_PER_VISIT * futures.len() * candidates.len())
                .map_err(blame)?;
            for Future { holds, ahead } in futures.iter() {
                let standings = subsets.standings(ending.state);
                let matching = (0..holds.len())
                    .filter_map_vec(|at| holds[at].then_some((candidates[at].rule, standings[at])));
                conflicts.record(
                    rules,
                    subsets,
                    &matching,
                    &Example {
                        ending,
                        ahead: ahead.clone(),
                    },
                );
            }
        }
        for (index, best_case) in conflicts.best_cases.iter_mut().enumerate() {
            let rule = RuleId(index);
            if matches!(best_case, BestCase::Outrun { .. })
                && can_be_longest(rule, subsets, &conflicts.endings, budget)
                    .map_err(|it| (rule, it))?
            {
                *best_case = BestCase::Wins;
            }
        }
        Ok(conflicts)
    }

    /// `matching` all match the example, and are in order of standing.
    fn record(
        &mut self,
        rules: &RuleSet,
        subsets: &SubsetDfa,
        matching: &[(RuleId, Standing)],
        example: &Example,
    ) {
        let Some(&(best, highest)) = matching.first() else {
            return;
        };
        let first_loser = matching.iter().position(|it| it.1 != highest);
        let (winners, losers) = matching.split_at(first_loser.unwrap_or(matching.len()));

        for &(loser, standing) in losers {
            if let BestCase::NeverMatches = self.best_cases[loser.0] {
                self.best_cases[loser.0] = BestCase::Outranked {
                    by: best,
                    standings: [standing, highest],
                    example: example.clone(),
                };
            }
        }
        let longer = longer_match(subsets, example);
        for &(winner, _) in winners {
            match (longer, &self.best_cases[winner.0]) {
                (None, _) => self.best_cases[winner.0] = BestCase::Wins,
                (Some(_), BestCase::Wins | BestCase::Outrun { .. }) => {}
                (Some(by), _) => {
                    self.best_cases[winner.0] = BestCase::Outrun {
                        by,
                        example: example.clone(),
                    }
                }
            }
        }

        let mut tied: Vec<RuleId> = Vec::new();
        for &(second, _) in winners {
            if tied.len() < MOST_TIED
                && tied
                    .iter()
                    .all(|&it| rules[it].outcome != rules[second].outcome)
            {
                for &first in &tied {
                    self.ties
                        .get_or_insert_with((first.min(second), first.max(second)), || {
                            example.clone()
                        });
                }
                tied.push(second);
            }
        }
    }
}

fn guard_start(subsets: &SubsetDfa, candidate: &Candidate, ending: Ending) -> StateId {
    candidate.guard.map_or(Guards::HOLDS, |guard| {
        subsets.guard_start(guard, ending.last)
    })
}

/// One way in which several guards can come out together, with a shortest text that does it.
struct Future {
    holds: Vec<bool>,
    ahead: Vec<ClassId>,
}

/// Runs guards side by side over all texts, shortest first.
fn futures(
    guards: &Guards,
    starts: &[StateId],
    order: &[ClassId],
    budget: &mut Budget,
) -> Result<Vec<Future>, BuildError> {
    let mut futures = Vec::new();
    let mut outcomes = Interner::default();
    let mut seen = Interner::starting_with(starts.to_owned());

    // By set of states in `seen`, the text that leads there.
    let mut texts = vec![Vec::new()];
    let mut done = 0;
    while let Some(states) = seen.values().get(done).cloned() {
        let ahead = std::mem::take(&mut texts[done]);
        done += 1;
        let holds: Vec<bool> = states.iter().map_vec(|&state| guards.holds_at_end(state));
        if outcomes.insert(holds.clone()) {
            futures.push(Future {
                holds,
                ahead: ahead.clone(),
            });
        }
        if states.iter().all(|&state| state <= Guards::HOLDS) {
            continue;
        }
        budget.spend(STEPS_PER_VISIT * order.len() * (states.len() + 4))?;
        for &class in order {
            let next: Vec<StateId> = states.iter().map_vec(|&it| guards.next(it, class));
            if seen.insert(next) {
                budget.spend(ahead.len() / 8)?;
                let mut text = ahead.clone();
                text.push(class);
                texts.push(text);
            }
        }
    }
    Ok(futures)
}

/// A rule that matches in `state` whatever follows.
fn certain_match(subsets: &SubsetDfa, state: StateId) -> Option<RuleId> {
    let candidates = subsets.candidates(state);
    candidates
        .iter()
        .find(|candidate| candidate.guard.is_none())
        .map(|candidate| candidate.rule)
}

/// A rule that is certain to take some of the text after the example's match as well.
fn longer_match(subsets: &SubsetDfa, example: &Example) -> Option<RuleId> {
    let mut state = example.ending.state;
    example.ahead.iter().find_map(|&class| {
        state = subsets.dfa.next(state, class);
        certain_match(subsets, state)
    })
}

/// Whether the guard of `rule` can hold on a text that is not certain to give a longer match.
fn can_be_longest(
    rule: RuleId,
    subsets: &SubsetDfa,
    endings: &Endings,
    budget: &mut Budget,
) -> Result<bool, BuildError> {
    let dfa = &subsets.dfa;
    budget.spend(endings.all.len())?;
    let mut pending = Vec::new();
    for &ending in &endings.all {
        let candidates = subsets.candidates(ending.state);
        for candidate in candidates.iter().filter(|it| it.rule == rule) {
            budget.spend(dfa.state_count())?;
            for state in dfa.states() {
                if dfa.label(state) == dfa.label(ending.state) {
                    pending.push((state, guard_start(subsets, candidate, ending)));
                }
            }
        }
    }
    let mut seen = Interner::default();
    while let Some((state, guard)) = pending.pop() {
        if subsets.guards.holds_at_end(guard) {
            return Ok(true);
        }
        budget.spend(STEPS_PER_VISIT * dfa.class_count())?;
        for class in dfa.classes() {
            let next = (dfa.next(state, class), subsets.guards.next(guard, class));
            if next.1 != Guards::FAILS
                && certain_match(subsets, next.0).is_none()
                && seen.insert(next)
            {
                pending.push(next);
            }
        }
    }
    Ok(false)
}
