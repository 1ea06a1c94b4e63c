//! A stream gives the tokens of the whole input, as early as it can.

use fastrand::Rng;
use lexgen::{Lex, Stream};

use crate::support::{Rich, Simple, cut, in_any_chunks, rich_text, streamed, whole};

#[test]
fn any_cuts_give_the_tokens_of_the_whole_input() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let text = rich_text(rng, seed as usize % 80);
        let found = streamed(Rich::stream(), &cut(rng, text.as_bytes()), || usize::MAX);
        assert_eq!(found, (whole(Rich::lexer(&text)), None), "seed {seed}");
    }
}

#[test]
fn a_batch_that_is_dropped_early_loses_nothing() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let text = rich_text(rng, 60);
        let found = streamed(Rich::stream(), &cut(rng, text.as_bytes()), || {
            rng.usize(..6)
        });
        assert_eq!(found, (whole(Rich::lexer(&text)), None), "seed {seed}");
    }
}

#[test]
fn a_byte_order_mark_is_skipped_as_in_a_whole_input() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let start = ["\u{feff}#", "\u{feff}\u{feff}", "\u{feff}", "#", ""][rng.usize(..5)];
        let text = start.to_owned() + &rich_text(rng, seed as usize % 20);
        let chunks = cut(rng, text.as_bytes());
        let found = streamed(Rich::stream().skip_bom(), &chunks, || rng.usize(..6));
        assert_eq!(
            found,
            (whole(Rich::lexer(&text).skip_bom()), None),
            "seed {seed}"
        );
    }
}

#[test]
fn bytes_that_only_begin_like_a_mark_are_lexed() {
    #[derive(Lex)]
    #[lexgen(utf8 = false)]
    enum Byte {
        #[regex(b"(?s-u).")]
        Any,
    }
    for (input, tokens) in [
        (&b"\xef\xbb"[..], 2),
        (b"\xef\xbbx\xff", 4),
        (b"\xef\xbb\xbf", 0),
        (b"\xef\xbb\xbf\xffx", 2),
    ] {
        let (texts, error) = in_any_chunks(|| Byte::stream().skip_bom(), input);
        assert_eq!((texts.len(), error), (tokens, None), "{input:?}");
    }
}

#[test]
fn a_token_comes_out_with_the_chunk_that_decides_it() {
    let mut stream = Simple::stream();
    let mut feed = |chunk| Vec::from_iter(stream.feed(chunk).map(|item| item.unwrap().1));
    assert_eq!(feed("ab"), []);
    assert_eq!(feed(";"), [0..2, 2..3]);
    assert_eq!(feed(r#"/"x"#), vec![3..4]);
    assert_eq!(feed(r#"""#), vec![4..7]);
    assert_eq!(feed("/* *"), []);
    assert_eq!(feed("/?"), [7..12, 12..13]);
}

#[test]
fn the_tokens_of_a_batch_can_be_held_together() {
    let long = "x".repeat(3000);
    let mut stream = Simple::stream();
    assert_eq!(stream.feed("a").count(), 0);
    let chunk = format!("{long} b c");
    let tokens = Vec::from_iter(stream.feed(&chunk).map(|item| item.unwrap().0.unwrap()));
    assert_eq!(
        tokens,
        [Simple::Word(&format!("a{long}")), Simple::Word("b")]
    );
}

#[test]
fn a_stream_and_its_batches_can_cross_threads_and_awaits() {
    fn assert_send<T: Send>(_: &T) {}
    let mut stream: Stream<Rich<'static>> = Stream::new();
    assert_send(&stream);
    assert_send(&stream.feed("a"));
}

#[test]
fn generic_enums_are_streamed_too() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(type S = &str, extras = u8)]
    enum Token<S, const N: usize> {
        #[regex("[a-z]+")]
        Word(S),
    }
    let mut stream = Token::<&str, 1>::stream_with_extras(7);
    assert_eq!(stream.feed("ab").count(), 0);
    assert_eq!(
        stream.finish().next(),
        Some(Ok((Ok(Token::Word("ab")), 0..2)))
    );
    assert_eq!(stream.into_extras(), 7);
}

#[test]
fn what_a_failed_attempt_found_out_stays_in_step_with_the_text() {
    #[derive(Lex, Debug)]
    enum Token {
        #[token("<")]
        Less,
        #[token("=")]
        Equal,
        #[regex("<([<=]{3})*>")]
        Triples,
    }
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let symbols = (0..rng.usize(30..400)).map(|_| if rng.u8(..5) == 0 { '<' } else { '=' });
        let text = String::from_iter(symbols) + ">";
        let mut chunks = cut(rng, text.as_bytes());
        chunks.extend([&[][..]; 20]);
        let found = streamed(Token::stream(), &chunks, || rng.usize(..4));
        assert_eq!(found, (whole(Token::lexer(&text)), None), "seed {seed}");
    }
}
