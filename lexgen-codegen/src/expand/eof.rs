//! The function that gives the last token.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::context::Context;
use super::mode_enum;
use crate::syntax::names::ident_of;
use lexgen_compiler::rules::ModeId;

/// `eof`, if any variant is `#[eof]`.
pub(super) fn function(context: &Context) -> Option<TokenStream> {
    let (spec, lexer, lexer_type) = (context.spec, &context.lexer, &context.lexer_type);
    let mut arms: Vec<(Option<Ident>, Vec<ModeId>)> = Vec::new();
    for (mode, end) in spec.rules.ends.iter().enumerate() {
        let own = end.token.as_ref().map(ident_of);
        let variant = own.or_else(|| spec.eof_variant().cloned());
        match arms.iter_mut().find(|(other, _)| *other == variant) {
            Some((_, modes)) => modes.push(ModeId(mode)),
            None => arms.push((variant, vec![ModeId(mode)])),
        }
    }
    let token = |variant: &Option<Ident>| match variant {
        Some(variant) => quote!(::core::option::Option::Some(Self::#variant)),
        None => quote!(::core::option::Option::None),
    };
    let (parameter, body) = match &arms[..] {
        [(None, _)] => return None,
        [(variant, _)] => (quote!(_), token(variant)),
        _ => {
            let arms = arms.iter().map(|(variant, modes)| {
                let modes = modes.iter().map(|&mode| mode_enum::variant(spec, mode));
                let token = token(variant);
                quote!(#(#modes)|* => #token,)
            });
            (quote!(#lexer), quote!(match #lexer.mode() { #(#arms)* }))
        }
    };
    Some(quote! {
        #[inline]
        fn eof(#parameter: #lexer_type) -> ::core::option::Option<Self> {
            #body
        }
    })
}
