//! Samples that between them use every rule, or every transition.

use std::io;

use automata_core::{Dfa, StateId};
use lexgen_compiler::rules::Rule;

use super::graph::{Edge, Graph, MOST_EDGES, end_of};
use super::situation::{ERROR_COST, Phase};
use super::spelling::Move;
use super::subject::Subject;

/// A sample goes on to further transitions only until it has this many moves, so that a failure on it
/// is easy to place.
const MOST_MOVES: usize = 40;
/// The most symbols that the samples for all transitions may have between them.
const MOST_SYMBOLS: u64 = 1_000_000_000;

/// Takes each sample as soon as it is made, so that none has to be kept.
pub(crate) type Emit<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

/// Why the transitions of a lexer are not covered.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TooLarge {
    #[error("the lexer has {0} transitions, and the limit is {MOST_EDGES}")]
    Transitions(usize),
    #[error(
        "each transition far inside a long token needs a text of its own, so the samples would have \
         about {0} characters, and the limit is {MOST_SYMBOLS}"
    )]
    Symbols(u64),
}

/// The shortest text in which each rule wins, in the order of the rules. After those come the
/// `#[eof]` variants of modes. Returns a description of each that no input reaches.
pub(crate) fn cover_rules(graph: &Graph<'_>, emit: Emit<'_>) -> io::Result<Vec<String>> {
    let rules = graph.subject.rules;
    let best = cheapest_edges(graph, |edge| match edge.step {
        Move::End(rule) => Some(rule as usize),
        _ => None,
    });
    let mut missed = Vec::new();
    let mut add = |path: Option<Vec<Edge>>, description: String| match path
        .and_then(|path| graph.text(&path, &mut |_| None))
    {
        Some(text) => emit(&text),
        None => {
            missed.push(description);
            Ok(())
        }
    };
    let mut best = best.into_iter().peekable();
    for (index, rule) in rules.rules.iter().enumerate() {
        let path = best.next_if(|&(goal, _)| goal == index).map(|(_, &edge)| {
            let mut path = path_through(graph, edge);
            graph.complete(&mut path);
            path
        });
        add(path, describe(rule))?;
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
            add(last.map(|(_, id)| graph.path_to(id)), format!("`{name}`"))?;
        }
    }
    Ok(missed)
}

fn describe(rule: &Rule) -> String {
    format!("`{}` ({:?})", rule.name, rule.pattern.text)
}

/// The transitions of the DFA, from each state on each class of symbols, as things to cover.
pub(crate) struct Transitions<'a> {
    graph: &'a Graph<'a>,
    /// The cell in the DFA's table of each that some text takes, with the move that takes it.
    goals: Vec<(usize, &'a Edge)>,
}

impl<'a> Transitions<'a> {
    /// Refuses a lexer that has more transitions than the graph can hold, before that is made.
    pub(crate) fn check(subject: &Subject<'_>) -> Result<(), TooLarge> {
        match transition_count(subject.minimal.dfa()) {
            ..=MOST_EDGES => Ok(()),
            count => Err(TooLarge::Transitions(count)),
        }
    }

    /// `graph` must have a move for every class.
    pub(crate) fn new(graph: &'a Graph<'a>) -> Result<Self, TooLarge> {
        let goals = cheapest_edges(graph, |edge| cell(graph, edge));
        // A move that is on the cheapest way to further moves is covered by their texts.
        let own_texts = goals.iter().filter(|(_, edge)| !graph.is_entrance(edge));
        let costs = own_texts.filter_map(|(_, edge)| graph.cost_through(edge));
        match costs.map(|cost| cost % u64::from(ERROR_COST)).sum() {
            ..=MOST_SYMBOLS => Ok(Self { graph, goals }),
            symbols => Err(TooLarge::Symbols(symbols)),
        }
    }

    /// Texts that take each transition. Returns a description of those that no input reaches.
    pub(crate) fn cover(&self, emit: Emit<'_>) -> io::Result<Vec<String>> {
        let graph = self.graph;
        let dfa = graph.subject.minimal.dfa();
        let mut is_taken = vec![false; dfa.cell_count()];
        let mut covered = 0;
        for &(goal, &edge) in &self.goals {
            if is_taken[goal] {
                continue;
            }
            let mut take = |edge: &Edge| {
                cell(graph, edge).is_some_and(|it| !std::mem::replace(&mut is_taken[it], true))
            };
            let mut path = path_through(graph, edge);
            let mut taken = path.iter().filter(|edge| take(edge)).count();
            while path.len() < MOST_MOVES {
                let edges = graph.edges_from(end_of(&path));
                let Some(&edge) = edges.iter().find(|edge| graph.is_clean(edge) && take(edge))
                else {
                    break;
                };
                path.push(edge);
                taken += 1;
            }
            let chosen = path.len();
            graph.complete(&mut path);
            taken += path[chosen..].iter().filter(|edge| take(edge)).count();
            if let Some(text) = graph.text(&path, &mut |_| None) {
                emit(&text)?;
                covered += taken;
            }
        }
        let all = transition_count(dfa);
        let missed = (covered < all).then(|| format!("{} of the {all} transitions", all - covered));
        Ok(Vec::from_iter(missed))
    }
}

/// The number of transitions that do not lead to the dead state.
fn transition_count(dfa: &Dfa) -> usize {
    let mut count = 0;
    for state in dfa.states() {
        for (classes, target) in dfa.ranges(state).iter() {
            if target != StateId::DEAD {
                count += classes.len();
            }
        }
    }
    count
}

/// The cell of the DFA's table that a move uses.
fn cell(graph: &Graph<'_>, edge: &Edge) -> Option<usize> {
    let class_count = graph.subject.minimal.dfa().class_count();
    match (edge.step, graph[edge.from].state) {
        (_, StateId::DEAD) => None,
        (Move::Read(class), state) => Some(state.index() * class_count + class.index()),
        _ => None,
    }
}

/// Each goal that some text reaches, in order, with the move that reaches it in the cheapest text.
fn cheapest_edges<'a>(
    graph: &'a Graph<'_>,
    goal: impl Fn(&Edge) -> Option<usize>,
) -> Vec<(usize, &'a Edge)> {
    let possible = (graph.edges().iter()).filter(|edge| graph.cost_through(edge).is_some());
    let mut best = Vec::from_iter(possible.filter_map(|edge| Some((goal(edge)?, edge))));
    // The sort is stable, so the first of equally cheap moves stays first.
    best.sort_by_key(|&(goal, edge)| (goal, graph.cost_through(edge)));
    best.dedup_by_key(|&mut (goal, _)| goal);
    best
}

fn path_through(graph: &Graph<'_>, edge: Edge) -> Vec<Edge> {
    let mut path = graph.path_to(edge.from);
    path.push(edge);
    path
}
