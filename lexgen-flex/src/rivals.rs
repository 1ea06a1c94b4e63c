//! Finds the rules that can match one text, since only their order matters.
//!
//! The same automaton shows where `followed_by` can stand for trailing context of unbounded length.
//! With `[a-z]+/" "*"("`, it can if no rule reads on from a name into blanks or a parenthesis. The
//! context then makes the rule the longest whenever it matches, which a high priority also does.

use std::collections::BTreeSet;

use automata_core::subset::{Determinizer, Members};
use automata_core::{AlphabetBuilder, Budget, BuildError, Label, Limits, NfaBuilder, thompson};

use crate::lexer::{Context, Lexer, Rule};
use crate::regex::{Keep, Regex, set_of};

/// A language in the automaton, of the rule with this index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Language {
    /// What flex matches, with any trailing context.
    Whole(usize),
    /// What comes before the context.
    Head(usize),
    /// The head, and then text that agrees with the context as far as both go.
    Beyond(usize),
    /// The head, and then a beginning of the context, for a rule whose end flex guesses.
    Inside(usize),
}

/// Pairs of rules, of which the first must win where both match.
pub(crate) type Rivals = BTreeSet<(usize, usize)>;

/// Settles each `followed_by`, and returns the rivals. `None` means that they take too long to find.
pub(crate) fn find(lexer: &mut Lexer) -> Option<Rivals> {
    let meetings = meetings(&lexer.rules).ok();
    let mut is_exact = vec![meetings.is_some(); lexer.rules.len()];
    for meeting in meetings.iter().flatten() {
        for &language in meeting {
            let Language::Beyond(rule) = language else {
                continue;
            };
            is_exact[rule] &= !meeting.iter().any(|&other| match other {
                Language::Whole(other) => {
                    other != rule && lexer.rules[other].shares_a_mode_with(&lexer.rules[rule])
                }
                other => other == Language::Head(rule),
            });
        }
    }
    for (index, is_exact) in is_exact.into_iter().enumerate() {
        settle(lexer, index, is_exact);
    }
    report_wrong_guesses(lexer, meetings.as_ref());

    let rules = &lexer.rules;
    let mut rivals = Rivals::new();
    for meeting in meetings? {
        let matching = meeting.into_iter().filter_map(|language| match language {
            Language::Whole(rule) if !looks_ahead(&rules[rule]) => Some(rule),
            Language::Head(rule) if looks_ahead(&rules[rule]) => Some(rule),
            _ => None,
        });
        let mut matching = Vec::from_iter(matching);
        matching.sort_by_key(|&rule| rank(rules, rule));
        // In each mode the rules form a chain, which orders all of them.
        let mut last_in_mode = std::collections::HashMap::new();
        for &rule in matching.iter().filter(|_| matching.len() > 1) {
            for &mode in &rules[rule].modes {
                rivals.extend(last_in_mode.insert(mode, rule).map(|last| (last, rule)));
            }
        }
    }
    Some(rivals)
}

/// Among matches of one length in the spec, the least wins.
pub(crate) fn rank(rules: &[Rule], index: usize) -> (bool, usize) {
    (!looks_ahead(&rules[index]), index)
}

fn looks_ahead(rule: &Rule) -> bool {
    matches!(rule.context, Some(Context::FollowedBy(_)))
}

fn settle(lexer: &mut Lexer, index: usize, is_exact: bool) {
    let rule = &mut lexer.rules[index];
    let Some(Context::FollowedBy(context)) = &rule.context else {
        return;
    };
    if is_exact && !context.can_be_empty() {
        return;
    }
    if let (Some(length @ 1..), None) = (rule.pattern.fixed_length(), rule.keep) {
        (rule.pattern, rule.context, rule.keep) = (rule.whole(), None, Some(Keep::First(length)));
        return;
    }
    let message = "trailing context of unbounded length became `followed_by`, which does not count \
                   toward the length of the match, so another rule may win";
    let at = rule.at;
    let loss = lexer.lose(at, message);
    lexer.rules[index].comments.push(loss);
}

/// flex warns of "dangerous trailing context" where a rule's head can match on into its context.
fn report_wrong_guesses(lexer: &mut Lexer, meetings: Option<&BTreeSet<Vec<Language>>>) {
    let mut dangerous = BTreeSet::new();
    for meeting in meetings.into_iter().flatten() {
        dangerous.extend(meeting.iter().filter_map(|&language| match language {
            Language::Inside(rule) if meeting.contains(&Language::Head(rule)) => Some(rule),
            _ => None,
        }));
    }
    for index in 0..lexer.rules.len() {
        let rule = &lexer.rules[index];
        if is_guessed(rule) && (meetings.is_none() || dangerous.contains(&index)) {
            let message = "the pattern can match on into its trailing context, where flex may end \
                           the token later than the spec does";
            let loss = lexer.lose(rule.at, message);
            lexer.rules[index].comments.push(loss);
        }
    }
}

fn is_guessed(rule: &Rule) -> bool {
    rule.guesses_end && matches!(rule.context, Some(Context::Trailing(_)))
}

/// Each set of languages that some text is in.
fn meetings(rules: &[Rule]) -> Result<BTreeSet<Vec<Language>>, BuildError> {
    let mut languages = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        languages.push((Language::Whole(index), rule.whole().hir()));
        if let Some(Context::FollowedBy(context)) = &rule.context {
            let anything = Regex::Set(set_of([(0, u8::MAX)])).repeat(0, None);
            let past = Regex::sequence([context.clone(), anything]);
            let agreeing = Regex::Choice(vec![context.beginnings(), past]);
            let beyond = Regex::sequence([rule.pattern.clone(), agreeing]);
            languages.push((Language::Head(index), rule.pattern.hir()));
            languages.push((Language::Beyond(index), beyond.hir()));
        } else if let Some(Context::Trailing(context)) = &rule.context
            && is_guessed(rule)
        {
            let inside = Regex::sequence([rule.pattern.clone(), context.beginnings()]);
            languages.push((Language::Head(index), rule.pattern.hir()));
            languages.push((Language::Inside(index), inside.hir()));
        }
    }
    let budget = &mut Budget::new(Limits::new().with_dfa_states(100_000).with_work(50_000_000));
    let mut alphabet = AlphabetBuilder::bytes();
    for (_, hir) in &languages {
        alphabet.add_regex(hir)?;
    }
    let alphabet = alphabet.build(budget)?;
    let mut nfa = NfaBuilder::new(alphabet.class_count());
    let start = nfa.add_state();
    for ((_, hir), label) in languages.iter().zip(1..) {
        let fragment = thompson::add(&mut nfa, hir, &alphabet, budget)?;
        nfa.add_epsilon(start, fragment.start);
        nfa.set_label(fragment.end, Label(label));
    }
    let nfa = nfa.build(vec![start]);
    let mut determinizer = Determinizer::new(&nfa, Members::Important);
    let dfa = determinizer.run(budget)?;
    let meeting = |state| {
        let labels = determinizer.labels(state);
        let found = BTreeSet::from_iter(labels.map(|label| languages[label.0 as usize - 1].0));
        Vec::from_iter(found)
    };
    Ok(dfa
        .states()
        .filter(|&it| dfa.label(it).accepts())
        .map(meeting)
        .collect())
}
