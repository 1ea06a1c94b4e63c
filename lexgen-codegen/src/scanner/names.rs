//! Keeps the scanner's variables apart from lower-case variants, which `use Token::*` would turn
//! its `let`s into patterns for.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const PARAMETERS: [&str; 5] = ["extras", "input", "at", "mode", "partial"];

/// The parameters of `scan`, and the start of a body in which any lower-case name can be bound.
pub(super) fn free(variants: &[Ident]) -> ([Ident; 5], TokenStream) {
    let mut body = TokenStream::new();
    for variant in variants {
        if variant.to_string().starts_with(char::is_lowercase) {
            // A function hides the variant, and may itself be hidden by a variable.
            body.extend(quote!(fn #variant() {}));
        }
    }
    let parameters = PARAMETERS.map(|wanted| {
        let mut name = wanted.to_owned();
        while variants.iter().any(|variant| *variant == name) {
            name.push('_');
        }
        let [wanted, name] = [wanted, &name].map(|it| Ident::new(it, Span::call_site()));
        if name != wanted {
            body.extend(quote!(let mut #wanted = #name;));
        }
        name
    });
    (parameters, body)
}
