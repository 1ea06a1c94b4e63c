//! `after` and `not_after`.

use lexgen::{Lex, Lexer};

use crate::support::{check, unrecognized};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(skip " +|//.*")]
enum Script<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token(")")]
    Close,
    #[token("=")]
    Equals,
    #[token("/", after = [Name, Close, Regex])]
    Divide,
    #[regex("/[^/]+/", not_after = [Name, Close, Regex])]
    Regex,
}

#[test]
fn an_inactive_rule_loses_though_its_match_is_longest() {
    use Script::*;
    let divide = (Ok(Divide), "/");
    let name = |text| (Ok(Name(text)), text);
    check(
        "a / b / c",
        &[
            name("a"),
            divide.clone(),
            name("b"),
            divide.clone(),
            name("c"),
        ],
    );
    check(
        "= / b / / c // d",
        &[(Ok(Equals), "="), (Ok(Regex), "/ b /"), divide, name("c")],
    );
}

#[test]
fn at_the_start_there_is_no_last_token() {
    check("/a/", &[(Ok(Script::Regex), "/a/")]);
    check::<Script>("/a", &[(unrecognized(0..2), "/a")]);
}

#[test]
fn an_error_is_a_token_that_no_rule_lists() {
    let items = [
        (Ok(Script::Close), ")"),
        (unrecognized(1..2), "?"),
        (Ok(Script::Regex), "/a/"),
    ];
    check(")?/a/", &items);
}

#[test]
fn a_checkpoint_holds_the_last_token() {
    let mut lexer = Script::lexer("a/=/");
    lexer.next();
    let after_name = lexer.checkpoint();
    assert_eq!(lexer.nth(1), Some(Ok(Script::Equals)));
    lexer.rewind(&after_name);
    assert_eq!(lexer.next(), Some(Ok(Script::Divide)));
}

#[test]
fn rules_that_are_never_active_together_do_not_tie() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ", skip("\n", not_after = [Name, Unknown]))]
    enum Go {
        #[regex("[a-z]+")]
        Name,
        #[token("+")]
        Plus,
        #[token("\n", after = [Name, Unknown])]
        Semicolon,
        #[error]
        Unknown,
    }
    use Go::*;

    let tokens = Vec::from_iter(Go::lexer("\na +\nb \n\n?\n").flatten());
    assert_eq!(tokens, [Name, Plus, Name, Semicolon, Unknown, Semicolon]);
}

#[test]
fn the_last_token_is_the_one_that_the_users_code_made() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(extras = bool)]
    enum Token {
        #[regex("[a-z]", |lex| if lex.slice() == "k" { Token::Keyword } else { Token::Letter })]
        Letter,
        #[token(";", then = once)]
        Semicolon,
        Keyword,
        #[token("!", after = Keyword)]
        Bang,
    }
    use Token::*;

    fn once(lex: &mut Lexer<Token>) -> Option<Token> {
        lex.extras = !lex.extras;
        lex.extras.then_some(Keyword)
    }

    let tokens = Vec::from_iter(Token::lexer("k!;!a!").map(Result::ok));
    let expected = [Keyword, Bang, Semicolon, Keyword, Bang, Letter].map(Some);
    assert_eq!((&tokens[..6], &tokens[6..]), (&expected[..], &[None][..]));
}

#[test]
fn tokenize_keeps_track_of_the_last_token() {
    let text = "a = / b / / c ) / d // e\n"
        .replace('\n', "\n= ")
        .repeat(3000);
    let expected = Vec::from_iter(Script::lexer(&text).spanned());
    assert_eq!(Vec::from_iter(Script::tokenize(&text)), expected);
}

#[test]
fn a_snapshot_holds_the_class_of_the_last_token() {
    let after = |text| {
        let mut lexer = Script::lexer(text);
        lexer.next();
        lexer.snapshot()
    };
    assert_eq!(after("a"), after(")"));
    assert_ne!(after("a"), after("="));
    let next = |snapshot| Script::lexer("?/a/").resume(1, &snapshot).next();
    assert_eq!(next(after("a")), Some(Ok(Script::Divide)));
    assert_eq!(next(after("=")), Some(Ok(Script::Regex)));
}

#[test]
fn trivia_do_not_count_and_a_cursor_agrees() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[lexgen(kind = Self)]
    enum Kind {
        #[token(" ")]
        #[lexgen(trivia)]
        Space,
        #[token("a")]
        Name,
        #[token("-", after = Name)]
        Minus,
        #[token("-", not_after = Name)]
        Negate,
        #[error]
        Unknown,
        #[eof]
        End,
    }

    let text = "a  - -".repeat(5000);
    let mut cursor = Kind::cursor(&text);
    for expected in [Kind::Name, Kind::Minus, Kind::Negate].repeat(5000) {
        assert_eq!(cursor.advance(), expected);
    }
    assert_eq!(cursor.current(), Kind::End);
}
