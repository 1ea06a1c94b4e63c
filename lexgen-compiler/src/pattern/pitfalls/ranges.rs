//! Ranges in a class that hold more than their writer meant, such as `[A-z]` and `[+-=]`.

use automata_core::{CollectVec, PushAll};
use regex_syntax::ast::{self, Ast, ClassSetItem, ClassSetRange, LiteralKind};

use crate::diagnostic::{Diagnostic, Lint};
use crate::pattern::{Literal, syntax};

/// People who pick a part of ASCII on purpose start it at the edge of a block of punctuation, or
/// just after a quote or a backslash.
const USUAL_STARTS: &str = " !#(:@[\\]^{";
/// And they end it in such a place.
const USUAL_ENDS: &str = "!&'/?@[_`~";
/// These are far more often members of a list, as in `[+-=]` or `[._-~]`, than the start of a range.
const LISTED: &str = "+,._";

/// The warnings about the ranges in a regex.
pub(crate) fn find(literal: &Literal) -> Vec<Diagnostic> {
    // Most regexes have only ranges like `a-z`, and need not be parsed again.
    let is_suspect = |text: &[u8]| text[1] == b'-' && !is_ordinary(text[0], text[2]);
    if !literal.value.windows(3).any(is_suspect) {
        return Vec::new();
    }
    let Ok(tree) = syntax::parse(literal, "") else {
        return Vec::new();
    };
    let survey = Survey {
        literal,
        ranges: Vec::new(),
        warnings: Vec::new(),
    };
    let Ok(warnings) = ast::visit(&tree.ast, survey);
    warnings
}

/// Whether both ends are digits, or letters of one case.
fn is_ordinary(first: u8, last: u8) -> bool {
    let kinds = [
        u8::is_ascii_digit,
        u8::is_ascii_lowercase,
        u8::is_ascii_uppercase,
    ];
    kinds
        .iter()
        .any(|is_kind| is_kind(&first) && is_kind(&last))
}

struct Survey<'a> {
    literal: &'a Literal,
    /// Those of the current class that are not ordinary.
    ranges: Vec<ClassSetRange>,
    warnings: Vec<Diagnostic>,
}

impl ast::Visitor for Survey<'_> {
    type Output = Vec<Diagnostic>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Self::Output, Self::Err> {
        Ok(self.warnings)
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        if let ClassSetItem::Range(range) = item
            && range.end.c.is_ascii()
            && !is_ordinary(range.start.c as u8, range.end.c as u8)
        {
            self.ranges.push(range.clone());
        }
        Ok(())
    }

    fn visit_post(&mut self, _: &Ast) -> Result<(), Self::Err> {
        let ranges = std::mem::take(&mut self.ranges);
        // One hyphen is a slip. With several such ranges, the writer has a table of ASCII at hand.
        let is_alone = ranges.len() == 1;
        for range in ranges.iter().filter(|it| has_plain_ends(it)) {
            let (first, last) = (range.start.c, range.end.c);
            let help = if first.is_alphanumeric() && last.is_alphanumeric() {
                Some(format!("write `{}`", letters_and_digits(first, last)))
            } else {
                (is_alone && is_stray_hyphen(first, last)).then(|| {
                    "for the hyphen itself, write `\\-`, or put it last in the class".to_owned()
                })
            };
            let warning = help.map(|help| warning(self.literal, range).with_help(help));
            self.warnings.push_all(warning);
        }
        Ok(())
    }
}

/// A range between escapes such as `\x20` is chosen by number, and so on purpose.
fn has_plain_ends(range: &ClassSetRange) -> bool {
    use LiteralKind::{Meta, Superfluous, Verbatim};
    let is_plain = |end: &ast::Literal| {
        matches!(end.kind, Verbatim | Meta | Superfluous) && !end.c.is_control()
    };
    is_plain(&range.start) && is_plain(&range.end)
}

fn is_stray_hyphen(first: char, last: char) -> bool {
    let has_usual_end = USUAL_ENDS.contains(last) || last.is_alphanumeric();
    let is_deliberate = first.is_alphanumeric()
        || USUAL_STARTS.contains(first) && has_usual_end
        || last == '~' && !LISTED.contains(first);
    // `[,-.]` means the same either way.
    !is_deliberate && (first, last) != (',', '.')
}

/// The ranges of only the letters and digits from `first` to `last`.
fn letters_and_digits(first: char, last: char) -> String {
    let blocks = [('0', '9'), ('A', 'Z'), ('a', 'z')];
    let part = |(start, end): (char, char)| {
        (first <= end && start <= last).then(|| format!("{}-{}", start.max(first), end.min(last)))
    };
    blocks.filter_map_vec(part).concat()
}

fn warning(literal: &Literal, range: &ClassSetRange) -> Diagnostic {
    const MOST_SHOWN: usize = 20;
    let (first, last) = (range.start.c, range.end.c);
    let is_between_words = first.is_alphanumeric() && last.is_alphanumeric();
    let is_surprise = |&it: &char| it != first && !(is_between_words && it.is_alphanumeric());
    let mut others = String::from_iter((first..last).filter(is_surprise));
    if others.len() > MOST_SHOWN {
        others.replace_range(MOST_SHOWN.., "…");
    }
    let message = match others.as_str() {
        "" => format!("`{first}-{last}` is a range, so it does not match a hyphen"),
        _ => format!("`{first}-{last}` is a range, so it also matches each of {others}"),
    };
    let place = literal.place(syntax::offsets(&range.span));
    Diagnostic::warning(Lint::SuspiciousRange, place, message)
}
