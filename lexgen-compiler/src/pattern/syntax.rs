//! Parses one regex into a syntax tree in which the uses of subpatterns are marked.

use std::ops::Range;

use automata_core::CollectVec;
pub(super) use automata_core::translate::children;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ClassSetItem, ErrorKind};

use super::literal::Literal;
use crate::diagnostic::{Diagnostic, Parsed};
use crate::text::{Phrase, Text};

/// Later stages recurse over patterns, so this bounds the stack that they need.
pub(super) const NESTING_LIMIT: usize = 250;

/// A Unicode class takes about as much memory as this many other nodes.
const UNICODE_CLASS_SIZE: usize = 100;

/// The most characters in any class, and in `\w`.
const ALL_CHARACTERS: usize = 0x11_0000;
const WORD_CHARACTERS: usize = 150_000;

/// A regex before substitution. Each `(?&name)` in it has been parsed as `(?:name)`.
pub struct Tree {
    pub(super) ast: Ast,
    pub(super) text: String,
    /// In the order of the text.
    pub(super) references: Vec<Reference>,
    pub(super) extent: Extent,
}

/// One `(?&name)`.
#[derive(Clone)]
pub struct Reference {
    pub name: String,
    pub range: Range<usize>,
    /// How deep in the tree it stands.
    pub(super) depth: usize,
}

/// How large a tree is.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub(super) size: usize,
    pub(super) depth: usize,
    /// At most how many characters are looked at, one by one, if its classes ignore case.
    pub(super) folded: usize,
    /// Whether it mentions the flag `i`.
    pub(super) has_case_flag: bool,
}

/// Parses the pattern of `owner`, which is a rule or a subpattern.
pub fn parse(literal: &Literal, owner: &str) -> Parsed<Tree> {
    let text = literal.text();
    let mut references = reference_candidates(&text);
    loop {
        let ast = parse_masked(&text, &references)
            .map_err(|error| Box::new(explain(&error, &text, literal, owner)))?;
        let survey = Survey {
            candidates: &references,
            found: Vec::new(),
            extent: Extent::default(),
            depth: 0,
            class: (0, 0),
        };
        let (found, extent) = ast::visit(&ast, survey).map_err(|range| in_class(literal, range))?;
        if found.len() == references.len() {
            return Ok(Tree {
                ast,
                text,
                references: found,
                extent,
            });
        }
        // Some only looked like references, as in `(\(?&a)`: give those their `&` back.
        references = found;
    }
}

pub fn reference_candidates(text: &str) -> Vec<Reference> {
    let is_name = |character: char| character.is_alphanumeric() || character == '_';
    text.match_indices("(?&").filter_map_vec(|(start, opener)| {
        let rest = &text[start + opener.len()..];
        let length = rest.find(|character| !is_name(character))?;
        (length > 0 && rest[length..].starts_with(')')).then(|| Reference {
            name: rest[..length].to_owned(),
            range: start..start + opener.len() + length + 1,
            depth: 0,
        })
    })
}

/// The mask keeps every offset, so errors point into the text that the user wrote.
fn parse_masked(text: &str, references: &[Reference]) -> Result<Ast, Box<ast::Error>> {
    let mut masked = text.to_owned();
    for reference in references {
        let ampersand = reference.range.start + 2;
        masked.replace_range(ampersand..=ampersand, ":");
    }
    let mut parser = ParserBuilder::new()
        .nest_limit(NESTING_LIMIT as u32)
        .build();
    parser.parse(&masked).map_err(Box::new)
}

/// Measures a tree, and finds the candidates that the parser took for groups.
struct Survey<'a> {
    candidates: &'a [Reference],
    found: Vec<Reference>,
    extent: Extent,
    depth: usize,
    /// For the class so far, at most how many characters it has, and how often they are folded.
    class: (usize, usize),
}

impl<'a> Survey<'a> {
    fn candidate_at(&self, span: &ast::Span) -> Option<&'a Reference> {
        index_at(self.candidates, span).map(|index| &self.candidates[index])
    }
}

/// The index of the reference that starts where `span` does.
pub(super) fn index_at(references: &[Reference], span: &ast::Span) -> Option<usize> {
    references
        .binary_search_by_key(&span.start.offset, |reference| reference.range.start)
        .ok()
}

impl ast::Visitor for Survey<'_> {
    type Output = (Vec<Reference>, Extent);
    /// A reference inside a bracketed class.
    type Err = Range<usize>;

    fn finish(self) -> Result<Self::Output, Self::Err> {
        Ok((self.found, self.extent))
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        self.extent.depth = self.extent.depth.max(self.depth);
        self.depth += 1;
        self.extent.size += match ast {
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) => UNICODE_CLASS_SIZE,
            _ => 1,
        };
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        if let Some(flags) = flags {
            self.extent.has_case_flag |= flags.flag_state(ast::Flag::CaseInsensitive).is_some();
        }
        self.class = match ast {
            Ast::ClassUnicode(_) => (ALL_CHARACTERS, 1),
            _ => (0, 1),
        };
        if let Ast::Group(group) = ast
            && let Some(candidate) = self.candidate_at(&group.span)
        {
            self.found.push(Reference {
                depth: self.depth,
                ..candidate.clone()
            });
        }
        Ok(())
    }

    fn visit_post(&mut self, _: &Ast) -> Result<(), Self::Err> {
        self.depth -= 1;
        let (characters, folds) = std::mem::take(&mut self.class);
        let folded = characters.min(ALL_CHARACTERS).saturating_mul(folds);
        self.extent.folded = self.extent.folded.saturating_add(folded);
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        self.extent.size += match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => UNICODE_CLASS_SIZE,
            _ => 1,
        };
        let (characters, folds) = match item {
            ClassSetItem::Range(range) => (range.end.c as usize - range.start.c as usize, 0),
            ClassSetItem::Perl(class) if !class.negated => (WORD_CHARACTERS, 0),
            ClassSetItem::Bracketed(class) if !class.negated => (0, 1),
            ClassSetItem::Ascii(class) if !class.negated => (0, 0),
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) | ClassSetItem::Union(_) => (0, 0),
            _ => (ALL_CHARACTERS, 1),
        };
        self.class = (
            self.class.0.saturating_add(characters),
            self.class.1 + folds,
        );
        match self.candidate_at(item.span()) {
            Some(candidate) => Err(candidate.range.clone()),
            None => Ok(()),
        }
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        _: &ast::ClassSetBinaryOp,
    ) -> Result<(), Self::Err> {
        self.class.1 += 2;
        Ok(())
    }
}

