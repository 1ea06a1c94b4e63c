//! Reading transition tables: those that we print, and those that people type.

use automata_core::SymbolSet;
use automata_core::toolkit::{Automaton, Builder, Format, Minimizer, Options, Syntax};

use crate::support::{assert_equivalent, file, names, random_automaton, regex, seeded};

#[track_caller]
fn read(text: &str) -> Automaton {
    let imported = Options::new().file(text);
    imported
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .automaton
}

/// Everything but the order of the states, and the symbols that lead nowhere.
fn facts(automaton: &Automaton) -> Vec<String> {
    let mut facts = vec![format!("start {}", automaton.name(automaton.start()))];
    for state in automaton.states() {
        let name = automaton.name(state);
        facts.push(format!("{name} {}", automaton.is_accepting(state)));
        for it in automaton.transitions(state) {
            facts.push(format!(
                "{name} {:?} {}",
                it.symbols,
                automaton.name(it.target)
            ));
        }
    }
    facts.sort();
    facts
}

#[track_caller]
fn assert_round_trips(automaton: &Automaton) {
    let table = automaton.render(Format::Table).unwrap();
    assert_eq!(facts(&read(&table)), facts(automaton), "{table}");
}

#[test]
fn the_tables_of_operations_read_back() {
    seeded(150, |rng| {
        let nfa = random_automaton(rng);
        let dfa = nfa.determinize().unwrap();
        assert_round_trips(&nfa);
        assert_round_trips(&dfa);
        assert_round_trips(&dfa.complete());
        assert_round_trips(&dfa.complete().reverse());
        assert_round_trips(&dfa.reverse().determinize().unwrap());
        assert_round_trips(
            &nfa.minimize(Minimizer::Hopcroft)
                .unwrap()
                .with_syntax(Syntax::Textbook),
        );
    });
    assert_round_trips(&regex(r"\w+[^a]|(?s:.)"));
    assert_round_trips(&file("start: p; accept: ∅; p a ∅; ∅ b p"));
}

#[test]
fn awkward_names_and_symbols_read_back() {
    let pool = [
        "state", "*a", "a", "->", "#", "-", "a b", "\n", "\"", "|", "ε", "(1,2)", "start:",
    ];
    let symbols: Vec<char> = ":#,;|[]{(\\ \t\"'*→ελϵ∅Σ.-^\u{a0}\u{301}😀"
        .chars()
        .collect();
    seeded(500, |rng| {
        let names = [(); 4].map(|()| *rng.choice(&pool).unwrap());
        let mut builder = Builder::new(names[0]);
        builder.accept(names[1]).state(names[2]);
        for _ in 0..4 {
            let set: SymbolSet = (0..rng.usize(1..3))
                .map(|_| symbols[rng.usize(..symbols.len())])
                .collect();
            builder.transition(names[rng.usize(..4)], set, names[rng.usize(..4)]);
        }
        assert_round_trips(&builder.build().unwrap());
    });
}

#[test]
fn a_table_reads_the_same_however_it_was_typed() {
    let expected = "start: p\naccept: r\np a p\np a r\np b p\nr b r\n"
        .parse()
        .unwrap();
    for text in [
        "a b\n->p {p,r} p\n*r - r",
        "δ a b\n→ p {p, r} {p}\n* r ∅ {r}",
        "Q a b\n>p p, r p\nr* φ r  # done",
        "\u{FEFF}State | a | b\r\n------+---+---\r\n-> p | p r | p\r\n\r\n* r | | r\r\n",
        "δ || a b\n=========\n→p || { p, r } p\n←r || {} r",
        "| δ | a | b |\n|---|:-:|---|\n| →p | p,r | p |\n| \\*r | | r |",
        "|   | state | a | b |\n| → | p | p,r | p |\n| * | r | — | r |",
        "┌────┬─────┬───┐\n│    │ a   │ b │\n├────┼─────┼───┤\n│ →p │ p,r │ p │\n│ *r │ ∅   │ r │\n└────┴─────┴───┘",
        "\ta\tb\n->p\tp, r\tp\n*r\t\tr",
        "state,a,b\n->p,\"p,r\",p\n*r,,r\n,,",
        "```text\na b\n->p p,r p\n*r - r\n```",
        "state;a;b;\n->p;p,r;p;\n*r;;r;",
        "Table 1\nPresent state  Next state\n  a  b\n->p  p,r  p\n*r  -  r",
        "Present state   Next state on a   Next state on b\np (start)   p, r   p\nr (final)   -   r",
        "q  δ(q,b)  δ(q,a)\n*r  r  -\n->p  p  {p,r}",
        "start: p\naccept: {r}\nstate a b\np p,r p\nr - r",
    ] {
        assert_eq!(facts(&read(text)), facts(&expected), "{text}");
    }
}

