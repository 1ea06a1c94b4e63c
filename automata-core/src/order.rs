//! Sorting that is cheap to compile.
//!
//! Every user of the derive builds this crate and the lexer compiler first. Each use of the
//! standard library's sorts or B-trees adds thousands of lines for LLVM, and together they would be a
//! third of that build. So both crates use [`hashed`](crate::hashed), and
//! these functions where order matters.

/// A stable merge sort.
pub fn sort_by_key<T: Clone, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let len = items.len();
    let mut left = Vec::new();
    let mut width = 1;
    while width < len {
        let mut start = 0;
        while start + width < len {
            let (middle, end) = (start + width, len.min(start + 2 * width));
            if key(&items[middle]) < key(&items[middle - 1]) {
                left.clear();
                left.extend_from_slice(&items[start..middle]);
                merge(&left, &mut items[start..end], &key);
            }
            start = end;
        }
        width *= 2;
    }
}

/// Sorts `items` by their own order.
pub fn sort<T: Copy + Ord>(items: &mut [T]) {
    sort_by_key(items, |item| *item);
}

/// The values of each key, in the order of the keys.
pub fn group<K: Copy + Ord, V: Copy>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    sort_by_key(&mut pairs, |pair| pair.0);
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

/// Merges `left`, a copy of the first part of `all`, with the rest of `all`.
fn merge<T: Clone, K: Ord>(left: &[T], all: &mut [T], key: &impl Fn(&T) -> K) {
    let (mut taken, mut right) = (0, left.len());
    while taken < left.len() {
        let place = taken + right - left.len();
        if right < all.len() && key(&all[right]) < key(&left[taken]) {
            all[place] = all[right].clone();
            right += 1;
        } else {
            all[place] = left[taken].clone();
            taken += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_the_standard_stable_sort_does() {
        for len in 0..200_u32 {
            let key = |index: &u32| (index + len).wrapping_mul(2_654_435_761) >> 28;
            let mut ours: Vec<_> = (0..len).collect();
            let mut standard = ours.clone();
            super::sort_by_key(&mut ours, key);
            standard.sort_by_key(key);
            assert_eq!(ours, standard);
        }
    }
}
