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
    let incoming = if dfa.is_sparse() {
        Incoming::by_boundary(dfa)
    } else {
        Incoming::by_class(dfa)
    };
    refine(dfa, incoming, &mut |_| {}).dfa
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
    refine(dfa, Incoming::by_class(dfa), &mut observe)
}

fn refine(dfa: &Dfa, mut incoming: Incoming, observe: &mut dyn FnMut(Split<'_>)) -> Minimized {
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
        while let Some(class) = incoming.mark_next_class(&mut partition) {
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
    /// If the edges are boundaries: by state, whether an odd number of its edges is in the list at hand.
    is_odd: Option<Box<[bool]>>,
}

impl Incoming {
    /// An edge for each transition.
    fn by_class(dfa: &Dfa) -> Self {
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
            is_odd: None,
        }
    }

    /// Two edges for each range of classes, however long: at its first class, and just past its last.
    ///
    /// Two states enter a splitter on the same classes exactly if they start and stop entering it at the
    /// same classes. So splitting by these boundaries gives the same blocks as splitting by each class.
    /// Where one range into the splitter ends and another begins, the two edges cancel.
    fn by_boundary(dfa: &Dfa) -> Self {
        let mut by_target = vec![Vec::new(); dfa.state_count()];
        for source in dfa.states() {
            for (classes, target) in dfa.ranges(source).iter() {
                for class in [classes.start, classes.end] {
                    if target != StateId::DEAD && class < dfa.class_count() {
                        by_target[target.index()].push(Edge {
                            source,
                            class: ClassId(class as u32),
                            next_of_class: NO_EDGE,
                        });
                    }
                }
            }
        }
        let mut first = vec![0];
        let mut edges = Vec::new();
        for mut entering in by_target {
            edges.append(&mut entering);
            first.push(edges.len());
        }
        Self {
            first: first.into(),
            edges: edges.into(),
            heads: vec![NO_EDGE; dfa.class_count()].into(),
            classes: Vec::new(),
            is_odd: Some(vec![false; dfa.state_count()].into()),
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

    /// Takes a class that has gathered edges, and marks their sources.
    fn mark_next_class(&mut self, partition: &mut Partition) -> Option<ClassId> {
        let class = self.classes.pop()?;
        let head = std::mem::replace(&mut self.heads[class.index()], NO_EDGE);
        let mut edge = head;
        let Some(is_odd) = &mut self.is_odd else {
            while edge != NO_EDGE {
                partition.mark(self.edges[edge].source);
                edge = self.edges[edge].next_of_class;
            }
            return Some(class);
        };
        while edge != NO_EDGE {
            is_odd[self.edges[edge].source.index()] ^= true;
            edge = self.edges[edge].next_of_class;
        }
        edge = head;
        while edge != NO_EDGE {
            let source = self.edges[edge].source;
            if std::mem::take(&mut is_odd[source.index()]) {
                partition.mark(source);
            }
            edge = self.edges[edge].next_of_class;
        }
        Some(class)
    }
}
