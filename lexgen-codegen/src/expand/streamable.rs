//! Writes the `impl Streamable`, which lets each chunk of a stream give the enum a new lifetime.

use automata_core::CollectVec;
use automata_core::hashed::Interner;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::context::Context;
use crate::syntax::names::collect_words;

/// `None` if something other than the tokens is tied to the source's lifetime.
pub(super) fn implementation(context: &Context<'_>, extras: &TokenStream) -> Option<TokenStream> {
    let Context { spec, private, .. } = context;
    let (name, header) = (&spec.name, &spec.header);
    let (source, where_clause) = (&header.source, &header.where_clause);
    let forever = Lifetime::new("'static", Span::call_site());
    let as_static = |tokens: &TokenStream| header.replace_source(tokens.clone(), &forever);
    let borrows = |tokens: &TokenStream| as_static(tokens).to_string() != tokens.to_string();

    let bare_source = source.to_token_stream().to_string();
    let parameters = header
        .parameters
        .clone()
        .filter_vec(|it| it.to_string() != bare_source);
    // Another parameter may have to outlive the source, as in `&'s T`, though no bound says so.
    let may_be_bound = |parameter: &TokenStream| !parameter.to_string().starts_with("const ");
    let mut words = Interner::default();
    collect_words(extras.clone(), &mut words);
    let extras_hold_tokens = words.find("Self").is_some();
    if !spec.may_stream
        || parameters.iter().any(borrows)
        || borrows(extras)
        || borrows(where_clause)
        || header.arguments.iter().any(borrows)
            && (extras_hold_tokens || parameters.iter().any(may_be_bound))
    {
        return None;
    }

    let arguments = header.argument_list();
    let (token, runtime) = (as_static(&arguments), &context.runtime);
    // The compiler forgets the lifetimes of what a future holds across an `.await`, and then asks for
    // the trait at any lifetime. So an impl for `'static` alone would keep the future from being `Send`.
    let any = Lifetime::new("'_", Span::call_site());
    let implementor = header.replace_source(arguments.clone(), &any);
    let parameters = (!parameters.is_empty()).then(|| quote!(<#(#parameters),*>));
    let lex = quote!(<#name #token as #runtime::Lex<'static>>);
    Some(quote! {
        #private::with_alloc! {
            #[automatically_derived]
            impl #parameters #runtime::Streamable for #name #implementor #where_clause {
                type Token<#source> = #name #arguments;
                type Text = #lex::Source;
                type StreamExtras = #lex::Extras;
                type Memory = #lex::Storage;
            }
        }
    })
}
