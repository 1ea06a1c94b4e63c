//! `kind = Name` and `kind = Self`.

use lexgen::{KindSet, Lex, LexKind};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(kind = Kind)]
enum Token<'s> {
    #[regex(" +")]
    #[lexgen(trivia)]
    Space,
    #[token("let")]
    Let,
    #[token("\n")]
    LineEnd,
    #[token("fn")]
    #[token("func")]
    Function,
    #[regex("[a-z]+")]
    #[lexgen(label = "a name")]
    Name(&'s str),
    #[regex("(?<value>[0-9]+)")]
    #[lexgen(label = "a name")]
    Number { value: u8 },
    #[token("=")]
    #[lexgen(label = "an equals sign")]
    r#Equals,
    #[error]
    Error,
    #[eof]
    End,
}

#[test]
fn each_kind_has_a_name_a_text_and_a_label() {
    let rows = Kind::ALL
        .iter()
        .map(|it| (it.name(), it.text(), it.to_string()));
    let expected = [
        ("Space", None, "Space"),
        ("Let", Some("let"), "`let`"),
        ("LineEnd", Some("\n"), "`\\n`"),
        ("Function", None, "Function"),
        ("Name", None, "a name"),
        ("Number", None, "a name"),
        ("Equals", Some("="), "an equals sign"),
        ("Error", None, "Error"),
        ("End", None, "end of input"),
    ];
    let expected = expected.map(|(name, text, label)| (name, text, label.to_owned()));
    assert_eq!(Vec::from_iter(rows), expected);
    assert_eq!(format!("{:>7}", Kind::Let), "  `let`");
    assert!(Kind::ALL.is_sorted());
}

#[test]
fn tokens_know_their_kinds_and_the_iterator_still_gives_trivia() {
    let kinds = Token::lexer("let x7?").flatten().map(|token| token.kind());
    let expected = [
        (Kind::Let, false),
        (Kind::Space, true),
        (Kind::Name, false),
        (Kind::Number, false),
        (Kind::Error, false),
        (Kind::End, false),
    ];
    assert_eq!(
        Vec::from_iter(kinds.map(|it| (it, it.is_trivia()))),
        expected
    );
}

#[test]
fn kinds_convert_to_numbers_and_back() {
    for (number, &kind) in (0..).zip(Kind::ALL) {
        assert_eq!(
            (u16::from(kind), Kind::try_from(number)),
            (number, Ok(kind))
        );
    }
    let error = Kind::try_from(9).unwrap_err();
    assert_eq!(error.to_string(), "no kind has the number 9");
}

#[test]
fn a_set_lists_each_label_once_in_the_enums_order() {
    let set = Kind::set(&[Kind::End, Kind::Number, Kind::Name, Kind::Let]);
    assert_eq!(set.to_string(), "`let`, a name or end of input");
    assert_eq!(format!("{set:?}"), "{Let, Name, Number, End}");
    assert_eq!(KindSet::from_iter(set.iter()), set);
}

#[test]
fn an_enum_without_fields_is_its_own_kind_and_keeps_its_discriminants() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lexgen(kind = Self)]
    #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
    #[repr(u16)]
    enum Syntax {
        #[token("(")]
        L_PAREN = 1,
        #[token(" ")]
        #[lexgen(trivia)]
        SPACE = 900,
        ROOT = 0,
    }

    assert_eq!(Syntax::ALL, [Syntax::L_PAREN, Syntax::SPACE, Syntax::ROOT]);
    for &kind in Syntax::ALL {
        assert_eq!((u16::from(kind), kind.kind()), (kind as u16, kind));
        assert_eq!(Syntax::try_from(kind as u16), Ok(kind));
        assert_eq!(kind.is_trivia(), kind == Syntax::SPACE);
        assert_eq!(Vec::from_iter(Syntax::set(&[kind]).iter()), [kind]);
    }
    assert!(Syntax::try_from(2).is_err());
    assert_eq!(Syntax::ROOT.to_string(), "ROOT");
}

#[test]
fn sets_hold_any_number_of_kinds() {
    macro_rules! with_nodes {
        ($($node:ident)*) => {
            #[derive(Lex, Clone, Copy, Debug, PartialEq)]
            #[lexgen(kind = Self)]
            enum Wide {
                #[token("a")]
                First,
                $($node,)*
                #[token(" ")]
                #[lexgen(trivia)]
                Last,
            }
        };
    }
    with_nodes!(
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
        G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9
        J0 J1 J2 J3 J4 J5 J6 J7 J8 J9 K0 K1 K2 K3 K4 K5 K6 K7 K8 K9 L0 L1 L2 L3 L4 L5 L6 L7 L8 L9
        M0 M1 M2 M3 M4 M5 M6 M7 M8 M9
    );

    const SOME: KindSet<Wide> = Wide::set(&[Wide::G3, Wide::Last]).union(Wide::set(&[Wide::G2]));
    assert_eq!(
        Vec::from_iter(SOME.iter()),
        [Wide::G2, Wide::G3, Wide::Last]
    );
    let trivia = Wide::ALL.iter().filter(|it| it.is_trivia());
    assert_eq!(Vec::from_iter(trivia), [&Wide::Last]);
}

#[test]
#[allow(non_upper_case_globals, dead_code, clippy::upper_case_acronyms)]
fn generics_and_the_users_names_are_no_obstacle() {
    static kind: u8 = 0;
    const set: u8 = 0;
    const source: u8 = 0;

    struct NoDefault;

    #[derive(Lex)]
    #[lexgen(kind = Sort, type Text = &str, extras = NoDefault)]
    enum Generic<Text, Number>
    where
        Number: std::str::FromStr,
    {
        #[token("ALL")]
        ALL,
        #[regex("[a-z]+")]
        Some(Text),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Value(Number),
        #[error]
        Error,
        #[eof]
        None,
    }

    let mut cursor = lexgen::Cursor::new(Generic::<_, f32>::lexer_with_extras("ALL7", NoDefault));
    assert!(matches!(
        (cursor.current(), cursor.nth(1)),
        (Sort::ALL, Sort::Value)
    ));
    assert!(matches!(
        <Sort as LexKind>::ALL,
        [Sort::ALL, .., Sort::None]
    ));
}
