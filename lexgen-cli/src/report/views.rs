//! The pictures that the page can show: one for each mode, and one for each rule's name.
//!
//! They are all laid out here, so the page has only to put one on the screen.

use std::collections::HashMap;

use automata_core::StateId;
use lexgen_compiler::dfa::MinimalDfa;
use lexgen_compiler::rules::{ModeId, RuleSet};
use serde_json::{Value, json};

use crate::diagram::{Folding, Graph, Labels};
use crate::picture;

/// A toy grammar teaches more with its keywords spelt out.
const LEAST_WORTH_FOLDING: usize = 10;
/// The most states in all the pictures together, which bounds the page's size and the time to
/// write it. The smallest pictures are drawn first.
const MAX_STATES_IN_ALL: usize = 20_000;

struct View<'a> {
    name: &'a str,
    mode: Option<ModeId>,
    is_folded: bool,
    state_count: usize,
    /// Empty if they are too many to draw.
    states: Vec<StateId>,
}

pub(super) fn of(rules: &RuleSet, minimal: &MinimalDfa) -> Value {
    let dfa = minimal.dfa();
    let labels = Labels::new(rules, minimal.alphabet());
    let (unfolded, keywords) = (Folding::none(dfa), Folding::of_keywords(dfa));
    let folding = if keywords.folded_count() < LEAST_WORTH_FOLDING {
        &unfolded
    } else {
        &keywords
    };
    let graphs = [&unfolded, folding].map(|it| Graph::new(rules, minimal, it, &labels));
    let graph = |is_folded: bool| &graphs[usize::from(is_folded)];

    let modes: Vec<ModeId> = (0..rules.modes.len()).map(ModeId).collect();
    let mut views = Vec::new();
    for &mode in &modes {
        views.push(View::new(
            &rules.modes[mode.0],
            Some(mode),
            true,
            graph(true).reached_in(&[mode]),
        ));
    }
    for (name, ends) in accepting_states(rules, minimal) {
        // A keyword's own picture spells it out.
        let is_folded = ends
            .iter()
            .all(|&it| dfa.label(folding.host(it)) == dfa.label(it));
        views.push(View::new(
            name,
            None,
            is_folded,
            graph(is_folded).leading_to(&ends),
        ));
    }

    let mut by_size: Vec<usize> = (0..views.len()).collect();
    by_size.sort_by_key(|&it| views[it].state_count);
    let mut drawn = vec![Value::Null; views.len()];
    let mut total = 0;
    for index in by_size {
        let view = &views[index];
        total += view.states.len();
        let starts = view.mode.as_ref().map_or(&modes[..], std::slice::from_ref);
        let diagram = (!view.states.is_empty() && total <= MAX_STATES_IN_ALL)
            .then(|| graph(view.is_folded).draw(&view.states, starts));
        let svg = diagram.and_then(|it| picture::svg_for_page(&it).ok());
        drawn[index] = json!({
            "name": view.name,
            "mode": view.mode.map(|mode| mode.0),
            "isFolded": view.is_folded,
            "stateCount": view.state_count,
            "states": view.states.iter().filter(|_| svg.is_some()).map(|it| it.0).collect::<Value>(),
            "svg": svg,
        });
    }
    json!({
        "views": drawn,
        "hosts": dfa.states().map(|it| folding.host(it).0).collect::<Value>(),
    })
}

impl<'a> View<'a> {
    fn new(name: &'a str, mode: Option<ModeId>, is_folded: bool, states: Vec<StateId>) -> Self {
        Self {
            name,
            mode,
            is_folded,
            state_count: states.len(),
            states: if states.len() <= picture::MAX_STATES {
                states
            } else {
                Vec::new()
            },
        }
    }
}

/// Each name that a rule has, in order, with the states where such a rule may win.
fn accepting_states<'a>(rules: &'a RuleSet, minimal: &MinimalDfa) -> Vec<(&'a str, Vec<StateId>)> {
    let mut by_name = HashMap::<&str, Vec<StateId>>::new();
    for rule in &rules.rules {
        by_name.entry(&rule.name).or_default();
    }
    for state in minimal.dfa().states() {
        for candidate in minimal.candidates(state) {
            by_name
                .entry(&rules[candidate.rule].name)
                .or_default()
                .push(state);
        }
    }
    rules
        .rules
        .iter()
        .filter_map(|rule| by_name.remove_entry(rule.name.as_str()))
        .collect()
}
