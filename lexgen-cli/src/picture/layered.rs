//! Lays out a small diagram with dagre, which draws every state once and avoids crossings.
//!
//! Its time grows with the square of the diagram's size.

use automata_core::toolkit::Diagram;
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, Ranker};

use super::geometry::{LINE_HEIGHT, Pill, Point, text_width};
use super::layout::{self, COPY_HEIGHT, LOOP_ROOM, Layout, MARGIN, Route, STATE_HEIGHT};
use super::plan::Arrow;

/// The best ranking takes quadratic time, so past this many edges a quick one does.
const MAX_EDGES_RANKED_WELL: usize = 150;
/// dagre recurses along paths.
const STACK_SIZE: usize = 256 << 20;

pub(super) fn place(diagram: &Diagram, arrows: &[Arrow]) -> Layout {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
        match thread.spawn_scoped(scope, || place_here(diagram, arrows)) {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => place_here(diagram, arrows),
        }
    })
}

fn place_here(diagram: &Diagram, arrows: &[Arrow]) -> Layout {
    let mut canvas = Canvas::new(diagram, arrows);
    let quickly = diagram.edges.len() > MAX_EDGES_RANKED_WELL;
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 14.0,
        edgesep: 10.0,
        ranksep: 52.0,
        marginx: MARGIN,
        marginy: MARGIN,
        ranker: if quickly {
            Ranker::TightTree
        } else {
            Ranker::NetworkSimplex
        },
        tie_keep_first: true,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut canvas.graph, Some(options));
    canvas.read(diagram, arrows)
}

/// The graph that dagre lays out. Its nodes are the states, and then the copies.
struct Canvas {
    graph: Graph<NodeLabel, EdgeLabel>,
    pills: Vec<Pill>,
    /// The left and the right node of each edge.
    ends: Vec<(usize, usize)>,
}

impl Canvas {
    fn new(diagram: &Diagram, arrows: &[Arrow]) -> Self {
        let options = GraphOptions {
            directed: true,
            multigraph: true,
            compound: true,
        };
        let mut canvas = Self {
            graph: Graph::with_options(options),
            pills: Vec::new(),
            ends: Vec::new(),
        };
        for (node, loop_width) in diagram.nodes.iter().zip(layout::loop_widths(diagram)) {
            // A state is in the middle of its box, so its loop takes room on both sides.
            let pill = Pill::around(&node.label, STATE_HEIGHT);
            let room = loop_width.map_or(0.0, |_| 2.0 * LOOP_ROOM);
            canvas.add_node(
                pill,
                pill.width.max(loop_width.unwrap_or(0.0)),
                pill.height + room,
            );
        }
        for (index, (edge, arrow)) in diagram.edges.iter().zip(arrows).enumerate() {
            let (left, right) = match arrow {
                Arrow::Loop | Arrow::Forward => (edge.from, edge.to),
                Arrow::Backward => (edge.to, edge.from),
                Arrow::Shortcut => {
                    let pill = Pill::around(&diagram.nodes[edge.to].label, COPY_HEIGHT);
                    (edge.from, canvas.add_node(pill, pill.width, pill.height))
                }
            };
            canvas.ends.push((left, right));
            if *arrow != Arrow::Loop {
                let label = EdgeLabel {
                    width: text_width(&edge.label),
                    height: LINE_HEIGHT,
                    labelpos: LabelPos::Center,
                    ..EdgeLabel::default()
                };
                canvas
                    .graph
                    .set_edge(key(left), key(right), Some(label), Some(&key(index)));
            }
        }
        canvas
    }

    fn add_node(&mut self, pill: Pill, width: f64, height: f64) -> usize {
        let label = NodeLabel {
            width,
            height,
            ..NodeLabel::default()
        };
        self.graph.set_node(key(self.pills.len()), Some(label));
        self.pills.push(pill);
        self.pills.len() - 1
    }

    fn read(mut self, diagram: &Diagram, arrows: &[Arrow]) -> Layout {
        let indent = layout::indent(diagram);
        let point = |x: Option<f64>, y: Option<f64>| Point {
            x: x.unwrap_or(0.0) + indent,
            y: y.unwrap_or(0.0),
        };
        let mut size = Point::default();
        let mut cover = |corner: Point| {
            size = Point {
                x: size.x.max(corner.x + MARGIN),
                y: size.y.max(corner.y + MARGIN),
            };
        };
        for (index, pill) in self.pills.iter_mut().enumerate() {
            if let Some(node) = self.graph.node(&key(index)) {
                pill.center = point(node.x, node.y);
                cover(pill.center.moved(node.width / 2.0, pill.height / 2.0));
            }
        }
        let mut route = |index: usize| {
            let (left, right) = self.ends[index];
            let edge = self
                .graph
                .edge(&key(left), &key(right), Some(&key(index)))?;
            let inner = edge.points.get(1..edge.points.len().checked_sub(1)?)?;
            let mut bends: Vec<Point> = inner
                .iter()
                .map(|it| point(Some(it.x), Some(it.y)))
                .collect();
            bends.iter().for_each(|&bend| cover(bend));
            if arrows[index] == Arrow::Backward {
                bends.reverse();
            }
            let copy = (arrows[index] == Arrow::Shortcut).then(|| self.pills[right]);
            Some(Route {
                bends,
                label: point(edge.x, edge.y),
                reach: layout::reach(&diagram.edges[index].label),
                copy,
            })
        };
        let routes = (0..arrows.len()).map(&mut route).collect();
        self.pills.truncate(diagram.nodes.len());
        Layout {
            size,
            states: self.pills,
            routes,
        }
    }
}

/// dagre goes through names in their order as text.
fn key(index: usize) -> String {
    format!("{index:05}")
}
