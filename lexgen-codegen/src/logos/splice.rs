//! Subpatterns pasted in as text, for the regexes of logos in which that has a meaning of its own.

use automata_core::hashed::Map;
use lexgen_compiler::diagnostic::{Lint, Name};
use lexgen_compiler::pattern::{Literal, SIZE_LIMIT, syntax};

use super::older::as_bytes;
use crate::spec::WrittenEnum;

/// Pastes the subpatterns into each regex that needs it.
pub(super) fn paste_subpatterns(written: &mut WrittenEnum, is_older_bytes: bool) -> Splices {
    let settings = &mut written.options.settings;
    let mut splices = Splices {
        is_older_bytes,
        ..Splices::default()
    };
    for (name, literal) in &mut settings.subpatterns {
        if let Some(literal) = literal {
            splices.define(name, literal);
            splices.replace(literal);
        }
    }
    for rule in &mut written.rules {
        for regex in rule.definition.regexes_mut() {
            splices.replace(regex);
        }
    }
    if splices.has_pasted {
        settings.allowed.0.push(Lint::UnusedSubpattern);
    }
    splices
}

/// The text that logos puts in place of each `(?&name)`.
#[derive(Default)]
pub(super) struct Splices {
    by_name: Map<String, String>,
    /// Of all the text made so far, since each subpattern can double the one before it.
    size: usize,
    /// Once text is pasted in, it is not known which subpatterns a regex uses.
    has_pasted: bool,
    /// Before logos 0.16, a subpattern is read as bytes wherever a byte string uses it.
    is_older_bytes: bool,
}

impl Splices {
    fn replace(&mut self, literal: &mut Literal) {
        if let Some(pasted) = self.apply(literal) {
            (*literal, self.has_pasted) = (pasted, true);
        }
    }

    fn define(&mut self, name: &Name, body: &Literal) {
        let flag = match body.is_bytes {
            true => "-u",
            false if self.is_older_bytes && as_bytes(&body.text()).is_some() => "",
            false => "u",
        };
        if let Some(text) = self.paste(&body.text()) {
            let group = format!("(?{flag}:{text})");
            self.by_name.insert(name.to_string(), group);
        }
    }

    /// `literal` with its subpatterns pasted in, if that changes their meaning, as inside `[...]` or
    /// under `(?x)`.
    fn apply(&mut self, literal: &Literal) -> Option<Literal> {
        let text = literal.text();
        let takes_flags = sets_verbose(&text) || self.is_older_bytes && literal.is_bytes;
        if !text.contains("(?&") || !takes_flags && syntax::parse(literal, "").is_ok() {
            return None;
        }
        let pasted = literal.with_text(self.paste(&text)?);
        // A real mistake is better shown in the text that the user wrote.
        syntax::parse(&pasted, "").is_ok().then_some(pasted)
    }

    /// `None` if a subpattern is unknown, or the text has grown too large.
    pub(super) fn paste(&mut self, text: &str) -> Option<String> {
        let (mut pasted, mut copied) = (String::new(), 0);
        for reference in syntax::reference_candidates(text) {
            let group = self.by_name.get(&reference.name)?;
            self.size += group.len();
            if self.size > SIZE_LIMIT {
                return None;
            }
            pasted = pasted + &text[copied..reference.range.start] + group;
            copied = reference.range.end;
        }
        Some(pasted + &text[copied..])
    }
}

fn sets_verbose(text: &str) -> bool {
    text.split("(?").skip(1).any(|group| {
        group
            .trim_start_matches(|flag| "imsuRU".contains(flag))
            .starts_with('x')
    })
}
