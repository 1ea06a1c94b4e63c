//! What a lexer needs in order to go on from an offset, as an owned value.
//!
//! After `/* a /* b`, a snapshot says "in `Comment`, two deep". It holds no offsets, so the snapshots
//! at one line before and after an edit are equal exactly if the edit changed nothing for that line.
//!
//! Whatever [`State`] remembers from token to token must be in [`Memory`] too. The memo is not, since
//! it changes only how fast the tokens are found.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::Lexer;
use super::shorten::Retries;
use super::state::{Ending, FollowUp, State};
use crate::automaton::Automaton;
#[cfg(not(feature = "alloc"))]
use crate::engine::storage::Buffer;
use crate::error::ErrorKind;
use crate::lex::Lex;
use crate::source::Source;
use crate::source::sealed::Raw;

/// The snapshot of a lexer for the enum `T`, as in `Vec<Snapshot<Token<'static>>>`.
pub type Snapshot<T> = LexerSnapshot<<T as Lex<'static>>::Storage>;

/// Everything but the offset and the extras that decides what a lexer gives next, from
/// [`Lexer::snapshot`]. Name its type as [`Snapshot<Token>`].
///
/// Lexers that resume from equal snapshots give the same tokens for the same text. So an editor
/// keeps one for each line, and stops lexing again where the new one equals the old.
///
/// ```
/// use lexgen::{Lex, Snapshot};
///
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[token("(", push = Initial)]
///     Open,
///     #[token(")", pop)]
///     Close,
/// }
///
/// let mut lexer = Token::lexer("(())");
/// lexer.nth(1);
/// let two_deep: Snapshot<Token> = lexer.snapshot();
/// let rest: Vec<_> = Token::lexer("(())").resume(2, &two_deep).collect();
/// assert_eq!(rest, [Ok(Token::Close), Ok(Token::Close)]);
/// ```
pub struct LexerSnapshot<A: Automaton> {
    memory: Memory,
    /// The outer modes, each with the distance back to its opener above it. The distances serve only
    /// the span of the error for an unclosed mode, and take no part in comparisons.
    #[cfg(not(feature = "alloc"))]
    frames: A::Frames,
    /// The same. An editor keeps thousands of snapshots, so each takes only the room that it uses.
    #[cfg(feature = "alloc")]
    frames: Box<[u64]>,
    #[cfg(feature = "alloc")]
    behind: Behind,
    rules: PhantomData<fn() -> A>,
}

/// The part of a snapshot that has a fixed size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Memory {
    mode: u16,
    depth: usize,
    began_inside: bool,
    fault: Option<ErrorKind>,
    follow_up: Option<FollowUp>,
    history: u16,
    /// The modes in which a match at the offset has been given back.
    tried_modes: u64,
    ending: Ending,
    /// What the anchors make of the character before the offset.
    context: usize,
}

const MODE_BITS: u32 = u16::BITS;

/// The text before the offset that still matters. A stream that resumes has no other way to see it.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct Behind {
    /// The character before `open_match`, for anchors.
    character: [u8; 4],
    character_len: u8,
    /// The match about which a `then` function has more to say.
    pub(crate) open_match: Box<[u8]>,
}

#[cfg(feature = "alloc")]
impl Behind {
    fn new<S: Source + Raw + ?Sized>(text: &S, open_match: crate::Span) -> Self {
        let end = open_match.start;
        let start = (0..end).rfind(|&at| text.is_boundary(at)).unwrap_or(end);
        let mut character = [0; 4];
        character[..end - start].copy_from_slice(&text.raw_bytes()[start..end]);
        Self {
            character,
            character_len: (end - start) as u8,
            open_match: text.raw_bytes()[open_match].into(),
        }
    }

    pub(crate) fn character(&self) -> &[u8] {
        &self.character[..self.character_len.into()]
    }
}

