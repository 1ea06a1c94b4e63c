//! What a callback may return, and what the lexer makes of it.

use crate::lex::{Lex, Step};
use crate::lexer::Lexer;

/// Returned by a callback to drop its match, as if a `skip` rule had matched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token or is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Report this error, converted by `Into`.
    Error(E),
}

/// A callback that drops every match, as in `#[token(" ", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Calls a closure. Passing through here gives its parameter a type. The lifetime is named so that
/// the result may borrow from the lexer, as a function's may.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Holds the slice itself, as a variant does whose rule has no callback.
#[diagnostic::on_unimplemented(
    message = "a variant that holds `{Self}` needs a callback",
    label = "without one, it holds the matched `{S}`",
    note = "add one after the pattern, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait FromSlice<S> {
    /// The identity.
    fn from_slice(slice: S) -> Self;
}

impl<S> FromSlice<S> for S {
    #[inline(always)]
    fn from_slice(slice: S) -> S {
        slice
    }
}

/// The result of a callback for a variant that holds a `P`.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{P}` cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it can return `{P}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "an error that it returns must convert to the lexer's error type by `Into`; `.ok()` drops one that does not"
)]
pub trait PayloadResult<'s, T: Lex<'s>, P> {
    /// What the lexer does, given the variant's constructor.
    fn step(self, variant: fn(P) -> T) -> Step<T, T::Error>;
}

/// The constructor comes first, so that the field's type guides the inference of the result's.
#[inline(always)]
pub fn with_payload<'s, T: Lex<'s>, P>(
    variant: fn(P) -> T,
    result: impl PayloadResult<'s, T, P>,
) -> Step<T, T::Error> {
    result.step(variant)
}

/// The result of a callback for a variant without fields.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant without fields cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it can return `()`, `bool`, `Option<()>`, `Skip` or `Result<Skip, E>`",
    note = "or `()` or `{T}`, alone or in a `Result`, `Filter` or `FilterResult`"
)]
pub trait UnitResult<'s, T: Lex<'s>> {
    /// What the lexer does, given the variant.
    fn step(self, variant: T) -> Step<T, T::Error>;
}

/// The result of a callback for a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "a callback for a `skip` rule cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it can return `()` or `Skip`, alone or in a `Result`"
)]
pub trait SkipResult<'s, T: Lex<'s>> {
    /// What the lexer does.
    fn step(self) -> Step<T, T::Error>;
}

/// The result of a `then` or `before` function.
#[diagnostic::on_unimplemented(
    message = "a `then` or `before` function cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it can return `Option<{T}>` or `Option<Result<{T}, E>>`, and is called until `None`"
)]
pub trait FollowUpResult<'s, T: Lex<'s>> {
    /// The next item, if there is one.
    fn item(self) -> Option<Result<T, T::Error>>;
}

/// Writes one `impl` for each line `[extra parameters] Type => |result| step`.
macro_rules! results {
    ($trait:path, $variant:ident: $constructor:ty; $([$($extra:tt)*] $result:ty => |$it:pat_param| $step:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($extra)*> $trait for $result {
            #[inline(always)]
            #[allow(unused_variables)]
            fn step(self, $variant: $constructor) -> Step<T, T::Error> {
                let $it = self;
                $step
            }
        }
    )*};
}

results! {
    PayloadResult<'s, T, P>, variant: fn(P) -> T;
    [P] P => |value| Step::Token(variant(value));
    [P] Option<P> => |value| value.map(variant).map_or(Step::Rejected, Step::Token);
    [P, E: Into<T::Error>] Result<P, E> => |result| fallible(result.map(variant).map(Step::Token));
    [P] Filter<P> => |filter| filter.step_with(variant);
    [P, E: Into<T::Error>] FilterResult<P, E> => |filter| filter.step_with(variant);
}

results! {
    UnitResult<'s, T>, variant: T;
    [] () => |()| Step::Token(variant);
    [] bool => |accepts| if accepts { Step::Token(variant) } else { Step::Rejected };
    [] Option<()> => |value| value.map_or(Step::Rejected, |()| Step::Token(variant));
    [E: Into<T::Error>] Result<(), E> => |result| fallible(result.map(|()| Step::Token(variant)));
    [] Filter<()> => |filter| filter.step_with(|()| variant);
    [E: Into<T::Error>] FilterResult<(), E> => |filter| filter.step_with(|()| variant);
    [] Skip => |Skip| Step::Skip;
    [E: Into<T::Error>] Result<Skip, E> => |result| fallible(result.map(|Skip| Step::Skip));
    [] T => |token| Step::Token(token);
    [E: Into<T::Error>] Result<T, E> => |result| fallible(result.map(Step::Token));
    [] Filter<T> => |filter| filter.step_with(|token| token);
    [E: Into<T::Error>] FilterResult<T, E> => |filter| filter.step_with(|token| token);
}

// A variant that holds `()` also takes whatever a variant without fields takes.
results! {
    PayloadResult<'s, T, ()>, variant: fn(()) -> T;
    [] bool => |it| UnitResult::step(it, variant(()));
    [] Skip => |it| UnitResult::step(it, variant(()));
    [E: Into<T::Error>] Result<Skip, E> => |it| UnitResult::step(it, variant(()));
    [] T => |it| UnitResult::step(it, variant(()));
    [E: Into<T::Error>] Result<T, E> => |it| UnitResult::step(it, variant(()));
    [] Filter<T> => |it| UnitResult::step(it, variant(()));
    [E: Into<T::Error>] FilterResult<T, E> => |it| UnitResult::step(it, variant(()));
}

/// A result that carries nothing.
pub trait Nothing {}

impl Nothing for () {}

impl Nothing for Skip {}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, N: Nothing> SkipResult<'s, T> for N {
    #[inline(always)]
    fn step(self) -> Step<T, T::Error> {
        Step::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, N: Nothing, E: Into<T::Error>> SkipResult<'s, T> for Result<N, E> {
    #[inline(always)]
    fn step(self) -> Step<T, T::Error> {
        fallible(self.map(|_| Step::Skip))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>> FollowUpResult<'s, T> for Option<T> {
    #[inline]
    fn item(self) -> Option<Result<T, T::Error>> {
        self.map(Ok)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, E: Into<T::Error>> FollowUpResult<'s, T> for Option<Result<T, E>> {
    #[inline]
    fn item(self) -> Option<Result<T, T::Error>> {
        self.map(|result| result.map_err(Into::into))
    }
}

#[inline(always)]
fn fallible<T, E>(result: Result<Step<T, E>, impl Into<E>>) -> Step<T, E> {
    result.unwrap_or_else(|error| Step::Error(error.into()))
}

impl<P> Filter<P> {
    #[inline(always)]
    fn step_with<T, E>(self, variant: impl FnOnce(P) -> T) -> Step<T, E> {
        match self {
            Self::Emit(value) => Step::Token(variant(value)),
            Self::Skip => Step::Skip,
        }
    }
}

impl<P, F> FilterResult<P, F> {
    #[inline(always)]
    fn step_with<T, E>(self, variant: impl FnOnce(P) -> T) -> Step<T, E>
    where
        F: Into<E>,
    {
        match self {
            Self::Emit(value) => Step::Token(variant(value)),
            Self::Skip => Step::Skip,
            Self::Error(error) => Step::Error(error.into()),
        }
    }
}
