//! Lays out a diagram as a tree, with a column for each depth. It is quick at any size.
//!
//! The subtrees of a state are stacked from top to bottom, each as close to those above it as their
//! outlines allow. The time is at most the number of nodes times the depth.

use std::collections::VecDeque;

use automata_core::toolkit::Diagram;

use super::geometry::{LINE_HEIGHT, Pill, Point, text_width};
use super::layout::{self, COPY_HEIGHT, LOOP_ROOM, Layout, MARGIN, Route, STATE_HEIGHT};
use super::plan::Arrow;

/// Between two nodes of a column.
const ROW_GAP: f64 = 10.0;
/// Between a column of labels and the states on either side.
const COLUMN_GAP: f64 = 20.0;
/// Edges that climb far get a wider gap to climb in: this part of their climb, up to a limit.
const GAP_PER_CLIMB: f64 = 0.12;
const WIDEST_GAP: f64 = 70.0;
/// Where a state has an arrow back to its parent, each of the two arrows is this far from its middle.
const ARROW_OFFSET: f64 = 11.0;

/// A state, or the copy of one at the end of a shortcut.
struct Node {
    pill: Pill,
    loop_width: Option<f64>,
    /// The widest label between the node and its parent.
    label_width: f64,
    has_way_back: bool,
    parent: Option<usize>,
    children: Vec<usize>,
    depth: usize,
    /// How far it stands below its parent, or a root below the first root.
    drop: f64,
}

/// The heights that something takes up.
#[derive(Clone, Copy)]
struct Extent {
    top: f64,
    bottom: f64,
}

/// The extent of some subtrees in each column, from that of their roots on.
type Outline = VecDeque<Extent>;

/// The nodes of one depth, and the labels of the edges that lead to them.
#[derive(Clone, Default)]
struct Column {
    width: f64,
    label_width: f64,
    /// The most that one of those edges climbs or falls.
    climb: f64,
    x: f64,
    label_x: f64,
}

/// `arrows` are those of [`plan::tree`](super::plan::tree).
pub(super) fn place(diagram: &Diagram, arrows: &[Arrow]) -> Layout {
    let mut forest = Forest::new(diagram, arrows);
    let extent = forest.stack();
    let columns = forest.columns(MARGIN + layout::indent(diagram));
    for &index in &forest.order {
        let node = &forest.nodes[index];
        let base = (node.parent).map_or(MARGIN - extent.top, |it| forest.nodes[it].pill.center.y);
        forest.nodes[index].pill.center = Point {
            x: columns[node.depth].x,
            y: base + node.drop,
        };
    }

    let route = |index: usize| {
        let node = &forest.nodes[forest.right_ends[index]];
        let offset = match arrows[index] {
            Arrow::Loop => return None,
            Arrow::Backward => ARROW_OFFSET,
            _ if node.has_way_back => -ARROW_OFFSET,
            _ => 0.0,
        };
        let column = &columns[node.depth];
        let label = Point {
            x: column.label_x,
            y: node.pill.center.y + offset,
        };
        Some(Route {
            bends: vec![label],
            label,
            reach: column.label_width / 2.0,
            copy: (arrows[index] == Arrow::Shortcut).then_some(node.pill),
        })
    };
    let states = &forest.nodes[..diagram.nodes.len()];
    Layout {
        size: Point {
            x: columns.last().map_or(0.0, |it| it.x + it.width / 2.0) + MARGIN,
            y: extent.bottom - extent.top + 2.0 * MARGIN,
        },
        states: states.iter().map(|node| node.pill).collect(),
        routes: (0..arrows.len()).map(route).collect(),
    }
}

struct Forest {
    /// The states, and then the copies.
    nodes: Vec<Node>,
    roots: Vec<usize>,
    /// Every node, after its parent.
    order: Vec<usize>,
    /// By edge, the deeper of its two nodes.
    right_ends: Vec<usize>,
}

impl Forest {
    fn new(diagram: &Diagram, arrows: &[Arrow]) -> Self {
        let states = diagram.nodes.iter().zip(layout::loop_widths(diagram));
        let mut nodes = Vec::from_iter(states.map(|(state, loop_width)| {
            Node::new(Pill::around(&state.label, STATE_HEIGHT), loop_width)
        }));
        let mut right_ends = Vec::new();
        for (edge, &arrow) in diagram.edges.iter().zip(arrows) {
            let right = match arrow {
                Arrow::Loop | Arrow::Forward => edge.to,
                Arrow::Backward => edge.from,
                Arrow::Shortcut => {
                    let pill = Pill::around(&diagram.nodes[edge.to].label, COPY_HEIGHT);
                    nodes.push(Node::new(pill, None));
                    nodes.len() - 1
                }
            };
            right_ends.push(right);
            match arrow {
                Arrow::Loop => continue,
                Arrow::Backward => nodes[right].has_way_back = true,
                Arrow::Forward | Arrow::Shortcut => {
                    nodes[right].parent = Some(edge.from);
                    nodes[edge.from].children.push(right);
                }
            }
            nodes[right].label_width = nodes[right].label_width.max(text_width(&edge.label));
        }

        let roots = Vec::from_iter((0..nodes.len()).filter(|&it| nodes[it].parent.is_none()));
        let mut order = roots.clone();
        let mut done = 0;
        while let Some(&index) = order.get(done) {
            done += 1;
            nodes[index].depth = nodes[index].parent.map_or(0, |it| nodes[it].depth + 1);
            order.extend(&nodes[index].children);
        }
        Self {
            nodes,
            roots,
            order,
            right_ends,
        }
    }

