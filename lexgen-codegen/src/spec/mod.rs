//! Reads an enum with attributes into checked rules, and into what expansion needs besides.

mod allow;
mod callback;
mod dialect;
mod fields;
mod generics;
mod kinds;
mod list;
mod literal;
mod modes;
mod options;
mod outcomes;
mod rule;
mod variants;

use automata_core::CollectVec;
use automata_core::hashed::Interner;
use lexgen_compiler::definitions::{self, Callbacks, Definitions, Lowered};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::rules::{Backend, Outcome, RuleSet};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Data, DeriveInput, Ident, Path, Type};

pub(crate) use self::callback::{Callback, Form};
pub use self::dialect::Dialect;
pub(crate) use self::generics::{Header, replace_lifetimes};
pub(crate) use self::kinds::{Kind, Kinds};
pub(crate) use self::options::{KindEnum, Options};
pub(crate) use self::outcomes::Action;
use self::outcomes::Outcomes;
use self::rule::RuleCode;
pub(crate) use self::rule::WrittenRule;
use self::variants::Variants;
pub(crate) use self::variants::{Eof, Field, Shape, Variant, is_variant_attribute};
use crate::syntax::names::{collect_words, ident_of, name_of};

/// All that one enum says.
pub struct Spec {
    /// The enum's name.
    pub name: Ident,
    /// Its rules, skips first.
    pub rules: RuleSet,
    /// The back end that it asks for.
    pub backend: Option<Backend>,
    /// `use` items that the callbacks can rely on.
    pub(crate) callback_imports: TokenStream,
    /// Whether the enum is to implement `Streamable`, if its generics allow that.
    pub(crate) may_stream: bool,
    pub(crate) visibility: TokenStream,
    pub(crate) header: Header,
    pub(crate) kinds: Option<Kinds>,
    pub(crate) crate_path: Option<Path>,
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Callback>,
    /// Of the variants. A glob import can bring them into the scope of the generated code.
    pub(crate) variant_names: Vec<Ident>,
    /// By mode; empty if no rule has a mode option.
    pub(crate) modes: Vec<Ident>,
    /// The variant of each [`Outcome::Plain`].
    pub(crate) plain: Vec<Ident>,
    /// What each [`Outcome::Action`] does.
    pub(crate) actions: Vec<Action>,
    /// The variant and the callback of each rule that is a plain skip because it calls `skip`.
    pub(crate) skipped: Vec<(Ident, Callback)>,
    pub(crate) eof: Option<Eof>,
    pub(crate) error_variant: Option<Variant>,
}

impl Spec {
    /// Whether the lexer runs any of the user's code.
    pub fn has_callbacks(&self) -> bool {
        !self.callbacks().is_empty()
    }

    pub(crate) fn callbacks(&self) -> Vec<&Callback> {
        let in_rules = self
            .actions
            .iter()
            .flat_map_vec(|it| [&it.callback, &it.then, &it.take]);
        all_callbacks(in_rules, &self.eof, &self.error_callback)
    }

    /// Whether `outcome` gives no item. A rule's name cannot tell, as a variant may be `skip`.
    pub fn skips(&self, outcome: Outcome) -> bool {
        match outcome {
            Outcome::Plain(_) => false,
            Outcome::Skip => true,
            Outcome::Action(action) => {
                let action = &self.actions[action as usize];
                action.variant.is_none() && self.rules[action.rule].message.is_none()
            }
        }
    }

    /// The `#[eof]` variant.
    pub fn eof_variant(&self) -> Option<&Ident> {
        self.eof.as_ref().map(|eof| &eof.variant)
    }

    /// The `#[error]` variant.
    pub fn error_variant(&self) -> Option<&Ident> {
        self.error_variant.as_ref().map(|variant| &variant.name)
    }
}

/// Reads as much of the enum as is sound, and reports the rest. `None` means it is not an enum.
pub(crate) fn parse(input: &DeriveInput, diagnostics: &mut Vec<Diagnostic>) -> Option<Spec> {
    let options = Options::parse(&input.attrs, diagnostics);
    let written = WrittenEnum::read(input, options, diagnostics)?;
    if written.rules.is_empty() && written.options.is_fully_read {
        diagnostics.push(no_rules(&input.ident));
    }
    Some(written.check(diagnostics))
}

/// An enum whose attributes are parsed, and whose patterns are still text.
pub(crate) struct WrittenEnum<'a> {
    pub(crate) options: Options,
    /// Skips first.
    pub(crate) rules: Vec<WrittenRule>,
    input: &'a DeriveInput,
    header: Header,
    variants: Variants,
}

