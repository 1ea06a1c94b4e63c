//! Stack use does not grow with the input, even in a debug build.

use crate::written::each_pass;

const STACK_SIZE: usize = 64 * 1024;
const MILLION: usize = 1_000_000;

lexers! {
    #[lexgen(skip "\n", skip "//[^\n]*", skip("<", push = Initial), skip(">", pop))]
    enum script {
        #[regex("[a-z]+")] Name,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
    }
}

/// Lexes `text`, whose only token starts at `start` and ends it, on a small stack.
fn check(text: &str, start: usize, wanted: fn(&str) -> bool) {
    let lex_all = |engines: &[_]| {
        each_pass(engines, text.as_bytes(), 1 << 16, |way, lex| {
            if wanted(way) {
                let found: Vec<_> = lex()
                    .into_iter()
                    .map(|(token, span)| (token.is_ok(), span))
                    .collect();
                assert_eq!(found, [(true, start..text.len())], "{way}");
            }
        });
    };
    // The interpreter is left out: compiling its spec needs more stack, and its engine is table's.
    let compiled = || lex_all(lexgen_engines::engines!(script).as_slice());
    let small_stack = std::thread::Builder::new().stack_size(STACK_SIZE);
    std::thread::scope(|scope| {
        small_stack
            .spawn_scoped(scope, compiled)
            .unwrap()
            .join()
            .unwrap()
    });
}

#[test]
fn a_million_skips() {
    check(
        &("//\n".repeat(MILLION / 2) + "end"),
        3 * MILLION / 2,
        |_| true,
    );
}

#[test]
fn a_million_skips_that_change_the_mode() {
    check(&("<>".repeat(MILLION / 2) + "end"), MILLION, |_| true);
}

#[test]
fn a_million_escapes() {
    check(&format!("\"{}\"", "\\n".repeat(MILLION)), 0, |_| true);
}

#[test]
fn a_token_of_a_hundred_megabytes() {
    check(&"a".repeat(100 * MILLION), 0, |way| {
        way == "default, iterate"
    });
    check(&"a".repeat(MILLION), 0, |_| true);
}
