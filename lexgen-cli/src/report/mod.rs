//! The page that `lexgen report` writes: one file with its data, style and scripts inside.

mod automata;
mod closers;
mod data;
mod examples;
mod sample;
mod views;

use lexgen_codegen::__private::Compiled;
use lexgen_compiler::rules::ModeId;

pub(crate) use self::sample::Sample;
use crate::picture::escape;
use crate::spec::overlooks_cr;

const SCRIPT: &str = concat!(
    include_str!("lexer.js"),
    include_str!("symbols.js"),
    include_str!("items.js"),
    include_str!("explain.js"),
    include_str!("dom.js"),
    include_str!("table.js"),
    include_str!("picture.js"),
    include_str!("search.js"),
    include_str!("automaton.js"),
    include_str!("path.js"),
    include_str!("editor.js"),
    include_str!("draft.js"),
    include_str!("page.js"),
);

/// `warnings` are as the terminal shows them, without colours. The text is lexed from `first_mode`.
pub(crate) fn page(
    compiled: &Compiled,
    warnings: &str,
    sample: Option<Sample>,
    first_mode: ModeId,
) -> String {
    let spec = &compiled.spec;
    let mut data = data::of(compiled);
    // The examples change with the rules, and the user's text should outlast such a change.
    data["sampleId"] = serde_json::json!(sample.as_ref().map(Sample::fingerprint));
    let sample = sample.unwrap_or_else(|| Sample::Text(examples::of(compiled, first_mode)));
    data["sample"] = sample.for_text_box(overlooks_cr(compiled));
    data["firstMode"] = first_mode.0.into();
    data["pictures"] = views::of(&spec.rules, &compiled.minimal);
    // With no `<` in it, the data can neither end its element nor open a comment.
    let data = data.to_string().replace('<', r"\u003c");
    format!(
        include_str!("page.html"),
        name = escape(&spec.name.to_string()),
        warnings = escape(warnings.trim_end()),
        style = include_str!("page.css"),
        script = SCRIPT,
        data = data,
    )
}
