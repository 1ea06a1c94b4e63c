//! Sets of symbols, and how a regex spells them.

use std::fmt::Write;
use std::sync::OnceLock;

use regex_syntax::ast::parse::Parser;
use regex_syntax::hir::{Class, Hir, HirKind, translate::Translator};

use crate::translate::translate;
use crate::{Alphabet, AlphabetBuilder, ClassId, CollectVec, SymbolRange, Unit, order};

const SURROGATES: SymbolRange = SymbolRange {
    first: 0xD800,
    last: 0xDFFF,
};

/// A set of characters or of bytes.
///
/// ```
/// use automata_core::{SymbolSet, Unit};
///
/// let set = SymbolSet::from('a'..='z').union(&SymbolSet::from('_'));
/// assert_eq!(set.to_regex(Unit::Char), "[_a-z]");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Vec<SymbolRange>);

impl SymbolSet {
    /// The symbols in any of `ranges`, less the surrogates.
    pub fn new(ranges: impl IntoIterator<Item = SymbolRange>) -> Self {
        Self::of_vec(ranges.into_iter().collect_vec())
    }

    /// The body of [`SymbolSet::new`], so that it is compiled only once.
    fn of_vec(mut unsorted: Vec<SymbolRange>) -> Self {
        order::sort(&mut unsorted);
        let mut ranges: Vec<SymbolRange> = Vec::new();
        for &next in &unsorted {
            match ranges.last_mut() {
                _ if next.first > next.last => {}
                Some(previous) if next.first <= previous.last.saturating_add(1) => {
                    previous.last = previous.last.max(next.last);
                }
                _ => ranges.push(next),
            }
        }
        let beyond = SymbolRange::new(u32::from(char::MAX) + 1, u32::MAX);
        Self(ranges).difference(&Self(vec![SURROGATES, beyond]))
    }

    /// Every character, or every byte.
    pub fn all(unit: Unit) -> Self {
        match unit {
            Unit::Char => Self::from('\0'..=char::MAX),
            Unit::Byte => Self::new([SymbolRange::new(0, u8::MAX)]),
        }
    }

    /// The symbols in some classes of an alphabet.
    #[doc(hidden)]
    pub fn of_classes(alphabet: &Alphabet, classes: &[ClassId]) -> Self {
        let mut ranges = Vec::new();
        for &class in classes {
            ranges.extend_from_slice(alphabet.ranges(class));
        }
        Self::of_vec(ranges)
    }

    /// The characters of a regex that matches exactly one, such as `[a-z]` or `\n`.
    #[doc(hidden)]
    pub fn parse(regex: &str) -> Option<Self> {
        let tree = Parser::new().parse(regex).ok()?;
        Self::of_regex(&translate(Translator::new(), regex, &tree).ok()?)
    }

    /// As [`SymbolSet::parse`], for a regex that has been parsed.
    pub(crate) fn of_regex(regex: &Hir) -> Option<Self> {
        match regex.kind() {
            HirKind::Class(Class::Unicode(class)) => Some(Self::of_vec(
                class
                    .iter()
                    .map_vec(|it| SymbolRange::new(it.start(), it.end())),
            )),
            HirKind::Literal(literal) => str::from_utf8(&literal.0)
                .ok()?
                .parse::<char>()
                .ok()
                .map(Self::from),
            _ => None,
        }
    }

    /// The ranges, in order and apart from each other.
    pub fn ranges(&self) -> &[SymbolRange] {
        &self.0
    }

