//! The automaton that the lanes run.

use super::cells::Bytes;

/// A DFA over bytes that never dies: where a token ends, it goes where the start state would.
///
/// It has at most 128 states and 128 *columns*, which are the classes of bytes that it tells apart.
/// So each function of a state or of a column is a table of 128 bytes, which fits in two AVX-512
/// registers. The compiler's `plan::lanes` builds it.
///
/// One table can serve several modes. After a rule with `switch`, `push` or `pop`, it starts the next
/// token in the mode that the lexer will probably be in. A callback can prove that wrong, so
/// [`validity`](Self::validity) says in which modes each match holds.
#[derive(Clone, Copy, Debug)]
pub struct LaneTable<B> {
    /// By byte, its column, or [`lane::DECODE`].
    pub columns: B,
    /// By class of the alphabet, the column of a character that had to be decoded.
    pub wide_columns: B,
    /// By column and then by state, with or without its mark, the next state.
    pub next: B,
    /// The same function in tables for registers, or empty if it does not fit. See [`lane::Packed`].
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
    /// The mode in whose keyword table matches are looked up.
    pub keywords: usize,
    /// For the outcomes from [`lane::LOOK_AHEAD`] on: by the byte after the match, the real outcome
    /// in 16 bits.
    pub look_ahead: B,
    /// By state, how to go on if a token falls back to it: from this state, after which a token
    /// starts; [`lane::NO_MATCH`] to look further back; or [`lane::NO_ENTRY`] to give up. It is empty
    /// if no state has the outcome [`lane::FALL_BACK`].
    pub resumes: B,
    /// By mode, the state before a token that starts in it, or [`lane::NO_ENTRY`].
    pub entries: B,
    /// By mode, the bit that stands for it in `validity`, or 0. Later modes have no bit.
    pub mode_bits: B,
    /// By state, the modes in which its match holds; and then by state, the modes in which the skips
    /// after it hold. If it is empty, all hold in every mode that has a bit.
    pub validity: B,
    /// The automaton with more of its states, if the table could not hold them all.
    pub all_states: Option<AllStates<B>>,
}

/// The lanes' automaton with up to [`lane::ALL_STATES`] states, the likeliest first.
///
/// The lanes cannot run it. They count which of its states a text uses, and make a table of those.
#[derive(Clone, Copy, Debug)]
pub struct AllStates<B> {
    /// As in [`LaneTable`], whose columns may be fewer.
    pub columns: B,
    /// As in [`LaneTable`].
    pub wide_columns: B,
    /// By state and then by column, the next state in 16 bits, the highest of which is the mark.
    pub next: B,
    /// By state, the bytes of an [`lane::Ending`].
    pub endings: B,
    /// As in [`LaneTable`].
    pub entries: B,
    /// The states below this number must keep their numbers, as `entries` and `endings` name them.
    pub pinned: usize,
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
            keywords: self.keywords,
            look_ahead: &self.look_ahead,
            resumes: &self.resumes,
            entries: &self.entries,
            mode_bits: &self.mode_bits,
            validity: &self.validity,
            all_states: self.all_states.as_ref().map(|all| AllStates {
                columns: &*all.columns,
                wide_columns: &*all.wide_columns,
                next: &*all.next,
                endings: &*all.endings,
                entries: &*all.entries,
                pinned: all.pinned,
            }),
        }
    }

    /// The state before a token that starts in `mode`, if the table can start there.
    #[inline]
    pub fn entry(&self, mode: u16) -> Option<u8> {
        lane::entry(&self.entries, mode)
    }
}

/// The numbers in a [`LaneTable`].
pub mod lane {
    /// How many states, and how many columns, there can be.
    pub const WIDTH: usize = 128;

    /// The bit that a state, a column or a kind leaves free.
    ///
    /// In a state it says that the byte which led there starts a token. In a kind it says that the
    /// outcome is not final: the match may be a keyword, or looks ahead, or is [`LOST`] or an [`ERROR`].
    pub const MARK: u8 = 0x80;

    /// The state of a match that only the scanner can decide. The next byte starts a token.
    pub const LOST: u8 = 0;
    /// The state after a symbol that no token starts with.
    pub const ERROR: u8 = 1;
    /// The kind of a skip with no action.
    pub const SKIP: u8 = 0;

