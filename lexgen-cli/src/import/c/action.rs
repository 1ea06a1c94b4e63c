//! What an action does to the tokens.
//!
//! In `{ n++; BEGIN(S); if (n > 9) yymore(); return A; }`, the `BEGIN` and the `return` always run, and
//! are carried over. `n++` is other C. The `yymore` is a *loss*: the spec's tokens may differ from
//! flex's. Whatever could change the tokens is either carried over or a loss.

use std::ops::Range;

use super::helpers::{Helpers, is_call, variables};
use super::statements::{self, Statement, closers};
use super::tokens::{Kind, Token, code, escape};
use crate::import::regex::Keep;

/// More than any token that people count by hand.
const MOST_KEPT: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::import) enum Returned {
    Name(String),
    Character(u8),
    /// `yytext[0]`.
    FirstByte,
    /// 0, which ends the input for the parser.
    End,
}

/// A change of the start condition, which is given by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::import) enum Change {
    Switch(usize),
    Push(usize),
    Pop,
}

#[derive(Clone, Default)]
pub(in crate::import) struct Action {
    pub(in crate::import) returned: Option<Returned>,
    pub(in crate::import) changes: Vec<Change>,
    pub(in crate::import) keep: Option<Keep>,
    pub(in crate::import) has_other_c: bool,
    /// Each has a place and a sentence.
    pub(in crate::import) losses: Vec<(usize, String)>,
}

/// Reads the actions of one scanner.
pub(in crate::import) struct Reader<'a> {
    pub(in crate::import) text: &'a [u8],
    pub(in crate::import) helpers: Helpers,
    pub(in crate::import) conditions: Vec<&'a str>,
}

/// One action, as far as it has been read.
struct Reading<'a> {
    reader: &'a Reader<'a>,
    action: Action,
    range: Range<usize>,
    variables: Vec<&'a str>,
    /// What it may have returned before now; `None` for anything that has no name.
    exits: Vec<Option<Returned>>,
}

impl Reader<'_> {
    pub(in crate::import) fn action(&self, range: Range<usize>) -> Action {
        self.read(code(self.text, range.clone()), range)
    }

    /// What a macro that flex itself calls does, if the scanner defines it. `call` has its name first.
    pub(in crate::import) fn hook(&self, call: &str) -> Option<Action> {
        let tokens = code(call.as_bytes(), 0..call.len());
        let is_defined = self.helpers.is_macro(&tokens[0].text);
        is_defined.then(|| self.read(tokens, 0..self.text.len()))
    }

    fn read(&self, tokens: Vec<Token>, range: Range<usize>) -> Action {
        let tokens = self.helpers.expand(tokens);
        let mut reading = Reading {
            reader: self,
            action: Action::default(),
            range,
            variables: variables(&tokens).collect(),
            exits: Vec::new(),
        };
        reading.variables.sort_unstable();
        let statements = statements::split(&tokens);
        for statement in &statements {
            match *statement {
                Statement::Simple([word]) if word.text == "break" => break,
                Statement::Simple(tokens) if reading.carry_over(tokens) => {}
                Statement::Simple(tokens) => reading.other(tokens, false),
                Statement::Conditional(tokens) => reading.other(tokens, true),
            }
            if reading.action.returned.is_some() {
                break;
            }
        }
        reading.finish(statements.last())
    }
}