    /// Whether there is no symbol in the set.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: impl Into<u32>) -> bool {
        let symbol = symbol.into();
        let next = self
            .0
            .get(self.0.partition_point(|range| range.last < symbol));
        next.is_some_and(|range| range.first <= symbol)
    }

    /// The only symbol, if there is exactly one.
    pub fn single(&self) -> Option<u32> {
        match self.0[..] {
            [SymbolRange { first, last }] if first == last => Some(first),
            _ => None,
        }
    }

    /// The number of symbols.
    #[cfg(feature = "toolkit")]
    pub(crate) fn count(&self) -> usize {
        let sizes = self.0.iter().map(|it| (it.last - it.first) as usize + 1);
        sizes.sum()
    }

    /// The symbols as characters, in order.
    #[cfg(feature = "toolkit")]
    pub(crate) fn chars(&self) -> impl Iterator<Item = char> {
        let symbols = self.0.iter().flat_map(|it| it.first..=it.last);
        symbols.filter_map(char::from_u32)
    }

    /// The symbols in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let mut ranges = self.0.clone();
        ranges.extend_from_slice(&other.0);
        Self::of_vec(ranges)
    }

    /// The symbols in this set and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        let mut holes = other.0.iter().peekable();
        'ranges: for &SymbolRange { mut first, last } in &self.0 {
            while let Some(hole) = holes.peek().filter(|hole| hole.first <= last) {
                if hole.first > first {
                    kept.push(SymbolRange::new(first, hole.first - 1));
                }
                if hole.last >= last {
                    continue 'ranges;
                }
                first = first.max(hole.last + 1);
                holes.next();
            }
            kept.push(SymbolRange { first, last });
        }
        Self(kept)
    }

    /// A short regex for one symbol of the set, such as `a`, `[^"\\]` or `[\w--_]`.
    pub fn to_regex(&self, unit: Unit) -> String {
        if let Some(symbol) = self.single() {
            let mut text = String::new();
            // The toolkit gives the last two a meaning of their own.
            push_symbol(&mut text, symbol, unit, r"\.+*?()|[]{}^$ε∅");
            return text;
        }
        let others = Self::all(unit).difference(self);
        if unit == Unit::Char && others.single() == Some('\n'.into()) {
            return ".".to_owned();
        }
        // Up to this many, ranges are easier to read than a name with exceptions.
        const FEW: usize = 8;
        let plain = self.0.len().min(others.0.len());
        if unit == Unit::Byte || plain <= FEW {
            return self.to_class(unit);
        }
        let mut candidates = Vec::new();
        for &(negation, set) in &[("", self), ("^", &others)] {
            for (name, named) in named_sets() {
                // A name saves nothing unless it has about as many ranges as the set.
                if named.0.len() < 2 * plain {
                    candidates.push(Named {
                        negation,
                        name,
                        added: set.difference(named),
                        removed: named.difference(set),
                    });
                }
            }
        }
        let best = order::min_by_key(&candidates, |it| it.exceptions())
            .filter(|it| it.exceptions() < plain / 2);
        best.map_or_else(|| self.to_class(unit), |named| named.to_regex())
    }

    /// The set as the label of an edge: like [`SymbolSet::to_regex`], but punctuation such as `.`
    /// stands for itself, and the set of everything is `any`.
    pub fn to_label(&self, unit: Unit) -> String {
        match (self.single().and_then(char::from_u32), self.to_regex(unit)) {
            (Some(symbol), _) if symbol.is_ascii_graphic() => symbol.to_string(),
            (Some(' '), _) => "space".to_owned(),
            (_, regex) if regex == "." => self.to_class(unit),
            _ if *self == Self::all(unit) => "any".to_owned(),
            (_, regex) => regex,
        }
    }

    /// A bracketed class of plain ranges, whose meaning is the same in every version of Unicode.
    /// It holds no white space.
    pub fn to_class(&self, unit: Unit) -> String {
        let others = Self::all(unit).difference(self);
        if self.is_empty() {
            r"[^\s\S]".to_owned()
        } else if others.is_empty() {
            r"[\s\S]".to_owned()
        } else if others.cost(unit) < self.cost(unit) {
            format!("[^{}]", others.members(unit))
        } else {
            format!("[{}]", self.members(unit))
        }
    }

    /// How hard the ranges are to read. One that runs to the last symbol is an obscure one.
    fn cost(&self, unit: Unit) -> (usize, bool) {
        let last = if unit == Unit::Char {
            char::MAX.into()
        } else {
            u32::from(u8::MAX)
        };
        (self.spans().len(), self.contains(last))
    }

    /// The ranges as a regex sees them: it steps over the surrogates.
    fn spans(&self) -> Vec<SymbolRange> {
        let mut spans = self.0.clone();
        spans.dedup_by(|next, previous| {
            let joins = (previous.last + 1, next.first - 1) == (SURROGATES.first, SURROGATES.last);
            if joins {
                previous.last = next.last;
            }
            joins
        });
        spans
    }

    fn members(&self, unit: Unit) -> String {
        const SPECIAL: &str = r"\[]^-&~ ";
        let mut text = String::new();
        for SymbolRange { first, last } in self.spans() {
            push_symbol(&mut text, first, unit, SPECIAL);
            if last > first + 1 {
                text.push('-');
            }
            if last > first {
                push_symbol(&mut text, last, unit, SPECIAL);
            }
        }
        text
    }
}

