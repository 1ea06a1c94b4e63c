//! All the items of an input, in one buffer.

use std::fmt;
use std::iter::FusedIterator;

use lexgen_runtime::{self as rt, Span};

use crate::error::Error;
use crate::ids::RuleId;
use crate::token::{ByEncoding, Token, either};

type Buffer<S> = rt::Tokens<Token<S>, Error>;
type BufferIter<'a, S> = rt::TokensIter<'a, Token<S>, Error>;
type Item = (Result<RuleId, Error>, Span);

/// The tokens and errors of one input, from [`Lexer::tokenize`](crate::Lexer::tokenize).
///
/// A token takes 12 bytes. Offsets past 4 GiB are right; only a single token longer than that is
/// refused, with a panic.
#[derive(Clone)]
pub struct Tokens(ByEncoding<Buffer<str>, Buffer<[u8]>>);

/// The iterator of [`Tokens::iter`].
#[derive(Clone)]
pub struct TokensIter<'a>(ByEncoding<BufferIter<'a, str>, BufferIter<'a, [u8]>>);

#[inline]
fn owned<S: ?Sized>((item, span): (Result<&Token<S>, &Error>, Span)) -> Item {
    (item.map(|token| token.id).map_err(Error::clone), span)
}

impl Tokens {
    /// An empty buffer. It allocates nothing until it is filled.
    #[must_use]
    pub const fn new() -> Self {
        Self(ByEncoding::Text(Buffer::new()))
    }

    /// The number of tokens and errors.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        either!(&self.0, tokens => tokens.len())
    }

    /// Whether there are no tokens and no errors.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token or error at `index`, with its span.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<(Result<RuleId, Error>, Span)> {
        either!(&self.0, tokens => tokens.get(index).map(owned))
    }

    /// The tokens and errors in order, with their spans.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> TokensIter<'_> {
        TokensIter(either!(map &self.0, tokens => tokens.iter()))
    }

    /// The errors in order, with their spans, without passing over the tokens.
    pub fn errors(&self) -> impl Iterator<Item = (&Error, Span)> {
        let mut errors = either!(map &self.0, tokens => tokens.errors());
        std::iter::from_fn(move || either!(&mut errors, errors => errors.next()))
    }

    /// Frees the memory that only filling the buffer again would use.
    pub fn shrink_to_fit(&mut self) {
        either!(&mut self.0, tokens => tokens.shrink_to_fit());
    }

    pub(crate) fn for_text(&mut self) -> &mut Buffer<str> {
        match self.0 {
            ByEncoding::Text(ref mut tokens) => tokens,
            ByEncoding::Bytes(_) => {
                self.0 = ByEncoding::Text(Buffer::new());
                self.for_text()
            }
        }
    }

    pub(crate) fn for_bytes(&mut self) -> &mut Buffer<[u8]> {
        match self.0 {
            ByEncoding::Bytes(ref mut tokens) => tokens,
            ByEncoding::Text(_) => {
                self.0 = ByEncoding::Bytes(Buffer::new());
                self.for_bytes()
            }
        }
    }
}

impl Default for Tokens {
    fn default() -> Self {
        Self::new()
    }
}

impl PartialEq for Tokens {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl Eq for Tokens {}

impl fmt::Debug for Tokens {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

impl<'a> IntoIterator for &'a Tokens {
    type Item = (Result<RuleId, Error>, Span);
    type IntoIter = TokensIter<'a>;

    fn into_iter(self) -> TokensIter<'a> {
        self.iter()
    }
}

impl Iterator for TokensIter<'_> {
    type Item = (Result<RuleId, Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Item> {
        either!(&mut self.0, items => items.next().map(owned))
    }

    fn nth(&mut self, n: usize) -> Option<Item> {
        either!(&mut self.0, items => items.nth(n).map(owned))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        either!(&self.0, items => items.size_hint())
    }
}

impl DoubleEndedIterator for TokensIter<'_> {
    fn next_back(&mut self) -> Option<Item> {
        either!(&mut self.0, items => items.next_back().map(owned))
    }
}

impl ExactSizeIterator for TokensIter<'_> {}

impl FusedIterator for TokensIter<'_> {}

impl fmt::Debug for TokensIter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
