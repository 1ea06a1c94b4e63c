//! Reads an enum with attributes into checked rules, and into what expansion needs besides.

mod allow;
mod callback;
mod definition;
mod fields;
mod generics;
mod lenient;
mod list;
mod literal;
mod lower;
mod modes;
mod options;
mod outcomes;
mod pattern;
pub(crate) mod suggest;
mod variants;

use syn::{Data, DeriveInput, Ident, Path, Type, Visibility};

pub(crate) use self::callback::{Callback, Form};
use self::definition::Definition;
pub(crate) use self::generics::Header;
use self::lower::Lowering;
use self::modes::Modes;
pub(crate) use self::modes::collect_words;
use self::options::Options;
pub(crate) use self::outcomes::Action;
use self::pattern::Patterns;
use self::variants::Variants;
#[cfg(feature = "build")]
pub(crate) use self::variants::is_variant_attribute;
pub(crate) use self::variants::{Eof, Field, Shape, Variant};
use crate::diagnostic::{Diagnostic, Lint};
use crate::rules::Backend;
use crate::rules::{Encoding, ModeId, Outcome, RuleSet};

const DEFAULT_MODE_DEPTH: usize = 64;

/// Which derive an enum is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lex)]` with `#[lexgen(...)]`.
    Lexgen,
    /// `#[derive(Logos)]` with `#[logos(...)]`.
    Logos,
}

impl Dialect {
    /// The name of the attribute that holds the enum's options, and of the runtime's crate.
    pub(crate) fn attribute(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos => "logos",
        }
    }
}

/// All that one enum says.
#[derive(Clone)]
pub struct Spec {
    /// The enum's name.
    pub name: Ident,
    /// Its rules, skips first.
    pub rules: RuleSet,
    /// The back end that it asks for.
    pub backend: Option<Backend>,
    /// How many modes can be pushed.
    pub mode_depth: usize,
    pub(crate) dialect: Dialect,
    pub(crate) visibility: Visibility,
    pub(crate) header: Header,
    pub(crate) crate_path: Option<Path>,
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Callback>,
    /// Of the variants. A glob import can bring them into the scope of the generated code.
    pub(crate) variant_names: Vec<Ident>,
    /// By [`ModeId`]; empty if no rule has a mode option.
    pub(crate) modes: Vec<Ident>,
    /// The variant of each [`Outcome::Plain`](crate::rules::Outcome::Plain).
    pub(crate) plain: Vec<Ident>,
    /// What each [`Outcome::Action`](crate::rules::Outcome::Action) does.
    pub(crate) actions: Vec<Action>,
    /// The variant and the callback of each rule that is a plain skip because it calls `skip`.
    pub(crate) skipped: Vec<(Ident, Callback)>,
    pub(crate) eof: Option<Eof>,
    pub(crate) error_variant: Option<Variant>,
}

impl Spec {
    /// Whether the lexer runs any of the user's code.
    pub fn has_callbacks(&self) -> bool {
        self.callbacks().next().is_some()
    }

    pub(crate) fn callbacks(&self) -> impl Iterator<Item = &Callback> {
        let in_rules = self.actions.iter().flat_map(|it| [&it.callback, &it.then]);
        let at_end = self.eof.iter().map(|eof| &eof.before);
        in_rules
            .chain(at_end)
            .chain([&self.error_callback])
            .flatten()
    }

