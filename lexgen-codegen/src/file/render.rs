//! Shows diagnostics with their source lines, as rustc does.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::abridge::abridge;
use crate::syntax::names::span_of;
use lexgen_compiler::diagnostic::{Diagnostic, Place};

/// Whether rendered text has the escape codes of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colors {
    Plain,
    Ansi,
}

/// Renders the `diagnostics` of the file `name` in the order of their places, each followed by a
/// blank line. Of very many it renders the first, and a count of the others.
///
/// Call it on the thread that parsed `text`.
pub fn render(name: &str, text: &str, diagnostics: &[Diagnostic], colors: Colors) -> String {
    let renderer = match colors {
        Colors::Plain => Renderer::plain(),
        Colors::Ansi => Renderer::styled(),
    };
    let mut ordered: Vec<&Diagnostic> = diagnostics.iter().collect();
    ordered.sort_by_cached_key(|diagnostic| range(&diagnostic.place, text).start);
    let render = |diagnostic| render_one(&renderer, name, text, diagnostic) + "\n\n";
    let abridged = abridge(&ordered);
    let mut rendered: String = abridged.shown.into_iter().map(render).collect();
    if let Some(rest) = &abridged.rest {
        let count = Group::with_title(level(rest).primary_title(rest.message.to_string()));
        rendered += &(renderer.render(&[count]) + "\n\n");
    }
    rendered
}

fn level(diagnostic: &Diagnostic) -> Level<'static> {
    if diagnostic.is_error() {
        Level::ERROR
    } else {
        Level::WARNING
    }
}

fn render_one(renderer: &Renderer, name: &str, text: &str, diagnostic: &Diagnostic) -> String {
    let title = level(diagnostic).primary_title(diagnostic.message.to_string());
    let primary = range(&diagnostic.place, text);
    let has_place = span_of(&diagnostic.place.origin).source_text().is_some();
    let group = if has_place {
        let related = diagnostic.related.iter();
        let related = related.map(|(place, label)| {
            AnnotationKind::Context
                .span(range(place, text))
                .label(label)
        });
        let snippet = Snippet::source(text).path(name);
        title.element(
            snippet
                .annotation(AnnotationKind::Primary.span(primary))
                .annotations(related),
        )
    } else {
        title.element(Origin::path(name))
    };
    let notes = diagnostic.notes_with_lint(ToString::to_string).into_iter();
    let notes = notes.map(|note| Level::NOTE.message(printable(&note)));
    let help = diagnostic
        .help
        .iter()
        .map(|help| Level::HELP.message(printable(&help.to_string())));
    renderer.render(&[group.elements(notes.chain(help))])
}

/// The renderer makes titles and source lines safe for a terminal, but not notes.
fn printable(text: &str) -> String {
    let mut printable = String::new();
    for character in text.chars() {
        if character.is_control() && character != '\n' {
            printable.extend(character.escape_default());
        } else {
            printable.push(character);
        }
    }
    printable
}

fn range(place: &Place, text: &str) -> Range<usize> {
    let whole = span_of(&place.origin).byte_range();
    let part = place.within.as_ref();
    let part = part.map(|part| whole.start + part.start..whole.start + part.end);
    let is_valid = |range: &Range<usize>| text.get(range.clone()).is_some();
    part.into_iter()
        .chain([whole])
        .find(is_valid)
        .unwrap_or(0..0)
}
