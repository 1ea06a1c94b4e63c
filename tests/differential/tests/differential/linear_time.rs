//! Time is linear in the input. These tests count the runtime's steps, not seconds.

use lexgen::__private::take_steps;
use lexgen_engines::{Compiled, Engine, tuned_kernels};
use lexgen_oracle::Inputs;

use crate::written::each_pass;

/// Small chunks show whether a stream reads a long token again with each of them.
const CHUNK_SIZE: usize = 61;

/// The steps of each way to lex `text`. Two are left out: threads count their own steps, and
/// `resume` starts a new lexer at each power of two.
fn steps(engines: &[Engine], text: &[u8]) -> Vec<(String, u64)> {
    let mut counts = Vec::new();
    each_pass(engines, text, CHUNK_SIZE, |way, lex| {
        if !way.ends_with("parallel") && !way.ends_with("resume") {
            take_steps();
            lex();
            counts.push((way.to_owned(), take_steps()));
        }
    });
    counts
}

/// Ten times the input may take twelve times the steps. The input is `head`, many `body`, `tail`.
fn check(engines: &[Engine], [head, body, tail]: [&str; 3], length: usize) {
    let text = |length: usize| [head, &body.repeat(length / body.len()), tail].concat();
    let [small, large] =
        [length, 10 * length].map(|length| steps(engines, text(length).as_bytes()));
    for ((way, small), (_, large)) in small.into_iter().zip(large) {
        assert!(
            small >= length as u64 / 2,
            "{way} counts only {small} steps on {body:?}"
        );
        assert!(
            is_linear(small, large, 10 * length),
            "{way} goes from {small} to {large} steps on {body:?}"
        );
    }
}

/// Whether an input of `len` bytes took about ten times the steps of a tenth of it.
///
/// The lanes may pass over the larger input and not be worth starting for the smaller, which two
/// steps a byte allow for. Quadratic work would be hundreds.
fn is_linear(small: u64, large: u64, len: usize) -> bool {
    large <= 12 * small + 2 * len as u64
}

