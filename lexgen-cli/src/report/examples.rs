//! The text that the page opens with if it is given no sample: a shortest token of each rule.

use automata_core::StateId;
use automata_core::shortest::Paths;
use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::{Candidate, ContextId};
use lexgen_compiler::extension::Extension;
use lexgen_compiler::rules::{Encoding, ModeChange, ModeId, Rule};

/// The examples of `mode`, each parted from the next by white space that the rules accept.
pub(super) fn of(compiled: &Compiled, mode: ModeId) -> String {
    let minimal = &compiled.minimal;
    let start = minimal.start(mode, ContextId::START);
    let next = |state, symbol: char| {
        let class = minimal.alphabet().class_of(symbol);
        class.map_or(StateId::DEAD, |class| minimal.next(state, class))
    };
    let separators = [' ', '\n'].into_iter();
    let separators = separators.filter(|&it| !minimal.candidates(next(start, it)).is_empty());
    let mut text = String::new();
    for (example, end) in shortest_tokens(compiled, mode).into_iter().flatten() {
        // White space would merge with the separators, which show its rule anyway.
        if !example.trim().is_empty() {
            text += &example;
            // After a line comment, only a line end will do.
            text.extend(
                separators
                    .clone()
                    .find(|&it| next(end, it) == StateId::DEAD),
            );
        }
    }
    text.trim_end_matches(' ').to_owned()
}

/// By rule, a text that can be typed, and the state that it ends in.
fn shortest_tokens(compiled: &Compiled, mode: ModeId) -> Vec<Option<(String, StateId)>> {
    let Compiled { spec, minimal, .. } = compiled;
    let alphabet = minimal.alphabet();
    let start = minimal.start(mode, ContextId::START);
    let paths = Paths::new(minimal.dfa(), &[start], &alphabet.classes_by_readability());
    let typed = |class| {
        let symbol = char::from_u32(alphabet.sample(class))?;
        (symbol.is_ascii() || spec.rules.encoding == Encoding::Utf8).then_some(symbol)
    };
    let mut tokens = vec![None; spec.rules.rules.len()];
    for &state in paths.reached() {
        let Some(&Candidate {
            rule: id,
            guard: None,
        }) = minimal.candidates(state).last()
        else {
            continue;
        };
        let rule = &spec.rules[id];
        if tokens[id.0].is_none() && leaves_the_others_active(rule) && !spec.skips(rule.outcome) {
            let classes = paths.to(state).into_iter().flat_map(|path| path.classes);
            let text: Option<String> = classes.map(typed).collect();
            tokens[id.0] = text.map(|text| (text, state));
        }
    }
    tokens
}

/// Whether the examples after this rule's are likely to be lexed as they were meant. A switch to a
/// mode that has the rule too only notes something, such as that a line has begun.
fn leaves_the_others_active(rule: &Rule) -> bool {
    match rule.mode_change {
        _ if matches!(rule.extension, Some(Extension::Until(_) | Extension::Take)) => false,
        None => true,
        Some(ModeChange::Switch(target)) => rule.modes.contains(&target),
        Some(_) => false,
    }
}
