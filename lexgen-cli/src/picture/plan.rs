//! Decides how each edge is drawn.
//!
//! In a lexer, every state of every keyword also leads to the identifier's state. Drawn in full,
//! such edges bury the picture and take minutes to lay out. They end instead in a small copy of
//! their target, beside their source.

use std::cmp::Ordering;
use std::collections::VecDeque;

use automata_core::toolkit::{Diagram, DiagramEdge};

/// Up to this many states, an edge becomes a shortcut only when layout demands it.
pub(super) const SMALL: usize = 24;
/// A state that this many others lead to is a hub, and gets copies.
const HUB: usize = 6;
/// The most columns that all the edges together may skip. Each is a node for dagre to place.
const MAX_SKIPPED: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrow {
    Loop,
    /// From left to right.
    Forward,
    /// From right to left.
    Backward,
    /// To a copy of the target.
    Shortcut,
}

/// An arrow for each edge, with shortcuts only to hubs. Turning the backward ones round leaves no
/// cycle. The result is `None` if the edges would be too long to lay out.
pub(super) fn layered(diagram: &Diagram) -> Option<Vec<Arrow>> {
    let search = Search::new(diagram);
    let hubs = hubs(diagram);
    let has_shortcuts = diagram.nodes.len() > SMALL;
    let arrow = |(index, edge): (usize, &DiagramEdge)| {
        let is_first_way_in = search.found_by[edge.to] == Some(index);
        match search.order[edge.from].cmp(&search.order[edge.to]) {
            Ordering::Equal => Arrow::Loop,
            _ if has_shortcuts && hubs[edge.to] && !is_first_way_in => Arrow::Shortcut,
            Ordering::Less => Arrow::Forward,
            Ordering::Greater => Arrow::Backward,
        }
    };
    let arrows = Vec::from_iter(diagram.edges.iter().enumerate().map(arrow));
    (skipped_columns(diagram, &arrows, &search.order) <= MAX_SKIPPED).then_some(arrows)
}

/// An arrow for each edge, such that the forward ones make a forest whose roots include the starts.
/// A state has at most one backward arrow, which goes to its parent.
pub(super) fn tree(diagram: &Diagram) -> Vec<Arrow> {
    let found_by = Search::new(diagram).found_by;
    let hubs = hubs(diagram);
    let mut parents = Vec::from_iter(found_by.iter().map(|&it| Some(diagram.edges[it?].from)));
    let arrow = |(index, edge): (usize, &DiagramEdge)| {
        if edge.from == edge.to {
            Arrow::Loop
        } else if found_by[edge.to] == Some(index) {
            Arrow::Forward
        } else if parents[edge.from] == Some(edge.to) && !hubs[edge.to] {
            // An edge straight back, as from an escape to its string, is short and crosses nothing.
            parents[edge.from] = None;
            Arrow::Backward
        } else {
            Arrow::Shortcut
        }
    };
    diagram.edges.iter().enumerate().map(arrow).collect()
}

/// By state, whether it is a hub.
fn hubs(diagram: &Diagram) -> Vec<bool> {
    let mut incoming = vec![0; diagram.nodes.len()];
    for edge in diagram.edges.iter().filter(|it| it.from != it.to) {
        incoming[edge.to] += 1;
    }
    incoming.into_iter().map(|count| count >= HUB).collect()
}

/// A breadth-first search from the starts, and then from any state that they do not reach.
struct Search {
    /// By state, how many were found before it.
    order: Vec<usize>,
    /// By state, the index of the edge that led to it.
    found_by: Vec<Option<usize>>,
}

impl Search {
    fn new(diagram: &Diagram) -> Self {
        let count = diagram.nodes.len();
        let mut steps = vec![Vec::new(); count];
        for (index, edge) in diagram.edges.iter().enumerate() {
            steps[edge.from].push((edge.to, Some(index)));
        }

        let starts = (0..count).filter(|&node| diagram.nodes[node].entry.is_some());
        let mut queue: VecDeque<_> = starts.map(|node| (node, None)).collect();
        let mut search = Self {
            order: vec![usize::MAX; count],
            found_by: vec![None; count],
        };
        let mut others = (0..count).map(|node| (node, None));
        let mut found = 0;
        while let Some((node, edge)) = queue.pop_front().or_else(|| others.next()) {
            if search.order[node] == usize::MAX {
                search.order[node] = found;
                search.found_by[node] = edge;
                found += 1;
                queue.extend(&steps[node]);
            }
        }
        search
    }
}

/// An estimate, with each state as far to the left as it can go.
fn skipped_columns(diagram: &Diagram, arrows: &[Arrow], order: &[usize]) -> usize {
    let mut spans: Vec<(usize, usize)> = std::iter::zip(&diagram.edges, arrows)
        .filter_map(|(edge, arrow)| match arrow {
            Arrow::Forward => Some((order[edge.from], order[edge.to])),
            Arrow::Backward => Some((order[edge.to], order[edge.from])),
            Arrow::Loop | Arrow::Shortcut => None,
        })
        .collect();
    spans.sort_unstable();
    let mut columns = vec![0; order.len()];
    for &(left, right) in &spans {
        columns[right] = columns[right].max(columns[left] + 1);
    }
    spans
        .iter()
        .map(|&(left, right)| columns[right] - columns[left] - 1)
        .sum()
}
