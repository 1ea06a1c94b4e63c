//! Named subpatterns, and their substitution in syntax trees.

use automata_core::CollectVec;
use automata_core::hashed::Map;
use regex_syntax::ast::{self, Ast, Flag, FlagsItem, FlagsItemKind, GroupKind};

use super::literal::Literal;
use super::syntax::{self, Extent, Reference, Tree};
use crate::diagnostic::{Diagnostic, Lint, Name};
use crate::suggest;
use crate::text::Phrase;

#[derive(Default)]
pub(super) struct Subpatterns {
    all: Vec<Subpattern>,
    by_name: Map<String, usize>,
}

struct Subpattern {
    name: Name,
    /// `None` if it has a mistake, which has been reported.
    body: Option<(Literal, Tree)>,
    /// Its extent after substitution; `None` if it or something that it uses has a mistake.
    extent: Option<Extent>,
    is_used: bool,
}

impl Subpatterns {
    /// Subpatterns may be defined in any order. Call [`Self::resolve`] after the last.
    pub(super) fn define(
        &mut self,
        name: Name,
        body: Option<(Literal, Tree)>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let key = name.text.clone();
        if let Some(&first) = self.by_name.get(&key) {
            let message = format!("the subpattern `{key}` is defined twice");
            diagnostics.push(
                Diagnostic::error(name.place(), message)
                    .with_related(self.all[first].name.place(), "first defined here"),
            );
            return;
        }
        self.by_name.insert(key, self.all.len());
        self.all.push(Subpattern {
            name,
            body,
            extent: None,
            is_used: false,
        });
    }

    /// Measures each subpattern after those that it uses, and reports cycles.
    pub(super) fn resolve(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        let mut is_seen = vec![false; self.all.len()];
        let mut is_open = vec![false; self.all.len()];
        // A chain of subpatterns may be longer than the call stack allows.
        let mut path: Vec<(usize, usize)> = Vec::new();
        for root in 0..self.all.len() {
            if !std::mem::replace(&mut is_seen[root], true) {
                path.push((root, 0));
            }
            while let Some((current, next)) = path.pop() {
                let Some((literal, tree)) = &self.all[current].body else {
                    continue;
                };
                is_open[current] = next < tree.references.len();
                let Some(reference) = tree.references.get(next) else {
                    self.all[current].extent = self.extent_of(literal, tree, diagnostics);
                    continue;
                };
                path.push((current, next + 1));
                match self.by_name.get(&reference.name) {
                    Some(&used) if is_open[used] => diagnostics.push(cycle(literal, reference)),
                    Some(&used) if !std::mem::replace(&mut is_seen[used], true) => {
                        path.push((used, 0));
                    }
                    _ => {}
                }
            }
        }
    }

    /// The extent that `tree` has after substitution, if all that it uses is defined and sound.
    pub(super) fn extent_of(
        &self,
        literal: &Literal,
        tree: &Tree,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Extent> {
        let mut total = Some(tree.extent);
        for reference in &tree.references {
            let used = self.by_name.get(&reference.name);
            if used.is_none() {
                let suggests = suggest::is_worth_it(diagnostics);
                diagnostics.push(self.unknown(literal, reference, suggests));
            }
            let extent = used.and_then(|&used| self.all[used].extent);
            total = total.zip(extent).map(|(total, extent)| Extent {
                size: total.size.saturating_add(extent.size),
                depth: total.depth.max(reference.depth + extent.depth),
                folded: total.folded.saturating_add(extent.folded),
                has_case_flag: total.has_case_flag | extent.has_case_flag,
            });
        }
        total
    }

    fn unknown(&self, literal: &Literal, reference: &Reference, suggests: bool) -> Diagnostic {
        let name = &reference.name;
        let known = if suggests { &self.all[..] } else { &[] };
        let known = known.iter().map_vec(|it| it.name.text.as_str());
        let help = match suggest::nearest(name, &known) {
            Some(meant) => suggest::did_you_mean(meant).into(),
            None => {
                let definition = Phrase::Subpattern(name.clone());
                "define it" + Phrase::IfEnum(" on the enum,") + " with " + definition
            }
        };
        let place = literal.place(reference.range.clone());
        Diagnostic::error(place, format!("unknown subpattern `{name}`")).with_help(help)
    }

    /// Marks what `tree` uses, directly or not.
    pub(super) fn mark_used(&mut self, tree: &Tree) {
        let indices = |tree: &Tree| -> Vec<usize> {
            (tree.references.iter()).filter_map_vec(|it| self.by_name.get(&it.name).copied())
        };
        let mut pending = indices(tree);
        while let Some(index) = pending.pop() {
            let subpattern = &mut self.all[index];
            if !std::mem::replace(&mut subpattern.is_used, true)
                && let Some((_, tree)) = &subpattern.body
            {
                pending.append(&mut indices(tree));
            }
        }
    }

    pub(super) fn unused(&self) -> Vec<Diagnostic> {
        self.all.iter().filter(|it| !it.is_used).map_vec(|unused| {
            let name = &unused.name;
            let message = format!("no rule uses the subpattern `{name}`");
            Diagnostic::warning(Lint::UnusedSubpattern, name.place(), message)
                .with_help(format!("use it as `(?&{name})`, or remove it"))
        })
    }

    /// `tree` with its references replaced. [`Self::extent_of`] must have accepted it.
    pub(super) fn substitute(&self, tree: &Tree) -> Ast {
        let mut ast = tree.ast.clone();
        if !tree.references.is_empty() {
            self.substitute_in(&mut ast, &tree.references);
        }
        ast
    }

    fn substitute_in(&self, ast: &mut Ast, references: &[Reference]) {
        if let Ast::Group(group) = ast
            && let Some(index) = syntax::index_at(references, &group.span)
            && let Some((literal, tree)) = &self.all[self.by_name[&references[index].name]].body
        {
            group.kind = unicode_flag(group.span, !literal.is_bytes);
            *group.ast = self.substitute(tree);
            return;
        }
        for child in syntax::children(ast) {
            self.substitute_in(child, references);
        }
    }
}

/// `(?u:` or `(?-u:`, so that a subpattern keeps the kind of its own literal wherever it is used.
fn unicode_flag(span: ast::Span, is_on: bool) -> GroupKind {
    let kinds = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)];
    let items = &kinds[usize::from(is_on)..];
    GroupKind::NonCapturing(ast::Flags {
        span,
        items: items.map_vec(|kind| FlagsItem {
            span,
            kind: kind.clone(),
        }),
    })
}

fn cycle(literal: &Literal, reference: &Reference) -> Diagnostic {
    let message = format!("the subpattern `{}` uses itself", reference.name);
    Diagnostic::error(literal.place(reference.range.clone()), message)
        .with_help("a regex cannot recurse; for text that nests, use `push` and `pop`")
}
