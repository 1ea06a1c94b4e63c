//! The dialect of `derive(Logos)`, as a translation into lexgen's rules.
//!
//! `#[logos(source = [u8], export_dir = "x")]` becomes `#[lexgen(utf8 = false, error = ())]`, and
//! the front end reads that as it reads any enum. No code in `spec` or `expand` asks which derive it
//! serves, so a new option needs no change here.

mod attributes;
mod bytes;
mod callbacks;
mod lazy;
mod messages;
mod older;
mod splice;
mod ties;

use automata_core::syntax::has_lazy_quantifier;
use lexgen_compiler::definitions::Change;
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::rules::Encoding;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Lifetime, Type, parse_quote};

pub(crate) use self::messages::{reword, select_for_derive};
use self::ties::OldRanking;
use crate::spec::{Callback, Options, Spec, WrittenEnum, WrittenRule, replace_lifetimes};
use crate::syntax::names::ident_of;

/// Does for `derive(Logos)` what [`crate::spec::parse`] does for `derive(Lex)`. The ranking is for
/// [`reword`].
pub(crate) fn parse(
    mut input: DeriveInput,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Spec, OldRanking)> {
    let names_source = attributes::translate(&mut input, diagnostics);
    let mut options = Options::parse(&input.attrs, diagnostics);
    let has_utf8_option = options.settings.encoding.is_some() && !names_source;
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
    for rule in &mut written.rules {
        if let Some(callback) = &mut rule.code.callback {
            callbacks::hide_from_lints(callback);
        }
    }
    if let Some(callback) = &mut written.options.error_callback {
        callbacks::hide_from_lints(callback);
    }
    older::infer_bytes(&mut written);
    older::fold_before_negating(&mut written);
    let is_bytes = written.options.settings.encoding == Some(Encoding::Bytes);
    let is_older_bytes = is_bytes && !has_utf8_option;
    let splices = splice::paste_subpatterns(&mut written, is_older_bytes);
    let old_ranking = OldRanking::new(&written.rules, splices);

    let mut spec = written.check(diagnostics);
    for rule in &mut spec.rules.rules {
        let regex = &mut rule.pattern.hir;
        if has_lazy_quantifier(regex) {
            let look_aheads = [&rule.followed_by, &rule.not_followed_by, &rule.trailing];
            let is_last = look_aheads.iter().all(|it| it.is_none());
            *regex = lazy::keep_needed(regex, is_last);
        }
        if is_older_bytes {
            *regex = bytes::widen_repeated_classes(regex);
        }
    }
    // logos has its trait in scope for closures, and some rely on that.
    spec.callback_imports = quote!(use #library::__lexgen::Lex as Logos;);
    spec.may_stream = false;
    Some((spec, old_ranking))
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
