//! Writes the `impl Lex` of a spec around its scanner.

mod actions;
mod errors;
mod lints;
mod messages;
mod mode_enum;
mod streamable;

use automata_core::hashed::{Interner, Map};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;

pub(crate) use self::lints::without_allows;
pub(crate) use self::messages::messages;
use crate::captures::Program;
use crate::machine::Machine;
use crate::rules::{Encoding, RuleId};
use crate::scanner::{self, fresh_name};
use crate::spec::{Callback, Dialect, Form, Spec, collect_words};

/// The program that finds the groups of each rule that fills fields.
pub(crate) type GroupFinders = Map<RuleId, Program>;

/// The items that make `spec`'s enum a lexer.
pub(crate) fn lexer(spec: &Spec, machine: &Machine, finders: &GroupFinders) -> TokenStream {
    let context = Context::new(spec);
    let scanner = scanner::items(
        &spec.rules,
        machine,
        spec.backend,
        spec.mode_depth,
        &context.paths(),
    );
    let plain = context.plain();
    let (act, resume) = (actions::act(&context, finders), actions::resume(&context));
    let eof = context.eof();
    let (make_error, fail) = (errors::make_error(&context), errors::fail(&context));
    context.implementation(quote!(#plain #act #resume #eof #make_error #fail #scanner))
}

/// An `impl Lex` for a spec with mistakes, so that the code that uses it raises no more errors.
pub(crate) fn fallback(spec: &Spec) -> TokenStream {
    let context = Context::new(spec);
    context.implementation(scanner::placeholder(&context.paths()))
}

/// The path of the runtime's crate.
pub(crate) fn runtime_path(spec: &Spec) -> TokenStream {
    match (&spec.crate_path, spec.dialect) {
        (Some(path), Dialect::Lexgen) => quote!(#path),
        (None, Dialect::Lexgen) => quote!(::lexgen),
        (Some(path), Dialect::Logos) => quote!(#path::__lexgen),
        (None, Dialect::Logos) => quote!(::logos::__lexgen),
    }
}

/// The spec, and the names that every generated function uses.
struct Context<'a> {
    spec: &'a Spec,
    runtime: TokenStream,
    private: TokenStream,
    /// What `private` is called where [`Self::imports`] stand.
    rt: Ident,
    error: TokenStream,
    /// The lexer parameter, and its type.
    lexer: Ident,
    lexer_type: TokenStream,
    /// The identifiers in the callbacks, which ours must not hide, and the variants' names.
    taken: Interner<String>,
}

impl<'a> Context<'a> {
    fn new(spec: &'a Spec) -> Self {
        let runtime = runtime_path(spec);
        let source = &spec.header.source;
        let mut taken = Interner::default();
        for callback in spec.callbacks() {
            collect_words(callback.to_token_stream(), &mut taken);
        }
        for name in spec.variant_names.iter().chain(&spec.modes) {
            taken.insert(name.to_string());
        }
        let error = match (&spec.error, spec.dialect) {
            (Some(error), _) => spec.header.localize_type(error),
            (None, Dialect::Lexgen) => quote!(#runtime::Error),
            (None, Dialect::Logos) => quote!(()),
        };
        Self {
            spec,
            error,
            rt: fresh_name("rt", &taken),
            private: quote!(#runtime::__private),
            lexer: fresh_name("lexer", &taken),
            lexer_type: quote!(&mut #runtime::Lexer<#source, Self>),
            runtime,
            taken,
        }
    }

    fn implementation(&self, items: TokenStream) -> TokenStream {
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
        let error = &self.error;
        let (mode, mode_enum) = mode_enum::expand(self);
        let streamable = streamable::implementation(self, &extras);
        quote! {
            #mode_enum

            #[automatically_derived]
            #[allow(unused_imports, clippy::ignored_unit_patterns, clippy::inline_always, clippy::too_many_lines)]
            impl<#(#parameters),*> #runtime::Lex<#source> for #name #arguments #where_clause {
                type Extras = #extras;
                type Source = #input;
                type Error = #error;
                type Mode = #mode;

                #items
            }

            #streamable
        }
    }

    fn paths(&self) -> scanner::Paths<'_> {
        let (runtime, source) = (&self.runtime, &self.spec.header.source);
        scanner::Paths {
            private: &self.private,
            own: quote!(<Self as #runtime::Lex<#source>>),
            variants: &self.spec.variant_names,
        }
    }

    /// The start of a function that may run callbacks.
    fn imports(&self) -> TokenStream {
        let (runtime, private, rt) = (&self.runtime, &self.private, &self.rt);
        // logos has its trait in scope for closures, and some rely on that.
        let lex =
            (self.spec.dialect == Dialect::Logos).then(|| quote!(use #runtime::Lex as Logos;));
        quote!(use #private as #rt; #lex)
    }

    fn in_runtime(&self, item: TokenStream) -> TokenStream {
        let rt = &self.rt;
        quote!(#rt::#item)
    }

    fn plain(&self) -> Option<TokenStream> {
        let private = &self.private;
        let variants = self.spec.plain.iter().map(|variant| quote!(Self::#variant));
        let outcome = fresh_name("outcome", &self.taken);
        let (outcome, body) =
            dispatch(&outcome, quote!(#outcome.0), variants.enumerate().collect())?;
        Some(quote! {
            #[inline(always)]
            fn plain(#outcome: #private::Outcome) -> Self {
                #body
            }
        })
    }

    fn eof(&self) -> Option<TokenStream> {
        let (variant, lexer_type) = (self.spec.eof_variant()?, &self.lexer_type);
        Some(quote! {
            #[inline]
            fn eof(_: #lexer_type) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(Self::#variant)
            }
        })
    }

    /// Calls the user's `callback` with the lexer.
    fn call(&self, callback: &Callback) -> TokenStream {
        let Self { rt, lexer, .. } = self;
        let code = self.spec.header.localize(callback);
        match callback.form {
            Form::Path(_) => at(callback.span(), quote!(#code(#lexer))),
            _ => at(callback.span(), quote!(#rt::call(#lexer, #code))),
        }
    }
}

/// Shows the outermost `tokens` at `span`, so that rustc reports a wrong type at the user's code.
fn at(span: Span, tokens: TokenStream) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.into_iter().map(relocate).collect()
}

/// A function's parameter and a body that picks an arm by `number`, which is always one of theirs.
/// `None` if there are no arms.
fn dispatch(
    parameter: &Ident,
    number: TokenStream,
    mut arms: Vec<(usize, TokenStream)>,
) -> Option<(TokenStream, TokenStream)> {
    let (_, last) = arms.pop()?;
    if arms.is_empty() {
        return Some((quote!(_), last));
    }
    let arms = arms.iter().map(|(number, body)| {
        let number = Literal::usize_unsuffixed(*number);
        quote!(#number => #body,)
    });
    Some((
        quote!(#parameter),
        quote!(match #number { #(#arms)* _ => #last, }),
    ))
}
