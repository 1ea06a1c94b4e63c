//! The code of one mode's scanner.

use std::fmt::Write;

use automata_core::{Label, StateId};

use super::flow::{self, Flow, Node, Nodes, Shape};
use super::{literals, pages};
use lexgen_compiler::dfa::outcome::{Accept, OutcomeDfa};
use lexgen_compiler::plan::Plan;
use lexgen_compiler::plan::bytes::ByteSet;
use lexgen_compiler::plan::states::{Fallback, State, Wide};

const GIVE_UP: &str = "return rt::Scan::undecided(start);";

/// A scanner goes back over at most this many bytes. Beyond that the exact engine must remember
/// the failure, or time would not be linear.
const MAX_BACKUP: usize = 96;

/// A run that is often short starts with this many branches. When they are guessed right, the next
/// token need not wait for the run's length.
const SHORT_RUN: usize = 3;

/// The statements that scan one token from `at`.
pub(super) fn scanner(outcome_dfa: &OutcomeDfa<'_>, plan: &Plan, shape: Shape) -> String {
    let mut scanner = Scanner {
        outcome_dfa,
        plan,
        names: plan.names(outcome_dfa),
        targets: Vec::new(),
    };
    scanner.targets = (0..=scanner.root().0)
        .map(|node| scanner.find_targets(Node(node)))
        .collect();
    let (count, root) = (scanner.targets.len(), scanner.root());
    let body = if shape == Shape::Flat && count > pages::MAX_IN_ONE_FUNCTION {
        pages::structure(&scanner, count, root)
    } else {
        flow::structure(&scanner, count, root, shape)
    };
    format!(
        "{} let start = at; {body}",
        pass_blanks(plan.dispatch.blanks)
    )
}

/// The nodes are the plan's states by id, then a keyword look-up for each host, then the root.
struct Scanner<'a> {
    outcome_dfa: &'a OutcomeDfa<'a>,
    plan: &'a Plan,
    /// By state, the name of a rule that it leads to.
    names: Vec<&'a str>,
    targets: Vec<Vec<Node>>,
}

