//! Fills the fields of a struct variant with the text of named groups.

use core::str::FromStr;

use crate::lex::Step;
use crate::source::sealed::Raw;
use crate::source::{Source, Span};

/// The token that `fill` makes, or a refusal if one of its fields could not be parsed.
#[inline(always)]
pub fn token<T, E>(fill: impl FnOnce() -> Option<T>) -> Step<T, E> {
    fill().map_or(Step::Rejected, Step::Token)
}

/// A field that borrows the group's text.
#[inline]
pub fn borrowed<'s, S, F>(text: &'s S, group: Option<Span>) -> Option<F>
where
    S: Source + ?Sized,
    F: From<S::Slice<'s>>,
{
    text.slice(group?).map(F::from)
}

/// The group's text for the closer of an `until`; none if the group took no part.
#[inline]
pub fn bytes<'s, S: Raw + ?Sized>(text: &'s S, group: Option<&Span>) -> &'s [u8] {
    group.map_or(&[], |span| &text.raw_bytes()[span.start..span.end])
}

/// A field that is parsed from the group's text.
#[inline]
pub fn parsed<S: Raw + ?Sized, F: FromStr>(text: &S, group: Option<Span>) -> Option<F> {
    text.text_in(group?)?.parse().ok()
}

/// An `Option` field, which `convert` fills if the group took part in the match.
#[inline]
pub fn optional<'s, S: ?Sized, F>(
    text: &'s S,
    group: Option<Span>,
    convert: impl FnOnce(&'s S, Option<Span>) -> Option<F>,
) -> Option<Option<F>> {
    match group {
        Some(_) => convert(text, group).map(Some),
        None => Some(None),
    }
}
