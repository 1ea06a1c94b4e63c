//! What an action does to the tokens.
//!
//! In `{ n++; BEGIN(S); if (n > 9) yymore(); return A; }`, the `BEGIN` and the `return` always run, and
//! are carried over. `n++` is other C. The `yymore` is a *loss*: the spec's tokens may differ from
//! flex's.
//!
//! An action has no loss only if each of its statements is of a known form, each path through it
//! ends in the same way, and its other C uses only names that leave the tokens alone.

use std::ops::Range;

use super::edits::Edits;
use super::effects::{Allocations, EffectKind, Moment};
use super::helpers::Helpers;
use super::statements::{self, Branch, KEYWORDS, Statement};
use super::tokens::{Code, Kind, Token, parenthesized, split};
use super::value::{self, MOST_LAYERS, Returned, plain};
use crate::import::regex::Keep;

/// More than any token that people count by hand.
const MOST_KEPT: usize = 1000;
/// More would not be read.
const MOST_LOSSES: usize = 20;

const COMPUTED: &str = "C decides which token this is, which takes a callback here";
const INVALID: &str = "to make this text an error, write an `invalid` rule";

/// A change of the start condition, which is given by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::import) enum Change {
    Switch(usize),
    Push(usize),
    Pop,
}

#[derive(Clone, Default)]
pub(in crate::import) struct Action {
    pub(in crate::import) returned: Option<Returned>,
    /// The message, if it always throws.
    pub(in crate::import) thrown: Option<String>,
    pub(in crate::import) changes: Vec<Change>,
    pub(in crate::import) keep: Option<Keep>,
    pub(in crate::import) has_other_c: bool,
    /// Whether some path leaves it by `break` or `continue`.
    pub(in crate::import) may_break: bool,
    /// Whether some path runs to its end.
    pub(in crate::import) reaches_end: bool,
    /// Whether C that is not understood may return a token.
    pub(in crate::import) may_return_unseen: bool,
    pub(in crate::import) edits_match: bool,
    /// Each has a place and a sentence.
    pub(in crate::import) losses: Vec<(usize, String)>,
}

/// Reads the actions of one scanner.
pub(in crate::import) struct Reader<'a> {
    pub(in crate::import) code: Code<'a>,
    pub(in crate::import) helpers: Helpers<'a>,
    pub(in crate::import) conditions: Vec<&'a str>,
    /// Whether the scanner marks the end of the input by a token other than 0.
    pub(in crate::import) has_end_token: bool,
    /// Whether `YY_USER_ACTION` writes to the match before each action.
    pub(in crate::import) starts_edited: bool,
}

/// One action, as far as it has been read.
struct Reading<'a> {
    reader: &'a Reader<'a>,
    action: Action,
    range: Range<usize>,
    moment: Moment,
    allocations: Allocations<'a>,
    edits: Edits,
    /// What it may have returned before now; `None` for anything that has no name.
    exits: Vec<Option<Returned>>,
    /// The statements that may be macros of a header.
    undefined: Vec<Token>,
}

/// Where a statement stands in its action.
#[derive(Clone, Copy, Default)]
struct Place {
    is_conditional: bool,
    is_in_loop: bool,
    is_in_switch: bool,
    is_out_of_memory: bool,
}

/// Whether the statement after another can run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    GoesOn,
    Leaves,
}

impl Action {
    /// Whether it does anything to the tokens, or may.
    pub(in crate::import) fn acts(&self) -> bool {
        self.returned.is_some()
            || self.thrown.is_some()
            || self.keep.is_some()
            || !self.changes.is_empty()
            || !self.losses.is_empty()
    }
}

