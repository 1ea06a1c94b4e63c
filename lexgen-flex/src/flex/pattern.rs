//! flex's patterns.
//!
//! flex pastes a definition's text in, between parentheses. That is the same as parsing it alone, and so
//! it can keep its name. But flex leaves the parentheses out around a definition such as `^#` or `x$`.
//! So the parser reads from a stack of ranges of the file, and pushes those definitions on it.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::rc::Rc;

use super::class::{self, Class};
use super::scanner::{Definition, Options, Pattern};
use crate::c;
use crate::error::{ErrorKind, Parsed, mistake};
use crate::regex::{self, Regex, set_of};

/// Everything that walks a pattern recurses.
const DEPTH_LIMIT: usize = 200;
/// Of all patterns together, with definitions written out.
const SIZE_LIMIT: usize = 500_000;

/// The letters of `(?isx:...)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Flags {
    is_caseless: bool,
    dot_is_any: bool,
    skips_blanks: bool,
}

/// Parses the patterns of one scanner.
pub(super) struct Patterns<'a> {
    text: &'a [u8],
    options: &'a Options,
    definitions: &'a [Definition],
    indices: HashMap<&'a str, usize>,
    /// `None` while the definition is being read.
    parsed: HashMap<(usize, Flags), Option<Rc<regex::Definition>>>,
    /// What is still to be read. The last range comes first, and only the first may be empty.
    input: Vec<Range<usize>>,
    /// Where the rule starts.
    rule: usize,
    depth: usize,
    size: usize,
    in_trailing_context: bool,
    /// See [`Scanner::surprises`](super::Scanner::surprises).
    pub(super) surprises: BTreeMap<usize, &'static str>,
}

impl<'a> Patterns<'a> {
    pub(super) fn new(text: &'a [u8], definitions: &'a [Definition], options: &'a Options) -> Self {
        let names = definitions.iter().map(|it| it.name.as_str());
        Self {
            text,
            options,
            definitions,
            indices: names.zip(0..).collect(),
            parsed: HashMap::new(),
            input: Vec::new(),
            rule: 0,
            depth: 0,
            size: 0,
            in_trailing_context: false,
            surprises: BTreeMap::new(),
        }
    }

    /// The pattern that starts at `at`, and its end.
    pub(super) fn rule(&mut self, at: usize) -> Parsed<(Pattern, usize)> {
        self.input.clear();
        self.input.push(at..self.text.len());
        (self.rule, self.in_trailing_context) = (at, false);
        let flags = self.outermost_flags();
        while self.paste_definition()? {}
        let at_line_start = self.eat(b"^");
        let head = self.choice(flags)?;
        self.in_trailing_context = self.eat(b"/");
        let mut trailing = (self.in_trailing_context.then(|| self.choice(flags))).transpose()?;
        if trailing.is_none() && self.eat(b"$") {
            trailing = Some(Regex::byte(b'\n'));
        }
        match self.rest() {
            [b')', ..] => return mistake(self.at(), "this `)` has no `(`"),
            [b'/' | b'$', ..] => return mistake(self.at(), "a rule can have one trailing context"),
            _ => self.expect_end_of_definition()?,
        }
        for regex in trailing.iter().chain([&head]) {
            self.charge(regex.extent().size)?;
        }
        let pattern = Pattern {
            at_line_start,
            head,
            trailing,
        };
        Ok((pattern, self.at()))
    }

    fn outermost_flags(&self) -> Flags {
        Flags {
            is_caseless: self.options.is_caseless,
            dot_is_any: false,
            skips_blanks: false,
        }
    }

    fn top(&self) -> Range<usize> {
        self.input[self.input.len() - 1].clone()
    }

