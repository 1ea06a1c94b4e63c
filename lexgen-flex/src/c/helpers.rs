//! What the macros and functions of a scanner's own C may do when an action uses them.
//!
//! Each property starts at the bodies that have it, and spreads to every body that names one of those.

use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;

use super::declarations::{Declarations, Scope};
use super::edits::Edits;
use super::effects::{self, Allocations, Effect, EffectKind, Moment};
use super::functions::{Function, functions};
use super::macros::{Compiled, Macros};
use super::statements::JUMPS;
use super::tokens::{
    Code, Kind, Token, closers, is_balanced, is_call, is_in_capitals, is_member, text_at,
};

/// Where a scanner has C.
pub(crate) struct Sections<'a> {
    /// What stands before the first rule.
    pub(crate) before_rules: &'a [Range<usize>],
    /// The actions, and the C between them.
    pub(crate) among_rules: &'a [Range<usize>],
    pub(crate) after_rules: &'a [Range<usize>],
}

/// A function that changes the start condition, or takes text or gives it back.
pub(crate) struct Intervention {
    pub(crate) at: usize,
    pub(crate) function: String,
    /// The name of flex's by which it does so.
    pub(crate) effect: String,
    /// Whether it surely runs: it is `main` or `yywrap`, or calls the scanner itself.
    pub(crate) is_driver: bool,
}

pub(crate) struct Helpers<'a> {
    /// As the actions see them.
    pub(super) macros: Macros<'a>,
    pub(super) declarations: Declarations,
    functions: Vec<Function>,
    /// For each function, whether it [forwards](Function::forwards).
    forwards: HashMap<String, bool>,
    effects: HashMap<String, Effect>,
    /// For those that may end the program or throw, the word that does so.
    stops: HashMap<String, String>,
    /// The macros that may leave an action, or change its blocks.
    jumping: HashMap<String, ()>,
    /// The macros that are more than a constant.
    active: HashMap<String, ()>,
    /// Those that write to the matched text.
    editing: HashMap<String, ()>,
    /// Those that write through a parameter.
    writing: HashSet<String>,
}

/// The name and the tokens of a function or a macro.
type Body<'a> = (&'a str, &'a [Token]);

impl<'a> Helpers<'a> {
    pub(crate) fn new(code: Code<'a>, sections: &Sections<'_>) -> Self {
        let tokens = |ranges: &[Range<usize>]| {
            Vec::from_iter(ranges.iter().flat_map(|range| code.tokens(range.clone())))
        };
        let mut macros = Macros::new(code);
        let before = macros.read(&tokens(sections.before_rules), Compiled::Always);
        // A definition among the rules holds for only some of them.
        let among = sections.among_rules.iter();
        let among = among.map(|range| macros.read(&code.tokens(range.clone()), Compiled::Maybe));
        let among = Vec::from_iter(among);
        let mut last_macros = macros.clone();
        let after = last_macros.read(&tokens(sections.after_rules), Compiled::Always);

        let mut declarations = Declarations::default();
        declarations.read(&before, Scope::File, &macros);
        declarations.read(&after, Scope::File, &last_macros);
        for tokens in among {
            let expanded = macros.expand(&tokens, |_| true).unwrap_or(tokens);
            declarations.read(&expanded, Scope::Function, &macros);
        }
        let mut helpers = Self {
            macros,
            declarations,
            functions: Vec::new(),
            forwards: HashMap::new(),
            effects: HashMap::new(),
            stops: HashMap::new(),
            jumping: HashMap::new(),
            active: HashMap::new(),
            editing: HashMap::new(),
            writing: HashSet::new(),
        };
        let functions = Vec::from_iter([&before, &after].into_iter().flat_map(|it| functions(it)));
        helpers.summarize(&functions, &last_macros);
        helpers.functions = functions;
        helpers
    }

