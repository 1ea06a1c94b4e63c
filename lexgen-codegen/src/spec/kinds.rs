//! The option `kind`, and what a variant says of its kind: `#[lexgen(trivia, label = "...")]`.

use automata_core::CollectVec;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, DeriveInput, Ident, LitStr, Token};

use super::list::{self, List, Parsed, Refusal, set_once};
use super::options::{self, Options};
use super::rule::{self, WrittenRule};
use super::variants::{Shape, Variant, Variants};
use lexgen_compiler::definitions::Syntax;
use lexgen_compiler::diagnostic::Diagnostic;

const MARKS: [&str; 2] = ["trivia", "label"];

/// The value of `kind = ...`.
#[derive(Clone)]
pub(crate) enum KindEnum {
    /// A new enum of this name.
    Named(Ident),
    /// `Self`: the enum has no fields, and is its own kind.
    Own(Token![Self]),
}

impl Parse for KindEnum {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        match input.parse()? {
            Some(own) => Ok(Self::Own(own)),
            None => input.parse().map(Self::Named),
        }
    }
}

/// What `#[lexgen(...)]` says on one variant.
#[derive(Default)]
pub(super) struct Marks {
    pub(super) trivia: Option<Ident>,
    label: Option<LitStr>,
    /// `Self as u16` is then not the variant's position.
    pub(super) has_discriminant: bool,
}

/// The kinds of one enum.
#[derive(Clone)]
pub(crate) struct Kinds {
    pub(crate) of: KindEnum,
    /// By variant.
    pub(crate) all: Vec<Kind>,
    /// Whether the user has chosen the numbers of the kinds.
    pub(crate) has_discriminants: bool,
}

#[derive(Clone)]
pub(crate) struct Kind {
    pub(crate) variant: Variant,
    /// The text of its only rule, if that is a `token`.
    pub(crate) text: Option<String>,
    /// What `Display` writes.
    pub(crate) label: String,
    pub(crate) is_trivia: bool,
}

