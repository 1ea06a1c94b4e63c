//! Writes the spec.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::c::Returned;
use crate::c::action::Change;
use crate::comments;
use crate::flex::Scanner;
use crate::layout::{Layout, Variant};
use crate::lexer::{Comment, Context, Lexer, Outcome, Rule};
use crate::modes::Modes;
use crate::names::{self, Names};
use crate::print::{Printer, has_caseless_letter, ignores_case};
use crate::regex::{Keep, Regex};
use crate::source::Source;

const INDENT: &str = "    ";

/// A spec's text, and for each of its lines the place in the scanner that it comes from.
#[derive(Default)]
pub(crate) struct Text {
    pub(crate) code: String,
    pub(crate) origins: Vec<usize>,
    origin: usize,
    indent: &'static str,
}

pub(crate) struct Writer<'a> {
    source: &'a Source,
    scanner: &'a Scanner,
    lexer: &'a Lexer,
    layout: Layout,
    modes: Modes,
    /// By definition.
    subpatterns: Vec<String>,
    /// By variant.
    variants: Vec<String>,
    /// Whether the enum has `ignore(case)`.
    folds: bool,
    /// The warnings that the enum allows.
    pub(crate) allowed: BTreeSet<&'static str>,
}

impl Text {
    fn line(&mut self, line: &str) {
        self.code += format!("{}{line}", self.indent).trim_end();
        self.code.push('\n');
        self.origins.push(self.origin);
    }

    fn blank_line(&mut self) {
        if !self.code.ends_with("\n\n") && !self.code.ends_with("{\n") {
            self.line("");
        }
    }
}

impl<'a> Writer<'a> {
    pub(crate) fn new(
        source: &'a Source,
        scanner: &'a Scanner,
        lexer: &'a Lexer,
        layout: Layout,
    ) -> Self {
        let modes = Modes::new(scanner, lexer);
        let mut taken = Names::default();
        let subpatterns = scanner
            .definitions
            .iter()
            .map(|it| taken.claim(&it.name))
            .collect();
        // The scanner's own names have the first choice.
        let (mut taken, mut variants) =
            (Names::default(), vec![String::new(); layout.variants.len()]);
        for wants_own in [true, false] {
            for (name, Variant { token, .. }) in variants.iter_mut().zip(&layout.variants) {
                if matches!(token, Some(Returned::Name(_))) == wants_own {
                    *name = taken.claim(&names::of_token(token.as_ref()));
                }
            }
        }
        let mut regexes = lexer.rules.iter().flat_map(Rule::regexes);
        Self {
            source,
            scanner,
            lexer,
            layout,
            subpatterns,
            variants,
            folds: scanner.options.is_caseless && regexes.all(ignores_case),
            allowed: BTreeSet::from_iter(
                (!modes.are_all_entered(lexer)).then_some("unreachable_mode"),
            ),
            modes,
        }
    }

    pub(crate) fn write(&self) -> Text {
        let text = &mut Text::default();
        for comment in &self.scanner.comments {
            self.comments(text, &[Comment::Original(comment.clone())]);
            // Adjacent lines of `//` are one comment.
            if !self.source.bytes[comment.end..]
                .trim_ascii_start()
                .starts_with(b"//")
            {
                text.blank_line();
            }
        }
        text.line("use lexgen::Lex;");
        text.blank_line();
        self.comments(text, &self.lexer.comments);
        text.line("#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]");
        self.lints(text);
        let case = if self.folds { ", ignore(case)" } else { "" };
        text.line(&format!("#[lexgen(utf8 = false, priority = order{case})]"));
        let allowed = Vec::from_iter(self.allowed.iter().copied()).join(", ");
        let allowed = (!allowed.is_empty()).then(|| format!("allow({allowed})"));
        for option in allowed
            .into_iter()
            .chain(self.modes.declarations(self.lexer))
        {
            text.line(&format!("#[lexgen({option})]"));
        }
        self.definitions(text);
        self.layout
            .own
            .iter()
            .for_each(|&rule| self.rule(text, rule));
        text.line("pub enum Token {");
        text.indent = INDENT;
        for (variant, name) in self.layout.variants.iter().zip(&self.variants) {
            self.variant(text, variant, name);
        }
        for ending in self.lexer.endings.iter().filter(|it| it.token.is_none()) {
            if !ending.comments.is_empty() {
                text.blank_line();
                text.line("// At the end of the input:");
                self.comments(text, &ending.comments);
            }
        }
        for comment in &self.scanner.last_comments {
            self.comments(text, &[Comment::Original(comment.clone())]);
        }
        text.indent = "";
        if text.code.ends_with("\n\n") {
            text.code.pop();
        }
        text.line("}");
        std::mem::take(text)
    }

