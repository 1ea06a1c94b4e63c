//! Regexes that are valid, but seldom mean what their writer meant.

use automata_core::{CollectVec, PushAll};
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::literal::Literal;
use super::syntax;
use crate::diagnostic::{Diagnostic, Lint};

/// The warnings about a rule's regex, which was written as `literal` and means `hir`.
pub(crate) fn find(literal: &Literal, hir: &Hir, rule: &str) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let text = literal.text();
    // Most regexes have none of these, and need not be parsed again.
    let suspects = [r"\<", r"\>", "}+", "++", "*+", "?+"];
    if suspects.iter().any(|it| text.contains(it))
        && let Ok(mut tree) = syntax::parse(literal, rule)
    {
        misread_syntax(&mut tree.ast, literal, &text, &mut warnings);
    }
    let place = || literal.origin.clone();
    // A rule that matches the empty string is an error, which says this already.
    if ends_lazily(hir) && !is_optional(hir) {
        let message = format!("a lazy quantifier in `{rule}` has nothing that must follow it");
        warnings.push(
            Diagnostic::warning(Lint::LazyTail, place(), message)
                .with_note("it stops as early as it can, so it never repeats more than it must")
                .with_help("remove the `?` that makes it lazy, or add the text that ends it"),
        );
    }
    // With a lazy quantifier as well, the writer knows of the difference.
    if !automata_core::syntax::has_lazy_quantifier(hir)
        && let Some((example, lazy)) = runs_past_closer(hir)
    {
        let message = format!("`{rule}` runs to the last closer: `{example}` is one token");
        warnings.push(
            Diagnostic::warning(Lint::GreedyDot, place(), message)
                .with_help(format!("to stop at the first closer, write `{lazy}`")),
        );
    }
    warnings
}

/// Syntax that means something else in other dialects of regex.
fn misread_syntax(ast: &mut Ast, literal: &Literal, text: &str, warnings: &mut Vec<Diagnostic>) {
    match ast {
        Ast::Repetition(outer)
            if outer.op.kind == RepetitionKind::OneOrMore
                && matches!(*outer.ast, Ast::Repetition(_)) =>
        {
            let inner = &text[syntax::offsets(outer.ast.span())];
            let message = "this `+` is not possessive: it repeats the repetition";
            let place = literal.place(syntax::offsets(&outer.op.span));
            warnings.push(
                Diagnostic::warning(Lint::PossessiveQuantifier, place, message).with_help(format!(
                    "remove it, since lexgen never backtracks; or, to repeat, write `(?:{inner})+`"
                )),
            );
        }
        Ast::Assertion(assertion) => warnings.push_all(angle_boundary(assertion, literal)),
        _ => {}
    }
    for child in syntax::children(ast) {
        misread_syntax(child, literal, text, warnings);
    }
}

fn angle_boundary(assertion: &ast::Assertion, literal: &Literal) -> Option<Diagnostic> {
    let (angle, side) = match assertion.kind {
        AssertionKind::WordBoundaryStartAngle => ('<', "start"),
        AssertionKind::WordBoundaryEndAngle => ('>', "end"),
        _ => return None,
    };
    let message =
        format!("`\\{angle}` is a word boundary, and never matches the character `{angle}`");
    let help = format!("write `{angle}` for the character, or `\\b{{{side}}}` for the boundary");
    let place = literal.place(syntax::offsets(&assertion.span));
    Some(Diagnostic::warning(Lint::AngleBoundary, place, message).with_help(help))
}

/// Whether a match can end right after a lazy quantifier, whatever text comes next.
fn ends_lazily(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(it) => !it.greedy && it.max != Some(it.min) || ends_lazily(&it.sub),
        HirKind::Capture(group) => ends_lazily(&group.sub),
        HirKind::Alternation(branches) => branches.iter().any(ends_lazily),
        HirKind::Concat(parts) => {
            let required = parts.iter().rposition(|part| !is_optional(part));
            parts[required.unwrap_or(0)..].iter().any(ends_lazily)
        }
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
    }
}

/// Whether `hir` matches the empty string in any place.
fn is_optional(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty => true,
        HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
        HirKind::Repetition(it) => it.min == 0 || is_optional(&it.sub),
        HirKind::Capture(group) => is_optional(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(is_optional),
        HirKind::Alternation(branches) => branches.iter().any(is_optional),
    }
}

/// For a pattern like `opener.*closer`: a text of two such tokens that it takes as one, and the lazy
/// form of its quantifier.
fn runs_past_closer(hir: &Hir) -> Option<(String, &'static str)> {
    let parts = match ungrouped(hir).kind() {
        HirKind::Concat(parts) => parts,
        HirKind::Alternation(branches) => return branches.iter().find_map(runs_past_closer),
        _ => return None,
    };
    let (at, repetition) =
        parts
            .iter()
            .enumerate()
            .find_map(|(at, part)| match ungrouped(part).kind() {
                HirKind::Repetition(it) if it.max.is_none() && it.min <= 1 => Some((at, it)),
                _ => None,
            })?;
    let left_out = left_out_by_dot(&repetition.sub)?;
    let (opener, closer) = (fixed_text(&parts[..at])?, fixed_text(&parts[at + 1..])?);
    if closer.is_empty()
        || left_out
            .iter()
            .any(|&it| opener.contains(it) || closer.contains(it))
    {
        return None;
    }
    let (inside, lazy) = if repetition.min == 0 {
        ("", ".*?")
    } else {
        ("a", ".+?")
    };
    let token = format!("{opener}{inside}{closer}");
    Some((
        format!("{token}x{token}")
            .replace('\n', "\\n")
            .replace('\r', "\\r"),
        lazy,
    ))
}

/// If `hir` is some form of `.`, the line ends that it does not match.
fn left_out_by_dot(hir: &Hir) -> Option<Vec<char>> {
    let ranges: Vec<(char, char)> = match ungrouped(hir).kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let mut class = class.clone();
            class.negate();
            class.iter().map_vec(|it| (it.start(), it.end()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            let mut class = class.clone();
            class.negate();
            class
                .iter()
                .map_vec(|it| (it.start().into(), it.end().into()))
        }
        _ => return None,
    };
    let is_line_end = |&(first, last): &(char, char)| first == last && matches!(first, '\n' | '\r');
    ranges
        .iter()
        .all(is_line_end)
        .then(|| ranges.iter().map_vec(|it| it.0))
}

/// The text of parts that are literals, in one case or in any.
fn fixed_text(parts: &[Hir]) -> Option<String> {
    let mut text = String::new();
    for part in parts {
        match ungrouped(part).kind() {
            HirKind::Literal(literal) => text += str::from_utf8(&literal.0).ok()?,
            HirKind::Class(Class::Unicode(class)) if class.ranges().len() <= 3 => {
                let is_few = class.ranges().iter().all(|it| it.start() == it.end());
                text.push(class.ranges().first().filter(|_| is_few)?.start());
            }
            _ => return None,
        }
    }
    Some(text)
}

fn ungrouped(mut hir: &Hir) -> &Hir {
    while let HirKind::Capture(group) = hir.kind() {
        hir = &group.sub;
    }
    hir
}
