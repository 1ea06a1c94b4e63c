//! Generated code means the same whatever names the user has taken.

#![no_implicit_prelude]

mod reexport {
    pub(super) use ::lexgen as inner;
}

#[allow(dead_code, non_camel_case_types)]
mod hostile {
    pub(super) struct Option;
    pub(super) struct Result;
    pub(super) struct Some;
    pub(super) struct None;
    pub(super) struct Ok;
    pub(super) struct Err;
    pub(super) struct Default;
    pub(super) struct Into;
    pub(super) struct Lexer;
    pub(super) struct u8;
    pub(super) struct u16;
    pub(super) struct u32;
    pub(super) struct u64;
    pub(super) struct usize;
    pub(super) struct bool;
    pub(super) struct str;
    pub(super) mod core {}
    pub(super) mod lexgen {}
    pub(super) mod rt {
        pub(in crate::hygiene) fn accept<L>(_: L) {}
    }
}

#[allow(unused_imports)]
use self::hostile::*;

/// The variants have the names of the trait's own items.
#[derive(::lexgen::Lex, Debug, PartialEq)]
#[lexgen(crate = self::reexport::inner, skip " +")]
enum Token {
    #[token("source")]
    Source,
    #[regex(r"\pL+", not_followed_by = "!")]
    Storage,
    #[token("(", rt::accept, push = Some)]
    Extras,
    #[token(")", mode = Some, pop, then = |_| ::core::option::Option::None::<Token>)]
    Mode,
    #[regex("(?<text>[0-9])(?<span>[0-9])?")]
    Digit {
        text: char,
        span: ::core::option::Option<char>,
    },
    #[error]
    Error,
    #[eof]
    None,
}

#[test]
fn taken_names_change_nothing() {
    use ::std::iter::Iterator;

    let lexer = <Token as ::lexgen::Lex>::lexer("source é () 1 ?");
    let tokens: ::std::vec::Vec<Token> = lexer.flatten().collect();
    let digit = Token::Digit {
        text: '1',
        span: ::core::option::Option::None,
    };
    ::std::assert_eq!(
        tokens,
        [
            Token::Source,
            Token::Storage,
            Token::Extras,
            Token::Mode,
            digit,
            Token::Error,
            Token::None
        ]
    );
}

#[allow(non_camel_case_types, dead_code)]
mod lower_case {
    use ::std::iter::Iterator;

    use self::Word::*;

    /// The variants have the names of the generated code's variables.
    #[derive(::lexgen::Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Word {
        #[token("at")]
        at,
        #[regex(r"\pL+")]
        input,
        #[token("!", |_| ())]
        lexer,
        #[regex("(?<digit>[0-9])")]
        Number {
            digit: char,
        },
        action,
        byte,
        error,
        extras,
        finder,
        first,
        grammar,
        mode,
        outcome,
        partial,
        span,
        start,
        text,
    }

    #[test]
    fn imported_variants_change_nothing() {
        let words = <Word as ::lexgen::Lex>::lexer("at até ! 1");
        let words: ::std::vec::Vec<Word> = words.flatten().collect();
        ::std::assert_eq!(words, [at, input, lexer, Number { digit: '1' }]);
    }
}
