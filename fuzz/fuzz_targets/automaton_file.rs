//! The automaton file reader never panics, and what it reads survives printing and minimizing.

#![no_main]

use automata_core::Limits;
use automata_core::toolkit::{Automaton, Minimizer, Options};
use lexgen_codegen::__private::decode;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(text) = decode::decode_source(data) else {
        return;
    };
    // Low limits keep the runs short.
    let options = Options::new().limits(Limits::new().with_dfa_states(500).with_work(200_000));
    let automaton = match options.text(&text) {
        Ok(automaton) => automaton,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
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
    std::hint::black_box((
        automaton.to_json(),
        automaton.to_table(),
        automaton.to_diagram().to_dot(),
    ));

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
