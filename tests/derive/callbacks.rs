use std::num::ParseIntError;

use lexgen::{Filter, FilterResult, Lex, Lexer, Skip};

use crate::support::{check, rejected, unrecognized};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Usual,
    Number,
    Said(&'static str),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<&'static str> for Fault {
    fn from(text: &'static str) -> Self {
        Self::Said(text)
    }
}

/// The number after a one-letter prefix.
fn number<'s, T: Lex<'s, Source = str>>(lex: &Lexer<'s, T>) -> Result<u8, ParseIntError> {
    lex.slice()[1..].parse()
}

/// Emits `value` for 1, skips 0 and fails otherwise.
fn sift<'s, T: Lex<'s, Source = str>, V>(
    lex: &Lexer<'s, T>,
    value: V,
) -> FilterResult<V, &'static str> {
    match number(lex) {
        Ok(0) => FilterResult::Skip,
        Ok(1) => FilterResult::Emit(value),
        _ => FilterResult::Error("sifted"),
    }
}

fn keep<V>(is_kept: bool, value: V) -> Filter<V> {
    if is_kept {
        Filter::Emit(value)
    } else {
        Filter::Skip
    }
}

#[test]
fn every_result_for_a_payload() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error = Fault)]
    enum Token {
        #[regex("v[0-9]+", |lex| number(lex).unwrap_or(0))]
        #[regex("o[0-9]+", |lex| number(lex).ok())]
        #[regex("r[0-9]+", number)]
        #[regex("f[0-9]+", |lex| keep(number(lex) == Ok(1), 7))]
        #[regex("s[0-9]+", callback = |lex| sift(lex, 8))]
        Value(u8),
    }
    use Token::Value;

    check(
        "v5o6o999",
        &[
            (Ok(Value(5)), "v5"),
            (Ok(Value(6)), "o6"),
            (Err(Fault::Usual), "o999"),
        ],
    );
    check(
        "r1r999",
        &[(Ok(Value(1)), "r1"), (Err(Fault::Number), "r999")],
    );
    check("f0f1", &[(Ok(Value(7)), "f1")]);
    check(
        "s0s1s2",
        &[(Ok(Value(8)), "s1"), (Err(Fault::Said("sifted")), "s2")],
    );
}

#[test]
fn every_result_for_a_unit_variant() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error = Fault)]
    enum Token {
        #[token("u", |_| ())]
        #[regex("b[0-9]+", |lex| number(lex).is_ok())]
        #[regex("o[0-9]+", |lex| number(lex).ok().map(drop))]
        #[regex("r[0-9]+", |lex| number(lex).map(drop))]
        #[regex("f[0-9]+", |lex| keep(number(lex) == Ok(1), ()))]
        #[regex("s[0-9]+", |lex| sift(lex, ()))]
        #[token(" ", lexgen::skip)]
        #[regex("k[0-9]+", |lex| number(lex).map(|_| Skip))]
        #[token("T", |_| Token::Other)]
        #[regex("R[0-9]+", |lex| number(lex).map(|_| Token::Other))]
        #[regex("F[0-9]+", |lex| keep(number(lex) == Ok(1), Token::Other))]
        #[regex("S[0-9]+", |lex| sift(lex, Token::Other))]
        Unit,
        Other,
    }
    use Token::{Other, Unit};

    check(
        "u b1b999",
        &[
            (Ok(Unit), "u"),
            (Ok(Unit), "b1"),
            (Err(Fault::Usual), "b999"),
        ],
    );
    check("o1o999", &[(Ok(Unit), "o1"), (Err(Fault::Usual), "o999")]);
    check("r1r999", &[(Ok(Unit), "r1"), (Err(Fault::Number), "r999")]);
    check("f0f1", &[(Ok(Unit), "f1")]);
    check(
        "s0s1s2",
        &[(Ok(Unit), "s1"), (Err(Fault::Said("sifted")), "s2")],
    );
    check::<Token>("k1k999", &[(Err(Fault::Number), "k999")]);
    check(
        "TR1R999",
        &[
            (Ok(Other), "T"),
            (Ok(Other), "R1"),
            (Err(Fault::Number), "R999"),
        ],
    );
    check("F0F1", &[(Ok(Other), "F1")]);
    check(
        "S0S1S2",
        &[(Ok(Other), "S1"), (Err(Fault::Said("sifted")), "S2")],
    );
}

