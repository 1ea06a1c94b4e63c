//! One `token`, `regex` or `skip` as it was written.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitBool, Token, token};

use super::allow;
use super::callback::{Callback, Form};
use super::list::{self, List, Parsed, Refusal, set_once};
use super::literal::RustLiteral;
use crate::syntax::names::name_of;
use lexgen_compiler::definitions::{Change, Definition};
use lexgen_compiler::diagnostic::{Diagnostic, Lint};
use lexgen_compiler::pattern::Case;

pub(super) const OPTIONS: [&str; 13] = [
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "except",
    "mode",
    "push",
    "pop",
    "switch",
    "then",
    "allow",
    "allow_greedy",
];

/// What the compiler needs of a rule, and the Rust code that goes with it.
#[derive(Default)]
pub(crate) struct WrittenRule {
    pub(crate) definition: Definition,
    pub(crate) code: RuleCode,
}

#[derive(Default)]
pub(crate) struct RuleCode {
    /// The index of the variant, or `None` for a skip.
    pub(super) variant: Option<usize>,
    pub(crate) callback: Option<Callback>,
    pub(super) then: Option<Callback>,
}

impl WrittenRule {
    /// Reads `("pattern", callback, options...)`.
    pub(super) fn parse(list: List, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let span = list.span;
        let mut rule = Self::default();
        let is_good = list.for_each(diagnostics, |position, input, diagnostics| {
            if position == 0 {
                rule.definition.literal = Some(input.parse::<RustLiteral>()?.0);
                Ok(())
            } else if starts_option(input) {
                rule.parse_option(input, diagnostics)
            } else {
                positional_callback(position, input, &mut rule.code.callback)
            }
        });
        if is_good && rule.definition.literal.is_none() {
            let message = "expected a pattern, as a string literal";
            diagnostics.push(Diagnostic::error(span, message));
        }
        rule.definition.is_broken = !is_good;
        rule
    }

    fn parse_option(&mut self, input: ParseStream, diagnostics: &mut Vec<Diagnostic>) -> Parsed {
        let name = &list::name(input, "priority = 3")?;
        let pattern =
            || list::value(name, input, &format!("{name} = \"regex\"")).map(|RustLiteral(it)| it);
        let mode =
            || list::value(name, input, &format!("{name} = ModeName")).map(|it| name_of(&it));
        match name.to_string().as_str() {
            "callback" => set_once(&mut self.code.callback, name, callback_value(name, input)?),
            "then" => set_once(&mut self.code.then, name, callback_value(name, input)?),
            "priority" => {
                let priority = list::number(name, input, "priority = 3")?;
                set_once(&mut self.definition.priority, name, priority)
            }
            "ignore" => self.parse_ignore(name, input, diagnostics),
            "followed_by" => set_once(&mut self.definition.followed_by, name, pattern()?),
            "not_followed_by" => set_once(&mut self.definition.not_followed_by, name, pattern()?),
            "except" => set_once(&mut self.definition.except, name, pattern()?),
            "mode" => {
                let Modes(modes) = list::value(name, input, "mode = Name` or `mode = [A, B]")?;
                set_once(
                    &mut self.definition.modes,
                    name,
                    modes.iter().map(name_of).collect(),
                )
            }
            "push" => self.set_change(name, Change::Push(mode()?)),
            "switch" => self.set_change(name, Change::Switch(mode()?)),
            "pop" if input.is_empty() || input.peek(Token![,]) => {
                self.set_change(name, Change::Pop(name_of(name)))
            }
            "pop" => Err(Refusal::from(
                Diagnostic::error(name.span(), "`pop` takes no value")
                    .with_help("it returns to the mode that was active before the last `push`"),
            )),
            "allow" => {
                let mut lints = Lint::ALL.to_vec();
                lints.retain(|&lint| lint != Lint::UnusedSubpattern);
                allow::parse(
                    &mut self.definition.allowed,
                    name,
                    input,
                    &lints,
                    diagnostics,
                )
            }
            "trivia" | "label" => Err(super::kinds::misplaced_mark(name)),
            "allow_greedy" if !input.peek(Token![=]) => Ok(()),
            "allow_greedy" => list::value::<LitBool>(name, input, "allow_greedy = true").map(drop),
            _ => Err(list::unknown("option", name, &OPTIONS)),
        }
    }

    fn parse_ignore(
        &mut self,
        ignore: &Ident,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed {
        let list = List::after(ignore, input, "ignore(case)")?;
        let is_good = list.for_each(diagnostics, |_, input, _| {
            let flag = list::name(input, "case")?;
            self.definition.case = match flag.to_string().as_str() {
                "case" => Case::Unicode,
                // The translation from logos writes this flag; `derive(Lex)` does not offer it.
                "__ascii_case" => Case::Ascii,
                _ => return Err(list::unknown("flag", &flag, &["case"])),
            };
            Ok(())
        });
        if is_good && self.definition.case == Case::Sensitive {
            return Err(list::expected(ignore.span(), "ignore(case)"));
        }
        Ok(())
    }

    fn set_change(&mut self, name: &Ident, change: Change) -> Parsed {
        if self.definition.change.is_some() {
            let message = "a rule can have only one of `push`, `pop` and `switch`";
            let help = "a callback can change the modes further, with `lex.push_mode(...)`";
            return Err(Refusal::from(
                Diagnostic::error(name.span(), message).with_help(help),
            ));
        }
        self.definition.change = Some(change);
        Ok(())
    }
}

/// Tells `name = ...`, `name(...)` and the bare options from a callback.
pub(super) fn starts_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead) else {
        return false;
    };
    let is_alone = ahead.is_empty() || ahead.peek(Token![,]);
    ahead.peek(Token![=])
        || (ahead.peek(token::Paren)
            && lexgen_compiler::suggest::nearest(&name.to_string(), OPTIONS).is_some())
        || ahead.peek(syn::Lit)
        || (is_alone && (name == "pop" || name == "allow_greedy"))
}

/// Reads a callback without `callback =`, which may only stand second in its list.
pub(super) fn positional_callback(
    position: usize,
    input: ParseStream,
    slot: &mut Option<Callback>,
) -> Parsed {
    let span = input.span();
    let callback = Callback::parse(input)?;
    if position == 1 {
        *slot = Some(callback);
        return Ok(());
    }
    if let Form::Path(path) = &callback.form
        && let Some(name) = path.path.get_ident()
        && lexgen_compiler::suggest::nearest(&name.to_string(), OPTIONS)
            .is_some_and(|near| name != near)
    {
        return Err(list::unknown("option", name, &OPTIONS));
    }
    let error = Diagnostic::error(span, "expected a named option here");
    Err(Refusal::from(error.with_help(
        "a callback comes second in the list, or is written `callback = ...`",
    )))
}

/// The `= callback` after the option `name`.
pub(super) fn callback_value(name: &Ident, input: ParseStream) -> Parsed<Callback> {
    if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
        return Err(list::expected(name.span(), &format!("{name} = function")));
    }
    Callback::parse(input)
}

/// `Name` or `[A, B]`.
struct Modes(Vec<Ident>);

impl Parse for Modes {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if !input.peek(token::Bracket) {
            return Ok(Self(vec![input.parse()?]));
        }
        let inside;
        syn::bracketed!(inside in input);
        let modes = Punctuated::<Ident, Token![,]>::parse_terminated(&inside)?;
        if modes.is_empty() {
            return Err(inside.error("no mode"));
        }
        Ok(Self(modes.into_iter().collect()))
    }
}
