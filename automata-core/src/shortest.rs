//! Shortest strings, by breadth-first search.

use crate::{Alphabet, ClassId, CollectVec, Dfa, StateId};

/// A shortest string of symbols that `dfa` accepts from its first start, and a readable one.
pub fn accepted(dfa: &Dfa, alphabet: &Alphabet) -> Option<Vec<u32>> {
    let paths = Paths::new(dfa, &[dfa.start()], &alphabet.classes_by_readability());
    let &state = paths
        .reached()
        .iter()
        .find(|&&state| dfa.label(state).accepts())?;
    Some(
        paths
            .to(state)?
            .classes
            .into_iter()
            .map_vec(|class| alphabet.sample(class)),
    )
}

/// A shortest path to each state that some starts reach.
#[derive(Clone, Debug)]
pub struct Paths {
    reached: Vec<StateId>,
    arrivals: Box<[Arrival]>,
}

/// A way to a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    /// Where it begins.
    pub start: StateId,
    /// What it reads.
    pub classes: Vec<ClassId>,
}

#[derive(Clone, Copy, Debug)]
enum Arrival {
    Never,
    Start,
    From(StateId, ClassId),
}

impl Paths {
    /// Searches `dfa` from `starts`. Among paths of one length it prefers the earlier start, and
    /// then the classes that come earlier in `order`. Classes not in `order` are not read.
    pub fn new(dfa: &Dfa, starts: &[StateId], order: &[ClassId]) -> Self {
        let mut arrivals = [Arrival::Never]
            .repeat(dfa.state_count())
            .into_boxed_slice();
        let mut reached = Vec::new();
        for &start in starts {
            if let Arrival::Never = arrivals[start.index()] {
                arrivals[start.index()] = Arrival::Start;
                reached.push(start);
            }
        }
        let mut explored = 0;
        while let Some(&state) = reached.get(explored) {
            explored += 1;
            let row = &*dfa.cells(state);
            let mut rank = 0;
            while rank < order.len() {
                let target = row[order[rank].index()];
                if let Arrival::Never = arrivals[target.index()] {
                    arrivals[target.index()] = Arrival::From(state, order[rank]);
                    reached.push(target);
                }
                rank += 1;
            }
        }
        Self { reached, arrivals }
    }

    /// The states reached, nearest first.
    pub fn reached(&self) -> &[StateId] {
        &self.reached
    }

    /// The path to `state`, if it was reached.
    pub fn to(&self, mut state: StateId) -> Option<Path> {
        let mut classes = Vec::new();
        loop {
            match self.arrivals[state.index()] {
                Arrival::Never => return None,
                Arrival::Start => break,
                Arrival::From(previous, class) => {
                    classes.push(class);
                    state = previous;
                }
            }
        }
        classes.reverse();
        Some(Path {
            start: state,
            classes,
        })
    }
}
