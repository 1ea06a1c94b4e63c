//! Draws a state diagram as SVG: choose the arrows, lay them out, and write the picture.

mod geometry;
mod layout;
mod plan;
mod svg;

use automata_core::toolkit::Diagram;

/// Past these, layout takes too long and nobody could read the picture.
const MAX_STATES: usize = 1000;
const MAX_EDGES: usize = 2500;

#[derive(Debug, thiserror::Error)]
#[error(
    "{states} states and {edges} edges are too many to draw: the limits are {MAX_STATES} and \
     {MAX_EDGES}\n  = help: `--format dot` has no limit"
)]
pub(crate) struct TooLarge {
    states: usize,
    edges: usize,
}

/// A picture of `diagram`. Node `n` is the group with `data-state="n"`, and an edge from `m` to `n`
/// is the group with `data-edge="m-n"`.
pub(crate) fn svg(diagram: &Diagram) -> Result<String, TooLarge> {
    let (states, edges) = (diagram.nodes.len(), diagram.edges.len());
    if states > MAX_STATES || edges > MAX_EDGES {
        return Err(TooLarge { states, edges });
    }
    let arrows = plan::arrows(diagram);
    Ok(svg::write(diagram, &layout::place(diagram, &arrows)))
}

/// Text for HTML or SVG, in an element or in a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
