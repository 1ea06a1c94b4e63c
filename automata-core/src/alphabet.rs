//! The symbols that an automaton reads, in classes that it need not tell apart.

use regex_syntax::hir::{Hir, HirKind, LookSet};

use crate::hashed::Interner;
use crate::syntax::{self, Spelling};
use crate::{Budget, BuildError, ClassId, CollectVec, SymbolRange, Unit, order};

/// A set of symbols Σ, partitioned into classes. Classes are numbered by their lowest symbols.
///
/// ```
/// use automata_core::{AlphabetBuilder, Budget};
///
/// let mut builder = AlphabetBuilder::unicode();
/// builder.add_regex(&regex_syntax::parse("if|[a-z]+")?)?;
/// let alphabet = builder.build(&mut Budget::default())?;
/// assert_eq!(alphabet.class_count(), 4); // i, f, the other letters, and the rest
/// assert_eq!(alphabet.class_of('a'), alphabet.class_of('z'));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    unit: Unit,
    intervals: Vec<(SymbolRange, ClassId)>,
    ranges: Vec<Vec<SymbolRange>>,
}

impl Alphabet {
    /// Whether symbols are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.ranges.len()
    }

    /// All the classes, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count() as u32).map(ClassId)
    }

    /// The class of a symbol, or `None` if it is not in Σ.
    pub fn class_of(&self, symbol: impl Into<u32>) -> Option<ClassId> {
        let symbol = symbol.into();
        let &(range, class) = self.intervals.get(seek(&self.intervals, symbol))?;
        (range.first <= symbol).then_some(class)
    }

    /// The symbols of a class, in order. No range holds a surrogate.
    pub fn ranges(&self, class: ClassId) -> &[SymbolRange] {
        &self.ranges[class.index()]
    }

    /// All of Σ in order, as ranges that each lie in one class.
    pub fn intervals(&self) -> &[(SymbolRange, ClassId)] {
        &self.intervals
    }

    /// The classes that have a symbol in any of `ranges`, in order.
    pub fn classes_in(&self, ranges: &[SymbolRange]) -> Vec<ClassId> {
        let mut found = vec![false; self.class_count()];
        let mut classes = Vec::new();
        for &range in ranges {
            for &(_, class) in &self.intervals[overlap(&self.intervals, range)] {
                if !std::mem::replace(&mut found[class.index()], true) {
                    classes.push(class);
                }
            }
        }
        order::sort(&mut classes);
        classes
    }

    /// The member of a class that reads best in an example.
    pub fn sample(&self, class: ClassId) -> u32 {
        self.ranked_sample(class).1
    }

    /// All the classes, those with the most readable samples first.
    pub fn classes_by_readability(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = self.classes().collect_vec();
        let ranks: Vec<_> = self.classes().map_vec(|class| self.ranked_sample(class));
        order::sort_by_key(&mut classes, |class| ranks[class.index()]);
        classes
    }

    fn ranked_sample(&self, class: ClassId) -> (usize, u32) {
        const BEST_FIRST: [(char, char); 8] = [
            ('a', 'z'),
            ('0', '9'),
            ('A', 'Z'),
            ('!', '~'),
            (' ', ' '),
            ('\n', '\n'),
            ('À', '˿'),
            ('Ά', char::MAX),
        ];
        let ranges = self.ranges(class);
        for (rank, (first, last)) in BEST_FIRST.into_iter().enumerate() {
            let wanted = SymbolRange::new(first, last);
            let next = ranges.iter().find(|range| range.last >= wanted.first);
            if let Some(range) = next.filter(|range| range.first <= wanted.last) {
                return (rank, range.first.max(wanted.first));
            }
        }
        (BEST_FIRST.len(), ranges[0].first)
    }
}

