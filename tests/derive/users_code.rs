//! The derive beside the user's own items, types and macros.

use lexgen::{Error, ErrorKind, Lex};

/// Defines statics with the names that generated code would like for its variables.
macro_rules! statics {
    ($($name:ident)*) => {$(
        #[allow(dead_code, non_upper_case_globals)]
        static $name: u8 = 0;
    )*};
}

mod beside_statics {
    statics!(
        action at byte chunk end error extras finder first follow_up grammar group_0 index input
        keywords lead lexer mode next outcome partial place resume scan span start state text TABLES
    );

    macro_rules! lexer {
        ($name:ident, $($option:tt)*) => {
            #[derive(lexgen::Lex, Debug, PartialEq)]
            #[lexgen(skip " +", $($option)*)]
            pub(super) enum $name {
                #[token("if")]
                If,
                #[regex(r"\w+", priority = 1)]
                Word,
                #[regex("'[^']*'", not_followed_by = "!", push = Inner)]
                Open,
                #[token(";", mode = Inner, pop, then = |_| None::<Self>)]
                #[token("(?m)^;", then = |_| None::<Self>)]
                Close,
                #[regex("#(?<digit>[0-9])")]
                Number { digit: u8 },
            }
        };
    }

    lexer!(Tuned,);
    lexer!(Matched, backend = "match");
}

#[test]
fn statics_may_have_any_name() {
    use beside_statics::{Matched, Tuned};
    let input = "if é 'a'; #1";
    let expected = "[If, Word, Open, Close, Number { digit: 1 }]";
    assert_eq!(
        format!("{:?}", Vec::from_iter(Tuned::lexer(input).flatten())),
        expected
    );
    assert_eq!(
        format!("{:?}", Vec::from_iter(Matched::lexer(input).flatten())),
        expected
    );
}

#[test]
fn only_the_parameter_itself_is_replaced() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(type Error = u8, type Item = char)]
    #[lexgen(extras = (Option<std::io::Error>, Option<Box<dyn Iterator<Item = Item>>>, Error))]
    enum Token<Error, Item> {
        #[regex("[0-9]", |lex| lex.slice().parse())]
        Digit(Error),
        #[token("x", |lex| lex.extras.1.as_mut()?.next())]
        Letter(Item),
    }
    let extras = (
        Some(std::io::Error::other("")),
        Some(Box::new("y".chars()) as _),
        0,
    );
    let tokens = Vec::from_iter(Token::lexer_with_extras("7x", extras).flatten());
    assert_eq!(tokens, [Token::Digit(7), Token::Letter('y')]);
}

#[test]
fn a_macro_can_build_patterns() {
    macro_rules! directives {
        ($blank:literal, $($word:ident),*) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lexgen(skip concat!($blank, '+'), subpattern digits = core::concat!("[0-9]{", 2, "}"))]
            #[allow(non_camel_case_types)]
            enum Token {
                $(#[token(concat!("@", stringify!($word)))] $word,)*
                #[regex("(?&digits)", not_followed_by = stringify!(x))]
                Digits,
            }
        };
    }
    directives!(" ", word, other);
    let tokens = Vec::from_iter(Token::lexer("@other  @word 12 34x").map(Result::ok));
    assert_eq!(
        tokens[..4],
        [
            Some(Token::other),
            Some(Token::word),
            Some(Token::Digits),
            None
        ]
    );
}

#[test]
fn a_failed_parse_says_why() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("-?[0-9_]+", |lex| lex.slice().parse())]
        Small(i8),
        #[regex("[a-z]+", |lex| lex.slice().parse())]
        Truth(bool),
    }
    let error = |input| Token::lexer(input).next().unwrap().unwrap_err();
    for (input, why) in [
        ("300", "number too large"),
        ("-300", "number too small"),
        ("1_0", "invalid digit in number"),
        ("yes", "neither `true` nor `false`"),
    ] {
        let message = format!("invalid token at bytes 0..{}: {why}", input.len());
        assert_eq!(error(input).to_string(), message);
        assert_eq!(
            error(input),
            Error::new(ErrorKind::Rejected, 0..input.len())
        );
    }
    assert_eq!(size_of::<Error>(), 3 * size_of::<usize>());
}

#[test]
fn a_stream_is_held_across_an_await_in_a_future_that_is_send() {
    use std::task::{Context, Poll, Waker};

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    async fn letters(chunks: [&str; 2]) -> usize {
        let (mut stream, mut letters) = (Token::stream(), 0);
        for chunk in chunks {
            std::future::ready(()).await;
            for item in stream.feed(chunk) {
                let Token::Word(word) = item.unwrap().0.unwrap();
                std::future::ready(()).await;
                letters += word.len();
            }
        }
        letters
    }
    fn run(future: impl Future<Output = usize> + Send) -> Poll<usize> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    assert_eq!(run(letters(["one t", "wo "])), Poll::Ready(6));
}

#[test]
fn what_a_closure_leaves_open_is_inferred() {
    use lexgen::FilterResult;

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip(" ", |_| Ok(())), skip("~", |_| Err(())))]
    enum Token {
        #[regex("[0-9]+", |lex| Ok(lex.slice().parse::<u8>()? / 2))]
        #[regex("-[0-9]+", |lex| if lex.slice() == "-0" { Err(().into()) } else { Ok(0) })]
        #[token("+", |_| FilterResult::Emit(1))]
        // Here the error has a type of its own, which no default may replace.
        #[regex("=[0-9]+", |lex| match lex.slice().len() { 2 => Ok(2), _ => lex.slice()[1..].parse() })]
        Half(u8),
        #[token("!", |_| Err(()))]
        #[token("?", |_| FilterResult::Error(()))]
        #[token(".", then = |_| None)]
        Mark,
    }
    let tokens = Vec::from_iter(Token::lexer("8 300-0-1+=33!?~.").map(Result::ok));
    let half = |number| Some(Token::Half(number));
    let expected = [
        half(4),
        None,
        None,
        half(0),
        half(1),
        half(33),
        None,
        None,
        None,
        Some(Token::Mark),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn an_error_can_hold_an_io_error() {
    #[derive(Clone, Debug, Default)]
    struct Failure(Option<std::sync::Arc<std::io::Error>>);

    impl PartialEq for Failure {
        fn eq(&self, other: &Self) -> bool {
            self.0.as_ref().map(|it| it.kind()) == other.0.as_ref().map(|it| it.kind())
        }
    }

    #[derive(Lex, Debug)]
    #[lexgen(error(Failure, |lex| Failure(Some(std::io::Error::other(lex.error()).into()))))]
    enum Token {
        #[token("a")]
        A,
    }
    let Failure(cause) = Token::lexer("b").next().unwrap().unwrap_err();
    assert_eq!(
        cause.unwrap().to_string(),
        "unrecognized input at bytes 0..1"
    );
}
