//! Subpatterns pasted in as text, for the regexes of logos in which that has a meaning of its own.

use automata_core::hashed::Map;
use lexgen_compiler::definitions::{Definitions, Syntax};
use lexgen_compiler::diagnostic::{Lint, Name};
use lexgen_compiler::pattern::{Literal, SIZE_LIMIT, syntax};

/// Pastes the subpatterns into each regex of `lexer` that needs it.
pub(crate) fn paste_subpatterns(lexer: &mut Definitions) {
    let mut splices = Splices::default();
    for (name, literal) in &mut lexer.settings.subpatterns {
        if let Some(written) = literal.clone() {
            splices.replace(literal);
            splices.define(name, &written);
        }
    }
    for rule in &mut lexer.rules {
        if rule.syntax == Syntax::Regex {
            splices.replace(&mut rule.literal);
        }
        for literal in [
            &mut rule.followed_by,
            &mut rule.not_followed_by,
            &mut rule.except,
        ] {
            splices.replace(literal);
        }
    }
    if splices.has_pasted {
        lexer.settings.allowed.0.push(Lint::UnusedSubpattern);
    }
}

/// The text that logos puts in place of each `(?&name)`.
#[derive(Default)]
struct Splices {
    by_name: Map<String, String>,
    /// Of all the text made so far, since each subpattern can double the one before it.
    size: usize,
    /// Once text is pasted in, it is not known which subpatterns a regex uses.
    has_pasted: bool,
}

impl Splices {
    fn replace(&mut self, literal: &mut Option<Literal>) {
        if let Some(pasted) = literal.as_ref().and_then(|it| self.apply(it)) {
            (*literal, self.has_pasted) = (Some(pasted), true);
        }
    }

    fn define(&mut self, name: &Name, body: &Literal) {
        let flag = if body.is_bytes { "-u" } else { "u" };
        if let Some(text) = self.paste(&body.text()) {
            let group = format!("(?{flag}:{text})");
            self.by_name.insert(name.to_string(), group);
        }
    }

    /// `literal` with its subpatterns pasted in, if one stands inside `[...]` or under `(?x)`.
    fn apply(&mut self, literal: &Literal) -> Option<Literal> {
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
