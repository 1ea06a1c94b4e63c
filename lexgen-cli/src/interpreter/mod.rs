//! Runs a spec without compiling it. It drives the runtime's own `Lexer` and `Stream`, so modes,
//! errors and the end of input are handled by the same code as in a generated lexer.
//!
//! It runs none of the user's code: a rule with a callback gives its variant, or is skipped, and one
//! with `take` gives what its pattern matched.

mod extension;
mod token;

use std::fmt;
use std::sync::Arc;

use lexgen::__private::{Text, lexer_on};
use lexgen::{Span, Stream, StreamError, Unit};
use lexgen_codegen::__private::{Compiled, Dialect, compile};
use lexgen_compiler::dfa::outcome::OutcomeDfa;
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::history::HistoryId;
use lexgen_compiler::rules::{Encoding, Outcome, RuleId};
use lexgen_compiler::tables::{self, Layout};

pub(crate) use extension::Extender;
use token::{Effect, End, Program};
pub use token::{Openers, Token};

/// The tables of one enum, and the names of its variants.
#[derive(Debug)]
pub struct Interpreter {
    program: Arc<Program>,
    encoding: Encoding,
    /// By [`Token::variant`].
    variants: Vec<String>,
    error_variant: Option<String>,
}

/// A token or an error. It displays as `Name@0..2` or `Err@0..2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme<'t> {
    /// The variant. For an error, the `#[error]` variant if there is one.
    pub name: Option<&'t str>,
    /// What went wrong, if anything.
    pub error: Option<lexgen::Error>,
    /// Its place in the input.
    pub span: Span,
}

impl Interpreter {
    /// An interpreter for a compiled enum.
    pub fn new(Compiled { spec, minimal, .. }: &Compiled) -> Self {
        let outcome_dfa = OutcomeDfa::new(&spec.rules, minimal);
        let count = (outcome_dfa.plain + outcome_dfa.actions) as usize;
        let mut effects = vec![Effect::default(); count];
        let mut variants = vec![String::new(); count];
        for (index, rule) in spec.rules.rules.iter().enumerate() {
            let outcome = match rule.outcome {
                Outcome::Plain(number) => number as usize,
                Outcome::Action(number) => (outcome_dfa.plain + number) as usize,
                Outcome::Skip => continue,
            };
            variants[outcome].clone_from(&rule.name);
            effects[outcome] = Effect {
                skips: spec.skips(rule.outcome),
                message: rule.message,
                mode_change: rule.mode_change,
                history: rule.history.map(number_of),
                extender: Extender::of(&spec.rules, RuleId(index)).map(Arc::new),
            };
        }
        let ends = Vec::from_iter(spec.rules.ends.iter().map(|end| {
            let own = end.token.as_ref().map(ToString::to_string);
            let name = own.or_else(|| spec.eof_variant().map(ToString::to_string));
            End {
                may_end: end.may_end,
                has_own_token: end.token.is_some(),
                token: name.map(|name| {
                    variants.push(name);
                    variants.len() - 1
                }),
            }
        }));
        let program = Program {
            tables: tables::build(&outcome_dfa, Layout::Fast),
            effects,
            rows_per_history: outcome_dfa.rows_per_history as u16,
            history_after_error: spec.rules.histories.after_error().map(number_of),
            ends,
            messages: spec.rules.messages.iter().map(|it| it[..].into()).collect(),
            column_unit: match spec.rules.encoding {
                Encoding::Utf8 => Unit::Chars,
                Encoding::Bytes => Unit::Bytes,
            },
        };
        Self {
            program: Arc::new(program),
            encoding: spec.rules.encoding,
            variants,
            error_variant: spec.error_variant().map(ToString::to_string),
        }
    }

    /// An interpreter for the source of one enum, or the messages of its errors, one to a line.
    pub fn from_source(source: &str) -> Result<Self, String> {
        let input = syn::parse_str(source).map_err(|error| error.to_string())?;
        let mut diagnostics = Vec::new();
        let compiled = compile(&input, Dialect::Lexgen, &mut diagnostics);
        compiled.as_ref().map(Self::new).ok_or_else(|| {
            let errors = diagnostics.into_iter().filter(Diagnostic::is_error);
            Vec::from_iter(errors.map(|error| error.message)).join("\n")
        })
    }

    /// What the lexer reads.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// What columns count: characters in text, and bytes in binary input.
    pub fn column_unit(&self) -> Unit {
        self.program.column_unit
    }

    /// A stream that tracks lines. `S` must be the type that [`encoding`](Self::encoding) names.
    pub fn stream<S: Text + ?Sized>(&self) -> Stream<Token<S>> {
        Stream::with_handle(self.program.clone(), Openers::default()).track_lines()
    }

    /// Names an item of this interpreter's lexer or stream.
    pub fn lexeme<'t, S: ?Sized>(
        &'t self,
        (token, span): (Result<Token<S>, lexgen::Error>, Span),
    ) -> Lexeme<'t> {
        let (name, error) = match token {
            Ok(token) => (Some(&*self.variants[token.variant]), None),
            Err(error) => (self.error_variant.as_deref(), Some(error)),
        };
        Lexeme { name, error, span }
    }

    /// Lexes a whole input.
    ///
    /// # Panics
    ///
    /// If the lexer reads `str` and `input` is not UTF-8.
    pub fn lex(&self, input: &[u8]) -> Vec<Lexeme<'_>> {
        match self.encoding {
            Encoding::Utf8 => self.lex_as(str::from_utf8(input).expect("the input is UTF-8")),
            Encoding::Bytes => self.lex_as(input),
        }
    }

    /// Lexes the chunks as a stream.
    pub fn lex_chunks<'c>(
        &self,
        chunks: impl IntoIterator<Item = &'c [u8]>,
    ) -> Result<Vec<Lexeme<'_>>, StreamError> {
        let chunks = &mut chunks.into_iter();
        match self.encoding {
            Encoding::Utf8 => self.lex_chunks_as::<str>(chunks),
            Encoding::Bytes => self.lex_chunks_as::<[u8]>(chunks),
        }
    }

    fn lex_as<S: Text + ?Sized>(&self, input: &S) -> Vec<Lexeme<'_>> {
        let lexer = lexer_on::<Token<S>>(self.program.clone(), input, Openers::default());
        lexer.spanned().map(|item| self.lexeme(item)).collect()
    }

    fn lex_chunks_as<S: Text + ?Sized>(
        &self,
        chunks: &mut dyn Iterator<Item = &[u8]>,
    ) -> Result<Vec<Lexeme<'_>>, StreamError> {
        let mut stream = self.stream::<S>();
        let mut lexemes = Vec::new();
        for chunk in chunks.map(Some).chain([None]) {
            let batch = match chunk {
                Some(chunk) => stream.feed(chunk),
                None => stream.finish(),
            };
            for item in batch {
                lexemes.push(self.lexeme(item?));
            }
        }
        Ok(lexemes)
    }
}

fn number_of(history: HistoryId) -> u16 {
    u16::try_from(history.0).expect("the compiler limits the number of histories")
}

impl fmt::Display for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name.unwrap_or("Err"), self.span)
    }
}
