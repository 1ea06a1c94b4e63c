//! The kinds that the option `kind` asks for: one for each variant, with its text and its label.

use automata_core::CollectVec;
use syn::DeriveInput;
use syn::ext::IdentExt;

use super::options::{KindEnum, Options};
use super::rule::WrittenRule;
use super::variants::{Marks, Shape, Variant, Variants};
use lexgen_compiler::definitions::Syntax;
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::text::Phrase;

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
    /// Its text, if all its rules are `token`s of that one text.
    pub(crate) text: Option<String>,
    /// What `Display` writes.
    pub(crate) label: String,
    pub(crate) is_trivia: bool,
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
        let help = "add " + Phrase::Attribute("kind = Kind".into()) + " to the enum";
        diagnostics.push(Diagnostic::error(label.span(), message).with_help(help));
        return None;
    };
    if let Some(error) = refusal(&of, input, &variants.all) {
        diagnostics.push(error);
        return None;
    }

    let mut texts = vec![None; variants.all.len()];
    for siblings in rules.chunk_by(|left, right| left.code.variant == right.code.variant) {
        let text = token_text(&siblings[0]);
        if let Some(variant) = siblings[0].code.variant
            && siblings.iter().all(|it| token_text(it) == text)
        {
            texts[variant] = text.map(str::to_owned);
        }
    }
    let kind = |variant: &Variant, marks: &Marks, text: Option<String>| Kind {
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

    Some(Kinds {
        all: (0..texts.len())
            .map_vec(|at| kind(&variants.all[at], &variants.marks[at], texts[at].take())),
        has_discriminants: matches!(of, KindEnum::Own(_))
            && variants.marks.iter().any(|it| it.has_discriminant),
        of,
    })
}

/// The text of a rule that is a `token`, if that is UTF-8.
fn token_text(WrittenRule { definition, .. }: &WrittenRule) -> Option<&str> {
    let literal = definition.literal.as_ref()?;
    let text = str::from_utf8(&literal.value).ok();
    text.filter(|_| definition.syntax == Syntax::Token)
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
                    Diagnostic::error(*own, message)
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
            quoted += &character.escape_debug().to_string();
        } else {
            quoted.push(character);
        }
    }
    quoted + "`"
}
