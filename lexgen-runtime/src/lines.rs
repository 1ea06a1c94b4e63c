//! From byte offsets to lines and columns.

use core::fmt;

use crate::source::{Source, Span};

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes.
    Bytes,
    /// Unicode characters, as rustc's messages do. Byte input is read as UTF-8.
    Chars,
    /// UTF-16 code units, as JavaScript and the Language Server Protocol do.
    Utf16,
}

/// A place in a text. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// Counted from 1. LF, CRLF and CR each end a line.
    pub line: usize,
    /// Counted from 1. A tab is one column.
    pub column: usize,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds lines and columns without allocating, by counting on from the last place asked for.
///
/// ```
/// use lexgen::{LineCounter, Unit};
///
/// let text = "one\r\n😀 two";
/// let mut counter = LineCounter::new();
/// assert_eq!(counter.locate(text, 10, Unit::Chars).to_string(), "2:3");
/// assert_eq!(counter.locate(text, 10, Unit::Utf16).to_string(), "2:4");
/// assert_eq!(counter.locate(text, 1, Unit::Bytes).to_string(), "1:2");
/// ```
#[derive(Clone, Debug, Default)]
pub struct LineCounter {
    offset: usize,
    breaks: usize,
    /// Of the text since the last break.
    width: Width,
    /// A CR just before `offset` is not yet counted as a break, because an LF may follow it.
    after_cr: bool,
}

impl LineCounter {
    /// A counter at the start of a text.
    #[inline(always)]
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The place of `offset` in `text`, which must be the same text at every call.
    ///
    /// It reads the text between the last offset and this one, and when that leads back to an
    /// earlier line, that line too.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end or inside a character.
    #[track_caller]
    pub fn locate<S: Source + AsRef<[u8]> + ?Sized>(
        &mut self,
        text: &S,
        offset: usize,
        unit: Unit,
    ) -> LineColumn {
        assert!(
            text.is_boundary(offset),
            "offset {offset} is past the end of the text or inside a character"
        );
        let text = text.as_ref();
        self.seek(text, 0, offset);
        self.before(text.get(offset), unit)
    }

    /// Counts the next piece of a text that is never whole. Pieces may be cut anywhere.
    pub fn advance(&mut self, piece: impl AsRef<[u8]>) {
        self.count(piece.as_ref());
    }

    /// The place after the pieces given to [`advance`](Self::advance).
    #[must_use]
    pub fn line_column(&self, unit: Unit) -> LineColumn {
        self.before(None, unit)
    }

    /// A counter for which the text starts at `offset`.
    #[inline]
    pub(crate) fn starting_at(offset: usize) -> Self {
        Self {
            offset,
            ..Self::default()
        }
    }

    /// Moves to `text[to]`, where `text` is the part of the input from offset `base` on.
    pub(crate) fn seek(&mut self, text: &[u8], base: usize, to: usize) {
        let from = self.offset - base;
        if from <= to {
            self.count(&text[from..to]);
        } else {
            self.retreat(text, from, to);
        }
    }

    /// Moves to the start of `text[token]`. What follows the token must not matter, as a stream
    /// may not have it yet.
    pub(crate) fn locate_token(
        &mut self,
        text: &[u8],
        base: usize,
        token: Span,
        unit: Unit,
    ) -> LineColumn {
        self.seek(text, base, token.start);
        self.before(text[token].first(), unit)
    }

    /// The current place, given the byte there.
    fn before(&self, next: Option<&u8>, unit: Unit) -> LineColumn {
        let (breaks, width) = if self.after_cr && next != Some(&b'\n') {
            (self.breaks + 1, 0)
        } else {
            (self.breaks, self.width.in_unit(unit))
        };
        LineColumn {
            line: breaks + 1,
            column: width + 1,
        }
    }

    fn count(&mut self, piece: &[u8]) {
        let Some(&last) = piece.last() else { return };
        let breaks = count_breaks(self.after_cr, piece);
        if breaks == 0 {
            self.width = self.width.combine(Width::of(piece), usize::saturating_add);
        } else {
            self.breaks += breaks;
            self.width = Width::of(last_line(piece));
        }
        self.offset += piece.len();
        self.after_cr = last == b'\r';
    }

    fn retreat(&mut self, text: &[u8], from: usize, to: usize) {
        let (kept, undone) = text[..from].split_at(to);
        self.offset -= undone.len();
        self.after_cr = kept.last() == Some(&b'\r');
        let breaks = count_breaks(self.after_cr, undone);
        if breaks == 0 {
            self.width = self.width.combine(Width::of(undone), usize::saturating_sub);
        } else {
            self.breaks = self.breaks.saturating_sub(breaks);
            self.width = Width::of(last_line(kept));
        }
    }
}

/// The length of some text in each [`Unit`].
#[derive(Clone, Copy, Debug, Default)]
struct Width {
    bytes: usize,
    chars: usize,
    utf16: usize,
}

impl Width {
    fn of(text: &[u8]) -> Self {
        let mut width = Self {
            bytes: text.len(),
            ..Self::default()
        };
        for block in text.chunks(BLOCK) {
            let chars = tally(block.iter().map(|byte| byte & 0xc0 != 0x80));
            width.chars += chars;
            width.utf16 += chars + tally(block.iter().map(|&byte| byte >= 0xf0));
        }
        width
    }

    fn combine(self, other: Self, operation: impl Fn(usize, usize) -> usize) -> Self {
        Self {
            bytes: operation(self.bytes, other.bytes),
            chars: operation(self.chars, other.chars),
            utf16: operation(self.utf16, other.utf16),
        }
    }

    fn in_unit(self, unit: Unit) -> usize {
        match unit {
            Unit::Bytes => self.bytes,
            Unit::Chars => self.chars,
            Unit::Utf16 => self.utf16,
        }
    }
}

/// A block's count fits in a byte, which lets the compiler count a whole vector at a time.
const BLOCK: usize = 224;

fn tally(block: impl Iterator<Item = bool>) -> usize {
    block.map(u8::from).fold(0, u8::wrapping_add).into()
}

/// The line breaks that `piece` makes certain, which a CR at its end is not.
fn count_breaks(after_cr: bool, piece: &[u8]) -> usize {
    let Some((&first, rest)) = piece.split_first() else {
        return 0;
    };
    let ends_line =
        |(&byte, &next): (&u8, &u8)| (byte == b'\n') | (byte == b'\r') & (next != b'\n');
    let blocks = piece.chunks(BLOCK).zip(rest.chunks(BLOCK));
    let inner = blocks.map(|(bytes, nexts)| tally(bytes.iter().zip(nexts).map(ends_line)));
    usize::from(after_cr && first != b'\n')
        + inner.sum::<usize>()
        + usize::from(piece.last() == Some(&b'\n'))
}

/// The text after the last certain break.
fn last_line(text: &[u8]) -> &[u8] {
    let certain = text.strip_suffix(b"\r").unwrap_or(text);
    let last_break = certain.iter().rposition(|&b| b == b'\n' || b == b'\r');
    &text[last_break.map_or(0, |at| at + 1)..]
}
