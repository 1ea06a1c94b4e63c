//! Random grammars and the workloads, through lexers that rustc compiled.

use lexgen_engines::{Checker, Compiled, REACHES_THE_MEMO, Splits, interpret_grammar};
use lexgen_oracle::{Dice, Inputs, Item};

use crate::written::each_pass;

/// Runs a check on each grammar, with the interpreter among the engines where it can be.
fn for_each_grammar(check: impl Fn(&Checker<'_>, &Inputs<'_>, &mut Dice)) {
    for (
        index,
        Compiled {
            name,
            grammar,
            mut engines,
        },
    ) in Compiled::all().into_iter().enumerate()
    {
        println!("{name}");
        if !grammar.has_code() {
            engines.push(interpret_grammar(&grammar).unwrap());
        }
        check(
            &Checker::new(&grammar, &engines),
            &Inputs::new(&grammar),
            &mut crate::dice(index),
        );
    }
}

#[test]
fn short_inputs_match_the_oracle_at_every_split() {
    for_each_grammar(|checker, inputs, dice| {
        for length in 0..24 {
            checker.against_oracle(&inputs.short(dice, length), Splits::Everywhere);
        }
    });
}

#[test]
fn many_tokens_match_the_oracle() {
    for_each_grammar(|checker, inputs, dice| {
        for chunk_size in 1..=12 {
            checker.against_oracle(&inputs.short(dice, 200), Splits::Every(chunk_size * 7));
        }
    });
}

#[test]
fn long_failed_attempts_match_the_oracle() {
    for_each_grammar(|checker, inputs, dice| {
        for chunk_size in 1..=6 {
            checker.against_oracle(
                &inputs.repetitive(dice, REACHES_THE_MEMO),
                Splits::Every(chunk_size * 11),
            );
        }
    });
}

#[test]
fn runs_end_at_every_offset_around_a_vector() {
    let near_a_width = |turns: &usize| {
        [0, 8, 16, 32, 64]
            .iter()
            .any(|width| turns.abs_diff(*width) <= 3)
    };
    let turns: Vec<_> = (0..70).filter(near_a_width).collect();
    for_each_grammar(|checker, inputs, dice| {
        for text in inputs.runs(dice, &turns) {
            checker.against_oracle(&text, Splits::Every(dice.between(16, 80)));
        }
    });
}

#[test]
fn long_inputs_cross_lanes_and_blocks() {
    for_each_grammar(|checker, inputs, dice| {
        for most in [3_000, 20_000, 100_000] {
            let length = dice.between(most / 2, most);
            checker.against_iterator(
                &inputs.long(dice, length),
                Splits::Every(dice.between(500, 9000)),
            );
        }
    });
}

lexers! {
    #[lexgen(skip("[ ;]+", mode = [Initial, Text]))]
    enum keywords_beside_modes {
        #[token("`", push = Text)] Open,
        #[token("`", mode = Text, pop)] Close,
        #[regex("[0-9]+(x[0-9]+)?", mode = Text)] Number,
        #[token("if")] If,
        #[token("else")] Else,
        #[regex("[a-z]+")] Name,
    }
}

/// A mode's own automaton numbers its states differently from the whole lexer's.
#[test]
fn lanes_find_keywords_in_a_lexer_with_modes() {
    let mut dice = crate::dice(0);
    let words = ["if ", "else ", "i ", "el ", "iff ", "elsewhere;", "x;"];
    let text: String = (0..5000).map(|_| *dice.pick(&words)).collect();
    let engines = keywords_beside_modes::engines();
    let expected = engines[0].way("iterate")(text.as_bytes());
    let name = |item: &Item| keywords_beside_modes::NAMES[item.0.as_ref().unwrap().variant];
    assert_eq!(
        expected.iter().filter(|item| name(item) == "Else").count(),
        text.matches("else ").count()
    );
    each_pass(&engines, text.as_bytes(), 4096, |way, lex| {
        assert!(lex() == expected, "{way}")
    });
}