    fn summarize(&mut self, functions: &[Function], last_macros: &Macros<'_>) {
        let macros = last_macros.history.iter();
        let macros = Vec::from_iter(macros.map(|it| (&it.name[..], &it.body[..])));
        let all = functions.iter().map(|it| (&it.name.text[..], &it.body[..]));
        let all = Vec::from_iter(macros.iter().copied().chain(all));
        for function in functions {
            let name = &function.name.text;
            *self.forwards.entry(name.clone()).or_insert(true) &= function.forwards();
            let mut edits = Edits::through(function.parameters.iter().map(String::as_str));
            edits.read(&function.body, |_| false);
            self.writing.extend(edits.has_any.then(|| name.clone()));
        }
        // Of a body's effects, the one that matters most often is kept, so that it hides no other.
        for moment in [Moment::Match, Moment::EndOfInput, Moment::Start] {
            let effects = spread(&all, |(_, body)| {
                let mut found = (0..body.len()).filter_map(|index| self.direct_effect(body, index));
                found.find(|effect| effect.kind.matters_at(moment))
            });
            self.effects.extend(effects);
        }
        let declaration = self.macros.definition("YY_DECL");
        if let Some(body) = declaration.map(|it| &it.body)
            && let Some(index) = (0..body.len()).find(|&index| is_call(body, index))
        {
            let name = body[index].text.clone();
            let kind = EffectKind::Scans;
            self.effects.insert(name.clone(), Effect { name, kind });
        }

        let unguarded = Vec::from_iter(all.iter().map(|it| without_allocation_checks(it.1)));
        let unguarded = Vec::from_iter(all.iter().zip(&unguarded).map(|(it, b)| (it.0, &b[..])));
        self.stops = spread(&unguarded, |(_, body)| {
            let index = (0..body.len()).find(|&index| effects::stops(body, index))?;
            Some(body[index].text.clone())
        });
        self.editing = spread(&all, |(_, body)| {
            let mut edits = Edits::of_match();
            edits.read(body, |name| self.writes(name));
            edits.has_any.then_some(())
        });
        self.jumping = spread(&macros, |(_, body)| {
            let has_jump = body.iter().any(|it| JUMPS.contains(&&*it.text));
            (has_jump || !is_balanced(body)).then_some(())
        });
        let with_parameters = last_macros
            .history
            .iter()
            .filter(|it| it.parameters.is_some());
        let with_parameters = HashSet::<&str>::from_iter(with_parameters.map(|it| &it.name[..]));
        self.active = spread(&macros, |(name, body)| {
            // A token that is 0 in only some builds is no one token.
            let may_be_zero = self.macros.is_uncertain(name) && self.evaluate(body) == Some(0);
            let is_constant = self.declarations.is_constant_expression(body)
                && !body.iter().any(|it| self.is_function(&it.text))
                && !self.effects.contains_key(name)
                && !self.stops.contains_key(name);
            (!is_constant || may_be_zero || with_parameters.contains(name)).then_some(())
        });
    }

    pub(super) fn evaluate(&self, tokens: &[Token]) -> Option<i64> {
        self.declarations.evaluate(tokens, &self.macros)
    }

    pub(super) fn is_macro(&self, name: &str) -> bool {
        !self.macros.definitions(name).is_empty()
    }

    /// Whether `name` is a macro that is more than a constant. A constant keeps its name.
    pub(super) fn is_active_macro(&self, name: &str) -> bool {
        self.is_macro(name) && self.active.contains_key(name)
    }

    pub(super) fn is_function(&self, name: &str) -> bool {
        self.forwards.contains_key(name)
    }

    /// Whether this file defines or declares `name`.
    pub(super) fn is_own(&self, name: &str) -> bool {
        self.is_macro(name) || self.is_function(name) || self.declarations.is_own(name)
    }

    /// Whether `name` is a function here that may give another token than the one it is named for.
    pub(super) fn chooses_token(&self, name: &str) -> bool {
        self.forwards.get(name) == Some(&false)
    }

    pub(super) fn may_jump(&self, name: &str) -> bool {
        self.is_macro(name) && self.jumping.contains_key(name)
    }

    pub(super) fn has_effect(&self, name: &str) -> bool {
        self.effects.contains_key(name)
    }

    pub(super) fn edits_match(&self, name: &str) -> bool {
        self.editing.contains_key(name)
    }

    pub(super) fn writes(&self, name: &str) -> bool {
        self.writing.contains(name)
    }

    fn direct_effect(&self, tokens: &[Token], index: usize) -> Option<Effect> {
        effects::direct(tokens, index, |name| self.is_own(name))
    }

    /// A function can also be run through a pointer, so any use of its name counts.
    fn is_used(&self, tokens: &[Token], index: usize) -> bool {
        let is_data =
            is_member(tokens, index) || self.declarations.is_variable(&tokens[index].text);
        is_call(tokens, index) || self.is_macro(&tokens[index].text) || !is_data
    }

    /// The effect of the word at `index`, whether it is flex's or one of the scanner's own.
    pub(super) fn effect(&self, tokens: &[Token], index: usize) -> Option<Effect> {
        let own = self.effects.get(&tokens[index].text);
        let own = own.filter(|_| self.is_used(tokens, index));
        self.direct_effect(tokens, index).or_else(|| own.cloned())
    }

    /// The word, such as `exit`, by which the one at `index` may end the program or throw.
    pub(super) fn stop<'s>(&'s self, tokens: &'s [Token], index: usize) -> Option<&'s str> {
        let name = &tokens[index].text;
        let own = self.stops.get(name).filter(|_| self.is_used(tokens, index));
        let direct = effects::stops(tokens, index).then_some(name);
        direct.or(own).map(String::as_str)
    }

