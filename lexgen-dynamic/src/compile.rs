//! The stages from the caller's rules to a lexer, in order.

use std::collections::HashMap;

use lexgen_compiler::definitions::lower;
use lexgen_compiler::dfa;
use lexgen_compiler::diagnostic as compiler;
use lexgen_compiler::rules::{self as checked, ModeChange, Outcome};

use crate::build_error::{BuildError, Diagnostic};
use crate::definitions::{self, Written};
use crate::extension::Closer;
use crate::lexer::Lexer;
use crate::pattern::Pattern;
use crate::program::Program;
use crate::rule::{Change, Extension, Rule};
use crate::rules::Rules;
use crate::site::{Part, Site, Texts};
use crate::vocabulary::Vocabulary;

const DEFAULT_SIZE_LIMIT: usize = 1 << 20;

/// Each diagnostic holds a copy of its pattern, so their number must be bounded too.
const MOST_DIAGNOSTICS: usize = 100;

impl Rules {
    /// Checks the rules and compiles them.
    ///
    /// # Errors
    ///
    /// Those that the derive gives for the same rules, all at once; or that a limit is passed.
    pub fn build(&self) -> Result<Lexer, BuildError> {
        let (mut texts, mut found) = (Texts::default(), Vec::new());
        let program = stages(self, &mut texts, &mut found);
        let reported = |is_error: bool| {
            let wanted = found
                .iter()
                .filter(|it| it.is_error() == is_error && !it.is_advice());
            let wanted = wanted.take(MOST_DIAGNOSTICS);
            wanted.map(|it| Diagnostic::new(it, self, &texts)).collect()
        };
        match program {
            Some(program) => Ok(Lexer::new(program, reported(false))),
            None => Err(BuildError::new(reported(true)).expect("a stage that fails says why")),
        }
    }
}

fn stages(
    rules: &Rules,
    texts: &mut Texts,
    diagnostics: &mut Vec<compiler::Diagnostic>,
) -> Option<Program> {
    if let Some(error) = check_size(rules) {
        diagnostics.push(error);
        return None;
    }
    let Written {
        definitions,
        places,
        vocabulary,
    } = definitions::write(rules, texts, diagnostics);
    let mut outcomes = Outcomes {
        vocabulary: &vocabulary,
        actions: HashMap::new(),
    };
    let mut outcome_of =
        |index: usize, id, change| outcomes.of(&rules.rules[places[index]], id, change);
    let checked = lower(definitions, &mut outcome_of, diagnostics).rules;
    // The sound rules go on even if others are not, so that one pass finds every mistake.
    let minimal = dfa::build(&checked, diagnostics)?;
    let closers = Closer::all(&checked, minimal.sizes().work, diagnostics);
    let is_sound = !diagnostics.iter().any(compiler::Diagnostic::is_error);
    let skips = |id: checked::RuleId| {
        let site = Site::of(&checked[id].pattern.origin.clone().into());
        site.rule.is_some_and(|it| rules.rules[it].name.is_none())
    };
    is_sound.then(|| Program::new(&checked, &minimal, closers, vocabulary, &skips))
}

/// Numbers what the rules lead to, so that rules that do the same share an outcome, and may tie.
struct Outcomes<'a> {
    vocabulary: &'a Vocabulary,
    actions: HashMap<String, u32>,
}

impl Outcomes<'_> {
    fn of(&mut self, rule: &Rule, id: checked::RuleId, change: Option<ModeChange>) -> Outcome {
        let token = rule.name.as_ref().and_then(|name| self.vocabulary.id(name));
        let extension = rule.options.extension.as_ref();
        if change.is_none() && extension.is_none() && rule.message.is_none() {
            return token.map_or(Outcome::Skip, |token| Outcome::Plain(token.index() as u32));
        }
        // Groups are found with the rule's own pattern.
        let has_groups = matches!(extension, Some(Extension::Until(text))
            if text.value.windows(2).any(|pair| pair == b"${"));
        let key = format!(
            "{:?}",
            (
                token,
                &rule.message,
                change,
                extension,
                has_groups.then_some(id)
            )
        );
        let next = self.actions.len() as u32;
        Outcome::Action(*self.actions.entry(key).or_insert(next))
    }
}

/// Blames the rule at which the sum passes the limit.
fn check_size(rules: &Rules) -> Option<compiler::Diagnostic> {
    let limit = rules.size_limit.unwrap_or(DEFAULT_SIZE_LIMIT);
    let subpatterns = (rules.subpatterns.iter()).map(|(name, it)| size([name], [it]));
    let modes = (rules.modes.iter()).map(|it| size(it.inherits.iter().chain([&it.name]), []));
    let shared = subpatterns.chain(modes).sum::<usize>()
        + size(rules.allowed.iter().chain(&rules.warned), []);
    let each = rules.rules.iter().map(size_of_rule).enumerate();
    let mut total = 0;
    let (rule, _) = ([(None, shared)].into_iter())
        .chain(each.map(|(place, size)| (Some(place), size)))
        .find(|(_, size)| {
            total += size;
            total > limit
        })?;
    let message = format!("the patterns and names pass the size limit of {limit} bytes");
    let error = compiler::Diagnostic::too_large(Site::new(rule, Part::Option), message);
    Some(error.with_help("raise it with `size_limit`"))
}

fn size_of_rule(rule: &Rule) -> usize {
    let options = &rule.options;
    let target = match &options.change {
        Some(Change::Push(mode) | Change::Switch(mode)) => Some(mode),
        Some(Change::Pop) | None => None,
    };
    let closer = match &options.extension {
        Some(Extension::Until(text)) => Some(text),
        Some(Extension::Join) | None => None,
    };
    let names = (rule
        .name
        .iter()
        .chain(&rule.label)
        .chain(&rule.message)
        .chain(&rule.modes))
    .chain(target)
    .chain(&options.allowed)
    .chain(options.after.iter().flat_map(|after| &after.names));
    let conditions = [
        &options.followed_by,
        &options.not_followed_by,
        &options.trailing,
        &options.except,
    ];
    size(
        names,
        conditions
            .into_iter()
            .flatten()
            .chain(rule.pattern())
            .chain(closer),
    )
}

/// An empty string counts as one byte, so that there cannot be any number of them.
fn size<'a>(
    names: impl IntoIterator<Item = &'a String>,
    patterns: impl IntoIterator<Item = &'a Pattern>,
) -> usize {
    let lengths = names.into_iter().map(String::len);
    let lengths = lengths.chain(patterns.into_iter().map(|it| it.value.len()));
    lengths.map(|length| length.max(1)).sum()
}
