//! Turns the rules as they were written into checked rules.

use automata_core::hashed::Interner;
use automata_core::{CollectVec, PushAll};

use super::ends;
use super::modes::Modes;
use super::written::{Definition, Definitions, Syntax, Variants, WrittenExtension};
use super::{advice, after, until};
use crate::diagnostic::{Diagnostic, Lint, Name};
use crate::extension::Extension;
use crate::history::Histories;
use crate::pattern::{self, Case, Literal, Patterns};
use crate::rules::{
    Encoding, MessageId, ModeChange, ModeId, Outcome, Pattern, Rule, RuleId, RuleSet,
};

const DEFAULT_MODE_DEPTH: usize = 64;

/// The sound rules of a lexer.
pub struct Lowered {
    pub rules: RuleSet,
    /// By definition; `None` for one with a mistake, which is left out so that it causes no further errors.
    pub ids: Vec<Option<RuleId>>,
    /// By [`ModeId`]; empty if no rule has a mode option.
    pub modes: Vec<Name>,
}

/// Checks the definitions, and reports every mistake.
///
/// Only the front end knows which rules do the same thing. So `outcome_of` is asked for the outcome of
/// each sound rule, given the index of its definition.
pub fn lower(
    mut lexer: Definitions,
    outcome_of: &mut dyn FnMut(usize, RuleId, Option<ModeChange>) -> Outcome,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let known = diagnostics.len();
    let modes = Modes::collect(&lexer, diagnostics);
    let fits = modes.check_size(&lexer, diagnostics);
    if fits {
        check_modes(&modes, &lexer, known, diagnostics);
    } else {
        lexer.is_fully_read = false;
    }
    for rule in &mut lexer.rules {
        if rule.case == Case::Sensitive {
            rule.case = lexer.settings.case;
        }
    }
    let subpatterns = lexer.settings.subpatterns.clone();
    let settings = &lexer.settings;
    let encoding = settings.encoding.unwrap_or(Encoding::Utf8);
    let limits = (settings.state_limit, settings.work_limit);
    let mut lowering = Lowering {
        modes: &modes,
        variants: &lexer.variants,
        encoding,
        patterns: Patterns::new(subpatterns, encoding, limits, diagnostics),
        is_ordered: settings.is_ordered,
        messages: Interner::default(),
        diagnostics,
    };
    let (mut rules, mut ids) = (Vec::new(), Vec::new());
    for (index, definition) in lexer.rules.iter().enumerate() {
        let id = RuleId(rules.len());
        let rule = fits.then(|| lowering.rule(definition, |change| outcome_of(index, id, change)));
        let rule = rule.flatten();
        ids.push(rule.is_some().then_some(id));
        if let Some(rule) = rule {
            rules.push(rule);
        }
    }
    let messages = std::mem::take(&mut lowering.messages).into_values();
    for rule in &mut rules {
        rule.allow_unreachable |= settings.allowed.contains(Lint::UnreachableRule);
    }
    if lexer.is_fully_read && !settings.allowed.contains(Lint::UnusedSubpattern) {
        lowering.patterns.warn_of_unused(lowering.diagnostics);
    }
    let patterns = lowering.patterns;

    let conditions = rules.iter().filter_map_vec(|rule| rule.after.as_ref());
    let Variants { trivia, error, .. } = &lexer.variants;
    let histories = Histories::new(&conditions, trivia.clone(), error.clone());
    diagnostics.push_all(after::too_many(
        &lexer.name,
        modes.names().len(),
        &histories,
    ));
    for (definition, id) in lexer.rules.iter().zip(&ids) {
        if let (Some(variant), Some(id)) = (&definition.name, id)
            && rules[id.0].outcome != Outcome::Skip
        {
            rules[id.0].history = histories.after(variant);
        }
    }
    for rule in rules.iter_mut().filter(|rule| rule.message.is_some()) {
        rule.history = histories.after_error();
    }

    let has_mode_option = |it: &Definition| it.modes.is_some() || it.change.is_some();
    let has_modes = !settings.modes.is_empty()
        || !settings.eof_tokens.is_empty()
        || lexer.rules.iter().any(has_mode_option);
    let (names, mode_depth) = if has_modes {
        (
            modes.names(),
            settings.mode_depth.unwrap_or(DEFAULT_MODE_DEPTH),
        )
    } else {
        (&[][..], 0)
    };
    let rules = RuleSet {
        rules,
        modes: modes.names().iter().map_vec(Name::to_string),
        mode_depth,
        histories,
        messages,
        ends: ends::of(settings, &modes, diagnostics),
        is_ordered: settings.is_ordered,
        encoding,
        state_limit: settings.state_limit,
        work_limit: settings.work_limit,
        origin: lexer.name.origin.clone(),
    };
    advice::give(&lexer, &rules, &ids, &patterns, diagnostics);
    Lowered {
        rules,
        ids,
        modes: names.to_vec(),
    }
}

