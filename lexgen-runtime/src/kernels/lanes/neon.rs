//! The kernel for NEON, which every 64-bit ARM processor has.
//!
//! Two instructions look bytes up in 128, but such a table takes eight of the 32 registers and the
//! automaton has six. So it stays in memory, and those look-ups serve the other steps.

use core::arch::aarch64::*;

use super::kernel::{CHUNK, Chunk, Kernel, LEAD, Run};
use super::memory;
use super::places::PLACES;
use super::profile::{self, Profile};
use crate::contract::lane::{MARK, WIDTH};

/// This module is built only for targets that have NEON.
struct Neon;

#[inline]
pub(super) fn detect() -> Option<&'static dyn Kernel> {
    Some(&Neon)
}

impl Kernel for Neon {
    fn profile(&self, _: bool) -> &'static Profile {
        &profile::NARROW
    }

    fn classify(&self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
        // SAFETY: the target has NEON.
        unsafe { classify(text, table, columns) }
    }

    fn run(&self, run: Run<'_>) -> usize {
        memory::run(self, run)
    }

    fn marked(
        &self,
        keys: &[Chunk],
        values: &[Chunk],
        offset: u16,
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize) {
        // SAFETY: the target has NEON.
        unsafe { marked(keys, values, offset, positions, picked) }
    }

    fn drop_skips(
        &self,
        states: &[Chunk],
        table: &[u8; WIDTH],
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        kinds: &mut [u8],
    ) -> usize {
        // SAFETY: the target has NEON.
        unsafe { drop_skips(states, table, bounds, spans, kinds) }
    }

    fn outcomes(&self, kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
        // SAFETY: the target has NEON.
        unsafe { look_up_outcomes(kinds, tables, outcomes) }
    }
}

impl memory::Stepper for Neon {
    fn line_feeds(&self, chunk: &Chunk) -> u64 {
        // SAFETY: the target has NEON.
        unsafe { bits(load(chunk).map(|bytes| vceqq_u8(bytes, vdupq_n_u8(b'\n')))) }
    }

    fn advance(&self, lanes: memory::Lanes<'_>) {
        lanes.check();
        let (next, columns) = (lanes.next, &lanes.columns[LEAD..]);
        let mut states = lanes.guesses;
        for step in 0..lanes.steps {
            for (state, start) in states.iter_mut().zip(lanes.starts) {
                // SAFETY: `check` has shown that the position is in both slices, and its column in `next`.
                unsafe {
                    let column = usize::from(*columns.get_unchecked(start + step));
                    *state = next.get_unchecked(column)[usize::from(*state)];
                    *lanes.states.get_unchecked_mut(start + step) = *state;
                }
            }
        }
    }
}

/// 128 bytes in eight registers.
struct Table(uint8x16x4_t, uint8x16x4_t);

impl Table {
    #[inline]
    fn new(table: &[u8; WIDTH]) -> Self {
        // SAFETY: the target has NEON, and the array is as long as the two loads.
        unsafe {
            Self(
                vld1q_u8_x4(table.as_ptr()),
                vld1q_u8_x4(table.as_ptr().add(CHUNK)),
            )
        }
    }

    /// Gives zero for an index with its top bit set.
    #[inline]
    #[target_feature(enable = "neon")]
    fn look_up(&self, indices: uint8x16_t) -> uint8x16_t {
        let in_second = veorq_u8(indices, vdupq_n_u8(CHUNK as u8));
        vqtbx4q_u8(vqtbl4q_u8(self.0, indices), self.1, in_second)
    }
}

#[target_feature(enable = "neon")]
fn classify(text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
    let tables = table.as_chunks().0;
    let (low, high) = (Table::new(&tables[0]), Table::new(&tables[1]));
    let mut all = vdupq_n_u8(0);
    for (bytes, columns) in text.iter().zip(columns) {
        let bytes = load(bytes);
        let any = vorrq_u8(vorrq_u8(bytes[0], bytes[1]), vorrq_u8(bytes[2], bytes[3]));
        let is_ascii = vmaxvq_u8(any).is_ascii();
        for (bytes, columns) in bytes.into_iter().zip(columns.as_chunks_mut::<16>().0) {
            let mut found = low.look_up(bytes);
            if !is_ascii {
                found = vorrq_u8(found, high.look_up(veorq_u8(bytes, vdupq_n_u8(0x80))));
            }
            all = vorrq_u8(all, found);
            // SAFETY: the array is as long as the store.
            unsafe { vst1q_u8(columns.as_mut_ptr(), found) };
        }
    }
    vmaxvq_u8(all) & MARK != 0
}

