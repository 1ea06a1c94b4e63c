//! Turns a graph of jumps into blocks and loops, since Rust has no `goto`.
//!
//! A node that one place jumps to is written in that place. Other nodes follow a labelled block that
//! their predecessors break out of. A cycle becomes a loop, and only a cycle with several ways in
//! needs a `match state`.

use std::fmt::Write;

use automata_core::order;

/// A piece of code that ends by jumping to another, or by returning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node(pub(super) usize);

/// More blocks than this, one inside the other, give way to a `match state`.
const MAX_BLOCKS: usize = 40;

/// Writes the code of the nodes.
pub(super) trait Nodes {
    /// Where the node jumps, once for each jump in its code.
    fn targets(&self, node: Node) -> &[Node];

    /// A word for the node's label.
    fn name(&self, node: Node) -> String;

    /// Writes the node, calling [`Flow::jump`] for each of its targets.
    fn write(&self, node: Node, flow: &mut Flow<'_>);
}

/// How the code is laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Nested,
    /// Every node is an arm of one `match state`.
    Flat,
}

#[derive(Clone)]
enum Jump {
    Inline(Part),
    /// The statement that gets there.
    Goto(String),
}

/// A node on no cycle, or a set of nodes that is written as one loop.
#[derive(Clone)]
struct Part {
    nodes: Vec<Node>,
    /// The nodes to which the loop's head dispatches; empty if there is no loop.
    heads: Vec<Node>,
}

pub(super) struct Flow<'a> {
    pub(super) code: String,
    nodes: &'a dyn Nodes,
    jumps: Vec<Option<Jump>>,
    /// Whether the code needs `let mut state`.
    uses_state: bool,
}

/// The code for nodes `0..count`, starting at `root`, to which nothing jumps.
pub(super) fn structure(nodes: &dyn Nodes, count: usize, root: Node, shape: Shape) -> String {
    let mut flow = Flow {
        code: String::new(),
        nodes,
        jumps: vec![None; count],
        uses_state: false,
    };
    let mut rest = reachable(nodes, count, root);
    rest.retain(|&node| node != root);
    let parts = match shape {
        Shape::Flat if !rest.is_empty() => vec![Part {
            heads: rest.clone(),
            nodes: rest,
        }],
        _ => flow.parts(&[root], &rest),
    };
    flow.blocks(&[root], parts, |flow| nodes.write(root, flow));
    if flow.uses_state {
        format!("let mut state: u32; {}", flow.code)
    } else {
        flow.code
    }
}

impl<'a> Flow<'a> {
    /// A flow in which the jump to each of the nodes `0..count` is the statement that `goto` gives.
    pub(super) fn with_gotos(nodes: &'a dyn Nodes, count: usize, goto: fn(Node) -> String) -> Self {
        let jumps = (0..count).map(|node| Some(Jump::Goto(goto(Node(node)))));
        Self {
            code: String::new(),
            nodes,
            jumps: jumps.collect(),
            uses_state: true,
        }
    }

    pub(super) fn jump(&mut self, node: Node) {
        match self.jumps[node.0].clone() {
            Some(Jump::Inline(part)) => self.part(&part),
            Some(Jump::Goto(statement)) => self.code += &statement,
            None => unreachable!("{node:?} is no target of the node that jumps to it"),
        }
    }

    /// Writes `first`, which is the code of `heads`, and then `parts`.
    fn blocks(&mut self, heads: &[Node], parts: Vec<Part>, first: impl FnOnce(&mut Self)) {
        let jumps_in = self.jumps_into(heads, &parts);
        let mut joins = Vec::new();
        for (part, jumps_in) in parts.into_iter().zip(jumps_in) {
            if jumps_in == 1 && part.heads.len() <= 1 {
                let entry = *part.heads.first().unwrap_or(&part.nodes[0]);
                self.jumps[entry.0] = Some(Jump::Inline(part));
            } else {
                let label = format!("'to_{}", self.label(&part));
                self.route(&part, &format!("break {label};"));
                joins.push((label, part));
            }
        }
        for (label, _) in joins.iter().rev() {
            let _ = write!(self.code, "{label}: {{");
        }
        first(self);
        for (_, part) in &joins {
            self.code += "}";
            self.part(part);
        }
    }

