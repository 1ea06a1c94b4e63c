//! The mode stack.

use super::Lexer;
use crate::automaton::Automaton;
use crate::engine::storage::Buffer;
use crate::error::ErrorKind;
use crate::lex::{Lex, Mode};

/// A frame holds the mode to return to in its low bits, and above them the opener's offset.
const MODE_BITS: u32 = u16::BITS;

#[derive(Clone)]
pub(crate) struct ModeStack<B> {
    pub(crate) current: u16,
    frames: B,
    depth: usize,
    /// The lexer began in the middle of a mode, so there is one `pop` more than there are frames.
    pub(super) began_inside: bool,
    /// A failed change, which has yet to be reported.
    pub(crate) fault: Option<ErrorKind>,
}

impl<B: Buffer<u64>> ModeStack<B> {
    #[inline(always)]
    pub(crate) fn new(mode: u16, mode_depth: usize) -> Self {
        let frames = B::with_len(mode_depth);
        Self {
            current: mode,
            frames,
            depth: 0,
            began_inside: mode != 0,
            fault: None,
        }
    }

    /// Where the innermost pushed mode was opened, of those in which the input may not end.
    #[inline]
    fn unclosed(&self, may_end: impl Fn(u16) -> bool) -> Option<usize> {
        let mut mode = self.current;
        for &frame in self.open_frames().iter().rev() {
            if !may_end(mode) {
                return Some((frame >> MODE_BITS) as usize);
            }
            mode = frame as u16;
        }
        None
    }

    /// Each mode that a `pop` will return to, with where it was left, from the outermost on.
    pub(super) fn outer(&self) -> impl ExactSizeIterator<Item = (u16, usize)> + use<'_, B> {
        (self.open_frames().iter()).map(|&frame| (frame as u16, (frame >> MODE_BITS) as usize))
    }

    #[inline]
    fn open_frames(&self) -> &[u64] {
        &self.frames.as_ref()[..self.depth]
    }

    #[inline]
    pub(super) fn push(&mut self, mode: u16, opened_at: usize) {
        let frame = (opened_at as u64) << MODE_BITS | u64::from(self.current);
        if self.frames.store(self.depth, frame) {
            self.depth += 1;
            self.current = mode;
        } else {
            self.fault = Some(ErrorKind::ModeStackFull);
        }
    }

    #[inline]
    fn pop(&mut self) {
        if let Some(&frame) = self.open_frames().last() {
            self.current = frame as u16;
            self.depth -= 1;
        } else if core::mem::take(&mut self.began_inside) {
            self.current = 0;
        } else {
            self.fault = Some(ErrorKind::PoppedLastMode);
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// If it is an error for the input to end now, where the mode at fault was opened.
    #[inline(always)]
    pub(super) fn unclosed_mode(&self) -> Option<usize> {
        let (modes, handle) = (&self.state.modes, &self.state.handle);
        if T::Storage::has_eof_token(handle, modes.current) {
            return None;
        }
        modes.unclosed(|mode| T::Storage::may_end(handle, mode))
    }

    /// The mode in which the next token will be read.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        Mode::from_index(self.state.modes.current)
    }

    /// The mode stack, from the outermost mode to the current one.
    pub fn modes(&self) -> impl Iterator<Item = T::Mode> + use<'s, '_, T> {
        let modes = &self.state.modes;
        let outer = modes.open_frames().iter().map(|&frame| frame as u16);
        let assumed = modes.began_inside.then_some(0);
        assumed
            .into_iter()
            .chain(outer)
            .chain([modes.current])
            .map(Mode::from_index)
    }

    /// Enters `mode` until the matching [`pop_mode`](Self::pop_mode).
    ///
    /// Past `mode_depth`, the stack stays as it is and the lexer reports
    /// [`ModeStackFull`](ErrorKind::ModeStackFull): in place of the current match when this is
    /// called from a callback, and otherwise as its next item.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        let opened_at = self.span().start;
        self.state.modes.push(mode.index(), opened_at);
    }

    /// Returns to the mode before the last push.
    ///
    /// If there is none, the lexer reports [`PoppedLastMode`](ErrorKind::PoppedLastMode) in the way
    /// that [`push_mode`](Self::push_mode) describes.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.state.modes.pop();
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.state.modes.current = mode.index();
    }
}
