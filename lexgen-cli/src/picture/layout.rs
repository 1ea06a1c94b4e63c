//! Places the states and routes the edges, with dagre's layered layout.

use std::collections::HashMap;

use automata_core::toolkit::Diagram;
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, Ranker};

use super::geometry::{LINE_HEIGHT, Pill, Point, text_width};
use super::plan::Arrow;

const STATE_HEIGHT: f64 = 36.0;
const COPY_HEIGHT: f64 = 18.0;
pub(super) const LOOP_HEIGHT: f64 = 22.0;
pub(super) const ENTRY_LENGTH: f64 = 26.0;
const MARGIN: f64 = 12.0;
/// The best ranking takes quadratic time, so past this many edges a quick one does.
const MAX_EDGES_RANKED_WELL: usize = 150;
/// dagre recurses along paths.
const STACK_SIZE: usize = 256 << 20;

pub(super) struct Layout {
    pub(super) size: Point,
    pub(super) states: Vec<Pill>,
    /// For each edge; `None` for a loop.
    pub(super) routes: Vec<Option<Route>>,
}

pub(super) struct Route {
    /// The places that it passes horizontally, from the source on.
    pub(super) bends: Vec<Point>,
    /// The middle of the stretch that its label stands on.
    pub(super) label: Point,
    /// Half the length of that stretch, which is level, so that the line crosses no text.
    pub(super) reach: f64,
    /// The copy of its target where a shortcut ends.
    pub(super) copy: Option<Pill>,
}

impl Layout {
    /// Makes each level stretch as long as the longest in its column. The edges that fan out of a
    /// state then do their climbing before the column, and cross none of its labels.
    pub(super) fn align_stretches(&mut self) {
        let column = |route: &Route| route.label.x.round() as i64;
        let mut longest = HashMap::new();
        for route in self.routes.iter().flatten() {
            let reach = longest.entry(column(route)).or_insert(0.0);
            *reach = route.reach.max(*reach);
        }
        for route in self.routes.iter_mut().flatten() {
            route.reach = longest[&column(route)];
        }
    }
}

/// The layout of a diagram in which each state leads only to the next. A page has one such for each
/// keyword, and dagre takes long over hundreds.
pub(super) fn chain(diagram: &Diagram) -> Option<Layout> {
    const GAP: f64 = 16.0;
    let (first, others) = diagram.nodes.split_first()?;
    let mut edges = diagram.edges.iter().enumerate();
    let is_chain = diagram.edges.len() == others.len()
        && edges.all(|(index, edge)| (edge.from, edge.to) == (index, index + 1))
        && others.iter().all(|node| node.entry.is_none());
    if !is_chain {
        return None;
    }
    let mut right = MARGIN + ENTRY_LENGTH + text_width(first.entry.as_deref().unwrap_or_default());
    let mut take = |width: f64| {
        right += width;
        Point {
            x: right - width / 2.0,
            y: MARGIN + STATE_HEIGHT / 2.0,
        }
    };
    let (mut states, mut routes) = (Vec::new(), Vec::new());
    for (index, node) in diagram.nodes.iter().enumerate() {
        let pill = Pill::around(&node.label, STATE_HEIGHT);
        states.push(Pill {
            center: take(pill.width),
            ..pill
        });
        if let Some(edge) = diagram.edges.get(index) {
            let label = take(text_width(&edge.label) + 2.0 * GAP);
            routes.push(Some(Route {
                bends: Vec::new(),
                label,
                reach: 0.0,
                copy: None,
            }));
        }
    }
    let size = Point {
        x: right + MARGIN,
        y: STATE_HEIGHT + 2.0 * MARGIN,
    };
    Some(Layout {
        size,
        states,
        routes,
    })
}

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
        let mut loops = vec![None; diagram.nodes.len()];
        for edge in diagram.edges.iter().filter(|edge| edge.from == edge.to) {
            loops[edge.from] = Some(text_width(&edge.label));
        }
        for (node, loop_width) in diagram.nodes.iter().zip(loops) {
            // A state is in the middle of its box, so its loop takes room on both sides.
            let pill = Pill::around(&node.label, STATE_HEIGHT);
            let room = loop_width.map_or(0.0, |_| 2.0 * (LOOP_HEIGHT + LINE_HEIGHT - 4.0));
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
        let entries = diagram
            .nodes
            .iter()
            .filter_map(|node| node.entry.as_deref());
        let indent = entries
            .map(|entry| ENTRY_LENGTH + text_width(entry))
            .fold(0.0, f64::max);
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
                reach: (text_width(&diagram.edges[index].label) / 2.0 - 6.0).max(0.0),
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
