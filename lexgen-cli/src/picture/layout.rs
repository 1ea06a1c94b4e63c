//! Where the states and the labels of a diagram stand.
//!
//! A layout goes from left to right in columns. Columns of states alternate with columns of labels,
//! and everything in a column is centred on the same `x`.

use std::collections::HashMap;

use automata_core::toolkit::Diagram;

use super::geometry::{LINE_HEIGHT, Pill, Point, text_width};

pub(super) const STATE_HEIGHT: f64 = 36.0;
pub(super) const COPY_HEIGHT: f64 = 18.0;
pub(super) const LOOP_HEIGHT: f64 = 22.0;
/// The height that a loop and its label take above their state.
pub(super) const LOOP_ROOM: f64 = LOOP_HEIGHT + LINE_HEIGHT - 4.0;
pub(super) const ENTRY_LENGTH: f64 = 26.0;
pub(super) const MARGIN: f64 = 12.0;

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

/// By state, the width of its loop's label if it has a loop.
pub(super) fn loop_widths(diagram: &Diagram) -> Vec<Option<f64>> {
    let mut widths = vec![None; diagram.nodes.len()];
    for edge in diagram.edges.iter().filter(|edge| edge.from == edge.to) {
        widths[edge.from] = Some(text_width(&edge.label));
    }
    widths
}

/// The width that the arrows into the starts and their labels take on the left.
pub(super) fn indent(diagram: &Diagram) -> f64 {
    let entries = diagram.nodes.iter().filter_map(|it| it.entry.as_deref());
    entries
        .map(|entry| ENTRY_LENGTH + text_width(entry))
        .fold(0.0, f64::max)
}

/// The least [`Route::reach`] for an edge with this label.
pub(super) fn reach(label: &str) -> f64 {
    (text_width(label) / 2.0 - 6.0).max(0.0)
}
