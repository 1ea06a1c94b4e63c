//! Hostile specs are refused, or accepted, without a panic or an overflow of the stack.

use lexgen_codegen::__private::{Dialect, Settings, derive, with_large_stack};
use lexgen_codegen::Backend;

use crate::support::{lexer, output, report, titles};

#[track_caller]
fn assert_refused(spec: &str, reason: &str) {
    let found = titles(spec);
    assert!(
        matches!(&found[..], [only] if only.contains(reason)),
        "{found:?}"
    );
}

fn chain(length: usize, link: impl Fn(usize) -> String) -> String {
    let links = (1..=length).map(|at| format!("subpattern p{at} = {:?},\n", link(at - 1)));
    let options = format!("subpattern p0 = \"a\", {}", links.collect::<String>());
    lexer(&options, &format!("#[regex(\"(?&p{length})\")] Deep"))
}

#[test]
fn deep_patterns() {
    for (open, close) in [("(", ")"), ("[", "]"), ("", "+")] {
        let pattern = format!("{}a{}", open.repeat(50_000), close.repeat(50_000));
        let spec = lexer("", &format!("#[regex({pattern:?})] Deep"));
        assert_refused(&spec, "`Deep` passes the nesting limit of 250");
    }
    assert_refused(&chain(5_000, |at| format!("(?&p{at})")), "nesting limit");
    assert_eq!(report(&chain(200, |at| format!("(?&p{at})"))), "");
}

#[test]
fn subpatterns_that_double() {
    let spec = chain(70, |at| format!("(?&p{at})(?&p{at})"));
    assert_refused(&spec, "`Deep` passes the size limit");
    assert!(report(&spec).contains("state_limit = "));
}

#[test]
fn deep_rust_is_refused_and_the_deepest_that_is_accepted_fits_the_stack() {
    let shapes = [
        ("(", "0", ")"),
        ("{", "0", "}"),
        ("-", "0", ""),
        ("", "0", "+0"),
        ("", "f", "()"),
        ("|a, b| ", "0", ""),
        ("return ", "0", ""),
        ("if a {} else ", "{}", ""),
        ("f::<A, ", "A", ">"),
        ("[", "0", "; 1]"),
    ];
    for (open, core, close) in shapes {
        let spec = |depth: usize| {
            let body = format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
            lexer("", "#[token(\"a\")] A") + &format!("fn f() {{ g({body}); }}")
        };
        assert_refused(&spec(20_000), "nesting limit");
        let deepest = [2040, 1020, 680, 510, 400]
            .map(spec)
            .into_iter()
            .find(|it| report(it).is_empty());
        let deepest = deepest.unwrap_or_else(|| panic!("{open}{core}{close} is always refused"));
        with_large_stack(|| output(&deepest, Settings::default())).unwrap();
    }
}

#[test]
fn long_flat_rust_is_accepted() {
    let code = [
        format!("const A: [i64; 3000] = [{}];", "-1 << 2, ".repeat(3000)),
        format!(
            "fn f() {{ match x {{ {} }} }}",
            "A | B if a < b => f(&c), ".repeat(3000)
        ),
        format!("enum E {{ {} }}", "A = 1 << SHIFT, ".repeat(3000)),
        format!(
            "fn h() {{ {} {{}} }}",
            "if a.b() == c { 1 } else ".repeat(1000)
        ),
        "/// A line.\n".repeat(3000) + &"#[inline] fn g() -> Vec<u8> {}\n".repeat(3000),
        format!("struct S {{ {} }}", "a: Vec<&'static str>, ".repeat(3000)),
    ];
    assert_eq!(
        report(&(lexer("", "#[token(\"a\")] A") + &code.concat())),
        ""
    );
}

#[test]
fn damaged_specs_never_panic() {
    const SPEC: &str = r#"#[derive(Lex)]
        #[lexgen(skip(" ", f), subpattern d = b"[0-9]", error(E, callback = g), type T = &str)]
        enum Token<'s, T: Copy> where T: 's {
            #[token("é", |lex| lex.f::<A, B>(), ignore(case), push = M)] A(T),
            #[regex("(?<x>(?&d)+)\u{e9}?$", mode = [M, Initial], pop, except = r"0")] B { x: u8 },
            #[eof(before = h)] C, #[error] D,
        }"#;
    let pieces: Vec<&str> = SPEC
        .split_inclusive(|it: char| !it.is_alphanumeric())
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let mut damaged = pieces.clone();
        for _ in 0..random.usize(1..4) {
            let other = pieces[random.usize(..pieces.len())];
            damaged[random.usize(..pieces.len())] = if random.bool() { other } else { "" };
        }
        let spec = damaged.concat();
        let is_bad = report(&spec).contains("error");
        if !is_bad {
            output(&spec, Settings::default());
        }
        if let Ok(tokens) = spec.parse() {
            let expansion = derive(tokens, Dialect::Lexgen);
            assert!(syn::parse2::<syn::File>(expansion).is_ok(), "{spec}");
        }
    }
}

