//! A Rust file with enums that derive a lexer.

use automata_core::hashed::Interner;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Attribute, ItemEnum, Path};

use super::attributes::{derived, derived_dialect, dialect_of, flatten};
use super::cfg::{CfgOption, possible_builds};
use super::configure::{Configured, configure};
use super::parse::{parse_rust, without_script_header};
use crate::pipeline::{self, Compiled};
use crate::spec::Dialect;
use crate::syntax::names::collect_words;
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::suggest;

const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a stack that is deep enough for any spec within the nesting limits.
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let result = thread.spawn_scoped(scope, work)?.join();
        Ok(result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// A parsed spec. Its spans mean something only on the thread that parsed it.
pub struct SpecFile {
    pub(super) text: String,
    pub(super) syntax: syn::File,
    pub(super) enums: Vec<LexerEnum>,
}

/// An enum that derives a lexer, under some `cfg` options at least.
pub(super) struct LexerEnum {
    /// As it is written.
    pub(super) item: ItemEnum,
    pub(super) dialect: Dialect,
    pub(super) configured: Configured,
    /// Its other forms, in builds that a build script cannot tell from this one.
    pub(super) alternatives: Vec<Configured>,
    pub(super) is_selected: bool,
}

impl SpecFile {
    /// [`Self::parse_with`], with no `cfg` option set.
    pub fn parse(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        Self::parse_with(text, &[], diagnostics)
    }

    /// `None` means that `diagnostics` has gained an error.
    pub fn parse_with(
        text: &str,
        options: &[CfgOption],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let text = without_script_header(text);
        let syntax = parse_rust(&text, diagnostics)?;
        let mut finder = Finder {
            options,
            enums: Vec::new(),
            diagnostics: Vec::new(),
        };
        finder.visit_file(&syntax);
        if finder.enums.is_empty() && finder.diagnostics.is_empty() {
            finder.diagnostics.push(
                Diagnostic::error(Span::call_site(), "no enum in this file derives `Lex`")
                    .with_help("put `#[derive(Lex)]` on an enum, and rules on its variants"),
            );
        }
        let is_sound = finder.diagnostics.is_empty();
        diagnostics.extend(finder.diagnostics);
        is_sound.then_some(Self {
            text,
            syntax,
            enums: finder.enums,
        })
    }

    /// Finds the other forms that the enums have in builds for which Cargo gives these same `options`.
    pub(super) fn add_alternatives(&mut self, options: &[CfgOption]) {
        for lexer in &mut self.enums {
            let mut words = Interner::default();
            collect_words(lexer.item.to_token_stream(), &mut words);
            let mut conditions = Interner::starting_with(lexer.configured.condition().to_string());
            for build in possible_builds(options, |name| words.find(name).is_some()) {
                // A malformed predicate that only this build reads is rustc's to report.
                if let Ok(other) = configure(&lexer.item, &build)
                    && conditions.insert(other.condition().to_string())
                {
                    lexer.alternatives.push(other);
                }
            }
        }
    }

    /// The names of the selected enums. At first all are selected.
    pub fn names(&self) -> Vec<String> {
        self.selected()
            .map(|it| it.item.ident.to_string())
            .collect()
    }

    /// Selects only the enum `name`; the error says which there are.
    pub fn select(&mut self, name: &str) -> Result<(), String> {
        let names = Vec::from_iter(self.enums.iter().map(|it| it.item.ident.to_string()));
        if !names.iter().any(|known| known == name) {
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            let help = suggest::alternatives(name, &names);
            return Err(format!("no enum called `{name}` derives `Lex`; {help}"));
        }
        for lexer in &mut self.enums {
            lexer.is_selected = lexer.item.ident == name;
        }
        Ok(())
    }

    /// Drops from the selection the enums whose own `cfg` is false, if that leaves any.
    pub fn prefer_existing(&mut self) {
        if self.selected().any(|lexer| lexer.configured.exists) {
            for lexer in &mut self.enums {
                lexer.is_selected &= lexer.configured.exists;
            }
        }
    }

    /// The predicates that the selected enums depend on, each in the form that holds.
    pub fn assumptions(&self) -> Vec<String> {
        let selected = self.enums.iter().filter(|lexer| lexer.is_selected);
        let mut all = Vec::from_iter(
            selected
                .flat_map(|it| &it.configured.assumptions)
                .map(shown),
        );
        all.sort();
        all.dedup();
        all
    }

    /// The selected enums that derive a lexer under the `cfg` options.
    fn selected(&self) -> impl Iterator<Item = &LexerEnum> {
        let enums = self.enums.iter();
        enums.filter(|lexer| lexer.is_selected && lexer.configured.item.is_some())
    }

    /// Compiles every selected enum, even after one has failed.
    pub fn compile(&self, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Compiled>> {
        let items = self.selected().flat_map(|it| &it.configured.item);
        let results: Vec<_> = items.map(|it| compile_enum(it, diagnostics)).collect();
        results.into_iter().collect()
    }
}

/// `None` means that `diagnostics` has gained an error.
pub(super) fn compile_enum(
    (item, dialect): &(ItemEnum, Dialect),
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled> {
    let misspelt = misspelt_attributes(item, *dialect);
    let is_sound = misspelt.is_empty();
    diagnostics.extend(misspelt);
    pipeline::compile(&item.clone().into(), *dialect, diagnostics).filter(|_| is_sound)
}

/// A predicate as people write it.
pub(super) fn shown(predicate: &TokenStream) -> String {
    predicate.to_string().replace(" (", "(").replace(" ,", ",")
}

/// The dialect of the lexer that these attributes derive, under some `cfg` options at least.
fn dialect_among(attributes: &[Attribute]) -> Option<Dialect> {
    let attributes = flatten(attributes);
    attributes
        .iter()
        .find_map(|it| derived_dialect(&it.attribute))
}

struct Finder<'a> {
    options: &'a [CfgOption],
    enums: Vec<LexerEnum>,
    diagnostics: Vec<Diagnostic>,
}

/// An error for each attribute that looks like a slip for one of ours. rustc would refuse it, but
/// here it would only leave out a rule. Another crate's derive may own any attribute.
fn misspelt_attributes(item: &ItemEnum, dialect: Dialect) -> Vec<Diagnostic> {
    const STANDARD: [&str; 9] = [
        "Clone",
        "Copy",
        "Debug",
        "Default",
        "Eq",
        "Hash",
        "Ord",
        "PartialEq",
        "PartialOrd",
    ];
    let is_known = |path: Path| {
        dialect_of(&path) == Some(dialect) || STANDARD.iter().any(|name| path.is_ident(name))
    };
    let on_enum = flatten(&item.attrs);
    if !on_enum
        .iter()
        .flat_map(|it| derived(&it.attribute))
        .all(is_known)
    {
        return Vec::new();
    }
    let own = dialect.attribute();
    let misspelt = |attribute: &Attribute| {
        let name = attribute.path().get_ident()?;
        let meant = match name.to_string().as_str() {
            "logos" | "lex" => own,
            "end" if dialect == Dialect::Lexgen => "eof",
            word => suggest::nearest(word, &[own, "token", "regex", "eof", "error"])?,
        };
        let error = Diagnostic::error(name.span(), format!("unknown attribute `{name}`"));
        (name != meant).then(|| error.with_help(suggest::did_you_mean(meant)))
    };
    let on_variants = item.variants.iter().flat_map(|variant| &variant.attrs);
    let attributes = item.attrs.iter().chain(on_variants);
    attributes.filter_map(misspelt).collect()
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        let Some(dialect) = dialect_among(&item.attrs) else {
            return;
        };
        match configure(item, self.options) {
            Ok(configured) => self.enums.push(LexerEnum {
                item: item.clone(),
                dialect: configured.item.as_ref().map_or(dialect, |it| it.1),
                configured,
                alternatives: Vec::new(),
                is_selected: true,
            }),
            Err(error) => {
                let message = format!("invalid `cfg` predicate: {error}");
                self.diagnostics
                    .push(Diagnostic::error(error.span(), message));
            }
        }
    }

    fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
        if dialect_among(&item.attrs).is_some() {
            self.diagnostics.push(crate::spec::not_an_enum(&item.ident));
        }
        visit::visit_item_struct(self, item);
    }
}
