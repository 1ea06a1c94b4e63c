//! The options that are about modes: `mode = ...` on a rule, and `mode(...)` on the enum.

use automata_core::CollectVec;
use lexgen_compiler::definitions::ModeDeclaration;
use lexgen_compiler::diagnostic::{Diagnostic, Name};
use syn::parse::{Parse, ParseStream};

use syn::{Ident, Token, token};

use super::list::{self, List, Parsed, set_once};
use crate::syntax::names::name_of;

/// The `= Name` or `= [A, B]` after `option`.
pub(super) fn names(option: &Ident, input: ParseStream) -> Parsed<Vec<Name>> {
    let Names(modes) = list::value(option, input, "mode = Name` or `mode = [A, B]")?;
    Ok(modes.iter().map_vec(name_of))
}

/// The `(Name, options...)` after `option`.
pub(super) fn declaration(
    option: &Ident,
    input: ParseStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Option<ModeDeclaration>> {
    let example = "mode(Name, inherits = Other)";
    let (mut name, mut inherits, mut may_end) = (None, None, None);
    let list = List::after(option, input, example)?;
    let is_good = list.for_each(diagnostics, |position, input, _| {
        if position == 0 {
            let expected = list::expected(input.span(), example);
            let word = input.parse().ok().filter(|_| !input.peek(Token![=]));
            name = Some(name_of(&word.ok_or(expected)?));
            return Ok(());
        }
        let option = &list::name(input, "inherits = Other")?;
        match option.to_string().as_str() {
            "inherits" => {
                let parent = list::value(option, input, "inherits = Other")?;
                set_once(&mut inherits, option, name_of(&parent))
            }
            "may_end" => set_once(&mut may_end, option, ()),
            _ => Err(list::unknown("option", option, &["inherits", "may_end"])),
        }
    });
    if is_good && name.is_none() {
        return Err(list::expected(option.span(), example));
    }
    Ok(name.map(|name| ModeDeclaration {
        name,
        inherits,
        may_end: may_end.is_some(),
    }))
}

/// The `= unlimited` of `mode_depth`, if that is what follows.
pub(super) fn unlimited(input: ParseStream) -> Parsed<bool> {
    let ahead = input.fork();
    let word = (ahead.parse::<Token![=]>()).and_then(|_| ahead.parse::<Ident>());
    let is_unlimited = word.is_ok_and(|word| word == "unlimited");
    if is_unlimited {
        input.parse::<Token![=]>()?;
        input.parse::<Ident>()?;
    }
    Ok(is_unlimited)
}

/// `Name` or `[A, B]`.
pub(super) struct Names(pub(super) Vec<Ident>);

impl Parse for Names {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if !input.peek(token::Bracket) {
            return Ok(Self(vec![input.parse()?]));
        }
        let inside;
        syn::bracketed!(inside in input);
        let mut modes = Vec::new();
        while !inside.is_empty() {
            modes.push(inside.parse()?);
            if !inside.is_empty() {
                inside.parse::<Token![,]>()?;
            }
        }
        if modes.is_empty() {
            return Err(inside.error("no name"));
        }
        Ok(Self(modes))
    }
}
