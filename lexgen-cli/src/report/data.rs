//! What the page's scripts know of a lexer.

use lexgen_codegen::__private::{Compiled, Spec};
use lexgen_compiler::extension::Extension;
use lexgen_compiler::rules::{Encoding, ModeChange, ModeEnd, ModeId, Outcome, RuleId};
use serde_json::{Value, json};

use super::{automata, closers};
use crate::diagram::state_label;

pub(super) fn of(compiled: &Compiled) -> Value {
    let Compiled { spec, minimal, .. } = compiled;
    let labels = minimal
        .dfa()
        .states()
        .map(|state| state_label(&spec.rules, minimal, state));
    let mut data = json!({
        "name": spec.name.to_string(),
        "readsBytes": spec.rules.encoding == Encoding::Bytes,
        "hasCallbacks": spec.has_callbacks(),
        "ends": spec.rules.ends.iter().map(|it| end(spec, it)).collect::<Value>(),
        "errorVariant": spec.error_variant().map(ToString::to_string),
        "modes": spec.rules.modes,
        "historyCount": spec.rules.histories.count(),
        "historyAfterError": spec.rules.histories.after_error().map(|it| it.0),
        "modeDepth": spec.rules.mode_depth,
        "isOrdered": spec.rules.is_ordered,
        "rules": (0..spec.rules.rules.len()).map(|it| rule(compiled, RuleId(it))).collect::<Value>(),
        "stateLabels": labels.collect::<Value>(),
    });
    data["automata"] = automata::of(&spec.rules, minimal);
    data
}

fn end(spec: &Spec, end: &ModeEnd) -> Value {
    let own = end.token.as_ref().map(ToString::to_string);
    json!({
        "mayEnd": end.may_end,
        "hasOwnToken": own.is_some(),
        "token": own.or_else(|| spec.eof_variant().map(ToString::to_string)),
    })
}

fn rule(Compiled { spec, minimal, .. }: &Compiled, id: RuleId) -> Value {
    let rule = &spec.rules[id];
    let mode_name = |mode: &ModeId| spec.rules.modes[mode.0].as_str();
    let (change, target) = match &rule.mode_change {
        Some(ModeChange::Push(mode)) => (Some("push"), Some(mode)),
        Some(ModeChange::Switch(mode)) => (Some("switch"), Some(mode)),
        Some(ModeChange::Pop) => (Some("pop"), None),
        None => (None, None),
    };
    let conditions = [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("trailing", &rule.trailing),
        ("except", &rule.except),
    ];
    let mut options: Vec<String> = conditions
        .into_iter()
        .filter_map(|(option, pattern)| Some(format!("{option} {}", pattern.as_ref()?.text)))
        .collect();
    options.extend(rule.after.iter().map(ToString::to_string));
    options.extend(rule.extension.iter().map(ToString::to_string));
    let message = rule
        .message
        .map(|id| &spec.rules.messages[usize::from(id.0)]);
    options.extend(message.map(|message| format!("says {message:?}")));
    options.extend(rule.is_trivia.then(|| "trivia".to_owned()));
    if rule.modes != [ModeId::INITIAL] {
        options.push(format!(
            "in {}",
            rule.modes
                .iter()
                .map(mode_name)
                .collect::<Vec<_>>()
                .join(", ")
        ));
    }
    options.extend(change.map(|change| match target {
        Some(mode) => format!("{change} {}", mode_name(mode)),
        None => change.to_owned(),
    }));
    let histories = &spec.rules.histories;
    let active_after = (rule.after.as_ref())
        .map(|after| Value::from_iter(histories.ids().map(|it| histories.satisfy(after, it))));
    // Matches are joined if their outcomes are equal. Only an action can have an extension.
    let joins = match (&rule.extension, rule.outcome) {
        (Some(Extension::Join), Outcome::Action(action)) => Some(action),
        _ => None,
    };
    json!({
        "name": rule.name,
        "pattern": rule.pattern.text,
        "priority": if rule.is_ranked_by_order { json!("in order") } else { json!(rule.priority) },
        "message": message,
        "options": options,
        "skips": spec.skips(rule.outcome),
        "history": rule.history.map(|it| it.0),
        "closer": closers::of(&spec.rules, id, minimal.alphabet()),
        "joins": joins,
        "activeAfter": active_after,
        "takes": rule.extension == Some(Extension::Take),
        "change": change,
        "target": target.map(|mode| mode.0),
    })
}