#[test]
fn every_result_for_a_skip() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error = Fault, extras = usize)]
    #[lexgen(skip("\n", |lex| lex.extras += 1), skip(" ", lexgen::skip))]
    #[lexgen(skip("r[0-9]+", |lex| number(lex).map(drop)))]
    #[lexgen(skip("k[0-9]+", callback = |lex| number(lex).map(|_| Skip)))]
    enum Token {
        #[token("line", |lex| lex.extras)]
        Line(usize),
    }

    check("\n \nr1k1line", &[(Ok(Token::Line(2)), "line")]);
    check::<Token>(
        "r999k999",
        &[(Err(Fault::Number), "r999"), (Err(Fault::Number), "k999")],
    );
}

#[test]
fn the_default_error_takes_the_standard_conversion_errors() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[0-9.]+", |lex| lex.slice().parse())]
        Address(std::net::Ipv4Addr),
        #[regex("[a-z]+", |lex| lex.slice().as_bytes().try_into())]
        Pair([u8; 2]),
        #[token("!", |_| char::try_from(0xd800_u32))]
        Char(char),
    }

    let expected = [
        (Ok(Token::Address([1, 2, 3, 4].into())), "1.2.3.4"),
        (rejected(8..11), "1.2"),
        (rejected(12..15), "abc"),
        (rejected(16..17), "!"),
    ];
    check("1.2.3.4 1.2 abc !", &expected);
}

#[test]
fn the_default_error_gets_the_span_of_a_refused_match() {
    use lexgen::Error as Renamed;

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex("o[0-9]+", |lex| lex.slice()[1..].parse().ok())]
        Byte(u8),
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ", error = Renamed)]
    enum Named {
        #[token("no", |_| Err::<(), _>(()))]
        No,
    }

    let expected = [
        (rejected(1..4), "256"),
        (rejected(5..9), "o256"),
        (unrecognized(9..10), "?"),
    ];
    check::<Token>(" 256 o256?", &expected);
    check::<Named>(" no?", &[(rejected(1..3), "no"), (unrecognized(3..4), "?")]);
}

#[test]
fn an_error_callback_describes_what_no_callback_has() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(String, |lex| format!("{}: {}", lex.slice(), lex.error().kind())))]
    enum Token {
        #[token("a", |_| false)]
        #[token("b", |_| Err::<(), _>("own"))]
        Never,
    }

    let errors: Vec<_> = Token::lexer("ab?").map(Result::unwrap_err).collect();
    assert_eq!(errors, ["a: invalid token", "own", "?: unrecognized input"]);
}

#[test]
fn a_callback_is_any_expression() {
    fn pair<A: Default, B: Default>(_: &mut Lexer<Token>) -> (A, B) {
        (A::default(), B::default())
    }
    fn constant(value: u8) -> impl Fn(&mut Lexer<Token>) -> (u8, u8) {
        move |_| (value, value)
    }
    // The generated function's own parameters must not hide these.
    fn lexer(_: &mut Lexer<Token>) -> (u8, u8) {
        (3, 3)
    }
    use lexer as action;

    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("a", pair::<u8, u8>, priority = 9)]
        #[token("b", callback = constant(1))]
        #[token("c", |lex: &mut Lexer<Token>| -> Option<(u8, u8)> { Some((lex.remainder().parse().ok()?, 0)) })]
        #[token("d", lexer)]
        #[token("e", action)]
        Pair((u8, u8)),
    }

    let pairs: Vec<_> = Token::lexer("abdec2").flatten().collect();
    assert_eq!(
        pairs,
        [(0, 0), (1, 1), (3, 3), (3, 3), (2, 0)].map(Token::Pair)
    );
}

