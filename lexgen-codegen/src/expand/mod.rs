//! Writes the `impl Lex` of a spec around its scanner.

mod actions;
mod context;
mod eof;
mod errors;
mod extensions;
mod fields;
mod history;
mod inference;
mod kinds;
mod lints;
mod messages;
mod mode_enum;
mod streamable;
mod switches;

use automata_core::CollectVec;
use lexgen_compiler::dfa::MinimalDfa;
use lexgen_compiler::dfa::outcome::OutcomeDfa;
use lexgen_compiler::rules::Encoding;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(crate) use self::context::GroupFinders;
#[cfg(feature = "build")]
pub(crate) use self::context::runtime_path;
use self::context::{Context, dispatch};
pub(crate) use self::lints::without_allows;
pub(crate) use self::messages::messages;
use crate::scanner::{self, Destination};
use crate::spec::Spec;
use crate::syntax::names::fresh_name;

pub(crate) const AUTOMATON_HERE: &str = "__lexgen_automaton!();";

/// The items that make `spec`'s enum a lexer.
///
/// For a file, [`AUTOMATON_HERE`] stands in them for the text that is returned beside them. Tokens
/// would lose its comments.
pub(crate) fn lexer(
    spec: &Spec,
    minimal: &MinimalDfa,
    finders: &GroupFinders,
    destination: Destination,
) -> (TokenStream, String) {
    let context = Context::new(spec);
    let outcome_dfa = OutcomeDfa::new(&spec.rules, minimal);
    let counts = counts(outcome_dfa.plain, outcome_dfa.actions);
    let plain = context.plain();
    let (act, resume) = (actions::act(&context, finders), actions::resume(&context));
    let eof = eof::function(&context);
    let (make_error, fail) = (errors::make_error(&context), errors::fail(&context));
    let (extension, history) = (
        extensions::function(&context, finders),
        history::function(&context),
    );
    let switching = switches::function(&context);
    let items =
        quote!(#counts #plain #switching #history #extension #act #resume #eof #make_error #fail);
    let text = scanner::automaton(
        &outcome_dfa,
        &switches::modes(spec),
        spec.backend,
        destination,
    );
    let automaton = match destination {
        Destination::Macro => &text,
        Destination::File | Destination::Standalone => AUTOMATON_HERE,
    };
    (context.implementation(items, automaton), text)
}

/// An `impl Lex` for a spec with mistakes, so that the code that uses it raises no more errors.
pub(crate) fn fallback(spec: &Spec) -> TokenStream {
    Context::new(spec).implementation(counts(0, 0), &scanner::placeholder())
}

fn counts(plain: u32, actions: u32) -> TokenStream {
    let (plain, actions) = (
        Literal::u32_unsuffixed(plain),
        Literal::u32_unsuffixed(actions),
    );
    quote! {
        const PLAIN: ::core::primitive::u32 = #plain;
        const ACTIONS: ::core::primitive::u32 = #actions;
    }
}

impl Context<'_> {
    fn implementation(&self, items: TokenStream, automaton: &str) -> TokenStream {
        let automaton = scanner::parse(automaton);
        let Self { spec, runtime, .. } = self;
        let (name, header) = (&spec.name, &spec.header);
        let (source, parameters) = (&header.source, &header.parameters);
        let (arguments, where_clause) = (header.argument_list(), &header.where_clause);
        let extras = spec
            .extras
            .as_ref()
            .map_or(quote!(()), |ty| header.localize_type(ty));
        let input = match spec.rules.encoding {
            Encoding::Utf8 => quote!(::core::primitive::str),
            Encoding::Bytes => quote!([::core::primitive::u8]),
        };
        let (error, private, visibility) = (&self.error, &self.private, &spec.visibility);
        let (mode, mode_enum) = mode_enum::expand(self);
        let kinds = kinds::expand(self);
        let streamable = streamable::implementation(self, &extras);
        quote! {
            #mode_enum
            #streamable
            #kinds

            #[allow(unused_imports, clippy::ignored_unit_patterns, clippy::inline_always, clippy::too_many_lines)]
            #[allow(clippy::unit_arg, clippy::semicolon_if_nothing_returned)]
            const _: () = {
            #[automatically_derived]
            impl<#(#parameters),*> #runtime::Lex<#source> for #name #arguments #where_clause {
                type Extras = #extras;
                type Source = #input;
                type Error = #error;
                type Mode = #mode;
                type Storage = __Automaton;

                #items
            }

            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #visibility struct __Automaton;

            // This block holds none of the user's code, so its imports can hide any of their names.
            #[allow(unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            const _: () = {
                use #private::{self as rt, prelude::*};
                #automaton
            };
            };
        }
    }

    fn plain(&self) -> Option<TokenStream> {
        let private = &self.private;
        let arm = |(number, variant)| (number, quote!(Self::#variant));
        let outcome = fresh_name("outcome", &self.taken);
        let mut arms = self.spec.plain.iter().enumerate().map_vec(arm);
        // If the last variant had the arm `_`, it would cost a branch of its own beside the look-up.
        if arms.len() > 1 {
            arms.push((arms.len(), quote!(::core::unreachable!())));
        }
        let (outcome, body) = dispatch(&outcome, quote!(#outcome.0), arms)?;
        Some(quote! {
            #[inline(always)]
            fn plain(#outcome: #private::Outcome) -> Self {
                #body
            }
        })
    }
}
