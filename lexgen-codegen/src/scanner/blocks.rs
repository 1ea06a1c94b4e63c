//! A scanner as blocks of code that jump to each other, before they are arranged as Rust.

use automata_core::CollectVec;

/// The number of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node(pub(super) usize);

/// A piece of code in which every path ends by jumping to another, or by returning.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub(super) steps: Vec<Step>,
    /// Where the block jumps, once for each jump in its code.
    pub(super) targets: Vec<Node>,
    /// A word for its label.
    pub(super) name: String,
    /// A line that says how it is reached; or empty.
    pub(super) comment: String,
    /// The lower this is, the more tokens pass through the block.
    pub(super) rank: usize,
    /// Whether the code is one `match` and nothing else.
    pub(super) is_one_match: bool,
}

#[derive(Clone)]
pub(super) enum Step {
    /// Whole lines, as `layout` expects them.
    Code(String),
    Jump(Advance, Node),
}

/// How far a jump moves `at`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Advance {
    Bytes(usize),
    /// Over the character there.
    Character,
    /// To the variable `end`.
    ToEnd,
}

impl Block {
    pub(super) fn line(&mut self, line: &str) {
        match self.steps.last_mut() {
            Some(Step::Code(code)) => {
                code.push_str(line);
                code.push('\n');
            }
            _ => self.steps.push(Step::Code(format!("{line}\n"))),
        }
    }

    pub(super) fn jump(&mut self, advance: Advance, node: Node) {
        self.steps.push(Step::Jump(advance, node));
        self.targets.push(node);
    }
}

impl Advance {
    pub(super) const NONE: Self = Self::Bytes(0);

    /// The new value of `at`.
    pub(super) fn end(self) -> String {
        match self {
            Self::NONE => "at".to_owned(),
            Self::Bytes(count) => format!("at + {count}"),
            Self::Character => "at + rt::width(input[at])".to_owned(),
            Self::ToEnd => "end".to_owned(),
        }
    }

    pub(super) fn statement(self) -> Option<String> {
        match self {
            Self::NONE => None,
            Self::Bytes(count) => Some(format!("at += {count};")),
            Self::Character => Some("at += rt::width(input[at]);".to_owned()),
            Self::ToEnd => Some("at = end;".to_owned()),
        }
    }
}

/// The nodes that `root` reaches, in order. Nothing jumps to `root` itself.
pub(super) fn reachable(blocks: &[Block], root: Node) -> Vec<Node> {
    let mut seen = vec![false; blocks.len()];
    let mut stack = blocks[root.0].targets.clone();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node.0], true) {
            stack.extend_from_slice(&blocks[node.0].targets);
        }
    }
    (0..blocks.len()).filter_map_vec(|index| seen[index].then_some(Node(index)))
}
