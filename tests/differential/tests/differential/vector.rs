//! The back end `vector` behaves as the default one, and pays for blocks only where they serve.

use lexgen::__private::{LaneKernel, take_steps};
use lexgen::{Lex, Lexer, Span};
use lexgen_engines::{kernels, tuned_kernels};

use crate::lanes::text_of;

/// The same two enums on the default back end and on `vector`, and what the tests do with them.
macro_rules! lexers_on {
    ($module:ident $(, $backend:literal)?) => {
        mod $module {
            use super::*;

            /// The extras count the names whose callback has run.
            #[derive(Lex, Clone, Copy, Debug, PartialEq)]
            #[lexgen(extras = usize, skip("[ \n]+", mode = any) $(, backend = $backend)?)]
            pub(super) enum Code {
                #[regex("[a-z]+", |lex| lex.extras += 1)]
                Name,
                #[regex("[0-9]+", mode = any)]
                Number,
                #[token("\"")]
                Quote,
                #[token("#", comment)]
                Comment,
                #[token("<", push = Tag)]
                Open,
                #[token(">", mode = Tag, pop)]
                Close,
                #[regex("[a-z]", mode = Tag)]
                Letter,
            }

            #[derive(Lex, Clone, Copy, Debug, PartialEq)]
            #[lexgen(extras = usize $(, backend = $backend)?)]
            pub(super) enum Text {
                #[regex("[^\"\n]")]
                Character,
                #[regex("[\"\n]")]
                End,
            }

            /// Makes a lexer of its own for all the rest of the input.
            fn comment(lexer: &mut Lexer<Code>) {
                let mut inner = Text::lexer(lexer.remainder());
                while inner.next() == Some(Ok(Text::Character)) {}
                lexer.bump(inner.span().end);
            }

            /// Morphs at every string.
            pub(super) fn with_strings(text: &str) -> Vec<Span> {
                let (mut lexer, mut spans) = (Code::lexer(text), Vec::new());
                while let Some(item) = lexer.next() {
                    spans.push(lexer.span());
                    if item == Ok(Code::Quote) {
                        let mut inside = lexer.morph::<Text>();
                        while inside.next() == Some(Ok(Text::Character)) {}
                        spans.push(inside.span());
                        lexer = inside.morph();
                    }
                }
                spans
            }

            /// Calls methods in an order that the seed gives, and notes all that can be seen.
            pub(super) fn transcript(text: &str, seed: usize) -> Vec<String> {
                let (mut dice, mut lines) = (crate::dice(seed), Vec::new());
                let mut lexer = Code::lexer(text);
                let mut checkpoint = lexer.checkpoint();
                while let Some(item) = lexer.next() {
                    lines.push(format!("{item:?} {:?} {:?} {}", lexer.span(), lexer.mode(), lexer.extras));
                    match dice.between(0, 400) {
                        0..8 => lexer.bump(lexer.remainder().len().min(dice.between(1, 9))),
                        8..12 => lexer.shorten(lexer.slice().len().min(1)),
                        12..16 => checkpoint = lexer.checkpoint(),
                        16..18 if lines.len() < text.len() => lexer.rewind(&checkpoint),
                        18..22 => lines.push(format!("{:?}", lexer.peek())),
                        22..26 => lexer = lexer.morph::<Text>().morph(),
                        26..28 => lexer.switch_mode(*dice.pick(&[CodeMode::Initial, CodeMode::Tag])),
                        28 if lines.len() > 1000 => lexer = lexer.clone(),
                        29 => {
                            let (at, snapshot) = (lexer.span().end, lexer.snapshot());
                            lexer = lexer.resume(at, &snapshot);
                        }
                        _ => {}
                    }
                }
                lines
            }
        }
    };
}

lexers_on!(default);
lexers_on!(vector, "vector");

const PARTS: [&str; 7] = [
    "one ",
    "two 3 ",
    "4 five\n",
    "x y z ",
    "<a 1 b> ",
    "\"s t\" ",
    "# a note\n",
];

/// The same with few comments. A lexer that calls `bump` every few tokens stays with the scanner.
fn with_few_comments(length: usize) -> String {
    text_of(&[&PARTS[..6].repeat(10), &PARTS[6..]].concat(), length)
}

#[test]
fn every_method_behaves_as_on_the_default_back_end() {
    for seed in 0..4 {
        let text = with_few_comments(12_000 + seed);
        let expected = default::transcript(&text, seed);
        for (name, kernel) in kernels().chain(tuned_kernels()) {
            LaneKernel::take_matches();
            let found = kernel.force(|| vector::transcript(&text, seed));
            let difference = found
                .iter()
                .zip(&expected)
                .find(|(ours, theirs)| ours != theirs);
            assert_eq!((difference, found.len()), (None, expected.len()), "{name}");
            assert!(LaneKernel::take_matches() > 0, "{name} never ran");
        }
    }
}

#[test]
fn a_range_of_the_input_forgets_what_was_found_in_the_whole() {
    let text = text_of(&PARTS[..4], 9000);
    let expected = Vec::from_iter(
        default::Code::lexer(&text)
            .within(1001..5000)
            .spanned()
            .map(|it| it.1),
    );
    for (name, kernel) in kernels() {
        let found = kernel.force(|| {
            let mut lexer = vector::Code::lexer(&text);
            lexer.nth(200);
            Vec::from_iter(lexer.within(1001..5000).spanned().map(|it| it.1))
        });
        assert_eq!(found, expected, "{name}");
    }
}

/// A block for each string or comment would be over a hundred steps a byte.
#[test]
fn morphs_and_lexers_in_callbacks_do_not_pay_for_a_block_each() {
    for (name, kernel) in tuned_kernels() {
        let share_from_lanes = |text: &str| {
            let expected = default::with_strings(text);
            LaneKernel::take_matches();
            take_steps();
            assert!(
                kernel.force(|| vector::with_strings(text)) == expected,
                "{name}"
            );
            let steps = take_steps() as usize;
            assert!(steps < 3 * text.len(), "{name} takes {steps} steps");
            LaneKernel::take_matches() as f64 / expected.len() as f64
        };
        share_from_lanes(&text_of(&PARTS, 36_000));
        let share = share_from_lanes(&with_few_comments(36_000));
        assert!(share > 0.5, "{name} finds {share}");
    }
}

#[test]
fn a_long_input_takes_one_allocation_and_a_short_one_none() {
    let (long, short) = (text_of(&PARTS, 200_000), text_of(&PARTS, 150));
    // In tests the real kernels work on copies, for the memory checkers. The models do not.
    for (name, kernel) in tuned_kernels().filter(|(name, _)| name.contains("model")) {
        let allocations = |text: &str| {
            let count = || assert!(kernel.force(|| vector::Code::lexer(text).count()) > 0);
            allocation_counter::measure(count).count_total
        };
        assert_eq!((allocations(&long), allocations(&short)), (1, 0), "{name}");
    }
    let count = || assert!(default::Code::lexer(&long).count() > 0);
    assert_eq!(allocation_counter::measure(count).count_total, 0);
}
