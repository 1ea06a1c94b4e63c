//! Writes a grammar as the Rust source that a user would write.

use crate::{Callback, Extension, Grammar, ModeChange, Pattern, Rule};

impl Grammar {
    /// The source of `enum Token`, whose variant `R3` belongs to rule 3.
    pub fn spec(&self, backend: Option<&str>) -> String {
        let mut options = Vec::new();
        options.extend(backend.map(|backend| format!("backend = {backend:?}")));
        options.extend(self.bytes.then(|| "utf8 = false".to_owned()));
        options.extend(self.mode_depth.map(|depth| match depth {
            usize::MAX => "mode_depth = unlimited".to_owned(),
            _ => format!("mode_depth = {depth}"),
        }));
        for &mode in &self.may_end {
            options.push(format!("mode({}, may_end)", mode_name(mode)));
        }
        if self
            .rules
            .iter()
            .any(|rule| rule.callback == Some(Callback::Count))
        {
            options.push("extras = usize".to_owned());
        }
        options.push("allow(unreachable_rule, unreachable_mode)".to_owned());
        options.extend(self.ordered.then(|| "priority = order".to_owned()));
        options.extend(self.ignores_case().then(|| "ignore(case)".to_owned()));
        for &(heir, parent) in &self.inherits {
            let [heir, parent] = [heir, parent].map(mode_name);
            options.push(format!("mode({heir}, inherits = {parent})"));
        }

        let mut variants = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let rule_options = self.rule_options(rule);
            let attribute = match &rule.pattern {
                _ if rule.invalid => {
                    options.push(format!("invalid({:?}, \"no\"{rule_options})", rule.regex()));
                    continue;
                }
                _ if rule.skip => {
                    options.push(format!("skip({:?}{rule_options})", rule.regex()));
                    continue;
                }
                Pattern::Token(text) => format!("token({text:?}{rule_options})"),
                Pattern::Regex(regex) => format!("regex({regex:?}{rule_options})"),
            };
            if rule.trivia {
                variants += "    #[lexgen(trivia)]\n";
            }
            variants += &format!("    #[{attribute}]\n    R{index}{},\n", self.payload(rule));
        }
        if self.eof {
            variants += &format!("    #[eof]\n    R{},\n", self.rules.len());
        }
        if let Some(mode) = self.eof_mode.map(mode_name) {
            variants += &format!(
                "    #[eof(mode = {mode})]\n    R{},\n",
                self.rules.len() + 1
            );
        }
        let options: String = options
            .iter()
            .map(|option| format!("#[lexgen({option})]\n"))
            .collect();
        let lifetime = if self.borrows() { "<'s>" } else { "" };
        format!("#[derive(lexgen::Lex)]\n{options}pub enum Token{lifetime} {{\n{variants}}}\n")
    }

    /// The source of `fn found(&Token) -> Found`.
    pub fn found_function(&self) -> String {
        let mut arms = String::new();
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| !rule.skip) {
            let fields = rule.fields().join(", ");
            arms += &if rule.callback == Some(Callback::Count) {
                format!("Token::R{index}(count) => Found::counted({index}, count),\n")
            } else if fields.is_empty() {
                format!("Token::R{index} => Found::unit({index}),\n")
            } else {
                format!(
                    "Token::R{index} {{ {fields} }} => Found::captured({index}, &[{fields}]),\n"
                )
            };
        }
        if self.eof {
            arms += &format!("Token::R{0} => Found::unit({0}),\n", self.rules.len());
        }
        if self.eof_mode.is_some() {
            arms += &format!("Token::R{0} => Found::unit({0}),\n", self.rules.len() + 1);
        }
        format!("fn found(token: &Token) -> Found {{\nmatch *token {{\n{arms}}}\n}}\n")
    }

    /// Whether the option can stand on the enum.
    fn ignores_case(&self) -> bool {
        self.rules.iter().all(|rule| rule.ignore_case)
    }

    fn borrows(&self) -> bool {
        self.rules.iter().any(|rule| !rule.fields().is_empty())
    }

    fn payload(&self, rule: &Rule) -> String {
        let slice = if self.bytes { "[u8]" } else { "str" };
        let fields: Vec<_> = rule
            .fields()
            .iter()
            .map(|name| format!("{name}: Option<&'s {slice}>"))
            .collect();
        match rule.callback {
            Some(Callback::Count) => "(usize)".to_owned(),
            _ if fields.is_empty() => String::new(),
            _ => format!(" {{ {} }}", fields.join(", ")),
        }
    }

    /// What follows the pattern in the attribute.
    fn rule_options(&self, rule: &Rule) -> String {
        let mut options = Vec::new();
        options.extend(
            rule.callback
                .map(|callback| self.closure(callback).to_owned()),
        );
        options.extend(
            rule.priority
                .map(|priority| format!("priority = {priority}")),
        );
        let ignore_case = rule.ignore_case && !self.ignores_case();
        options.extend(ignore_case.then(|| "ignore(case)".to_owned()));
        for (name, regex) in [
            ("followed_by", &rule.followed_by),
            ("not_followed_by", &rule.not_followed_by),
            ("except", &rule.except),
            ("trailing", &rule.trailing),
        ] {
            options.extend(regex.as_ref().map(|regex| format!("{name} = {regex:?}")));
        }
        options.extend(rule.after.as_ref().map(|after| {
            let names = Vec::from_iter(after.rules.iter().map(|rule| format!("R{rule}")));
            let option = if after.negated { "not_after" } else { "after" };
            format!("{option} = [{}]", names.join(", "))
        }));
        options.extend(rule.extension.as_ref().map(|extension| match extension {
            Extension::Until(closer) => format!("until = {closer:?}"),
            Extension::Take => {
                "take = |lex| Some(lex.slice().len() % 5).filter(|&it| it != 4)".to_owned()
            }
            Extension::Join => "join".to_owned(),
        }));
        if rule.modes.is_empty() {
            options.push("mode = any".to_owned());
        } else if rule.modes != [0] {
            let modes: Vec<_> = rule.modes.iter().map(|&mode| mode_name(mode)).collect();
            options.push(format!("mode = [{}]", modes.join(", ")));
        }
        options.extend(rule.mode_change.map(|change| match change {
            ModeChange::Push(mode) => format!("push = {}", mode_name(mode)),
            ModeChange::Pop => "pop".to_owned(),
            ModeChange::Switch(mode) => format!("switch = {}", mode_name(mode)),
        }));
        options.iter().map(|option| format!(", {option}")).collect()
    }

    fn closure(&self, callback: Callback) -> &'static str {
        match callback {
            Callback::Count => "|lex| { lex.extras += 1; lex.extras }",
            Callback::RejectOdd => "|lex| lex.slice().len() % 2 == 0",
            Callback::SkipOdd => {
                "|lex| if lex.slice().len() % 2 == 0 { lexgen::Filter::Emit(()) } else { lexgen::Filter::Skip }"
            }
            Callback::Shorten if self.bytes => "|lex| lex.shorten((lex.slice().len() - 1).max(1))",
            Callback::Shorten => {
                "|lex| if let Some((last, _)) = lex.slice().char_indices().skip(1).last() { lex.shorten(last) }"
            }
            Callback::GiveBackOdd => "|lex| if lex.slice().len() % 2 == 1 { lex.shorten(0) }",
            Callback::Bump if self.bytes => "|lex| lex.bump(lex.remainder().len().min(1))",
            Callback::Bump => {
                "|lex| lex.bump(lex.remainder().chars().next().map_or(0, char::len_utf8))"
            }
        }
    }
}

fn mode_name(mode: usize) -> String {
    if mode == 0 {
        "Initial".to_owned()
    } else {
        format!("M{mode}")
    }
}
