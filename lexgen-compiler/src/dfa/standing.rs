//! How matches that end at one place are ranked.

use std::cmp::Reverse;

use crate::rules::{RuleId, RuleSet};

/// Of two matches that end at one place, that with the greater standing wins. Equal ones tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Standing {
    /// How many symbols after that place count toward the match's length.
    pub trailing: usize,
    /// `None` for a rule that only its order ranks.
    pub priority: Option<usize>,
    /// The rule's index under `priority = order`, and otherwise how far it is inherited.
    pub precedence: Reverse<usize>,
}

impl Standing {
    /// Of a match without trailing text, in a mode that has the rule through so many `inherits`.
    pub(super) fn of(rules: &RuleSet, id: RuleId, distance: usize) -> Self {
        let rule = &rules[id];
        Self {
            trailing: 0,
            priority: (!rule.is_ranked_by_order).then_some(rule.priority),
            precedence: Reverse(if rules.is_ordered { id.0 } else { distance }),
        }
    }
}
