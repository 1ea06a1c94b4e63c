//! Reports ties, and rules that can never win.

use automata_core::{Budget, expression, hopcroft};

use super::contest::{Contests, Fate};
use super::example::Example;
use super::{Candidate, Matches, limits};
use crate::diagnostic::{Diagnostic, Lint};
use crate::rules::{RuleId, RuleSet};

pub(super) fn report(
    rules: &RuleSet,
    matches: &Matches,
    budget: &mut Budget,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let contests = match Contests::hold(rules, matches, budget) {
        Ok(contests) => contests,
        Err((rule, error)) => return diagnostics.push(limits::refuse(rules, rule, error)),
    };
    let verdicts = Verdicts {
        rules,
        matches,
        contests: &contests,
    };
    let mut ties = contests.ties.keys().to_vec();
    automata_core::order::sort(&mut ties);
    diagnostics.extend(
        ties.iter()
            .map(|pair| verdicts.tie(*pair, &contests.ties[pair], budget)),
    );
    let watched = matches
        .included
        .iter()
        .filter(|&&rule| !rules[rule].allow_unreachable);
    diagnostics.extend(watched.filter_map(|&rule| verdicts.never_wins(rule)));
}

struct Verdicts<'a> {
    rules: &'a RuleSet,
    matches: &'a Matches,
    contests: &'a Contests,
}

impl Verdicts<'_> {
    fn describe(&self, example: &Example) -> String {
        self.contests
            .endings
            .describe(example, self.rules, self.matches)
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
        let higher = first.priority.saturating_add(1);
        let error = Diagnostic::error(second.pattern.span, message)
            .with_related(first.pattern.span, format!("`{}` is here", first.name))
            .with_help(format!("give one of them `priority = {higher}`"));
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
        let matches = self.matches;
        budget.spend(limits::minimizing_cost(&matches.dfa)).ok()?;
        let both_match = |state| {
            let has = |rule| {
                matches
                    .candidates(state)
                    .contains(&Candidate { rule, guard: None })
            };
            has(pair.0) && has(pair.1)
        };
        if !both_match(example.ending.state) {
            return None;
        }
        let mut dfa = matches.dfa.clone();
        dfa.set_starts(vec![self.contests.endings.input(example.ending).0]);
        dfa.relabel(|state, _| both_match(state).into());
        let dfa = hopcroft::minimize(&dfa);
        let is_small = dfa.state_count() <= MAX_LENGTH;
        is_small.then(|| expression::of_dfa(&dfa, &matches.alphabet, MAX_LENGTH))?
    }

    fn never_wins(&self, id: RuleId) -> Option<Diagnostic> {
        let rule = &self.rules[id];
        let warning = |reason: String| {
            let message = format!("`{}` can never win: {reason}", rule.name);
            Diagnostic::warning(Lint::UnreachableRule, rule.pattern.span, message)
        };
        let (warning, winner, fix) = match &self.contests.fates[id.0] {
            Fate::Wins => return None,
            Fate::NeverMatches => {
                let warning = warning("no input matches it".to_owned());
                return Some(warning.with_help("check its anchors, look-aheads and `except`"));
            }
            Fate::Outranked { by, example } => {
                let winner = &self.rules[*by];
                let reason = format!("`{}` beats it on {}", winner.name, self.describe(example));
                let note = format!(
                    "it has priority {}, and a rule of higher priority matches all that it does",
                    rule.priority
                );
                let fix = format!("give it `priority = {}`", winner.priority.saturating_add(1));
                (warning(reason).with_note(note), winner, fix)
            }
            Fate::Outrun { by, example } => {
                let winner = &self.rules[*by];
                let input = self.describe(example);
                let reason = format!("where it matches {input}, `{}` matches more", winner.name);
                let note = "the longest match wins, and text that is only looked at does not count";
                (
                    warning(reason).with_note(note),
                    winner,
                    "change its look-ahead".to_owned(),
                )
            }
        };
        let label = format!("`{}` has priority {}", winner.name, winner.priority);
        let help = format!("{fix}, or remove it");
        Some(
            warning
                .with_related(winner.pattern.span, label)
                .with_help(help),
        )
    }
}
