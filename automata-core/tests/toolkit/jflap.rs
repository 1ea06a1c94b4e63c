//! JFLAP's files.

use automata_core::toolkit::{Automaton, Builder, Conversion, Error, Options, Syntax};

use crate::support::{assert_equivalent, names, random_automaton, regex, seeded};

const STATES: &str = r#"<state id="7" name="in"><initial/></state><state id="3"><final/></state>"#;

fn document(body: &str) -> String {
    format!("<structure><type>fa</type>\n<automaton>{body}</automaton></structure>")
}

/// Two states, and a transition between them that holds `read`.
fn with_label(read: &str) -> String {
    document(&format!(
        "{STATES}\n<transition><from>7</from><to> 3 </to>{read}</transition>"
    ))
}

#[track_caller]
fn read(xml: &str) -> Automaton {
    Options::new().jflap(xml).unwrap().automaton
}

#[test]
fn a_file_as_jflap_saves_it_is_read_with_its_names() {
    let xml = "\u{FEFF}<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--A comment.--><structure>&#13;\r
\t<type>fa</type>&#13;\r
\t<automaton>&#13;\r
\t\t<transition><from>0</from><to>1</to><controlx>9</controlx><read>a</read></transition>&#13;\r
\t\t<state id=\"1\" name=\"a &amp; b\"><x>1.0</x><y>2.0</y><label>odd</label><final/></state>&#13;\r
\t\t<state id=\"0\" name=\"q0\"><initial/></state><state id=\"2\" name=\"q0\"/>&#13;\r
\t\t<note><text>Homework</text></note>&#13;\r
\t</automaton>&#13;\r
</structure>";
    let automaton = read(xml);
    assert_eq!(names(&automaton), ["a & b", "q0", "q0_1"]);
    assert_equivalent(&automaton, &regex("a"));
}

#[test]
fn an_early_file_has_no_automaton_element() {
    let xml = with_label("<read>a</read>")
        .replace("<automaton>", "")
        .replace("</automaton>", "");
    assert_eq!(read(&xml).to_string(), "start: in\naccept: q3\nin a q3\n");
}

#[test]
fn a_label_means_what_it_does_in_jflap() {
    for (label, pattern, notes) in [
        ("<read/>", "", 0),
        ("<read></read>", "", 0),
        ("", "", 0),
        ("<read>abé</read>", "abé", 0),
        ("<read>&lt;&#x41;<![CDATA[&]]></read>", "<A&", 1),
        ("<read> </read>", " ", 0),
        ("<read>,</read>", ",", 0),
        ("<read>[0-9]</read>", "[0-9]", 0),
        ("<read>0,1</read>", "0,1", 1),
        ("<read>λ</read>", "λ", 1),
        ("<read>∈</read>", "∈", 1),
        ("<read>eps</read>", "eps", 1),
        ("<read>&lt;=</read>", "<=", 0),
        ("<read>a<!-- b -->c<![CDATA[<!--]]></read>", "ac<!--", 1),
        ("<read>[[-[]</read>", r"\[", 0),
        ("<read>0+1</read>", r"0\+1", 1),
        ("<read>+|-</read>", r"\+\|-", 1),
        ("<read>a*</read>", r"a\*", 1),
        ("<read>0-9</read>", "0-9", 1),
        ("<read>0..9</read>", r"0\.\.9", 1),
    ] {
        let imported = Options::new().jflap(&with_label(label)).unwrap();
        assert_equivalent(&imported.automaton, &regex(pattern));
        assert_eq!(imported.notes.len(), notes, "{label}");
    }
}

