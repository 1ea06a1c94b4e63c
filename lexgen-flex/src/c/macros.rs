//! The preprocessor's directives: which macros are defined, and which lines are compiled.
//!
//! A condition such as `#ifdef DEBUG` depends on how the scanner is built, so both of its branches
//! count. A macro that such a branch defines is *uncertain*, and is never expanded.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use super::integers;
use super::tokens::{Code, Kind, Token, closers, split, text_at, texts};

/// How much all the expansions of one scanner may write, in bytes. Real scanners need under 1%.
const FUEL: usize = 40_000_000;

/// One `#define`.
pub(super) struct Macro {
    pub(super) name: String,
    /// `None` if it has no parentheses.
    pub(super) parameters: Option<Vec<String>>,
    /// Whether the last parameter takes all the remaining arguments.
    pub(super) is_variadic: bool,
    pub(super) body: Vec<Token>,
}

/// Whether a stretch of C is compiled.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Compiled {
    Never,
    Maybe,
    Always,
}

/// What a name may stand for.
#[derive(Clone, Default)]
struct Meanings {
    definitions: Vec<Rc<Macro>>,
    /// If so, there is one definition, or none after an `#undef`.
    is_certain: bool,
}

#[derive(Clone)]
pub(super) struct Macros<'a> {
    code: Code<'a>,
    names: HashMap<String, Meanings>,
    /// Every definition that may be compiled, even if a later one replaces it.
    pub(super) history: Vec<Rc<Macro>>,
    pub(super) fuel: Cell<usize>,
}

impl<'a> Macros<'a> {
    pub(super) fn new(code: Code<'a>) -> Self {
        Self {
            code,
            names: HashMap::new(),
            history: Vec::new(),
            fuel: Cell::new(FUEL),
        }
    }

    pub(super) fn definitions(&self, name: &str) -> &[Rc<Macro>] {
        self.names.get(name).map_or(&[], |it| &it.definitions)
    }

    /// The definition of `name`, if it is certain.
    pub(super) fn definition(&self, name: &str) -> Option<&Macro> {
        let meanings = self.names.get(name).filter(|it| it.is_certain)?;
        meanings.definitions.first().map(|it| &**it)
    }

    pub(super) fn is_uncertain(&self, name: &str) -> bool {
        !self.definitions(name).is_empty() && self.definition(name).is_none()
    }

    /// Does what [`select`](Self::select) does, and also obeys each `#define` and `#undef`.
    pub(super) fn read(&mut self, tokens: &[Token], whole: Compiled) -> Vec<Token> {
        let mut selection = Selection::default();
        for (index, token) in tokens.iter().enumerate() {
            selection.take(token, || self.condition(token, tokens.get(index + 1)));
            let compiled = selection.compiled().min(whole);
            if matches!(&*token.text, "#define" | "#undef") && compiled != Compiled::Never {
                self.obey(token, compiled);
            }
        }
        selection.finish()
    }

    /// The tokens that may be compiled. The only directives left in them are `#include` and the
    /// conditions that cannot be decided.
    pub(super) fn select(&self, tokens: &[Token]) -> Vec<Token> {
        let mut selection = Selection::default();
        for token in tokens {
            selection.take(token, || self.condition(token, None));
        }
        selection.finish()
    }

    fn obey(&mut self, directive: &Token, compiled: Compiled) {
        let operands = self.code.operands(directive);
        let [name, rest @ ..] = &operands[..] else {
            return;
        };
        let meanings = self.names.entry(name.text.clone()).or_default();
        meanings.is_certain = compiled == Compiled::Always;
        if meanings.is_certain {
            meanings.definitions.clear();
        }
        if directive.text == "#define" {
            let definition = Rc::new(Macro::new(name, rest));
            meanings.definitions.push(Rc::clone(&definition));
            self.history.push(definition);
        }
    }

    fn is_defined(&self, name: &str) -> Option<bool> {
        let meanings = self.names.get(name).filter(|it| it.is_certain);
        let by_flex = (name == "FLEX_SCANNER").then_some(true);
        meanings.map(|it| !it.definitions.is_empty()).or(by_flex)
    }

    /// Whether the branch that `directive` begins is taken, if the file alone decides that.
    fn condition(&self, directive: &Token, next: Option<&Token>) -> Option<bool> {
        let operands = self.code.operands(directive);
        let name = text_at(&operands, 0);
        // `#ifndef X` before `#define X` gives a default, which holds unless a header has another.
        let is_default = || {
            let next = next.filter(|it| it.text == "#define" && !self.names.contains_key(name));
            next.is_some_and(|it| text_at(&self.code.operands(it), 0) == name)
        };
        match directive.text.as_str() {
            "#else" => Some(true),
            "#ifndef" if is_default() => Some(true),
            "#ifdef" | "#elifdef" => self.is_defined(name),
            "#ifndef" | "#elifndef" => self.is_defined(name).map(|it| !it),
            _ => {
                let expanded = self.expand(&self.without_defined(&operands), |_| true)?;
                let undefined = |name: &str| (self.is_defined(name) == Some(false)).then_some(0);
                integers::evaluate(&expanded, &undefined).map(|value| value != 0)
            }
        }
    }

