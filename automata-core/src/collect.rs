//! Collecting that is cheap to compile.
//!
//! `Iterator::collect` and `Vec::extend` bring a dozen specialised functions for each type of
//! iterator, and an adapter such as `map` or `flat_map` five to twenty more for each closure. Every
//! user of the derive builds the lexer compiler first, unoptimised, where those functions gain
//! nothing. Each method here is one plain loop.

/// Ways from any iterator to a vector.
pub trait CollectVec: IntoIterator + Sized {
    /// The items in a vector.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    /// As `map` and then `collect`.
    fn map_vec<T>(self, mut change: impl FnMut(Self::Item) -> T) -> Vec<T> {
        let mut items = Vec::new();
        for item in self {
            items.push(change(item));
        }
        items
    }

    /// As `filter` and then `collect`.
    fn filter_vec(self, mut keep: impl FnMut(&Self::Item) -> bool) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            if keep(&item) {
                items.push(item);
            }
        }
        items
    }

    /// As `filter_map` and then `collect`.
    fn filter_map_vec<T>(self, mut change: impl FnMut(Self::Item) -> Option<T>) -> Vec<T> {
        let mut items = Vec::new();
        for item in self {
            if let Some(item) = change(item) {
                items.push(item);
            }
        }
        items
    }

    /// As `flat_map` and then `collect`.
    fn flat_map_vec<I: IntoIterator>(
        self,
        mut expand: impl FnMut(Self::Item) -> I,
    ) -> Vec<I::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push_all(expand(item));
        }
        items
    }
}

impl<I: IntoIterator> CollectVec for I {}

/// [`CollectVec::collect_vec`] as a function.
pub fn collect_vec<I: IntoIterator>(items: I) -> Vec<I::Item> {
    items.collect_vec()
}

/// Gives vectors [`push_all`](Self::push_all).
pub trait PushAll<T> {
    /// As `extend`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
