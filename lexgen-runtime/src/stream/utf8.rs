//! From chunks that are cut anywhere to whole characters.

use super::error::StreamError;
use super::text::{Rest, Text};

/// Whether more text can come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    Open,
    Finished,
    /// The text so far is all that can be lexed.
    Cut(StreamError),
}

/// Checks chunks, and holds the start of a character that a chunk's end has cut.
#[derive(Default)]
pub(super) struct Utf8Joiner {
    held: [u8; 4],
    held_len: usize,
    /// The length of the text let in so far.
    admitted: usize,
}

impl Utf8Joiner {
    /// For the input from `offset` on.
    pub(super) fn starting_at(offset: usize) -> Self {
        Self {
            admitted: offset,
            ..Self::default()
        }
    }

    /// Appends to `buffer` the character that `chunk` completes, and returns the text after it.
    pub(super) fn admit<'c, S: Text + ?Sized>(
        &mut self,
        mut chunk: &'c [u8],
        buffer: &mut S::Owned,
    ) -> (&'c S, Supply) {
        if self
            .admitted
            .checked_add(self.held_len + chunk.len())
            .is_none()
        {
            let offset = self.admitted;
            return (S::EMPTY, Supply::Cut(StreamError::InputTooLong { offset }));
        }
        while self.held_len > 0 {
            let Some((&byte, rest)) = chunk.split_first() else {
                return (S::EMPTY, Supply::Open);
            };
            chunk = rest;
            self.held[self.held_len] = byte;
            let (character, Rest::Unfinished(rest)) = S::split_valid(&self.held[..=self.held_len])
            else {
                return (S::EMPTY, self.invalid());
            };
            S::push(buffer, character);
            self.admitted += character.len();
            self.held_len = rest.len();
        }
        let (text, rest) = S::split_valid(chunk);
        self.admitted += text.len();
        let Rest::Unfinished(rest) = rest else {
            return (text, self.invalid());
        };
        self.held[..rest.len()].copy_from_slice(rest);
        self.held_len = rest.len();
        (text, Supply::Open)
    }

    pub(super) fn finish(&self) -> Supply {
        if self.held_len == 0 {
            Supply::Finished
        } else {
            self.invalid()
        }
    }

    fn invalid(&self) -> Supply {
        let offset = self.admitted;
        Supply::Cut(StreamError::InvalidUtf8 { offset })
    }
}
