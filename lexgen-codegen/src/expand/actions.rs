//! The functions that run rules' callbacks and mode changes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Expr;
use syn::spanned::Spanned;

use super::{Context, at, dispatch, fresh_name, mode_enum};
use crate::rules::ModeChange;
use crate::spec::{Action, Dialect, Shape, Variant};

/// `act`, and `resume` with its constants.
pub(super) fn items(context: &Context) -> TokenStream {
    let (act, resume) = (act(context), resume(context));
    quote!(#act #resume)
}

fn act(context: &Context) -> Option<TokenStream> {
    let Context {
        spec,
        runtime,
        private,
        lexer,
        lexer_type,
        ..
    } = context;
    let arms = spec.actions.iter().enumerate();
    let arms: Vec<_> = arms
        .map(|(id, action)| (id, statements(context, id, action)))
        .collect();
    let action = fresh_name("action", &context.taken);
    let is_single = arms.len() == 1;
    let arms =
        arms.into_iter().map(
            |(id, (effects, step))| match effects.is_empty() || is_single {
                true => (id, quote!(#effects #step)),
                false => (id, quote!({ #effects #step })),
            },
        );
    let (action, body) = dispatch(&action, quote!(#action), arms.collect())?;
    let error = context.own_error();
    // logos has its trait in scope for closures, and some rely on that.
    let import = (spec.dialect == Dialect::Logos)
        .then(|| quote!(#[allow(unused_imports)] use #runtime::Lex as _;));
    Some(quote! {
        #[inline]
        fn act(#lexer: #lexer_type, #action: ::core::primitive::u32) -> #private::Step<Self, #error> {
            #import
            #body
        }
    })
}

/// What action `id` does first, and the expression for its `Step`.
fn statements(context: &Context, id: usize, action: &Action) -> (TokenStream, TokenStream) {
    let Context {
        spec,
        private,
        lexer,
        ..
    } = context;
    let mode = |id| mode_enum::variant(spec, id);
    let mut effects = match spec.rules[action.rule].mode_change {
        None => quote!(),
        Some(ModeChange::Pop) => quote!(#lexer.pop_mode();),
        Some(ModeChange::Push(to)) => {
            let to = mode(to);
            quote!(#lexer.push_mode(#to);)
        }
        Some(ModeChange::Switch(to)) => {
            let to = mode(to);
            quote!(#lexer.switch_mode(#to);)
        }
    };
    if action.then.is_some() {
        let id = Literal::usize_unsuffixed(id);
        effects.extend(quote!(#private::follow_up(#lexer, #id);));
    }
    let step = match &action.callback {
        Some(callback) => with_callback(context, action.variant.as_ref(), callback),
        None => without_callback(context, action),
    };
    (effects, step)
}

fn with_callback(context: &Context, variant: Option<&Variant>, callback: &Expr) -> TokenStream {
    let private = &context.private;
    let result = context.call(callback);
    let step = match variant {
        None => quote!(#private::SkipResult::<Self>::step(#result)),
        Some(Variant {
            name,
            shape: Shape::Unit,
        }) => {
            quote!(#private::UnitResult::<Self>::step(#result, Self::#name))
        }
        Some(Variant { name, .. }) => {
            quote!(#private::PayloadResult::<Self, _>::step(#result, Self::#name))
        }
    };
    at(callback.span(), step)
}

fn without_callback(context: &Context, action: &Action) -> TokenStream {
    let Context { private, lexer, .. } = context;
    let Some(Variant { name, shape }) = &action.variant else {
        return quote!(#private::Step::Skip);
    };
    match shape {
        Shape::Unit => quote!(#private::Step::Token(Self::#name)),
        Shape::Payload { span, .. } | Shape::Tuple(span) => {
            let slice = at(
                *span,
                quote!(#private::FromSlice::from_slice(#lexer.slice())),
            );
            quote!(#private::Step::Token(Self::#name(#slice)))
        }
        Shape::Struct(_) => quote!(::core::compile_error!("captures are not built yet")),
    }
}

/// The follow-up of a rule has its action's number, and that of `#[eof]` the next one.
fn resume(context: &Context) -> Option<TokenStream> {
    let Context {
        spec,
        private,
        lexer,
        lexer_type,
        ..
    } = context;
    let before = spec.eof.as_ref().and_then(|eof| eof.before.as_ref());
    let functions = spec
        .actions
        .iter()
        .map(|action| action.then.as_ref())
        .chain([before]);
    let arms = functions.enumerate().filter_map(|(id, function)| {
        let result = context.call(function?);
        let item = quote!(#private::FollowUpResult::<Self>::item(#result));
        Some((id, at(function.span(), item)))
    });
    let follow_up = fresh_name("follow_up", &context.taken);
    let (follow_up, body) = dispatch(&follow_up, quote!(#follow_up), arms.collect())?;
    let before_eof = before.map(|_| {
        let id = Literal::usize_unsuffixed(spec.actions.len());
        quote! {
            const BEFORE_EOF: ::core::option::Option<::core::primitive::u32> =
                ::core::option::Option::Some(#id);
        }
    });
    let error = context.own_error();
    Some(quote! {
        const FOLLOW_UPS: ::core::primitive::bool = true;
        #before_eof

        #[inline]
        fn resume(
            #lexer: #lexer_type,
            #follow_up: ::core::primitive::u32,
        ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
            #body
        }
    })
}
