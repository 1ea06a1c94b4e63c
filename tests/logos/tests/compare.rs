//! Runs our lexers and logos's on random inputs. A difference must be one of those that
//! `docs/migration.md` lists. `build/main.rs` makes the grammars, and says how to try others.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

const INPUTS: usize = 1500;

macro_rules! runner {
    ($library:ident, $module:ident, text) => {
        |input| runner!($library, $module, (str::from_utf8(input).unwrap()))
    };
    ($library:ident, $module:ident, bytes) => {
        |input| runner!($library, $module, (input))
    };
    ($library:ident, $module:ident, ($input:expr)) => {{
        let (mut lexer, mut items) = (::$library::Lexer::<$module::Token>::new($input), Vec::new());
        while let Some(item) = lexer.next() {
            items.push(crate::item(&item, lexer.span()));
        }
        items
    }};
}

#[allow(warnings, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

/// One grammar.
struct Case {
    seed: u64,
    source: &'static str,
    /// It is for logos 0.14 or 0.15.
    is_older: bool,
    is_bytes: bool,
    /// What inputs are made of, separated by `|`.
    pieces: &'static str,
    /// The rules in which a lazy quantifier has something required after it.
    lazy_rules: &'static [&'static str],
    ours: fn(&[u8]) -> Vec<Item>,
    theirs: fn(&[u8]) -> Vec<Item>,
}

/// A token or an error as it prints, and its span.
type Item = (String, Range<usize>);

fn item(item: &dyn std::fmt::Debug, span: Range<usize>) -> Item {
    (format!("{item:?}"), span)
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Same,
    LazyRuleStopsEarly,
    ErrorLeavesCharacter,
    OlderErrorEndsElsewhere,
    OlderDoesNotFallBack,
    OlderDropsShortRest,
}

#[test]
fn a_grammar_that_logos_accepts_is_accepted() {
    let refusals = generated::REFUSALS.join("\n\n");
    assert!(refusals.is_empty(), "{refusals}");
}

#[test]
fn every_difference_in_tokens_is_a_listed_one() {
    let (mut counts, mut failures) = (BTreeMap::new(), Vec::new());
    for case in generated::CASES {
        let lazy_rules = Vec::from_iter(case.lazy_rules.iter().map(|it| LazyRule::new(it)));
        for input in inputs(case) {
            let (ours, theirs) = ((case.ours)(&input), (case.theirs)(&input));
            let Some(outcome) = compare(case, &lazy_rules, &input, &ours, &theirs) else {
                let (seed, source, input) = (case.seed, case.source, input.escape_ascii());
                failures.push(format!(
                    "seed {seed}\n{source}\ninput \"{input}\"\nours  {ours:?}\nlogos {theirs:?}"
                ));
                break;
            };
            *counts.entry(outcome).or_insert(0) += 1;
        }
    }
    println!("{} grammars: {counts:?}", generated::CASES.len());
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    let same = counts.remove(&Outcome::Same).unwrap_or(0);
    let excused: usize = counts.values().sum();
    assert!(same > excused, "the listed differences hide most inputs");
}

/// Shortest first, so that a failure shows a short one.
fn inputs(case: &Case) -> Vec<Vec<u8>> {
    let mut pieces = Vec::from_iter(case.pieces.split('|').map(str::as_bytes));
    if case.is_bytes {
        pieces.extend([b"\xFF", b"\xFF", b"\xC3", b"\xA9"].map(|it| &it[..]));
    }
    let mut random = fastrand::Rng::with_seed(case.seed);
    let mut input = |length| {
        // The first pieces are those that rules start with, so more inputs get past the start.
        let choices = |at| {
            if at == 0 && length % 2 == 0 {
                4
            } else {
                pieces.len()
            }
        };
        let chosen = (0..length).flat_map(|at| pieces[random.usize(..choices(at))]);
        chosen.copied().collect()
    };
    (0..INPUTS)
        .map(|index| input(2 + 10 * index / INPUTS))
        .collect()
}

/// The reason for the first difference, or `None` if there is no listed one.
fn compare(
    case: &Case,
    lazy_rules: &[LazyRule],
    input: &[u8],
    ours: &[Item],
    theirs: &[Item],
) -> Option<Outcome> {
    if ours == theirs {
        return Some(Outcome::Same);
    }
    let agreed = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let end = (String::new(), input.len()..input.len());
    let [(our_item, our), (their_item, their)] =
        [ours, theirs].map(|it| it.get(agreed).unwrap_or(&end));

    // The difference may have begun in text that was skipped.
    let after_agreed = ours[..agreed].last().map_or(0, |(_, span)| span.end);
    let stops_early = |at| lazy_rules.iter().any(|rule| rule.stops_early(input, at));
    if (after_agreed..=our.start.min(their.start)).any(stops_early) {
        return Some(Outcome::LazyRuleStopsEarly);
    }
    if case.is_older && agreed == theirs.len() && our_item.starts_with("Err") {
        // Each of these grammars has a token of at most three bytes.
        return (input.len() - our.start < 3).then_some(Outcome::OlderDropsShortRest);
    }
    if our.start != their.start {
        return None;
    }
    let are_errors = our_item.starts_with("Err") && their_item.starts_with("Err");
    if case.is_older {
        // Given just the text of our token, logos must agree, and must not have found a longer one.
        let alone = (case.theirs)(&input[our.clone()]);
        let is_our_token = alone == [(our_item.clone(), 0..our.len())];
        return match are_errors {
            true => Some(Outcome::OlderErrorEndsElsewhere),
            false => (is_our_token && their_item.starts_with("Err") && our.end < input.len())
                .then_some(Outcome::OlderDoesNotFallBack),
        };
    }
    let extra = str::from_utf8(input.get(our.end..their.end)?).ok()?;
    let is_one_wide_character = extra.chars().count() == 1 && !extra.is_ascii();
    (are_errors && !case.is_bytes && is_one_wide_character).then_some(Outcome::ErrorLeavesCharacter)
}

/// A rule as the `regex` crate matches it, and as logos does.
struct LazyRule([PikeVM; 2]);

impl LazyRule {
    fn new(regex: &str) -> Self {
        Self([MatchKind::LeftmostFirst, MatchKind::All].map(|kind| {
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(kind))
                .syntax(syntax::Config::new().utf8(false))
                .thompson(thompson::Config::new().utf8(false))
                .build(regex)
                .unwrap()
        }))
    }

    fn stops_early(&self, input: &[u8], at: usize) -> bool {
        let input = Input::new(input).range(at..).anchored(Anchored::Yes);
        let [first, longest] =
            (self.0.each_ref()).map(|it| it.find(&mut it.create_cache(), input.clone()));
        first != longest
    }
}
