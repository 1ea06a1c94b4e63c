//! The compiled lexer, and the ways to start it.

use std::collections::BTreeMap;
use std::fmt;
use std::str::Utf8Error;
use std::sync::Arc;

use lexgen_compiler::dfa::MinimalDfa;
use lexgen_compiler::rules::{self as checked, Encoding, Outcome, RuleSet};

use crate::build_error::Diagnostic;
use crate::extension::Closer;
use crate::ids::{ModeId, ModeNumber, RuleId};
use crate::items::Items;
use crate::program::Program;
use crate::stream::Stream;
use crate::tokens::Tokens;
use crate::vocabulary::Vocabulary;

/// Compiled rules, from [`Rules::build`](crate::Rules::build).
///
/// It holds no position, so any number of threads can lex with one at once. Clones share its tables.
#[derive(Clone)]
pub struct Lexer {
    program: Arc<Program>,
    warnings: Arc<[Diagnostic]>,
}

impl Lexer {
    pub(crate) fn new(program: Program, warnings: Vec<Diagnostic>) -> Self {
        Self {
            program: Arc::new(program),
            warnings: warnings.into(),
        }
    }

    /// An iterator over the tokens and errors of `text`, with their spans.
    pub fn lex<'s>(&self, text: &'s str) -> Items<'s> {
        match self.program.encoding {
            Encoding::Utf8 => Items::of_text(&self.program, text),
            Encoding::Bytes => Items::of_bytes(&self.program, text.as_bytes()),
        }
    }

    /// [`lex`](Self::lex) for bytes. To collect them, use [`Items::tokenize`].
    ///
    /// # Errors
    ///
    /// If the bytes are not UTF-8, and the lexer was not built with `utf8(false)`.
    pub fn lex_bytes<'s>(&self, bytes: &'s [u8]) -> Result<Items<'s>, Utf8Error> {
        Ok(match self.program.encoding {
            Encoding::Utf8 => Items::of_text(&self.program, str::from_utf8(bytes)?),
            Encoding::Bytes => Items::of_bytes(&self.program, bytes),
        })
    }

    /// All the items of [`lex`](Self::lex) at once, in a compact buffer.
    #[must_use]
    pub fn tokenize(&self, text: &str) -> Tokens {
        self.lex(text).tokenize()
    }

    /// [`tokenize`](Self::tokenize), replacing the contents of `tokens` and reusing its memory.
    pub fn tokenize_into(&self, text: &str, tokens: &mut Tokens) {
        self.lex(text).tokenize_into(tokens);
    }

    /// A lexer for input that is fed to it in chunks.
    #[must_use]
    pub fn stream(&self) -> Stream {
        Stream::new(&self.program)
    }

    /// The name of a token.
    ///
    /// # Panics
    ///
    /// This method and the next two may panic if `id` is from another lexer.
    #[inline]
    #[must_use]
    pub fn name(&self, id: RuleId) -> &str {
        &self.program.vocabulary[id].name
    }

    /// The [`label`](crate::Rule::label) of a token, or else its name.
    #[must_use]
    pub fn label(&self, id: RuleId) -> &str {
        let entry = &self.program.vocabulary[id];
        entry.label.as_ref().unwrap_or(&entry.name)
    }

    /// Whether a rule of this name is marked [`trivia`](crate::Rule::trivia).
    #[inline]
    #[must_use]
    pub fn is_trivia(&self, id: RuleId) -> bool {
        self.program.vocabulary[id].is_trivia
    }

    /// The id of the tokens with this name.
    #[must_use]
    pub fn id(&self, name: &str) -> Option<RuleId> {
        self.program.vocabulary.id(name)
    }

    /// Every name, in the order of [`RuleId::index`].
    #[must_use]
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.program.vocabulary.names()
    }

    /// The mode with this name.
    #[must_use]
    pub fn mode(&self, name: &str) -> Option<ModeId> {
        let index = self.program.modes.iter().position(|it| it == name)?;
        Some(ModeId(ModeNumber::new(index)))
    }

    /// The name of a mode.
    ///
    /// # Panics
    ///
    /// It may panic if `mode` is from another lexer.
    #[must_use]
    pub fn mode_name(&self, ModeId(mode): ModeId) -> &str {
        &self.program.modes[usize::from(mode.0)]
    }

    /// The first hundred warnings about the rules, such as that one can never win.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("names", &Vec::from_iter(self.names()))
            .field("modes", &self.program.modes)
            .finish_non_exhaustive()
    }
}

/// A lexer for rules that another front end has compiled. `eof` names the token at the end of the
/// input, and `skips` says whether a rule with an action gives nothing.
pub fn from_compiled(
    rules: &RuleSet,
    minimal: &MinimalDfa,
    eof: Option<&str>,
    skips: &dyn Fn(checked::RuleId) -> bool,
) -> Lexer {
    let plain = rules.rules.iter().filter_map(|rule| match rule.outcome {
        Outcome::Plain(number) => Some((number, &rule.name)),
        Outcome::Skip | Outcome::Action(_) => None,
    });
    let mut vocabulary = Vocabulary::default();
    for (number, name) in BTreeMap::from_iter(plain) {
        // An enum's plain outcomes follow its variants, and so leave out those that have only actions.
        let known = vocabulary.names().len();
        for unused in known..number as usize {
            vocabulary.add(&format!("unused {unused}"));
        }
        vocabulary.add(name);
    }
    vocabulary.eof = eof.map(|name| vocabulary.add(name));
    let ids = (0..rules.rules.len()).map(checked::RuleId);
    let closers = ids.map(|id| Closer::of_compiled(rules, id)).collect();
    let program = Program::new(rules, minimal, closers, vocabulary, skips);
    Lexer::new(program, Vec::new())
}
