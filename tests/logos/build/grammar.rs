//! A random grammar, and its source as an enum.

/// The version of logos that a grammar is written for.
#[derive(Clone, Copy, PartialEq)]
pub enum Version {
    V14,
    V15,
    V16,
}

impl Version {
    /// The name of its runtime in `Cargo.toml`.
    pub fn library(self) -> &'static str {
        match self {
            Self::V14 => "logos14",
            Self::V15 => "logos15",
            Self::V16 => "logos16",
        }
    }
}

pub struct Grammar {
    pub version: Version,
    pub is_bytes: bool,
    /// What stands in `#[logos(...)]`, skips aside.
    pub options: Vec<String>,
    pub rules: Vec<Rule>,
    /// What inputs are made of, separated by `|`. Half of the inputs start with one of the first four.
    pub pieces: &'static str,
}

pub struct Rule {
    /// `token`, `regex` or `skip`.
    pub kind: &'static str,
    /// The pattern's literal, and then the callback and the options.
    pub arguments: Vec<String>,
    /// If a lazy quantifier has something required after it: the rule for the `regex` crate.
    pub lazy: Option<String>,
}

impl Grammar {
    /// The enum, for the crate that is called `library`.
    pub fn source(&self, library: &str) -> String {
        let mut options = format!("#[logos(crate = ::{library})]\n");
        let mut variants = String::new();
        for option in &self.options {
            options += &format!("#[logos({option})]\n");
        }
        for (
            index,
            Rule {
                kind, arguments, ..
            },
        ) in self.rules.iter().enumerate()
        {
            let arguments = arguments.join(", ");
            match *kind {
                "skip" => options += &format!("#[logos(skip({arguments}))]\n"),
                _ => variants += &format!("    #[{kind}({arguments})] V{index},\n"),
            }
        }
        format!("#[derive(Debug)]\n{options}pub enum Token {{\n{variants}    Unused,\n}}")
    }

    pub fn lazy_rules(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().filter_map(|rule| rule.lazy.as_deref())
    }
}

/// A Rust literal. In a byte string, `ÿ` stands for the byte FF and other text for its UTF-8.
pub fn literal(text: &str, is_bytes: bool) -> String {
    if !is_bytes {
        return format!("{text:?}");
    }
    let parts = text
        .split('ÿ')
        .map(|it| it.as_bytes().escape_ascii().to_string());
    format!("b\"{}\"", Vec::from_iter(parts).join(r"\xFF"))
}

pub fn pick<'a>(random: &mut fastrand::Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}
