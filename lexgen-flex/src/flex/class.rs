//! Classes of bytes in brackets.

use regex_syntax::hir::ClassBytes;

use super::pattern::escape;
use crate::error::{Parsed, mistake};
use crate::regex::set_of;

/// A class as flex keeps it: the bytes that it lists, and whether it has a `^`.
pub(super) struct Class {
    pub(super) listed: ClassBytes,
    pub(super) is_negated: bool,
}

impl Class {
    pub(super) fn members(mut self) -> ClassBytes {
        if self.is_negated {
            self.listed.negate();
        }
        self.listed
    }

    /// `{-}`.
    pub(super) fn difference(self, other: Self) -> Self {
        let mut listed = self.members();
        listed.difference(&other.members());
        let is_negated = false;
        Self { listed, is_negated }
    }

    /// `{+}`. flex 2.6 overlooks the `^` of both classes.
    pub(super) fn union(mut self, other: &Self) -> Self {
        self.listed.union(&other.listed);
        self.is_negated = false;
        self
    }
}

/// Reads the class whose `[` is at `start`, and returns its end too. `text` ends where the class must.
pub(super) fn read(text: &[u8], start: usize, is_caseless: bool) -> Parsed<(Class, usize)> {
    let is_negated = text.get(start + 1) == Some(&b'^');
    let first = start + 1 + usize::from(is_negated);
    let (mut set, mut at) = (ClassBytes::empty(), first);
    let byte_at = |at: usize| match text.get(at) {
        None | Some(b'\n') => mistake(start, "this `[` has no `]`"),
        Some(b'\\') => Ok(escape(text, at)),
        Some(&byte) => Ok((byte, at + 1)),
    };
    while at == first || text.get(at) != Some(&b']') {
        if let Some((named, end)) = posix_class(text, at, is_caseless)? {
            set.union(&named);
            at = end;
            continue;
        }
        let (low, mut end) = byte_at(at)?;
        let mut high = low;
        if text.get(end) == Some(&b'-') && text.get(end + 1) != Some(&b']') {
            (high, end) = byte_at(end + 1)?;
            if high < low {
                return mistake(at, "this range ends before it starts");
            }
        }
        set.union(&set_of([(low, high)]));
        // flex folds a range only if both its ends are letters, and does so by its ends.
        let other = (low ^ 0x20, high ^ 0x20);
        if is_caseless
            && low.is_ascii_alphabetic()
            && high.is_ascii_alphabetic()
            && other.0 <= other.1
        {
            set.union(&set_of([other]));
        }
        at = end;
    }
    let listed = set;
    Ok((Class { listed, is_negated }, at + 1))
}

/// The `[:name:]` or `[:^name:]` at `at`, if there is one, and its end.
fn posix_class(text: &[u8], at: usize, is_caseless: bool) -> Parsed<Option<(ClassBytes, usize)>> {
    let Some(inside) = text[at..].strip_prefix(b"[:") else {
        return Ok(None);
    };
    let is_negated = inside.starts_with(b"^");
    let inside = &inside[usize::from(is_negated)..];
    let (name, after) = inside.split_at(
        inside
            .iter()
            .take_while(|it| it.is_ascii_alphabetic())
            .count(),
    );
    if name.is_empty() || !after.starts_with(b":]") {
        return Ok(None);
    }
    let test: fn(&u8) -> bool = match &name.to_ascii_lowercase()[..] {
        // flex warns that such a class is ambiguous, and leaves it out.
        b"lower" | b"upper" if is_caseless && is_negated => |_| true,
        b"lower" | b"upper" if is_caseless => u8::is_ascii_alphabetic,
        b"alnum" => u8::is_ascii_alphanumeric,
        b"alpha" => u8::is_ascii_alphabetic,
        b"blank" => |byte| matches!(byte, b' ' | b'\t'),
        b"cntrl" => u8::is_ascii_control,
        b"digit" => u8::is_ascii_digit,
        b"graph" => u8::is_ascii_graphic,
        b"lower" => u8::is_ascii_lowercase,
        b"print" => |byte| matches!(byte, b' '..=b'~'),
        b"punct" => u8::is_ascii_punctuation,
        b"space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        b"upper" => u8::is_ascii_uppercase,
        b"xdigit" => u8::is_ascii_hexdigit,
        _ => {
            return mistake(
                at,
                format!("there is no class `[:{}:]`", name.escape_ascii()),
            );
        }
    };
    let members = (0..=u8::MAX).filter(|byte| test(byte) != is_negated);
    let set = set_of(members.map(|byte| (byte, byte)));
    Ok(Some((set, text.len() - after.len() + 2)))
}
