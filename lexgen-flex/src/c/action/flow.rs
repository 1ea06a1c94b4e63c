//! Follows the paths through an action's statements, to see how each of them ends.

use super::{COMPUTED, Flow, INVALID, Place, Reading};
use crate::c::statements::{Branch, Statement};
use crate::c::tokens::{Token, parenthesized, split};
use crate::c::value::{self, MOST_LAYERS, Returned};

impl<'a> Reading<'a> {
    pub(super) fn statement(&mut self, statement: &Statement<'a>, place: Place) -> Flow {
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
}
