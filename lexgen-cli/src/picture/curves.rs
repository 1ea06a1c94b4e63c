//! Turns the route of an edge into a curve that passes behind no state.
//!
//! The direct curve from bend to bend looks best, and it is nearly always clear. But a column is as
//! wide as its widest state, so an edge that climbs away from a narrow state may run into a wide one.
//! Such an edge crosses every column of states level instead, and climbs only between the columns.
//! So do the edges beside it, which it would otherwise cross.

use std::collections::BTreeMap;
use std::fmt;

use automata_core::toolkit::{Diagram, DiagramEdge};

use super::geometry::{Pill, Point};
use super::layout::{self, LOOP_ROOM, Layout, Route};

/// How far beyond a column a level crossing goes on.
const CLEARANCE: f64 = 3.0;
/// A segment is tested against the states as this many straight pieces.
const PIECES: u32 = 24;

/// Cubic Bézier segments, each of which starts where the last one ended. It displays as an SVG path.
pub(super) struct Curve(Vec<[Point; 4]>);

/// A state or a copy, as a box that includes its loop.
struct Obstacle {
    center: Point,
    half_width: f64,
    top: f64,
    bottom: f64,
}

struct Column {
    x: f64,
    half_width: f64,
    /// From top to bottom.
    obstacles: Vec<Obstacle>,
}

struct Router {
    /// The columns of states, from left to right.
    columns: Vec<Column>,
}

/// An edge that is no loop.
struct Link<'a> {
    source: Pill,
    target: Pill,
    route: &'a Route,
    /// The state at its left end.
    left: usize,
}

/// The curve of each edge; `None` for a loop.
pub(super) fn of(diagram: &Diagram, layout: &Layout) -> Vec<Option<Curve>> {
    let router = Router::new(diagram, layout);
    let edges = diagram.edges.iter().zip(&layout.routes);
    let links =
        Vec::from_iter(edges.map(|(edge, route)| Some(Link::new(layout, edge, route.as_ref()?))));
    let mut is_crowded = vec![false; layout.states.len()];
    for link in links.iter().flatten() {
        let ends = [link.source.center, link.target.center];
        is_crowded[link.left] = is_crowded[link.left] || router.blocks(&link.direct(), ends);
    }
    let curve = |link: Link<'_>| {
        if is_crowded[link.left] {
            router.between_columns(&link)
        } else {
            link.direct()
        }
    };
    links.into_iter().map(|link| link.map(curve)).collect()
}

impl<'a> Link<'a> {
    fn new(layout: &Layout, edge: &DiagramEdge, route: &'a Route) -> Self {
        let source = layout.states[edge.from];
        let target = route.copy.unwrap_or(layout.states[edge.to]);
        let is_forward = source.center.x < target.center.x;
        Self {
            source,
            target,
            route,
            left: if is_forward { edge.from } else { edge.to },
        }
    }

    fn direct(&self) -> Curve {
        Curve::through(self.source, &self.stops(|_| None), self.target)
    }

    /// The bends, where the ends of a level stretch replace the bend in its middle. The label has
    /// such a stretch, and so has any bend for whose `x` the function gives half a length.
    fn stops(&self, reach: impl Fn(f64) -> Option<f64>) -> Vec<Point> {
        let Route { bends, label, .. } = self.route;
        let sense = (self.target.center.x - self.source.center.x).signum();
        let mut stops = Vec::new();
        for &bend in bends {
            let of_label = is_same_column(bend.x, label.x).then_some(self.route.reach);
            match reach(bend.x).or(of_label).filter(|&it| it > 0.0) {
                Some(reach) => stops.extend([-sense, sense].map(|it| bend.moved(it * reach, 0.0))),
                None => stops.push(bend),
            }
        }
        stops
    }
}

impl Router {
    fn new(diagram: &Diagram, layout: &Layout) -> Self {
        let states = layout.states.iter().copied();
        let copies = layout.routes.iter().flatten().filter_map(|it| it.copy);
        let pills = (states.zip(layout::loop_widths(diagram))).chain(copies.map(|it| (it, None)));
        let mut by_x = BTreeMap::<i64, Vec<Obstacle>>::new();
        for (pill, loop_width) in pills {
            let column = by_x.entry(pill.center.x.round() as i64).or_default();
            column.push(Obstacle {
                center: pill.center,
                half_width: pill.width.max(loop_width.unwrap_or(0.0)) / 2.0,
                top: pill.center.y - pill.height / 2.0 - loop_width.map_or(0.0, |_| LOOP_ROOM),
                bottom: pill.center.y + pill.height / 2.0,
            });
        }
        Self {
            columns: by_x.into_values().map(Column::new).collect(),
        }
    }

