//! Sorting that is cheap to compile.
//!
//! Every user of the derive builds this crate and the lexer compiler first. Each use of the
//! standard library's sorts or B-trees adds thousands of lines for LLVM, and together they would be a
//! third of that build. So both crates use [`hashed`](crate::hashed), and
//! these functions where order matters.

/// A stable merge sort.
pub fn sort_by_key<T: Clone, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let is_less = |left: usize, right: usize| key(&items[left]) < key(&items[right]);
    let Some(order) = sorted_places(items.len(), &is_less) else {
        return;
    };
    let (order, unsorted) = (&order[..], &items.to_vec()[..]);
    let mut place = 0;
    while place < items.len() {
        items[place] = unsorted[order[place]].clone();
        place += 1;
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
    for &(key, value) in &pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, [value].to_vec())),
        }
    }
    groups
}

/// The first of the items whose key is least. `Iterator::min_by_key` brings a dozen functions.
pub fn min_by_key<T, K: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Option<T> {
    let mut best: Option<(K, T)> = None;
    for item in items {
        let key = key(&item);
        if !matches!(&best, Some((least, _)) if *least <= key) {
            best = Some((key, item));
        }
    }
    Some(best?.1)
}

/// The last of the items whose key is greatest.
pub fn max_by_key<T, K: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Option<T> {
    let mut best: Option<(K, T)> = None;
    for item in items {
        let key = key(&item);
        if !matches!(&best, Some((greatest, _)) if *greatest > key) {
            best = Some((key, item));
        }
    }
    Some(best?.1)
}

/// The places `0..len` in the order of their items, or `None` if that is the order they are in.
/// Sorting places, not items, lets one copy of this code serve every type.
fn sorted_places(len: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    let mut sorted = 1;
    while sorted < len && !is_less(sorted, sorted - 1) {
        sorted += 1;
    }
    if sorted >= len {
        return None;
    }
    let (mut places, mut spare) = (vec![0; len], vec![0; len]);
    merge_sort(&mut places, &mut spare, 0, len, is_less);
    Some(places)
}

/// Fills `places[start..end]` with the numbers `start..end`, in the order of their items.
fn merge_sort(
    places: &mut [usize],
    spare: &mut [usize],
    start: usize,
    end: usize,
    is_less: &dyn Fn(usize, usize) -> bool,
) {
    if end - start == 1 {
        places[start] = start;
        return;
    }
    let middle = (start + end) / 2;
    merge_sort(spare, places, start, middle, is_less);
    merge_sort(spare, places, middle, end, is_less);
    let overlap = is_less(spare[middle], spare[middle - 1]);
    let (mut left, mut right) = (start, middle);
    while left < middle || right < end {
        let place = left + right - middle;
        if left == middle || overlap && right < end && is_less(spare[right], spare[left]) {
            places[place] = spare[right];
            right += 1;
        } else {
            places[place] = spare[left];
            left += 1;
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

    #[test]
    fn breaks_ties_as_the_standard_minimum_and_maximum_do() {
        for len in 0..20_u32 {
            let key = |index: &u32| (index + len) % 3;
            assert_eq!(super::min_by_key(0..len, key), (0..len).min_by_key(key));
            assert_eq!(super::max_by_key(0..len, key), (0..len).max_by_key(key));
        }
    }
}
