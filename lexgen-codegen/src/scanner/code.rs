//! The code of each state of one mode's scanner.
//!
//! A state passes over its run, and then is a `match` on the next byte. Each arm jumps to a state or
//! returns. The last arm is the state's *stop*: what the token is if it ends here.

use automata_core::{CollectVec, Label, StateId};
use lexgen_compiler::dfa::outcome::{Accept, OutcomeDfa};
use lexgen_compiler::plan::Plan;
use lexgen_compiler::plan::states::{Fallback, State, Wide};

use super::blocks::{Advance, Block, Node};
use super::names::OutcomeNames;
use super::{flat, literals, nested, runs};

const GIVE_UP: &str = "return Scan::undecided(start);";

/// A scanner goes back over at most this many bytes. Beyond that the exact engine must know of the
/// failure, or time would not be linear.
const MAX_BACKUP: usize = 96;

/// How the states are arranged.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Nested,
    Flat,
}

/// Its nodes are the plan's states by id, then a keyword look-up for each host, then the root.
pub(super) struct Scanner<'a> {
    pub(super) outcome_dfa: &'a OutcomeDfa<'a>,
    pub(super) plan: &'a Plan,
    pub(super) shape: Shape,
    pub(super) outcomes: &'a OutcomeNames,
    /// By state, a comment on how it is reached; or empty.
    pub(super) ways: Vec<String>,
}

