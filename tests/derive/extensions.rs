//! `until`, `take` and `join`.

use lexgen::{ErrorKind, Lex, Lexer};

use crate::support::{check, failed, rejected};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip " ", skip(r"--\[(?<level>=*)\[", until = "]${level}]"))]
enum Long<'s> {
    #[regex(r"\[(?<level>=*)\[", until = "]${level}]")]
    Bracket(&'s str),
    #[regex(r"\$(?<tag>[a-z]+)?\$", until = "$$${tag}$$")]
    Dollar,
    #[regex("(?<kind>[bc])?r(?<hashes>#*)\"", until = "\"${hashes}")]
    Raw { kind: Option<&'s str> },
    #[token("<!--", until = "-->", push = Inside)]
    #[token("!", mode = Inside, pop)]
    Comment,
}

#[test]
fn until_runs_through_the_first_closer() {
    let text = "[=[ ]] ]==]=]";
    check(
        "[=[ ]] ]==]=] --[[ x ]][[]]",
        &[
            (Ok(Long::Bracket(text)), text),
            (Ok(Long::Bracket("[[]]")), "[[]]"),
        ],
    );
    check(
        "$a$ $$ é$a$ $$ $a$ $$",
        &[
            (Ok(Long::Dollar), "$a$ $$ é$a$"),
            (Ok(Long::Dollar), "$$ $a$ $$"),
        ],
    );
}

#[test]
fn the_closer_does_not_overlap_the_opener() {
    let comments = [(Ok(Long::Comment), "<!--> -->"), (Ok(Long::Comment), "!")];
    check("<!--> -->!", &comments);
}

#[test]
fn fields_come_from_the_pattern() {
    let raw = |kind| Ok(Long::Raw { kind });
    check(
        "br#\"\"\"#r\"\"",
        &[(raw(Some("b")), "br#\"\"\"#"), (raw(None), "r\"\"")],
    );
}

#[test]
fn without_its_closer_the_rest_is_one_error_and_changes_no_mode() {
    let text = "<!-- [[ <!--";
    check::<Long>(text, &[(failed(ErrorKind::Unterminated, 0..12), text)]);
}

#[test]
fn a_partial_lexer_stops_before_an_open_token() {
    let mut lexer = Lexer::<Long>::new_partial("[[]] [[ ]");
    assert_eq!(lexer.next(), Some(Ok(Long::Bracket("[[]]"))));
    assert_eq!((lexer.next(), lexer.span()), (None, 5..5));
    assert_eq!((lexer.next(), lexer.remainder()), (None, "[[ ]"));
}

#[derive(Lex, Debug, PartialEq)]
enum Netstring<'s> {
    #[regex("[0-9]+:", take = |lex| lex.slice().trim_end_matches(':').parse().ok())]
    Text(&'s str),
}

#[test]
fn take_gives_the_callback_the_whole_token() {
    let text = |text| (Ok(Netstring::Text(text)), text);
    check("3:1:x0:2:é", &[text("3:1:x"), text("0:"), text("2:é")]);
}

#[test]
fn a_bad_length_is_an_error() {
    let empty = || (Ok(Netstring::Text("0:")), "0:");
    check("1:é0:", &[(rejected(0..4), "1:é"), empty()]);
    let too_large = "99999999999999999999:";
    check(
        "99999999999999999999:0:",
        &[(rejected(0..21), too_large), empty()],
    );
    for text in ["3:ab".to_owned(), format!("{}:0:", usize::MAX)] {
        let error = failed(ErrorKind::Unterminated, 0..text.len());
        check::<Netstring>(&text, &[(error, &text)]);
    }
}

#[derive(Lex, Debug, PartialEq)]
enum Template<'s> {
    #[regex("(?s).", join, priority = 0)]
    Text(&'s str),
    #[regex(r"\{\{[a-z]+\}\}")]
    Tag,
    #[token("0", priority = 3, join)]
    Zeros,
}

/// An item called `join` that is no callback leaves the option its meaning.
#[test]
fn join() {
    let text = |text| (Ok(Template::Text(text)), text);
    let tag = || (Ok(Template::Tag), "{{x}}");
    check(
        "a {{é} {{{x}}{{x}}b000{{",
        &[
            text("a {{é} {"),
            tag(),
            tag(),
            text("b"),
            (Ok(Template::Zeros), "000"),
            text("{{"),
        ],
    );
}

#[test]
fn a_skip_parts_two_matches() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ", extras = usize)]
    enum Token {
        #[regex("[a-z]", |lex| { lex.extras += 1; lex.extras }, join)]
        Word(usize),
    }

    check(
        "ab cde",
        &[(Ok(Token::Word(1)), "ab"), (Ok(Token::Word(2)), "cde")],
    );
}

mod with_nothing_called_join {
    use super::{Lex, check};

    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip(" ", join))]
    enum Token {
        #[token("a", join)]
        Run,
    }

    #[test]
    fn it_is_the_option() {
        check("aa  a", &[(Ok(Token::Run), "aa"), (Ok(Token::Run), "a")]);
    }
}

mod with_callbacks_named_like_options {
    use super::{Lex, Lexer, check};

    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("a", join)]
        Joined(usize),
        #[token("b", take(7))]
        Taken(usize),
    }

    fn join<'s, T: Lex<'s>>(lex: &mut Lexer<'s, T>) -> usize {
        lex.span().end
    }

    fn take(value: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
        move |_| value
    }

    #[test]
    fn they_are_still_callbacks() {
        let items = [
            (Token::Joined(1), "a"),
            (Token::Joined(2), "a"),
            (Token::Taken(7), "b"),
        ];
        check("aab", &items.map(|(token, text)| (Ok(token), text)));
    }
}
