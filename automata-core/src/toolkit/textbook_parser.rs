//! Reads a textbook's regex, such as `(0 + 1)* · 1`.
//!
//! The result is a tree of `regex-syntax`, so that all later stages serve both notations. As in the
//! other notation, ε and ∅ are verbatim literals there, which `from_regex` gives their meanings.

use std::iter::Peekable;
use std::ops::Range;
use std::str::CharIndices;

use regex_syntax::ast::{self, Ast, LiteralKind, Position, RepetitionKind, Span};

use super::Error;
use crate::SymbolSet;
use crate::expression::textbook::Sign;

/// How deep the tree may be, as in the other notation. It bounds every recursion over the tree.
const MAX_NESTING: usize = 250;

/// The tree of `pattern`, and the symbols that it names. `Σ` needs a stated alphabet.
pub(super) fn parse(pattern: &str, has_alphabet: bool) -> Result<(Ast, SymbolSet), Error> {
    let mut parser = Parser {
        pattern,
        rest: pattern.char_indices().peekable(),
        has_alphabet,
        symbols: Vec::new(),
        outer: Vec::new(),
        level: Level::default(),
    };
    while let Some((at, character)) = parser.rest.next() {
        parser.read(at, character)?;
    }
    if let Some((open, _)) = parser.outer.last() {
        return Err(parser.error(*open..open + 1, "this bracket is never closed"));
    }
    let (tree, _) = parser.close_level(0..pattern.len())?;
    Ok((tree, parser.symbols.into_iter().collect()))
}

/// What has been read between one pair of brackets, or outside them all.
#[derive(Default)]
struct Level {
    branches: Vec<Ast>,
    factors: Vec<Ast>,
    /// The union or concatenation sign that still waits for its right side.
    waiting: Option<Range<usize>>,
    /// The nesting of the last factor, and the deepest of any.
    last_nesting: usize,
    nesting: usize,
    /// Whether some branch is a concatenation, which nests its factors once more.
    has_row: bool,
}

struct Parser<'a> {
    pattern: &'a str,
    rest: Peekable<CharIndices<'a>>,
    has_alphabet: bool,
    symbols: Vec<char>,
    /// The levels around the current one, each with the offset of the bracket that left it.
    outer: Vec<(usize, Level)>,
    level: Level,
}

