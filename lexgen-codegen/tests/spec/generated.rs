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

fn generated(spec: &str, backend: Option<Backend>) -> String {
    let standalone = false;
    output(
        spec,
        Settings {
            backend,
            standalone,
        },
    )
}

/// The output less the bytes of its long tables; the tests that run lexers check those.
fn abridged(backend: Option<Backend>) -> String {
    let is_inside_table = |line: &str| line.trim_start().starts_with('\\') && line.ends_with('\\');
    let code = generated(SMALL, backend);
    let lines = code.split_inclusive('\n');
    lines.filter(|it| !is_inside_table(it.trim_end())).collect()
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
fn lines_have_an_ordinary_length_and_every_table_says_what_it_is() {
    let spec = r#"
        #[derive(Lex)]
        #[lexgen(skip r"\s+", skip r"(?s)/\*.*?\*/")]
        enum Token {
            #[token("continue")] #[token("if", ignore(case))] Keyword,
            #[regex(r"\p{XID_Start}\p{XID_Continue}*", priority = 1)] Name,
            #[regex(r"[!#%')+\-/13579;=?\[\]{}]+", not_followed_by = "x")] Odd,
            #[token("<a | b>", push = Inner)] Open,
            #[regex("[^>]+>", mode = Inner, pop)] Close,
        }"#;
    for backend in [None, Some(Backend::Match), Some(Backend::Table)] {
        let code = generated(spec, backend);
        let lines = Vec::from_iter(code.lines());
        for pair in lines.windows(2) {
            // Deep inside nested states, a statement is as long as it is elsewhere.
            let is_short = pair[1].len() <= 100 || pair[1].trim().len() <= 84;
            assert!(is_short, "{}\nin\n{code}", pair[1]);
            let [before, line] = [pair[0].trim(), pair[1].trim()];
            assert!(!line.starts_with("static ") || before.starts_with("// "));
        }
        let first_table = code.find("static DFA_").unwrap();
        assert!(!code[first_table..].contains("fn "));
    }
}

#[test]
fn outcomes_whose_names_would_clash_get_their_own() {
    let spec = r#"#[derive(Lex)] enum Token {
        #[regex("a+")] LParen, #[regex("b+")] L_PAREN, #[regex("c+")] Error, #[regex("d+")] 名,
    }"#;
    let code = generated(spec, Some(Backend::Match));
    for name in ["L_PAREN", "L_PAREN_1", "ERROR_2", "OUTCOME"] {
        assert!(
            code.contains(&format!("return Scan({name}, start, at);")),
            "{name}"
        );
    }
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
        code.contains(kept) && code.ends_with("};\n// The end.\n"),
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
