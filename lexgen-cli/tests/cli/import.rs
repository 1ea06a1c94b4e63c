//! `lexgen import`, as far as it needs no flex.

use crate::support::{Folder, Run, assert_contains};

fn import(scanner: impl AsRef<[u8]>) -> Run {
    Folder::new().with("s.l", scanner).run(&["import", "s.l"])
}

/// The text of the first block of code in `language` after `heading`.
fn block<'a>(page: &'a str, heading: &str, language: &str) -> &'a str {
    let (_, section) = page.split_once(heading).unwrap();
    let (_, rest) = section.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn the_migration_guide_shows_what_the_command_writes() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/migration.md");
    let page = std::fs::read_to_string(page).unwrap().replace('\r', "");
    let run = import(block(&page, "## From flex", "text"));
    assert_contains(
        &run.stderr,
        "s.l:12: C is kept as a comment: { yylval = atoi(yytext);",
    );
    assert_eq!(run.success(), block(&page, "## From flex", "rust"));
}

#[test]
fn files_as_people_have_them_give_the_same_spec() {
    let plain = "/* caf\u{e9} */\nD [0-9]\n%%\n{D}+ {\n  return N; }\n%%\n";
    let expected = import(plain).success();
    assert_contains(&expected, "// caf\u{e9}\n");
    let utf16 = format!("\u{feff}{plain}");
    for variant in [
        plain.replace('\n', "\r\n").into_bytes(),
        format!("\u{feff}{plain}").into_bytes(),
        plain.chars().map(|it| it as u8).collect(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.strip_suffix("\n%%\n").unwrap().into(),
    ] {
        assert_eq!(import(variant).success(), expected);
    }
}

#[test]
fn what_changes_the_tokens_is_never_dropped_in_silence() {
    let helpers = "%x S\n%{\n#define MORE yymore()\nvoid go(void) { BEGIN(S); }\nvoid far(void) { go(); }\n%}\n%%\n";
    for (action, warning) in [
        ("REJECT;", "this `REJECT`"),
        ("{ MORE; return A; }", "this `yymore`"),
        ("while (input() != 'x');", "a conditional `input`"),
        ("unput('x');", "this `unput`"),
        ("if (n) BEGIN(S);", "a conditional `BEGIN`"),
        ("n ? BEGIN(S) : 0;", "this `BEGIN`"),
        ("BEGIN(saved);", "this `BEGIN`"),
        (
            "{ if (n) return A; BEGIN(S); return A; }",
            "the action may end before its `BEGIN`",
        ),
        ("yyless(n);", "this `yyless`"),
        ("far();", "the `BEGIN` in `far`"),
        ("return lookup(yytext);", "C decides which token"),
        ("{ int t = f(); return t; }", "C decides which token"),
        (
            "{ if (n) return A; else return B; }",
            "C decides which token",
        ),
        ("{\n#ifdef X\nreturn A;\n#endif\n}", "C decides which token"),
        ("{ find(yytext, &t); return t; }", "C decides which token"),
        ("{ int t; f(); return t; }", "C decides which token"),
        (
            "{ puts(\"bad\"); exit(1); }",
            "`exit` ends the program here",
        ),
        ("TOKEN(A);", "the spec skips this text, but `TOKEN`"),
        ("yyterminate();", "flex ends the input here"),
    ] {
        let run = import(format!("{helpers}a {action}\n"));
        assert_contains(&run.stderr, &format!("warning: s.l:8: {warning}"));
        assert_contains(&run.negative(), &format!("// TODO: {warning}"));
    }
    let run = import("%{\n#define YY_USER_ACTION BEGIN(0);\n%}\n%%\na ;\n");
    assert_contains(&run.stderr, "s.l:2: YY_USER_ACTION can change the tokens");
    run.negative();
    let run = import("%%\na+/b+c return A;\nab+ return B;\n");
    assert_contains(&run.stderr, "s.l:2: trailing context of unbounded length");
    run.negative();
}

#[test]
fn stand_ins_and_classes_are_written_as_people_would() {
    let run = import("%%\n[A-Za-z\\200-\\377_] return p->tok;\n");
    assert_contains(&run.negative(), "[A-Za-z_\\x80-\\xFF]\")]\n    tok,");
}

#[test]
fn actions_are_understood_through_macros_and_casts() {
    let helpers = "%x S\n%{\n#define KEY(x) do { n++; return K_##x; } while (0)\n#define GO BEGIN S\n%}\n%%\n";
    for (action, written) in [
        ("KEY(IF);", "#[token(b\"a\")]\n    K_IF,"),
        (
            "{ GO; return (int) '\\n'; }",
            "#[token(b\"a\", switch = S)]\n    Newline,",
        ),
        ("return last = A;", "\n    A,"),
        ("return yy::parser::token::type;", "\n    type_,"),
        (
            "return yy::parser::make_NAME(yytext, place);",
            "\n    NAME,",
        ),
        (
            "{ puts(\"REJECT\"); p->input(); /* yymore() */ }",
            "#[lexgen(skip b\"a\")]",
        ),
        ("%{ return A;\n%}", "\n    A,"),
    ] {
        assert_contains(&import(format!("{helpers}a {action}\n")).success(), written);
    }
}

#[test]
fn a_mistake_is_named_with_its_place_and_nothing_is_written() {
    let doubling = (0..40).map(|it| format!("D{} {{D{it}}}{{D{it}}}\n", it + 1));
    let doubling = format!("D0 a\n{}%%\n{{D40}} ;", String::from_iter(doubling));
    let deep = format!("%%\n{} ;", "(".repeat(10_000));
    let huge = "/* */\n".repeat(400_000);
    for (scanner, error) in [
        ("", "1:1: the file ends before the `%%`"),
        ("%{\nint n;\n%%\n", "1:1: this `%{` has no `%}`"),
        ("%%\na { f(\"}\");\nb ;\n", "2:3: this `{` has no `}`"),
        ("%%\na ; /* b\n", "2:5: this comment does not end"),
        ("%%\n\"a ;\n", "2:1: this `\"` is not closed"),
        ("%%\nx[a ;\n", "2:2: this `[` has no `]`"),
        ("%%\n[z-a] ;\n", "2:2: this range ends before it starts"),
        ("%%\n(a ;\n", "2:1: this `(` has no `)`"),
        ("%%\na/b/c ;\n", "2:4: a rule can have one trailing context"),
        ("%%\na{D} ;\n", "2:2: there is no definition `D`"),
        ("D a{D}\n%%\n{D} ;\n", "1:4: the definition `D` uses itself"),
        (
            "%%\n<S>a ;\n",
            "2:2: no `%s` or `%x` declares the start condition `S`",
        ),
        (
            "%x S\n%%\n<S>{\na ;\n",
            "3:4: this scope of start conditions has no `}`",
        ),
        ("%%\na |\n", "2:1: `|` takes the next rule's action"),
        ("%%\nb ;\na{999999} return A;\n", "3:1: `A` is too large"),
        (&doubling, "43:1: with their definitions written out"),
        (&deep, "2:202: the pattern nests more than 200 deep"),
        (&huge, "349526:4: the file passes the limit of 2 MiB"),
    ] {
        let folder = Folder::new().with("s.l", scanner).with("spec.rs", "old");
        let message = folder.run(&["import", "s.l", "-o", "spec.rs"]).failure();
        assert_contains(&message, &format!("error: s.l:{error}"));
        assert_eq!(std::fs::read(folder.path("spec.rs")).unwrap(), b"old");
    }
}