    /// The column of the padding around the text. It ends any token, and leads to [`LOST`].
    pub const END: u8 = 0;
    /// In place of a column: this byte starts characters that belong to several.
    pub const DECODE: u8 = MARK;

    /// In place of an entry state: the table cannot start in this mode.
    pub const NO_ENTRY: u8 = 0xff;
    /// In [`LaneTable::resumes`](super::LaneTable::resumes): no match ends in this state.
    pub const NO_MATCH: u8 = 0xfe;
    /// The lanes serve the modes below this number.
    pub const MODES: usize = 256;

    /// Outcomes have 16 bits here, and those of rules are below this number. The special ones, such
    /// as `Outcome::ERROR`, keep their low 16 bits, so extending the sign restores any outcome.
    pub const OUTCOMES: u32 = 1 << 15;
    /// The first outcome that names a row of [`LaneTable::look_ahead`](super::LaneTable::look_ahead).
    pub const LOOK_AHEAD: u16 = 1 << 15;

    /// The outcome of a state that has no match, though an earlier one may have.
    pub const FALL_BACK: u16 = 0xff00;

    /// The entry state that `entries` have for `mode`.
    #[inline]
    #[must_use]
    pub fn entry(entries: &[u8], mode: u16) -> Option<u8> {
        let entry = *entries.get(usize::from(mode))?;
        (entry != NO_ENTRY).then_some(entry)
    }

    /// The most states in [`AllStates`](super::AllStates).
    pub const ALL_STATES: usize = 512;

    /// What the tables by state say of one state.
    #[derive(Clone, Copy, Debug)]
    pub struct Ending {
        /// [`SKIP`], or else 1 with or without the [`MARK`].
        pub kind: u8,
        /// In 16 bits.
        pub outcome: u16,
        /// The modes in which the match holds, and those in which the skips after it do.
        pub validity: [u8; 2],
        /// See `LaneTable::resumes`.
        pub resume: u8,
    }

    impl Ending {
        /// The form that it has in [`AllStates`](super::AllStates).
        #[inline]
        #[must_use]
        pub fn to_bytes(self) -> [u8; 6] {
            let ([low, high], [own, after]) = (self.outcome.to_le_bytes(), self.validity);
            [self.kind, low, high, own, after, self.resume]
        }

        /// Undoes [`to_bytes`](Self::to_bytes).
        #[inline]
        #[must_use]
        pub fn from_bytes([kind, low, high, own, after, resume]: [u8; 6]) -> Self {
            Self {
                kind,
                outcome: u16::from_le_bytes([low, high]),
                validity: [own, after],
                resume,
            }
        }

        /// Enters it in the tables by state, as that of the state with this `number`.
        #[inline]
        pub fn write(self, number: u8, tables: &mut ByState) {
            let at = usize::from(number);
            tables[0][at] = match self.kind {
                SKIP => SKIP,
                kind => number | kind & MARK,
            };
            [tables[1][at], tables[2][at]] = self.outcome.to_le_bytes();
            [tables[3][at], tables[4][at]] = self.validity;
            tables[5][at] = self.resume;
        }
    }

    /// A table's `kinds`, both halves of its `outcomes` and of its `validity`, and its `resumes`.
    pub type ByState = [[u8; WIDTH]; 6];

    /// The transitions in six or eight look-ups, none of which waits for another.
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
        /// The transitions that differ from those.
        pub exceptions: Exceptions<T>,
        /// More of them, if one table cannot hold all.
        pub more_exceptions: Option<Exceptions<T>>,
    }

    /// Transitions that are listed one by one.
    #[derive(Clone, Copy, Debug)]
    pub struct Exceptions<T> {
        /// At `state ^ column`, the column if that transition is here.
        pub checks: T,
        /// At the same place, where it leads.
        pub targets: T,
    }

    impl<'a> Packed<&'a [u8; WIDTH]> {
        /// Splits [`LaneTable::packed`](super::LaneTable::packed), which has the fields in order.
        #[inline]
        #[must_use]
        pub fn new(bytes: &'a [u8]) -> Self {
            let tables = bytes.as_chunks().0;
            let exceptions = |first: usize| Exceptions {
                checks: &tables[first],
                targets: &tables[first + 1],
            };
            Self {
                members: &tables[0],
                restarts: &tables[1],
                sets: &tables[2],
                defaults: &tables[3],
                exceptions: exceptions(4),
                more_exceptions: (tables.len() > 6).then(|| exceptions(6)),
            }
        }
    }
}
