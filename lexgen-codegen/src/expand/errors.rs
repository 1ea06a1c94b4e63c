//! The functions that make a lexer's errors.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;

use super::{Context, at};
use crate::spec::{Dialect, Shape, Variant};

pub(super) fn error_type(context: &Context) -> TokenStream {
    let Context { spec, runtime, .. } = context;
    match (&spec.error, spec.dialect) {
        (Some(error), _) => spec.header.localize_type(error),
        (None, Dialect::Lexgen) => quote!(#runtime::Error),
        (None, Dialect::Logos) => quote!(()),
    }
}

/// `make_error` and `fail`.
pub(super) fn items(context: &Context) -> TokenStream {
    let Context {
        private,
        lexer,
        lexer_type,
        ..
    } = context;
    let error = context.own_error();
    let functions = quote!(#private::ErrorType::<#error>);
    let import = (context.spec.error.is_some() || context.spec.dialect == Dialect::Logos)
        .then(|| quote!(#[allow(unused_imports)] use #private::UserErrorType as _;));
    let make = match &context.spec.error_callback {
        Some(callback) => {
            let result = context.call(callback);
            at(
                callback.span(),
                quote!(::core::convert::Into::into(#result)),
            )
        }
        None => quote!(#import #functions::make(#lexer)),
    };
    let located = quote!(#functions::locate(#lexer, error));
    let (parameters, fail) = match &context.spec.error_variant {
        None => (
            quote!(#lexer: #lexer_type, error: #error),
            quote!(#import ::core::result::Result::Err(#located)),
        ),
        Some(Variant {
            name,
            shape:
                Shape::Payload {
                    span,
                    is_reference: true,
                },
        }) => {
            let slice = at(*span, quote!(#lexer.slice()));
            (
                quote!(#lexer: #lexer_type, _: #error),
                quote!(::core::result::Result::Ok(Self::#name(#slice))),
            )
        }
        Some(Variant {
            name,
            shape: Shape::Payload { span, .. },
        }) => {
            let value = at(*span, quote!(::core::convert::Into::into(#located)));
            (
                quote!(#lexer: #lexer_type, error: #error),
                quote!(#import ::core::result::Result::Ok(Self::#name(#value))),
            )
        }
        Some(Variant { name, .. }) => (
            quote!(_: #lexer_type, _: #error),
            quote!(::core::result::Result::Ok(Self::#name)),
        ),
    };
    quote! {
        #[inline]
        fn make_error(#lexer: #lexer_type) -> #error {
            #make
        }

        #[inline]
        fn fail(#parameters) -> ::core::result::Result<Self, #error> {
            #fail
        }
    }
}
