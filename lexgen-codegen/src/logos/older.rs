//! What an enum means that was written for a logos before 0.16.

use lexgen_compiler::definitions::Syntax;
use lexgen_compiler::pattern::{Case, Literal};
use lexgen_compiler::rules::Encoding;
use regex_syntax::{ParserBuilder, hir::Hir};

use crate::spec::WrittenEnum;

/// Without an option that says so, a byte string that is not UTF-8 makes a lexer of bytes.
pub(super) fn infer_bytes(written: &mut WrittenEnum) {
    let (settings, mut is_binary) = (&mut written.options.settings, false);
    let is_binary_regex = |regex: &Literal| {
        regex.is_bytes && as_bytes(&regex.text()).is_some_and(|it| !it.properties().is_utf8())
    };
    for rule in written.rules.iter_mut().map(|it| &mut it.definition) {
        let token = rule
            .literal
            .as_ref()
            .filter(|_| rule.syntax == Syntax::Token);
        is_binary |= token.is_some_and(|it| str::from_utf8(&it.value).is_err());
        is_binary |= rule.regexes_mut().iter().any(|it| is_binary_regex(it));
    }
    for (_, subpattern) in &settings.subpatterns {
        is_binary |= subpattern.as_ref().is_some_and(is_binary_regex);
    }
    if is_binary {
        settings.encoding.get_or_insert(Encoding::Bytes);
    }
}

/// With `ignore(ascii_case)`, `b"[^k]"` leaves out both cases, as under `(?i)`. Only in an ordinary
/// string does that flag fold a class after it is negated.
pub(super) fn fold_before_negating(written: &mut WrittenEnum) {
    for rule in written.rules.iter_mut().map(|it| &mut it.definition) {
        if rule.case == Case::Ascii && rule.literal.as_ref().is_some_and(|it| it.is_bytes) {
            rule.case = Case::Unicode;
        }
    }
}

/// The regex with Unicode off, and with each subpattern's name in place of the subpattern.
pub(super) fn as_bytes(regex: &str) -> Option<Hir> {
    let mut parser = ParserBuilder::new().utf8(false).unicode(false).build();
    parser.parse(&regex.replace("(?&", "(?u:")).ok()
}
