//! The run-time library as an [`Engine`], through nothing but its public interface.

use std::rc::Rc;

use lexgen_dynamic::{BuildError, Error, Items, Lexer, Mode, Priority, Rule, RuleId, Rules, Span};
use lexgen_oracle::{self as oracle, Extension, Found, Grammar, Item, ModeChange, Pattern};

use crate::{Engine, Way};

/// The names of a grammar's variants, by their numbers.
pub(crate) fn names(grammar: &Grammar) -> Vec<String> {
    (0..grammar.rules.len() + 2).map(name).collect()
}

fn name(variant: usize) -> String {
    format!("R{variant}")
}

fn mode_name(mode: usize) -> String {
    match mode {
        0 => "Initial".to_owned(),
        _ => format!("M{mode}"),
    }
}

/// Gives a grammar without callbacks to the builder.
pub(crate) fn build(grammar: &Grammar) -> Result<Engine, BuildError> {
    // An enum's own rules come before those of its variants, which matters to `priority = order`.
    let mut order = Vec::from_iter(grammar.rules.iter().enumerate());
    order.sort_by_key(|(_, rule)| !rule.skip);
    let mut rules = Rules::from_iter(order.into_iter().map(|(index, it)| rule(index, it)))
        .utf8(!grammar.bytes)
        .allow("unreachable_mode");
    let count = grammar.rules.len();
    rules.extend(grammar.eof.then(|| Rule::eof(name(count))));
    rules.extend((grammar.eof_mode).map(|mode| Rule::eof(name(count + 1)).mode(mode_name(mode))));
    for &(heir, parent) in &grammar.inherits {
        rules = rules.mode(Mode::new(mode_name(heir)).inherits(mode_name(parent)));
    }
    for &mode in &grammar.may_end {
        rules = rules.mode(Mode::new(mode_name(mode)).may_end());
    }
    rules = with(rules, grammar.mode_depth, Rules::mode_depth);
    rules = with(
        rules,
        grammar.ordered.then_some(Priority::Order),
        Rules::priority,
    );
    Ok(engine("library", rules.build()?, &names(grammar)))
}

fn with<B, T>(builder: B, option: Option<T>, set: impl FnOnce(B, T) -> B) -> B {
    match option {
        Some(value) => set(builder, value),
        None => builder,
    }
}

fn rule(index: usize, given: &oracle::Rule) -> Rule {
    let mut rule = match &given.pattern {
        _ if given.invalid => Rule::invalid(given.regex(), "no"),
        _ if given.skip => Rule::skip(given.regex()),
        Pattern::Token(text) => Rule::token(name(index), text),
        Pattern::Regex(regex) => Rule::regex(name(index), regex),
    };
    rule = with(rule, given.priority, Rule::priority);
    rule = with(rule, given.ignore_case.then_some(()), |rule, ()| {
        rule.ignore_case()
    });
    rule = with(rule, given.followed_by.as_ref(), Rule::followed_by);
    rule = with(rule, given.not_followed_by.as_ref(), Rule::not_followed_by);
    rule = with(rule, given.except.as_ref(), Rule::except);
    rule = with(rule, given.trailing.as_ref(), Rule::trailing);
    rule = with(rule, given.trivia.then_some(()), |rule, ()| rule.trivia());
    rule = with(rule, given.after.as_ref(), |rule, after| {
        let names = after.rules.iter().copied().map(name);
        if after.negated {
            rule.not_after(names)
        } else {
            rule.after(names)
        }
    });
    rule = with(
        rule,
        given.extension.as_ref(),
        |rule, extension| match extension {
            Extension::Until(text) => rule.until(text),
            Extension::Join => rule.join(),
            Extension::Take => panic!("`take` is Rust code"),
        },
    );
    rule = with(rule, given.modes.is_empty().then_some("any"), Rule::mode);
    if given.modes != [0] {
        rule = (given.modes.iter().map(|&mode| mode_name(mode))).fold(rule, Rule::mode);
    }
    with(rule, given.mode_change, |rule, change| match change {
        ModeChange::Push(mode) => rule.push(mode_name(mode)),
        ModeChange::Pop => rule.pop(),
        ModeChange::Switch(mode) => rule.switch(mode_name(mode)),
    })
}

/// A token's variant is the place of its name in `names`.
pub(crate) fn engine(name: &'static str, lexer: Lexer, names: &[String]) -> Engine {
    let variant = |name| names.iter().position(|it| it == name);
    let variants = lexer.names().map(variant).collect();
    let subject = Rc::new(Subject { lexer, variants });
    let way = |run: fn(&Subject, &[u8]) -> Vec<Item>| -> Way {
        let subject = Rc::clone(&subject);
        std::rc::Rc::new(move |text| run(&subject, text))
    };
    let mut engine = Engine {
        name,
        ways: vec![
            ("iterate".into(), way(Subject::iterate)),
            ("tokenize".into(), way(Subject::tokenize)),
            ("resume".into(), way(Subject::resume)),
            ("reader".into(), way(Subject::read)),
        ],
        stream: Some(Box::new(move |chunks| subject.stream(chunks))),
        has_fields: false,
    };
    engine.add_kernels("iterate", true);
    engine
}

struct Subject {
    lexer: Lexer,
    /// By the index of an id.
    variants: Vec<Option<usize>>,
}

impl Subject {
    fn items<'s>(&self, text: &'s [u8]) -> Items<'s> {
        self.lexer
            .lex_bytes(text)
            .expect("a `str` lexer is given UTF-8")
    }

    fn item(&self, (token, span): (Result<RuleId, Error>, Span)) -> Item {
        let found = |id: RuleId| Found::unit(self.variants[id.index()].expect("it is a variant"));
        match token {
            Ok(id) => crate::item(Ok(found(id)), span),
            Err(error) => crate::item(Err(&lexgen::Error::new(error.kind(), error.span())), span),
        }
    }

    fn iterate(&self, text: &[u8]) -> Vec<Item> {
        self.items(text).map(|it| self.item(it)).collect()
    }

    /// Takes the first item by itself, and the rest into a buffer that has been used before.
    fn tokenize(&self, text: &[u8]) -> Vec<Item> {
        let (mut tokens, mut items) = (self.lexer.tokenize("a b 0 \" -"), self.items(text));
        let first = items.next();
        items.tokenize_into(&mut tokens);
        first
            .into_iter()
            .chain(&tokens)
            .map(|it| self.item(it))
            .collect()
    }

    /// Leaves the lexer for a new one after 1, 2, 4 and so on items, in the middle of its blocks.
    fn resume(&self, text: &[u8]) -> Vec<Item> {
        let (mut items, mut found) = (self.items(text), Vec::new());
        while let Some(item) = items.next() {
            let end = item.1.end;
            found.push(self.item(item));
            if found.len().is_power_of_two() {
                items = self.items(text).resume(end, &items.snapshot());
            }
        }
        found
    }

    fn read(&self, text: &[u8]) -> Vec<Item> {
        let (mut reader, mut found) = (self.lexer.stream().track_lines().reader(text), Vec::new());
        while let Some(batch) = reader.next_batch().unwrap() {
            found.extend(batch.map(|it| self.item(it.unwrap())));
        }
        found
    }

    fn stream(&self, chunks: &[&[u8]]) -> Vec<Item> {
        let (mut stream, mut found) = (self.lexer.stream(), Vec::new());
        for chunk in chunks {
            found.extend(stream.feed(chunk).map(|it| self.item(it.unwrap())));
        }
        found.extend(stream.finish().map(|it| self.item(it.unwrap())));
        found
    }
}
