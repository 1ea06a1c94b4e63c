//! Writes the text format.

use std::fmt;

use super::words::{self, write_name};
use crate::toolkit::Automaton;
use crate::{ClassId, StateId, SymbolSet};

impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranked = self.ranked();
        let list = |f: &mut fmt::Formatter<'_>, keyword: &str, states: Vec<StateId>| {
            write!(f, "{keyword}:")?;
            ranked
                .list(&states)
                .iter()
                .try_for_each(|name| write!(f, " {}", write_name(name)))?;
            writeln!(f)
        };
        let alphabet = self.alphabet();
        if self.used_symbols() != alphabet {
            writeln!(f, "alphabet: {}", words::write_class(&alphabet))?;
        }
        if self.has_unmentioned_state() {
            list(f, "states", self.states().collect())?;
        }
        list(f, "start", vec![self.start()])?;
        list(
            f,
            "accept",
            self.states()
                .filter(|&state| self.is_accepting(state))
                .collect(),
        )?;

        let names: Vec<String> = self.names.iter().map(|name| write_name(name)).collect();
        for (state, from) in self.states().zip(&names) {
            for transition in self.listed_transitions(state) {
                let mut symbols = words::write_symbols(transition.symbols.as_ref());
                // `start : 2` is a keyword's line, even where a state is named `start`.
                if symbols == ":" && words::split_keyword(&format!("{from}:")).is_some() {
                    symbols = "[:]".to_owned();
                }
                writeln!(f, "{from} {symbols} {}", names[transition.target.index()])?;
            }
        }
        Ok(())
    }
}

impl Automaton {
    fn used_symbols(&self) -> SymbolSet {
        let mut is_used = vec![false; self.alphabet.class_count()];
        for (class, _) in self.states().flat_map(|state| self.class_moves(state)) {
            is_used[class.index()] = true;
        }
        let used: Vec<ClassId> = self
            .alphabet
            .classes()
            .filter(|it| is_used[it.index()])
            .collect();
        SymbolSet::of_classes(&self.alphabet, &used)
    }

    /// Whether some state would appear on no line but that of `states:`.
    fn has_unmentioned_state(&self) -> bool {
        let mut is_mentioned: Vec<bool> = self
            .states()
            .map(|state| state == self.start() || self.is_accepting(state))
            .collect();
        for state in self.states() {
            for target in self.successors(state) {
                is_mentioned[state.index()] = true;
                is_mentioned[target.index()] = true;
            }
        }
        is_mentioned.contains(&false)
    }
}
