//! The stages of the compiler, in order. The derive, build scripts and the CLI all come here.

use automata_core::CollectVec;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::expand::{self, GroupFinders};
use crate::logos;
use crate::scanner::Destination;
use crate::spec::{self, Dialect, Spec};
use crate::syntax::{constants, nesting, salvage};
use lexgen_compiler::captures;
use lexgen_compiler::dfa::{self, MinimalDfa};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::rules::Backend;

/// A spec with no errors, and its automata.
pub struct Compiled {
    /// What the enum says.
    pub spec: Spec,
    /// The automata of its rules.
    pub minimal: MinimalDfa,
    finders: GroupFinders,
}

/// Checks one enum and builds its automata. `None` means that `diagnostics` has gained an error.
#[cfg(feature = "build")]
pub fn compile(
    input: &DeriveInput,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled> {
    stages(input.clone(), dialect, diagnostics).ok()
}

/// On an error, gives back what could be read of the spec.
fn stages(
    input: DeriveInput,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Compiled, Option<Box<Spec>>> {
    let mut own = Vec::new();
    let result = match dialect {
        Dialect::Lexgen => automata(spec::parse(&input, &mut own), &mut own),
        Dialect::Logos => {
            let (spec, old_ranking) = logos::parse(input, &mut own).unzip();
            let result = automata(spec, &mut own);
            let failed = result.as_ref().err().and_then(Option::as_deref);
            logos::reword(failed, old_ranking.unwrap_or_default(), &mut own);
            result
        }
    };
    diagnostics.append(&mut own);
    result
}

/// `diagnostics` are those of this spec alone.
fn automata(
    spec: Option<Spec>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Compiled, Option<Box<Spec>>> {
    let spec = spec.ok_or(None)?;
    // The sound rules go on even if others are not, so that one pass finds every mistake.
    let Some(minimal) = dfa::build(&spec.rules, diagnostics) else {
        return Err(Some(Box::new(spec)));
    };
    let finders = group_finders(&spec, &minimal, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Some(Box::new(spec)));
    }
    Ok(Compiled {
        spec,
        minimal,
        finders,
    })
}

fn group_finders(
    spec: &Spec,
    minimal: &MinimalDfa,
    diagnostics: &mut Vec<Diagnostic>,
) -> GroupFinders {
    let wanted = spec.actions.iter().filter_map_vec(|action| {
        let names = action.groups(&spec.rules);
        (!names.is_empty()).then_some((action.rule, names))
    });
    let built = captures::compile(&spec.rules, &wanted, minimal.sizes().work, diagnostics);
    let mut finders = GroupFinders::default();
    for (rule, finder) in built {
        finders.insert(rule, finder);
    }
    finders
}

impl Compiled {
    /// The last stage: the Rust items that make the enum a lexer.
    pub(crate) fn expand(&self, destination: Destination) -> (TokenStream, String) {
        expand::lexer(&self.spec, &self.minimal, &self.finders, destination)
    }
}

/// The output of `#[derive(Lex)]` or `#[derive(Logos)]`, with its errors and warnings.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    derive_on(input, dialect, None)
}

/// [`derive`], with the back end of an enum that names none.
pub fn derive_on(input: TokenStream, dialect: Dialect, backend: Option<Backend>) -> TokenStream {
    if let Some(error) = nesting::check(&input, nesting::IN_MACRO) {
        return expand::messages(&[error]);
    }
    let hidden = constants::hide(&input);
    let has_hidden = hidden.is_some();
    let input = hidden.unwrap_or(input);
    let mut diagnostics = Vec::new();
    let mut result = match syn::parse2(input.clone()) {
        Ok(input) => stages(input, dialect, &mut diagnostics),
        Err(error) => {
            diagnostics.push(Diagnostic::error(error.span(), error.to_string()));
            // Any mistake in the rest may be only a consequence, so it is not reported.
            match salvage::sound_variants(input).map(|it| stages(it, dialect, &mut Vec::new())) {
                Some(Ok(compiled)) => Err(Some(Box::new(compiled.spec))),
                Some(failed) => failed,
                None => Err(None),
            }
        }
    };
    if dialect == Dialect::Logos {
        let failed = result.as_mut().err().and_then(Option::as_deref_mut);
        logos::select_for_derive(failed, &mut diagnostics);
    }
    let items = match result {
        Ok(mut compiled) => {
            compiled.spec.backend = compiled.spec.backend.or(backend);
            compiled.expand(Destination::Macro).0
        }
        Err(spec) => spec.as_deref().map(expand::fallback).unwrap_or_default(),
    };
    let mut output = expand::without_allows(items);
    if has_hidden {
        output = constants::reveal(output);
    }
    output.extend(expand::messages(&diagnostics));
    output
}
