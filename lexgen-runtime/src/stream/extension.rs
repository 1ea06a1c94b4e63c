//! An `until`, `take` or `join` that a stream is in the middle of.
//!
//! It waits as part of the open token, so the limit on tokens holds for it. The user's `take`
//! function has run, once, and nothing else of the rule happens before the end is found.

use alloc::vec::Vec;

use super::text::Text;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::engine::exact::Match;
use crate::engine::memo::Memo;
use crate::error::ErrorKind;
use crate::extension::Goal;
use crate::lex::Lex;
use crate::lexer::Lexer;

pub(super) struct OpenExtension<M: Automaton> {
    pub(super) outcome: Outcome,
    /// What the goal came to, once it is reached.
    pub(super) result: Result<(), ErrorKind>,
    goal: Goal<M>,
    /// A copy, as the text of the groups moves between chunks.
    closer: Vec<u8>,
}

impl<M: Automaton> OpenExtension<M> {
    /// The extension of the lexer's current match, if its rule has one.
    pub(super) fn of<'s, T>(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Self>
    where
        T: Lex<'s, Storage = M>,
    {
        let mut open = None;
        lexer.with_extension(outcome, |lexer, extension| {
            open = Some(Self {
                outcome,
                result: Ok(()),
                goal: lexer.goal(outcome, extension),
                closer: extension.closer().concat(),
            });
        });
        open
    }

    /// Reads on, as the exact engine's `resume` does.
    pub(super) fn resume<S: Text + ?Sized>(
        &mut self,
        engine: (&M::Handle, &mut Memo<M::Facts>),
        text: &S,
        start: usize,
        complete: bool,
    ) -> Option<Match> {
        let (end, result) = (self.goal).resume(&[&self.closer], engine, text, start, complete)?;
        self.result = result;
        let outcome = result.map_or(Outcome::ERROR, |()| self.outcome);
        Some(Match { outcome, end })
    }
}
