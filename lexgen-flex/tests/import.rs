//! What is carried over and what is reported. The command's tests compare the tokens with flex's.

use lexgen_flex::{ErrorKind, Import};

fn import(scanner: impl AsRef<[u8]>) -> Import {
    lexgen_flex::import(scanner.as_ref()).unwrap()
}

/// The spec of an import that must be complete.
#[track_caller]
fn complete(scanner: impl AsRef<[u8]>) -> String {
    let import = import(scanner);
    assert!(import.is_complete(), "{import:#?}");
    import.spec
}

/// Expects a notice that has `message`, and a `TODO` if it is a loss. Gives its line.
#[track_caller]
fn notice(import: &Import, is_loss: bool, message: &str) -> usize {
    assert_eq!(import.is_complete(), !is_loss, "{import:#?}");
    assert_eq!(import.spec.contains("// TODO: "), is_loss, "{import:#?}");
    let mut notices = import.notices.iter();
    let found = notices.find(|it| it.is_loss == is_loss && it.message.contains(message));
    found
        .unwrap_or_else(|| panic!("expected {message:?} in {import:#?}"))
        .line
}

#[track_caller]
fn loss(import: &Import, message: &str) -> usize {
    notice(import, true, message)
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}

#[test]
fn files_as_people_have_them_give_the_same_spec() {
    let plain = "/* caf\u{e9} */\nD [0-9]\n%%\n{D}+ {\n  return N; }\n%%\n";
    let expected = complete(plain);
    assert_contains(&expected, "// caf\u{e9}\n");
    let utf16 = format!("\u{feff}{plain}");
    for variant in [
        plain.replace('\n', "\r\n").into_bytes(),
        format!("\u{feff}{plain}").into_bytes(),
        plain.chars().map(|it| it as u8).collect(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.strip_suffix("\n%%\n").unwrap().into(),
    ] {
        assert_eq!(complete(variant), expected);
    }
}

#[test]
fn what_changes_the_tokens_is_never_dropped_in_silence() {
    let helpers = "%x S\n%{\n#define MORE yymore()\nvoid go(void) { BEGIN(S); }\nvoid far(void) { go(); } void fail(void) { exit(1); }\n%}\n%%\n";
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
        (
            "{ if (yyleng == 1) continue; return A; }",
            "C decides which token",
        ),
        (
            "{ if (yyleng == 1) YY_BREAK; return A; }",
            "C decides which token",
        ),
        (
            "{ switch (n) { case 1: continue; } return A; }",
            "C decides which token",
        ),
        (
            "{ while (n) n--; if (n) break; return A; }",
            "C decides which token",
        ),
        (
            "{ do { if (n) break; BEGIN(S); } while (0); }",
            "a conditional `BEGIN`",
        ),
        (
            "{ if (n) throw Bad(); return A; }",
            "`throw` may stop the scanner",
        ),
        (
            "{ if (n) exit(1); return A; }",
            "`exit` may stop the scanner",
        ),
        ("fail();", "the `exit` in `fail` may stop"),
        (
            "{ ({ if (n) return B; }); return A; }",
            "this C is not understood",
        ),
        ("{ each(n) { n++; } return A; }", "this C is not understood"),
        ("{ case 9: return A; }", "this C is not understood"),
        ("if (n)", "this C is not understood"),
        ("{ // \\\n return A; }", "this C is not understood"),
        ("{ CHECK(n); return A; }", "`CHECK` is not defined here"),
        ("{ enter(S); return A; }", "`enter` is not defined here"),
        ("EMIT A;", "the spec skips this text, but `EMIT`"),
        ("yy_start = 3;", "this `yy_start`"),
        ("getc(yyin);", "this `yyin`"),
        ("this->yy_push_state(S);", "this `yy_push_state`"),
        ("apply(go);", "the `BEGIN` in `go`"),
        ("yyless(2);", "`yyless` can be given a length outside"),
        ("{ *yytext = 'b'; yyless(1); }", "this `yyless`"),
        (
            "{ char *p = yytext; p[0]++; return *yytext; }",
            "C decides which token",
        ),
        (
            "{ BEGIN(S); yyless(0); return *yytext; }",
            "`yytext[0]` is 0",
        ),
        ("return n += A;", "C decides which token"),
        ("return n + token::A;", "C decides which token"),
        ("return std::make_pair(A, 1);", "C decides which token"),
        ("return (far)(A);", "C decides which token"),
        ("assert(0);", "`assert` ends the program here"),
        ("return 0x0;", "flex ends the input here"),
    ] {
        let run = import(format!("{helpers}a {action}\n"));
        assert_eq!(loss(&run, warning), 8, "{action}");
        assert_contains(&run.spec, &format!("// TODO: {warning}"));
    }
    let run = import("%{\n#define YY_USER_ACTION BEGIN(0);\n%}\n%%\na ;\n");
    assert_eq!(loss(&run, "YY_USER_ACTION can change the tokens"), 2);
    let run = import("%%\na+/b+c return A;\nab+ return B;\n");
    assert_eq!(loss(&run, "trailing context of unbounded length"), 2);
}

