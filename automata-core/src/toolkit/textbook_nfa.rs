//! Thompson's construction as it is taught.
//!
//! Each piece of the regex has one start and one accepting state. A union or a star wraps its
//! pieces in two new states, and a concatenation makes one state the end of its first piece and
//! the start of its second. So `a|b` is
//!
//! ```text
//!    ε   a   ε
//! 0 ─→ 1 → 2 ─→ 5
//!  ╲─→ 3 → 4 ─╱
//!    ε   b   ε
//! ```
//!
//! No edge enters a piece's start or leaves its accepting state, which is what makes sharing a
//! state safe. The pipeline's `thompson` builds a smaller NFA from a simplified regex. This one is
//! for people, so it follows the regex as it was written.

use std::ops::Range;

use regex_syntax::ast::{Ast, Flag, Flags, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

use super::steps::Recorder;
use super::{Automaton, Error, Options, PieceKind, RegexEdge, Step, Syntax, from_regex, names};
use crate::translate::translate;
use crate::{
    Alphabet, AlphabetBuilder, Budget, BuildError, Label, Limit, NfaBuilder, StateId, SymbolRange,
    SymbolSet,
};

/// What a state with its edges costs, in the steps of a [`Budget`].
const STEPS_PER_STATE: usize = 16;

pub(super) fn build(
    pattern: &str,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Automaton, Error> {
    let parsed = from_regex::parse(pattern, options)?;
    let mut alphabet = AlphabetBuilder::of_set(&parsed.alphabet);
    let piece = Piece::of(
        &parsed.tree,
        pattern,
        &mut TranslatorBuilder::new(),
        &mut alphabet,
    )?;
    let mut budget = options.budget();
    let alphabet = alphabet.build(&mut budget).map_err(Error::Nfa)?;
    let mut construction = Construction {
        pattern,
        syntax: options.syntax,
        alphabet: &alphabet,
        builder: NfaBuilder::new(alphabet.class_count()),
        budget,
        recorder,
    };
    let start = construction.state().map_err(Error::Nfa)?;
    let accept = construction.add(&piece, start).map_err(Error::Nfa)?;
    let mut builder = construction.builder;
    builder.set_label(accept, Label::ACCEPT);
    Ok(Automaton {
        alphabet: alphabet.into(),
        names: names::numbered(builder.state_count()),
        nfa: builder.build(vec![start]),
        options: options.clone(),
    })
}

/// A part of the regex, with its flags applied.
struct Piece {
    /// Where it stands in the regex, with its brackets.
    place: Range<usize>,
    shape: Shape,
}

enum Shape {
    Empty,
    Symbols(SymbolSet),
    Union(Vec<Piece>),
    Concatenation(Vec<Piece>),
    Repetition {
        body: Box<Piece>,
        min: u32,
        max: Option<u32>,
    },
    Group(Box<Piece>),
}

impl Piece {
    /// The parsers' limits on nesting bound the recursion.
    fn of(
        tree: &Ast,
        pattern: &str,
        flags: &mut TranslatorBuilder,
        alphabet: &mut AlphabetBuilder,
    ) -> Result<Self, Error> {
        let mut all = |trees: &[Ast]| -> Result<Vec<Self>, Error> {
            trees
                .iter()
                .map(|it| Self::of(it, pattern, flags, alphabet))
                .collect()
        };
        let shape = match tree {
            Ast::Empty(_) => Shape::Empty,
            Ast::Flags(set) => {
                apply(&set.flags, flags);
                Shape::Empty
            }
            Ast::Assertion(_) => {
                let cause = "the textbook's construction has no piece for an anchor";
                return Err(from_regex::error(pattern, tree.span(), cause));
            }
            Ast::Alternation(union) => Shape::Union(all(&union.asts)?),
            Ast::Concat(row) => Shape::Concatenation(all(&row.asts)?),
            Ast::Group(group) => {
                let flags = &mut flags.clone();
                if let Some(set) = group.flags() {
                    apply(set, flags);
                }
                Shape::Group(Box::new(Self::of(&group.ast, pattern, flags, alphabet)?))
            }
            Ast::Repetition(repetition) => {
                let (min, max) = bounds(&repetition.op.kind);
                let body = Box::new(Self::of(&repetition.ast, pattern, flags, alphabet)?);
                Shape::Repetition { body, min, max }
            }
            _ => {
                let class = translate(flags.build(), pattern, tree);
                let class = class.map_err(|it| from_regex::error(pattern, it.span(), it.kind()))?;
                let symbols = match class.kind() {
                    // Under `(?-u)`. The translator has checked that these are ASCII.
                    HirKind::Class(Class::Bytes(bytes)) => SymbolSet::new(
                        bytes
                            .iter()
                            .map(|it| SymbolRange::new(it.start(), it.end())),
                    ),
                    _ => SymbolSet::of_regex(&class).unwrap_or_default(),
                };
                alphabet.add_set(symbols.ranges().to_vec());
                Shape::Symbols(symbols)
            }
        };
        let place = tree.span().start.offset..tree.span().end.offset;
        Ok(Self { place, shape })
    }
}

/// Takes on the flags that change which symbols a literal or a class stands for.
fn apply(set: &Flags, flags: &mut TranslatorBuilder) {
    type Setter = fn(&mut TranslatorBuilder, bool) -> &mut TranslatorBuilder;
    let setters: [(Flag, Setter); 4] = [
        (Flag::CaseInsensitive, TranslatorBuilder::case_insensitive),
        (
            Flag::DotMatchesNewLine,
            TranslatorBuilder::dot_matches_new_line,
        ),
        (Flag::CRLF, TranslatorBuilder::crlf),
        (Flag::Unicode, TranslatorBuilder::unicode),
    ];
    for (flag, setter) in setters {
        if let Some(is_on) = set.flag_state(flag) {
            setter(flags, is_on);
        }
    }
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

/// A piece's start is numbered before its inside and its accepting state after, so the numbers
/// rise from left to right in a picture.
struct Construction<'a> {
    pattern: &'a str,
    syntax: Syntax,
    alphabet: &'a Alphabet,
    builder: NfaBuilder,
    budget: Budget,
    recorder: &'a mut Recorder,
}

/// The start and the accepting state of a piece.
type Ends = (StateId, StateId);

impl<'a> Construction<'a> {
    fn state(&mut self) -> Result<StateId, BuildError> {
        self.budget
            .check(Limit::NfaStates, self.builder.state_count() + 1)?;
        self.budget.spend(STEPS_PER_STATE)?;
        Ok(self.builder.add_state())
    }

    /// Builds `piece` from `start`, and gives its accepting state.
    fn add(&mut self, piece: &Piece, start: StateId) -> Result<StateId, BuildError> {
        let text = self.text(piece, piece);
        match &piece.shape {
            Shape::Group(inside) => self.add(inside, start),
            Shape::Empty | Shape::Repetition { max: Some(0), .. } => {
                let accept = self.state()?;
                let text = if text.is_empty() { "ε" } else { text };
                self.finish(text, PieceKind::Empty, (start, accept), &[(start, accept)]);
                Ok(accept)
            }
            Shape::Symbols(symbols) => self.symbols(text, symbols, start),
            Shape::Union(branches) => self.union(branches, start),
            Shape::Concatenation(parts) => {
                let mut accept = self.add(&parts[0], start)?;
                for part in &parts[1..] {
                    let shared = accept;
                    accept = self.add(part, shared)?;
                    self.joined(self.text(&parts[0], part), (start, accept), shared);
                }
                Ok(accept)
            }
            Shape::Repetition { body, min, max } => {
                self.repetition(text, body, (*min, *max), start)
            }
        }
    }

    fn symbols(
        &mut self,
        text: &str,
        symbols: &SymbolSet,
        start: StateId,
    ) -> Result<StateId, BuildError> {
        let accept = self.state()?;
        let classes = self.alphabet.classes_in(symbols.ranges());
        self.budget.spend(symbols.ranges().len() + classes.len())?;
        if classes.is_empty() {
            self.finish(text, PieceKind::Nothing, (start, accept), &[]);
            return Ok(accept);
        }
        let set = self.builder.add_set(&classes);
        self.builder.add_move(start, set, accept);
        self.recorder.record(|| {
            let read = self
                .syntax
                .regex_of(&SymbolSet::of_classes(self.alphabet, &classes));
            step(
                text,
                PieceKind::Symbol,
                (start, accept),
                vec![edge((start, accept), read)],
            )
        });
        Ok(accept)
    }

    /// `a|b|c` is `(a|b)|c`.
    fn union(&mut self, branches: &[Piece], start: StateId) -> Result<StateId, BuildError> {
        let mut starts = vec![start];
        for _ in 2..branches.len() {
            starts.push(self.state()?);
        }
        let mut left = self.separate(&branches[0])?;
        for (branch, start) in branches[1..].iter().zip(starts.into_iter().rev()) {
            let right = self.separate(branch)?;
            let accept = self.state()?;
            let moves = [
                (start, left.0),
                (start, right.0),
                (left.1, accept),
                (right.1, accept),
            ];
            left = (start, accept);
            self.finish(
                self.text(&branches[0], branch),
                PieceKind::Union,
                left,
                &moves,
            );
        }
        Ok(left.1)
    }

    /// A count is a row of copies: `a{2,3}` is `aaa?`, and `a{2,}` is `aa+`.
    fn repetition(
        &mut self,
        text: &str,
        body: &Piece,
        (min, max): (u32, Option<u32>),
        start: StateId,
    ) -> Result<StateId, BuildError> {
        let copies = max.unwrap_or(min).max(1);
        self.budget.check(Limit::Repetition, copies as usize)?;
        let mut accept = start;
        for copy in 1..=copies {
            let (shared, may_skip, may_repeat) =
                (accept, copy > min, max.is_none() && copy == copies);
            let (kind, sign) = match (may_skip, may_repeat) {
                (true, true) => (PieceKind::Star, '*'),
                (true, false) => (PieceKind::Optional, '?'),
                (false, true) => (PieceKind::Plus, '+'),
                (false, false) => {
                    accept = self.add(body, shared)?;
                    self.joined_copies(
                        body,
                        copy,
                        (start, accept),
                        shared,
                        (copy == copies).then_some(text),
                    );
                    continue;
                }
            };
            let (enter, leave) = self.separate(body)?;
            accept = self.state()?;
            let mut moves = vec![(shared, enter), (leave, accept)];
            moves.extend(may_repeat.then_some((leave, enter)));
            moves.extend(may_skip.then_some((shared, accept)));
            let own_text = match copies {
                2.. if self.recorder.is_on() => &format!("{}{sign}", self.text(body, body)),
                _ => text,
            };
            self.finish(own_text, kind, (shared, accept), &moves);
            self.joined_copies(
                body,
                copy,
                (start, accept),
                shared,
                (copy == copies).then_some(text),
            );
        }
        Ok(accept)
    }

    /// Builds `piece` from a start of its own.
    fn separate(&mut self, piece: &Piece) -> Result<Ends, BuildError> {
        let start = self.state()?;
        Ok((start, self.add(piece, start)?))
    }

    /// Adds the ε-moves that complete a piece.
    fn finish(&mut self, text: &str, kind: PieceKind, ends: Ends, moves: &[Ends]) {
        for &(from, to) in moves {
            self.builder.add_epsilon(from, to);
        }
        self.recorder.record(|| {
            let edges = moves.iter().map(|&it| edge(it, "ε".to_owned()));
            step(text, kind, ends, edges.collect())
        });
    }

    fn joined(&mut self, text: &str, ends: Ends, shared: StateId) {
        self.recorder.record(|| {
            let shared = shared.0.to_string();
            step(text, PieceKind::Concatenation { shared }, ends, Vec::new())
        });
    }

    /// Tells of the first `count` copies of `body`, by the text of the `whole` once it is complete.
    fn joined_copies(
        &mut self,
        body: &Piece,
        count: u32,
        ends: Ends,
        shared: StateId,
        whole: Option<&str>,
    ) {
        if count > 1 && self.recorder.is_on() {
            let so_far = format!("{count} copies of {}", self.text(body, body));
            self.joined(whole.unwrap_or(&so_far), ends, shared);
        }
    }

    fn text(&self, first: &Piece, last: &Piece) -> &'a str {
        &self.pattern[first.place.start..last.place.end]
    }
}

fn step(text: &str, kind: PieceKind, (start, accept): Ends, edges: Vec<RegexEdge>) -> Step {
    Step::Piece {
        regex: text.to_owned(),
        kind,
        start: start.0.to_string(),
        accept: accept.0.to_string(),
        edges,
    }
}

fn edge((from, to): Ends, regex: String) -> RegexEdge {
    RegexEdge {
        from: from.0.to_string(),
        regex,
        to: to.0.to_string(),
    }
}
