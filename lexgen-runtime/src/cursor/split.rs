//! Reading one token as two, as a parser must where `>>` closes two lists.
//!
//! The tokens after it are lexed already, and their callbacks have run. So nothing is lexed again: the
//! rest is the kind that has the remaining text. The window keeps the whole token, and a rewind to
//! before the split finds it as it was.

use core::cell::Cell;

use super::{Cursor, CursorToken, Split};
use crate::kinds::LexKind;

impl<'s, T: CursorToken<'s>> Cursor<'s, T> {
    /// Like [`eat`](Self::eat), but it also takes `kind` off the front of a longer token: `>` off
    /// `>>`, `>=` or `>>=`. The cursor then stands on the rest.
    ///
    /// The whole, the prefix and the rest must each be the [`text`](LexKind::text) of a kind, and the
    /// rest's variant must have no fields.
    pub fn eat_prefix(&mut self, kind: T::Kind) -> bool {
        if self.eat(kind) {
            return true;
        }
        let span = self.span();
        let Some((rest, rest_len)) = self.rest_after(kind) else {
            return false;
        };
        self.split = Some(Split {
            index: self.window.index_of(self.place),
            prefix_start: span.start,
            at: span.end - rest_len,
        });
        self.cut += span.len() - rest_len;
        (self.kind, self.rest) = (rest.kind(), Some(rest));
        (self.tested, self.is_careful) = (Cell::default(), true);
        true
    }

    /// The token that is left of the one here after `prefix`, and its length.
    fn rest_after(&self, prefix: T::Kind) -> Option<(T, usize)> {
        // A callback may have changed the token's length.
        let whole = (self.kind.text()).filter(|text| text.len() == self.span().len())?;
        let rest = whole.strip_prefix(prefix.text()?)?;
        let mut candidates = T::Kind::ALL.iter().filter(|kind| kind.text() == Some(rest));
        let token = candidates.find_map(|&kind| T::without_fields(kind))?;
        Some((token, rest.len()))
    }
}