    /// The name in a statement such as `SAVE;`, `TOKEN(A);`, `EMIT A;` or `enter(CONDITION);`, unless
    /// this file says what it is. Only a macro is used so, and a macro can do anything.
    pub(super) fn undefined_macro(
        &self,
        statement: &[Token],
        conditions: &[&str],
    ) -> Option<Token> {
        // After `#define LOG printf`, it is `printf` that counts.
        let statement = self.macros.expand(statement, |_| true)?;
        let (first, rest) = statement.split_first().filter(|it| it.0.is_name())?;
        let name = first.text.as_str();
        let is_macro = match rest {
            [] => !self.declarations.is_variable(name),
            [open, ..] if open.text == "(" => {
                // In `FIELD(x) = 1` the macro is a part of an expression, so it cannot return.
                let next = rest.get(closers(rest)[0] + 1);
                let ends_statement = next.is_none_or(|it| it.is_name() || it.text == "{");
                ends_statement && (is_in_capitals(name) || conditions.contains(&text_at(rest, 1)))
            }
            // `FILE file` is a declaration.
            [next, ..] => {
                let is_operand = next.kind == Kind::Character || is_in_capitals(&next.text);
                is_in_capitals(name) && (is_operand || next.is_name() && is_call(rest, 0))
            }
        };
        let is_of_flex =
            name == "ECHO" || name.starts_with("YY_") || EffectKind::of(name).is_some();
        (is_macro && !is_of_flex && !self.is_own(name)).then(|| first.clone())
    }

    /// The functions that can change the tokens when something other than an action calls them.
    pub(crate) fn interventions(&self) -> Vec<Intervention> {
        let macros = self.macros.history.iter();
        let macros = macros.map(|it| (&it.name[..], &it.body[..]));
        let functions = self.functions.iter();
        let all =
            Vec::from_iter(macros.chain(functions.map(|it| (&it.name.text[..], &it.body[..]))));
        let found = spread(&all, |(_, body)| {
            (0..body.len()).find_map(|index| {
                let effect = self.direct_effect(body, index)?;
                // To go back to `INITIAL` is how a program starts on another input.
                let operand = body[index + 1..].iter().find(|it| it.text != "(");
                let resets = operand.is_some_and(|it| it.text == "INITIAL" || it.text == "0");
                let matters = match &effect.name[..] {
                    "BEGIN" => !resets,
                    "yy_push_state" | "input" | "yyinput" | "yy_set_bol" => true,
                    _ => effect.kind == EffectKind::GivesBack,
                };
                matters.then_some(effect.name)
            })
        });
        let intervention = |function: &Function| {
            let name = &function.name.text;
            let scans = |it: &Token| it.text == "yylex" || it.text == "yyparse";
            Some(Intervention {
                at: function.name.range.start,
                function: name.clone(),
                effect: found.get(name)?.clone(),
                is_driver: name == "main" || name == "yywrap" || function.body.iter().any(scans),
            })
        };
        self.functions.iter().filter_map(intervention).collect()
    }
}

/// For each body, what `find` finds in it, or else in a body that it names, directly or not.
fn spread<T: Clone>(
    bodies: &[Body<'_>],
    find: impl Fn(Body<'_>) -> Option<T>,
) -> HashMap<String, T> {
    let mut users = HashMap::<&str, Vec<&str>>::new();
    let mut pending = VecDeque::new();
    for &(name, body) in bodies {
        for (index, token) in body.iter().enumerate() {
            let is_field = is_member(body, index) && !is_call(body, index);
            if token.is_name() && !is_field {
                users.entry(&token.text).or_default().push(name);
            }
        }
        pending.extend(find((name, body)).map(|found| (name, found)));
    }
    let mut all = HashMap::new();
    while let Some((name, found)) = pending.pop_front() {
        if !all.contains_key(name) {
            let users = users.get(name).into_iter().flatten();
            pending.extend(users.map(|&user| (user, found.clone())));
            all.insert(name.to_owned(), found);
        }
    }
    all
}

/// `tokens` less each `if` that handles a failed allocation.
fn without_allocation_checks(tokens: &[Token]) -> Vec<Token> {
    /// Such a test is short, and a limit keeps nested tests from taking quadratic time.
    const LONGEST_TEST: usize = 100;
    let allocations = Allocations::of(tokens);
    let closers = closers(tokens);
    let mut output = Vec::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let is_if = token.text == "if" && is_call(tokens, at);
        let test = is_if.then(|| tokens.get(at + 2..closers[at + 1])).flatten();
        if test.is_some_and(|test| test.len() < LONGEST_TEST && allocations.failed(test)) {
            at = closers[at + 1] + 1;
            while !matches!(text_at(tokens, at), "" | ";" | "{") {
                at += 1;
            }
            at = closers.get(at).map_or(at, |&closer| closer);
        } else {
            output.push(token.clone());
        }
        at += 1;
    }
    output
}
