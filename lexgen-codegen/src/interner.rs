//! Dense numbers for values that repeat.

use std::collections::BTreeMap;

/// Numbers distinct values in the order in which they come.
pub(crate) struct Interner<T> {
    pub(crate) values: Vec<T>,
    indices: BTreeMap<T, usize>,
}

impl<T: Clone + Ord> Interner<T> {
    pub(crate) fn starting_with(first: T) -> Self {
        Self {
            values: vec![first.clone()],
            indices: BTreeMap::from([(first, 0)]),
        }
    }

    pub(crate) fn index_of(&mut self, value: T) -> usize {
        *self.indices.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}