    fn part(&mut self, part: &Part) {
        let nodes = self.nodes;
        if part.heads.is_empty() {
            return nodes.write(part.nodes[0], self);
        }
        let label = format!("'{}", self.label(part));
        self.route(part, &format!("continue {label};"));
        let _ = write!(self.code, "{label}: loop {{");
        let rest: Vec<Node> = part
            .nodes
            .iter()
            .copied()
            .filter(|node| part.heads.binary_search(node).is_err())
            .collect();
        let parts = self.parts(&part.heads, &rest);
        self.blocks(&part.heads, parts, |flow| match &part.heads[..] {
            [head] => nodes.write(*head, flow),
            heads => {
                flow.code += "match state {";
                for (index, &head) in heads.iter().enumerate() {
                    let pattern = if index + 1 == heads.len() {
                        "_".to_owned()
                    } else {
                        head.0.to_string()
                    };
                    let _ = write!(flow.code, "{pattern} => {{");
                    nodes.write(head, flow);
                    flow.code += "}";
                }
                flow.code += "}";
            }
        });
        self.code += "}";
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
                        Some(Jump::Goto(format!("state = {}; {statement}", head.0)));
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
            self.nodes.name(node)
        };
        format!("{name}_{}", node.0)
    }

    /// For each part, how many jumps lead into it from `heads` and the other parts.
    fn jumps_into(&self, heads: &[Node], parts: &[Part]) -> Vec<usize> {
        let part_of = self.part_of(parts);
        let mut counts = vec![0; parts.len()];
        for &source in heads
            .iter()
            .chain(parts.iter().flat_map(|part| &part.nodes))
        {
            for target in self.nodes.targets(source) {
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
            part.nodes
                .iter()
                .for_each(|node| part_of[node.0] = Some(index));
        }
        part_of
    }

    /// Splits `rest` into parts, each after all those that jump to it.
    fn parts(&self, heads: &[Node], rest: &[Node]) -> Vec<Part> {
        let components = components(self.nodes, self.jumps.len(), rest);
        let mut parts: Vec<Part> = components
            .into_iter()
            .map(|nodes| Part {
                nodes,
                heads: Vec::new(),
            })
            .collect();
        let part_of = self.part_of(&parts);
        let mut jumps_in = vec![0_usize; self.jumps.len()];
        for &source in heads.iter().chain(rest) {
            for &target in self.nodes.targets(source) {
                jumps_in[target.0] += 1;
                let Some(index) = part_of[target.0].filter(|&part| Some(part) != part_of[source.0])
                else {
                    continue;
                };
                let part = &mut parts[index];
                let is_cycle = part.nodes.len() > 1 || self.nodes.targets(target).contains(&target);
                if let (true, Err(place)) = (is_cycle, part.heads.binary_search(&target)) {
                    part.heads.insert(place, target);
                }
            }
        }
        if self
            .jumps_into(heads, &parts)
            .iter()
            .filter(|&&count| count > 1)
            .count()
            <= MAX_BLOCKS
        {
            return parts;
        }
        let entered = |node: &Node| {
            jumps_in[node.0] > 1
                || heads
                    .iter()
                    .any(|&head| self.nodes.targets(head).contains(node))
        };
        vec![Part {
            nodes: rest.to_vec(),
            heads: rest.iter().copied().filter(entered).collect(),
        }]
    }
}

/// The nodes that `root` reaches, in order.
pub(super) fn reachable(nodes: &dyn Nodes, count: usize, root: Node) -> Vec<Node> {
    let mut seen = vec![false; count];
    let mut stack = vec![root];
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node.0], true) {
            stack.extend(nodes.targets(node));
        }
    }
    (0..count).filter(|&index| seen[index]).map(Node).collect()
}

/// The strongly connected components among `members`, in topological order, by Kosaraju's method.
fn components(nodes: &dyn Nodes, count: usize, members: &[Node]) -> Vec<Vec<Node>> {
    let mut unvisited = vec![false; count];
    let mut sources = vec![Vec::new(); count];
    for &node in members {
        unvisited[node.0] = true;
        nodes
            .targets(node)
            .iter()
            .for_each(|target| sources[target.0].push(node));
    }
    let mut finished = Vec::new();
    for &first in members.iter().rev() {
        let mut stack = Vec::from_iter(std::mem::take(&mut unvisited[first.0]).then_some(first));
        while let Some(&node) = stack.last() {
            match nodes
                .targets(node)
                .iter()
                .find(|target| unvisited[target.0])
            {
                Some(&target) => {
                    unvisited[target.0] = false;
                    stack.push(target);
                }
                None => finished.extend(stack.pop()),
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
                stack.extend(&sources[node.0]);
            }
        }
        order::sort(&mut component);
        components.extend((!component.is_empty()).then_some(component));
    }
    components
}
