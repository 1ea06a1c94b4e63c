//! Rules at run time.

use lexgen_dynamic::{
    Batch, BuildError, Diagnostic, DiagnosticKind, Error, ErrorKind, Items, Lexer, Mode, ModeId, Pattern, Priority, Reader, Rule, RuleId,
    Rules, Snapshot, Span, Stream, Tokens, TokensIter, Unit,
};

use super::inputs;
use super::transcript::{self, check};

/// The rules of `specs/script.rs` that need no Rust code.
fn script() -> Lexer {
    Rules::new()
        .mode_depth(usize::MAX)
        .mode(Mode::new("Type").inherits("Initial").may_end())
        .subpattern("name", "[a-z][a-z0-9]*")
        .add(Rule::skip("[ \t]+").mode("Initial").mode("Comment"))
        .add(Rule::invalid("'[a-z]*", "unclosed quote"))
        .add(Rule::token("Newline", "\n").mode("any").trivia())
        .add(Rule::token("Comment", "(*").mode("Initial").mode("Comment").push("Comment"))
        .add(Rule::token("Comment", "*)").mode("Comment").pop())
        .add(Rule::regex("Comment", "[^ \n]").mode("Comment").priority(0).join())
        .add(Rule::token("Do", "do").trailing("[0-9]=[0-9],").ignore_case())
        .add(Rule::regex("Name", "(?&name)").label("a name"))
        .add(Rule::regex("Number", "[0-9]+").not_followed_by(":").except("999"))
        .add(Rule::regex("Quoted", "'[a-z]*'"))
        .add(Rule::regex("LongString", r"\[(?<level>=*)\[").until("]${level}]"))
        .add(Rule::token("Divide", "/").after(["Name", "Number"]))
        .add(Rule::regex("Regex", "/[a-z ]+/").not_after(["Name", "Number"]))
        .add(Rule::regex("Directive", "(?m)^%").followed_by("[a-z ]*;"))
        .add(Rule::token("Colon", ":").push("Type"))
        .add(Rule::regex("TypeName", "(?&name)").mode("Type").pop())
        .add(Rule::regex(String::from("Punctuation"), Pattern::from("[=,;]")))
        .add(Rule::eof("UnclosedComment").mode("Comment"))
        .add(Rule::eof("End"))
        .build()
        .unwrap()
}

fn line(lexer: &Lexer, (item, span): (Result<RuleId, Error>, Span)) -> String {
    match item {
        Ok(id) => transcript::line(Ok(&lexer.name(id)), span),
        Err(error) => transcript::line(Err(&(error.kind(), error.span())), span),
    }
}

#[test]
fn each_way_to_lex() {
    let lexer = script();
    check("dynamic", inputs::script(), &|input| lexer.lex_bytes(input).unwrap().map(|item| line(&lexer, item)).collect());
    check("dynamic", inputs::script(), &|input| lexer.tokenize(transcript::text(input)).iter().map(|item| line(&lexer, item)).collect());
    check("dynamic", inputs::script(), &|input| {
        let mut reader: Reader<&[u8]> = lexer.stream().reader(input);
        let mut lines = String::new();
        while let Some(batch) = reader.next_batch().unwrap() {
            lines.extend(batch.map(|item| line(&lexer, item.unwrap())));
        }
        lines
    });
}

#[test]
fn names_and_buffers() {
    fn shared(_: &(impl Send + Sync + Clone)) {}
    let lexer = script();
    shared(&lexer);
    let name = lexer.id("Name").unwrap();
    assert_eq!((name.index(), lexer.label(name), lexer.is_trivia(name)), (3, "a name", false));
    assert_eq!((lexer.names().next(), lexer.id("Missing"), lexer.warnings().len()), (Some("Newline"), None, 0));

    let mut tokens = Tokens::new();
    assert!(tokens.is_empty());
    lexer.tokenize_into("a 'b", &mut tokens);
    assert_eq!((tokens.len(), tokens.get(0)), (3, Some((Ok(name), 0..1))));
    assert_eq!(Vec::from_iter(tokens.errors().map(|(error, span)| (error.message(), span))), [(Some("unclosed quote"), 2..4)]);
    let mut lent: TokensIter = tokens.iter();
    assert_eq!(lent.next_back().unwrap().1, 4..4);
    assert_eq!(lexer.lex("a 'b").tokenize(), tokens);
    lexer.lex("\u{FEFF}a").skip_bom().tokenize_into(&mut tokens);
    tokens.shrink_to_fit();
    assert_eq!((&tokens).into_iter().next(), Some((Ok(name), 3..4)));
}

