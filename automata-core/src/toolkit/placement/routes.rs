//! Chooses how far each arrow bends, and on which side its label stands.
//!
//! Each arrow in turn tries a few shapes, and takes the one that runs into the least: states first
//! of all, then labels, then other arrows.

use std::collections::HashSet;

use super::geometry::{Area, Point, cross, label_reach, state_reach};
use crate::toolkit::{Diagram, DiagramEdge};

/// In degrees to the left, as TikZ's `bend left` takes them.
const BENDS: [i32; 15] = [
    0, 18, -18, 10, -10, 24, -24, 32, -32, 42, -42, 55, -55, 70, -70,
];
/// An arc is checked as straight lines of about this length, so that no state fits between two ends.
const SEGMENT_LENGTH: f64 = 0.4;
const LOOP_LENGTH: f64 = 0.65;

// What each flaw costs, beside a cost of 1 for each centimetre of arrow.
pub(super) const THROUGH_STATE: f64 = 1000.0;
const ON_ARROW: f64 = 40.0;
const HIDDEN_LABEL: f64 = 15.0;
const CROSSING: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub(in crate::toolkit) enum Route {
    Loop(Side),
    Arc {
        /// One of [`BENDS`].
        bend: i32,
        /// The control point of a parabola of that shape.
        control: Point,
        label: Hand,
    },
}

/// A side of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::toolkit) enum Side {
    Above,
    Below,
    Right,
}

/// A side of an arrow, for one who travels along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::toolkit) enum Hand {
    Left,
    Right,
}

/// A route, with the room that it takes.
#[derive(Clone)]
struct Shape {
    route: Route,
    /// The part of the line that lies outside the states at its ends.
    line: Vec<Point>,
    middle: Point,
    label: Area,
    extent: Area,
    /// What it costs wherever the other arrows are.
    own_cost: f64,
}

pub(super) struct Router<'a> {
    diagram: &'a Diagram,
    style: Style,
    states: Vec<Area>,
    /// For each edge.
    shapes: Vec<Shape>,
}

impl<'a> Router<'a> {
    /// Starts with a guess that looks at no other arrow: only one to the next column is straight.
    pub(super) fn new(diagram: &'a Diagram, centers: &[Point], style: Style) -> Self {
        let states = diagram.nodes.iter().zip(centers);
        let states = states.map(|(node, &center)| Area {
            center,
            reach: state_reach(&node.label),
        });
        let mut router = Self {
            diagram,
            style,
            states: states.collect(),
            shapes: Vec::new(),
        };
        let pairs: HashSet<_> = diagram.edges.iter().map(|it| (it.from, it.to)).collect();
        let guess = |edge: &DiagramEdge| {
            if edge.from == edge.to {
                return router.loop_shape(edge, Side::Above);
            }
            let is_straight =
                centers[edge.from].x < centers[edge.to].x && !pairs.contains(&(edge.to, edge.from));
            router.arc_shape(edge, if is_straight { 0 } else { BENDS[1] }, Hand::Left)
        };
        router.shapes = diagram.edges.iter().map(guess).collect();
        router
    }

    /// Improves the routes, and gives the cost of the picture.
    pub(super) fn tidy(&mut self) -> f64 {
        const PASSES: usize = 3;
        let choices: Vec<Vec<Shape>> = self
            .diagram
            .edges
            .iter()
            .map(|it| self.choices(it))
            .collect();
        for _ in 0..PASSES {
            for (index, choices) in choices.iter().enumerate() {
                let mut least = f64::INFINITY;
                for choice in choices {
                    if choice.own_cost >= least {
                        continue;
                    }
                    let cost = self.cost(index, choice);
                    if cost < least {
                        (least, self.shapes[index]) = (cost, choice.clone());
                    }
                }
            }
        }
        self.shapes
            .iter()
            .enumerate()
            .map(|(index, shape)| self.cost(index, shape))
            .sum()
    }

