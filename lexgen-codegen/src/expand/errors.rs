//! The functions that make a lexer's errors.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;

use super::context::{Context, at};
use super::inference;
use crate::spec::{Action, Shape, Spec};
use crate::syntax::names::fresh_name;

pub(super) fn make_error(context: &Context) -> TokenStream {
    let (lexer, lexer_type, error) = (&context.lexer, &context.lexer_type, &context.error);
    let body = match &context.spec.error_callback {
        Some(callback) => {
            let imports = context.imports();
            let error = inference::call(context, callback, inference::Place::Error, &|result| {
                at(
                    callback.span(),
                    quote!(::core::convert::Into::into(#result)),
                )
            });
            quote!(#imports #error)
        }
        None => {
            let (import, functions) = error_functions(context);
            quote!(#import #functions::make(#lexer))
        }
    };
    // Every lexer has this function, so it names what rustc would otherwise report as unused.
    let skipped = context.spec.skipped.iter();
    let mentions = skipped.map(|(variant, skip)| quote!(let _ = (Self::#variant, #skip::<Self>);));
    quote! {
        #[inline]
        fn make_error(#lexer: #lexer_type) -> #error {
            #(#mentions)*
            #body
        }
    }
}

pub(super) fn fail(context: &Context) -> TokenStream {
    let (lexer, lexer_type, error) = (&context.lexer, &context.lexer_type, &context.error);
    let (import, functions) = error_functions(context);
    let given = fresh_name("error", &context.taken);
    let located = quote!(#functions::locate(#lexer, #given));
    let both = quote!(#lexer: #lexer_type, #given: #error);
    let spec = context.spec;
    let remember = (spec.kinds.is_some() && callbacks_give_messages(spec))
        .then(|| quote!(#functions::remember(#lexer, &#given);));
    let ok = quote!(::core::result::Result::Ok);
    let variant = spec.error_variant.as_ref();
    let (parameters, body) = match variant.map(|variant| (&variant.name, &variant.shape)) {
        None => (both, quote!(#import ::core::result::Result::Err(#located))),
        Some((name, &Shape::Payload { span, is_reference })) if !is_reference => {
            let value = at(span, quote!(::core::convert::Into::into(#located)));
            (both, quote!(#import #remember #ok(Self::#name(#value))))
        }
        Some((name, shape)) => {
            let (own, token) = match *shape {
                Shape::Payload { span, .. } => {
                    let slice = at(span, quote!(#lexer.slice()));
                    (quote!(#lexer), quote!(Self::#name(#slice)))
                }
                _ => (quote!(_), quote!(Self::#name)),
            };
            match remember {
                Some(remember) => (both, quote!(#import #remember #ok(#token))),
                None => (quote!(#own: #lexer_type, _: #error), quote!(#ok(#token))),
            }
        }
    };
    quote! {
        #[inline]
        fn fail(#parameters) -> ::core::result::Result<Self, #error> {
            #body
        }
    }
}

/// Whether an error of this lexer can have a message.
pub(super) fn has_messages(spec: &Spec) -> bool {
    let parses_field = |action: &Action| match action.variant.as_ref().map(|it| &it.shape) {
        Some(Shape::Struct(fields)) => fields.iter().any(|it| !it.borrows),
        _ => false,
    };
    !spec.rules.messages.is_empty()
        || spec.actions.iter().any(parses_field)
        || callbacks_give_messages(spec)
}

/// Whether a callback can return an error that has a message, which only the default type has.
fn callbacks_give_messages(spec: &Spec) -> bool {
    spec.error.is_none() && spec.has_callbacks()
}

/// The type that has `make` and `locate`, after the import that it needs for a user's error type.
fn error_functions(context: &Context) -> (Option<TokenStream>, TokenStream) {
    let (spec, private, error) = (context.spec, &context.private, &context.error);
    let import = quote!(use #private::UserErrorType as _;);
    (
        spec.error.is_some().then_some(import),
        quote!(#private::ErrorType::<#error>),
    )
}
