//! Small rule sets of the kinds that have broken other generators, with the right token streams.

use lexgen_engines::Engine;
use lexgen_oracle::Item;

/// Checks each engine in each way, and its stream at each split.
fn check(engines: &[Engine], names: &[&str], text: &str, expected: &str) {
    let show = |items: Vec<Item>| {
        let item = |(token, span): Item| {
            format!(
                "{}@{span:?}",
                token.map_or("Err", |found| names[found.variant])
            )
        };
        items.into_iter().map(item).collect::<Vec<_>>().join(" ")
    };
    for engine in engines {
        for (way, lex) in &engine.ways {
            assert_eq!(
                show(lex(text.as_bytes())),
                expected,
                "{text:?}: {}, {way}",
                engine.name
            );
        }
        for cut in 0..=text.len() {
            let (head, tail) = text.as_bytes().split_at(cut);
            let Some(stream) = &engine.stream else { break };
            let found = show(stream(&[head, tail]));
            assert_eq!(
                found, expected,
                "{text:?}: {}, stream cut at {cut}",
                engine.name
            );
        }
    }
}

/// A test: the enum's options, its variants, then inputs with their streams, skips left out.
macro_rules! case {
    ($(#$options:tt)* $name:ident $variants:tt $($text:literal => $expected:literal,)+) => {
        lexers!($(#$options)* enum $name $variants);

        #[test]
        fn $name() {
            let engines = $name::engines();
            $(check(&engines, $name::NAMES, $text, $expected);)+
        }
    };
}

case! {
    falls_back_out_of_a_loop {
        #[token("a")] A,
        #[token("b")] B,
        #[regex("[ab]*c")] C,
    }
    "aba" => "A@0..1 B@1..2 A@2..3",
    "abc" => "C@0..3",
    "" => "",
}

case! {
    falls_back_to_the_last_match_not_the_first {
        #[token("<")] Lt,
        #[token("<?")] Short,
        #[token("<?php")] Long,
        #[regex("[a-z]+")] Text,
    }
    "<?p" => "Short@0..2 Text@2..3",
    "<?php" => "Long@0..5",
}

case! {
    a_half_read_optional_part_is_given_back {
        #[regex(r"[0-9]+\.[0-9]+(e[+-]?[0-9]+)?")] Float,
    }
    "2.3e" => "Float@0..3 Err@3..4",
    "2.3e-1" => "Float@0..6",
}

case! {
    #[lexgen(skip " +")]
    a_keyword_survives_a_longer_keyword_failing {
        #[token("not")] Not,
        #[token("not in")] NotIn,
        #[regex("[a-z]+")] Word,
    }
    "not word" => "Not@0..3 Word@4..8",
    "not in" => "NotIn@0..6",
    "note" => "Word@0..4",
}

case! {
    a_loop_leaves_what_the_rest_needs {
        #[regex("[A-Z][A-Z]*[A-Z]")] Code,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
    }
    "USD" => "Code@0..3",
    "/* x **/" => "Comment@0..8",
}

case! {
    length_beats_priority {
        #[token("/*", priority = 99)] Open,
        #[regex("[*/+-]+")] Op,
    }
    "/**/" => "Op@0..4",
    "/*" => "Open@0..2",
}

case! {
    a_dot_takes_a_whole_character {
        #[regex(".")] Any,
    }
    "Ω😀" => "Any@0..2 Any@2..6",
}

case! {
    an_error_never_splits_a_character {
        #[token("😎")] Cool,
        #[token("a")] A,
    }
    "😀a" => "Err@0..4 A@4..5",
}

case! {
    an_error_covers_the_token_that_was_begun {
        #[token("TEST")] Test,
        #[regex("'[a-z]*'")] Quoted,
    }
    "TETEST" => "Err@0..2 Test@2..6",
    "'abc" => "Err@0..4",
    "xy" => "Err@0..1 Err@1..2",
}

case! {
    #[lexgen(skip " +")]
    case_folding_is_unicodes_and_survives_repetition {
        #[token("ö", ignore(case))] O,
        #[regex("(?i)j{1,2}")] J,
    }
    "öÖ JJ jJ" => "O@0..2 O@2..4 J@5..7 J@8..10",
}

case! {
    a_loop_whose_body_can_be_empty {
        #[regex("c(a*b?)*c")] T,
    }
    "c" => "Err@0..1",
    "cabbac" => "T@0..6",
}

case! {
    a_counted_unicode_class_builds_quickly {
        #[regex(r"\pL{1,10}")] Word,
    }
    "aaaaaaaaaéa" => "Word@0..11 Word@11..12",
}

case! {
    #[lexgen(skip "\n")]
    a_line_comment_needs_no_opt_in {
        #[regex("//.*")] Comment,
    }
    "//a\n//b" => "Comment@0..3 Comment@4..7",
}

case! {
    a_lazy_quantifier_stops_early {
        #[regex(r"(?s)/\*.*?\*/")] Comment,
        #[token("x")] X,
    }
    "/*a*/x/*b*/" => "Comment@0..5 X@5..6 Comment@6..11",
}

case! {
    a_lazy_rule_goes_on_until_its_condition_holds {
        #[regex("#.*?", followed_by = r"#|\z")] Section,
        #[regex("@.+?", not_followed_by = "[a-z]|-[a-z]")] Name,
        #[regex("<.*?", trailing = "-->")] Body,
        #[token("-->")] Close,
        #[regex("'.*?'", except = r".*\\'")] Quoted,
        #[token("-")] Dash,
    }
    "#ab#cd" => "Section@0..3 Section@3..6",
    "##" => "Section@0..1 Section@1..2",
    "@a-b--" => "Name@0..4 Dash@4..5 Dash@5..6",
    "<a--b--->-->" => "Body@0..6 Close@6..9 Close@9..12",
    "<a--" => "Err@0..4",
    r"'a\'b''c'" => "Quoted@0..6 Quoted@6..9",
}

case! {
    look_ahead_may_overlap_its_own_rule {
        #[regex("[ab]+", followed_by = "b", priority = 1)] T,
        #[token("b")] B,
    }
    "aab" => "T@0..2 B@2..3",
}

case! {
    a_float_is_not_the_start_of_a_range_or_a_call {
        #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")] Float,
        #[regex("[0-9]+")] Int,
        #[token("..")] Range,
        #[token(".")] Dot,
        #[regex("[a-z]+")] Name,
    }
    "1." => "Float@0..2",
    "1..2" => "Int@0..1 Range@1..3 Int@3..4",
    "1.max" => "Int@0..1 Dot@1..2 Name@2..5",
}

case! {
    #[lexgen(skip "\n")]
    a_line_anchor_sees_the_text_before_the_token {
        #[regex("(?m)^#[a-z]+")] Directive,
        #[token("#")] Hash,
        #[regex("[a-z]+")] Name,
    }
    "#if\na#b\n#c" => "Directive@0..3 Name@4..5 Hash@5..6 Name@6..7 Directive@8..10",
}

case! {
    a_rule_less_a_language {
        #[regex("[a-z]+", except = "do|done")] Name,
    }
    "don" => "Name@0..3",
    "done" => "Name@0..3 Name@3..4",
}

case! {
    interpolation_nests_through_the_mode_stack {
        #[token("`", push = Text)] Open,
        #[token("`", mode = Text, pop)] Close,
        #[regex("[^`{]+", mode = Text)] Chars,
        #[token("{", mode = [Initial, Text], push = Initial)] Enter,
        #[token("}", pop)] Leave,
        #[regex("[a-z]+")] Name,
    }
    "`a{b`c`}`" => "Open@0..1 Chars@1..2 Enter@2..3 Name@3..4 Open@4..5 Chars@5..6 Close@6..7 Leave@7..8 Close@8..9",
}

lexers! {
    #[lexgen(skip " ")]
    enum joined_parts {
        #[regex("[A-Z][a-z]*(:[A-Z][a-zA-Z]*)+")] Account,
        #[regex("[a-z]+(-[a-z]+)*")] Name,
        #[regex("[-:]")] Sign,
    }
}

/// The scanner passes all the parts of such a name in one run. The `match` back end does not.
#[test]
fn a_separator_may_stand_at_any_offset_of_a_vector() {
    let engines = joined_parts::engines();
    for len in 0..40 {
        let word = "x".repeat(len);
        for tail in ["", " and some more text after it"] {
            let ends = ["-b", "-", "--b", "-b-c-", "-B"].map(|end| format!("a{word}{end}{tail}"));
            let accounts =
                [":C", ":", "::C", ":c", ":C:D:"].map(|end| format!("A:B{word}{end}{tail}"));
            for text in ends.iter().chain(&accounts) {
                let [ours, plain] = [0, 1].map(|at| engines[at].way("iterate")(text.as_bytes()));
                assert_eq!(ours, plain, "{text}");
            }
        }
    }
}
