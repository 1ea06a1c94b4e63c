//! Which of a scanner's names are variables, and what values its constants have.
//!
//! `return NAME` always gives the same token only if `NAME` is a constant, and it ends the input if
//! that constant is 0. Scopes are not told apart, so a name that is a variable anywhere counts as one.

use std::collections::{HashMap, HashSet};

use super::integers;
use super::macros::Macros;
use super::statements::KEYWORDS;
use super::tokens::{
    Kind, Token, closers, is_call, is_in_capitals, is_member, split, text_at, text_before,
};

/// The operators that change the operand before them.
pub(super) const ASSIGNMENTS: [&str; 13] = [
    "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "++", "--",
];

#[derive(Default)]
pub(super) struct Declarations {
    variables: HashSet<String>,
    /// The names that this file declares, other than by `extern`.
    own: HashSet<String>,
    values: HashMap<String, i64>,
    /// The enumerators that are 0 only because they come first.
    first_enumerators: HashSet<String>,
}

/// Where a stretch of C stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    File,
    Function,
}

/// What has been seen of the statement that is being read.
#[derive(Clone, Copy, Default)]
struct Specifiers {
    is_declaration: bool,
    is_const: bool,
    is_extern: bool,
    is_typedef: bool,
}

impl Declarations {
    pub(super) fn read(&mut self, tokens: &[Token], scope: Scope, macros: &Macros<'_>) {
        let closers = closers(tokens);
        // What had been seen before each bracket that is open.
        let mut outer = Vec::new();
        let mut seen = Specifiers::default();
        // A field can have the name of a token, as those of Bison's `YYSTYPE` do.
        let mut fields_end = 0;
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            match token.text.as_str() {
                "enum" => {
                    if let Some(open) = body_of_type(tokens, at) {
                        at = closers[open];
                        self.enumerators(tokens.get(open + 1..at).unwrap_or_default(), macros);
                    }
                }
                "struct" | "union" => {
                    let end = body_of_type(tokens, at).map_or(0, |open| closers[open]);
                    fields_end = fields_end.max(end);
                }
                "(" | "[" | "{" => outer.push(std::mem::take(&mut seen)),
                ")" | "]" => seen = outer.pop().unwrap_or_default(),
                "}" | ";" => {
                    outer.truncate(outer.len().saturating_sub(usize::from(token.text == "}")));
                    seen = Specifiers::default();
                }
                "const" | "constexpr" => seen.is_const = true,
                "extern" => seen.is_extern = true,
                "typedef" | "using" => seen.is_typedef = true,
                _ if seen.is_typedef => {}
                _ if !token.is_name() || is_member(tokens, at) => {}
                _ if at < fields_end && !(seen.is_const && text_at(tokens, at + 1) == "=") => {}
                _ if is_declared(tokens, at, seen.is_declaration) => {
                    seen.is_declaration = true;
                    let is_global = scope == Scope::File && outer.is_empty();
                    self.declare(&tokens[at..], seen, is_global, macros);
                }
                _ if may_change(tokens, at) => drop(self.variables.insert(token.text.clone())),
                _ => {}
            }
            at += 1;
        }
    }

    /// `tokens` begins with the name that is declared.
    fn declare(
        &mut self,
        tokens: &[Token],
        seen: Specifiers,
        is_global: bool,
        macros: &Macros<'_>,
    ) {
        /// The value of a token's constant is short.
        const LONGEST_VALUE: usize = 32;
        let name = &tokens[0].text;
        if !seen.is_extern {
            self.own.insert(name.clone());
        }
        let is_initialized = matches!(text_at(tokens, 1), "=" | "{");
        let rest = tokens.get(2..).unwrap_or_default();
        let is_in_value = |it: &&Token| ![",", ";", "}"].contains(&&*it.text);
        let length = rest.iter().take(LONGEST_VALUE).take_while(is_in_value);
        let value = &rest[..length.count()];
        let is_meant_as_constant = seen.is_const || is_global && is_in_capitals(name);
        if is_initialized && is_meant_as_constant && self.is_constant_expression(value) {
            self.define(name, self.evaluate(value, macros));
        } else if !(is_call(tokens, 0) && is_global || seen.is_const && seen.is_extern) {
            self.variables.insert(name.clone());
        }
    }

    fn enumerators(&mut self, body: &[Token], macros: &Macros<'_>) {
        let mut next = Some(0);
        let mut has_written_value = false;
        for item in split(body, ",") {
            let start = item.iter().take_while(|it| it.kind == Kind::Directive);
            let (directives, item) = item.split_at(start.count());
            // The enumerators under an `#if` may be left out, so the count may still be at its start.
            if !directives.is_empty() && !has_written_value {
                next = Some(0);
            }
            match item {
                [] => continue,
                [_, sign, value @ ..] if sign.text == "=" => {
                    next = self.evaluate(value, macros);
                    has_written_value = true;
                }
                [name, ..] if next == Some(0) && !has_written_value => {
                    self.first_enumerators.insert(name.text.clone());
                }
                _ => {}
            }
            self.define(&item[0].text, next);
            next = next.and_then(|it| it.checked_add(1));
        }
    }

    /// Of two values for one name, 0 is the one that matters.
    fn define(&mut self, name: &str, value: Option<i64>) {
        if let Some(value) = value.filter(|_| self.values.get(name) != Some(&0)) {
            self.values.insert(name.to_owned(), value);
        }
    }

    /// The value of a constant expression, if this file has all that it takes.
    pub(super) fn evaluate(&self, tokens: &[Token], macros: &Macros<'_>) -> Option<i64> {
        let lookup = |name: &str| match name {
            _ if macros.is_uncertain(name) || self.is_variable(name) => None,
            "YY_NULL" | "NULL" | "YYEOF" | "INITIAL" | "false" | "nullptr" => Some(0),
            _ => self.values.get(name).copied(),
        };
        integers::evaluate(&macros.expand(tokens, |_| true)?, &lookup)
    }

    /// Whether `tokens` has only literals, operators that change nothing, and names that are no
    /// variables. The macros in it are not looked into.
    pub(super) fn is_constant_expression(&self, tokens: &[Token]) -> bool {
        const OPERATORS: [&str; 14] = [
            "(", ")", "::", "+", "-", "*", "/", "%", "<<", ">>", "|", "&", "^", "~",
        ];
        let is_constant = |(index, token): (usize, &Token)| match token.kind {
            Kind::Word => {
                !is_call(tokens, index)
                    && !self.is_variable(&token.text)
                    && !KEYWORDS.contains(&&*token.text)
            }
            Kind::Character => true,
            _ => OPERATORS.contains(&&*token.text),
        };
        !tokens.is_empty()
            && !starts_with_pointer(tokens)
            && tokens.iter().enumerate().all(is_constant)
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        // `yy` alone is the namespace of Bison's C++ parsers.
        let is_of_flex = name.starts_with("yy") && name != "yy" && !self.values.contains_key(name);
        is_of_flex
            || ["YY_START", "YYSTATE", "errno", "__LINE__"].contains(&name)
            || self.variables.contains(name)
    }

    pub(super) fn is_own(&self, name: &str) -> bool {
        self.own.contains(name)
    }

    pub(super) fn is_first_enumerator(&self, name: &str) -> bool {
        self.first_enumerators.contains(name)
    }
}

