//! Draws a state diagram as SVG: choose the arrows, lay them out, and write the picture.

mod geometry;
mod layout;
mod plan;
mod svg;

use automata_core::toolkit::Diagram;

use svg::Paint;
pub(crate) use svg::escape;

/// Past these, layout takes too long and nobody could read the picture.
pub(crate) const MAX_STATES: usize = 1000;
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
    check_size(diagram)?;
    let layout = layout::place(diagram, &plan::arrows(diagram, plan::HUB));
    Ok(svg::write(diagram, &layout, &Paint::COLOURS))
}

/// As [`svg()`], for a lexer's DFA.
pub(crate) fn lexer_svg(diagram: &Diagram) -> Result<String, TooLarge> {
    if diagram.nodes.len() <= plan::SMALL {
        return svg(diagram);
    }
    as_tree(diagram, &Paint::COLOURS)
}

/// As [`lexer_svg`], for the report page. Its style sheet does the painting, which halves the size.
pub(crate) fn svg_for_page(diagram: &Diagram) -> Result<String, TooLarge> {
    as_tree(diagram, &Paint::NONE)
}

/// A lexer's DFA is nearly a tree, and drawn as one it has hardly a crossing.
fn as_tree(diagram: &Diagram, paint: &Paint) -> Result<String, TooLarge> {
    check_size(diagram)?;
    let by_dagre = || layout::place(diagram, &plan::arrows(diagram, plan::HUB_IN_TREE));
    let mut layout = layout::chain(diagram).unwrap_or_else(by_dagre);
    layout.align_stretches();
    Ok(svg::write(diagram, &layout, paint))
}

fn check_size(diagram: &Diagram) -> Result<(), TooLarge> {
    let (states, edges) = (diagram.nodes.len(), diagram.edges.len());
    if states > MAX_STATES || edges > MAX_EDGES {
        return Err(TooLarge { states, edges });
    }
    Ok(())
}