impl Marks {
    pub(super) fn parse(
        &mut self,
        attribute: &Attribute,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed {
        let list = List::of(
            attribute,
            "#[lexgen(trivia)]` or `#[lexgen(label = \"...\")]",
        )?;
        list.for_each(diagnostics, |_, input, _| self.parse_mark(input));
        Ok(())
    }

    fn parse_mark(&mut self, input: ParseStream) -> Parsed {
        let name = &list::name(input, "trivia")?;
        let misplaced = |owner: &str, help: &str| {
            let message = format!("`{name}` is an option of {owner}, not of a variant");
            Refusal::from(Diagnostic::error(name.span(), message).with_help(help))
        };
        match name.to_string().as_str() {
            "trivia" => set_once(&mut self.trivia, name, name.clone()),
            "label" => {
                let label = list::value(name, input, "label = \"a name\"")?;
                set_once(&mut self.label, name, label)
            }
            word if rule::OPTIONS.contains(&word) => Err(misplaced(
                "a rule",
                "a rule's options go after its pattern: `#[token(\"a\", priority = 3)]`",
            )),
            word if options::OPTIONS.contains(&word) => Err(misplaced(
                "the enum",
                "move it to a `#[lexgen(...)]` above the enum",
            )),
            _ => Err(list::unknown("option", name, &MARKS)),
        }
    }
}

/// The error for a variant's option that stands on the enum or in a rule.
pub(super) fn misplaced_mark(name: &Ident) -> Refusal {
    let message = format!("`{name}` is an option of a variant");
    let value = if name == "label" { " = \"...\"" } else { "" };
    let help = format!("put `#[lexgen({name}{value})]` on the variant");
    Diagnostic::error(name.span(), message)
        .with_help(help)
        .into()
}

/// The kinds that `options` ask for. `rules` are those of the whole enum.
pub(super) fn check(
    options: &Options,
    input: &DeriveInput,
    variants: &Variants,
    rules: &[WrittenRule],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Kinds> {
    let is_eof = |Variant { name, .. }: &Variant| {
        variants.eof.iter().any(|eof| eof.variant == *name)
            || options
                .settings
                .eof_tokens
                .iter()
                .any(|eof| *name == eof.name.text)
    };
    for (variant, marks) in variants.all.iter().zip(&variants.marks) {
        if let Some(trivia) = marks.trivia.as_ref().filter(|_| is_eof(variant)) {
            let error = Diagnostic::error(trivia.span(), "an `#[eof]` variant cannot be trivia");
            diagnostics.push(error.with_help("a cursor stops on it; remove `trivia`"));
        }
    }
    let Some(of) = options.kind.clone() else {
        let label = variants.marks.iter().find_map(|it| it.label.as_ref());
        let label = label.filter(|_| options.is_fully_read)?;
        let message = "a `label` names a kind, and this enum has no kinds";
        let help = "add `#[lexgen(kind = Kind)]` to the enum";
        diagnostics.push(Diagnostic::error(label.span(), message).with_help(help));
        return None;
    };
    if let Some(error) = refusal(&of, input, &variants.all) {
        diagnostics.push(error);
        return None;
    }

    let mut texts = vec![None; variants.all.len()];
    for siblings in rules.chunk_by(|left, right| left.code.variant == right.code.variant) {
        if let [WrittenRule { definition, code }] = siblings
            && let (Some(variant), Syntax::Token) = (code.variant, definition.syntax)
        {
            let literal = definition.literal.as_ref();
            texts[variant] = literal.and_then(|it| String::from_utf8(it.value.clone()).ok());
        }
    }
    let kind = |((variant, marks), text): ((&Variant, &Marks), Option<String>)| Kind {
        label: match (&marks.label, &text) {
            (Some(label), _) => label.value(),
            (None, Some(text)) => in_backticks(text),
            (None, None) if is_eof(variant) => "end of input".to_owned(),
            (None, None) => variant.name.unraw().to_string(),
        },
        variant: variant.clone(),
        is_trivia: marks.trivia.is_some(),
        text,
    };
    let marked = variants.all.iter().zip(&variants.marks);
    Some(Kinds {
        all: marked.zip(texts).map(kind).collect_vec(),
        has_discriminants: matches!(of, KindEnum::Own(_))
            && variants.marks.iter().any(|it| it.has_discriminant),
        of,
    })
}

fn refusal(of: &KindEnum, input: &DeriveInput, variants: &[Variant]) -> Option<Diagnostic> {
    let other_enum = "write `kind = Kind`, which defines a second enum without them";
    if variants.is_empty() || variants.len() > 1 << u16::BITS {
        let message = "an enum with `kind` must have from 1 to 65,536 variants";
        return Some(Diagnostic::error(input.ident.span(), message));
    }
    match of {
        KindEnum::Named(name) if *name == input.ident => {
            let message = format!("`{name}` is the name of this enum");
            let help = "choose another name, or write `kind = Self`";
            Some(Diagnostic::error(name.span(), message).with_help(help))
        }
        KindEnum::Named(_) => None,
        KindEnum::Own(own) => {
            let has_fields = |it: &&Variant| !matches!(it.shape, Shape::Unit);
            let error = match variants.iter().find(has_fields) {
                Some(Variant { name, .. }) => {
                    let message = format!("with `kind = Self`, `{name}` cannot have fields");
                    Diagnostic::error(name.span(), message)
                }
                None if input.generics.params.is_empty() => return None,
                None => {
                    let message = "with `kind = Self`, the enum cannot have parameters";
                    Diagnostic::error(own.span, message)
                }
            };
            Some(error.with_help(other_enum))
        }
    }
}

/// A line end in a message would break it, so control characters are escaped.
fn in_backticks(text: &str) -> String {
    let mut quoted = String::from('`');
    for character in text.chars() {
        if character.is_control() {
            quoted.extend(character.escape_debug());
        } else {
            quoted.push(character);
        }
    }
    quoted + "`"
}