/// A test: the enum's options, its variants, then the hostile inputs as head, body and tail.
macro_rules! hostile {
    ($(#$options:tt)* $name:ident $variants:tt $($input:expr,)+) => {
        lexers!($(#$options)* enum $name $variants);

        #[test]
        fn $name() {
            let engines = $name::engines();
            $(check(&engines, $input, 2400);)+
        }
    };
}

hostile! {
    a_loop_that_never_ends_in_a_match {
        #[token("a")] A,
        #[regex("a*b")] B,
    }
    ["", "a", ""],
    ["", "a", "?"],
}

hostile! {
    #[lexgen(skip "a")]
    a_failing_loop_behind_a_skip {
        #[regex("a*b")] B,
    }
    ["", "a", ""],
}

hostile! {
    a_failing_loop_of_several_states {
        #[token("abc")] Abc,
        #[regex("(abc)*d")] D,
    }
    ["", "abc", ""],
    ["", "abc", "ab"],
}

hostile! {
    a_failing_loop_of_wide_characters {
        #[token("é")] E,
        #[regex(r"\pL*日!")] Shout,
    }
    ["", "é", "日"],
}

hostile! {
    #[lexgen(skip " +", skip r"/\*([^*]|\*+[^*/])*\*+/", skip "(?s)<!.*?!>")]
    a_repeated_unclosed_comment {
        #[token("/")] Slash,
        #[token("*")] Star,
        #[token("<")] Less,
        #[token("!")] Bang,
    }
    ["", "/* ", ""],
    ["", "<! ", ""],
    ["", "/* <! ", ""],
}

/// Half-typed code is everyday input. Stepping the memo beside every token would be several times
/// the work.
#[test]
fn one_unclosed_comment_needs_no_memo() {
    let text = "/*".to_owned() + &" < !".repeat(2000);
    for engine in a_repeated_unclosed_comment::engines() {
        let steps = tuned_kernels().map(|(_, kernel)| {
            take_steps();
            kernel.force(|| engine.way("iterate")(text.as_bytes()));
            take_steps()
        });
        let steps = steps.max().unwrap_or(0);
        // These two iterators also try the lanes.
        let quarters = if ["interpreter", "vector"].contains(&engine.name) {
            18
        } else {
            9
        };
        let most = quarters * text.len() as u64 / 4;
        assert!(steps <= most, "{}: {steps}", engine.name);
    }
}

hostile! {
    failing_loops_out_of_phase {
        #[token("a")] A,
        #[regex("(aa)+b")] Two,
        #[regex("(aaa)+c")] Three,
        #[regex("(aaaaa)+d")] Five,
    }
    ["", "a", ""],
    ["", "a", "b"],
}

hostile! {
    a_keyword_that_begins_a_failing_loop {
        #[token("if")] If,
        #[token(" ")] Space,
        #[regex("[a-z]+")] Name,
        #[regex("if[a-z ]*:")] Label,
    }
    ["", "if ", ""],
}

hostile! {
    unbounded_look_ahead {
        #[token("a", followed_by = "a*b", priority = 3)] BeforeB,
        #[token("a")] A,
        #[token("x", not_followed_by = "[xy]*z")] X,
        #[regex("y+", followed_by = "(yy)*x*!")] Ys,
    }
    ["", "a", ""],
    ["", "a", "b"],
    ["", "x", ""],
    ["", "x", "z"],
    ["", "y", ""],
    ["", "yx", "!"],
}

hostile! {
    a_lazy_rule_that_waits_for_its_look_ahead {
        #[regex("[ax]", priority = 1)] One,
        #[regex("a.*?", followed_by = "a*b")] BeforeB,
        #[regex("x+?", not_followed_by = "x*!")] Calm,
    }
    ["", "a", ""],
    ["", "a", "b"],
    ["", "x", ""],
    ["", "x", "!"],
}

hostile! {
    look_ahead_that_fails_at_every_length {
        #[token("a", priority = 1)] A,
        #[regex("a+", followed_by = "b")] BeforeB,
        #[regex("(?m)[ac]{2,}$")] Last,
    }
    ["", "a", "?"],
}

hostile! {
    a_failing_loop_across_modes {
        #[token("a", switch = Other)] A,
        #[token("a", mode = Other, switch = Initial)] OtherA,
        #[regex("a*b")] B,
        #[regex("a*c", mode = Other)] C,
    }
    ["", "a", ""],
}

hostile! {
    a_failing_loop_with_except {
        #[regex("a+b?", except = "aa+")] A,
    }
    ["", "a", ""],
}

hostile! {
    an_inactive_rule_that_would_read_far {
        #[token("a")] A,
        #[token("/")] Slash,
        #[regex("/[a/]*!", not_after = A)] Regex,
    }
    ["", "a/", ""],
    ["", "a/", "!"],
    ["", "/", ""],
    ["", "a//", ""],
}

hostile! {
    #[lexgen(skip " ")]
    openers_without_a_closer {
        #[regex(r"\[(?<level>=*)\[", until = "]${level}]")] Long,
    }
    ["", "[=[ ", ""],
    ["", "[=[ ]]", ""],
    ["", "[[ ]]", ""],
    ["[", "=", "[]"],
}

hostile! {
    joined_text_beside_a_failing_loop {
        #[regex(".", priority = 0, join)] Text,
        #[token("x")] X,
        #[regex("[ax]*!!")] Far,
    }
    ["", "a", ""],
    ["", "ax", ""],
    ["", "aaax", "!"],
}

hostile! {
    a_shortened_token_beside_a_failing_loop {
        #[token("a")] A,
        #[token("yy", |lex| lex.shorten(1))] Ys,
        #[token("y")] Y,
        #[regex("a[ay]*!")] Far,
    }
    ["", "ayy", ""],
}

lexers! {
    enum tagged {
        #[regex("<(?<tag>[ab]+)>", until = "${tag}")] Document,
    }
}

/// The closer grows with the input, and nearly stands at every offset.
#[test]
fn a_closer_that_overlaps_itself() {
    let engines = tagged::engines();
    for [before, motif, after] in [
        ["", "a", "b"],
        ["b", "a", ""],
        ["", "ab", "b"],
        ["aa", "ab", "a"],
    ] {
        let [small, large] = [400, 4000].map(|count| {
            let run = motif.repeat(count);
            let text = format!("<{before}{run}{after}>{}", run.repeat(4));
            (steps(&engines, text.as_bytes()), text.len())
        });
        for ((way, small), (_, steps)) in small.0.into_iter().zip(large.0) {
            assert!(
                is_linear(small, steps, large.1),
                "{way} goes from {small} to {steps} steps on {motif}"
            );
        }
    }
}

lexers! {
    enum quotes {
        #[regex("'[^']*'")] Quoted,
        #[regex("[a-z]{7}")] Seven,
        #[regex("[a-z]")] Letter,
    }
}

/// A lane that starts in the wrong place here never falls into step with the true tokens.
///
/// The lanes may waste a few blocks before they rest, so growth shows only beyond that. A bound on
/// the steps for each byte holds at any length.
#[test]
fn every_lane_guesses_wrong() {
    const MOST_STEPS_PER_BYTE: usize = 12;

    let quotes = quotes::default::engine();
    let failing = a_loop_that_never_ends_in_a_match::default::engine();
    let cases = [
        (&quotes, ["'", "x", "'"]),
        (&quotes, ["'x", "''xxxxxx", "'"]),
        (&quotes, ["'x", "''xx);\nxxxx", "'"]),
        (&quotes, ["", "x", ""]),
        (&failing, ["", "a", ""]),
    ];
    for (name, kernel) in tuned_kernels() {
        let length = if name.starts_with("model") {
            20_000
        } else {
            100_000
        };
        for (engine, [head, body, tail]) in cases {
            let text = [head, &body.repeat(length / body.len()), tail].concat();
            take_steps();
            kernel.force(|| engine.way("tokenize")(text.as_bytes()));
            let steps = take_steps() as usize;
            assert!(
                (length..MOST_STEPS_PER_BYTE * length).contains(&steps),
                "{name} takes {steps} steps on {body:?}"
            );
        }
    }
}

hostile! {
    #[lexgen(priority = order)]
    trailing_text_beside_a_loop_that_never_ends_in_a_match {
        #[token("a", trailing = "a{1,3}")] A,
        #[token("ac")] Pair,
        #[regex("a*b")] B,
    }
    ["", "a", ""],
}

#[test]
fn random_grammars_on_repetitive_input() {
    // Quadratic work would be about 1,000 steps a byte.
    const LENGTH: usize = 2000;
    const MOST_STEPS_PER_BYTE: u64 = 200;

    for (
        index,
        Compiled {
            grammar, engines, ..
        },
    ) in Compiled::all().into_iter().enumerate()
    {
        if grammar.bumps() || grammar.shortens() {
            continue;
        }
        let (inputs, mut dice) = (Inputs::new(&grammar), crate::dice(index));
        for _ in 0..2 {
            let text = inputs.repetitive(&mut dice, LENGTH);
            for (way, steps) in steps(&engines, &text) {
                assert!(
                    steps <= MOST_STEPS_PER_BYTE * LENGTH as u64,
                    "{}\n{way} takes {steps} steps on {}...",
                    grammar.spec(None),
                    text[..40].escape_ascii(),
                );
            }
        }
    }
}
