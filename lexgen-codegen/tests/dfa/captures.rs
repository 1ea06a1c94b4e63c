//! The generator's tables in the runtime's VM, against the engine of the `regex` crate.

use std::ops::Range;

use fastrand::Rng;
use lexgen::__private::v3 as runtime;
use lexgen_compiler::captures::{self, GroupFinder};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::rules::{Encoding, ModeId, Outcome, Pattern, Rule, RuleId, RuleSet};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

const NAMES: [&str; 3] = ["x", "y", "z"];

type Groups = [Option<Range<usize>>; NAMES.len()];

fn compile(pattern: &str, encoding: Encoding) -> Result<GroupFinder, Box<Diagnostic>> {
    let rule = Rule {
        name: "A".into(),
        pattern: Pattern {
            hir: regex_syntax::parse(pattern).unwrap(),
            text: pattern.into(),
            origin: ().into(),
        },
        followed_by: None,
        not_followed_by: None,
        except: None,
        trailing: None,
        message: None,
        priority: 0,
        is_ranked_by_order: false,
        inherited: Vec::new(),
        modes: vec![ModeId::INITIAL],
        after: None,
        history: None,
        extension: None,
        mode_change: None,
        outcome: Outcome::Action(0),
        is_trivia: false,
        allow_unreachable: false,
    };
    let rules = RuleSet {
        rules: vec![rule],
        modes: vec!["Initial".into()],
        encoding,
        state_limit: None,
        work_limit: None,
        histories: Default::default(),
        mode_depth: 0,
        is_ordered: false,
        ends: Vec::new(),
        messages: Vec::new(),
        origin: ().into(),
    };
    let (wanted, mut errors) = ([(RuleId(0), NAMES.map(String::from).into())], Vec::new());
    match captures::compile(&rules, &wanted, 0, &mut errors).pop() {
        Some((_, program)) => Ok(program),
        None => Err(errors.remove(0).into()),
    }
}

fn load<const THREADS: usize>(program: &GroupFinder) -> runtime::Captures<'_, 3, THREADS, 64> {
    runtime::Captures(program.tables.view())
}

/// Small programs get no more threads than they ask for, so that a bound too low would panic.
fn find(program: &GroupFinder, text: &str, span: Range<usize>) -> Groups {
    match program.threads {
        1 => load::<1>(program).find(text, span),
        2 => load::<2>(program).find(text, span),
        3 => load::<3>(program).find(text, span),
        _ => load::<128>(program).find(text, span),
    }
}

/// The groups of the preferred match of all of `span`.
fn expected(pattern: &str, text: &str, span: Range<usize>) -> Option<Groups> {
    let rest = text[span.end..].chars().count();
    let regex = PikeVM::new(&format!(r"(?:{pattern})(?s:.{{{rest}}})\z")).unwrap();
    let input = Input::new(text).range(span.start..).anchored(Anchored::Yes);
    let mut found = regex.create_captures();
    regex.captures(&mut regex.create_cache(), input, &mut found);
    let group = |name| found.get_group_by_name(name).map(|it| it.range());
    found.is_match().then(|| NAMES.map(group))
}

fn random_pattern(rng: &mut Rng, unused: &mut Vec<&str>, depth: u32) -> String {
    const ATOMS: [&str; 12] = [
        "a",
        "a",
        "b",
        "é",
        "[ab]",
        "(?s:.)",
        "(?s:.)",
        "",
        "^",
        "(?m:$)",
        r"(?-u:\b)",
        r"(?-u:\B)",
    ];
    const REPEATS: [&str; 10] = [
        "*", "+", "?", "{2}", "{0,2}", "{2,}", "*?", "+?", "??", "{1,2}?",
    ];
    if depth == 0 {
        return rng.choice(ATOMS).unwrap().to_owned();
    }
    let left = random_pattern(rng, unused, depth - 1);
    let pattern = match rng.u32(..5) {
        0 | 1 => format!("(?:{left}){}", rng.choice(REPEATS).unwrap()),
        2 => format!("(?:{left}|{})", random_pattern(rng, unused, depth - 1)),
        _ => left + &random_pattern(rng, unused, depth - 1),
    };
    match unused.pop_if(|_| rng.bool()) {
        Some(name) => format!("(?<{name}>{pattern})"),
        None => pattern,
    }
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    let (mut one_pass, mut threaded) = (0, 0);
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_pattern(rng, &mut NAMES.to_vec(), 3);
        let programs = [Encoding::Utf8, Encoding::Bytes].map(|it| compile(&pattern, it).unwrap());
        for _ in 0..10 {
            let mut part = |lengths| -> String {
                (0..rng.usize(lengths))
                    .filter_map(|_| rng.choice(['a', 'a', 'a', 'b', 'b', 'é', '\n']))
                    .collect()
            };
            let (before, token, after) = (part(0..2), part(1..5), part(0..2));
            let span = before.len()..before.len() + token.len();
            let text = before + &token + &after;
            let groups = expected(&pattern, &text, span.clone()).unwrap_or_default();
            for program in &programs {
                assert_eq!(
                    find(program, &text, span.clone()),
                    groups,
                    "{pattern} on {text:?} at {span:?}"
                );
                let count = if program.threads == 1 {
                    &mut one_pass
                } else {
                    &mut threaded
                };
                *count += groups.iter().flatten().count();
            }
        }
    }
    assert!(
        one_pass > 300 && threaded > 300,
        "{one_pass} and {threaded} groups compared"
    );
}

#[test]
fn a_unicode_word_boundary_sees_the_text_around_the_token() {
    let program = compile(r"(?<x>\b)?-(?<y>\b)?", Encoding::Utf8).unwrap();
    assert_eq!(find(&program, "é-→", 2..3), [Some(2..2), None, None]);
    assert_eq!(find(&program, "→-é", 3..4), [None, Some(4..4), None]);
}

#[test]
fn the_usual_patterns_need_one_thread() {
    for pattern in [
        r"(?<x>\w+)=(?<y>.*)",
        r"(?<x>[0-9]+)(?:\.(?<y>[0-9]+))?(?<z>f(?:32|64))?",
        r#""(?<x>(?:[^"\\]|\\.)*)""#,
    ] {
        assert_eq!(
            compile(pattern, Encoding::Utf8).unwrap().threads,
            1,
            "{pattern}"
        );
    }
}

#[test]
fn a_pattern_that_defeats_backtracking_takes_one_pass() {
    let program = compile("(?<x>(?:a|aa)*)*b|(?<y>a*)(?<z>a)", Encoding::Utf8).unwrap();
    let text = "a".repeat(100_000);
    assert_eq!(
        find(&program, &text, 0..100_000),
        [None, Some(0..99_999), Some(99_999..100_000)]
    );
}

#[test]
fn too_much_scratch_is_refused() {
    let error = compile("(?<x>a*)(?<y>a{400})", Encoding::Utf8).unwrap_err();
    assert!(
        error
            .message
            .to_string()
            .starts_with("`A` is too large: finding its groups takes 44912 bytes"),
        "{error:?}"
    );
}
