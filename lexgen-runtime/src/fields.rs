//! Fills the fields of a struct variant with the text of named groups.

use core::str::FromStr;

use crate::cause::{Cause, Detail, FieldFault, Reason};
use crate::error::Error;
use crate::lex::{Lex, Step};
use crate::lexer::Lexer;
use crate::source::sealed::Raw;
use crate::source::{Source, Span};

/// The token that `fill` makes, or a refusal if one of its fields could not be filled.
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
pub fn parse<S: Raw + ?Sized, F: FromStr>(
    text: &S,
    group: Option<&Span>,
) -> Result<F, Failure<F::Err>> {
    let text = group.and_then(|span| text.text_in(span.clone()));
    let parsed = text.ok_or(Failure::NotUtf8)?.parse();
    parsed.map_err(Failure::Refused)
}

/// An `Option` field that is parsed, if the group took part in the match.
#[inline]
pub fn parse_optional<S: Raw + ?Sized, F: FromStr>(
    text: &S,
    group: Option<&Span>,
) -> Result<Option<F>, Failure<F::Err>> {
    group.map(|_| parse(text, group)).transpose()
}

/// [`parse`], as the files of 0.1.1 call it.
#[inline]
pub fn parsed<S: Raw + ?Sized, F: FromStr>(text: &S, group: Option<Span>) -> Option<F> {
    parse(text, group.as_ref()).ok()
}

/// Why a field did not parse.
///
/// Generated code calls `failure.reason()`. An inherent method comes before a trait's, so the errors
/// that [`Error`] knows give their reason, and any other type goes to [`AnyFailure`].
pub enum Failure<E> {
    /// The group's bytes are no text.
    NotUtf8,
    /// `FromStr` gave this error.
    Refused(E),
}

impl<E: Into<Error>> Failure<E> {
    /// The reason that the error gives.
    pub fn reason(self) -> Reason {
        let Self::Refused(error) = self else {
            return Reason::NotUtf8;
        };
        match error.into().cause().detail {
            Detail::Reason(reason) => reason,
            Detail::Message(_) | Detail::Field(_) => Reason::Unknown,
        }
    }
}

/// `Failure::reason` for an error of any type.
pub trait AnyFailure {
    /// What is known without a look at the error.
    fn reason(self) -> Reason;
}

impl<E> AnyFailure for Failure<E> {
    fn reason(self) -> Reason {
        match self {
            Self::NotUtf8 => Reason::NotUtf8,
            Self::Refused(_) => Reason::Unknown,
        }
    }
}

/// Refuses the match, because the text of `group` did not parse. `field` is from [`Cause::field`].
#[inline]
pub fn refuse<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    field: &'static Cause,
    group: Option<Span>,
    reason: Reason,
) -> Step<T, T::Error> {
    let in_token = group.map(|span| span.start - lexer.start..span.end - lexer.start);
    let fault = in_token.and_then(|span| FieldFault::new(reason, &span));
    lexer.state.cause = fault.map_or(reason.cause(), |_| field);
    lexer.state.field = fault.unwrap_or(FieldFault::NONE);
    Step::Described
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
