//! Every result of a callback, and what callbacks do to the lexer.

use crate::support::inputs;

on_both! {
    use logos::{Filter, FilterResult, Lexer, Skip};

    #[derive(Clone, Debug, Default, PartialEq)]
    pub(super) enum Fault {
        #[default]
        Default,
        Length(usize),
        Unknown(logos::Span),
    }

    impl From<usize> for Fault {
        fn from(length: usize) -> Self {
            Self::Length(length)
        }
    }

    /// Counts the call, and is 0, 1 or 2 by the length of the match.
    fn choice(lex: &mut Lexer<Results>) -> usize {
        lex.extras += 1;
        lex.slice().len() % 3
    }

    fn fallible<T>(lex: &mut Lexer<Results>, value: T) -> Result<T, usize> {
        if choice(lex) == 0 { Err(lex.span().len()) } else { Ok(value) }
    }

    fn filter<T>(lex: &mut Lexer<Results>, value: T) -> Filter<T> {
        if choice(lex) == 0 { Filter::Skip } else { Filter::Emit(value) }
    }

    fn filter_result<T>(lex: &mut Lexer<Results>, value: T) -> FilterResult<T, usize> {
        match choice(lex) {
            0 => FilterResult::Skip,
            1 => FilterResult::Emit(value),
            _ => FilterResult::Error(lex.span().len()),
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = usize, error = Fault)]
    #[logos(skip("1+", |lex| lex.extras += 100))]
    #[logos(skip("2+", callback = |_| Skip))]
    #[logos(skip("3+", |lex| fallible(lex, ())))]
    #[logos(skip("4+", |lex| fallible(lex, Skip), priority = 7))]
    pub(super) enum Results {
        #[regex("a+", |_| ())]
        #[regex("b+", |lex| choice(lex) == 1)]
        #[regex("c+", |lex| fallible(lex, ()).ok())]
        #[regex("d+", |lex| fallible(lex, ()))]
        #[regex("e+", |lex| filter(lex, ()))]
        #[regex("f+", |lex| filter_result(lex, ()))]
        #[regex("g+", logos::skip)]
        #[regex("h+", |lex| fallible(lex, Skip))]
        #[regex("i+", |lex| Results::Value(choice(lex)))]
        #[regex("j+", |lex| fallible(lex, Results::Value(1)))]
        #[regex("k+", |lex| filter(lex, Results::Value(2)))]
        #[regex("l+", |lex| filter_result(lex, Results::Value(3)))]
        Unit,
        #[regex("m+", choice)]
        #[regex("n+", priority = 3, callback = |lex| fallible(lex, 4).ok())]
        #[regex("o+", |lex| fallible(lex, 5))]
        #[regex("p+", |lex| filter(lex, 6))]
        #[regex("q+", |lex| filter_result(lex, 7))]
        Value(usize),
        #[regex("r+", |lex| fallible(lex, 8).ok())]
        Optional(Option<u8>),
        // Nothing makes it, and yet it must not count as dead code.
        #[regex("s+", logos::skip)]
        Ignored,
    }

    fn raw_text<'s>(lex: &mut Lexer<'s, Scanning<'s>>) -> Option<&'s str> {
        let (text, _) = lex.remainder().split_once(']')?;
        lex.bump(text.len() + 1);
        Some(text)
    }

    fn only_reads<'s>(lex: &Lexer<'s, Scanning<'s>>) -> usize {
        lex.source().len() - lex.span().start
    }

    /// Its name is also one of lexgen's options.
    fn pop<'s>(lex: &mut Lexer<'s, Scanning<'s>>) -> bool {
        lex.extras.pop().is_some()
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = Vec<&'s str>)]
    #[logos(error(Fault, |lex| Fault::Unknown(lex.span())))]
    #[logos(skip("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0))))]
    pub(super) enum Scanning<'a> {
        #[token("[", raw_text)]
        Raw(&'a str),
        #[token("?", only_reads)]
        Left(usize),
        #[regex(r"\(+", |lex| lex.extras.push(lex.slice()))]
        Open,
        #[token(")", pop)]
        Close,
        #[token("!", |lex| lex.next().map(|item| item.is_ok()))]
        Quoted(bool),
        #[token("=", |lex| {
            let mut inner = lex.clone().morph_default_extras::<Results>();
            let found = inner.next().is_some_and(|item| item.is_ok());
            *lex = inner.morph_with_extras(lex.extras.clone());
            found
        })]
        Embedded,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Byte(u8),
    }

    impl Clone for Scanning<'_> {
        fn clone(&self) -> Self {
            unreachable!("logos asks for it, but cloning a lexer clones no token")
        }
    }
}

#[test]
fn every_result_has_the_same_effect() {
    for input in inputs("a|b|c|d|e|f|g|h|i|j|k|l|m|n|o|p|q|r|s|1|2|3|4|?") {
        assert_same_tokens!(Results, &*input);
        let tripled: String = input.chars().flat_map(|it| [it; 3]).collect();
        assert_same_tokens!(Results, &*tripled);
    }
}

#[test]
fn callbacks_move_the_lexer_alike() {
    for input in inputs("[|]|?|(|)|!|=|#|\n|a|g|m|2|9|é") {
        assert_same_tokens!(Scanning, &*input);
    }
}
