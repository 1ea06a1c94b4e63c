//! The `c` workload with one change each, of the kinds that real lexers have.

use anyhow::Result;
use bench_specs::{Kind, Workload};

use super::generator::Generator;
use super::loaded::{Loaded, check_agreement, speeds};
use super::{Files, LOOPS, Program};
use crate::inputs::Input;
use crate::options::Options;
use crate::table::{Table, geometric_mean};

/// One change to the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Plain,
    Trivia,
    Slices,
    Callbacks,
    Owned,
    Unicode,
    Lines,
    /// This many more rules, which the input never matches.
    Unused(Unused, usize),
    Anchor,
    Mode,
}

/// A form of rule that a grammar can have hundreds of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unused {
    Keywords,
    Caseless,
    /// `@word@`, whose first byte starts no other token.
    Marked,
    /// `#word#`, which the input's directives begin like.
    Directives,
    /// `word +word`, which the input's names begin like.
    Phrases,
    /// `word[0-9]+!`, each with a loop of its own.
    Numbered,
}

/// The name of each shape for `--program`, and its label.
const SHAPES: [(&str, &str, Shape); 12] = [
    ("plain", "none", Shape::Plain),
    (
        "trivia",
        "white space and comments as tokens",
        Shape::Trivia,
    ),
    ("slices", "`&str` payloads", Shape::Slices),
    ("callbacks", "a callback on each regex", Shape::Callbacks),
    (
        "owned",
        "`Box<str>` payloads in a 72-byte enum",
        Shape::Owned,
    ),
    ("unicode", "Unicode identifiers", Shape::Unicode),
    ("lines", "a callback that counts lines", Shape::Lines),
    (
        "caseless",
        "150 more keywords in any case",
        Shape::Unused(Unused::Caseless, 150),
    ),
    (
        "marked",
        "200 more tokens like `@word@`",
        Shape::Unused(Unused::Marked, 200),
    ),
    (
        "phrases",
        "40 more rules like `word +word`",
        Shape::Unused(Unused::Phrases, 40),
    ),
    ("anchor", r"one rule with `\A`", Shape::Anchor),
    ("mode", "a second mode", Shape::Mode),
];

const SWEEP: [(&str, &str, Unused); 6] = [
    ("keywords", "`word`", Unused::Keywords),
    ("caseless", "`word` in any case", Unused::Caseless),
    ("marked", "`@word@`", Unused::Marked),
    ("directives", "`#word#`", Unused::Directives),
    ("phrases", "`word +word`", Unused::Phrases),
    ("numbered", "`word[0-9]+!`", Unused::Numbered),
];
const SWEEP_COUNTS: [usize; 4] = [16, 64, 256, 1024];

/// Prints the speed of each shape as times logos's. Where logos cannot express a shape, it runs the
/// plain grammar, which gives the same tokens.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    let wanted = Vec::from_iter(SHAPES.iter().filter(|it| options.wants_program(it.0)));
    let (Some(files), false) = (sqlite(inputs), wanted.is_empty()) else {
        return Ok(());
    };
    let program = |&&(name, _, shape): &&(&str, &str, Shape)| shape.program(name);
    let for_logos = |shape: &&(&str, &str, Shape)| match shape.2 {
        Shape::Anchor | Shape::Mode => Shape::Plain.program("plain"),
        _ => program(shape),
    };
    let theirs = Generator::Logos.build(&Vec::from_iter(wanted.iter().map(for_logos)))?;
    let ours = Generator::Lexgen.build(&Vec::from_iter(wanted.iter().map(program)))?;
    if options.build_only {
        return Ok(());
    }

    let header = ["change", "logos, MB/s", "times logos"];
    let mut table = Table::new("grammar shapes: walking sqlite3.c", &header);
    let mut ratios = Vec::new();
    for (&&(name, label, shape), (theirs, ours)) in wanted.iter().zip(theirs.into_iter().zip(ours))
    {
        let speeds = walk(name, &[theirs, ours], files, options)?;
        let ratio = speeds[1] / speeds[0];
        ratios.extend((shape != Shape::Plain).then_some(ratio));
        table.row(label, [format!("{:.0}", speeds[0]), format!("{ratio:.2}")]);
    }
    if !ratios.is_empty() {
        let cells = [String::new(), geometric_mean(&ratios)];
        table.row("geometric mean of the changes", cells);
    }
    table.print();
    Ok(())
}

/// Prints how lexgen's speed falls as the grammar gains rules that the input never matches, as
/// times that of logos without them.
pub fn sweep(inputs: &[Input], options: &Options) -> Result<()> {
    let wanted = Vec::from_iter(SWEEP.iter().filter(|it| options.wants_program(it.0)));
    let (Some(files), false) = (sqlite(inputs), wanted.is_empty()) else {
        return Ok(());
    };
    let mut programs = vec![Shape::Plain.program("plain")];
    let theirs = Generator::Logos.build(&programs)?[0];
    for &&(name, _, form) in &wanted {
        let program = |count| Shape::Unused(form, count).program(&format!("{name}_{count}"));
        programs.extend(SWEEP_COUNTS.map(program));
    }
    let ours = Generator::Lexgen.build(&programs)?;
    if options.build_only {
        return Ok(());
    }

    let counts = SWEEP_COUNTS.map(|count| count.to_string());
    let header = ["form", "0"]
        .into_iter()
        .chain(counts.iter().map(|it| &**it));
    let title = "unused rules, by their number: times logos without them, walking sqlite3.c";
    let mut table = Table::new(title, &Vec::from_iter(header));
    for (&&(name, label, _), row) in wanted.iter().zip(ours[1..].chunks(counts.len())) {
        let programs: Vec<Loaded> = [&[theirs, ours[0]], row].concat();
        let speeds = walk(name, &programs, files, options)?;
        let ratio = |speed: &f64| format!("{:.2}", speed / speeds[0]);
        table.row(label, speeds[1..].iter().map(ratio));
    }
    table.print();
    Ok(())
}

