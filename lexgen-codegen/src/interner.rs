//! Dense numbers for values that repeat.

use std::collections::HashMap;
use std::hash::Hash;

/// Numbers distinct values in the order in which they come.
pub(crate) struct Interner<T> {
    pub(crate) values: Vec<T>,
    indices: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub(crate) fn starting_with(first: T) -> Self {
        Self {
            values: vec![first.clone()],
            indices: HashMap::from([(first, 0)]),
        }
    }

    pub(crate) fn index_of(&mut self, value: T) -> usize {
        *self.indices.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}
