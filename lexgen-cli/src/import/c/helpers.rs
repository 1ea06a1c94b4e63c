//! The macros and functions of a scanner's own C, through which an action may change the tokens.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::statements::closers;
use super::tokens::{Kind, Token, code};

/// What flex offers to change the tokens, and what to say where that cannot be carried over.
const EFFECTS: [(&[&str], &str); 8] = [
    (
        &["BEGIN", "yy_push_state", "yy_pop_state"],
        "change the mode in a callback, as with `lex.switch_mode`",
    ),
    (
        &["REJECT"],
        "`except` or `not_followed_by` can leave text to the next rule",
    ),
    (
        &["yymore"],
        "write one pattern for the whole token, or use `join`",
    ),
    (
        &["input", "yyinput"],
        "read on with `until`, with a mode, or with `lex.bump`",
    ),
    (
        &["unput", "yyunput", "yyless"],
        "`trailing` and `lex.shorten` give text back",
    ),
    (
        &["yyterminate"],
        "return a token, and have the parser stop at it",
    ),
    (&["yy_set_bol"], "`^` always goes by the text"),
    (
        &[
            "yylex",
            "yyrestart",
            "yy_switch_to_buffer",
            "yypush_buffer_state",
            "yypop_buffer_state",
            "yy_scan_string",
            "yy_scan_bytes",
            "yy_scan_buffer",
            "yy_flush_buffer",
            "YY_FLUSH_BUFFER",
            "YY_NEW_FILE",
        ],
        "make a lexer for each input",
    ),
];

const INTEGERS: [&str; 5] = ["int", "short", "long", "char", "unsigned"];

const MOST_PASSES: usize = 8;
/// How many tokens the macros may add to an action.
const MOST_GROWTH: usize = 2000;

/// A use of one of flex's ways to change the tokens.
#[derive(Clone)]
pub(super) struct Effect {
    pub(super) name: &'static str,
    pub(super) advice: &'static str,
}

struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<Token>,
}

#[derive(Default)]
pub(in crate::import) struct Helpers {
    /// `None` for one that has several definitions.
    macros: HashMap<String, Option<Macro>>,
    /// For each macro and function, an effect that it has, directly or not.
    effects: HashMap<String, Effect>,
    /// The macros that hold a `return`, directly or not.
    returning: HashSet<String>,
    /// The names that are used as variables somewhere.
    variables: HashSet<String>,
}

impl Helpers {
    pub(in crate::import) fn new(text: &[u8], ranges: &[Range<usize>]) -> Self {
        let mut helpers = Self::default();
        let mut bodies = Vec::new();
        for range in ranges {
            let tokens = code(text, range.clone());
            for directive in tokens.iter().filter(|it| it.kind == Kind::Directive) {
                bodies.extend(helpers.define(text, directive));
            }
            bodies.extend(functions(&tokens));
            helpers
                .variables
                .extend(variables(&tokens).map(str::to_owned));
        }
        let mut users = HashMap::<&str, Vec<&str>>::new();
        let mut pending = Vec::new();
        for (name, body) in &bodies {
            for (index, token) in body.iter().enumerate().filter(|it| it.1.kind == Kind::Word) {
                users.entry(&token.text).or_default().push(name);
                pending.extend(direct_effect(body, index).map(|it| (name.as_str(), it)));
            }
        }
        pending.reverse();
        while let Some((name, effect)) = pending.pop() {
            if !helpers.effects.contains_key(name) {
                let users = users.get(name).into_iter().flatten();
                pending.extend(users.map(|&user| (user, effect.clone())));
                helpers.effects.insert(name.to_owned(), effect);
            }
        }
        let mut pending = vec!["return"];
        while let Some(name) = pending.pop() {
            for &user in users.get(name).into_iter().flatten() {
                if helpers.macros.contains_key(user) && helpers.returning.insert(user.to_owned()) {
                    pending.push(user);
                }
            }
        }
        helpers
    }

    /// Notes a `#define`, and returns its name and its body.
    fn define(&mut self, text: &[u8], directive: &Token) -> Option<(String, Vec<Token>)> {
        let tokens = code(text, directive.range.start + 1..directive.range.end);
        let [keyword, name, rest @ ..] = &tokens[..] else {
            return None;
        };
        if keyword.text != "define" {
            return None;
        }
        let (parameters, body) = match rest.first() {
            Some(open) if open.text == "(" && open.range.start == name.range.end => {
                let (list, body) = rest.split_at(closers(rest)[0] + 1);
                let names = list.iter().filter(|it| it.kind == Kind::Word);
                (
                    Some(names.map(|it| it.text.clone()).collect()),
                    body.to_vec(),
                )
            }
            _ => (None, rest.to_vec()),
        };
        let named = (name.text.clone(), body.clone());
        let entry = self.macros.entry(name.text.clone());
        entry
            .and_modify(|it| *it = None)
            .or_insert(Some(Macro { parameters, body }));
        Some(named)
    }

