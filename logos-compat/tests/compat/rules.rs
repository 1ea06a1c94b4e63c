//! Which rule wins, and what an error covers.

use crate::support::{byte_inputs, inputs};

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[logos(subpattern digits = "[0-9][0-9_]*")]
    #[logos(subpattern exponent = "[eE][+-]?(?&digits)")]
    #[logos(skip r"[ \t\n]+")]
    #[logos(skip(r"//[^\n]*", allow_greedy = true))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    pub(super) enum Language<'a> {
        #[token("if")]
        If,
        #[token("in")]
        #[token("inside")]
        In,
        #[token("select", ignore(case))]
        Select,
        #[regex(r"[a-zA-Z_éß変][a-zA-Z0-9_éß変]*")]
        Name(&'a str),
        #[regex("(?&digits)")]
        #[regex("0x[0-9a-f]+", ignore(case))]
        Int,
        #[regex(r"(?&digits)\.(?&digits)(?&exponent)?|(?&digits)(?&exponent)")]
        Float,
        #[regex(r#""([^"\\\n]|\\[n"\\]|\\u\{[0-9a-f]{1,4}\})*""#)]
        Text(&'a str),
        #[token(".")]
        Dot,
        #[token("...")]
        Ellipsis,
        #[token("/")]
        Slash,
        #[token("<=>")]
        Compare,
        #[token("→")]
        Arrow,
    }

    // Each pair is one step apart in default priority, or pinned between two stated ones.
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[logos(skip " ")]
    pub(super) enum Priorities {
        #[regex("[a-d]+")]
        Two,
        #[regex("[ab][a-d]+", priority = 3)]
        Three,
        #[regex("a[a-c]+|abcd")]
        LeastBranch,
        #[regex("a[ab][a-d]+", priority = 5)]
        Five,
        #[regex("(aa){1,2}b?[a-c]")]
        LeastCount,
        #[token("é")]
        TokenCountsBytes,
        #[regex("é|ß", priority = 3)]
        Between,
        #[regex("ß")]
        RegexCountsCharacters,
        #[token("k", ignore(case))]
        Folded,
        #[regex("[kl]", priority = 1)]
        One,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    pub(super) enum Anchors {
        #[regex("[ab]+")]
        Word,
        #[regex(r"[ab]+\z", priority = 9)]
        Last,
        #[regex("(?m)[ab]+$", priority = 8)]
        LastInLine,
        #[regex(r"ab(?-u:\b)")]
        Whole,
        #[regex(r"[ \nc]")]
        Other,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, utf8 = false)]
    #[logos(subpattern high = br"[\x80-\xBF]")]
    #[logos(skip b"\0+")]
    pub(super) enum Binary<'a> {
        #[token(b"\xCA\xFE\xBA\xBE")]
        Magic,
        #[token(b"k\xFF", ignore(case))]
        Tag,
        #[regex(b"\x01(?&high)+\x01")]
        Run(&'a [u8]),
        #[regex("[a-jé€]+")]
        Word,
        #[regex(br"\x02..")]
        Pair,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    pub(super) enum NoRules {}

    // lexgen's own derive warns of all three, which this crate's `deny(warnings)` would refuse.
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, subpattern unused = "x")]
    #[logos(skip("b", priority = 0))]
    pub(super) enum Doubtful {
        #[regex("[a-z]", priority = 9)]
        Letter,
        #[token("a")]
        NeverWins,
    }
}

#[test]
fn a_programming_language_is_lexed_alike() {
    let pieces =
        r#" |if|in|side|sel|SEL|eCt|é|変|0|7|_|x|X|e|E|+|.|..|/|*|/*|*/|"|\|\u{|}|n|<|=|>|→|😀|#"#;
    for input in inputs(&format!("{pieces}|\n")) {
        assert_same_tokens!(Language, &*input);
    }
}

#[test]
fn default_priorities_are_the_same() {
    for input in inputs(" | |a|aa|b|c|d|abcd|é|ß|k|K|\u{212A}|l") {
        assert_same_tokens!(Priorities, &*input);
    }
}

#[test]
fn anchors_see_the_same_text() {
    for input in inputs("a|b|ab|c| |\n|?") {
        assert_same!(trace(logos::Lexer::<Anchors>::new(&input)), "on {input:?}");
    }
}

#[test]
fn bytes_are_lexed_alike() {
    let pieces = b"\0 \x01 \x02 \n \x80 \xCA\xFE \xBA \xBE k K \xFF a \xC3 \xA9 \xE2\x82 \xAC";
    for input in byte_inputs(&Vec::from_iter(pieces.split(|&byte| byte == b' '))) {
        assert_same_tokens!(Binary, &*input);
    }
}

#[test]
fn without_rules_every_character_is_an_error() {
    for input in ["", "a", "é😀 "] {
        assert_same_tokens!(NoRules, input);
    }
}

#[test]
fn a_doubtful_grammar_builds_without_warnings() {
    assert_same_tokens!(Doubtful, "ab?");
}
