//! Streams that feed themselves from an `io::Read`.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use lexgen::{Lex, StreamError, Unit};

use crate::support::Simple;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u64),
    #[eof]
    End,
}

/// Answers each read with its next step, and must not be read after its end.
struct Script(VecDeque<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .pop_front()
            .expect("a read too many")?
            .as_bytes()
            .read(buffer)
    }
}

fn items<const N: usize>(
    steps: [Result<&'static str, ErrorKind>; N],
) -> Vec<Result<Token, ErrorKind>> {
    let reader = Token::reader(Script(steps.into())).into_iter();
    let items = reader.map(|item| {
        item.map(|(token, _)| token.unwrap())
            .map_err(|error| error.kind())
    });
    items.collect()
}

#[test]
fn an_interrupted_read_is_retried() {
    let found = items([Ok("1"), Err(ErrorKind::Interrupted), Ok("2"), Ok("")]);
    assert_eq!(found, [Ok(Token::Number(12)), Ok(Token::End)]);
}

#[test]
fn a_read_that_would_block_can_be_resumed_inside_a_token() {
    for wait in [ErrorKind::WouldBlock, ErrorKind::TimedOut] {
        let found = items([Ok("1 2"), Err(wait), Err(wait), Ok("3"), Ok("")]);
        let (before, after) = (Ok(Token::Number(1)), Ok(Token::Number(23)));
        assert_eq!(found, [before, Err(wait), Err(wait), after, Ok(Token::End)]);
    }
}

#[test]
fn any_other_error_is_the_last_item() {
    let found = items([Ok("1 2"), Err(ErrorKind::BrokenPipe)]);
    assert_eq!(found, [Ok(Token::Number(1)), Err(ErrorKind::BrokenPipe)]);
}

#[test]
fn a_stream_error_comes_inside_an_io_error() {
    let mut reader = Token::stream()
        .token_limit(3)
        .reader(&b"1 2345 6"[..])
        .into_iter();
    assert_eq!(
        reader.next().unwrap().unwrap(),
        (Ok(Token::Number(1)), 0..1)
    );
    let error = reader.next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    let expected = StreamError::TokenTooLong {
        offset: 2,
        limit: 3,
    };
    assert_eq!(error.downcast::<StreamError>().unwrap(), expected);
    assert!(reader.next().is_none());
}

#[test]
fn an_iterator_knows_the_text_and_place_of_each_token() {
    let text: String = (0..40_000).map(|number| format!(" {number}\r\n")).collect();
    let mut reader = Token::stream()
        .track_lines()
        .reader(text.as_bytes())
        .into_iter();
    for (index, expected) in Token::lexer(&text).spanned().enumerate() {
        assert_eq!(reader.next().unwrap().unwrap(), expected);
        assert_eq!(reader.slice(), &text[expected.1]);
        assert_eq!(reader.line_column(Unit::Bytes).unwrap().line, index + 1);
    }
    assert!(reader.next().is_none());
}

#[test]
fn batches_lend_their_text_and_go_on_after_any_error() {
    let steps = [Ok("a b c"), Err(ErrorKind::Other), Ok("d e"), Ok("")];
    let mut reader = Simple::reader(Script(steps.into()));
    let mut seen = Vec::new();
    while let Some(batch) = reader.next_batch().transpose() {
        match batch.map(|mut batch| batch.next()) {
            Ok(Some(Ok((Ok(Simple::Word(word)), _)))) => seen.push(word.to_owned()),
            Ok(item) => assert_eq!(item, None),
            Err(error) => seen.push(format!("{:?}", error.kind())),
        }
    }
    assert_eq!(seen, ["a", "b", "Other", "cd", "e"]);
}

#[test]
fn an_iterator_runs_no_callback_early_if_the_extras_would_show_it() {
    #[derive(Lex)]
    #[lexgen(extras = usize)]
    enum Counted {
        #[token("a", |lex| lex.extras += 1)]
        A,
    }
    let mut tokens = Counted::reader(&b"aaa"[..]).into_iter();
    for count in 1..=3 {
        assert!(tokens.next().is_some());
        assert_eq!(*tokens.extras(), count);
    }
}

#[test]
fn an_iterator_stands_at_invalid_utf8_once_it_has_reported_it() {
    let mut tokens = Token::stream()
        .track_lines()
        .reader(&b"1\n2 3\xff"[..])
        .into_iter();
    assert_eq!(tokens.by_ref().take_while(Result::is_ok).count(), 3);
    assert_eq!(tokens.line_column(Unit::Chars).unwrap().to_string(), "2:4");
}

#[test]
fn batches_repeat_a_stream_error_that_was_ignored() {
    let mut reader = Simple::reader(&b"a \xff"[..]);
    assert_eq!(reader.next_batch().unwrap().unwrap().flatten().count(), 1);
    assert_eq!(
        reader.next_batch().unwrap_err().kind(),
        ErrorKind::InvalidData
    );
}
