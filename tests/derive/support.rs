use std::fmt::Debug;

use lexgen::{Error, ErrorKind, Lex, Span};

/// Expects these items, each with its text.
#[track_caller]
pub(crate) fn check<'s, T>(input: &'s str, expected: &[(Result<T, T::Error>, &str)])
where
    T: Lex<'s, Source = str, Extras: Default> + Debug + PartialEq,
{
    let items = T::lexer(input).spanned();
    let items: Vec<_> = items.map(|(item, span)| (item, &input[span])).collect();
    assert_eq!(items, expected);
}

pub(crate) fn rejected<T>(span: Span) -> Result<T, Error> {
    Err(Error::new(ErrorKind::Rejected, span))
}

pub(crate) fn unrecognized<T>(span: Span) -> Result<T, Error> {
    Err(Error::new(ErrorKind::Unrecognized, span))
}

pub(crate) fn failed<T>(kind: ErrorKind, span: Span) -> Result<T, Error> {
    Err(Error::new(kind, span))
}