    /// Points that a box around the picture must hold.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        let areas = self
            .shapes
            .iter()
            .map(|it| it.extent)
            .chain(self.states.iter().copied());
        areas.flat_map(|it| [it.center - it.reach, it.center + it.reach])
    }

    pub(super) fn into_routes(self) -> Vec<Route> {
        self.shapes.into_iter().map(|shape| shape.route).collect()
    }

    fn choices(&self, edge: &DiagramEdge) -> Vec<Shape> {
        let mut choices = Vec::new();
        if edge.from != edge.to {
            for bend in BENDS {
                choices
                    .extend([Hand::Left, Hand::Right].map(|hand| self.arc_shape(edge, bend, hand)));
            }
        } else if self.style == Style::Jflap {
            choices.push(self.loop_shape(edge, Side::Above));
        } else {
            choices.extend(
                [Side::Above, Side::Below, Side::Right].map(|it| self.loop_shape(edge, it)),
            );
        }
        for shape in &mut choices {
            for (node, &state) in self.states.iter().enumerate() {
                let is_end = node == edge.from || node == edge.to;
                if !is_end && shape.line.iter().any(|&point| state.contains(point, 0.12)) {
                    shape.own_cost += THROUGH_STATE;
                }
                // A round state leaves the corners of its box free.
                if shape.label.overlaps(Area {
                    reach: state.reach * 0.85,
                    ..state
                }) {
                    shape.own_cost += HIDDEN_LABEL;
                }
            }
        }
        choices
    }

    fn cost(&self, index: usize, shape: &Shape) -> f64 {
        let others = self
            .shapes
            .iter()
            .enumerate()
            .filter(|&(at, other)| at != index && other.extent.overlaps(shape.extent));
        shape.own_cost + others.map(|(_, other)| clash(shape, other)).sum::<f64>()
    }

    fn loop_shape(&self, edge: &DiagramEdge, side: Side) -> Shape {
        let state = self.states[edge.from];
        let reach = label_reach(&edge.label);
        let (outward, border, label_depth, own_cost) = match side {
            Side::Above => (Point::new(0.0, -1.0), state.reach.y, reach.y, 0.0),
            Side::Below => (Point::new(0.0, 1.0), state.reach.y, reach.y, 0.5),
            Side::Right => (Point::new(1.0, 0.0), state.reach.x, reach.x, 1.0),
        };
        let at = |out: f64, aside: f64| {
            state.center + outward * (border + out * LOOP_LENGTH) + outward.left() * aside
        };
        let middle = at(1.0, 0.0);
        let line = vec![
            at(0.0, 0.12),
            at(0.6, 0.2),
            middle,
            at(0.6, -0.2),
            at(0.0, -0.12),
        ];
        let label = Area {
            center: middle + outward * label_depth,
            reach,
        };
        Shape::new(Route::Loop(side), line, middle, label, own_cost)
    }

    fn arc_shape(&self, edge: &DiagramEdge, bend: i32, hand: Hand) -> Shape {
        let (from, to) = (self.states[edge.from], self.states[edge.to]);
        let chord = to.center - from.center;
        let left = chord.left() * (1.0 / chord.length());
        // This is how far TikZ's arc stands off its chord.
        let height = f64::from(bend).to_radians().sin() * (0.294 * chord.length() + 0.2);
        let along = |t: f64| from.center + chord * t + left * (4.0 * t * (1.0 - t) * height);
        let segments = ((chord.length() / SEGMENT_LENGTH) as usize).clamp(10, 60);
        let points = (0..=segments).map(|step| along(step as f64 / segments as f64));
        let line = points
            .filter(|&it| !from.contains(it, 0.0) && !to.contains(it, 0.0))
            .collect();

        // The label touches the middle with a side or a corner, as TikZ's `auto` has it.
        let outward = if hand == Hand::Left {
            left
        } else {
            left * -1.0
        };
        let reach = label_reach(&edge.label);
        let step = |part: f64| {
            if part.abs() < 0.05 {
                0.0
            } else {
                part.signum()
            }
        };
        let center = along(0.5) + Point::new(step(outward.x) * reach.x, step(outward.y) * reach.y);
        // A label is best outside its arc, and above a straight line.
        let is_best_side = if bend == 0 {
            outward.y <= 0.0
        } else {
            (bend > 0) == (hand == Hand::Left)
        };
        // A slight bend looks like a slip of the hand, so it is for squeezing past a state.
        let awkwardness = if bend.abs() == 10 {
            2.0
        } else {
            f64::from(bend.abs()) / 20.0
        };
        let own_cost = chord.length() + awkwardness + if is_best_side { 0.0 } else { 1.0 };
        let control = along(0.5) + left * height;
        let route = Route::Arc {
            bend,
            control,
            label: hand,
        };
        Shape::new(route, line, along(0.5), Area { center, reach }, own_cost)
    }
}

impl Shape {
    fn new(route: Route, line: Vec<Point>, middle: Point, label: Area, own_cost: f64) -> Self {
        let corners = [label.center - label.reach, label.center + label.reach];
        let mut extent = Area::around(line.iter().copied().chain(corners));
        extent.reach = extent.reach + Point::new(0.2, 0.2);
        Self {
            route,
            line,
            middle,
            label,
            extent,
            own_cost,
        }
    }

    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        self.line.windows(2).map(|ends| [ends[0], ends[1]])
    }

    fn hides_label_of(&self, other: &Self) -> bool {
        self.segments().any(|[a, b]| {
            [a, (a + b) * 0.5, b]
                .iter()
                .any(|&it| other.label.contains(it, 0.05))
        })
    }
}

/// What it costs to have both arrows in one picture.
fn clash(one: &Shape, other: &Shape) -> f64 {
    let flaws = [
        (ON_ARROW, (one.middle - other.middle).length() < 0.35),
        (HIDDEN_LABEL, one.label.overlaps(other.label)),
        (
            HIDDEN_LABEL,
            one.hides_label_of(other) || other.hides_label_of(one),
        ),
        (
            CROSSING,
            one.segments()
                .any(|a| other.segments().any(|b| cross(a, b))),
        ),
    ];
    flaws
        .iter()
        .filter(|(_, occurs)| *occurs)
        .map(|(cost, _)| cost)
        .sum()
}

/// The program that will draw the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::toolkit) enum Style {
    Tikz,
    /// It draws every loop above its state.
    Jflap,
}
