//! Collecting that is cheap to compile.
//!
//! `Iterator::collect` brings a dozen specialised functions for each type of iterator. Every user of
//! the derive builds the lexer compiler first, unoptimised, where those functions gain nothing.

/// Gives every iterator [`collect_vec`](Self::collect_vec).
pub trait CollectVec: IntoIterator + Sized {
    /// The items in a vector.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: IntoIterator> CollectVec for I {}

/// [`CollectVec::collect_vec`] as a function.
pub fn collect_vec<I: IntoIterator>(items: I) -> Vec<I::Item> {
    items.collect_vec()
}