#[test]
fn stand_ins_and_classes_are_written_as_people_would() {
    let run = import("%%\n[A-Za-z\\200-\\377_] return p->tok;\n");
    loss(&run, "C decides which token");
    assert_contains(&run.spec, "[A-Za-z_\\x80-\\xFF]\")]\n    tok,");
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
        ("{ yylval->NUM = 1; return NUM; }", "\n    NUM,"),
        ("return static_cast<int>(yytext[0]);", "\n    LowerA,"),
        ("return int(*yytext) & 0xFF;", "\n    LowerA,"),
        ("return n++, BEGIN(S), A;", "switch = S)]\n    A,"),
        ("{ if (n) return A; else return A; }", "\n    A,"),
        (
            "{ for (;;) if (n++) break; else continue; return A; }",
            "\n    A,",
        ),
        ("{ switch (n) { case 1: break; } return A; }", "\n    A,"),
        ("{\n#if 0\nreturn B;\n#endif\nreturn A; }", "\n    A,"),
        (
            "{ p = strdup(yytext); if (!p) exit(1); return A; }",
            "\n    A,",
        ),
        ("{ ++yytext; yyleng--; return A; }", "\n    A,"),
        ("{ continue; return A; }", "#[lexgen(skip b\"a\")]"),
        ("throw Stray();", "#[lexgen(invalid(b\"a\", \"Stray\"))]"),
        (
            "{ GO; throw Error(at, \"bad sign: \" + s); }",
            "invalid(b\"a\", \"bad sign\", switch = S)",
        ),
        (
            "yy_push_state(S), yy_push_state(S);",
            "|lex| lex.push_mode(TokenMode::S), push = S",
        ),
    ] {
        let spec = complete(format!("{helpers}a {action}\nz return Z;\n"));
        assert_contains(&spec, written);
    }
}

