//! Turns a flex scanner into a lexgen spec that gives the same tokens.
//!
//! Use this crate to convert scanners from a program. To convert one by hand, run `lexgen import`.
//!
//! ```
//! let import = lexgen_flex::import(b"%%\n[0-9]+ return NUMBER;\n[a-z]+ REJECT;\n")?;
//! assert!(import.spec.contains("#[regex(b\"[0-9]+\")]\n    NUMBER,"));
//!
//! // A spec has nothing like `REJECT`, so its tokens may differ there.
//! assert!(!import.is_complete());
//! assert!(import.notices.iter().any(|notice| notice.is_loss && notice.line == 3));
//! # Ok::<(), lexgen_flex::Error>(())
//! ```

// The stages, in order:
//
// `flex`              reads the scanner's definitions, start conditions and rules
// `c`                 finds what each action does to the tokens
// `outside`           reports the C that is in no action
// `translate`         makes lexgen's rules, in flex's order
// `rivals`, `layout`  give them places in the enum, and the priorities that those need
// `write`             writes the spec, which is then compiled to check it

mod c;
mod comments;
mod error;
mod flex;
mod layout;
mod lexer;
mod modes;
mod names;
mod outside;
mod print;
mod regex;
mod rivals;
mod source;
mod translate;
mod write;

use lexgen_codegen::__private::{SpecFile, with_large_stack};
use lexgen_compiler::diagnostic::{Lint, Severity};

use crate::error::Parsed;
pub use crate::error::{Error, ErrorKind};
use crate::source::Source;

/// The size of the largest scanner that [`import`] takes, in bytes. The largest scanners of real
/// programs have about a twentieth of this.
pub const SIZE_LIMIT: usize = 2 << 20;

/// A spec, and what the user must know of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Import {
    /// The Rust source of an enum that derives `Lex`. It compiles with no errors and no warnings.
    pub spec: String,
    /// In the order of the scanner's text.
    pub notices: Vec<Notice>,
    /// Whether the spec has callbacks, which only a compiled lexer runs.
    pub has_callbacks: bool,
}

/// Something to tell the user about a line of the scanner.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// Counted from 1.
    pub line: usize,
    /// One sentence, for people to read.
    pub message: String,
    /// Whether the spec's tokens may differ from flex's because of it. The spec then has a `TODO`.
    pub is_loss: bool,
}

impl Import {
    /// Whether the spec gives flex's tokens, so that no notice is a loss.
    pub fn is_complete(&self) -> bool {
        self.notices.iter().all(|notice| !notice.is_loss)
    }
}

/// Imports the contents of a `.l` file. It may be UTF-8, UTF-16 or a legacy encoding, with any line ends.
///
/// # Errors
///
/// If the scanner has a mistake or passes a limit. C that cannot be carried over is no error, but a
/// [`Notice`].
pub fn import(scanner: &[u8]) -> Result<Import, Error> {
    let source = Source::new(&scanner[..scanner.len().min(SIZE_LIMIT + 1)]);
    let imported = if scanner.len() > SIZE_LIMIT {
        let message = format!("the file passes the limit of {} MiB here", SIZE_LIMIT >> 20);
        ErrorKind::Limit.at(source.bytes.len(), message)
    } else {
        // Patterns and C are read by recursion, and the caller's stack can be small.
        with_large_stack(|| convert(&source)).unwrap_or_else(|_| convert(&source))
    };
    imported.map_err(|mistake| mistake.locate(&source))
}

fn convert(source: &Source) -> Parsed<Import> {
    let scanner = flex::parse(source)?;
    let mut lexer = translate::translate(source, &scanner);
    let rivals = rivals::find(&mut lexer);
    let layout = layout::arrange(&lexer, rivals);
    let mut writer = write::Writer::new(source, &scanner, &lexer, layout);

    let draft = writer.write();
    let mut diagnostics = Vec::new();
    let compiled =
        SpecFile::parse(&draft.code, &mut diagnostics).and_then(|it| it.compile(&mut diagnostics));
    let mut findings = Vec::new();
    for diagnostic in diagnostics {
        let span = diagnostic.place.origin.get::<proc_macro2::Span>();
        let at = span.and_then(|span| draft.origins.get(span.start().line.checked_sub(1)?));
        let at = at.copied().unwrap_or(0);
        let (Severity::Warning(lint) | Severity::Advice(lint)) = diagnostic.severity else {
            return ErrorKind::Compile.at(at, diagnostic.message.to_string());
        };
        writer.allowed.insert(lint.name());
        if lint == Lint::UnreachableRule && at < source.bytes.len() {
            findings.push(lexer::Finding {
                at,
                message: diagnostic.message.to_string(),
                is_loss: false,
            });
        }
    }
    let spec = writer.write().code;
    findings.append(&mut lexer.findings);
    findings.sort_by_key(|finding| finding.at);
    let notices = findings.into_iter().map(|finding| Notice {
        line: source.line(finding.at),
        message: finding.message,
        is_loss: finding.is_loss,
    });
    Ok(Import {
        spec,
        notices: notices.collect(),
        has_callbacks: compiled.iter().flatten().any(|it| it.spec.has_callbacks()),
    })
}
