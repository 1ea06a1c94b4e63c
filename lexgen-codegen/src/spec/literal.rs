//! Reads the string and byte-string literals that hold patterns.

use lexgen_compiler::pattern::Literal;
use syn::Lit;
use syn::parse::{Parse, ParseStream};

/// A `"..."` or `b"..."`, raw or not.
pub(super) struct RustLiteral(pub(super) Literal);

impl Parse for RustLiteral {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let span = input.span();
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
