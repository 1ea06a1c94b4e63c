//! Minimization by table filling.
//!
//! The table is a triangle with a cell for each pair of states. Round 0 marks the pairs of which
//! only one accepts. Round k marks a pair if some symbol takes it to a pair of round k - 1: if `p`
//! and `q` go on `a` to a pair that `bb` tells apart, then `abb` tells `p` from `q`. The pairs that
//! are never marked are equivalent.
//!
//! A round works backward from the pairs of the round before, so each cell is visited once for each
//! class of symbols however many rounds there are.

use super::determinize::NamedDfa;
use super::steps::Recorder;
use super::{Automaton, Error, MarkedPair, Minimizer, Step, Table};
use crate::expression::textbook;
use crate::hopcroft::Minimized;
use crate::numbering::Numbering;
use crate::{Alphabet, BuildError, ClassId, Dfa, Limit, StateId};

type Pair = (StateId, StateId);

/// Why a pair is not equivalent.
#[derive(Clone, Copy)]
enum Mark {
    OnlyOneAccepts,
    /// This class takes it to a pair of the round before.
    Through(ClassId),
}

impl Automaton {
    pub(super) fn fill_table(&self, recorder: &mut Recorder) -> Result<Self, Error> {
        let named = self.small_table(recorder)?;
        let dfa = &named.dfa;
        let count = dfa.state_count();
        let cells = count * (count - 1) / 2;
        self.options
            .budget()
            .spend(cells * dfa.class_count())
            .map_err(Error::Dfa)?;
        let mut triangle = Triangle {
            named: &named,
            alphabet: &self.alphabet,
            marks: vec![None; cells],
        };
        let sources = sources(dfa, &self.alphabet);
        let mut latest = triangle.first_round();
        let mut shown_rounds = 0;
        while !latest.is_empty() {
            // A round may mark nothing but pairs with a dead state that is not shown.
            if recorder.is_on() && latest.iter().any(|&(a, b)| named.shown(&[a, b]).len() == 2) {
                recorder.record(|| triangle.step(shown_rounds, &latest));
                shown_rounds += 1;
            }
            latest = triangle.next_round(&latest, &sources);
        }

        // Each state stands with the first that it is equivalent to.
        let first_alike = |state| {
            dfa.states()
                .position(|it| triangle.mark((it, state)).is_none())
        };
        let blocks: Vec<usize> = dfa.states().filter_map(first_alike).collect();
        recorder.record(|| {
            let mut groups = vec![Vec::new(); count];
            dfa.states()
                .for_each(|state| groups[blocks[state.index()]].push(state));
            let groups = groups.iter().map(|group| named.list(group));
            Step::Unmarked {
                round: shown_rounds,
                groups: groups.filter(|group| group.len() > 1).collect(),
            }
        });
        let mut numbering = Numbering::new(dfa, |state: StateId| blocks[state.index()]);
        let minimized = Minimized {
            dfa: numbering.quotient(dfa.starts()),
            state_of: dfa.states().map(|it| numbering.number_of(it)).collect(),
        };
        recorder.record(|| named.numbering(&minimized));
        Ok(self.derive_numbered(&minimized.dfa))
    }

    /// The table to minimize. The subset construction stops as soon as it passes our limit.
    fn small_table(&self, recorder: &mut Recorder) -> Result<NamedDfa, Error> {
        const MOST: usize = Minimizer::TABLE_FILLING_LIMIT;
        let mut limited = self.clone();
        let limits = &mut limited.options.limits;
        limits.dfa_states = limits.dfa_states.min(MOST);
        limited
            .table_to_minimize(recorder)
            .map_err(|error| match error {
                Error::Dfa(BuildError::TooLarge {
                    limit: Limit::DfaStates,
                    maximum: MOST,
                }) => Error::TriangleTooLarge(MOST),
                other => other,
            })
    }
}

/// For each class, the states that it takes to each state. The most readable class is first, so
/// that it is the one to spell a word where several would do.
fn sources(dfa: &Dfa, alphabet: &Alphabet) -> Vec<(ClassId, Vec<Vec<StateId>>)> {
    let of_class = |class| {
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            sources[dfa.next(state, class).index()].push(state);
        }
        (class, sources)
    };
    alphabet
        .classes_by_readability()
        .into_iter()
        .map(of_class)
        .collect()
}

