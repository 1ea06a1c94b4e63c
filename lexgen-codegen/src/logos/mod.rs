//! The dialect of `derive(Logos)`, as a translation into lexgen's rules.
//!
//! `#[logos(source = [u8], export_dir = "x")]` becomes `#[lexgen(utf8 = false, error = ())]`, and
//! the front end reads that as it reads any enum. No code in `spec` or `expand` asks which derive it
//! serves, so a new option needs no change here.

mod attributes;
mod older;
mod splice;

use lexgen_compiler::definitions::Change;
use lexgen_compiler::diagnostic::Diagnostic;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Lifetime, Type, parse_quote};

use crate::spec::{Callback, Options, Spec, WrittenEnum, WrittenRule, replace_lifetimes};
use crate::syntax::names::ident_of;

/// Does for `derive(Logos)` what [`crate::spec::parse`] does for `derive(Lex)`.
pub(crate) fn parse(input: &DeriveInput, diagnostics: &mut Vec<Diagnostic>) -> Option<Spec> {
    let input = attributes::translate(input, diagnostics);
    let mut options = Options::parse(&input.attrs, diagnostics);
    let library = options.crate_path.unwrap_or_else(|| parse_quote!(::logos));
    options.crate_path = Some(parse_quote!(#library::__lexgen));
    options.error.get_or_insert_with(|| parse_quote!(()));
    // Without `lifetime = ...`, logos reads every lifetime in `type T = ...` as the source's.
    if options.lifetime.is_none() {
        let elided = Lifetime::new("'_", Span::call_site());
        for (_, ty) in &mut options.types {
            *ty = Type::Verbatim(replace_lifetimes(ty.to_token_stream(), &|_| true, &elided));
        }
    }

    let mut written = WrittenEnum::read(&input, options, diagnostics)?;
    read_pop_as_callback(&mut written.rules);
    older::infer_bytes(&mut written);
    splice::paste_subpatterns(&mut written);

    let mut spec = written.check(diagnostics);
    // logos has its trait in scope for closures, and some rely on that.
    spec.callback_imports = quote!(use #library::__lexgen::Lex as Logos;);
    spec.may_stream = false;
    Some(spec)
}

/// To logos a bare `pop` is the name of a function. It is ours only in an enum that has modes.
fn read_pop_as_callback(rules: &mut [WrittenRule]) {
    let names_a_mode = |WrittenRule { definition, .. }: &WrittenRule| {
        definition.modes.is_some() || !matches!(definition.change, None | Some(Change::Pop(_)))
    };
    if rules.iter().any(names_a_mode) {
        return;
    }
    for WrittenRule { definition, code } in rules {
        if let (Some(Change::Pop(pop)), None) = (&definition.change, &code.callback) {
            code.callback = Some(Callback::named(&ident_of(pop)));
            definition.change = None;
        }
    }
}

/// Makes the diagnostics speak of the attribute that the user wrote.
pub(crate) fn reword(diagnostics: &mut [Diagnostic]) {
    for Diagnostic { message, help, .. } in diagnostics {
        for text in help.iter_mut().chain([message]) {
            *text = text.replace("#[lexgen(", "#[logos(");
        }
    }
}