#[test]
fn places_to_start() {
    let lexer = script();
    let comment: ModeId = lexer.mode("Comment").unwrap();
    let text = "(* a (* b *)*) c";
    let mut items: Items = lexer.lex(text);
    let (_, span) = items.nth(2).unwrap();
    assert_eq!(lexer.mode_name(items.mode()), "Comment");
    let snapshot: Snapshot = items.snapshot();
    assert!(lexer.lex(text).resume(span.end, &snapshot).eq(items));
    assert_eq!(line(&lexer, lexer.lex(text).within(3..4).next().unwrap()), "  3..4 \"Name\"\n");
    assert_eq!(line(&lexer, lexer.lex(text).starting_at(3, comment).next().unwrap()), "  3..4 \"Comment\"\n");

    let stream: Stream = lexer.stream().resume(span.end, &snapshot);
    assert_eq!((stream.offset(), stream.snapshot()), (span.end, snapshot));
    let mut stream = lexer.stream().token_limit(100).skip_bom().track_lines().starting_in(comment);
    let mut batch: Batch = stream.feed("\n ab *) ");
    batch.nth(1);
    assert_eq!((batch.slice(), batch.mode()), (&b"ab"[..], comment));
    assert_eq!(batch.line_column(Unit::Chars).unwrap().to_string(), "2:2");
}

#[test]
fn bytes_in_the_order_of_the_rules() {
    let mut rules = Rules::from_iter([Rule::token("Magic", b"\x89png").switch("Body")]);
    rules.extend([Rule::regex("Any", b"(?s).").mode("Body"), Rule::token("Zero", b"\0").mode("Body").allow("unreachable_rule")]);
    let rules = rules.add(Rule::error("Unknown")).utf8(false).ignore_case().priority(Priority::Order);
    let lexer = rules.allow("unused_subpattern").warn("greedy_dot").build().unwrap();
    let mut stream = lexer.stream();
    let mut names = Vec::from_iter(stream.feed(b"?\x89PNG\0").map(|item| lexer.name(item.unwrap().0.unwrap())));
    names.extend(stream.finish().map(|item| lexer.name(item.unwrap().0.unwrap())));
    assert_eq!(names, ["Unknown", "Magic", "Any"]);
}

#[test]
fn mistakes() {
    let error: BuildError = Rules::new().add(Rule::regex("Hex", "[0-9a-f]+")).add(Rule::regex("Word", "[a-z]+")).build().unwrap_err();
    let tie: &Diagnostic = &error.errors()[0];
    assert_eq!((tie.kind(), tie.rule(), tie.rule_name(), tie.other_rule()), (DiagnosticKind::Tie, Some(1), Some("Word"), Some(0)));
    assert!(!tie.message().is_empty() && tie.help().is_some());
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();

    let one = |pattern| Rules::new().add(Rule::regex("Rule", pattern));
    let error = one("a(").build().unwrap_err();
    assert_eq!((error.kind(), error.errors()[0].pattern(), error.errors()[0].span()), (DiagnosticKind::InvalidPattern, Some("a("), Some(1..2)));
    assert_eq!(one("a*").build().unwrap_err().kind(), DiagnosticKind::MatchesEmpty);
    assert_eq!(one("a").add(Rule::token("Open", "(").push("Missing")).build().unwrap_err().kind(), DiagnosticKind::InvalidMode);
    for rules in [one("[ab]*a[ab]{30}").work_limit(10_000), one("[ab]*a[ab]{30}").state_limit(100), one("abcdef").size_limit(3)] {
        assert_eq!(rules.build().unwrap_err().kind(), DiagnosticKind::TooLarge);
    }
    let lexer = one("a").subpattern("spare", "x").build().unwrap();
    assert_eq!(lexer.warnings()[0].kind(), DiagnosticKind::Warning("unused_subpattern"));
    assert_eq!(lexer.lex("b").next().unwrap().0.unwrap_err().kind(), ErrorKind::Unrecognized);
    assert!(lexer.lex_bytes(b"\xFF").is_err());
}
