//! Spellings of logos 0.13 to 0.15, which 0.16 refuses.

use logos::Logos;

use crate::support::check;

#[test]
fn the_source_may_be_named() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Bytes<'a> {
        #[regex("a+")]
        Run(&'a [u8]),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Text<'a> {
        #[regex("a+")]
        Run(&'a str),
    }

    check::<Bytes>(b"aa\xFF", &[(Ok(Bytes::Run(b"aa")), 0..2), (Err(()), 2..3)]);
    check("aaé", &[(Ok(Text::Run("aa")), 0..2), (Err(()), 2..4)]);
}

#[test]
fn a_binary_pattern_makes_a_lexer_of_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
        #[regex(b"[\x80-\xFF]+")]
        High,
    }

    check::<Token>(
        b"a\xFF\x80",
        &[(Ok(Token::A), 0..1), (Ok(Token::High), 1..3)],
    );
}

#[test]
fn ascii_case_folds_only_ascii() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("[a-c]+", ignore(ascii_case))]
        Run,
    }

    check("KéaBC", &[(Ok(Token::Word), 0..3), (Ok(Token::Run), 3..6)]);
    check::<Token>(
        "kÉ\u{212A}",
        &[(Err(()), 0..1), (Err(()), 1..3), (Err(()), 3..6)],
    );
}

#[test]
fn a_greedy_dot_needs_no_permission() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "#.*")]
    enum Token {
        #[token("\n")]
        Newline,
    }

    check("# a\n#", &[(Ok(Token::Newline), 3..4)]);
}

// The values in the next two tests are those of logos 0.14.4 and 0.15.1, which `tests/logos` runs.
#[test]
fn a_repeated_class_takes_any_byte() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Token {
        #[regex("\"[^\"]*\"")]
        Text,
        #[regex("#[^\n]+")]
        Comment,
        #[regex("'[^']'")]
        Character,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false)]
    enum Present {
        #[regex("\"[^\"]*\"")]
        Text,
    }

    check::<Token>(b"\"\xFF\"", &[(Ok(Token::Text), 0..3)]);
    check::<Token>(b"#a\xFF", &[(Ok(Token::Comment), 0..3)]);
    check::<Token>(b"#\xFF", &[(Err(()), 0..1), (Err(()), 1..2)]);
    check::<Token>("'é'".as_bytes(), &[(Ok(Token::Character), 0..4)]);
    assert!(Present::lexer(b"\"\xFF\"").all(|item| item.is_err()));
}

#[test]
fn a_byte_string_decides_for_its_subpatterns_and_its_case() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = ([u8]), subpattern other = "[^a]")]
    enum Token {
        #[regex(b"<(?&other)")]
        Other,
        #[regex(b"#[^k]?", ignore(ascii_case))]
        Hash,
    }

    check::<Token>(b"<\xFF", &[(Ok(Token::Other), 0..2)]);
    check::<Token>(b"#K", &[(Ok(Token::Hash), 0..1), (Err(()), 1..2)]);
}
