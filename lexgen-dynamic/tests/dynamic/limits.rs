//! Rules from people who are not trusted.

use std::thread;

use lexgen_dynamic::{DiagnosticKind, Rule, Rules};

#[track_caller]
fn assert_too_large(rules: &Rules, rule: &str, part: &str) {
    let error = rules.build().unwrap_err();
    assert_eq!(error.kind(), DiagnosticKind::TooLarge, "{error}");
    assert_eq!(error.errors()[0].rule_name(), Some(rule));
    assert!(error.to_string().contains(part), "{error}");
}

#[test]
fn each_limit_can_be_set_and_blames_a_rule() {
    let rules = Rules::from_iter([
        Rule::token("Small", "c"),
        Rule::regex("Large", "[ab]*a[ab]{8}"),
    ]);
    assert!(rules.build().is_ok());
    assert_too_large(&rules.clone().size_limit(10), "Large", "`size_limit`");
    assert_too_large(&rules.clone().state_limit(100), "Large", "`.state_limit(");
    assert_too_large(&rules.work_limit(10_000), "Large", "`work_limit`");
}

#[test]
fn extreme_settings_are_no_trouble() {
    let rules = Rules::from_iter([Rule::token("A", "a").priority(usize::MAX).push("Initial")]);
    for limit in [0, 1, usize::MAX] {
        for set in [Rules::size_limit, Rules::state_limit, Rules::work_limit] {
            assert_eq!(
                set(rules.clone(), limit).build().is_ok(),
                limit == usize::MAX,
                "{limit}"
            );
        }
        let lexer = rules.clone().mode_depth(limit).build().unwrap();
        assert_eq!(
            lexer.lex("aa").filter(|it| it.0.is_ok()).count(),
            limit.min(2)
        );
    }
}

#[test]
fn a_limit_may_be_passed_with_no_sound_rule_to_blame() {
    for rules in [Rules::new(), Rules::from_iter([Rule::regex("A", "(")])] {
        for set in [Rules::state_limit, Rules::work_limit] {
            assert!(set(rules.clone(), 0).build().is_err());
        }
    }
}

#[test]
fn folding_large_classes_counts_as_work() {
    let rules = |regex| Rules::from_iter([Rule::regex("A", regex)]).work_limit(100_000);
    for class in [r"[\x00-\x{10ffff}]", r"[[^a]b]", r"\p{Any}", r"[\Sa]"] {
        assert!(rules(class.to_owned()).build().is_ok(), "{class}");
        assert_too_large(&rules(format!("(?i){class}")), "A", "`work_limit`");
        assert_too_large(&rules(class.to_owned()).ignore_case(), "A", "`work_limit`");
    }
    assert!(rules("(?i)[^a-z]+".to_owned()).build().is_ok());
}

#[test]
fn rules_times_modes_are_limited() {
    let own = (0..2000).map(|mode| Rule::token("A", "a").mode(format!("M{mode}")));
    let shared = (0..2000).map(|_| Rule::token("B", "b").mode("any"));
    let error = Rules::from_iter(own.chain(shared)).build().unwrap_err();
    assert_eq!(error.kind(), DiagnosticKind::TooLarge);
    assert!(error.to_string().contains("in every mode"), "{error}");
}

#[test]
fn only_the_first_mistakes_get_a_search_for_what_was_meant() {
    let rule = |n| Rule::token(format!("Name{n}"), "a").after([format!("Nome{n}")]);
    let error = Rules::from_iter((0..50).map(rule)).build().unwrap_err();
    assert_eq!(error.errors()[0].help(), Some("did you mean `Name0`?"));
    assert_eq!(error.errors()[49].help(), None);
}

#[test]
fn the_deepest_patterns_fit_an_ordinary_threads_stack() {
    let nest = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    let build_all = move || {
        for (open, close) in [
            ("(", ")"),
            ("(b|", ")"),
            ("(b", ")+"),
            ("(b", ")+?"),
            ("[b", "]"),
        ] {
            let rules = |depth| {
                let deep = nest(open, close, depth);
                let rule = Rule::regex("A", format!("(?<x>{deep})")).until("${x}");
                Rules::from_iter([rule.ignore_case().not_followed_by(deep)])
            };
            let depths = [100_000, 300, 245, 120, 80];
            let is_refused = |&depth: &usize| rules(depth).build().is_err();
            assert!(
                (2..5).contains(&depths.into_iter().take_while(is_refused).count()),
                "{open}"
            );
        }
    };
    let ordinary = thread::Builder::new().stack_size(2 << 20);
    ordinary.spawn(build_all).unwrap().join().unwrap();
}