impl Scanner<'_> {
    /// The statements that scan one token from `at`.
    pub(super) fn code(&self) -> String {
        let blocks = self.blocks(&self.plan.entered(), self.root());
        let root = Node(blocks.len() - 1);
        let body = match self.shape {
            Shape::Nested => nested::arrange(&blocks, root),
            Shape::Flat => flat::arrange(&blocks, root),
        };
        self.first_byte() + &body
    }

    /// The same for the head of the scanner, which gives up on all but a token of one byte and the
    /// commonest longer one. `None` if there is no such token.
    pub(super) fn head(&self) -> Option<String> {
        let (_, commonest) = self.plan.dispatch.commonest.filter(|_| self.uses_table())?;
        let mut is_written = vec![false; self.plan.states.len()];
        is_written[commonest.index()] = true;
        if let Some(like) = self.plan.states[commonest.index()].like {
            is_written[like.index()] = true;
        }
        let mut root = self.by_table();
        root.line(GIVE_UP);
        let blocks = self.blocks(&is_written, root);
        Some(self.first_byte() + &nested::arrange(&blocks, Node(blocks.len() - 1)))
    }

    /// The block of each node. A state that is not written gives up.
    fn blocks(&self, is_written: &[bool], root: Block) -> Vec<Block> {
        let names = self.plan.names(self.outcome_dfa);
        let mut blocks = (0..is_written.len()).map_vec(|index| {
            if is_written[index] {
                return self.state(StateId(index as u32), names[index]);
            }
            let mut block = Block {
                name: "rare".to_owned(),
                ..Block::default()
            };
            block.line(GIVE_UP);
            block
        });
        for &host in self.plan.hosts() {
            blocks.push(self.look_up(host));
        }
        blocks.push(root);
        blocks
    }

    /// Passes over blanks, and sets `start`, `byte`, and if there is a table, `first`.
    fn first_byte(&self) -> String {
        const BYTE: &str = "let Some(&byte) = input.get(at) else { return Scan::end(at) };";
        let (mode, blanks) = (self.plan.mode, self.plan.dispatch.blanks);
        if !self.uses_table() {
            return format!("{}let start = at;\n{BYTE}\n", runs::pass_blanks(blanks));
        }
        let first = format!(
            "{BYTE}\nlet first = rt::FirstByte(Self::FIRST_BYTES[{mode}][usize::from(byte)]);"
        );
        if blanks.is_empty() {
            return format!("let start = at;\n{first}\n");
        }
        format!(
            "// Skip the blanks before the token.
            let (byte, first) = loop {{\n{first}
            if first != rt::FirstByte::BLANK {{\nbreak (byte, first);\n}}
            {}}};\nlet start = at;\n",
            runs::pass_blank(blanks)
        )
    }

    fn uses_table(&self) -> bool {
        self.shape == Shape::Nested && self.plan.dispatch.has_table()
    }

    /// The cases that `first` tells.
    fn by_table(&self) -> Block {
        let (dispatch, mut block) = (&self.plan.dispatch, Block::default());
        if let Some((_, target)) = dispatch.commonest {
            block.line("if first == rt::FirstByte::COMMONEST {");
            self.enter(Advance::Bytes(1), target, &mut block);
            block.line("}");
        }
        if !dispatch.singles.is_empty() {
            block.line("if let Some(outcome) = first.whole_token() {");
            block.line("return Scan(outcome, start, at + 1);\n}");
        }
        block
    }

    fn root(&self) -> Block {
        let dispatch = &self.plan.dispatch;
        let (mut block, start) = if self.uses_table() {
            (self.by_table(), dispatch.beyond_table())
        } else {
            (Block::default(), dispatch.start.clone())
        };
        let width = match self.outcome_dfa.narrow.len() {
            256 => "1",
            _ => "rt::width(byte)",
        };
        let error = format!("return Scan(ERROR, start, at + {width});");
        let first_step = |start: &State, block: &mut Block| {
            block.line("match byte {");
            self.arms(start, ("", ""), &|block| block.line(&error), block);
        };
        first_step(&start, &mut block);
        if dispatch.by_context.is_empty() {
            block.line(&format!("_ => {{\n{error}\n}}\n}}"));
            return block;
        }
        block.line("_ => match TABLES.context_at(input, at).0 {");
        for (contexts, start) in &dispatch.by_context {
            block.line(&format!("{} => {{", alternatives(contexts)));
            first_step(start, &mut block);
            block.line(&format!("_ => {{\n{error}\n}}\n}}\n}}"));
        }
        block.line(&format!("_ => {{\n{error}\n}}\n}},\n}}"));
        block
    }

    fn state(&self, id: StateId, rule: &str) -> Block {
        let state = &self.plan.states[id.index()];
        let mut name = String::new();
        for letter in rule.chars().filter(char::is_ascii_alphabetic) {
            name.push(letter.to_ascii_lowercase());
        }
        let has_arms = state.has_targets();
        let mut block = Block {
            name: if name.is_empty() {
                "state".into()
            } else {
                name
            },
            comment: self.ways.get(id.index()).cloned().unwrap_or_default(),
            // States are numbered breadth first.
            rank: id.index(),
            is_one_match: has_arms && state.run.is_none(),
            ..Block::default()
        };
        if let Some(pair) = state.closer {
            block.line(&runs::to_pair(pair));
        }
        if let Some(bytes) = state.run {
            let is_nested = self.shape == Shape::Nested;
            let loops_on_wide = state.wide != Wide::None && state.targets().contains(&id);
            let run = match state.separator {
                Some(separator) if is_nested => runs::joined_run(bytes, separator),
                _ if is_nested && !loops_on_wide && self.plan.is_often_short(id) => {
                    runs::short_run(bytes)
                }
                _ => runs::run(bytes),
            };
            block.line(&if loops_on_wide {
                runs::only_on_ascii(&run)
            } else {
                run
            });
        }
        let stop = |block: &mut Block| self.stop(state, block);
        if !has_arms {
            stop(&mut block);
            return block;
        }
        if state.literal.is_empty() {
            block.line("match input.get(at) {");
            self.arms(state, ("Some(", ")"), &stop, &mut block);
        } else {
            self.compare(state, &mut block);
        }
        block.line("_ => {");
        stop(&mut block);
        block.line("}\n}");
        block
    }

    /// An arm for each transition. `open` and `close` go around each pattern, and `stop` writes what
    /// becomes of a character that is decoded and has no transition.
    fn arms(
        &self,
        state: &State,
        (open, close): (&str, &str),
        stop: &dyn Fn(&mut Block),
        block: &mut Block,
    ) {
        for &(bytes, target) in &state.narrow {
            let pattern = format!("{open}{}{close}", literals::pattern(bytes));
            self.arm(&pattern, Advance::Bytes(1), target, block);
        }
        let wide = format!("{open}0x80..=0xff{close}");
        match &state.wide {
            Wide::None => {}
            Wide::All(target) => self.arm(&wide, Advance::Character, *target, block),
            Wide::ByClass(groups) => {
                block.line(&(wide + " => match TABLES.classes.wide_symbol(input, at) {"));
                for (classes, target) in groups {
                    let classes = alternatives(&classes.map_vec(|class| class.index()));
                    let pattern = format!("({classes}, end)");
                    self.arm(&pattern, Advance::ToEnd, *target, block);
                }
                block.line("_ => {");
                stop(block);
                block.line("}\n},");
            }
        }
    }

    /// The start of a `match` on the state's literal.
    fn compare(&self, state: &State, block: &mut Block) {
        let (len, target) = (state.literal.len(), state.narrow[0].1);
        block.line(&format!("match input.get(at..at + {len}) {{"));
        let pattern = format!("Some({})", literals::text(&state.literal));
        self.arm(&pattern, Advance::Bytes(len), target, block);
        // More input could complete the literal. A state that takes over reads on to the end anyway.
        if state.like.is_none() && (state.label.accepts() || state.fallback != Fallback::Unknown) {
            block.line(&format!("None if partial => {{\n{GIVE_UP}\n}}"));
        }
    }

    fn arm(&self, pattern: &str, advance: Advance, target: StateId, block: &mut Block) {
        block.line(&format!("{pattern} => {{"));
        self.enter(advance, target, block);
        block.line("}");
    }

    /// A state with no transitions needs no block of its own.
    fn enter(&self, advance: Advance, target: StateId, block: &mut Block) {
        let state = &self.plan.states[target.index()];
        match self.outcome_dfa.accept(state.label) {
            _ if !state.is_leaf() => block.jump(advance, Node(target.index())),
            Accept::GiveUp => block.line(GIVE_UP),
            Accept::Skip | Accept::Outcome(_) => self.accept(advance, state.label, block),
            Accept::Nothing | Accept::Guarded(_) => {
                advance.statement().inspect(|line| block.line(line));
                self.stop(state, block);
            }
        }
    }

    /// What follows when `state` lists no transition on the next symbol.
    fn stop(&self, state: &State, block: &mut Block) {
        if let Some(like) = state.like {
            return block.jump(Advance::NONE, Node(like.index()));
        }
        match self.outcome_dfa.accept(state.label) {
            _ if self.outcome_dfa.looks_far_ahead(state.label) => block.line(GIVE_UP),
            Accept::GiveUp => block.line(GIVE_UP),
            Accept::Nothing => self.fall_back(state, block),
            Accept::Skip | Accept::Outcome(_) => self.accept(Advance::NONE, state.label, block),
            Accept::Guarded(entries) => {
                for entry in entries {
                    let found = self.found(Advance::NONE, entry.label);
                    match entry.guard {
                        Some(guard) => block.line(&format!(
                            "match TABLES.guard({guard}, input, at, partial) {{
                            Some(true) => {{\n{found}\n}}
                            Some(false) => {{}}
                            None => {{\n{GIVE_UP}\n}}\n}}"
                        )),
                        None if entry.label.accepts() => block.line(&found),
                        None => self.fall_back(state, block),
                    }
                }
            }
        }
    }

    fn fall_back(&self, state: &State, block: &mut Block) {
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
                format!(" || at - start > {MAX_BACKUP}"),
                format!("at = start + {len};"),
            ),
            Fallback::Error => return block.line("return Scan(ERROR, start, at);"),
            _ => return block.line(GIVE_UP),
        };
        // More input could complete the longer token.
        block.line(&format!(
            "if partial && at == input.len(){too_far} {{\n{GIVE_UP}\n}}\n{back}"
        ));
        self.accept(Advance::NONE, label, block);
    }

    /// Ends the token with a match of `label`, which may be a keyword.
    fn accept(&self, advance: Advance, label: Label, block: &mut Block) {
        match self.plan.hosts().iter().position(|&host| host == label) {
            Some(host) => block.jump(advance, Node(self.plan.states.len() + host)),
            None => block.line(&self.found(advance, label)),
        }
    }

    fn look_up(&self, host: Label) -> Block {
        let (mode, host) = (self.plan.mode, self.outcome(host));
        let mut block = Block {
            name: "keyword".to_owned(),
            comment: format!("// The token is a keyword if the table has it, and else {host}."),
            ..Block::default()
        };
        block.line(&format!(
            "let outcome = Self::KEYWORDS[{mode}].find(input, start, at, {host});"
        ));
        if let Some(prefix) = self.plan.keywords.as_ref().and_then(|it| it.prefix) {
            block.line(&format!(
                "// A longer token can start with this word.
                if outcome.0 == {prefix} {{\n{GIVE_UP}\n}}"
            ));
        }
        block.line("return Scan(outcome, start, at);");
        block
    }

    fn found(&self, advance: Advance, label: Label) -> String {
        let (outcome, end) = (self.outcome(label), advance.end());
        format!("return Scan({outcome}, start, {end});")
    }

    fn outcome(&self, label: Label) -> String {
        match self.outcome_dfa.accept(label) {
            Accept::Outcome(outcome) => self.outcomes.outcome(outcome),
            _ => "SKIP".to_owned(),
        }
    }
}

fn alternatives(numbers: &[usize]) -> String {
    numbers.map_vec(usize::to_string).join(" | ")
}
