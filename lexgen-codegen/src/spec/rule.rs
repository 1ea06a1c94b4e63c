//! Parses one `token`, `regex`, `skip` or `invalid`, with its options.

use automata_core::CollectVec;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Ident, LitBool, Token, token};

use super::allow;
use super::callback::{Callback, Form};
use super::list::{self, List, Parsed, set_once};
use super::literal::RustLiteral;
use super::modes::{self, Names};
use crate::syntax::names::name_of;
use lexgen_compiler::definitions::{Change, Definition, WrittenAfter, WrittenExtension};
use lexgen_compiler::diagnostic::{Diagnostic, Lint};
use lexgen_compiler::pattern::Case;

/// A rule's options, for messages. A new one goes last; see [`FIRST_OPTIONS`].
pub(super) const OPTIONS: [&str; 19] = [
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
    "after",
    "not_after",
    "until",
    "take",
    "join",
    "trailing",
];

/// How many of those the first release had. A call such as `make(2)` has always been a callback, and
/// must not be taken for a misspelling of a later option.
const FIRST_OPTIONS: usize = 13;

pub(super) const INVALID: &str = "invalid(\"regex\", \"message\")";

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
    pub(super) take: Option<Callback>,
    /// The place of `until`, `take` or `join`, and a text that only equal extensions share.
    pub(super) extension: Option<(Ident, String)>,
    pub(super) closer_has_groups: bool,
    /// `join` stands in the callback's place, and is one if the user has such a function.
    pub(super) join_may_be_callback: bool,
    /// Of an `invalid`, which does the same as another only if it says the same.
    pub(super) message: Option<String>,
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
            } else if is_bare_join(input) {
                rule.code.join_may_be_callback = position == 1;
                rule.parse_option(input, diagnostics)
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
        rule.code.join_may_be_callback &= rule.code.callback.is_none();
        rule.definition.is_broken = !is_good;
        rule
    }

    /// Reads `("pattern", "message", options...)`.
    pub(super) fn parse_invalid(list: List, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (span, known) = (list.span, diagnostics.len());
        let mut rule = Self::default();
        let is_good = list.for_each(diagnostics, |position, input, diagnostics| {
            match position {
                0 => rule.definition.literal = Some(input.parse::<RustLiteral>()?.0),
                1 => {
                    let expected = list::expected(input.span(), INVALID);
                    let RustLiteral(message) = input.parse().map_err(|_| expected)?;
                    rule.code.message = Some(message.text());
                }
                _ => rule.parse_option(input, diagnostics)?,
            }
            Ok(())
        });
        if is_good && rule.code.message.is_none() {
            diagnostics.push(*list::expected(span, INVALID).0);
        }
        if let Some(callback) = rule.code.callback.take() {
            let message = "an `invalid` rule cannot have a callback";
            let help = "`error(Type, callback)` on the enum sees each error, as `lex.error()`";
            diagnostics.push(Diagnostic::error(callback.span(), message).with_help(help));
        }
        rule.definition.message = Some(rule.code.message.clone().unwrap_or_default());
        rule.definition.is_broken = diagnostics.len() > known;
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
            "ignore" => parse_ignore(&mut self.definition.case, name, input, diagnostics),
            "followed_by" => set_once(&mut self.definition.followed_by, name, pattern()?),
            "not_followed_by" => set_once(&mut self.definition.not_followed_by, name, pattern()?),
            "except" => set_once(&mut self.definition.except, name, pattern()?),
            "after" | "not_after" => self.parse_after(name, input),
            "until" | "take" | "join" => self.parse_extension(name, input),
            "trailing" => set_once(&mut self.definition.trailing, name, pattern()?),
            "mode" => set_once(&mut self.definition.modes, name, modes::names(name, input)?),
            "push" => self.set_change(name, Change::Push(mode()?)),
            "switch" => self.set_change(name, Change::Switch(mode()?)),
            "pop" if input.is_empty() || input.peek(Token![,]) => {
                self.set_change(name, Change::Pop(name_of(name)))
            }
            "pop" => {
                let help = "it returns to the mode that was active before the last `push`";
                Err(list::refuse(name.span(), "`pop` takes no value", help))
            }
            "allow" => {
                let lints = Lint::ALL.filter_vec(|&lint| lint != Lint::UnusedSubpattern);
                allow::parse(
                    &mut self.definition.allowed,
                    name,
                    input,
                    &lints,
                    diagnostics,
                )
            }
            "trivia" | "label" => Err(list::misplaced_mark(name)),
            "allow_greedy" if !input.peek(Token![=]) => Ok(()),
            "allow_greedy" => list::value::<LitBool>(name, input, "allow_greedy = true").map(drop),
            _ => Err(list::unknown("option", name, &OPTIONS)),
        }
    }

    fn parse_after(&mut self, name: &Ident, input: ParseStream) -> Parsed {
        let Names(variants) = list::value(name, input, &format!("{name} = [Variant, Other]"))?;
        let after = WrittenAfter {
            variants: variants.iter().map_vec(name_of),
            is_negated: name == "not_after",
        };
        if (self.definition.after.as_ref()).is_some_and(|it| it.is_negated != after.is_negated) {
            let message = "a rule can have only one of `after` and `not_after`";
            let help = "`after` alone rules out every variant that it does not list";
            return Err(list::refuse(name.span(), message, help));
        }
        set_once(&mut self.definition.after, name, after)
    }

    fn parse_extension(&mut self, name: &Ident, input: ParseStream) -> Parsed {
        let (extension, key) = if name == "until" {
            let RustLiteral(closer) = list::value(name, input, "until = \"text\"")?;
            self.code.closer_has_groups = closer.text().replace("$$", "").contains("${");
            let key = format!("until {:?}", closer.value);
            (WrittenExtension::Until(closer), key)
        } else if name == "take" {
            let function = self.code.take.insert(callback_value(name, input)?);
            let key = format!("take {}", function.to_token_stream());
            (WrittenExtension::Take, key)
        } else if input.is_empty() || input.peek(Token![,]) {
            (WrittenExtension::Join, name.to_string())
        } else {
            let help = "it makes one token of adjacent matches of this rule";
            return Err(list::refuse(name.span(), "`join` takes no value", help));
        };
        if let Some((first, _)) = &self.code.extension
            && first != name
        {
            let message = "a rule can have only one of `until`, `take` and `join`";
            let help = format!("remove this or `{first}`: each says where the token ends");
            return Err(list::refuse(name.span(), message, help));
        }
        self.definition.extension = Some(extension);
        set_once(&mut self.code.extension, name, (name.clone(), key))
    }

    fn set_change(&mut self, name: &Ident, change: Change) -> Parsed {
        if self.definition.change.is_some() {
            let message = "a rule can have only one of `push`, `pop` and `switch`";
            let help = "a callback can change the modes further, with `lex.push_mode(...)`";
            return Err(list::refuse(name.span(), message, help));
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
    let first_options = &OPTIONS[..FIRST_OPTIONS];
    let is_alone = ahead.is_empty() || ahead.peek(Token![,]);
    ahead.peek(Token![=])
        || (ahead.peek(token::Paren)
            && lexgen_compiler::suggest::nearest(&name.to_string(), first_options).is_some())
        || ahead.peek(syn::Lit)
        || (is_alone && (name == "pop" || name == "allow_greedy"))
}

fn is_bare_join(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.parse::<Ident>().is_ok_and(|name| name == "join")
        && (ahead.is_empty() || ahead.peek(Token![,]))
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
    if let Form::Path(Some(name)) = &callback.form
        && lexgen_compiler::suggest::nearest(&name.to_string(), &OPTIONS)
            .is_some_and(|near| name != near)
    {
        return Err(list::unknown("option", name, &OPTIONS));
    }
    let help = "a callback comes second in the list, or is written `callback = ...`";
    Err(list::refuse(span, "expected a named option here", help))
}

/// The `= callback` after the option `name`.
pub(super) fn callback_value(name: &Ident, input: ParseStream) -> Parsed<Callback> {
    if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
        return Err(list::expected(name.span(), &format!("{name} = function")));
    }
    Callback::parse(input)
}

/// The `(case)` after `ignore`.
pub(super) fn parse_ignore(
    case: &mut Case,
    ignore: &Ident,
    input: ParseStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed {
    let list = List::after(ignore, input, "ignore(case)")?;
    let is_good = list.for_each(diagnostics, |_, input, _| {
        let flag = list::name(input, "case")?;
        *case = match flag.to_string().as_str() {
            "case" => Case::Unicode,
            // The translation from logos writes this flag; `derive(Lex)` does not offer it.
            "__ascii_case" => Case::Ascii,
            _ => return Err(list::unknown("flag", &flag, &["case"])),
        };
        Ok(())
    });
    if is_good && *case == Case::Sensitive {
        return Err(list::expected(ignore.span(), "ignore(case)"));
    }
    Ok(())
}
