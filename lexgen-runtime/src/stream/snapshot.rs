//! Leaving a stream at a token boundary, and going on from there with another.

use super::buffer::Buffer;
use super::open_token::OpenToken;
use super::text::Text;
use super::utf8::Utf8Joiner;
use super::{Stream, Streamable};
use crate::automaton::Automaton;
use crate::lexer::LexerSnapshot;

impl<T: Streamable> Stream<T> {
    /// Where the last batch stopped: after its last item if it was dropped early, or else where the
    /// token starts that is still open.
    #[track_caller]
    pub fn offset(&self) -> usize {
        self.suspended().span.end
    }

    /// What a lexer or a stream needs in order to resume at [`offset`](Self::offset).
    #[track_caller]
    pub fn snapshot(&self) -> LexerSnapshot<T::Memory> {
        let (state, held) = (&self.suspended().state, self.buffer.held());
        LexerSnapshot::new(state, &*held.text, held.base, self.offset() - held.base)
    }

    /// Goes on as the lexer or the stream did that gave `snapshot`. Feed it the input from `offset`
    /// on; spans count from the start of the whole input.
    ///
    /// The extras and the settings stay, and any text that was fed before is forgotten. Lines are
    /// counted anew, from `offset` or from the start of a match whose `then` has yet to finish.
    ///
    /// # Panics
    ///
    /// If there is such a match and `offset` is less than its length.
    #[must_use]
    #[track_caller]
    pub fn resume(mut self, offset: usize, snapshot: &LexerSnapshot<T::Memory>) -> Self {
        let behind = snapshot.behind();
        let Some(match_start) = offset.checked_sub(behind.open_match.len()) else {
            panic!("the snapshot is of a match with `then`, which cannot end at offset {offset}");
        };
        self.buffer = Buffer::new();
        let held = self.buffer.held_mut();
        held.base = offset;
        let character = Some(behind.character()).filter(|it| it.len() <= match_start);
        for bytes in [character.unwrap_or_default(), &behind.open_match] {
            T::Text::push(&mut held.text, T::Text::split_valid(bytes).0);
            held.base -= bytes.len();
        }
        (self.joiner, self.origin) = (Utf8Joiner::starting_at(offset), offset);
        self.whole_input_wanted = Default::default();
        self.lines_ahead = Default::default();

        let handle = self.suspended().state.handle.clone();
        let awaits_bom = self.open_token.awaits_bom && offset == 0;
        self.open_token = OpenToken::new(&T::Memory::tables(&handle), self.open_token.limit);
        self.open_token.awaits_bom = awaits_bom;
        let suspended = self.suspended_mut();
        suspended.state = snapshot.state(handle, |distance| offset.saturating_sub(distance));
        suspended.span = offset..offset;
        if let Some(lines) = &mut suspended.lines {
            lines.restart_at(match_start);
        }
        self
    }
}
