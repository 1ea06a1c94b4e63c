//! The automaton that the lanes run.

use super::cells::Bytes;

/// A DFA over bytes that never dies: where a token ends, it goes where the start state would.
///
/// It has at most 128 states and 128 *columns*, which are the classes of bytes that it tells apart.
/// So each function of a state or of a column is a table of 128 bytes, which fits in two AVX-512
/// registers. The compiler's `plan::lanes` builds it.
#[derive(Clone, Copy, Debug)]
pub struct LaneTable<B> {
    /// By byte, its column, or [`lane::DECODE`].
    pub columns: B,
    /// By class of the alphabet, the column of a character that had to be decoded.
    pub wide_columns: B,
    /// By column and then by state, with or without its mark, the next state.
    pub next: B,
    /// The same function in six tables, for registers. See [`lane::Packed`].
    pub packed: B,
    /// By state, what ends there: [`lane::SKIP`], or a state whose outcome holds.
    pub kinds: B,
    /// By state, the low byte of its outcome; and then by state, the high byte.
    pub outcomes: B,
    /// The state that a lane most likely starts in if it starts inside a comment or a string.
    pub inside: u8,
    /// Whether the scanner is code, for rules as few as those of a data format. A processor then
    /// guesses most of its branches, and the lanes gain less on each token.
    pub is_simple: bool,
    /// The outcome, if any, that the keywords' table gives to a word which may begin a longer token.
    /// Only the scanner can decide such a match.
    pub prefix: Option<u32>,
}

impl<B: Bytes> LaneTable<B> {
    /// The same table, borrowed.
    #[inline(always)]
    pub fn view(&self) -> LaneTable<&[u8]> {
        LaneTable {
            columns: &self.columns,
            wide_columns: &self.wide_columns,
            next: &self.next,
            packed: &self.packed,
            kinds: &self.kinds,
            outcomes: &self.outcomes,
            inside: self.inside,
            is_simple: self.is_simple,
            prefix: self.prefix,
        }
    }
}

/// The numbers in a [`LaneTable`].
pub mod lane {
    /// How many states, and how many columns, there can be.
    pub const WIDTH: usize = 128;

    /// The bit that a state, a column or a kind leaves free.
    ///
    /// In a state it says that the byte which led there starts a token. In a kind it says that the
    /// outcome is not final: the match may be a keyword, or it is [`LOST`] or an [`ERROR`].
    pub const MARK: u8 = 0x80;

    /// The state of a match that only the scanner can decide. The next byte starts a token.
    pub const LOST: u8 = 0;
    /// The state after a symbol that no token starts with, and the kind of every error.
    pub const ERROR: u8 = 1;
    /// The kind of a skip with no action.
    pub const SKIP: u8 = 0;

    /// The column of the padding around the text. It ends any token, and leads to [`LOST`].
    pub const END: u8 = 0;
    /// In place of a column: this byte starts characters that belong to several.
    pub const DECODE: u8 = MARK;

    /// The transitions in six look-ups, none of which waits for another.
    ///
    /// Most states go to one place on a large set of columns and end their token on the rest. The
    /// exceptions of all states share one table, where they interlock like the teeth of combs.
    #[derive(Clone, Copy, Debug)]
    pub struct Packed<T> {
        /// By column, a bit for each of eight sets that holds it.
        pub members: T,
        /// By column, the state of a token that starts with it.
        pub restarts: T,
        /// By state, the sets on which it goes to its default.
        pub sets: T,
        /// By state, that default.
        pub defaults: T,
        /// At `state ^ column`, the column if that transition is an exception.
        pub checks: T,
        /// At the same place, where the exception leads.
        pub targets: T,
    }

    impl<'a> Packed<&'a [u8; WIDTH]> {
        /// Splits [`LaneTable::packed`](super::LaneTable::packed), which has the fields in order.
        #[inline]
        #[must_use]
        pub fn new(bytes: &'a [u8]) -> Self {
            let tables = bytes.as_chunks().0;
            Self {
                members: &tables[0],
                restarts: &tables[1],
                sets: &tables[2],
                defaults: &tables[3],
                checks: &tables[4],
                targets: &tables[5],
            }
        }
    }
}
