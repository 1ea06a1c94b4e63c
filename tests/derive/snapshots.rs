//! Starting in the middle: snapshots, `resume` and `within`.

use std::collections::HashSet;

use lexgen::{Lex, Lexer, LineCounter, Snapshot, Span, Unit};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(extras = bool, mode_depth = 4, skip(" +", mode = [Initial, Comment]))]
enum Token<'s> {
    #[token("/*", mode = [Initial, Comment], push = Comment)]
    Open,
    #[token("*/", mode = [Initial, Comment], pop)]
    Close,
    #[regex("[^ ]", mode = Comment)]
    Remark,
    #[token("(", push = Initial)]
    Left,
    #[regex("(?m)^#", priority = 9)]
    Heading,
    #[regex(r"\b#", priority = 8)]
    Suffix,
    #[token("#")]
    Hash,
    #[regex(r"\A[a-zé]+", priority = 9)]
    Title,
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex(r"(?<first>\b[0-9])?(?<others>[0-9]+)")]
    Number {
        first: Option<&'s str>,
        others: &'s str,
    },
    #[regex("\n[ \t]?", then = indent)]
    LineEnd,
    Indent(&'s str),
    #[eof]
    End,
}

/// Gives one more token for each match.
fn indent<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Token<'s>> {
    lex.extras = !lex.extras;
    lex.extras.then(|| Token::Indent(lex.slice()))
}

fn random_text(rng: &mut fastrand::Rng) -> String {
    const PIECES: [&str; 12] = [
        "/*", "*/", "*/", "(", "#", "#", "a", "é", "12", " ", "\n", "\t",
    ];
    let length = rng.usize(..25);
    (0..length).map(|_| rng.choice(PIECES).unwrap()).collect()
}

fn shown<T: std::fmt::Debug>(items: impl Iterator<Item = T>) -> Vec<String> {
    items.map(|item| format!("{item:?}")).collect()
}

fn streamed(mut stream: lexgen::Stream<Token<'static>>, rest: &str, chunk: usize) -> Vec<String> {
    let mut items = Vec::new();
    for chunk in rest.as_bytes().chunks(chunk) {
        items.extend(shown(stream.feed(chunk).map(Result::unwrap)));
    }
    items.extend(shown(stream.finish().map(Result::unwrap)));
    items
}

#[test]
fn resuming_at_any_boundary_gives_the_rest() {
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let text = random_text(rng);
        let whole = shown(Token::lexer(&text).spanned());
        let mut lexer = Token::lexer(&text);
        for done in 0..=whole.len() {
            let (offset, snapshot, extras) = (lexer.span().end, lexer.snapshot(), lexer.extras);
            let resumed = Token::lexer_with_extras(&text, extras).resume(offset, &snapshot);
            assert_eq!(resumed.snapshot(), snapshot);
            assert_eq!(
                shown(resumed.spanned()),
                whole[done..],
                "{text:?} at {offset}"
            );
            let stream = Token::stream_with_extras(extras).resume(offset, &snapshot);
            assert_eq!((stream.offset(), stream.snapshot()), (offset, snapshot));
            let rest = streamed(stream, &text[offset..], rng.usize(1..9));
            assert_eq!(rest, whole[done..], "{text:?} at {offset}");
            lexer.next();
        }
    }
}

#[test]
fn a_streams_snapshot_holds_after_any_item_and_after_any_chunk() {
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let text = random_text(rng);
        let whole = shown(Token::lexer(&text).spanned());
        let (mut stream, mut done) = (Token::stream(), 0);
        let check = |offset, snapshot: Snapshot<Token<'static>>, extras, done: usize| {
            let resumed = Token::lexer_with_extras(&text, extras).resume(offset, &snapshot);
            assert_eq!(
                shown(resumed.spanned()),
                whole[done..],
                "{text:?} at {offset}"
            );
        };
        for chunk in text.as_bytes().chunks(rng.usize(1..9)) {
            let mut batch = stream.feed(chunk);
            while rng.u8(..8) > 0 && batch.next().is_some() {
                done += 1;
                check(batch.offset(), batch.snapshot(), *batch.extras(), done);
            }
            drop(batch);
            check(stream.offset(), stream.snapshot(), *stream.extras(), done);
        }
    }
}

