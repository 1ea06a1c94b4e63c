//! The line and column of the current token.

use super::Lexer;
use crate::lex::Lex;
use crate::lines::{LineColumn, Unit};
use crate::source::Span;
use crate::source::sealed::Raw;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The line and column at which the current token starts.
    ///
    /// Nothing is counted until this is called, and then only the text since the last call. For
    /// other offsets, use a [`LineCounter`](crate::LineCounter).
    ///
    /// The first call on a new lexer counts from the start of the source. To lex many ranges of
    /// one text, keep one lexer and move it with [`within`](Self::within),
    /// [`starting_at`](Self::starting_at) or [`resume`](Self::resume). These keep the count, as do
    /// [`morph`](Self::morph) and `clone`.
    #[inline]
    pub fn line_column(&mut self, unit: Unit) -> LineColumn {
        self.line_column_of(self.span(), unit)
    }

    /// Puts a tab stop every `width` columns, for [`Unit::TabStops`].
    #[must_use]
    pub fn tab_width(mut self, width: u8) -> Self {
        self.lines = self.lines.map(|lines| lines.tab_width(width));
        self
    }

    #[inline]
    pub(crate) fn line_column_of(&mut self, token: Span, unit: Unit) -> LineColumn {
        let Some(lines) = &mut self.lines else {
            self.needs_whole_input();
            return LineColumn { line: 1, column: 1 };
        };
        // A stream has only a piece of its input. Any other lexer counts in all of it.
        let (text, base) = match self.whole_input_wanted {
            Some(_) => (self.text.raw_bytes(), self.base),
            None => (
                &self.source.raw_bytes()[lines.mark_len()..],
                lines.mark_len(),
            ),
        };
        lines.locate_token(text, base, token.start - base..token.end - base, unit)
    }
}
