//! Rewords the compiler's diagnostics, which speak of attributes, for people who call methods.
//!
//! "give one of them `priority = 3`" becomes "give one of them `.priority(3)`". Other text between
//! backticks, such as a name or a regex, stays as it is.

/// What the compiler says of enums, and what is said here in its place.
const PHRASES: &[(&str, &str)] = &[
    (" to the enum's options", ""),
    (" on the enum, with", " with"),
    (" off the variant", " off its rules"),
    ("there is no variant ", "no rule has the name "),
    ("no rule or callback ", "no rule "),
    (", with the option ", " with "),
    (
        "several enums, and change between them with `morph`",
        "several lexers",
    ),
    (
        "write `\"a\", followed_by = \"b\"`",
        "write `a`, with `.followed_by(\"b\")`",
    ),
    (
        "write `\"a\", not_followed_by = \"b\"`",
        "write `a`, with `.not_followed_by(\"b\")`",
    ),
    ("two `#[eof]`s", "two `eof` rules"),
    (
        "one variant can be `#[eof(mode = any)]`",
        "one `eof` rule can be for any mode",
    ),
    ("`#[eof]`", "`Rule::eof`"),
    ("`#[token(...)]`", "`Rule::token`"),
    ("`#[regex(...)]`", "`Rule::regex`"),
];

/// A message holds examples of the input but no options, so only its phrases change.
pub(crate) fn of_message(message: &str) -> String {
    let replace = |text: String, &(old, new): &(&str, &str)| text.replace(old, new);
    PHRASES.iter().fold(message.to_owned(), replace)
}

/// A note or a help.
pub(crate) fn of_advice(advice: &str) -> String {
    let advice = of_message(advice);
    let piece = |(index, piece): (usize, &str)| {
        let is_code = index % 2 == 1;
        (is_code.then(|| calls(piece)).flatten()).unwrap_or_else(|| piece.to_owned())
    };
    Vec::from_iter(advice.split('`').enumerate().map(piece)).join("`")
}

/// The method calls for an attribute, or for a list of options.
fn calls(code: &str) -> Option<String> {
    let inside = |opening: &str| code.strip_prefix(opening)?.strip_suffix(")]");
    if let Some(text) = inside("#[token(") {
        return Some(format!("Rule::token(name, {text})"));
    }
    let options = inside("#[lexgen(").unwrap_or(code);
    if let Some(declaration) = options.strip_prefix("mode(") {
        let mut parts = declaration.strip_suffix(')')?.split(", ");
        let name = parts.next()?;
        let calls: String = parts.map(call).collect::<Option<_>>()?;
        return Some(format!(".mode(Mode::new({name:?}){calls})"));
    }
    if options.ends_with(']') {
        return call(options);
    }
    options.split(", ").map(call).collect()
}

fn call(option: &str) -> Option<String> {
    for list in ["allow", "warn"] {
        if let Some(rest) = option.strip_prefix(list) {
            let name = rest.strip_prefix('(')?.strip_suffix(')')?;
            return Some(format!(".{list}({name:?})"));
        }
    }
    if let Some(definition) = option.strip_prefix("subpattern ") {
        let (name, regex) = definition.split_once(" = ")?;
        return Some(format!(".subpattern({name:?}, {regex})"));
    }
    Some(match option.split_once(" = ") {
        Some(("priority", "order")) => ".priority(Priority::Order)".to_owned(),
        Some(("mode", list)) if list.starts_with('[') => {
            let modes = list.trim_matches(['[', ']']).split(',').map(str::trim);
            modes.map(|mode| format!(".mode({mode:?})")).collect()
        }
        Some((name @ ("mode" | "push" | "switch" | "inherits"), mode)) => {
            format!(".{name}({mode:?})")
        }
        Some((
            name @ ("priority" | "utf8" | "state_limit" | "work_limit" | "mode_depth" | "except"
            | "followed_by" | "not_followed_by" | "trailing" | "until"),
            value,
        )) => format!(".{name}({value})"),
        None if matches!(option, "pop" | "join" | "may_end") => format!(".{option}()"),
        None if option == "ignore(case)" => ".ignore_case()".to_owned(),
        _ => return None,
    })
}
