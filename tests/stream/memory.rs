//! A stream's memory depends on its longest token, not on its input or its chunks.

use std::io::{self, Read};

use lexgen::{Lex, StreamError};

use crate::support::Simple;

/// The most bytes that `work` has allocated at one time.
fn peak_of(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).bytes_max
}

#[test]
fn large_chunks_are_not_copied() {
    let chunk = "rd; some words and a wo".repeat(40_000);
    let peak = peak_of(|| {
        let mut stream = Simple::stream();
        let tokens: usize = (0..3).map(|_| stream.feed(&chunk).count()).sum();
        assert_eq!(tokens, 3 * 40_000 * 6);
    });
    assert!(peak < 4096, "{peak}");
}

#[test]
fn small_chunks_do_not_pile_up() {
    let peak = peak_of(|| {
        let mut stream = Simple::stream().track_lines();
        let tokens: usize = (0..20_000).map(|_| stream.feed("b\na").count()).sum();
        assert_eq!(tokens, 20_000);
    });
    assert!(peak < 4096, "{peak}");
}

#[test]
fn an_endless_token_stops_at_the_limit() {
    const LIMIT: usize = 200_000;
    let expected = StreamError::TokenTooLong {
        offset: 0,
        limit: LIMIT,
    };
    let large_chunk = "a".repeat(20 * LIMIT);
    let from_reader = peak_of(|| {
        let mut reader = Simple::stream()
            .token_limit(LIMIT)
            .reader(b"\"".chain(io::repeat(b'a')));
        let error =
            std::iter::repeat_with(|| reader.next_batch().unwrap().unwrap().find_map(Result::err));
        assert_eq!(error.flatten().next(), Some(expected));
    });
    let from_chunk = peak_of(|| {
        let mut stream = Simple::stream().token_limit(LIMIT);
        assert_eq!(stream.feed("\"").count(), 0);
        assert_eq!(stream.feed(&large_chunk).next(), Some(Err(expected)));
    });
    assert!(
        from_reader.max(from_chunk) < 5 * LIMIT as u64,
        "{from_reader} {from_chunk}"
    );
}