/// The index of the first interval that ends at `symbol` or after it.
fn seek(intervals: &[(SymbolRange, ClassId)], symbol: u32) -> usize {
    // Spelt out because `partition_point` is many times slower in an unoptimised macro.
    let (mut low, mut high) = (0, intervals.len());
    while low < high {
        let middle = (low + high) / 2;
        if intervals[middle].0.last < symbol {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

/// The indices of the intervals that meet `range`.
fn overlap(intervals: &[(SymbolRange, ClassId)], range: SymbolRange) -> std::ops::Range<usize> {
    let start = seek(intervals, range.first);
    let mut end = start;
    while end < intervals.len() && intervals[end].0.first <= range.last {
        end += 1;
    }
    start..end
}

/// Collects the sets of symbols that must be told apart, to find the coarsest [`Alphabet`].
#[derive(Clone, Debug)]
pub struct AlphabetBuilder {
    unit: Unit,
    universe: Vec<SymbolRange>,
    sets: Interner<Vec<SymbolRange>>,
    /// Sets of one ASCII symbol, as bits: keywords add the same few thousands of times.
    ascii_symbols: u128,
    looks: LookSet,
}

impl AlphabetBuilder {
    /// Σ is all of Unicode.
    pub fn unicode() -> Self {
        let halves = [('\0', '\u{D7FF}'), ('\u{E000}', char::MAX)];
        Self::new(
            Unit::Char,
            halves
                .map(|(first, last)| SymbolRange::new(first, last))
                .into(),
        )
    }

    /// Σ is all bytes. Characters in a regex stand for their UTF-8.
    pub fn bytes() -> Self {
        Self::new(Unit::Byte, vec![SymbolRange::new(0, u8::MAX)])
    }

    pub(crate) fn new(unit: Unit, universe: Vec<SymbolRange>) -> Self {
        Self {
            unit,
            universe,
            sets: Interner::default(),
            ascii_symbols: 0,
            looks: LookSet::empty(),
        }
    }

    /// Gives a symbol a class of its own.
    pub fn add_symbol(&mut self, symbol: impl Into<u32>) {
        match symbol.into() {
            symbol @ 0..128 => self.ascii_symbols |= 1 << symbol,
            symbol => self.add_set(vec![SymbolRange::new(symbol, symbol)]),
        }
    }

    /// Keeps the symbols in `ranges` apart from all others.
    pub fn add_set(&mut self, ranges: Vec<SymbolRange>) {
        self.sets.insert(ranges);
    }

    /// Makes every distinction that `regex` needs, those of its anchors included.
    pub fn add_regex(&mut self, regex: &Hir) -> Result<(), BuildError> {
        for node in syntax::nodes(regex) {
            match node.kind() {
                HirKind::Literal(literal) => {
                    for symbol in syntax::literal_symbols(&literal.0, self.unit)? {
                        self.add_symbol(symbol);
                    }
                }
                HirKind::Class(class) => match syntax::class_spelling(class, self.unit)? {
                    Spelling::Symbols(ranges) => self.add_set(ranges),
                    Spelling::Utf8(sequences) => {
                        for range in sequences.iter().flatten() {
                            self.add_set(vec![SymbolRange::new(range.start, range.end)]);
                        }
                    }
                },
                _ => {}
            }
        }
        let looks = regex.properties().look_set();
        if self.unit == Unit::Byte && looks.contains_word_unicode() {
            return Err(BuildError::UnicodeWordBoundaryInBytes);
        }
        self.looks.set_union(looks);
        Ok(())
    }

    /// The coarsest partition of Σ in which every set that was added is a union of classes.
    pub fn build(mut self, budget: &mut Budget) -> Result<Alphabet, BuildError> {
        for set in syntax::sets_of_looks(self.looks) {
            self.add_set(set);
        }
        for symbol in 0..128u32 {
            if self.ascii_symbols >> symbol & 1 == 1 {
                self.add_set(vec![SymbolRange::new(symbol, symbol)]);
            }
        }
        let mut intervals = self.elementary_intervals();

        // Each set moves its part of a block to a new block. `moved_to[block]` is the latest such
        // block, which belongs to this set only if it is no older than `first_new`.
        let mut moved_to = vec![0];
        for set in self.sets.values() {
            let first_new = moved_to.len() as u32;
            for &range in set {
                let inside = overlap(&intervals, range);
                budget.spend(inside.len() + 1)?;
                for (_, block) in &mut intervals[inside] {
                    if block.0 >= first_new {
                        continue;
                    }
                    if moved_to[block.index()] < first_new {
                        moved_to[block.index()] = moved_to.len() as u32;
                        moved_to.push(0);
                    }
                    block.0 = moved_to[block.index()];
                }
            }
        }
        Ok(self.number_classes(&intervals, moved_to.len()))
    }

    /// Σ cut wherever a set starts or ends, all in block 0.
    fn elementary_intervals(&self) -> Vec<(SymbolRange, ClassId)> {
        let mut cuts = Vec::new();
        for range in self.sets.values().iter().flatten() {
            cuts.push(range.first);
            cuts.push(range.last.saturating_add(1));
        }
        order::sort(&mut cuts);
        let mut cuts = cuts.into_iter().peekable();
        let mut intervals = Vec::new();
        for &SymbolRange { mut first, last } in &self.universe {
            while let Some(cut) = cuts.next_if(|&cut| cut <= last) {
                if cut > first {
                    intervals.push((
                        SymbolRange {
                            first,
                            last: cut - 1,
                        },
                        ClassId(0),
                    ));
                    first = cut;
                }
            }
            intervals.push((SymbolRange { first, last }, ClassId(0)));
        }
        intervals
    }

    fn number_classes(&self, blocks: &[(SymbolRange, ClassId)], block_count: usize) -> Alphabet {
        let mut class_of_block = vec![None; block_count];
        let mut class_count = 0;
        let mut intervals: Vec<(SymbolRange, ClassId)> = Vec::new();
        for &(range, block) in blocks {
            let class = *class_of_block[block.index()].get_or_insert_with(|| {
                class_count += 1;
                ClassId(class_count - 1)
            });
            match intervals.last_mut() {
                Some((previous, same)) if *same == class && previous.last + 1 == range.first => {
                    previous.last = range.last;
                }
                _ => intervals.push((range, class)),
            }
        }
        let mut ranges = vec![Vec::new(); class_count as usize];
        for &(range, class) in &intervals {
            ranges[class.index()].push(range);
        }
        Alphabet {
            unit: self.unit,
            intervals,
            ranges,
        }
    }
}
