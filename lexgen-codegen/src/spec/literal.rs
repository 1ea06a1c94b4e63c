//! Reads the string and byte-string literals that hold patterns.

use lexgen_compiler::pattern::Literal;
use syn::parse::{Parse, ParseStream};
use syn::{Lit, Macro, Path, Token};

/// A `"..."` or `b"..."`, raw or not, or a string made by `concat!` and `stringify!`.
pub(super) struct RustLiteral(pub(super) Literal);

impl Parse for RustLiteral {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let span = input.span();
        if starts_macro(input) {
            return Ok(Self(Literal {
                value: expand(input)?.into_bytes(),
                is_bytes: false,
                origin: span.into(),
                source: None,
            }));
        }
        let (value, is_bytes, token) = match input.parse() {
            Ok(Lit::Str(text)) => (text.value().into_bytes(), false, text.token()),
            Ok(Lit::ByteStr(bytes)) => (bytes.value(), true, bytes.token()),
            Ok(Lit::Char(character)) => {
                let string = character.value().to_string();
                let message = format!("expected a string literal; write {string:?}");
                return Err(syn::Error::new(span, message));
            }
            _ => {
                let message = "expected a string or byte string literal";
                return Err(syn::Error::new(span, message));
            }
        };
        Ok(Self(Literal {
            value,
            is_bytes,
            origin: token.span().into(),
            source: Some(token.to_string()),
        }))
    }
}

/// Whether a pattern comes next.
pub(super) fn starts_pattern(input: ParseStream) -> bool {
    input.peek(Lit) || starts_macro(input)
}

fn starts_macro(input: ParseStream) -> bool {
    let ahead = input.fork();
    Path::parse_mod_style(&ahead).is_ok() && ahead.peek(Token![!])
}

/// The text that a macro call stands for. rustc does not expand macros inside a derive's attributes.
fn expand(input: ParseStream) -> syn::Result<String> {
    let call: Macro = input.parse()?;
    match call.path.segments.last().map(|it| &it.ident) {
        Some(name) if name == "stringify" => Ok(call.tokens.to_string()),
        Some(name) if name == "concat" => call.parse_body_with(|input: ParseStream| {
            let mut text = String::new();
            while !input.is_empty() {
                text += &piece(input)?;
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(text)
        }),
        _ => {
            let message = "only `concat!` and `stringify!` can make a pattern; write its text here";
            Err(syn::Error::new_spanned(call.path, message))
        }
    }
}

/// One argument of `concat!`.
fn piece(input: ParseStream) -> syn::Result<String> {
    if starts_macro(input) {
        return expand(input);
    }
    let span = input.span();
    Ok(match input.parse() {
        Ok(Lit::Str(text)) => text.value(),
        Ok(Lit::Char(character)) => character.value().to_string(),
        Ok(Lit::Int(number)) => number.base10_digits().to_owned(),
        Ok(Lit::Float(number)) => number.base10_digits().to_owned(),
        Ok(Lit::Bool(truth)) => truth.value.to_string(),
        _ => {
            let message =
                "`concat!` takes literals, `concat!` and `stringify!`, and no byte strings";
            return Err(syn::Error::new(span, message));
        }
    })
}

#[cfg(test)]
mod tests {
    use super::RustLiteral;

    #[test]
    fn places_count_the_source_not_the_value() {
        for source in [
            r#""a!""#,
            r##"r#"é\d!"#"##,
            r#""\\d\n\u{1F_600}\x41é!""#,
            "\"a\\\n    !\"",
            r#"b"\xFF\x41!""#,
        ] {
            let RustLiteral(literal) = syn::parse_str(source).unwrap();
            let mark = literal.text().find('!').unwrap();
            let within = literal.place(mark..mark + 1).within.unwrap();
            assert_eq!(&source[within], "!", "{source}");
        }
    }
}
