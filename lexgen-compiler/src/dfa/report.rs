//! Reports ties, and rules that can never win.

use automata_core::{Budget, PushAll, expression, hopcroft};

use super::conflicts::{BestCase, Conflicts};
use super::example::Example;
use super::standing::Standing;
use super::subset::{Candidate, SubsetDfa};
use crate::diagnostic::{Diagnostic, Fault, Lint};
use crate::limits;
use crate::rules::{RuleId, RuleSet};
use crate::text::{Phrase, Text};

pub(super) fn conflicts(
    rules: &RuleSet,
    subsets: &SubsetDfa,
    budget: &mut Budget,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let conflicts = match Conflicts::find(rules, subsets, budget) {
        Ok(conflicts) => conflicts,
        Err((rule, error)) => return diagnostics.push(limits::refuse(rules, rule, error)),
    };
    let reporter = Reporter {
        rules,
        subsets,
        conflicts: &conflicts,
    };
    let mut ties = conflicts.ties.keys().to_vec();
    automata_core::order::sort(&mut ties);
    for pair in &ties {
        diagnostics.push(reporter.tie(*pair, &conflicts.ties[pair], budget));
    }
    for &rule in &subsets.included {
        if !rules[rule].allow_unreachable {
            diagnostics.push_all(reporter.never_wins(rule));
        }
    }
}

struct Reporter<'a> {
    rules: &'a RuleSet,
    subsets: &'a SubsetDfa,
    conflicts: &'a Conflicts,
}

impl Reporter<'_> {
    fn describe(&self, example: &Example) -> String {
        self.conflicts
            .endings
            .describe(example, self.rules, self.subsets)
    }

    fn tie(&self, pair: (RuleId, RuleId), example: &Example, budget: &mut Budget) -> Diagnostic {
        let (first, second) = (&self.rules[pair.0], &self.rules[pair.1]);
        let message = format!(
            "`{}` and `{}` both match {} with priority {}",
            first.name,
            second.name,
            self.describe(example),
            first.priority
        );
        let label = format!("`{}` is here", first.name);
        let higher = first.priority.saturating_add(1);
        let error = Diagnostic::error(second.pattern.origin.clone(), message)
            .of(Fault::Tie)
            .with_related(first.pattern.origin.clone(), label)
            .with_help("give one of them " + Phrase::Priority(higher));
        match self.overlap(pair, example, budget) {
            Some(regex) => error.with_note(format!("what they both match is `{regex}`")),
            None => error,
        }
    }

    /// A short regex for all that both rules match, if that does not depend on what follows.
    fn overlap(
        &self,
        pair: (RuleId, RuleId),
        example: &Example,
        budget: &mut Budget,
    ) -> Option<String> {
        const MAX_LENGTH: usize = 60;
        let subsets = self.subsets;
        budget.spend(limits::minimizing_cost(&subsets.dfa)).ok()?;
        let both_match = |state| {
            let has = |rule| {
                subsets
                    .candidates(state)
                    .contains(&Candidate { rule, guard: None })
            };
            has(pair.0) && has(pair.1)
        };
        if !both_match(example.ending.state) {
            return None;
        }
        let mut dfa = subsets.dfa.clone();
        dfa.set_starts(vec![self.conflicts.endings.input(example.ending).0]);
        dfa.relabel(|state, _| both_match(state).into());
        let dfa = hopcroft::minimize(&dfa);
        let is_small = dfa.state_count() <= MAX_LENGTH;
        is_small.then(|| expression::of_dfa(&dfa, &subsets.alphabet, MAX_LENGTH))?
    }

    fn never_wins(&self, id: RuleId) -> Option<Diagnostic> {
        let rule = &self.rules[id];
        let warning = |reason: String| {
            let message = format!("`{}` can never win: {reason}", rule.name);
            Diagnostic::warning(Lint::UnreachableRule, rule.pattern.origin.clone(), message)
        };
        let (warning, winner, fix) = match &self.conflicts.best_cases[id.0] {
            BestCase::Wins => return None,
            BestCase::NeverMatches => {
                if let Some(&Some(by)) = self.subsets.outreached_by.get(id.0) {
                    let winner = &self.rules[by];
                    let reason = format!("`{}` beats it, with its trailing text", winner.name);
                    let label = format!("`{}` is here", winner.name);
                    let warning =
                        warning(reason).with_related(winner.pattern.origin.clone(), label);
                    return Some(
                        warning.with_help("write `followed_by` there, or remove this rule"),
                    );
                }
                let warning = warning("no input matches it".to_owned());
                return Some(warning.with_help("check its anchors, look-aheads and `except`"));
            }
            BestCase::Outranked {
                by,
                standings,
                example,
            } => {
                let winner = &self.rules[*by];
                let reason = format!("`{}` beats it on {}", winner.name, self.describe(example));
                let (note, fix) = why_outranked(*standings, &winner.name);
                (warning(reason).with_note(note), winner, fix)
            }
            BestCase::Outrun { by, example } => {
                let winner = &self.rules[*by];
                let input = self.describe(example);
                let reason = format!("where it matches {input}, `{}` matches more", winner.name);
                let note = "the longest match wins, and text that is only looked at does not count";
                let fix = "change its look-ahead".into();
                (warning(reason).with_note(note), winner, fix)
            }
        };
        let label = if winner.is_ranked_by_order {
            format!("`{}` is here", winner.name)
        } else {
            format!("`{}` has priority {}", winner.name, winner.priority)
        };
        let warning = warning.with_related(winner.pattern.origin.clone(), label);
        Some(warning.with_help(fix + ", or remove it"))
    }
}

/// The cause and the fix, for a rule of the first standing that loses to `winner`, of the second.
fn why_outranked([own, other]: [Standing; 2], winner: &str) -> (Text, Text) {
    match (own.priority, other.priority) {
        _ if own.trailing < other.trailing => (
            "trailing text counts toward the length of a match".into(),
            format!("give `{winner}` `followed_by` in place of `trailing`").into(),
        ),
        (own, Some(other)) if own < Some(other) => (
            own.map_or("a rule with a priority comes before those without".into(), |own| {
                format!("it has priority {own}, and a rule of higher priority matches all that it does").into()
            }),
            "give it " + Phrase::Priority(other.saturating_add(1)),
        ),
        _ => (
            "under " + Phrase::PriorityByOrder + ", the earlier rule wins",
            format!("move it before `{winner}`").into(),
        ),
    }
}