impl Parser<'_> {
    fn read(&mut self, at: usize, character: char) -> Result<(), Error> {
        let here = at..at + character.len_utf8();
        let Some(sign) = Sign::of(character) else {
            return if character.is_whitespace() {
                Ok(())
            } else {
                self.symbol(here, character)
            };
        };
        match sign {
            Sign::Empty => self.push(literal(here, 'ε', LiteralKind::Verbatim), 0),
            Sign::Nothing => self.push(literal(here, '∅', LiteralKind::Verbatim), 0),
            Sign::AnySymbol if self.has_alphabet => self.push(any_symbol(span(here)), 0),
            Sign::AnySymbol => Err(self.error(here, "`Σ` needs the alphabet to be stated")),
            Sign::Escape => self.escape(at),
            Sign::Union | Sign::Concatenation => {
                self.expect_left_side(&here)?;
                if sign == Sign::Union {
                    self.close_branch();
                }
                self.level.waiting = Some(here);
                Ok(())
            }
            Sign::Star => self.repeat(here, RepetitionKind::ZeroOrMore),
            Sign::Plus => self.repeat(here, RepetitionKind::OneOrMore),
            Sign::Caret => match self.rest.next() {
                Some((_, '*')) => self.repeat(at..at + 2, RepetitionKind::ZeroOrMore),
                Some((_, '+')) => self.repeat(at..at + 2, RepetitionKind::OneOrMore),
                _ => Err(self.error(here, r"`^` must begin `^*` or `^+`; the symbol is `\^`")),
            },
            Sign::Open => {
                self.outer.push((at, std::mem::take(&mut self.level)));
                Ok(())
            }
            Sign::Close => self.close_group(here),
            Sign::Reserved => {
                let advice = match character {
                    '.' => "concatenation is `·` or nothing, any symbol is `Σ`, and ",
                    '?' => "an optional `a` is `(a+ε)`, and ",
                    '[' | ']' | '{' | '}' => "one of `a` and `b` is `(a+b)`, and ",
                    _ => "",
                };
                let cause = format!(
                    r"`{character}` has no meaning in textbook syntax; {advice}the symbol is `\{character}`"
                );
                Err(self.error(here, &cause))
            }
        }
    }

    fn symbol(&mut self, place: Range<usize>, symbol: char) -> Result<(), Error> {
        self.symbols.push(symbol);
        self.push(literal(place, symbol, LiteralKind::Superfluous), 0)
    }

    fn escape(&mut self, at: usize) -> Result<(), Error> {
        let symbol = match self.rest.next().map(|(_, it)| it) {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('u') => self.code_point(),
            other => other.filter(|it| !it.is_ascii_alphanumeric()),
        };
        let end = self.rest.peek().map_or(self.pattern.len(), |&(end, _)| end);
        let cause = r"a backslash takes a sign, as in `\+`, or begins `\n`, `\r`, `\t` or `\u{20}`";
        self.symbol(at..end, symbol.ok_or_else(|| self.error(at..end, cause))?)
    }

    /// Reads the `{20}` of `\u{20}`.
    fn code_point(&mut self) -> Option<char> {
        let (open, _) = self.rest.next_if(|&(_, it)| it == '{')?;
        let (close, _) = self.rest.find(|&(_, it)| it == '}')?;
        char::from_u32(u32::from_str_radix(&self.pattern[open + 1..close], 16).ok()?)
    }

    fn push(&mut self, factor: Ast, nesting: usize) -> Result<(), Error> {
        if nesting > MAX_NESTING {
            let place = factor.span().start.offset..factor.span().end.offset;
            let cause = format!("the regex nests past the limit of {MAX_NESTING} levels");
            return Err(self.error(place, &cause));
        }
        self.level.factors.push(factor);
        self.level.waiting = None;
        self.level.last_nesting = nesting;
        self.level.nesting = self.level.nesting.max(nesting);
        Ok(())
    }

    fn repeat(&mut self, sign: Range<usize>, kind: RepetitionKind) -> Result<(), Error> {
        self.expect_left_side(&sign)?;
        let body = self.level.factors.remove(self.level.factors.len() - 1);
        let repetition = Ast::repetition(ast::Repetition {
            span: span(body.span().start.offset..sign.end),
            op: ast::RepetitionOp {
                span: span(sign),
                kind,
            },
            greedy: true,
            ast: Box::new(body),
        });
        self.push(repetition, self.level.last_nesting + 1)
    }

    fn close_group(&mut self, bracket: Range<usize>) -> Result<(), Error> {
        let Some((open, outer)) = self.outer.pop() else {
            return Err(self.error(bracket, "this bracket was never opened"));
        };
        let (inside, nesting) = self.close_level(open..bracket.end)?;
        self.level = outer;
        self.push(
            group(span(open..bracket.end), Vec::new(), inside),
            nesting + 1,
        )
    }

    fn close_level(&mut self, place: Range<usize>) -> Result<(Ast, usize), Error> {
        if let Some(sign) = self.level.waiting.clone() {
            let text = &self.pattern[sign.clone()];
            let advice = if text == "+" {
                "; it is union here, and one or more `a` is `aa*` or `a^+`"
            } else {
                ""
            };
            return Err(self.error(sign, &format!("`{text}` has nothing on its right{advice}")));
        }
        if self.level.factors.is_empty() {
            return Err(self.error(place, "there is no regex here; the empty string is `ε`"));
        }
        self.close_branch();
        let asts = std::mem::take(&mut self.level.branches);
        let nesting =
            self.level.nesting + usize::from(self.level.has_row) + usize::from(asts.len() > 1);
        let union = ast::Alternation {
            span: extent(&asts),
            asts,
        };
        Ok((union.into_ast(), nesting))
    }

    fn close_branch(&mut self) {
        let asts = std::mem::take(&mut self.level.factors);
        let branch = ast::Concat {
            span: extent(&asts),
            asts,
        };
        self.level.has_row |= branch.asts.len() > 1;
        self.level.branches.push(branch.into_ast());
    }

    fn expect_left_side(&self, sign: &Range<usize>) -> Result<(), Error> {
        if self.level.factors.is_empty() || self.level.waiting.is_some() {
            let cause = format!("`{}` has no regex on its left", &self.pattern[sign.clone()]);
            return Err(self.error(sign.clone(), &cause));
        }
        Ok(())
    }

    fn error(&self, span: Range<usize>, cause: &str) -> Error {
        Error::Regex {
            pattern: self.pattern.to_owned(),
            span,
            cause: cause.to_owned(),
        }
    }
}

/// Nothing reads the lines and columns of a span.
fn span(bytes: Range<usize>) -> Span {
    Span::new(
        Position::new(bytes.start, 1, 1),
        Position::new(bytes.end, 1, 1),
    )
}

/// The span of one or more trees in a row.
fn extent(trees: &[Ast]) -> Span {
    Span::new(trees[0].span().start, trees[trees.len() - 1].span().end)
}

fn literal(place: Range<usize>, c: char, kind: LiteralKind) -> Ast {
    Ast::literal(ast::Literal {
        span: span(place),
        kind,
        c,
    })
}

fn group(span: Span, items: Vec<ast::FlagsItem>, inside: Ast) -> Ast {
    Ast::group(ast::Group {
        span,
        kind: ast::GroupKind::NonCapturing(ast::Flags { span, items }),
        ast: Box::new(inside),
    })
}

/// `(?s:.)`, which is cut down to the alphabet like any class.
fn any_symbol(span: Span) -> Ast {
    let kind = ast::FlagsItemKind::Flag(ast::Flag::DotMatchesNewLine);
    group(span, vec![ast::FlagsItem { span, kind }], Ast::dot(span))
}
