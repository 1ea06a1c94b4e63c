//! Enums with lifetimes and type parameters, and names that generated code could trip over.

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, type Text = &str, type Number = u8)]
    pub(super) enum Fixed<Text, Number> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(Number),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, lifetime = 'input, extras = Option<&'table str>)]
    pub(super) enum TwoLifetimes<'table, 'input> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[regex("[0-9]+", |lex| lex.extras.unwrap_or("none"))]
        Entry(&'table str),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, lifetime = none, extras = &'table str)]
    pub(super) enum Detached<'table> {
        #[regex("[a-z]+", |lex| lex.extras)]
        Word(&'table str),
    }

    #[derive(Clone, Debug, Default, PartialEq)]
    pub(super) struct Unknown<'a>(&'a str);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, export_dir = "never/written")]
    #[logos(error(Unknown<'s>, callback = |lex| Unknown(lex.slice())))]
    #[repr(u8)]
    pub(super) enum Names {
        #[token("a")]
        Error = 7,
        #[token("b")]
        Source,
        #[token("c")]
        Extras = 1,
        #[token("d")]
        Mode,
        #[token("e")]
        Storage,
        #[token("1")]
        Some,
        #[token("2", |_| Names::plain())]
        None,
    }

    impl Names {
        fn plain() -> bool {
            false
        }
    }

    pub(super) mod without_imports {
        #[derive(super::Logos, Debug, PartialEq)]
        #[logos(crate = super::logos)]
        #[logos(error(usize, |lex| <Nested as Logos>::lexer(&lex.slice()[..0]).count()))]
        pub(crate) enum Nested {
            #[regex(r"\([a-z]*\)", |lex| Nested::lexer(&lex.slice()[1..]).count())]
            #[regex("[0-9]+", |_| <Nested as Logos>::lexer("??").count())]
            Count(usize),
        }
    }
}

const INPUT: &str = "abcde 12 (xy)300";

#[test]
fn type_parameters_are_fixed() {
    assert_same_tokens!(Fixed<&str, u8>, INPUT);
}

#[test]
fn the_source_has_the_lifetime_that_is_named() {
    assert_same_tokens!(TwoLifetimes, INPUT);
    assert_same_tokens!(Detached, INPUT);
}

#[test]
fn tokens_without_the_source_lifetime_outlive_the_input() {
    let input = INPUT.to_owned();
    let token = logos::Lexer::with_extras(&*input, "kept").next();
    drop(input);
    assert!(matches!(token, Some(Ok(ours::Detached::Word("kept")))));
}

#[test]
fn variants_may_be_named_like_associated_types() {
    assert_same_tokens!(Names, INPUT);
}

#[test]
fn closures_have_the_trait_in_scope() {
    assert_same_tokens!(without_imports::Nested, INPUT);
}
