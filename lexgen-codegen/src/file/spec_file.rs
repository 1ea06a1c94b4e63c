//! A Rust file with enums that derive a lexer.

use std::ops::Range;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, ItemEnum, Meta, Path, Token};

use crate::pipeline::{self, Compiled};
use crate::spec::{Dialect, is_variant_attribute};
use crate::syntax::nesting;
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::suggest;

/// What is safe on the stack of [`with_large_stack`].
const NESTING_LIMIT: usize = 2048;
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

/// An enum that derives a lexer.
pub(super) struct LexerEnum {
    pub(super) item: ItemEnum,
    pub(super) dialect: Dialect,
    pub(super) is_selected: bool,
}

impl SpecFile {
    /// `None` means that `diagnostics` has gained an error.
    pub fn parse(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let syntax = parse_rust(text, diagnostics)?;
        let mut finder = Finder {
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
        is_sound.then(|| Self {
            text: text.to_owned(),
            syntax,
            enums: finder.enums,
        })
    }

    /// The names of the selected enums. At first all are selected.
    pub fn names(&self) -> Vec<String> {
        self.selected()
            .map(|it| it.item.ident.to_string())
            .collect()
    }

    /// Selects only the enum `name`; the error says which there are.
    pub fn select(&mut self, name: &str) -> Result<(), String> {
        let names = self.names();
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

    pub(super) fn selected(&self) -> impl Iterator<Item = &LexerEnum> {
        self.enums.iter().filter(|lexer| lexer.is_selected)
    }

    /// Compiles every selected enum, even after one has failed.
    pub fn compile(&self, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Compiled>> {
        let compile = |it: &LexerEnum| {
            let misspelt = misspelt_attributes(&it.item, it.dialect);
            let is_sound = misspelt.is_empty();
            diagnostics.extend(misspelt);
            pipeline::compile(&it.item.clone().into(), it.dialect, diagnostics).filter(|_| is_sound)
        };
        let results: Vec<_> = self.selected().map(compile).collect();
        results.into_iter().collect()
    }
}

fn parse_rust(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<syn::File> {
    // To Rust, the first comment of such a file would run to its end.
    if !text.contains('\n') && text.trim_end().contains('\r') {
        let message = "the lines of this file end in CR alone, which Rust does not accept";
        let error = Diagnostic::error(Span::call_site(), message);
        diagnostics.push(error.with_help("save it with LF or CRLF line ends"));
        return None;
    }
    let tokens = text.parse::<TokenStream>().map_err(|error| {
        let message = "this is not Rust: a bracket, string or comment is not closed here, \
                       or a character is out of place";
        diagnostics.push(Diagnostic::error(error.span(), message));
    });
    let tokens = tokens.ok()?;
    if let Some(error) = nesting::check(&tokens, NESTING_LIMIT) {
        diagnostics.push(error);
        return None;
    }
    let last = tokens.clone().into_iter().last().map(|token| token.span());
    let report = |errors: syn::Error| {
        diagnostics.extend(errors.into_iter().map(|error| {
            // An error at the end of the file has no span of its own.
            let span = last.filter(|_| error.span().byte_range().is_empty());
            Diagnostic::error(
                span.unwrap_or(error.span()),
                format!("invalid Rust: {error}"),
            )
        }));
    };
    syn::parse2(tokens).map_err(report).ok()
}

/// The bytes of the file that `node` covers.
pub(super) fn range_of(node: &impl ToTokens) -> Range<usize> {
    node.span().byte_range()
}

/// The traits that a `#[derive(...)]` lists; none for any other attribute.
pub(super) fn derived(attribute: &Attribute) -> Vec<Path> {
    if !attribute.path().is_ident("derive") {
        return Vec::new();
    }
    let paths = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
    paths.into_iter().flatten().collect()
}

pub(super) fn dialect_of(derived: &Path) -> Option<Dialect> {
    match derived.segments.last()?.ident.to_string().as_str() {
        "Lex" => Some(Dialect::Lexgen),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}

fn dialect_among(attributes: &[Attribute]) -> Option<Dialect> {
    attributes
        .iter()
        .flat_map(derived)
        .find_map(|path| dialect_of(&path))
}

struct Finder {
    enums: Vec<LexerEnum>,
    diagnostics: Vec<Diagnostic>,
}

impl Finder {
    /// The derive sees an enum after rustc has settled `cfg`; here nothing has.
    fn refuse_conditions(&mut self, attributes: &[Attribute], governs_rules: bool) {
        for attribute in attributes {
            let Meta::List(list) = &attribute.meta else {
                continue;
            };
            if (list.path.is_ident("cfg") && governs_rules)
                || (list.path.is_ident("cfg_attr") && mentions_ours(list.tokens.clone()))
            {
                let message = "rules cannot depend on `cfg` when the lexer is generated beforehand";
                let help = "use the derive, or put the `cfg` on whole enums";
                let error = Diagnostic::error(attribute.span(), message).with_help(help);
                self.diagnostics.push(error);
            }
        }
    }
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
    if !item.attrs.iter().flat_map(derived).all(is_known) {
        return Vec::new();
    }
    let own = dialect.attribute();
    let misspelt = |attribute: &Attribute| {
        let name = attribute.path().get_ident()?;
        let meant = match name.to_string().as_str() {
            "logos" | "lex" => own,
            "end" if dialect == Dialect::Lexgen => "eof",
            word => suggest::nearest(word, [own, "token", "regex", "eof", "error"])?,
        };
        let error = Diagnostic::error(name.span(), format!("unknown attribute `{name}`"));
        (name != meant).then(|| error.with_help(format!("did you mean `{meant}`?")))
    };
    let on_variants = item.variants.iter().flat_map(|variant| &variant.attrs);
    let attributes = item.attrs.iter().chain(on_variants);
    attributes.filter_map(misspelt).collect()
}

fn mentions_ours(tokens: TokenStream) -> bool {
    const OURS: [&str; 7] = ["Lex", "Logos", "lexgen", "logos", "token", "regex", "eof"];
    let attributes = tokens
        .into_iter()
        .skip_while(|token| token.to_string() != ",");
    let flattened = attributes.flat_map(|token| match token {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        token => vec![token],
    });
    flattened
        .into_iter()
        .any(|token| OURS.contains(&token.to_string().as_str()))
}

impl Visit<'_> for Finder {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        self.refuse_conditions(&item.attrs, false);
        let Some(dialect) = dialect_among(&item.attrs) else {
            return;
        };
        for variant in &item.variants {
            self.refuse_conditions(
                &variant.attrs,
                variant.attrs.iter().any(is_variant_attribute),
            );
        }
        self.enums.push(LexerEnum {
            item: item.clone(),
            dialect,
            is_selected: true,
        });
    }

    fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
        if dialect_among(&item.attrs).is_some() {
            self.diagnostics.push(crate::spec::not_an_enum(&item.ident));
        }
        visit::visit_item_struct(self, item);
    }
}