#[test]
fn the_c_around_an_action_decides_what_it_does() {
    let ends = Some("flex ends the input here");
    let computed = Some("C decides which token");
    for (before, action, after, warning) in [
        ("#define END 0", "return END;", "", ends),
        (
            "#define ONE 1\n#define END (ONE - 1)",
            "return END;",
            "",
            ends,
        ),
        ("enum { END, A };", "return END;", "", ends),
        ("enum { A = -1, END };", "return END;", "", ends),
        ("struct T { enum { END }; };", "return T::END;", "", ends),
        ("static const int END = 0;", "return END;", "", ends),
        (
            "#define END 0\n#undef END\n#define END 1",
            "return END;",
            "",
            None,
        ),
        ("#if 0\n#define END 0\n#endif", "return END;", "", None),
        ("", "return END;", "#define END 0", None),
        (
            "#ifdef X\n#define END 0\n#else\n#define END 1\n#endif",
            "return END;",
            "",
            computed,
        ),
        (
            "enum { A, END };\n#define yyterminate() return END",
            "return A;",
            "",
            None,
        ),
        ("#define A (n ? B : C)", "return A;", "", computed),
        ("extern token_t LAST;", "return LAST;", "", computed),
        ("typedef int token_t;", "return (token_t)(A);", "", None),
        ("union { int A; } value;", "return A;", "", None),
        (
            "",
            "return make_Name(yytext);",
            "T make_Name(char *s) { return f(s); }",
            computed,
        ),
        ("#define COUNT n++;", "COUNT return A;", "", None),
        (
            "#define LOG(...) printf(__VA_ARGS__)",
            "LOG(\"\", 1); return A;",
            "",
            None,
        ),
        (
            "#define SHOW(x) puts(#x)",
            "SHOW(REJECT); return A;",
            "",
            None,
        ),
        ("#define WHEN(x) if (x)", "WHEN(n) return A;", "", computed),
        (
            "#ifdef X\n#define LOG(x) puts(x)\n#else\n#define LOG(x)\n#endif",
            "LOG(s); return A;",
            "",
            None,
        ),
        (
            "#ifdef X\n#define NEXT continue\n#endif",
            "NEXT; return A;",
            "",
            Some("`NEXT` may return"),
        ),
        (
            "#define YY_BREAK",
            "n++;",
            "",
            Some("`YY_BREAK` does not break"),
        ),
        (
            "#define YY_USER_ACTION if (n) continue;",
            "return A;",
            "",
            Some("YY_USER_ACTION can change"),
        ),
        (
            "#define YY_USER_INIT yyin = open_input()",
            "return A;",
            "",
            None,
        ),
        (
            "#define ECHO return B",
            "return A;",
            "",
            Some("`ECHO` can change"),
        ),
        (
            "#define YY_DECL int next(void)",
            "next();",
            "",
            Some("this `next`"),
        ),
        (
            "",
            "return A;",
            "int main() { BEGIN(S); return yylex(); }",
            Some("the `BEGIN` in `main`"),
        ),
        (
            "",
            "return A;",
            "int main() { BEGIN(INITIAL); return yylex(); }",
            None,
        ),
        ("", "my_scan_string(s);", "", Some("this `yy_scan_string`")),
    ] {
        let head = format!("%option prefix=\"my\"\n%x S\n%{{\n{before}\n%}}");
        let run = import(format!("{head}\n%%\na {action}\n%%\n{after}\n"));
        if let Some(warning) = warning {
            loss(&run, warning);
        } else {
            let has_token = run.spec.contains("    A,") || run.spec.contains("    END,");
            assert!(run.is_complete() && has_token, "{run:#?}");
        }
    }
}

#[test]
fn rules_that_flex_runs_in_its_own_way_are_reported() {
    for (rules, is_loss, message) in [
        (
            "a+/ab? return A;",
            true,
            "the pattern can match on into its trailing context",
        ),
        (
            "b |\na+/a return A;",
            true,
            "the pattern can match on into its trailing context",
        ),
        (
            "a return A;\n<<EOF>> throw Open();",
            true,
            "flex throws when the input ends",
        ),
        (
            "a return A;\n /* b */ return B;",
            true,
            "this C can change the tokens",
        ),
        (
            " if (n)\n  return B;\na return A;",
            true,
            "this C can change the tokens",
        ),
        (
            "[\\0a] return *yytext;",
            true,
            "for a NUL byte this rule returns 0",
        ),
        (
            ". return *yytext;",
            false,
            "for a NUL byte this rule returns 0",
        ),
        ("[^a-z]{+}[b] return A;", false, "flex overlooks the `^`"),
        ("a*$ return A;", false, "flex repeats it forever"),
    ] {
        let run = import(format!("%%\n{rules}\n"));
        notice(&run, is_loss, message);
    }
}

