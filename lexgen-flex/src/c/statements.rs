//! Parses C's statements.
//!
//! An expression stays a list of tokens, but it is checked to hold no jump. Whatever fits none of
//! the forms here is [`Statement::Unknown`], so no control flow is overlooked.

use std::ops::Range;

use super::tokens::{Kind, Token, closers, is_balanced, is_member, text_at, texts};

/// The words that begin a statement, or a part of one.
pub(super) const KEYWORDS: [&str; 17] = [
    "return",
    "break",
    "continue",
    "goto",
    "throw",
    "co_return",
    "YY_BREAK",
    "asm",
    "__asm__",
    "if",
    "else",
    "while",
    "for",
    "do",
    "switch",
    "case",
    "default",
];

/// The first of the keywords, which can leave the action.
pub(super) const JUMPS: &[&str] = KEYWORDS.split_at(9).0;

/// Everything that walks a statement recurses.
const DEPTH_LIMIT: usize = 100;

pub(super) enum Statement<'t> {
    /// An expression or a declaration, without its `;`.
    Expression(&'t [Token]),
    /// Each of these has its keyword and its operand.
    Return(&'t Token, &'t [Token]),
    Throw(&'t Token, &'t [Token]),
    Goto(&'t Token),
    Break,
    Continue,
    Block(Vec<Self>),
    /// An `if`, an `#if` or a `try`. It is exhaustive if one of its branches always runs.
    Choice {
        branches: Vec<Branch<'t>>,
        is_exhaustive: bool,
    },
    Loop(Box<Branch<'t>>),
    Switch(Box<Branch<'t>>),
    /// It has at least one token.
    Unknown(&'t [Token]),
}

pub(super) struct Branch<'t> {
    /// What is in the parentheses after the keyword, if it has any.
    pub(super) test: &'t [Token],
    pub(super) body: Statement<'t>,
}

impl Statement<'_> {
    /// Whether it has a `break` or a `continue` that belongs to a loop around it.
    fn leaves_loop(&self, is_in_switch: bool) -> bool {
        match self {
            Self::Break => !is_in_switch,
            Self::Continue => true,
            Self::Block(all) => all.iter().any(|it| it.leaves_loop(is_in_switch)),
            Self::Choice { branches, .. } => {
                branches.iter().any(|it| it.body.leaves_loop(is_in_switch))
            }
            Self::Switch(branch) => branch.body.leaves_loop(true),
            _ => false,
        }
    }
}

pub(super) fn parse(tokens: &[Token]) -> Statement<'_> {
    if !is_balanced(tokens) {
        return Statement::Unknown(tokens);
    }
    let mut parser = Parser {
        tokens,
        closers: closers(tokens),
        at: 0,
        end: tokens.len(),
        depth: 0,
        switches: 0,
    };
    parser.block(0..tokens.len())
}

/// Its methods give `None` for C that they do not know.
struct Parser<'t> {
    tokens: &'t [Token],
    closers: Vec<usize>,
    at: usize,
    /// Where the block that is being read ends.
    end: usize,
    depth: usize,
    /// How many of the action's own `switch`es are open. flex has one more around the action.
    switches: usize,
}