    fn at(&self) -> usize {
        self.top().start
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.top()]
    }

    fn move_to(&mut self, at: usize) {
        let last = self.input.len() - 1;
        self.input[last].start = at;
        if last > 0 && self.input[last].is_empty() {
            self.input.pop();
        }
    }

    fn eat(&mut self, wanted: &[u8]) -> bool {
        let is_there = self.rest().starts_with(wanted);
        if is_there {
            self.move_to(self.at() + wanted.len());
        }
        is_there
    }

    /// Whether the rule's pattern ends after so many more bytes.
    fn ends_after(&self, length: usize) -> bool {
        let ranges = self.input.iter().rev();
        let next = ranges.flat_map(|it| &self.text[it.clone()]).nth(length);
        self.depth == 0 && next.is_none_or(|&byte| is_blank(byte) || byte == b'\n')
    }

    fn expect_end_of_definition(&self) -> Parsed {
        if self.input.len() > 1 {
            return mistake(self.at(), "a blank in a pattern needs quotes");
        }
        Ok(())
    }

    fn charge(&mut self, size: usize) -> Parsed {
        self.size = self.size.saturating_add(size);
        if self.size > SIZE_LIMIT {
            let message = format!(
                "with their definitions written out, the patterns have more than {SIZE_LIMIT} parts"
            );
            return ErrorKind::Limit.at(self.rule, message);
        }
        Ok(())
    }

    fn too_deep<T>(&self) -> Parsed<T> {
        ErrorKind::Limit.at(
            self.at(),
            format!("the pattern nests more than {DEPTH_LIMIT} deep"),
        )
    }

    fn choice(&mut self, flags: Flags) -> Parsed<Regex> {
        let mut parts = vec![self.sequence(flags)?];
        while self.eat(b"|") {
            parts.push(self.sequence(flags)?);
        }
        Ok(Regex::choice(parts))
    }

    fn sequence(&mut self, flags: Flags) -> Parsed<Regex> {
        let mut parts: Vec<Regex> = Vec::new();
        loop {
            if self.skip_ignored(flags)? || self.paste_definition()? {
                continue;
            }
            let at = self.at();
            match self.rest() {
                [] | [b' ' | b'\t' | b'\n' | b'|' | b')' | b'/', ..] => break,
                [b'$', ..] if self.ends_after(1) => break,
                [first @ (b'*' | b'+' | b'?'), ..] | [first @ b'{', b'0'..=b'9', ..] => {
                    let body = match parts.pop() {
                        Some(last) if *first == b'{' && self.options.counts_loosely => {
                            Regex::sequence(parts.drain(..).chain([last]))
                        }
                        Some(last) => last,
                        None => return mistake(at, "there is nothing here to repeat"),
                    };
                    if body.extent().depth > DEPTH_LIMIT {
                        return self.too_deep();
                    }
                    let (min, max) = self.counts()?;
                    parts.push(body.repeat(min, max));
                }
                _ => parts.push(self.atom(flags)?),
            }
        }
        match (parts.is_empty(), self.rest()) {
            (true, [b'/', ..]) => mistake(self.at(), "to match `/`, write it in quotes"),
            (true, _) => mistake(self.at(), "expected a pattern"),
            (false, _) => Ok(Regex::sequence(parts)),
        }
    }

    /// Passes over one comment, or one blank under `(?x:`. Returns whether there was any.
    fn skip_ignored(&mut self, flags: Flags) -> Parsed<bool> {
        let (at, rest) = (self.at(), self.rest());
        let closer: &[u8] = match rest {
            [b'(', b'?', b'#', ..] => b")",
            [b'/', b'*', ..] if flags.skips_blanks => b"*/",
            [b' ' | b'\t' | b'\n', ..] if flags.skips_blanks => return Ok(self.eat(&rest[..1])),
            _ => return Ok(false),
        };
        match rest[2..].windows(closer.len()).position(|it| it == closer) {
            Some(length) => self.move_to(at + 2 + length + closer.len()),
            None => return mistake(at, "this comment does not end"),
        }
        Ok(true)
    }

    fn counts(&mut self) -> Parsed<(u32, Option<u32>)> {
        for (sign, counts) in [(b"*", (0, None)), (b"+", (1, None)), (b"?", (0, Some(1)))] {
            if self.eat(sign) {
                return Ok(counts);
            }
        }
        let (at, rest) = (self.at(), self.rest());
        let is_part = |byte: &&u8| byte.is_ascii_digit() || **byte == b',';
        let length = rest[1..].iter().take_while(is_part).count();
        let inside = str::from_utf8(&rest[1..=length]).unwrap_or_default();
        let counts = match inside.split_once(',').unwrap_or((inside, inside)) {
            (min, "") => min.parse().ok().zip(Some(None)),
            (min, max) => min.parse().ok().zip(max.parse().ok().map(Some)),
        };
        match counts.filter(|_| rest.get(length + 1) == Some(&b'}')) {
            Some((min, Some(max))) if max < min => mistake(at, "the counts are in the wrong order"),
            Some(counts) => {
                self.move_to(at + length + 2);
                Ok(counts)
            }
            None => mistake(at, "expected a count, such as `{2}`, `{2,}` or `{2,5}`"),
        }
    }

    fn atom(&mut self, flags: Flags) -> Parsed<Regex> {
        let (at, text) = (self.at(), &self.text[..self.top().end]);
        let byte_at = |at: usize| {
            let (byte, end) = match text[at] {
                b'\\' => escape(text, at),
                byte => (byte, at + 1),
            };
            let is_caseless = flags.is_caseless;
            (Regex::Byte { byte, is_caseless }, end)
        };
        let (regex, end) = match text[at] {
            b'(' => return self.group(flags),
            b'[' => return self.class(flags),
            b'{' => return self.named(flags),
            b'}' => return mistake(at, "to match `}`, write it in quotes"),
            b'.' if flags.dot_is_any => (Regex::Set(set_of([(0, u8::MAX)])), at + 1),
            b'.' => (Regex::Set(set_of([(0, 9), (11, u8::MAX)])), at + 1),
            b'"' => {
                let (mut bytes, mut end) = (Vec::new(), at + 1);
                while text.get(end) != Some(&b'"') {
                    if text.get(end).is_none_or(|&byte| byte == b'\n') {
                        return mistake(at, "this `\"` is not closed on its line");
                    }
                    let byte;
                    (byte, end) = byte_at(end);
                    bytes.push(byte);
                }
                (Regex::sequence(bytes), end + 1)
            }
            _ => byte_at(at),
        };
        self.move_to(end);
        Ok(regex)
    }

    fn class(&mut self, flags: Flags) -> Parsed<Regex> {
        let mut class = self.brackets(flags)?;
        loop {
            let at = self.at();
            if self.eat(b"{-}") {
                class = class.difference(self.brackets(flags)?);
            } else if self.eat(b"{+}") {
                let other = self.brackets(flags)?;
                if class.is_negated || other.is_negated {
                    let message =
                        "flex overlooks the `^` of a class beside `{+}`, and so does the spec";
                    self.surprises.insert(at, message);
                }
                class = class.union(&other);
            } else {
                return Ok(Regex::Set(class.members()));
            }
        }
    }

    fn brackets(&mut self, flags: Flags) -> Parsed<Class> {
        while self.skip_ignored(flags)? {}
        if !self.rest().starts_with(b"[") {
            return mistake(self.at(), "`{-}` and `{+}` need a class in brackets");
        }
        let text = &self.text[..self.top().end];
        let (class, end) = class::read(text, self.at(), flags.is_caseless)?;
        self.move_to(end);
        while self.skip_ignored(flags)? {}
        Ok(class)
    }

    fn group(&mut self, mut flags: Flags) -> Parsed<Regex> {
        let at = self.at();
        self.eat(b"(");
        if self.eat(b"?") {
            let mut is_on = true;
            while !self.eat(b":") {
                match self.rest().first().map(u8::to_ascii_lowercase) {
                    Some(b'i') => flags.is_caseless = is_on,
                    Some(b's') => flags.dot_is_any = is_on,
                    Some(b'x') => flags.skips_blanks = is_on,
                    Some(b'-') => is_on = false,
                    _ => return mistake(self.at(), "expected `i`, `s`, `x`, `-` or `:`"),
                }
                self.move_to(self.at() + 1);
            }
        }
        let regex = self.nested(flags)?;
        match self.rest() {
            [b'/', ..] => mistake(self.at(), "trailing context cannot be inside parentheses"),
            _ if self.eat(b")") => Ok(regex),
            _ => mistake(at, "this `(` has no `)` before the pattern ends"),
        }
    }

    fn nested(&mut self, flags: Flags) -> Parsed<Regex> {
        self.depth += 1;
        if self.depth > DEPTH_LIMIT {
            return self.too_deep();
        }
        let regex = self.choice(flags)?;
        self.depth -= 1;
        Ok(regex)
    }

    /// The definition that is named here, and the length of its `{name}`.
    fn reference(&self) -> Parsed<Option<(usize, usize)>> {
        let Some(inside) = self.rest().strip_prefix(b"{") else {
            return Ok(None);
        };
        let name = name_at(inside);
        if name.is_empty() || inside.get(name.len()) != Some(&b'}') {
            return Ok(None);
        }
        match self.indices.get(name) {
            Some(&index) => Ok(Some((index, name.len() + 2))),
            None => ErrorKind::Name.at(self.at(), format!("there is no definition `{name}`")),
        }
    }

    /// Puts a definition's text in its place, if flex would do that without parentheses.
    fn paste_definition(&mut self) -> Parsed<bool> {
        let Some((index, length)) = self.reference()? else {
            return Ok(false);
        };
        let range = self.definitions[index].text.clone();
        let text = &self.text[range.clone()];
        // flex also pastes what ends a trailing context. That matters only for a choice after other text.
        let ends_context =
            self.in_trailing_context && self.ends_after(length) && text.contains(&b'|');
        if !(self.options.is_lex || text.starts_with(b"^") || text.ends_with(b"$") || ends_context)
        {
            return Ok(false);
        }
        if self.input.len() > DEPTH_LIMIT {
            return self.uses_itself(index);
        }
        self.charge(text.len())?;
        self.move_to(self.at() + length);
        self.input.push(range);
        Ok(true)
    }

    fn uses_itself<T>(&self, index: usize) -> Parsed<T> {
        let name = &self.definitions[index].name;
        ErrorKind::Name.at(self.at(), format!("the definition `{name}` uses itself"))
    }

    fn named(&mut self, flags: Flags) -> Parsed<Regex> {
        let Some((index, length)) = self.reference()? else {
            return mistake(
                self.at(),
                "expected a name or a count; to match `{`, write it in quotes",
            );
        };
        let definition = match self.parsed.get(&(index, flags)) {
            Some(Some(known)) => Rc::clone(known),
            Some(None) => return self.uses_itself(index),
            None => self.definition(index, flags)?,
        };
        if self.depth + definition.extent.depth > DEPTH_LIMIT {
            return self.too_deep();
        }
        self.move_to(self.at() + length);
        if flags == self.outermost_flags() {
            return Ok(Regex::Named(definition));
        }
        // Under other flags it means something else, so it cannot go by its name.
        self.charge(definition.extent.size)?;
        Ok(definition.regex.clone())
    }

    fn definition(&mut self, index: usize, flags: Flags) -> Parsed<Rc<regex::Definition>> {
        self.parsed.insert((index, flags), None);
        let text = self.definitions[index].text.clone();
        let outer = std::mem::replace(&mut self.input, Vec::from([text]));
        let regex = self.nested(flags)?;
        match self.rest() {
            [] => {}
            [b')', ..] => return mistake(self.at(), "this `)` has no `(`"),
            [b'/', ..] => return mistake(self.at(), "a definition cannot have trailing context"),
            _ => {
                return mistake(
                    self.at(),
                    "a definition runs to the end of its line, and a blank in it needs quotes",
                );
            }
        }
        self.input = outer;
        let extent = regex.extent();
        if extent.size > SIZE_LIMIT {
            self.charge(extent.size)?;
        }
        let definition = Rc::new(regex::Definition {
            index,
            regex,
            extent,
        });
        self.parsed
            .insert((index, flags), Some(Rc::clone(&definition)));
        Ok(definition)
    }
}

/// The byte that the `\` at `at` stands for, and the end of the escape.
pub(super) fn escape(text: &[u8], at: usize) -> (u8, usize) {
    // flex takes the digits of `\X41` as it does those of `\x41`, but then gives the letter.
    let digits = text[at + 1..].strip_prefix(b"X").unwrap_or_default().iter();
    match digits
        .take(2)
        .take_while(|it| it.is_ascii_hexdigit())
        .count()
    {
        0 => c::escape(text, at),
        count => (b'X', at + 2 + count),
    }
}

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The name of a definition or of a start condition that `text` begins with, which may be empty.
pub(super) fn name_at(text: &[u8]) -> &str {
    let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-".contains(byte);
    let length = match text.first() {
        Some(b'0'..=b'9' | b'-') => 0,
        _ => text.iter().take_while(is_part).count(),
    };
    str::from_utf8(&text[..length]).unwrap_or_default()
}
