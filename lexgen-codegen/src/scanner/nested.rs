//! Arranges states one inside the other, with labels and loops, since Rust has no `goto`.
//!
//! A node that one place jumps to is written in that place. Other nodes follow a labelled block that
//! their predecessors break out of. A cycle becomes a loop, and only a cycle with several ways in
//! needs a `match state`.

use std::fmt::Write;

use automata_core::{CollectVec, PushAll, collect_vec, order};

use super::blocks::{self, Block, Node, Step};

/// The most blocks that stand one inside the other. Past that, unlikely ones share a `match state`.
const MAX_BLOCKS: usize = 40;

#[derive(Clone)]
enum Jump {
    Inline(Part),
    /// The statement that gets there.
    Goto(String),
}

/// A node on no cycle, or a set of nodes that is written as one loop.
#[derive(Clone, Default)]
struct Part {
    nodes: Vec<Node>,
    /// The nodes to which the loop's head dispatches; empty if there is no loop.
    heads: Vec<Node>,
}

struct Flow<'a> {
    code: String,
    blocks: &'a [Block],
    jumps: Vec<Option<Jump>>,
    /// Whether the code needs `let mut state`.
    uses_state: bool,
}

/// The code of `blocks`, starting at `root`, to which nothing jumps.
pub(super) fn arrange(blocks: &[Block], root: Node) -> String {
    let mut flow = Flow {
        code: String::new(),
        blocks,
        jumps: vec![None; blocks.len()],
        uses_state: false,
    };
    let parts = flow.parts(&[root], &blocks::reachable(blocks, root));
    flow.joins(&[root], parts, &|flow| flow.write(root));
    if flow.uses_state {
        format!("let mut state: u32;\n{}", flow.code)
    } else {
        flow.code
    }
}

