//! Runs any bytes as calls of the builder, and checks what comes of them. The fuzzer shares this file.
//!
//! Each line is one call: its first byte chooses the method, and the rest is the argument.

use lexgen_dynamic::{Lexer, Mode, Priority, Rule, Rules};

/// Low, so that rules which blow up do not take the time of thousands of others.
const WORK_LIMIT: usize = 300_000;
/// Enough for `tokenize` to start its vector engine.
const LONG_INPUT: usize = 3000;

/// Returns whether the script gave a lexer.
pub(crate) fn check(script: &[u8]) -> bool {
    let (rules, count, input) = read(script);
    match rules.work_limit(WORK_LIMIT).build() {
        Ok(lexer) => {
            let input = String::from_utf8_lossy(input);
            check_lexing(&lexer, &input);
            check_lexing(&lexer, &input.repeat(LONG_INPUT / input.len().max(1)));
            true
        }
        Err(error) => {
            assert!(!error.to_string().is_empty());
            for error in error.errors() {
                assert!(error.rule().is_none_or(|rule| rule < count), "{error}");
                if let Some(span) = error.span() {
                    assert!(error.pattern().unwrap().get(span).is_some(), "{error}");
                }
            }
            false
        }
    }
}

/// The rules, their number, and the text to lex.
fn read(script: &[u8]) -> (Rules, usize, &[u8]) {
    let (mut whole, mut rules, mut input) = (Rules::new(), Vec::new(), script);
    for line in script.split(|&byte| byte == b'\n') {
        let Some((&method, bytes)) = line.split_first() else {
            continue;
        };
        let text = &*String::from_utf8_lossy(bytes);
        // Few names, so that rules share them and options find them.
        let name = ["A", "B", "C", "D"][rules.len() % 4];
        let number = text.parse().unwrap_or(usize::MAX);
        match method {
            b'T' => rules.push(Rule::token(name, text)),
            b'R' => rules.push(Rule::regex(name, text)),
            b'B' => rules.push(Rule::regex(name, bytes)),
            b'S' => rules.push(Rule::skip(text)),
            b'I' => rules.push(Rule::invalid(text, "invalid")),
            b'Z' => rules.push(Rule::eof(text)),
            b'E' => rules.push(Rule::error(text)),
            b'P' => whole = whole.subpattern("p", text),
            b'H' => whole = whole.mode(Mode::new("M").inherits(text)),
            b'Y' => whole = whole.mode(Mode::new(text).may_end()),
            b'U' => whole = whole.utf8(false),
            b'C' => whole = whole.ignore_case(),
            b'O' => whole = whole.priority(Priority::Order),
            b'D' => whole = whole.mode_depth(number),
            b'L' => whole = whole.state_limit(number),
            b'W' => whole = whole.warn(text),
            b'=' => input = bytes,
            _ => {
                let last = rules.pop();
                rules.extend(last.map(|rule| with_option(rule, method, text, number)));
            }
        }
    }
    let count = rules.len();
    whole.extend(rules);
    (whole, count, input)
}

fn with_option(rule: Rule, method: u8, text: &str, number: usize) -> Rule {
    match method {
        b'p' => rule.priority(number),
        b'c' => rule.ignore_case(),
        b'f' => rule.followed_by(text),
        b'n' => rule.not_followed_by(text),
        b't' => rule.trailing(text),
        b'x' => rule.except(text),
        b'a' => rule.after(text.split(',')),
        b'b' => rule.not_after(text.split(',')),
        b'u' => rule.until(text),
        b'j' => rule.join(),
        b'm' => rule.mode(text),
        b'>' => rule.push(text),
        b'<' => rule.pop(),
        b's' => rule.switch(text),
        b'v' => rule.trivia(),
        b'l' => rule.label(text),
        b'w' => rule.allow(text),
        _ => rule,
    }
}

/// The iterator, `tokenize` and a stream in small chunks give the same items, in order.
fn check_lexing(lexer: &Lexer, input: &str) {
    let items = Vec::from_iter(lexer.lex(input).take(input.len() + 3));
    assert!(items.len() < input.len() + 3, "it does not advance");
    assert!(items.is_sorted_by_key(|(_, span)| span.end));
    assert_eq!(Vec::from_iter(&lexer.tokenize(input)), items);

    let (mut stream, mut streamed) = (lexer.stream(), Vec::new());
    for chunk in input.as_bytes().chunks(7) {
        streamed.extend(stream.feed(chunk).map(Result::unwrap));
    }
    streamed.extend(stream.finish().map(Result::unwrap));
    assert_eq!(streamed, items);
}
