use lexgen::Lex;

use crate::support::{check, unrecognized};

#[test]
fn a_subpattern_is_one_unit_and_keeps_its_flags_to_itself() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    #[lexgen(subpattern pair = "(?&letter){2}", subpattern letter = "a|b")]
    #[lexgen(subpattern loud = "(?ix) x # a comment")]
    enum Token {
        #[regex("<(?&pair)+>")]
        Pairs,
        #[regex("(?&loud)y")]
        Loud,
        #[regex("=(?&letter)", ignore(case))]
        Any,
    }

    check(
        "<abba> Xy =B",
        &[
            (Ok(Token::Pairs), "<abba>"),
            (Ok(Token::Loud), "Xy"),
            (Ok(Token::Any), "=B"),
        ],
    );
    check::<Token>(
        "XY",
        &[(unrecognized(0..1), "X"), (unrecognized(1..2), "Y")],
    );
}

#[test]
fn what_only_looks_like_a_subpattern_is_text() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex(r"(\(?&a)")]
        Escaped,
        #[token("(?&b)")]
        Literal,
    }

    check(
        "(&a&a(?&b)",
        &[
            (Ok(Token::Escaped), "(&a"),
            (Ok(Token::Escaped), "&a"),
            (Ok(Token::Literal), "(?&b)"),
        ],
    );
}

#[test]
fn ignoring_case_covers_the_conditions_and_escapes_nothing_wrongly() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[token("k.é", ignore(case))]
        Dotted,
        #[regex("[a-c]{2}", ignore(case), except = "ab")]
        Pair,
    }

    check(
        "\u{212A}.É Ba",
        &[(Ok(Token::Dotted), "\u{212A}.É"), (Ok(Token::Pair), "Ba")],
    );
    check::<Token>(
        "AB",
        &[(unrecognized(0..1), "A"), (unrecognized(1..2), "B")],
    );
}

#[test]
fn byte_strings_match_bytes_and_strings_match_characters() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(utf8 = false, subpattern byte = b"(?s).")]
    enum Token<'s> {
        #[token(b"\xFFa", ignore(case))]
        Magic,
        #[regex(b"\x80[\x81-\x8F]+")]
        High(&'s [u8]),
        #[regex("<.(?&byte)")]
        Mixed(&'s [u8]),
    }

    let tokens: Vec<_> = Token::lexer(b"\xFFA\x80\x81\x8F<\xC3\xA9\xC3").collect();
    let expected = [
        Token::Magic,
        Token::High(b"\x80\x81\x8F"),
        Token::Mixed(b"<\xC3\xA9\xC3"),
    ];
    assert_eq!(tokens, expected.map(Ok));
}

#[test]
fn a_byte_string_that_is_utf8_suits_a_lexer_of_text() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex(b"(\xC3\xA9)+", allow_greedy = true)]
        Accents,
    }

    check("éé", &[(Ok(Token::Accents), "éé")]);
}

#[test]
fn a_match_back_end_of_many_functions_agrees_with_the_tables() {
    macro_rules! lexer {
        ($name:ident, $backend:literal) => {
            #[derive(Lex, Debug)]
            #[lexgen(backend = $backend)]
            enum $name {
                #[regex("[aé]*a[aé]{9}", not_followed_by = "!")]
                Far,
                #[regex("[aé]|b+")]
                Near,
            }
        };
    }
    lexer!(Matched, "match");
    lexer!(Tabled, "table");
    let mut random = fastrand::Rng::with_seed(1);
    for len in 0..300 {
        let pick = |_| random.choice("aaaaaaaaéééééééébb!".chars().collect::<Vec<_>>());
        let text: String = (0..len).filter_map(pick).collect();
        assert_eq!(
            format!("{:?}", Vec::from_iter(Matched::lexer(&text).spanned())),
            format!("{:?}", Vec::from_iter(Tabled::lexer(&text).spanned())),
        );
    }
}

/// regex-syntax before 0.8.12 would move the lazy part out of the branches.
#[test]
fn lazy_alternatives_with_one_prefix_keep_their_order() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("<.*?>!|<.*?>")]
        Tag,
    }
    check("<a><b>!", &[(Ok(Token::Tag), "<a><b>!")]);
}

/// The same rewriting would give all the `a`s to the prefix.
#[test]
fn groups_in_alternatives_with_one_prefix_keep_their_order() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("a*(?<tail>ab)|a*b")]
        Word { tail: Option<&'s str> },
    }
    check("aab", &[(Ok(Token::Word { tail: Some("ab") }), "aab")]);
}