impl<'t> Parser<'t> {
    fn peek(&self, ahead: usize) -> &'t str {
        text_at(&self.tokens[..self.end], self.at + ahead)
    }

    fn eat(&mut self, text: &str) -> Option<()> {
        (self.peek(0) == text).then(|| self.at += 1)
    }

    fn block(&mut self, range: Range<usize>) -> Statement<'t> {
        let outer_end = std::mem::replace(&mut self.end, range.end);
        self.at = range.start;
        let mut statements = Vec::new();
        while self.at < self.end {
            let start = self.at;
            let Some(statement) = self.statement_or_directive() else {
                statements.push(Statement::Unknown(&self.tokens[start..self.end]));
                break;
            };
            statements.push(statement);
        }
        self.end = outer_end;
        self.at = range.end;
        Statement::Block(statements)
    }

    /// An `#if` can hold any number of statements, so it cannot be the body of an `if` or a loop.
    fn statement_or_directive(&mut self) -> Option<Statement<'t>> {
        match self.eat("#if") {
            Some(()) => self.nested(Self::directive),
            None => self.statement(),
        }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Option<Statement<'t>>) -> Option<Statement<'t>> {
        if self.depth == DEPTH_LIMIT {
            return None;
        }
        self.depth += 1;
        let statement = read(self);
        self.depth -= 1;
        statement
    }

    fn statement(&mut self) -> Option<Statement<'t>> {
        self.skip_labels()?;
        self.nested(Self::unlabelled)
    }

    /// A label does nothing by itself: the `goto` that leads to it is what is reported.
    fn skip_labels(&mut self) -> Option<()> {
        loop {
            match self.peek(0) {
                "case" | "default" if self.switches == 0 => return None,
                "case" | "default" => {
                    let rest = &self.tokens[self.at..self.end];
                    self.at += rest.iter().position(|it| it.text == ":")? + 1;
                }
                _ if self.peek(1) == ":" && self.tokens[self.at].is_name() => self.at += 2,
                _ => return Some(()),
            }
        }
    }

    fn unlabelled(&mut self) -> Option<Statement<'t>> {
        let first = self.tokens[..self.end].get(self.at)?;
        self.at += 1;
        Some(match first.text.as_str() {
            ";" => Statement::Block(Vec::new()),
            "{" => {
                let block = self.block(self.at..self.closers[self.at - 1]);
                self.at += 1;
                block
            }
            "if" => self.choice()?,
            "try" if self.peek(0) == "{" => self.try_block()?,
            "while" | "for" => Statement::Loop(Box::new(self.branch()?)),
            "do" => self.do_loop()?,
            "switch" => {
                self.switches += 1;
                let branch = self.branch();
                self.switches -= 1;
                Statement::Switch(Box::new(branch?))
            }
            "return" => Statement::Return(first, self.expression()?),
            "throw" => Statement::Throw(first, self.expression()?),
            "goto" => self.expression().map(|_| Statement::Goto(first))?,
            "break" => self.expression().map(|_| Statement::Break)?,
            "continue" => self.expression().map(|_| Statement::Continue)?,
            // flex defines it with its `;`.
            "YY_BREAK" => Statement::Break,
            text if first.kind != Kind::Sign || ["(", "*", "++", "--", "::"].contains(&text) => {
                self.at -= 1;
                Statement::Expression(self.expression()?)
            }
            _ => return None,
        })
    }

    /// Reads through the next `;`. The last one in a block may be missing.
    fn expression(&mut self) -> Option<&'t [Token]> {
        let start = self.at;
        while !matches!(self.peek(0), ";" | "") {
            let is_keyword = KEYWORDS.contains(&self.peek(0)) && !is_member(self.tokens, self.at);
            if is_keyword || self.tokens[self.at].kind == Kind::Directive {
                return None;
            }
            self.at = self.closers[self.at] + 1;
        }
        let expression = without_jumps(&self.tokens[start..self.at]);
        self.eat(";");
        expression
    }

    fn test(&mut self) -> Option<&'t [Token]> {
        self.eat("(")?;
        let inside = self.at..self.closers[self.at - 1];
        self.at = inside.end + 1;
        without_jumps(&self.tokens[inside])
    }

    fn branch(&mut self) -> Option<Branch<'t>> {
        let test = self.test()?;
        let body = self.statement()?;
        Some(Branch { test, body })
    }

    /// Reads what follows an `if`. A chain of `else if` is one list, since it can be long.
    fn choice(&mut self) -> Option<Statement<'t>> {
        let mut branches = vec![self.branch()?];
        let mut is_exhaustive = false;
        while !is_exhaustive && self.eat("else").is_some() {
            is_exhaustive = self.eat("if").is_none();
            branches.push(match is_exhaustive {
                true => untested(self.statement()?),
                false => self.branch()?,
            });
        }
        Some(Statement::Choice {
            branches,
            is_exhaustive,
        })
    }

    fn try_block(&mut self) -> Option<Statement<'t>> {
        let mut branches = vec![untested(self.statement()?)];
        while self.eat("catch").is_some() {
            branches.push(self.branch()?);
        }
        Some(Statement::Choice {
            branches,
            is_exhaustive: true,
        })
    }

    /// Reads what follows an `#if`.
    fn directive(&mut self) -> Option<Statement<'t>> {
        let mut branches = Vec::new();
        let mut is_exhaustive = false;
        loop {
            let mut statements = Vec::new();
            while !matches!(self.peek(0), "#elif" | "#else" | "#endif") {
                statements.push(self.statement_or_directive()?);
            }
            branches.push(untested(Statement::Block(statements)));
            if self.eat("#endif").is_some() {
                return Some(Statement::Choice {
                    branches,
                    is_exhaustive,
                });
            }
            is_exhaustive = self.peek(0) == "#else";
            self.at += 1;
        }
    }

    fn do_loop(&mut self) -> Option<Statement<'t>> {
        let body = self.statement()?;
        self.eat("while")?;
        let test = self.test()?;
        self.eat(";");
        // Macros wrap their statements in `do { ... } while (0)`.
        let runs_once = matches!(texts(test)[..], ["0" | "false"]) && !body.leaves_loop(false);
        Some(match runs_once {
            true => body,
            false => Statement::Loop(Box::new(Branch { test, body })),
        })
    }
}

fn untested(body: Statement<'_>) -> Branch<'_> {
    Branch { test: &[], body }
}

/// An expression can hide a jump in a lambda, in GCC's `({ ... })` or in the argument of a macro.
fn without_jumps(tokens: &[Token]) -> Option<&[Token]> {
    let is_plain = |(index, token): (usize, &Token)| {
        let is_jump = JUMPS.contains(&&*token.text) && !is_member(tokens, index);
        !is_jump && !token.text.starts_with('\\') && token.text != "#include"
    };
    tokens.iter().enumerate().all(is_plain).then_some(tokens)
}
