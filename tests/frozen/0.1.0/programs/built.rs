//! What the build script wrote.

macro_rules! built {
    ($($module:ident $file:literal)*) => {$(
        mod $module {
            include!(concat!(env!("OUT_DIR"), $file));

            #[test]
            fn lexes() {
                let tokens: Vec<_> = Word::lexer("let é 1.5 1.").flatten().collect();
                assert_eq!(tokens, [Word::Let, Word::Name, Word::Float, Word::Int, Word::Dot]);
            }
        }
    )*};
}

built!(default "/words.rs" matched "/words_match.rs" table "/words_table.rs" standalone "/words_standalone.rs");
