//! Each deliberate difference in tokens that the migration page lists, with both crates' answers.

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[logos(skip("x", ignore(case)))]
    pub(super) enum Token {
        #[regex("<.*?>")]
        Tag,
        #[token("#é")]
        Accent,
        #[token("ß")]
        Sharp,
        #[regex(r"a\z")]
        Last,
        #[token("+", |lex| (lex.span().end) + 1)]
        Sum(usize),
    }
}

/// Asserts the items of our lexer and of logos's, each written as `Ok(Tag)@0..3`.
macro_rules! assert_items {
    ($constructor:ident($input:expr), $ours:expr, $theirs:expr) => {
        assert_items!(logos::Lexer::<ours::Token>::$constructor($input), $ours);
        assert_items!(
            real_logos::Lexer::<theirs::Token>::$constructor($input),
            $theirs
        );
    };
    ($lexer:expr, $expected:expr) => {
        let items = $lexer
            .spanned()
            .map(|(item, span)| format!("{item:?}@{span:?}"));
        assert_eq!(Vec::from_iter(items).join(" "), $expected);
    };
}

#[test]
fn a_lazy_quantifier_stops_early() {
    assert_items!(new("<a><b>"), "Ok(Tag)@0..3 Ok(Tag)@3..6", "Ok(Tag)@0..6");
    assert_same!(trace(logos::Lexer::<Token>::new("<a>x")));
}

#[test]
fn an_error_leaves_a_character_that_only_starts_like_the_expected_one() {
    assert_items!(new("#ß"), "Err(())@0..1 Ok(Sharp)@1..3", "Err(())@0..3");
}

#[test]
fn a_skip_can_ignore_case() {
    assert_items!(new("xX"), "", "Err(())@1..2");
}

#[test]
fn a_partial_lexer_waits_to_see_whether_the_input_ends() {
    assert_items!(new_partial("a"), "", "Ok(Last)@0..1");
}

#[test]
fn a_closure_goes_on_after_its_first_brackets() {
    assert_items!(new("+"), "Ok(Sum(2))@0..1", "Ok(Sum(1))@0..1");
}