    pub(super) fn is_macro(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    pub(super) fn may_return(&self, name: &str) -> bool {
        self.returning.contains(name)
    }

    /// The effect of the word at `index`, whether it is flex's or one of the scanner's own.
    pub(super) fn effect(&self, tokens: &[Token], index: usize) -> Option<Effect> {
        let name = &tokens[index].text;
        let is_used = self.is_macro(name) || is_call(tokens, index);
        let own = || self.effects.get(name).filter(|_| is_used).cloned();
        direct_effect(tokens, index).or_else(own)
    }

    /// `tokens` with the macros written out that return or have an effect.
    pub(super) fn expand(&self, mut tokens: Vec<Token>) -> Vec<Token> {
        let limit = tokens.len() + MOST_GROWTH;
        for _ in 0..MOST_PASSES {
            match self.expand_once(&tokens, limit) {
                Some(expanded) => tokens = expanded,
                None => break,
            }
        }
        tokens
    }

    /// `None` if there is nothing to do, or if the result would pass `limit`.
    fn expand_once(&self, tokens: &[Token], limit: usize) -> Option<Vec<Token>> {
        let closers = closers(tokens);
        let (mut output, mut at, mut has_changed) = (Vec::<Token>::new(), 0, false);
        while let Some(token) = tokens.get(at) {
            let matters = self.may_return(&token.text) || self.effects.contains_key(&token.text);
            let found = self.macros.get(&token.text).and_then(Option::as_ref);
            let is_whole = |it: &&Macro| it.parameters.is_none() || is_call(tokens, at);
            let Some(Macro { parameters, body }) = found.filter(|_| matters).filter(is_whole)
            else {
                output.push(token.clone());
                at += 1;
                continue;
            };
            let mut arguments = Vec::new();
            if parameters.is_some() {
                let (mut start, close) = (at + 2, closers[at + 1]);
                at = start;
                while at < close {
                    if tokens[at].text == "," {
                        arguments.push(&tokens[start..at]);
                        start = at + 1;
                    }
                    at = closers[at] + 1;
                }
                arguments.extend(tokens.get(start..close));
                at = close;
            }
            let mut pastes = false;
            for part in body {
                let place = parameters.iter().flatten().position(|it| *it == part.text);
                let argument = place.and_then(|place| arguments.get(place).copied());
                for new in argument.unwrap_or(std::slice::from_ref(part)) {
                    match output.last_mut().filter(|_| pastes) {
                        Some(last) if last.text.len() < limit => last.text += &new.text,
                        _ if new.text == "##" => {}
                        _ => output.push(new.clone()),
                    }
                    pastes = new.text == "##";
                }
                if output.len() > limit {
                    return None;
                }
            }
            (at, has_changed) = (at + 1, true);
        }
        has_changed.then_some(output)
    }
}

pub(super) fn is_call(tokens: &[Token], index: usize) -> bool {
    tokens.get(index + 1).is_some_and(|next| next.text == "(")
}

/// The names that are assigned to, declared as integers or passed by address.
pub(super) fn variables(tokens: &[Token]) -> impl Iterator<Item = &str> {
    // Those in an `enum` are constants.
    let closers = closers(tokens);
    let (mut names, mut at) = (Vec::new(), 0);
    while let Some([name, next, ..]) = tokens.get(at..) {
        if name.text == "enum" {
            let body = (at + 1..tokens.len())
                .take(2)
                .find(|&it| tokens[it].text == "{");
            at = body.map_or(at, |body| closers[body]);
        } else if next.text == "=" {
            names.push(name.text.as_str());
        } else if INTEGERS.contains(&&*name.text) && !is_call(tokens, at + 1) {
            names.push(next.text.as_str());
        } else if ["(", ","].contains(&&*name.text) && next.text == "&" {
            names.extend(tokens.get(at + 2).map(|it| it.text.as_str()));
        }
        at += 1;
    }
    names.into_iter()
}

fn direct_effect(tokens: &[Token], index: usize) -> Option<Effect> {
    let word = tokens[index].text.as_str();
    let is_member = index > 0 && matches!(tokens[index - 1].text.as_str(), "." | "->");
    let is_constant = word.bytes().all(|byte| !byte.is_ascii_lowercase());
    if is_member || !is_constant && !is_call(tokens, index) {
        return None;
    }
    EFFECTS.iter().find_map(|&(names, advice)| {
        let &name = names.iter().find(|&&name| name == word)?;
        Some(Effect { name, advice })
    })
}

/// The name and the body of each function.
fn functions(tokens: &[Token]) -> Vec<(String, Vec<Token>)> {
    let closers = closers(tokens);
    let (mut functions, mut name, mut at) = (Vec::new(), None, 0);
    while let Some(token) = tokens.get(at) {
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        // A `;` ends the parameters in old C. Any other brace is that of a type or a namespace.
        let ends_head = |it: &Token| {
            it.kind == Kind::Directive || [")", ";", "const", "noexcept"].contains(&&*it.text)
        };
        if token.kind == Kind::Word && is_call(tokens, at) {
            name = Some(&token.text);
            at = closers[at + 1];
        } else if let Some(name) =
            name.filter(|_| token.text == "{" && before.is_some_and(ends_head))
        {
            functions.push((name.clone(), tokens[at..=closers[at]].to_vec()));
            at = closers[at];
        }
        at += 1;
    }
    functions
}
