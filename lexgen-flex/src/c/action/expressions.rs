//! An action's expressions: each is carried over, or is checked to leave the tokens alone.

use super::{Change, INVALID, Place, Reading};
use crate::c::effects::Moment;
use crate::c::tokens::{Kind, Token, parenthesized, split};
use crate::c::value::{Returned, plain};
use crate::regex::Keep;

/// More than any token that people count by hand.
const MOST_KEPT: usize = 1000;

impl Reading<'_> {
    /// Returns false if the statement is none of those that a spec can say.
    pub(super) fn carry_over(&mut self, statement: &[Token]) -> bool {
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
        let [name] = plain(&expanded, &self.reader.helpers) else {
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
        match plain(operand, &self.reader.helpers) {
            [length] if length.text == "yyleng" => Some(Keep::AllBut(0)),
            [length, minus, rest @ ..] if length.text == "yyleng" && minus.text == "-" => {
                // `yyleng - 2 + 1` does not subtract 3.
                let is_one_operand = rest.len() == 1 || parenthesized(rest).is_some();
                count(rest).filter(|_| is_one_operand).map(Keep::AllBut)
            }
            operand => count(operand).map(Keep::First),
        }
    }

    pub(super) fn may_return(&mut self, token: &Token) {
        self.action.may_return_unseen = true;
        let message = format!(
            "`{}` may return a token, and is not carried over",
            token.text
        );
        self.lose(token, message);
    }

    /// Checks that C which is not carried over leaves the tokens alone.
    pub(super) fn other(&mut self, tokens: &[Token], place: Place) {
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
}
