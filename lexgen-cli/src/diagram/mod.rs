//! A lexer's DFA, or a part of it, as a state diagram.
//!
//! Every part keeps the numbers that its states have in the whole DFA, so that they agree from one
//! picture to the next.

mod keywords;
mod labels;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use automata_core::toolkit::{Diagram, DiagramEdge, DiagramNode};
use automata_core::{ClassId, StateId};
use lexgen_compiler::dfa::{ContextId, MinimalDfa};
use lexgen_compiler::history::{After, HistoryId};
use lexgen_compiler::rules::{ModeId, RuleSet};

pub(crate) use keywords::Folding;
pub(crate) use labels::Labels;

/// The DFA as it is drawn: without its dead state, and without the states that are folded away.
pub(crate) struct Graph<'a> {
    rules: &'a RuleSet,
    minimal: &'a MinimalDfa,
    folding: &'a Folding,
    labels: &'a Labels<'a>,
    /// By state, the classes that lead to each target.
    edges: Vec<BTreeMap<StateId, Vec<ClassId>>>,
    sources: Vec<Vec<StateId>>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(
        rules: &'a RuleSet,
        minimal: &'a MinimalDfa,
        folding: &'a Folding,
        labels: &'a Labels<'a>,
    ) -> Self {
        let dfa = minimal.dfa();
        let mut edges = vec![BTreeMap::<_, Vec<_>>::new(); dfa.state_count()];
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states().filter(|&it| folding.host(it) == it) {
            for (class, &target) in dfa.classes().zip(dfa.row(state)) {
                if target != StateId::DEAD {
                    edges[state.index()]
                        .entry(folding.host(target))
                        .or_default()
                        .push(class);
                }
            }
            for target in edges[state.index()].keys() {
                sources[target.index()].push(state);
            }
        }
        Self {
            rules,
            minimal,
            folding,
            labels,
            edges,
            sources,
        }
    }

    /// The states that `modes` reach.
    pub(crate) fn reached_in(&self, modes: &[ModeId]) -> Vec<StateId> {
        let starts = modes.iter().flat_map(|&mode| self.starts(mode));
        search(starts, |state| self.edges[state.index()].keys().copied())
    }

    /// The states on the ways from the starts to `ends`.
    pub(crate) fn leading_to(&self, ends: &[StateId]) -> Vec<StateId> {
        let ends = ends.iter().map(|&state| self.folding.host(state));
        search(ends, |state| self.sources[state.index()].iter().copied())
    }

    /// The `count` of `states` that are nearest to the starts of `modes`. Both lists are in order.
    pub(crate) fn nearest(
        &self,
        states: &[StateId],
        modes: &[ModeId],
        count: usize,
    ) -> Vec<StateId> {
        let mut pending = VecDeque::from_iter(modes.iter().flat_map(|&mode| self.starts(mode)));
        let mut found = BTreeSet::new();
        while found.len() < count
            && let Some(state) = pending.pop_front()
        {
            if states.binary_search(&state).is_ok() && found.insert(state) {
                pending.extend(self.edges[state.index()].keys());
            }
        }
        found.into_iter().collect()
    }

    /// The number of edges between `states`, which are in order.
    pub(crate) fn edge_count(&self, states: &[StateId]) -> usize {
        let targets = states.iter().flat_map(|it| self.edges[it.index()].keys());
        targets
            .filter(|it| states.binary_search(it).is_ok())
            .count()
    }

    /// Draws `states`, which are in order, with an arrow into each start of `modes`.
    pub(crate) fn draw(&self, states: &[StateId], modes: &[ModeId]) -> Diagram {
        let mut entries = BTreeMap::<StateId, Vec<String>>::new();
        for &mode in modes {
            let starts = BTreeSet::from_iter(self.starts(mode));
            for start in starts
                .into_iter()
                .filter(|it| states.binary_search(it).is_ok())
            {
                entries
                    .entry(start)
                    .or_default()
                    .push(self.entry(mode, start));
            }
        }
        let mut diagram = Diagram::default();
        for (from, &state) in states.iter().enumerate() {
            diagram.nodes.push(DiagramNode::new(
                self.node_label(state),
                !self.minimal.candidates(state).is_empty(),
                entries.get(&state).map(|entries| entries.join("; ")),
            ));
            for (target, classes) in &self.edges[state.index()] {
                if let Ok(to) = states.binary_search(target) {
                    diagram
                        .edges
                        .push(DiagramEdge::new(from, self.labels.of(classes), to));
                }
            }
        }
        diagram
    }

    /// The start of `mode` in each history and context.
    fn starts(&self, mode: ModeId) -> impl Iterator<Item = StateId> {
        (self.rules.histories.ids()).flat_map(move |history| self.starts_after(history, mode))
    }

    fn starts_after(&self, history: HistoryId, mode: ModeId) -> impl Iterator<Item = StateId> {
        (0..self.minimal.context_count()).map(move |it| self.start(history, mode, ContextId(it)))
    }

    fn start(&self, history: HistoryId, mode: ModeId, context: ContextId) -> StateId {
        let row = self.rules.start_row(history, mode);
        self.folding.host(self.minimal.start_in_row(row, context))
    }

    /// The last tokens that lead to one of `histories`; `None` if all do.
    fn last_tokens(&self, histories: &[HistoryId]) -> Option<String> {
        const NAMED: usize = 3;
        let (all, is_negated) = (&self.rules.histories, histories.contains(&HistoryId::START));
        let listed = all.ids().filter(|it| histories.contains(it) != is_negated);
        let mut variants = Vec::from_iter(listed.flat_map(|it| all.variants(it).to_vec()));
        if variants.len() > NAMED + 1 {
            let others = variants.split_off(NAMED).len();
            variants.push(format!("{others} more"));
        }
        (!variants.is_empty()).then(|| {
            After {
                variants,
                is_negated,
            }
            .to_string()
        })
    }

    fn node_label(&self, state: StateId) -> String {
        let label = state_label(self.rules, self.minimal, state);
        let keywords = self.folding.keywords(state).iter();
        let candidates = keywords.flat_map(|&keyword| self.minimal.candidates(keyword).first());
        let names = BTreeSet::from_iter(candidates.map(|it| self.rules[it.rule].name.as_str()));
        match names.first() {
            None => label,
            Some(only) if names.len() == 1 => format!("{label}, or {only}"),
            Some(_) => format!("{label}, or {} keywords", names.len()),
        }
    }

    /// When `mode` begins at `state`: the mode's name if there are several, and what must come
    /// before if anchors or `after` make that matter.
    fn entry(&self, mode: ModeId, state: StateId) -> String {
        let can_begin =
            |&history: &HistoryId| self.starts_after(history, mode).any(|it| it == state);
        let histories = Vec::from_iter(self.rules.histories.ids().filter(can_begin));
        let begins_here = |context| self.start(histories[0], mode, context) == state;
        let mut words = Vec::new();
        if self.rules.modes.len() > 1 {
            words.push(self.rules.modes[mode.0].clone());
        }
        words.extend(self.last_tokens(&histories));
        if !self
            .starts_after(histories[0], mode)
            .all(|start| start == state)
        {
            let classes = self.minimal.alphabet().classes();
            let before: Vec<_> = classes
                .filter(|&it| begins_here(self.minimal.context_of(it)))
                .collect();
            let after = self.labels.of(&before);
            words.push(match (begins_here(ContextId::START), before.is_empty()) {
                (true, true) => "first".to_owned(),
                (true, false) => format!("first or after {after}"),
                (false, _) => format!("after {after}"),
            });
        }
        words.join(", ")
    }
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

/// The live states that `seeds` lead to, in order.
fn search<I: Iterator<Item = StateId>>(
    seeds: impl Iterator<Item = StateId>,
    neighbours: impl Fn(StateId) -> I,
) -> Vec<StateId> {
    let mut found = BTreeSet::new();
    let mut pending: Vec<StateId> = seeds.collect();
    while let Some(state) = pending.pop() {
        if state != StateId::DEAD && found.insert(state) {
            pending.extend(neighbours(state));
        }
    }
    found.into_iter().collect()
}
