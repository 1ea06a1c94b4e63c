//! The first pass: the state after each byte of a stretch of input.

use super::LaneTable;
use crate::contract::Classes;
use crate::contract::lane::{DECODE, END, LOST, MARK};
use crate::engine::steps;
use crate::kernels::lanes::{
    CHUNK, Column, Kernel, LEAD, LONGEST_BLOCK, Lessons, Place, Run, Upcoming, marked_bits,
};

/// With this many blocks to go, it pays to make a `next` that needs no columns.
const BLOCKS_FOR_BYTES: usize = 4;
/// The size of that table.
const BY_BYTE: usize = 256 * size_of::<Column>();

/// Decoding a character costs as much as mending this many bytes.
const DECODING_COST: usize = 4;

/// Where a block is in the input. Its states, its columns and the kernel's spare room are in the
/// engine's buffer, in that order.
#[derive(Clone, Copy)]
pub(super) struct Block {
    /// The positions that have a state. The end of a complete input counts as a byte.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where the states begin in the buffer's memory for blocks.
    aligned: u8,
    /// The state before `start`.
    entry: u8,
    /// Whether the lanes read the text itself and not its columns, and whether the spare room already
    /// holds the table's `next` by byte, which that needs.
    takes_bytes: bool,
    has_next_by_byte: bool,
    lessons: Lessons,
}

/// What to run a block over.
pub(super) struct Stretch<'a> {
    pub(super) input: &'a [u8],
    /// Whether the end of `input` ends its last token.
    pub(super) is_complete: bool,
    /// Where a token starts.
    pub(super) start: usize,
    /// The state before that token.
    pub(super) entry: u8,
    /// The most bytes to take.
    pub(super) len: usize,
    /// Where the spans will be stored. It is only a hint for the processor's cache.
    pub(super) destination: *const u8,
}

impl Block {
    /// No block, and no knowledge of any table.
    pub(super) const NONE: Self = Self {
        start: 0,
        end: 0,
        aligned: 0,
        entry: LOST,
        takes_bytes: false,
        has_next_by_byte: false,
        lessons: Lessons::NONE,
    };

    /// The most memory that a block of this input takes, whatever the kernel and the table.
    pub(super) fn most_bytes(input: &[u8]) -> usize {
        let len = (input.len() + 1).min(LONGEST_BLOCK);
        let room = Place::Registers.padded(len).max(Place::Memory.padded(len));
        let by_byte = if len == LONGEST_BLOCK { BY_BYTE } else { 0 };
        CHUNK + LEAD + 2 * room + by_byte.max(2 * room)
    }

    #[inline]
    pub(super) fn contains(&self, at: usize) -> bool {
        (self.start..self.end).contains(&at)
    }

