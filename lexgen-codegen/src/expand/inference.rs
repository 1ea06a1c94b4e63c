//! Settles the types that a user's closure leaves open; see the runtime's `inference`.

use automata_core::CollectVec;
use automata_core::hashed::Interner;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::context::Context;
use crate::spec::{Callback, Form};
use crate::syntax::names::{collect_words, fresh_name};

/// A word that can leave a type open, and the methods that settle it.
pub(super) type Defaults = [(&'static str, &'static [&'static str])];

pub(super) const IN_RULE: &Defaults = &[
    ("Ok", &["default_error"]),
    ("Err", &["default_error", "default_value"]),
    (
        "FilterResult",
        &["default_filter_error", "default_filter_value"],
    ),
];

pub(super) const IN_FOLLOW_UP: &Defaults =
    &[("None", &["default_item"]), ("Ok", &["default_item_error"])];

/// Calls `callback`, and gives its result to the code that `consume` writes.
pub(super) fn call(
    context: &Context,
    callback: &Callback,
    defaults: &Defaults,
    consume: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let mut words = Interner::default();
    if let Form::Closure { body, .. } = &callback.form {
        collect_words(body.clone(), &mut words);
    }
    let mut methods = Vec::new();
    for &(word, names) in defaults {
        if words.find(word).is_some() {
            methods.append(&mut names.map_vec(|it| Ident::new(it, Span::call_site())));
        }
    }
    let call = context.call(callback);
    if methods.is_empty() {
        return consume(call);
    }
    let name = |it| fresh_name(it, &context.taken);
    let (result, returned, step) = (name("result"), name("returned"), name("step"));
    let Context { rt, error, .. } = context;
    let consumed = consume(quote!(#result));
    quote!({
        use #rt::NoDefault as _;
        let #result = #call;
        let #returned = #rt::Returned::<_, Self, #error>::of(&#result);
        let #step = #consumed;
        #(#returned.#methods();)*
        #step
    })
}