    /// The curve that climbs only between the columns of states.
    fn between_columns(&self, link: &Link<'_>) -> Curve {
        let Link { source, target, .. } = *link;
        let mut stops = link.stops(|x| self.reach_across(x));
        let first = *stops.first().unwrap_or(&target.center);
        let last = *stops.last().unwrap_or(&source.center);
        stops.insert(0, self.exit(source, first));
        stops.push(self.exit(target, last));
        Curve::through(source, &stops, target)
    }

    /// Half the length of a level crossing, if there is a column of states at `x`.
    fn reach_across(&self, x: f64) -> Option<f64> {
        let index = self.columns.partition_point(|it| it.x < x - 0.5);
        let column = self.columns.get(index)?;
        is_same_column(column.x, x).then_some(column.half_width + CLEARANCE)
    }

    /// Where an edge from `pill` to `other` leaves the column of `pill`.
    fn exit(&self, pill: Pill, other: Point) -> Point {
        let reach = self.reach_across(pill.center.x).unwrap_or(pill.width / 2.0);
        let leeway = pill.height / 4.0;
        pill.center.moved(
            (other.x - pill.center.x).signum() * reach,
            (other.y - pill.center.y).clamp(-leeway, leeway),
        )
    }

    /// Whether `curve` meets an obstacle other than those whose centres are its `ends`.
    fn blocks(&self, curve: &Curve, ends: [Point; 2]) -> bool {
        let points = curve.points();
        points.windows(2).any(|piece| {
            let (left, right) = (piece[0].x.min(piece[1].x), piece[0].x.max(piece[1].x));
            let (top, bottom) = (piece[0].y.min(piece[1].y), piece[0].y.max(piece[1].y));
            let passed = (self.columns).partition_point(|it| it.x + it.half_width < left);
            let columns = self.columns[passed..].iter();
            columns
                .take_while(|it| it.x - it.half_width <= right)
                .flat_map(|column| column.between(top, bottom))
                .filter(|it| !ends.contains(&it.center))
                .any(|it| {
                    left <= it.center.x + it.half_width && it.center.x - it.half_width <= right
                })
        })
    }
}

fn is_same_column(x: f64, other: f64) -> bool {
    (x - other).abs() < 0.5
}

impl Column {
    fn new(mut obstacles: Vec<Obstacle>) -> Self {
        obstacles.sort_by(|a, b| a.top.total_cmp(&b.top));
        Self {
            x: obstacles[0].center.x,
            half_width: obstacles.iter().map(|it| it.half_width).fold(0.0, f64::max),
            obstacles,
        }
    }

    /// The obstacles that take up some height from `top` to `bottom`.
    fn between(&self, top: f64, bottom: f64) -> impl Iterator<Item = &Obstacle> {
        let above = self.obstacles.partition_point(|it| it.bottom < top);
        let rest = self.obstacles[above..].iter();
        rest.take_while(move |it| it.top <= bottom)
    }
}

impl Curve {
    /// A curve from the edge of `source` to that of `target`, which is level at each of `stops`.
    fn through(source: Pill, stops: &[Point], target: Pill) -> Self {
        let (mut from, mut leaving) = source.port(*stops.first().unwrap_or(&target.center));
        let (end, outward) = target.port(*stops.last().unwrap_or(&source.center));
        let level = Point {
            x: (target.center.x - source.center.x).signum(),
            y: 0.0,
        };
        let inward = Point {
            x: -outward.x,
            y: -outward.y,
        };
        let mut segments = Vec::new();
        for (to, arriving) in stops.iter().map(|&it| (it, level)).chain([(end, inward)]) {
            let pull = (to.x - from.x).abs() * 0.42;
            segments.push([
                from,
                from.moved(leaving.x * pull, leaving.y * pull),
                to.moved(-arriving.x * pull, -arriving.y * pull),
                to,
            ]);
            from = to;
            leaving = arriving;
        }
        Self(segments)
    }

    /// Points along the curve, in order.
    fn points(&self) -> Vec<Point> {
        let mut points = Vec::new();
        for segment in &self.0 {
            if segment.iter().all(|it| it.y == segment[0].y) {
                points.extend([segment[0], segment[3]]);
                continue;
            }
            for step in 0..=PIECES {
                let t = f64::from(step) / f64::from(PIECES);
                let u = 1.0 - t;
                let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
                let add = |sum: Point, (it, weight): (&Point, f64)| {
                    sum.moved(it.x * weight, it.y * weight)
                };
                points.push(segment.iter().zip(weights).fold(Point::default(), add));
            }
        }
        points
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "M{}", self.0[0][0])?;
        for segment @ [from, first, second, to] in &self.0 {
            // Most segments are level, and a page has tens of thousands of them.
            if segment.iter().all(|it| it.y == from.y) {
                write!(f, "L{to}")?;
            } else {
                write!(f, "C{first} {second} {to}")?;
            }
        }
        Ok(())
    }
}
