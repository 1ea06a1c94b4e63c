//! The options on the enum, `#[lexgen(...)]`.

use automata_core::PushAll;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Lifetime, LitBool, LitStr, Path, Token, Type, token};

use super::allow;
use super::callback::Callback;
use super::list::{self, List, Parsed, Refusal, set_once};
use super::literal::{RustLiteral, starts_pattern};
use super::modes;
use super::rule::{self, WrittenRule};
use crate::syntax::names::name_of;
use lexgen_compiler::definitions::Settings;
use lexgen_compiler::diagnostic::{Diagnostic, Lint};
use lexgen_compiler::rules::Backend;
use lexgen_compiler::rules::{Encoding, UNLIMITED_DEPTH};
use lexgen_compiler::text::Phrase;
use syn::ext::IdentExt;

pub(super) const OPTIONS: [&str; 18] = [
    "skip",
    "invalid",
    "subpattern",
    "error",
    "extras",
    "kind",
    "utf8",
    "type",
    "lifetime",
    "crate",
    "backend",
    "state_limit",
    "mode",
    "mode_depth",
    "priority",
    "ignore",
    "allow",
    "warn",
];

/// The mode stack lies inside the lexer, and so usually on the thread's stack.
const MAX_MODE_DEPTH: usize = 4096;

#[derive(Default)]
pub(crate) struct Options {
    /// The `skip` and `invalid` rules.
    pub(super) skips: Vec<WrittenRule>,
    pub(crate) settings: Settings,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Callback>,
    pub(super) extras: Option<Type>,
    pub(super) kind: Option<KindEnum>,
    pub(crate) types: Vec<(Ident, Type)>,
    pub(crate) lifetime: Option<SourceLifetime>,
    pub(crate) crate_path: Option<Path>,
    pub(super) backend: Option<Backend>,
    /// Whether none of them was refused.
    pub(super) is_fully_read: bool,
}

/// The value of `kind = ...`.
#[derive(Clone)]
pub(crate) enum KindEnum {
    /// A new enum of this name.
    Named(Ident),
    /// `Self`: the enum has no fields, and is its own kind.
    Own(Span),
}

impl Parse for KindEnum {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        match input.parse::<Option<Token![Self]>>()? {
            Some(own) => Ok(Self::Own(own.span)),
            None => input.parse().map(Self::Named),
        }
    }
}

/// The value of `lifetime = ...`.
pub(crate) enum SourceLifetime {
    Named(Lifetime),
    /// `none`: the tokens do not borrow from the source.
    Fresh,
}

impl Parse for SourceLifetime {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(Lifetime) {
            Ok(Self::Named(input.parse()?))
        } else if input.parse::<Ident>()? == "none" {
            Ok(Self::Fresh)
        } else {
            Err(input.error("expected a lifetime or `none`"))
        }
    }
}

impl Options {
    pub(crate) fn parse(attributes: &[Attribute], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (mut options, known) = (Self::default(), diagnostics.len());
        for attribute in attributes.iter().filter(|it| it.path().is_ident("lexgen")) {
            match List::of(attribute, Phrase::Attribute("option, ...".into()).into()) {
                Ok(list) => drop(list.for_each(diagnostics, |_, input, diagnostics| {
                    options.parse_option(input, diagnostics)
                })),
                Err(error) => diagnostics.push(*error.0),
            }
        }
        options.is_fully_read = diagnostics.len() == known;
        options
    }

