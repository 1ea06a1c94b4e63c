//! Reads an enum that is being typed.
//!
//! An editor runs the derive at each keystroke. If a half-typed variant made the whole `impl` go,
//! every use of the lexer would turn red. So the variants that do parse still get one.

use automata_core::{CollectVec, collect_vec};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{DeriveInput, Variant};

/// `item` less the variants that do not parse. `None` if the fault is not among the variants.
pub(crate) fn sound_variants(item: TokenStream) -> Option<DeriveInput> {
    let mut header = collect_vec(item);
    let body = match header.pop()? {
        TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => body.stream(),
        _ => return None,
    };
    let body = collect_vec(body);
    let variants = body
        .split(|token| matches!(token, TokenTree::Punct(it) if it.as_char() == ','))
        .filter_map_vec(|tokens| syn::parse2::<Variant>(quote!(#(#tokens)*)).ok());
    syn::parse2(quote!(#(#header)* { #(#variants),* })).ok()
}
