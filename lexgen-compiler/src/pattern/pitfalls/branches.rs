//! Branches that a lazy rule never takes.
//!
//! One lazy quantifier makes a whole rule prefer its earlier branches. So in `[0-9]+|[0-9]+\.[0-9]+|".*?"`
//! the second branch is dead, and `1.5` is not one token.
//!
//! A branch is reported if the rule's DFA is the same without it, and would match more with the branch
//! in first place. The second test lets a branch pass that is only needless, like the `\n` of `(?s).|\n`.
//! Each branch costs one or two subset constructions, so all rules share a small budget.

use std::ops::Range;

use automata_core::hashed::Interner;
use automata_core::look::Neighbors;
use automata_core::subset::{self, Preference};
use automata_core::syntax::nodes;
use automata_core::translate::map_children;
use automata_core::{
    Alphabet, Budget, BuildError, Dfa, Label, Limits, hopcroft, product, shortest, thompson,
};
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{Hir, HirKind};

use crate::diagnostic::{Diagnostic, Lint};
use crate::limits;
use crate::pattern::syntax::{self, Tree};
use crate::pattern::{Case, Literal, Patterns, number_groups};
use crate::rules::Rule;

/// A few hundredths of the default limit on work. Past it, no more branches are looked at.
const WORK: usize = 3_000_000;

/// Looks for dead branches in the rules of one lexer.
pub(crate) struct DeadBranches<'a> {
    patterns: &'a Patterns,
    budget: Budget,
}

/// A branch of an alternation, as it was written.
struct Branch {
    text: String,
    /// Where it is in the rule's text, or else where the subpattern is used that has it.
    range: Range<usize>,
}

impl<'a> DeadBranches<'a> {
    pub(crate) fn new(patterns: &'a Patterns) -> Self {
        let budget = Budget::new(Limits::new().with_work(WORK));
        Self { patterns, budget }
    }

    /// `rule` is lazy and has no condition, and its pattern was written as `literal`.
    pub(crate) fn find(&mut self, rule: &Rule, literal: &Literal, case: Case) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let is_choice = |node: &Hir| matches!(node.kind(), HirKind::Alternation(_));
        if self.budget.spent() < WORK
            && nodes(&rule.pattern.hir).any(is_choice)
            && let Some((hir, branches)) = self.with_markers(literal, case)
        {
            // Advice is optional, so a rule that is too large for it just gets none.
            _ = self.search(&hir, &branches, &mut |branch, example| {
                warnings.push(warning(rule, literal, branch, example));
            });
        }
        warnings
    }

    /// The pattern with an empty group at the start of each branch. Group `n + 1` marks branch `n`.
    fn with_markers(&self, literal: &Literal, case: Case) -> Option<(Hir, Vec<Branch>)> {
        let tree = syntax::parse(literal, "").ok()?;
        let mut ast = self.patterns.subpatterns.substitute(&tree);
        number_groups(&mut ast, &mut Interner::default());
        let mut branches = Vec::new();
        mark(&mut ast, &tree, None, &mut branches);
        let hir = self.patterns.translate(&ast, &tree.text, literal, case);
        Some((hir.ok()?, branches))
    }

    /// Calls `report` with each dead branch, and a text that it would match in first place.
    fn search(
        &mut self,
        hir: &Hir,
        branches: &[Branch],
        report: &mut dyn FnMut(&Branch, &str),
    ) -> Result<(), BuildError> {
        let mut alphabet = self.patterns.encoding.alphabet();
        alphabet.add_regex(hir)?;
        let alphabet = alphabet.build(&mut self.budget)?;
        let whole = self.dfa(hir, &alphabet)?;
        for (index, branch) in branches.iter().enumerate() {
            let marker = index as u32 + 1;
            let promoted = edit(hir, marker, &|all, at| all[..=at].rotate_right(1));
            if promoted == *hir {
                continue;
            }
            let promoted = self.dfa(&promoted, &alphabet)?;
            let only_first = |first: Label, second: Label| Label(first.0 & !second.0);
            let gained = product::product(&promoted, &whole, only_first, &mut self.budget)?;
            let Some(symbols) = shortest::accepted(&gained, &alphabet) else {
                continue;
            };
            let without = edit(hir, marker, &|all, at| all[at] = Hir::fail());
            if self.dfa(&without, &alphabet)? == whole {
                let example = String::from_iter(symbols.into_iter().filter_map(char::from_u32));
                report(branch, &example);
            }
        }
        Ok(())
    }

    /// The minimal DFA of what a lazy rule with this pattern matches.
    fn dfa(&mut self, hir: &Hir, alphabet: &Alphabet) -> Result<Dfa, BuildError> {
        let budget = &mut self.budget;
        let neighbors = Neighbors::new(alphabet, hir.properties().look_set());
        let nfa = thompson::build(hir, alphabet, budget)?;
        let dfa =
            subset::determinize_anchored(&nfa, &neighbors, Preference::LeftmostFirst, budget)?;
        budget.spend(limits::minimizing_cost(&dfa))?;
        Ok(hopcroft::minimize(&dfa))
    }
}

