//! Each way to ask for the columns of all tokens takes steps in proportion to the input.

use lexgen::__private::take_steps;
use lexgen::{Lex, Lexer, LineCounter, Span, Unit};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(extras = usize, skip "[ \t\n]")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex("<[\n<]*", |lex| lex.extras = lex.slice().len(), then = echo)]
    Long,
    Echo,
}

/// Gives a token for each byte of the match.
fn echo(lexer: &mut Lexer<'_, Token>) -> Option<Token> {
    lexer.extras = lexer.extras.checked_sub(1)?;
    Some(Token::Echo)
}

const COUNT: usize = 2000;
const CELL: &str = "<é>\t";
/// Quadratic work would be about a thousand.
const MOST_STEPS_PER_BYTE: u64 = 20;

#[track_caller]
fn assert_linear(text: &str, ask: impl FnOnce()) {
    take_steps();
    ask();
    let steps = take_steps();
    assert!(steps <= MOST_STEPS_PER_BYTE * text.len() as u64, "{steps}");
}

/// The range of the `é` in each cell of one long line, and its column with a tab stop every 8.
fn cells() -> Vec<(Span, usize)> {
    let cell = |index: usize| {
        let start = index * CELL.len() + 1;
        (start..start + 2, index * 8 + 2)
    };
    (0..COUNT).map(cell).collect()
}

#[test]
fn one_lexer_in_many_ranges_forwards_or_backwards() {
    let text = CELL.repeat(COUNT);
    for cells in [cells(), cells().into_iter().rev().collect()] {
        assert_linear(&text, || {
            let mut lexer = Token::lexer(&text).tab_width(8);
            for (range, column) in cells {
                lexer = lexer.within(range);
                assert_eq!(lexer.next(), Some(Ok(Token::Word)));
                assert_eq!(lexer.line_column(Unit::TabStops).column, column);
            }
        });
    }
}

#[test]
fn a_counter_that_keeps_going_back_over_a_tab() {
    let text = CELL.repeat(COUNT);
    assert_linear(&text, || {
        let mut counter = LineCounter::new().tab_width(8);
        for pair in cells().windows(2) {
            for (range, column) in pair.iter().rev() {
                let place = counter.locate(&*text, range.start, Unit::TabStops);
                assert_eq!(place.column, *column);
            }
        }
    });
}

#[test]
fn a_counter_that_goes_back_line_by_line() {
    let text = "word\r\n".repeat(COUNT);
    assert_linear(&text, || {
        let mut counter = LineCounter::new();
        for offset in (0..text.len()).rev() {
            assert_eq!(
                counter.locate(&*text, offset, Unit::Chars).line,
                offset / 6 + 1
            );
        }
    });
}

#[test]
fn many_tokens_that_follow_one_long_match_in_a_stream() {
    let text = "<\n".repeat(COUNT) + "a";
    let mut lines = vec![1];
    lines.resize(1 + text.len(), COUNT + 1);
    assert_linear(&text, || {
        let mut stream = Token::stream().track_lines();
        let mut found = Vec::new();
        for chunk in [&text, " "] {
            let mut batch = stream.feed(chunk);
            while batch.next().is_some() {
                found.push(batch.line_column(Unit::Chars).unwrap().line);
            }
        }
        assert_eq!(found, lines);
    });
    assert_linear(&text, || {
        let reader = Token::stream().track_lines().reader(text.as_bytes());
        let mut tokens = reader.into_iter();
        let mut found = Vec::new();
        while tokens.next().is_some() {
            found.push(tokens.line_column(Unit::Chars).unwrap().line);
        }
        assert_eq!(found, lines);
    });
}
