//! The second section of a scanner: rules, and the scopes of start conditions around them.

use std::ops::Range;

use super::definitions::code_block;
use super::pattern::{Patterns, is_blank, name_at};
use super::scanner::{Condition, Rule, Scanner};
use crate::c;
use crate::error::{ErrorKind, Parsed, mistake};
use crate::source::Source;

/// flex itself takes no more.
const RULE_LIMIT: usize = 8191;
const SCOPE_LIMIT: usize = 100;

pub(super) fn read(source: &Source, mut at: usize, scanner: &mut Scanner) -> Parsed {
    let (text, section) = (&source.bytes[..], at.saturating_sub(1));
    let mut patterns = Patterns::new(text, &scanner.definitions, &scanner.options);
    // Each open scope: its place, and its conditions with those of the scopes around it.
    let mut scopes: Vec<(usize, Vec<usize>)> = Vec::new();
    let mut comments = Vec::new();
    loop {
        at = skip(text, at, |byte| byte.is_ascii_whitespace());
        let rest = &text[at..];
        let is_indented = source.column(at) > 1;
        if rest.is_empty() {
            break;
        } else if rest.starts_with(b"%%") && !is_indented {
            scanner.last_code = Some(source.line_end(at)..text.len());
            break;
        } else if rest.starts_with(b"/*") || rest.starts_with(b"//") {
            comments.push(at..c::comment_end(text, at)?);
            at = c::comment_end(text, at)?;
            if is_indented && !(scanner.rules.is_empty() && scopes.is_empty()) {
                at = read_stray_code(text, at, &mut scanner.stray_code)?;
            }
        } else if rest.starts_with(b"%{") {
            let code = code_block(source, at)?;
            at = source.line_end(code.end);
            comments.extend(c::opening_comments(text, code.clone()));
            match scanner.rules.is_empty() && scopes.is_empty() {
                true => scanner.entry_code.push(code),
                false => scanner.stray_code.push(code),
            }
        } else if is_indented && scanner.rules.is_empty() && scopes.is_empty() {
            let end = c::line_end(text, at);
            scanner.entry_code.push(at..end);
            at = end;
        } else if rest.starts_with(b"}") && !scopes.is_empty() {
            scopes.pop();
            at += 1;
            // Text that touches the brace begins the next rule.
            if matches!(text[at..], [b' ' | b'\t' | b'/', ..]) {
                let end = c::action_end(text, at)?;
                if c::has_code(text, at..end) {
                    scanner.stray_code.push(at..end);
                }
                at = end;
            }
        } else {
            let start = at;
            let mut conditions = scopes.last().map(|(_, conditions)| conditions.clone());
            if rest.starts_with(b"<") && !starts_with_eof(rest) {
                let all = conditions.get_or_insert_default();
                at = read_conditions(text, at, &scanner.conditions, all)?;
                at = skip(text, at, |byte| byte.is_ascii_whitespace());
                if opens_scope(&text[at..]) {
                    if scopes.len() == SCOPE_LIMIT {
                        return ErrorKind::Limit
                            .at(at, format!("scopes nest more than {SCOPE_LIMIT} deep"));
                    }
                    scopes.push((at, all.clone()));
                    at += 1;
                    if text.get(at).is_some_and(|&byte| is_blank(byte)) {
                        at = read_stray_code(text, at, &mut scanner.stray_code)?;
                    }
                    continue;
                }
            }
            if scanner.rules.len() == RULE_LIMIT {
                return ErrorKind::Limit
                    .at(start, format!("there are more than {RULE_LIMIT} rules"));
            }
            let (pattern, action);
            (pattern, at) = match starts_with_eof(&text[at..]) {
                true => (None, at + "<<EOF>>".len()),
                false => patterns.rule(at).map(|(it, end)| (Some(it), end))?,
            };
            (action, at) = read_action(source, skip(text, at, is_blank), &mut comments)?;
            scanner.rules.push(Rule {
                at: start,
                comments: std::mem::take(&mut comments),
                conditions,
                pattern,
                action,
            });
        }
    }
    scanner.last_comments = comments;
    scanner.surprises = patterns.surprises;
    match (scopes.last(), scanner.rules.last()) {
        (Some(&(at, _)), _) => mistake(at, "this scope of start conditions has no `}`"),
        (_, Some(last)) if last.action.is_none() => mistake(
            last.at,
            "`|` takes the next rule's action, and there is none",
        ),
        (_, None) if !scanner.last_comments.is_empty() || !scanner.entry_code.is_empty() => {
            let hint = "there are no rules: before the first one, an indented line is C";
            mistake(section, hint)
        }
        _ => Ok(()),
    }
}

