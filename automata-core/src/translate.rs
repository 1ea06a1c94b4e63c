//! Turns a regex's syntax tree into an `Hir` that is the same on every version of regex-syntax.
//!
//! A user's lock file chooses that version. The versions that we accept have the same Unicode tables,
//! but those before 0.8.12 can change a regex's meaning in two ways:
//!
//! - They move any common prefix out of an alternation, so `.*?>!|.*?>` becomes `.*?>(?:!|)`. Both
//!   match the same strings, but they prefer different ones. That changes where a lazy rule ends and
//!   what a group captures.
//! - They read `\p{name!=value}` as `\p{name=value}`.
//!
//! So code that cares which match is preferred calls [`translate`] and [`map_children`], and never
//! `Hir::alternation`.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, ClassUnicodeKind, ClassUnicodeOpKind};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Capture, Error, Hir, HirKind};

use crate::CollectVec;

/// The name of the groups that [`prepare`] adds. No regex can have a group of this name.
const SEPARATOR: &str = "";

/// Does what `Translator::translate` does. The parser's limit on nesting bounds the recursion.
pub fn translate(mut translator: Translator, text: &str, tree: &Ast) -> Result<Hir, Error> {
    let mut tree = tree.clone();
    let has_separators = prepare(&mut tree);
    let regex = translator.translate(text, &tree)?;
    Ok(match has_separators {
        true => without_separators(&regex),
        false => regex,
    })
}

/// `regex` with `change` applied to each of its direct parts.
pub fn map_children(regex: &Hir, change: &dyn Fn(&Hir) -> Hir) -> Hir {
    match regex.kind() {
        HirKind::Repetition(it) => Hir::repetition(it.with(change(&it.sub))),
        HirKind::Capture(it) => Hir::capture(Capture {
            index: it.index,
            name: it.name.clone(),
            sub: Box::new(change(&it.sub)),
        }),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map_vec(change)),
        HirKind::Alternation(branches) => alternation(branches.iter().map_vec(change)),
        _ => regex.clone(),
    }
}

/// The direct parts of a syntax tree.
pub fn children(tree: &mut Ast) -> &mut [Ast] {
    match tree {
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

/// Rewrites `!=`, and starts each branch of an alternation with an empty group of its own, so that
/// the translator finds no common prefix. Says whether it added any such group.
fn prepare(tree: &mut Ast) -> bool {
    let mut has_separators = false;
    for child in children(tree) {
        has_separators |= prepare(child);
    }
    match tree {
        Ast::ClassUnicode(class) => negate_outside(class),
        Ast::ClassBracketed(class) => prepare_set(&mut class.kind),
        Ast::Alternation(alternation) => {
            for (index, branch) in alternation.asts.iter_mut().enumerate() {
                let span = *branch.span();
                let rest = std::mem::replace(branch, Ast::empty(span));
                let asts = vec![separator(span, index as u32), rest];
                *branch = Ast::concat(ast::Concat { span, asts });
            }
            has_separators = true;
        }
        _ => {}
    }
    has_separators
}

fn prepare_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => prepare_item(item),
        ClassSet::BinaryOp(operation) => {
            prepare_set(&mut operation.lhs);
            prepare_set(&mut operation.rhs);
        }
    }
}

fn prepare_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Unicode(class) => negate_outside(class),
        ClassSetItem::Bracketed(class) => prepare_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(prepare_item),
        _ => {}
    }
}

/// Writes `\p{name!=value}` as `\P{name=value}`.
fn negate_outside(class: &mut ast::ClassUnicode) {
    class.negated = class.is_negated();
    if let ClassUnicodeKind::NamedValue { op, .. } = &mut class.kind {
        *op = ClassUnicodeOpKind::Equal;
    }
}

fn separator(span: ast::Span, index: u32) -> Ast {
    let name = SEPARATOR.to_owned();
    Ast::group(ast::Group {
        span,
        kind: ast::GroupKind::CaptureName {
            starts_with_p: false,
            name: ast::CaptureName { span, name, index },
        },
        ast: Box::new(Ast::empty(span)),
    })
}

fn without_separators(regex: &Hir) -> Hir {
    match regex.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(SEPARATOR) => Hir::empty(),
        _ => map_children(regex, &without_separators),
    }
}

/// `Hir::alternation`, except that a part that can match in several ways stays in its branches.
///
/// The first branch gets an unnamed group around that part, which ends the common prefix there. Such
/// a group adds nothing to an NFA.
fn alternation(mut branches: Vec<Hir>) -> Hir {
    if let Some(at) = first_shared_choice(&branches) {
        let mut parts = branches[0].kind().subs().to_vec();
        parts[at] = Hir::capture(Capture {
            index: 0,
            name: None,
            sub: Box::new(parts[at].clone()),
        });
        branches[0] = Hir::concat(parts);
    }
    Hir::alternation(branches)
}

/// Where the branches' common prefix first has something other than a literal, a class or an anchor.
fn first_shared_choice(branches: &[Hir]) -> Option<usize> {
    use HirKind::{Class, Concat, Literal, Look};

    let Concat(first) = branches.first()?.kind() else {
        return None;
    };
    let is_choice = |part: &Hir| !matches!(part.kind(), Literal(_) | Class(_) | Look(_));
    let at = first.iter().position(is_choice)?;
    let shares_it =
        |it: &Hir| matches!(it.kind(), Concat(parts) if parts.starts_with(&first[..=at]));
    branches.iter().all(shares_it).then_some(at)
}