#[test]
fn a_random_automaton_reads_back_with_each_separator() {
    seeded(200, |rng| {
        let automaton = random_automaton(rng).with_syntax(Syntax::Textbook);
        let table = automaton.to_table();
        let separator = *rng
            .choice(&[" ", "   ", "\t", "|", " | ", ";", ",", ", "])
            .unwrap();
        let mut text = table.header[1..].join(separator);
        for row in &table.rows {
            text += &format!("\n{}{}", row[0].trim(), row[1..].join(separator));
        }
        if table.header.len() > 2 {
            assert_eq!(facts(&read(&text)), facts(&automaton), "{text}");
        }
    });
}

#[test]
fn a_heading_may_be_a_list_a_range_or_epsilon() {
    let automaton =
        read("state  a,b  0-9  [x-z]  λ  c\n↔p  p  q  -  -  -\nq  -  -  -  r  -\nr  -  -  p  -  -");
    assert_equivalent(&automaton, &regex("([ab]|[0-9][x-z])*"));
    assert!(automaton.alphabet().contains('c'));
}

#[test]
fn a_row_may_be_named_by_a_set_in_any_order() {
    let dfa = read("0 1\n->{p} {q, p} {p}\n*{p,q} {p,q} ∅");
    assert_eq!(names(&dfa), ["{p}", "{p,q}"]);
    assert_equivalent(&dfa, &regex("1*0+"));
}

#[test]
fn what_is_skipped_or_doubtful_gets_a_note() {
    for (text, note) in [
        (
            "Exercise 2\nδ a\n->*p p",
            "line 1: this is skipped, up to the table's header on line 2",
        ),
        ("δ a\n->p p", "line 1: nothing is accepted"),
        ("δ a ∈\n->*p p -", "line 1: `∈` is read as a plain symbol"),
        (
            "δ a\n->*p {p}\n{p} -",
            "line 1: each cell is read as the name of one row",
        ),
    ] {
        let notes = Options::new().file(text).unwrap().notes;
        assert!(notes.len() == 1 && notes[0].starts_with(note), "{notes:?}");
    }
}

#[test]
fn an_error_names_its_line_and_cause() {
    for (text, expected) in [
        (
            "δ a b\n->p p r\n*r p\ns p p",
            "line 3: the row of `r` needs a cell for each symbol",
        ),
        (
            "a b c\n->p p p\n*r p p",
            "line 2: the row of `p` needs a cell for each symbol",
        ),
        (
            "δ | a b\n->p | p r\n*r | p {p,s}",
            "line 3: the state `s` has no row",
        ),
        ("δ a\n->p p\n*p p", "line 3: this is a second row for `p`"),
        ("δ a\n->p r\n->r p", "line 3: this is a second start"),
        ("a b\np p r\n*r p r", "line 1: this table has no start"),
        (
            "δ ab c\n->p p p",
            "line 1: the heading `ab` is not a symbol",
        ),
        ("δ a a\n->p p p", "line 1: there is a second column for `a`"),
        (
            "start: p\naccept: r\np a r\nr b",
            "line 4: a transition has three fields",
        ),
        (
            "state,a,b",
            "a table needs a header of symbols, and then a row",
        ),
        (
            "b,a,state\nq0,q1,->q0\nq2,-,q1\n-,-,*q2",
            "line 1: the column of names must be the first",
        ),
        (
            "start: p\naccept: r\nδ(p, a) = r\nδ(r, a) = r",
            "line 3: a transition has three fields",
        ),
        ("p a r\nr b p", "there is no `start:` line"),
    ] {
        let error = Options::new().file(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{text}\n{error}");
    }
    let binary = Options::new().alphabet("01".chars());
    let error = binary.file("δ 0 a\n->p p p").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1: the symbol 'a' is not in the alphabet"
    );
}
