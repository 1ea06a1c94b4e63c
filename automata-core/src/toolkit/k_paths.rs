//! The k-path recurrence: R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).

use std::collections::{BTreeMap, BTreeSet};

use super::steps::Recorder;
use super::{Automaton, Step};
use crate::StateId;
use crate::expression::terms::{Overflow, Term, Terms};

pub(super) fn solve(
    automaton: &Automaton,
    terms: &mut Terms,
    recorder: &mut Recorder,
) -> Result<Term, Overflow> {
    // From here on a state is its rank, which is its place in the order of names.
    let ranked = automaton.ranked();
    let rank = |state: usize| ranked.rank(StateId(state as u32));
    let mut states: Vec<StateId> = automaton.states().collect();
    states.sort_by_key(|&state| ranked.rank(state));
    let names: Vec<String> = states
        .iter()
        .map(|&it| automaton.name(it).to_owned())
        .collect();
    let start = ranked.rank(automaton.start());

    let mut table = Paths::new(states.len());
    for (source, term, target) in automaton.regex_edges(terms)? {
        table.add(terms, rank(source), term, rank(target))?;
    }
    for k in 0..=states.len() {
        let through = k.checked_sub(1);
        if let Some(state) = through {
            table.pass_through(terms, state)?;
            // Later tables feed the answer only from the start, into the accepting states, and at
            // states yet to be passed. The rest is worth its cost only if it is to be shown.
            if !recorder.is_on() {
                if state != start {
                    table.forget_row(state);
                }
                if !automaton.is_accepting(states[state]) {
                    table.forget_column(state);
                }
            }
        }
        recorder.record(|| Step::Paths {
            k,
            through: through.map(|state| names[state].clone()),
            entries: automaton.describe(table.entries(), terms, &names),
        });
    }
    let mut accepted = table.rows.swap_remove(start);
    accepted.retain(|&target, _| automaton.is_accepting(states[target]));
    let union = terms.union(&accepted.into_values().collect::<Vec<_>>());
    terms.check(union)
}

/// The entries of one table that are not ∅.
struct Paths {
    rows: Vec<BTreeMap<usize, Term>>,
    /// For each column, the rows that have an entry in it.
    columns: Vec<BTreeSet<usize>>,
}

impl Paths {
    /// The paths of length 0.
    fn new(size: usize) -> Self {
        Self {
            rows: (0..size)
                .map(|state| [(state, Term::EMPTY)].into())
                .collect(),
            columns: (0..size).map(|state| [state].into()).collect(),
        }
    }

    fn entries(&self) -> impl Iterator<Item = (usize, Term, usize)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().map(move |(&j, &term)| (i, term, j)))
    }

    fn add(&mut self, terms: &mut Terms, i: usize, term: Term, j: usize) -> Result<(), Overflow> {
        let entry = self.rows[i].entry(j).or_insert(Term::NOTHING);
        let either = terms.union(&[*entry, term]);
        *entry = terms.check(either)?;
        self.columns[j].insert(i);
        Ok(())
    }

    fn pass_through(&mut self, terms: &mut Terms, k: usize) -> Result<(), Overflow> {
        let stay = terms.star(self.rows[k][&k]);
        // R(k,k) holds ε, so in row k and column k the new paths include the old, and R(k,k)
        // adds nothing beside its own star.
        self.rows[k].insert(k, Term::EMPTY);
        let leaving = self.rows[k].clone();
        for i in self.columns[k].clone() {
            let enter = self.rows[i][&k];
            for (&j, &leave) in &leaving {
                if i == k || j == k {
                    self.rows[i].remove(&j);
                }
                let through = terms.concat(&[enter, stay, leave]);
                self.add(terms, i, through, j)?;
            }
        }
        Ok(())
    }

    fn forget_row(&mut self, i: usize) {
        for j in std::mem::take(&mut self.rows[i]).into_keys() {
            self.columns[j].remove(&i);
        }
    }

    fn forget_column(&mut self, j: usize) {
        for i in std::mem::take(&mut self.columns[j]) {
            self.rows[i].remove(&j);
        }
    }
}
