//! Each kernel of the lanes runs, and gives the iterator's items wherever a lane or a block ends.

use std::io::Write;

use lexgen::__private::LaneKernel;
use lexgen_engines::{Compiled, Engine, kernels};
use lexgen_oracle::Inputs;

lexers! {
    #[lexgen(skip r"[ \n]+", skip "//[^\n]*", skip r"(?s)/\*.*?\*/")]
    enum code {
        #[token("if")] If,
        #[token("in")] In,
        #[token("unsigned")] Unsigned,
        #[token("implements")] Implements,
        #[regex(r"\pL[\pL0-9]*")] Name,
        #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[regex("'[^']*'")] Quoted,
        #[regex(r"[-+*/.;(){}]|->|\.\.")] Operator,
        #[regex(r"\p{Sm}", priority = 1)] Symbol,
    }
}

/// Whole tokens. The first six lines are ASCII, and the first eight need no fall-back.
pub(crate) const LINES: [&str; 11] = [
    "if (in -> unsigned) { implements i implement implementsx unsigned1; }\n",
    "x = 12.5 + \"a \\\" // b\" * 7;\n",
    "/* it's \"prose\", with (brackets)\n and more of it {\n over lines; */",
    "// a \"line\" that's /* long */ ------------------------------------------------------- \n",
    "'if (code) {\n in a \" string;\n }\n\n' ",
    "a+b-c(d)e;",
    "größe × 語𝒳 ≤ ‐ \"é😀\" // ∞\n",
    "# § 😀?",
    "1..2 3.x ",
    "\"bad \\\n",
    "/ * /",
];

/// Exactly `length` bytes of `lines`, in an irregular order.
pub(crate) fn text_of(lines: &[&str], length: usize) -> String {
    let (mut dice, mut text) = (crate::dice(length), String::new());
    loop {
        let line = dice.pick(lines);
        if text.len() + line.len() > length {
            return "x".repeat(length - text.len()) + &text;
        }
        text += line;
    }
}

/// Compares `lex` with the iterator. Returns the part of the tokens that came from the lanes.
#[track_caller]
fn share(engine: &Engine, way: &str, text: &[u8]) -> f64 {
    let expected = engine.way("iterate")(text);
    LaneKernel::take_matches();
    let found = engine.way(way)(text);
    let difference = found
        .iter()
        .zip(&expected)
        .find(|(ours, theirs)| ours != theirs);
    assert_eq!(difference, None, "{way}, on {} bytes", text.len());
    assert_eq!(found.len(), expected.len(), "{way}");
    let tokens = expected.iter().filter(|item| item.0.is_ok()).count();
    LaneKernel::take_matches() as f64 / tokens.max(1) as f64
}

#[test]
fn every_kernel_that_this_processor_has_runs() {
    let (engine, text) = (code::default::engine(), text_of(&LINES[..8], 20_000));
    for (name, kernel) in LaneKernel::all() {
        let report = match kernel.map(|_| share(&engine, name, text.as_bytes())) {
            Some(share) => {
                assert_eq!(share, 1.0, "{name}");
                "ran"
            }
            None => "is left out, as this processor or this build lacks it",
        };
        // Unlike `eprintln!`, this shows when the test passes.
        writeln!(std::io::stderr(), "lanes: the kernel `{name}` {report}").unwrap();
    }
}

#[test]
fn tokenize_takes_the_lanes_by_itself_if_there_is_a_vector_kernel() {
    let has_vectors = kernels().any(|(name, _)| !name.starts_with("model"));
    let text = text_of(&[LINES[0], LINES[1], LINES[5]], 16_000);
    for engine in [code::default::engine(), code::by_table::engine()] {
        let share = share(&engine, "tokenize", text.as_bytes());
        // The scanner may take a sample first.
        assert!(
            if has_vectors {
                share > 0.9
            } else {
                share == 0.0
            },
            "{share}"
        );
    }
}

#[test]
fn the_differential_tests_reach_every_kernel() {
    let grammars = Compiled::all();
    for (kernel, _) in kernels() {
        let uses_lanes = |(index, it): &(usize, &Compiled)| {
            let text = Inputs::new(&it.grammar).short(&mut crate::dice(*index), 200);
            share(&it.engines[0], kernel, &text) > 0.0
        };
        let count = grammars.iter().enumerate().filter(uses_lanes).count();
        assert!(2 * count > grammars.len(), "{kernel} ran on {count}");
    }
}

/// The length decides where the lanes meet, and the blocks of the kernels have 2, 6 and 30 KiB.
#[test]
fn tokens_cross_every_seam() {
    let engine = code::default::engine();
    let around_blocks = [1, 2, 6, 30, 60].map(|size| (size << 10) - 2..(size << 10) + 2);
    let lengths = (96..200).chain((200..3000).step_by(131));
    for length in lengths.chain(around_blocks.into_iter().flatten()) {
        let text = text_of(&LINES, length);
        for (kernel, _) in kernels() {
            share(&engine, kernel, text.as_bytes());
        }
    }
}

