use std::borrow::Cow;

use lexgen::Lex;

use crate::support::{check, rejected};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip " ", subpattern name = "(?<type>[a-z]+)")]
enum Token<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?(?:e(?<power>[0-9]+))?")]
    #[regex("#(?<value>[0-9])")]
    Size {
        unit: Option<&'s str>,
        value: u8,
        power: Option<u8>,
    },
    #[regex("<(?&name)>|\\[(?&name)\\]")]
    Tag { r#type: Cow<'s, str> },
    #[regex("'(?<text>[^']*)'")]
    Owned { text: String },
    #[token("!")]
    Bare {},
}

fn size(value: u8, unit: Option<&str>, power: Option<u8>) -> Token<'_> {
    Token::Size { unit, value, power }
}

#[test]
fn groups_fill_fields_by_name() {
    check("12px", &[(Ok(size(12, Some("px"), None)), "12px")]);
    check(" 7", &[(Ok(size(7, None, None)), "7")]);
    check("1e3", &[(Ok(size(1, None, Some(3))), "1e3")]);
    check("'é'", &[(Ok(Token::Owned { text: "é".into() }), "'é'")]);
    check("!", &[(Ok(Token::Bare {}), "!")]);
}

#[test]
fn a_rule_without_the_group_leaves_an_option_empty() {
    check("#4", &[(Ok(size(4, None, None)), "#4")]);
}

#[test]
fn a_subpattern_brings_its_group_to_each_use() {
    let tag = |name: &'static str| {
        Ok(Token::Tag {
            r#type: name.into(),
        })
    };
    check("<a>[bc]", &[(tag("a"), "<a>"), (tag("bc"), "[bc]")]);
}

#[test]
fn a_field_that_does_not_parse_refuses_the_match() {
    check::<Token>(
        "256 1e256",
        &[(rejected(0..3), "256"), (rejected(4..9), "1e256")],
    );
}

#[test]
fn the_error_names_the_field_with_its_span_and_the_reason() {
    let error = |text| Token::lexer(text).find_map(Result::err).unwrap();
    assert_eq!(error("1 300px").field(), Some(("value", 2..5)));
    assert_eq!(
        error(" 1e256").to_string(),
        "invalid token at bytes 1..6, in the field `power` at 3..6: number too large"
    );
    let mut lexer = Token::lexer("1 2 300 4").within(2..7);
    assert_eq!(
        lexer.find_map(Result::err).unwrap().field(),
        Some(("value", 4..7))
    );
}

#[test]
fn the_error_of_a_huge_token_keeps_its_span_and_the_reason() {
    // The field ends past what an error can hold, or only the token does.
    for text in ["9".repeat(1 << 20), "300".to_owned() + &"x".repeat(1 << 20)] {
        let error = Token::lexer(&text).next().unwrap().unwrap_err();
        assert_eq!(error.span(), 0..text.len());
        assert_eq!(error.message(), Some("number too large"));
        assert_eq!(error.field(), None);
    }
}

#[test]
fn an_error_callback_sees_the_field_whatever_its_type() {
    #[derive(Debug, PartialEq)]
    struct Never;

    impl std::str::FromStr for Never {
        type Err = String;

        fn from_str(text: &str) -> Result<Self, String> {
            Err(text.to_owned())
        }
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(String, |lex| lex.error().to_string()))]
    enum Setting<N: std::str::FromStr> {
        #[regex("b(?<type>[a-z]+);")]
        Flag { r#type: bool },
        #[regex("n(?<own>.)")]
        Own { own: Never },
        #[regex("g(?<generic>.)")]
        Generic { generic: N },
        #[token("!", |_| false)]
        Refused,
    }

    let errors = Setting::<u8>::lexer("bno;n?g?!").map(Result::unwrap_err);
    let expected = [
        "invalid token at bytes 0..4, in the field `type` at 1..3: neither `true` nor `false`",
        "invalid token at bytes 4..6, in the field `own` at 5..6",
        "invalid token at bytes 6..8, in the field `generic` at 7..8",
        "invalid token at bytes 8..9",
    ];
    assert_eq!(Vec::from_iter(errors), expected);
}

#[test]
fn fields_are_right_after_a_byte_order_mark() {
    let mut lexer = Token::lexer("\u{feff}12px").skip_bom();
    assert_eq!(lexer.next(), Some(Ok(size(12, Some("px"), None))));
}

#[test]
fn a_lexer_of_bytes_borrows_bytes_and_parses_text() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Record<'s> {
        #[regex(b"(?<name>[^:]+):(?<body>[^;]*);")]
        Entry { name: String, body: &'s [u8] },
    }

    let entry = Record::Entry {
        name: "a".into(),
        body: b"\xFF",
    };
    let items: Vec<_> = Record::lexer(b"a:\xFF;\xFF:;").collect();
    assert_eq!(items, [Ok(entry), rejected(4..7)]);
    let error = items[1].as_ref().unwrap_err();
    assert_eq!(error.message(), Some("not valid UTF-8"));
}
