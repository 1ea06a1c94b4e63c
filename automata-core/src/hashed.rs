//! A hash set and a hash map that are cheap to compile, for the reason given in [`order`](crate::order).
//!
//! The standard library's table is compiled again for each type of key and value. These keep their
//! contents in vectors, in the order of insertion, behind one index that is not generic.

use std::borrow::Borrow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Index;

/// Numbers distinct values in the order in which they come.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    values: Vec<T>,
    slots: Slots,
}

/// A map that keeps the order of insertion and never forgets a key.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

/// Open addressing from hashes to positions.
#[derive(Clone, Debug, Default)]
struct Slots {
    /// By position.
    hashes: Vec<u64>,
    /// A power of two of them, at least half of which are `FREE`.
    positions: Vec<usize>,
}

const FREE: usize = usize::MAX;

impl Slots {
    fn find(&self, hash: u64, is_equal: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mask = self.positions.len().checked_sub(1)?;
        let mut slot = hash as usize;
        loop {
            match self.positions[slot & mask] {
                FREE => return None,
                at if self.hashes[at] == hash && is_equal(at) => return Some(at),
                _ => slot = slot.wrapping_add(1),
            }
        }
    }

    fn push(&mut self, hash: u64) {
        let mut unplaced = self.hashes.len();
        self.hashes.push(hash);
        if 2 * self.hashes.len() > self.positions.len() {
            self.positions = vec![FREE; (2 * self.positions.len()).max(8)];
            unplaced = 0;
        }
        let mask = self.positions.len() - 1;
        for position in unplaced..self.hashes.len() {
            let mut slot = self.hashes[position] as usize & mask;
            while self.positions[slot] != FREE {
                slot = (slot + 1) & mask;
            }
            self.positions[slot] = position;
        }
    }
}

fn hash_of<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            slots: Slots::default(),
        }
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// An interner in which `first` has the number 0.
    pub fn starting_with(first: T) -> Self {
        let mut interner = Self::default();
        interner.index_of(first);
        interner
    }

    /// The number of `value`, which is the next one if it is new.
    pub fn index_of(&mut self, value: T) -> usize {
        let hash = hash_of(&value);
        if let Some(index) = self.slots.find(hash, &|at| self.values[at] == value) {
            return index;
        }
        self.slots.push(hash);
        self.values.push(value);
        self.values.len() - 1
    }

    /// Adds `value`, and says whether it was new.
    pub fn insert(&mut self, value: T) -> bool {
        self.values.len() == self.index_of(value)
    }

    /// The number of `value`, if it has one.
    pub fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.slots
            .find(hash_of(value), &|at| self.values[at].borrow() == value)
    }

    /// The values by number.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The values by number.
    pub fn into_values(self) -> Vec<T> {
        self.values
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self {
            keys: Interner::default(),
            values: Vec::new(),
        }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.find(key)?])
    }

    /// The value of `key`, which comes from `make` if the key is new.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let index = self.keys.index_of(key);
        if index == self.values.len() {
            self.values.push(make());
        }
        &mut self.values[index]
    }

    /// Sets the value of `key`.
    pub fn insert(&mut self, key: K, value: V) {
        let index = self.keys.index_of(key);
        if index == self.values.len() {
            self.values.push(value);
        } else {
            self.values[index] = value;
        }
    }

    /// The keys, in the order of insertion.
    pub fn keys(&self) -> &[K] {
        &self.keys.values
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }
}

impl<K: Eq + Hash, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key was inserted")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// Equal hashes for many different keys.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Colliding(u16);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            (self.0 / 8).hash(hasher);
        }
    }

    #[test]
    fn a_map_agrees_with_the_standard_one_and_keeps_its_order() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut map, mut standard, mut order) = (Map::default(), HashMap::new(), Vec::new());
        for value in 0..5000 {
            let key = Colliding(random.u16(..2000));
            assert_eq!(map.get(&key), standard.get(&key));
            if !standard.contains_key(&key) {
                order.push(key);
            }
            if random.bool() {
                map.insert(key, value);
                standard.insert(key, value);
            } else {
                let ours = map.get_or_insert_with(key, || value);
                assert_eq!(ours, standard.entry(key).or_insert(value));
            }
        }
        assert_eq!(map.keys(), order);
        assert_eq!(
            map.values(),
            Vec::from_iter(order.iter().map(|key| standard[key]))
        );
    }
}