/// Each program's MB/s, once they all give the same items.
fn walk(name: &str, programs: &[Loaded], files: Files, options: &Options) -> Result<Vec<f64>> {
    let each =
        |function| -> Result<Vec<_>> { programs.iter().map(|it| it.runner(function)).collect() };
    check_agreement(name, &each("digest")?, files)?;
    Ok(speeds(&each("walk")?, files, options.long_rounds()))
}

fn sqlite(inputs: &[Input]) -> Option<Files> {
    let input = inputs.iter().find(|input| input.name == "sqlite3.c")?;
    Some(vec![input.text].leak())
}

impl Shape {
    fn program(self, name: &str) -> Program {
        let rules = Workload::named("c").rules;
        let (mut options, mut variants) = (String::new(), String::new());
        for (index, rule) in rules.iter().enumerate() {
            let (name, priority) = (rule.name, rules.len() - index);
            let pattern = match (self, name) {
                (Self::Unicode, "Ident") => r"[_\p{XID_Start}]\p{XID_Continue}*",
                (Self::Lines, "Space") => r"[ \t\r\f]+|\\\n",
                _ => rule.pattern,
            };
            let regex = format!("priority = {priority}, allow_greedy = true");
            match rule.kind {
                Kind::Skip if self != Self::Trivia => {
                    options += &format!("#[logos(skip({pattern:?}, {regex}))]\n");
                }
                Kind::Skip | Kind::Regex => {
                    let (callback, field) = self.payload();
                    variants +=
                        &format!("#[regex({pattern:?}, {callback}{regex})] {name}{field},\n");
                }
                Kind::Literal | Kind::Caseless => {
                    variants += &format!("#[token({pattern:?}, priority = {priority})] {name},\n");
                }
            }
        }
        let (more_options, more_variants) = self.additions();
        let lifetime = if self == Self::Slices { "<'s>" } else { "" };
        let root = format!(
            "#[derive(logos::Logos, Debug)]\n{options}{more_options}\n\
             pub enum Token{lifetime} {{\n{variants}{more_variants}}}\n\
             fn tokens<'s>(text: &'s str) -> logos::SpannedIter<'s, Token{lifetime}> {{\n\
             logos::Lexer::new(text).spanned()\n}}\n"
        );
        Program::new(&format!("c_{name}"), &[&root, LOOPS])
    }

    /// The callback and the field of each regex's variant.
    fn payload(self) -> (&'static str, &'static str) {
        match self {
            Self::Slices => ("", "(&'s str)"),
            Self::Callbacks => ("|lex| lex.slice().len(), ", "(usize)"),
            Self::Owned => ("|lex| Box::<str>::from(lex.slice()), ", "(Box<str>)"),
            _ => ("", ""),
        }
    }

    /// Attributes for the enum, and variants.
    fn additions(self) -> (&'static str, String) {
        match self {
            Self::Owned => ("", "Large([u64; 8]),".to_owned()),
            Self::Lines => (
                r#"#[logos(extras = usize, skip("\n", |lex| lex.extras += 1))]"#,
                String::new(),
            ),
            Self::Anchor => ("", r##"#[regex(r"\A#![^\n]*")] Shebang,"##.to_owned()),
            Self::Mode => (
                "",
                r#"#[token("@{", push = Raw)] Open,
                   #[regex("[^}]+", mode = Raw)] Text,
                   #[token("}", mode = Raw, pop)] Close,"#
                    .to_owned(),
            ),
            Self::Unused(form, count) => {
                let variant = |index| format!("#[{}] Unused{index},\n", form.rule(index));
                ("", (0..count).map(variant).collect())
            }
            _ => ("", String::new()),
        }
    }
}

impl Unused {
    fn rule(self, index: usize) -> String {
        let (word, other) = (word(2 * index), word(2 * index + 1));
        match self {
            Self::Keywords => format!(r#"token("{word}", priority = 100)"#),
            Self::Caseless => format!(r#"token("{word}", priority = 100, ignore(case))"#),
            Self::Marked => format!(r#"token("@{word}@")"#),
            Self::Directives => format!(r##"token("#{word}#")"##),
            Self::Phrases => format!(r#"regex("{word} +{other}")"#),
            Self::Numbered => format!(r#"regex("{word}[0-9]+!")"#),
        }
    }
}

/// A made-up word of 6 to 10 letters, which for each index is another.
fn word(index: usize) -> String {
    let mut bits = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 8;
    let mut pick = |letters: &[u8]| {
        let letter = letters[(bits % letters.len() as u64) as usize];
        bits /= letters.len() as u64;
        char::from(letter)
    };
    let letters = [&b"bcdfghlmnprstvw"[..], b"aeiou"].into_iter().cycle();
    let start: String = letters.take(3 + index / 2 % 5).map(&mut pick).collect();
    let digits = [index % 26, index / 26 % 26, index / 676];
    start + &String::from_iter(digits.map(|digit| char::from(b'z' - digit as u8)))
}
