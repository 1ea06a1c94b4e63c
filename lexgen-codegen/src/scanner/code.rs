//! The code of one mode's scanner.

#[cfg(feature = "build")]
pub(super) mod summary;

use std::collections::BTreeSet;
use std::fmt::Write;

use automata_core::{ClassId, Label, StateId};

use super::flow::{self, Flow, Node, Nodes, Shape};
use super::literals;
use crate::matcher::{Accept, Matcher};
use crate::plan::Plan;
use crate::plan::bytes::ByteSet;
use crate::plan::states::{self, Fallback, State, Wide};

const GIVE_UP: &str = "return rt::Scan::Undecided(start);";

fn knob(name: &str) -> usize {
    std::env::var(name)
        .ok()
        .and_then(|v| v.parse().ok())
        .unwrap_or(0)
}

/// The statements that scan one token from `at`.
pub(super) fn scanner(matcher: &Matcher<'_>, plan: &Plan, shape: Shape) -> String {
    let scanner = Scanner::new(matcher, plan, shape);
    let mut items = String::new();
    if !scanner.singles.is_empty() {
        let _ = write!(
            items,
            "static ONE_BYTE: [u8; 256] = *{};",
            literals::string(&scanner.one_byte_outcomes)
        );
    }
    let body = flow::structure(&scanner, scanner.targets.len(), scanner.root(), shape);
    // The root may lie inside the labelled blocks of states that also use `start`.
    let body = format!("let start; {body}");
    let body = if body.contains("continue 'token") {
        format!("'token: loop {{ {body} }}")
    } else {
        body
    };
    items + &body
}

/// The nodes are the plan's states by id, then a keyword look-up for each host, then the root.
struct Scanner<'a> {
    matcher: &'a Matcher<'a>,
    mode: usize,
    states: Vec<State>,
    hosts: &'a [Label],
    /// The distinct start states, each with its contexts.
    starts: Vec<(Vec<usize>, State)>,
    /// What is passed over before each token.
    blanks: ByteSet,
    /// The bytes that are a whole token whatever follows, if they share one arm.
    singles: ByteSet,
    one_byte_outcomes: [u8; 256],
    /// By node, the name of a rule that it leads to.
    names: Vec<&'a str>,
    targets: Vec<Vec<Node>>,
}

impl<'a> Scanner<'a> {
    fn new(matcher: &'a Matcher<'a>, plan: &'a Plan, shape: Shape) -> Self {
        let mut states = states::states_of(matcher, &plan.dfa);
        let mut starts: Vec<(Vec<usize>, State)> = Vec::new();
        for start in BTreeSet::from_iter(plan.dfa.starts()) {
            let contexts =
                (0..matcher.context_count).filter(|&context| plan.dfa.starts()[context] == *start);
            starts.push((contexts.collect(), states[start.index()].clone()));
        }
        let mut scanner = Self {
            matcher,
            mode: plan.mode,
            names: names(matcher, &states),
            hosts: plan
                .keywords
                .as_ref()
                .map_or(&[], |keywords| &keywords.hosts),
            starts,
            blanks: ByteSet::default(),
            singles: ByteSet::default(),
            one_byte_outcomes: [0; 256],
            targets: Vec::new(),
            states: Vec::new(),
        };
        if shape == Shape::Nested {
            plan.dfa
                .states()
                .for_each(|id| states[id.index()].vectorise(id));
        }
        scanner.states = states;
        if shape == Shape::Nested && scanner.starts.len() == 1 {
            scanner.blanks = states::blanks(matcher, &plan.dfa);
            if knob("SINGLES") != 1 {
                scanner.gather_singles();
            }
        }
        scanner.targets = (0..=scanner.root().0)
            .map(|node| scanner.find_targets(Node(node)))
            .collect();
        scanner
    }

    /// One arm for all tokens of one byte leaves the processor fewer targets to guess among.
    fn gather_singles(&mut self) {
        let mut narrow = std::mem::take(&mut self.starts[0].1.narrow);
        narrow.retain(|&(bytes, target)| {
            let state = &self.states[target.index()];
            let Accept::Outcome(outcome @ ..256) = self.matcher.accept(state.label) else {
                return true;
            };
            if !state.is_leaf() || self.hosts.contains(&state.label) {
                return true;
            }
            bytes
                .bytes()
                .for_each(|byte| self.one_byte_outcomes[usize::from(byte)] = outcome as u8);
            self.singles = self.singles.union(bytes);
            false
        });
        self.starts[0].1.narrow = narrow;
    }