impl Scanner<'_> {
    fn root(&self) -> Node {
        Node(self.plan.states.len() + self.plan.hosts().len())
    }

    fn look_up(&self, label: Label) -> Option<Node> {
        let host = self.plan.hosts().iter().position(|&host| host == label)?;
        Some(Node(self.plan.states.len() + host))
    }

    fn find_targets(&self, node: Node) -> Vec<Node> {
        let entered = |target: StateId| match &self.plan.states[target.index()] {
            state if state.is_leaf() => self.stop_target(state),
            _ => Some(Node(target.index())),
        };
        if let Some(state) = self.plan.states.get(node.0) {
            state
                .targets()
                .filter_map(entered)
                .chain(self.stop_target(state))
                .collect()
        } else if node == self.root() {
            let commonest = self.plan.dispatch.commonest.map(|(_, target)| target);
            let others = self
                .plan
                .starts
                .iter()
                .flat_map(|(_, start)| start.targets());
            others.chain(commonest).filter_map(entered).collect()
        } else {
            Vec::new()
        }
    }

    /// The jump that [`Self::stop`] writes.
    fn stop_target(&self, state: &State) -> Option<Node> {
        let unguarded = match self.outcome_dfa.accept(state.label) {
            _ if self.outcome_dfa.looks_far_ahead(state.label) => return None,
            Accept::Guarded(entries) => entries[entries.len() - 1].label,
            _ => state.label,
        };
        match (state.like, state.fallback) {
            (Some(like), _) => Some(Node(like.index())),
            (_, Fallback::Match { label, .. }) if !unguarded.accepts() => self.look_up(label),
            _ => self.look_up(state.label),
        }
    }

    fn write_root(&self, flow: &mut Flow<'_>) {
        let Plan {
            mode,
            starts,
            dispatch,
            ..
        } = self.plan;
        flow.code += "let Some(&byte) = input.get(at) else { return rt::Scan::end(at); };";
        if dispatch.has_table() {
            let _ = write!(
                flow.code,
                "let first = rt::FirstByte(Self::FIRST_BYTES[{mode}][usize::from(byte)]);"
            );
        }
        if let Some((_, target)) = dispatch.commonest {
            flow.code += "if first == rt::FirstByte::COMMONEST {";
            self.enter("at += 1;", target, flow);
            flow.code += "}";
        }
        if !dispatch.singles.is_empty() {
            flow.code += "if let Some(outcome) = first.whole_token() { return rt::Scan(outcome, start, at + 1); }";
        }
        let first_move = |start: &State, flow: &mut Flow<'_>| {
            flow.code += "match byte {";
            self.write_arms(start, ("", ""), flow);
        };
        if let [(_, start)] = &starts[..] {
            first_move(start, flow);
        } else {
            flow.code += "match TABLES.context_at(input, at).0 {";
            for (contexts, start) in starts {
                let _ = write!(
                    flow.code,
                    "{} => {{",
                    alternatives(contexts.iter().copied())
                );
                first_move(start, flow);
                flow.code += "}";
            }
            flow.code += "_ => {} }";
        }
        let width = if self.outcome_dfa.narrow.len() == 256 {
            "1"
        } else {
            "rt::width(byte)"
        };
        let _ = write!(
            flow.code,
            "return rt::Scan(rt::Outcome::ERROR, start, at + {width});"
        );
    }

    fn write_state(&self, id: Node, state: &State, flow: &mut Flow<'_>) {
        if let Some([first, second]) = state.closer.map(|pair| pair.map(literals::byte)) {
            let _ = write!(
                flow.code,
                "at = rt::run_to_pair(input, at, {first}, {second});"
            );
        }
        if let Some(bytes) = state.run {
            if state.targets().any(|target| target.index() == id.0) {
                // It loops on wide characters too, and a run between two of them would be wasted.
                let _ = write!(
                    flow.code,
                    "if let Some(0x00..=0x7f) = input.get(at) {{ {} }}",
                    run(bytes)
                );
            } else if self.plan.is_often_short(StateId(id.0 as u32)) {
                let step = format!(
                    "if let Some({}) = input.get(at) {{ at += 1;",
                    literals::pattern(bytes)
                );
                flow.code += &(step.repeat(SHORT_RUN) + &run(bytes) + &"}".repeat(SHORT_RUN));
            } else {
                flow.code += &run(bytes);
            }
        }
        if state.targets().next().is_some() {
            flow.code += "match input.get(at).copied() {";
            self.write_arms(state, ("Some(", ")"), flow);
        }
        self.stop(state, flow);
    }

    /// The rest of a `match`, whose arms jump away unless there is no transition. `open` and
    /// `close` go around each pattern.
    fn write_arms(&self, state: &State, (open, close): (&str, &str), flow: &mut Flow<'_>) {
        let arm = |pattern: String, advance: &str, target: StateId, flow: &mut Flow<'_>| {
            let _ = write!(flow.code, "{pattern} => {{");
            self.enter(advance, target, flow);
            flow.code += "}";
        };
        for &(bytes, target) in &state.narrow {
            arm(
                format!("{open}{}{close}", literals::pattern(bytes)),
                "at += 1;",
                target,
                flow,
            );
        }
        match &state.wide {
            Wide::None => {}
            Wide::All(target) => arm(
                format!("{open}lead @ 0x80..=0xff{close}"),
                "at += rt::width(lead);",
                *target,
                flow,
            ),
            Wide::ByClass(groups) => {
                let _ = write!(
                    flow.code,
                    "{open}0x80..=0xff{close} => match TABLES.classes.wide_symbol(input, at) {{"
                );
                for (classes, target) in groups {
                    let classes = alternatives(classes.iter().map(|class| class.index()));
                    arm(format!("({classes}, end)"), "at = end;", *target, flow);
                }
                flow.code += "_ => {} },";
            }
        }
        flow.code += "_ => {} }";
    }

    fn enter(&self, advance: &str, target: StateId, flow: &mut Flow<'_>) {
        let state = &self.plan.states[target.index()];
        flow.code += advance;
        if state.is_leaf() {
            self.stop(state, flow)
        } else {
            flow.jump(Node(target.index()))
        }
    }

    /// What follows when `state` lists no transition on the next symbol.
    fn stop(&self, state: &State, flow: &mut Flow<'_>) {
        if let Some(like) = state.like {
            return flow.jump(Node(like.index()));
        }
        match self.outcome_dfa.accept(state.label) {
            _ if self.outcome_dfa.looks_far_ahead(state.label) => flow.code += GIVE_UP,
            Accept::GiveUp => flow.code += GIVE_UP,
            Accept::Nothing => self.fall_back(state, flow),
            Accept::Skip | Accept::Outcome(_) => self.accept_or_look_up(state.label, flow),
            Accept::Guarded(entries) => {
                for entry in entries {
                    match entry.guard {
                        Some(guard) => {
                            let _ = write!(
                                flow.code,
                                "match TABLES.guard({guard}, input, at, partial) {{ Some(true) => {{ {} }} Some(false) => {{}} None => {{ {GIVE_UP} }} }}",
                                self.accept(entry.label),
                            );
                        }
                        None if entry.label.accepts() => flow.code += &self.accept(entry.label),
                        None => self.fall_back(state, flow),
                    }
                }
            }
        }
    }

    fn fall_back(&self, state: &State, flow: &mut Flow<'_>) {
        // More input could complete the longer token.
        let open = "partial && at == input.len()";
        let (label, too_far, back) = match state.fallback {
            Fallback::Match {
                label,
                ago: Some(ago),
                ..
            } => (label, String::new(), format!("at -= {ago};")),
            Fallback::Match {
                label,
                len: Some(len),
                ..
            } => (
                label,
                format!("|| at - start > {MAX_BACKUP}"),
                format!("at = start + {len};"),
            ),
            Fallback::Error => {
                return flow.code += "return rt::Scan(rt::Outcome::ERROR, start, at);";
            }
            _ => return flow.code += GIVE_UP,
        };
        let _ = write!(flow.code, "if {open} {too_far} {{ {GIVE_UP} }} {back}");
        self.accept_or_look_up(label, flow);
    }

    fn accept_or_look_up(&self, label: Label, flow: &mut Flow<'_>) {
        match self.look_up(label) {
            Some(node) => flow.jump(node),
            None => flow.code += &self.accept(label),
        }
    }

    fn accept(&self, label: Label) -> String {
        format!("return rt::Scan({}, start, at);", self.outcome(label))
    }

    fn outcome(&self, label: Label) -> String {
        match self.outcome_dfa.accept(label) {
            Accept::Outcome(outcome) => format!("rt::Outcome({outcome})"),
            _ => "rt::Outcome::SKIP".to_owned(),
        }
    }
}

