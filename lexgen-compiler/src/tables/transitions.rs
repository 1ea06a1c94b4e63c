//! A transition function, dense or with shared rows.

use std::ops::Range;

use automata_core::hashed::Interner;
use automata_core::{CollectVec, Dfa, StateId, order};
use lexgen_contract::{Patches, Transitions};

use super::cells::pack;

/// A dense table up to this many cells is used whatever the layout.
const SMALL: usize = 1 << 10;
/// One beyond this many is not: it would miss the cache and slow rustc.
const HUGE: usize = 1 << 18;

/// What the tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Only the exact engine reads them.
    Small,
    /// Every byte of the input goes through them.
    Fast,
}

/// Lists the states in `order`, and numbers them by their place there.
pub(super) fn transitions(dfa: &Dfa, order: &[StateId], layout: Layout) -> Transitions<Vec<u8>> {
    let mut numbers = vec![0; dfa.state_count()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = number as u32;
    }
    let most = match layout {
        Layout::Small => SMALL,
        Layout::Fast => HUGE,
    };
    if order.len() * dfa.class_count() > most {
        return patched(dfa, order, &numbers);
    }
    let mut dense = Vec::new();
    for &state in order {
        push_row(&mut dense, &dfa.cells(state), &numbers);
    }
    Transitions {
        rows: pack(&dense),
        patches: None,
    }
}

fn push_row(table: &mut Vec<u32>, row: &[StateId], numbers: &[u32]) {
    for target in row {
        table.push(numbers[target.0 as usize]);
    }
}

/// Takes from each row its rarest target, and shares the rows that then are equal. It works on ranges of
/// classes, so that only the distinct rows are ever written out.
fn patched(dfa: &Dfa, order: &[StateId], numbers: &[u32]) -> Transitions<Vec<u8>> {
    let all_ranges = order.map_vec(|&state| dfa.ranges(state));
    let mut uses = vec![0_usize; dfa.state_count()];
    for ranges in &all_ranges {
        for (classes, target) in ranges.iter() {
            uses[target.index()] += classes.len();
        }
    }
    let mut shared = Interner::default();
    let mut rows = Vec::new();
    let mut classes = Vec::new();
    let mut targets = Vec::new();
    for ranges in &all_ranges {
        let patch = Patch::of(&ranges.iter().collect_vec(), &uses);
        rows.push(shared.index_of(ranges.redirected(patch.class, patch.stand_in)) as u32);
        classes.push(patch.class as u32);
        targets.push(numbers[patch.target.index()]);
    }
    let mut table = Vec::new();
    for ranges in shared.values() {
        push_row(&mut table, &ranges.cells(), numbers);
    }
    Transitions {
        rows: pack(&table),
        patches: Some(Patches {
            rows: pack(&rows),
            classes: pack(&classes),
            targets: pack(&targets),
        }),
    }
}

/// The one transition that is taken out of a row.
struct Patch {
    class: usize,
    target: StateId,
    /// What the shared row has in its place.
    stand_in: StateId,
}

impl Patch {
    /// `uses` has, by state, the number of cells that lead there.
    fn of(row: &[(Range<usize>, StateId)], uses: &[usize]) -> Self {
        let rarest = order::min_by_key(row, |(_, target)| uses[target.index()]);
        let (classes, target) = rarest.expect("an alphabet has a class");
        // In a keyword's state, the patched class would otherwise go on with the identifier.
        let mut stand_in = StateId::DEAD;
        for &(_, other) in row {
            let is_commoner = stand_in.0 == 0 || uses[other.index()] > uses[stand_in.index()];
            if other.0 != 0 && other.0 != target.0 && is_commoner {
                stand_in = other;
            }
        }
        Self {
            class: classes.start,
            target: *target,
            stand_in,
        }
    }
}
