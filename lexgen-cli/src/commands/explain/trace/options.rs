//! The parts of a trace that `after`, `until`, `take` and `join` add.

use automata_core::{Budget, BuildError};
use lexgen_compiler::extension::Extension;
use lexgen_compiler::rules::RuleId;
use lexgen_compiler::text::quote;
use lexgen_dynamic::__private::Closer;

use super::matches::{Found, Trace};
use crate::commands::explain::rows::rule_name;

/// Where a token ends that goes on past its pattern.
pub(super) struct Extended {
    pub(super) end: usize,
    /// How it went on, or else why it is an error.
    pub(super) remark: Result<String, String>,
}

impl Trace<'_> {
    /// A row for each rule that would match here after some other token.
    pub(super) fn inactive_rows(
        &self,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<String>>, BuildError> {
        let histories = &self.rules.histories;
        let (mut rows, mut shown) = (Vec::new(), Vec::new());
        for history in histories.ids().filter(|&it| it != self.history) {
            for found in self.find_matches(self.at, history, budget)? {
                let Some(after) = &self.rules[found.rule].after else {
                    continue;
                };
                let is_inactive = found.holds && !histories.satisfy(after, self.history);
                if is_inactive && !shown.contains(&found.rule) {
                    shown.push(found.rule);
                    let verdict = match self.last {
                        Some(last) => format!("is not active after {last}"),
                        None => "is not active at the start".to_owned(),
                    };
                    let (name, text) = (rule_name(self.rules, found.rule), self.at..found.end);
                    rows.push(vec![name, self.quote(text), found.rank(), verdict]);
                }
            }
        }
        Ok(rows)
    }

    /// `None` if the winner's rule has no extension.
    pub(super) fn extend(
        &self,
        winner: &Found,
        budget: &mut Budget,
    ) -> Result<Option<Extended>, BuildError> {
        Ok(Some(match &self.rules[winner.rule].extension {
            None => return Ok(None),
            Some(Extension::Until(_)) => self.until(winner, budget)?,
            Some(Extension::Join) => self.join(winner, budget)?,
            Some(Extension::Take) => Extended {
                end: winner.end,
                remark: Ok("less what its `take` adds, which is Rust code".to_owned()),
            },
        }))
    }

    fn until(&self, winner: &Found, budget: &mut Budget) -> Result<Extended, BuildError> {
        let closer = self.text_of(winner.rule, winner.end);
        let shown = quote(&closer, true);
        for end in winner.end..self.offsets.len() {
            budget.spend(1 + closer.len() / 16)?;
            if self.text.as_bytes()[self.offsets[winner.end]..self.offsets[end]].ends_with(&closer)
            {
                let remark = Ok(format!("through the first {shown}"));
                return Ok(Extended { end, remark });
            }
        }
        let name = &self.rules[winner.rule].name;
        Ok(Extended {
            end: self.classes.len(),
            remark: Err(format!("{name} is unterminated, as no {shown} follows")),
        })
    }

    /// The closer of the match from here to `end`.
    fn text_of(&self, rule: RuleId, end: usize) -> Vec<u8> {
        let (text, span) = (
            self.text.as_bytes(),
            self.offsets[self.at]..self.offsets[end],
        );
        let closer = Closer::of_compiled(self.rules, rule);
        closer.map_or(Vec::new(), |it| it.pieces(text, span).concat())
    }

    fn join(&self, winner: &Found, budget: &mut Budget) -> Result<Extended, BuildError> {
        let rule = &self.rules[winner.rule];
        let history = rule.history.unwrap_or(self.history);
        let (mut end, mut count) = (winner.end, 1);
        while let Some(next) = (self.find_matches(end, history, budget)?.iter()).find(|it| it.holds)
            && self.rules[next.rule].outcome == rule.outcome
        {
            (end, count) = (next.end, count + 1);
        }
        let remark = Ok(match count {
            1 => "with nothing to join".to_owned(),
            _ => format!("joined from {count} matches"),
        });
        Ok(Extended { end, remark })
    }
}
