//! The spec compiler gives source or an error for any file, and never panics.

#![no_main]

use lexgen_codegen::__private::{
    Colors, Settings, SpecFile, decode, generate, render, with_large_stack,
};
use lexgen_codegen::Backend;
use lexgen_oracle::{Dice, Features, Grammar};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, data @ ..] = data else { return };
    // Few mutated files are still Rust, so two shapes of input lead straight to the later stages.
    let text = match choice % 3 {
        0 => decode::decode_source(data).ok(),
        1 => str::from_utf8(data).ok().map(spec_of_patterns),
        _ => {
            let mut dice = Dice::scripted(data);
            let features = Features::mixture(&mut dice);
            Some(Grammar::random(&mut dice, features).spec(None))
        }
    };
    let backends = [Backend::Match, Backend::Table, Backend::Vector];
    let backend = backends.get(usize::from(choice / 3 % 4)).copied();
    if let Some(text) = text {
        with_large_stack(|| check(&text, backend)).expect("the thread starts");
    }
});

/// A rule for each line: a pattern, then `followed_by`, `not_followed_by` and `except`, after tabs.
fn spec_of_patterns(lines: &str) -> String {
    let variant = |(index, line): (usize, &str)| {
        let names = ["", "followed_by = ", "not_followed_by = ", "except = "];
        let parts = names
            .iter()
            .zip(line.split('\t'))
            .filter(|(_, pattern)| !pattern.is_empty());
        let options: String = parts
            .map(|(name, pattern)| format!("{name}{pattern:?}, "))
            .collect();
        format!("#[regex({options}priority = {})] V{index},\n", index % 4)
    };
    format!(
        "#[derive(Lex)] enum Token {{\n{}}}",
        lines.lines().enumerate().map(variant).collect::<String>()
    )
}

fn check(text: &str, backend: Option<Backend>) {
    let mut diagnostics = Vec::new();
    let settings = Settings {
        backend,
        ..Settings::default()
    };
    let output = SpecFile::parse(text, &mut diagnostics)
        .and_then(|file| generate(&file, settings, &mut diagnostics));
    let rendered = render("spec.rs", text, &diagnostics, Colors::Plain);
    let refused = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    assert_eq!(output.is_none(), refused, "{text}\n{rendered}");
}