    fn parse_option(&mut self, input: ParseStream, diagnostics: &mut Vec<Diagnostic>) -> Parsed {
        let name = &list::name(input, "skip \" \"")?;
        match name.to_string().as_str() {
            "skip" => self.parse_skip(name, input, diagnostics),
            "invalid" => {
                let list = List::after(name, input, rule::INVALID)?;
                self.skips
                    .push(WrittenRule::parse_invalid(list, diagnostics));
                Ok(())
            }
            "subpattern" => self.parse_subpattern(name, input),
            "error" => self.parse_error(name, input, diagnostics),
            "extras" => {
                let extras = list::value(name, input, "extras = Type")?;
                set_once(&mut self.extras, name, extras)
            }
            "kind" => {
                let kind = list::value(name, input, "kind = Name` or `kind = Self")?;
                set_once(&mut self.kind, name, kind)
            }
            "trivia" | "label" => Err(list::misplaced_mark(name)),
            "utf8" => {
                let utf8: LitBool = list::value(name, input, "utf8 = false")?;
                let encoding = if utf8.value {
                    Encoding::Utf8
                } else {
                    Encoding::Bytes
                };
                set_once(&mut self.settings.encoding, name, encoding)
            }
            "type" => {
                let example = "type T = Type";
                let parameter = input
                    .parse()
                    .map_err(|_| list::expected(name.span(), example))?;
                let value = list::value(&parameter, input, example)?;
                self.types.push((parameter, value));
                Ok(())
            }
            "lifetime" => {
                let lifetime = list::value(name, input, "lifetime = 'a` or `lifetime = none")?;
                set_once(&mut self.lifetime, name, lifetime)
            }
            "crate" => {
                let path = list::value(name, input, "crate = path::to::lexgen")?;
                set_once(&mut self.crate_path, name, path)
            }
            "backend" => set_once(&mut self.backend, name, backend(name, input)?),
            "state_limit" => {
                let limit = positive(name, input, "state_limit = 100_000", usize::MAX)?;
                set_once(&mut self.settings.state_limit, name, limit)
            }
            "mode_depth" if modes::unlimited(input)? => {
                set_once(&mut self.settings.mode_depth, name, UNLIMITED_DEPTH)
            }
            "mode_depth" => {
                let example = "mode_depth = 256` or `mode_depth = unlimited";
                let depth = positive(name, input, example, MAX_MODE_DEPTH)?;
                set_once(&mut self.settings.mode_depth, name, depth)
            }
            "warn" => allow::parse(
                &mut self.settings.warned,
                name,
                input,
                &Lint::ALL,
                diagnostics,
            ),
            "mode" if input.peek(token::Paren) => {
                let declaration = modes::declaration(name, input, diagnostics)?;
                self.settings.modes.push_all(declaration);
                Ok(())
            }
            "priority" if !input.peek2(syn::LitInt) => {
                let value: Ident = list::value(name, input, "priority = order")?;
                if value != "order" {
                    return Err(list::expected(value.span(), "priority = order"));
                }
                self.settings.is_ordered = true;
                Ok(())
            }
            "ignore" => rule::parse_ignore(&mut self.settings.case, name, input, diagnostics),
            "allow" => allow::parse(
                &mut self.settings.allowed,
                name,
                input,
                &Lint::ALL,
                diagnostics,
            ),
            word if rule::OPTIONS.contains(&word) => {
                let message = format!("`{name}` is an option of a rule, not of the enum");
                let help = format!("write it inside the rule, as in `skip(\"regex\", {name} ...)`");
                Err(list::refuse(name.span(), &message, help))
            }
            _ => Err(list::unknown("option", name, &OPTIONS)),
        }
    }

    fn parse_skip(
        &mut self,
        skip: &Ident,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed {
        self.skips.push(if starts_pattern(input) {
            let mut rule = WrittenRule::default();
            rule.definition.literal = Some(input.parse::<RustLiteral>()?.0);
            rule
        } else {
            let list = List::after(skip, input, "skip \"regex\"` or `skip(\"regex\", ...)")?;
            WrittenRule::parse(list, diagnostics)
        });
        Ok(())
    }

    fn parse_subpattern(&mut self, option: &Ident, input: ParseStream) -> Parsed {
        let example = "subpattern name = \"regex\"";
        let name =
            list::name(input, example).map_err(|_| list::expected(option.span(), example))?;
        let literal = list::value(&name, input, example).map(|RustLiteral(it)| it);
        self.settings
            .subpatterns
            .push((name_of(&name.unraw()), literal.as_ref().ok().cloned()));
        literal.map(drop)
    }

    fn parse_error(
        &mut self,
        name: &Ident,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed {
        let example = "error = Type` or `error(Type, callback)";
        if !input.peek(token::Paren) {
            return set_once(&mut self.error, name, list::value(name, input, example)?);
        }
        let mut is_empty = true;
        List::after(name, input, example)?.for_each(diagnostics, |position, input, _| {
            is_empty = false;
            if position == 0 {
                return set_once(&mut self.error, name, input.parse()?);
            }
            if !input.peek2(Token![=]) {
                return rule::positional_callback(position, input, &mut self.error_callback);
            }
            let option = list::name(input, "callback = function")?;
            if option != "callback" {
                return Err(list::unknown("option", &option, &["callback"]));
            }
            let callback = rule::callback_value(&option, input)?;
            set_once(&mut self.error_callback, &option, callback)
        });
        if is_empty {
            return Err(list::expected(name.span(), example));
        }
        Ok(())
    }
}

fn backend(name: &Ident, input: ParseStream) -> Parsed<Backend> {
    let example = "backend = \"vector\"`, `backend = \"match\"` or `backend = \"table\"";
    let literal: LitStr = list::value(name, input, example)?;
    match literal.value().as_str() {
        "match" => Ok(Backend::Match),
        "table" => Ok(Backend::Table),
        "vector" => Ok(Backend::Vector),
        _ => Err(list::expected(literal.span(), example)),
    }
}

fn positive(name: &Ident, input: ParseStream, example: &str, most: usize) -> Parsed<usize> {
    let message = match list::number(name, input, example)? {
        0 => format!("`{name}` must be at least 1"),
        number if number > most => format!("`{name}` can be at most {most}"),
        number => return Ok(number),
    };
    Err(Refusal::from(Diagnostic::error(name.span(), message)))
}
