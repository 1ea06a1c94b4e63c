//! Tokens that go on past their pattern, and those that are shortened.

use fastrand::Rng;
use lexgen::{Lex, Lexer, StreamError};

use crate::support::{cut, in_any_chunks, streamed, whole};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, skip " ")]
enum Token<'s> {
    #[regex(r"\[(?<level>=*)\[", until = "]${level}]")]
    Long { level: &'s str },
    #[regex("[0-9]+:", |lex| lex.extras, take = length)]
    Field(usize),
    #[regex("(?s).", priority = 0, join)]
    Text(&'s str),
    #[regex("(ax)*!")]
    Far,
    #[token("x")]
    X,
    #[regex(">+", |lex| lex.shorten(1))]
    Greater,
    #[token("=", after = [Greater, Text])]
    Equals,
}

/// The count shows if it is called twice for one token.
fn length<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<usize> {
    lex.extras += 1;
    lex.slice().trim_end_matches(':').parse().ok()
}

#[test]
fn cuts_make_no_difference() {
    const PARTS: [&str; 16] = [
        "[[", "]]", "[=[", "]=]", "]", "=", "3:", "0:", "40:", "é", "ax", "a", "!", ">", " ", "\n",
    ];
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let part = |_| {
            let times = if rng.u8(..20) == 0 {
                rng.usize(..300)
            } else {
                1
            };
            PARTS[rng.usize(..PARTS.len())].repeat(times)
        };
        let text = String::from_iter((0..40).map(part));
        let chunks = cut(rng, text.as_bytes());
        let found = streamed(Token::stream(), &chunks, || rng.usize(..8));
        assert_eq!(found, (whole(Token::lexer(&text)), None), "{text:?}");
    }
}

#[test]
fn a_token_comes_as_soon_as_its_end_has() {
    let mut stream = Token::stream();
    assert_eq!(stream.feed("2:a").count(), 0);
    assert_eq!(stream.feed("b").count(), 1);
    assert_eq!(stream.feed("[[ ]").count(), 0);
    assert_eq!(stream.feed("]").count(), 1);
}

#[test]
fn the_limit_on_tokens_holds() {
    let limited = |text: &str| in_any_chunks(|| Token::stream().token_limit(8), text.as_bytes());
    for fits in ["6:abcdef", "[[abcd]]", "bcdefghi"] {
        let texts = ["x", fits, "x"].map(String::from).to_vec();
        assert_eq!(limited(&texts.concat()), (texts, None));
    }
    let too_long = Some(StreamError::TokenTooLong {
        offset: 1,
        limit: 8,
    });
    for text in ["x7:abcdefg", "x9999999:abc", "x[[abcde]]", "xbcdefghijx"] {
        assert_eq!(limited(text), (vec!["x".to_owned()], too_long), "{text}");
    }
}

#[test]
fn a_huge_length_reserves_nothing() {
    let mut stream = Token::stream().token_limit(usize::MAX);
    assert_eq!(stream.feed(&format!("{}:abc", usize::MAX / 2)).count(), 0);
    let (item, _) = stream.finish().next().unwrap().unwrap();
    assert_eq!(item.unwrap_err().kind(), lexgen::ErrorKind::Unterminated);
}
