//! Finds C that writes to `yytext` or `yyleng`.
//!
//! By itself that leaves the tokens alone, and many scanners do it to strip a quote. It matters
//! before a `yyless`, which gives the changed text back, and before a `return yytext[0]`.

use std::collections::HashSet;

use super::declarations::{ASSIGNMENTS, may_change};
use super::tokens::{Token, closers, is_member, text_at, text_before};

/// The functions of C's library that write through a pointer that they are given first.
const WRITERS: [&str; 12] = [
    "memcpy", "memmove", "memset", "snprintf", "sprintf", "strcat", "strcpy", "strlwr", "strncat",
    "strncpy", "strtok", "strupr",
];

/// Follows some pointers through C, to see whether it writes to what they point at.
pub(super) struct Edits {
    pointers: HashSet<String>,
    pub(super) has_any: bool,
}

impl Edits {
    pub(super) fn through<'a>(pointers: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            pointers: pointers.into_iter().map(str::to_owned).collect(),
            has_any: false,
        }
    }

    pub(super) fn of_match() -> Self {
        Self::through(["yytext"])
    }

    /// Reads the next stretch of C. `writes` tells the scanner's own functions that write through
    /// a parameter.
    pub(super) fn read(&mut self, tokens: &[Token], writes: impl Fn(&str) -> bool) {
        let closers = closers(tokens);
        let is_assigned = |at: usize| ASSIGNMENTS.contains(&text_at(tokens, at));
        // The `(` of each call or group that is open.
        let mut open = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            let name = token.text.as_str();
            match name {
                "(" => open.push(at),
                ")" => drop(open.pop()),
                "yytext" | "yyleng" if self.pointers.contains("yytext") => {
                    self.has_any |= may_change(tokens, at);
                }
                _ => {}
            }
            if !self.pointers.contains(name) || is_member(tokens, at) {
                continue;
            }
            let before = text_before(tokens, at);
            let next = text_at(tokens, at + 1);
            if next == "[" {
                self.has_any |= is_assigned(closers[at + 1] + 1) || ["++", "--"].contains(&before);
            } else if before == "*" {
                // `char *p = q` declares, and `*p++` alone only reads.
                let is_declaration = text_before(tokens, at - 1) == "char";
                let end = at + 1 + usize::from(next == "++" || next == "--");
                self.has_any |= is_assigned(end) && !is_declaration;
            } else if before == "=" {
                self.pointers.insert(text_before(tokens, at - 1).to_owned());
            } else if let Some(&open) = open.last() {
                let function = text_before(tokens, open);
                self.has_any |= writes(function)
                    || WRITERS.contains(&function) && open + 1 == at
                    || function == "*" && is_assigned(closers[open] + 1);
            }
        }
    }
}
