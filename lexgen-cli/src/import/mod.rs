//! Turns a flex scanner into a spec that gives the same tokens.
//!
//! | Module | Makes |
//! |---|---|
//! | `flex` | the scanner's definitions, start conditions and rules, from its text |
//! | `c` | what each action does to the tokens |
//! | `outside` | a report on the C that is in no action |
//! | `translate` | lexgen's rules, in flex's order |
//! | `rivals`, `layout` | their places in the enum, and the priorities that those need |
//! | `write` | the spec |
//!
//! The spec is compiled before it is handed over, so it has no errors and no warnings.

mod c;
mod comments;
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

use lexgen_codegen::__private::SpecFile;
use lexgen_compiler::diagnostic::{Lint, Severity};

pub(crate) use self::lexer::Notice;
pub(crate) use self::source::{Mistake, SIZE_LIMIT, Source};

/// A spec, and what the user must know of it.
pub(crate) struct Import {
    pub(crate) spec: String,
    /// In the order of the scanner's text.
    pub(crate) notices: Vec<Notice>,
    /// Whether the spec has callbacks, which only a compiled lexer runs.
    pub(crate) has_callbacks: bool,
}

pub(crate) fn import(source: &Source) -> Result<Import, Mistake> {
    let scanner = flex::parse(source)?;
    let mut lexer = translate::translate(source, &scanner);
    let rivals = rivals::find(&mut lexer);
    let layout = layout::arrange(&lexer, rivals);
    let mut writer = write::Writer::new(source, &scanner, &lexer, layout);

    let draft = writer.write();
    let mut diagnostics = Vec::new();
    let compiled =
        SpecFile::parse(&draft.code, &mut diagnostics).and_then(|it| it.compile(&mut diagnostics));
    let mut notices = Vec::new();
    for diagnostic in diagnostics {
        let span = diagnostic.place.origin.get::<proc_macro2::Span>();
        let at = span.and_then(|span| draft.origins.get(span.start().line.checked_sub(1)?));
        let at = at.copied().unwrap_or(0);
        let (Severity::Warning(lint) | Severity::Advice(lint)) = diagnostic.severity else {
            return source::mistake(at, diagnostic.message);
        };
        writer.allowed.insert(lint.name());
        if lint == Lint::UnreachableRule && at < source.bytes.len() {
            let (message, is_loss) = (diagnostic.message, false);
            notices.push(Notice {
                at,
                message,
                is_loss,
            });
        }
    }
    let spec = writer.write().code;
    notices.append(&mut lexer.notices);
    notices.sort_by_key(|notice| notice.at);
    Ok(Import {
        spec,
        notices,
        has_callbacks: compiled.iter().flatten().any(|it| it.spec.has_callbacks()),
    })
}