    /// Whether `outcome` gives no variant. A rule's name cannot tell, as a variant may be `skip`.
    pub fn skips(&self, outcome: Outcome) -> bool {
        match outcome {
            Outcome::Plain(_) => false,
            Outcome::Skip => true,
            Outcome::Action(action) => self.actions[action as usize].variant.is_none(),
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
pub(crate) fn parse(
    input: &DeriveInput,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Spec> {
    let tidied = (dialect == Dialect::Logos).then(|| lenient::tidy(input));
    let input = tidied.as_ref().unwrap_or(input);
    let Data::Enum(data) = &input.data else {
        diagnostics.push(not_an_enum(&input.ident));
        return None;
    };
    let known = diagnostics.len();
    diagnostics.extend(variants::misplaced(&input.attrs, "the enum"));
    let options = Options::parse(&input.attrs, dialect, diagnostics);
    let lifetime = options.lifetime.as_ref();
    let header = Header::new(
        &input.generics,
        lifetime,
        &options.types,
        dialect,
        diagnostics,
    );
    let variants = Variants::parse(data, &header, dialect, diagnostics);

    let mut definitions = options.skips;
    definitions.extend(variants.definitions);
    if dialect == Dialect::Logos && !definitions.iter().any(Definition::names_a_mode) {
        definitions
            .iter_mut()
            .for_each(Definition::read_pop_as_callback);
    }
    let modes = Modes::collect(&definitions, diagnostics);
    // A rule whose options were refused may be the very one that a check would miss.
    let is_fully_read = diagnostics.len() == known;
    if is_fully_read {
        check_initial_mode(&input.ident, &definitions, &modes, dialect, diagnostics);
    }
    modes.check_targets(&definitions, diagnostics);
    // After any of those errors, a mode that is not entered is only a consequence.
    if diagnostics.len() == known && !options.allowed.contains(Lint::UnreachableMode) {
        let in_rules = definitions.iter().flat_map(|it| [&it.callback, &it.then]);
        let at_end = variants.eof.iter().map(|eof| &eof.before);
        let callbacks = in_rules.chain(at_end).chain([&options.error_callback]);
        modes.check_entered(
            &definitions,
            &Vec::from_iter(callbacks.flatten()),
            diagnostics,
        );
    }

    // Before logos had `utf8 = false`, a binary pattern was enough to make a lexer of bytes.
    let encoding = (options.encoding).or((dialect == Dialect::Lexgen).then_some(Encoding::Utf8));
    let mut patterns = Patterns::new(
        options.subpatterns,
        encoding,
        options.state_limit,
        dialect,
        diagnostics,
    );
    let lowering = Lowering {
        variants: &variants.all,
        modes: &modes,
        patterns: &mut patterns,
        diagnostics,
    };
    let (mut rules, outcomes) = lowering.rules(&definitions);
    for rule in &mut rules {
        rule.allow_unreachable |= options.allowed.contains(Lint::UnreachableRule);
    }
    if is_fully_read && !options.allowed.contains(Lint::UnusedSubpattern) {
        patterns.warn_of_unused(diagnostics);
    }

    let uses_modes = definitions
        .iter()
        .any(|it| it.modes.is_some() || it.change.is_some());
    Some(Spec {
        name: input.ident.clone(),
        rules: RuleSet {
            rules,
            modes: modes.names().iter().map(Ident::to_string).collect(),
            encoding: patterns.encoding(),
            state_limit: options.state_limit,
            span: input.ident.span(),
        },
        backend: options.backend,
        mode_depth: options.mode_depth.unwrap_or(DEFAULT_MODE_DEPTH),
        dialect,
        visibility: input.vis.clone(),
        header,
        crate_path: options.crate_path,
        extras: options.extras,
        error: options.error,
        error_callback: options.error_callback,
        modes: if uses_modes {
            modes.names().to_vec()
        } else {
            Vec::new()
        },
        variant_names: data.variants.iter().map(|it| it.ident.clone()).collect(),
        plain: outcomes.plain,
        actions: outcomes.actions,
        skipped: outcomes.skipped,
        eof: variants.eof,
        error_variant: variants.error,
    })
}

pub(crate) fn not_an_enum(name: &Ident) -> Diagnostic {
    let message = "a lexer is derived from an enum, with a variant for each kind of token";
    Diagnostic::error(name.span(), message)
}

fn check_initial_mode(
    name: &Ident,
    definitions: &[Definition],
    modes: &Modes,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let (message, help) = match definitions {
        [] if dialect == Dialect::Logos => return,
        [] => (
            format!("`{name}` has no rules"),
            "put `#[token(\"text\")]` or `#[regex(\"regex\")]` on a variant",
        ),
        _ if definitions
            .iter()
            .any(|it| modes.of(it).contains(&ModeId::INITIAL)) =>
        {
            return;
        }
        _ => (
            "the mode `Initial`, where lexing starts, has no rules".to_owned(),
            "a rule is active there if it has no `mode`, or lists `Initial`",
        ),
    };
    diagnostics.push(Diagnostic::error(name.span(), message).with_help(help));
}
