//! A DFA that builds only the subsets that it meets, and forgets them when its cache is full.

use std::collections::HashMap;
use std::sync::Arc;

use super::Automaton;
use crate::{ClassId, Closure, StateId};

/// What a cached subset takes besides its members and its row, in bytes.
const OVERHEAD: usize = 96;

#[derive(Debug)]
pub(super) struct LazyDfa<'a> {
    automaton: &'a Automaton,
    closure: Closure<'a>,
    subsets: Vec<Arc<[StateId]>>,
    numbers: HashMap<Arc<[StateId]>, u32>,
    /// A row for each subset, with the transitions taken so far.
    table: Vec<Option<u32>>,
    cached_bytes: usize,
    current: u32,
}

impl<'a> LazyDfa<'a> {
    pub(super) fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            closure: Closure::new(&automaton.nfa),
            subsets: Vec::new(),
            numbers: HashMap::new(),
            table: Vec::new(),
            cached_bytes: 0,
            current: 0,
        }
    }

    pub(super) fn subset(&self) -> &[StateId] {
        &self.subsets[self.current as usize]
    }

    /// Moves to the closure of `seeds`, and says whether the cache is still there.
    pub(super) fn enter(&mut self, seeds: &[StateId]) -> bool {
        let mut subset = self.closure.of(seeds).to_vec();
        subset.sort_unstable();
        if let Some(&known) = self.numbers.get(&subset[..]) {
            self.current = known;
            return true;
        }
        let width = self.automaton.alphabet.class_count();
        let bytes = OVERHEAD + size_of_val(&subset[..]) + width * size_of::<Option<u32>>();
        let fits = self.cached_bytes + bytes <= self.automaton.options.cache_limit;
        if !fits {
            self.subsets.clear();
            self.numbers.clear();
            self.table.clear();
            self.cached_bytes = 0;
        }
        let subset: Arc<[StateId]> = subset.into();
        self.current = self.subsets.len() as u32;
        self.numbers.insert(subset.clone(), self.current);
        self.subsets.push(subset);
        self.table.resize(self.table.len() + width, None);
        self.cached_bytes += bytes;
        fits
    }

    pub(super) fn advance(&mut self, class: ClassId) {
        let cell = self.current as usize * self.automaton.alphabet.class_count() + class.index();
        if let Some(next) = self.table[cell] {
            self.current = next;
        } else if self.enter(&self.automaton.targets(self.subset(), class)) {
            self.table[cell] = Some(self.current);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::Options;

    #[test]
    fn the_cache_holds_only_what_was_met_and_stays_within_its_limit() {
        let options = Options::new().alphabet("01".chars()).cache_limit(4000);
        let automaton = options.regex("[01]*1[01]{63}").unwrap();
        let mut dfa = LazyDfa::new(&automaton);
        dfa.enter(&[automaton.start()]);
        (0..1000).for_each(|_| dfa.advance(ClassId(0)));
        assert_eq!(dfa.subsets.len(), 2);
        for number in 0..1000u32 {
            dfa.advance(ClassId(number.count_ones() % 2));
            assert!(dfa.subsets.len() * OVERHEAD <= 4000);
        }
    }
}
