//! Finds the functions that a scanner defines.

use super::tokens::{Kind, Token, closers, is_call, split, texts};

pub(super) struct Function {
    pub(super) name: Token,
    pub(super) parameters: Vec<String>,
    pub(super) body: Vec<Token>,
}

impl Function {
    /// Whether all its `return`s call Bison's function of the same name, as a wrapper's do.
    pub(super) fn forwards(&self) -> bool {
        let mut returns = self.body.split(|it| it.text == "return").skip(1);
        returns.all(|rest| {
            let callee = rest.split(|it| it.text == "(").next().unwrap_or_default();
            texts(callee).ends_with(&["::", &self.name.text])
        })
    }
}

pub(super) fn functions(tokens: &[Token]) -> Vec<Function> {
    /// These have parentheses, and stand between the parameters of a function and its body.
    const SPECIFIERS: [&str; 3] = ["__attribute__", "noexcept", "throw"];
    let closers = closers(tokens);
    let mut functions = Vec::new();
    // The last name that had parameters after it.
    let mut head = None;
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        // A `;` ends the parameters in old C. Any other brace is that of a type or a namespace.
        let ends_head = |it: &Token| {
            it.kind == Kind::Directive
                || [")", ";", "const", "noexcept", "override"].contains(&&*it.text)
        };
        if token.is_name() && is_call(tokens, at) {
            if !SPECIFIERS.contains(&&*token.text) {
                head = Some(at);
            }
            at = closers[at + 1];
        } else if token.text == "{"
            && let Some(head) = head.take_if(|_| ends_head(&tokens[at - 1]))
        {
            let list = tokens.get(head + 2..closers[head + 1]).unwrap_or_default();
            let names = split(list, ",").into_iter();
            let names = names.filter_map(|it| it.iter().rfind(|token| token.is_name()));
            functions.push(Function {
                name: tokens[head].clone(),
                parameters: names.map(|it| it.text.clone()).collect(),
                body: tokens[at..=closers[at]].to_vec(),
            });
            at = closers[at];
        }
        at += 1;
    }
    functions
}
