//! The functions that run rules' callbacks and mode changes.

use automata_core::CollectVec;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

use super::context::{Context, GroupFinders, at, dispatch};
use super::{extensions, fields, inference, mode_enum};
use crate::spec::{Action, Callback, Shape, Variant};
use crate::syntax::names::fresh_name;
use lexgen_compiler::captures::GroupFinder;
use lexgen_compiler::rules::ModeChange;

/// `act`, if any rule needs it.
pub(super) fn act(context: &Context, finders: &GroupFinders) -> Option<TokenStream> {
    let (spec, lexer, lexer_type) = (context.spec, &context.lexer, &context.lexer_type);
    let arm = |(id, action): (usize, &Action)| {
        let effects = effects(context, id, action);
        let step = match (&action.callback, &action.variant) {
            (Some(callback), variant) => {
                let place = inference::Place::Rule(variant.as_ref());
                inference::call(context, callback, place, &|result| {
                    with_result(context, variant.as_ref(), result, callback.span())
                })
            }
            (None, variant) if action.bare_join.is_some() => {
                bare_join(context, action, variant.as_ref())
            }
            (None, Some(variant)) => token(context, action, variant, finders.get(&action.rule)),
            (None, None) => context.in_runtime(match spec.rules[action.rule].message {
                Some(message) => {
                    let message = Literal::u16_unsuffixed(message.0);
                    quote!(Step::Invalid(#message))
                }
                None => quote!(Step::Skip),
            }),
        };
        let needs_block = !effects.is_empty() || finders.get(&action.rule).is_some();
        if needs_block && spec.actions.len() > 1 {
            (id, quote!({ #effects #step }))
        } else {
            (id, quote!(#effects #step))
        }
    };
    let action = fresh_name("action", &context.taken);
    let arms = spec.actions.iter().enumerate().map_vec(arm);
    let (action, body) = dispatch(&action, quote!(#action), arms)?;
    let (private, error, imports) = (&context.private, &context.error, context.imports());
    Some(quote! {
        #[inline(always)]
        fn act(#lexer: #lexer_type, #action: ::core::primitive::u32) -> #private::Step<Self, #error> {
            #imports
            #body
        }
    })
}

/// What action `id` does before it makes its token.
fn effects(context: &Context, id: usize, action: &Action) -> TokenStream {
    let (spec, lexer, rt) = (context.spec, &context.lexer, &context.rt);
    let change = |method, to| {
        let to = mode_enum::variant(spec, to);
        quote!(#lexer.#method(#to);)
    };
    let mut effects = match spec.rules[action.rule].mode_change {
        None => quote!(),
        Some(ModeChange::Pop) => quote!(#lexer.pop_mode();),
        Some(ModeChange::Push(to)) => change(quote!(push_mode), to),
        Some(ModeChange::Switch(to)) => change(quote!(switch_mode), to),
    };
    if action.then.is_some() {
        let id = Literal::usize_unsuffixed(id);
        effects.extend(quote!(#rt::follow_up(#lexer, #id);));
    }
    effects
}

/// The step of a rule whose `join` may be a callback.
fn bare_join(context: &Context, action: &Action, variant: Option<&Variant>) -> TokenStream {
    let (lexer, join) = (
        &context.lexer,
        action.bare_join.as_ref().expect("the rule has one"),
    );
    let method = match variant.map(|variant| &variant.shape) {
        None | Some(Shape::Unit) => quote!(unit(#lexer)),
        Some(_) => quote!(payload(#lexer)),
    };
    with_result(
        context,
        variant,
        extensions::bare_join(context, join, method),
        join.span(),
    )
}

/// The step for the `result` of the callback at `span`.
fn with_result(
    context: &Context,
    variant: Option<&Variant>,
    result: TokenStream,
    span: Span,
) -> TokenStream {
    let step = match variant.map(|variant| (&variant.name, &variant.shape)) {
        None => quote!(SkipResult::<Self>::step(#result)),
        Some((name, Shape::Unit)) => quote!(UnitResult::<Self>::step(#result, Self::#name)),
        Some((name, _)) => quote!(with_payload(Self::#name, #result)),
    };
    at(span, context.in_runtime(step))
}

/// The step of a rule with no callback.
fn token(
    context: &Context,
    action: &Action,
    variant: &Variant,
    finder: Option<&GroupFinder>,
) -> TokenStream {
    let (lexer, rt, name) = (&context.lexer, &context.rt, &variant.name);
    match (&variant.shape, finder) {
        (Shape::Struct(fields), Some(finder)) if !fields.is_empty() => {
            fields::step(context, action, name, fields, finder)
        }
        (Shape::Struct(_), _) => quote!(#rt::Step::Token(Self::#name {})),
        (Shape::Unit, _) => quote!(#rt::Step::Token(Self::#name)),
        (Shape::Payload { span, .. } | Shape::Tuple(span), _) => {
            let slice = at(*span, quote!(#lexer.slice()));
            let slice = at(*span, quote!(#rt::FromSlice::from_slice(#slice)));
            quote!(#rt::Step::Token(Self::#name(#slice)))
        }
    }
}

/// `resume` and its constants. The follow-up of a rule has its action's number, and that of
/// `#[eof]` the next one.
pub(super) fn resume(context: &Context) -> Option<TokenStream> {
    let (spec, lexer, lexer_type) = (context.spec, &context.lexer, &context.lexer_type);
    let before = spec.eof.as_ref().and_then(|eof| eof.before.as_ref());
    let mut functions = spec.actions.iter().map_vec(|action| action.then.as_ref());
    functions.push(before);
    let arm = |(id, &function): (usize, &Option<&Callback>)| {
        let item = |result| {
            let item = context.in_runtime(quote!(FollowUpResult::<Self>::item(#result)));
            at(function.span(), item)
        };
        Some((
            id,
            inference::call(context, function?, inference::Place::FollowUp, &item),
        ))
    };
    let arms = functions.iter().enumerate().filter_map_vec(arm);
    let follow_up = fresh_name("follow_up", &context.taken);
    let (follow_up, body) = dispatch(&follow_up, quote!(#follow_up), arms)?;
    let before_eof = before.map(|_| {
        let id = Literal::usize_unsuffixed(spec.actions.len());
        quote! {
            const BEFORE_EOF: ::core::option::Option<::core::primitive::u32> =
                ::core::option::Option::Some(#id);
        }
    });
    let (error, imports) = (&context.error, context.imports());
    Some(quote! {
        const FOLLOW_UPS: ::core::primitive::bool = true;
        #before_eof

        #[inline]
        fn resume(
            #lexer: #lexer_type,
            #follow_up: ::core::primitive::u32,
        ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
            #imports
            #body
        }
    })
}
