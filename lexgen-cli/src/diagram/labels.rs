//! The labels of edges, with Unicode's names in place of long lists of ranges.
//!
//! An edge seldom reads exactly the class that a rule names, since other rules take symbols out of
//! it. So a label is some names put together, and a few exceptions:
//! `[\p{XID_Continue}--\p{XID_Start}0-9_]`. It is always a regex for exactly the edge's symbols.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;

use automata_core::{Alphabet, ClassId, SymbolSet, Unit};
use lexgen_compiler::rules::RuleSet;

/// The properties that are tried after those that the rules' patterns name. A subpattern's are
/// found here, if at all.
const COMMON: &str = "XID_Start XID_Continue ID_Start ID_Continue Pattern_White_Space Pattern_Syntax \
    Alphabetic Lowercase Uppercase Emoji L Ll Lu Lt Lm Lo M Mn Mc N Nd Nl No P Pc Pd Ps Pe S Sc Sm So \
    Z Zs Cc Cf Latin Greek Cyrillic Arabic Hebrew Han Hiragana Katakana Hangul";
/// A label of ASCII up to this long is left as it is.
const SHORT: usize = 24;
/// A name is about as hard to read as this many ranges.
const COST_OF_NAME: usize = 2;
const MOST_NAMES: usize = 8;

pub(crate) struct Labels<'a> {
    rules: &'a RuleSet,
    alphabet: &'a Alphabet,
    names: OnceCell<Vec<Name>>,
    /// Naming is slow, and many edges have the same symbols.
    known: RefCell<HashMap<Vec<ClassId>, String>>,
    /// Still more edges differ only in ASCII, and so share their names.
    formulas: RefCell<HashMap<SymbolSet, Formula>>,
}

/// A named class, such as `\p{L}`.
struct Name {
    regex: String,
    symbols: SymbolSet,
    beyond_ascii: SymbolSet,
}

/// The symbols of some names, less those of others. The numbers are indices of names.
#[derive(Clone, Default)]
struct Formula {
    is_negated: bool,
    added: Vec<usize>,
    removed: Vec<usize>,
}

impl<'a> Labels<'a> {
    pub(crate) fn new(rules: &'a RuleSet, alphabet: &'a Alphabet) -> Self {
        Self {
            rules,
            alphabet,
            names: OnceCell::new(),
            known: RefCell::default(),
            formulas: RefCell::default(),
        }
    }

    pub(super) fn of(&self, classes: &[ClassId]) -> String {
        let mut known = self.known.borrow_mut();
        let label = known.entry(classes.to_vec()).or_insert_with(|| {
            let symbols = SymbolSet::of_classes(self.alphabet, classes);
            let plain = symbols.to_label(self.alphabet.unit());
            if self.alphabet.unit() == Unit::Byte || (plain.is_ascii() && plain.len() <= SHORT) {
                return plain;
            }
            self.named(&symbols)
                .filter(|it| it.len() < plain.len())
                .unwrap_or(plain)
        });
        label.clone()
    }

    fn named(&self, symbols: &SymbolSet) -> Option<String> {
        let names = self.names.get_or_init(|| names(self.rules));
        let mut formulas = self.formulas.borrow_mut();
        let formula = formulas
            .entry(beyond_ascii(symbols))
            .or_insert_with_key(|it| Formula::find(it, names));
        (!formula.added.is_empty()).then(|| formula.to_regex(symbols, names))
    }
}

impl Formula {
    /// A formula that comes near to `target`, which has no ASCII.
    fn find(target: &SymbolSet, names: &[Name]) -> Self {
        let others = beyond_ascii(&SymbolSet::all(Unit::Char)).difference(target);
        let mut best = (usize::MAX, Self::default());
        for (is_negated, target) in [(false, target), (true, &others)] {
            // Adding a name that holds too much pays off only after a removal, which a greedy
            // search would not foresee. So each such name is a beginning of its own.
            let holds_all = |&it: &usize| {
                target.difference(&names[it].beyond_ascii).ranges().len() <= COST_OF_NAME
            };
            let large = (0..names.len())
                .filter(|_| target.ranges().len() > SHORT)
                .filter(holds_all);
            for added in [Vec::new()].into_iter().chain(large.map(|name| vec![name])) {
                let found = Self {
                    is_negated,
                    added,
                    removed: Vec::new(),
                }
                .improve(target, names);
                if found.0 < best.0 {
                    best = found;
                }
            }
        }
        best.1
    }

