//! Draws a state diagram as SVG: choose the arrows, lay them out, and write the picture.

mod curves;
mod geometry;
mod layered;
mod layout;
mod plan;
mod svg;
mod tree;

use automata_core::toolkit::Diagram;

use layout::Layout;
use plan::Arrow;
use svg::Paint;
pub(crate) use svg::escape;

/// Past these, nobody could read the picture.
const MAX_STATES: usize = 1000;
const MAX_EDGES: usize = 2500;
/// The most states and edges together that dagre lays out in one picture. It was tuned on the
/// chain of `lexgen fa minimize 'a{250}' --format svg`, which should take well under a second.
const MAX_LAYERED: usize = 500;
/// The same for all the small pictures of a report page together.
const MAX_LAYERED_IN_PAGE: usize = 3000;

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
    let layout = in_layers(diagram).unwrap_or_else(|| tree::place(diagram, &plan::tree(diagram)));
    Ok(svg::write(diagram, &layout, &Paint::COLOURS))
}

/// As [`svg()`], for a lexer's DFA. That is nearly a tree, and drawn as one it has no crossing.
pub(crate) fn lexer_svg(diagram: &Diagram) -> Result<String, TooLarge> {
    if diagram.nodes.len() <= plan::SMALL {
        return svg(diagram);
    }
    check_size(diagram)?;
    let layout = tree::place(diagram, &plan::tree(diagram));
    Ok(svg::write(diagram, &layout, &Paint::COLOURS))
}

/// Draws the pictures of one report page. There may be thousands, so only the first of those that
/// are no trees get dagre's slower layout.
#[derive(Default)]
pub(crate) struct PagePictures {
    /// The states and edges that dagre has been given.
    layered: usize,
}

impl PagePictures {
    /// As [`lexer_svg`], without colours. The page's style sheet has them, which halves the size.
    pub(crate) fn svg(&mut self, diagram: &Diagram) -> String {
        let arrows = plan::tree(diagram);
        let mut layout = None;
        let is_small = diagram.nodes.len() <= plan::SMALL;
        if is_small && arrows.contains(&Arrow::Shortcut) && self.layered < MAX_LAYERED_IN_PAGE {
            self.layered += size(diagram);
            layout = in_layers(diagram);
        }
        let mut layout = layout.unwrap_or_else(|| tree::place(diagram, &arrows));
        layout.align_stretches();
        svg::write(diagram, &layout, &Paint::NONE)
    }
}

/// Whether a diagram of this size may be drawn.
pub(crate) fn fits(states: usize, edges: usize) -> bool {
    states <= MAX_STATES && edges <= MAX_EDGES
}

/// dagre's layout, unless it would take too long.
fn in_layers(diagram: &Diagram) -> Option<Layout> {
    let arrows = plan::layered(diagram).filter(|_| size(diagram) <= MAX_LAYERED)?;
    Some(layered::place(diagram, &arrows))
}

fn size(diagram: &Diagram) -> usize {
    diagram.nodes.len() + diagram.edges.len()
}

fn check_size(diagram: &Diagram) -> Result<(), TooLarge> {
    let states = diagram.nodes.len();
    let edges = diagram.edges.len();
    if !fits(states, edges) {
        return Err(TooLarge { states, edges });
    }
    Ok(())
}