impl AlphabetBuilder {
    /// Σ is this set of characters. Any others in a regex match nothing.
    pub fn of_set(symbols: &SymbolSet) -> Self {
        Self::new(Unit::Char, symbols.ranges().to_vec())
    }
}

impl From<char> for SymbolSet {
    fn from(symbol: char) -> Self {
        Self(vec![SymbolRange::new(symbol, symbol)])
    }
}

impl From<std::ops::RangeInclusive<char>> for SymbolSet {
    fn from(range: std::ops::RangeInclusive<char>) -> Self {
        Self::new([SymbolRange::new(*range.start(), *range.end())])
    }
}

impl FromIterator<char> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self::new(symbols.into_iter().map(|it| SymbolRange::new(it, it)))
    }
}

/// Whether a character leaves a mark of its own on the page.
pub(crate) fn is_visible(symbol: char) -> bool {
    symbol.is_ascii_graphic() || (!symbol.is_whitespace() && symbol.escape_debug().len() == 1)
}

fn push_symbol(text: &mut String, symbol: u32, unit: Unit, special: &str) {
    let character = char::from_u32(symbol).filter(|it| unit == Unit::Char || it.is_ascii());
    // Writing to a string cannot fail.
    let _ = match character {
        Some('\n') => write!(text, r"\n"),
        Some('\r') => write!(text, r"\r"),
        Some('\t') => write!(text, r"\t"),
        Some(it) if special.contains(it) && it.is_ascii_graphic() => write!(text, r"\{it}"),
        Some(it) if !special.contains(it) && is_visible(it) => write!(text, "{it}"),
        _ if symbol < 0x80 || unit == Unit::Byte => write!(text, r"\x{symbol:02X}"),
        _ => write!(text, r"\u{{{symbol:X}}}"),
    };
}

/// A set, told as a well-known class with exceptions.
struct Named {
    negation: &'static str,
    name: &'static str,
    added: SymbolSet,
    removed: SymbolSet,
}

impl Named {
    fn exceptions(&self) -> usize {
        self.added.0.len() + self.removed.0.len()
    }

    fn to_regex(&self) -> String {
        let Self { negation, name, .. } = *self;
        let (added, removed) = (
            self.added.members(Unit::Char),
            self.removed.members(Unit::Char),
        );
        match (negation, added.as_str(), removed.as_str()) {
            ("", "", "") => name.to_owned(),
            (_, _, "") => format!("[{negation}{name}{added}]"),
            _ => format!("[{negation}{name}{added}--{removed}]"),
        }
    }
}

/// The large classes that patterns are usually made of.
fn named_sets() -> &'static [(&'static str, SymbolSet)] {
    const NAMES: [&str; 11] = [
        r"\d",
        r"\s",
        r"\w",
        r"\p{L}",
        r"\p{Ll}",
        r"\p{Lu}",
        r"\p{N}",
        r"\p{P}",
        r"\p{Alphabetic}",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
    ];
    static SETS: OnceLock<Vec<(&str, SymbolSet)>> = OnceLock::new();
    SETS.get_or_init(|| {
        NAMES
            .iter()
            .filter_map_vec(|&name| Some((name, SymbolSet::parse(name)?)))
    })
}
