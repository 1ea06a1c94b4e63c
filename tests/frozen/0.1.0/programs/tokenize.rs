//! All the tokens at once.

use lexgen::{Error, Lex, Tokens, TokensIntoIter, TokensIter};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip "[ \n]")]
enum Token<'s> {
    #[token("+")]
    Plus,
    #[regex("[a-z]+")]
    Name(&'s str),
}

#[test]
fn the_buffer() {
    let mut tokens: Tokens<Token, Error> = Token::tokenize("a + ?");
    assert_eq!((tokens.len(), tokens.get(1), tokens.get(3)), (3, Some((Ok(&Token::Plus), 2..3)), None));
    assert_eq!(Vec::from_iter(tokens.errors().map(|(error, span)| (error.span(), span))), [(4..5, 4..5)]);
    let mut lent: TokensIter<Token, Error> = tokens.iter();
    assert_eq!((lent.len(), lent.next()), (3, Some((Ok(&Token::Name("a")), 0..1))));
    assert_eq!((&tokens).into_iter().count(), 3);

    Token::tokenize_into("b", &mut tokens);
    assert_eq!(tokens.len(), 1);
    tokens.clear();
    tokens.shrink_to_fit();
    assert!(tokens.is_empty());

    Token::lexer("a b").starting_at(2, ()).tokenize_into(&mut tokens);
    let moved: TokensIntoIter<Token, Error> = tokens.into_iter();
    assert_eq!(Vec::from_iter(moved), [(Ok(Token::Name("b")), 2..3)]);
}

#[test]
fn on_threads() {
    let text = "one + two\n".repeat(60_000);
    let mut tokens = Token::par_tokenize(&text);
    assert_eq!((tokens.len(), tokens.get(179_999)), (180_000, Some((Ok(&Token::Name("two")), 599_996..599_999))));
    Token::par_tokenize_into("+", &mut tokens);
    assert_eq!(tokens.len(), 1);
}
