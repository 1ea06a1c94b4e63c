//! Anchors: conditions on the symbols at either side of a position.

use regex_syntax::hir::{Look, LookSet};

use crate::{Alphabet, ClassId, CollectVec, Label, Unit};

/// All that an anchor can ask about one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Neighbor {
    /// The start or the end of the text.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Any other symbol.
    Other,
}

impl Neighbor {
    /// Every kind, in the order of [`Neighbor::index`].
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    /// The place of this kind in [`Neighbor::ALL`].
    pub const fn index(self) -> usize {
        self as usize
    }

    fn of(symbol: u32, unit: Unit) -> Self {
        match char::from_u32(symbol) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some('0'..='9' | 'A'..='Z' | 'a'..='z' | '_') => Self::AsciiWord,
            Some(it) if unit == Unit::Char && regex_syntax::is_word_character(it) => {
                Self::UnicodeWord
            }
            _ => Self::Other,
        }
    }

    /// The kind that stands for all those which `looks` cannot tell from this one.
    fn coarsen(self, looks: LookSet) -> Self {
        match self {
            Self::LineFeed if !looks.contains_anchor_line() => Self::Other,
            Self::CarriageReturn if !looks.contains_anchor_crlf() => Self::Other,
            Self::AsciiWord if !looks.contains_word_ascii() => Self::UnicodeWord.coarsen(looks),
            Self::UnicodeWord if !looks.contains_word_unicode() => Self::Other,
            _ => self,
        }
    }
}

/// Whether `look` holds at a position with these neighbors.
pub fn holds(look: Look, before: Neighbor, after: Neighbor) -> bool {
    use Neighbor::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};

    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |side| side == AsciiWord || (unicode && side == UnicodeWord);
    let is_line_break = |side| matches!(side, Edge | LineFeed | CarriageReturn);
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => is_line_break(before) && !inside_crlf,
        Look::EndCRLF => is_line_break(after) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}

/// A set of [`Neighbor`]s. It converts to and from a [`Label`]; the empty set rejects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NeighborSet(u8);

impl NeighborSet {
    /// Every neighbor.
    pub const ALL: Self = Self((1 << Neighbor::ALL.len()) - 1);

    /// The neighbors that pass `test`.
    pub fn matching(mut test: impl FnMut(Neighbor) -> bool) -> Self {
        let members = Neighbor::ALL.into_iter().filter(|&neighbor| test(neighbor));
        Self(members.fold(0, |bits, neighbor| bits | 1 << neighbor.index()))
    }

    /// Whether `neighbor` is in the set.
    pub fn contains(self, neighbor: Neighbor) -> bool {
        self.0 >> neighbor.index() & 1 == 1
    }

    /// This set less `other`.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl From<Label> for NeighborSet {
    fn from(label: Label) -> Self {
        Self(label.0 as u8 & Self::ALL.0)
    }
}

impl From<NeighborSet> for Label {
    fn from(set: NeighborSet) -> Self {
        Self(set.0.into())
    }
}

/// The kind of neighbor that each class of an alphabet is, as far as some anchors can tell.
#[derive(Clone, Debug)]
pub struct Neighbors {
    looks: LookSet,
    of_class: Vec<Neighbor>,
}

impl Neighbors {
    /// `alphabet` must have been built with the regexes that `looks` come from.
    pub fn new(alphabet: &Alphabet, looks: LookSet) -> Self {
        let kind = |class| Neighbor::of(alphabet.ranges(class)[0].first, alphabet.unit());
        let of_class = alphabet
            .classes()
            .map_vec(|class| kind(class).coarsen(looks));
        Self { looks, of_class }
    }

    /// The kind of every symbol in `class`.
    pub fn of_class(&self, class: ClassId) -> Neighbor {
        self.of_class[class.index()]
    }

    /// The kind that [`Neighbors::of_class`] gives in place of `neighbor`.
    pub fn representative(&self, neighbor: Neighbor) -> Neighbor {
        neighbor.coarsen(self.looks)
    }
}