fn skip(text: &[u8], at: usize, test: impl Fn(u8) -> bool) -> usize {
    at + text[at..].iter().take_while(|&&byte| test(byte)).count()
}

/// flex takes its keywords in either case.
fn starts_with_eof(text: &[u8]) -> bool {
    let start = text.get(.."<<EOF>>".len());
    start.is_some_and(|it| it.eq_ignore_ascii_case(b"<<EOF>>"))
}

/// After a comment or the brace of a scope, flex takes the rest of the line for C, and not for a rule.
/// Returns the end of that C, or `at` if a comment comes first.
fn read_stray_code(text: &[u8], at: usize, all: &mut Vec<Range<usize>>) -> Parsed<usize> {
    let next = &text[skip(text, at, is_blank)..];
    if next.starts_with(b"/*") || next.starts_with(b"//") {
        return Ok(at);
    }
    let end = c::action_end(text, at)?;
    if c::has_code(text, at..end) {
        all.push(at..end);
    }
    Ok(end)
}

/// Tells `<S>{` from `<S>{NAME}`.
fn opens_scope(text: &[u8]) -> bool {
    text.strip_prefix(b"{").is_some_and(|inside| {
        let name = name_at(inside);
        name.is_empty() || inside.get(name.len()) != Some(&b'}')
    })
}

/// Adds the conditions of the `<...>` at `at` to `all`, and returns its end.
fn read_conditions(
    text: &[u8],
    mut at: usize,
    declared: &[Condition],
    all: &mut Vec<usize>,
) -> Parsed<usize> {
    loop {
        at = skip(text, at + 1, |byte| byte.is_ascii_whitespace());
        let name = name_at(&text[at..]);
        if text.get(at) == Some(&b'*') {
            *all = (0..declared.len()).collect();
            at += 1;
        } else if let Some(index) = declared.iter().position(|it| it.name == name) {
            if let Err(place) = all.binary_search(&index) {
                all.insert(place, index);
            }
            at += name.len();
        } else if name.is_empty() {
            let hint = "expected a start condition; to match `<` here, write it in quotes";
            return mistake(at, hint);
        } else {
            let message = format!("no `%s` or `%x` declares the start condition `{name}`");
            return ErrorKind::Name.at(at, message);
        }
        at = skip(text, at, is_blank);
        match text.get(at) {
            Some(b',') => {}
            Some(b'>') => return Ok(at + 1),
            _ => return mistake(at, "expected `,` or `>` after the start condition"),
        }
    }
}

/// The action that starts at `at`, or `None` for `|`, and where the rule ends.
fn read_action(
    source: &Source,
    at: usize,
    comments: &mut Vec<Range<usize>>,
) -> Parsed<(Option<Range<usize>>, usize)> {
    let text = &source.bytes;
    if text[at..].starts_with(b"|") {
        let end = c::line_end(text, at);
        comments.extend(c::opening_comments(text, at + 1..end));
        Ok((None, end))
    } else if text[at..].starts_with(b"%{") {
        let Some(length) = text[at..].windows(2).position(|it| it == b"%}") else {
            return mistake(at, "this `%{` has no `%}`");
        };
        Ok((Some(at + 2..at + length), source.line_end(at + length)))
    } else {
        let end = c::action_end(text, at)?;
        Ok((Some(at..end), end))
    }
}
