//! Which rule wins, under `trailing`, `priority = order` and `inherits`.

use lexgen::Lex;

use crate::support::{check, unrecognized};

#[test]
fn trailing_text_counts_toward_the_length_and_is_lexed_again() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[0-9]+")]
        #[regex("[0-9]+", trailing = r"\.\.")]
        Int(&'s str),
        #[regex(r"[0-9]+\.[0-9]*")]
        Float,
        #[token("..")]
        Range,
    }
    use Token::*;

    check(
        "1..2",
        &[(Ok(Int("1")), "1"), (Ok(Range), ".."), (Ok(Int("2")), "2")],
    );
    check("1.", &[(Ok(Float), "1.")]);
    check("1.5..", &[(Ok(Float), "1.5"), (Ok(Range), "..")]);
}

#[test]
fn of_several_ways_to_divide_a_match_the_longest_token_is_taken() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("(?<head>é+)", trailing = "é{1,2}")]
        Run { head: String },
    }

    let run = Token::Run {
        head: "éé".into()
    };
    check("ééé", &[(Ok(run), "éé"), (unrecognized(4..6), "é")]);
}

#[test]
fn in_order_the_first_rule_wins_and_a_priority_comes_before_all() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(priority = order, skip "rem| ", allow(unreachable_rule))]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[0-9a-f]{2,}")]
        Hex,
        #[token("if")]
        If,
        #[token("end", priority = 0)]
        End,
    }
    use Token::*;

    let expected = [(Name, "face"), (Hex, "fa0"), (Name, "if"), (End, "end")];
    check(
        "face fa0 rem if end",
        &expected.map(|(it, text)| (Ok(it), text)),
    );
}

#[test]
fn the_enum_can_ignore_case_for_every_rule() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(ignore(case), skip "rem")]
    enum Token {
        #[token("do", trailing = "x")]
        Do,
        #[regex("[x-z]")]
        Axis,
    }

    check("REMDoX", &[(Ok(Token::Do), "Do"), (Ok(Token::Axis), "X")]);
}

#[test]
fn a_mode_inherits_rules_and_its_own_win_a_tie() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip(" ", mode = any))]
    #[lexgen(mode(Initial, inherits = Common), mode(Type, inherits = Initial))]
    enum Token {
        #[regex("[0-9]+", mode = Common)]
        Number,
        #[regex("[a-z]+")]
        Name,
        #[token("if")]
        If,
        #[token(":", push = Type)]
        Colon,
        #[regex("[a-z]+", mode = Type, pop)]
        Type,
    }
    use Token::*;

    let tokens = Vec::from_iter(Token::lexer("1 a : 2 if b c").map(Result::unwrap));
    assert_eq!(tokens, [Number, Name, Colon, Number, If, Type, Name]);
}

#[test]
#[deny(non_camel_case_types)]
fn a_mode_that_is_called_any_stays_one_mode() {
    #[derive(Lex, Debug, PartialEq)]
    enum Pushed {
        #[token("(", push = Other)]
        #[token("(", mode = Other, switch = any)]
        Open,
        #[token("x", mode = any, pop)]
        X,
    }

    #[derive(Lex, Debug, PartialEq)]
    enum Called {
        #[token("(", |lex| lex.switch_mode(CalledMode::any))]
        Open,
        #[token("x", mode = any)]
        X,
    }

    check::<Pushed>("x", &[(unrecognized(0..1), "x")]);
    assert_eq!(Pushed::lexer("((x").last(), Some(Ok(Pushed::X)));
    let expected = [
        (unrecognized(0..1), "x"),
        (Ok(Called::Open), "("),
        (Ok(Called::X), "x"),
    ];
    check("x(x", &expected);
}
