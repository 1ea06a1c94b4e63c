//! The first section of a scanner: definitions, start conditions, options and C.

use std::collections::HashSet;
use std::ops::Range;

use super::pattern::{is_blank, name_at};
use super::scanner::{Condition, Definition, Options, Scanner};
use crate::c;
use crate::error::{ErrorKind, Parsed, mistake};
use crate::source::Source;

/// The rules' sets of start conditions take room in proportion to this.
const CONDITION_LIMIT: usize = 1000;

/// Returns where the rules start.
pub(super) fn read(source: &Source, scanner: &mut Scanner) -> Parsed<usize> {
    let text = &source.bytes;
    scanner.conditions.push(Condition {
        name: "INITIAL".to_owned(),
        is_inclusive: true,
    });
    let (mut at, mut comments, mut names) = (0, Vec::new(), HashSet::new());
    while at < text.len() {
        let line = &text[at..source.line_end(at)];
        let content = at + line.len() - line.trim_ascii_start().len();
        let mut end = at + line.len();
        if line.starts_with(b"%%") {
            scanner.comments.append(&mut comments);
            return Ok(text.len().min(end + 1));
        } else if text[content..end].starts_with(b"/*") || text[content..end].starts_with(b"//") {
            end = c::comment_end(text, content)?;
            comments.push(content..end);
            at = end;
            continue;
        } else if line.starts_with(b"%{") || line.starts_with(b"%top") {
            let code = code_block(source, at)?;
            scanner.comments.append(&mut comments);
            if scanner.first_code.is_empty() {
                scanner
                    .comments
                    .extend(c::opening_comments(text, code.clone()));
            }
            end = source.line_end(code.end);
            scanner.first_code.push(code);
        } else if line.starts_with(b"%") {
            scanner.comments.append(&mut comments);
            directive(source, at..end, scanner)?;
        } else if content == end || line.starts_with(b"#line") {
        } else if content > at {
            match scanner
                .first_code
                .last_mut()
                .filter(|last| last.end + 1 == at)
            {
                Some(last) => last.end = end,
                None => scanner.first_code.push(at..end),
            }
        } else {
            let name = name_at(line);
            if name.is_empty() {
                return mistake(at, "expected a definition, an option or `%%`");
            }
            let after = &line[name.len()..];
            let start = end - after.trim_ascii_start().len();
            if start == end {
                return mistake(at, format!("the definition `{name}` has no pattern"));
            }
            if !names.insert(name) {
                return ErrorKind::Name.at(at, format!("`{name}` is defined twice"));
            }
            if names.len() == 1 && scanner.comments.is_empty() && scanner.first_code.is_empty() {
                scanner.comments.append(&mut comments);
            }
            let pattern = after.trim_ascii();
            // flex drops a last blank even after a backslash, and then fails on the backslash.
            let backslashes = pattern.iter().rev().take_while(|&&it| it == b'\\').count();
            scanner.definitions.push(Definition {
                name: name.to_owned(),
                text: start..end.min(start + pattern.len() + backslashes % 2),
                comments: std::mem::take(&mut comments),
            });
        }
        at = end + 1;
    }
    let last = text.len().saturating_sub(1);
    mistake(last, "the file ends before the `%%` that begins the rules")
}

/// The C of the `%{` or `%top{` at `at`.
pub(super) fn code_block(source: &Source, at: usize) -> Parsed<Range<usize>> {
    let text = &source.bytes;
    let opener = text[at..source.line_end(at)]
        .iter()
        .position(|&it| it == b'{');
    let Some(start) = opener.map(|offset| at + offset + 1) else {
        return mistake(at, "expected `%top{`");
    };
    if text[at..].starts_with(b"%top") {
        return Ok(start..c::block_end(text, start - 1)? - 1);
    }
    // flex takes only a `%}` that begins a line, except on the line of the `%{`.
    let first_line = &text[start..source.line_end(at)];
    if let Some(code) = first_line.trim_ascii_end().strip_suffix(b"%}") {
        return Ok(start..start + code.len());
    }
    let mut line = source.line_end(at) + 1;
    while line < text.len() {
        let blanks = text[line..].iter().take_while(|&&it| is_blank(it)).count();
        if text[line + blanks..].starts_with(b"%}") {
            return Ok(start..line + blanks);
        }
        line = source.line_end(line) + 1;
    }
    mistake(at, "this `%{` has no `%}`")
}

fn directive(source: &Source, line: Range<usize>, scanner: &mut Scanner) -> Parsed {
    let at = line.start;
    let keyword = name_at(&source.bytes[at + 1..line.end]);
    let rest = source.text(at + 1 + keyword.len()..line.end);
    let rest = rest.split("/*").next().unwrap_or_default();
    match keyword.to_ascii_lowercase().as_bytes() {
        b"option" | b"options" => {
            // Every second piece is the quoted value of an option.
            let words = rest.split('"').step_by(2).flat_map(str::split_whitespace);
            words.for_each(|word| set_option(&mut scanner.options, word));
            let pieces = Vec::from_iter(rest.split('"'));
            for pair in pieces.chunks_exact(2) {
                let name = pair[0].trim_end_matches([' ', '\t', '=']);
                if name.to_ascii_lowercase().ends_with("prefix") {
                    scanner.options.prefix = Some(pair[1].to_owned());
                }
            }
        }
        [letter @ (b's' | b'x'), ..] => {
            for name in rest.split([' ', '\t', ',']).filter(|it| !it.is_empty()) {
                if name_at(name.as_bytes()) != name {
                    return mistake(at, format!("`{name}` is no name for a start condition"));
                }
                if scanner.conditions.len() > CONDITION_LIMIT {
                    let limit = CONDITION_LIMIT;
                    return ErrorKind::Limit
                        .at(at, format!("there are more than {limit} start conditions"));
                }
                if scanner.conditions.iter().all(|it| it.name != name) {
                    scanner.conditions.push(Condition {
                        name: name.to_owned(),
                        is_inclusive: *letter == b's',
                    });
                }
            }
        }
        // These choose how `yytext` is stored, and the sizes of lex's tables.
        b"array" | b"pointer" => {}
        [
            b'a' | b'c' | b'e' | b'k' | b'n' | b'o' | b'p' | b'r',
            digits @ ..,
        ] if digits.iter().all(u8::is_ascii_digit) => {}
        _ => return mistake(at, format!("flex has no directive `%{keyword}`")),
    }
    Ok(())
}

/// The other options choose the form of flex's output, and not its tokens.
fn set_option(options: &mut Options, word: &str) {
    let word = word.to_ascii_lowercase();
    let name = word.trim_start_matches("no");
    let is_on = (word.len() - name.len()).is_multiple_of(4);
    match name {
        "caseless" | "case-insensitive" => options.is_caseless = is_on,
        "caseful" | "case-sensitive" => options.is_caseless = !is_on,
        "default" => options.jams = !is_on,
        "lex-compat" => (options.is_lex, options.counts_loosely) = (is_on, is_on),
        "posix-compat" => options.counts_loosely = is_on,
        _ => {}
    }
}
