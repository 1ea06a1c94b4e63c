//! What logos accepts without documenting it, and crates therefore contain.

use crate::support::inputs;

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[logos(skip(" ") skip("-", priority = 3) error(u8) extras = bool)]
    #[token("on the enum")]
    #[extras]
    pub(super) enum Sloppy {
        #[logos(skip "x")]
        #[token("a", ignore(case) priority = 5)]
        A,
        #[regex("[a-c]", ignore(case) callback = |lex| lex.slice().len())]
        #[end]
        Letter(#[regex("x")] usize),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[logos(subpattern letter = "[a-c]", subpattern start = "[(?&letter)_]", subpattern pair = "1 2")]
    pub(super) enum Pasted {
        #[regex("(?&start)[(?&letter)-]*")]
        Name,
        #[regex("(?x) < (?&pair) >")]
        Verbose,
        #[regex("(?&pair)")]
        Spaced,
    }
}

#[test]
fn misplaced_attributes_and_missing_commas_are_overlooked() {
    for input in inputs("a|A|b|B|x| |-|on the enum") {
        assert_same_tokens!(Sloppy, &*input);
    }
}

#[test]
fn a_subpattern_is_text_inside_a_class_and_under_the_verbose_flag() {
    for input in inputs("a|c|_|-|u|(|:|<|>|1|2| |<12>|1 2|<1 2>") {
        assert_same_tokens!(Pasted, &*input);
    }
}
