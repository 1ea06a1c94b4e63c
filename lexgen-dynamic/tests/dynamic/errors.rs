//! What `build` says of wrong rules.

use lexgen_dynamic::DiagnosticKind::{self, *};
use lexgen_dynamic::{Mode, Rule, Rules};

/// Rules that are sound, but for the one that is added as rule 1.
fn with(rule: Rule) -> Rules {
    Rules::new().add(Rule::token("First", "1")).add(rule)
}

#[track_caller]
fn check(rules: Rules, kind: DiagnosticKind, rule: Option<usize>, part: &str) {
    let found = match rules.build() {
        Ok(lexer) => lexer.warnings().to_vec(),
        Err(error) => error.errors().to_vec(),
    };
    let [only] = &found[..] else {
        panic!("{found:#?}");
    };
    let shown = only.to_string();
    assert_eq!((only.kind(), only.rule()), (kind, rule), "{shown}");
    assert!(shown.contains(part), "{shown}");
    for word in ["#[", " = ", "enum", "variant", "callback"] {
        assert!(!shown.contains(word), "{shown}");
    }
}

#[test]
fn a_mistake_in_a_pattern_is_pointed_at() {
    let error = with(Rule::regex("Bad", "é(b"))
        .add(Rule::skip(" *"))
        .build()
        .unwrap_err();
    assert_eq!(error.errors()[0].span(), Some(2..3));
    assert_eq!(error.errors()[0].pattern(), Some("é(b"));
    assert_eq!(
        error.to_string(),
        "\
rule 1 (`Bad`): invalid regex: unclosed group
    in: é(b
         ^
  help: to match the character itself, put `\\` before it, or use `Rule::token`
rule 2: `skip` can match the empty string
    in:  *
  note: the lexer would find this token for ever without moving on
  help: make it take at least one character, for example with `+` in place of `*`"
    );
}

#[test]
fn each_error_has_a_kind_and_a_rule_and_speaks_of_methods() {
    let (regex, a) = (|regex| Rule::regex("A", regex), || Rule::token("A", "a"));
    for (rule, kind, part) in [
        (regex("[0-9]"), Tie, "`.priority(3)`"),
        (regex("||"), MatchesEmpty, "`Rule::token(name, \"||\")`"),
        (regex(""), MatchesEmpty, "`Rule::eof`"),
        (regex("a(?=b)"), InvalidPattern, "`.followed_by(\"b\")`"),
        (regex("a(?!b)"), InvalidPattern, "`.not_followed_by(\"b\")`"),
        (regex(r"(a)\1"), InvalidPattern, "until"),
        (
            regex("(?&x)"),
            InvalidPattern,
            "`.subpattern(\"x\", \"regex\")`",
        ),
        (regex("a{1000000}"), TooLarge, "`.state_limit(400000)`"),
        (Rule::token("A", b"\xff"), InvalidPattern, "`.utf8(false)`"),
        (a().until(b"\xff"), InvalidPattern, "`.utf8(false)`"),
        (a().until("${x}"), InvalidPattern, "no group `x`"),
        (a().trailing("b+"), InvalidPattern, "trailing"),
        (a().push("Other"), InvalidMode, "`.mode(\"Other\")`"),
        (
            a().mode("Initail"),
            InvalidMode,
            "`.allow(\"unreachable_mode\")`",
        ),
        (a().after(["Frist"]), InvalidOption, "did you mean `First`?"),
        (a().trivia().after(["A"]), InvalidOption, "is trivia"),
        (a().allow("all"), InvalidOption, "unknown warning"),
        (Rule::eof("End").pop(), InvalidOption, "no pattern"),
        (Rule::eof("End").mode("Other"), InvalidMode, "has no rules"),
        (
            regex("1").priority(0),
            Warning("unreachable_rule"),
            "`.priority(3)`",
        ),
        (
            a().mode("Other"),
            Warning("unreachable_mode"),
            "`.push(\"Other\")`",
        ),
    ] {
        check(with(rule), kind, Some(1), part);
    }
}

#[test]
fn names_and_patterns_that_look_like_options_are_shown_as_they_are() {
    let pop = || with(Rule::token("pop", "a"));
    let misspelt = pop().add(Rule::token("B", "b").after(["pup"]));
    check(misspelt, InvalidOption, Some(2), "did you mean `pop`?");
    let tie = with(Rule::token("A", "join")).add(Rule::token("B", "join"));
    check(tie, Tie, Some(2), "what they both match is `join`");
    let text = "no rule or callback ";
    let tie = with(Rule::token("A", text)).add(Rule::token("B", text));
    let message = r#"`A` and `B` both match "no rule or callback " with priority 40"#;
    assert_eq!(tie.build().unwrap_err().errors()[0].message(), message);
}

#[test]
fn errors_of_the_whole_lexer() {
    let sound = || with(Rule::token("A", "a"));
    check(Rules::new(), InvalidOption, None, "no rule with a pattern");
    check(
        sound().subpattern("x", "("),
        InvalidPattern,
        None,
        "unclosed",
    );
    check(
        sound().mode(Mode::new("Initial").inherits("Initial")),
        InvalidMode,
        None,
        "inherit",
    );
    let only_inner = Rules::new().add(Rule::token("A", "a").mode("Inner"));
    check(only_inner, InvalidMode, None, "where lexing starts");
    check(
        with(Rule::eof("A")).add(Rule::eof("B")),
        InvalidOption,
        Some(2),
        "already",
    );
    let end = |name| Rule::eof(name).mode("Initial");
    check(
        with(end("A")).add(end("B")),
        InvalidMode,
        Some(2),
        "two `eof` rules",
    );
}

#[test]
fn advice_is_given_only_if_it_is_asked_for() {
    let rules = with(Rule::token("A", "a").push("B")).add(Rule::token("B", "b").mode("B"));
    assert_eq!(rules.build().unwrap().warnings(), []);
    let kind = Warning("inescapable_mode");
    check(
        rules.warn("inescapable_mode"),
        kind,
        Some(1),
        "`.mode(\"B\").pop()`",
    );
}
