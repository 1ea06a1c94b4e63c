//! Specs for the generators that derive a lexer from a Rust enum.

use crate::{Kind, Rule, Workload, out_path};

/// A derive macro, and what to tell it.
#[derive(Clone, Copy, Debug)]
pub struct Derive {
    /// The path of the trait and its macro.
    pub path: &'static str,
    pub attribute: &'static str,
    /// A further option for the enum.
    pub option: Option<&'static str>,
}

impl Derive {
    pub const LEXGEN: Self = Self {
        path: "lexgen::Lex",
        attribute: "lexgen",
        option: None,
    };
    pub const LOGOS: Self = Self {
        path: "logos::Logos",
        attribute: "logos",
        option: None,
    };

    /// The source of `pub enum Token`.
    pub fn token_enum(self, workload: &Workload) -> String {
        let Self {
            path,
            attribute,
            option,
        } = self;
        let mut attributes: String = option
            .iter()
            .map(|option| format!("#[{attribute}({option})]\n"))
            .collect();
        let mut variants = String::new();
        for (
            index,
            Rule {
                name,
                kind,
                pattern,
            },
        ) in workload.rules.iter().enumerate()
        {
            let rule = format!("{pattern:?}, priority = {}", workload.rules.len() - index);
            let call = match kind {
                Kind::Literal => format!("token({rule})"),
                Kind::Caseless => format!("token({rule}, ignore(case))"),
                Kind::Regex => format!("regex({rule}, allow_greedy = true)"),
                Kind::Skip => {
                    attributes += &format!("#[{attribute}(skip({rule}, allow_greedy = true))]\n");
                    continue;
                }
            };
            variants += &format!("    #[{call}]\n    {name},\n");
        }
        format!(
            "#[derive({path}, Clone, Copy, Debug, PartialEq)]\n\
             #[allow(clippy::duplicated_attributes, reason = \"each skip has its own options\")]\n\
             {attributes}pub enum Token {{\n{variants}}}\n"
        )
    }

    /// For a build script: writes a module for each workload, and `entries()` to list them all.
    /// The including module defines `loops!(workload)`, which must give a module its `entries()`.
    pub fn write_modules(self, file_name: &str, workloads: &[Workload]) {
        let mut source = String::new();
        let mut calls = String::new();
        for workload in workloads {
            let name = workload.name;
            source += &format!(
                "pub mod {name} {{\nuse {} as _;\n{}{}loops!({name:?});\n}}\n",
                self.path,
                self.token_enum(workload),
                consumer(workload),
            );
            calls += &format!("{name}::entries(), ");
        }
        source += &format!(
            "/// The entries of every workload.\n\
             pub fn entries() -> Vec<bench_harness::Entry> {{ [{calls}].concat() }}\n"
        );
        std::fs::write(out_path(file_name), source).expect("OUT_DIR is writable");
    }
}

/// A function that branches on a token as a parser does.
fn consumer(workload: &Workload) -> String {
    let arm = |rule: &Rule| {
        let action = match (rule.kind, rule.pattern) {
            (Kind::Regex, _) if matches!(rule.name, "Ident" | "Word") => "name(text)",
            (Kind::Regex, _) => "value(text)",
            (_, "(" | "[" | "{") => "open()",
            (_, ")" | "]" | "}") => "close()",
            (_, "," | ";") => "separator()",
            (_, word) if word.starts_with(char::is_alphabetic) => "keyword(token as u8)",
            _ => "operator(token as u8)",
        };
        format!("Token::{} => parser.{action},\n", rule.name)
    };
    format!(
        "#[inline(always)]\n\
         fn consume(parser: &mut bench_harness::Parser, token: Token, text: &[u8]) {{\n\
         match token {{\n{}}}\n}}\n",
        workload.tokens().map(arm).collect::<String>()
    )
}
