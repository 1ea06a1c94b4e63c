//! A regex means the same on every version of regex-syntax. `.ci/lowest.py` runs this on the oldest.

use automata_core::translate::{map_children, translate};
use fastrand::Rng;
use regex_automata::nfa::thompson::{NFA, pikevm::PikeVM};
use regex_automata::{Anchored, Input};
use regex_syntax::ast::parse::Parser;
use regex_syntax::hir::{Hir, translate::Translator};

fn translated(pattern: &str) -> Hir {
    let tree = Parser::new().parse(pattern).unwrap();
    translate(Translator::new(), pattern, &tree).unwrap()
}

fn rebuilt(regex: &Hir) -> Hir {
    map_children(regex, &rebuilt)
}

/// Where the preferred match ends in each text.
fn ends(regex: &Hir, texts: &[String]) -> Vec<Option<usize>> {
    let nfa = NFA::compiler().build_from_hir(regex).unwrap();
    let engine = PikeVM::new_from_nfa(nfa).unwrap();
    let mut cache = engine.create_cache();
    let end = |text| engine.find(&mut cache, Input::new(text).anchored(Anchored::Yes));
    texts.iter().map(end).map(|it| Some(it?.end())).collect()
}

/// An alternation whose branches all start alike. `<` and `>` stand around each branch.
fn random_alternation(rng: &mut Rng, depth: u32) -> String {
    const PARTS: [&str; 8] = ["a", "b", "[ab]", "a*", ".*?", "b??", ".+", ".{1,2}?"];
    let mut sequence = || {
        let mut text = String::new();
        for _ in 0..rng.usize(..3) {
            match depth > 0 && rng.u8(..4) == 0 {
                true => text += &random_alternation(rng, depth - 1),
                false => text += PARTS[rng.usize(..PARTS.len())],
            }
        }
        text
    };
    let prefix = sequence();
    let branches = [(); 3].map(|()| format!("<{prefix}{}>", sequence()));
    format!("(?:{})", branches[..rng.usize(2..=3)].join("|"))
}

#[test]
fn branches_keep_their_order_of_preference() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let marked = random_alternation(&mut rng, 1);
        let text = |len| (0..len % 6).map(|_| rng.char('a'..='b')).collect();
        let texts: Vec<String> = (0..24).map(text).collect();
        // No version moves anything out of a capturing group.
        let grouped = marked.replace('<', "(").replace('>', ")");
        let expected = ends(&regex_syntax::parse(&grouped).unwrap(), &texts);

        let pattern = marked.replace(['<', '>'], "");
        let regex = translated(&pattern);
        assert_eq!(ends(&regex, &texts), expected, "{pattern}");
        assert_eq!(ends(&rebuilt(&regex), &texts), expected, "{pattern}");
    }
}

#[test]
fn an_alternation_with_no_shared_choice_is_simplified_as_usual() {
    for pattern in [
        "a|b|c",
        "xa*|xb*",
        "c|(?:a|b)",
        "a(?i)b|c",
        "(|a)+",
        "(?<n>a)|b",
    ] {
        assert_eq!(translated(pattern), regex_syntax::parse(pattern).unwrap());
    }
}

#[test]
fn a_property_with_not_equal_is_negated() {
    for (pattern, meaning) in [
        (r"\p{sc!=Greek}", r"\P{Greek}"),
        (r"\P{sc!=Greek}", r"\p{Greek}"),
        (r"[α[\p{sc!=Greek}]--a]", r"[α\P{Greek}--a]"),
    ] {
        assert_eq!(translated(pattern), regex_syntax::parse(meaning).unwrap());
    }
}
