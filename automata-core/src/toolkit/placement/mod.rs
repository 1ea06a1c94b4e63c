//! Lays out a diagram as books draw it: states in columns from left to right, and each arrow one
//! straight line or one arc. TikZ and JFLAP can draw no other kind that stays easy to edit.
//!
//! There are several ways to choose the columns. A small diagram is laid out in each, and the
//! tidiest picture wins. Lengths are in centimetres, and y grows downward.

mod columns;
mod geometry;
mod routes;

use super::Diagram;
use columns::Ranking;
pub(super) use geometry::Point;
pub(super) use routes::Style;
pub(super) use routes::{Hand, Route, Side};

/// Comparing each arrow with all the others takes quadratic time, so larger diagrams go without.
const MAX_TIDIED: usize = 120;

#[derive(Debug)]
pub(super) struct Placement {
    /// For each node.
    pub(super) centers: Vec<Point>,
    /// For each edge.
    pub(super) routes: Vec<Route>,
    /// The corners of a box around the states and the arrows.
    pub(super) least: Point,
    pub(super) greatest: Point,
}

pub(super) fn place(diagram: &Diagram, style: Style) -> Placement {
    let is_small = diagram.edges.len().max(diagram.nodes.len()) <= MAX_TIDIED;
    let attempt = |ranking| {
        let centers = columns::centers(diagram, ranking);
        let mut router = routes::Router::new(diagram, &centers, style);
        let untidiness = if is_small { router.tidy() } else { 0.0 };
        let (least, greatest) = geometry::bounds(centers.iter().copied().chain(router.points()));
        let routes = router.into_routes();
        (
            untidiness,
            Placement {
                centers,
                routes,
                least,
                greatest,
            },
        )
    };
    let mut best = attempt(Ranking::Shortest);
    if !is_small {
        return best.1;
    }
    // An NFA with ε-moves is made of pieces, and seeing them in order is worth some long arrows.
    let has_pieces = diagram.edges.iter().any(|edge| edge.label == "ε");
    let allowance = if has_pieces { 3.0 } else { 1.0 };
    let in_order = attempt(Ranking::Longest);
    if in_order.0 <= allowance * best.0 {
        best = in_order;
    }
    let in_a_row = (best.0 >= routes::THROUGH_STATE).then(|| attempt(Ranking::Row));
    in_a_row.filter(|row| row.0 < best.0).unwrap_or(best).1
}
