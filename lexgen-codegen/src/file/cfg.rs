//! Which `cfg` options are set, and whether a predicate over them holds.

use std::str::FromStr;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, LitBool, LitStr, Token, parenthesized, token};

/// One option, as in rustc's `--cfg`: `unix`, or `feature = "x"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CfgOption {
    name: String,
    value: Option<String>,
}

impl CfgOption {
    pub fn feature(name: &str) -> Self {
        Self::with_value("feature", name)
    }

    fn with_value(name: &str, value: &str) -> Self {
        Self {
            name: name.to_owned(),
            value: Some(value.to_owned()),
        }
    }
}

/// The quotes around a value may be left out, because shells remove them.
impl FromStr for CfgOption {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, value) = match text.split_once('=') {
            Some((name, value)) => (name.trim(), Some(value.trim())),
            None => (text.trim(), None),
        };
        let malformed = || format!("`{text}` is neither NAME nor NAME=\"VALUE\"");
        let is_in_name = |it: char| it.is_alphanumeric() || it == '_';
        if name.is_empty() || !name.chars().all(is_in_name) {
            return Err(malformed());
        }
        let unquote = |value: &str| {
            let quoted = value.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
            let value = quoted.unwrap_or(value);
            (!value.contains('"')).then(|| value.to_owned())
        };
        let value = value.map(|it| unquote(it).ok_or_else(malformed));
        Ok(Self {
            name: name.to_owned(),
            value: value.transpose()?,
        })
    }
}

/// The options that Cargo tells a build script of: the package's features, and the target's.
pub(super) fn options_from_cargo() -> Vec<CfgOption> {
    let mut options = Vec::new();
    for (variable, values) in std::env::vars_os() {
        let name = variable
            .to_str()
            .and_then(|it| it.strip_prefix("CARGO_CFG_"));
        let (Some(name), Some(values)) = (name.map(str::to_lowercase), values.to_str()) else {
            continue;
        };
        let with_value = |value| CfgOption::with_value(&name, value);
        options.extend(values.split(',').map(with_value));
        // Cargo shows `unix` and `target_env = ""` alike.
        if values.is_empty() {
            options.push(CfgOption { name, value: None });
        }
    }
    options
}

/// The options that a build script cannot know. Cargo leaves them out or ignores the profile, and it
/// compiles a crate, its tests and its documentation from one run of the script.
const UNKNOWN_FLAGS: [&str; 6] = [
    "clippy",
    "debug_assertions",
    "doc",
    "doctest",
    "proc_macro",
    "test",
];
const UNKNOWN_KEY: (&str, [&str; 2]) = ("panic", ["unwind", "abort"]);

/// `options` with each combination of values for those unknown options that `is_relevant` names.
pub(super) fn possible_builds(
    options: &[CfgOption],
    is_relevant: impl Fn(&str) -> bool,
) -> Vec<Vec<CfgOption>> {
    let mut builds = vec![options.to_vec()];
    let mut vary = |name: &str, choices: [Option<CfgOption>; 2]| {
        if !is_relevant(name) {
            return;
        }
        for build in std::mem::take(&mut builds) {
            for choice in &choices {
                let others = build.iter().filter(|it| it.name != name);
                builds.push(others.chain(choice).cloned().collect());
            }
        }
    };
    for flag in UNKNOWN_FLAGS {
        let name = flag.to_owned();
        vary(flag, [None, Some(CfgOption { name, value: None })]);
    }
    let (key, values) = UNKNOWN_KEY;
    vary(key, values.map(|it| Some(CfgOption::with_value(key, it))));
    builds
}

/// Whether `predicate` holds when exactly these options are set.
pub(super) fn holds(predicate: &TokenStream, options: &[CfgOption]) -> syn::Result<bool> {
    let parser = |input: ParseStream| match operands(input, options)?[..] {
        [value] => Ok(value),
        _ => Err(syn::Error::new_spanned(predicate, "expected one predicate")),
    };
    parser.parse2(predicate.clone())
}

fn operands(input: ParseStream, options: &[CfgOption]) -> syn::Result<Vec<bool>> {
    let mut values = Vec::new();
    while !input.is_empty() {
        values.push(evaluate(input, options)?);
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(values)
}

fn evaluate(input: ParseStream, options: &[CfgOption]) -> syn::Result<bool> {
    if let Some(constant) = input.parse::<Option<LitBool>>()? {
        return Ok(constant.value);
    }
    let word = input.call(Ident::parse_any)?;
    let name = word.unraw().to_string();
    if input.peek(token::Paren) {
        let inside;
        parenthesized!(inside in input);
        return match (name.as_str(), &operands(&inside, options)?[..]) {
            ("all", values) => Ok(!values.contains(&false)),
            ("any", values) => Ok(values.contains(&true)),
            ("not", &[value]) => Ok(!value),
            _ => Err(syn::Error::new(
                word.span(),
                "expected `all`, `any`, or `not` with one operand",
            )),
        };
    }
    let value = match input.parse::<Option<Token![=]>>()? {
        Some(_) => Some(input.parse::<LitStr>()?.value()),
        None => None,
    };
    Ok(options.contains(&CfgOption { name, value }))
}
