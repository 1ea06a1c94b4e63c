//! Puts the compiler's diagnostics into words for people who call methods.

use lexgen_compiler::text::{Phrase, Text};

pub(crate) fn of(text: &Text) -> String {
    text.worded(|phrase| match phrase {
        Phrase::Plain(words) => words.clone(),
        // Only the reader of enums makes an `Attribute`.
        Phrase::IfEnum(_) | Phrase::Attribute(_) => String::new(),
        Phrase::Allow(lint) => format!("`.allow({:?})`", lint.name()),
        Phrase::Bytes | Phrase::BytesAttribute => "`.utf8(false)`".into(),
        Phrase::EofRule => "`Rule::eof`".into(),
        Phrase::JoinAtPriorityZero => "`.priority(0).join()`".into(),
        Phrase::LookAhead(option) => format!("`a`, with `.{option}(\"b\")`"),
        Phrase::ModeOption(option, mode) => format!("`.{option}({mode:?})`"),
        Phrase::PopIn(mode) => format!("`.mode({mode:?}).pop()`"),
        Phrase::Priority(priority) => format!("`.priority({priority})`"),
        Phrase::PriorityByOrder => "`.priority(Priority::Order)`".into(),
        Phrase::RegexRule => "`Rule::regex`".into(),
        Phrase::StateLimit(limit) => format!("`.state_limit({limit})`"),
        Phrase::Subpattern(name) => format!("`.subpattern({name:?}, \"regex\")`"),
        Phrase::TokenRule => "`Rule::token`".into(),
        Phrase::TokenRuleFor(literal) => format!("`Rule::token(name, {literal})`"),
        Phrase::TwoModes => "`.mode(\"A\").mode(\"B\")`".into(),
        Phrase::UntilGroup => "`.until(\"${name}\")`".into(),
        Phrase::NoSuchToken => "no rule has the name".into(),
        Phrase::OneEofForAnyMode => "one `eof` rule can be for any mode".into(),
        Phrase::SeveralLexers => "several lexers".into(),
        Phrase::TheVariant => "its rules".into(),
        Phrase::TwoEofs => "two `eof` rules".into(),
    })
}
