//! The line and column of the current token.

use super::Lexer;
use crate::lex::Lex;
use crate::lines::{LineColumn, Unit};
use crate::source::sealed::Raw;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The line and column at which the current token starts.
    ///
    /// Nothing is counted until this is called, and then only the text since the last call. For
    /// other offsets, use a [`LineCounter`](crate::LineCounter).
    #[inline]
    pub fn line_column(&mut self, unit: Unit) -> LineColumn {
        // A copy, because a lexer whose address is never taken can live in registers.
        let Some(mut lines) = self.lines.take() else {
            self.needs_whole_input();
            return LineColumn { line: 1, column: 1 };
        };
        let text = self.text.raw_bytes();
        let place = lines.locate_token(text, self.base, self.start..self.end, unit);
        self.lines = Some(lines);
        place
    }
}
