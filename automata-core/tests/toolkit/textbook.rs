//! The textbook's syntax, and the textbook's form of Thompson's construction.

use automata_core::Limits;
use automata_core::toolkit::{
    Automaton, Builder, Conversion, Error, Minimizer, Options, Step, Syntax,
};

use crate::support::{CONVERSIONS, assert_equivalent, file, random_automaton, regex, seeded};

fn options() -> Options {
    Options::new().syntax(Syntax::Textbook)
}

#[track_caller]
fn textbook(pattern: &str) -> Automaton {
    options()
        .regex(pattern)
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

#[test]
fn each_sign_means_what_the_books_mean() {
    for (pattern, same) in [
        ("(0+1)*", "[01]*"),
        ("a + b c*", "a|bc*"),
        ("a∪b·c|d∘e", "a|bc|de"),
        ("(λ+a)(ε+b) ϵ", "a?b?"),
        ("a∅ + ∅*", ""),
        ("a ∗ * b^+ c⁺\td^*", "a*b+c+d*"),
        (r"\+\ \ε\u{41}\.-", r"\+ [ε]A\.-"),
    ] {
        assert_equivalent(&textbook(pattern), &regex(same));
        assert_equivalent(&options().textbook_nfa(pattern).unwrap(), &regex(same));
    }
}

#[test]
fn the_alphabet_is_the_symbols_named_unless_it_is_stated() {
    assert_equivalent(
        &textbook("(0+1)*1").complement().unwrap(),
        &regex("([01]*0)?"),
    );
    let stated = options().alphabet("01\n".chars());
    assert_equivalent(&stated.regex("Σ1").unwrap(), &regex("[01\n]1"));
    assert!(matches!(stated.regex("0 + 2"), Err(Error::Regex { span, .. }) if span == (4..5)));
}

#[test]
fn a_mistake_has_its_place_and_its_cause() {
    let deep = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    for (pattern, message) in [
        ("", "character 1 of the regex: there is no regex here"),
        ("a( )", "character 2 of the regex: there is no regex here"),
        (
            "(é+)",
            "character 3 of the regex: `+` has nothing on its right; it is union",
        ),
        (
            "a·",
            "character 2 of the regex: `·` has nothing on its right",
        ),
        (
            "a∪∪b",
            "character 3 of the regex: `∪` has no regex on its left",
        ),
        (
            "a+*",
            "character 3 of the regex: `*` has no regex on its left",
        ),
        (
            "a(b",
            "character 2 of the regex: this bracket is never closed",
        ),
        (
            "a)",
            "character 2 of the regex: this bracket was never opened",
        ),
        ("[ab]", "`[` has no meaning in textbook syntax"),
        ("a.b", "concatenation is `·`"),
        ("a^2", "`^` must begin"),
        (r"\d", "a backslash takes a sign"),
        (r"\u{D800}", "a backslash takes a sign"),
        ("a\\", "a backslash takes a sign"),
        ("Σ*", "needs the alphabet"),
        (&deep, "limit of 250 levels"),
        (&format!("a{}", "*".repeat(50_000)), "limit of 250 levels"),
    ] {
        let error = options().regex(pattern).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn the_deepest_regex_allowed_fits_the_stack() {
    for (open, depth) in [("(a+b", 83), ("(", 250)] {
        let nested = |depth| format!("{}a{}", open.repeat(depth), ")".repeat(depth));
        let nfa = options().textbook_nfa(&nested(depth)).unwrap();
        assert_equivalent(&nfa, &textbook(&nested(depth)));
        assert!(options().regex(&nested(depth + 1)).is_err());
    }
}

#[test]
fn only_what_a_programmer_would_hardly_write_is_guessed_to_be_a_textbooks() {
    for pattern in [
        "(0+1)*",
        "(a+b)*abb",
        "a + b",
        "0*+1*",
        "a∪b",
        "a·b",
        "a+ε",
        "(a|λ)b",
        "(a | b)*",
        "(0 U 1)*",
        "(0U1)*",
        "a⋃b",
        "(a|∈)b",
        "a+φ",
    ] {
        assert_eq!(Syntax::guess(pattern), Syntax::Textbook, "{pattern}");
    }
    for pattern in [
        "a+",
        "a+b",
        "(ab)+c",
        "(a|b)*abb",
        "([0-9]+,)*",
        "(a+)*",
        "a b",
        "a|ε",
        "a∅",
        "[·λ]",
        "AUG",
        "αφή",
        r"(a\+b)",
    ] {
        assert_eq!(Syntax::guess(pattern), Syntax::Regex, "{pattern}");
    }
}

#[test]
fn a_regex_is_written_with_union_concatenation_and_star_alone() {
    for (pattern, written) in [
        ("[ab]*abb", "(a+b)*abb"),
        ("(ab)+", "ab(ab)*"),
        ("a?", "ε+a"),
        ("[ab]?c", "(ε+a+b)c"),
        ("a{2,4}", "aa(ε+a)(ε+a)"),
        ("", "ε"),
        ("∅", "∅"),
        (r"@[ +λ]", r"\@(\u{20}+\++\λ)"),
    ] {
        let minimal = regex(pattern).minimize(Minimizer::Hopcroft).unwrap();
        let found = minimal
            .with_syntax(Syntax::Textbook)
            .to_regex(Conversion::Elimination);
        assert_eq!(found.unwrap(), written);
        assert_equivalent(&textbook(written), &regex(pattern));
    }
}

#[test]
fn what_is_written_reads_back() {
    seeded(300, |rng| {
        let automaton = random_automaton(rng).with_syntax(Syntax::Textbook);
        assert_equivalent(&file(&automaton.to_string()), &automaton);
        for conversion in CONVERSIONS
            .into_iter()
            .filter(|_| automaton.state_count() <= 12)
        {
            assert_equivalent(
                &textbook(&automaton.to_regex(conversion).unwrap()),
                &automaton,
            );
        }
    });
    for symbol in ('\0'..='\u{3FF}').chain('\u{2000}'..='\u{2300}') {
        let one = Builder::new("s")
            .transition("s", symbol, "t")
            .accept("t")
            .build()
            .unwrap();
        let written = one
            .with_syntax(Syntax::Textbook)
            .to_regex(Conversion::Elimination);
        assert_eq!(
            textbook(&written.unwrap()).shortest_accepted(),
            Some(symbol.into())
        );
    }
}

#[test]
fn a_regex_that_cannot_be_written_out_is_refused() {
    let written = |pattern: &str| {
        regex(pattern)
            .with_syntax(Syntax::Textbook)
            .to_regex(Conversion::Elimination)
    };
    assert!(matches!(
        written(".*a"),
        Err(Error::TooManySymbols { limit: 256, .. })
    ));
    let counted = Options::new().regex_limit(100).regex("a{200}").unwrap();
    assert_eq!(counted.to_regex(Conversion::Elimination).unwrap(), "a{200}");
    let written_out = counted
        .with_syntax(Syntax::Textbook)
        .to_regex(Conversion::Elimination);
    assert_eq!(written_out, Err(Error::RegexTooLong(100)));
}

#[test]
fn symbols_are_listed_one_by_one() {
    let minimal = textbook("(a+c)*b").minimize(Minimizer::Hopcroft).unwrap();
    assert_eq!(
        minimal.to_string(),
        "start: 0\naccept: 1\n0 a 0\n0 b 1\n0 c 0\n"
    );
    assert_eq!(minimal.to_table().header[2..], ["a", "b", "c"]);
    assert_eq!(minimal.to_diagram().edges[0].label, "a, c");
}

#[test]
fn each_piece_has_the_states_that_the_books_give_it() {
    for (pattern, states) in [
        ("a", 2),
        ("ε", 2),
        ("∅", 2),
        ("ab", 3),
        ("a|b", 6),
        ("a|a", 6),
        ("a*", 4),
        ("a**", 6),
        ("a|b|c", 10),
        ("[abc]", 2),
    ] {
        assert_eq!(
            Options::new().textbook_nfa(pattern).unwrap().state_count(),
            states,
            "{pattern}"
        );
    }
    let expected = "start: 0;accept: 10;0 ε 1;0 ε 7;1 ε 2;1 ε 4;2 a 3;3 ε 6;4 b 5;5 ε 6;6 ε 1;6 ε 7;7 a 8;8 b 9;9 b 10;";
    let nfa = options().textbook_nfa("(a+b)*abb").unwrap();
    assert_eq!(nfa.to_string(), expected.replace(';', "\n"));
}

#[test]
fn the_steps_hold_every_transition_and_end_with_the_whole() {
    let pattern = "(a+b+ε)*a^+∅+b";
    let worked = options().textbook_nfa_with_steps(pattern).unwrap();
    let (mut lines, mut last) = (String::new(), String::new());
    for step in &worked.steps {
        let Step::Piece {
            regex,
            start,
            accept,
            edges,
            ..
        } = step
        else {
            panic!("{step}")
        };
        lines.extend(
            edges
                .iter()
                .map(|it| format!("{} {} {};", it.from, it.regex, it.to)),
        );
        last = format!("start: {start};accept: {accept};# {regex}");
    }
    assert!(last.ends_with(pattern));
    let sorted = |automaton: &Automaton| {
        let mut lines: Vec<String> = automaton.to_string().lines().map(str::to_owned).collect();
        lines.sort();
        lines
    };
    assert_eq!(sorted(&file(&(lines + &last))), sorted(&worked.result));
}

#[test]
fn the_textbooks_construction_refuses_anchors_and_keeps_to_the_limits() {
    let error = Options::new().textbook_nfa("a$").unwrap_err().to_string();
    assert!(
        error.starts_with("character 2") && error.contains("anchor"),
        "{error}"
    );
    let small = Options::new().limits(Limits::new().with_nfa_states(1000));
    assert!(matches!(
        small.textbook_nfa("((){999}){999}"),
        Err(Error::Nfa(_))
    ));
}
