//! Random sequences of tokens.
//!
//! A blind walk would hardly ever spell a keyword. So each token first picks its rule, wanders for a
//! few symbols among the states from which that rule can match, and then takes the shortest way there.

use std::collections::{HashMap, VecDeque};

use automata_core::{Alphabet, ClassId, StateId};
use fastrand::Rng;
use lexgen_compiler::rules::{Outcome, RuleId};

use super::graph::{Edge, Graph, end_of};
use super::situation::Phase;
use super::spelling::Move;

/// A sample is to have up to this many matches, before those that close its modes.
const MOST_MATCHES: u32 = 16;
const MOST_WANDERING: u32 = 8;
/// How many rules are tried for one token.
const ATTEMPTS: usize = 16;

/// An endless series of texts, which depends only on the rules and the seed.
pub(crate) struct Walker<'a> {
    graph: &'a Graph<'a>,
    rng: Rng,
    /// By mode, its rules.
    active: Vec<Vec<RuleId>>,
    /// By state, the states with a transition to it.
    sources: Vec<Vec<StateId>>,
    /// By rule, how far each state is from a match of it. They are found when they are first needed.
    distances: HashMap<RuleId, HashMap<StateId, u32>>,
}

impl<'a> Walker<'a> {
    pub(crate) fn new(graph: &'a Graph<'a>, seed: u64) -> Self {
        let (rules, dfa) = (graph.subject.rules, graph.subject.minimal.dfa());
        let mut active = vec![Vec::new(); rules.modes.len()];
        for (index, rule) in rules.rules.iter().enumerate() {
            (rule.modes.iter()).for_each(|mode| active[mode.0].push(RuleId(index)));
        }
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            for target in dfa.targets(state) {
                let list = &mut sources[target.index()];
                list.extend(Some(state).filter(|state| list.last() != Some(state)));
            }
        }
        Self {
            graph,
            rng: Rng::with_seed(seed),
            active,
            sources,
            distances: HashMap::new(),
        }
    }

    pub(crate) fn text(&mut self) -> Vec<u8> {
        let (graph, mut path) = (self.graph, Vec::new());
        for _ in 0..self.rng.u32(1..=MOST_MATCHES) {
            if !(0..ATTEMPTS).any(|_| self.add_any_token(&mut path)) {
                break;
            }
        }
        graph.complete(&mut path);
        let alphabet = graph.subject.minimal.alphabet();
        let varied = graph.text(&path, &mut |class| member(&mut self.rng, alphabet, class));
        (varied.or_else(|| graph.text(&path, &mut |_| None))).unwrap_or_default()
    }

    /// Adds a match of a random rule, after a skip if the last token would otherwise run on into it.
    fn add_any_token(&mut self, path: &mut Vec<Edge>) -> bool {
        let active = &self.active[self.graph[end_of(path)].mode.0];
        let is_skip = |id: &&RuleId| self.graph.subject.rules[**id].outcome == Outcome::Skip;
        let skip = pick(
            &mut self.rng,
            &Vec::from_iter(active.iter().filter(is_skip).copied()),
        );
        let Some(rule) = pick(&mut self.rng, active) else {
            return false;
        };
        let len = path.len();
        for separator in [None].into_iter().chain(skip.map(Some)) {
            if separator
                .into_iter()
                .chain([rule])
                .all(|it| self.add_token(path, it).is_some())
            {
                return true;
            }
            path.truncate(len);
        }
        false
    }

    /// After `None`, the path may have a part of the token.
    fn add_token(&mut self, path: &mut Vec<Edge>, rule: RuleId) -> Option<()> {
        let (graph, rng) = (self.graph, &mut self.rng);
        let distances =
            (self.distances.entry(rule)).or_insert_with(|| distances(graph, &self.sources, rule));
        let mut wandering = rng.u32(0..=MOST_WANDERING).min(rng.u32(0..=MOST_WANDERING));
        loop {
            let at = end_of(path);
            let distance = |node| distances.get(&graph[node].state).copied();
            let is_inside = matches!(graph[at].phase, Phase::Until(_));
            let clean = graph
                .edges_from(at)
                .iter()
                .copied()
                .filter(|edge| graph.is_clean(edge));
            let is_ending =
                |edge: &Edge| [Move::End(rule.0 as u32), Move::Close].contains(&edge.step);
            let is_useful = |edge: &Edge| {
                let leads_on = |it: u32| wandering > 0 || Some(it) < distance(at);
                matches!(edge.step, Move::Read(_))
                    && (is_inside && wandering > 0 || distance(edge.to).is_some_and(leads_on))
            };
            let ending = clean.clone().find(is_ending);
            let reading = pick(rng, &Vec::from_iter(clean.filter(is_useful)));
            let edge = if wandering > 0 {
                reading.or(ending)
            } else {
                ending.or(reading)
            }?;
            path.push(edge);
            wandering = match graph[edge.to].phase {
                Phase::Between => return Some(()),
                Phase::Until(_) if !is_inside => rng.u32(0..=MOST_WANDERING),
                _ => wandering.saturating_sub(1),
            };
        }
    }
}

fn distances(graph: &Graph<'_>, sources: &[Vec<StateId>], rule: RuleId) -> HashMap<StateId, u32> {
    let minimal = &graph.subject.minimal;
    let matches = |&state: &StateId| minimal.candidates(state).iter().any(|it| it.rule == rule);
    let mut queue: VecDeque<_> = minimal
        .dfa()
        .states()
        .filter(matches)
        .map(|it| (it, 0))
        .collect();
    let mut distances = HashMap::new();
    while let Some((state, distance)) = queue.pop_front() {
        if *distances.entry(state).or_insert(u32::MAX) == u32::MAX {
            distances.insert(state, distance);
            queue.extend(
                sources[state.index()]
                    .iter()
                    .map(|&source| (source, distance + 1)),
            );
        }
    }
    distances
}

/// Mostly a symbol of the class that is printable ASCII, and now and then any.
fn member(rng: &mut Rng, alphabet: &Alphabet, class: ClassId) -> Option<u32> {
    let ranges = alphabet.ranges(class);
    if rng.u32(0..16) == 0 {
        return pick(rng, ranges).map(|range| rng.u32(range.first..=range.last));
    }
    let printable = ranges.iter().take_while(|range| range.first <= 0x7e);
    let printable = printable.flat_map(|range| range.first.max(0x20)..=range.last.min(0x7e));
    pick(rng, &Vec::from_iter(printable))
}

/// It draws 32 bits, so that a seed means the same whatever the width of `usize`.
fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> Option<T> {
    (!choices.is_empty()).then(|| choices[rng.u32(0..choices.len() as u32) as usize])
}
