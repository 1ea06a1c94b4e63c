use fastrand::Rng;
use lexgen::Lex;
use minicbor::Decoder;
use minicbor::data::Token as Theirs;

use crate::lexer::Token;

/// `None` for a two-byte simple value below 32, which minicbor reads though the RFC forbids it.
fn our_name<'s>(token: Theirs<'s>, bytes: &[u8]) -> Option<Token<'s>> {
    Some(match token {
        Theirs::Simple(..32) if bytes.len() == 2 => return None,
        Theirs::Simple(value) => Token::Simple(value.into()),
        Theirs::U8(_)
        | Theirs::U16(_)
        | Theirs::U32(_)
        | Theirs::U64(_)
        | Theirs::I8(_)
        | Theirs::I16(_)
        | Theirs::I32(_)
        | Theirs::I64(_)
        | Theirs::Int(_) => Token::Integer(token.to_string().parse().unwrap()),
        Theirs::F16(value) | Theirs::F32(value) => Token::Float(value.into()),
        Theirs::F64(value) => Token::Float(value),
        Theirs::Bytes(bytes) => Token::Bytes(bytes),
        Theirs::String(text) => Token::Text(text),
        Theirs::Array(len) => Token::Array(len),
        Theirs::Map(len) => Token::Map(len),
        Theirs::Tag(tag) => Token::Tag(tag.into()),
        Theirs::Bool(value) => Token::Bool(value),
        Theirs::Null => Token::Null,
        Theirs::Undefined => Token::Undefined,
        Theirs::BeginBytes => Token::BeginBytes,
        Theirs::BeginString => Token::BeginText,
        Theirs::BeginArray => Token::BeginArray,
        Theirs::BeginMap => Token::BeginMap,
        Theirs::Break => Token::Break,
    })
}

/// Compares up to the first error, which both must find. Returns the number of tokens.
fn compare(input: &[u8]) -> usize {
    let mut decoder = Decoder::new(input);
    let mut count = 0;
    for (ours, span) in Token::lexer(input).spanned() {
        let theirs = decoder
            .decode()
            .ok()
            .and_then(|token| our_name(token, &input[span.start..decoder.position()]));
        // As text, so that NaN equals NaN.
        assert_eq!(
            format!("{:?}", ours.ok()),
            format!("{theirs:?}"),
            "{input:x?} at {span:?}"
        );
        if theirs.is_none() {
            break;
        }
        assert_eq!(span.end, decoder.position());
        count += 1;
    }
    count
}

#[test]
fn agrees_with_minicbor_on_random_bytes() {
    let random = |seed| {
        let rng = &mut Rng::with_seed(seed);
        // Many zeros and letters make lengths that fit, and text that is valid.
        let byte = |_| [0, 0, 3, b'a', rng.u8(..), rng.u8(..)][rng.usize(..6)];
        Vec::from_iter((0..seed % 100).map(byte))
    };
    let tokens: usize = (0..5000).map(|seed| compare(&random(seed))).sum();
    assert!(tokens > 30_000, "{tokens}");
}

#[test]
fn agrees_with_minicbor_on_every_half_precision_number() {
    let input = (0..=u16::MAX).flat_map(|bits| [0xf9, (bits >> 8) as u8, bits as u8]);
    assert_eq!(compare(&Vec::from_iter(input)), 1 << 16);
}
