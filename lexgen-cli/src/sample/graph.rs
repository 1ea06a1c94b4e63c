//! Every situation that a text can lead to, with the cheapest ways into each and out of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use automata_core::hashed::Interner;
use automata_core::{ClassId, StateId};
use lexgen_compiler::rules::ModeId;

use super::classes::Detail;
use super::situation::{ERROR_COST, Moves, Phase, Situation};
use super::spelling::{Draft, Move};
use super::subject::Subject;

/// These bound the memory at some hundreds of megabytes.
pub(super) const MOST_EDGES: usize = 10_000_000;
const MOST_NODES: usize = 1_000_000;
/// Past this many edges, moves that are likely to lead nowhere new are left out.
const MANY_EDGES: usize = 1_000_000;

/// The cost of what cannot be done. A few of them can be added without overflow.
const NEVER: u64 = u64::MAX / 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(u32);

impl NodeId {
    /// The empty text. No move leads back to it.
    pub(super) const ROOT: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    pub(super) step: Move,
    cost: u32,
}

pub(super) struct Node {
    pub(super) phase: Phase,
    pub(super) mode: ModeId,
    /// The state of the main DFA from which a symbol is read; dead where none is.
    pub(super) state: StateId,
    edges: Range<usize>,
    /// The last move of the cheapest path from the root, and the cost of that path.
    entrance: Option<Edge>,
    pub(super) cost_before: u64,
    /// What it costs to end the text right here, and in the cheapest way.
    pub(super) cost_of_stopping: Option<u32>,
    cost_after: u64,
}