    /// Sets the drop of every node. Gives the extent of the whole forest, from its first root.
    fn stack(&mut self) -> Extent {
        let mut outlines = vec![Outline::new(); self.nodes.len()];
        for &index in self.order.iter().rev() {
            let children = self.nodes[index].children.clone();
            let mut outline = stack_subtrees(&mut self.nodes, &children, &mut outlines);
            let middle = parent_height(&self.nodes, &children);
            for &child in &children {
                self.nodes[child].drop -= middle;
            }
            for extent in &mut outline {
                *extent = extent.lowered(-middle);
            }
            outline.push_front(self.nodes[index].extent());
            outlines[index] = outline;
        }
        let outline = stack_subtrees(&mut self.nodes, &self.roots, &mut outlines);
        Extent {
            top: outline.iter().map(|it| it.top).fold(0.0, f64::min),
            bottom: outline.iter().map(|it| it.bottom).fold(0.0, f64::max),
        }
    }

    /// The columns by depth, of which the first begins at `left`.
    fn columns(&self, mut left: f64) -> Vec<Column> {
        let count = self.order.last().map_or(0, |&it| self.nodes[it].depth + 1);
        let mut columns = vec![Column::default(); count];
        for node in &self.nodes {
            let column = &mut columns[node.depth];
            let width = node.pill.width.max(node.loop_width.unwrap_or(0.0));
            column.width = column.width.max(width);
            column.label_width = column.label_width.max(node.label_width);
            column.climb = column.climb.max(node.drop.abs());
        }
        for (depth, column) in columns.iter_mut().enumerate() {
            if depth > 0 {
                left += WIDEST_GAP.min(COLUMN_GAP + GAP_PER_CLIMB * column.climb);
                column.label_x = left + column.label_width / 2.0;
                left += column.label_width + COLUMN_GAP;
            }
            column.x = left + column.width / 2.0;
            left += column.width;
        }
        columns
    }
}

/// Puts each subtree below those before it, and sets the drop of its root from the first root.
fn stack_subtrees(nodes: &mut [Node], roots: &[usize], outlines: &mut [Outline]) -> Outline {
    let mut all = Outline::new();
    for &root in roots {
        let outline = std::mem::take(&mut outlines[root]);
        let needed = |(above, below): (&Extent, &Extent)| above.bottom + ROW_GAP - below.top;
        let drop = all.iter().zip(&outline).map(needed).fold(0.0, f64::max);
        nodes[root].drop = drop;
        for (depth, extent) in outline.iter().enumerate() {
            match all.get_mut(depth) {
                Some(above) => above.bottom = extent.bottom + drop,
                None => all.push_back(extent.lowered(drop)),
            }
        }
    }
    all
}

/// A parent stands midway between its children. If only one of them leads on, it stands level with
/// that one, so that a long chain stays a straight line.
fn parent_height(nodes: &[Node], children: &[usize]) -> f64 {
    let mut inner = children
        .iter()
        .filter(|&&it| !nodes[it].children.is_empty());
    match (inner.next(), inner.next()) {
        (Some(&only), None) => nodes[only].drop,
        _ => children.last().map_or(0.0, |&it| nodes[it].drop / 2.0),
    }
}

impl Node {
    fn new(pill: Pill, loop_width: Option<f64>) -> Self {
        Self {
            pill,
            loop_width,
            label_width: 0.0,
            has_way_back: false,
            parent: None,
            children: Vec::new(),
            depth: 0,
            drop: 0.0,
        }
    }

    /// From its middle, with its loop and with the labels on its left.
    fn extent(&self) -> Extent {
        let radius = self.pill.height / 2.0;
        let own = radius + self.loop_width.map_or(0.0, |_| LOOP_ROOM);
        let labels = LINE_HEIGHT + if self.has_way_back { ARROW_OFFSET } else { 0.0 };
        Extent {
            top: -own.max(labels),
            bottom: radius,
        }
    }
}

impl Extent {
    fn lowered(self, distance: f64) -> Self {
        Self {
            top: self.top + distance,
            bottom: self.bottom + distance,
        }
    }
}