struct Triangle<'a> {
    named: &'a NamedDfa,
    alphabet: &'a Alphabet,
    marks: Vec<Option<Mark>>,
}

impl Triangle<'_> {
    /// The index in `marks`. A state makes no pair with itself.
    fn cell((one, other): Pair) -> Option<usize> {
        let (low, high) = (one.min(other).index(), one.max(other).index());
        (low < high).then(|| high * (high - 1) / 2 + low)
    }

    fn mark(&self, pair: Pair) -> Option<Mark> {
        self.marks[Self::cell(pair)?]
    }

    fn mark_if_new(&mut self, pair: Pair, mark: Mark, marked: &mut Vec<Pair>) {
        if let Some(cell) = Self::cell(pair).filter(|&cell| self.marks[cell].is_none()) {
            self.marks[cell] = Some(mark);
            marked.push(pair);
        }
    }

    fn first_round(&mut self) -> Vec<Pair> {
        let dfa = &self.named.dfa;
        let (accepting, rejecting): (Vec<_>, Vec<_>) =
            dfa.states().partition(|&it| dfa.label(it).accepts());
        let mut marked = Vec::new();
        for &one in &accepting {
            for &other in &rejecting {
                self.mark_if_new((one, other), Mark::OnlyOneAccepts, &mut marked);
            }
        }
        marked
    }

    fn next_round(
        &mut self,
        latest: &[Pair],
        sources: &[(ClassId, Vec<Vec<StateId>>)],
    ) -> Vec<Pair> {
        let mut marked = Vec::new();
        for (class, sources) in sources {
            for (left, right) in latest {
                for &one in &sources[left.index()] {
                    for &other in &sources[right.index()] {
                        self.mark_if_new((one, other), Mark::Through(*class), &mut marked);
                    }
                }
            }
        }
        marked
    }

    /// The word that tells a marked pair apart.
    fn word(&self, mut pair: Pair) -> String {
        let mut word = String::new();
        while let Some(Mark::Through(class)) = self.mark(pair) {
            word.extend(char::from_u32(self.alphabet.sample(class)));
            let next = |state| self.named.dfa.next(state, class);
            pair = (next(pair.0), next(pair.1));
        }
        word
    }

    fn cell_text(&self, pair: Pair) -> String {
        let mut text = String::new();
        match self.mark(pair) {
            None => text.push('·'),
            Some(Mark::OnlyOneAccepts) => text.push('ε'),
            Some(Mark::Through(_)) => self.word(pair).chars().for_each(|symbol| match symbol {
                _ if symbol.is_ascii_graphic() && symbol != '\\' => text.push(symbol),
                _ => textbook::push_symbol(&mut text, symbol),
            }),
        }
        text
    }

    fn step(&self, round: usize, marked: &[Pair]) -> Step {
        let states = self
            .named
            .shown(&self.named.dfa.states().collect::<Vec<_>>());
        let name = |state: &StateId| self.named.names[state.index()].clone();
        let mut is_new = vec![false; self.marks.len()];
        marked
            .iter()
            .filter_map(|&it| Self::cell(it))
            .for_each(|cell| is_new[cell] = true);
        let mut pairs = Vec::new();
        let mut triangle = Table {
            header: vec![String::new()],
            rows: Vec::new(),
        };
        for (index, second) in states.iter().enumerate().skip(1) {
            triangle.header.push(name(&states[index - 1]));
            let mut row = vec![name(second)];
            for first in &states[..index] {
                let pair = (*first, *second);
                row.push(self.cell_text(pair));
                if Self::cell(pair).is_some_and(|cell| is_new[cell]) {
                    pairs.push(MarkedPair {
                        first: name(first),
                        second: name(second),
                        word: self.word(pair),
                    });
                }
            }
            triangle.rows.push(row);
        }
        Step::Marked {
            round,
            pairs,
            triangle,
        }
    }
}
