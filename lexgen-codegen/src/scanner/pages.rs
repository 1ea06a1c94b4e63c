//! Spreads a large `match state` over several functions, because rustc's time for one function
//! grows much faster than its length.

use std::fmt::Write;

use super::flow::{self, Flow, Node, Nodes};

pub(super) const MAX_IN_ONE_FUNCTION: usize = 512;
const PAGE_LEN: usize = 64;

const PARAMETERS: &str = "input: &[u8], start: usize, \
                          partial: bool, (mut state, mut at): (u32, usize), \
                          resume: &mut Option<(u32, usize)>";

/// How a function hands over a state that belongs to another.
const LEAVE: &str = "{ *resume = Some((state, at)); return rt::Scan::undecided(start); }";

/// The code for nodes `0..count`, starting at `root`, to which nothing jumps.
pub(super) fn structure(nodes: &dyn Nodes, count: usize, root: Node) -> String {
    let mut rest = flow::reachable(nodes, count, root);
    rest.retain(|&node| node != root);
    let pages: Vec<&[Node]> = rest.chunks(PAGE_LEN).collect();

    let mut flow = Flow::with_gotos(nodes, count, |to| format!("break 'first {};", to.0));
    flow.code += "let state: u32 = 'first: {";
    nodes.write(root, &mut flow);
    let mut code = flow.code;
    code += "}; let mut place = (state, at); \
             loop { let mut resume = None; let scan = match place.0 {";
    for (index, page) in pages.iter().enumerate() {
        let pattern = match pages.get(index + 1) {
            Some(next) => format!("{}..{}", page[0].0, next[0].0),
            None => "_".to_owned(),
        };
        let _ = write!(
            code,
            "{pattern} => states_{index}(input, start, partial, place, &mut resume),"
        );
    }
    code += "}; let Some(next) = resume else { return scan; }; place = next; }";

    let mut flow = Flow::with_gotos(nodes, count, |to| format!("state = {}; continue;", to.0));
    for (index, page) in pages.iter().enumerate() {
        let _ = write!(
            flow.code,
            "#[inline(never)] fn states_{index}({PARAMETERS}) -> rt::Scan {{ loop {{ match state {{"
        );
        for &node in *page {
            let _ = write!(flow.code, "{} => {{", node.0);
            nodes.write(node, &mut flow);
            flow.code += "}";
        }
        let _ = write!(flow.code, "_ => {LEAVE} }} }} }}");
    }
    flow.code + &code
}
