//! Defaults for the types that a user's closure leaves open.
//!
//! `|lex| Ok(lex.slice().parse::<u8>()? / 2)` returns a `Result` with any error type, and Rust has no
//! defaults for inference. But a method call does settle open types, if that makes an inherent method
//! apply. So once rustc knows all that it can about the result, generated code calls these methods.
//! Where the type is already another, the call goes to [`NoDefault`], and changes nothing.

use core::marker::PhantomData;

use crate::callback::FilterResult;
use crate::lex::Lex;
use crate::lexer::Lexer;

/// The type `R` that a closure returns, in a lexer of tokens `T` and errors `E`.
pub struct Returned<R, T, E>(PhantomData<(R, T, E)>);

impl<R, T, E> Returned<R, T, E> {
    /// Names the type of `result`, which may borrow from the lexer.
    #[inline(always)]
    pub fn of(_result: &R) -> Self {
        Self(PhantomData)
    }

    /// Puts the type that `variant` holds in the place of the error, for [`Returned::default_whole`].
    #[inline(always)]
    pub fn for_payload<P>(&self, _variant: fn(P) -> T) -> Returned<R, T, P> {
        Returned(PhantomData)
    }
}

/// [`Returned::of`], as the files of 0.1.1 call it.
#[inline(always)]
pub fn returned<'s, T: Lex<'s>, R>(_: &Lexer<'s, T>, _result: &R) -> Returned<R, T, T::Error> {
    Returned(PhantomData)
}

macro_rules! defaults {
    ($($(#[$doc:meta])* $name:ident: <$($open:ident)?> $result:ty;)*) => {
        $(impl<T, E, $($open)?> Returned<$result, T, E> {
            $(#[$doc])*
            #[inline(always)]
            pub fn $name(&self) {}
        })*

        /// The same methods, for a result to which a default does not apply.
        pub trait NoDefault {$(
            $(#[$doc])*
            #[inline(always)]
            fn $name(&self) {}
        )*}
    };
}

defaults! {
    /// The whole result is the lexer's error.
    default_whole: <> E;
    /// The error is the lexer's.
    default_error: <P> Result<P, E>;
    /// There is no value.
    default_value: <F> Result<(), F>;
    /// The error is the lexer's.
    default_filter_error: <P> FilterResult<P, E>;
    /// There is no value.
    default_filter_value: <F> FilterResult<(), F>;
    /// A `then` function gives plain tokens.
    default_item: <> Option<T>;
    /// The error of a `then` function is the lexer's.
    default_item_error: <> Option<Result<T, E>>;
}

impl<R, T, E> NoDefault for Returned<R, T, E> {}
