//! The second pass: from one lane's states to its matches.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::block::LANE_LEN;
use super::table::LaneTable;
use crate::engine::Outcome;
use crate::kernels::{self, Keywords};

/// A power of two above the most matches in a lane, so that a mask can stand in for a bounds check.
const ROOM: usize = (LANE_LEN + kernels::POSITIONS_SLACK).next_power_of_two();

/// What a token is that ends in some state: an outcome, above these flags.
struct Kind;

impl Kind {
    /// It is no plain skip.
    const KEPT: u32 = 1;
    /// It may be a keyword.
    const HOST: u32 = 2;
    /// Only the scanner can tell: an error, a fall-back, a guard or a rare character.
    const UNKNOWN: u32 = 4;
    const FLAG_BITS: u32 = 8;
}

/// A match, placed within its lane.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(crate) struct Found {
    pub(crate) start: u16,
    pub(crate) end: u16,
    pub(crate) outcome: u32,
}

/// The matches of one lane, skips left out.
pub(crate) struct Batch {
    /// Where the lane starts in the input.
    pub(crate) base: usize,
    kinds: Box<[u32; 256]>,
    boundaries: Box<[u16; ROOM]>,
    found: Box<[Found; ROOM]>,
    count: usize,
    /// The matches that may be keywords, by index.
    hosts: Box<[u16; ROOM]>,
    host_count: usize,
    /// The indices of the unknown matches, and then `count`.
    stops: Vec<u16>,
    /// How far the caller has got, in `found` and in `stops`.
    next: usize,
    next_stop: usize,
}

/// An array made on the heap, since a debug build would first make it on the stack.
pub(super) fn filled<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N]
        .try_into()
        .unwrap_or_else(|_| unreachable!("the lengths are equal"))
}

impl Batch {
    pub(crate) fn new() -> Self {
        Self {
            base: 0,
            kinds: filled(0),
            boundaries: filled(0),
            found: filled(Found::default()),
            count: 0,
            hosts: filled(0),
            host_count: 0,
            stops: Vec::new(),
            next: 0,
            next_stop: 0,
        }
    }

    pub(crate) fn set_table(&mut self, table: &LaneTable<'_>) {
        for (kind, bytes) in self.kinds.iter_mut().zip(table.kinds.as_chunks().0) {
            *kind = u32::from_le_bytes(*bytes);
        }
    }

    /// Reads the matches from `states[first..]`, where a token starts.
    pub(crate) fn read(&mut self, base: usize, states: &[u8], first: usize, first_fresh: u8) {
        let count =
            kernels::positions_at_least(states, first + 1, first_fresh, &mut self.boundaries[..]);
        let (kinds, found, hosts) = (&*self.kinds, &mut *self.found, &mut *self.hosts);
        self.stops.clear();
        let (mut kept, mut host_count, mut start) = (0, 0, first as u16);
        for &end in &self.boundaries[..count] {
            let kind = kinds[usize::from(states[usize::from(end) - 1])];
            // Every match is written, and a skip is then overwritten, so that nothing is guessed.
            found[kept % ROOM] = Found {
                start,
                end,
                outcome: kind >> Kind::FLAG_BITS,
            };
            hosts[host_count % ROOM] = kept as u16;
            if kind & Kind::UNKNOWN != 0 {
                push_stop(&mut self.stops, kept);
            }
            host_count += usize::from(kind & Kind::HOST != 0);
            kept += (kind & Kind::KEPT) as usize;
            start = end;
        }
        push_stop(&mut self.stops, kept);
        (self.base, self.count, self.host_count) = (base, kept, host_count);
        (self.next, self.next_stop) = (0, 0);
    }

    #[inline(always)]
    pub(crate) fn find_keywords(&mut self, keywords: &Keywords<'_>, input: &[u8]) {
        let text = &input[self.base..];
        for &index in &self.hosts[..self.host_count] {
            let Found {
                start,
                end,
                outcome,
            } = &mut self.found[usize::from(index) % ROOM];
            *outcome = keywords
                .find(
                    text,
                    usize::from(*start),
                    usize::from(*end),
                    Outcome(*outcome),
                )
                .0;
        }
    }

    pub(crate) fn all(&self) -> &[Found] {
        &self.found[..self.count]
    }

    /// The matches from `at`, a boundary past those asked for before, up to the next unknown one.
    pub(crate) fn from(&mut self, at: usize) -> &[Found] {
        let passed = |found: &&Found| self.base + usize::from(found.start) < at;
        self.next += self.all()[self.next..].iter().take_while(passed).count();
        while usize::from(self.stops[self.next_stop]) < self.next {
            self.next_stop += 1;
        }
        &self.found[self.next..usize::from(self.stops[self.next_stop])]
    }

    /// Saves the next call of [`from`](Self::from) a search.
    #[inline]
    pub(crate) fn pass(&mut self, count: usize) {
        self.next += count;
    }
}

#[cold]
fn push_stop(stops: &mut Vec<u16>, index: usize) {
    stops.push(index as u16);
}
