//! Each kernel of the lanes runs, and gives the iterator's items wherever a lane or a block ends.

use std::fmt::Debug;
use std::io::Write;
use std::ops::RangeBounds;

use lexgen::__private::LaneKernel;
use lexgen_engines::{Compiled, Engine, kernels, tuned_kernels};
use lexgen_oracle::{Inputs, Item};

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

/// The two ways into the lanes for a module of `lexers!`: `tokenize`, and `next` on the back end `vector`.
macro_rules! subject {
    ($module:ident) => {
        $crate::lanes::Subject {
            default: $module::default::engine(),
            on_vector: $module::by_vector::engine(),
        }
    };
}

pub(crate) use subject;

pub(crate) struct Subject {
    pub(crate) default: Engine,
    pub(crate) on_vector: Engine,
}

impl Subject {
    /// Checks both ways against the plain iterator on each of the `kernels`, and that the part of the
    /// tokens that came from the lanes is `wanted`.
    #[track_caller]
    pub(crate) fn check_on(
        &self,
        kernels: impl Iterator<Item = (&'static str, LaneKernel)>,
        text: &str,
        wanted: impl RangeBounds<f64> + Debug,
    ) {
        let expected = self.default.way("iterate")(text.as_bytes());
        for (name, kernel) in kernels {
            for (engine, way) in [(&self.default, "tokenize"), (&self.on_vector, "iterate")] {
                let share = kernel.force(|| share(engine, way, text.as_bytes(), &expected));
                assert!(
                    wanted.contains(&share),
                    "{way} on {name} took {share} from the lanes, not {wanted:?}"
                );
            }
        }
    }

    /// The same on the eager kernels.
    #[track_caller]
    pub(crate) fn check(&self, text: &str, wanted: impl RangeBounds<f64> + Debug) {
        self.check_on(kernels(), text, wanted);
    }
}

/// Compares a way with what is `expected`. Returns the part of the items that came from the lanes.
#[track_caller]
fn share(engine: &Engine, way: &str, text: &[u8], expected: &[Item]) -> f64 {
    LaneKernel::take_matches();
    let found = engine.way(way)(text);
    let difference = found
        .iter()
        .zip(expected)
        .find(|(ours, theirs)| ours != theirs);
    assert_eq!(difference, None, "{way}, on {} bytes", text.len());
    assert_eq!(found.len(), expected.len(), "{way}");
    LaneKernel::take_matches() as f64 / expected.len().max(1) as f64
}

#[test]
fn every_kernel_that_this_processor_has_runs() {
    let text = text_of(&LINES[..8], 20_000);
    for (name, kernel) in LaneKernel::all() {
        let report = match kernel {
            Some(kernel) => {
                subject!(code).check_on([(name, kernel.eager())].into_iter(), &text, 0.99..);
                "ran"
            }
            None => "is left out, as this processor or this build lacks it",
        };
        // Unlike `eprintln!`, this shows when the test passes.
        writeln!(std::io::stderr(), "lanes: the kernel `{name}` {report}").unwrap();
    }
}

#[test]
fn the_lanes_start_by_themselves_on_source_code() {
    let text = text_of(&[LINES[0], LINES[1], LINES[5]], 16_000);
    // The scanner takes a sample first.
    subject!(code).check_on(tuned_kernels(), &text, 0.9..);
    let by_table = Subject {
        default: code::by_table::engine(),
        ..subject!(code)
    };
    by_table.check_on(tuned_kernels(), &text, 0.9..);
}

#[test]
fn the_lanes_leave_long_tokens_to_the_scanner() {
    let text = format!("'{}' ", "prose ".repeat(60)).repeat(100);
    subject!(code).check_on(tuned_kernels(), &text, 0.0..=0.0);
}

#[test]
fn errors_come_from_the_lanes_too() {
    subject!(code).check(&"# § ? @@ ".repeat(2000), 0.9..);
    // The scanner finds errors as fast, so the lanes go on by themselves only for other tokens.
    let text = text_of(&[LINES[0], LINES[1], LINES[5], "? "], 30_000);
    subject!(code).check_on(tuned_kernels(), &text, 0.9..);
}

#[test]
fn the_differential_tests_reach_every_kernel() {
    let grammars = Compiled::all();
    for (name, kernel) in kernels() {
        let uses_lanes = |(index, it): &(usize, &Compiled)| {
            let text = Inputs::new(&it.grammar).short(&mut crate::dice(*index), 200);
            let expected = it.engines[0].way("iterate")(&text);
            let ways = [(&it.engines[0], "tokenize"), (&it.engines[3], "iterate")];
            ways.iter()
                .all(|(engine, way)| kernel.force(|| share(engine, way, &text, &expected)) > 0.0)
        };
        let count = grammars.iter().enumerate().filter(uses_lanes).count();
        assert!(2 * count > grammars.len(), "{name} ran on {count}");
    }
}

/// The length decides where the lanes meet. An eager kernel's first block has 1 KiB, or all of an
/// input of up to 2, and the later ones have 30.
#[test]
fn tokens_cross_every_seam() {
    let subject = subject!(code);
    let around_blocks = [2, 31, 61].map(|size| (size << 10) - 2..(size << 10) + 2);
    let lengths = (96..200).chain((200..3000).step_by(131));
    for length in lengths.chain(around_blocks.into_iter().flatten()) {
        subject.check(&text_of(&LINES, length), ..);
    }
}

#[test]
fn long_and_unclosed_tokens_leave_the_rest_to_the_lanes() {
    let (words, prose) = (text_of(&LINES[..1], 4000), "if (a) b;\n".repeat(700));
    let middles = [
        format!("'{prose}'"),
        format!("/*{prose}*/"),
        "/* never closed ".to_owned(),
        "9".repeat(7000),
    ];
    for middle in middles {
        subject!(code).check(&format!("{words} {middle} {words}"), 0.9..);
    }
}

#[test]
fn a_token_that_falls_back_stays_in_the_lanes() {
    subject!(code).check(&text_of(&["1..2 ", "3.x ", "4.5.", "if 6.;"], 9000), 0.97..);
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
fn a_grammar_with_too_many_states_starts_with_its_likeliest() {
    let mut words = ["name ", "\"a \\\" b\"", "+= ", "x "].repeat(20);
    words.extend(["@abstract ", "@override ", "@yielding ", "@readonl "]);
    subject!(large).check(&text_of(&words, 9000), 0.9..1.0);
}

/// Whichever of these the compiler guesses to be rare, some text here uses little else.
#[test]
fn a_grammar_with_too_many_states_keeps_those_that_the_text_uses() {
    let texts = [
        [
            "@abstract ",
            "@hardware ",
            "@exported ",
            "@generate ",
            "@database ",
            "x ",
        ],
        [
            "@internal ",
            "@property ",
            "@nonlocal ",
            "@metadata ",
            "@language ",
            "x ",
        ],
        [
            "@quantity ",
            "@yielding ",
            "@writable ",
            "@selector ",
            "@unstable ",
            "x ",
        ],
    ];
    for words in texts {
        subject!(large).check(&text_of(&words, 24_000), 0.85..);
    }
}

lexers! {
    #[lexgen(skip " +")]
    enum ledger {
        #[regex("open|close|balance|commodity|document|include|pushmeta|popmeta")] Directive,
        #[token("option")] Option,
        #[token("plugin")] Plugin,
        #[regex("[a-z]+:")] Key,
        #[regex("[0-9]+")] Number,
    }
}

/// No rule matches a bare word, so the keywords are looked up in a state that is no token.
#[test]
fn keywords_need_no_rule_for_names() {
    let mut words = [
        "open ", "option ", "open: ", "plugin 1", "popmeta ", "close:",
    ]
    .repeat(10);
    words.extend(["opened ", "optional ", "op ", "x "]);
    let text = text_of(&words, 9000);
    subject!(ledger).check(&text, 0.8..1.0);
    let names = |text: &str| {
        let name = |item: &Item| {
            item.0
                .as_ref()
                .map_or("error", |it| ledger::NAMES[it.variant])
        };
        Vec::from_iter(
            ledger::default::engine().way("iterate")(text.as_bytes())
                .iter()
                .map(name),
        )
    };
    assert_eq!(names("open open: op"), ["Directive", "Key", "error"]);
    assert_eq!(
        names("optional pluginclose"),
        ["Option", "error", "Plugin", "Directive"]
    );
}

lexers! {
    #[lexgen(skip " +")]
    enum conditions {
        #[regex("[a-z]+", followed_by = r"\(", priority = 3)] Call,
        #[regex("[a-z]+")] Name,
        #[token("?.", not_followed_by = "[0-9]")] Chain,
        #[regex(r"[0-9]+\b")] Number,
        #[token("<", followed_by = "-+>", priority = 3)] Arrow,
        #[regex("[-?.()<>]")] Sign,
    }
}

#[test]
fn a_look_ahead_of_one_character_stays_in_the_lanes() {
    subject!(conditions).check(
        &text_of(&["f(x) ", "a?.b ", "12 ", "g (", "3)"], 9000),
        0.99..,
    );
    subject!(conditions).check(
        &text_of(&["a?.5 ", "<-->", "<-- ", "1x ", "x "], 9000),
        0.3..1.0,
    );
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
    subject!(phrases).check(&text_of(&words, 9000), 0.8..1.0);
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

/// The lanes take the escaped quote for the start of a string, and are out of step from there.
#[test]
fn the_lanes_come_back_after_a_callback() {
    let text = (text_of(&["one ", "'two' ", "x "], 5000) + "\\'").repeat(4);
    subject!(moved).check(&text, 0.9..);
}

#[test]
fn the_lanes_follow_push_and_pop() {
    subject!(moved).check(&text_of(&["one ", "<it's>", "'two' ", "<a>"], 9000), 0.99..);
}

lexers! {
    #[lexgen(skip " +")]
    enum raw {
        #[regex("[a-q]+")] Name,
        #[regex(r#""[^"]*""#)] Text,
        #[regex(r#"r(?<hashes>#*)""#, until = "\"${hashes}")] Raw,
    }
}

#[test]
fn the_lanes_stay_in_step_over_a_raw_string() {
    let mut words = ["a ", "\"b c\" ", "def "].repeat(3);
    words.push("r\"d e\" ");
    subject!(raw).check(&text_of(&words, 9000), 0.85..);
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
    let expected = engine.way("iterate")(text.as_bytes());
    for (name, kernel) in kernels() {
        let share = kernel.force(|| share(&engine, "tokenize", text.as_bytes(), &expected));
        assert!(share >= 0.99, "{name}: {share}");
    }
}
