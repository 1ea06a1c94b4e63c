//! Runs a spec without compiling it. It drives the runtime's own `Lexer` and `Stream`, so modes,
//! errors and the end of input are handled by the same code as in a generated lexer.
//!
//! It runs none of the user's code: a rule with a callback gives its variant, or is skipped.

mod grammar;
mod token;

use std::fmt;

use lexgen::__private::Text;
use lexgen::{Lex, Span, Stream, StreamError, Unit};
use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::rules::{Encoding, ModeChange, Outcome};
use lexgen_codegen::__private::tables::Tables;
use lexgen_codegen::__private::{Compiled, Dialect, compile};

pub use token::{Program, Token};

/// The tables of one enum, and what its outcomes mean.
#[derive(Debug)]
pub struct Interpreter {
    tables: Tables,
    encoding: Encoding,
    /// By the runtime's number of the outcome.
    effects: Vec<Effect>,
    eof_variant: Option<String>,
    error_variant: Option<String>,
}

#[derive(Clone, Debug, Default)]
struct Effect {
    /// `None` for a skip.
    variant: Option<String>,
    mode_change: Option<ModeChange>,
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
    pub fn new(Compiled { spec, machine, .. }: &Compiled) -> Self {
        let tables = Tables::for_interpreter(&spec.rules, machine, spec.mode_depth);
        let mut effects = vec![Effect::default(); (tables.plain + tables.actions) as usize];
        for rule in &spec.rules.rules {
            let outcome = match rule.outcome {
                Outcome::Plain(number) => number,
                Outcome::Action(number) => tables.plain + number,
                Outcome::Skip => continue,
            };
            effects[outcome as usize] = Effect {
                variant: (!spec.skips(rule.outcome)).then(|| rule.name.clone()),
                mode_change: rule.mode_change,
            };
        }
        Self {
            tables,
            encoding: spec.rules.encoding,
            effects,
            eof_variant: spec.eof_variant().map(ToString::to_string),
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
        match self.encoding {
            Encoding::Utf8 => Unit::Chars,
            Encoding::Bytes => Unit::Bytes,
        }
    }

    /// A stream that tracks lines. `S` must be the type that [`encoding`](Self::encoding) names.
    pub fn stream<S: Text + ?Sized>(&self) -> Stream<Token<'_, S>> {
        Stream::with_extras(Program::new(self)).track_lines()
    }

    /// Names an item of this interpreter's lexer or stream.
    pub fn lexeme<'t, S: ?Sized>(
        &'t self,
        (token, span): (Result<Token<'t, S>, lexgen::Error>, Span),
    ) -> Lexeme<'t> {
        let (name, error) = match token {
            Ok(token) => (Some(token.name), None),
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
        let lexer = Token::lexer_with_extras(input, Program::new(self));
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

impl fmt::Display for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.name.unwrap_or("Err"), self.span)
    }
}
