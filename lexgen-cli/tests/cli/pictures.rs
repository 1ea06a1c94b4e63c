//! `lexgen graph` and `lexgen report`. The page's scripts are tested in a browser, by `.ci/report`.

mod layout;
mod page;

use std::fs;

use automata_core::SymbolSet;

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r#"
#[derive(Lex)]
#[lexgen(subpattern spare = "</script>")]
enum Token {
    #[token("if")] If,
    #[regex("[a-z]+")] Word,
    #[regex("[0-9]", not_followed_by = "x")] Digit,
    #[token("</script><!--", push = Tag)] Open,
    #[token("\"", mode = Tag, pop)] Close,
}"#;

fn graph(spec: &str, args: &[&str]) -> Run {
    Folder::new().pipe(&[&["graph", "-"], args].concat(), spec)
}

fn labels(dot: &str) -> Vec<&str> {
    let labels = dot.split("label=\"").skip(1);
    labels
        .map(|rest| rest.split('"').next().unwrap())
        .filter(|it| !it.is_empty())
        .collect()
}

#[test]
fn the_whole_graph_names_modes_and_accepting_states() {
    for format in ["dot", "mermaid", "svg"] {
        let picture = graph(SPEC, &["--format", format]).success();
        for name in [
            "Initial", "Tag", " If", " Word", " Digit", " Open", " Close", "[a-hj-z]",
        ] {
            assert_contains(&picture, name);
        }
    }
    assert_contains(&graph(SPEC, &[]).success(), " Digit?\"");
}

#[test]
fn chosen_rules_are_drawn_without_the_others() {
    let dot = graph(SPEC, &["--rule", "Word"]).success();
    assert_eq!(labels(&dot), ["1", "Initial", "2 Word", "[a-z]", "[a-z]"]);

    let hidden_tie = r#"#[derive(Lex)] enum T {
        #[regex("[ab]")] A, #[regex("[bc]")] C, #[token("b", priority = 9)] B }"#;
    let dot = graph(hidden_tie, &["--rule", "A,C"]).success();
    assert_eq!(labels(&dot), ["1", "2 A", "3 C", "[ab]", "c"]);
}

#[test]
fn one_mode_is_drawn_without_the_others() {
    let dot = graph(SPEC, &["--mode", "Tag"]).success();
    assert!(
        dot.contains("Close") && !dot.contains("Word") && !dot.contains("Initial"),
        "{dot}"
    );
}

