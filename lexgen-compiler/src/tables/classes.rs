//! The map from symbols to classes.

use automata_core::hashed::Interner;
use automata_core::{Alphabet, ClassId, CollectVec, SymbolRange};
use lexgen_contract::{BLOCK_BITS, Classes};

use super::cells::pack;
use crate::dfa::outcome::narrow_classes;

const BLOCK: u32 = 1 << BLOCK_BITS;
/// Characters past the Basic Multilingual Plane are rare enough to be searched for.
const BLOCKS_END: u32 = 0x1_0000;
/// Up to this many ranges, a search is as quick as the blocks, and far smaller.
const FEW_RANGES: usize = 8;

pub(crate) fn classes(alphabet: &Alphabet) -> Classes<Vec<u8>> {
    let narrow = narrow_classes(alphabet);
    let mut wide = wide_ranges(alphabet.intervals(), narrow.len() as u32);
    let (mut blocks, mut leaves) = (Vec::new(), Vec::new());
    if wide.len() > FEW_RANGES {
        (blocks, leaves) = in_blocks(&wide);
        wide = wide.split_off(wide.partition_point(|&(start, _)| start <= BLOCKS_END) - 1);
    }
    Classes {
        narrow: pack(&narrow.iter().map_vec(|class| class.0)),
        blocks: pack(&blocks),
        leaves: pack(&leaves),
        range_starts: pack(&wide.iter().map_vec(|&(start, _)| start)),
        range_classes: pack(&wide.iter().map_vec(|&(_, class)| class)),
    }
}

/// The start and class of each range that has symbols from `first` on. The first starts at 0.
fn wide_ranges(intervals: &[(SymbolRange, ClassId)], first: u32) -> Vec<(u32, u32)> {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for (range, class) in intervals.iter().filter(|(range, _)| range.last >= first) {
        match ranges.last() {
            None => ranges.push((0, class.0)),
            Some(&(_, last)) if last != class.0 => ranges.push((range.first, class.0)),
            Some(_) => {}
        }
    }
    ranges
}

/// Each block's leaf, and the distinct leaves.
fn in_blocks(ranges: &[(u32, u32)]) -> (Vec<u32>, Vec<u32>) {
    let (mut blocks, mut leaves) = (Vec::new(), Vec::new());
    let mut known = Interner::<Vec<(u32, u32)>>::default();
    let mut current = 0;
    for block in 0..BLOCKS_END / BLOCK {
        let first = block * BLOCK;
        while ranges
            .get(current + 1)
            .is_some_and(|&(start, _)| start <= first)
        {
            current += 1;
        }
        let inside = ranges[current..]
            .iter()
            .take_while(|&&(start, _)| start < first + BLOCK);
        let runs = inside.map_vec(|&(start, class)| (start.saturating_sub(first), class));
        blocks.push(known.index_of(runs) as u32);
    }
    for runs in known.values() {
        let base = leaves.len();
        for (index, &(_, class)) in runs.iter().enumerate() {
            let end = runs.get(index + 1).map_or(BLOCK, |&(start, _)| start);
            leaves.resize(base + end as usize, class);
        }
    }
    (blocks, leaves)
}
