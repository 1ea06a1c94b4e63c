//! Random flex scanners. They draw on few characters, so that their rules compete.

use lexgen_oracle::Dice;

const BYTES: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "B", "0", "1", "\\n", "\\ ", "\\+", "-", "\\\"", "\\141",
    "\\x42", "\\351", "\\0", "\"a\"", "\" \"", "[ab]", "[^a]", ".",
];
const WIDER: &[&str] = &[
    "\"ab\"",
    "\"+-\"",
    "\"a\\\"\"",
    "\"\"",
    "[a-c]",
    "[A-c]",
    "[0-B]",
    "[]a-]",
    "[^\\n ]",
    "[-+\"]",
    "[\\200-\\377]",
    "[[:alpha:]]",
    "[[:upper:][:digit:]]",
    "[^[:space:]]",
    "[[:^alnum:]]",
    "[a-c]{-}[b]",
    "[^a]{-}[\\n0]",
    "[a]{+}[01]{-}[1]",
    "[^a]{+}[b]",
    "[\\X41b]",
    "(?s:.)",
    "(?x: a /* ! */ b )",
    "a(?#!)",
];
const COUNTS: &[&str] = &["*", "+", "+", "?", "{2}", "{1,2}", "{2,}", "+?"];
const RETURNS: &[&str] = &[
    "return A;",
    "return B;",
    "return (C);",
    "return D;",
    "return E;",
    "return '+';",
    "return(A);",
    ";",
];
/// C that a careless reader takes for the end of the action, or for something that it does.
const DECOYS: &[&str] = &[
    "(void) \"} return E; \\\" {\";",
    "(void) '}'; (void) '\\''; (void) '\"';",
    "/* } BEGIN(X);\n REJECT's */",
    "if (yyleng > 9999) {\n puts(\"{\");\n }",
];

pub(crate) fn random_text(dice: &mut Dice) -> Vec<u8> {
    let length = dice.between(0, 120);
    Vec::from_iter((0..length).map(|_| *dice.pick(b"aaabbbcAABB001  \n\n+-\"]\xe9\0")))
}

/// The first two sections, less the C that defines the tokens.
pub(crate) fn random_scanner(dice: &mut Dice) -> String {
    let mut scanner = (*dice.pick(&["", "", "%option case-insensitive\n"])).to_owned();
    for name in ["S", "T", "PUSHED"] {
        scanner += &format!("{} {name}\n", dice.pick(&["%s", "%x"]));
    }
    let mut maker = Maker {
        dice,
        definitions: 0,
    };
    while maker.definitions < 2 {
        // flex would drop a blank at the end of the line.
        let pattern = maker.choice(1).replace("\\ ", "\\40");
        scanner += &format!("d-{}\t{pattern}\n", maker.definitions);
        maker.definitions += 1;
    }
    scanner += "%%\n";
    for _ in 0..maker.dice.between(3, 10) {
        scanner += &maker.rules();
    }
    let ends = [
        "<S><<EOF>> return OTHER_LAST;\n",
        "<T><<EOF>> yyterminate();\n",
        "<<EOF>> return LAST;\n",
    ];
    scanner.extend(ends.into_iter().filter(|_| maker.dice.chance(1, 3)));
    scanner
}

struct Maker<'d> {
    dice: &'d mut Dice,
    definitions: usize,
}

impl Maker<'_> {
    fn rules(&mut self) -> String {
        match self.dice.between(0, 11) {
            0 => {
                let comment = *self.dice.pick(&["", " /* a */", " /* a\nb */"]);
                let rules = format!("  {}<T>{}", self.rule(), self.rule());
                format!("<S>{{{comment}\n{rules}}}{comment}\n")
            }
            1 => format!(
                "{} |\n<S,T>{} {}\n",
                self.choice(1),
                self.choice(1),
                self.action("")
            ),
            // Only `yy_push_state` enters this condition, so the stack is never empty in it.
            2 => format!(
                "<PUSHED>{} {}\n",
                self.choice(0),
                self.action("yy_pop_state();")
            ),
            3 => format!(
                "{} return yytext[0];\n",
                self.dice.pick(&["[-+]", "\"+\"|-"])
            ),
            4 | 5 => format!(
                "{}{}",
                self.dice.pick(&["<*>", "<S>", "<INITIAL>", "<INITIAL,T>"]),
                self.rule()
            ),
            _ => self.rule(),
        }
    }

    /// flex loops if what comes before a trailing context can be empty.
    fn rule(&mut self) -> String {
        let anchor = if self.dice.chance(1, 8) { "^" } else { "" };
        let (byte, other) = (*self.dice.pick(BYTES), *self.dice.pick(BYTES));
        let (pattern, yyless) = match self.dice.between(0, 15) {
            0 => (format!("{byte}({})$", self.choice(1)), ""),
            1 => (format!("{byte}({})/{other}", self.choice(1)), ""),
            2 => (format!("{byte}/{}", self.choice(1)), ""),
            3 => (
                format!("{byte}{other}{}", self.dice.pick(&["[ab]?", "c*"])),
                "yyless(1);",
            ),
            4 => (
                format!("{byte}({}){other}", self.choice(0)),
                "yyless(yyleng - 1);",
            ),
            5 => (format!("{byte}+/{other}{}?", self.dice.pick(BYTES)), ""),
            _ => (self.choice(2), ""),
        };
        let changes = [
            "BEGIN(S);",
            "BEGIN T;",
            "BEGIN(INITIAL);",
            "BEGIN 0;",
            "yy_push_state(PUSHED);",
        ];
        let change = if self.dice.chance(1, 3) {
            self.dice.pick(&changes)
        } else {
            ""
        };
        format!(
            "{anchor}{pattern}\t{}\n",
            self.action(&format!("{yyless}{change}"))
        )
    }

    fn action(&mut self, effects: &str) -> String {
        let last = *self.dice.pick(RETURNS);
        match self.dice.between(0, 3) {
            0 => format!("{{ {}\n {effects} {last} }}", self.dice.pick(DECOYS)),
            1 if effects.is_empty() && last == ";" => String::new(),
            _ => format!("{effects}{last}"),
        }
    }

    fn choice(&mut self, depth: usize) -> String {
        let count = *self.dice.pick(&[1, 1, 1, 2]);
        Vec::from_iter((0..count).map(|_| self.sequence(depth))).join("|")
    }

    fn sequence(&mut self, depth: usize) -> String {
        let mut sequence = String::new();
        for _ in 0..*self.dice.pick(&[1, 1, 2, 2, 3]) {
            sequence += &match self.dice.between(0, 9) {
                0 if depth > 0 => {
                    let flags = *self.dice.pick(&["", "", "?i:", "?-i:", "?s:"]);
                    format!("({flags}{})", self.choice(depth - 1))
                }
                1 if self.definitions > 0 => {
                    format!("{{d-{}}}", self.dice.between(0, self.definitions - 1))
                }
                2..=4 => (*self.dice.pick(WIDER)).to_owned(),
                _ => (*self.dice.pick(BYTES)).to_owned(),
            };
            if self.dice.chance(1, 3) {
                sequence += *self.dice.pick(COUNTS);
            }
        }
        sequence
    }
}