impl Nodes for Scanner<'_> {
    fn targets(&self, node: Node) -> &[Node] {
        &self.targets[node.0]
    }

    fn name(&self, node: Node) -> String {
        let name = self.names.get(node.0).copied().unwrap_or("keyword");
        let word: String = name.chars().filter(char::is_ascii_alphabetic).collect();
        if word.is_empty() {
            "state".to_owned()
        } else {
            word.to_ascii_lowercase()
        }
    }

    fn write(&self, node: Node, flow: &mut Flow<'_>) {
        let Plan { mode, states, .. } = self.plan;
        if let Some(state) = states.get(node.0) {
            self.write_state(node, state, flow);
        } else if let Some(&host) = self.plan.hosts().get(node.0 - states.len()) {
            let host = self.outcome(host);
            let _ = write!(
                flow.code,
                "return rt::Scan(Self::KEYWORDS[{mode}].find(input, start, at, {host}), start, at);"
            );
        } else {
            self.write_root(flow);
        }
    }
}

/// Blanks come one at a time, or else as the spaces of an indentation.
fn pass_blanks(blanks: ByteSet) -> String {
    if blanks.is_empty() {
        return String::new();
    }
    let spaces = if blanks.contains(b' ') {
        "if let Some(b' ') = input.get(at) { at = rt::run_within(input, at + 1, b' ', b' '); }"
    } else {
        ""
    };
    format!(
        "while let Some({}) = input.get(at) {{ at += 1; {spaces} }}",
        literals::pattern(blanks)
    )
}

/// A statement that passes over the bytes of `set`.
fn run(set: ByteSet) -> String {
    match set.ranges()[..] {
        [(0, 0xff)] => "at = input.len();".to_owned(),
        [(low, high @ ..0x80)] => format!(
            "at = rt::run_within(input, at, {}, {});",
            literals::byte(low),
            literals::byte(high)
        ),
        _ => format!(
            "at = rt::run_until(input, at, |chunk| {}, |byte| ::core::matches!(byte, {}));",
            literals::outside(set),
            literals::pattern(set),
        ),
    }
}

fn alternatives(numbers: impl Iterator<Item = usize>) -> String {
    Vec::from_iter(numbers.map(|number| number.to_string())).join(" | ")
}
