//! Notes on regexes and files that are valid, but probably slips.

use automata_core::toolkit::{Automaton, Minimizer, Options, Syntax};

use crate::support::{accepts, random_automaton, seeded};

/// The notes on a file, which has ` / ` for a line end. They must not change its meaning.
#[track_caller]
fn file_notes(text: &str) -> Vec<String> {
    let text = text.replace(" / ", "\n");
    let imported = Options::new().file(&text).unwrap();
    let plain: Automaton = text.parse().unwrap();
    assert_eq!(imported.automaton.to_string(), plain.to_string());
    imported.notes
}

#[test]
fn a_slip_in_a_file_gets_a_note_with_its_line_and_its_correction() {
    for (text, line, correction) in [
        ("start: p / accept: {r} / p a r", 2, "did you mean `r`?"),
        ("start: p / accept: {p,r} / p a r", 2, "did you mean `p r`?"),
        ("start: p / accept: {p, r} / p a r", 2, "did you mean `p`?"),
        ("start: p / accept: {p}", 2, "did you mean `p`?"),
        ("start: p / accept: 'r' / p a r", 2, "did you mean `r`?"),
        ("start: p / accept: r; / p a r", 2, "did you mean `r`?"),
        ("start: {p} / accept: r / p a r", 1, "did you mean `p`?"),
        ("start: p / accept: q_1 / p a q1", 2, "did you mean `q1`?"),
        (
            "start: p / accept: Q₁ / p a q1 / q1 a p",
            2,
            "did you mean `q1`?",
        ),
        ("start: p / accept: r / p a r.", 3, "did you mean `r`?"),
        ("start: p / accept: r / ->p a r", 3, "did you mean `p`?"),
        (
            "start: p / accept: r / p a {p,r}",
            3,
            "`p r`, with a transition for each",
        ),
        (
            "start: p / accept: r / p b r / p a p,r",
            4,
            "`p r`, with a transition for each",
        ),
        ("start: p / accept: r / δ(p,a) = r", 3, "write `p a r`"),
        (
            "start: p / accept: r / p b r / delta(r,a) → p",
            4,
            "write `r a p`",
        ),
        ("start: p / accept: r / (p,a) ↦ r", 3, "write `p a r`"),
        ("start: p / accept: r / p,a = r", 3, "write `p a r`"),
        ("start: p / accept: / F = {r} / p a r", 3, "`accept:`"),
        (
            "start: A / accept: B / δ a b / A B A / B B A",
            3,
            "for a table",
        ),
        (
            "start: p / accept: r rr / p a r",
            2,
            "no transition has the accepting state `rr`",
        ),
        (
            "start: p / accept: r / p r a / r p b",
            2,
            "`from symbol to`",
        ),
        ("start: p / accept: r / p ∈ r", 3, "write `ε`"),
        ("start: p / accept: r / p e r / r 0 r", 3, "write `ε`"),
        ("start: p / accept: r / p Σ r", 3, "write `any`"),
        (
            "start: p / accept: r / p [0,1] r",
            3,
            "also has the symbol `,`",
        ),
    ] {
        let notes = file_notes(text);
        let first = notes.first().unwrap_or_else(|| panic!("no note on {text}"));
        assert!(
            first.starts_with(&format!("line {line}: ")),
            "{text}: {notes:?}"
        );
        assert!(first.contains(correction), "{text}: {notes:?}");
    }
}

#[test]
fn two_kinds_of_slip_get_a_note_each() {
    assert_eq!(
        file_notes("start: p / accept: {r} / δ(p,a) = r / δ(r,a) = r").len(),
        2
    );
}

#[test]
fn what_is_plainly_meant_gets_no_note() {
    for text in [
        "start: p / accept: / p a r",
        "start: p / accept: {r} / p a {r}",
        "start: p / accept: r / p = r / r = trap / unused = p",
        "start: p / accept: r' / p a r / p b r'",
        "states: p r {r} / start: p / accept: {r} / p a r",
        "start: p / accept: r / p [e] r / p [∈] r / p [,01] r",
        "start: p / accept: r / p [0-9] p / p e r",
        "alphabet: a e / start: p / accept: r / p e r",
    ] {
        assert_eq!(file_notes(text), [""; 0], "{text}");
    }
}

#[test]
fn the_results_of_operations_get_no_note() {
    seeded(300, |rng| {
        let nfa = random_automaton(rng).trim();
        let dfa = nfa.determinize().unwrap();
        for automaton in [
            &nfa,
            &dfa,
            &dfa.complete(),
            &dfa.reverse(),
            &dfa.star(),
            &nfa.remove_epsilon().unwrap(),
            &nfa.minimize(Minimizer::Hopcroft).unwrap(),
        ] {
            assert_eq!(file_notes(&automaton.to_string()), [""; 0], "{automaton}");
        }
    });
}

#[test]
fn a_slip_on_every_line_gets_some_notes_and_a_count() {
    let lines: String = (0..100).map(|it| format!("{it} a {};\n", it + 1)).collect();
    let notes = file_notes(&format!("start: 0\naccept: 100\n{lines}"));
    assert_eq!(notes.len(), 21);
    assert_eq!(notes[20], "and 80 more");
}

fn textbook() -> Options {
    Options::new().syntax(Syntax::Textbook)
}

#[test]
fn each_look_alike_of_a_sign_gets_a_note_and_stays_a_symbol() {
    let unions = ["U", "u", "v", "or", ",", "⋃", "∨", "＋", "∣"];
    let empty_languages = ["φ", "ϕ", "Φ", "ø", "⦰", "𝜙", "phi"];
    let empty_strings = [
        "∈", "∊", "є", "ɛ", "𝜀", "𝜖", "𝜆", "e", "E", "!", "eps", "lambda",
    ];
    for (forms, before, after, advice) in [
        (&unions[..], "(0 ", " 1)*", "for union"),
        (&unions, "(a*", "0)", "for union"),
        (&empty_languages, "a+", "", "for the empty language"),
        (&empty_strings, "(", " + a)", "for the empty string"),
        (
            &["＊", "∑", "\u{200B}"],
            "a",
            "",
            "is read as a plain symbol",
        ),
    ] {
        for form in forms {
            let pattern = format!("{before}{form}{after}");
            let notes = textbook().regex_notes(&pattern);
            let place = format!("character {} of the regex", before.len() + 1);
            assert_eq!(notes.len(), 1, "{pattern}: {notes:?}");
            assert!(
                notes[0].starts_with(&place) && notes[0].contains(advice),
                "{notes:?}"
            );
            let alphabet = textbook().regex(&pattern).unwrap().alphabet();
            assert!(form.chars().all(|it| alphabet.contains(it)));
        }
    }
    assert_eq!(textbook().regex_notes("(aUbUe)(a^+ U b)").len(), 2);
    assert!(accepts(&textbook().regex("(0 U 1)*").unwrap(), "0U1"));
}

#[test]
fn a_letter_that_is_plainly_meant_gets_no_note() {
    for pattern in [
        "(0+1)*∪ε∅",
        "AUG(A+C+G+U)*",
        "(true+even+for)*",
        "(c+d+e)*",
        "1(e+E)1",
        r"a+\φ+\u{55}a",
    ] {
        assert_eq!(textbook().regex_notes(pattern), [""; 0], "{pattern}");
    }
    let stated = textbook().alphabet("01U".chars());
    assert_eq!(stated.regex_notes("(0 U 1)*"), [""; 0]);
    assert_eq!(Options::new().regex_notes("(0 U 1)*"), [""; 0]);
}