impl Flow<'_> {
    fn write(&mut self, node: Node) {
        let block = &self.blocks[node.0];
        if !block.comment.is_empty() {
            let _ = writeln!(self.code, "{}", block.comment);
        }
        for step in &block.steps {
            match *step {
                Step::Code(ref code) => self.code += code,
                Step::Jump(advance, node) => {
                    if let Some(statement) = advance.statement() {
                        self.code += &(statement + "\n");
                    }
                    match self.jumps[node.0].clone() {
                        Some(Jump::Inline(part)) => self.part(&part),
                        Some(Jump::Goto(statement)) => self.code += &(statement + "\n"),
                        None => unreachable!("{node:?} is no target of the node that jumps to it"),
                    }
                }
            }
        }
    }

    /// Writes `first`, which is the code of `heads`, and then `parts`.
    fn joins(&mut self, heads: &[Node], parts: Vec<Part>, first: &dyn Fn(&mut Self)) {
        let jumps_in = self.jumps_into(heads, &parts);
        let mut joins = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            if jumps_in[index] == 1 && part.heads.len() <= 1 {
                let entry = *part.heads.first().unwrap_or(&part.nodes[0]);
                self.jumps[entry.0] = Some(Jump::Inline(part));
            } else {
                let label = format!("'to_{}", self.label(&part));
                self.route(&part, &format!("break {label};"));
                joins.push((label, part));
            }
        }
        for (label, _) in joins.iter().rev() {
            let _ = writeln!(self.code, "{label}: {{");
        }
        first(self);
        for (_, part) in &joins {
            self.code += "}\n";
            self.part(part);
        }
    }

    fn part(&mut self, part: &Part) {
        if part.heads.is_empty() {
            return self.write(part.nodes[0]);
        }
        let label = format!("'{}", self.label(part));
        self.route(part, &format!("continue {label};"));
        let _ = writeln!(self.code, "{label}: loop {{");
        let rest: Vec<Node> = part
            .nodes
            .iter()
            .copied()
            .filter_vec(|node| part.heads.binary_search(node).is_err());
        let parts = self.parts(&part.heads, &rest);
        self.joins(&part.heads, parts, &|flow| match &part.heads[..] {
            [head] => flow.write(*head),
            heads => {
                flow.code += "match state {\n";
                for (index, &head) in heads.iter().enumerate() {
                    let pattern = if index + 1 == heads.len() {
                        "_".to_owned()
                    } else {
                        head.0.to_string()
                    };
                    let _ = writeln!(flow.code, "{pattern} => {{");
                    flow.write(head);
                    flow.code += "}\n";
                }
                flow.code += "}\n";
            }
        });
        self.code += "}\n";
    }

    /// Makes `statement` the way to get to each entry of `part`.
    fn route(&mut self, part: &Part, statement: &str) {
        match &part.heads[..] {
            [] => self.jumps[part.nodes[0].0] = Some(Jump::Goto(statement.to_owned())),
            [head] => self.jumps[head.0] = Some(Jump::Goto(statement.to_owned())),
            heads => {
                self.uses_state = true;
                for head in heads {
                    self.jumps[head.0] =
                        Some(Jump::Goto(format!("state = {};\n{statement}", head.0)));
                }
            }
        }
    }

    /// A name that no loop around or inside the part has.
    fn label(&self, part: &Part) -> String {
        let node = *part.heads.first().unwrap_or(&part.nodes[0]);
        let name = if part.heads.len() > 1 {
            "states".to_owned()
        } else {
            self.blocks[node.0].name.clone()
        };
        format!("{name}_{}", node.0)
    }

    /// For each part, how many jumps lead into it from `heads` and the other parts.
    fn jumps_into(&self, heads: &[Node], parts: &[Part]) -> Vec<usize> {
        let part_of = self.part_of(parts);
        let mut counts = vec![0; parts.len()];
        let mut sources = heads.to_vec();
        for part in parts {
            sources.extend_from_slice(&part.nodes);
        }
        for source in &sources {
            for target in &self.blocks[source.0].targets {
                if let Some(part) =
                    part_of[target.0].filter(|&part| Some(part) != part_of[source.0])
                {
                    counts[part] += 1;
                }
            }
        }
        counts
    }

    fn part_of(&self, parts: &[Part]) -> Vec<Option<usize>> {
        let mut part_of = vec![None; self.jumps.len()];
        for (index, part) in parts.iter().enumerate() {
            for node in &part.nodes {
                part_of[node.0] = Some(index);
            }
        }
        part_of
    }

    /// Splits `rest` into parts, each after all those that jump to it.
    fn parts(&self, heads: &[Node], rest: &[Node]) -> Vec<Part> {
        let components = components(self.blocks, rest);
        let mut parts: Vec<Part> = components.into_iter().map_vec(|nodes| Part {
            nodes,
            heads: Vec::new(),
        });
        let part_of = self.part_of(&parts);
        let mut jumps_in = vec![0_usize; self.jumps.len()];
        let mut sources = vec![None; parts.len()];
        for &source in heads.iter().chain(rest) {
            for &target in &self.blocks[source.0].targets {
                jumps_in[target.0] += 1;
                let Some(index) = part_of[target.0].filter(|&part| Some(part) != part_of[source.0])
                else {
                    continue;
                };
                sources[index] = part_of[source.0];
                let part = &mut parts[index];
                let is_cycle =
                    part.nodes.len() > 1 || self.blocks[target.0].targets.contains(&target);
                if let (true, Err(place)) = (is_cycle, part.heads.binary_search(&target)) {
                    part.heads.insert(place, target);
                }
            }
        }
        let counts = self.jumps_into(heads, &parts);
        let mut joins = (0..parts.len()).filter_vec(|&index| counts[index] > 1);
        if joins.len() <= MAX_BLOCKS {
            return parts;
        }

        // The likeliest joins keep their blocks. Those between two of them become one part, with all
        // that is written inside them, so the parts stay in order.
        let rank = |part: &Part| {
            part.nodes
                .iter()
                .fold(usize::MAX, |least, it| least.min(self.blocks[it.0].rank))
        };
        order::sort_by_key(&mut joins, |&index| rank(&parts[index]));
        joins.truncate(MAX_BLOCKS / 2 - 1);
        let (mut merged, mut open) = (Vec::<Part>::new(), None);
        // By part, the place in `merged` that took it, if it did not stay by itself.
        let mut hosts: Vec<Option<usize>> = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            let host = match counts[index] {
                ..=1 => sources[index].and_then(|source: usize| hosts[source]),
                _ if joins.contains(&index) => None,
                _ => Some(open.unwrap_or(merged.len())),
            };
            if counts[index] > 1 {
                open = host;
            }
            hosts.push(host);
            let Some(host) = host else {
                merged.push(part);
                continue;
            };
            if host == merged.len() {
                merged.push(Part::default());
            }
            for &node in &part.nodes {
                if jumps_in[node.0] > 1 {
                    merged[host].heads.push(node);
                }
                merged[host].nodes.push(node);
            }
        }
        for part in &mut merged {
            order::sort(&mut part.heads);
        }
        merged
    }
}

/// The strongly connected components among `members`, in topological order, by Kosaraju's method.
fn components(blocks: &[Block], members: &[Node]) -> Vec<Vec<Node>> {
    let count = blocks.len();
    let mut unvisited = vec![false; count];
    let mut sources = vec![Vec::new(); count];
    for &node in members {
        unvisited[node.0] = true;
        for target in &blocks[node.0].targets {
            sources[target.0].push(node);
        }
    }
    let mut finished = Vec::new();
    for &first in members.iter().rev() {
        let mut stack = collect_vec(std::mem::take(&mut unvisited[first.0]).then_some(first));
        while let Some(&node) = stack.last() {
            match blocks[node.0]
                .targets
                .iter()
                .find(|target| unvisited[target.0])
            {
                Some(&target) => {
                    unvisited[target.0] = false;
                    stack.push(target);
                }
                None => finished.push_all(stack.pop()),
            }
        }
    }
    let mut assigned = vec![false; count];
    let mut components = Vec::new();
    for &first in finished.iter().rev() {
        let (mut component, mut stack) = (Vec::new(), vec![first]);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut assigned[node.0], true) {
                component.push(node);
                stack.extend_from_slice(&sources[node.0]);
            }
        }
        order::sort(&mut component);
        if !component.is_empty() {
            components.push(component);
        }
    }
    components
}
