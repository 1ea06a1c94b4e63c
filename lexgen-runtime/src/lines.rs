//! From byte offsets to lines and columns.

use core::fmt;

use crate::engine::steps;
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
    /// Characters, where a tab reaches the next tab stop, as in an editor. The stops are set with
    /// [`LineCounter::tab_width`] or its like on a lexer or a stream; until then they are one apart.
    TabStops,
}

/// A place in a text. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// Counted from 1. LF, CRLF and CR each end a line.
    pub line: usize,
    /// Counted from 1. A tab is one column, except in [`Unit::TabStops`].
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
    /// Tabs are not looked for unless this is above 1.
    tab_width: u8,
    /// The columns that the tabs since the last break take beyond one each.
    tab_padding: u32,
    /// The length of a byte-order mark that a lexer has skipped. Its text starts there.
    mark_len: u8,
}

impl LineCounter {
    /// A counter at the start of a text.
    #[inline(always)]
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts a tab stop every `width` columns, for [`Unit::TabStops`]. Set it before any counting.
    ///
    /// ```
    /// use lexgen::{LineCounter, Unit};
    ///
    /// let mut counter = LineCounter::new().tab_width(4);
    /// assert_eq!(counter.locate("a\tb", 2, Unit::TabStops).column, 5);
    /// assert_eq!(counter.locate("a\tb", 2, Unit::Chars).column, 3);
    /// ```
    #[must_use]
    pub fn tab_width(mut self, width: u8) -> Self {
        self.tab_width = width;
        self
    }

    /// The place of `offset` in `text`, which must be the same text at every call.
    ///
    /// It reads the text between the last offset and this one, and when that leads back to an
    /// earlier line, that line too. So ask for many offsets in ascending or descending order, and
    /// keep one counter for all of them: a new one starts at the beginning of the text.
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

    /// Counts anew, in a text that starts at `offset`.
    #[inline]
    pub(crate) fn restart_at(&mut self, offset: usize) {
        *self = Self {
            offset,
            tab_width: self.tab_width,
            ..Self::default()
        };
    }

    /// Counts anew, in a text that starts after a byte-order mark of this length.
    #[inline]
    pub(crate) fn restart_after_mark(&mut self, len: u8) {
        self.restart_at(len.into());
        self.mark_len = len;
    }

    #[inline]
    pub(crate) fn mark_len(&self) -> usize {
        self.mark_len.into()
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

    /// Takes the place of `other`, a counter of the same text, if that is on the way to `offset`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn catch_up(&mut self, other: &Self, offset: usize) {
        if self.offset < other.offset && other.offset <= offset {
            self.clone_from(other);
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
            (self.breaks, self.width_in(unit))
        };
        LineColumn {
            line: breaks + 1,
            column: width + 1,
        }
    }

    fn count(&mut self, piece: &[u8]) {
        let Some(&last) = piece.last() else { return };
        steps::count(piece.len());
        let breaks = count_breaks(self.after_cr, piece);
        if breaks == 0 {
            self.extend_line(piece);
        } else {
            self.breaks += breaks;
            self.set_line(last_line(piece));
        }
        self.offset += piece.len();
        self.after_cr = last == b'\r';
    }

    fn retreat(&mut self, text: &[u8], from: usize, to: usize) {
        let (kept, undone) = text[..from].split_at(to);
        self.offset -= undone.len();
        self.after_cr = kept.last() == Some(&b'\r');
        steps::count(undone.len());
        let breaks = count_breaks(self.after_cr, undone);
        if breaks > 0 {
            self.breaks = self.breaks.saturating_sub(breaks);
            let line = last_line(kept);
            steps::count(line.len());
            return self.set_line(line);
        }
        self.width = self.width.combine(Width::of(undone), usize::saturating_sub);
        if self.tab_padding > 0 && undone.contains(&b'\t') {
            // The text after a tab starts at a tab stop, so nothing before the last tab matters.
            let line = &kept[kept.len().saturating_sub(self.width.bytes)..];
            let last_tab = line.iter().rposition(|&byte| byte == b'\t');
            let after_stop = &line[last_tab.map_or(0, |at| at + 1)..];
            steps::count(after_stop.len());
            let padding = self.padding_of(undone, Width::of(after_stop).chars);
            self.tab_padding = self.tab_padding.saturating_sub(padding);
        }
    }

    fn set_line(&mut self, line: &[u8]) {
        (self.width, self.tab_padding) = (Width::default(), 0);
        self.extend_line(line);
    }

    #[inline]
    fn extend_line(&mut self, piece: &[u8]) {
        if self.tab_width > 1 {
            let padding = self.padding_of(piece, self.width_in(Unit::TabStops));
            self.tab_padding = self.tab_padding.saturating_add(padding);
        }
        self.width = self.width.combine(Width::of(piece), usize::saturating_add);
    }

    /// The columns that the tabs in `piece` take beyond one each, if `column` columns come before it.
    fn padding_of(&self, piece: &[u8], mut column: usize) -> u32 {
        let stop = usize::from(self.tab_width);
        let mut total = 0_u32;
        for &byte in piece {
            if byte == b'\t' {
                let padding = stop - 1 - column % stop;
                total = total.saturating_add(padding as u32);
                column += padding;
            }
            column += usize::from(byte & 0xc0 != 0x80);
        }
        total
    }

    fn width_in(&self, unit: Unit) -> usize {
        match unit {
            Unit::Bytes => self.width.bytes,
            Unit::Chars => self.width.chars,
            Unit::Utf16 => self.width.utf16,
            Unit::TabStops => self.width.chars + self.tab_padding as usize,
        }
    }
}

/// The length of some text in each [`Unit`] that can be added up.
#[derive(Clone, Copy, Debug, Default)]
struct Width {
    bytes: usize,
    chars: usize,
    utf16: usize,
}

impl Width {
    // Its loops are vectorised, and every user's build would pay for each copy of them.
    #[inline(never)]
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
