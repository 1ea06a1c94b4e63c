//! What the page's lexer needs in order to find the end of an `until`.

use lexgen_compiler::captures::{self, GroupFinder};
use lexgen_compiler::dfa::Alphabet;
use lexgen_compiler::extension::{Extension, Piece};
use lexgen_compiler::rules::{Encoding, RuleId, RuleSet};
use lexgen_contract::StepTarget;
use serde_json::{Value, json};

/// The pieces of the rule's closer: each is a list of symbols, or the tables that find a group.
pub(super) fn of(rules: &RuleSet, rule: RuleId, alphabet: &Alphabet) -> Option<Value> {
    let Some(Extension::Until(closer)) = &rules[rule].extension else {
        return None;
    };
    let mut finders = captures::of_closer(rules, rule).into_iter();
    let piece = |piece: &Piece| match (piece, rules.encoding) {
        (Piece::Text(bytes), Encoding::Bytes) => json!(bytes),
        (Piece::Text(bytes), Encoding::Utf8) => {
            Value::from_iter(String::from_utf8_lossy(bytes).chars().map(u32::from))
        }
        (Piece::Group(_), encoding) => {
            let finder = finders.next().expect("each group has a finder");
            unpacked(&finder, alphabet, encoding)
        }
    };
    Some(closer.pieces.iter().map(piece).collect())
}

/// The finder's tables as plain lists. Slot 0 is the group's start, and slot 1 its end.
fn unpacked(finder: &GroupFinder, alphabet: &Alphabet, encoding: Encoding) -> Value {
    let tables = &finder.tables;
    // The lexer's alphabet tells apart all that one of its patterns does.
    let own_class = |class| {
        let symbol = alphabet.sample(class);
        let bytes = match encoding {
            Encoding::Utf8 => String::from_iter(char::from_u32(symbol)).into_bytes(),
            Encoding::Bytes => vec![symbol as u8],
        };
        tables.classes.symbol(&bytes, 0).map_or(0, |(own, _)| own.0)
    };
    let slots =
        |list: usize| Vec::from_iter((list..).map_while(|at| tables.slot_lists.get_optional(at)));
    let target = |step| StepTarget(tables.step_targets.get(step));
    let steps = |cell| {
        let first = Some(tables.first_steps.get(cell)).filter(|&step| step != 0);
        let list =
            std::iter::successors(first, |&step| target(step).has_next().then_some(step + 1));
        Value::from_iter(
            list.map(|step| json!([target(step).state(), slots(tables.step_slots.get(step))])),
        )
    };
    let end = |cell| json!(tables.ends.get_optional(cell).map(slots));
    json!({
        "classes": Value::from_iter(alphabet.classes().map(own_class)),
        "classCount": tables.class_count,
        "contexts": Value::from_iter((0..tables.contexts.count()).map(|it| tables.contexts.get(it))),
        "starts": Value::from_iter((0..tables.context_count).map(|it| tables.starts.get(it))),
        "steps": Value::from_iter((0..tables.first_steps.count()).map(steps)),
        "ends": Value::from_iter((0..tables.ends.count()).map(end)),
    })
}
