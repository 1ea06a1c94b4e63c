//! Makes other versions of the enum `Token` in a source file.

use anyhow::{Context, Result};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Item, ItemEnum, Token, Variant, parse_quote};

use bench_specs::rust::Derive;

/// The file with its enum on the `vector` back end.
pub fn on_vector(source: &str) -> Result<String> {
    let mut file = syn::parse_file(source)?;
    let option = parse_quote!(#[lexgen(backend = "vector")]);
    token_enum(&mut file)?.attrs.push(option);
    Ok(file.into_token_stream().to_string())
}

/// The file with what the cursor needs: a kind, an `#[error]` variant and an `#[eof]` variant.
pub fn for_cursor(source: &str) -> Result<String> {
    let mut file = syn::parse_file(source)?;
    let tokens = token_enum(&mut file)?;
    tokens.attrs.push(parse_quote!(#[lexgen(kind = Self)]));
    tokens.variants.push(parse_quote!(
        #[error]
        CursorError
    ));
    let is_end = |variant: &&Variant| variant.attrs.iter().any(|it| it.path().is_ident("eof"));
    let own_end = tokens
        .variants
        .iter()
        .find(is_end)
        .map(|it| it.ident.clone());
    let has_own_end = own_end.is_some();
    let end = own_end.unwrap_or_else(|| parse_quote!(CursorEnd));
    if !has_own_end {
        tokens.variants.push(parse_quote!(#[eof] #end));
    }
    let source = quote! {
        #file
        pub const END: Token = Token::#end;
        pub const ITERATOR_GIVES_END: bool = #has_own_end;
    };
    Ok(source.to_string())
}

/// The rules alone of an enum that is written for logos: it has no payloads, callbacks, extras or
/// error type. A rule whose callback is `logos::skip` becomes a plain skip.
pub fn rules_alone(source: &str, derive: Derive) -> Result<String> {
    let mut file = syn::parse_file(source)?;
    let tokens = token_enum(&mut file)?;
    let mut options = Vec::new();
    for attribute in tokens.attrs.iter().filter(|it| it.path().is_ident("logos")) {
        let option = &attribute.meta.require_list()?.tokens;
        let name = option.clone().into_iter().next().map(|it| it.to_string());
        if matches!(name.as_deref(), Some("skip" | "subpattern")) {
            options.push(option.clone());
        }
    }

    let mut variants = Vec::new();
    for variant in &tokens.variants {
        let mut rules = Vec::new();
        for attribute in variant.attrs.iter().filter(|it| is_rule(it)) {
            let arguments =
                attribute.parse_args_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
            let kept = arguments.iter().filter(|it| !is_callback(it));
            let rule = attribute.path();
            if arguments.iter().any(is_skip) {
                options.push(quote!(skip(#(#kept),*)));
            } else {
                rules.push(quote!(#[#rule(#(#kept),*)]));
            }
        }
        let name = &variant.ident;
        if !rules.is_empty() {
            variants.push(quote!(#(#rules)* #name));
        }
    }

    let path: syn::Path = syn::parse_str(derive.path)?;
    let attribute: syn::Ident = syn::parse_str(derive.attribute)?;
    let source = quote! {
        #[derive(#path, Clone, Copy, Debug, PartialEq)]
        #(#[#attribute(#options)])*
        pub enum Token { #(#variants),* }
    };
    Ok(source.to_string())
}

fn token_enum(file: &mut syn::File) -> Result<&mut ItemEnum> {
    let found = file.items.iter_mut().find_map(|item| match item {
        Item::Enum(tokens) if tokens.ident == "Token" => Some(tokens),
        _ => None,
    });
    found.context("the source has no `enum Token`")
}

fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().is_ident("token") || attribute.path().is_ident("regex")
}

fn is_callback(argument: &Expr) -> bool {
    matches!(argument, Expr::Closure(_) | Expr::Path(_))
}

fn is_skip(argument: &Expr) -> bool {
    let Expr::Path(callback) = argument else {
        return false;
    };
    callback
        .path
        .segments
        .last()
        .is_some_and(|it| it.ident == "skip")
}
