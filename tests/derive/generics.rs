use std::str::FromStr;

use lexgen::Lex;

use crate::support::check;

#[test]
fn the_only_lifetime_is_the_sources_and_s_names_it_too() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ", extras = Vec<&'s str>)]
    enum Token<'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("#[a-z]+", |lex| lex.extras.push(lex.slice()))]
        Tag,
    }

    let mut lexer = Token::lexer("#a b");
    assert_eq!(lexer.nth(1), Some(Ok(Token::Word("b"))));
    assert_eq!(lexer.extras, ["#a"]);
}

#[test]
fn a_type_parameter_can_be_fixed() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(type S = &str, type N = u8)]
    enum Token<S, N: Copy>
    where
        S: AsRef<str>,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("(?<digit>[0-9])(?<rest>[0-9]*)")]
        Number { digit: N, rest: S },
    }

    let number = Token::Number {
        digit: 1,
        rest: "23",
    };
    check("a123", &[(Ok(Token::Word("a")), "a"), (Ok(number), "123")]);
}

#[test]
fn parameters_that_are_not_fixed_stay_generic() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<N: FromStr = u8, const SCALE: usize = 1> {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[regex(" +", |lex| lex.slice().len() * SCALE)]
        Gap(usize),
    }

    check::<Token<f32, 4>>(
        "300 ",
        &[(Ok(Token::Number(300.0)), "300"), (Ok(Token::Gap(4)), " ")],
    );
    check::<Token>(
        "3 ",
        &[(Ok(Token::Number(3)), "3"), (Ok(Token::Gap(1)), " ")],
    );
}

#[test]
fn one_of_several_lifetimes_is_named() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(lifetime = 'input, extras = &'table str)]
    enum Token<'table, 'input> {
        #[token("$", |lex| lex.extras)]
        Known(&'table str),
        #[regex("[a-z]+")]
        Word(&'input str),
    }

    let tokens: Vec<_> = Token::lexer_with_extras("$a", "t").flatten().collect();
    assert_eq!(tokens, [Token::Known("t"), Token::Word("a")]);
}

#[test]
fn tokens_can_outlive_the_source() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(lifetime = none, extras = &'s str)]
    enum Token<'s> {
        #[token("$", |lex| lex.extras)]
        Known(&'s str),
    }

    let token = Token::lexer_with_extras(&String::from("$"), "t").next();
    assert_eq!(token, Some(Ok(Token::Known("t"))));
}

#[test]
fn an_error_can_borrow_from_the_source() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(&'s str, |lex| lex.slice()))]
    enum Token {
        #[token("a")]
        A,
    }

    check("aé", &[(Ok(Token::A), "a"), (Err("é"), "é")]);
}

#[test]
fn extras_may_hold_a_token_that_borrows() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lexgen(extras = Option<Self>)]
    enum Token<'s> {
        #[regex("[a-z]", |lex| { lex.extras = Some(Token::Letter(lex.slice())); lex.slice() })]
        Letter(&'s str),
    }

    let mut lexer = Token::lexer("ab");
    assert_eq!(lexer.by_ref().count(), 2);
    assert_eq!(lexer.extras, Some(Token::Letter("b")));
}

#[test]
fn a_type_may_hold_any_constant_expression() {
    #[derive(Debug, PartialEq)]
    struct Size<const N: usize>;

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(extras = [u8; if cfg!(test) { 2 } else { 3 }])]
    enum Token<
        const N: usize = {
            match 1 {
                0 => 0,
                other => other,
            }
        },
    >
    where
        [u8; const { 1 }]: Sized,
    {
        #[token("a", |lex| lex.extras)]
        Pair([u8; [0, 0].len()]),
        #[token("b", |_| size_of::<[u8; if cfg!(test) { 4 } else { 5 }]>())]
        Count(usize),
        #[token("c", |_| Size)]
        Sized(Size<{ if cfg!(test) { 6 } else { 7 } }>),
    }

    let tokens: Vec<Token> = Token::lexer("abc").flatten().collect();
    assert_eq!(
        tokens,
        [
            Token::Pair([0, 0]),
            Token::Count(4),
            Token::Sized(Size::<6>)
        ]
    );
}