    /// Replaces each `defined(X)` by its value, or by a name that has none.
    fn without_defined(&self, mut tokens: &[Token]) -> Vec<Token> {
        let mut output = Vec::new();
        while let Some(first) = tokens.first() {
            let mut token = first.clone();
            let (name, length) = match texts(&tokens[..tokens.len().min(4)])[..] {
                ["defined", "(", name, ")"] => (Some(name), 4),
                ["defined", name, ..] => (Some(name), 2),
                _ => (None, 1),
            };
            if let Some(is_defined) = name.and_then(|name| self.is_defined(name)) {
                token.text = u8::from(is_defined).to_string();
            }
            output.push(token);
            tokens = &tokens[length..];
        }
        output
    }
}

impl Macro {
    /// `rest` is what follows the name in the `#define`.
    fn new(name: &Token, rest: &[Token]) -> Self {
        let mut definition = Self {
            name: name.text.clone(),
            parameters: None,
            is_variadic: false,
            body: rest.to_vec(),
        };
        if text_at(rest, 0) == "(" && rest[0].range.start == name.range.end {
            let close = closers(rest)[0];
            let list = rest.get(1..close).unwrap_or_default();
            let names = split(list, ",").into_iter().map(|it| match text_at(it, 0) {
                "..." => "__VA_ARGS__".to_owned(),
                name => name.to_owned(),
            });
            definition.parameters = Some(names.collect());
            definition.is_variadic = list.last().is_some_and(|it| it.text == "...");
            definition.body.drain(..=close);
        }
        definition
    }
}

/// The tokens that may be compiled, as far as they have been read.
#[derive(Default)]
struct Selection {
    output: Vec<Token>,
    /// The `#if`s that are open, with the innermost last.
    groups: Vec<Group>,
}

struct Group {
    opener: Token,
    around: Compiled,
    branch: Compiled,
    /// Whether no later branch can be taken.
    is_decided: bool,
    /// Whether the output has an `#if` for it.
    is_kept: bool,
}

impl Selection {
    fn compiled(&self) -> Compiled {
        let group = self.groups.last();
        group.map_or(Compiled::Always, |it| it.around.min(it.branch))
    }

    fn take(&mut self, token: &Token, condition: impl FnOnce() -> Option<bool>) {
        match token.text.as_str() {
            "#if" | "#ifdef" | "#ifndef" => {
                let around = self.compiled();
                self.groups.push(Group {
                    opener: token.clone(),
                    around,
                    branch: Compiled::Never,
                    is_decided: around == Compiled::Never,
                    is_kept: false,
                });
                self.branch(token, condition);
            }
            "#elif" | "#elifdef" | "#elifndef" | "#else" => self.branch(token, condition),
            "#endif" => {
                if self.groups.pop().is_none_or(|group| group.is_kept) {
                    self.output.push(token.clone());
                }
            }
            "#define" | "#undef" | "#pragma" | "#line" | "#error" | "#warning" => {}
            _ if self.compiled() == Compiled::Never => {}
            _ => self.output.push(token.clone()),
        }
    }

    fn branch(&mut self, token: &Token, condition: impl FnOnce() -> Option<bool>) {
        let Some(group) = self.groups.last_mut() else {
            return self.output.push(token.clone());
        };
        let is_taken = if group.is_decided {
            Some(false)
        } else {
            condition()
        };
        group.is_decided |= is_taken == Some(true);
        let (branch, directive) = match (is_taken, group.is_kept) {
            (Some(false), _) => (Compiled::Never, None),
            (Some(true), false) => (Compiled::Always, None),
            (Some(true), true) => (Compiled::Maybe, Some("#else")),
            (None, false) => (Compiled::Maybe, Some("#if")),
            (None, true) => (Compiled::Maybe, Some("#elif")),
        };
        group.branch = branch;
        group.is_kept |= directive.is_some();
        self.output.extend(directive.map(|text| Token {
            kind: Kind::Directive,
            text: text.to_owned(),
            range: token.range.clone(),
        }));
    }

    /// An `#if` with no `#endif` governs C that is elsewhere, so it stays to be reported.
    fn finish(mut self) -> Vec<Token> {
        let unclosed = self.groups.into_iter().filter(|group| !group.is_kept);
        self.output.extend(unclosed.map(|group| group.opener));
        self.output
    }
}
