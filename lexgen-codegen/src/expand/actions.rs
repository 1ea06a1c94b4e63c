//! The functions that run rules' callbacks and mode changes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

use super::context::{Context, at, dispatch};
use super::{inference, mode_enum};
use crate::scanner;
use crate::spec::{Action, Callback, Field, Shape, Variant};
use crate::syntax::names::fresh_name;
use automata_core::hashed::Map;
use lexgen_compiler::captures::GroupFinder;
use lexgen_compiler::rules::{ModeChange, RuleId};

/// What finds the groups of each rule that fills fields.
pub(crate) type GroupFinders = Map<RuleId, GroupFinder>;

/// `act`, if any rule needs it.
pub(super) fn act(context: &Context, finders: &GroupFinders) -> Option<TokenStream> {
    let (spec, lexer, lexer_type) = (context.spec, &context.lexer, &context.lexer_type);
    let arm = |(id, action): (usize, &Action)| {
        let effects = effects(context, id, action);
        let step = match (&action.callback, &action.variant) {
            (Some(callback), variant) => with_callback(context, variant.as_ref(), callback),
            (None, Some(variant)) => token(context, variant, finders.get(&action.rule)),
            (None, None) => context.in_runtime(quote!(Step::Skip)),
        };
        let needs_block = !effects.is_empty() || finders.get(&action.rule).is_some();
        if needs_block && spec.actions.len() > 1 {
            (id, quote!({ #effects #step }))
        } else {
            (id, quote!(#effects #step))
        }
    };
    let action = fresh_name("action", &context.taken);
    let arms = spec.actions.iter().enumerate().map(arm).collect();
    let (action, body) = dispatch(&action, quote!(#action), arms)?;
    let (private, error, imports) = (&context.private, &context.error, context.imports());
    Some(quote! {
        #[inline]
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

fn with_callback(context: &Context, variant: Option<&Variant>, callback: &Callback) -> TokenStream {
    inference::call(context, callback, inference::IN_RULE, |result| {
        let step = match variant.map(|variant| (&variant.name, &variant.shape)) {
            None => quote!(SkipResult::<Self>::step(#result)),
            Some((name, Shape::Unit)) => quote!(UnitResult::<Self>::step(#result, Self::#name)),
            Some((name, _)) => quote!(with_payload(Self::#name, #result)),
        };
        at(callback.span(), context.in_runtime(step))
    })
}

/// The step of a rule with no callback.
fn token(context: &Context, variant: &Variant, finder: Option<&GroupFinder>) -> TokenStream {
    let (lexer, rt, name) = (&context.lexer, &context.rt, &variant.name);
    match (&variant.shape, finder) {
        (Shape::Struct(fields), Some(finder)) => from_groups(context, name, fields, finder),
        (Shape::Struct(_), None) => quote!(#rt::Step::Token(Self::#name {})),
        (Shape::Unit, _) => quote!(#rt::Step::Token(Self::#name)),
        (Shape::Payload { span, .. } | Shape::Tuple(span), _) => {
            let slice = at(*span, quote!(#lexer.slice()));
            let slice = at(*span, quote!(#rt::FromSlice::from_slice(#slice)));
            quote!(#rt::Step::Token(Self::#name(#slice)))
        }
    }
}

fn from_groups(
    context: &Context,
    variant: &syn::Ident,
    fields: &[Field],
    finder: &GroupFinder,
) -> TokenStream {
    let (lexer, rt) = (&context.lexer, &context.rt);
    let finder = scanner::group_finder(finder, &context.private);
    let [text, span, program] = ["text", "span", "finder"].map(|it| fresh_name(it, &context.taken));
    let groups: Vec<_> = (0..fields.len())
        .map(|at| fresh_name(&format!("group_{at}"), &context.taken))
        .collect();
    let values = fields.iter().zip(&groups).map(|(field, group)| {
        let convert = if field.borrows {
            quote!(borrowed)
        } else {
            quote!(parsed)
        };
        let value = if field.is_optional {
            quote!(#rt::fields::optional(#text, #group, #rt::fields::#convert)?)
        } else {
            quote!(#rt::fields::#convert(#text, #group)?)
        };
        let (name, value) = (&field.name, at(field.span, value));
        quote!(#name: #value)
    });
    quote! {
        let (#text, #span) = #rt::match_in_text(#lexer);
        let #program = #finder;
        let [#(#groups),*] = #program.find(#text, #span);
        #rt::fields::token(|| ::core::option::Option::Some(Self::#variant { #(#values),* }))
    }
}

/// `resume` and its constants. The follow-up of a rule has its action's number, and that of
/// `#[eof]` the next one.
pub(super) fn resume(context: &Context) -> Option<TokenStream> {
    let (spec, lexer, lexer_type) = (context.spec, &context.lexer, &context.lexer_type);
    let before = spec.eof.as_ref().and_then(|eof| eof.before.as_ref());
    let after_rules = spec.actions.iter().map(|action| action.then.as_ref());
    let arm = |(id, function): (usize, Option<&Callback>)| {
        let item = |result| {
            let item = context.in_runtime(quote!(FollowUpResult::<Self>::item(#result)));
            at(function.span(), item)
        };
        Some((
            id,
            inference::call(context, function?, inference::IN_FOLLOW_UP, item),
        ))
    };
    let arms = after_rules.chain([before]).enumerate().filter_map(arm);
    let follow_up = fresh_name("follow_up", &context.taken);
    let (follow_up, body) = dispatch(&follow_up, quote!(#follow_up), arms.collect())?;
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
