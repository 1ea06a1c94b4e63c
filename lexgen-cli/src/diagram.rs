//! A lexer's DFA as a state diagram.

use std::collections::HashMap;

use automata_core::toolkit::{Diagram, DiagramEdge, DiagramNode};
use automata_core::{StateId, SymbolSet};
use lexgen_compiler::dfa::{ContextId, MinimalDfa};
use lexgen_compiler::rules::{ModeId, RuleSet};

/// The states that `modes` reach, in order. With all the modes, state `s` is node `s - 1`.
pub(crate) fn of_modes(rules: &RuleSet, minimal: &MinimalDfa, modes: &[ModeId]) -> Diagram {
    let dfa = minimal.dfa();
    let mut entries = vec![Vec::new(); dfa.state_count()];
    for &mode in modes {
        for context in (0..minimal.context_count()).map(ContextId) {
            let start = minimal.start(mode, context);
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
            .map(|&mode| entry(rules, minimal, mode, state));
        let entry: Vec<String> = entry.collect();
        diagram.nodes.push(DiagramNode::new(
            state_label(rules, minimal, state),
            !minimal.candidates(state).is_empty(),
            (!entry.is_empty()).then(|| entry.join("; ")),
        ));
        for (target, classes) in dfa.edges(state) {
            let label = labels.entry(classes).or_insert_with_key(|classes| {
                SymbolSet::of_classes(minimal.alphabet(), classes)
                    .to_label(minimal.alphabet().unit())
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
pub(crate) fn state_label(rules: &RuleSet, minimal: &MinimalDfa, state: StateId) -> String {
    let names = minimal.candidates(state).iter().map(|candidate| {
        let mark = if candidate.guard.is_some() { "?" } else { "" };
        format!("{}{mark}", rules[candidate.rule].name)
    });
    let label = format!("{} {}", state.0, names.collect::<Vec<_>>().join(" / "));
    label.trim_end().to_owned()
}

/// When `mode` begins at `state`: the mode's name if there are several, and what must come before
/// if anchors make that matter.
fn entry(rules: &RuleSet, minimal: &MinimalDfa, mode: ModeId, state: StateId) -> String {
    let alphabet = minimal.alphabet();
    let begins_here = |context| minimal.start(mode, context) == state;
    let mut words = Vec::new();
    if rules.modes.len() > 1 {
        words.push(rules.modes[mode.0].clone());
    }
    if !(0..minimal.context_count()).map(ContextId).all(begins_here) {
        let before: Vec<_> = alphabet
            .classes()
            .filter(|&class| begins_here(minimal.context_of(class)))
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
