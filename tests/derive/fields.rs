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
}
