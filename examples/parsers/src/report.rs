//! Shows an error under its source line, with codespan-reporting.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, Config};
use lexgen::Span;

/// A lexing or parsing error.
#[derive(Debug, PartialEq)]
pub struct Failure {
    message: String,
    span: Span,
}

impl From<lexgen::Error> for Failure {
    fn from(error: lexgen::Error) -> Self {
        Self {
            message: error.kind().to_string(),
            span: error.span(),
        }
    }
}

impl Failure {
    pub fn syntax(span: Span) -> Self {
        let message = "syntax error".to_owned();
        Self { message, span }
    }

    pub fn render(&self, name: &str, source: &str) -> String {
        let diagnostic = Diagnostic::error()
            .with_message(&self.message)
            .with_label(Label::primary((), self.span.clone()));
        term::emit_into_string(
            &Config::default(),
            &SimpleFile::new(name, source),
            &diagnostic,
        )
        .expect("the span is in the source")
    }
}
