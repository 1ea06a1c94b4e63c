//! The enum of a lexer's modes.

use automata_core::CollectVec;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::context::{Context, at, dispatch};
use crate::spec::Spec;
use crate::syntax::names::fresh_name;
use lexgen_compiler::rules::ModeId;

/// The type of the lexer's modes, and the items that define it.
pub(super) fn expand(context: &Context) -> (TokenStream, Option<TokenStream>) {
    let Context { spec, private, .. } = context;
    let index = fresh_name("index", &context.taken);
    let arms = spec
        .modes
        .iter()
        .enumerate()
        .map_vec(|(id, mode)| (id, quote!(Self::#mode)));
    let Some((index, from_index)) = dispatch(&index, quote!(#index), arms) else {
        return (quote!(()), None);
    };
    let (visibility, name, modes) = (&spec.visibility, name(spec), &spec.modes);
    let summary = format!(" The modes of the lexer for `{}`.", spec.name);
    let descriptions = modes.iter().enumerate().map(|(id, mode)| match ModeId(id) {
        ModeId::INITIAL => " Where lexing starts.".to_owned(),
        _ => format!(" Where the rules with `mode = {mode}` are active."),
    });
    // A mode may be named in another style, as flex's start conditions are. The user has no place to
    // allow that, so the names count as the macro's own, and a generated file allows it.
    let own = |mode: &Ident| {
        at(mode.span(), {
            let mut mode = mode.clone();
            mode.set_span(Span::call_site());
            quote!(#mode)
        })
    };
    let allowed = lints_on_names(modes);
    let modes = modes.iter().map(own);
    let items = quote! {
        #[doc = #summary]
        #allowed
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::default::Default,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash,
        )]
        #visibility enum #name {
            #[default]
            #(#[doc = #descriptions] #modes,)*
        }

        #[automatically_derived]
        impl #private::Mode for #name {
            #[inline]
            fn index(self) -> ::core::primitive::u16 {
                self as ::core::primitive::u16
            }

            #[inline]
            fn from_index(#index: ::core::primitive::u16) -> Self {
                #from_index
            }
        }
    };
    (quote!(#name), Some(items))
}

/// Only the lints that would fire are named, since a crate may forbid the others.
fn lints_on_names(modes: &[Ident]) -> Option<TokenStream> {
    let names = modes.map_vec(Ident::to_string);
    let is_odd = |name: &String| name.contains('_') || name.starts_with(char::is_lowercase);
    let is_capital = |name: &String| name.len() > 2 && name.chars().all(char::is_uppercase);
    let mut lints = Vec::new();
    if names.iter().any(is_odd) {
        lints.push(quote!(non_camel_case_types));
    }
    if names.iter().any(is_capital) {
        lints.push(quote!(clippy::upper_case_acronyms));
    }
    (!lints.is_empty()).then(|| quote!(#[allow(#(#lints),*)]))
}

/// The path of one mode.
pub(super) fn variant(spec: &Spec, id: ModeId) -> TokenStream {
    let (name, mode) = (name(spec), &spec.modes[id.0]);
    quote!(#name::#mode)
}

fn name(spec: &Spec) -> Ident {
    format_ident!("{}Mode", spec.name)
}
