//! Regexes that are valid, but seldom mean what their writer meant.

pub(crate) mod branches;
pub(crate) mod edges;
pub(crate) mod ranges;
pub(crate) mod tokens;

use automata_core::syntax::{has_lazy_quantifier, nodes};
use automata_core::{CollectVec, PushAll};
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use self::branches::DeadBranches;
use self::edges::{AsciiSet, Edge};
use super::literal::Literal;
use super::{Case, syntax};
use crate::diagnostic::{Diagnostic, Lint};
use crate::extension::Extension;
use crate::rules::Rule;

/// The warnings about the regex of `rule`, which was written as `literal`.
pub(crate) fn find(
    rule: &Rule,
    literal: &Literal,
    case: Case,
    dead_branches: &mut DeadBranches<'_>,
) -> Vec<Diagnostic> {
    let hir = &rule.pattern.hir;
    let name = &rule.name;
    let mut warnings = Vec::new();
    let text = literal.text();
    // Most regexes have none of these, and need not be parsed again.
    let suspects = [r"\<", r"\>", "}+", "++", "*+", "?+"];
    if suspects.iter().any(|it| text.contains(it))
        && let Ok(mut tree) = syntax::parse(literal, name)
    {
        // `\<\<END` is meant as two characters.
        let is_doubled = text.contains(r"\<\<") || text.contains(r"\>\>");
        let syntax = MisreadSyntax {
            literal,
            text: &text,
            means_boundaries: !is_doubled && has_words_at_boundaries(hir),
        };
        syntax.find(&mut tree.ast, &mut warnings);
    }
    let place = || literal.origin.clone();
    // A condition makes a lazy rule go on. A rule that matches the empty string is an error already.
    if has_lazy_quantifier(hir) && !rule.has_condition() && !is_optional(hir) {
        if ends_lazily(hir) {
            let message = format!("a lazy quantifier in `{name}` has nothing that must follow it");
            warnings.push(
                Diagnostic::warning(Lint::LazyTail, place(), message)
                    .with_note("it stops as early as it can, so it never repeats more than it must")
                    .with_help("remove the `?` that makes it lazy, or add the text that ends it"),
            );
        } else {
            warnings.append(&mut dead_branches.find(rule, literal, case));
        }
    }
    // With a lazy quantifier as well, the writer knows of the difference.
    if !has_lazy_quantifier(hir)
        && let Some((example, lazy)) = runs_past_closer(hir)
    {
        let message = format!("`{name}` runs to the last closer: `{example}` is one token");
        warnings.push(
            Diagnostic::warning(Lint::GreedyDot, place(), message)
                .with_help(format!("to stop at the first closer, write `{lazy}`")),
        );
    }
    warnings
}

/// The warning for the first named group in `literal` that nothing reads, where a variant holds the
/// whole match. The groups of a subpattern may be there for another rule, so they do not count.
pub(crate) fn unused_group(rule: &Rule, literal: &Literal) -> Option<Diagnostic> {
    if super::group_names(&rule.pattern.hir).is_empty() {
        return None;
    }
    let is_read = |name: &str| match &rule.extension {
        Some(Extension::Until(closer)) => closer.groups().any(|it| it == name),
        _ => false,
    };
    let mut tree = syntax::parse(literal, &rule.name).ok()?;
    let group = first_group(&mut tree.ast, &|name| !is_read(name))?;
    let (variant, name) = (&rule.name, &group.name);
    let message = format!("`{variant}` holds the whole match, and not its group `{name}`");
    let help = format!("to fill a field from the group, write `{variant} {{ {name}: ... }}`");
    let place = literal.place(syntax::offsets(&group.span));
    Some(Diagnostic::warning(Lint::UnusedGroup, place, message).with_help(help))
}

fn first_group(ast: &mut Ast, is_wanted: &dyn Fn(&str) -> bool) -> Option<ast::CaptureName> {
    if let Ast::Group(group) = ast
        && let ast::GroupKind::CaptureName { name, .. } = &group.kind
        && is_wanted(&name.name)
    {
        return Some(name.clone());
    }
    let mut children = syntax::children(ast).iter_mut();
    children.find_map(|child| first_group(child, is_wanted))
}

/// Finds syntax that means something else in other dialects of regex.
struct MisreadSyntax<'a> {
    literal: &'a Literal,
    text: &'a str,
    /// Whether `\<` and `\>` are plainly meant as word boundaries.
    means_boundaries: bool,
}

impl MisreadSyntax<'_> {
    fn find(&self, ast: &mut Ast, warnings: &mut Vec<Diagnostic>) {
        match ast {
            Ast::Repetition(outer)
                if outer.op.kind == RepetitionKind::OneOrMore
                    && matches!(*outer.ast, Ast::Repetition(_)) =>
            {
                let inner = &self.text[syntax::offsets(outer.ast.span())];
                let message = "this `+` is not possessive: it repeats the repetition";
                let help = format!(
                    "remove it, since lexgen never backtracks; or, to repeat, write `(?:{inner})+`"
                );
                let place = self.literal.place(syntax::offsets(&outer.op.span));
                let warning = Diagnostic::warning(Lint::PossessiveQuantifier, place, message);
                warnings.push(warning.with_help(help));
            }
            Ast::Assertion(assertion) if !self.means_boundaries => {
                warnings.push_all(angle_boundary(assertion, self.literal));
            }
            _ => {}
        }
        for child in syntax::children(ast) {
            self.find(child, warnings);
        }
    }
}

/// Whether the pattern puts a word after each start of a word, and before each end, as `\<if\>` does.
fn has_words_at_boundaries(hir: &Hir) -> bool {
    let edge_of = |node: &Hir| match node.kind() {
        HirKind::Look(Look::WordStartAscii | Look::WordStartUnicode) => Some(Edge::First),
        HirKind::Look(Look::WordEndAscii | Look::WordEndUnicode) => Some(Edge::Last),
        _ => None,
    };
    let mut beside_words = 0;
    for node in nodes(hir) {
        let HirKind::Concat(parts) = node.kind() else {
            continue;
        };
        for (at, part) in parts.iter().enumerate() {
            let (edge, word) = match edge_of(part) {
                Some(edge @ Edge::First) => (edge, &parts[at + 1..]),
                Some(edge @ Edge::Last) => (edge, &parts[..at]),
                None => continue,
            };
            let has_text = word
                .iter()
                .any(|it| it.properties().maximum_len() != Some(0));
            let is_word = AsciiSet::at(edge, word).all(regex_syntax::is_word_byte);
            beside_words += usize::from(has_text && is_word);
        }
    }
    beside_words == nodes(hir).filter_map(edge_of).count()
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

/// Whether `hir` is some form of `.*` or `.+`.
pub(crate) fn is_repeated_dot(hir: &Hir) -> bool {
    matches!(
        ungrouped(hir).kind(),
        HirKind::Repetition(it) if it.greedy && it.max.is_none() && left_out_by_dot(&it.sub).is_some()
    )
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
