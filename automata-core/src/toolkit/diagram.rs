//! State diagrams, and two of their formats: DOT and Mermaid.

use super::Automaton;
use super::names::printable;

/// What a picture of an automaton shows. Labels are plain text, and each format escapes them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagram {
    /// The states.
    pub nodes: Vec<DiagramNode>,
    /// The transitions.
    pub edges: Vec<DiagramEdge>,
}

/// A state in a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiagramNode {
    /// The text inside it.
    pub label: String,
    /// Whether it has a double border.
    pub is_accepting: bool,
    /// For a start, the text of the arrow that enters it, which may be empty.
    pub entry: Option<String>,
}

/// An arrow in a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiagramEdge {
    /// The index of the node that it leaves.
    pub from: usize,
    /// The text beside it.
    pub label: String,
    /// The index of the node that it enters.
    pub to: usize,
}

impl DiagramNode {
    /// A state with these fields, for a diagram of your own.
    pub fn new(label: String, is_accepting: bool, entry: Option<String>) -> Self {
        Self {
            label,
            is_accepting,
            entry,
        }
    }
}

impl DiagramEdge {
    /// An arrow with these fields, for a diagram of your own.
    pub fn new(from: usize, label: String, to: usize) -> Self {
        Self { from, label, to }
    }
}

impl Automaton {
    /// The state diagram, with one arrow for all the transitions from one state to another.
    pub fn to_diagram(&self) -> Diagram {
        let mut diagram = Diagram::default();
        for state in self.states() {
            diagram.nodes.push(DiagramNode {
                label: printable(self.name(state)),
                is_accepting: self.is_accepting(state),
                entry: (state == self.start()).then(String::new),
            });
            let mut edges = Vec::new();
            for transition in self.transitions(state) {
                let symbols = transition.symbols.as_ref();
                let label = symbols.map_or("ε".to_owned(), |it| self.options.syntax.label_of(it));
                edges.push(DiagramEdge {
                    from: state.index(),
                    label,
                    to: transition.target.index(),
                });
            }
            edges.sort_by_key(|edge| edge.to);
            edges.dedup_by(|next, previous| {
                if next.to == previous.to {
                    previous.label = format!("{}, {}", previous.label, next.label);
                }
                next.to == previous.to
            });
            diagram.edges.append(&mut edges);
        }
        diagram
    }
}

impl Diagram {
    /// The diagram in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let mut dot = "digraph automaton {\n  rankdir=LR;\n".to_owned();
        for (index, node) in self.nodes.iter().enumerate() {
            let shape = match (node.label.chars().count(), node.is_accepting) {
                (..=4, false) => "shape=circle",
                (..=4, true) => "shape=doublecircle",
                (_, false) => "shape=box, style=rounded",
                (_, true) => "shape=box, style=rounded, peripheries=2",
            };
            dot += &format!("  s{index} [label={}, {shape}];\n", dot_string(&node.label));
            if let Some(entry) = &node.entry {
                let shape = if entry.is_empty() {
                    "point"
                } else {
                    "plaintext"
                };
                let label = dot_string(entry);
                dot += &format!("  entry{index} [label={label}, shape={shape}];\n");
                dot += &format!("  entry{index} -> s{index};\n");
            }
        }
        for DiagramEdge { from, label, to } in &self.edges {
            dot += &format!("  s{from} -> s{to} [label={}];\n", dot_string(label));
        }
        dot + "}\n"
    }

    /// The diagram as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let mut chart = "flowchart LR\n  classDef entry fill:none,stroke:none\n".to_owned();
        for (index, node) in self.nodes.iter().enumerate() {
            let (open, close) = if node.is_accepting {
                ("(((", ")))")
            } else {
                ("((", "))")
            };
            chart += &format!("  s{index}{open}{}{close}\n", mermaid_string(&node.label));
            if let Some(entry) = &node.entry {
                chart += &format!(
                    "  entry{index}[{}]:::entry --> s{index}\n",
                    mermaid_string(entry)
                );
            }
        }
        for DiagramEdge { from, label, to } in &self.edges {
            chart += &format!("  s{from} -->|{}| s{to}\n", mermaid_string(label));
        }
        chart
    }
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn dot_string(text: &str) -> String {
    /// Graphviz refuses a quoted string of about 16,384 bytes, but it joins strings with `+`.
    const MAX_PART: usize = 16_000;
    let mut quoted = String::from('"');
    let mut part_start = 0;
    for symbol in text.chars() {
        if quoted.len() - part_start > MAX_PART {
            quoted += "\" + \"";
            part_start = quoted.len();
        }
        match symbol {
            '\\' | '"' => quoted.extend(['\\', symbol]),
            '&' => quoted += "&amp;",
            _ => quoted.push(symbol),
        }
    }
    quoted + "\""
}

/// Mermaid reads HTML, Markdown, maths and icons in a label, so most punctuation becomes entities.
fn mermaid_string(text: &str) -> String {
    let mut quoted = String::from('"');
    for symbol in text.chars() {
        // A hyphen at the front would begin a list.
        let is_safe = "[]{},^ ".contains(symbol) || (symbol == '-' && quoted.len() > 1);
        if symbol.is_ascii() && !symbol.is_ascii_alphanumeric() && !is_safe {
            quoted += &format!("#{};", u32::from(symbol));
        } else {
            quoted.push(symbol);
        }
    }
    // Mermaid refuses an empty string.
    quoted + if text.is_empty() { " \"" } else { "\"" }
}
