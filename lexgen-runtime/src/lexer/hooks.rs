//! Access to a lexer for generated actions, and for tables that are made at run time.

use super::Lexer;
use super::state::FollowUp;
use crate::automaton::Handle;
use crate::lex::Lex;
use crate::source::Span;

/// Has the lexer call [`Lex::resume`] with `id` after the current match, until that returns `None`.
#[inline]
pub fn follow_up<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, id: u32) {
    lexer.state.follow_up = Some(FollowUp { id, match_len: 0 });
}

/// The text at hand and the current match's place in it, for captures. Unlike
/// [`Lexer::source`], it may be used in a stream.
#[inline]
pub fn match_in_text<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> (&'s T::Source, Span) {
    (lexer.text, lexer.start..lexer.end)
}

/// The same for a match that has been extended, with the part that its pattern matched.
#[inline]
pub fn pattern_in_text<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> (&'s T::Source, Span) {
    let end = lexer.start + lexer.state.extended.pattern_len;
    (lexer.text, lexer.start..end)
}

/// A lexer on the tables behind `handle`.
#[inline(always)]
pub fn lexer_on<'s, T: Lex<'s>>(
    handle: Handle<'s, T>,
    source: &'s T::Source,
    extras: T::Extras,
) -> Lexer<'s, T> {
    Lexer::with_handle(source, handle, extras)
}

/// The handle that `lexer` was made with.
#[inline]
pub fn handle_of<'l, 's, T: Lex<'s>>(lexer: &'l Lexer<'s, T>) -> &'l Handle<'s, T> {
    &lexer.state.handle
}
