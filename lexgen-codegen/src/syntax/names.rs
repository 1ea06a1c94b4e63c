//! Identifiers: finding the user's, making fresh ones, and passing them to the compiler and back.

use automata_core::hashed::Interner;
use lexgen_compiler::diagnostic::{Name, Origin};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::format_ident;

pub(crate) fn name_of(ident: &Ident) -> Name {
    Name {
        text: ident.to_string(),
        origin: ident.span().into(),
    }
}

pub(crate) fn ident_of(name: &Name) -> Ident {
    format_ident!("{}", name.text, span = span_of(&name.origin))
}

/// This front end gives the compiler no origins but spans.
pub(crate) fn span_of(origin: &Origin) -> Span {
    origin.get().unwrap_or_else(Span::call_site)
}

/// Adds the identifiers in `tokens` to `words`.
pub(crate) fn collect_words(tokens: TokenStream, words: &mut Interner<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect_words(group.stream(), words),
            TokenTree::Ident(word) => drop(words.insert(word.to_string())),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}

/// The name of a generated variable beside the user's code. A variable cannot have the name of a
/// static or a constant that is in scope, and a macro cannot see those, so it takes a reserved one.
pub(crate) fn fresh_name(wanted: &str, taken: &Interner<String>) -> Ident {
    unused_name(&format!("__{wanted}"), taken)
}

/// `wanted`, with as many `_` after it as make it differ from all of `taken`.
pub(crate) fn unused_name(wanted: &str, taken: &Interner<String>) -> Ident {
    let mut name = wanted.to_owned();
    while taken.find(&name).is_some() {
        name.push('_');
    }
    Ident::new(&name, Span::call_site())
}