#[test]
fn a_scanner_that_only_prints_gets_a_variant_for_each_rule_that_does() {
    let run = import("%%\n[0-9]+ puts(\"number\");\n[a-z]+ ECHO;\n\" \" ;\n");
    assert_eq!(notice(&run, false, "no rule returns a token"), 2);
    let spec = run.spec;
    assert_contains(&spec, "#[regex(b\"[0-9]+\")]\n    Line2,");
    assert_contains(&spec, "#[regex(b\"[a-z]+\")]\n    Line3,");
    assert_contains(&spec, "#[lexgen(skip b\" \")]");
    assert_contains(&complete("%%\na ;\n"), "\n    Line2,");
}

#[test]
fn c_that_nests_or_grows_without_bound_is_reported() {
    let doubling = (0..40).map(|it| format!("#define M{} M{it} M{it}\n", it + 1));
    let macros = format!("#define M0 n++;\n{}", String::from_iter(doubling));
    let deep = "if (n) ".repeat(5000);
    for action in ["M40", &format!("{deep} n++;")] {
        let run = import(format!("%{{\n{macros}%}}\n%%\na {action}\n"));
        loss(&run, "is not understood");
    }
}

#[test]
fn a_mistake_is_named_with_its_place_and_its_kind() {
    let doubling = (0..40).map(|it| format!("D{} {{D{it}}}{{D{it}}}\n", it + 1));
    let doubling = format!("D0 a\n{}%%\n{{D40}} ;", String::from_iter(doubling));
    let deep = format!("%%\n{} ;", "(".repeat(10_000));
    let huge = "/* */\n".repeat(400_000);
    for (scanner, kind, expected) in [
        ("", ErrorKind::Syntax, "1:1: the file ends before the `%%`"),
        (
            "%{\nint n;\n%%\n",
            ErrorKind::Syntax,
            "1:1: this `%{` has no `%}`",
        ),
        (
            "%%\na { f(\"}\");\nb ;\n",
            ErrorKind::Syntax,
            "2:3: this `{` has no `}`",
        ),
        (
            "%%\na ; /* b\n",
            ErrorKind::Syntax,
            "2:5: this comment does not end",
        ),
        (
            "%%\n\"a ;\n",
            ErrorKind::Syntax,
            "2:1: this `\"` is not closed",
        ),
        ("%%\nx[a ;\n", ErrorKind::Syntax, "2:2: this `[` has no `]`"),
        (
            "%%\n[z-a] ;\n",
            ErrorKind::Syntax,
            "2:2: this range ends before it starts",
        ),
        ("%%\n(a ;\n", ErrorKind::Syntax, "2:1: this `(` has no `)`"),
        (
            "%%\na/b/c ;\n",
            ErrorKind::Syntax,
            "2:4: a rule can have one trailing context",
        ),
        (
            "%%\na{D} ;\n",
            ErrorKind::Name,
            "2:2: there is no definition `D`",
        ),
        (
            "D a{D}\n%%\n{D} ;\n",
            ErrorKind::Name,
            "1:4: the definition `D` uses itself",
        ),
        (
            "%%\n<S>a ;\n",
            ErrorKind::Name,
            "2:2: no `%s` or `%x` declares the start condition `S`",
        ),
        (
            "%x S\n%%\n<S>{\na ;\n",
            ErrorKind::Syntax,
            "3:4: this scope of start conditions has no `}`",
        ),
        (
            "%%\na |\n",
            ErrorKind::Syntax,
            "2:1: `|` takes the next rule's action",
        ),
        (
            "%%\nb ;\na{999999} return A;\n",
            ErrorKind::Compile,
            "3:1: `A` is too large",
        ),
        (
            &doubling,
            ErrorKind::Limit,
            "43:1: with their definitions written out",
        ),
        (
            &deep,
            ErrorKind::Limit,
            "2:202: the pattern nests more than 200 deep",
        ),
        (
            &huge,
            ErrorKind::Limit,
            "349526:4: the file passes the limit of 2 MiB",
        ),
    ] {
        let error = lexgen_flex::import(scanner.as_bytes()).unwrap_err();
        assert_contains(
            &format!("{}:{}: {error}", error.line, error.column),
            expected,
        );
        assert_eq!(error.kind, kind, "{error}");
    }
}
