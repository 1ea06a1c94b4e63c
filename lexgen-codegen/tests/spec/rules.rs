use lexgen_compiler::rules::Outcome;

use crate::support::{lexer, rules};

#[test]
fn default_priorities() {
    let cases = [
        (r#"token("abc")"#, 6),
        (r#"token("é")"#, 4),
        (r#"token("é", ignore(case))"#, 4),
        (r#"regex("é")"#, 2),
        (r#"regex("[a-z][0-9]*")"#, 2),
        (r#"regex("abc|de")"#, 4),
        (r#"regex("(ab){3,}x?")"#, 12),
        (r#"regex("^a$", followed_by = "bcd")"#, 2),
        (r#"regex("(?&two)+")"#, 4),
        (r#"regex("a", priority = 0)"#, 0),
    ];
    for (rule, priority) in cases {
        let rules = rules(&lexer(r#"subpattern two = "ab""#, &format!("#[{rule}] A")));
        assert_eq!(rules.rules[0].priority, priority, "{rule}");
    }
}

#[test]
fn rules_share_an_outcome_only_if_they_do_the_same() {
    let variants = r#"
        #[token("a")] #[token("b")] #[token("c", f)] #[token("d", f)] #[token("e", g)] A,
        Unused,
        #[token("f")] #[token("g", f)] #[token("h", switch = Initial)] B"#;
    let rules = rules(&lexer(r#"skip " ", skip(",", f)"#, variants));
    let outcomes: Vec<Outcome> = rules.rules.iter().map(|rule| rule.outcome).collect();
    let (plain, action) = (Outcome::Plain, Outcome::Action);
    let skips = [Outcome::Skip, action(0)];
    let of_a = [plain(0), plain(0), action(1), action(1), action(2)];
    let of_b = [plain(1), action(3), action(4)];
    assert_eq!(outcomes, [&skips[..], &of_a, &of_b].concat());
}
