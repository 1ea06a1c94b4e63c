//! The function that tells the runtime what `after` must remember of a token.

use automata_core::{CollectVec, PushAll};
use lexgen_compiler::history::HistoryId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::context::Context;
use crate::syntax::names::fresh_name;

/// `lexgen_history`, if any rule looks at the last token.
pub(super) fn function(context: &Context) -> Option<TokenStream> {
    let histories = &context.spec.rules.histories;
    if histories.count() == 1 {
        return None;
    }
    let (token, some) = (
        fresh_name("token", &context.taken),
        quote!(::core::option::Option::Some),
    );
    let names = &context.spec.variant_names;
    let leaves = (names.iter()).map_vec(|it| histories.after(&it.unraw().to_string()));
    let arm = |history: Option<HistoryId>| {
        let members =
            (0..names.len()).filter_map_vec(|at| (leaves[at] == history).then_some(&names[at]));
        let value = value(history);
        (!members.is_empty()).then(|| quote!(#some(#(Self::#members { .. })|*) => #value,))
    };
    let mut arms = histories.ids().skip(1).filter_map_vec(|id| arm(Some(id)));
    arms.push_all(arm(None));
    let (error, other) = (
        value(histories.after_error()),
        value(Some(HistoryId::START)),
    );
    Some(quote! {
        #[inline(always)]
        #[allow(unreachable_patterns, clippy::match_same_arms, clippy::unneeded_struct_pattern)]
        fn lexgen_history(
            _: &(),
            #token: ::core::option::Option<&Self>,
        ) -> ::core::option::Option<::core::primitive::u16> {
            match #token {
                #(#arms)*
                #some(_) => #other,
                ::core::option::Option::None => #error,
            }
        }
    })
}

/// A history as the runtime takes it.
pub(super) fn value(history: Option<HistoryId>) -> TokenStream {
    match history.map(|it| Literal::usize_unsuffixed(it.0)) {
        Some(number) => quote!(::core::option::Option::Some(#number)),
        None => quote!(::core::option::Option::None),
    }
}
