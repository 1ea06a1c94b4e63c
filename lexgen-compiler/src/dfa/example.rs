//! Inputs to show in messages.

use automata_core::look::Neighbor;
use automata_core::shortest::Paths;
use automata_core::{Alphabet, ClassId, CollectVec, StateId, Unit};

use super::subset::SubsetDfa;
use crate::rules::RuleSet;
use crate::text;

/// A Rust literal of a string with these classes. A long one loses its middle.
pub fn quote(alphabet: &Alphabet, classes: &[ClassId]) -> String {
    const SHOWN: usize = 60;
    if classes.len() > SHOWN {
        let (head, tail) = (&classes[..SHOWN / 2], &classes[classes.len() - SHOWN / 2..]);
        return format!("{}…{}", quote(alphabet, head), quote(alphabet, tail));
    }
    let is_text = alphabet.unit() == Unit::Char;
    let mut bytes = Vec::new();
    for &class in classes {
        let symbol = alphabet.sample(class);
        if !is_text {
            bytes.push(symbol as u8);
        } else if let Some(character) = char::from_u32(symbol) {
            bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }
    text::quote(&bytes, is_text)
}

/// A way for a match to end: with some list of candidates, after some kind of symbol.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    pub(super) state: StateId,
    pub(super) last: Neighbor,
    previous: StateId,
    class: ClassId,
}

/// Every ending that some input reaches, with a shortest such input.
pub(super) struct Endings {
    paths: Paths,
    /// Shortest first.
    pub(super) all: Vec<Ending>,
    /// By neighbor, the most readable class of that kind.
    class_of_neighbor: [Option<ClassId>; Neighbor::ALL.len()],
}

/// A match, and the text after it up to the end of the input.
#[derive(Clone)]
pub(super) struct Example {
    pub(super) ending: Ending,
    pub(super) ahead: Vec<ClassId>,
}

impl Endings {
    pub(super) fn new(subsets: &SubsetDfa, order: &[ClassId]) -> Self {
        let dfa = &subsets.dfa;
        let paths = Paths::new(dfa, dfa.starts(), order);
        let labels = &dfa.states().map_vec(|it| dfa.label(it).0 as usize)[..];
        let lasts = &order.map_vec(|&it| subsets.neighbors.of_class(it))[..];
        let seen = &mut vec![[false; Neighbor::ALL.len()]; subsets.candidates.len()][..];
        let mut all = Vec::new();
        for &previous in paths.reached() {
            let row = &*dfa.cells(previous);
            // An iterator would treble the time of this loop in the unoptimised macro.
            let mut rank = 0;
            while rank < order.len() {
                let (class, last) = (order[rank], lasts[rank]);
                let state = row[class.index()];
                let label = labels[state.index()];
                if label != 0 && !seen[label][last as usize] {
                    seen[label][last as usize] = true;
                    all.push(Ending {
                        state,
                        last,
                        previous,
                        class,
                    });
                }
                rank += 1;
            }
        }
        let mut class_of_neighbor = [None; Neighbor::ALL.len()];
        for (&class, neighbor) in order.iter().zip(lasts) {
            class_of_neighbor[neighbor.index()].get_or_insert(class);
        }
        Self {
            paths,
            all,
            class_of_neighbor,
        }
    }

    /// The state where the ending's input starts, and that input.
    pub(super) fn input(&self, ending: Ending) -> (StateId, Vec<ClassId>) {
        let mut path = self
            .paths
            .to(ending.previous)
            .expect("endings come from reached states");
        path.classes.push(ending.class);
        (path.start, path.classes)
    }

    /// Such as `"1." before "e" in mode `Text``.
    pub(super) fn describe(
        &self,
        example: &Example,
        rules: &RuleSet,
        subsets: &SubsetDfa,
    ) -> String {
        let (start, text) = self.input(example.ending);
        let mut description = quote(&subsets.alphabet, &text);
        let place = subsets.dfa.starts().iter().position(|&it| it == start);
        let (place, count) = (place.expect("paths begin at starts"), Neighbor::ALL.len());
        let (row, before) = (place / count, Neighbor::ALL[place % count]);
        let before = subsets.neighbors.representative(before);
        if let Some(class) = self.class_of_neighbor[before.index()] {
            description += &format!(" after {}", quote(&subsets.alphabet, &[class]));
        }
        if !example.ahead.is_empty() {
            description += &format!(" before {}", quote(&subsets.alphabet, &example.ahead));
        }
        description + &rules.describe_row(row)
    }
}
