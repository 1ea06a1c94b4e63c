//! The shortest way to say in which modes each rule is active, and what each mode needs.

use crate::c::action::Change;
use crate::flex::Scanner;
use crate::lexer::{Lexer, Rule};
use crate::names::Names;

pub(crate) struct Modes {
    /// By start condition.
    pub(crate) names: Vec<String>,
    /// `INITIAL`, and those that `%s` declares.
    inclusive: Vec<usize>,
    /// The mode that the inclusive ones inherit their common rules from: `Initial`, or a new one.
    base: Option<String>,
}

impl Modes {
    pub(crate) fn new(scanner: &Scanner, lexer: &Lexer) -> Self {
        let mut taken = Names::default();
        let mut names = vec![taken.claim("Initial")];
        // As the name of a mode, `any` would stop meaning all of them.
        taken.claim("any");
        names.extend(
            scanner.conditions[1..]
                .iter()
                .map(|it| taken.claim(&it.name)),
        );
        let conditions = scanner.conditions.iter().enumerate();
        let inclusive = Vec::from_iter(conditions.filter(|it| it.1.is_inclusive).map(|it| it.0));
        let mut modes = Self {
            names,
            inclusive,
            base: None,
        };
        let is_shared = |rule: &Rule| modes.has_all_inclusive(&rule.modes);
        let mut in_initial = lexer.rules.iter().filter(|rule| rule.modes[0] == 0);
        let shared = lexer
            .rules
            .iter()
            .filter(|it| is_shared(it) && it.modes.len() < modes.names.len());
        modes.base = if modes.inclusive.len() == 1 {
            None
        } else if in_initial.all(is_shared) {
            Some(modes.names[0].clone())
        } else {
            (shared.count() > 1).then(|| taken.claim("Shared"))
        };
        modes
    }

    fn has_all_inclusive(&self, modes: &[usize]) -> bool {
        self.inclusive
            .iter()
            .all(|it| modes.binary_search(it).is_ok())
    }

    /// The names to write for a rule that is active in these modes.
    fn written(&self, modes: &[usize]) -> Vec<&str> {
        let base = self
            .base
            .as_deref()
            .filter(|_| self.has_all_inclusive(modes));
        let is_left = |mode: &&usize| base.is_none() || self.inclusive.binary_search(mode).is_err();
        let names = base
            .into_iter()
            .chain(modes.iter().filter(is_left).map(|&it| &self.names[it][..]));
        let names = Vec::from_iter(names);
        if modes.len() == self.names.len() && names != ["Initial"] {
            return vec!["any"];
        }
        names
    }

    /// A rule's option `mode`, if it needs one.
    pub(crate) fn option(&self, modes: &[usize]) -> Option<String> {
        let names = self.written(modes);
        (names != ["Initial"]).then(|| list(&names))
    }

    /// The same for an `#[eof]`, which is not inherited.
    pub(crate) fn exactly(&self, modes: &[usize]) -> String {
        list(&Vec::from_iter(modes.iter().map(|&it| &self.names[it][..])))
    }

    /// The enum's options about modes.
    pub(crate) fn declarations(&self, lexer: &Lexer) -> Vec<String> {
        let changes = || lexer.rules.iter().flat_map(|rule| &rule.changes);
        let pushed = Vec::from_iter(changes().filter_map(|change| match change {
            Change::Push(mode) => Some(*mode),
            _ => None,
        }));
        // flex's stack has no bound, and it does not mind what is on it at the end.
        let mut options =
            Vec::from_iter(pushed.first().map(|_| "mode_depth = unlimited".to_owned()));
        let may_end = self.reached(lexer, pushed);
        let named = lexer
            .rules
            .iter()
            .flat_map(|rule| self.written(&rule.modes));
        let named = std::collections::HashSet::<&str>::from_iter(named);
        for (mode, name) in self.names.iter().enumerate() {
            let inherits = |base: &&String| *base != name && self.inclusive.contains(&mode);
            let mut parts = vec![name.clone()];
            parts.extend(
                self.base
                    .iter()
                    .filter(inherits)
                    .map(|it| format!("inherits = {it}")),
            );
            parts.extend(may_end[mode].then(|| "may_end".to_owned()));
            if parts.len() > 1 || mode > 0 && !named.contains(&name[..]) {
                options.push(format!("mode({})", parts.join(", ")));
            }
        }
        options
    }

    pub(crate) fn are_all_entered(&self, lexer: &Lexer) -> bool {
        !self.reached(lexer, vec![0]).contains(&false)
    }

    /// By mode, whether rules lead to it from one of `pending`.
    fn reached(&self, lexer: &Lexer, mut pending: Vec<usize>) -> Vec<bool> {
        let mut targets = vec![Vec::new(); self.names.len()];
        for rule in &lexer.rules {
            for change in &rule.changes {
                if let &Change::Switch(to) | &Change::Push(to) = change {
                    rule.modes.iter().for_each(|&from| targets[from].push(to));
                }
            }
        }
        let mut is_reached = vec![false; self.names.len()];
        while let Some(mode) = pending.pop() {
            is_reached[mode] = true;
            pending.append(&mut targets[mode]);
        }
        is_reached
    }
}

fn list(names: &[&str]) -> String {
    match names {
        [only] => format!("mode = {only}"),
        _ => format!("mode = [{}]", names.join(", ")),
    }
}
