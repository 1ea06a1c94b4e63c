//! The functions that make a lexer's errors.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;

use super::context::{Context, at};
use crate::spec::Shape;
use crate::syntax::names::fresh_name;

pub(super) fn make_error(context: &Context) -> TokenStream {
    let (lexer, lexer_type, error) = (&context.lexer, &context.lexer_type, &context.error);
    let body = match &context.spec.error_callback {
        Some(callback) => {
            let (imports, result) = (context.imports(), context.call(callback));
            let error = at(
                callback.span(),
                quote!(::core::convert::Into::into(#result)),
            );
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
    let variant = context.spec.error_variant.as_ref();
    let ok = quote!(::core::result::Result::Ok);
    let (parameters, body) = match variant.map(|variant| (&variant.name, &variant.shape)) {
        None => (
            quote!(#lexer: #lexer_type, #given: #error),
            quote!(#import ::core::result::Result::Err(#located)),
        ),
        Some((name, &Shape::Payload { span, is_reference })) if is_reference => {
            let slice = at(span, quote!(#lexer.slice()));
            (
                quote!(#lexer: #lexer_type, _: #error),
                quote!(#ok(Self::#name(#slice))),
            )
        }
        Some((name, &Shape::Payload { span, .. })) => {
            let value = at(span, quote!(::core::convert::Into::into(#located)));
            (
                quote!(#lexer: #lexer_type, #given: #error),
                quote!(#import #ok(Self::#name(#value))),
            )
        }
        Some((name, _)) => (quote!(_: #lexer_type, _: #error), quote!(#ok(Self::#name))),
    };
    quote! {
        #[inline]
        fn fail(#parameters) -> ::core::result::Result<Self, #error> {
            #body
        }
    }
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
