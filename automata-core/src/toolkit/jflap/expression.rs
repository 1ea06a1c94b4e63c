//! Reads the regex of a JFLAP file of the type `re`.
//!
//! JFLAP's notation is a textbook's with fewer signs: `+`, `*`, brackets, and `!` or `λ` for the
//! empty string. So the other signs are escaped, and the textbook's parser does the rest.

use std::collections::HashSet;

use super::xml::Element;
use crate::expression::textbook::push_symbol;
use crate::toolkit::look_alikes;
use crate::toolkit::notes::{Imported, Notes, quoted};
use crate::toolkit::{Error, Options, Syntax};

pub(super) fn read(root: Element<'_>, options: &Options) -> Result<Imported, Error> {
    let element = root.required_child("expression")?;
    let text = element.text();
    let expression = text.trim();
    let mut translated = String::new();
    // Where each character of the expression begins in the translation.
    let mut offsets = Vec::new();
    let mut suspects = Vec::new();
    for character in expression.chars() {
        let start = translated.len();
        offsets.push(start);
        match character {
            '!' => translated.push('ε'),
            '+' | '*' | '(' | ')' | 'λ' | 'ε' | '∅' => translated.push(character),
            _ => push_symbol(&mut translated, character),
        }
        if translated[start..].starts_with('\\') {
            suspects.push(character.to_string());
        }
    }
    suspects.extend(look_alikes::find(&translated).into_iter().map(|it| it.text));

    let mut notes = Notes::default();
    let mut seen = HashSet::new();
    for suspect in suspects.iter().filter(|&it| seen.insert(it)) {
        notes.add(|| {
            format!(
                "line {}: as in JFLAP, {} in the expression stands for itself; the signs are `+` \
                 for union, `*`, brackets, and `!` for the empty string",
                element.line(),
                quoted(suspect)
            )
        });
    }
    let automaton = options.clone().syntax(Syntax::Textbook).regex(&translated);
    let automaton = automaton.map_err(|error| match error {
        Error::Regex { span, cause, .. } => {
            let position = offsets.partition_point(|&it| it <= span.start).max(1);
            element.error(&format!("character {position} of the expression: {cause}"))
        }
        other => other,
    })?;
    Ok(notes.attach_to(automaton.with_syntax(options.syntax)))
}
