//! The automata of a spec, and what is reported about them.

mod captures;
mod diagnostics;
mod limits;
mod shape;

use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::machine::Machine;
use lexgen_codegen::__private::{Dialect, compile};

fn build(options: &str, variants: &str) -> (Option<Machine>, Vec<Diagnostic>) {
    let input =
        syn::parse_str(&format!("#[lexgen({options})] enum Token {{ {variants} }}")).unwrap();
    let mut diagnostics = Vec::new();
    let compiled = compile(&input, Dialect::Lexgen, &mut diagnostics);
    (compiled.map(|it| it.machine), diagnostics)
}

/// The machine of a spec that draws no diagnostics.
#[track_caller]
fn machine(options: &str, variants: &str) -> Machine {
    let (machine, diagnostics) = build(options, variants);
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    machine.unwrap()
}

#[track_caller]
fn check(options: &str, variants: &str, expected: &[&str]) -> Vec<Diagnostic> {
    let (machine, diagnostics) = build(options, variants);
    assert_eq!(
        Vec::from_iter(diagnostics.iter().map(|it| &it.message)),
        expected
    );
    assert_eq!(
        machine.is_none(),
        diagnostics.iter().any(Diagnostic::is_error)
    );
    diagnostics
}
