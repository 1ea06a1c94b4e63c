//! Random regexes with lazy quantifiers anywhere in them.

use fastrand::Rng;

use crate::grammar::pick;

#[derive(Default)]
pub struct Pattern {
    pub text: String,
    /// The same, with only those quantifiers lazy that have something required after them.
    pub meaning: String,
    /// Whether there is such a quantifier.
    pub is_lazy: bool,
    /// Whether it matches the empty string, whatever stands around it.
    pub is_optional: bool,
}

pub struct Patterns<'a> {
    pub random: &'a mut Rng,
    pub atoms: &'a [&'a str],
}

impl Patterns<'_> {
    /// A regex that starts with an atom, so that logos does not refuse it for matching nothing.
    pub fn rule(&mut self) -> Pattern {
        let rest = self.sequence(2, true);
        join(self.atom(), "", rest)
    }

    /// `is_last` says that nothing is required after it. So the parts are made from right to left.
    fn sequence(&mut self, depth: u8, is_last: bool) -> Pattern {
        let mut rest = self.part(depth, is_last);
        for _ in 0..self.random.u8(..=depth) {
            let part = self.part(depth, is_last && rest.is_optional);
            rest = join(part, "", rest);
        }
        rest
    }

    fn part(&mut self, depth: u8, is_last: bool) -> Pattern {
        if self.random.u8(..24) == 0 {
            return plain(pick(self.random, &["$", "(?m:$)", r"(?-u:\b)"]));
        }
        let mut part = match self.random.u8(..5) {
            0 if depth > 0 => {
                let [left, right] = [(); 2].map(|()| self.sequence(depth - 1, is_last));
                group(join(left, "|", right))
            }
            1 if depth > 0 => group(self.sequence(depth - 1, is_last)),
            _ => self.atom(),
        };
        if self.random.bool() {
            let quantifier = pick(self.random, &["*", "*", "+", "?", "{2}", "{0,2}", "{2,}"]);
            part.text += quantifier;
            part.meaning += quantifier;
            part.is_optional |= matches!(quantifier, "*" | "?" | "{0,2}");
            if self.random.u8(..3) == 0 {
                part.text += "?";
                if !is_last && quantifier != "{2}" {
                    part.meaning += "?";
                    part.is_lazy = true;
                }
            }
        }
        part
    }

    fn atom(&mut self) -> Pattern {
        plain(pick(self.random, self.atoms))
    }
}

fn plain(text: &str) -> Pattern {
    Pattern {
        text: text.to_owned(),
        meaning: text.to_owned(),
        ..Pattern::default()
    }
}

fn group(inner: Pattern) -> Pattern {
    Pattern {
        text: format!("({})", inner.text),
        meaning: format!("({})", inner.meaning),
        ..inner
    }
}

/// A sequence, or with the separator `|` an alternation.
fn join(left: Pattern, separator: &str, right: Pattern) -> Pattern {
    Pattern {
        text: [left.text, right.text].join(separator),
        meaning: [left.meaning, right.meaning].join(separator),
        is_lazy: left.is_lazy || right.is_lazy,
        is_optional: match separator {
            "|" => left.is_optional || right.is_optional,
            _ => left.is_optional && right.is_optional,
        },
    }
}
