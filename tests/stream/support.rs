use std::fmt::Debug;

use fastrand::Rng;
use lexgen::{Lex, Lexer, Stream, StreamError, Streamable, Unit};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(skip r"[ \r\n]+")]
pub(crate) enum Simple<'s> {
    #[regex(r"\pL+")]
    Word(&'s str),
    #[regex(r#""[^"]*""#)]
    Quoted,
    #[token(";")]
    Semicolon,
    #[token("/")]
    Slash,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
}

/// Has all that a stream must carry over a cut: context, look-ahead, the memo, modes and follow-ups.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(extras = Vec<String>, mode_depth = 3, skip(" +", mode = [Initial, Inner]))]
pub(crate) enum Rich<'s> {
    #[token("a")]
    A,
    #[regex("a*b")]
    Run(&'s str),
    #[regex("[xé😀]+", followed_by = " *=", priority = 3)]
    Target,
    #[regex("[xé😀]+")]
    Name(&'s str),
    #[regex("(?m)^#")]
    #[regex(r"\b-")]
    Anchored,
    #[regex("[=\r\n]", mode = [Initial, Inner])]
    Single,
    #[regex(r"![ \n]*\r?", owe_two, then = pay)]
    Bang,
    #[token("(", push = Inner, mode = [Initial, Inner])]
    Open,
    #[token(")", pop, mode = [Initial, Inner])]
    Close,
    #[regex("[abxé😀]+", mode = Inner)]
    Inside,
    Owed(String),
    #[eof(before = pay)]
    End,
}

fn owe_two<'s>(lexer: &mut Lexer<'s, Rich<'s>>) {
    lexer.extras = vec![lexer.slice().to_owned(); 2];
}

fn pay<'s>(lexer: &mut Lexer<'s, Rich<'s>>) -> Option<Rich<'s>> {
    let (debt, place) = (lexer.extras.pop()?, lexer.line_column(Unit::Utf16));
    Some(Rich::Owed(format!("{debt} {} {place}", lexer.slice())))
}

/// Input for [`Rich`], with some runs that are longer than a stream's first bridges.
pub(crate) fn rich_text(rng: &mut Rng, parts: usize) -> String {
    const PARTS: [&str; 17] = [
        "a", "a", "b", "x", "é", "😀", " ", " ", "=", "#", "-", "\r", "\n", "!", "(", ")",
        "\u{feff}",
    ];
    let part = |_| {
        let times = match rng.u8(..30) {
            0 => rng.usize(200..1200),
            1..4 => rng.usize(2..60),
            _ => 1,
        };
        let part = PARTS[rng.usize(..PARTS.len())];
        part.repeat(if "!#-=()".contains(part) { 1 } else { times })
    };
    (0..parts).map(part).collect()
}

/// Cuts `input` at random, into chunks of about one size, some of them empty.
pub(crate) fn cut<'i>(rng: &mut Rng, mut input: &'i [u8]) -> Vec<&'i [u8]> {
    let longest = [1, 3, 20, 700, 5000][rng.usize(..5)];
    let mut chunks = Vec::new();
    while !input.is_empty() {
        chunks.extend(input.split_off(..rng.usize(..=longest).min(input.len())));
    }
    chunks
}

/// Each item with its text and place.
pub(crate) fn whole<'s, T: Lex<'s> + Debug>(mut lexer: Lexer<'s, T>) -> Vec<String> {
    let mut items = Vec::new();
    while let Some(token) = lexer.next() {
        let (item, text) = ((token, lexer.span()), lexer.slice());
        items.push(format!(
            "{item:?} {text:?} {}",
            lexer.line_column(Unit::Utf16)
        ));
    }
    items
}

/// The same from a stream, and the error that ended it. It drops each batch but the last after
/// as many items as `patience` says.
pub(crate) fn streamed<T>(
    stream: Stream<T>,
    chunks: &[&[u8]],
    mut patience: impl FnMut() -> usize,
) -> (Vec<String>, Option<StreamError>)
where
    T: for<'s> Streamable<Token<'s>: Debug>,
{
    let mut stream = stream.track_lines();
    let mut items = Vec::new();
    for chunk in chunks.iter().map(Some).chain([None]) {
        let (mut batch, patience) = match chunk {
            Some(chunk) => (stream.feed(chunk), patience()),
            None => (stream.finish(), usize::MAX),
        };
        for _ in 0..patience {
            match batch.next() {
                Some(Ok(item)) => {
                    let (text, place) = (batch.slice(), batch.line_column(Unit::Utf16).unwrap());
                    items.push(format!("{item:?} {text:?} {place}"));
                }
                Some(Err(error)) => {
                    assert!(batch.next().is_none());
                    return (items, Some(error));
                }
                None => break,
            }
        }
    }
    (items, None)
}

/// The tokens' texts and the stream's error, which must be the same for every size of chunk.
#[track_caller]
pub(crate) fn in_any_chunks<T>(
    stream: impl Fn() -> Stream<T>,
    input: &[u8],
) -> (Vec<String>, Option<StreamError>)
where
    T: Streamable,
{
    let mut results = (1..=input.len().max(1)).map(|size| {
        let (mut stream, mut texts) = (stream(), Vec::new());
        for chunk in input.chunks(size).map(Some).chain([None]) {
            let batch = match chunk {
                Some(chunk) => stream.feed(chunk),
                None => stream.finish(),
            };
            for item in batch {
                match item {
                    Ok((_, span)) => texts.push(String::from_utf8_lossy(&input[span]).into_owned()),
                    Err(error) => return (texts, Some(error)),
                }
            }
        }
        (texts, None)
    });
    let first = results.next().unwrap();
    for result in results {
        assert_eq!(result, first);
    }
    first
}