impl<A: Automaton> LexerSnapshot<A> {
    /// Of a lexer that stands at `text[at]`, where `text` is the input from offset `base` on.
    pub(crate) fn new<S>(state: &State<A>, text: &S, base: usize, at: usize) -> Self
    where
        S: Source + Raw + ?Sized,
    {
        let (tables, modes) = (A::tables(&state.handle), &state.modes);
        let depth = modes.outer().len();
        let packed = modes.outer().map(|(mode, opened_at)| {
            ((base + at).saturating_sub(opened_at) as u64) << MODE_BITS | u64::from(mode)
        });
        #[cfg(feature = "alloc")]
        let frames = packed.collect();
        #[cfg(not(feature = "alloc"))]
        let frames = {
            let len = tables.buffer_lengths().frames;
            let mut frames = A::Frames::with_len(len);
            for (index, frame) in packed.enumerate() {
                frames.store(index, frame);
            }
            frames
        };
        let memory = Memory {
            mode: modes.current,
            depth,
            began_inside: modes.began_inside,
            fault: modes.fault,
            follow_up: state.follow_up,
            history: state.history,
            tried_modes: state.retries.modes_at(base + at),
            ending: state.ending,
            context: tables.context_at(text.raw_bytes(), at).0,
        };
        Self {
            #[cfg(feature = "alloc")]
            behind: Behind::new(text, at - memory.open_match_len()..at),
            memory,
            frames,
            rules: PhantomData,
        }
    }

    /// The state of a lexer that resumes. `opener` says where a mode was opened, given how far back.
    pub(crate) fn state(&self, handle: A::Handle, opener: impl Fn(usize) -> usize) -> State<A> {
        let mut state = State::<A>::new(handle, 0);
        for &frame in self.frames() {
            state.modes.current = frame as u16;
            state.modes.push(0, opener((frame >> MODE_BITS) as usize));
        }
        let memory = &self.memory;
        state.modes.current = memory.mode;
        state.modes.began_inside = memory.began_inside;
        state.modes.fault = memory.fault;
        state.follow_up = memory.follow_up;
        state.history = memory.history;
        state.retries = Retries::in_modes(memory.tried_modes, opener(0));
        state.ending = memory.ending;
        state
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn behind(&self) -> &Behind {
        &self.behind
    }

    fn frames(&self) -> &[u64] {
        &self.frames.as_ref()[..self.memory.depth]
    }

    fn outer_modes(&self) -> impl Iterator<Item = u16> + '_ {
        self.frames().iter().map(|&frame| frame as u16)
    }
}

impl Memory {
    fn open_match_len(&self) -> usize {
        self.follow_up.map_or(0, |follow_up| follow_up.match_len)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// What [`resume`](Self::resume) needs in order to go on from the end of the current token.
    pub fn snapshot(&self) -> LexerSnapshot<T::Storage> {
        LexerSnapshot::new(&self.state, self.text, self.base, self.end)
    }

    /// Goes on from `offset` as the lexer did that gave `snapshot`. The extras stay as they are, and
    /// anchors see the text before `offset`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end or inside a character. Also if a `then` function has yet to
    /// finish with its match, and the text before `offset` has no room for that match.
    #[must_use]
    #[track_caller]
    pub fn resume(mut self, offset: usize, snapshot: &LexerSnapshot<T::Storage>) -> Self {
        if !self.move_to(offset) {
            return self;
        }
        let match_start = self.end.checked_sub(snapshot.memory.open_match_len());
        assert!(
            match_start.is_some_and(|start| self.text.is_boundary(start)),
            "the snapshot is of a match with `then`, which is not in the text before offset {offset}"
        );
        // An edit may have moved an opener, but an error's span must still be one of this text.
        let (text, base, end) = (self.text, self.base, self.end);
        let opener = |distance| base + text.find_boundary(end.saturating_sub(distance));
        self.state = snapshot.state(self.state.handle, opener);
        if self.end < self.text.len() {
            // The snapshot may be from the end of a text that has grown since.
            self.state.ending = Ending::UnclosedMode;
        }
        self
    }
}

impl<A: Automaton> Clone for LexerSnapshot<A> {
    fn clone(&self) -> Self {
        Self {
            memory: self.memory.clone(),
            frames: self.frames.clone(),
            #[cfg(feature = "alloc")]
            behind: self.behind.clone(),
            rules: PhantomData,
        }
    }
}

impl<A: Automaton> PartialEq for LexerSnapshot<A> {
    fn eq(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if self.behind.open_match != other.behind.open_match {
            return false;
        }
        self.memory == other.memory && self.outer_modes().eq(other.outer_modes())
    }
}

impl<A: Automaton> Eq for LexerSnapshot<A> {}

impl<A: Automaton> Hash for LexerSnapshot<A> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.memory.hash(hasher);
        self.outer_modes().for_each(|mode| mode.hash(hasher));
    }
}

impl<A: Automaton> fmt::Debug for LexerSnapshot<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Snapshot(")?;
        f.debug_list().entries(self.outer_modes()).finish()?;
        write!(f, ", {:?})", self.memory)
    }
}