#[test]
fn snapshots_are_equal_if_the_same_comes_next() {
    let after = |text: &str| {
        let text = text.to_owned();
        let mut lexer = Token::lexer(&text);
        while lexer.span().end < text.len() {
            lexer.next();
        }
        lexer.snapshot()
    };
    assert_eq!(after("/* a /* b"), after("word /*/* other"));
    assert_eq!(HashSet::from([after("( a"), after("b(b")]).len(), 1);
    // They differ in depth, in an outer mode, for an anchor, and in the match that `then` sees.
    for (one, other) in [
        ("/*a", "/*/*a"),
        ("(/*a", "/*/*a"),
        ("a", "#"),
        ("\n ", "\n\t"),
    ] {
        assert_ne!(after(one), after(other), "{one:?} and {other:?}");
    }
}

#[test]
fn an_opener_that_an_edit_has_moved_stays_in_the_text() {
    let mut lexer = Token::lexer("/*abc");
    lexer.nth(3);
    for (text, span) in [("éééé", 4..8), ("é", 0..2)] {
        let mut resumed = Token::lexer(text).resume(text.len(), &lexer.snapshot());
        assert_eq!(resumed.next().unwrap().unwrap_err().span(), span);
    }
}

#[test]
#[should_panic(expected = "not in the text before offset 0")]
fn a_follow_up_needs_its_match() {
    let mut lexer = Token::lexer("\n");
    lexer.next();
    let _ = Token::lexer("a").resume(0, &lexer.snapshot());
}

#[test]
fn a_range_is_lexed_as_a_whole_input_with_the_places_of_the_source() {
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let [before, inside, after] = [(); 3].map(|()| random_text(rng));
        let (text, start) = ([&*before, &inside, &after].concat(), before.len());
        let moved = |span: Span| start + span.start..start + span.end;
        let lexer = || Token::lexer(&text).within(moved(0..inside.len()));
        let alone = Token::lexer(&inside).spanned().map(|(item, span)| {
            let moved_error = |it: lexgen::Error| lexgen::Error::new(it.kind(), moved(it.span()));
            (item.map_err(moved_error), moved(span))
        });
        let alone = shown(alone);
        assert_eq!(shown(lexer().spanned()), alone);
        let mut tokens = lexgen::Tokens::new();
        lexer().tokenize_into(&mut tokens);
        assert_eq!(shown(tokens.iter()), alone);

        let mut lexer = lexer();
        while lexer.next().is_some() {
            let place = LineCounter::new().locate(&*text, lexer.span().start, Unit::Chars);
            assert_eq!(lexer.line_column(Unit::Chars), place);
        }
    }
}

#[test]
#[should_panic(expected = "the range 1..2 is backwards, leaves the input or splits a character")]
fn a_range_must_lie_in_the_source() {
    let _ = Token::lexer("é").within(1..2);
}

#[test]
fn a_tab_reaches_the_next_stop() {
    let column = |text: &str, width: usize| {
        let line = text.rsplit('\n').next().unwrap();
        let step = |at: usize, it| {
            if it == '\t' {
                at / width * width + width
            } else {
                at + 1
            }
        };
        line.chars().fold(0, step) + 1
    };
    for seed in 0..200 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (text, width) = (random_text(rng) + &random_text(rng), rng.u8(1..10));
        let expected = |offset| column(&text[..offset], width.into());

        let mut counter = LineCounter::new().tab_width(width);
        let mut offsets = Vec::from_iter(text.char_indices().map(|(offset, _)| offset));
        rng.shuffle(&mut offsets);
        for offset in offsets {
            let place = counter.locate(&*text, offset, Unit::TabStops);
            assert_eq!(place.column, expected(offset), "{text:?} at {offset}");
        }

        let mut lexer = Token::lexer(&text).tab_width(width).skip_bom();
        while lexer.next().is_some() {
            assert_eq!(
                lexer.line_column(Unit::TabStops).column,
                expected(lexer.span().start)
            );
        }

        let mut stream = Token::stream().tab_width(width);
        for chunk in text.as_bytes().chunks(rng.usize(1..9)) {
            let mut batch = stream.feed(chunk);
            while let Some(Ok((_, span))) = batch.next() {
                let place = batch.line_column(Unit::TabStops).unwrap();
                assert_eq!(place.column, expected(span.start), "{text:?}");
            }
        }
    }
}
