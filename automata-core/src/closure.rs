//! ε-closure.

use regex_syntax::hir::Look;

use crate::{Epsilon, EpsilonKind, Nfa, StateId};

/// Computes ε-closures in one NFA, each in time linear in its own size.
#[derive(Clone, Debug)]
pub struct Closure<'n> {
    first_edge: &'n [usize],
    edges: &'n [Epsilon],
    /// The round in which each state was last reached, so that nothing needs clearing.
    reached_in: Box<[u64]>,
    round: u64,
    /// Room for every state; the first `len` are the closure.
    members: Box<[StateId]>,
    len: usize,
    /// Room for a seed and the target of every edge.
    stack: Box<[StateId]>,
    steps: usize,
}

impl<'n> Closure<'n> {
    /// Makes room for closures in `nfa`.
    pub fn new(nfa: &'n Nfa) -> Self {
        Self {
            first_edge: &nfa.epsilons.first,
            edges: &nfa.epsilons.all,
            reached_in: vec![0; nfa.state_count()].into(),
            round: 1,
            members: vec![StateId(0); nfa.state_count()].into(),
            len: 0,
            stack: vec![StateId(0); nfa.epsilons.all.len() + 1].into(),
            steps: 0,
        }
    }

    /// The states that `seeds` reach by ε-edges, in order of preference. Anchors are not passed.
    pub fn of(&mut self, seeds: &[StateId]) -> &[StateId] {
        self.passing(seeds, |_| false)
    }

    /// As [`Closure::of`], passing the anchors for which `holds` is true.
    pub fn passing(&mut self, seeds: &[StateId], holds: impl Fn(Look) -> bool) -> &[StateId] {
        self.round += 1;
        self.len = 0;
        self.steps = seeds.len();
        let mut seed = 0;
        while seed < seeds.len() {
            self.stack[0] = seeds[seed];
            seed += 1;
            let mut depth = 1;
            while depth > 0 {
                depth -= 1;
                let state = self.stack[depth];
                if self.reached_in[state.index()] == self.round {
                    continue;
                }
                self.reached_in[state.index()] = self.round;
                self.members[self.len] = state;
                self.len += 1;

                let first = self.first_edge[state.index()];
                let mut edge = self.first_edge[state.index() + 1];
                self.steps += edge - first;
                while edge > first {
                    edge -= 1;
                    if !matches!(self.edges[edge].kind, EpsilonKind::Look(look) if !holds(look)) {
                        self.stack[depth] = self.edges[edge].target;
                        depth += 1;
                    }
                }
            }
        }
        &self.members[..self.len]
    }

    /// Whether `state` is in the latest closure.
    #[inline(always)]
    pub fn contains(&self, state: StateId) -> bool {
        self.reached_in[state.index()] == self.round
    }

    /// The seeds and edges that the latest closure looked at.
    pub fn steps(&self) -> usize {
        self.steps
    }
}
