//! The pictures that the page can show: one for each mode, and one for each rule's name.
//!
//! They are all laid out here, so the page has only to put one on the screen.

use std::collections::HashMap;

use automata_core::StateId;
use automata_core::toolkit::Diagram;
use lexgen_compiler::dfa::MinimalDfa;
use lexgen_compiler::rules::{ModeId, RuleSet};
use serde_json::{Value, json};

use crate::diagram::{Folding, Graph, Labels};
use crate::picture::{self, PagePictures};

/// A toy grammar teaches more with its keywords spelt out.
const LEAST_WORTH_FOLDING: usize = 10;
/// The most states in all the pictures together, which bounds the page's size and the time to
/// write it. The smallest pictures are drawn first.
const MAX_STATES_IN_ALL: usize = 25_000;
/// Of a view that is too large to draw, the page shows up to this many states.
const STATES_IN_A_PART: usize = 200;

struct View<'a> {
    name: &'a str,
    mode: Option<ModeId>,
    /// The modes whose starts are marked.
    modes: &'a [ModeId],
    is_folded: bool,
    state_count: usize,
    /// The states to draw: all of them, those near the starts, or none if the page is full.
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
    for (name, mode) in rules.modes.iter().zip(&modes) {
        let modes = std::slice::from_ref(mode);
        let states = graph(true).reached_in(modes);
        views.push(View {
            name,
            mode: Some(*mode),
            modes,
            is_folded: true,
            state_count: states.len(),
            states: drawable(graph(true), states, modes),
        });
    }
    for (name, ends) in accepting_states(rules, minimal) {
        // A keyword's own picture spells it out.
        let is_folded = ends
            .iter()
            .all(|&it| dfa.label(folding.host(it)) == dfa.label(it));
        let states = graph(is_folded).leading_to(&ends);
        views.push(View {
            name,
            mode: None,
            modes: &modes,
            is_folded,
            state_count: states.len(),
            states: drawable(graph(is_folded), states, &modes),
        });
    }
    keep_smallest(&mut views);

    let mut pictures = PagePictures::default();
    let drawn = |view: &View<'_>| view.draw(graph(view.is_folded), &mut pictures);
    json!({
        "views": views.iter().map(drawn).collect::<Value>(),
        "hosts": dfa.states().map(|it| folding.host(it).0).collect::<Value>(),
    })
}

/// All of `states` if a picture can hold them, and otherwise those near the starts.
fn drawable(graph: &Graph<'_>, mut states: Vec<StateId>, modes: &[ModeId]) -> Vec<StateId> {
    while !picture::fits(states.len(), graph.edge_count(&states)) {
        states = graph.nearest(&states, modes, STATES_IN_A_PART.min(states.len() / 2));
    }
    states
}

/// Empties the views that the page has no room for.
fn keep_smallest(views: &mut [View<'_>]) {
    let mut by_size = Vec::from_iter(views);
    by_size.sort_by_key(|view| view.state_count);
    let mut total = 0;
    for view in by_size {
        total += view.states.len();
        if total > MAX_STATES_IN_ALL {
            view.states = Vec::new();
        }
    }
}

impl View<'_> {
    fn draw(&self, graph: &Graph<'_>, pictures: &mut PagePictures) -> Value {
        let diagram = if self.states.is_empty() {
            Diagram::default()
        } else {
            graph.draw(&self.states, self.modes)
        };
        // The page searches these, so that it finds labels in pictures that are not on the screen.
        let nodes = diagram.nodes.iter().map(|node| node.label.as_str());
        let edges = diagram.edges.iter();
        let edges = edges.map(|edge| json!([format!("{}-{}", edge.from, edge.to), edge.label]));
        json!({
            "name": self.name,
            "mode": self.mode.map(|mode| mode.0),
            "isFolded": self.is_folded,
            "stateCount": self.state_count,
            "states": self.states.iter().map(|it| it.0).collect::<Value>(),
            "nodeLabels": nodes.collect::<Value>(),
            "edgeLabels": edges.collect::<Value>(),
            "svg": (!self.states.is_empty()).then(|| pictures.svg(&diagram)),
        })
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
