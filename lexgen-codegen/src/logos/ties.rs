//! Says which of two rules that tie was the winner in logos 0.13.
//!
//! A class added 1 to a rule's priority there, and adds 2 today. So `#[token("\n")]` used to beat
//! `skip r"[ \n]+"`, and the two now tie. The count is made on the syntax tree, since 0.13 did not take
//! `a|b` for a class, nor `[a]` for a literal.

use std::cmp::Ordering;

use automata_core::CollectVec;
use lexgen_compiler::definitions::Syntax;
use lexgen_compiler::diagnostic::{Diagnostic, Place};
use lexgen_compiler::pattern::{Case, Literal};
use regex_syntax::ast::{Ast, Flag, Flags, RepetitionKind, RepetitionRange, parse::Parser};

use super::splice::Splices;
use crate::spec::WrittenRule;

/// The rules of an enum, as far as logos 0.13 ranked them.
#[derive(Default)]
pub(crate) struct OldRanking {
    rules: Vec<OldRule>,
    splices: Splices,
}

#[derive(Clone)]
struct OldRule {
    name: String,
    literal: Literal,
    syntax: Syntax,
    ignores_case: bool,
    priority: Option<usize>,
}

impl OldRanking {
    pub(super) fn new(rules: &[WrittenRule], splices: Splices) -> Self {
        let rules = rules
            .iter()
            .filter_map_vec(|WrittenRule { definition, .. }| {
                Some(OldRule {
                    name: definition.name.as_deref().unwrap_or("skip").to_owned(),
                    literal: definition.literal.clone()?,
                    syntax: definition.syntax,
                    ignores_case: definition.case == Case::Unicode,
                    priority: definition.priority,
                })
            });
        Self { rules, splices }
    }

    /// What to add to the help of `tie`. `None` if the rules tied in 0.13 too.
    pub(super) fn advice(&mut self, tie: &Diagnostic) -> Option<String> {
        let first = self.rule_at(&tie.related.first()?.0)?;
        let second = self.rule_at(&tie.place)?;
        let winner = match self.priority(&first)?.cmp(&self.priority(&second)?) {
            Ordering::Greater => &first,
            Ordering::Less => &second,
            Ordering::Equal => return None,
        };
        let mut name = format!("`{}`", winner.name);
        if first.name == second.name {
            name = format!("the rule {:?}", winner.literal.text());
        }
        Some(format!(
            "in logos 0.13 {name} won, because a class counted 1 there and not 2"
        ))
    }

    fn rule_at(&self, place: &Place) -> Option<OldRule> {
        let is_there = |rule: &&OldRule| rule.literal.origin.is_clone_of(&place.origin);
        self.rules.iter().find(is_there).cloned()
    }

    fn priority(&mut self, rule: &OldRule) -> Option<usize> {
        let text = rule.literal.text();
        let regex = match rule.syntax {
            _ if rule.priority.is_some() => return rule.priority,
            Syntax::Token if !rule.ignores_case => return Some(2 * rule.literal.value.len()),
            Syntax::Token => regex_syntax::escape(&text),
            Syntax::Regex => self.splices.paste(&text)?,
        };
        let tree = Parser::new().parse(&regex).ok()?;
        let mut ignores_case = rule.ignores_case;
        Some(default_priority(&tree, &mut ignores_case))
    }
}

/// `ignores_case` is the flag `i`, which holds from where it is set to the end of its group.
fn default_priority(tree: &Ast, ignores_case: &mut bool) -> usize {
    let after = |flags: &Flags, before| flags.flag_state(Flag::CaseInsensitive).unwrap_or(before);
    let has_cases = |it: char| it.is_lowercase() || it.is_uppercase();
    match tree {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *ignores_case = after(&set.flags, *ignores_case);
            0
        }
        Ast::Literal(literal) if *ignores_case && has_cases(literal.c) => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(it) => {
            default_priority(&it.ast, ignores_case).saturating_mul(least_copies(&it.op.kind))
        }
        Ast::Group(group) => {
            let outside = *ignores_case;
            let mut inside = group.flags().map_or(outside, |it| after(it, outside));
            default_priority(&group.ast, &mut inside)
        }
        Ast::Alternation(it) => (it.asts.iter()).fold(usize::MAX, |least, branch| {
            least.min(default_priority(branch, ignores_case))
        }),
        Ast::Concat(it) => it.asts.iter().fold(0, |sum, part| {
            sum.saturating_add(default_priority(part, ignores_case))
        }),
    }
}

fn least_copies(kind: &RepetitionKind) -> usize {
    use RepetitionRange::{AtLeast, Bounded, Exactly};

    match kind {
        RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
        RepetitionKind::OneOrMore => 1,
        RepetitionKind::Range(Exactly(least) | AtLeast(least) | Bounded(least, _)) => {
            *least as usize
        }
    }
}