/// Whether the first operand is read through a pointer, as in `(*next)`.
fn starts_with_pointer(tokens: &[Token]) -> bool {
    let first = tokens.iter().find(|it| it.text != "(");
    first.is_some_and(|it| it.text == "*")
}

/// The `{` after the `enum`, `struct` or `union` at `at`, if that defines a type.
fn body_of_type(tokens: &[Token], at: usize) -> Option<usize> {
    /// As in `enum class Kind : std::uint8_t`.
    const LONGEST_HEAD: usize = 8;
    let is_in_head = |it: &&Token| it.is_name() || it.text == ":" || it.text == "::";
    let head = tokens[at..]
        .iter()
        .take(LONGEST_HEAD)
        .take_while(is_in_head);
    Some(at + head.count()).filter(|&open| text_at(tokens, open) == "{")
}

/// Whether the name at `at` follows a type, or a comma in a declaration, and ends as a declarator does.
fn is_declared(tokens: &[Token], at: usize, is_in_declaration: bool) -> bool {
    const NO_TYPES: [&str; 7] = [
        "BEGIN",
        "new",
        "sizeof",
        "class",
        "struct",
        "enum",
        "namespace",
    ];
    let is_type = |it: &Token| {
        it.is_name() && !KEYWORDS.contains(&&*it.text) && !NO_TYPES.contains(&&*it.text)
    };
    let follows_type = at > 0 && is_type(&tokens[at - 1]);
    let continues_list = is_in_declaration && text_before(tokens, at) == ",";
    (follows_type || continues_list)
        && [";", ",", "=", "(", ")", "[", "{"].contains(&text_at(tokens, at + 1))
}

/// Whether the name at `at` is assigned to, counted up or down, or has its address taken.
pub(super) fn may_change(tokens: &[Token], at: usize) -> bool {
    let before = text_before(tokens, at);
    let is_address = before == "&" && ["(", ",", "="].contains(&text_before(tokens, at - 1));
    is_address || ["++", "--"].contains(&before) || ASSIGNMENTS.contains(&text_at(tokens, at + 1))
}
