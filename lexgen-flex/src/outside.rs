//! The C outside a scanner's actions, and what it does to the tokens.

use std::slice;

use crate::c::action::{Action, Reader};
use crate::c::helpers::{Helpers, Sections};
use crate::c::{Code, Moment, Returned, has_code};
use crate::flex::Scanner;
use crate::lexer::{Comment, Lexer};
use crate::source::Source;

/// A reader of actions that knows the rest of the scanner's C.
pub(crate) fn reader<'a>(source: &'a Source, scanner: &'a Scanner) -> Reader<'a> {
    let code = Code {
        text: &source.bytes,
        prefix: scanner.options.prefix.as_deref(),
    };
    let actions = scanner.rules.iter().filter_map(|rule| rule.action.clone());
    let sections = Sections {
        before_rules: &[&scanner.first_code[..], &scanner.entry_code].concat(),
        among_rules: &Vec::from_iter(actions.chain(scanner.stray_code.iter().cloned())),
        after_rules: scanner.last_code.as_slice(),
    };
    let mut reader = Reader {
        code,
        helpers: Helpers::new(code, &sections),
        conditions: scanner.conditions.iter().map(|it| &it.name[..]).collect(),
        has_end_token: false,
        starts_edited: false,
    };
    reader.has_end_token = has_end_token(scanner, &reader);
    let before_each_action = reader.hook("YY_USER_ACTION", Moment::Match);
    reader.starts_edited = before_each_action.is_some_and(|it| it.edits_match);
    reader
}

/// Whether the scanner gives a token other than 0 when the input ends in `INITIAL`.
fn has_end_token(scanner: &Scanner, reader: &Reader<'_>) -> bool {
    let mut rules = scanner.rules.iter().filter(|rule| rule.pattern.is_none());
    let rule = rules.find(|rule| rule.conditions.as_ref().is_none_or(|it| it.contains(&0)));
    let action = match rule {
        Some(rule) => Some(reader.action(rule.action.as_slice(), Moment::EndOfInput)),
        None => reader.hook("yyterminate()", Moment::EndOfInput),
    };
    action.is_some_and(|it| matches!(it.returned, Some(Returned::Name(_))))
}

/// Notes the C that is left out, and reports what of it flex runs as it scans.
pub(crate) fn report(source: &Source, scanner: &Scanner, reader: &Reader<'_>, lexer: &mut Lexer) {
    let text = &source.bytes;
    for (&at, &message) in &scanner.surprises {
        lexer.note(at, message);
    }
    let sections = [
        &scanner.first_code[..],
        &scanner.entry_code,
        &scanner.stray_code,
        scanner.last_code.as_slice(),
    ];
    for range in sections.concat() {
        if has_code(text, range.clone()) {
            let blanks = range.len() - text[range.clone()].trim_ascii_start().len();
            lexer.note(range.start + blanks, "C outside the rules is not copied");
        }
    }

    let mut lose = |at: usize, name: &str| {
        let message = format!("{name} can change the tokens, and is not carried over");
        lose_for_whole_scanner(source, lexer, at, &message);
    };
    let acts = |action: &Action| action.acts() || action.may_break;
    // A statement can run over several indented lines, so they are read as one.
    if acts(&reader.action(&scanner.entry_code, Moment::Match)) {
        let mut ranges = scanner.entry_code.iter();
        let culprit = ranges.find(|it| acts(&reader.action(slice::from_ref(it), Moment::Match)));
        lose(culprit.unwrap_or(&scanner.entry_code[0]).start, "this C");
    }
    for range in &scanner.stray_code {
        if reader.action(slice::from_ref(range), Moment::Match).acts() {
            lose(range.start, "this C");
        }
    }
    for (hook, moment) in [
        ("YY_USER_ACTION", Moment::Match),
        ("YY_USER_INIT", Moment::Start),
        ("YY_BREAK", Moment::Match),
    ] {
        let action = reader.hook(hook, moment);
        if action.is_some_and(|it| it.acts() || it.may_break && hook != "YY_BREAK") {
            lose(first_use(source, hook), hook);
        }
    }
}

/// Reports the functions that steer the scanner between two tokens.
pub(crate) fn report_functions(source: &Source, reader: &Reader<'_>, lexer: &mut Lexer) {
    // The actions that call such a function have reported it, and have made the import partial.
    let is_partial = lexer.findings.iter().any(|it| it.is_loss);
    for found in reader.helpers.interventions() {
        let what = format!(
            "the `{}` in `{}` is not carried over",
            found.effect, found.function
        );
        if found.is_driver {
            let message = format!("{what}; do the same where you call the lexer");
            lose_for_whole_scanner(source, lexer, found.at, &message);
        } else if !is_partial {
            lexer.note(
                found.at,
                format!("{what}; no action calls it, but the parser may"),
            );
        }
    }
}

fn lose_for_whole_scanner(source: &Source, lexer: &mut Lexer, at: usize, message: &str) {
    lexer.lose(at, message);
    let comment = format!("line {}: {message}", source.line(at));
    lexer.comments.push(Comment::Loss(comment));
}

/// Where the scanner first has `name`. For a macro, that is usually its definition.
pub(crate) fn first_use(source: &Source, name: &str) -> usize {
    let mut windows = source.bytes.windows(name.len());
    windows.position(|it| it == name.as_bytes()).unwrap_or(0)
}
