//! Generated files. After a deliberate change, `INSTA_UPDATE=always cargo test` renews the snapshots.

use insta::assert_snapshot;
use lexgen_codegen::__private::Settings;
use lexgen_codegen::Backend;

use crate::support::output;

const SMALL: &str = r#"
#[derive(Lex)]
#[lexgen(skip " +")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u32),
}"#;

/// The output with its long tables cut short; the tests that run lexers check those.
fn abridged(backend: Option<Backend>) -> String {
    let code = output(
        SMALL,
        Settings {
            backend,
            standalone: false,
        },
    );
    let cut = |line: &str| match line.find("b\"") {
        Some(table) if line.len() > 100 => format!("{}b\"...\"\n", &line[..table]),
        _ => format!("{line}\n"),
    };
    code.lines().map(cut).collect()
}

#[test]
fn tuned() {
    assert_snapshot!(abridged(None));
}

#[test]
fn matched() {
    assert_snapshot!(abridged(Some(Backend::Match)));
}

#[test]
fn table() {
    assert_snapshot!(abridged(Some(Backend::Table)));
}

#[test]
fn the_users_text_stays_as_it_was() {
    let spec = r#"//! About.
#![allow(dead_code)]

// A comment, with #[token("x")] in it.
const  ODD : u8=1;

#[derive(Debug, lexgen::Lex, Clone)] #[lexgen(skip " ")]
#[cfg(unix)]
pub enum Token {
    /// Letter é.
    #[token("é")] #[regex("e+")]
    #[error("for thiserror")]
    E = 3, // Three.
    #[eof] End,
}
// The end.
"#;
    let kept = r#"
// About.
// A comment, with #[token("x")] in it.
#[allow(dead_code)]
const  ODD : u8=1;

#[allow(dead_code)]
#[derive(Debug, Clone)] #[cfg(unix)]
pub enum Token {
    /// Letter é.
    #[error("for thiserror")]
    E = 3, // Three.
    End,
}
"#;
    let code = output(spec, Settings::default());
    assert!(
        code.contains(kept) && code.ends_with("}\n// The end.\n"),
        "{code}"
    );
    let items = syn::parse_file(&code).unwrap().items.len();
    assert_eq!(code.matches("#[cfg(unix)]").count(), items - 1);
}

#[test]
fn enums_are_found_in_modules_and_functions() {
    let spec = format!("mod a {{ {SMALL} }} fn f() {{ {SMALL} }}");
    let code = output(&spec, Settings::default());
    assert_eq!(code.matches("::lexgen::Lex<'s> for Token").count(), 2);
    assert!(syn::parse_file(&code).is_ok() && !code.contains("#[regex"));
}

#[test]
fn standalone_output_has_no_unsafe_and_reads_no_features() {
    let code = output(
        SMALL,
        Settings {
            backend: None,
            standalone: true,
        },
    );
    for word in [
        "unsafe",
        "feature",
        "crate::",
        "alloc::",
        "std::",
        "macro_export",
    ] {
        assert!(!code.contains(word), "{word}");
    }
}
