//! Numbers the modes of a spec, and checks that each has rules and can be entered.

use automata_core::hashed::Interner;
use automata_core::order;
use automata_core::{CollectVec, collect_vec};

use super::any_mode::{self, is_any};
use super::inheritance::Inheritance;
use super::written::{Callbacks, Change, Definition, Definitions};
use crate::diagnostic::{Diagnostic, Fault, Lint, Name};
use crate::rules::{ModeChange, ModeId};
use crate::suggest;

const INITIAL: &str = "Initial";

/// Far more than any grammar has, and well within the 16 bits in which the runtime keeps a mode.
const MODE_LIMIT: usize = 4096;

/// `Initial`, then every name in a `mode = ...`, in the order written, and then those in a `mode(...)`.
pub(super) struct Modes {
    names: Vec<Name>,
    ids: Interner<String>,
    inheritance: Inheritance,
    /// Whether `any` is one of them, and so does not mean all of them.
    any_is_a_name: bool,
}

impl Modes {
    pub(super) fn collect(lexer: &Definitions, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut modes = Self {
            names: vec![Name {
                text: INITIAL.to_owned(),
                origin: lexer.name.origin.clone(),
            }],
            ids: Interner::starting_with(INITIAL.to_owned()),
            inheritance: Inheritance::none(0),
            any_is_a_name: any_mode::is_a_name(lexer),
        };
        let lists = lexer.rules.iter().filter_map(|it| it.modes.as_deref());
        let lists = collect_vec(lists.filter(|list| !modes.means_all(list)));
        let declared = lexer.settings.modes.iter().map(|it| &it.name);
        for name in lists.into_iter().flatten().chain(declared) {
            if modes.ids.insert(name.to_string()) {
                modes.names.push(name.clone());
            }
        }
        if let Some(extra) = modes.names.get(MODE_LIMIT) {
            let message = format!("a lexer can have at most {MODE_LIMIT} modes");
            let help = "split it into several enums, and change between them with `morph`";
            diagnostics.push(
                Diagnostic::error(extra.place(), message)
                    .of(Fault::TooLarge)
                    .with_help(help),
            );
        }
        modes.inheritance = Inheritance::none(modes.names.len());
        if modes.names.len() <= MODE_LIMIT {
            modes.inherit(lexer, diagnostics);
        }
        modes
    }

    fn inherit(&mut self, lexer: &Definitions, diagnostics: &mut Vec<Diagnostic>) {
        for declaration in &lexer.settings.modes {
            let Some(parent) = &declaration.inherits else {
                continue;
            };
            match self.id(&declaration.name).zip(self.id(parent)) {
                Some(pair) => {
                    let added = self.inheritance.add(pair, parent, &self.names);
                    diagnostics.extend(added.err().map(|error| *error));
                }
                None => diagnostics.push(self.without_rules(parent)),
            }
        }
    }

    pub(super) fn means_all(&self, names: &[Name]) -> bool {
        !self.any_is_a_name && is_any(names)
    }

    pub(super) fn names(&self) -> &[Name] {
        &self.names
    }

    pub(super) fn id(&self, name: &Name) -> Option<ModeId> {
        self.ids.find(&name.to_string()).map(ModeId)
    }

    /// Where a rule is active.
    pub(super) fn of(&self, definition: &Definition) -> Vec<ModeId> {
        let mut ids = self.own(definition);
        ids.extend(self.heirs_of(definition).iter().map(|&(heir, _)| heir));
        order::sort(&mut ids);
        ids
    }

    /// Where a rule is active by inheritance alone.
    pub(super) fn heirs_of(&self, definition: &Definition) -> Vec<(ModeId, usize)> {
        self.inheritance.heirs_of(&self.own(definition))
    }

    fn own(&self, definition: &Definition) -> Vec<ModeId> {
        let Some(names) = &definition.modes else {
            return vec![ModeId::INITIAL];
        };
        if self.means_all(names) {
            return (0..self.names.len()).map(ModeId).collect_vec();
        }
        let mut ids: Vec<ModeId> = names.iter().filter_map(|name| self.id(name)).collect_vec();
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
        let unknown = rules.iter().filter_map(target);
        let unknown = unknown.filter(|target| self.id(target).is_none());
        diagnostics.extend(unknown.map(|target| self.without_rules(target)));
    }

    /// Reports each `mode(...)` that leaves its mode with no rules.
    pub(super) fn check_declared(&self, lexer: &Definitions, diagnostics: &mut Vec<Diagnostic>) {
        if lexer.settings.modes.is_empty() {
            return;
        }
        let mut has_rules = vec![false; self.names.len()];
        for mode in lexer.rules.iter().flat_map(|rule| self.own(rule)) {
            has_rules[mode.0] = true;
        }
        // One that inherits has no rules only through a mistake that is reported elsewhere.
        let heirs = lexer
            .settings
            .modes
            .iter()
            .filter(|it| it.inherits.is_some());
        for mode in heirs.filter_map(|it| self.id(&it.name)) {
            has_rules[mode.0] = true;
        }
        for name in lexer.settings.modes.iter().map(|it| &it.name) {
            if self
                .id(name)
                .is_some_and(|mode| mode != ModeId::INITIAL && !has_rules[mode.0])
            {
                diagnostics.push(self.without_rules(name));
            }
        }
    }

    pub(super) fn without_rules(&self, mode: &Name) -> Diagnostic {
        let others = self.names.iter().map(|it| it.text.as_str());
        let help = match suggest::nearest(&mode.text, others.filter(|it| *it != mode.text)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("give it a rule, with the option `mode = {mode}`"),
        };
        Diagnostic::error(mode.place(), format!("the mode `{mode}` has no rules")).with_help(help)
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
        let mut is_entered = self.reachable_from(roots, rules);
        // A mode may exist only to be inherited from.
        for mode in (0..self.names.len()).map(ModeId) {
            if is_entered[mode.0] {
                for ancestor in self.inheritance.lineage(mode) {
                    is_entered[ancestor.0] = true;
                }
            }
        }
        let entered: Vec<String> = (self.names.iter().zip(&is_entered))
            .filter(|(_, is_entered)| **is_entered)
            .map(|(name, _)| name.to_string())
            .collect_vec();
        let is_opaque = callbacks.may_change_mode;
        for (name, _) in self.names.iter().zip(&is_entered).filter(|(_, is)| !**is) {
            let is_target = rules
                .iter()
                .filter_map(target)
                .any(|target| target.text == name.text);
            let uses = rules.iter().flat_map(|it| it.modes.iter().flatten());
            let is_lone = uses.filter(|used| used.text == name.text).count() <= 1;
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
