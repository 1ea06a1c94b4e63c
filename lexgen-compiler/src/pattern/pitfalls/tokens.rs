//! Text in a `token` that looks like a regex.

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem, LiteralKind, SpecialLiteralKind};

use crate::pattern::{Literal, syntax};

/// What the writer of a token's text seems to have meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Misreading {
    /// A regex, such as `[0-9]+`.
    Regex,
    /// The characters that escapes such as `\n` stand for.
    Escapes,
}

/// Operators such as `[]`, `.*` and `||`, and commands such as `\newline`, are not taken for regexes.
pub(crate) fn misreading(literal: &Literal) -> Option<Misreading> {
    let text = str::from_utf8(&literal.value).ok()?;
    if text.len() < 2 || !text.contains(['[', '\\', '|', '?', '*', '+']) {
        return None;
    }
    // The text of a byte string has escapes that its writer did not put there.
    if literal.is_bytes && !text.is_ascii() {
        return None;
    }
    let mut ast = syntax::parse(literal, "").ok()?.ast;
    if matches!(&ast, Ast::Alternation(_)) && text.split('|').all(is_word) {
        return Some(Misreading::Regex);
    }
    let mut signs = Signs::default();
    signs.count(&mut ast);
    let has_escapes = signs.control_escapes > 0 && signs.letters == 0;
    if signs.regex_forms > 0
        || signs.repeated_dots > 0 && !text.starts_with('.')
        || signs.escaped_operators > 1 && signs.letters == 0
        || has_escapes && text.contains(['?', '*', '+', '|', '['])
    {
        return Some(Misreading::Regex);
    }
    has_escapes.then_some(Misreading::Escapes)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || it == '_')
}

/// What a text has, when it is read as a regex.
#[derive(Default)]
struct Signs {
    /// Such as `[a-z]`, `\d+` and `(?i)`, which hardly any language has as a token.
    regex_forms: usize,
    /// `.*` and `.+`.
    repeated_dots: usize,
    /// Such as `\+`.
    escaped_operators: usize,
    /// Such as `\n` and `\x1B`.
    control_escapes: usize,
    /// Letters and digits that stand for themselves.
    letters: usize,
}

impl Signs {
    fn count(&mut self, ast: &mut Ast) {
        use SpecialLiteralKind::{CarriageReturn, LineFeed, Tab};
        match &*ast {
            Ast::Flags(_) => self.regex_forms += 1,
            Ast::ClassBracketed(class) => {
                if let ClassSet::Item(item) = &class.kind {
                    self.regex_forms += usize::from(has_range_or_class(item));
                }
            }
            Ast::Repetition(repetition) => match &*repetition.ast {
                Ast::Dot(_) => self.repeated_dots += 1,
                Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => {
                    self.regex_forms += 1;
                }
                _ => {}
            },
            Ast::Literal(literal) => match literal.kind {
                LiteralKind::Special(LineFeed | CarriageReturn | Tab)
                | LiteralKind::HexFixed(_)
                | LiteralKind::HexBrace(_) => self.control_escapes += 1,
                LiteralKind::Meta if literal.c != '\\' => self.escaped_operators += 1,
                _ => self.letters += usize::from(literal.c.is_alphanumeric()),
            },
            _ => {}
        }
        for child in syntax::children(ast) {
            self.count(child);
        }
    }
}

fn has_range_or_class(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Range(range) => range.start.c.is_alphanumeric(),
        ClassSetItem::Ascii(_) | ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => true,
        ClassSetItem::Literal(literal) => matches!(literal.kind, LiteralKind::Special(_)),
        ClassSetItem::Union(union) => union.items.iter().any(has_range_or_class),
        ClassSetItem::Empty(_) | ClassSetItem::Bracketed(_) => false,
    }
}
