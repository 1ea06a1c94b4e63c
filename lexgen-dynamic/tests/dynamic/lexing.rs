//! The options, and the ways to get tokens.

use std::thread;

use lexgen_dynamic::{
    ErrorKind, Items, Lexer, Mode, Priority, Rule, Rules, Snapshot, Stream, StreamError, Tokens,
    Unit,
};
use lexgen_runtime::__private::LaneKernel;

fn lexer<const N: usize>(rules: [Rule; N]) -> Lexer {
    Rules::from_iter(rules).build().unwrap()
}

fn words() -> Lexer {
    lexer([
        Rule::token("Let", "let"),
        Rule::regex("Name", r"\w+"),
        Rule::skip(r"\s+"),
    ])
}

/// `expected` is as in `Name:x !Unrecognized:?`.
#[track_caller]
fn check(lexer: &Lexer, text: &str, expected: &str) {
    let shown = lexer.lex(text).map(|(item, span)| match item {
        Ok(id) => format!("{}:{}", lexer.name(id), &text[span]),
        Err(error) => format!("!{:?}:{}", error.kind(), &text[span]),
    });
    assert_eq!(Vec::from_iter(shown).join(" "), expected);
    assert!(lexer.lex(text).eq(&lexer.tokenize(text)));
}

#[test]
fn rules_of_one_name_share_an_id_and_may_tie() {
    let lexer = lexer([
        Rule::skip(" "),
        Rule::token("Open", "(").push("Initial"),
        Rule::regex("A name", "[a-z]").label("a letter"),
        Rule::regex("A name", "[x-zX-Z]"),
        Rule::token("skip", ")").pop().trivia(),
    ]);
    check(&lexer, "(x X)", "Open:( A name:x A name:X skip:)");
    assert_eq!(Vec::from_iter(lexer.names()), ["Open", "A name", "skip"]);
    let [name, close] = ["A name", "skip"].map(|it| lexer.id(it).unwrap());
    assert_eq!((name.index(), close.index(), lexer.id("B")), (1, 2, None));
    assert_eq!(
        (lexer.label(name), lexer.label(close)),
        ("a letter", "skip")
    );
    assert_eq!(
        (lexer.is_trivia(name), lexer.is_trivia(close)),
        (false, true)
    );
}

#[test]
fn options_of_the_whole_lexer() {
    let rules = Rules::new()
        .subpattern("letter", "[a-z]")
        .ignore_case()
        .priority(Priority::Order)
        .mode(Mode::new("Inner").inherits("Initial").may_end())
        .mode_depth(1)
        .add(Rule::regex("Word", "(?&letter)+"))
        .add(Rule::token("If", "if").allow("unreachable_rule"))
        .add(Rule::token("Open", "(").push("Inner"))
        .add(Rule::eof("End"));
    let lexer = rules.build().unwrap();
    check(
        &lexer,
        "IF(a(",
        "Word:IF Open:( Word:a !ModeStackFull:( End:",
    );
    assert_eq!(lexer.warnings(), []);
}

#[test]
fn the_last_token_and_tokens_that_run_on() {
    let lexer = lexer([
        Rule::token("Name", "a"),
        Rule::token("Space", " ").trivia(),
        Rule::token("Divide", "/").after(["Name"]),
        Rule::token("Regex", "/").not_after(["Name"]).until("/"),
        Rule::regex("Raw", "r(?<hashes>#*)'").until("'${hashes}"),
        Rule::regex("Digits", "[0-9]").join(),
    ]);
    check(
        &lexer,
        "a / /a/12",
        "Name:a Space:  Divide:/ Space:  Regex:/a/ Digits:12",
    );
    check(&lexer, "r#'a'b'#/a", "Raw:r#'a'b'# !Unterminated:/a");
}

#[test]
fn errors_have_their_messages_or_become_a_token() {
    let rules = Rules::from_iter([Rule::token("A", "a"), Rule::invalid("\t", "use spaces")]);
    let tokens = rules.build().unwrap().tokenize("a\t?");
    let errors = Vec::from_iter(tokens.errors().map(|(it, _)| (it.kind(), it.to_string())));
    let expected = [
        (ErrorKind::Invalid, "use spaces at bytes 1..2"),
        (ErrorKind::Unrecognized, "unrecognized input at bytes 2..3"),
    ];
    assert_eq!(errors, expected.map(|(kind, text)| (kind, text.to_owned())));
    check(
        &rules.add(Rule::error("Bad")).build().unwrap(),
        "a\t?",
        "A:a Bad:\t Bad:?",
    );
}

