use crate::{build, check, minimal};

const OTHERS: &str = r#"#[regex("[a-z0-9]+", priority = 0)] Name, #[token("let")] Let"#;

#[test]
fn the_rule_that_blows_up_is_named_with_the_limit() {
    for (rule, limit) in [
        (
            r#""[01]*1[01]{40}""#,
            "the DFA passes the limit of 100000 states",
        ),
        (
            r#""((a{1000}){1000}){1000}""#,
            "the NFA passes the limit of 500000 states",
        ),
        (
            r#""(a?){30000}b""#,
            "the work passes the limit of 100000000 steps",
        ),
    ] {
        let variants = format!(r#"{OTHERS}, #[regex({rule})] Big, #[token("else")] Else"#);
        let found = check("", &variants, &[&format!("`Big` is too large: {limit}")]);
        assert!(
            found[0]
                .help
                .as_ref()
                .unwrap()
                .to_string()
                .contains("state_limit = 400000")
        );
    }
}

#[test]
fn every_pattern_of_a_rule_is_limited() {
    for rule in [
        r#""[01]*1[01]{40}$""#,
        r#""x", except = "[01]*1[01]{40}""#,
        r#""x", followed_by = "[01]*1[01]{40}""#,
        r#""x", not_followed_by = "[01]*1[01]{40}""#,
    ] {
        let message = "`Big` is too large: the DFA passes the limit of 500 states";
        check(
            "state_limit = 500",
            &format!("#[regex({rule})] Big, {OTHERS}"),
            &[message],
        );
    }
}

#[test]
fn state_limit_raises_the_other_limits_too() {
    let sizes = minimal("state_limit = 110000", r#"#[regex("a{100001}")] Long"#).sizes();
    assert_eq!(sizes.minimal_states, 100_002);
}

#[test]
fn real_grammars_are_far_from_the_limits() {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut word = |length| String::from_iter((0..length).map(|_| rng.alphanumeric()));
    let mut variants = format!(
        r#"#[regex(r"\w+")] Name, #[token("{}")] Long,"#,
        word(10_000)
    );
    for index in 0..2_000 {
        variants += &format!(r#"#[token("{}")] K{index},"#, word(12));
    }
    let sizes = minimal("", &variants).sizes();
    assert!(
        (30_000..35_000).contains(&sizes.minimal_states),
        "{sizes:?}"
    );
    assert!(sizes.work < 20_000_000, "{sizes:?}");
}

#[test]
fn the_groups_of_all_the_rules_share_the_limit_on_work() {
    let rule = |index| format!(r#"#[regex("{index}-(?<x>(a?){{400}})b")] A{index} {{ x: u8 }},"#);
    let (_, found) = build("", &String::from_iter((0..40).map(rule)));
    assert_eq!(found.len(), 1, "{found:#?}");
    assert!(
        found[0]
            .message
            .to_string()
            .ends_with("the work passes the limit of 100000000 steps")
    );
    minimal("", &rule(0));
}

/// Each keyword brings two states and one class, so a dense table would grow as the square.
#[test]
fn chinese_keywords_take_memory_in_proportion_to_their_number() {
    let peak = |count: u32| {
        let han = |index| char::from_u32(0x4e00 + index).unwrap();
        let keyword = |index| format!("#[token(\"{}{}\")] K{index},", han(index), han(index + 1));
        let keywords: String = (0..count).map(keyword).collect();
        let variants = keywords + r#"#[regex(r"\p{L}+")] Name"#;
        allocation_counter::measure(|| drop(minimal("", &variants))).bytes_max
    };
    let [some, many] = [750, 3000].map(peak);
    assert!(many < 5 * some, "{some} bytes grow to {many}");
}
