//! JFLAP's files.

use automata_core::toolkit::{Automaton, Builder, Error, Options};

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
        ("<read>&lt;&#x41;<![CDATA[&]]></read>", "<A&", 0),
        ("<read> </read>", " ", 0),
        ("<read>,</read>", ",", 0),
        ("<read>[0-9]</read>", "[0-9]", 0),
        ("<read>0,1</read>", "0,1", 1),
        ("<read>λ</read>", "λ", 1),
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
        (doctype, "entities"),
        (
            with_label("<read>&b;</read>"),
            "line 3: the XML is broken: the entity `&b;` is unknown",
        ),
        (
            good.replace("\"in\"", "\"&b;\""),
            "line 2: the XML is broken",
        ),
        (
            document(&"<a>".repeat(100_000)),
            "line 2: the elements nest past the limit",
        ),
        (with_label("<read>a</reed>"), "line 3: the XML is broken"),
        (
            with_label("<read>a</read><read>b</read>"),
            "has a second <read>",
        ),
        (format!("{good}{good}"), "second root"),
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
    for symbol in "<&] \n\r\tλ😀".chars() {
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
