//! Many more random grammars, through the interpreter, which needs no rustc.

use lexgen_engines::{Checker, Splits, check_interpreter, interpret_grammar, setting};
use lexgen_oracle::{Features, Grammar, Oracle, Pattern, Rule};

const DEFAULT_COUNT: u64 = 1000;

/// Checks some of the grammars, and gives the share of them that lexgen accepted.
fn check_share(one_in: u64, series: usize, features: impl Fn(Features) -> Features) -> f64 {
    let count = (setting("LEXGEN_INTERPRETED", DEFAULT_COUNT) / one_in) as usize;
    let accepted = (0..count).filter(|&index| {
        let mut dice = crate::dice(series << 24 | index);
        let features = features(Features::nth(index % 40, &mut dice)).without(Features::CALLBACKS);
        check_interpreter(&Grammar::random(&mut dice, features), &mut dice)
    });
    accepted.count() as f64 / count as f64
}

#[test]
fn each_feature_alone_and_in_mixtures() {
    assert!(check_share(2, 1, |features| features) > 0.98);
}

#[test]
fn look_ahead_anchors_except_and_lazy_rules_together() {
    let together = Features::LOOK_AHEAD | Features::ANCHORS | Features::EXCEPT | Features::LAZY;
    let arbitrary = |features: Features| features.without(Features::KEYWORDS | Features::LANGUAGE);
    assert!(check_share(4, 2, |features| arbitrary(features) | together) > 0.95);
}

#[test]
fn trailing_text_competes_with_every_other_kind_of_rule() {
    let arbitrary = |features: Features| features.without(Features::KEYWORDS | Features::LANGUAGE);
    assert!(check_share(8, 14, |features| arbitrary(features) | Features::TRAILING) > 0.95);
}

#[test]
fn lazy_rules_go_on_until_their_trailing_text_and_their_look_aheads_hold() {
    let together = Features::LAZY | Features::TRAILING | Features::LOOK_AHEAD;
    let arbitrary = |features: Features| features.without(Features::KEYWORDS | Features::LANGUAGE);
    assert!(check_share(16, 18, |features| arbitrary(features) | together) > 0.95);
}

#[test]
fn the_last_token_and_extensions_together() {
    let together = Features::AFTER | Features::EXTENSIONS;
    assert!(check_share(8, 16, |features| features | together) > 0.95);
    let tied = |features: Features| features.without(Features::ORDER) | Features::TIES;
    assert!(check_share(16, 17, |features| tied(features) | together) > 0.1);
}

#[test]
fn inherited_rules_lose_ties() {
    let tied = |features: Features| features.without(Features::ORDER) | Features::TIES;
    assert!(check_share(8, 15, |features| tied(features) | Features::MODES) > 0.3);
}

#[test]
fn default_priorities_pick_the_winner_or_are_refused_as_a_tie() {
    let accepted = check_share(4, 3, |features| features | Features::TIES);
    assert!((0.3..1.0).contains(&accepted), "{accepted}");
}

#[test]
fn an_error_covers_text_that_only_a_word_character_deep_in_a_range_could_complete() {
    let pattern = Pattern::Regex(r"aa[😀-\u{10ffff}]\b{end}".to_owned());
    let grammar = Grammar {
        rules: vec![Rule::new(pattern)],
        ..Grammar::default()
    };
    assert_eq!(Oracle::new(&grammar).lex(b"aa")[0].1, 0..2);
    let engines = [interpret_grammar(&grammar).unwrap()];
    Checker::new(&grammar, &engines).against_oracle(b"aa", Splits::Everywhere);
}
