//! Samples that between them use every rule, or every transition.

use automata_core::StateId;
use lexgen_compiler::rules::Rule;

use super::graph::{Edge, Graph, end_of};
use super::situation::Phase;
use super::spelling::Move;

/// A sample goes on to further transitions only until it has this many moves, so that a failure on it
/// is easy to place.
const MOST_MOVES: usize = 40;

/// Samples, and a description of each thing that they were to cover and no input reaches.
#[derive(Default)]
pub(crate) struct Covering {
    pub(crate) texts: Vec<Vec<u8>>,
    pub(crate) missed: Vec<String>,
}

/// The shortest text in which each rule wins, in the order of the rules. After those come the
/// `#[eof]` variants of modes.
pub(crate) fn cover_rules(graph: &Graph<'_>) -> Covering {
    let rules = graph.subject.rules;
    let best = cheapest_edges(graph, rules.rules.len(), |edge| match edge.step {
        Move::End(rule) => Some(rule as usize),
        _ => None,
    });
    let mut covering = Covering::default();
    let mut add = |path: Option<Vec<Edge>>, description: String| match path
        .and_then(|path| graph.text(&path, &mut |_| None))
    {
        Some(text) => covering.texts.push(text),
        None => covering.missed.push(description),
    };
    for (rule, edge) in rules.rules.iter().zip(best) {
        let path = edge.map(|edge| {
            let mut path = path_through(graph, edge);
            graph.complete(&mut path);
            path
        });
        add(path, describe(rule));
    }
    let token_of = |mode: usize| rules.ends[mode].token.as_ref().map(|it| &it.text);
    let mut names = Vec::new();
    for name in (0..rules.ends.len()).filter_map(token_of) {
        if !names.contains(&name) {
            names.push(name);
            let cost = |id| {
                let node = &graph[id];
                let gives_it = node.phase == Phase::Between && token_of(node.mode.0) == Some(name);
                node.cost_of_stopping
                    .filter(|_| gives_it)
                    .map(|_| (node.cost_before, id))
            };
            let last = graph.node_ids().filter_map(cost).min();
            add(last.map(|(_, id)| graph.path_to(id)), format!("`{name}`"));
        }
    }
    covering
}

fn describe(rule: &Rule) -> String {
    format!("`{}` ({:?})", rule.name, rule.pattern.text)
}

/// Texts that take each transition of the DFA, from each state on each class of symbols.
pub(crate) fn cover_transitions(graph: &Graph<'_>) -> Covering {
    let dfa = graph.subject.minimal.dfa();
    let cell = |edge: &Edge| match (edge.step, graph[edge.from].state) {
        (_, StateId::DEAD) => None,
        (Move::Read(class), state) => Some(state.index() * dfa.class_count() + class.index()),
        _ => None,
    };
    let mut is_wanted = Vec::from_iter(dfa.table().iter().map(|&to| to != StateId::DEAD));
    let all = is_wanted.iter().filter(|&&it| it).count();
    let (mut covering, mut covered) = (Covering::default(), 0);
    let best = cheapest_edges(graph, is_wanted.len(), cell);
    for (first, edge) in best.into_iter().enumerate() {
        let Some(edge) = edge.filter(|_| is_wanted[first]) else {
            continue;
        };
        let mut take =
            |edge: &Edge| cell(edge).is_some_and(|it| std::mem::take(&mut is_wanted[it]));
        let mut path = path_through(graph, edge);
        let mut taken = path.iter().filter(|edge| take(edge)).count();
        while path.len() < MOST_MOVES {
            let edges = graph.edges_from(end_of(&path));
            let Some(&edge) = edges.iter().find(|edge| graph.is_clean(edge) && take(edge)) else {
                break;
            };
            path.push(edge);
            taken += 1;
        }
        graph.complete(&mut path);
        taken += path.iter().filter(|edge| take(edge)).count();
        if let Some(text) = graph.text(&path, &mut |_| None) {
            covering.texts.push(text);
            covered += taken;
        }
    }
    let missed = (covered < all).then(|| format!("{} of the {all} transitions", all - covered));
    covering.missed.extend(missed);
    covering
}

/// For each of `count` goals, the move that reaches it in the cheapest text.
fn cheapest_edges(
    graph: &Graph<'_>,
    count: usize,
    goal: impl Fn(&Edge) -> Option<usize>,
) -> Vec<Option<Edge>> {
    let mut best: Vec<Option<Edge>> = vec![None; count];
    for edge in graph.edges() {
        if let (Some(goal), Some(cost)) = (goal(edge), graph.cost_through(edge))
            && best[goal].is_none_or(|known| Some(cost) < graph.cost_through(&known))
        {
            best[goal] = Some(*edge);
        }
    }
    best
}

fn path_through(graph: &Graph<'_>, edge: Edge) -> Vec<Edge> {
    let mut path = graph.path_to(edge.from);
    path.push(edge);
    path
}