#[test]
fn anchors_say_where_each_start_applies() {
    let spec = r#"#[derive(Lex)] enum T { #[regex("(?m)^a")] A, #[regex("[b\n]")] B }"#;
    let dot = graph(spec, &[]).success();
    assert_contains(&dot, r#""first or after \\n""#);
    assert_contains(&dot, r#""after [^\\n]""#);
}

#[test]
fn keywords_fold_into_the_identifier_unless_they_go_on_differently() {
    let folded = |rules: &str| {
        let spec = format!(r#"#[derive(Lex)] enum T {{ #[regex("[a-z]+")] Word, {rules} }}"#);
        let dot = graph(&spec, &["--fold-keywords"]).success();
        let without_numbers = labels(&dot)
            .into_iter()
            .map(|it| it.trim_start_matches(|it: char| it.is_ascii_digit()));
        without_numbers.collect::<Vec<_>>().join("|")
    };
    assert_eq!(
        folded(
            r#"#[token("in")] In, #[token("int")] Int, #[token("do", not_followed_by = "!")] Do"#
        ),
        "| Word, or 3 keywords|[a-z]|[a-z]"
    );
    assert_eq!(
        folded(r#"#[token("if")] If, #[token("b", priority = 3)] B, #[token("b'")] Byte"#),
        "| Word, or If| B| Byte|[ac-z]|b|[a-z]|[a-z]|'"
    );
}

#[test]
fn a_picture_full_of_keywords_comes_with_a_hint() {
    let keywords = ('a'..='z').map(|it| format!(r#"#[token("{it}xy")] K{it},"#));
    let spec = format!(
        r#"#[derive(Lex)] enum T {{ {} #[regex("[a-z]+")] Word }}"#,
        keywords.collect::<String>()
    );
    assert_contains(
        &graph(&spec, &["--format", "svg"]).stderr,
        "`--fold-keywords` would draw 2 states in place of 80",
    );
    assert_eq!(graph(&spec, &[]).stderr, "");
}

#[test]
fn a_large_class_is_labelled_by_names_that_mean_exactly_it() {
    for (class, label) in [
        (r"\p{XID_Continue}", r"\p{XID_Continue}"),
        (r"[\p{ID_Start}$_]", r"[\p{ID_Start}$_]"),
        (r"\p{Pattern_White_Space}", r"\p{Pattern_White_Space}"),
        (
            r"[\p{XID_Continue}--\p{XID_Start}0-9]",
            r"[\p{XID_Continue}--\p{XID_Start}0-9]",
        ),
        (
            r"[[\p{XID_Continue}--\p{XID_Start}]e]",
            r"[[\p{XID_Continue}--\p{XID_Start}]e]",
        ),
        (r"[^\p{Tamil}\p{Sc}\n]", r"[^\p{Tamil}\p{Sc}\n]"),
    ] {
        let spec = format!(r#"#[derive(Lex)] enum T {{ #[regex(r"{class}")] A }}"#);
        let dot = graph(&spec, &[]).success().replace(r"\\", r"\");
        assert_eq!(labels(&dot)[2], label);
        assert_eq!(
            SymbolSet::parse(label).unwrap(),
            SymbolSet::parse(class).unwrap()
        );
    }
}

#[test]
fn a_graph_goes_to_a_file_in_the_format_of_its_extension() {
    let folder = Folder::new().with("spec.rs", SPEC);
    for (file, start) in [
        ("a.svg", "<svg"),
        ("a.tex", "% The preamble"),
        ("a.gv", "digraph"),
    ] {
        assert_eq!(folder.run(&["graph", "spec.rs", "-o", file]).success(), "");
        assert!(
            fs::read_to_string(folder.path(file))
                .unwrap()
                .starts_with(start)
        );
    }
    assert_contains(
        &folder.run(&["graph", "spec.rs", "-o", "spec.rs"]).failure(),
        "would replace",
    );
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    assert_contains(
        &graph(SPEC, &["--rule", "Wrod"]).failure(),
        "If, Word, Digit",
    );
    assert_contains(&graph(SPEC, &["--mode", "tag"]).failure(), "Initial, Tag");
    assert_contains(
        &graph(SPEC, &["--mode", "Tag", "--rule", "If"]).failure(),
        "none of the chosen",
    );
}

#[test]
fn the_users_text_cannot_end_a_script_of_the_page() {
    let folder = Folder::new()
        .with("spec.rs", SPEC)
        .with("sample", "</script><script><!--");
    folder
        .run(&["report", "spec.rs", "sample", "-o", "page.html"])
        .success();
    let page = fs::read_to_string(folder.path("page.html")).unwrap();
    let count = |part| page.matches(part).count();
    assert_eq!(
        (count("<script"), count("</script"), count("<!--")),
        (2, 2, 0)
    );
    assert_contains(&page, "spare = &quot;&lt;/script&gt;&quot;");
}

#[test]
fn a_report_never_replaces_its_inputs_or_follows_a_bad_spec() {
    let folder = Folder::new()
        .with("spec.rs", SPEC)
        .with("sample", "if")
        .with("bad.rs", "enum");
    for output in ["spec.rs", "./sample"] {
        let run = folder.run(&["report", "spec.rs", "sample", "-o", output]);
        assert_contains(&run.failure(), "would replace");
    }
    let run = folder.run(&["report", "spec.rs", "--mode", "tag", "-o", "page.html"]);
    assert_contains(&run.failure(), "Initial, Tag");
    folder
        .run(&["report", "bad.rs", "-o", "page.html"])
        .failure();
    assert!(!folder.path("page.html").exists());
}
