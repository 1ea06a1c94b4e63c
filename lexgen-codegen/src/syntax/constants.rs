//! Gets any constant in a type past syn, which without `full` reads only simple expressions.
//!
//! An array's length or a generic argument that syn refuses is wrapped in a macro call, which it does
//! not look into. The wrapper comes off again in the output.

use automata_core::collect_vec;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::syntax::groups;

const WRAPPER: &str = "__lexgen_constant";

/// `None` if the enum has nothing to hide.
pub(crate) fn hide(item: &TokenStream) -> Option<TokenStream> {
    // After a `where` clause, the enum's braces could pass for a constant's.
    let mut header = collect_vec(item.clone());
    let body = TokenStream::from(header.pop()?);
    let header = groups::stream_of(header);
    match (hide_in(&header), hide_in(&body)) {
        (None, None) => None,
        (new_header, new_body) => {
            let (header, body) = (new_header.unwrap_or(header), new_body.unwrap_or(body));
            Some(quote!(#header #body))
        }
    }
}

fn hide_in(tokens: &TokenStream) -> Option<TokenStream> {
    groups::edit(tokens, &|before, group| {
        let inside = collect_vec(group.stream());
        let start = match group.delimiter() {
            Delimiter::Bracket => inside.iter().position(|token| is_one_of(";", token))? + 1,
            Delimiter::Brace if is_one_of("<,=", before?) => 0,
            _ => return None,
        };
        let (element, constant) = inside.split_at(start);
        syn::parse2::<syn::Expr>(quote!(#(#constant)*)).err()?;
        let wrapper = Ident::new(WRAPPER, Span::call_site());
        let hidden = quote!(#(#element)* #wrapper!(#(#constant)*));
        Some((group.delimiter(), hidden))
    })
}

/// Undoes [`hide`].
pub(crate) fn reveal(tokens: TokenStream) -> TokenStream {
    let revealed = groups::edit(
        &tokens,
        &|_, group| match &collect_vec(group.stream())[..] {
            [
                element @ ..,
                TokenTree::Ident(name),
                _,
                TokenTree::Group(call),
            ] if name == WRAPPER => {
                let constant = call.stream();
                Some((group.delimiter(), quote!(#(#element)* #constant)))
            }
            _ => None,
        },
    );
    revealed.unwrap_or(tokens)
}

fn is_one_of(marks: &str, token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
}
