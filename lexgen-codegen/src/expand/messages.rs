//! Diagnostics as tokens that make stable rustc show them.

use std::fmt::Write;

use automata_core::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use crate::abridge::abridge;
use crate::syntax::names::span_of;
use lexgen_compiler::diagnostic::{Diagnostic, Place, Severity};

/// How many characters of a pattern are shown on each side of a mistake.
const CONTEXT: usize = 40;

pub(crate) fn messages(diagnostics: &[Diagnostic]) -> TokenStream {
    let mut messages = TokenStream::new();
    // The derive gives no advice, so that must not be counted either.
    let abridged = abridge(&diagnostics.filter_vec(|it| !it.is_advice()));
    for diagnostic in abridged.shown {
        messages.extend(message(diagnostic));
    }
    messages.extend(abridged.rest.as_ref().map(message));
    messages
}

fn message(diagnostic: &Diagnostic) -> TokenStream {
    let (span, text) = (span_of(&diagnostic.place.origin), text(diagnostic));
    match diagnostic.severity {
        // With the user's span, `::core` would not resolve in edition 2015.
        Severity::Error => quote_spanned!(span=> compile_error! { #text }),
        // Under `deny(warnings)` it would fail a build that has passed.
        Severity::Advice(_) => TokenStream::new(),
        // A macro cannot warn on stable Rust, but it can use something that it has deprecated.
        Severity::Warning(lint) => {
            let lint = Ident::new(lint.name(), span);
            quote_spanned! {span=>
                const _: () = {
                    #[deprecated(note = #text)]
                    const fn #lint() {}
                    #lint();
                };
            }
        }
    }
}

fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.to_string();
    text += &excerpt(&diagnostic.place).unwrap_or_default();
    for (place, label) in &diagnostic.related {
        if let Some(source) = span_of(&place.origin).source_text() {
            let _ = write!(text, "\nnote: {label}: {}", head(&source));
        }
    }
    for note in diagnostic.notes_with_lint(ToString::to_string) {
        let _ = write!(text, "\nnote: {note}");
    }
    if let Some(help) = &diagnostic.help {
        let _ = write!(text, "\nhelp: {help}");
    }
    text
}

/// A macro cannot point inside a literal on stable Rust, so the message repeats it with a caret.
fn excerpt(place: &Place) -> Option<String> {
    let (source, range) = (span_of(&place.origin).source_text()?, place.within.clone()?);
    let before = source.get(..range.start)?;
    let before = &before[before.rfind('\n').map_or(0, |at| at + 1)..];
    let cut = before.char_indices().rev().nth(CONTEXT);
    let before = before[cut.map_or(0, |(at, _)| at)..].replace("\t", " ");
    let shown = head(source.get(range.start..)?).replace("\t", " ");
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(head(source.get(range)?).chars().count().max(1));
    Some(format!("\n    {before}{shown}\n    {indent}{carets}"))
}

/// The beginning of the first line.
fn head(text: &str) -> &str {
    let line = text.lines().next().unwrap_or_default();
    line.char_indices()
        .nth(CONTEXT)
        .map_or(line, |(end, _)| &line[..end])
}
