//! The DFA of one pattern or one rule alone, for what a plain union of NFAs cannot say.
//!
//! These automata have a start for each neighbor before the text, and each label is the set of
//! neighbors after it that allow a match.

use automata_core::look::{NeighborSet, Neighbors};
use automata_core::subset::{self, Preference};
use automata_core::{
    Alphabet, Budget, BuildError, Dfa, Label, hopcroft, product, syntax, thompson,
};

use crate::limits::{self, Refusal};
use crate::rules::{Pattern, Rule};

/// What the automata of one spec share.
pub(super) struct PatternCompiler<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) neighbors: &'a Neighbors,
    pub(super) budget: &'a mut Budget,
}

/// Whether the rule's Thompson NFA is all there is to know of its language.
pub(super) fn is_plain(rule: &Rule) -> bool {
    let properties = rule.pattern.hir.properties();
    rule.except.is_none()
        && properties.look_set().is_empty()
        // The length is unknown when a part matches nothing; then only a DFA shows an empty match.
        && properties.minimum_len().is_some()
        && (properties.is_literal() || !syntax::has_lazy_quantifier(&rule.pattern.hir))
}

impl PatternCompiler<'_> {
    /// The strings that `rule` matches, look-ahead aside.
    pub(super) fn rule(&mut self, rule: &Rule) -> Result<Dfa, Refusal> {
        let preference = if syntax::has_lazy_quantifier(&rule.pattern.hir) {
            Preference::LeftmostFirst
        } else {
            Preference::None
        };
        let dfa = self.pattern(&rule.pattern, preference)?;
        let Some(except) = &rule.except else {
            return Ok(dfa);
        };
        let excepted = self.pattern(except, Preference::None)?;
        let allowed = product::complement_with(&excepted, |label| {
            NeighborSet::ALL.without(label.into()).into()
        });
        self.both(&dfa, &allowed).map_err(Refusal::at(except))
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &Pattern,
        preference: Preference,
    ) -> Result<Dfa, Refusal> {
        thompson::build(&pattern.hir, self.alphabet, self.budget)
            .and_then(|nfa| {
                subset::determinize_anchored(&nfa, self.neighbors, preference, self.budget)
            })
            .and_then(|dfa| self.minimize(&dfa))
            .map_err(Refusal::at(pattern))
    }

    /// The product whose labels have the bits that both automata's labels have.
    pub(super) fn both(&mut self, left: &Dfa, right: &Dfa) -> Result<Dfa, BuildError> {
        let dfa = product::product(left, right, |a, b| Label(a.0 & b.0), self.budget)?;
        self.minimize(&dfa)
    }

    pub(super) fn minimize(&mut self, dfa: &Dfa) -> Result<Dfa, BuildError> {
        self.budget.spend(limits::minimizing_cost(dfa))?;
        Ok(hopcroft::minimize(dfa))
    }
}
