//! Segments, which here reach over 64 KiB and not 4 GiB.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{REACH, Tokens};
use crate::Lex as _;

#[derive(lexgen::Lex, Clone, Debug, PartialEq)]
#[lexgen(crate = crate, skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex("[+*]")]
    Operator,
    #[token("#", |lex| lex.bump(lex.remainder().find('#').map_or(0, |end| end + 1)))]
    Quoted,
}

fn check(text: &str, tokens: &Tokens<Token>) {
    let expected: Vec<_> = Token::lexer(text).spanned().collect();
    let expected: Vec<_> = expected
        .iter()
        .map(|(item, span)| (item.as_ref(), span.clone()))
        .collect();
    assert!(tokens.earlier.len() > 2);
    assert_eq!(
        (tokens.len(), tokens.iter().len()),
        (expected.len(), expected.len())
    );
    assert!(tokens.iter().eq(expected.iter().cloned()));
    assert!(tokens.iter().rev().eq(expected.iter().rev().cloned()));
    for step in [2, 9_999] {
        assert!((tokens.iter().step_by(step)).eq(expected.iter().step_by(step).cloned()));
    }
    let (mut ours, mut theirs) = (tokens.iter(), expected.iter().cloned());
    while theirs.len() > 0 {
        assert_eq!(ours.next(), theirs.next());
        assert_eq!(ours.nth_back(2), theirs.nth_back(2));
        assert_eq!(ours.len(), theirs.len());
    }
    assert!(tokens.clone().into_iter().eq(Token::lexer(text).spanned()));
    assert!((0..=expected.len()).all(|index| tokens.get(index) == expected.get(index).cloned()));
    assert!(
        tokens.errors().eq(expected
            .iter()
            .filter_map(|(item, span)| Some((item.err()?, span.clone()))))
    );
}

#[test]
fn offsets_past_a_segments_reach_are_right() {
    let pieces = ["ab ", "12 ", "+", "*", "xyz ", "7 ", "? ", "#?a# "];
    let piece =
        |index: u32| pieces[(index.wrapping_mul(index).wrapping_mul(2_654_435_761) >> 29) as usize];
    let irregular: String = (0..70_000).map(piece).collect();
    let long = format!(
        "a {0} b {1}c #{2}# d",
        "w".repeat(REACH),
        " ".repeat(3 * REACH),
        "?".repeat(REACH - 2)
    );
    let mut tokens = Tokens::new();
    for text in [irregular.repeat(2), "word 1 ".repeat(40_000), long] {
        Token::tokenize_into(&text, &mut tokens);
        check(&text, &tokens);
    }
    Token::tokenize_into("a", &mut tokens);
    assert!(tokens.iter().eq([(Ok(&Token::Word), 0..1)]));
}

#[test]
#[should_panic = "the token at byte 2 is longer than"]
fn a_token_longer_than_a_segment_is_refused() {
    Token::tokenize(&format!("a {}", "w".repeat(REACH + 1)));
}
