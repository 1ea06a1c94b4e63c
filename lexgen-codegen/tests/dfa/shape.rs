use lexgen_compiler::dfa::{ContextId, GuardId, Guards};

use crate::minimal;

#[test]
fn a_lazy_comment_is_the_classic_one() {
    let with = |comment: &str| {
        let options = format!("skip({comment:?}, priority = 8)");
        minimal(&options, r#"#[token("/")] Slash, #[regex("[a-z]+")] Name"#)
    };
    let (lazy, classic) = (with(r"(?s)/\*.*?\*/"), with(r"/\*([^*]|\*+[^*/])*\*+/"));
    assert_eq!(lazy.alphabet(), classic.alphabet());
    assert_eq!(lazy.dfa(), classic.dfa());
    assert_eq!(lazy.candidate_lists(), classic.candidate_lists());
}

#[test]
fn a_counted_unicode_class_takes_a_state_for_each_count() {
    let minimal = minimal("", r#"#[regex(r"\pL{1,10}")] Word"#);
    assert_eq!(
        (
            minimal.alphabet().class_count(),
            minimal.sizes().minimal_states
        ),
        (2, 11)
    );
}

#[test]
fn only_rules_with_one_name_and_outcome_share_states() {
    let states = |variants| minimal("", variants).sizes().minimal_states;
    assert_eq!(states(r#"#[token("a")] #[token("b")] A"#), 2);
    assert_eq!(states(r#"#[token("a")] A, #[token("b")] B"#), 3);
}

#[test]
fn there_are_only_the_contexts_that_the_anchors_need() {
    for (pattern, contexts) in [
        ("a", 1),
        (r"a\b", 1),
        ("(?m)a$", 1),
        ("^a", 2),
        ("(?m)^a", 2),
        (r"\ba", 2),
        (r"^a|\bb", 3),
    ] {
        let minimal = minimal("", &format!("#[regex({pattern:?})] A"));
        assert_eq!(minimal.context_count(), contexts, "{pattern}");
    }
}

#[test]
fn equal_conditions_share_a_guard_and_a_certain_one_has_none() {
    let variants = r#"#[regex(r"a\b")] A, #[token("b", not_followed_by = r"\w")] B,
                      #[token("c", followed_by = "x*")] C"#;
    assert_eq!(minimal("", variants).guards().guard_count(), 1);
}

#[test]
fn a_guard_is_decided_as_early_as_it_can_be() {
    let minimal = minimal("", r#"#[token("a", followed_by = "bc*|cd")] A"#);
    let guards = minimal.guards();
    let after = |text: &str| {
        let classes = text
            .chars()
            .map(|it| minimal.alphabet().class_of(it).unwrap());
        guards
            .dfa()
            .walk(guards.start(GuardId(0), ContextId::START), classes)
    };
    assert_eq!(
        [after("b"), after("cd"), after("cc")],
        [Guards::HOLDS, Guards::HOLDS, Guards::FAILS]
    );
    assert!(after("c") > Guards::HOLDS && !guards.holds_at_end(after("c")));
}