    fn root(&self) -> Node {
        Node(self.states.len() + self.hosts.len())
    }

    fn look_up(&self, label: Label) -> Option<Node> {
        self.hosts
            .iter()
            .position(|&host| host == label)
            .map(|host| Node(self.states.len() + host))
    }

    fn find_targets(&self, node: Node) -> Vec<Node> {
        let mut targets = Vec::new();
        let mut add_moves = |state: &State| {
            for target in state.targets() {
                let next = &self.states[target.index()];
                if next.is_leaf() {
                    targets.extend(self.stop_targets(next))
                } else {
                    targets.push(Node(target.index()))
                }
            }
        };
        if let Some(state) = self.states.get(node.0) {
            add_moves(state);
            targets.extend(self.stop_targets(state));
        } else if node == self.root() {
            self.starts.iter().for_each(|(_, start)| add_moves(start));
        }
        targets
    }

    /// The jumps that [`Self::stop`] writes.
    fn stop_targets(&self, state: &State) -> Option<Node> {
        let unguarded = match self.matcher.accept(state.label) {
            _ if self.matcher.looks_far_ahead(state.label) => return None,
            Accept::Guarded(entries) => entries[entries.len() - 1].label,
            _ => state.label,
        };
        match state.fallback {
            Fallback::Known(label, _) if !unguarded.accepts() => self.look_up(label),
            _ if unguarded == state.label => self.look_up(unguarded),
            _ => None,
        }
    }

    fn write_root(&self, flow: &mut Flow<'_>) {
        let blank = knob("BLANK");
        if blank == 0 && !self.hosts.is_empty() && self.blanks.contains(b' ')
            || blank == 1 && self.blanks.contains(b' ')
        {
            flow.code += "at += usize::from(input.get(at) == Some(&b' '));";
        }
        if blank == 2 && !self.blanks.is_empty() {
            write_run(self.blanks, flow);
        }
        flow.code += "start = at; let Some(&byte) = input.get(at) else { return rt::Scan::End; };";
        if let [(_, start)] = &self.starts[..] {
            self.write_first_move(start, flow);
        } else {
            flow.code += "match grammar.context(input, at) {";
            for (index, (contexts, start)) in self.starts.iter().enumerate() {
                let last = index + 1 == self.starts.len();
                let _ = write!(
                    flow.code,
                    "{} => {{",
                    if last {
                        "_".to_owned()
                    } else {
                        alternatives(contexts.iter().copied())
                    }
                );
                self.write_first_move(start, flow);
                flow.code += "}";
            }
            flow.code += "}";
        }
        flow.code += GIVE_UP;
    }

    fn write_first_move(&self, start: &State, flow: &mut Flow<'_>) {
        flow.code += "match byte {";
        if !self.singles.is_empty() {
            let _ = write!(
                flow.code,
                "{} => return rt::Scan::Match(rt::Outcome(u32::from(ONE_BYTE[usize::from(byte)])), start, at + 1),",
                literals::pattern(self.singles)
            );
        }
        self.write_arms(start, ("", ""), flow);
        flow.code += "_ => {} }";
    }

    fn write_state(&self, state: &State, flow: &mut Flow<'_>) {
        if let Some(run) = state.run {
            write_run(run, flow);
        }
        if state.targets().next().is_some() {
            flow.code += "match input.get(at).copied() {";
            self.write_arms(state, ("Some(", ")"), flow);
            flow.code += "_ => {} }";
        }
        self.stop(state, flow);
    }