/// Puts a marker before each branch in `ast`. `within` is the use of a subpattern that `ast` is part of.
fn mark(ast: &mut Ast, tree: &Tree, within: Option<&Range<usize>>, branches: &mut Vec<Branch>) {
    let reference = match &*ast {
        Ast::Group(group) => syntax::index_at(&tree.references, &group.span),
        _ => None,
    };
    let within = within.or(reference.map(|index| &tree.references[index].range));
    let is_alternation = matches!(ast, Ast::Alternation(_));
    for child in syntax::children(ast) {
        if !is_alternation {
            mark(child, tree, within, branches);
            continue;
        }
        let span = *child.span();
        branches.push(match within {
            Some(range) => Branch {
                text: child.to_string(),
                range: range.clone(),
            },
            None => Branch {
                text: tree.text[syntax::offsets(&span)].to_owned(),
                range: syntax::offsets(&span),
            },
        });
        let marker = Ast::group(ast::Group {
            span,
            kind: GroupKind::CaptureIndex(branches.len() as u32),
            ast: Box::new(Ast::empty(span)),
        });
        mark(child, tree, within, branches);
        // A group around the branch would end the flags that it sets for the later ones.
        let asts = vec![marker, std::mem::replace(child, Ast::empty(span))];
        *child = Ast::concat(ast::Concat { span, asts });
    }
}

/// `hir` with `change` made to the alternation that has the marked branch, given that branch's place.
fn edit(hir: &Hir, marker: u32, change: &dyn Fn(&mut [Hir], usize)) -> Hir {
    let is_marked = |branch: &Hir| {
        let first = match branch.kind() {
            HirKind::Concat(parts) => &parts[0],
            _ => branch,
        };
        matches!(first.kind(), HirKind::Capture(it) if it.index == marker && it.name.is_none())
    };
    if let HirKind::Alternation(branches) = hir.kind()
        && let Some(at) = branches.iter().position(is_marked)
    {
        let mut branches = branches.clone();
        change(&mut branches, at);
        // The markers differ, so no version of regex-syntax finds a common prefix to move.
        return Hir::alternation(branches);
    }
    map_children(hir, &|child| edit(child, marker, change))
}

fn warning(rule: &Rule, literal: &Literal, branch: &Branch, example: &str) -> Diagnostic {
    let message = format!(
        "`{}` never takes its branch `{}`, so it does not match all of {example:?}",
        rule.name, branch.text
    );
    Diagnostic::warning(
        Lint::DeadBranch,
        literal.place(branch.range.clone()),
        message,
    )
    .with_note("a rule with a lazy quantifier takes the first branch that matches, not the longest")
    .with_help("move this branch before the others, or put the lazy part in a rule of its own")
}
