//! What ends a stream does so at the same place for any chunks, after all the earlier tokens.

use fastrand::Rng;
use lexgen::StreamError::{InvalidUtf8, TokenTooLong};
use lexgen::{Lex, StreamError, Unit};

use crate::support::{Rich, Simple, cut, in_any_chunks, rich_text, streamed, whole};

#[track_caller]
fn check(limit: usize, input: &[u8], texts: &[&str], error: Option<StreamError>) {
    let found = in_any_chunks(|| Simple::stream().token_limit(limit), input);
    assert_eq!(
        (Vec::from_iter(found.0.iter().map(String::as_str)), found.1),
        (texts.to_vec(), error)
    );
}

#[test]
fn a_token_may_fill_the_limit_but_not_pass_it() {
    let too_long = Some(TokenTooLong {
        offset: 2,
        limit: 4,
    });
    check(4, b"a bcde fghi", &["a", "bcde", "fghi"], None);
    check(4, "abcd😀".as_bytes(), &["abcd", "😀"], None);
    check(4, b"a bcdef g", &["a"], too_long);
    check(4, b"a bcdef", &["a"], too_long);
    check(4, br#"a "bc""#, &["a", r#""bc""#], None);
    check(4, br#"a "bcd""#, &["a"], too_long);
}

#[test]
fn skips_and_failed_attempts_count_against_the_limit() {
    let too_long = Some(TokenTooLong {
        offset: 1,
        limit: 4,
    });
    check(4, b"a     b", &["a"], too_long);
    check(4, b"a/* b c", &["a"], too_long);
    check(4, b"a/* b", &["a", "/", "*", "b"], None);
}

#[test]
fn blanks_count_toward_the_skip_that_they_begin() {
    #[derive(Lex)]
    #[lexgen(skip "( |<a*>)+")]
    enum Token {
        #[token("b")]
        B,
    }

    let (offset, limit) = (2, 8);
    assert_eq!(
        in_any_chunks(|| Token::stream().token_limit(limit), b"bb    <aaaaa>b"),
        (
            vec!["b".to_owned(); 2],
            Some(TokenTooLong { offset, limit })
        )
    );
}

#[test]
fn the_limit_does_not_depend_on_the_cuts() {
    let mut failures = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let text = rich_text(rng, 40);
        let limit = [rng.usize(..8), rng.usize(..150), rng.usize(..3000)][rng.usize(..3)];
        let stream = || Rich::stream().token_limit(limit);
        let expected = streamed(stream(), &[text.as_bytes()], || usize::MAX);
        assert!(
            whole(Rich::lexer(&text)).starts_with(&expected.0),
            "seed {seed}"
        );
        let found = streamed(stream(), &cut(rng, text.as_bytes()), || rng.usize(..20));
        assert_eq!(found, expected, "seed {seed}");
        failures += usize::from(found.1.is_some());
    }
    assert!(
        (30..270).contains(&failures),
        "both sides of the limit are tried"
    );
}

#[test]
fn invalid_utf8_comes_after_the_tokens_before_it() {
    let at = |offset| Some(InvalidUtf8 { offset });
    check(99, b"\xff", &[], at(0));
    check(99, b"a \xc3\xa9 \xffb c", &["a", "é"], at(5));
    check(99, b"a caf\xe9 b", &["a", "caf"], at(5));
    check(99, b"a \xf0\x9f\x98", &["a"], at(2));
    check(99, b"a \xed\xa0\x80", &["a"], at(2));
    check(99, b"a \xf0\x9f\xc3\xa9", &["a"], at(2));
}

#[test]
fn a_token_with_invalid_utf8_inside_is_not_taken_apart() {
    check(
        99,
        b"a /* caf\xe9 */",
        &["a"],
        Some(InvalidUtf8 { offset: 8 }),
    );
    check(
        99,
        b"a \"caf\xe9\"",
        &["a"],
        Some(InvalidUtf8 { offset: 6 }),
    );
}

#[test]
fn invalid_utf8_is_found_where_the_standard_library_finds_it() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let mut input = "aé€😀 ".repeat(rng.usize(1..40)).into_bytes();
        input.truncate(input.len() - rng.usize(..4));
        let at = rng.usize(..input.len());
        input[at] = rng.u8(..);
        let expected = str::from_utf8(&input)
            .err()
            .map(|error| error.valid_up_to());
        let (_, error) = streamed(Simple::stream(), &cut(rng, &input), || usize::MAX);
        assert_eq!(
            error,
            expected.map(|offset| InvalidUtf8 { offset }),
            "seed {seed}"
        );
    }
}

#[test]
fn every_later_batch_repeats_the_error_and_its_place() {
    let mut stream = Simple::stream().track_lines();
    let error = Err(InvalidUtf8 { offset: 5 });
    assert_eq!(stream.feed(b"a\n\"b\n\xff c").last(), Some(error.clone()));
    assert_eq!(Vec::from_iter(stream.feed("d ")), vec![error.clone()]);
    assert_eq!(Vec::from_iter(stream.finish()), [error]);
    assert_eq!(stream.line_column(Unit::Chars).unwrap().to_string(), "3:1");
}

#[test]
#[should_panic = "a batch of this stream was leaked"]
fn a_leaked_batch_is_noticed() {
    let mut stream = Simple::stream();
    std::mem::forget(stream.feed("a b"));
    let _ = stream.finish();
}

#[test]
#[should_panic = "fed after `finish`"]
fn input_after_the_end_is_refused() {
    let mut stream = Simple::stream();
    assert_eq!(stream.finish().count(), 0);
    let _ = stream.feed("a");
}
