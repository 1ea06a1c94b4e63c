//! `Lexer::shorten`.

use lexgen::{ErrorKind, Lex, Lexer, Skip};

use crate::support::{check, failed};

#[derive(Lex, Debug, PartialEq)]
enum Token<'s> {
    #[regex(r"[0-9]+\.\.", |lex| { lex.shorten(lex.slice().len() - 2); lex.slice() })]
    Number(&'s str),
    #[token("..")]
    Range,
    #[regex("[a-z]+", hand_over, switch = Second)]
    #[regex("[a-z]", mode = Second, switch = Initial)]
    Letter,
    #[regex("zz", hand_over, mode = Second, switch = Initial)]
    #[token("!!", hand_over)]
    Never,
    #[token("é")]
    Accent,
}

fn hand_over<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.shorten(0);
    Skip
}

#[test]
fn the_rest_is_lexed_again() {
    check(
        "12..",
        &[(Ok(Token::Number("12")), "12"), (Ok(Token::Range), "..")],
    );
}

#[test]
fn a_callback_can_hand_its_match_to_another_mode() {
    check("ab", &[(Ok(Token::Letter), "a"), (Ok(Token::Letter), "b")]);
}

#[test]
fn coming_back_to_a_mode_is_an_error_that_moves_on() {
    let stuck = || failed(ErrorKind::NoProgress, 0..2);
    check("!!..", &[(stuck(), "!!"), (Ok(Token::Range), "..")]);
    check("zza", &[(stuck(), "zz"), (Ok(Token::Letter), "a")]);
}

#[test]
fn no_function_of_the_users_can_make_the_lexer_stand_still() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(String, |lex| { lex.shorten(0); lex.error().kind().to_string() }))]
    enum Stubborn {
        #[token("a", |lex| lex.shorten(0))]
        #[token("b", then = |lex| { lex.shorten(0); None::<Stubborn> })]
        #[token("c", take = |lex| { lex.shorten(0); Some(0) })]
        #[token("d", take = |lex| { lex.shorten(0); None })]
        Letter,
    }

    let ends = Stubborn::lexer("abcd?")
        .spanned()
        .take(20)
        .map(|(_, span)| span.end);
    assert_eq!(Vec::from_iter(ends), [1, 2, 2, 3, 4, 5]);
    let mut stream = Stubborn::stream();
    let ends = stream
        .feed("abcd?")
        .take(20)
        .map(|item| item.unwrap().1.end);
    assert_eq!(Vec::from_iter(ends), [1, 2, 2, 3, 4, 5]);
}

#[test]
fn a_parser_can_put_a_token_back() {
    let mut lexer = Token::lexer("..");
    for _ in 0..3 {
        assert_eq!(lexer.next(), Some(Ok(Token::Range)));
        lexer.shorten(0);
    }
}

#[test]
#[should_panic = "shorten(1) goes past the end of the token or into a character"]
fn it_refuses_to_split_a_character() {
    let mut lexer = Token::lexer("é");
    lexer.next();
    lexer.shorten(1);
}