    /// Adds or removes the name that helps most, until none does. Gives the cost too.
    fn improve(mut self, target: &SymbolSet, names: &[Name]) -> (usize, Self) {
        loop {
            let count = self.added.len() + self.removed.len();
            let covered = self.symbols(names, |name| &name.beyond_ascii);
            let (missing, excess) = (target.difference(&covered), covered.difference(target));
            let exceptions = missing.ranges().len() + excess.ranges().len();
            let mut steps = Vec::new();
            for (index, name) in names.iter().enumerate() {
                let symbols = &name.beyond_ascii;
                // Removals come last in a class, so nothing is added after one.
                if self.removed.is_empty() && !missing.is_empty() {
                    let new_excess = symbols.difference(target).difference(&excess);
                    let left = missing.difference(symbols).ranges().len() + excess.ranges().len();
                    steps.push((left + new_excess.ranges().len(), false, index));
                }
                if !excess.is_empty() {
                    let kept = target.difference(symbols);
                    let left = excess.difference(symbols).ranges().len() + missing.ranges().len();
                    steps.push((left + target.difference(&kept).ranges().len(), true, index));
                }
            }
            match steps.into_iter().min() {
                Some((left, removes, name))
                    if left + COST_OF_NAME < exceptions && count < MOST_NAMES =>
                {
                    if removes {
                        &mut self.removed
                    } else {
                        &mut self.added
                    }
                    .push(name);
                }
                _ => return (exceptions + COST_OF_NAME * count, self),
            }
        }
    }

    fn symbols(&self, names: &[Name], part: impl Fn(&Name) -> &SymbolSet) -> SymbolSet {
        let union = |list: &[usize]| {
            list.iter()
                .fold(SymbolSet::default(), |all, &it| all.union(part(&names[it])))
        };
        union(&self.added).difference(&union(&self.removed))
    }

    /// The names, with the exceptions that make them exactly `symbols`.
    fn to_regex(&self, symbols: &SymbolSet, names: &[Name]) -> String {
        let (negation, target) = if self.is_negated {
            ("^", &SymbolSet::all(Unit::Char).difference(symbols))
        } else {
            ("", symbols)
        };
        let covered = self.symbols(names, |name| &name.symbols);
        let (missing, excess) = (target.difference(&covered), covered.difference(target));
        let list = |list: &[usize]| {
            list.iter()
                .map(|&it| names[it].regex.as_str())
                .collect::<String>()
        };
        let (added, more) = (list(&self.added), members(&missing));
        let removed = list(&self.removed) + &members(&excess);
        let would_remove_more = self
            .removed
            .iter()
            .any(|&it| missing.difference(&names[it].symbols) != missing);
        match (negation, more.as_str(), removed.as_str()) {
            ("", "", "") if self.added.len() == 1 => added,
            (_, _, "") => format!("[{negation}{added}{more}]"),
            _ if would_remove_more => format!("[{negation}[{added}--{removed}]{more}]"),
            _ => format!("[{negation}{added}{more}--{removed}]"),
        }
    }
}

/// The symbols as they are listed inside a class.
fn members(symbols: &SymbolSet) -> String {
    if symbols.is_empty() {
        return String::new();
    }
    let class = symbols.to_class(Unit::Char);
    if class.starts_with("[^") {
        return class;
    }
    class[1..class.len() - 1].to_owned()
}

fn beyond_ascii(symbols: &SymbolSet) -> SymbolSet {
    symbols.difference(&('\0'..='\x7F').into())
}

/// Where two names would do, the earlier is taken, so the user's own come first.
fn names(rules: &RuleSet) -> Vec<Name> {
    let after_escapes = rules
        .rules
        .iter()
        .flat_map(|rule| rule.pattern.text.split('\\').skip(1));
    let own = after_escapes.filter_map(|it| {
        Some(
            it.strip_prefix(['p', 'P'])?
                .strip_prefix('{')?
                .split_once('}')?
                .0,
        )
    });
    let property = |name| format!(r"\p{{{name}}}");
    let shorthands = [r"\w", r"\d", r"\s"].map(str::to_owned);
    let mut names: Vec<Name> = Vec::new();
    for regex in own
        .map(property)
        .chain(shorthands)
        .chain(COMMON.split(' ').map(property))
    {
        if names.iter().all(|known| known.regex != regex)
            && let Some(symbols) = SymbolSet::parse(&regex)
        {
            names.push(Name {
                beyond_ascii: beyond_ascii(&symbols),
                regex,
                symbols,
            });
        }
    }
    names
}
