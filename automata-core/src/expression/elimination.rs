//! State elimination on a generalised NFA, whose edges carry regexes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::terms::{Overflow, Term, Terms};

/// Source, regex and target.
pub(crate) type Edge = (usize, Term, usize);

/// States `0..n` are the automaton's. State `n` is a new start and `n + 1` the only accepting one.
pub(crate) struct Generalized {
    outgoing: Vec<Edges>,
    incoming: Vec<Edges>,
    loops: Vec<Term>,
}

/// A state's edges in one direction, in the order of their other ends. A hash table would be slow
/// to compile and gain nothing, since `cost` reads all of them after each change.
#[derive(Clone, Default)]
struct Edges(Vec<(usize, Term)>);

impl Edges {
    fn find(&self, end: usize) -> Result<usize, usize> {
        self.0.binary_search_by(|edge| edge.0.cmp(&end))
    }

    fn set(&mut self, end: usize, term: Term) {
        match self.find(end) {
            Ok(at) => self.0[at].1 = term,
            Err(at) => self.0.insert(at, (end, term)),
        }
    }

    fn remove(&mut self, end: usize) {
        if let Ok(at) = self.find(end) {
            self.0.remove(at);
        }
    }
}

impl Generalized {
    pub(crate) fn new(state_count: usize, start: usize) -> Self {
        let mut automaton = Self {
            outgoing: vec![Edges::default(); state_count + 2],
            incoming: vec![Edges::default(); state_count + 2],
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
        let (mut costs, mut queue) = (Vec::new(), BinaryHeap::new());
        for state in 0..count {
            costs.push(self.cost(terms, state));
            queue.push(Reverse((costs[state], state)));
        }
        let mut is_eliminated = vec![false; count];
        while let Some(Reverse((cost, state))) = queue.pop() {
            // A state is queued again whenever its cost changes.
            if cost != costs[state] || std::mem::replace(&mut is_eliminated[state], true) {
                continue;
            }
            let mut neighbours = self.incoming[state].0.clone();
            neighbours.extend_from_slice(&self.outgoing[state].0);
            let edges = self.eliminate(terms, state)?;
            observe(terms, state, &edges);
            for &(neighbour, _) in &neighbours {
                if neighbour < count {
                    costs[neighbour] = self.cost(terms, neighbour);
                    queue.push(Reverse((costs[neighbour], neighbour)));
                }
            }
        }
        Ok(self.get(count, count + 1))
    }

    fn eliminate(&mut self, terms: &mut Terms, state: usize) -> Result<Vec<Edge>, Overflow> {
        let incoming = std::mem::take(&mut self.incoming[state].0);
        let outgoing = std::mem::take(&mut self.outgoing[state].0);
        for (target, _) in &outgoing {
            self.incoming[*target].remove(state);
        }
        let stay = terms.star(self.loops[state]);
        let mut edges = Vec::new();
        for &(source, enter) in &incoming {
            self.outgoing[source].remove(state);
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
        let (incoming, outgoing) = (&self.incoming[state].0, &self.outgoing[state].0);
        terms.spend(incoming.len() + outgoing.len());
        // An ε counts too, or chains of them would be copied freely.
        let length = |term: &Term| terms.length(*term) + usize::from(*term != Term::NOTHING);
        let total = |edges: &[(usize, Term)]| edges.iter().fold(0, |sum, it| sum + length(&it.1));
        let (enter, leave) = (total(incoming), total(outgoing));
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
        let edges = &self.outgoing[source];
        edges.find(target).map_or(Term::NOTHING, |at| edges.0[at].1)
    }

    fn set(&mut self, source: usize, term: Term, target: usize) {
        if source == target {
            self.loops[source] = term;
        } else {
            self.outgoing[source].set(target, term);
            self.incoming[target].set(source, term);
        }
    }
}
