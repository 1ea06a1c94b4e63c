//! The variants of the enum: their shapes and their attributes.

use automata_core::CollectVec;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, DataEnum, Fields, GenericArgument, Ident, LitStr, Meta, PathArguments, Type};

use super::callback::Callback;
use super::generics::Header;
use super::list::{self, List, Parsed, Refusal};
use super::modes;
use super::options;
use super::rule::{self, WrittenRule};
use crate::syntax::names::name_of;
use lexgen_compiler::definitions::{self, EofToken, Syntax};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::text::{Phrase, Text};

const MARKS: [&str; 2] = ["trivia", "label"];

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub(crate) name: Ident,
    pub(crate) shape: Shape,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Unit,
    /// One unnamed field.
    Payload {
        span: Span,
        is_reference: bool,
    },
    Struct(Vec<Field>),
    /// No rule can make it, but a callback can.
    Tuple(Span),
}

/// A field that a named group fills.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) name: Ident,
    pub(crate) span: Span,
    pub(crate) is_optional: bool,
    /// It is made `From` the slice; any other field is parsed.
    pub(crate) borrows: bool,
}

impl Field {
    /// The name of the group that fills it.
    pub(crate) fn group(&self) -> String {
        self.name.unraw().to_string()
    }
}

/// The `#[eof]` variant.
#[derive(Clone)]
pub(crate) struct Eof {
    pub(crate) variant: Ident,
    pub(crate) before: Option<Callback>,
}

/// What `#[lexgen(...)]` says on one variant.
#[derive(Default)]
pub(super) struct Marks {
    pub(super) trivia: Option<Ident>,
    pub(super) label: Option<LitStr>,
    /// `Self as u16` is then not the variant's position.
    pub(super) has_discriminant: bool,
}

#[derive(Default)]
pub(super) struct Variants {
    pub(super) all: Vec<Variant>,
    /// By variant.
    pub(super) marks: Vec<Marks>,
    pub(super) rules: Vec<WrittenRule>,
    pub(super) eof: Option<Eof>,
    pub(super) eof_tokens: Vec<EofToken>,
    pub(super) error: Option<Variant>,
}

impl Variants {
    pub(super) fn parse(
        data: &DataEnum,
        header: &Header,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut variants = Self::default();
        for written in &data.variants {
            let variant = Variant {
                name: written.ident.clone(),
                shape: shape(&written.fields, header),
            };
            let (mut marks, first_rule) = (Marks::default(), variants.rules.len());
            marks.has_discriminant = written.discriminant.is_some();
            for attribute in &written.attrs {
                let parsed = if attribute.path().is_ident("lexgen") {
                    marks.parse(attribute, diagnostics)
                } else {
                    variants.attribute(attribute, &variant, diagnostics)
                };
                if let Err(error) = parsed {
                    diagnostics.push(*error.0);
                }
            }
            for rule in &mut variants.rules[first_rule..] {
                rule.definition.is_trivia = marks.trivia.is_some();
            }
            variants.marks.push(marks);
            for field in &written.fields {
                diagnostics.append(&mut misplaced(&field.attrs, "a field"));
            }
            variants.all.push(variant);
        }
        variants
    }

    /// What the compiler needs to know of them.
    pub(super) fn names(&self) -> definitions::Variants {
        let name = |variant: &Variant| variant.name.unraw().to_string();
        definitions::Variants {
            all: self.all.iter().map_vec(name),
            trivia: (self.all.iter().zip(&self.marks))
                .filter(|(_, marks)| marks.trivia.is_some())
                .map_vec(|(variant, _)| name(variant)),
            error: self.error.as_ref().map(name),
        }
    }