impl Reading<'_> {
    fn lose(&mut self, token: &Token, message: String) {
        // A token from a macro has its place there.
        let at = Some(token.range.start).filter(|at| self.range.contains(at));
        if self.action.losses.len() < 20 && self.action.losses.iter().all(|it| it.1 != message) {
            self.action
                .losses
                .push((at.unwrap_or(self.range.start), message));
        }
    }

    /// Returns false if the statement is none of those that a spec can say.
    fn carry_over(&mut self, statement: &[Token]) -> bool {
        let [first, rest @ ..] = statement else {
            return false;
        };
        let operand = plain(rest);
        // A reentrant scanner passes itself as a last argument.
        let first_argument = || {
            plain(
                operand
                    .split(|it| it.text == ",")
                    .next()
                    .unwrap_or_default(),
            )
        };
        let change = match first.text.as_str() {
            "return" => {
                self.returns(first, rest);
                return true;
            }
            "yyterminate" => {
                self.action.returned = Some(Returned::End);
                return true;
            }
            "BEGIN" => self.condition(operand).map(Change::Switch),
            "yy_push_state" => self.condition(first_argument()).map(Change::Push),
            "yy_pop_state" => Some(Change::Pop),
            "yyless" if self.action.keep.is_none() && self.exits.is_empty() => {
                self.action.keep = keep(operand);
                return self.action.keep.is_some();
            }
            _ => None,
        };
        let Some(change) = change else {
            return false;
        };
        if !self.exits.is_empty() {
            let message = format!(
                "the action may end before its `{}`, which the spec always does",
                first.text
            );
            self.lose(first, message);
        }
        let changes = &mut self.action.changes;
        match (changes.last_mut(), change) {
            (Some(Change::Switch(last) | Change::Push(last)), Change::Switch(to)) => *last = to,
            _ => changes.push(change),
        }
        true
    }

    fn condition(&self, operand: &[Token]) -> Option<usize> {
        let [name] = operand else { return None };
        let declared = self
            .reader
            .conditions
            .iter()
            .position(|&it| it == name.text);
        declared.or((name.text == "0").then_some(0))
    }

    fn returns(&mut self, keyword: &Token, operand: &[Token]) {
        let returned = self.value(operand);
        if operand
            .iter()
            .any(|it| it.text == "=" || it.text.starts_with("make_"))
        {
            self.action.has_other_c = true;
        }
        if returned.is_none() {
            self.lose(keyword, COMPUTED.to_owned());
        }
        if returned.is_none() || self.action.has_other_c {
            self.other(operand, false);
        }
        self.action.returned = Some(returned.unwrap_or_else(|| stand_in(operand)));
    }

    /// The token that an expression always gives.
    fn value(&self, expression: &[Token]) -> Option<Returned> {
        let expression = plain(expression);
        let closers = closers(expression);
        let outermost = std::iter::successors(Some(0), |&at| Some(closers.get(at)? + 1));
        let outermost = Vec::from_iter(outermost.filter_map(|at| Some((at, expression.get(at)?))));
        // `return last = NAME` gives `NAME`, and `yy::parser::token::NAME` is that name.
        let is_last_part = |it: &&(usize, &Token)| it.1.text != "=" && it.1.text != "::";
        let length = outermost.iter().rev().take_while(is_last_part).count();
        if outermost.iter().any(|it| it.1.text == "?") || length == 0 {
            return expression.is_empty().then_some(Returned::End);
        }
        let last = plain(&expression[outermost[outermost.len() - length].0..]);
        let texts = Vec::from_iter(last.iter().map(|it| it.text.as_str()));
        match texts[..] {
            ["0" | "YY_NULL" | "NULL" | "YYEOF"] => Some(Returned::End),
            ["yytext", "[", "0", "]"] | ["*", "yytext"] => Some(Returned::FirstByte),
            ["-", number] if number.parse::<u32>().is_ok() => {
                Some(Returned::Name(format!("Minus{number}")))
            }
            [text] if last[0].kind == Kind::Character => character(text),
            [number] if number.starts_with(|it: char| it.is_ascii_digit()) => {
                Some(Returned::Name(format!("Code{number}")))
            }
            [name] if last[0].kind == Kind::Word => {
                let is_variable = self.variables.binary_search(&name).is_ok()
                    || self.reader.helpers.is_variable(name) && name != name.to_ascii_uppercase()
                    || name.starts_with("yy")
                    || name == "YY_START";
                (!is_variable).then(|| Returned::Name(name.to_owned()))
            }
            // Bison's C++ parsers have such a function for each token.
            [function, "(", ..] if length == 2 => {
                (function.strip_prefix("make_")).map(|name| Returned::Name(name.to_owned()))
            }
            _ => None,
        }
    }

    /// Looks through C that is not carried over for what would have changed the tokens.
    fn other(&mut self, tokens: &[Token], is_conditional: bool) {
        self.action.has_other_c = true;
        let is_loop = |it: &Token| ["while", "for", "switch", "do"].contains(&&*it.text);
        let has_loop = tokens.iter().any(is_loop);
        for (index, token) in tokens
            .iter()
            .enumerate()
            .filter(|it| it.1.kind == Kind::Word)
        {
            let name = token.text.as_str();
            if name == "return" {
                let operand = tokens[index + 1..]
                    .split(|it| it.text == ";" || it.text == "return")
                    .next();
                let operand = operand.unwrap_or_default();
                let value = self.value(operand);
                if value.is_none() {
                    self.exits.push(Some(stand_in(operand)));
                }
                self.exits.push(value);
            } else if name == "goto" || self.reader.helpers.may_return(name) {
                self.lose(
                    token,
                    format!("`{name}` may return a token, and is not carried over"),
                );
            } else if !is_conditional && FATAL.contains(&name) && is_call(tokens, index) {
                let advice = "to make this text an error, write an `invalid` rule";
                self.lose(token, format!("`{name}` ends the program here; {advice}"));
            } else if name == "break" && !has_loop {
                self.exits.push(None);
            }
            if let Some(effect) = self.reader.helpers.effect(tokens, index) {
                let what = match (name == effect.name, is_conditional) {
                    (true, true) => format!("a conditional `{name}`"),
                    (true, false) => format!("this `{name}`"),
                    (false, _) => format!("the `{}` in `{name}`", effect.name),
                };
                self.lose(
                    token,
                    format!("{what} is not carried over; {}", effect.advice),
                );
            }
        }
    }

    fn finish(mut self, last: Option<&Statement<'_>>) -> Action {
        let (Some(&Statement::Simple(last)) | Some(&Statement::Conditional(last))) = last else {
            return self.action;
        };
        let returned = &self.action.returned;
        if self.exits.iter().any(|exit| exit != returned) {
            let is_token = |exit: &&Returned| **exit != Returned::End;
            let likeliest = self.exits.iter().flatten().rfind(is_token).cloned();
            self.action.returned = returned.clone().or(likeliest);
            let mut others = Vec::from_iter(self.exits.iter().filter_map(|exit| match exit {
                Some(Returned::Name(name)) if *exit != self.action.returned => Some(name.as_str()),
                _ => None,
            }));
            others.sort_unstable();
            others.dedup();
            let message = match others[..] {
                [] => COMPUTED.to_owned(),
                _ => format!("{COMPUTED}; it may return `{}`", others.join("`, `")),
            };
            self.action.losses.retain(|loss| loss.1 != COMPUTED);
            self.action.losses.push((self.range.start, message));
        } else if let (None, [name, ..]) = (returned, last)
            && (last.len() == 1 || is_call(last, 0))
            && name.text.starts_with(|it: char| it.is_ascii_uppercase())
            && !name.text.bytes().any(|byte| byte.is_ascii_lowercase())
            && !["ECHO", "REJECT", "BEGIN"].contains(&&*name.text)
            && !name.text.starts_with("YY_")
            && !self.reader.helpers.is_macro(&name.text)
        {
            let message = format!(
                "the spec skips this text, but `{}` is not defined here and may return a token",
                name.text
            );
            self.lose(name, message);
        }
        self.action
    }
}