impl Reader<'_> {
    /// Reads the C in `ranges` as one action.
    pub(in crate::import) fn action(&self, ranges: &[Range<usize>], moment: Moment) -> Action {
        let tokens = ranges.iter().flat_map(|it| self.code.tokens(it.clone()));
        let whole = ranges.first().zip(ranges.last());
        let whole = whole.map_or(0..0, |(first, last)| first.start..last.end);
        self.read(&Vec::from_iter(tokens), whole, moment)
    }

    /// What a macro that flex itself calls does, if the scanner defines it. `call` has its name first.
    pub(in crate::import) fn hook(&self, call: &str, moment: Moment) -> Option<Action> {
        let code = Code {
            text: call.as_bytes(),
            prefix: None,
        };
        let tokens = code.tokens(0..call.len());
        let is_defined = self.helpers.is_macro(&tokens[0].text);
        is_defined.then(|| self.read(&tokens, 0..self.code.text.len(), moment))
    }

    fn read(&self, written: &[Token], range: Range<usize>, moment: Moment) -> Action {
        let helpers = &self.helpers;
        let selected = helpers.macros.select(written);
        // What leaves no trace in the tokens is still worth a comment.
        let mut has_other_c = selected.len() < written.len();
        let expanded = helpers.macros.expand(&selected, |name| {
            let is_active = helpers.is_active_macro(name);
            has_other_c |= is_active && !helpers.may_jump(name) && !helpers.has_effect(name);
            is_active
        });
        let is_expanded = expanded.is_some();
        let tokens = expanded.unwrap_or(selected);
        let mut reading = Reading {
            reader: self,
            action: Action {
                has_other_c,
                ..Action::default()
            },
            range,
            moment,
            allocations: Allocations::of(&tokens),
            edits: Edits::of_match(),
            exits: Vec::new(),
            undefined: Vec::new(),
        };
        reading.edits.has_any = self.starts_edited;
        if !is_expanded {
            let message =
                "the macros in this action cannot be written out, so it is not understood";
            reading.lose(&tokens[0], message.to_owned());
        }
        for token in &tokens {
            let name = token.text.as_str();
            let is_meaningful = KEYWORDS.contains(&name) || EffectKind::of(name).is_some();
            if is_meaningful && helpers.macros.is_uncertain(name) {
                reading.lose(token, format!("what `{name}` does depends on an `#if`"));
            }
        }
        let flow = reading.statement(&statements::parse(&tokens), Place::default());
        reading.finish(flow)
    }
}

impl<'a> Reading<'a> {
    fn lose(&mut self, token: &Token, message: String) {
        // A token from a macro has its place there.
        let at = Some(token.range.start).filter(|at| self.range.contains(at));
        let losses = &mut self.action.losses;
        if losses.len() < MOST_LOSSES && losses.iter().all(|it| it.1 != message) {
            losses.push((at.unwrap_or(self.range.start), message));
        }
    }

    fn statement(&mut self, statement: &Statement<'a>, place: Place) -> Flow {
        match statement {
            Statement::Expression(tokens) => self.expression(tokens, place, MOST_LAYERS),
            Statement::Return(keyword, operand) => self.returns(keyword, operand, place),
            Statement::Throw(keyword, operand) => {
                self.other(operand, place);
                if !place.is_conditional && self.exits.is_empty() {
                    self.action.thrown = Some(value::message(operand));
                } else if !place.is_out_of_memory {
                    self.lose(
                        keyword,
                        format!("`throw` may stop the scanner here; {INVALID}"),
                    );
                }
                // A `catch` in the action may go on.
                if place.is_conditional {
                    Flow::GoesOn
                } else {
                    Flow::Leaves
                }
            }
            Statement::Goto(keyword) => {
                self.action.has_other_c = true;
                self.may_return(keyword);
                Flow::GoesOn
            }
            Statement::Break if place.is_in_loop || place.is_in_switch => Flow::GoesOn,
            Statement::Continue if place.is_in_loop => Flow::GoesOn,
            // Both go on to the next match.
            Statement::Break | Statement::Continue => {
                self.action.may_break = true;
                self.exits.push(None);
                Flow::Leaves
            }
            Statement::Block(statements) => {
                let mut flow = Flow::GoesOn;
                // In a `switch`, a label can follow a statement that leaves.
                for statement in statements {
                    if flow == Flow::GoesOn || place.is_in_switch {
                        flow = self.statement(statement, place);
                    }
                }
                flow
            }
            Statement::Choice {
                branches,
                is_exhaustive,
            } => {
                let mut flow = if *is_exhaustive {
                    Flow::Leaves
                } else {
                    Flow::GoesOn
                };
                for branch in branches {
                    let mut place = place;
                    place.is_out_of_memory |= self.allocations.failed(branch.test);
                    if self.branch(branch, place) == Flow::GoesOn {
                        flow = Flow::GoesOn;
                    }
                }
                flow
            }
            Statement::Loop(branch) => {
                self.branch(
                    branch,
                    Place {
                        is_in_loop: true,
                        ..place
                    },
                );
                Flow::GoesOn
            }
            Statement::Switch(branch) => {
                self.branch(
                    branch,
                    Place {
                        is_in_switch: true,
                        ..place
                    },
                );
                Flow::GoesOn
            }
            Statement::Unknown(tokens) => {
                self.unknown(tokens, place);
                Flow::GoesOn
            }
        }
    }

