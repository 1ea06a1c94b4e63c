//! Describes the loops of states, so that the engines that walk the tables can pass over a name or a
//! comment many bytes at a time.

use std::cmp::Reverse;

use automata_core::hashed::Interner;
use automata_core::{ClassId, StateId, order};
use lexgen_contract::{RunRanges, StateRun};

use super::transitions::Layout;
use crate::dfa::outcome::OutcomeDfa;

/// The contract's `state_runs` and `runs`, for states that are numbered by their place in `order`.
pub(super) fn runs(
    outcome_dfa: &OutcomeDfa<'_>,
    order: &[StateId],
    layout: Layout,
) -> (Vec<u8>, Vec<u8>) {
    let wide_classes = outcome_dfa.wide_classes();
    let (mut state_runs, mut distinct) = (Vec::new(), Interner::<RunRanges>::default());
    for (number, &state) in order.iter().enumerate().skip(1) {
        let targets = outcome_dfa.dfa.targets(state);
        let run = match ranges(outcome_dfa, &wide_classes, state) {
            Some(ranges) => StateRun::numbered(distinct.index_of(ranges)),
            None if layout == Layout::Fast && targets.iter().all(|it| it.0 == 0) => StateRun::LAST,
            None => StateRun::NONE,
        };
        if run != StateRun::NONE {
            state_runs.resize(number, StateRun::NONE.0);
            state_runs.push(run.0);
        }
    }
    let named = &distinct.values()[..distinct.values().len().min(u8::MAX.into())];
    (state_runs, named.as_flattened().as_flattened().to_vec())
}

/// If the loop has more ranges than fit, the rarer ones are left to the table.
fn ranges(outcome_dfa: &OutcomeDfa<'_>, wide: &[ClassId], state: StateId) -> Option<RunRanges> {
    if !outcome_dfa.dfa.targets(state).contains(&state) {
        return None;
    }
    let row = &*outcome_dfa.dfa.cells(state);
    let stays = |class: &ClassId| row[class.index()] == state;
    let on_all_wide = wide.iter().all(stays);
    let mut ranges: Vec<[u8; 2]> = Vec::new();
    for byte in 0..=u8::MAX {
        if (outcome_dfa.narrow.get(usize::from(byte))).map_or(on_all_wide, stays) {
            match ranges.last_mut() {
                Some([low, span]) if *low + *span + 1 == byte => *span += 1,
                _ => ranges.push([byte, 0]),
            }
        }
    }
    if let [[0, first_span], .., [low, span]] = &mut ranges[..]
        && *low + *span == u8::MAX
    {
        *span += *first_span + 1;
        ranges.remove(0);
    }
    order::sort_by_key(&mut ranges, |&range| Reverse(share_of_text(range)));
    let commonest = *ranges.first()?;
    let range = |index: usize| ranges.get(index).copied().unwrap_or(commonest);
    Some([commonest, range(1), range(2), range(3)])
}

/// A rough measure of how much of a source file is in the range.
fn share_of_text([low, span]: [u8; 2]) -> usize {
    let mut share = 0;
    for offset in 0..=span {
        share += match low.wrapping_add(offset) {
            b' ' | b'_' | b'\n' => 8,
            b'!'..=b'~' => 1,
            _ => 0,
        };
    }
    share
}
