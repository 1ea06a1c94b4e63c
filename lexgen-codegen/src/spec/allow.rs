//! The options `allow(...)` and `warn(...)`.

use automata_core::CollectVec;
use syn::Ident;
use syn::parse::ParseStream;

use super::list::{self, List, Parsed};
use lexgen_compiler::diagnostic::{Allowed, Diagnostic, Lint};

/// Reads the list after `option`, which may name any of `lints`.
pub(super) fn parse(
    allowed: &mut Allowed,
    option: &Ident,
    input: ParseStream,
    lints: &[Lint],
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed {
    let names: Vec<&str> = lints.iter().map_vec(|lint| lint.name());
    let list = List::after(option, input, &format!("{option}(greedy_dot)"))?;
    list.for_each(diagnostics, |_, input, _| {
        let name = list::name(input, names[0])?;
        let lint = lints.iter().find(|lint| name == lint.name());
        allowed
            .0
            .push(*lint.ok_or_else(|| list::unknown("warning", &name, &names))?);
        Ok(())
    });
    Ok(())
}
