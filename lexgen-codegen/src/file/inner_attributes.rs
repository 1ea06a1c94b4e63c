//! Moves a spec's inner attributes, since `include!` allows none.
//!
//! `//!` becomes `//`, and what applies to a module's items goes on each of them. What only a
//! crate's root may have, such as `#![no_std]`, stays.

use syn::Attribute;
use syn::parse::Parser;

use super::attributes::{range_of, rewrite, rewritten};
use super::edits::Edits;
use super::format::applies_to;

/// Returns the attributes that the file's items now have, which generated items need too.
pub(super) fn move_to_items(file: &syn::File, edits: &mut Edits) -> Vec<Attribute> {
    let mut moved = Vec::new();
    for attribute in &file.attrs {
        let range = range_of(attribute);
        let text = edits.text(range.clone());
        if text.starts_with('/') {
            let blank = if text.starts_with("//") { "" } else { " " };
            edits.replace(range, text.replacen('!', blank, 1));
            continue;
        }
        rewrite(attribute, edits, &|it, text| {
            let stays = !it.path().is_ident("doc") && on_an_item(it, text).is_none();
            stays.then(|| text.to_owned())
        });
        let Some(text) = rewritten(attribute, edits, &on_an_item) else {
            continue;
        };
        let text = format!("#[{text}]");
        for outer in Attribute::parse_outer.parse_str(&text).unwrap_or_default() {
            for item in file.items.iter().filter(|item| applies_to(&outer, item)) {
                edits.insert_line(range_of(item).start, &text);
            }
            moved.push(outer);
        }
    }
    moved
}

/// What an inner attribute becomes on each item; `None` if it does not move.
fn on_an_item(attribute: &Attribute, text: &str) -> Option<String> {
    let path = attribute.path();
    if path.is_ident("expect") {
        // One item that met the expectation was enough, and the others would now be warned of.
        return Some(text.replacen("expect", "allow", 1));
    }
    let is_for_a_tool = path.segments.len() > 1;
    let names = ["allow", "warn", "deny", "forbid", "cfg"];
    (is_for_a_tool || names.iter().any(|name| path.is_ident(name))).then(|| text.to_owned())
}
