//! Numbers the modes of a spec, and checks that each has rules and can be entered.

use automata_core::hashed::Interner;
use automata_core::{CollectVec, PushAll, order};

use super::any_mode::{self, is_any};
use super::inheritance::Inheritance;
use super::written::{Callbacks, Change, Definition, Definitions, ModeDeclaration};
use crate::diagnostic::{Diagnostic, Lint, Name};
use crate::rules::{ModeChange, ModeId};
use crate::suggest;
use crate::text::Phrase;

const INITIAL: &str = "Initial";

/// Far more than any grammar has, and well within the 16 bits in which the runtime keeps a mode.
const MODE_LIMIT: usize = 4096;
/// The most pairs of a rule and a mode in which it is active. `any` and `inherits` multiply them.
const PAIR_LIMIT: usize = 2_000_000;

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
        let mut mentions = Vec::new();
        for rule in &lexer.rules {
            if !modes.means_all(rule.listed_modes()) {
                mentions.push_all(rule.listed_modes());
            }
        }
        for declaration in &lexer.settings.modes {
            mentions.push(&declaration.name);
        }
        for &name in &mentions {
            if modes.ids.insert(name.to_string()) {
                modes.names.push(name.clone());
            }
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
                    if let Err(error) = self.inheritance.add(pair, parent, &self.names) {
                        diagnostics.push(*error);
                    }
                }
                None => self.without_rules(parent, diagnostics),
            }
        }
    }

    /// Whether the limits hold, so that the rules can be lowered in reasonable time.
    pub(super) fn check_size(
        &self,
        lexer: &Definitions,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> bool {
        if let Some(extra) = self.names.get(MODE_LIMIT) {
            let message = format!("a lexer can have at most {MODE_LIMIT} modes");
            diagnostics.push(needs_splitting(extra, message));
            return false;
        }
        let mut pairs = 0;
        for rule in &lexer.rules {
            let own = self.own(rule);
            pairs += own.len() + self.inheritance.heirs_of(&own).len();
            if pairs > PAIR_LIMIT {
                let message = format!(
                    "the modes pass the limit of {PAIR_LIMIT} rules, with each counted in every mode that has it"
                );
                diagnostics.push(needs_splitting(&lexer.name, message));
                return false;
            }
        }
        true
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
        for &(heir, _) in &self.heirs_of(definition) {
            ids.push(heir);
        }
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
            return (0..self.names.len()).map_vec(ModeId);
        }
        let mut ids: Vec<ModeId> = names.iter().filter_map_vec(|name| self.id(name));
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
        for rule in rules {
            if let Some(target) = target(rule)
                && self.id(target).is_none()
            {
                self.without_rules(target, diagnostics);
            }
        }
    }

    /// Reports each `mode(...)` that leaves its mode with no rules.
    pub(super) fn check_declared(&self, lexer: &Definitions, diagnostics: &mut Vec<Diagnostic>) {
        if lexer.settings.modes.is_empty() {
            return;
        }
        let mut has_rules = vec![false; self.names.len()];
        for rule in &lexer.rules {
            for mode in self.own(rule) {
                has_rules[mode.0] = true;
            }
        }
        // One that inherits has no rules only through a mistake that is reported elsewhere.
        for declaration in &lexer.settings.modes {
            if let (Some(mode), Some(_)) = (self.id(&declaration.name), &declaration.inherits) {
                has_rules[mode.0] = true;
            }
        }
        for ModeDeclaration { name, .. } in &lexer.settings.modes {
            if self
                .id(name)
                .is_some_and(|mode| mode != ModeId::INITIAL && !has_rules[mode.0])
            {
                self.without_rules(name, diagnostics);
            }
        }
    }

    pub(super) fn without_rules(&self, mode: &Name, diagnostics: &mut Vec<Diagnostic>) {
        let mut others = Vec::new();
        if suggest::is_worth_it(diagnostics) {
            let names = self.names.iter();
            others = names.filter_map_vec(|it| (it.text != mode.text).then_some(&*it.text));
        }
        let help = match suggest::nearest(&mode.text, &others) {
            Some(meant) => suggest::did_you_mean(meant).into(),
            None => {
                let start = "give it a rule" + Phrase::IfEnum(",") + " with ";
                start + Phrase::IfEnum("the option ") + option("mode", mode)
            }
        };
        let message = format!("the mode `{mode}` has no rules");
        diagnostics.push(Diagnostic::error(mode.place(), message).with_help(help));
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
        for word in &callbacks.words {
            roots.push_all(self.ids.find(word).map(ModeId));
        }
        for rule in rules {
            if rule.allowed.contains(Lint::UnreachableMode) {
                roots.append(&mut self.of(rule));
            }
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
        let (mut entered, mut others) = (Vec::new(), Vec::new());
        for (mode, name) in self.names.iter().enumerate() {
            if is_entered[mode] {
                entered.push(name.text.as_str());
            } else {
                others.push(name);
            }
        }
        let is_opaque = callbacks.may_change_mode;
        for &name in &others {
            let (mut is_target, mut uses) = (false, 0);
            for rule in rules {
                is_target |= target(rule).is_some_and(|target| target.text == name.text);
                for used in rule.listed_modes() {
                    uses += usize::from(used.text == name.text);
                }
            }
            let is_lone = uses <= 1;
            let message = format!("nothing enters the mode `{name}`");
            match misspelling_of(&name.to_string(), &entered) {
                Some(meant) if !is_target && (is_lone || !is_opaque) => {
                    let note =
                        "if your own code enters it, add " + Phrase::Allow(Lint::UnreachableMode);
                    let error = Diagnostic::error(name.place(), message).with_note(note);
                    diagnostics.push(error.with_help(suggest::did_you_mean(meant)));
                }
                _ if is_opaque => {}
                _ => {
                    let help = "add " + option("push", name) + " or " + option("switch", name);
                    let warning = Diagnostic::warning(Lint::UnreachableMode, name.place(), message);
                    diagnostics.push(warning.with_help(help + " to a rule that can run"));
                }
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

/// The error for a lexer with too many modes, or too much in them.
pub(super) fn needs_splitting(name: &Name, message: String) -> Diagnostic {
    Diagnostic::too_large(name.place(), message).with_help("split it into " + Phrase::SeveralLexers)
}

fn option(option: &'static str, mode: &Name) -> Phrase {
    Phrase::ModeOption(option, mode.to_string())
}

fn target(rule: &Definition) -> Option<&Name> {
    match &rule.change {
        Some(Change::Push(name) | Change::Switch(name)) => Some(name),
        Some(Change::Pop(_)) | None => None,
    }
}

/// Names that differ only in a number, as `Raw1` and `Raw2` do, differ on purpose.
fn misspelling_of<'a>(name: &str, entered: &[&'a str]) -> Option<&'a str> {
    let stem = |name: &str| name.bytes().filter_vec(|byte| !byte.is_ascii_digit());
    let others = entered
        .iter()
        .copied()
        .filter_vec(|other| stem(other) != stem(name));
    suggest::nearest(name, &others)
}
