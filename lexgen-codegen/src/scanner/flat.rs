//! Arranges states as the textbooks do: a loop around `match state`, whose arms give the next state.
//!
//! ```text
//! loop {
//!     state = match state {
//!         5 => match input.get(at) {
//!             Some(b'f') => 7,
//!             _ => return Scan(NAME, start, at),
//!         },
//!     };
//!     at += 1;
//! }
//! ```

use super::blocks::{self, Advance, Block, Node, Step};
use automata_core::collect_vec;

/// Beyond this many, the states are spread over several functions, because rustc's time for one
/// function grows much faster than its length.
const MAX_IN_ONE_FUNCTION: usize = 512;
const STATES_IN_A_PAGE: usize = 64;

const PAGE_PARAMETERS: &str = "input: &[u8],
    start: usize,
    partial: bool,
    (mut state, mut at): (u32, usize),
    resume: &mut Option<(u32, usize)>,";

struct Flat<'a> {
    blocks: &'a [Block],
    code: String,
}

/// The code of `blocks`, starting at `root`, which is one `match`.
pub(super) fn arrange(blocks: &[Block], root: Node) -> String {
    let (code, rest) = (String::new(), blocks::reachable(blocks, root));
    let mut flat = Flat { blocks, code };
    if rest.is_empty() {
        flat.block("", root, "");
        return flat.code;
    }
    flat.block("let mut state: u32 = ", root, ";\nat += 1;");
    if rest.len() > MAX_IN_ONE_FUNCTION {
        flat.pages(&collect_vec(rest.chunks(STATES_IN_A_PAGE)));
    } else {
        flat.states(&rest, "_ => return Scan::undecided(start),");
    }
    flat.code
}

impl Flat<'_> {
    fn line(&mut self, line: &str) {
        self.code.push_str(line);
        self.code.push('\n');
    }

    /// Writes a block as an expression for the next state. The loop itself moves on by one byte.
    fn block(&mut self, before: &str, node: Node, after: &str) {
        self.code += before;
        for step in &self.blocks[node.0].steps {
            match *step {
                Step::Code(ref code) => self.code += code,
                Step::Jump(advance, Node(state)) => self.line(&match advance {
                    Advance::NONE => format!("state = {state};\ncontinue;"),
                    Advance::Bytes(1) => state.to_string(),
                    _ => format!("at = {} - 1;\n{state}", advance.end()),
                }),
            }
        }
        self.code.pop();
        self.line(after);
    }

    fn states(&mut self, states: &[Node], last_arm: &str) {
        let reads_on = |step: &Step| matches!(step, Step::Jump(by, _) if *by != Advance::NONE);
        let has_value = |node: &Node| self.blocks[node.0].steps.iter().any(reads_on);
        // If no arm has a value, rustc would warn that the code after the `match` cannot be reached.
        let (before, after) = if states.iter().any(has_value) {
            ("loop {\nstate = match state {", "};\nat += 1;\n}")
        } else {
            ("loop {\nmatch state {", "}\n}")
        };
        self.line(before);
        for &node in states {
            let (block, state) = (&self.blocks[node.0], node.0);
            self.line(&block.comment);
            if block.is_one_match {
                self.block(&format!("{state} => "), node, ",");
            } else {
                self.block(&format!("{state} => {{\n"), node, "\n}");
            }
        }
        self.line(last_arm);
        self.line(after);
    }

    fn pages(&mut self, pages: &[&[Node]]) {
        self.line("let mut place = (state, at);");
        self.line("loop {\nlet mut resume = None;\nlet scan = match place.0 {");
        for (index, page) in pages.iter().enumerate() {
            let pattern = match pages.get(index + 1) {
                Some(next) => format!("{}..{}", page[0].0, next[0].0),
                None => "_".to_owned(),
            };
            self.line(&format!(
                "{pattern} => states_{index}(input, start, partial, place, &mut resume),"
            ));
        }
        self.line("};\nlet Some(next) = resume else { return scan };\nplace = next;\n}");
        for (index, page) in pages.iter().enumerate() {
            self.line(&format!(
                "#[inline(never)]\nfn states_{index}(\n{PAGE_PARAMETERS}\n) -> Scan {{"
            ));
            let hand_over = "// The state belongs to another function.
                _ => {\n*resume = Some((state, at));\nreturn Scan::undecided(start);\n}";
            self.states(page, hand_over);
            self.line("}");
        }
    }
}
