//! The enums of the section `cursor`, each with a function that sorts its tokens for the parsers.

use crate::rust::Derive;
use crate::{Kind, Rule, Workload, out_path};

const WORKLOADS: [&str; 4] = ["c", "rust", "python", "json"];

/// For a build script: writes `sorts.rs`, with a module for each workload and `read` to choose one.
/// The including module defines `tokens!()`, which must give a module its `open(text)`.
///
/// `variants` are added to each enum. They must be called `Error` and `End`, or be none.
pub fn write_modules(derive: Derive, variants: &str) {
    let (mut source, mut arms) = (String::new(), String::new());
    for name in WORKLOADS {
        let workload = Workload::named(name);
        let definition = derive.token_enum(&workload);
        let definition = definition.trim_end().trim_end_matches('}');
        let entry = |rule: &Rule| format!("Sort::{}, ", sort(rule));
        let mut sorts: String = workload.tokens().map(entry).collect();
        if !variants.is_empty() {
            sorts += "Sort::Error, Sort::End";
        }
        source += &format!(
            "mod {name} {{\nuse bench_harness::descent::Sort;\n{definition}{variants}}}\n\
             #[inline(always)]\nfn sort(token: Token) -> Sort {{ (const {{ &[{sorts}] }})[token as usize] }}\n\
             tokens!();\n}}\n"
        );
        arms += &format!("{name:?} => reader.read(files, {name}::open),\n");
    }
    source += &format!(
        "/// Runs `reader` on each of the files.\n\
         pub fn read(workload: &str, reader: bench_harness::descent::Reader, files: &[&str])\n\
         -> bench_harness::Digest {{\n\
         match workload {{\n{arms}_ => panic!(\"there is no parser for `{{workload}}`\"),\n}}\n}}\n"
    );
    std::fs::write(out_path("sorts.rs"), source).expect("OUT_DIR is writable");
}

fn sort(rule: &Rule) -> &'static str {
    match (rule.kind, rule.pattern) {
        (Kind::Regex, _) => match rule.name {
            "Ident" | "Lifetime" => "Name",
            "Newline" => "Semicolon",
            "Number" | "Int" | "Float" => "Number",
            _ => "Text",
        },
        (_, "(") => "OpenParen",
        (_, "[") => "OpenBracket",
        (_, "{") => "OpenBrace",
        (_, ")") => "CloseParen",
        (_, "]") => "CloseBracket",
        (_, "}") => "CloseBrace",
        (_, ",") => "Comma",
        (_, ";") => "Semicolon",
        (_, ":") => "Colon",
        (_, "." | "::" | "->") => "Dot",
        (_, "&&" | "||") => "Logic",
        (_, "<" | ">" | "<=" | ">=" | "==" | "!=") => "Comparison",
        (_, "+" | "-" | "|" | "^" | "<<" | ">>") => "Sum",
        (_, "*" | "/" | "%" | "&" | "**" | "//") => "Product",
        (_, sign) if sign.ends_with('=') => "Assignment",
        (_, word) if word.starts_with(char::is_alphabetic) => "Keyword",
        _ => "Sign",
    }
}