#[test]
fn long_and_unclosed_tokens_leave_the_rest_to_the_lanes() {
    let engine = code::default::engine();
    let (words, prose) = (text_of(&LINES[..1], 4000), "if (a) b;\n".repeat(700));
    let middles = [
        format!("'{prose}'"),
        format!("/*{prose}*/"),
        "/* never closed ".to_owned(),
        "9".repeat(7000),
    ];
    for middle in middles {
        let text = format!("{words} {middle} {words}");
        for (kernel, _) in kernels() {
            let share = share(&engine, kernel, text.as_bytes());
            assert!(share > 0.9, "{kernel} found {share} around {middle:.20}");
        }
    }
}

lexers! {
    #[lexgen(skip " +")]
    enum large {
        #[regex("@(abstract|boundary|constant|database|exported|function|generate|hardware)")] A,
        #[regex("@(internal|junction|keyboard|language|metadata|nonlocal|override|property)")] B,
        #[regex("@(quantity|readonly|selector|template|unstable|variable|writable|yielding)")] C,
        #[regex("[a-z]+")] Name,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[token("+=")] Add,
    }
}

#[test]
fn a_grammar_with_too_many_states_keeps_its_hot_ones() {
    let mut words = ["name ", "\"a \\\" b\"", "+= ", "x "].repeat(20);
    words.extend(["@abstract ", "@override ", "@yielding ", "@readonl "]);
    let (engine, text) = (large::default::engine(), text_of(&words, 9000));
    for (kernel, _) in kernels() {
        let share = share(&engine, kernel, text.as_bytes());
        assert!((0.9..1.0).contains(&share), "{kernel} found {share}");
    }
}

lexers! {
    #[lexgen(skip " +")]
    enum phrases {
        #[regex("(end|else|order|group|left|right|full|cross|not) +(if|by)")] Phrase,
        #[regex("(outer|inner|union|drop|alter|begin|create|null) +(on|to)")] Other,
        #[token("endless")] Endless,
        #[regex("[a-z]+")] Name,
    }
}

/// So many first words go into the keywords' table, where they stand for "ask the scanner".
#[test]
fn a_name_that_may_begin_a_phrase_is_left_to_the_scanner() {
    let mut words = ["name ", "en ", "endless ", "ended ", "if ", "x "].repeat(8);
    words.extend(["end ", "end  if ", "not by ", "null to ", "create "]);
    let (engine, text) = (phrases::default::engine(), text_of(&words, 9000));
    for (kernel, _) in kernels() {
        let share = share(&engine, kernel, text.as_bytes());
        assert!((0.8..1.0).contains(&share), "{kernel} found {share}");
    }
}

lexers! {
    #[lexgen(skip " +")]
    enum moved {
        #[regex("[a-z]+")] Name,
        #[regex("'[^']*'")] Quoted,
        #[token("\\", |lex| lex.bump(lex.remainder().len().min(1)))] Escaped,
        #[token("<", push = Tag)] Open,
        #[regex("[a-z' ]+", mode = Tag)] Inside,
        #[token(">", mode = Tag, pop)] Close,
    }
}

/// The lanes take each of these quotes for the start of a string, and are out of step from there.
#[test]
fn the_lanes_come_back_after_a_callback_or_a_mode() {
    let engine = moved::default::engine();
    for detour in ["\\'", "<it's>"] {
        let text = (text_of(&["one ", "'two' ", "x "], 5000) + detour).repeat(4);
        for (kernel, _) in kernels() {
            let share = share(&engine, kernel, text.as_bytes());
            assert!(share > 0.7, "{kernel} found {share} around {detour}");
        }
    }
}

/// The kernels look an outcome up byte by byte, and so many keywords need a hash with buckets.
#[test]
fn outcomes_may_have_two_bytes() {
    let keywords = Vec::from_iter((0..300).map(|index| format!("k{index}")));
    let variant = |word: &String| format!("#[token({word:?})] K{word},");
    let spec = format!(
        r#"#[derive(Lex)] #[lexgen(skip " ")] enum Token {{ {}
            #[regex("[a-z][0-9]*")] Name, #[token("+")] Plus }}"#,
        String::from_iter(keywords.iter().map(variant)),
    );
    let names = keywords.iter().map(|word| format!("K{word}"));
    let names = names.chain(["Name".into(), "Plus".into()]).collect();
    let engine = lexgen_engines::interpret(&spec, names).unwrap();
    let text = text_of(&["k0 ", "k7+", "k255 ", "k299 ", "k300 ", "x1+"], 3000);
    for (name, kernel) in kernels() {
        let share = kernel.force(|| share(&engine, "tokenize", text.as_bytes()));
        // This way lexes one block ahead before it starts again, so the count may pass that of the tokens.
        assert!(share >= 1.0, "{name}: {share}");
    }
}