/// The situations of one lexer.
pub(crate) struct Graph<'a> {
    pub(super) subject: &'a Subject<'a>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    is_complete: bool,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(subject: &'a Subject<'a>, detail: Detail) -> Self {
        let mut graph = Self {
            subject,
            nodes: Vec::new(),
            edges: Vec::new(),
            is_complete: true,
        };
        graph.explore(detail);
        graph.find_costs_after();
        graph
    }

    /// False if there were too many situations, so that only the nearest are here.
    pub(crate) fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Dijkstra's algorithm, which makes the nodes as it meets them.
    fn explore(&mut self, detail: Detail) {
        let (mut moves, first) = Moves::new(self.subject, detail);
        self.nodes.push(Node {
            cost_before: 0,
            ..Node::new(&moves, &first)
        });
        // The root is not among these, because a few moves are not allowed there.
        let mut situations = Interner::default();
        let mut queue = BinaryHeap::from([Reverse((0, NodeId::ROOT))]);
        while let Some(Reverse((cost_before, from))) = queue.pop() {
            if cost_before > self[from].cost_before {
                continue;
            }
            if self.edges.len() > MOST_EDGES || self.nodes.len() > MOST_NODES {
                self.is_complete = false;
                return;
            }
            moves.must_save = self.edges.len() > MANY_EDGES;
            let situation =
                (from.0.checked_sub(1)).map_or(&first, |it| &situations.values()[it as usize]);
            let (found, start) = (
                moves.from(situation, &self.closer_at(from)),
                self.edges.len(),
            );
            for (step, cost, next) in found {
                if from == NodeId::ROOT && self.writes_mark(step) {
                    continue;
                }
                let index = situations.index_of(next);
                if index + 1 == self.nodes.len() {
                    self.nodes
                        .push(Node::new(&moves, &situations.values()[index]));
                }
                let to = NodeId(index as u32 + 1);
                let edge = Edge {
                    from,
                    to,
                    step,
                    cost,
                };
                self.edges.push(edge);
                let (total, target) = (cost_before + u64::from(cost), &mut self.nodes[index + 1]);
                if total < target.cost_before {
                    (target.cost_before, target.entrance) = (total, Some(edge));
                    queue.push(Reverse((total, to)));
                }
            }
            self.nodes[from.0 as usize].edges = start..self.edges.len();
        }
        self.is_complete = !moves.has_saved;
    }

    /// A closer may depend on what a group matched. That of the cheapest path stands for all.
    fn closer_at(&self, node: NodeId) -> Vec<u32> {
        match self[node].phase {
            Phase::Until(_) => {
                (self.subject.speller).closer(&self.draft(&self.path_to(node), &mut |_| None))
            }
            _ => Vec::new(),
        }
    }

    fn writes_mark(&self, step: Move) -> bool {
        let Subject {
            minimal, speller, ..
        } = self.subject;
        matches!(step, Move::Read(class) | Move::Stray(class)
            if speller.is_mark(minimal.alphabet().sample(class)))
    }

    /// Dijkstra's algorithm again, backwards from every place where the text can end.
    fn find_costs_after(&mut self) {
        let mut entering = vec![Vec::new(); self.nodes.len()];
        for edge in &self.edges {
            let (list, entry) = (&mut entering[edge.to.0 as usize], (edge.from, edge.cost));
            list.extend(Some(entry).filter(|entry| list.last() != Some(entry)));
        }
        let stop = |id| Some(Reverse((u64::from(self[id].cost_of_stopping?), id)));
        let mut queue: BinaryHeap<_> = self.node_ids().filter_map(stop).collect();
        while let Some(Reverse((cost_after, id))) = queue.pop() {
            if self[id].cost_after == NEVER {
                self.nodes[id.0 as usize].cost_after = cost_after;
                let open = entering[id.0 as usize]
                    .iter()
                    .filter(|(from, _)| self[*from].cost_after == NEVER);
                queue.extend(
                    open.map(|&(from, cost)| Reverse((cost_after + u64::from(cost), from))),
                );
            }
        }
    }

    pub(super) fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub(super) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub(super) fn edges_from(&self, node: NodeId) -> &[Edge] {
        &self.edges[self[node].edges.clone()]
    }

    /// The cost of the cheapest text that makes this move, if any text does.
    pub(super) fn cost_through(&self, edge: &Edge) -> Option<u64> {
        let cost = self[edge.from].cost_before + self.cost_from(edge);
        (cost < NEVER).then_some(cost)
    }

    /// Whether the cheapest path to where this move leads ends with it.
    pub(super) fn is_entrance(&self, edge: &Edge) -> bool {
        let entrance = self[edge.to].entrance;
        entrance.is_some_and(|it| it.from == edge.from && it.step == edge.step)
    }

    /// Whether a text can make this move and then end, all with no lexical error.
    pub(super) fn is_clean(&self, edge: &Edge) -> bool {
        self.cost_from(edge) < u64::from(ERROR_COST)
    }

    fn cost_from(&self, edge: &Edge) -> u64 {
        u64::from(edge.cost) + self[edge.to].cost_after
    }

    /// The cheapest path from the root.
    pub(super) fn path_to(&self, node: NodeId) -> Vec<Edge> {
        let backwards = std::iter::successors(self[node].entrance, |edge| self[edge.from].entrance);
        let mut path = Vec::from_iter(backwards);
        path.reverse();
        path
    }

    /// Adds the cheapest moves after which the text can end.
    pub(super) fn complete(&self, path: &mut Vec<Edge>) {
        loop {
            let at = end_of(path);
            let is_best = |cost: u64| cost == self[at].cost_after;
            if self[at]
                .cost_of_stopping
                .is_some_and(|cost| is_best(cost.into()))
            {
                return;
            }
            match self
                .edges_from(at)
                .iter()
                .find(|edge| is_best(self.cost_from(edge)))
            {
                Some(&edge) => path.push(edge),
                None => return,
            }
        }
    }

    /// The text of a path. `choose` may pick another symbol of a class than its usual one.
    pub(super) fn text(
        &self,
        path: &[Edge],
        choose: &mut dyn FnMut(ClassId) -> Option<u32>,
    ) -> Option<Vec<u8>> {
        self.subject.speller.finish(self.draft(path, choose))
    }

    fn draft(&self, path: &[Edge], choose: &mut dyn FnMut(ClassId) -> Option<u32>) -> Draft {
        let Subject {
            minimal, speller, ..
        } = self.subject;
        let mut draft = Draft::default();
        for edge in path {
            speller.apply(&mut draft, minimal.alphabet(), edge.step, choose);
        }
        draft
    }
}

/// Where a path from the root leads.
pub(super) fn end_of(path: &[Edge]) -> NodeId {
    path.last().map_or(NodeId::ROOT, |edge| edge.to)
}

impl Node {
    fn new(moves: &Moves<'_>, situation: &Situation) -> Self {
        Self {
            phase: situation.phase,
            mode: moves.mode(situation),
            state: moves.state(situation),
            edges: 0..0,
            entrance: None,
            cost_before: NEVER,
            cost_of_stopping: moves.cost_of_stopping(situation),
            cost_after: NEVER,
        }
    }
}

impl std::ops::Index<NodeId> for Graph<'_> {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}
