//! Decides how each edge is drawn.
//!
//! In a lexer, every state of every keyword also leads to the identifier's state. Drawn in full,
//! such edges bury the picture and take minutes to lay out. They end instead in a small copy of
//! their target, beside their source.

use std::collections::VecDeque;

use automata_core::toolkit::Diagram;

/// Up to this many states, an edge becomes a shortcut only when layout demands it.
pub(super) const SMALL: usize = 24;
/// A state that this many others lead to is a hub, and gets copies.
pub(super) const HUB: usize = 6;
/// In a picture that is to be a tree, any state with a second way in is one.
pub(super) const HUB_IN_TREE: usize = 2;
/// The most columns that all the edges together may skip. Each is a node for the layout to place.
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

/// An arrow for each edge. Turning the backward ones round leaves no cycle.
pub(super) fn arrows(diagram: &Diagram, hub: usize) -> Vec<Arrow> {
    let search = Search::new(diagram);
    let mut incoming = vec![0; diagram.nodes.len()];
    diagram
        .edges
        .iter()
        .filter(|it| it.from != it.to)
        .for_each(|edge| incoming[edge.to] += 1);

    let with = |is_cut: &dyn Fn(usize, usize) -> bool| -> Vec<Arrow> {
        let arrow = |(from, to): (usize, usize)| match search.order[from].cmp(&search.order[to]) {
            std::cmp::Ordering::Equal => Arrow::Loop,
            _ if search.parent[to] != Some(from) && is_cut(from, to) => Arrow::Shortcut,
            std::cmp::Ordering::Less => Arrow::Forward,
            std::cmp::Ordering::Greater => Arrow::Backward,
        };
        diagram
            .edges
            .iter()
            .map(|edge| arrow((edge.from, edge.to)))
            .collect()
    };
    let arrows = with(&|from, to| {
        // An edge straight back, as from an escape to its string, is short and crosses nothing.
        let least = if search.parent[from] == Some(to) {
            HUB
        } else {
            hub
        };
        diagram.nodes.len() > SMALL && incoming[to] >= least
    });
    if skipped_columns(diagram, &arrows, &search.order) <= MAX_SKIPPED {
        return arrows;
    }
    // What is left is the tree of the search, whose edges skip nothing.
    with(&|_, _| true)
}

/// A breadth-first search from the starts, and then from any state that they do not reach.
struct Search {
    order: Vec<usize>,
    parent: Vec<Option<usize>>,
}

impl Search {
    fn new(diagram: &Diagram) -> Self {
        let count = diagram.nodes.len();
        let mut targets = vec![Vec::new(); count];
        diagram
            .edges
            .iter()
            .for_each(|edge| targets[edge.from].push(edge.to));

        let starts = (0..count).filter(|&node| diagram.nodes[node].entry.is_some());
        let mut queue: VecDeque<_> = starts.map(|node| (node, None)).collect();
        let mut search = Self {
            order: vec![usize::MAX; count],
            parent: vec![None; count],
        };
        let mut others = (0..count).map(|node| (node, None));
        let mut found = 0;
        while let Some((node, parent)) = queue.pop_front().or_else(|| others.next()) {
            if search.order[node] == usize::MAX {
                (search.order[node], search.parent[node]) = (found, parent);
                found += 1;
                queue.extend(targets[node].iter().map(|&target| (target, Some(node))));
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
