//! The back end `vector`: takes the next match from the lexer's own cache.

use super::{Lexer, calls};
use crate::automaton::Automaton;
use crate::contract::rarely;
use crate::engine::{Outcome, Scan};
use crate::lanes::cache::{Cache, Request};
use crate::lanes::choice;
use crate::lanes::slot::Slot;
use crate::lex::{Lex, Mode};
use crate::source::sealed::Raw;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode, if the rules have any.
    #[inline(always)]
    pub(crate) fn mode_if_any(&self) -> Option<u16> {
        T::Mode::USED.then_some(self.state.modes.current)
    }

    /// Moves the span to the next match, if the vector engine knows it. It may be a skip or an error.
    #[inline(always)]
    pub(super) fn cached_match(&mut self) -> Option<Outcome> {
        let (at, mode) = (self.end, self.mode_if_any());
        let cache = self.slot.cache()?;
        loop {
            if cache.is_in_step(at) {
                let Scan(outcome, start, end) = cache.peek(mode);
                if outcome.0 >= T::PLAIN + T::ACTIONS {
                    rarely();
                }
                if outcome.0 < T::PLAIN + T::ACTIONS
                    || matches!(outcome, Outcome::ERROR | Outcome::SKIP)
                {
                    cache.used(1, end);
                    (self.start, self.end) = (start, end);
                    return Some(outcome);
                } else if outcome == Outcome::UNDECIDED {
                    return None;
                }
            } else if cache.pauses() {
                return None;
            }
            rarely();
            if !cache.catches_up(at) {
                let request = (self.text.raw_bytes(), !self.partial, at, mode);
                let copy = calls::free_copy(&self.state.handle);
                let handle = copy.as_ref().unwrap_or(&self.state.handle);
                if !cache.apart(|cache| seek::<T::Storage>(cache, handle, request)) {
                    return None;
                }
            }
        }
    }
}

#[cold]
#[inline(never)]
fn seek<A: Automaton>(
    cache: &mut Cache,
    handle: &A::Handle,
    (input, is_complete, at, mode): (&[u8], bool, usize, Option<u16>),
) -> bool {
    let request = Request {
        input,
        is_complete,
        at,
        mode,
        takes_batches: false,
        destination: input.as_ptr(),
        kernel: &choice::chosen,
    };
    cache.seek::<A>(handle, &request)
}
