//! Divides C into the statements that always run, and the stretches that may not.

use super::tokens::{Kind, Token};

pub(super) enum Statement<'t> {
    /// Without its `;`.
    Simple(&'t [Token]),
    /// An `if`, a loop, a `switch` or an `#if`, with all that it governs.
    Conditional(&'t [Token]),
}

/// By token, the index of the bracket or `#endif` that closes it; its own if it opens nothing.
pub(super) fn closers(tokens: &[Token]) -> Vec<usize> {
    let mut closers = Vec::from_iter(0..tokens.len());
    let (mut brackets, mut directives) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let is_directive = token.kind == Kind::Directive;
        let open = if is_directive {
            &mut directives
        } else {
            &mut brackets
        };
        match (is_directive, token.text.as_str()) {
            (true, "if" | "ifdef" | "ifndef") | (false, "(" | "[" | "{") => {
                closers[index] = tokens.len() - 1;
                open.push(index);
            }
            (true, "endif") | (false, ")" | "]" | "}") => {
                open.pop().into_iter().for_each(|it| closers[it] = index);
            }
            _ => {}
        }
    }
    closers
}

pub(super) fn split(tokens: &[Token]) -> Vec<Statement<'_>> {
    let closers = closers(tokens);
    let text = |at: usize| match tokens.get(at) {
        Some(token) if token.kind != Kind::Directive => token.text.as_str(),
        _ => "",
    };
    let after = |at: usize| closers.get(at).map_or(at, |closer| closer + 1);
    let runs_once = |at: usize| (at..at + 4).map(text).eq(["while", "(", "0", ")"]);
    let simple_end = |mut at: usize| {
        while !matches!(text(at), "" | ";" | "}") {
            at = after(at);
        }
        at
    };
    let (mut statements, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let start = at;
        match text(at) {
            "{" | "}" | ";" => at += 1,
            "do" if text(at + 1) == "{" && runs_once(after(at + 1)) => at += 1,
            "while" if runs_once(at) && at > 0 && text(at - 1) == "}" => at += 4,
            "" => {
                at = after(at);
                statements.push(Statement::Conditional(&tokens[start..at]));
            }
            "if" | "else" | "while" | "for" | "switch" | "do" => {
                loop {
                    match text(at) {
                        "else" | "do" => at += 1,
                        "if" | "while" | "for" | "switch" => at = after(at + 1),
                        body => {
                            at = if body == "{" {
                                after(at)
                            } else {
                                simple_end(at)
                            };
                            at += usize::from(body != "{" && text(at) == ";");
                            if text(at) != "else" {
                                break;
                            }
                        }
                    }
                }
                statements.push(Statement::Conditional(&tokens[start..at]));
            }
            _ => {
                at = simple_end(at);
                statements.push(Statement::Simple(&tokens[start..at]));
            }
        }
    }
    statements
}
