//! Inputs to show in messages.

use automata_core::look::Neighbor;
use automata_core::shortest::Paths;
use automata_core::{Alphabet, ClassId, CollectVec, StateId, Unit};

use super::subset::SubsetDfa;
use crate::rules::RuleSet;

/// A Rust literal of a string with these classes. A long one loses its middle.
pub fn quote(alphabet: &Alphabet, classes: &[ClassId]) -> String {
    const SHOWN: usize = 60;
    if classes.len() > SHOWN {
        let (head, tail) = (&classes[..SHOWN / 2], &classes[classes.len() - SHOWN / 2..]);
        return format!("{}…{}", quote(alphabet, head), quote(alphabet, tail));
    }
    let symbols = classes.iter().map(|&class| alphabet.sample(class));
    if alphabet.unit() == Unit::Byte && symbols.clone().any(|symbol| symbol > 0x7f) {
        let bytes: Vec<u8> = symbols.map(|symbol| symbol as u8).collect_vec();
        return format!("b\"{}\"", bytes.escape_ascii());
    }
    format!(
        "{:?}",
        symbols.filter_map(char::from_u32).collect::<String>()
    )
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
        let labels: Box<[usize]> = dfa.states().map(|it| dfa.label(it).0 as usize).collect();
        let lasts: Box<[Neighbor]> = order
            .iter()
            .map(|&it| subsets.neighbors.of_class(it))
            .collect();
        let mut seen =
            vec![[false; Neighbor::ALL.len()]; subsets.candidates.len()].into_boxed_slice();
        let mut all = Vec::new();
        for &previous in paths.reached() {
            let row = dfa.row(previous);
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
        Self { paths, all }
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
        let (row, before) = (0..rules.start_rows().count())
            .flat_map(|row| Neighbor::ALL.map(|before| (row, before)))
            .find(|&(row, before)| subsets.start(row, before) == start)
            .expect("paths begin at starts");
        let before = subsets.neighbors.representative(before);
        let mut classes = subsets.alphabet.classes_by_readability().into_iter();
        if let Some(class) = classes.find(|&class| subsets.neighbors.of_class(class) == before) {
            description += &format!(" after {}", quote(&subsets.alphabet, &[class]));
        }
        if !example.ahead.is_empty() {
            description += &format!(" before {}", quote(&subsets.alphabet, &example.ahead));
        }
        description + &rules.describe_row(row)
    }
}