const FATAL: [&str; 4] = ["exit", "_exit", "abort", "YY_FATAL_ERROR"];

const COMPUTED: &str = "C decides which token this is, which takes a callback here";

/// An expression without the parentheses and casts around it.
fn plain(mut tokens: &[Token]) -> &[Token] {
    // Real code has few layers, and each costs a pass.
    for _ in 0..8 {
        if tokens.first().is_none_or(|first| first.text != "(") {
            break;
        }
        let close = closers(tokens)[0];
        let (inside, after) = (
            tokens.get(1..close).unwrap_or_default(),
            &tokens[close + 1..],
        );
        let is_type = inside.iter().all(|it| it.kind == Kind::Word);
        tokens = match after.first() {
            None => inside,
            Some(next) if is_type && (next.kind != Kind::Sign || next.text == "(") => after,
            Some(_) if is_type && after.iter().map(|it| &it.text).eq(["*", "yytext"]) => after,
            Some(_) => break,
        };
    }
    tokens
}

fn keep(operand: &[Token]) -> Option<Keep> {
    let number = |text: &str| text.parse().ok().filter(|&it| it <= MOST_KEPT);
    match Vec::from_iter(operand.iter().map(|it| it.text.as_str()))[..] {
        ["yyleng"] => Some(Keep::AllBut(0)),
        ["yyleng", "-", count] => number(count).map(Keep::AllBut),
        [count] => number(count).map(Keep::First),
        _ => None,
    }
}

fn character(literal: &str) -> Option<Returned> {
    let bytes = Vec::from_iter(literal.chars().map(|it| it as u8));
    let (byte, end) = match bytes.get(1)? {
        b'\\' => escape(&bytes, 1),
        &byte => (byte, 2),
    };
    let returned = if byte == 0 {
        Returned::End
    } else {
        Returned::Character(byte)
    };
    (bytes[end..] == *b"'").then_some(returned)
}

/// A name for a token that C computes: the last constant in the expression, or else its first word
/// that is neither flex's nor a structure.
fn stand_in(expression: &[Token]) -> Returned {
    let is_name =
        |it: &&Token| it.kind == Kind::Word && !it.text.starts_with(|it: char| it.is_ascii_digit());
    let is_constant = |it: &&Token| {
        it.text == it.text.to_ascii_uppercase() && !it.text.starts_with("YY") && it.text != "NULL"
    };
    let is_telling = |&(index, it): &(usize, &Token)| {
        let next = expression.get(index + 1).map_or("", |next| &next.text);
        is_name(&it) && !it.text.starts_with("yy") && !["->", "."].contains(&next)
    };
    let first = || Some(expression.iter().enumerate().find(is_telling)?.1);
    let mut names = expression.iter().filter(is_name);
    let name = names.rfind(is_constant).or_else(first);
    Returned::Name(name.map_or("Computed".to_owned(), |it| it.text.clone()))
}
