use lexgen_codegen::__private::{Colors, Settings, SpecFile, generate, render, with_large_stack};
use lexgen_compiler::rules::RuleSet;

/// The diagnostics of a spec, as the CLI shows them.
pub(crate) fn report(spec: &str) -> String {
    let spec = spec.trim_start_matches('\n');
    let check = || {
        let mut diagnostics = Vec::new();
        if let Some(file) = SpecFile::parse(spec, &mut diagnostics) {
            let lexers = file.compile(&mut diagnostics);
            assert_eq!(lexers.is_none(), diagnostics.iter().any(|it| it.is_error()));
        }
        render("spec.rs", spec, &diagnostics, Colors::Plain)
    };
    with_large_stack(check).unwrap()
}

/// The first line of each diagnostic.
pub(crate) fn titles(spec: &str) -> Vec<String> {
    let is_title = |line: &&str| line.starts_with("error") || line.starts_with("warning");
    report(spec)
        .lines()
        .filter(is_title)
        .map(str::to_owned)
        .collect()
}

/// An enum `Token` with these options and variants.
pub(crate) fn lexer(options: &str, variants: &str) -> String {
    format!("#[derive(Lex)]\n#[lexgen({options})]\nenum Token {{\n{variants}\n}}\n")
}

#[track_caller]
pub(crate) fn rules(spec: &str) -> RuleSet {
    let mut diagnostics = Vec::new();
    let lexers =
        SpecFile::parse(spec, &mut diagnostics).and_then(|it| it.compile(&mut diagnostics));
    lexers
        .unwrap_or_else(|| panic!("{}", report(spec)))
        .remove(0)
        .spec
        .rules
}

#[track_caller]
pub(crate) fn output(spec: &str, settings: Settings) -> String {
    let mut diagnostics = Vec::new();
    let file = SpecFile::parse(spec, &mut diagnostics);
    let code = file.and_then(|file| generate(&file, settings, &mut diagnostics));
    code.unwrap_or_else(|| panic!("{}", report(spec)))
}
