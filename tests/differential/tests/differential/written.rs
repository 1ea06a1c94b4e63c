//! Lexers that a test writes out, on every back end and in the interpreter.

/// Defines a module with `NAMES`, `engines()`, and a submodule with a `Token` for each back end.
macro_rules! lexers {
    ($(#[lexgen $options:tt])* enum $module:ident { $($(#$attribute:tt)+ $variant:ident),+ $(,)? }) => {
        lexers!(@all $module [$($variant)+] [$(#[lexgen $options])*] { $($(#$attribute)+ $variant),+ });
    };
    (@all $module:ident [$($variant:ident)+] [$($options:tt)*] $body:tt) => {
        pub(crate) mod $module {
            lexers!(@one default "default" [$($options)*] $body);
            lexers!(@one by_match "match" [$($options)* #[lexgen(backend = "match")]] $body);
            lexers!(@one by_table "table" [$($options)* #[lexgen(backend = "table")]] $body);
            lexers!(@one by_vector "vector" [$($options)* #[lexgen(backend = "vector")]] $body);

            pub(super) const NAMES: &[&str] = &[$(stringify!($variant)),+];

            #[allow(dead_code, reason = "a test may use only the compiled ones")]
            pub(super) fn engines() -> Vec<lexgen_engines::Engine> {
                let spec = stringify!(#[derive(Lex)] $($options)* enum Token $body);
                let names = NAMES.iter().map(|&name| name.to_owned()).collect();
                let interpreter = lexgen_engines::interpret(spec, names).unwrap();
                vec![default::engine(), by_match::engine(), by_table::engine(), by_vector::engine(), interpreter]
            }
        }
    };
    (@one $module:ident $backend:tt [$($options:tt)*] $body:tt) => {
        pub(crate) mod $module {
            #[derive(lexgen::Lex, Clone, Copy, Debug, PartialEq)]
            $($options)*
            pub(crate) enum Token $body

            fn found(token: &Token) -> lexgen_oracle::Found {
                lexgen_oracle::Found::unit(*token as usize)
            }

            lexgen_engines::engine!($backend);
        }
    };
}

use lexgen_engines::Engine;
use lexgen_oracle::Item;

/// Calls `check(description, run)` for each way in which each engine can lex `text` in one pass.
pub(crate) fn each_pass(
    engines: &[Engine],
    text: &[u8],
    chunk_size: usize,
    mut check: impl FnMut(&str, &dyn Fn() -> Vec<Item>),
) {
    let chunks: Vec<_> = text.chunks(chunk_size).collect();
    for engine in engines {
        // Eager kernels run the lanes even where they lose, and have tests of their own.
        let is_ordinary = |way: &str| !way.starts_with("rewind") && !way.contains("eager");
        for (way, lex) in engine
            .ways_for(text.len())
            .filter(|way| is_ordinary(&way.0))
        {
            check(&format!("{}, {way}", engine.name), &|| lex(text));
        }
        if let Some(stream) = &engine.stream {
            check(&format!("{}, stream", engine.name), &|| stream(&chunks));
        }
    }
}
