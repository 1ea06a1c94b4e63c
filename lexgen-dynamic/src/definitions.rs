//! Writes the caller's rules down for the compiler, as the derive does for an enum.

use lexgen_compiler::definitions::{
    Callbacks, Change, Definition, Definitions, EofToken, ModeDeclaration, Settings, Syntax,
    Variants, WrittenAfter, WrittenExtension,
};
use lexgen_compiler::diagnostic::{Allowed, Diagnostic, Lint};
use lexgen_compiler::pattern::Case;
use lexgen_compiler::rules::{Encoding, UNLIMITED_DEPTH};
use lexgen_compiler::suggest;

use crate::pattern::Pattern;
use crate::rule::{self, MatchOptions, Rule, Trigger};
use crate::rules::{Mode, Priority, Rules};
use crate::site::{Part, Site, Texts};
use crate::vocabulary::Vocabulary;

const DEFAULT_WORK_LIMIT: usize = 100_000_000;

/// The compiler's input, and the tokens that it speaks of.
pub(crate) struct Written {
    pub(crate) definitions: Definitions,
    /// By definition, the place of its rule. `eof` and `error` rules have no definition.
    pub(crate) places: Vec<usize>,
    pub(crate) vocabulary: Vocabulary,
}

pub(crate) fn write(rules: &Rules, texts: &mut Texts, errors: &mut Vec<Diagnostic>) -> Written {
    let mut writer = Writer { texts, errors };
    let vocabulary = writer.vocabulary(&rules.rules);
    let has_pattern = |&place: &usize| rules.rules[place].pattern().is_some();
    let places = Vec::from_iter((0..rules.rules.len()).filter(has_pattern));
    if places.is_empty() {
        let error = Diagnostic::error(Site::LEXER, "there is no rule with a pattern");
        writer
            .errors
            .push(error.with_help("add a `Rule::token` or a `Rule::regex`"));
    }
    let definition = |&place: &usize| writer.definition(place, &rules.rules[place], &vocabulary);
    let written = places.iter().map(definition).collect();
    let settings = writer.settings(rules);
    let definitions = Definitions {
        name: Site::new(None, Part::Mode).name("the lexer"),
        rules: written,
        variants: Variants {
            all: vocabulary.names().map(str::to_owned).collect(),
            trivia: vocabulary.trivia().map(str::to_owned).collect(),
            error: vocabulary.error.map(|id| vocabulary[id].name.clone()),
        },
        settings,
        callbacks: Callbacks::default(),
        is_fully_read: errors.is_empty(),
    };
    Written {
        definitions,
        places,
        vocabulary,
    }
}

struct Writer<'a> {
    texts: &'a mut Texts,
    errors: &'a mut Vec<Diagnostic>,
}

