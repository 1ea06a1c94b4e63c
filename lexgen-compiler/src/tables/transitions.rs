//! A transition function, dense or with shared rows.

use automata_core::hashed::Interner;
use automata_core::{CollectVec, Dfa, StateId};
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
    let mut dense = Vec::with_capacity(dfa.table().len());
    for &state in order {
        for target in dfa.row(state) {
            dense.push(numbers[target.0 as usize]);
        }
    }
    let most = match layout {
        Layout::Small => SMALL,
        Layout::Fast => HUGE,
    };
    if dense.len() <= most {
        Transitions {
            rows: pack(&dense),
            patches: None,
        }
    } else {
        patched(dense, dfa.class_count())
    }
}

/// Takes from each row its rarest target, and shares the rows that then are equal.
fn patched(mut dense: Vec<u32>, class_count: usize) -> Transitions<Vec<u8>> {
    let mut uses = vec![0_usize; dense.len() / class_count];
    for &target in &dense {
        uses[target as usize] += 1;
    }
    let (mut classes, mut targets) = (Vec::new(), Vec::new());
    for row in dense.chunks_mut(class_count) {
        let (mut rarest, mut common) = (0, None);
        for class in 0..class_count {
            let target_uses = uses[row[class] as usize];
            if target_uses < uses[row[rarest] as usize] {
                rarest = class;
            }
        }
        // In a keyword's state, the patched class would otherwise go on with the identifier.
        for &target in row
            .iter()
            .filter(|&&target| target != 0 && target != row[rarest])
        {
            if common.is_none_or(|common: u32| uses[target as usize] > uses[common as usize]) {
                common = Some(target);
            }
        }
        classes.push(rarest as u32);
        targets.push(std::mem::replace(&mut row[rarest], common.unwrap_or(0)));
    }
    let mut shared = Interner::default();
    let rows = dense
        .chunks(class_count)
        .map_vec(|row| shared.index_of(row) as u32);
    let patches = Patches {
        rows: pack(&rows),
        classes: pack(&classes),
        targets: pack(&targets),
    };
    Transitions {
        rows: pack(&shared.values().concat()),
        patches: Some(patches),
    }
}
