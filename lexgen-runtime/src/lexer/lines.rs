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
        let Some(lines) = &mut self.lines else {
            self.needs_whole_input();
            return LineColumn { line: 1, column: 1 };
        };
        lines.locate_token(self.text.raw_bytes(), self.base, self.start..self.end, unit)
    }
}
