//! Numbers what the rules lead to, so that rules that do the same share an outcome.

use automata_core::CollectVec;
use automata_core::hashed::Map;
use quote::ToTokens;
use syn::Ident;

use super::callback::Callback;
use super::rule::RuleCode;
use super::variants::{Field, Shape, Variant};
use lexgen_compiler::extension::Extension;
use lexgen_compiler::rules::{ModeChange, Outcome, RuleId, RuleSet};

/// What an [`Outcome::Action`] does.
#[derive(Clone)]
pub(crate) struct Action {
    /// The first rule that leads here; if it needs groups, the only one.
    pub(crate) rule: RuleId,
    /// `None` for a `skip` or an `invalid`.
    pub(crate) variant: Option<Variant>,
    pub(crate) callback: Option<Callback>,
    pub(crate) then: Option<Callback>,
    pub(crate) take: Option<Callback>,
    /// A `join` in the callback's place.
    pub(crate) bare_join: Option<Ident>,
}

impl Action {
    /// The names of the groups that fill its variant's fields, and then of those that only its
    /// `until` needs.
    pub(crate) fn groups(&self, rules: &RuleSet) -> Vec<String> {
        let mut groups = match self.variant.as_ref().map(|variant| &variant.shape) {
            Some(Shape::Struct(fields)) => fields.iter().map_vec(Field::group),
            _ => Vec::new(),
        };
        if let Some(Extension::Until(closer)) = &rules[self.rule].extension {
            for name in closer.groups() {
                if !groups.contains(name) {
                    groups.push(name.clone());
                }
            }
        }
        groups
    }
}

#[derive(Default)]
pub(super) struct Outcomes {
    pub(super) plain: Vec<Ident>,
    pub(super) actions: Vec<Action>,
    pub(super) skipped: Vec<(Ident, Callback)>,
    /// By variant, its place in `plain`, if it was given one beforehand.
    places: Map<String, u32>,
    known: Map<String, Outcome>,
}

impl Outcomes {
    /// Gives the plain outcomes the order of these variants, if none has fields.
    ///
    /// An outcome is then mostly its variant's discriminant, and making the token costs nothing.
    pub(super) fn in_order_of(variants: &[&Variant]) -> Self {
        let mut outcomes = Self::default();
        if variants.iter().all(|it| matches!(it.shape, Shape::Unit)) {
            for variant in variants {
                let place = outcomes.plain.len() as u32;
                outcomes.places.insert(variant.name.to_string(), place);
                outcomes.plain.push(variant.name.clone());
            }
        }
        outcomes
    }

    pub(super) fn of(
        &mut self,
        rule: RuleId,
        rule_code: &RuleCode,
        variant: Option<&Variant>,
        change: Option<ModeChange>,
    ) -> Outcome {
        let RuleCode { callback, then, .. } = rule_code;
        let extension = rule_code.extension.as_ref();
        let has_effects = then.is_some() || change.is_some() || extension.is_some();
        let is_bare = callback.is_none() && !has_effects;
        let shape = variant.map(|variant| &variant.shape);
        if is_bare && variant.is_none() && rule_code.message.is_none() {
            return Outcome::Skip;
        }
        if let (Some(variant), Some(callback), false) = (variant, callback, has_effects)
            && matches!(variant.shape, Shape::Unit)
            && is_runtime_skip(callback)
        {
            self.skipped.push((variant.name.clone(), callback.clone()));
            return Outcome::Skip;
        }
        let has_groups = matches!(shape, Some(Shape::Struct(_))) || rule_code.closer_has_groups;
        let (groups_of, extension) = (has_groups.then_some(rule), extension.map(|it| &it.1));
        let text = |it: &Option<Callback>| Some(it.as_ref()?.tokens.to_string());
        let code = (text(callback), text(then));
        let target = (rule_code.variant, &rule_code.message);
        let key = format!("{:?}", (target, change, groups_of, code, extension));
        *self.known.get_or_insert_with(key, || match variant {
            Some(variant) if is_bare && matches!(shape, Some(Shape::Unit)) => {
                let known = self.places.get(&variant.name.to_string()).copied();
                Outcome::Plain(known.unwrap_or_else(|| {
                    self.plain.push(variant.name.clone());
                    self.plain.len() as u32 - 1
                }))
            }
            _ => {
                self.actions.push(Action {
                    rule,
                    variant: variant.cloned(),
                    callback: callback.clone(),
                    then: then.clone(),
                    take: rule_code.take.clone(),
                    bare_join: (rule_code.extension.as_ref())
                        .filter(|_| rule_code.join_may_be_callback)
                        .map(|(name, _)| name.clone()),
                });
                Outcome::Action(self.actions.len() as u32 - 1)
            }
        })
    }
}

/// Whether this is `lexgen::skip` or `logos::skip`, for which the scanner need not stop.
fn is_runtime_skip(callback: &Callback) -> bool {
    let path = callback.to_token_stream().to_string().replace(" ", "");
    matches!(
        path.trim_start_matches("::"),
        "lexgen::skip" | "logos::skip"
    )
}
