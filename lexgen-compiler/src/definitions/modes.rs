//! Numbers the modes of a spec, and checks that each has rules and can be entered.

use automata_core::hashed::Interner;
use automata_core::order;

use super::written::{Callbacks, Change, Definition};
use crate::diagnostic::{Diagnostic, Lint, Name};
use crate::rules::{ModeChange, ModeId};
use crate::suggest;

const INITIAL: &str = "Initial";

/// Far more than any grammar has, and well within the 16 bits in which the runtime keeps a mode.
const MODE_LIMIT: usize = 4096;

/// `Initial`, then every name in a `mode = ...`, in the order written.
pub(super) struct Modes {
    names: Vec<Name>,
    ids: Interner<String>,
}

impl Modes {
    pub(super) fn collect(
        lexer: &Name,
        definitions: &[Definition],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut modes = Self {
            names: vec![Name {
                text: INITIAL.to_owned(),
                origin: lexer.origin.clone(),
            }],
            ids: Interner::starting_with(INITIAL.to_owned()),
        };
        for name in definitions.iter().flat_map(|it| it.modes.iter().flatten()) {
            if modes.ids.insert(name.to_string()) {
                modes.names.push(name.clone());
            }
        }
        if let Some(extra) = modes.names.get(MODE_LIMIT) {
            let message = format!("a lexer can have at most {MODE_LIMIT} modes");
            let help = "split it into several enums, and change between them with `morph`";
            diagnostics.push(Diagnostic::error(extra.place(), message).with_help(help));
        }
        modes
    }

    pub(super) fn names(&self) -> &[Name] {
        &self.names
    }

    fn id(&self, name: &Name) -> Option<ModeId> {
        self.ids.find(&name.to_string()).map(ModeId)
    }

    /// Where a rule is active.
    pub(super) fn of(&self, definition: &Definition) -> Vec<ModeId> {
        let Some(names) = &definition.modes else {
            return vec![ModeId::INITIAL];
        };
        let mut ids: Vec<ModeId> = names.iter().filter_map(|name| self.id(name)).collect();
        order::sort(&mut ids);
        ids.dedup();
        ids
    }

    /// What a rule does to the stack. A change to an unknown mode counts as none.
    pub(super) fn change(&self, definition: &Definition) -> Option<ModeChange> {
        match definition.change.as_ref()? {
            Change::Push(name) => self.id(name).map(ModeChange::Push),
            Change::Switch(name) => self.id(name).map(ModeChange::Switch),
            Change::Pop(_) => Some(ModeChange::Pop),
        }
    }

    /// Reports each `push` or `switch` to a mode with no rules.
    pub(super) fn check_targets(&self, rules: &[Definition], diagnostics: &mut Vec<Diagnostic>) {
        for target in rules.iter().filter_map(target) {
            if self.id(target).is_some() {
                continue;
            }
            let names: Vec<String> = self.names.iter().map(Name::to_string).collect();
            let meant = suggest::nearest(&target.to_string(), names.iter().map(String::as_str));
            let help = match meant {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("give it a rule, with the option `mode = {target}`"),
            };
            let message = format!("the mode `{target}` has no rules");
            diagnostics.push(Diagnostic::error(target.place(), message).with_help(help));
        }
    }

    /// Reports each mode that nothing enters, unless one of its rules allows that.
    pub(super) fn check_entered(
        &self,
        rules: &[Definition],
        callbacks: &Callbacks,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if self.names.len() == 1 {
            return;
        }
        let mut roots = vec![ModeId::INITIAL];
        let mentioned = callbacks.words.iter();
        roots.extend(mentioned.filter_map(|word| self.ids.find(word).map(ModeId)));
        for rule in rules
            .iter()
            .filter(|it| it.allowed.contains(Lint::UnreachableMode))
        {
            roots.extend(self.of(rule));
        }
        let is_entered = self.reachable_from(roots, rules);
        let entered: Vec<String> = (self.names.iter().zip(&is_entered))
            .filter(|(_, is_entered)| **is_entered)
            .map(|(name, _)| name.to_string())
            .collect();
        let is_opaque = callbacks.may_change_mode;
        for (name, _) in self.names.iter().zip(&is_entered).filter(|(_, is)| !**is) {
            let is_target = rules
                .iter()
                .filter_map(target)
                .any(|target| target.text == name.text);
            let uses = rules.iter().flat_map(|it| it.modes.iter().flatten());
            let is_lone = uses.filter(|used| used.text == name.text).count() == 1;
            let message = format!("nothing enters the mode `{name}`");
            match misspelling_of(&name.to_string(), &entered) {
                Some(meant) if !is_target && (is_lone || !is_opaque) => diagnostics.push(
                    Diagnostic::error(name.place(), message)
                        .with_note("if your own code enters it, add `allow(unreachable_mode)`")
                        .with_help(format!("did you mean `{meant}`?")),
                ),
                _ if is_opaque => {}
                _ => diagnostics.push(
                    Diagnostic::warning(Lint::UnreachableMode, name.place(), message).with_help(
                        format!("add `push = {name}` or `switch = {name}` to a rule that can run"),
                    ),
                ),
            }
        }
    }

    fn reachable_from(&self, mut pending: Vec<ModeId>, rules: &[Definition]) -> Vec<bool> {
        let mut successors = vec![Vec::new(); self.names.len()];
        for rule in rules {
            if let Some(ModeChange::Push(to) | ModeChange::Switch(to)) = self.change(rule) {
                for from in self.of(rule) {
                    successors[from.0].push(to);
                }
            }
        }
        let mut is_reached = vec![false; self.names.len()];
        while let Some(mode) = pending.pop() {
            is_reached[mode.0] = true;
            pending.append(&mut successors[mode.0]);
        }
        is_reached
    }
}

fn target(rule: &Definition) -> Option<&Name> {
    match &rule.change {
        Some(Change::Push(name) | Change::Switch(name)) => Some(name),
        Some(Change::Pop(_)) | None => None,
    }
}

/// Names that differ only in a number, as `Raw1` and `Raw2` do, differ on purpose.
fn misspelling_of<'a>(name: &str, entered: &'a [String]) -> Option<&'a str> {
    let stem = |name: &str| name.replace(|character: char| character.is_ascii_digit(), "");
    let others = entered.iter().filter(|other| stem(other) != stem(name));
    suggest::nearest(name, others.map(String::as_str))
}
