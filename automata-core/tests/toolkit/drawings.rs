//! The layout of JFLAP files and of TikZ pictures, and the labels of TikZ and DOT.

use automata_core::toolkit::{Automaton, Builder, Error, Minimizer, Options};

use crate::support::{file, random_automaton, regex, seeded};

fn number(xml: &str, element: &str) -> Option<f64> {
    let (_, rest) = xml.split_once(&format!("<{element}>"))?;
    rest.split('<').next()?.parse().ok()
}

/// Checks the picture that JFLAP would draw, whose states have a radius of 20 pixels.
fn assert_tidy(automaton: &Automaton) {
    let xml = automaton.to_jflap().unwrap();
    let point = |part, x, y| number(part, x).zip(number(part, y));
    let states: Vec<_> = xml
        .split("<state")
        .skip(1)
        .filter_map(|it| point(it, "x", "y"))
        .collect();
    assert_eq!(states.len(), automaton.state_count());
    let near = |(x, y): (f64, f64), distance| {
        let states = states.iter().enumerate();
        states
            .filter(move |(_, it)| (it.0 - x).hypot(it.1 - y) < distance)
            .map(|(index, _)| index)
    };
    for &state in &states {
        assert!(
            state.0 >= 40.0 && state.1 >= 40.0 && near(state, 80.0).count() == 1,
            "{xml}"
        );
    }
    for transition in xml.split("<transition>").skip(1) {
        let ends = ["from", "to"].map(|end| number(transition, end).unwrap() as usize);
        let [a, b] = ends.map(|end| states[end]);
        let control = point(transition, "controlx", "controly").unwrap_or(a);
        for t in (0..50).map(|step| f64::from(step) / 50.0) {
            let along = |a, c, b| (1.0 - t) * (1.0 - t) * a + 2.0 * t * (1.0 - t) * c + t * t * b;
            let place = (along(a.0, control.0, b.0), along(a.1, control.1, b.1));
            assert!(
                near(place, 20.0).all(|it| ends.contains(&it)),
                "{ends:?} in\n{automaton}"
            );
        }
    }
}

#[test]
fn states_stand_apart_and_no_arrow_runs_through_one() {
    for pattern in [
        "(a|b)*abb",
        "(a|b|c)*|ab*",
        "[01]*1[01]{2}",
        "(0|1(01*0)*1)*",
        "∅",
    ] {
        let nfa = Options::new().textbook_nfa(pattern).unwrap();
        assert_tidy(&nfa);
        assert_tidy(&nfa.minimize(Minimizer::Hopcroft).unwrap());
    }
    seeded(40, |rng| assert_tidy(&random_automaton(rng)));
}

#[test]
fn tikz_has_each_state_and_arrow_in_the_librarys_terms() {
    let automaton = file("start: q0;accept: q1;q0 a q1;q1 ε q0;q1 b q1");
    let expected = r"% The preamble needs \usepackage{tikz} and \usetikzlibrary{automata}.
\begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, semithick, initial text={}]
  \node[state, initial] (q0) at (0.45, 0.00) {$q_{0}$};
  \node[state, accepting] (q1) at (2.49, 0.00) {$q_{1}$};
  \path (q0) edge[bend left=18] node {a} (q1);
  \path (q1) edge[bend left=18] node {$\varepsilon$} (q0);
  \path (q1) edge[loop above] node {b} (q1);
\end{tikzpicture}
";
    assert_eq!(automaton.to_diagram().to_tikz().unwrap(), expected);
}

#[test]
fn users_text_is_never_a_command_of_latex() {
    for (name, latex) in [
        (r"\bye", r"\texttt{\symbol{92}}bye"),
        ("{1,2}", r"\{1,2\}"),
        ("50%#&", r"50\%\#\&"),
        ("$_", r"\texttt{\symbol{36}}\texttt{\symbol{95}}"),
        ("^~", r"\texttt{\symbol{94}}\texttt{\symbol{126}}"),
        ("a--", r"a-\,-"),
        ("é∅α", r"é$\emptyset$$\alpha$"),
        ("中", r"\unicodesymbol{4E2D}{中}"),
    ] {
        let tikz = Builder::new(name)
            .build()
            .unwrap()
            .to_diagram()
            .to_tikz()
            .unwrap();
        assert!(
            tikz.contains("] (s0) at") && tikz.contains(&format!(") {{{latex}}};")),
            "{tikz}"
        );
        assert_eq!(tikz.contains(r"\providecommand"), name == "中");
    }
}

#[test]
fn an_arc_too_long_for_bend_has_control_points() {
    let cycle = regex("(a{20})*").minimize(Minimizer::Hopcroft).unwrap();
    let tikz = cycle.to_diagram().to_tikz().unwrap();
    assert!(tikz.contains(r"\path (19) edge[controls={("), "{tikz}");
}

#[test]
fn a_picture_too_wide_for_tex_is_refused() {
    assert!(regex("a{150}").to_diagram().to_tikz().is_ok());
    assert_eq!(
        regex("a{300}").to_diagram().to_tikz(),
        Err(Error::TooLargeForTex)
    );
}

#[test]
fn a_long_label_is_split_into_strings_that_graphviz_takes() {
    let name = "é\\&".repeat(6000);
    let dot = Builder::new(&name).build().unwrap().to_diagram().to_dot();
    let parts: Vec<&str> = dot
        .split_once("[label=\"")
        .unwrap()
        .1
        .split("\" + \"")
        .collect();
    for part in &parts {
        assert!(part.len() < 16_380);
        assert_eq!(part.matches('\\').count() % 2, 0, "an escape is cut in two");
    }
    assert!(
        parts
            .concat()
            .starts_with(&(r"é\\&amp;".repeat(6000) + "\","))
    );
}
