//! How much text could still have begun a rule's match, which is what an error covers.
//!
//! No search of `regex-automata` answers that, so this walks its NFA: a prefix counts if some
//! continuation, found by trying one symbol of each sort, leads to a match. The look-ahead of that
//! match is not asked. In a lazy rule, that of each earlier, more preferred match must fail.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use regex_automata::nfa::thompson::NFA;
use regex_automata::util::primitives::StateID;

use super::nfa::{Gap, is_match};
use super::symbols::for_anchors;
use crate::Grammar;

#[derive(Debug)]
pub(super) struct Prefixes {
    pattern: NFA,
    /// For a lazy rule: the look-aheads that a match must meet to end the less preferred paths.
    stops: Option<Vec<LookAhead>>,
    except: Option<NFA>,
    symbols: Vec<Vec<u8>>,
    can_match: RefCell<BTreeMap<Progress, bool>>,
}

#[derive(Debug)]
pub(super) struct LookAhead {
    pub(super) nfa: NFA,
    pub(super) must_match: bool,
}

/// What is left after some text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    /// The most preferred first.
    entries: Vec<Entry>,
    except: Vec<StateID>,
    /// The last symbol, where an anchor may ask for it. It is empty at the start of the text.
    last: &'static [u8],
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    /// A live state of the pattern.
    Path(StateID),
    /// A match. It counts once no `Stop` is ahead of it.
    Match,
    /// The live states of each look-ahead of a match, or `None` for one that is met.
    Stop(Vec<Option<Vec<StateID>>>),
}

impl Prefixes {
    pub(super) fn new(
        pattern: NFA,
        stops: Option<Vec<LookAhead>>,
        except: Option<NFA>,
        symbols: Vec<Vec<u8>>,
    ) -> Self {
        Self {
            pattern,
            stops,
            except,
            symbols,
            can_match: RefCell::default(),
        }
    }

    /// The end of the longest text from `start` that a match can begin with.
    pub(super) fn longest(&self, grammar: &Grammar, text: &[u8], start: usize) -> usize {
        let starts_symbol = |&at: &usize| grammar.bytes || text[at] & 0xc0 != 0x80;
        let last_start = (0..start).rev().find(starts_symbol).unwrap_or(0);
        let mut progress = Progress {
            entries: vec![Entry::Path(self.pattern.start_anchored())],
            except: self.except.iter().map(NFA::start_anchored).collect(),
            last: for_anchors(&text[last_start..start]),
        };
        let mut end = start;
        while end < text.len() {
            let symbol = &text[end..end + grammar.symbol_len(&text[end..])];
            progress = self.step(&progress, symbol);
            // A match that has ended does not begin with all of this text.
            progress.entries.retain(|entry| *entry != Entry::Match);
            if !self.can_match(&progress) {
                break;
            }
            end += symbol.len();
        }
        end
    }

    fn can_match(&self, from: &Progress) -> bool {
        let mut known = self.can_match.borrow_mut();
        from.is_alive()
            && *known
                .entry(from.clone())
                .or_insert_with(|| self.search(from))
    }

    fn search(&self, from: &Progress) -> bool {
        // With nothing to veto a match, every live state of a Thompson NFA leads to one.
        if self.stops.is_none() && self.except.is_none() && !self.has_anchors() {
            return true;
        }
        let mut seen = BTreeSet::new();
        let mut queue = VecDeque::from([from.clone()]);
        while let Some(progress) = queue.pop_front() {
            let end_of_text: &[u8] = &[];
            for symbol in [end_of_text]
                .into_iter()
                .chain(self.symbols.iter().map(Vec::as_slice))
            {
                let next = self.step(&progress, symbol);
                if next.has_match() {
                    return true;
                }
                if next.is_alive() && seen.insert(next.clone()) {
                    queue.push_back(next);
                }
            }
        }
        false
    }

    fn look_aheads(&self) -> &[LookAhead] {
        self.stops.as_deref().unwrap_or_default()
    }

    fn has_anchors(&self) -> bool {
        [&self.pattern]
            .into_iter()
            .chain(&self.except)
            .chain(self.look_aheads().iter().map(|it| &it.nfa))
            .any(|nfa| !nfa.look_set_any().is_empty())
    }

    /// The progress after one more symbol, or after the end of the text if that is empty.
    fn step(&self, progress: &Progress, symbol: &[u8]) -> Progress {
        let gap = Gap {
            last: progress.last,
            next: symbol,
        };
        let (except, is_excepted) = (self.except.as_ref())
            .map(|nfa| gap.step(nfa, &progress.except))
            .unwrap_or_default();
        let mut entries = Vec::new();
        for entry in self.closure(&progress.entries, gap, is_excepted) {
            let next = match entry {
                Entry::Path(id) => {
                    let targets = gap.read(&self.pattern, &[id]);
                    Vec::from_iter(targets.into_iter().map(Entry::Path))
                }
                Entry::Match => vec![Entry::Match],
                Entry::Stop(states) => match self.look_further(&states, gap) {
                    Some(states) if states.iter().all(Option::is_none) => break,
                    Some(states) => vec![Entry::Stop(states)],
                    None => Vec::new(),
                },
            };
            for entry in next {
                if !entries.contains(&entry) {
                    entries.push(entry);
                }
            }
        }
        let last = if self.has_anchors() {
            for_anchors(symbol)
        } else {
            &[]
        };
        Progress {
            entries,
            except,
            last,
        }
    }

    /// Each path is replaced by those that it reaches without reading, and by the match that it makes.
    fn closure(&self, entries: &[Entry], gap: Gap<'_>, is_excepted: bool) -> Vec<Entry> {
        let mut closure = Vec::new();
        for entry in entries {
            let &Entry::Path(seed) = entry else {
                closure.push(entry.clone());
                continue;
            };
            for id in gap.closure(&self.pattern, &[seed]) {
                closure.push(Entry::Path(id));
                if is_match(&self.pattern, id) && !is_excepted {
                    closure.push(Entry::Match);
                    let start = |it: &LookAhead| Some(vec![it.nfa.start_anchored()]);
                    let stop = |all: &Vec<LookAhead>| Entry::Stop(all.iter().map(start).collect());
                    closure.extend(self.stops.as_ref().map(stop));
                }
            }
        }
        closure
    }

    /// The states of a `Stop` after one more symbol. `None` means that a look-ahead is not met.
    fn look_further(
        &self,
        states: &[Option<Vec<StateID>>],
        gap: Gap<'_>,
    ) -> Option<Vec<Option<Vec<StateID>>>> {
        let step = |(look_ahead, states): (&LookAhead, &Option<Vec<StateID>>)| {
            let Some(states) = states else {
                return Some(None);
            };
            let (next, matches) = gap.step(&look_ahead.nfa, states);
            if matches || next.is_empty() {
                (matches == look_ahead.must_match).then_some(None)
            } else {
                Some(Some(next))
            }
        };
        self.look_aheads().iter().zip(states).map(step).collect()
    }
}

impl Progress {
    fn is_alive(&self) -> bool {
        self.entries.iter().any(|it| !matches!(it, Entry::Stop(_)))
    }

    fn has_match(&self) -> bool {
        let mut others = self.entries.iter();
        others.find(|it| !matches!(it, Entry::Path(_))) == Some(&Entry::Match)
    }
}
