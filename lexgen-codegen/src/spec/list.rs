//! Parses an attribute's comma-separated options, going on after a bad one.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Ident, Meta, Token};

use lexgen_compiler::diagnostic::{Diagnostic, Fault};
use lexgen_compiler::suggest;
use lexgen_compiler::text::{Phrase, Text};

/// The result of reading one option.
pub(super) type Parsed<T = ()> = Result<T, Refusal>;

/// Why an option was not read. It is a type of its own so that `?` can convert syn's errors.
pub(super) struct Refusal(pub(super) Box<Diagnostic>);

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self(Box::new(error))
    }
}

impl From<syn::Error> for Refusal {
    fn from(error: syn::Error) -> Self {
        Diagnostic::error(error.span(), error.to_string()).into()
    }
}

/// The tokens between a pair of parentheses.
pub(super) struct List {
    tokens: TokenStream,
    pub(super) span: Span,
}

impl List {
    /// The list of an attribute that must look like `example`.
    pub(super) fn of(attribute: &Attribute, example: Text) -> Parsed<Self> {
        match &attribute.meta {
            Meta::List(list) => Ok(Self {
                tokens: list.tokens.clone(),
                span: list.delimiter.span().join(),
            }),
            _ => {
                let span = attribute.bracket_token.span.join();
                let error = Diagnostic::error(span, Text::from("expected ") + example);
                Err(error.of(Fault::NotAList).into())
            }
        }
    }

    /// The list after the option `name`, which must look like `example`.
    pub(super) fn after(name: &Ident, input: ParseStream, example: &str) -> Parsed<Self> {
        match input.parse() {
            Ok(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                Ok(Self {
                    tokens: group.stream(),
                    span: group.span(),
                })
            }
            _ => Err(expected(name.span(), example)),
        }
    }

    /// Calls `option` with the position and the tokens of each option. Says if all were good.
    pub(super) fn for_each(
        self,
        diagnostics: &mut Vec<Diagnostic>,
        mut option: impl FnMut(usize, ParseStream, &mut Vec<Diagnostic>) -> Parsed,
    ) -> bool {
        self.for_each_dyn(diagnostics, &mut option)
    }

    /// The body of `for_each`, so that it and syn's parser are compiled only once.
    fn for_each_dyn(
        self,
        diagnostics: &mut Vec<Diagnostic>,
        option: &mut dyn FnMut(usize, ParseStream, &mut Vec<Diagnostic>) -> Parsed,
    ) -> bool {
        let known = diagnostics.len();
        let options = |input: ParseStream| {
            let mut position = 0;
            while !input.is_empty() {
                let attempt = input.fork();
                match option(position, &attempt, diagnostics).and_then(|()| comma(&attempt)) {
                    Ok(()) => input.advance_to(&attempt),
                    Err(error) => {
                        diagnostics.push(*error.0);
                        skip_option(input)?;
                    }
                }
                position += 1;
            }
            Ok(())
        };
        if let Err(error) = options.parse2(self.tokens) {
            diagnostics.push(*Refusal::from(error).0);
        }
        diagnostics.len() == known
    }
}

fn comma(input: ParseStream) -> Parsed {
    if input.is_empty() || input.parse::<Option<Token![,]>>()?.is_some() {
        return Ok(());
    }
    Err(input.error("expected `,` before this").into())
}

/// Skips to the next option, past commas that stand between `<` and `>` or between closure bars.
fn skip_option(input: ParseStream) -> syn::Result<()> {
    let (mut angles, mut in_bars) = (0_usize, false);
    while !input.is_empty() {
        if let TokenTree::Punct(punct) = input.parse()? {
            match punct.as_char() {
                ',' if angles == 0 && !in_bars => break,
                '<' => angles += 1,
                '>' => angles = angles.saturating_sub(1),
                '|' => in_bars = !in_bars,
                _ => {}
            }
        }
    }
    Ok(())
}

/// The name of an option, which may be a keyword.
pub(super) fn name(input: ParseStream, example: &str) -> Parsed<Ident> {
    let span = input.span();
    Ident::parse_any(input).map_err(|_| {
        let message = format!("expected an option, such as `{example}`");
        Refusal::from(Diagnostic::error(span, message))
    })
}

/// The `= value` after the option `name`, which must look like `example`.
pub(super) fn value<T: Parse>(name: &Ident, input: ParseStream, example: &str) -> Parsed<T> {
    let span = before_value(name, input, example)?;
    match T::parse(input) {
        Ok(value) => Ok(value),
        Err(_) => Err(expected(span, example)),
    }
}

/// Passes the `=` after `name`, and gives the span of what follows.
fn before_value(name: &Ident, input: ParseStream, example: &str) -> Parsed<Span> {
    if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
        return Err(expected(name.span(), example));
    }
    Ok(input.span())
}

/// The `= N` after the option `name`.
pub(super) fn number(name: &Ident, input: ParseStream, example: &str) -> Parsed<usize> {
    let literal: syn::LitInt = value(name, input, example)?;
    literal.base10_parse().map_err(|_| {
        let message = format!("`{name}` must be between 0 and {}", usize::MAX);
        Refusal::from(Diagnostic::error(literal.span(), message))
    })
}

/// Stores the value of an option that may be given only once.
pub(super) fn set_once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> Parsed {
    if slot.is_some() {
        return Err(given_twice(name));
    }
    *slot = Some(value);
    Ok(())
}

/// Kept out of `set_once`, which is compiled once for each type.
fn given_twice(name: &Ident) -> Refusal {
    let message = format!("`{name}` is given twice");
    refuse(name.span(), &message, "remove one of them")
}

/// An error with a help.
pub(super) fn refuse(span: Span, message: &str, help: impl Into<Text>) -> Refusal {
    Refusal::from(Diagnostic::error(span, message).with_help(help))
}

pub(super) fn expected(span: Span, example: &str) -> Refusal {
    Refusal::from(Diagnostic::error(span, format!("expected `{example}`")))
}

/// The error for a `name` that is none of the `known` names of a `kind` of thing.
pub(super) fn unknown(kind: &str, name: &Ident, known: &[&str]) -> Refusal {
    let error = Diagnostic::error(name.span(), format!("unknown {kind} `{name}`"));
    Refusal::from(error.with_help(suggest::alternatives(&name.to_string(), known)))
}

/// The error for a variant's option that stands on the enum or in a rule.
pub(super) fn misplaced_mark(name: &Ident) -> Refusal {
    let message = format!("`{name}` is an option of a variant");
    let value = if name == "label" { " = \"...\"" } else { "" };
    let help = "put " + Phrase::Attribute(format!("{name}{value}")) + " on the variant";
    refuse(name.span(), &message, help)
}
