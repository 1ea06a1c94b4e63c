//! The DFA of one pattern or one rule alone, for what a plain union of NFAs cannot say.
//!
//! These automata have a start for each neighbor before the text, and each label is the set of
//! neighbors after it that allow a match.

use automata_core::look::{NeighborSet, Neighbors};
use automata_core::subset::{self, Preference};
use automata_core::{
    Alphabet, Budget, BuildError, Dfa, Label, hopcroft, product, syntax, thompson,
};

use super::{guards, lazy};
use crate::limits::{self, Refusal};
use crate::rules::{Pattern, Rule};

/// What the automata of one spec share.
pub(super) struct PatternCompiler<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) neighbors: &'a Neighbors,
    pub(super) budget: &'a mut Budget,
}

/// The strings that one rule matches, its own look-ahead aside.
pub(super) struct Language {
    pub(super) dfa: Dfa,
    /// By label, the texts that may follow a match. Only a lazy rule with a condition has them, and
    /// its labels are then indexes here and not sets of neighbors.
    pub(super) sequels: Option<Vec<Dfa>>,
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
    pub(super) fn rule(&mut self, rule: &Rule) -> Result<Language, Refusal> {
        let is_lazy = syntax::has_lazy_quantifier(&rule.pattern.hir);
        if is_lazy && rule.has_condition() {
            return self.lazy_rule_with_condition(rule);
        }
        let preference = if is_lazy {
            Preference::LeftmostFirst
        } else {
            Preference::None
        };
        let mut dfa = self.pattern(&rule.pattern, preference)?;
        if let Some(except) = &rule.except {
            let excepted = self.pattern(except, Preference::None)?;
            let allowed = product::complement_with(&excepted, |label| {
                NeighborSet::ALL.without(label.into()).into()
            });
            dfa = self.both(&dfa, &allowed).map_err(Refusal::at(except))?;
        }
        Ok(Language { dfa, sequels: None })
    }

    fn lazy_rule_with_condition(&mut self, rule: &Rule) -> Result<Language, Refusal> {
        let conditions = lazy::Conditions {
            look_ahead: guards::whole_look_ahead(rule, self)?,
            except: (rule.except.as_ref())
                .map(|except| self.pattern(except, Preference::None))
                .transpose()?,
        };
        let (dfa, sequels) = thompson::build(&rule.pattern.hir, self.alphabet, self.budget)
            .and_then(|nfa| lazy::determinize(&nfa, &conditions, self))
            .map_err(Refusal::at(&rule.pattern))?;
        Ok(Language {
            dfa,
            sequels: Some(sequels),
        })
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
