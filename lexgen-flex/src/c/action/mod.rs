//! What an action does to the tokens.
//!
//! In `{ n++; BEGIN(S); if (n > 9) yymore(); return A; }`, the `BEGIN` and the `return` always run, and
//! are carried over. `n++` is other C. The `yymore` is a *loss*: the spec's tokens may differ from
//! flex's.
//!
//! An action has no loss only if each of its statements is of a known form, each path through it
//! ends in the same way, and its other C uses only names that leave the tokens alone.

mod expressions;
mod flow;

use std::ops::Range;

use super::edits::Edits;
use super::effects::{Allocations, EffectKind, Moment};
use super::helpers::Helpers;
use super::statements::{self, KEYWORDS};
use super::tokens::{Code, Token};
use super::value::Returned;
use crate::regex::Keep;

/// More would not be read.
const MOST_LOSSES: usize = 20;

const COMPUTED: &str = "C decides which token this is, which takes a callback here";
const INVALID: &str = "to make this text an error, write an `invalid` rule";

/// A change of the start condition, which is given by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Switch(usize),
    Push(usize),
    Pop,
}

#[derive(Clone, Default)]
pub(crate) struct Action {
    pub(crate) returned: Option<Returned>,
    /// The message, if it always throws.
    pub(crate) thrown: Option<String>,
    pub(crate) changes: Vec<Change>,
    pub(crate) keep: Option<Keep>,
    pub(crate) has_other_c: bool,
    /// Whether some path leaves it by `break` or `continue`.
    pub(crate) may_break: bool,
    /// Whether some path runs to its end.
    pub(crate) reaches_end: bool,
    /// Whether C that is not understood may return a token.
    pub(crate) may_return_unseen: bool,
    pub(crate) edits_match: bool,
    /// Each has a place and a sentence.
    pub(crate) losses: Vec<(usize, String)>,
}

/// Reads the actions of one scanner.
pub(crate) struct Reader<'a> {
    pub(crate) code: Code<'a>,
    pub(crate) helpers: Helpers<'a>,
    pub(crate) conditions: Vec<&'a str>,
    /// Whether the scanner marks the end of the input by a token other than 0.
    pub(crate) has_end_token: bool,
    /// Whether `YY_USER_ACTION` writes to the match before each action.
    pub(crate) starts_edited: bool,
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
    pub(crate) fn acts(&self) -> bool {
        self.returned.is_some()
            || self.thrown.is_some()
            || self.keep.is_some()
            || !self.changes.is_empty()
            || !self.losses.is_empty()
    }
}

impl Reader<'_> {
    /// Reads the C in `ranges` as one action.
    pub(crate) fn action(&self, ranges: &[Range<usize>], moment: Moment) -> Action {
        let tokens = ranges.iter().flat_map(|it| self.code.tokens(it.clone()));
        let whole = ranges.first().zip(ranges.last());
        let whole = whole.map_or(0..0, |(first, last)| first.start..last.end);
        self.read(&Vec::from_iter(tokens), whole, moment)
    }

    /// What a macro that flex itself calls does, if the scanner defines it. `call` has its name first.
    pub(crate) fn hook(&self, call: &str, moment: Moment) -> Option<Action> {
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