#[target_feature(enable = "neon")]
fn marked(
    keys: &[Chunk],
    values: &[Chunk],
    offset: u16,
    positions: &mut [u16],
    picked: &mut [u8],
) -> (usize, usize) {
    let room = positions.len().min(picked.len());
    let (mut base, mut read, mut count) = (vdupq_n_u16(offset), 0, 0);
    for (keys, values) in keys.iter().zip(values) {
        if count + CHUNK > room {
            break;
        }
        let marks = bits(load(keys).map(|keys| vtstq_u8(keys, vdupq_n_u8(MARK))));
        let groups = marks.to_le_bytes().into_iter().zip(counts(marks));
        for ((marks, more), values) in groups.zip(values.as_chunks().0) {
            let places = load_8(&PLACES[usize::from(marks)]);
            // SAFETY: both lists had room for a chunk when it began, and each eight keys have since
            // taken at most eight places.
            unsafe {
                vst1q_u16(positions.as_mut_ptr().add(count), vaddw_u8(base, places));
                vst1_u8(
                    picked.as_mut_ptr().add(count),
                    vtbl1_u8(load_8(values), places),
                );
            }
            base = vaddq_u16(base, vdupq_n_u16(8));
            count += usize::from(more);
        }
        read += 1;
    }
    (read, count)
}

#[target_feature(enable = "neon")]
fn drop_skips(
    states: &[Chunk],
    table: &[u8; WIDTH],
    bounds: &[u16],
    spans: &mut [[u16; 2]],
    kinds: &mut [u8],
) -> usize {
    let len = states.len() * CHUNK;
    assert!(len + CHUNK <= bounds.len() && len <= spans.len().min(kinds.len()));
    let table = Table::new(table);
    let (mut read, mut count) = (0, 0);
    for states in states {
        let found = load(states).map(|states| table.look_up(without_marks(states)));
        let kept = bits(found.map(|found| vtstq_u8(found, found)));
        let found = found.map(|found| [vget_low_u8(found), vget_high_u8(found)]);
        let groups = kept.to_le_bytes().into_iter().zip(counts(kept));
        for ((kept, more), &found) in groups.zip(found.as_flattened()) {
            let places = load_8(&PLACES[usize::from(kept)]);
            // For each place, the two bytes of its word.
            let words = vmlaq_n_u16(vdupq_n_u16(0x0100), vmovl_u8(places), 0x0202);
            let pick = |all| {
                let picked = vqtbl1q_u8(vreinterpretq_u8_u16(all), vreinterpretq_u8_u16(words));
                vreinterpretq_u16_u8(picked)
            };
            // SAFETY: `count` is at most `read`, which is at least eight less than the number of
            // states. The lists are as long as the states, and `bounds` is longer.
            unsafe {
                let starts = pick(vld1q_u16(bounds.as_ptr().add(read)));
                let ends = pick(vld1q_u16(bounds.as_ptr().add(read + 1)));
                vst2q_u16(
                    spans.as_mut_ptr().add(count).cast(),
                    uint16x8x2_t(starts, ends),
                );
                vst1_u8(kinds.as_mut_ptr().add(count), vtbl1_u8(found, places));
            }
            (read, count) = (read + 8, count + usize::from(more));
        }
    }
    count
}

#[target_feature(enable = "neon")]
fn look_up_outcomes(kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
    let (low, high) = (Table::new(&tables[0]), Table::new(&tables[1]));
    for (kinds, outcomes) in kinds.iter().zip(outcomes) {
        for (kinds, outcomes) in load(kinds)
            .into_iter()
            .zip(outcomes.as_chunks_mut::<16>().0)
        {
            let kinds = without_marks(kinds);
            let found = uint8x16x2_t(low.look_up(kinds), high.look_up(kinds));
            // SAFETY: the array is as long as the store.
            unsafe { vst2q_u8(outcomes.as_mut_ptr().cast(), found) };
        }
    }
}

/// A bit for each byte of a comparison's result.
#[inline]
#[target_feature(enable = "neon")]
fn bits(results: [uint8x16_t; 4]) -> u64 {
    let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
    let [a, b, c, d] = results.map(|result| vandq_u8(result, weights));
    let fours = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
    vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
}

/// How many ones each byte of `bits` has.
#[inline]
#[target_feature(enable = "neon")]
fn counts(bits: u64) -> [u8; 8] {
    vget_lane_u64::<0>(vreinterpret_u64_u8(vcnt_u8(vcreate_u8(bits)))).to_le_bytes()
}

#[inline]
#[target_feature(enable = "neon")]
fn without_marks(bytes: uint8x16_t) -> uint8x16_t {
    vandq_u8(bytes, vdupq_n_u8(!MARK))
}

#[inline]
fn load(bytes: &Chunk) -> [uint8x16_t; 4] {
    // SAFETY: the target has NEON, and the array is as long as the load.
    let uint8x16x4_t(a, b, c, d) = unsafe { vld1q_u8_x4(bytes.as_ptr()) };
    [a, b, c, d]
}

#[inline]
fn load_8(bytes: &[u8; 8]) -> uint8x8_t {
    // SAFETY: the target has NEON, and the array is as long as the load.
    unsafe { vld1_u8(bytes.as_ptr()) }
}
