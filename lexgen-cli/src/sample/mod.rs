//! Writes inputs for a lexer, by running its automaton the other way round.
//!
//! A [`situation`] is all that the text so far means to the lexer. From each there are moves, such as
//! "write a letter" or "end the token here as `Name`", and together they make a [`graph`]. A path in
//! it is a text with its tokens, so the shortest sample for a rule is a shortest path ([`cover`]) and
//! a random sample is a random walk ([`random`]).
//!
//! The graph only proposes texts. The tokens that are printed with one come from the real lexer.

mod cover;
mod graph;
mod random;
mod situation;
mod spelling;

use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::{self, MinimalDfa};
use lexgen_compiler::rules::{ModeId, RuleSet};

pub(crate) use self::cover::{Covering, cover_rules, cover_transitions};
pub(crate) use self::graph::Graph;
pub(crate) use self::random::Walker;
use self::spelling::Speller;

/// A lexer for which samples are wanted.
pub(crate) struct Subject<'a> {
    rules: &'a RuleSet,
    /// It tells all the rules apart.
    minimal: MinimalDfa,
    speller: Speller,
    first_mode: ModeId,
}

impl<'a> Subject<'a> {
    /// `drops_cr` says that `lexgen tokenize` reads CRLF as LF for these rules.
    pub(crate) fn new(compiled: &'a Compiled, first_mode: ModeId, drops_cr: bool) -> Self {
        let rules = &compiled.spec.rules;
        // The lexer's own DFA merges the rules of one variant, and all the skips.
        let mut apart = rules.clone();
        for (index, rule) in apart.rules.iter_mut().enumerate() {
            rule.name = index.to_string();
        }
        let minimal = dfa::build(&apart, &mut Vec::new());
        Self {
            rules,
            minimal: minimal.unwrap_or_else(|| compiled.minimal.clone()),
            speller: Speller::new(rules, drops_cr),
            first_mode,
        }
    }
}
