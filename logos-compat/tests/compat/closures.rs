//! Callbacks that logos accepts because it pastes them in without parsing them.

use crate::support::inputs;

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = usize, error[u8])]
    #[logos(skip[" "] skip{"-", |lex| lex.extras += 1;})]
    pub(super) enum Statements {
        #[token("a", |lex| lex.extras += 10;, ignore[case])]
        Ends,
        #[token("b", callback = |lex| let end = lex.span().end; end + 1)]
        #[token("c", |lex| (lex.extras += 100; 7))]
        #[token("d", |lex| { lex.extras };)]
        Number(usize),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    pub(super) enum HoldsUnit {
        #[token("a", logos::skip)]
        #[token("b", |lex| lex.span().start > 1)]
        #[token("c", |_| Some(logos::Skip).ok_or(()))]
        #[token("d", |_| HoldsUnit::Other)]
        #[token("A", |_| Some(HoldsUnit::Other).ok_or(()))]
        #[token(" ", |_| logos::Filter::Emit(HoldsUnit::Other))]
        #[token("-", |_| { logos::FilterResult::<HoldsUnit, ()>::Error(()) })]
        #[token("#", |_| Some(()))]
        Unit(()),
        Other,
    }

    /// Its callbacks return text that they borrow from the lexer.
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = String, error(String, |lex| lex.extras.as_str()))]
    #[logos(skip(" ", |lex| lex.extras.find('a').map(drop).ok_or(lex.extras.trim())))]
    pub(super) enum Borrowing {
        #[regex("[ab]", |lex| lex.extras.push_str(lex.slice()))]
        Kept,
        #[token("c", |lex| lex.extras.find('a').ok_or(lex.extras.as_str()))]
        #[token("d", |lex| if lex.extras.is_empty() { Ok(0) } else { Err(&lex.extras[1..]) })]
        Found(usize),
    }

    fn allow_greedy<'s>(lex: &mut logos::Lexer<'s, Named>) {
        lex.extras += 1;
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = usize, skip(" ", allow_greedy))]
    pub(super) enum Named {
        #[token("a", allow_greedy)]
        #[regex("b[^c]*", allow_greedy, priority = 3)]
        #[regex("#.*", allow_greedy, allow_greedy = true)]
        Counted,
    }
}

const PIECES: &str = "a|A|b|c|d| |-|#|?";

#[test]
fn a_body_may_be_statements_and_any_brackets_hold_options() {
    for input in inputs(PIECES) {
        assert_same_tokens!(Statements, &*input);
    }
}

#[test]
fn a_variant_that_holds_unit_takes_the_results_of_one_without_fields() {
    for input in inputs(PIECES) {
        assert_same_tokens!(HoldsUnit, &*input);
    }
}

#[test]
fn a_closure_may_return_what_it_borrows_from_the_lexer() {
    for input in inputs(PIECES) {
        assert_same_tokens!(Borrowing, &*input);
    }
}

#[test]
fn a_callback_may_be_named_allow_greedy() {
    for input in inputs(PIECES) {
        assert_same_tokens!(Named, &*input);
    }
}

#[test]
fn allow_greedy_alone_is_the_option_where_a_rule_needs_that() {
    #[derive(logos::Logos, Debug, PartialEq)]
    enum Token {
        #[regex("#.*", allow_greedy)]
        Comment,
    }
    crate::support::check("# a", &[(Ok(Token::Comment), 0..3)]);
}
