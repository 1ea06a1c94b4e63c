//! The page that `lexgen report` writes: one file with its data, style and scripts inside.

mod data;

use lexgen_codegen::__private::Compiled;
use lexgen_compiler::rules::ModeId;

use crate::diagram;
use crate::picture::{self, escape};

const SCRIPT: &str = concat!(
    include_str!("lexer.js"),
    include_str!("automaton.js"),
    include_str!("editor.js"),
    include_str!("page.js"),
);

/// `warnings` are as the terminal shows them, without colours.
pub(crate) fn page(compiled: &Compiled, warnings: &str, sample: Option<String>) -> String {
    let Compiled { spec, minimal, .. } = compiled;
    let modes: Vec<ModeId> = (0..spec.rules.modes.len()).map(ModeId).collect();
    let automaton = picture::svg(&diagram::of_modes(&spec.rules, minimal, &modes));
    let automaton = automaton.unwrap_or_else(|_| {
        "<p>This automaton is too large to draw. <code>lexgen graph</code> draws a part of it with \
         <code>--rule</code> or <code>--mode</code>.</p>"
            .to_owned()
    });
    // With no `<` in it, the data can neither end its element nor open a comment.
    let data = data::of(compiled, sample)
        .to_string()
        .replace('<', r"\u003c");
    format!(
        include_str!("page.html"),
        name = escape(&spec.name.to_string()),
        warnings = escape(warnings.trim_end()),
        style = include_str!("page.css"),
        script = SCRIPT,
        automaton = automaton,
        data = data,
    )
}
