//! A callback that looks outside its match is an error, even where the chunk would have served.

use lexgen::{Lex, Lexer, StreamError, Unit};

use crate::support::in_any_chunks;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, skip " +", skip("k", |lex| lex.extras = lex.remainder().len()))]
enum Token {
    #[token("a", |lex| lex.extras += lex.slice().len() + lex.span().start)]
    Honest,
    #[token("r", |lex| !lex.remainder().is_empty())]
    #[token("s", |lex| !lex.source().is_empty())]
    #[token("b", |lex| lex.bump(1))]
    #[token("w", bump_to_the_end)]
    #[token("n", |lex| lex.next().is_some())]
    #[token("p", |lex| lex.peek().is_some())]
    #[token("l", |lex| lex.line_column(Unit::Chars).line == 1)]
    #[token("x", |lex| *lex = Token::lexer("other"))]
    #[token("y", |lex| *lex = Token::lexer("other").starting_at(lex.span().end.min(5), ()))]
    #[token("c", |lex| lex.clone().starting_at(0, ()).next().is_some())]
    #[token("d", |lex| lex.clone().starting_at(lex.span().end, ()).span().is_empty())]
    Prying,
    #[token("t", then = |lex| lex.remainder().contains('?').then_some(Token::Prying))]
    PryingLater,
}

fn bump_to_the_end(lexer: &mut Lexer<Token>) {
    while let Some(character) = lexer.remainder().chars().next() {
        lexer.bump(character.len_utf8());
    }
}

#[test]
fn each_way_to_look_outside_the_match_is_an_error() {
    let error = Some(StreamError::NeedsWholeInput { offset: 2 });
    for rule in ["r", "s", "b", "w", "n", "p", "l", "k", "x", "y", "c", "d"] {
        for after in ["", "é a a"] {
            let found = in_any_chunks(Token::stream, format!("a {rule}{after}").as_bytes());
            assert_eq!(found, (vec!["a".to_owned()], error), "{rule}");
        }
    }
    assert_eq!(
        in_any_chunks(Token::stream, b"a t a"),
        (vec!["a".to_owned(), "t".to_owned()], error)
    );
}

#[test]
fn a_callback_sees_its_text_its_absolute_span_and_the_extras() {
    let mut stream = Token::stream_with_extras(100);
    for chunk in ["a ", " ", "  a"] {
        assert!(stream.feed(chunk).all(|item| item.is_ok()));
    }
    assert_eq!(*stream.extras(), 100 + 1 + (1 + 5));
}

#[test]
fn a_callback_may_ask_for_its_line_if_lines_are_tracked() {
    assert_eq!(
        in_any_chunks(|| Token::stream().track_lines(), b"a l").1,
        None
    );
    assert_eq!(Token::stream().line_column(Unit::Chars), None);
}

#[test]
fn a_lexer_that_is_replaced_far_into_a_stream_is_an_error() {
    let mut stream = Token::stream().track_lines();
    assert_eq!(stream.feed(&"a ".repeat(1000)).count(), 1000);
    let failure = Some(Err(StreamError::NeedsWholeInput { offset: 2000 }));
    assert_eq!(stream.feed("x a").next(), failure);
    assert_eq!(stream.finish().next(), failure);
}
