//! A lexer for which samples are wanted.

use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::{self, MinimalDfa};
use lexgen_compiler::rules::{ModeId, RuleSet};

use super::spelling::Speller;

pub(crate) struct Subject<'a> {
    pub(super) rules: &'a RuleSet,
    /// It tells all the rules apart.
    pub(super) minimal: MinimalDfa,
    pub(super) speller: Speller,
    pub(super) first_mode: ModeId,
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
