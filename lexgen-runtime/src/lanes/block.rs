//! The first pass: the state after each byte of a stretch of input.

use alloc::vec;
use alloc::vec::Vec;

use super::LaneTable;
use crate::contract::Classes;
use crate::contract::lane::{DECODE, END, LOST, MARK};
use crate::engine::steps;
use crate::kernels::lanes::{CHUNK, Column, Kernel, LEAD, Lessons, Run, Upcoming, marked_bits};

/// With this many blocks to go, it pays to make a `next` that needs no columns.
const BLOCKS_FOR_BYTES: usize = 4;

pub(super) struct Block {
    /// Holds the states, the columns and the kernel's spare room. It grows to fit the longest block.
    memory: Vec<u8>,
    /// Where the states begin in it.
    aligned: usize,
    /// The positions that have a state. The end of a complete input counts as a byte.
    pub(super) start: usize,
    pub(super) end: usize,
    /// The table's `next` by byte, or empty.
    by_byte: Vec<Column>,
    lessons: Lessons,
}

impl Block {
    pub(super) const fn new() -> Self {
        Self {
            memory: Vec::new(),
            aligned: 0,
            start: 0,
            end: 0,
            by_byte: Vec::new(),
            lessons: Lessons::NONE,
        }
    }

    #[inline]
    pub(super) fn forget(&mut self) {
        (self.start, self.end, self.lessons) = (0, 0, Lessons::NONE);
        self.by_byte.clear();
    }

    /// The states from position `at` on, and then at least a chunk without marks.
    #[inline]
    pub(super) fn states_from(&self, at: usize) -> &[u8] {
        &self.memory[self.aligned..][at - self.start..self.end - self.start + CHUNK]
    }

    /// How far it is from `at` to the next mark, up to a chunk. `None` outside the block.
    #[inline]
    pub(super) fn distance_to_mark(&self, at: usize) -> Option<usize> {
        (self.start..self.end).contains(&at).then(|| {
            let mut ahead = self.states_from(at)[..CHUNK].iter();
            ahead.position(|state| state & MARK != 0).unwrap_or(CHUNK)
        })
    }

    /// Finds the states from `start`, where a token starts. Returns how many bytes it had to mend.
    pub(super) fn run(
        &mut self,
        kernel: &dyn Kernel,
        (table, classes): (&LaneTable<'_>, &Classes<&[u8]>),
        (input, is_complete): (&[u8], bool),
        start: usize,
        destination: *const u8,
    ) -> usize {
        let profile = kernel.profile();
        let len = (input.len() - start + usize::from(is_complete)).min(profile.block_len);
        let text = &input[start..input.len().min(start + len)];
        (self.start, self.end) = (start, start + len);

        let room = (profile.padded)(len);
        let needed = CHUNK + LEAD + (2 + profile.spare) * room;
        if self.memory.len() < needed {
            self.memory = vec![0; needed];
            self.aligned = self.memory.as_ptr().addr().wrapping_neg() % CHUNK;
        }
        let (states, rest) = self.memory[self.aligned..].split_at_mut(room);
        let (columns, spare) = rest.split_at_mut(LEAD + room);

        let by_column: &[Column] = table.next.as_chunks().0;
        if profile.takes_bytes
            && self.by_byte.is_empty()
            && input.len() - start >= BLOCKS_FOR_BYTES * profile.block_len
        {
            // The column of a byte that needs decoding is never used.
            let column = |&column: &u8| by_column[usize::from(column & !DECODE)];
            self.by_byte.extend(table.columns.iter().map(column));
        }
        // The text around the block then serves as its padding.
        let padded = input.get(start.wrapping_sub(LEAD)..start + room);
        let (next, columns) = match padded.filter(|_| !self.by_byte.is_empty()) {
            Some(bytes) if table.wide_columns.is_empty() || text.is_ascii() => {
                (&self.by_byte[..], bytes)
            }
            _ => {
                let (padding, own_columns) = columns.split_at_mut(LEAD);
                padding.fill(END);
                if classify(kernel, table, text, own_columns) {
                    decode(table, classes, &input[start..], own_columns, text.len());
                }
                (by_column, &*columns)
            }
        };
        let walked = kernel.run(Run {
            table,
            next,
            text,
            len,
            columns,
            states,
            spare,
            lessons: &mut self.lessons,
            upcoming: Upcoming {
                text: if self.end < input.len() {
                    text.as_ptr_range().end
                } else {
                    text.as_ptr()
                },
                spans: destination,
            },
        });
        states[len..len + CHUNK].fill(LOST);
        steps::count(len + walked);
        walked
    }
}

/// Writes the column of each byte, and then padding. Returns whether any may need decoding.
fn classify(kernel: &dyn Kernel, table: &LaneTable<'_>, text: &[u8], columns: &mut [u8]) -> bool {
    let by_byte = &table.columns.as_chunks().0[0];
    let (chunks, rest) = text.as_chunks();
    let (first, last) = columns.as_chunks_mut().0.split_at_mut(chunks.len());
    let mut any = kernel.classify(chunks, by_byte, first);
    if !rest.is_empty() {
        // The kernel reads whole chunks, and must not read past the input.
        let mut padded = [0; CHUNK];
        padded[..rest.len()].copy_from_slice(rest);
        any |= kernel.classify(&[padded], by_byte, last);
    }
    columns[text.len()..].fill(END);
    any
}

/// Gives each character whose first byte does not tell its column the column of its class.
fn decode(
    table: &LaneTable<'_>,
    classes: &Classes<&[u8]>,
    text: &[u8],
    columns: &mut [u8],
    len: usize,
) {
    let chunks = columns.as_chunks_mut::<CHUNK>().0;
    for (index, chunk) in chunks[..len.div_ceil(CHUNK)].iter_mut().enumerate() {
        // A fold, because it has no early exit and so becomes vector code.
        if chunk.iter().fold(0, |all, column| all | column) & DECODE == 0 {
            continue;
        }
        let mut places = marked_bits(chunk);
        while places != 0 {
            let at = places.trailing_zeros() as usize;
            let (class, _) = classes.wide_symbol(text, index * CHUNK + at);
            chunk[at] = table.wide_columns[class];
            places &= places - 1;
        }
    }
}
