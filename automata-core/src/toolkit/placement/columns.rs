//! Puts the states in columns, and each as near as it can be to the height of those that lead to it.

use std::collections::VecDeque;

use super::geometry::{Point, label_reach, state_reach};
use crate::toolkit::Diagram;

const ROW_HEIGHT: f64 = 2.2;
/// The length of an arrow between two columns, less that of its label.
const ARROW_LENGTH: f64 = 0.8;

/// How a state's column is chosen.
#[derive(Clone, Copy, Debug)]
pub(super) enum Ranking {
    /// By its distance from the start, which keeps a dense DFA compact.
    Shortest,
    /// By the longest way to it that goes round no cycle, which keeps Thompson's pieces in order.
    Longest,
    /// Each state has a column to itself, so any arrow can arch over the states between its ends.
    Row,
}

pub(super) fn centers(diagram: &Diagram, ranking: Ranking) -> Vec<Point> {
    let count = diagram.nodes.len();
    let (mut targets, mut sources) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for edge in &diagram.edges {
        targets[edge.from].push(edge.to);
        sources[edge.to].push(edge.from);
    }
    // The starts come first, and then whatever they do not reach.
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&node| diagram.nodes[node].entry.is_none());
    let ranks = match ranking {
        Ranking::Shortest => shortest_ways(&targets, &roots),
        Ranking::Longest => longest_ways(&targets, &roots),
        Ranking::Row => {
            let mut ranks = longest_ways(&targets, &roots);
            let mut order = roots.clone();
            order.sort_by_key(|&node| ranks[node]);
            order
                .into_iter()
                .zip(0..)
                .for_each(|(node, rank)| ranks[node] = rank);
            ranks
        }
    };
    let mut columns = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
    roots
        .iter()
        .for_each(|&node| columns[ranks[node]].push(node));
    let mut label_widths = vec![0.0f64; columns.len()];
    for edge in diagram
        .edges
        .iter()
        .filter(|it| ranks[it.from] != ranks[it.to])
    {
        let width = &mut label_widths[ranks[edge.from].min(ranks[edge.to])];
        *width = width.max(2.0 * label_reach(&edge.label).x);
    }

    let mut centers = vec![Point::default(); count];
    let mut left = 0.0;
    for (rank, column) in columns.iter().enumerate() {
        let wish = |&node: &usize| {
            let earlier = sources[node].iter().filter(|&&it| ranks[it] < rank);
            let heights: Vec<f64> = earlier.map(|&it| centers[it].y).collect();
            (
                heights.iter().sum::<f64>() / heights.len().max(1) as f64,
                node,
            )
        };
        let mut wishes: Vec<(f64, usize)> = column.iter().map(wish).collect();
        wishes.sort_by(|one, other| one.0.total_cmp(&other.0));
        let reaches = column
            .iter()
            .map(|&node| state_reach(&diagram.nodes[node].label).x);
        let reach = reaches.fold(0.0, f64::max);
        for (y, (_, node)) in spread(wishes.iter().map(|it| it.0))
            .into_iter()
            .zip(&wishes)
        {
            centers[*node] = Point::new(left + reach, y);
        }
        left += 2.0 * reach + ARROW_LENGTH + label_widths[rank];
    }
    centers
}

fn shortest_ways(targets: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let mut ranks = vec![None; targets.len()];
    for &root in roots {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((node, rank)) = queue.pop_front() {
            if ranks[node].is_none() {
                ranks[node] = Some(rank);
                queue.extend(targets[node].iter().map(|&target| (target, rank + 1)));
            }
        }
    }
    ranks.into_iter().flatten().collect()
}

/// A depth-first search finishes a state after all that it leads to, except round a cycle. So in
/// the reverse of that order, each edge that closes no cycle points forward.
fn longest_ways(targets: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let mut finished = Vec::new();
    let mut is_seen = vec![false; targets.len()];
    let mut path = vec![(None, roots.iter())];
    while let Some((node, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&it| !std::mem::replace(&mut is_seen[it], true)) {
            path.push((Some(next), targets[next].iter()));
        } else {
            finished.extend(*node);
            path.pop();
        }
    }
    let mut ranks = vec![0; targets.len()];
    let mut is_ranked = vec![false; targets.len()];
    for &node in finished.iter().rev() {
        is_ranked[node] = true;
        for &target in targets[node].iter().filter(|&&it| !is_ranked[it]) {
            ranks[target] = ranks[target].max(ranks[node] + 1);
        }
    }
    ranks
}

/// Heights a row or more apart, near to the ascending `wishes`. States that would come too close
/// form a stack, which is centred on the mean of their wishes.
fn spread(wishes: impl Iterator<Item = f64>) -> Vec<f64> {
    let top =
        |(sum, count): (f64, usize)| sum / count as f64 - (count - 1) as f64 * ROW_HEIGHT / 2.0;
    let mut stacks: Vec<(f64, usize)> = Vec::new();
    for wish in wishes {
        let mut stack = (wish, 1);
        while let Some(above) = stacks.pop_if(|it| top(*it) + it.1 as f64 * ROW_HEIGHT > top(stack))
        {
            stack = (stack.0 + above.0, stack.1 + above.1);
        }
        stacks.push(stack);
    }
    let rows =
        |stack: (f64, usize)| (0..stack.1).map(move |row| top(stack) + row as f64 * ROW_HEIGHT);
    stacks.into_iter().flat_map(rows).collect()
}
