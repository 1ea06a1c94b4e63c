//! State elimination on a generalised NFA, whose edges carry regexes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::terms::{Overflow, Term, Terms};
use crate::order;
use crate::{CollectVec, collect_vec};

/// Source, regex and target.
pub(crate) type Edge = (usize, Term, usize);

/// States `0..n` are the automaton's. State `n` is a new start and `n + 1` the only accepting one.
pub(crate) struct Generalized {
    outgoing: Vec<HashMap<usize, Term>>,
    incoming: Vec<HashMap<usize, Term>>,
    loops: Vec<Term>,
}

impl Generalized {
    pub(crate) fn new(state_count: usize, start: usize) -> Self {
        let mut automaton = Self {
            outgoing: vec![HashMap::new(); state_count + 2],
            incoming: vec![HashMap::new(); state_count + 2],
            loops: vec![Term::NOTHING; state_count],
        };
        automaton.set(state_count, Term::EMPTY, start);
        automaton
    }

    pub(crate) fn accept(&mut self, state: usize) {
        self.set(state, Term::EMPTY, self.loops.len() + 1);
    }

    /// Lets `source` reach `target` by `term` too, and gives the edge as it then is.
    pub(crate) fn add(
        &mut self,
        terms: &mut Terms,
        source: usize,
        term: Term,
        target: usize,
    ) -> Result<Edge, Overflow> {
        let either = match self.get(source, target) {
            Term::NOTHING => term,
            known => terms.union(&[known, term]),
        };
        terms.spend(32);
        self.set(source, terms.check(either)?, target);
        Ok((source, either, target))
    }

    /// Eliminates every state, showing `observe` each one with the edges that replace it.
    pub(crate) fn reduce(
        mut self,
        terms: &mut Terms,
        mut observe: impl FnMut(&Terms, usize, &[Edge]),
    ) -> Result<Term, Overflow> {
        let count = self.loops.len();
        let mut costs: Vec<_> = (0..count)
            .map(|state| self.cost(terms, state))
            .collect_vec();
        let mut queue: BinaryHeap<_> = costs.iter().copied().zip(0..).map(Reverse).collect();
        let mut is_eliminated = vec![false; count];
        while let Some(Reverse((cost, state))) = queue.pop() {
            // A state is queued again whenever its cost changes.
            if cost != costs[state] || std::mem::replace(&mut is_eliminated[state], true) {
                continue;
            }
            let neighbours = self.incoming[state]
                .keys()
                .chain(self.outgoing[state].keys());
            let neighbours: Vec<usize> = neighbours.copied().filter(|&it| it < count).collect_vec();
            let edges = self.eliminate(terms, state)?;
            observe(terms, state, &edges);
            for neighbour in neighbours {
                costs[neighbour] = self.cost(terms, neighbour);
                queue.push(Reverse((costs[neighbour], neighbour)));
            }
        }
        Ok(self.get(count, count + 1))
    }

    fn eliminate(&mut self, terms: &mut Terms, state: usize) -> Result<Vec<Edge>, Overflow> {
        let [incoming, outgoing] = [&mut self.incoming, &mut self.outgoing].map(|edges| {
            let mut edges = collect_vec(std::mem::take(&mut edges[state]));
            order::sort(&mut edges);
            edges
        });
        for (target, _) in &outgoing {
            self.incoming[*target].remove(&state);
        }
        let stay = terms.star(self.loops[state]);
        let mut edges = Vec::new();
        for &(source, enter) in &incoming {
            self.outgoing[source].remove(&state);
            for &(target, leave) in &outgoing {
                let through = terms.concat(&[enter, stay, leave]);
                edges.push(self.add(terms, source, through, target)?);
            }
        }
        Ok(edges)
    }

    /// How much text eliminating `state` would add, and then how much it would touch. Taking the
    /// cheapest first keeps the result short, and joins a long chain pairwise, not one by one.
    fn cost(&self, terms: &mut Terms, state: usize) -> (usize, usize) {
        let (incoming, outgoing) = (&self.incoming[state], &self.outgoing[state]);
        terms.spend(incoming.len() + outgoing.len());
        // An ε counts too, or chains of them would be copied freely.
        let length = |term: &Term| terms.length(*term) + usize::from(*term != Term::NOTHING);
        let enter: usize = incoming.values().map(length).sum();
        let leave: usize = outgoing.values().map(length).sum();
        let stay = length(&self.loops[state]);
        let all = enter * outgoing.len()
            + leave * incoming.len()
            + stay.saturating_mul(incoming.len() * outgoing.len());
        let touched = enter + stay + leave;
        (all.saturating_sub(touched), touched)
    }

    fn get(&self, source: usize, target: usize) -> Term {
        if source == target {
            return self.loops[source];
        }
        self.outgoing[source]
            .get(&target)
            .copied()
            .unwrap_or(Term::NOTHING)
    }

    fn set(&mut self, source: usize, term: Term, target: usize) {
        if source == target {
            self.loops[source] = term;
        } else {
            self.outgoing[source].insert(target, term);
            self.incoming[target].insert(source, term);
        }
    }
}