#[test]
fn the_states_inside_a_label_take_no_name_that_is_in_use() {
    let xml = with_label("<read>abc</read>").replace(r#"id="3""#, r#"id="3" name="in.1""#);
    assert_eq!(
        read(&xml).to_string(),
        "start: in\naccept: in.1\nin a in.2\nin.2 b in.3\nin.3 c in.1\n"
    );
}

#[test]
fn anything_else_is_refused_with_its_line_and_its_cause() {
    let good = with_label("<read>a</read>");
    let doctype = format!("<!DOCTYPE structure [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]>{good}");
    for (xml, message) in [
        (
            good.replace(">fa<", ">pda<"),
            "line 1: the file holds a pushdown automaton",
        ),
        (good.replace(">fa<", ">turing<"), "a Turing machine"),
        (good.replace("<type>fa</type>", ""), "has no <type>"),
        ("<html/>".to_owned(), "no JFLAP file"),
        (
            format!("\n{doctype}"),
            "line 2: a JFLAP file has no <!DOCTYPE>",
        ),
        (
            good.replace("</structure>", ""),
            "line 3: the XML is broken: an element is never closed",
        ),
        (
            with_label("<read>&b;</read>"),
            "line 3: the XML is broken: unknown entity reference 'b'",
        ),
        (
            good.replace("\"in\"", "\"&b;\""),
            "line 2: the XML is broken",
        ),
        (
            document(&"<a>".repeat(100_000)),
            "line 2: the XML is broken",
        ),
        (with_label("<read>a</reed>"), "line 3: the XML is broken"),
        (
            with_label("<read>a</read><read>b</read>"),
            "has a second <read>",
        ),
        (format!("{good}{good}"), "line 3: the XML is broken"),
        (good.replace("<initial/>", ""), "no state is initial"),
        (
            good.replace("<final/>", "<initial/>"),
            "second initial state",
        ),
        (good.replace("\"3\"", "\"7\""), "second state with the id 7"),
        (good.replace(" id=\"3\"", ""), "has no id"),
        (
            good.replace(" 3 ", "4").replace('\n', "\r"),
            "line 3: no state has the id `4`",
        ),
    ] {
        let error = Options::new().jflap(&xml).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    for length in 0..good.len() {
        assert!(Options::new().jflap(&good[..length]).is_err(), "{length}");
    }
    let error = Options::new()
        .alphabet("01".chars())
        .jflap(&good)
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 3: the symbol 'a' is not in the alphabet"
    );
}

#[test]
fn what_is_written_reads_back() {
    seeded(60, |rng| {
        let automaton = random_automaton(rng);
        let back = read(&automaton.to_jflap().unwrap());
        assert_equivalent(&back, &automaton);
        assert_eq!(back.state_count(), automaton.state_count());
    });
    let name = "<\"a'&\n\tb>";
    let mut builder = Builder::new(name);
    for symbol in "<&[] \n\r\tλ😀".chars() {
        builder.transition(name, symbol, "end");
    }
    let odd = builder.accept("end").build().unwrap();
    assert_eq!(read(&odd.to_jflap().unwrap()).to_string(), odd.to_string());
}

#[test]
fn what_the_format_cannot_hold_is_refused() {
    assert_eq!(regex(r"\x01").to_jflap(), Err(Error::NotXml('\x01')));
    assert!(matches!(
        regex("[^a]").to_jflap(),
        Err(Error::TooManySymbols { .. })
    ));
}

#[test]
fn a_label_that_jflap_reads_otherwise_keeps_its_meaning_and_says_so() {
    for (label, in_jflap) in [
        ("[a-zA-Z]", "takes it as the range `[a-z]`"),
        ("x[0,9]", "takes it as the range `[0-9]`"),
        ("[z-a]", "takes it as the range `[z-a]`"),
        ("[", "fails on it"),
        ("[a]", "fails on it"),
    ] {
        let xml = with_label(&format!("<read>{label}</read>"));
        let imported = Options::new().jflap(&xml).unwrap();
        assert_eq!(imported.automaton.shortest_accepted().unwrap(), label);
        assert!(imported.notes[0].starts_with("line 3: the label"));
        assert!(imported.notes[0].contains(in_jflap), "{:?}", imported.notes);
    }
}

#[test]
fn an_opening_bracket_is_written_as_a_range() {
    let xml = regex(r"[Z-\\]").to_jflap().unwrap();
    let labels = xml.split("<read>").skip(1);
    let labels: Vec<&str> = labels.filter_map(|it| it.split('<').next()).collect();
    assert_eq!(labels, ["Z", "[[-[]", "\\"]);
}

#[test]
fn remarks_that_were_added_by_hand_do_no_harm() {
    let xml = with_label("<read>a</read>");
    let edited = format!("\n<!-- ---- mine ---- -->\n<?xml version=\"1.0\"?>{xml}");
    assert_equivalent(&read(&edited), &regex("a"));
}

/// The automaton as JFLAP 8 lays it out, with ids that are not the states' positions.
fn version_8(automaton: &Automaton, symbols: &str) -> String {
    let state = |tag: &str, state| {
        let name = automaton.name(state);
        let id = 100 - automaton.states().position(|it| it == state).unwrap();
        format!("<{tag}><name>{name}</name><id>{id}</id></{tag}>\n")
    };
    let part =
        |kind: &str, inside: String| format!("<structure type=\"{kind}\">{inside}</structure>");
    let mut transitions = String::new();
    for from in automaton.states() {
        for transition in automaton.transitions(from) {
            let inputs = match &transition.symbols {
                None => vec!["<input/>".to_owned()],
                Some(set) => {
                    let members = ('a'..='z').filter(|&it| set.contains(it));
                    members.map(|it| format!("<input>{it}</input>")).collect()
                }
            };
            for input in inputs {
                let ends = state("from", from) + &state("to", transition.target);
                transitions += &format!("<fsa_trans>{input}{ends}</fsa_trans>");
            }
        }
    }
    let accepting = automaton.states().filter(|&it| automaton.is_accepting(it));
    let symbols = symbols.chars().map(|it| format!("<symbol>{it}</symbol>"));
    let parts = [
        part("transition_set", transitions),
        part(
            "final_states",
            accepting.map(|it| state("state", it)).collect(),
        ),
        part("start_state", state("state", automaton.start())),
        part("input_alph", symbols.collect()),
        part(
            "state_set",
            automaton.states().map(|it| state("state", it)).collect(),
        ),
    ];
    let points = "<state_point_map><state_point><state>0</state></state_point></state_point_map>";
    let graph = part("transition_graph", part("fsa", parts.concat()) + points);
    part("editor_panel", graph)
}

#[test]
fn a_file_of_jflap_8_is_read_with_its_names_and_its_alphabet() {
    seeded(100, |rng| {
        let automaton = random_automaton(rng);
        let back = read(&version_8(&automaton, "abc"));
        assert_equivalent(&back, &automaton);
        assert_eq!(back.state_count(), automaton.state_count());
        assert_eq!(back.name(back.start()), automaton.name(automaton.start()));
        assert_eq!(back.alphabet(), ('a'..='c').into());
    });
}

#[test]
fn two_dots_make_a_range_in_jflap_8() {
    let xml = version_8(&regex("a"), "0.9").replace("<input>a<", "<input>0..9<");
    let imported = Options::new().jflap(&xml).unwrap();
    assert_equivalent(&imported.automaton, &regex("[0-9]"));
    assert_eq!(imported.automaton.alphabet(), ('0'..='9').into());
    assert!(imported.notes[0].contains("`0..9` is read as a range"));
}

#[test]
fn a_broken_file_of_jflap_8_is_refused_with_its_line() {
    let good = version_8(&regex("a"), "a");
    for (xml, message) in [
        (
            good.replace("\"fsa\"", "\"pda\""),
            "line 1: the file holds a pushdown automaton",
        ),
        (
            good.replace("start_state", "other"),
            "line 1: no state is initial",
        ),
        (
            good.replace("<id>99</id></to>", "<id>5</id></to>"),
            "line 2: no state has the id `5`",
        ),
        (
            good.replacen("99</id></state>", "5</id></state>", 1),
            "line 3: no state has the id `5`",
        ),
        (
            good.replace("<id>100</id></from>", "</from>"),
            "line 1: this <from> has no <id>",
        ),
    ] {
        let error = Options::new().jflap(&xml).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

fn with_expression(expression: &str) -> String {
    format!("<structure><type>re</type>\n<expression>{expression}</expression></structure>")
}

#[test]
fn an_expression_has_jflaps_signs_and_no_others() {
    for (expression, pattern, notes) in [
        ("(a+b)*b", "[ab]*b", 0),
        ("\n  (a+!)(λ+b)\n", "a?b?", 0),
        ("0.1|Σ", r"0\.1\|Σ", 3),
        ("a + b", "a | b", 1),
        ("0U1", "0U1", 1),
        ("\\n", r"\\n", 1),
    ] {
        let imported = Options::new().jflap(&with_expression(expression)).unwrap();
        assert_equivalent(&imported.automaton, &regex(pattern));
        assert_eq!(imported.notes.len(), notes, "{:?}", imported.notes);
    }
    let error = Options::new().jflap(&with_expression("!.(a")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2: character 3 of the expression: this bracket is never closed"
    );
}

#[test]
fn the_regex_of_an_automaton_reads_back_as_an_expression() {
    seeded(60, |rng| {
        let automaton = random_automaton(rng).with_syntax(Syntax::Textbook);
        let expression = automaton.to_regex(Conversion::Elimination).unwrap();
        let back = read(&with_expression(&expression.replace('ε', "!")));
        assert_equivalent(&back, &automaton);
    });
}
