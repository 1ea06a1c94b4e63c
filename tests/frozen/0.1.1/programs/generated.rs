//! The files that `lexgen generate` wrote for `specs`, with each back end, and the same specs
//! through the derive. All give the tokens in `expected`.

use std::fmt::Debug;
use std::ops::Range;

use super::inputs;
use super::transcript::{self, check};

fn line<T: Debug, E: Debug>((item, span): (Result<T, E>, Range<usize>)) -> String {
    match &item {
        Ok(token) => transcript::line(Ok(token), span),
        Err(error) => transcript::line(Err(error), span),
    }
}

macro_rules! iterator {
    ($name:ident, $source:ident) => {
        #[test]
        fn iterator() {
            check(stringify!($name), inputs::$name(), &|input| {
                let mut lines = String::new();
                for item in Token::lexer(transcript::$source(input)).spanned() {
                    lines += &line(item);
                }
                lines
            });
        }
    };
}

/// Tests `Token` of the spec `$name` with each way of feeding it.
macro_rules! feeds {
    ($name:ident, $source:ident) => {
        iterator!($name, $source);

        #[test]
        fn tokenize() {
            check(stringify!($name), inputs::$name(), &|input| {
                let mut lines = String::new();
                for item in &Token::tokenize(transcript::$source(input)) {
                    lines += &line(item);
                }
                lines
            });
        }

        #[test]
        fn stream() {
            check(stringify!($name), inputs::$name(), &|input| {
                let mut stream = Token::stream();
                let mut lines = String::new();
                for chunk in input.chunks(if input.len() > 50_000 { 40_001 } else { 1 }) {
                    for item in stream.feed(chunk) {
                        lines += &line(item.unwrap());
                    }
                }
                for item in stream.finish() {
                    lines += &line(item.unwrap());
                }
                lines
            });
        }
    };
}

/// The cursor gives the same tokens, once its trivia are put back among them.
macro_rules! cursor {
    ($name:ident, $last:pat) => {
        #[test]
        fn cursor() {
            check(stringify!($name), inputs::$name(), &|input| {
                let mut cursor = Token::cursor(transcript::text(input));
                let mut lines = String::new();
                loop {
                    for (token, span) in cursor.trivia() {
                        lines += &transcript::line(Ok(token), span);
                    }
                    lines += &transcript::line(Ok(cursor.token()), cursor.span());
                    if let $last = cursor.advance() {
                        return lines;
                    }
                }
            });
        }
    };
}

macro_rules! script {
    () => {
        feeds!(script, text);
        cursor!(script, Token::End | Token::UnclosedComment);

        #[test]
        fn kinds_and_modes() {
            assert_eq!(Kind::try_from(u16::from(Token::Name("x").kind())), Ok(Kind::Name));
            assert_eq!((Kind::Name.to_string().as_str(), Kind::Colon.text()), ("a name", Some(":")));
            assert!(Kind::set(&[Kind::Comment, Kind::Newline]).iter().all(Kind::is_trivia));
            assert_eq!(Token::lexer("t").starting_at(0, TokenMode::Type).next(), Some(Ok(Token::TypeName)));
        }
    };
}

macro_rules! query {
    () => {
        feeds!(query, text);
        cursor!(query, Token::End);
    };
}

#[path = "../generated/script_default.rs"]
mod script_default;
#[path = "../generated/script_match.rs"]
mod script_match;
#[path = "../generated/script_table.rs"]
mod script_table;
#[path = "../specs/script.rs"]
mod script_derive;
#[path = "../generated/query_default.rs"]
mod query_default;
#[path = "../generated/query_match.rs"]
mod query_match;
#[path = "../generated/query_table.rs"]
mod query_table;
#[path = "../specs/query.rs"]
mod query_derive;
#[path = "../generated/packets_default.rs"]
mod packets_default;
#[path = "../generated/packets_match.rs"]
mod packets_match;
#[path = "../generated/packets_table.rs"]
mod packets_table;
#[path = "../specs/packets.rs"]
mod packets_derive;
#[path = "../generated/packets_standalone.rs"]
mod packets_standalone;

mod tokens {
    use lexgen::Lex;

    use super::{check, inputs, line, transcript};

    mod script_default { use super::{*, super::script_default::*}; script!(); }
    mod script_match { use super::{*, super::script_match::*}; script!(); }
    mod script_table { use super::{*, super::script_table::*}; script!(); }
    mod script_derive { use super::{*, super::script_derive::*}; script!(); }
    mod query_default { use super::{*, super::query_default::*}; query!(); }
    mod query_match { use super::{*, super::query_match::*}; query!(); }
    mod query_table { use super::{*, super::query_table::*}; query!(); }
    mod query_derive { use super::{*, super::query_derive::*}; query!(); }
    mod packets_default { use super::{*, super::packets_default::*}; feeds!(packets, bytes); }
    mod packets_match { use super::{*, super::packets_match::*}; feeds!(packets, bytes); }
    mod packets_table { use super::{*, super::packets_table::*}; feeds!(packets, bytes); }
    mod packets_derive { use super::{*, super::packets_derive::*}; iterator!(packets, bytes); }
}

mod standalone {
    use super::packets_standalone::*;
    use super::{check, inputs, line, transcript};

    iterator!(packets, bytes);
}
