//! The attributes and callbacks that the files in `specs` leave out.

use lexgen::{ErrorKind, Filter, FilterResult, Lex, Lexer, Skip};

#[path = "../specs/doubtful.rs"]
mod doubtful;

#[test]
fn doubtful_patterns_keep_their_meaning() {
    use doubtful::Doubtful::{self, *};
    let first = |text| Doubtful::lexer(text).spanned().next().unwrap();
    assert_eq!(first("/**/x/**/"), (Ok(Comment), 0..9));
    assert_eq!(first("aaaaab"), (Ok(Repeated), 0..6));
    assert_eq!(first("c"), (Ok(Bounded), 0..1));
    assert_eq!(first("// hi"), (Ok(Lazy), 0..2));
}

#[test]
fn options() {
    use lexgen as renamed;

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(crate = renamed, backend = "match", state_limit = 200_000, utf8 = true)]
    #[lexgen(subpattern spare = "x", allow(unused_subpattern, unreachable_mode))]
    #[lexgen(skip("#.*", allow_greedy = true, priority = 1))]
    enum Matched {
        #[regex("[a-z]+", priority = 20)]
        Word,
        #[token("async", allow(unreachable_rule))]
        Reserved,
        #[token("!", mode = Nowhere)]
        Lost,
        #[regex("[0-9]", ignore(case), followed_by = "k")]
        Thousands,
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(backend = "table")]
    enum Tabled {
        #[token("a")]
        A,
        #[error]
        Other,
        #[eof]
        End,
    }

    let tokens: Vec<_> = Matched::lexer("async1K#x").flatten().collect();
    assert_eq!(tokens, [Matched::Word, Matched::Thousands]);
    assert_eq!(Vec::from_iter(Tabled::lexer("ab").flatten()), [Tabled::A, Tabled::Other, Tabled::End]);
}

#[test]
fn lifetimes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(lifetime = 'a, extras = &'b str)]
    enum Two<'a, 'b> {
        #[token("a")]
        Source(&'a str),
        #[token("b", |lex| lex.extras)]
        Other(&'b str),
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(lifetime = none, extras = &'b str)]
    enum Detached<'b> {
        #[token("b", |lex| lex.extras)]
        Other(&'b str),
    }

    #[derive(Lex)]
    #[lexgen(extras = Vec<&'s str>, skip("#.", |lex| lex.extras.push(lex.slice())))]
    enum Collecting {
        #[token("x")]
        X,
    }

    let tokens: Vec<_> = Two::lexer_with_extras("ab", "extra").flatten().collect();
    assert_eq!(tokens, [Two::Source("a"), Two::Other("extra")]);
    assert_eq!(Detached::lexer_with_extras("b", "e").next(), Some(Ok(Detached::Other("e"))));
    let mut lexer = Collecting::lexer("#1x#2");
    assert_eq!((lexer.by_ref().count(), lexer.extras), (1, vec!["#1", "#2"]));
}

#[test]
fn every_result_of_a_callback() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Usual,
        Own(u8),
    }

    impl From<u8> for Fault {
        fn from(code: u8) -> Self {
            Self::Own(code)
        }
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error = Fault, skip("1", |_| ()), skip("2", |_| Skip), skip("3", |_| Err::<(), u8>(3)))]
    #[lexgen(skip("4", callback = |_| Ok::<Skip, u8>(Skip)))]
    enum Token {
        #[token("a", |_| 1)]
        #[token("b", |_| None)]
        #[token("c", |_| Err::<u32, u8>(7))]
        #[token("d", |_| Filter::Emit(2))]
        #[token("e", callback = refuse)]
        Value(u32),
        #[token("f", |_| ())]
        #[token("g", |_| false)]
        #[token("h", |_| Ok::<Skip, u8>(Skip))]
        #[token("i", |_| Token::Value(3))]
        #[token("j", |_| Ok::<Token, u8>(Token::Value(4)))]
        #[token("k", |_| Filter::Emit(Token::Value(5)))]
        #[token("l", |_| FilterResult::<Token, u8>::Skip)]
        #[token("m", |_| Some(()))]
        #[token("n", then = once)]
        Unit,
    }

    fn refuse(_: &mut Lexer<Token>) -> FilterResult<u32, u8> {
        FilterResult::Error(8)
    }

    fn once(_: &mut Lexer<Token>) -> Option<Result<Token, Fault>> {
        static CALLED: std::sync::Once = std::sync::Once::new();
        let mut item = None;
        CALLED.call_once(|| item = Some(Err(Fault::Own(9))));
        item
    }

    use {Fault::*, Token::*};
    assert_eq!(
        Vec::from_iter(Token::lexer("1234abcdefghijklmn?")),
        [
            Err(Own(3)), Ok(Value(1)), Err(Usual), Err(Own(7)), Ok(Value(2)), Err(Own(8)), Ok(Unit),
            Err(Usual), Ok(Value(3)), Ok(Value(4)), Ok(Value(5)), Ok(Unit), Ok(Unit), Err(Own(9)), Err(Usual),
        ]
    );
}

/// Names that a later release may want for itself still belong to the user.
#[test]
fn the_users_own_names() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    enum Token {
        #[token("a", push = Any)]
        Kind,
        #[token("b", mode = Any, pop)]
        ALL,
    }

    impl Token {
        fn kind(self) -> u8 {
            self as u8
        }

        fn cursor() -> &'static str {
            "mine"
        }
    }

    impl std::fmt::Display for Token {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{} {}", self.kind(), Self::cursor())
        }
    }

    assert_eq!(Token::lexer("ab").nth(1).unwrap().unwrap().to_string(), "1 mine");
    assert_eq!(Token::lexer("b").next().unwrap().unwrap_err().kind(), ErrorKind::Unrecognized);
}