fn in_class(literal: &Literal, range: Range<usize>) -> Box<Diagnostic> {
    let message = "a subpattern cannot stand inside `[...]`";
    let help = "write an alternation, as in `(?:(?&name)|[_-])`, or `\\&` for a literal `&`";
    Box::new(Diagnostic::error(literal.place(range), message).with_help(help))
}

pub(super) fn too_deep(literal: &Literal, owner: &str) -> Diagnostic {
    let message = format!("the pattern of {owner} passes the nesting limit of {NESTING_LIMIT}");
    Diagnostic::too_large(literal.origin.clone(), message)
        .with_note("each group, repetition, alternation, sequence and subpattern is one level")
        .with_help("the limit guards the compiler's stack and is fixed: remove needless groups")
}

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The error for an escape at `start` that is octal, as in flex and C, and no backreference.
fn octal(text: &str, start: usize, literal: &Literal) -> Option<Diagnostic> {
    let escape_at = |at: usize| {
        let digits = text.get(at..)?.strip_prefix('\\')?;
        let mut len = 0;
        while len < 3 && matches!(digits.as_bytes().get(len), Some(b'0'..=b'7')) {
            len += 1;
        }
        Some((u8::from_str_radix(&digits[..len], 8).ok()?, at + 1 + len))
    };
    let (first, mut end) = escape_at(start)?;
    let is_in_class = text[..start].rfind('[') > text[..start].rfind(']');
    if end - start == 2 && first != 0 && !is_in_class {
        return None;
    }
    let (mut hexadecimal, mut last) = (format!("\\x{first:02X}"), first);
    if let Some(second) = escape_at(end + 1).filter(|_| is_in_class && text[end..].starts_with('-'))
    {
        (last, end) = second;
        hexadecimal += &format!("-\\x{last:02X}");
    }
    let message = "invalid regex: octal escapes are not supported";
    let mut error = Diagnostic::error(literal.place(start..end), message);
    if !last.is_ascii() && !literal.is_bytes {
        let note = "in a string that means a character; for a byte, use a byte string and ";
        error = error.with_note(note + Phrase::Bytes);
    }
    Some(error.with_help(format!("write `{hexadecimal}`")))
}

/// Whether an error at the start of `rest` is a backreference, as any dialect spells one.
fn is_backreference(kind: &ErrorKind, rest: &str) -> bool {
    match kind {
        ErrorKind::EscapeUnrecognized => {
            let openers = [r"\k<", r"\k{", r"\k'", r"\g{"];
            openers.iter().any(|it| rest.starts_with(it))
        }
        ErrorKind::FlagUnrecognized => rest.starts_with("P="),
        kind => *kind == ErrorKind::UnsupportedBackreference,
    }
}

fn explain(error: &ast::Error, text: &str, literal: &Literal, owner: &str) -> Diagnostic {
    let range = offsets(error.span());
    let written = text.get(range.clone()).unwrap_or_default();
    if *error.kind() == ErrorKind::UnsupportedBackreference
        && let Some(error) = octal(text, range.start, literal)
    {
        return error;
    }
    let rest = text.get(range.start..).unwrap_or_default();
    let place = literal.place(range);
    let (message, help): (String, Text) = match error.kind() {
        ErrorKind::NestLimitExceeded(_) => return too_deep(literal, owner),
        ErrorKind::UnsupportedLookAround if written.contains('<') => (
            "look-behind is not supported".to_owned(),
            "`^` and `\\b` see the text before a token, and `after` sees the last token; for anything \
             more, use a mode".into(),
        ),
        ErrorKind::UnsupportedLookAround => {
            let (example, option) = match written.ends_with('!') {
                true => ("for `\"a(?!b)\"` write ", "not_followed_by"),
                false => ("for `\"a(?=b)\"` write ", "followed_by"),
            };
            let message = "look-ahead is an option of the rule, not part of its pattern";
            (message.to_owned(), example + Phrase::LookAhead(option))
        }
        ErrorKind::FlagUnrecognized if written == "&" => (
            "invalid regex: malformed use of a subpattern".to_owned(),
            "write `(?&name)`, with a name of letters, digits and `_`".into(),
        ),
        kind if is_backreference(kind, rest) => (
            format!("invalid regex: {}", ErrorKind::UnsupportedBackreference),
            "match only the opening text, in a group `(?<name>...)`, and let the token run on to \
             its twin with " + Phrase::UntilGroup,
        ),
        kind @ (ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed) => (
            format!("invalid regex: {kind}"),
            "to match the character itself, put `\\` before it, or use " + Phrase::TokenRule,
        ),
        kind => return Diagnostic::error(place, format!("invalid regex: {kind}")),
    };
    Diagnostic::error(place, message).with_help(help)
}
