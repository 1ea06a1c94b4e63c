//! Runs a spec without compiling it, on the lexer of `lexgen-dynamic`.
//!
//! It runs none of the user's code: a rule with a callback gives its variant, or is skipped, and one
//! with `take` gives what its pattern matched.

use lexgen_codegen::__private::{Compiled, Dialect, compile};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::rules::{Encoding, ModeId};
use lexgen_dynamic::__private::from_compiled;
use lexgen_dynamic::{Error, Lexer, RuleId, Span, Unit};

/// The lexer of one enum.
#[derive(Debug)]
pub struct Interpreter {
    lexer: Lexer,
    encoding: Encoding,
    /// By the compiler's number.
    modes: Vec<lexgen_dynamic::ModeId>,
    /// The lexer does not know of it, so that an error still has its cause.
    error_variant: Option<String>,
}

/// A token or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme<'t> {
    /// The variant. For an error, the `#[error]` variant if there is one.
    pub name: Option<&'t str>,
    /// What went wrong, if anything.
    pub error: Option<Error>,
    /// Its place in the input.
    pub span: Span,
}

impl Interpreter {
    /// An interpreter for a compiled enum.
    pub fn new(Compiled { spec, minimal, .. }: &Compiled) -> Self {
        let eof = spec.eof_variant().map(ToString::to_string);
        let skips = |rule| spec.skips(spec.rules[rule].outcome);
        let lexer = from_compiled(&spec.rules, minimal, eof.as_deref(), &skips);
        Self {
            modes: (spec.rules.modes.iter().filter_map(|name| lexer.mode(name))).collect(),
            lexer,
            encoding: spec.rules.encoding,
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
            Vec::from_iter(errors.map(|error| error.message.to_string())).join("\n")
        })
    }

    /// What finds the tokens.
    pub fn lexer(&self) -> &Lexer {
        &self.lexer
    }

    /// The lexer's id for a mode of the spec.
    pub fn mode(&self, mode: ModeId) -> lexgen_dynamic::ModeId {
        self.modes[mode.0]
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

    /// Names an item of this interpreter's lexer.
    pub fn lexeme(&self, (token, span): (Result<RuleId, Error>, Span)) -> Lexeme<'_> {
        let (name, error) = match token {
            Ok(id) => (Some(self.lexer.name(id)), None),
            Err(error) => (self.error_variant.as_deref(), Some(error)),
        };
        Lexeme { name, error, span }
    }
}
