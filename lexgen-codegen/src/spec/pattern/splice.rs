//! Subpatterns pasted in as text, for the regexes of logos in which that has a meaning of its own.

use automata_core::hashed::Map;
use syn::Ident;

use super::{SIZE_LIMIT, syntax};
use crate::spec::literal::Literal;

/// The text that logos puts in place of each `(?&name)`.
#[derive(Default)]
pub(super) struct Splices {
    by_name: Map<String, String>,
    /// Of all the text made so far, since each subpattern can double the one before it.
    size: usize,
}

impl Splices {
    pub(super) fn define(&mut self, name: &Ident, body: &Literal) {
        let flag = if body.is_bytes { "-u" } else { "u" };
        if let Some(text) = self.paste(&body.text()) {
            let group = format!("(?{flag}:{text})");
            self.by_name.insert(name.to_string(), group);
        }
    }

    /// `literal` with its subpatterns pasted in, if one stands inside `[...]` or under `(?x)`.
    pub(super) fn apply(&mut self, literal: &Literal) -> Option<Literal> {
        let text = literal.text();
        if !text.contains("(?&") || syntax::parse(literal, "").is_ok() && !sets_verbose(&text) {
            return None;
        }
        let pasted = literal.with_text(self.paste(&text)?);
        // A real mistake is better shown in the text that the user wrote.
        syntax::parse(&pasted, "").is_ok().then_some(pasted)
    }

    fn paste(&mut self, text: &str) -> Option<String> {
        let (mut pasted, mut copied) = (String::new(), 0);
        for reference in syntax::reference_candidates(text) {
            let group = self.by_name.get(&reference.name)?;
            self.size += group.len();
            if self.size > SIZE_LIMIT {
                return None;
            }
            pasted.extend([&text[copied..reference.range.start], group]);
            copied = reference.range.end;
        }
        Some(pasted + &text[copied..])
    }
}

fn sets_verbose(text: &str) -> bool {
    text.split("(?").skip(1).any(|group| {
        let mut flags = group.chars().take_while(|flag| "imsuxRU".contains(*flag));
        flags.any(|flag| flag == 'x')
    })
}
