//! The files that `lexgen generate` wrote for `specs`, with each back end, and the same specs
//! through the derive. All give the tokens in `expected`.

use super::inputs;
use super::transcript::{self, Describe, check, line};

/// Tests `Token` of the spec `$name` with each way of feeding it.
macro_rules! feeds {
    ($name:ident, $source:ident) => {
        #[test]
        fn iterator() {
            check(stringify!($name), inputs::$name(), |input| {
                Token::lexer(transcript::$source(input)).spanned().map(line).collect()
            });
        }

        #[test]
        fn tokenize() {
            check(stringify!($name), inputs::$name(), |input| {
                Token::tokenize(transcript::$source(input)).into_iter().map(line).collect()
            });
        }

        #[test]
        fn stream() {
            check(stringify!($name), inputs::$name(), |input| {
                let (mut stream, mut lines) = (Token::stream(), String::new());
                for chunk in input.chunks(if input.len() > 50_000 { 40_001 } else { 1 + input.len() / 300 }) {
                    lines.extend(stream.feed(chunk).map(|item| line(item.unwrap())));
                }
                lines.extend(stream.finish().map(|item| line(item.unwrap())));
                lines
            });
        }
    };
}

macro_rules! several_enums {
    () => {
        impl Describe for Mistake {
            fn describe(&self) -> String {
                format!("{self:?}")
            }
        }

        #[test]
        fn iterator() {
            check("others", inputs::others(), |input| {
                let text = transcript::text(input);
                let generic = Generic::<&str, u8>::lexer(text).spanned().map(line);
                let counted = Counted::lexer(text).spanned().map(line);
                generic.chain(counted).chain(Ported::lexer(text).spanned().map(line)).collect()
            });
        }

        #[test]
        fn tokenize() {
            check("others", inputs::others(), |input| {
                let text = transcript::text(input);
                let generic = Generic::<&str, u8>::tokenize(text).into_iter().map(line);
                let counted = Counted::tokenize(text).into_iter().map(line);
                generic.chain(counted).chain(Ported::tokenize(text).into_iter().map(line)).collect()
            });
        }
    };
}

#[path = "../generated/language_default.rs"]
mod language_default;
#[path = "../generated/language_match.rs"]
mod language_match;
#[path = "../generated/language_table.rs"]
mod language_table;
#[path = "../specs/language.rs"]
mod language_derive;
#[path = "../generated/modes_default.rs"]
mod modes_default;
#[path = "../generated/modes_match.rs"]
mod modes_match;
#[path = "../generated/modes_table.rs"]
mod modes_table;
#[path = "../specs/modes.rs"]
mod modes_derive;
#[path = "../generated/bytes_default.rs"]
mod bytes_default;
#[path = "../generated/bytes_match.rs"]
mod bytes_match;
#[path = "../generated/bytes_table.rs"]
mod bytes_table;
#[path = "../specs/bytes.rs"]
mod bytes_derive;
#[path = "../generated/query_default.rs"]
mod query_default;
#[path = "../generated/query_match.rs"]
mod query_match;
#[path = "../generated/query_table.rs"]
mod query_table;
#[path = "../specs/query.rs"]
mod query_derive;
#[path = "../generated/others_default.rs"]
mod others_default;
#[path = "../generated/others_match.rs"]
mod others_match;
#[path = "../generated/others_table.rs"]
mod others_table;
#[path = "../specs/others.rs"]
mod others_derive;

mod tokens {
    use lexgen::Lex;

    use super::{Describe, check, inputs, line, transcript};

    mod language_default { use super::{*, super::language_default::*}; feeds!(language, text); }
    mod language_match { use super::{*, super::language_match::*}; feeds!(language, text); }
    mod language_table { use super::{*, super::language_table::*}; feeds!(language, text); }
    mod language_derive { use super::{*, super::language_derive::*}; feeds!(language, text); }
    mod modes_default { use super::{*, super::modes_default::*}; feeds!(modes, text); }
    mod modes_match { use super::{*, super::modes_match::*}; feeds!(modes, text); }
    mod modes_table { use super::{*, super::modes_table::*}; feeds!(modes, text); }
    mod modes_derive { use super::{*, super::modes_derive::*}; feeds!(modes, text); }
    mod bytes_default { use super::{*, super::bytes_default::*}; feeds!(bytes, bytes); }
    mod bytes_match { use super::{*, super::bytes_match::*}; feeds!(bytes, bytes); }
    mod bytes_table { use super::{*, super::bytes_table::*}; feeds!(bytes, bytes); }
    mod bytes_derive { use super::{*, super::bytes_derive::*}; feeds!(bytes, bytes); }
    mod query_default { use super::{*, super::query_default::*}; feeds!(query, text); }
    mod query_match { use super::{*, super::query_match::*}; feeds!(query, text); }
    mod query_table { use super::{*, super::query_table::*}; feeds!(query, text); }
    mod query_derive { use super::{*, super::query_derive::*}; feeds!(query, text); }
    mod others_default { use super::{*, super::others_default::*}; several_enums!(); }
    mod others_match { use super::{*, super::others_match::*}; several_enums!(); }
    mod others_table { use super::{*, super::others_table::*}; several_enums!(); }
    mod others_derive { use super::{*, super::others_derive::*}; several_enums!(); }
}
