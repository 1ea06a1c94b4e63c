//! `#[eof]`, `#[error]` and several tokens from one match.

use lexgen::{Error, ErrorKind, Lex, Lexer};

use crate::support::check;

#[test]
fn eof_comes_once() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[eof]
        #[token(".")]
        End,
    }

    check("", &[(Ok(Token::End), "")]);
    let mut lexer = Token::lexer(". ").spanned();
    assert_eq!(lexer.next(), Some((Ok(Token::End), 0..1)));
    assert_eq!(lexer.next(), Some((Ok(Token::End), 2..2)));
    assert_eq!((lexer.next(), lexer.next()), (None, None));
}

#[test]
fn an_error_variant_holds_nothing_the_text_or_the_error() {
    #[derive(Lex, Debug, PartialEq)]
    enum Bare {
        #[token("a", |_| false)]
        #[error]
        Unknown,
    }

    #[derive(Lex, Debug, PartialEq)]
    enum Text<'s> {
        #[token("ab")]
        Ab,
        #[error]
        Unknown(&'s str),
    }

    #[derive(Lex, Debug, PartialEq)]
    enum Described {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[error]
        Unknown(Error),
    }

    check("a?", &[(Ok(Bare::Unknown), "a"), (Ok(Bare::Unknown), "?")]);
    check(
        "aab",
        &[(Ok(Text::Unknown("a")), "a"), (Ok(Text::Ab), "ab")],
    );
    let error = Error::new(ErrorKind::Rejected, 0..3);
    check("999", &[(Ok(Described::Unknown(error)), "999")]);
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(extras = usize, error = String)]
#[lexgen(skip("\n *", then = change_depth))]
enum Layout {
    #[token("x")]
    X,
    Indent,
    Dedent,
    #[token("!", then = |lex| (lex.extras > 0).then(|| complain(lex)))]
    Bang,
    #[eof(before = change_depth)]
    End,
}

fn change_depth(lex: &mut Lexer<Layout>) -> Option<Layout> {
    let depth = lex.slice().len().saturating_sub(1);
    let (next, token) = match depth.cmp(&lex.extras) {
        std::cmp::Ordering::Equal => return None,
        std::cmp::Ordering::Greater => (lex.extras + 1, Layout::Indent),
        std::cmp::Ordering::Less => (lex.extras - 1, Layout::Dedent),
    };
    lex.extras = next;
    Some(token)
}

fn complain(lex: &mut Lexer<Layout>) -> Result<Layout, &'static str> {
    lex.extras = 0;
    Err("indented")
}

#[test]
fn then_and_before_give_tokens_until_they_return_none() {
    use Layout::{Dedent, End, Indent, X};

    let expected = [
        (Indent, ""),
        (Indent, ""),
        (X, "x"),
        (Dedent, ""),
        (X, "x"),
        (Dedent, ""),
        (End, ""),
    ];
    check(
        "\n  x\n x",
        &expected.map(|(token, text)| (Ok(token), text)),
    );
}

#[test]
fn then_can_fail() {
    use Layout::{Bang, End, Indent};

    check(
        "\n !",
        &[
            (Ok(Indent), ""),
            (Ok(Bang), "!"),
            (Err("indented".into()), ""),
            (Ok(End), ""),
        ],
    );
}

#[test]
fn a_bump_between_follow_ups_lengthens_the_match_that_they_see() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[token("é", then = |lex| Some(Token::Echo(lex.slice())))]
        Letter,
        Echo(&'s str),
    }

    let mut lexer = Token::lexer("é!");
    assert_eq!(lexer.next(), Some(Ok(Token::Letter)));
    lexer.bump(1);
    assert_eq!(lexer.next(), Some(Ok(Token::Echo("é!"))));
}
