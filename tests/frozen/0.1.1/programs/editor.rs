//! Snapshots, ranges, tab stops, `shorten` and the new kinds of error.

use std::collections::HashSet;

use lexgen::{ErrorKind, Lex, Snapshot, Unit};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip("[ \t\n]+", mode = any), invalid("[0-9]+[a-z]", "a letter follows the number"))]
enum Token<'s> {
    #[token("/*", mode = any, push = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[regex("[a-z]+", mode = Comment)]
    Comment,
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("<", until = ">")]
    Tag,
    #[token("!", |lex| lex.shorten(0))]
    Stuck,
}

#[test]
fn snapshots() {
    let text = "/* a /* b\n*/ c */ d";
    let mut lexer = Token::lexer(text);
    lexer.nth(3);
    let offset = lexer.span().end;
    let snapshot: Snapshot<Token<'static>> = lexer.snapshot();
    assert_ne!(snapshot, Token::lexer(text).snapshot());
    assert!(HashSet::from([snapshot.clone()]).contains(&lexer.snapshot()));

    let rest = Vec::from_iter(Token::lexer(text).resume(offset, &snapshot).flatten());
    assert_eq!(rest, [Token::Comment, Token::Comment, Token::Comment, Token::Word("d")]);

    let mut stream = Token::stream().resume(offset, &snapshot);
    assert_eq!((stream.offset(), stream.snapshot()), (offset, snapshot));
    let mut batch = stream.feed(&text[offset..]);
    assert_eq!(batch.nth(2), Some(Ok((Ok(Token::Comment), 15..17))));
    assert_eq!(batch.offset(), 17);
    assert_eq!(batch.snapshot(), Token::lexer(" ").starting_at(1, TokenMode::Initial).snapshot());
}

#[test]
fn a_stream_can_be_held_across_an_await() {
    fn sendable(_: impl Future + Send) {}
    sendable(async {
        let mut stream = Token::stream().tab_width(4);
        std::future::ready(()).await;
        stream.finish().count()
    });
}

#[test]
fn one_range() {
    let mut lexer = Token::lexer("<p>\n<?go on?></p>").within(6..11);
    assert_eq!((lexer.nth(1), lexer.span()), (Some(Ok(Token::Word("on"))), 9..11));
    assert_eq!(lexer.line_column(Unit::Chars).to_string(), "2:6");
    assert_eq!(lexer.next(), None);
}

#[test]
fn tab_stops() {
    let mut lexer = Token::lexer("if\tx").tab_width(8);
    lexer.nth(1);
    assert_eq!((lexer.line_column(Unit::TabStops).column, lexer.line_column(Unit::Chars).column), (9, 4));
}

#[test]
fn giving_text_back() {
    let mut lexer = Token::lexer("abc");
    lexer.next();
    lexer.shorten(1);
    assert_eq!((lexer.slice(), lexer.next()), ("a", Some(Ok(Token::Word("bc")))));
}

#[test]
fn errors() {
    let error = |text| Token::lexer(text).take(9).find_map(Result::err).unwrap();
    assert_eq!((error("12a").kind(), error("12a").message()), (ErrorKind::Invalid, Some("a letter follows the number")));
    assert_eq!((error("a <b").kind(), error("a <b").span()), (ErrorKind::Unterminated, 2..4));
    assert_eq!(error("!").kind(), ErrorKind::NoProgress);
}
