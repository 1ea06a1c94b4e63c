//! The lanes run in every mode, and give the iterator's items wherever they guess the mode wrong.

use crate::lanes::{subject, text_of};

lexers! {
    #[lexgen(skip("[ \n]+", switch = Key), skip(" +", mode = Value), skip("\n", mode = [Key, Value], switch = Key))]
    enum settings {
        #[regex("[a-z]+", mode = [Initial, Key], switch = Equals)] Key,
        #[token("=", mode = Equals, switch = Value)] Equals,
        #[regex("[^ \n,]+", mode = Value, switch = Comma)] Value,
        #[token(",", mode = Comma, switch = Value)] Comma,
        #[token("\n", mode = Comma, switch = Key)] End,
    }
}

#[test]
fn a_lexer_that_switches_at_every_token() {
    let lines = ["key=a=b\n", "x=1, y,z\n", "long= key\n", "\n"];
    let text = text_of(&lines, 20_000);
    subject!(settings).check(&text, 0.99..);
    subject!(settings).check_on(lexgen_engines::tuned_kernels(), &text, 0.9..);
}

lexers! {
    #[lexgen(skip("[ \n]+", mode = [Initial, Script]))]
    enum embedded {
        #[regex("[a-z]+")] Word,
        #[token("%", |lex| lex.switch_mode(TokenMode::Script))] Enter,
        #[regex("[a-z]", mode = Script)] Letter,
        #[token("if", mode = Script)] If,
        #[token("%", |lex| lex.switch_mode(TokenMode::Initial), mode = Script)] Leave,
    }
}

#[test]
fn a_mode_that_only_a_callback_enters() {
    let words = text_of(&["if ", "abc ", "x\n"], 6000);
    subject!(embedded).check(&format!("a %{words}{words}%{words}"), 0.95..);
}

lexers! {
    #[lexgen(skip(" +", mode = any), mode(Round, inherits = Initial), skip("\n", mode = Round))]
    enum brackets {
        #[regex("[a-z]+")] Name,
        #[token("\n")] Line,
        #[token("(", push = Round)] Open,
        #[token("{", push = Initial)] Block,
        #[regex("[)}]", pop)] Close,
    }
}

/// No table can tell where a `pop` leads, but the two modes differ only in the line feed.
#[test]
fn a_mode_that_is_nearly_the_same_shares_the_table() {
    let parts = [
        "f(a b {c\nd (e f g)} h i) j\n",
        "(k l m\nn o p q) ",
        "{r s} t ",
    ];
    subject!(brackets).check(&text_of(&parts, 12_000), 0.9..1.0);
}

lexers! {
    #[lexgen(skip " +")]
    enum template {
        #[regex("[a-z]+")] Name,
        #[token("{", push = Initial)] Open,
        #[token("}", pop)] Close,
        #[token("`", push = Text)] Quote,
        #[token("`", mode = Text, pop)] Unquote,
        #[token("${", mode = Text, push = Initial)] Substitution,
        #[regex("[^`$]+", mode = Text)] Text,
    }
}

/// Lanes that followed these quotes would take a closing one for an opening one.
#[test]
fn the_lanes_stay_in_step_over_string_interpolation() {
    let mut parts = ["a b ", "{c d} ", "e "].repeat(4);
    parts.push("`x ${y} z` ");
    subject!(template).check(&text_of(&parts, 12_000), 0.8..);
}
