//! The automata of a spec, and what is reported about them.

mod captures;
mod diagnostics;
mod limits;
mod shape;

use lexgen_codegen::__private::{Dialect, compile};
use lexgen_compiler::dfa::MinimalDfa;
use lexgen_compiler::diagnostic::Diagnostic;

fn build(options: &str, variants: &str) -> (Option<MinimalDfa>, Vec<Diagnostic>) {
    let input =
        syn::parse_str(&format!("#[lexgen({options})] enum Token {{ {variants} }}")).unwrap();
    let mut diagnostics = Vec::new();
    let compiled = compile(&input, Dialect::Lexgen, &mut diagnostics);
    diagnostics.retain(|it| !it.is_advice());
    (compiled.map(|it| it.minimal), diagnostics)
}

/// The machine of a spec that draws no diagnostics.
#[track_caller]
fn minimal(options: &str, variants: &str) -> MinimalDfa {
    let (minimal, diagnostics) = build(options, variants);
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    minimal.unwrap()
}

#[track_caller]
fn check(options: &str, variants: &str, expected: &[&str]) -> Vec<Diagnostic> {
    let (minimal, diagnostics) = build(options, variants);
    assert_eq!(
        Vec::from_iter(diagnostics.iter().map(|it| it.message.to_string())),
        expected
    );
    assert_eq!(
        minimal.is_none(),
        diagnostics.iter().any(Diagnostic::is_error)
    );
    diagnostics
}