    fn attribute(
        &mut self,
        attribute: &Attribute,
        variant: &Variant,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed {
        let Some(name) = attribute.path().get_ident() else {
            return Ok(());
        };
        let syntax = match name.to_string().as_str() {
            "token" => Syntax::Token,
            "regex" => Syntax::Regex,
            "eof" => return self.eof(name, attribute, variant, diagnostics),
            "error" if is_variant_attribute(attribute) => return self.error(name, variant),
            _ => return Ok(()),
        };
        let list = List::of(attribute, format!("`#[{name}(\"...\")]`").into())?;
        let mut rule = WrittenRule::parse(list, diagnostics);
        rule.definition.syntax = syntax;
        rule.definition.name = Some(variant.name.unraw().to_string());
        rule.definition.holds_match =
            matches!(variant.shape, Shape::Payload { .. }) && rule.code.callback.is_none();
        rule.code.variant = Some(self.all.len());
        self.rules.push(rule);
        Ok(())
    }

    fn eof(
        &mut self,
        name: &Ident,
        attribute: &Attribute,
        variant: &Variant,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed {
        let (mut before, mut modes) = (None, None);
        if !matches!(attribute.meta, Meta::Path(_)) {
            let list = List::of(attribute, "`#[eof]` or `#[eof(before = function)]`".into())?;
            list.for_each(diagnostics, |_, input, _| {
                let option = list::name(input, "before = function")?;
                if option == "mode" {
                    return list::set_once(&mut modes, &option, modes::names(&option, input)?);
                }
                if option != "before" {
                    return Err(list::unknown("option", &option, &["before", "mode"]));
                }
                list::set_once(&mut before, &option, rule::callback_value(&option, input)?)
            });
        }
        if let (Some(first), None) = (&self.eof, &modes) {
            return Err(second(name, &first.variant));
        }
        if !matches!(variant.shape, Shape::Unit) {
            let message = "an `#[eof]` variant cannot have fields";
            return Err(Refusal::from(Diagnostic::error(name.span(), message)));
        }
        let variant = variant.name.clone();
        match (modes, before) {
            (None, before) => self.eof = Some(Eof { variant, before }),
            (Some(modes), None) => {
                let name = name_of(&variant);
                self.eof_tokens.push(EofToken { name, modes });
            }
            (Some(_), Some(before)) => {
                let message = "`before` cannot go with `mode`";
                let help = "put it on the plain `#[eof]`; it runs whichever mode the input ends in";
                return Err(list::refuse(before.span(), message, help));
            }
        }
        Ok(())
    }

    fn error(&mut self, name: &Ident, variant: &Variant) -> Parsed {
        if let Some(first) = &self.error {
            return Err(second(name, &first.name));
        }
        if !matches!(variant.shape, Shape::Unit | Shape::Payload { .. }) {
            let message = "an `#[error]` variant can hold only one unnamed field";
            let help = "that field takes the error, or the text if it is a reference";
            return Err(list::refuse(name.span(), message, help));
        }
        self.error = Some(variant.clone());
        Ok(())
    }
}

impl Marks {
    fn parse(&mut self, attribute: &Attribute, diagnostics: &mut Vec<Diagnostic>) -> Parsed {
        let trivia = Phrase::Attribute("trivia".into());
        let label = Phrase::Attribute("label = \"...\"".into());
        let list = List::of(attribute, Text::from(trivia) + " or " + label)?;
        list.for_each(diagnostics, |_, input, _| self.parse_mark(input));
        Ok(())
    }

    fn parse_mark(&mut self, input: ParseStream) -> Parsed {
        let name = &list::name(input, "trivia")?;
        let misplaced = |owner: &str, help: Text| {
            let message = format!("`{name}` is an option of {owner}, not of a variant");
            list::refuse(name.span(), &message, help)
        };
        match name.to_string().as_str() {
            "trivia" => list::set_once(&mut self.trivia, name, name.clone()),
            "label" => {
                let label = list::value(name, input, "label = \"a name\"")?;
                list::set_once(&mut self.label, name, label)
            }
            word if rule::OPTIONS.contains(&word) => Err(misplaced(
                "a rule",
                "a rule's options go after its pattern: `#[token(\"a\", priority = 3)]`".into(),
            )),
            word if options::OPTIONS.contains(&word) => Err(misplaced(
                "the enum",
                "move it to a " + Phrase::Attribute("...".into()) + " above the enum",
            )),
            _ => Err(list::unknown("option", name, &MARKS)),
        }
    }
}

/// Whether this is one of the attributes that stand on variants.
pub(crate) fn is_variant_attribute(attribute: &Attribute) -> bool {
    let is = |name| attribute.path().is_ident(name);
    // `#[error("...")]` is thiserror's.
    is("token")
        || is("regex")
        || is("eof")
        || (is("error") && matches!(attribute.meta, Meta::Path(_)))
}

/// An error for each attribute that belongs on a variant but stands on `place`.
pub(super) fn misplaced(attributes: &[Attribute], place: &str) -> Vec<Diagnostic> {
    let ours = attributes.iter().filter(|it| is_variant_attribute(it));
    ours.map_vec(|attribute| {
        let name = attribute.path().to_token_stream();
        let message = format!("`#[{name}]` belongs on a variant, not on {place}");
        Diagnostic::error(name.span(), message)
    })
}

fn second(name: &Ident, first: &Ident) -> Refusal {
    let error = Diagnostic::error(name.span(), format!("only one variant can be `#[{name}]`"));
    Refusal::from(error.with_related(first.span(), "this one already is"))
}

fn shape(fields: &Fields, header: &Header) -> Shape {
    let resolve = |ty: &Type| syn::parse2(header.with_fixed_types(ty.to_token_stream())).ok();
    match fields {
        Fields::Unit => Shape::Unit,
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Shape::Payload {
            span: fields.unnamed[0].ty.span(),
            is_reference: {
                let written = &fields.unnamed[0].ty;
                matches!(
                    ungroup(resolve(written).as_ref().unwrap_or(written)),
                    Type::Reference(_)
                )
            },
        },
        Fields::Unnamed(fields) => Shape::Tuple(fields.paren_token.span.join()),
        Fields::Named(fields) => {
            let field = |field: &syn::Field| {
                let resolved = resolve(&field.ty);
                let ty = ungroup(resolved.as_ref().unwrap_or(&field.ty));
                Some(Field {
                    name: field.ident.clone()?,
                    span: field.ty.span(),
                    is_optional: is_option(ty),
                    borrows: mentions_lifetime(ty.to_token_stream()),
                })
            };
            Shape::Struct(fields.named.iter().filter_map_vec(field))
        }
    }
}

fn ungroup(mut ty: &Type) -> &Type {
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    ty
}

fn is_option(ty: &Type) -> bool {
    let Type::Path(ty) = ty else {
        return false;
    };
    ty.path.segments.last().is_some_and(|last| {
        last.ident == "Option"
            && matches!(&last.arguments, PathArguments::AngleBracketed(it)
                if matches!(it.args.first(), Some(GenericArgument::Type(_))))
    })
}

fn mentions_lifetime(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Punct(punct) => punct.as_char() == '\'',
        TokenTree::Group(group) => mentions_lifetime(group.stream()),
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    })
}
