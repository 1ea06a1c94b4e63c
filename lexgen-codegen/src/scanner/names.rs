//! Keeps generated variables apart from the user's names. Under `use Token::*`, a lower-case variant
//! would turn a `let` of its name into a pattern.

use automata_core::hashed::Interner;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const PARAMETERS: [&str; 5] = ["extras", "input", "at", "mode", "partial"];

/// The parameters of `scan`, and the start of a body in which any lower-case name can be bound.
pub(super) fn free(variants: &[Ident]) -> ([Ident; 5], TokenStream) {
    let mut body = TokenStream::new();
    let mut taken = Interner::default();
    for variant in variants {
        taken.insert(variant.to_string());
        if variant.to_string().starts_with(char::is_lowercase) {
            // A function hides the variant, and may itself be hidden by a variable.
            body.extend(quote!(fn #variant() {}));
        }
    }
    let parameters = PARAMETERS.map(|wanted| {
        let name = fresh_name(wanted, &taken);
        let wanted = Ident::new(wanted, Span::call_site());
        if name != wanted {
            body.extend(quote!(let mut #wanted = #name;));
        }
        name
    });
    (parameters, body)
}

/// `wanted`, with as many `_` after it as make it differ from all of `taken`.
pub(crate) fn fresh_name(wanted: &str, taken: &Interner<String>) -> Ident {
    let mut name = wanted.to_owned();
    while taken.find(&name).is_some() {
        name.push('_');
    }
    Ident::new(&name, Span::call_site())
}
