//! The function that tells the runtime how a match of `until`, `take` or `join` goes on.

use automata_core::CollectVec;
use lexgen_compiler::extension::{Closer, Extension, Piece};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::context::{Context, GroupFinders};
use super::history;
use crate::scanner;
use crate::spec::Action;
use crate::syntax::names::fresh_name;

/// `lexgen_extension`, if any rule has one.
pub(super) fn function(context: &Context, finders: &GroupFinders) -> Option<TokenStream> {
    let (spec, lexer, lexer_type) = (context.spec, &context.lexer, &context.lexer_type);
    let (rt, private, imports) = (&context.rt, &context.private, context.imports());
    let name = |it| fresh_name(it, &context.taken);
    let (number, extend, length) = (name("action"), name("extend"), name("length"));
    let arm = |(id, action): (usize, &Action)| {
        let rule = &spec.rules[action.rule];
        let (before, extension) = match rule.extension.as_ref()? {
            Extension::Until(closer) => until(context, action, closer, finders),
            Extension::Take => {
                let function = action.take.as_ref()?;
                let result = context.call(function);
                let expected = quote!(::core::option::Option<::core::primitive::usize>);
                (
                    quote!(let #length: #expected = #result;),
                    quote!(Take(#length)),
                )
            }
            Extension::Join => {
                let history = history::value(rule.history);
                (quote!(), quote!(Join(#history)))
            }
        };
        let id = Literal::usize_unsuffixed(id);
        let mut body = quote!(#before #extend(#lexer, #rt::Extension::#extension););
        if let Some(join) = &action.bare_join {
            let is_option = bare_join(context, join, quote!(is_option()));
            body = quote!(if #is_option { #body });
        }
        Some(quote!(#id => { #body }))
    };
    let arms = spec.actions.iter().enumerate().filter_map_vec(arm);
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            #[allow(clippy::single_match, clippy::collapsible_match, clippy::blocks_in_conditions, clippy::match_same_arms)]
            fn lexgen_extension(
                #lexer: #lexer_type,
                #number: ::core::primitive::u32,
                #extend: &mut dyn ::core::ops::FnMut(#lexer_type, #private::Extension<'_>),
            ) {
                #imports
                match #number {
                    #(#arms)*
                    _ => {}
                }
            }
        }
    })
}

/// Calls `method` of the runtime's `BareJoin`, which tells the option from a callback.
pub(super) fn bare_join(context: &Context, join: &Ident, method: TokenStream) -> TokenStream {
    let (lexer, rt) = (&context.lexer, &context.rt);
    quote!({
        #[allow(clippy::wildcard_imports)]
        use #rt::{JoinOption as _, unless_defined::*};
        #rt::BareJoin::new(&*#lexer, {
            #[allow(clippy::wildcard_imports)]
            use self::*;
            #join
        })
        .#method
    })
}

/// The statements that find the closer's groups, and the extension.
fn until(
    context: &Context,
    action: &Action,
    closer: &Closer,
    finders: &GroupFinders,
) -> (TokenStream, TokenStream) {
    let (lexer, rt) = (&context.lexer, &context.rt);
    let name = |it| fresh_name(it, &context.taken);
    let (text, span, program, groups) =
        (name("text"), name("span"), name("finder"), name("groups"));
    let names = action.groups(&context.spec.rules);
    let pieces = closer.pieces.iter().map(|piece| match piece {
        Piece::Text(bytes) => {
            let bytes = Literal::byte_string(bytes);
            quote!(#bytes)
        }
        Piece::Group(name) => {
            let index = names.iter().position(|it| it == name);
            let index = Literal::usize_unsuffixed(index.expect("the closer's groups are wanted"));
            quote!(#rt::fields::bytes(#text, #groups[#index].as_ref()))
        }
    });
    let finder = closer.groups().next().and(finders.get(&action.rule));
    let before = finder.map(|finder| {
        let finder = scanner::group_finder(finder, &context.private);
        quote! {
            let (#text, #span) = #rt::match_in_text(#lexer);
            let #program = #finder;
            let #groups = #program.find(#text, #span);
        }
    });
    (quote!(#before), quote!(Until(&[#(#pieces),*])))
}
