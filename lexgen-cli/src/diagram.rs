//! A lexer's DFA as a state diagram.

use std::collections::HashMap;

use automata_core::toolkit::{Diagram, DiagramEdge, DiagramNode};
use automata_core::{StateId, SymbolSet};
use lexgen_codegen::__private::machine::{ContextId, Machine};
use lexgen_codegen::__private::rules::{ModeId, RuleSet};

/// The states that `modes` reach, in order. With all the modes, state `s` is node `s - 1`.
pub(crate) fn of_modes(rules: &RuleSet, machine: &Machine, modes: &[ModeId]) -> Diagram {
    let dfa = machine.dfa();
    let mut entries = vec![Vec::new(); dfa.state_count()];
    for &mode in modes {
        for context in (0..machine.context_count()).map(ContextId) {
            let start = machine.start(mode, context);
            if !entries[start.index()].contains(&mode) {
                entries[start.index()].push(mode);
            }
        }
    }
    let starts: Vec<StateId> = dfa
        .states()
        .filter(|it| !entries[it.index()].is_empty())
        .collect();
    let classes: Vec<_> = dfa.classes().collect();
    let mut states = automata_core::shortest::Paths::new(dfa, &starts, &classes)
        .reached()
        .to_vec();
    states.retain(|&state| state != StateId::DEAD);
    states.sort_unstable();

    let mut diagram = Diagram::default();
    // Naming a Unicode class is slow, and many edges have the same one.
    let mut labels = HashMap::new();
    for (from, &state) in states.iter().enumerate() {
        let entry = entries[state.index()]
            .iter()
            .map(|&mode| entry(rules, machine, mode, state));
        let entry: Vec<String> = entry.collect();
        diagram.nodes.push(DiagramNode::new(
            state_label(rules, machine, state),
            !machine.candidates(state).is_empty(),
            (!entry.is_empty()).then(|| entry.join("; ")),
        ));
        for (target, classes) in dfa.edges(state) {
            let label = labels.entry(classes).or_insert_with_key(|classes| {
                SymbolSet::of_classes(machine.alphabet(), classes)
                    .to_label(machine.alphabet().unit())
            });
            let to = states.partition_point(|&it| it < target);
            diagram
                .edges
                .push(DiagramEdge::new(from, label.clone(), to));
        }
    }
    diagram
}

/// The state's number and its rules. `Int? / Float` is `Int` if its look-ahead holds, else `Float`.
pub(crate) fn state_label(rules: &RuleSet, machine: &Machine, state: StateId) -> String {
    let names = machine.candidates(state).iter().map(|candidate| {
        let mark = if candidate.guard.is_some() { "?" } else { "" };
        format!("{}{mark}", rules[candidate.rule].name)
    });
    let label = format!("{} {}", state.0, names.collect::<Vec<_>>().join(" / "));
    label.trim_end().to_owned()
}

/// When `mode` begins at `state`: the mode's name if there are several, and what must come before
/// if anchors make that matter.
fn entry(rules: &RuleSet, machine: &Machine, mode: ModeId, state: StateId) -> String {
    let alphabet = machine.alphabet();
    let begins_here = |context| machine.start(mode, context) == state;
    let mut words = Vec::new();
    if rules.modes.len() > 1 {
        words.push(rules.modes[mode.0].clone());
    }
    if !(0..machine.context_count()).map(ContextId).all(begins_here) {
        let before: Vec<_> = alphabet
            .classes()
            .filter(|&class| begins_here(machine.context_of(class)))
            .collect();
        let after = SymbolSet::of_classes(alphabet, &before).to_label(alphabet.unit());
        words.push(match (begins_here(ContextId::START), before.is_empty()) {
            (true, true) => "first".to_owned(),
            (true, false) => format!("first or after {after}"),
            (false, _) => format!("after {after}"),
        });
    }
    words.join(", ")
}
