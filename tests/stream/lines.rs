//! Lines and columns, against a count from the start of the text.

use fastrand::Rng;
use lexgen::{Lex, LineColumn, LineCounter, Unit};

const UNITS: [Unit; 3] = [Unit::Bytes, Unit::Chars, Unit::Utf16];

#[derive(Lex, Debug)]
enum Token {
    #[regex(r"(?s).")]
    #[regex(r"a+|\r\n\r")]
    Any,
}

fn expected(text: &str, offset: usize, unit: Unit) -> LineColumn {
    let mut place = LineColumn { line: 1, column: 1 };
    for (at, character) in text[..offset].char_indices() {
        if character == '\n' || character == '\r' && !text[at..].starts_with("\r\n") {
            (place.line, place.column) = (place.line + 1, 1);
        } else {
            place.column += match unit {
                Unit::Bytes => character.len_utf8(),
                Unit::Utf16 => character.len_utf16(),
                _ => 1,
            };
        }
    }
    place
}

fn random_text(rng: &mut Rng) -> String {
    let part = |_| {
        let times = if rng.u8(..12) == 0 {
            rng.usize(..300)
        } else {
            1
        };
        ["a", "é", "€", "😀", "\r", "\n", "\r\n"][rng.usize(..7)].repeat(times)
    };
    (0..20).map(part).collect()
}

#[test]
fn each_kind_of_line_end_counts_once() {
    let text = "a\nb\r\nc\rd\n\re";
    let mut counter = LineCounter::new();
    let places = ['a', 'b', 'c', 'd', 'e']
        .map(|it| counter.locate(text, text.find(it).unwrap(), Unit::Chars));
    assert_eq!(
        places.map(|place| place.to_string()),
        ["1:1", "2:1", "3:1", "4:1", "6:1"]
    );
}

#[test]
fn a_counter_finds_offsets_in_any_order() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let (text, mut counter) = (random_text(rng), LineCounter::new());
        let offsets = Vec::from_iter((0..=text.len()).filter(|&at| text.is_char_boundary(at)));
        for _ in 0..40 {
            let (offset, unit) = (offsets[rng.usize(..offsets.len())], UNITS[rng.usize(..3)]);
            let found = counter.locate(text.as_str(), offset, unit);
            assert_eq!(found, expected(&text, offset, unit), "seed {seed}");
        }
    }
}

#[test]
fn a_counter_takes_pieces_that_are_cut_anywhere() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let (text, mut counter) = (random_text(rng), LineCounter::new());
        for piece in crate::support::cut(rng, text.as_bytes()) {
            counter.advance(piece);
        }
        for unit in UNITS {
            assert_eq!(
                counter.line_column(unit),
                expected(&text, text.len(), unit),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_lexer_knows_its_place_after_any_rewind() {
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng);
        let mut lexer = Token::lexer(&text);
        let mut checkpoint = lexer.checkpoint();
        while lexer.next().is_some() {
            let unit = UNITS[rng.usize(..3)];
            match rng.u8(..12) {
                0 => lexer.rewind(&checkpoint),
                1..3 => checkpoint = lexer.checkpoint(),
                3..6 => continue,
                _ => {}
            }
            let start = lexer.span().start;
            assert_eq!(
                lexer.line_column(unit),
                expected(&text, start, unit),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_skipped_byte_order_mark_takes_no_column() {
    let mut lexer = Token::lexer("\u{feff}bc").skip_bom();
    lexer.nth(1);
    assert_eq!(
        (lexer.span(), lexer.line_column(Unit::Bytes).column),
        (4..5, 2)
    );
}

#[test]
fn a_lexer_that_starts_at_an_offset_counts_the_lines_before_it() {
    let mut lexer = Token::lexer("b\nc\nde").starting_at(5, ());
    lexer.next();
    assert_eq!(lexer.line_column(Unit::Chars).to_string(), "3:2");
}
