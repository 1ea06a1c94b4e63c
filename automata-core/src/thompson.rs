//! Thompson's construction: from a regex to an NFA of linear size.
//!
//! It works from the top down with a list of tasks, so the depth of a regex costs no stack. The
//! order of the ε-edges gives the preferences of the `regex` crate.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence};

use crate::hashed::Map;
use crate::syntax::{self, Spelling};
use crate::{
    Alphabet, Budget, BuildError, EpsilonKind, Label, Limit, Nfa, NfaBuilder, SetId, StateId,
    SymbolRange,
};

/// The NFA of `regex`, with one start and one accepting state.
///
/// `alphabet` must have been built with `regex`. ∅ is [`Hir::fail`] and ε is [`Hir::empty`].
pub fn build(regex: &Hir, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, BuildError> {
    let mut builder = NfaBuilder::new(alphabet.class_count());
    let fragment = add(&mut builder, regex, alphabet, budget)?;
    builder.set_label(fragment.end, Label::ACCEPT);
    Ok(builder.build(vec![fragment.start]))
}

/// The part of an NFA that matches one regex. No edge enters `start` or leaves `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fragment {
    /// Where a match begins.
    pub start: StateId,
    /// Where a match ends.
    pub end: StateId,
}

/// Adds the states of `regex` to `builder`, none of them accepting.
pub fn add(
    builder: &mut NfaBuilder,
    regex: &Hir,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Fragment, BuildError> {
    let mut construction = Construction {
        builder,
        alphabet,
        budget,
        tasks: Vec::new(),
        classes: Map::default(),
    };
    let (start, end) = (construction.state()?, construction.state()?);
    construction.tasks.push((regex, start, end));
    while let Some((regex, from, to)) = construction.tasks.pop() {
        let earlier = construction.tasks.len();
        construction.connect(regex, from, to)?;
        // Take the parts from left to right, so that states are numbered as one reads.
        construction.tasks[earlier..].reverse();
    }
    Ok(Fragment { start, end })
}

/// What a state or an edge costs, in the steps of [`Budget`].
const STEPS_PER_PART: usize = 8;

struct Construction<'a> {
    builder: &'a mut NfaBuilder,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    /// Regexes yet to be built, each between two states. A task alone adds edges from its first
    /// state; it adds none into that one, and none from its second.
    tasks: Vec<(&'a Hir, StateId, StateId)>,
    /// By address, as a counted repetition builds the same node many times. `None` while in use.
    classes: Map<*const Class, Option<Vec<ClassEdge>>>,
}

/// An edge of the tree that spells a class. Node 0 is the root, and the others are numbered in
/// the order of the edges that lead to them.
#[derive(Clone, Copy)]
struct ClassEdge {
    source: usize,
    set: SetId,
    is_last: bool,
}

impl<'a> Construction<'a> {
    fn state(&mut self) -> Result<StateId, BuildError> {
        self.budget
            .check(Limit::NfaStates, self.builder.state_count() + 1)?;
        self.budget.spend(STEPS_PER_PART)?;
        Ok(self.builder.add_state())
    }

    /// Builds `regex` from `from` to a new state.
    fn append(&mut self, regex: &'a Hir, from: StateId) -> Result<StateId, BuildError> {
        let to = self.state()?;
        self.tasks.push((regex, from, to));
        Ok(to)
    }

    fn connect(&mut self, regex: &'a Hir, from: StateId, to: StateId) -> Result<(), BuildError> {
        match regex.kind() {
            HirKind::Empty => self.builder.add_epsilon(from, to),
            HirKind::Look(look) => self
                .builder
                .add_epsilon_of(EpsilonKind::Look(*look), from, to),
            HirKind::Literal(literal) => self.literal(&literal.0, from, to)?,
            HirKind::Class(class) => self.class(class, from, to)?,
            HirKind::Repetition(repetition) => self.repetition(repetition, from, to)?,
            HirKind::Capture(group) if group.name.is_none() => {
                self.budget.spend(STEPS_PER_PART)?;
                self.tasks.push((&group.sub, from, to));
            }
            HirKind::Capture(group) => {
                let inside = self.state()?;
                let end = self.append(&group.sub, inside)?;
                self.builder
                    .add_epsilon_of(EpsilonKind::Open(group.index), from, inside);
                self.builder
                    .add_epsilon_of(EpsilonKind::Close(group.index), end, to);
            }
            HirKind::Concat(parts) => {
                let mut at = from;
                for part in &parts[..parts.len() - 1] {
                    at = self.append(part, at)?;
                }
                self.tasks.push((&parts[parts.len() - 1], at, to));
            }
            HirKind::Alternation(branches) => {
                for branch in branches {
                    let start = self.state()?;
                    self.builder.add_epsilon(from, start);
                    self.tasks.push((branch, start, to));
                }
            }
        }
        Ok(())
    }

    fn literal(&mut self, bytes: &[u8], from: StateId, to: StateId) -> Result<(), BuildError> {
        let symbols = syntax::literal_symbols(bytes, self.alphabet.unit())?;
        let mut at = from;
        for (index, &symbol) in symbols.iter().enumerate() {
            let next = if index + 1 == symbols.len() {
                to
            } else {
                self.state()?
            };
            let set = self
                .builder
                .add_set(self.alphabet.class_of(symbol).as_slice());
            self.builder.add_move(at, set, next);
            at = next;
        }
        Ok(())
    }

    fn class(&mut self, class: &Class, from: StateId, to: StateId) -> Result<(), BuildError> {
        let edges = match self.classes.get_or_insert_with(class, || None).take() {
            Some(edges) => edges,
            None => match syntax::class_spelling(class, self.alphabet.unit())? {
                Spelling::Symbols(ranges) => {
                    vec![ClassEdge {
                        source: 0,
                        set: self.set(&ranges)?,
                        is_last: true,
                    }]
                }
                Spelling::Utf8(sequences) => self.utf8_tree(&sequences)?,
            },
        };
        self.budget.spend(STEPS_PER_PART * edges.len())?;
        let mut nodes = vec![from];
        for edge in &edges {
            let mut target = to;
            if !edge.is_last {
                target = self.state()?;
                nodes.push(target);
            }
            self.builder.add_move(nodes[edge.source], edge.set, target);
        }
        self.classes.insert(class, Some(edges));
        Ok(())
    }

    fn set(&mut self, ranges: &[SymbolRange]) -> Result<SetId, BuildError> {
        let classes = self.alphabet.classes_in(ranges);
        self.budget
            .spend(STEPS_PER_PART * (ranges.len() + classes.len()))?;
        Ok(self.builder.add_set(&classes))
    }

    /// Sequences share their common prefixes, or a large class would put hundreds of edges into
    /// every subset that holds its first state.
    fn utf8_tree(&mut self, sequences: &[Utf8Sequence]) -> Result<Vec<ClassEdge>, BuildError> {
        let mut edges = Vec::new();
        let mut node_count = 1;
        let mut path: Vec<(Utf8Range, usize)> = Vec::new();
        for sequence in sequences {
            let ranges = sequence.as_slice();
            let shared = path
                .iter()
                .zip(ranges)
                .take_while(|(old, new)| old.0 == **new)
                .count();
            path.truncate(shared);
            for (index, &range) in ranges.iter().enumerate().skip(shared) {
                let is_last = index + 1 == ranges.len();
                edges.push(ClassEdge {
                    source: path.last().map_or(0, |&(_, node)| node),
                    set: self.set(&[SymbolRange::new(range.start, range.end)])?,
                    is_last,
                });
                if !is_last {
                    path.push((range, node_count));
                    node_count += 1;
                }
            }
        }
        Ok(edges)
    }

    fn repetition(
        &mut self,
        repetition: &'a Repetition,
        from: StateId,
        to: StateId,
    ) -> Result<(), BuildError> {
        let &Repetition {
            min,
            max,
            greedy,
            sub: ref body,
        } = repetition;
        self.budget
            .check(Limit::Repetition, max.unwrap_or(min) as usize)?;

        // Without a maximum, the last required copy is the loop's own.
        let required = if max.is_some() {
            min
        } else {
            min.saturating_sub(1)
        };
        let mut at = from;
        for copy in 1..=required {
            if Some(copy) == max {
                self.tasks.push((body, at, to));
                return Ok(());
            }
            at = self.append(body, at)?;
        }
        let Some(max) = max else {
            let start = self.state()?;
            let end = self.append(body, start)?;
            let body_reads = body.properties().minimum_len().is_some_and(|len| len > 0);
            match min {
                0 if body_reads => self.builder.add_epsilon(at, end),
                // As `(x+)?`, or an empty `x` would come back to a visited state and be lost.
                0 => self.choose(at, start, to, greedy),
                _ => self.builder.add_epsilon(at, start),
            }
            self.choose(end, start, to, greedy);
            return Ok(());
        };
        // Each optional copy can skip straight to the end, which keeps closures small.
        for _ in min..max {
            let start = self.state()?;
            self.choose(at, start, to, greedy);
            at = self.append(body, start)?;
        }
        self.builder.add_epsilon(at, to);
        Ok(())
    }

    fn choose(&mut self, at: StateId, repeat: StateId, leave: StateId, greedy: bool) {
        for target in if greedy {
            [repeat, leave]
        } else {
            [leave, repeat]
        } {
            self.builder.add_epsilon(at, target);
        }
    }
}
