use fastrand::Rng;
use lexgen::{ErrorKind, Lex, StreamError};

use crate::lexer::Token;

/// Data that looks like the protocol itself.
const DATA: &[u8] = b"$3\r\n*1\r\n+OK\r\n\xff\x00\r\r\n\n";

/// A token, and how the protocol writes it.
fn random_token(rng: &mut Rng) -> (Token<'static>, Vec<u8>) {
    let data = &DATA[rng.usize(..8)..rng.usize(8..=DATA.len())];
    let bulk = |sign| {
        [
            format!("{sign}{}\r\n", data.len()).as_bytes(),
            data,
            b"\r\n",
        ]
        .concat()
    };
    let (integer, double, count) = (rng.i64(..), rng.f64() - 0.5, rng.usize(..1000));
    match rng.u8(..10) {
        0 => (Token::Simple(b"OK"), "+OK\r\n".into()),
        1 => (Token::Integer(integer), format!(":{integer}\r\n").into()),
        2 => (Token::Double(double), format!(",{double:e}\r\n").into()),
        3 => (Token::Array(count), format!("*{count}\r\n").into()),
        4 => (Token::Map(count), format!("%{count}\r\n").into()),
        5 => (Token::Null, "$-1\r\n".into()),
        6 => (Token::Error(data), bulk('!')),
        7 => (Token::Bulk(b""), "$0\r\n\r\n".into()),
        _ => (Token::Bulk(data), bulk('$')),
    }
}

#[test]
fn each_token_comes_with_the_chunk_that_has_its_last_byte() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let (mut input, mut expected) = (Vec::new(), Vec::new());
        for (token, bytes) in (0..20).map(|_| random_token(rng)) {
            expected.push((Ok(token), input.len()..input.len() + bytes.len()));
            input.extend(bytes);
        }
        let (mut stream, mut fed, mut expected) = (Token::stream(), 0, &expected[..]);
        for chunk in input.chunks(1 + seed as usize % 50) {
            fed += chunk.len();
            let due = expected.partition_point(|(_, span)| span.end <= fed);
            let found = Vec::from_iter(stream.feed(chunk).map(Result::unwrap));
            assert_eq!(found, expected.split_off(..due).unwrap());
        }
        assert_eq!(stream.finish().count(), 0);
    }
}

#[test]
fn a_wrong_length_is_an_error() {
    let kind = |input: &[u8]| Token::lexer(input).next().unwrap().unwrap_err().kind();
    assert_eq!(kind(b"$2\r\nabc\r\n"), ErrorKind::Rejected);
    assert_eq!(kind(b"$18446744073709551615\r\n"), ErrorKind::Rejected);
    assert_eq!(kind(b"$9\r\nabc\r\n"), ErrorKind::Unterminated);
}

#[test]
fn a_peer_cannot_pass_the_limit() {
    let (offset, limit) = (0, 100);
    let mut stream = Token::stream().token_limit(limit);
    assert_eq!(stream.feed("$999999999\r\n").next(), None);
    let failure = StreamError::TokenTooLong { offset, limit };
    assert_eq!(stream.feed(&[0; 100]).next(), Some(Err(failure)));
}