#[test]
fn rules_that_do_the_same_may_overlap() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip "[ ,]", skip "[ ;]")]
    enum Token {
        #[regex("[ab]", |lex| lex.span().start)]
        #[regex("[bc]", |lex| lex.span().start)]
        At(usize),
    }

    check("a b", &[(Ok(Token::At(0)), "a"), (Ok(Token::At(2)), "b")]);
}

#[test]
fn a_macro_can_supply_the_parts() {
    macro_rules! lexer {
        ($name:ident, $pattern:literal, $callback:expr, $value:ty, $blank:expr) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lexgen(skip $blank)]
            enum $name {
                #[regex($pattern, $callback)]
                Value($value),
            }
        };
    }
    lexer!(Token, "[a-z]+", |lex| lex.slice().len(), usize, " ");

    check(" abc", &[(Ok(Token::Value(3)), "abc")]);
}

fn pair<const A: u8, const B: u8>(_: &mut Lexer<Commas>) -> u8 {
    A + B
}

trait Measure<A, B> {
    fn measure(lex: &mut Lexer<Commas>) -> u8 {
        lex.slice().len() as u8
    }
}

impl Measure<u8, u8> for () {}

/// Each callback has a comma, a bar or an angle that could be taken for its end.
#[derive(Lex, Debug, PartialEq)]
enum Commas {
    #[token("a", pair::<1, 2>, priority = 3)]
    #[token("b", <() as Measure<u8, u8>>::measure, priority = 3)]
    #[token("c", |_| -> Result<u8, lexgen::Error> { Ok(4) }, priority = 3)]
    #[token("d", move |lex: &mut Lexer<'_, Self>,| pair::<2, 3>(lex), priority = 3)]
    #[token("e", |lex| u8::from(lex.span().end < 99) | 6, priority = 3)]
    #[token("f", callback = |lex| if let [_, ..] = lex.slice().as_bytes() { 8 } else { 0 }, priority = 3)]
    #[token("g", |lex| match lex.span().len() { 0 | 1 => 9, _ => 0 }, priority = 3)]
    #[token("h", |lex| lex.slice().bytes().map(Ok).sum::<Result<u8, ()>>().ok(), priority = 3)]
    #[token("i", [pair::<5, 5>][0], priority = 3)]
    Value(u8),
}

#[test]
fn a_callback_ends_at_the_first_comma_that_is_not_its_own() {
    let values: Vec<_> = Commas::lexer("abcdefghi").collect();
    let expected = [3, 1, 4, 5, 7, 8, 9, b'h', 10].map(|it| Ok(Commas::Value(it)));
    assert_eq!(values, expected);
}

#[test]
fn a_callback_may_be_a_call_or_come_from_a_macro() {
    fn constant(value: u8) -> impl Fn(&mut Lexer<Token>) -> u8 {
        move |_| value
    }
    macro_rules! lexer {
        ($sum:expr, $callback:expr) => {
            #[derive(Lex, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| $sum * 2)]
                #[token("b", $callback)]
                #[token("c", constant(8))]
                Value(u8),
            }
        };
    }
    lexer!(1 + 2, constant(7));

    let values: Vec<_> = Token::lexer("abc").flatten().collect();
    assert_eq!(values, [6, 7, 8].map(Token::Value));
}

#[test]
fn a_closure_that_converts_gets_its_type_from_its_place() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Diagnostic(lexgen::Span);

    impl From<lexgen::Error> for Diagnostic {
        fn from(error: lexgen::Error) -> Self {
            Self(error.span())
        }
    }

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(Diagnostic, |lex| lex.error().into()))]
    enum Token {
        #[regex("[a-z]+", |lex| lex.slice().into())]
        Word(String),
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| lex.error().into()))]
        Byte(u8),
        #[token("-", |_| Default::default())]
        Nothing(u32),
        #[regex("[+*]+", |lex| lex.slice().chars().collect())]
        Signs(Vec<char>),
    }

    check(
        "a?300-+",
        &[
            (Ok(Token::Word("a".to_owned())), "a"),
            (Err(Diagnostic(1..2)), "?"),
            (Err(Diagnostic(2..5)), "300"),
            (Ok(Token::Nothing(0)), "-"),
            (Ok(Token::Signs(vec!['+'])), "+"),
        ],
    );
}
