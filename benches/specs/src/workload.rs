//! The rule files: one rule a line, as name, kind and pattern. The earlier rule wins a tie.

macro_rules! rule_file {
    ($name:literal) => {
        (
            $name,
            include_str!(concat!("../../workloads/", $name, ".tsv")),
        )
    };
}

const FILES: [(&str, &str); 6] = [
    rule_file!("json"),
    rule_file!("c"),
    rule_file!("rust"),
    rule_file!("python"),
    rule_file!("sql"),
    rule_file!("text"),
];

/// Rules that replace their namesakes in `c`.
const C_LAZY: (&str, &str) = rule_file!("c_lazy");

/// A grammar.
#[derive(Clone, Debug)]
pub struct Workload {
    pub name: &'static str,
    pub rules: Vec<Rule>,
}

/// One line of a rule file.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub name: &'static str,
    pub kind: Kind,
    pub pattern: &'static str,
}

/// How to read a rule's pattern, and whether its match is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Literal,
    /// A literal in any letter case.
    Caseless,
    Regex,
    /// A regex whose match is no token.
    Skip,
}

impl Workload {
    /// The workloads that need nothing beyond ordinary regexes.
    pub fn portable() -> Vec<Self> {
        FILES.into_iter().map(Self::parse).collect()
    }

    /// The portable workloads, and `c` with its block comment written lazily.
    pub fn all() -> Vec<Self> {
        let changes = Self::parse(C_LAZY);
        let change = |rule: Rule| {
            changes
                .rules
                .iter()
                .copied()
                .find(|new| new.name == rule.name)
        };
        let rules = Self::named("c")
            .rules
            .into_iter()
            .map(|rule| change(rule).unwrap_or(rule));
        let mut workloads = Self::portable();
        workloads.push(Self {
            name: changes.name,
            rules: rules.collect(),
        });
        workloads
    }

    /// The portable workload of this name.
    pub fn named(name: &str) -> Self {
        let file = FILES.into_iter().find(|file| file.0 == name);
        Self::parse(file.unwrap_or_else(|| panic!("there is no workload `{name}`")))
    }

    /// The rules that give tokens. A token's kind is its index here.
    pub fn tokens(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.kind != Kind::Skip)
    }

    fn parse((name, text): (&'static str, &'static str)) -> Self {
        let rules = text.lines().map(|line| {
            Rule::parse(line).unwrap_or_else(|| panic!("{name}.tsv: `{line}` is not a rule"))
        });
        Self {
            name,
            rules: rules.collect(),
        }
    }
}

impl Rule {
    fn parse(line: &'static str) -> Option<Self> {
        let (name, rest) = line.split_once('\t')?;
        let (kind, pattern) = rest.split_once('\t')?;
        let kind = match kind {
            "literal" => Kind::Literal,
            "caseless" => Kind::Caseless,
            "regex" => Kind::Regex,
            "skip" => Kind::Skip,
            _ => return None,
        };
        Some(Self {
            name,
            kind,
            pattern,
        })
    }
}