    fn branch(&mut self, branch: &Branch<'a>, mut place: Place) -> Flow {
        place.is_conditional = true;
        self.other(branch.test, place);
        self.statement(&branch.body, place)
    }

    /// Reports it, and looks through it for the tokens that the spec should have.
    fn unknown(&mut self, tokens: &'a [Token], mut place: Place) {
        let message = "this C is not understood, and may change the tokens";
        self.lose(&tokens[0], message.to_owned());
        self.action.may_return_unseen = true;
        place.is_conditional = true;
        self.other(tokens, place);
        for rest in tokens.split(|it| it.text == "return").skip(1) {
            let operand = rest.split(|it| it.text == ";").next().unwrap_or_default();
            let value = self
                .value(operand)
                .unwrap_or_else(|| value::stand_in(operand));
            self.exits.push(Some(value));
        }
    }

    /// The operands of a comma run in order, as statements do.
    fn expression(&mut self, tokens: &'a [Token], place: Place, layers: usize) -> Flow {
        for part in split(tokens, ",") {
            if let Some(inside) = parenthesized(part).filter(|_| layers > 0) {
                self.expression(inside, place, layers - 1);
            } else if place.is_conditional || !self.carry_over(part) {
                self.other(part, place);
                let reader = self.reader;
                self.undefined
                    .extend(reader.helpers.undefined_macro(part, &reader.conditions));
            }
            if self.action.returned.is_some() {
                return Flow::Leaves;
            }
        }
        Flow::GoesOn
    }

    /// Returns false if the statement is none of those that a spec can say.
    fn carry_over(&mut self, statement: &[Token]) -> bool {
        let [first, rest @ ..] = statement else {
            return false;
        };
        let arguments = parenthesized(rest).map(|it| split(it, ","));
        // A reentrant scanner passes itself as a last argument.
        let change = match (first.text.as_str(), arguments.as_deref()) {
            ("yyterminate", Some([[]])) => {
                self.action.returned = Some(Returned::End);
                return true;
            }
            ("BEGIN", _) => self.condition(rest).map(Change::Switch),
            ("yy_push_state", Some([condition] | [condition, [_]])) => {
                self.condition(condition).map(Change::Push)
            }
            ("yy_pop_state", Some([[] | [_]])) => Some(Change::Pop),
            ("yyless", Some([count]))
                if self.action.keep.is_none() && self.exits.is_empty() && !self.edits.has_any =>
            {
                self.action.keep = self.keep(count);
                return self.action.keep.is_some();
            }
            _ => None,
        };
        let Some(change) = change else {
            return false;
        };
        if !self.exits.is_empty() {
            let message = format!(
                "the action may end before its `{}`, which the spec always does",
                first.text
            );
            self.lose(first, message);
        }
        let changes = &mut self.action.changes;
        match (changes.last_mut(), change) {
            (Some(Change::Switch(last) | Change::Push(last)), Change::Switch(to)) => *last = to,
            _ => changes.push(change),
        }
        true
    }

    fn condition(&self, operand: &[Token]) -> Option<usize> {
        let expanded = self.reader.helpers.macros.expand(operand, |_| true)?;
        let [name] = plain(&expanded) else {
            return None;
        };
        let mut conditions = self.reader.conditions.iter();
        let declared = conditions.position(|&it| it == name.text);
        declared.or((name.text == "0").then_some(0))
    }

    fn keep(&self, operand: &[Token]) -> Option<Keep> {
        let count = |tokens: &[Token]| {
            let value = self.reader.helpers.evaluate(tokens)?;
            usize::try_from(value).ok().filter(|&it| it <= MOST_KEPT)
        };
        match plain(operand) {
            [length] if length.text == "yyleng" => Some(Keep::AllBut(0)),
            [length, minus, rest @ ..] if length.text == "yyleng" && minus.text == "-" => {
                // `yyleng - 2 + 1` does not subtract 3.
                let is_one_operand = rest.len() == 1 || parenthesized(rest).is_some();
                count(rest).filter(|_| is_one_operand).map(Keep::AllBut)
            }
            operand => count(operand).map(Keep::First),
        }
    }

    fn returns(&mut self, keyword: &Token, operand: &'a [Token], place: Place) -> Flow {
        let mut parts = split(parenthesized(operand).unwrap_or(operand), ",");
        let operand = parts.pop().unwrap_or_default();
        for part in parts {
            self.expression(part, place, MOST_LAYERS);
        }
        let value = self.value(operand);
        let sets_value = |it: &Token| it.text == "=" || it.text.starts_with("make_");
        if value.is_none() && !place.is_conditional {
            self.lose(keyword, COMPUTED.to_owned());
        }
        if value.is_none() || operand.iter().any(sets_value) {
            self.other(operand, place);
        }
        let named = value.clone().unwrap_or_else(|| value::stand_in(operand));
        if place.is_conditional {
            self.exits.push(Some(named));
            self.exits.extend(value.is_none().then_some(None));
        } else {
            self.action.returned = Some(named);
        }
        Flow::Leaves
    }

