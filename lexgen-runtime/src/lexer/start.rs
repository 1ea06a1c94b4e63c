//! Starting somewhere else than at the start of the input.

use super::Lexer;
use super::state::State;
use crate::lanes::slot::{Origin, Slot};
use crate::lex::{Lex, Mode};
use crate::source::sealed::Raw;
use crate::source::{Source, Span};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Passes over a UTF-8 byte-order mark, if the lexer is at the start and there is one.
    ///
    /// Spans still count its three bytes, and `^` and `\A` match after it. A
    /// [partial](Self::new_partial) input must hold the whole mark.
    #[must_use]
    pub fn skip_bom(mut self) -> Self {
        if self.span().end == 0 {
            let text = self.text.without_bom();
            self.base = self.text.len() - text.len();
            self.text = text;
            self.slot = Slot::new(Origin::New, 0, text.len());
            if let Some(lines) = &mut self.lines {
                lines.restart_after_mark(self.base as u8);
            }
        }
        self
    }

    /// Goes on from `offset` in `mode`. Anchors see the text before `offset`. Popping `mode` leads
    /// to `Initial`, and the input may end inside it.
    ///
    /// One mode is not all that a lexer remembers. To go on as an earlier lexer did, use
    /// [`resume`](Self::resume).
    ///
    /// # Panics
    ///
    /// If `offset` is past the end or inside a character.
    #[must_use]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize, mode: T::Mode) -> Self {
        if self.move_to(offset) {
            self.state = State::new(self.state.handle, mode.index());
        }
        self
    }

    /// Lexes `range` of the source as if it were the whole input: it starts in `Initial`, and
    /// anchors, look-ahead and [`remainder`](Self::remainder) end where it does. Spans, lines and
    /// columns are still those of the source.
    ///
    /// For another start, call [`starting_at`](Self::starting_at) or [`resume`](Self::resume) after
    /// this.
    ///
    /// To ask for the [`line_column`](Self::line_column) in many ranges, call this on the same
    /// lexer for each. A new lexer would count from the start of the source every time.
    ///
    /// ```
    /// use lexgen::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("^[a-z]+$")]
    ///     Word,
    /// }
    ///
    /// let inside: Vec<_> = Token::lexer("<%word%>").within(2..6).spanned().collect();
    /// assert_eq!(inside, [(Ok(Token::Word), 2..6)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `range` is backwards, leaves the source or splits a character.
    #[must_use]
    #[track_caller]
    pub fn within(mut self, range: Span) -> Self {
        if self.stops_in_stream() {
            return self;
        }
        let Some(text) = self.source.part(range.clone()) else {
            panic!("the range {range:?} is backwards, leaves the input or splits a character");
        };
        (self.text, self.base, self.start, self.end) = (text, range.start, 0, 0);
        self.state = State::new(self.state.handle, 0);
        self.slot = Slot::new(Origin::New, 0, text.len());
        if let Some(lines) = &mut self.lines
            && range.start < lines.mark_len()
        {
            lines.restart_after_mark(0);
        }
        self
    }

    /// Makes the span empty at `offset`, or at the start of the text if that is later. Returns false
    /// in a stream.
    #[track_caller]
    pub(super) fn move_to(&mut self, offset: usize) -> bool {
        if self.stops_in_stream() {
            return false;
        }
        let at = offset.saturating_sub(self.base);
        assert!(
            self.source.is_boundary(offset) && at <= self.text.len(),
            "offset {offset} is past the end of the input or inside a character"
        );
        (self.start, self.end) = (at, at);
        true
    }

    /// A stream cannot move. It will fail, and a lexer with nothing left to read runs no more
    /// callbacks.
    fn stops_in_stream(&mut self) -> bool {
        let is_in_stream = self.whole_input_wanted.is_some();
        if is_in_stream {
            self.needs_whole_input();
            (self.start, self.end) = (self.text.len(), self.text.len());
        }
        is_in_stream
    }
}