#[test]
fn bytes_must_be_utf8_only_for_a_lexer_of_text() {
    assert_eq!(words().lex_bytes(b"a \xff").unwrap_err().valid_up_to(), 2);
    let bytes = Rules::new()
        .utf8(false)
        .add(Rule::regex("Byte", b"(?s)."))
        .build()
        .unwrap();
    let mut tokens = words().tokenize("one buffer serves both");
    bytes.tokenize_into("é", &mut tokens);
    assert_eq!(Vec::from_iter(tokens.iter().map(|it| it.1)), [0..1, 1..2]);
}

#[test]
fn a_lexer_starts_where_and_how_it_is_told() {
    let lexer = lexer([
        Rule::token("Open", "<").push("Tag"),
        Rule::token("Close", ">").mode("Tag").pop(),
    ]);
    let spans =
        |items: Items<'_>| Vec::from_iter(items.map(|(item, span)| item.map(|_| span).unwrap()));
    let tag = lexer.mode("Tag").unwrap();
    assert_eq!(spans(lexer.lex("\u{feff}<>").skip_bom()), [3..4, 4..5]);
    assert_eq!(spans(lexer.lex("?<>?").within(1..3)), [1..2, 2..3]);
    assert_eq!(
        spans(lexer.lex("?><>").starting_at(1, tag)),
        [1..2, 2..3, 3..4]
    );
    assert!(
        lexer
            .stream()
            .starting_in(tag)
            .feed(">")
            .all(|it| it.unwrap().0.is_ok())
    );
}

#[test]
fn the_mode_is_that_of_the_last_item_though_the_lexer_has_read_on() {
    let lexer = lexer([
        Rule::token("A", "a"),
        Rule::token("Open", "<").switch("Tag"),
        Rule::token("B", "b").mode("Tag"),
    ]);
    let text = "a".repeat(300) + "<b";
    let mut items = lexer.lex(&text);
    items.nth(298);
    for mode in ["Initial", "Initial", "Tag", "Tag"] {
        assert_eq!(lexer.mode_name(items.mode()), mode);
        items.next();
    }
}

#[test]
#[should_panic = "the snapshot is from another lexer"]
fn a_snapshot_serves_only_its_own_lexer() {
    let _ = words().lex("a").resume(0, &words().lex("a").snapshot());
}

#[test]
fn a_stream_has_text_lines_and_a_limit() {
    let mut stream = words().stream().track_lines().token_limit(4);
    let mut batch = stream.feed("\n é longer");
    assert_eq!(batch.next().unwrap().unwrap().1, 2..4);
    let place = batch.line_column(Unit::Chars).unwrap();
    assert_eq!(
        (batch.slice(), place.line, place.column),
        ("é".as_bytes(), 2, 2)
    );
    assert!(matches!(
        batch.next(),
        Some(Err(StreamError::TokenTooLong { .. }))
    ));
}

#[test]
fn threads_share_a_lexer() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(
        Lexer,
        Rules,
        Stream,
        Tokens,
        Snapshot,
        Items<'_>,
        lexgen_dynamic::BuildError,
    )>();
    let lexer = words();
    let count = thread::scope(|scope| scope.spawn(|| lexer.lex("let x").count()).join());
    assert_eq!(count.unwrap(), 2);
}

#[test]
fn the_lanes_serve_both_the_iterator_and_tokenize() {
    let (lexer, text) = (words(), "let a_name be\n".repeat(2000));
    for kernel in LaneKernel::all().filter_map(|(_, kernel)| kernel) {
        let counted = |count| (count, LaneKernel::take_matches());
        let iterated = counted(kernel.force(|| lexer.lex(&text).count()));
        let collected = counted(kernel.force(|| lexer.tokenize(&text).len()));
        for (count, by_lanes) in [iterated, collected] {
            assert!(count == 6000 && by_lanes > 1000, "{by_lanes} of {count}");
        }
    }
}

#[test]
fn there_can_be_more_names_than_plain_outcomes() {
    let name = |index: usize| format!("{index:05}");
    let numbers = (0..17_000).map(|index| Rule::token(name(index), name(index)));
    let lexer = Rules::from_iter(numbers)
        .add(Rule::token("Dot", ".").join())
        .build()
        .unwrap();
    let text = "001631638316384..16999";
    let expected = "00163:00163 16383:16383 16384:16384 Dot:.. 16999:16999";
    check(&lexer, &text.repeat(20), &[expected; 20].join(" "));
}
