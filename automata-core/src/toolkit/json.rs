//! Automata as JSON.

use serde_json::{Value, json};

use super::{Automaton, Transition};
use crate::{SymbolSet, Unit};

impl Automaton {
    /// The automaton as a JSON object, with a line for each state.
    ///
    /// It has `deterministic`, `alphabet`, `start` and `states`. A state has `name`, `accepting`
    /// and `transitions`; a transition has `label`, `symbols` and `to`. A set of symbols is a list
    /// of `[first, last]` characters, and an ε-move has `null` there.
    pub fn to_json(&self) -> String {
        let transition = |Transition { symbols, target }| {
            json!({
                "label": symbols.as_ref().map_or("ε".to_owned(), |it| it.to_label(Unit::Char)),
                "symbols": symbols.as_ref().map(ranges),
                "to": self.name(target),
            })
        };
        let state = |state| {
            let transitions: Value = self
                .transitions(state)
                .into_iter()
                .map(transition)
                .collect();
            let (name, accepting) = (json!(self.name(state)), self.is_accepting(state));
            format!(r#"    {{"name":{name},"accepting":{accepting},"transitions":{transitions}}}"#)
        };
        format!(
            "{{\n  \"deterministic\": {},\n  \"alphabet\": {},\n  \"start\": {},\n  \
             \"states\": [\n{}\n  ]\n}}\n",
            self.is_deterministic(),
            ranges(&self.alphabet()),
            json!(self.name(self.start())),
            self.states().map(state).collect::<Vec<_>>().join(",\n"),
        )
    }
}

fn ranges(symbols: &SymbolSet) -> Value {
    let ends = symbols
        .ranges()
        .iter()
        .map(|range| [range.first, range.last].map(char::from_u32));
    ends.map(|ends| json!(ends)).collect()
}
