//! Settles the types that a user's closure leaves open; see the runtime's `inference`.

use automata_core::hashed::Interner;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

use super::context::{Context, at};
use crate::spec::{Callback, Form, Shape, Variant};
use crate::syntax::names::{collect_words, fresh_name};

/// What a callback is for.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    /// The match of a rule, which has this variant unless it is a skip.
    Rule(Option<&'a Variant>),
    /// A `then` or a `before`.
    FollowUp,
    /// An `error(T, callback)`.
    Error,
}

/// A word that can leave a type open, and the methods that settle it.
type Defaults = [(&'static str, &'static [&'static str])];

const IN_RULE: &Defaults = &[
    ("Ok", &["default_error"]),
    ("Err", &["default_error", "default_value"]),
    ("into", &["default_error", "default_value"]),
    (
        "FilterResult",
        &["default_filter_error", "default_filter_value"],
    ),
];

const IN_FOLLOW_UP: &Defaults = &[
    ("None", &["default_item"]),
    ("Ok", &["default_item_error"]),
    ("Err", &["default_item_error"]),
];

/// Functions that return whatever type is wanted of them, and so can leave a closure's whole result open.
const CONVERSIONS: [&str; 4] = ["into", "try_into", "default", "collect"];

/// Calls `callback`, and gives its result to the code that `consume` writes.
pub(super) fn call(
    context: &Context,
    callback: &Callback,
    place: Place<'_>,
    consume: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let methods = settling_calls(callback, place);
    let call = context.call(callback);
    if methods.is_empty() {
        return consume(call);
    }
    let name = |it| fresh_name(it, &context.taken);
    let (result, returned, step) = (name("result"), name("returned"), name("step"));
    let Context { rt, error, .. } = context;
    let consumed = consume(at(callback.span(), quote!(#result)));
    quote!({
        use #rt::NoDefault as _;
        let #result = #call;
        let #returned = #rt::Returned::<_, Self, #error>::of(&#result);
        let #step = #consumed;
        #(#returned.#methods;)*
        #step
    })
}

/// The calls of methods that settle what `callback` may leave open, in order.
fn settling_calls(callback: &Callback, place: Place<'_>) -> Vec<TokenStream> {
    let mut words = Interner::default();
    if let Form::Closure { body, .. } = &callback.form {
        collect_words(body.clone(), &mut words);
    }
    let (whole, defaults): (_, &Defaults) = match place {
        Place::Rule(Some(Variant {
            name,
            shape: Shape::Payload { .. },
        })) => (
            Some(quote!(for_payload(Self::#name).default_whole())),
            IN_RULE,
        ),
        Place::Rule(_) => (None, IN_RULE),
        Place::FollowUp => (None, IN_FOLLOW_UP),
        Place::Error => (Some(quote!(default_whole())), &[]),
    };
    let mut calls = Vec::new();
    if CONVERSIONS.iter().any(|&word| words.find(word).is_some()) {
        calls.extend(whole);
    }
    for &(word, methods) in defaults {
        if words.find(word).is_some() {
            for method in methods {
                let method = Ident::new(method, Span::call_site());
                calls.push(quote!(#method()));
            }
        }
    }
    calls
}