    /// Arms that all jump away. `around` wraps each pattern.
    fn write_arms(&self, state: &State, (open, close): (&str, &str), flow: &mut Flow<'_>) {
        for &(bytes, target) in &state.narrow {
            let _ = write!(flow.code, "{open}{}{close} => {{", literals::pattern(bytes));
            self.enter("at += 1;", target, flow);
            flow.code += "}";
        }
        match &state.wide {
            Wide::None => {}
            Wide::All(target) => {
                let _ = write!(flow.code, "{open}lead @ 0x80..=0xff{close} => {{");
                self.enter("at += rt::width(lead);", *target, flow);
                flow.code += "}";
            }
            Wide::ByClass(groups) => {
                let _ = write!(
                    flow.code,
                    "{open}0x80..=0xff{close} => match grammar.wide_symbol(input, at) {{"
                );
                for (classes, target) in groups {
                    let _ = write!(
                        flow.code,
                        "({}, end) => {{",
                        alternatives(classes.iter().map(|class: &ClassId| class.index()))
                    );
                    self.enter("at = end;", *target, flow);
                    flow.code += "}";
                }
                flow.code += "_ => {} },";
            }
        }
    }

    fn enter(&self, advance: &str, target: StateId, flow: &mut Flow<'_>) {
        let state = &self.states[target.index()];
        flow.code += advance;
        if state.is_leaf() {
            self.stop(state, flow)
        } else {
            flow.jump(Node(target.index()))
        }
    }

    /// Ends a token whose next symbol leads nowhere from `state`.
    fn stop(&self, state: &State, flow: &mut Flow<'_>) {
        match self.matcher.accept(state.label) {
            _ if self.matcher.looks_far_ahead(state.label) => flow.code += GIVE_UP,
            Accept::GiveUp => flow.code += GIVE_UP,
            Accept::Nothing => self.fall_back(state, flow),
            Accept::Skip | Accept::Outcome(_) => self.accept_or_look_up(state.label, flow),
            Accept::Guarded(entries) => {
                for entry in entries {
                    match entry.guard {
                        Some(guard) => {
                            let _ = write!(
                                flow.code,
                                "match grammar.guard({guard}, input, at) {{ Some(true) => {{ {} }} Some(false) => {{}} None => {{ {GIVE_UP} }} }}",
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
        if let Fallback::Known(label, bytes) = state.fallback {
            // More input could have completed the longer token.
            let _ = write!(
                flow.code,
                "if at == input.len() {{ {GIVE_UP} }} at -= {bytes};"
            );
            self.accept_or_look_up(label, flow);
        } else {
            flow.code += GIVE_UP;
        }
    }

    fn accept_or_look_up(&self, label: Label, flow: &mut Flow<'_>) {
        match self.look_up(label) {
            Some(node) => flow.jump(node),
            None => flow.code += &self.accept(label),
        }
    }

    fn accept(&self, label: Label) -> String {
        match self.matcher.accept(label) {
            Accept::Outcome(outcome) => {
                format!("return rt::Scan::Match(rt::Outcome({outcome}), start, at);")
            }
            _ => "continue 'token;".to_owned(),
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
        if let Some(state) = self.states.get(node.0) {
            self.write_state(state, flow);
        } else if let Some(&host) = self.hosts.get(node.0 - self.states.len())
            && let Accept::Outcome(outcome) = self.matcher.accept(host)
        {
            let _ = write!(
                flow.code,
                "return rt::Scan::Match(keywords[{}].find(input, start, at, rt::Outcome({outcome})), start, at);",
                self.mode
            );
        } else {
            self.write_root(flow);
        }
    }
}

fn write_run(run: ByteSet, flow: &mut Flow<'_>) {
    let _ = match run.complement().first() {
        Some(stopper) => write!(
            flow.code,
            "at = rt::run_until(input, at, {}, |chunk| {});",
            literals::byte(stopper),
            literals::outside(run)
        ),
        None => write!(flow.code, "at = input.len();"),
    };
}

fn alternatives(numbers: impl Iterator<Item = usize>) -> String {
    Vec::from_iter(numbers.map(|number| number.to_string())).join(" | ")
}

/// By state, the name of the rule that matches there, or else of one that matches soon after.
fn names<'a>(matcher: &Matcher<'a>, states: &[State]) -> Vec<&'a str> {
    let mut names: Vec<Option<&str>> = states
        .iter()
        .map(|state| matcher.name(state.label))
        .collect();
    // Numbering is breadth first, so most successors are done by the second pass.
    for index in (0..states.len()).rev().chain((0..states.len()).rev()) {
        if names[index].is_none() {
            names[index] = states[index]
                .targets()
                .find_map(|target| names[target.index()]);
        }
    }
    names.into_iter().map(Option::unwrap_or_default).collect()
}
