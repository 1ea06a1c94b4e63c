//! Fills the fields of a struct variant from the named groups of its rule.

use automata_core::CollectVec;
use lexgen_compiler::captures::GroupFinder;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::context::{Context, at};
use crate::scanner;
use crate::spec::{Action, Field};
use crate::syntax::names::fresh_name;

/// A field, and the variables that hold its group's span and its parsed value.
struct Filled<'a> {
    field: &'a Field,
    group: Ident,
    value: Ident,
}

/// The step of a rule whose groups fill the `fields` of `variant`.
pub(super) fn step(
    context: &Context,
    action: &Action,
    variant: &Ident,
    fields: &[Field],
    finder: &GroupFinder,
) -> TokenStream {
    let Context { lexer, rt, .. } = context;
    let name = |it: &str| fresh_name(it, &context.taken);
    let (text, span, program) = (name("text"), name("span"), name("finder"));
    let filled = fields.iter().enumerate().map_vec(|(index, field)| Filled {
        field,
        group: name(&format!("group_{index}")),
        value: name(&format!("value_{index}")),
    });
    let values = filled.iter().map(|it| {
        let Filled {
            field,
            group,
            value,
        } = it;
        let value = match (field.borrows, field.is_optional) {
            (false, _) => quote!(#value),
            (true, false) => quote!(#rt::fields::borrowed(#text, #group)?),
            (true, true) => quote!(#rt::fields::optional(#text, #group, #rt::fields::borrowed)?),
        };
        let (name, value) = (&field.name, at(field.span, value));
        quote!(#name: #value)
    });
    let token = quote! {
        #rt::fields::token(|| ::core::option::Option::Some(Self::#variant { #(#values),* }))
    };
    let parsed = filled.iter().filter_vec(|it| !it.field.borrows);
    let step = after_parsing(context, &text, &parsed, token);

    let groups = filled.iter().map(|it| &it.group);
    let others = (finder.groups > fields.len()).then(|| quote!(, ..));
    let matched = match context.spec.rules[action.rule].extension {
        Some(_) => quote!(pattern_in_text),
        None => quote!(match_in_text),
    };
    let finder = scanner::group_finder(finder, &context.private);
    quote! {
        let (#text, #span) = #rt::#matched(#lexer);
        let #program = #finder;
        let [#(#groups),* #others] = #program.find(#text, #span);
        #step
    }
}

/// `token` if all of `parsed` parse, and otherwise the refusal of the first that does not.
fn after_parsing(
    context: &Context,
    text: &Ident,
    parsed: &[&Filled<'_>],
    token: TokenStream,
) -> TokenStream {
    if parsed.is_empty() {
        return token;
    }
    let Context { lexer, rt, .. } = context;
    let result = quote!(::core::result::Result);
    let failure = fresh_name("failure", &context.taken);
    let attempts = parsed.iter().map(|Filled { field, group, .. }| {
        let parse = match field.is_optional {
            true => quote!(parse_optional),
            false => quote!(parse),
        };
        at(
            field.span,
            quote!(#rt::fields::#parse(#text, #group.as_ref())),
        )
    });
    let values = parsed.iter().map(|it| &it.value);
    let refusals = parsed.iter().enumerate().map(|(index, it)| {
        let earlier = parsed[..index].iter().map(|_| quote!(_));
        let (name, group) = (it.field.group(), &it.group);
        quote! {
            (#(#earlier,)* #result::Err(#failure), ..) => #rt::fields::refuse(
                #lexer,
                const { &#rt::Cause::field(#name) },
                #group,
                #failure.reason(),
            ),
        }
    });
    // The token's arm comes first. It settles the types of the failures, and `reason` depends on those.
    quote!({
        use #rt::fields::AnyFailure as _;
        match (#(#attempts,)*) {
            (#(#result::Ok(#values),)*) => #token,
            #(#refusals)*
        }
    })
}
