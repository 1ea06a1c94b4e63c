use fastrand::Rng;
use serde_json::Value as Json;

use crate::lexer::Number;
use crate::parser::{Value, parse};

fn convert(value: Value) -> Json {
    match value {
        Value::Null => Json::Null,
        Value::Bool(value) => value.into(),
        Value::Number(Number::Float(value)) => value.into(),
        Value::Number(Number::Integer(value)) => serde_json::Number::from_i128(value).into(),
        Value::String(value) => value.into(),
        Value::Array(values) => values.into_iter().map(convert).collect(),
        Value::Object(members) => members
            .into_iter()
            .map(|(key, value)| (key, convert(value)))
            .collect(),
    }
}

/// Both parsers must give the same value, or both an error. Returns whether it is a value.
#[track_caller]
fn agree(input: &[u8]) -> bool {
    let ours = str::from_utf8(input).ok().and_then(|text| parse(text).ok());
    let ours = ours.map(convert);
    let theirs = serde_json::from_slice::<Json>(input).ok();
    assert_eq!(ours, theirs, "{}", input.escape_ascii());
    ours.is_some()
}

fn random_document(rng: &mut Rng, depth: usize) -> String {
    const SCALARS: [&str; 14] = [
        "null",
        "true",
        "false",
        "0",
        "-0",
        "-12",
        "0.1",
        "1E+2",
        "2.5e-330",
        "1e400",
        "18446744073709551615",
        "18446744073709551616",
        "-9223372036854775808",
        "-9223372036854775809",
    ];
    const PIECES: [&str; 11] = [
        "a",
        "é",
        "😀",
        r#"\""#,
        r"\\",
        r"\/",
        r"\b\f\n\r\t",
        r"\u0000",
        r"\u20aC",
        r"\ud83d\uDE00",
        "\u{7f}",
    ];
    let string = |rng: &mut Rng| {
        let pieces = (0..rng.usize(..4)).map(|_| PIECES[rng.usize(..PIECES.len())]);
        format!("\"{}\"", String::from_iter(pieces))
    };
    let (kind, len) = (rng.u8(..if depth == 0 { 2 } else { 5 }), rng.usize(..4));
    let mut member = |_| format!("{}:\t{}", string(rng), random_document(rng, depth - 1));
    match kind {
        2 => format!(
            "{{{}}}",
            Vec::from_iter((0..len).map(&mut member)).join(",\r\n")
        ),
        0 => SCALARS[rng.usize(..SCALARS.len())].to_owned(),
        1 => string(rng),
        _ => format!(
            "[{}]",
            Vec::from_iter((0..len).map(|_| random_document(rng, depth - 1))).join(", ")
        ),
    }
}

#[test]
fn agrees_with_serde_json_on_random_and_damaged_documents() {
    const DAMAGE: &[u8] = b"\"\\,:[]{}0.e-+ud \n\x01\xff";
    let mut valid = 0;
    for seed in 0..4000 {
        let rng = &mut Rng::with_seed(seed);
        let mut input = random_document(rng, 4).into_bytes();
        let (at, byte) = (rng.usize(..input.len()), DAMAGE[rng.usize(..DAMAGE.len())]);
        match rng.u8(..5) {
            0 => input[at] = byte,
            1 => input.insert(at, byte),
            2 => drop(input.remove(at)),
            _ => {}
        }
        valid += usize::from(agree(&input));
    }
    assert!((1000..3000).contains(&valid), "{valid} are valid");
}

#[test]
fn agrees_with_serde_json_on_depth() {
    for (depth, is_valid) in [(127, true), (128, false), (100_000, false)] {
        assert_eq!(
            agree(("[".repeat(depth) + &"]".repeat(depth)).as_bytes()),
            is_valid
        );
    }
}

#[test]
fn an_error_has_its_line_and_column() {
    let error = |input: &str| parse(input).unwrap_err();
    assert_eq!(error("{\n \"é\" 1}"), "2:6: expected `:`, found a number");
    assert_eq!(
        error("{\n\"\\ud800\""),
        "2:1: expected `}` or a string, found an invalid token"
    );
    assert_eq!(error("[1"), "1:3: expected `]` or `,`, found end of input");
}
