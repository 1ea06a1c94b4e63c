//! Numbers the modes of a spec, and checks that each has rules and can be entered.

use automata_core::hashed::Interner;
use automata_core::order;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Ident;

use super::callback::{Callback, Form};
use super::definition::{Change, Definition};
use super::suggest;
use crate::diagnostic::{Diagnostic, Lint};
use crate::rules::{ModeChange, ModeId};

const INITIAL: &str = "Initial";

/// Far more than any grammar has, and well within the 16 bits in which the runtime keeps a mode.
const MODE_LIMIT: usize = 4096;

/// `Initial`, then every name in a `mode = ...`, in the order written.
pub(super) struct Modes {
    names: Vec<Ident>,
    ids: Interner<String>,
}

impl Modes {
    pub(super) fn collect(definitions: &[Definition], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut modes = Self {
            names: vec![Ident::new(INITIAL, Span::call_site())],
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
            diagnostics.push(Diagnostic::error(extra.span(), message).with_help(help));
        }
        modes
    }

    pub(super) fn names(&self) -> &[Ident] {
        &self.names
    }

    fn id(&self, name: &Ident) -> Option<ModeId> {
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
            let names: Vec<String> = self.names.iter().map(Ident::to_string).collect();
            let meant = suggest::nearest(&target.to_string(), names.iter().map(String::as_str));
            let help = match meant {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("give it a rule, with the option `mode = {target}`"),
            };
            let message = format!("the mode `{target}` has no rules");
            diagnostics.push(Diagnostic::error(target.span(), message).with_help(help));
        }
    }

    /// Reports each mode that nothing enters, unless one of its rules allows that.
    pub(super) fn check_entered(
        &self,
        rules: &[Definition],
        callbacks: &[&Callback],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if self.names.len() == 1 {
            return;
        }
        let mut mentioned = Interner::default();
        for callback in callbacks {
            collect_words(callback.to_token_stream(), &mut mentioned);
        }
        let mut roots = vec![ModeId::INITIAL];
        roots.extend(
            mentioned
                .values()
                .iter()
                .filter_map(|word| self.ids.find(word).map(ModeId)),
        );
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
        let is_opaque = callbacks.iter().any(|callback| may_change_mode(callback));
        for (name, _) in self.names.iter().zip(&is_entered).filter(|(_, is)| !**is) {
            let is_target = rules.iter().filter_map(target).any(|target| target == name);
            let uses = rules.iter().flat_map(|it| it.modes.iter().flatten());
            let is_lone = uses.filter(|used| *used == name).count() == 1;
            let message = format!("nothing enters the mode `{name}`");
            match misspelling_of(&name.to_string(), &entered) {
                Some(meant) if !is_target && (is_lone || !is_opaque) => diagnostics.push(
                    Diagnostic::error(name.span(), message)
                        .with_note("if your own code enters it, add `allow(unreachable_mode)`")
                        .with_help(format!("did you mean `{meant}`?")),
                ),
                _ if is_opaque => {}
                _ => diagnostics.push(
                    Diagnostic::warning(Lint::UnreachableMode, name.span(), message).with_help(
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

fn target(rule: &Definition) -> Option<&Ident> {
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

/// A closure that only reads the match cannot; any other callback is a closed book.
fn may_change_mode(callback: &Callback) -> bool {
    let Form::Closure { parameter, body } = &callback.form else {
        return true;
    };
    let mut names = Interner::default();
    collect_words(parameter.clone(), &mut names);
    passes_lexer_on(body.clone(), &names)
}

fn passes_lexer_on(tokens: TokenStream, lexer: &Interner<String>) -> bool {
    const HARMLESS: [&str; 6] = ["slice", "span", "extras", "remainder", "source", "bump"];
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => passes_lexer_on(group.stream(), lexer),
        TokenTree::Ident(word)
            if word != "_" && word != "mut" && lexer.find(&word.to_string()).is_some() =>
        {
            !matches!(
                tokens.get(at + 2),
                Some(TokenTree::Ident(member)) if HARMLESS.iter().any(|name| member == name)
            )
        }
        _ => false,
    })
}

/// Adds the identifiers in `tokens` to `words`.
pub(crate) fn collect_words(tokens: TokenStream, words: &mut Interner<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect_words(group.stream(), words),
            TokenTree::Ident(word) => drop(words.insert(word.to_string())),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}
