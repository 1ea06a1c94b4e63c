//! Hopcroft's minimization, in O(m log n) for n states and m transitions to live states.
//!
//! It is the last stage of the pipeline:
//!
//! ```
//! use automata_core::{AlphabetBuilder, Budget, hopcroft, shortest, subset, thompson};
//!
//! let regex = regex_syntax::parse("(a|b)*abb")?;
//! let budget = &mut Budget::default();
//! let mut alphabet = AlphabetBuilder::unicode();
//! alphabet.add_regex(&regex)?;
//! let alphabet = alphabet.build(budget)?;
//!
//! let nfa = thompson::build(&regex, &alphabet, budget)?;
//! let dfa = hopcroft::minimize(&subset::determinize(&nfa, budget)?);
//! assert_eq!(dfa.state_count(), 5); // four, and the dead state
//! assert_eq!(shortest::accepted(&dfa, &alphabet), Some("abb".chars().map(u32::from).collect()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::numbering::Numbering;
use crate::partition::Partition;
use crate::{ClassId, CollectVec, Dfa, StateId};

/// The minimal DFA that gives every string the label that `dfa` gives it, from each start.
///
/// States are numbered breadth first from the starts, by class, so automata that behave alike
/// come out equal. Every state but the dead one is reachable and can reach an accepting state.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_observed(dfa, |_| {}).dfa
}

/// A minimal DFA, and how it was made from a larger one.
#[derive(Clone, Debug)]
pub struct Minimized {
    /// The minimal DFA.
    pub dfa: Dfa,
    /// What each of the original states became; `None` if nothing like it is reachable.
    pub state_of: Vec<Option<StateId>>,
}

/// One refinement of the partition. The states in each list are in no particular order.
#[derive(Clone, Copy, Debug)]
pub struct Split<'a> {
    /// The block that tells the two parts apart.
    pub splitter: &'a [StateId],
    /// The class on which it does so.
    pub class: ClassId,
    /// The part that goes into the splitter.
    pub inside: &'a [StateId],
    /// The part that goes elsewhere.
    pub outside: &'a [StateId],
}

/// As [`minimize`], showing each split to `observe`. The first partition has a block for each label.
pub fn minimize_observed(dfa: &Dfa, mut observe: impl FnMut(Split<'_>)) -> Minimized {
    let mut incoming = Incoming::new(dfa);
    let mut partition = Partition::by_label(dfa);

    // One block of a partition never needs to be a splitter. Making it the dead state's, block 0,
    // spares us the transitions to that state, which are most of a lexer's.
    let mut queue: Vec<usize> = (1..partition.block_count()).collect_vec();
    let mut is_queued = vec![true; dfa.state_count()].into_boxed_slice();
    while let Some(block) = queue.pop() {
        is_queued[block] = false;
        // Splits only reorder a block's states, so this range stays the same set.
        let splitter = partition.range(block);
        incoming.gather(partition.states(splitter.clone()));
        while let Some((class, mut edge)) = incoming.next_class() {
            while edge != NO_EDGE {
                partition.mark(incoming.edges[edge].source);
                edge = incoming.edges[edge].next_of_class;
            }
            while let Some((outside, inside)) = partition.split_marked() {
                let (inside_range, outside_range) =
                    (partition.range(inside), partition.range(outside));
                // Queue only the smaller half: a state then joins at most log n splitters. Block 0
                // counts as queued, which costs each state one more turn when it leaves.
                if is_queued[outside] || inside_range.len() <= outside_range.len() {
                    queue.push(inside);
                } else {
                    is_queued[inside] = false;
                    is_queued[outside] = true;
                    queue.push(outside);
                }
                observe(Split {
                    splitter: partition.states(splitter.clone()),
                    class,
                    inside: partition.states(inside_range),
                    outside: partition.states(outside_range),
                });
            }
        }
    }
    let mut numbering = Numbering::new(dfa, |state| partition.block_of(state));
    Minimized {
        dfa: numbering.quotient(dfa.starts()),
        state_of: dfa.states().map_vec(|state| numbering.number_of(state)),
    }
}

const NO_EDGE: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Edge {
    source: StateId,
    class: ClassId,
    next_of_class: usize,
}

/// The transitions by target, less those to the dead state.
struct Incoming {
    /// The edges into state `s` are `edges[first[s]..first[s + 1]]`.
    first: Box<[usize]>,
    edges: Box<[Edge]>,
    /// For each class, a linked list of the gathered edges.
    heads: Box<[usize]>,
    /// The classes whose lists are not empty.
    classes: Vec<ClassId>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let (table, class_count) = (dfa.table(), dfa.class_count());
        let mut first = vec![0; dfa.state_count() + 1].into_boxed_slice();
        let mut cell = 0;
        while cell < table.len() {
            first[table[cell].index()] += 1;
            cell += 1;
        }
        first[StateId::DEAD.index()] = 0;
        let mut total = 0;
        for count in &mut first {
            total += *count;
            *count = total;
        }
        let blank = Edge {
            source: StateId::DEAD,
            class: ClassId(0),
            next_of_class: NO_EDGE,
        };
        let mut edges = [blank].repeat(total).into_boxed_slice();
        for source in dfa.states() {
            let row = dfa.row(source);
            let mut class = 0;
            while class < class_count {
                let target = row[class].index();
                if target != StateId::DEAD.index() {
                    first[target] -= 1;
                    edges[first[target]] = Edge {
                        source,
                        class: ClassId(class as u32),
                        ..blank
                    };
                }
                class += 1;
            }
        }
        Self {
            first,
            edges,
            heads: vec![NO_EDGE; class_count].into(),
            classes: Vec::new(),
        }
    }

    /// Sorts the edges into `targets` by class.
    fn gather(&mut self, targets: &[StateId]) {
        for target in targets {
            let mut edge = self.first[target.index()];
            let end = self.first[target.index() + 1];
            while edge < end {
                let class = self.edges[edge].class;
                if self.heads[class.index()] == NO_EDGE {
                    self.classes.push(class);
                }
                self.edges[edge].next_of_class = self.heads[class.index()];
                self.heads[class.index()] = edge;
                edge += 1;
            }
        }
    }

    /// Takes a class that has gathered edges, with the first of them.
    fn next_class(&mut self) -> Option<(ClassId, usize)> {
        let class = self.classes.pop()?;
        Some((
            class,
            std::mem::replace(&mut self.heads[class.index()], NO_EDGE),
        ))
    }
}
