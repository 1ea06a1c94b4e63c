//! Tells the option `join` from a callback of that name.
//!
//! `#[regex("x", join)]` named a callback before there was such an option, and those programs must
//! keep their meaning. A macro cannot see what is in scope, so generated code lets rustc decide. It
//! looks `join` up in the user's module, with [`unless_defined`] behind that, and puts what it finds
//! in a [`BareJoin`]. If that can be called on the lexer, the inherent methods apply, and they come
//! before a trait's. Otherwise those of [`JoinOption`] do.

use core::marker::PhantomData;

use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::Source;

/// What `join` means in a module that has nothing of that name.
pub mod unless_defined {
    /// It is no callback.
    #[inline]
    pub fn join() {}
}

/// Whatever `join` means beside the lexer `L`.
pub struct BareJoin<L, F>(F, PhantomData<L>);

impl<L, F> BareJoin<L, F> {
    /// The lexer only lends its type.
    #[inline(always)]
    pub fn new(_: &L, join: F) -> Self {
        Self(join, PhantomData)
    }
}

impl<L, R, F: FnOnce(&mut L) -> R> BareJoin<L, F> {
    /// It is a callback.
    #[inline(always)]
    pub fn is_option(self) -> bool {
        drop(self);
        false
    }

    /// Runs the callback of a variant with a field.
    #[inline(always)]
    pub fn payload(self, lexer: &mut L) -> R {
        self.0(lexer)
    }

    /// Runs the callback of any other rule.
    #[inline(always)]
    pub fn unit(self, lexer: &mut L) -> R {
        self.0(lexer)
    }
}

/// The same methods for the option. They do what a rule without a callback does.
pub trait JoinOption<'s, T: Lex<'s>>: Sized {
    /// It is the option.
    #[inline(always)]
    #[allow(
        clippy::wrong_self_convention,
        reason = "it must match the inherent method"
    )]
    fn is_option(self) -> bool {
        true
    }

    /// The matched text.
    #[inline(always)]
    fn payload(self, lexer: &mut Lexer<'s, T>) -> <T::Source as Source>::Slice<'s> {
        lexer.slice()
    }

    /// Nothing.
    #[inline(always)]
    fn unit(self, _: &mut Lexer<'s, T>) {}
}

impl<'s, T: Lex<'s>, F> JoinOption<'s, T> for BareJoin<Lexer<'s, T>, F> {}