impl Writer<'_> {
    fn vocabulary(&mut self, rules: &[Rule]) -> Vocabulary {
        let mut vocabulary = Vocabulary::default();
        for (place, rule) in rules.iter().enumerate() {
            let Some(name) = &rule.name else { continue };
            let id = vocabulary.add(name);
            let entry = &mut vocabulary[id];
            entry.is_trivia |= rule.is_trivia;
            entry.label = rule.label.clone().or(entry.label.take());
            let (what, slot) = match rule.trigger {
                Trigger::Eof => ("eof", &mut vocabulary.eof),
                Trigger::Error => ("error", &mut vocabulary.error),
                Trigger::Token(_) | Trigger::Regex(_) => continue,
            };
            let has_stray_mode = matches!(rule.trigger, Trigger::Error) && !rule.modes.is_empty();
            if rule.options != MatchOptions::default() || has_stray_mode {
                let message =
                    format!("an `{what}` rule has no pattern, so it takes no such option");
                self.refuse(place, message);
            } else if rule.modes.is_empty() && slot.replace(id).is_some() {
                self.refuse(place, format!("there is an `{what}` rule already"));
            }
        }
        vocabulary
    }

    fn definition(&mut self, place: usize, rule: &Rule, vocabulary: &Vocabulary) -> Definition {
        let (options, known) = (&rule.options, self.errors.len());
        let allowed = self.lints(Some(place), &options.allowed);
        let mode = |name: &String| Site::new(Some(place), Part::Mode).name(name);
        let token = |name: &String| Site::new(Some(place), Part::Option).name(name);
        let mut literal = |pattern: &Pattern| self.texts.literal(Some(place), pattern);
        let id = rule.name.as_ref().and_then(|name| vocabulary.id(name));
        Definition {
            name: rule.name.clone(),
            message: rule.message.clone(),
            syntax: match rule.trigger {
                Trigger::Token(_) => Syntax::Token,
                _ => Syntax::Regex,
            },
            literal: rule.pattern().map(&mut literal),
            priority: options.priority,
            case: case(options.ignores_case),
            followed_by: options.followed_by.as_ref().map(&mut literal),
            not_followed_by: options.not_followed_by.as_ref().map(&mut literal),
            except: options.except.as_ref().map(&mut literal),
            trailing: options.trailing.as_ref().map(&mut literal),
            modes: (!rule.modes.is_empty()).then(|| rule.modes.iter().map(mode).collect()),
            after: options.after.as_ref().map(|after| WrittenAfter {
                variants: after.names.iter().map(token).collect(),
                is_negated: after.is_negated,
            }),
            extension: options.extension.as_ref().map(|it| match it {
                rule::Extension::Until(text) => WrittenExtension::Until(literal(text)),
                rule::Extension::Join => WrittenExtension::Join,
            }),
            change: options.change.as_ref().map(|change| match change {
                rule::Change::Push(name) => Change::Push(mode(name)),
                rule::Change::Pop => Change::Pop(mode(&"pop".to_owned())),
                rule::Change::Switch(name) => Change::Switch(mode(name)),
            }),
            is_trivia: id.is_some_and(|id| vocabulary[id].is_trivia),
            holds_match: false,
            allowed,
            is_broken: self.errors.len() > known,
        }
    }

    fn settings(&mut self, rules: &Rules) -> Settings {
        let subpattern = |(name, regex): &(String, Pattern)| {
            let name = Site::new(None, Part::SubpatternName).name(name);
            (name, Some(self.texts.literal(None, regex)))
        };
        Settings {
            subpatterns: rules.subpatterns.iter().map(subpattern).collect(),
            encoding: rules.reads_bytes.then_some(Encoding::Bytes),
            state_limit: rules.state_limit,
            work_limit: Some(rules.work_limit.unwrap_or(DEFAULT_WORK_LIMIT)),
            mode_depth: rules.mode_depth.map(|depth| depth.min(UNLIMITED_DEPTH)),
            eof_tokens: (rules.rules.iter().enumerate().filter_map(eof_token)).collect(),
            modes: rules.modes.iter().map(declaration).collect(),
            is_ordered: rules.priority == Priority::Order,
            case: case(rules.ignores_case),
            allowed: self.lints(None, &rules.allowed),
            warned: self.lints(None, &rules.warned),
        }
    }

    fn lints(&mut self, rule: Option<usize>, names: &[String]) -> Allowed {
        let mut lints = Allowed::default();
        for name in names {
            match Lint::ALL.into_iter().find(|lint| lint.name() == name) {
                Some(lint) if lints.contains(lint) => {}
                Some(lint) => lints.0.push(lint),
                None => self.errors.push(
                    Diagnostic::error(
                        Site::new(rule, Part::Option),
                        format!("unknown warning `{name}`"),
                    )
                    .with_help(suggest::alternatives(name, &Lint::ALL.map(Lint::name))),
                ),
            }
        }
        lints
    }

    fn refuse(&mut self, place: usize, message: String) {
        let site = Site::new(Some(place), Part::Option);
        self.errors.push(Diagnostic::error(site, message));
    }
}

fn declaration(mode: &Mode) -> ModeDeclaration {
    let site = Site::new(None, Part::Mode);
    ModeDeclaration {
        name: site.name(&mode.name),
        may_end: mode.may_end,
        inherits: mode.inherits.as_deref().map(|other| site.name(other)),
    }
}

/// The token of an `eof` rule that has modes.
fn eof_token((place, rule): (usize, &Rule)) -> Option<EofToken> {
    let site = Site::new(Some(place), Part::Mode);
    let has_modes = matches!(rule.trigger, Trigger::Eof) && !rule.modes.is_empty();
    (rule.name.as_ref().filter(|_| has_modes)).map(|name| EofToken {
        name: site.name(name),
        modes: rule.modes.iter().map(|mode| site.name(mode)).collect(),
    })
}

fn case(is_ignored: bool) -> Case {
    if is_ignored {
        Case::Unicode
    } else {
        Case::Sensitive
    }
}
