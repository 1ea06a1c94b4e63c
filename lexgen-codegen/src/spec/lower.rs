//! Turns the rules as they were written into checked rules.

use syn::ext::IdentExt;

use super::definition::{Definition, Syntax};
use super::fields;
use super::literal::Literal;
use super::modes::Modes;
use super::outcomes::Outcomes;
use super::pattern::{self, Patterns};
use super::variants::Variant;
use crate::diagnostic::{Diagnostic, Lint};
use crate::rules::{Pattern, Rule, RuleId};

pub(super) struct Lowering<'a> {
    pub(super) variants: &'a [Variant],
    pub(super) modes: &'a Modes,
    pub(super) patterns: &'a mut Patterns,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
}

impl Lowering<'_> {
    /// A rule with a mistake is left out, so that it causes no further errors.
    pub(super) fn rules(mut self, definitions: &[Definition]) -> (Vec<Rule>, Outcomes) {
        let mut rules = Vec::new();
        let mut outcomes = Outcomes::default();
        for siblings in definitions.chunk_by(|left, right| left.variant == right.variant) {
            let variant = siblings[0].variant.map(|index| &self.variants[index]);
            let mut kept = Vec::new();
            for definition in siblings {
                let id = RuleId(rules.len());
                let rule = self.rule(id, definition, variant, &mut outcomes);
                kept.push((definition, rule.is_some().then_some(id)));
                rules.extend(rule);
            }
            if let Some(variant) = variant {
                let pattern = |id: RuleId| &rules[id.0].pattern;
                let kept: Vec<_> = kept
                    .into_iter()
                    .map(|(it, id)| (it, id.map(pattern)))
                    .collect();
                fields::check(variant, &kept, self.diagnostics);
            }
        }
        (rules, outcomes)
    }

    fn rule(
        &mut self,
        id: RuleId,
        definition: &Definition,
        variant: Option<&Variant>,
        outcomes: &mut Outcomes,
    ) -> Option<Rule> {
        let name = variant.map_or("skip".to_owned(), |it| it.name.unraw().to_string());
        let owner = format!("`{name}`");
        let main = self.main_pattern(definition, &owner);
        let mut condition = |literal: &Option<Literal>| match literal {
            Some(literal) => self.regex(literal, definition, &owner).map(Some),
            None => Some(None),
        };
        let followed_by = condition(&definition.followed_by);
        let not_followed_by = condition(&definition.not_followed_by);
        let except = condition(&definition.except);
        let mode_change = self.modes.change(definition);
        let (pattern, default_priority) = main?;
        let is_sound =
            !definition.is_broken && definition.change.is_some() == mode_change.is_some();
        let (true, Some(followed_by), Some(not_followed_by), Some(except)) =
            (is_sound, followed_by, not_followed_by, except)
        else {
            // The automata will not see this rule, but this mistake shows without them.
            if definition.except.is_none() && pattern.hir.properties().minimum_len() == Some(0) {
                self.diagnostics.push(pattern.empty_match(&name));
            }
            return None;
        };
        Some(Rule {
            name,
            pattern,
            followed_by,
            not_followed_by,
            except,
            priority: definition.priority.unwrap_or(default_priority),
            modes: self.modes.of(definition),
            mode_change,
            outcome: outcomes.of(id, definition, variant, mode_change),
            allow_unreachable: definition.allowed.contains(Lint::UnreachableRule),
        })
    }

    /// The rule's own pattern, and its default priority.
    fn main_pattern(&mut self, definition: &Definition, owner: &str) -> Option<(Pattern, usize)> {
        let literal = definition.literal.as_ref()?;
        match definition.syntax {
            Syntax::Token => {
                let pattern = self.patterns.token(literal, definition.case);
                let pattern = pattern
                    .map_err(|error| self.diagnostics.push(*error))
                    .ok()?;
                Some((pattern, 2 * literal.value.len()))
            }
            Syntax::Regex => {
                let pattern = self.regex(literal, definition, owner)?;
                let priority = pattern::default_priority(&pattern.hir);
                Some((pattern, priority))
            }
        }
    }

    fn regex(
        &mut self,
        literal: &Literal,
        definition: &Definition,
        owner: &str,
    ) -> Option<Pattern> {
        self.patterns
            .regex(literal, definition.case, owner, self.diagnostics)
    }
}