    /// The states from position `at` on, and then at least a chunk without marks.
    #[inline]
    fn states_from<'a>(&self, memory: &'a [u8], at: usize) -> &'a [u8] {
        &memory[self.aligned.into()..][at - self.start..self.end - self.start + CHUNK]
    }

    #[inline]
    pub(super) fn states_from_mut<'a>(&self, memory: &'a mut [u8], at: usize) -> &'a mut [u8] {
        &mut memory[self.aligned.into()..][at - self.start..self.end - self.start + CHUNK]
    }

    #[inline]
    pub(super) fn has_mark(&self, memory: &[u8], at: usize) -> bool {
        self.states_from(memory, at)[0] & MARK != 0
    }

    /// The state in which the text before `at` leaves the automaton, without its mark.
    #[inline]
    pub(super) fn state_before(&self, memory: &[u8], at: usize) -> u8 {
        if at == self.start {
            self.entry
        } else {
            self.states_from(memory, at - 1)[0] & !MARK
        }
    }

    /// Moves the block to `stretch`, and returns how much memory it needs there.
    pub(super) fn place(&mut self, stretch: &Stretch<'_>, place: Place) -> usize {
        let left = stretch.input.len() - stretch.start;
        let len = stretch.len.min(left + usize::from(stretch.is_complete));
        (self.start, self.end) = (stretch.start, stretch.start + len);
        self.entry = stretch.entry;
        self.takes_bytes |=
            place == Place::Memory && len == LONGEST_BLOCK && left >= BLOCKS_FOR_BYTES * len;
        let (reserved, spare) = self.sizes(place);
        CHUNK + LEAD + 2 * reserved + spare
    }

    /// The room for the states, which is also that for the columns; and the spare room.
    fn sizes(&self, place: Place) -> (usize, usize) {
        let room = place.padded(self.end - self.start);
        match place {
            Place::Registers => (room, 2 * room),
            // The table by byte must stay where it is when a shorter block follows.
            Place::Memory if self.takes_bytes => (place.padded(LONGEST_BLOCK), BY_BYTE),
            Place::Memory => (room, 0),
        }
    }

    /// Finds the states of the `stretch` that it was placed on. Returns how many bytes it had to mend,
    /// with the characters that it had to decode counted in.
    pub(super) fn run(
        &mut self,
        memory: &mut [u8],
        kernel: &dyn Kernel,
        (table, classes): (&LaneTable<'_>, &Classes<&[u8]>),
        stretch: &Stretch<'_>,
    ) -> usize {
        let &Stretch { input, start, .. } = stretch;
        let len = self.end - start;
        let text = &input[start..self.end.min(input.len())];
        let place = kernel.profile(!table.packed.is_empty()).place;
        let room = place.padded(len);
        let (reserved, spare_len) = self.sizes(place);
        let takes_bytes = self.takes_bytes;
        self.aligned = (memory.as_ptr().addr().wrapping_neg() % CHUNK) as u8;
        let (states, rest) = memory[self.aligned.into()..].split_at_mut(reserved);
        let (columns, spare) = rest.split_at_mut(LEAD + reserved);
        let spare = &mut spare[..spare_len];
        let (states, columns) = (&mut states[..room], &mut columns[..LEAD + room]);

        let by_column: &[Column] = table.next.as_chunks().0;
        let (by_byte, spare) = spare.split_at_mut(if takes_bytes { BY_BYTE } else { 0 });
        let by_byte: &mut [Column] = by_byte.as_chunks_mut().0;
        if takes_bytes && !self.has_next_by_byte {
            // The column of a byte that needs decoding is never used.
            for (targets, &column) in by_byte.iter_mut().zip(table.columns) {
                *targets = by_column[usize::from(column & !DECODE)];
            }
            self.has_next_by_byte = true;
        }
        let mut decoded = 0;
        // The text around the block then serves as its padding.
        let padded = input.get(start.wrapping_sub(LEAD)..start + room);
        let (next, columns) = match padded.filter(|_| takes_bytes) {
            Some(bytes) if table.wide_columns.is_empty() || text.is_ascii() => (&*by_byte, bytes),
            _ => {
                let (padding, own_columns) = columns.split_at_mut(LEAD);
                padding.fill(END);
                if classify(kernel, table, text, own_columns) {
                    decoded = decode(table, classes, &input[start..], own_columns, text.len());
                }
                (by_column, &*columns)
            }
        };
        let walked = kernel.run(Run {
            table,
            next,
            text,
            entry: self.entry,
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
                spans: stretch.destination,
            },
        });
        states[len..len + CHUNK].fill(LOST);
        steps::count(len + walked);
        walked + DECODING_COST * decoded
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

/// Gives each character whose first byte does not tell its column the column of its class. Returns
/// how many there are.
fn decode(
    table: &LaneTable<'_>,
    classes: &Classes<&[u8]>,
    text: &[u8],
    columns: &mut [u8],
    len: usize,
) -> usize {
    let mut count = 0;
    let chunks = columns.as_chunks_mut::<CHUNK>().0;
    for (index, chunk) in chunks[..len.div_ceil(CHUNK)].iter_mut().enumerate() {
        // A fold, because it has no early exit and so becomes vector code.
        if chunk.iter().fold(0, |all, column| all | column) & DECODE == 0 {
            continue;
        }
        let mut places = marked_bits(chunk);
        count += places.count_ones() as usize;
        while places != 0 {
            let at = places.trailing_zeros() as usize;
            let (class, _) = classes.wide_symbol(text, index * CHUNK + at);
            chunk[at] = table.wide_columns[class];
            places &= places - 1;
        }
    }
    count
}