impl<'a> WrittenEnum<'a> {
    pub(crate) fn read(
        input: &'a DeriveInput,
        mut options: Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let Data::Enum(data) = &input.data else {
            diagnostics.push(not_an_enum(&input.ident));
            return None;
        };
        let known = diagnostics.len();
        diagnostics.append(&mut variants::misplaced(&input.attrs, "the enum"));
        let lifetime = options.lifetime.as_ref();
        let header = Header::new(&input.generics, lifetime, &options.types, diagnostics);
        let mut variants = Variants::parse(data, &header, diagnostics);
        let mut rules = std::mem::take(&mut options.skips);
        rules.append(&mut variants.rules);
        options.settings.eof_tokens = std::mem::take(&mut variants.eof_tokens);
        options.is_fully_read &= diagnostics.len() == known;
        Some(Self {
            options,
            rules,
            input,
            header,
            variants,
        })
    }

    pub(crate) fn check(self, diagnostics: &mut Vec<Diagnostic>) -> Spec {
        let (input, options, variants) = (self.input, self.options, self.variants);
        let kinds = kinds::check(&options, input, &variants, &self.rules, diagnostics);
        let (mut rules, mut codes) = (Vec::new(), Vec::new());
        for rule in self.rules {
            rules.push(rule.definition);
            codes.push(rule.code);
        }
        let in_rules = codes
            .iter()
            .flat_map_vec(|it| [&it.callback, &it.then, &it.take]);
        let mut callbacks = describe(all_callbacks(
            in_rules,
            &variants.eof,
            &options.error_callback,
        ));
        callbacks.may_change_mode |= codes.iter().any(|it| it.join_may_be_callback);
        let lexer = Definitions {
            name: name_of(&input.ident),
            rules,
            variants: variants.names(),
            settings: options.settings,
            callbacks,
            is_fully_read: options.is_fully_read,
        };

        // Only variants that have a rule may be named, or the lints about unused ones would change.
        let mut has_rule = vec![false; variants.all.len()];
        for index in codes.iter().filter_map(|code| code.variant) {
            has_rule[index] = true;
        }
        let with_rules =
            (0..has_rule.len()).filter_map_vec(|at| has_rule[at].then(|| &variants.all[at]));
        let mut outcomes = Outcomes::in_order_of(&with_rules);
        let mut outcome_of = |index: usize, id, change| {
            let variant = codes[index].variant.map(|index| &variants.all[index]);
            outcomes.of(id, &codes[index], variant, change)
        };
        let lowered = definitions::lower(lexer, &mut outcome_of, diagnostics);
        check_fields(&variants.all, &codes, &lowered, diagnostics);
        Spec {
            name: input.ident.clone(),
            rules: lowered.rules,
            backend: options.backend,
            callback_imports: TokenStream::new(),
            may_stream: true,
            visibility: input.vis.to_token_stream(),
            header: self.header,
            kinds,
            crate_path: options.crate_path,
            extras: options.extras,
            error: options.error,
            error_callback: options.error_callback,
            modes: lowered.modes.iter().map_vec(ident_of),
            variant_names: variants.all.iter().map_vec(|it| it.name.clone()),
            plain: outcomes.plain,
            actions: outcomes.actions,
            skipped: outcomes.skipped,
            eof: variants.eof,
            error_variant: variants.error,
        }
    }
}

pub(crate) fn not_an_enum(name: &Ident) -> Diagnostic {
    let message = "a lexer is derived from an enum, with a variant for each kind of token";
    Diagnostic::error(name.span(), message)
}

fn all_callbacks<'a>(
    mut in_rules: Vec<&'a Option<Callback>>,
    eof: &'a Option<Eof>,
    on_error: &'a Option<Callback>,
) -> Vec<&'a Callback> {
    if let Some(eof) = eof {
        in_rules.push(&eof.before);
    }
    in_rules.push(on_error);
    in_rules.iter().filter_map_vec(|it| it.as_ref())
}

fn no_rules(name: &Ident) -> Diagnostic {
    Diagnostic::error(name.span(), format!("`{name}` has no rules"))
        .with_help("put `#[token(\"text\")]` or `#[regex(\"regex\")]` on a variant")
}

fn describe(callbacks: Vec<&Callback>) -> Callbacks {
    let (mut words, mut may_change_mode) = (Interner::default(), false);
    let mut names_mode_any = false;
    for callback in callbacks {
        let code = callback.to_token_stream().to_string();
        names_mode_any |= code
            .replace(" ", "")
            .replace("\n", "")
            .contains("Mode::any");
        collect_words(callback.to_token_stream(), &mut words);
        may_change_mode |= callback::may_change_mode(callback);
    }
    Callbacks {
        words: words.into_values(),
        may_change_mode,
        names_mode_any,
    }
}

fn check_fields(
    variants: &[Variant],
    codes: &[RuleCode],
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let pattern = |index: usize| Some(&lowered.rules[lowered.ids[index]?].pattern);
    let rules = (0..codes.len()).map_vec(|index| (&codes[index], pattern(index)));
    for siblings in rules.chunk_by(|left, right| left.0.variant == right.0.variant) {
        if let Some(variant) = siblings[0].0.variant {
            fields::check(&variants[variant], siblings, diagnostics);
        }
    }
}