    fn value(&self, operand: &[Token]) -> Option<Returned> {
        let value = value::of(operand, &self.reader.helpers, self.reader.has_end_token);
        value.filter(|it| *it != Returned::FirstByte || !self.edits.has_any)
    }

    fn may_return(&mut self, token: &Token) {
        self.action.may_return_unseen = true;
        let message = format!(
            "`{}` may return a token, and is not carried over",
            token.text
        );
        self.lose(token, message);
    }

    /// Checks that C which is not carried over leaves the tokens alone.
    fn other(&mut self, tokens: &[Token], place: Place) {
        let helpers = &self.reader.helpers;
        self.action.has_other_c = true;
        self.edits.read(tokens, |name| helpers.writes(name));
        let words = tokens
            .iter()
            .enumerate()
            .filter(|it| it.1.kind == Kind::Word);
        for (index, token) in words {
            let name = token.text.as_str();
            self.edits.has_any |= helpers.edits_match(name);
            if helpers.may_jump(name) && helpers.macros.is_uncertain(name) {
                self.may_return(token);
            }
            // A function that makes a token's value may refuse it. That is a matter for the callback
            // which the user writes in its place.
            let is_excused =
                place.is_out_of_memory || self.moment == Moment::Start || name.starts_with("make_");
            if let Some(stop) = helpers.stop(tokens, index).filter(|_| !is_excused) {
                let what = match (name == stop, place.is_conditional) {
                    (true, false) => format!("`{name}` ends the program"),
                    (true, true) => format!("`{name}` may stop the scanner"),
                    (false, _) => format!("the `{stop}` in `{name}` may stop the scanner"),
                };
                self.lose(token, format!("{what} here; {INVALID}"));
            }
            let effect = helpers.effect(tokens, index);
            if let Some(effect) = effect.filter(|it| it.kind.matters_at(self.moment)) {
                let what = match (name == effect.name, place.is_conditional) {
                    (true, true) => format!("a conditional `{name}`"),
                    (true, false) => format!("this `{name}`"),
                    (false, _) => format!("the `{}` in `{name}`", effect.name),
                };
                let advice = effect.kind.advice();
                self.lose(token, format!("{what} is not carried over; {advice}"));
            }
        }
    }

    fn finish(mut self, flow: Flow) -> Action {
        self.action.reaches_end = flow == Flow::GoesOn;
        self.action.edits_match = self.edits.has_any;
        // Each branch of a last `if` may return the same token.
        if flow == Flow::Leaves
            && self.action.returned.is_none()
            && self.exits.windows(2).all(|pair| pair[0] == pair[1])
        {
            self.action.returned = self.exits.first().cloned().flatten();
        }
        if self.exits.iter().any(|exit| *exit != self.action.returned) {
            self.report_choice();
        }
        for name in std::mem::take(&mut self.undefined) {
            self.action.may_return_unseen = true;
            let text = &name.text;
            let message = match (&self.action.returned, &self.action.thrown) {
                (None, None) => format!(
                    "the spec skips this text, but `{text}` is not defined here and may return a token"
                ),
                _ => format!(
                    "`{text}` is not defined here, and may be a macro that changes the tokens"
                ),
            };
            self.lose(&name, message);
        }
        self.action
    }

    /// Takes the likeliest of the tokens that the action may return, and names the others.
    fn report_choice(&mut self) {
        let is_token = |exit: &&Returned| **exit != Returned::End;
        let likeliest = self.exits.iter().flatten().rfind(is_token).cloned();
        self.action.returned = self.action.returned.take().or(likeliest);
        let mut others = Vec::from_iter(self.exits.iter().filter_map(|exit| match exit {
            Some(Returned::Name(name)) if *exit != self.action.returned => Some(name.as_str()),
            _ => None,
        }));
        others.sort_unstable();
        others.dedup();
        let message = match others[..] {
            [] => COMPUTED.to_owned(),
            _ => format!("{COMPUTED}; it may return `{}`", others.join("`, `")),
        };
        self.action.losses.retain(|loss| loss.1 != COMPUTED);
        self.action.losses.push((self.range.start, message));
    }
}
