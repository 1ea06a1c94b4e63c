//! The names and the pieces that all generated functions share.

use automata_core::hashed::{Interner, Map};
use lexgen_compiler::captures::GroupFinder;
use lexgen_compiler::rules::RuleId;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::TokenStreamExt;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;

use crate::spec::{Callback, Form, Spec};
use crate::syntax::names::{collect_words, fresh_name, unused_name};

/// What finds the groups of each rule that needs them, for fields or for an `until`.
pub(crate) type GroupFinders = Map<RuleId, GroupFinder>;

/// The path of the runtime's crate.
pub(crate) fn runtime_path(spec: &Spec) -> TokenStream {
    (spec.crate_path.as_ref()).map_or(quote!(::lexgen), ToTokens::to_token_stream)
}

/// The spec, and the names that every generated function uses.
pub(super) struct Context<'a> {
    pub(super) spec: &'a Spec,
    pub(super) runtime: TokenStream,
    pub(super) private: TokenStream,
    /// What `private` is called where [`Self::imports`] stand.
    pub(super) rt: Ident,
    pub(super) error: TokenStream,
    /// The lexer parameter, and its type.
    pub(super) lexer: Ident,
    pub(super) lexer_type: TokenStream,
    /// The identifiers in the callbacks, which ours must not hide, and the variants' names.
    pub(super) taken: Interner<String>,
}

impl<'a> Context<'a> {
    pub(super) fn new(spec: &'a Spec) -> Self {
        let runtime = runtime_path(spec);
        let source = &spec.header.source;
        let mut taken = Interner::default();
        for callback in spec.callbacks() {
            collect_words(callback.to_token_stream(), &mut taken);
        }
        for name in spec.variant_names.iter().chain(&spec.modes) {
            taken.insert(name.to_string());
        }
        let error = match &spec.error {
            Some(error) => spec.header.localize_type(error),
            None => quote!(#runtime::Error),
        };
        Self {
            spec,
            error,
            rt: unused_name("rt", &taken),
            private: quote!(#runtime::__private::v3),
            lexer: fresh_name("lexer", &taken),
            lexer_type: quote!(&mut #runtime::Lexer<#source, Self>),
            runtime,
            taken,
        }
    }

    /// The start of a function that may run callbacks.
    pub(super) fn imports(&self) -> TokenStream {
        let (private, rt, others) = (&self.private, &self.rt, &self.spec.callback_imports);
        quote!(use #private as #rt; #others)
    }

    pub(super) fn in_runtime(&self, item: TokenStream) -> TokenStream {
        let rt = &self.rt;
        quote!(#rt::#item)
    }

    /// Calls the user's `callback` with the lexer.
    pub(super) fn call(&self, callback: &Callback) -> TokenStream {
        let Self { rt, lexer, .. } = self;
        let code = self.spec.header.localize(callback);
        match callback.form {
            Form::Path(_) => at(callback.span(), quote!(#code(#lexer))),
            _ => at(callback.span(), quote!(#rt::call(#lexer, #code))),
        }
    }
}

/// Shows the outermost `tokens` at `span`, so that rustc reports a wrong type at the user's code.
pub(super) fn at(span: Span, tokens: TokenStream) -> TokenStream {
    let mut relocated = TokenStream::new();
    for mut token in tokens {
        token.set_span(token.span().located_at(span));
        relocated.append(token);
    }
    relocated
}

/// A function's parameter and a body that picks an arm by `number`, which is always one of theirs.
/// `None` if there are no arms.
pub(super) fn dispatch(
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
