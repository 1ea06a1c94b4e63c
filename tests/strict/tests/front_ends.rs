//! Every front end gives the same tokens.

use lexgen::Lex as _;
use lexgen_strict_tests::standalone::Lex as _;
use lexgen_strict_tests::{matched, spec, standalone, table, tuned};

const INPUT: &str = "# let VAR é /* a */ 7 256 1.5 2. `x y` goto ?";

const EXPECTED: &str = "[Ok(Hash), Ok(Hash), Ok(Let), Ok(Let), Ok(Name(\"é\")), Ok(Byte(7)), \
    Err(Fault(23)), Ok(Decimal { whole: 1, part: Some(\"5\") }), \
    Ok(Decimal { whole: 2, part: None }), Ok(Quote), Ok(Text), Ok(Quote), \
    Ok(Name(\"got\")), Ok(Name(\"o\")), Err(Fault(45)), Ok(End)]";

macro_rules! check {
    ($($front_end:ident),*) => {$(
        #[test]
        fn $front_end() {
            let tokens: Vec<_> = $front_end::Token::lexer(INPUT).collect();
            assert_eq!(format!("{tokens:?}"), EXPECTED);
            let raw: Vec<_> = $front_end::Raw::lexer(b"\xFFa").flatten().collect();
            assert_eq!(raw, [$front_end::Raw::High(b"\xFF"), $front_end::Raw::Error]);

            let extended = $front_end::Extended::lexer("k[=[]]]=]--x  2ab").flatten();
            assert_eq!(
                format!("{:?}", Vec::from_iter(extended)),
                "[Long { kind: 'k' }, Minus, Text(\"-x\"), Field(\"2ab\")]"
            );

            let ordered = Vec::from_iter($front_end::Ordered::lexer("(DOi=' ").flatten());
            assert_eq!(format!("{ordered:?}"), "[Open, Do, Name, Quote, OpenText]");
            assert!($front_end::Ordered::lexer(&"(".repeat(5000)).all(|it| it.is_ok()));
            let error = $front_end::Ordered::lexer("!").next().unwrap().unwrap_err();
            assert_eq!(error.message(), Some("a \"bang\" | no token"));

            let mut lexer = $front_end::Token::lexer("?`x`?").within(1..4);
            let kind = lexer.next().unwrap().unwrap().kind();
            assert_eq!((kind, kind.is_trivia()), ($front_end::Kind::Quote, false));
            assert_eq!($front_end::Kind::Name.to_string(), "a name");
            assert_eq!(u16::from($front_end::Syntax::End), 5);
            let rest = $front_end::Token::lexer("?`x`").resume(2, &lexer.snapshot());
            assert_eq!(format!("{:?}", Vec::from_iter(rest)), "[Ok(Text), Ok(Quote), Ok(End)]");
        }
    )*};
}

check!(spec, tuned, matched, table, standalone);
