//! `tokenize` finds matches ahead of the lexer, which must never show.

use std::fmt::Debug;

use lexgen::{Error, Lex, Lexer};

#[track_caller]
fn check_against_the_iterator<'s, T>(input: &'s str)
where
    T: Lex<'s, Source = str, Error = Error, Extras: Default> + Debug + PartialEq + Send,
{
    let expected: Vec<_> = T::lexer(input).spanned().collect();
    let results = [
        T::tokenize(input),
        #[cfg(feature = "rayon")]
        T::par_tokenize(input),
    ];
    for tokens in results {
        for (found, (item, span)) in tokens.iter().zip(&expected) {
            assert_eq!(found, (item.as_ref(), span.clone()));
        }
        assert_eq!(tokens.len(), expected.len());
    }
}

/// Text that is long enough for threads, and irregular enough for the lanes.
fn shuffled(pieces: &[&str]) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let piece = |_| pieces[random.usize(..pieces.len())];
    (0..40_000).map(piece).collect()
}

#[test]
fn a_wide_character_may_lie_across_the_end_of_the_scanners_window() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("[a-zé語𝒳]+")]
        Word,
        #[token("'")]
        Quote,
        #[regex("'(?s:.)'")]
        Character,
    }

    for token in ["aéé", "a語語", "a𝒳𝒳", "'é'", "'語'", "'𝒳'"] {
        for indentation in 8180..8200 {
            check_against_the_iterator::<Token>(&format!("{:indentation$}{token} a", ""));
        }
    }
}

#[test]
fn a_callback_may_move_the_lexer_back() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(extras = bool, skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[0-9]+")]
        Number,
        #[token("+")]
        Plus,
        #[token("*")]
        Star,
        #[token("!", read_twice)]
        Twice,
    }

    fn read_twice(lexer: &mut Lexer<'_, Token>) {
        lexer.extras = !lexer.extras;
        if lexer.extras {
            *lexer = lexer.clone().starting_at(lexer.span().start, ());
        }
    }

    check_against_the_iterator::<Token>(&shuffled(&["ab ", "1 ", "+", "*", "!"]));
}

/// Tokens are added in bulk while callbacks only make tokens, and must be taken back if one does more.
#[test]
fn a_rare_callback_may_skip_fail_or_bump_among_many_payloads() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(extras = usize, skip " +", skip("~", |lex| lex.extras += 1))]
    enum Token {
        #[regex("[a-z]+", |lex| { lex.extras += 1; format!("{}{}", lex.slice(), lex.extras) })]
        Word(String),
        #[token("+")]
        Plus,
        #[token("*")]
        Star,
        #[token("!", |_| false)]
        Refused,
        #[token("#", |lex| lex.bump(lex.remainder().len().min(1)))]
        Escape,
    }

    let mut pieces = ["ab ", "+", "*", "c+"].repeat(500);
    pieces.extend(["~", "!", "#"]);
    check_against_the_iterator::<Token>(&shuffled(&pieces));
}

#[test]
fn a_callback_may_move_the_lexer_to_another_input() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " +")]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("+")]
        Plus,
        #[token("@", |lex| *lex = Token::lexer(lex.remainder()))]
        FromTheStart,
        #[token("#", same_span_in_other_text)]
        InPlace,
    }

    fn same_span_in_other_text<'s>(lexer: &mut Lexer<'s, Token<'s>>) {
        *lexer = Token::lexer(&lexer.source()[1..]);
        lexer.bump(1);
    }

    let text = shuffled(&["ab ", "c", "+", " "]);
    check_against_the_iterator::<Token>(&format!("{text}@{text}"));
    check_against_the_iterator::<Token>(&format!("#{text}"));
}
