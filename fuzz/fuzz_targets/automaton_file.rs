//! The readers of automaton files, tables and JFLAP files never panic, and what they read survives
//! printing and minimizing.

#![no_main]

use automata_core::Limits;
use automata_core::toolkit::{Automaton, Format, Minimizer, Options, Syntax};
use lexgen_codegen::__private::decode;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(text) = decode::decode_source(data) else {
        return;
    };
    // Low limits keep the runs short.
    let options = Options::new().limits(Limits::new().with_dfa_states(500).with_work(200_000));
    std::hint::black_box(options.clone().syntax(Syntax::Textbook).regex_notes(&text));
    let automaton = match options.file(&text) {
        Ok(imported) => imported.automaton,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    if let Ok(plain) = options.text(&text) {
        assert_eq!(plain.to_string(), automaton.to_string());
    }
    let read_back = |automaton: &Automaton| {
        let printed = automaton.to_string();
        let again: Automaton = printed
            .parse()
            .unwrap_or_else(|error| panic!("{error}\n{printed}"));
        assert_eq!(again.state_count(), automaton.state_count(), "{printed}");
        assert_eq!(again.alphabet(), automaton.alphabet(), "{printed}");
        again
    };
    let again = read_back(&automaton);
    for format in [Format::Json, Format::Dot, Format::Table] {
        let _ = std::hint::black_box(automaton.render(format));
    }
    // A table cannot show every name, so it gets the minimal DFA, whose states are numbered.
    let minimal = automaton.minimize(Minimizer::Hopcroft);
    let table = minimal.and_then(|it| it.render(Format::Table));
    // Laying out a larger picture would take most of the time.
    let jflap = (automaton.state_count() <= 4).then(|| automaton.render(Format::Jflap));
    for printed in [table].into_iter().chain(jflap).flatten() {
        let back = Options::new().file(&printed);
        let back = back.unwrap_or_else(|error| panic!("{error}\n{printed}"));
        let witness = automaton.distinguish(&back.automaton);
        assert_eq!(witness.unwrap_or(None), None, "{printed}");
    }

    if let Ok(subsets) = automaton.determinize() {
        assert_eq!(
            read_back(&subsets).distinguish(&again).unwrap_or(None),
            None
        );
    }
    let minimize = |minimizer| automaton.minimize(minimizer);
    if let (Ok(hopcroft), Ok(brzozowski)) = (
        minimize(Minimizer::Hopcroft),
        minimize(Minimizer::Brzozowski),
    ) {
        assert_eq!(hopcroft.to_string(), brzozowski.to_string());
    }
});