/// A lexer of `modes` modes. Each has a rule of its own, and all have `shared`.
fn in_modes(modes: usize, shared: &[String]) -> String {
    let own = (1..modes).map(|mode| {
        format!("#[token(\"@{mode}\", push = M{mode})] #[token(\"#{mode}\", mode = M{mode}, pop)] Own{mode},\n")
    });
    let shared = (shared.iter().enumerate())
        .map(|(index, regex)| format!("#[regex({regex:?}, mode = any)] Shared{index},\n"));
    let variants: String = own.chain(shared).collect();
    lexer("skip(\" +\", mode = any)", &variants)
}

/// The generated file, less its tables and the functions that have an arm for each rule.
fn scanner(spec: &str, backend: Option<Backend>) -> String {
    let standalone = false;
    let settings = Settings {
        backend,
        standalone,
    };
    let code = output(spec, settings);
    let (_, scanner) = code.split_once("fn scan(").unwrap();
    let (scanner, _) = scanner.split_once("// The whole DFA").unwrap();
    let lines = scanner.split_inclusive('\n');
    lines.filter(|line| !line.contains("\\x")).collect()
}

#[test]
fn the_scanner_stops_growing_with_the_number_of_modes() {
    let shared = Vec::from_iter((0..30).map(|index| format!("<{index}[a-f]+>")));
    for backend in [None, Some(Backend::Match), Some(Backend::Table)] {
        let [some, many] = [20, 100].map(|modes| scanner(&in_modes(modes, &shared), backend).len());
        assert!(many < 2 * some, "{backend:?}: {some} bytes grow to {many}");
    }
}

#[test]
fn a_few_large_modes_and_many_small_ones_are_all_code() {
    let large = Vec::from_iter((0..150).map(|index| format!("<{index}[a-f]+>")));
    for spec in [in_modes(4, &large), in_modes(40, &[])] {
        for backend in [None, Some(Backend::Match)] {
            assert!(!scanner(&spec, backend).contains("scan_table"));
        }
    }
}

#[test]
fn many_keywords_are_hashed_for_only_a_few_modes() {
    let mut shared = vec!["[a-z]+".to_owned()];
    let mut random = fastrand::Rng::with_seed(1);
    shared.extend((0..500).map(|_| String::from_iter((0..8).map(|_| random.lowercase()))));
    let tables = scanner(&in_modes(12, &shared), None)
        .matches("rt::Keywords {")
        .count();
    assert!((4..8).contains(&tables), "{tables}");
}

#[test]
fn the_match_back_end_leaves_the_rarest_of_very_many_states_to_the_tables() {
    let [some, many] = [11, 13].map(|count| {
        let spec = lexer("", &format!("#[regex(\"[01]*1[01]{{{count}}}\")] Far"));
        scanner(&spec, Some(Backend::Match)).len()
    });
    assert!(many < 2 * some, "{some} bytes grow to {many}");
}

/// `Name` shadows `warnings` rules, and `errors` bad regexes come after them.
fn with_mistakes(warnings: usize, errors: usize) -> String {
    let shadowed = (0..warnings).map(|index| format!("#[token(\"k{index}\")] K{index},\n"));
    let bad = (0..errors).map(|index| format!("#[regex(\"({index}\")] Bad{index},\n"));
    let variants: String = shadowed.chain(bad).collect();
    let name = "#[regex(\"[a-z0-9]+\", priority = 99)] Name,\n";
    lexer("", &(name.to_owned() + &variants))
}

#[test]
fn a_report_has_a_hundred_diagnostics_and_a_count_of_the_rest() {
    assert_eq!(titles(&with_mistakes(100, 0)).len(), 100);
    for (warnings, errors, last) in [
        (101, 0, "warning: 1 more warning is not shown"),
        (0, 300, "error: 200 more errors are not shown"),
        (
            2,
            101,
            "error: 1 more error and 2 more warnings are not shown",
        ),
    ] {
        let found = titles(&with_mistakes(warnings, errors));
        assert_eq!((found.len(), found[100].as_str()), (101, last));
    }
}

#[test]
fn an_error_is_shown_however_many_warnings_come_before_it() {
    let found = titles(&with_mistakes(300, 1));
    assert!(found[0].starts_with("warning: `K0` can never win"));
    assert!(found[99].starts_with("error"), "{}", found[99]);
    assert_eq!(found[100], "warning: 201 more warnings are not shown");
}

#[test]
fn the_derive_gives_a_hundred_diagnostics_and_a_count_of_the_rest() {
    let expand = |spec: String| derive(spec.parse().unwrap(), Dialect::Lexgen).to_string();
    let errors = expand(with_mistakes(0, 300));
    assert_eq!(errors.matches("compile_error").count(), 101);
    assert!(errors.contains("200 more errors are not shown"));
    let warnings = expand(with_mistakes(300, 0));
    assert_eq!(warnings.matches("deprecated (note").count(), 101);
    assert!(warnings.contains("200 more warnings are not shown"));
    assert!(!warnings.contains("compile_error"));
}