/// `known` is the number of diagnostics from before the modes were collected.
fn check_modes(
    modes: &Modes,
    lexer: &Definitions,
    known: usize,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let rules = &lexer.rules;
    let is_initial = |rule| modes.of(rule).contains(&ModeId::INITIAL);
    if lexer.is_fully_read && !rules.is_empty() && !rules.iter().any(is_initial) {
        let message = "the mode `Initial`, where lexing starts, has no rules";
        let help = "a rule is active there if it has no `mode`, or lists `Initial`";
        diagnostics.push(Diagnostic::error(lexer.name.place(), message).with_help(help));
    }
    modes.check_targets(rules, diagnostics);
    if lexer.is_fully_read {
        modes.check_declared(lexer, diagnostics);
    }
    // After any of those errors, a mode that is not entered is only a consequence.
    let is_sound = lexer.is_fully_read && diagnostics.len() == known;
    if is_sound && !lexer.settings.allowed.contains(Lint::UnreachableMode) {
        modes.check_entered(rules, &lexer.callbacks, diagnostics);
    }
}

struct Lowering<'a> {
    modes: &'a Modes,
    variants: &'a Variants,
    encoding: Encoding,
    is_ordered: bool,
    messages: Interner<String>,
    patterns: Patterns,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Lowering<'_> {
    fn rule(
        &mut self,
        definition: &Definition,
        outcome: impl FnOnce(Option<ModeChange>) -> Outcome,
    ) -> Option<Rule> {
        let nameless = definition.message.as_ref().map_or("skip", |_| "invalid");
        let name = definition.name.as_deref().unwrap_or(nameless).to_owned();
        let owner = format!("`{name}`");
        let main = self.main_pattern(definition, &owner);
        let mut condition = |literal: &Option<Literal>| match literal {
            Some(literal) => self.regex(literal, definition, &owner).map(Some),
            None => Some(None),
        };
        let followed_by = condition(&definition.followed_by);
        let not_followed_by = condition(&definition.not_followed_by);
        let except = condition(&definition.except);
        let trailing = condition(&definition.trailing);
        let trailing = trailing.filter(|it| it.iter().all(|it| self.is_bounded(it, &owner)));
        let mode_change = self.modes.change(definition);
        let after = (definition.after.as_ref())
            .and_then(|it| after::check(it, self.variants, self.diagnostics));
        let (pattern, default_priority) = main?;
        let extension = (definition.extension.as_ref()).and_then(|it| self.extension(it, &pattern));
        let is_sound = !definition.is_broken
            && definition.after.is_some() == after.is_some()
            && definition.extension.is_some() == extension.is_some()
            && definition.change.is_some() == mode_change.is_some();
        let (true, Some(followed_by), Some(not_followed_by), Some(except), Some(trailing)) =
            (is_sound, followed_by, not_followed_by, except, trailing)
        else {
            // The automata will not see this rule, but this mistake shows without them.
            if definition.except.is_none() && pattern.hir.properties().minimum_len() == Some(0) {
                self.diagnostics.push(pattern.empty_match(&name));
            }
            return None;
        };
        let message = match &definition.message {
            Some(message) => Some(self.message(message, &pattern)?),
            None => None,
        };
        Some(Rule {
            name,
            message,
            pattern,
            followed_by,
            not_followed_by,
            except,
            trailing,
            priority: definition.priority.unwrap_or(default_priority),
            is_ranked_by_order: self.is_ordered && definition.priority.is_none(),
            modes: self.modes.of(definition),
            inherited: self.modes.heirs_of(definition),
            after,
            history: None,
            extension,
            mode_change,
            outcome: outcome(mode_change),
            is_trivia: definition.is_trivia,
            allow_unreachable: definition.allowed.contains(Lint::UnreachableRule),
        })
    }

    fn extension(&mut self, written: &WrittenExtension, pattern: &Pattern) -> Option<Extension> {
        match written {
            WrittenExtension::Until(literal) => until::parse(literal, pattern, self.encoding)
                .map(Extension::Until)
                .map_err(|error| self.diagnostics.push(*error))
                .ok(),
            WrittenExtension::Take => Some(Extension::Take),
            WrittenExtension::Join => Some(Extension::Join),
        }
    }

    fn message(&mut self, message: &str, pattern: &Pattern) -> Option<MessageId> {
        let id = u16::try_from(self.messages.index_of(message.to_owned()));
        if id.is_err() {
            let message = "the `invalid` rules of a lexer can have at most 65,536 messages";
            let error = Diagnostic::too_large(pattern.origin.clone(), message);
            self.diagnostics.push(error);
        }
        id.ok().map(MessageId)
    }

    /// Reports a `trailing` that can be of any length.
    fn is_bounded(&mut self, trailing: &Pattern, owner: &str) -> bool {
        let is_bounded = pattern::is_bounded(&trailing.hir);
        if !is_bounded {
            let message = format!("the length of `trailing` in {owner} must be bounded");
            let help = "write a count such as `{0,8}` for `*` or `+`; or use `followed_by`, which \
                        takes any regex but does not count toward the length of the match";
            let error = Diagnostic::error(trailing.origin.clone(), message);
            self.diagnostics.push(error.with_help(help));
        }
        is_bounded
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