    /// C's names are kept, and are seldom in Rust's style.
    fn lints(&self, text: &mut Text) {
        let is_odd = |name: &String| name.contains('_') || name.starts_with(char::is_lowercase);
        let is_capital = |name: &String| name.len() > 2 && !name.contains(char::is_lowercase);
        let mut lints = Vec::new();
        lints.extend(
            self.variants
                .iter()
                .any(is_odd)
                .then_some("non_camel_case_types"),
        );
        lints.extend(
            self.variants
                .iter()
                .any(is_capital)
                .then_some("clippy::upper_case_acronyms"),
        );
        if !lints.is_empty() {
            text.line(&format!("#[allow({})]", lints.join(", ")));
        }
    }

    fn comments(&self, text: &mut Text, comments: &[Comment]) {
        for line in comments
            .iter()
            .flat_map(|it| comments::lines(it, self.source))
        {
            text.line(&format!("// {line}"));
        }
    }

    fn printer(&self, folds: bool) -> Printer<'_> {
        Printer {
            names: &self.subpatterns,
            folds,
        }
    }

    /// Those that no rule uses by name are left out, but not their comments.
    fn definitions(&self, text: &mut Text) {
        let mut used = vec![None; self.subpatterns.len()];
        for regex in self.lexer.rules.iter().flat_map(Rule::regexes) {
            regex.has(&mut |part| {
                if let Regex::Named(definition) = part {
                    used[definition.index] = Some(Rc::clone(definition));
                }
                false
            });
        }
        for (written, used) in self.scanner.definitions.iter().zip(used) {
            text.origin = written.text.start;
            let comments = written.comments.iter().cloned().map(Comment::Original);
            self.comments(text, &Vec::from_iter(comments));
            if let Some(definition) = used {
                let name = &self.subpatterns[definition.index];
                let literal = self.printer(self.folds).literal(&definition.regex, false);
                text.line(&format!("#[lexgen(subpattern {name} = {literal})]"));
            }
        }
    }

    fn variant(&self, text: &mut Text, variant: &Variant, name: &str) {
        let is_bare = |&rule: &usize| self.lexer.rules[rule].comments.is_empty();
        let has_comments = !variant.rules.iter().all(is_bare) || !variant.endings.is_empty();
        if has_comments || matches!(variant.token, None | Some(Returned::FirstByte)) {
            text.blank_line();
        }
        match variant.token {
            None => text.line(
                "/// Never given: its rules skip text, and stand here to lose to those above.",
            ),
            Some(Returned::FirstByte) => text.line("/// Stands for the first byte of its text."),
            Some(_) => {}
        }
        variant.rules.iter().for_each(|&rule| self.rule(text, rule));
        let ended = self.lexer.endings.iter().filter(|it| it.token.is_some());
        let always_has_token =
            ended.map(|it| it.modes.len()).sum::<usize>() == self.modes.names.len();
        for ending in variant.endings.iter().map(|&it| &self.lexer.endings[it]) {
            text.origin = ending.at;
            self.comments(text, &ending.comments);
            if always_has_token && ending.modes[0] == 0 {
                text.line("#[eof]");
            } else {
                text.line(&format!("#[eof({})]", self.modes.exactly(&ending.modes)));
            }
        }
        text.line(&format!("{name},"));
        if has_comments {
            text.blank_line();
        }
    }

    fn rule(&self, text: &mut Text, index: usize) {
        let rule = &self.lexer.rules[index];
        let is_own = text.indent.is_empty();
        let folds = self.folds
            || rule.regexes().all(ignores_case) && rule.regexes().any(has_caseless_letter);
        let printer = self.printer(folds);
        let token = printer
            .token(&rule.pattern)
            .filter(|_| !is_own && !rule.at_line_start);
        let attribute = if token.is_some() { "token" } else { "regex" };
        let mut parts =
            vec![token.unwrap_or_else(|| printer.literal(&rule.pattern, rule.at_line_start))];
        match &rule.outcome {
            Outcome::Invalid(message) => parts.push(format!("{message:?}")),
            Outcome::Skip if !is_own => parts.push("lexgen::skip".to_owned()),
            _ => parts.extend(self.callback(rule)),
        }
        parts.extend((folds && !self.folds).then(|| "ignore(case)".to_owned()));
        parts.extend(
            rule.pattern
                .can_be_empty()
                .then(|| "except = b\"\"".to_owned()),
        );
        parts.extend(rule.context.as_ref().map(|context| match context {
            Context::Trailing(it) => format!("trailing = {}", printer.literal(it, false)),
            Context::FollowedBy(it) => format!("followed_by = {}", printer.literal(it, false)),
        }));
        parts.extend(self.modes.option(&rule.modes));
        // In a lexer with one mode and no stack, `BEGIN(INITIAL)` does nothing.
        let matters = |it: &&Change| self.modes.names.len() > 1 || **it != Change::Switch(0);
        parts.extend(
            rule.changes
                .first()
                .filter(matters)
                .map(|change| match *change {
                    Change::Switch(mode) => format!("switch = {}", self.modes.names[mode]),
                    Change::Push(mode) => format!("push = {}", self.modes.names[mode]),
                    Change::Pop => "pop".to_owned(),
                }),
        );
        let priority = self.layout.priorities[index];
        parts.extend((priority > 0).then(|| format!("priority = {priority}")));

        text.origin = rule.at;
        self.comments(text, &rule.comments);
        let list = parts.join(", ");
        text.line(&match rule.outcome {
            _ if !is_own => format!("#[{attribute}({list})]"),
            Outcome::Invalid(_) => format!("#[lexgen(invalid({list}))]"),
            _ if parts.len() == 1 => format!("#[lexgen(skip {list})]"),
            _ => format!("#[lexgen(skip({list}))]"),
        });
    }

    /// For what options cannot say: a second change of mode, and some uses of `yyless`.
    fn callback(&self, rule: &Rule) -> Option<String> {
        let change = |change: &Change| match *change {
            Change::Switch(mode) => {
                format!("lex.switch_mode(TokenMode::{})", self.modes.names[mode])
            }
            Change::Push(mode) => format!("lex.push_mode(TokenMode::{})", self.modes.names[mode]),
            Change::Pop => "lex.pop_mode()".to_owned(),
        };
        let mut calls = Vec::from_iter(rule.changes.iter().skip(1).map(change));
        let shortest = rule.pattern.lengths().0.max(1);
        calls.extend(rule.keep.map(|keep| match keep {
            Keep::First(count) if count <= shortest => format!("lex.shorten({count})"),
            Keep::First(count) => format!("lex.shorten(lex.slice().len().min({count}))"),
            Keep::AllBut(count) if count <= shortest => {
                format!("lex.shorten(lex.slice().len() - {count})")
            }
            Keep::AllBut(count) => {
                format!("lex.shorten(lex.slice().len().saturating_sub({count}))")
            }
        }));
        match &calls[..] {
            [] => None,
            [only] => Some(format!("|lex| {only}")),
            _ => Some(format!("|lex| {{ {}; }}", calls.join("; "))),
        }
    }
}
