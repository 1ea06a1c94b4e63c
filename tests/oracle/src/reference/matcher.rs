//! One rule, answered by searches of `regex-automata`.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, NFA};
use regex_automata::util::captures::Captures;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Dot, Hir, HirKind, Look};

use super::nfa::ends_by_preference;
use super::prefix::{LookAhead, Prefixes};
use crate::grammar::{nodes, parse};
use crate::{Grammar, Pattern, Rule};

#[derive(Debug)]
pub(super) struct Matcher {
    pub(super) priority: usize,
    hir: Hir,
    bytes: bool,
    any_length: Search,
    /// For a lazy rule: the one match that the `regex` crate prefers.
    preferred: Option<Search>,
    except: Option<Search>,
    followed_by: Option<Search>,
    not_followed_by: Option<Search>,
    trailing: Option<Search>,
    fields: Vec<String>,
    /// The pattern made to end at the end of the haystack, and one symbol before it.
    pinned: OnceCell<[Search; 2]>,
    prefixes: OnceCell<Prefixes>,
}

impl Matcher {
    pub(super) fn new(rule: &Rule, bytes: bool) -> Self {
        let hir = rule.hir();
        let lazy = nodes(&hir)
            .iter()
            .any(|node| matches!(node.kind(), HirKind::Repetition(r) if !r.greedy));
        let option =
            |regex: &Option<String>| regex.as_ref().map(|regex| parse(regex, rule.ignore_case));
        let search = |regex| option(regex).map(|hir| Search::new(&hir, MatchKind::All));
        let default_priority = match &rule.pattern {
            Pattern::Token(text) => 2 * text.len(),
            Pattern::Regex(_) => default_priority(&hir),
        };
        Self {
            priority: rule.priority.unwrap_or(default_priority),
            any_length: Search::new(&hir, MatchKind::All),
            preferred: lazy.then(|| Search::new(&hir, MatchKind::LeftmostFirst)),
            except: search(&rule.except),
            followed_by: search(&rule.followed_by),
            not_followed_by: search(&rule.not_followed_by),
            trailing: search(&rule.trailing),
            fields: rule.fields(),
            pinned: OnceCell::new(),
            prefixes: OnceCell::new(),
            hir,
            bytes,
        }
    }

    /// The longest match from `start`: where its trailing text ends, and where the token does.
    pub(super) fn longest(&self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let with_reach = |end: usize| Some((self.reach(text, start..end)?, end));
        if let Some(preferred) = &self.preferred {
            let ends = ends_by_preference(preferred.nfa(), text, start);
            assert_eq!(
                ends.first().copied(),
                preferred.end(text, start..text.len())
            );
            // A match that meets the conditions rules out the longer ones that are less preferred.
            let mut shortest = usize::MAX;
            let is_left = |&(_, end): &(usize, usize)| {
                shortest = shortest.min(end);
                shortest == end
            };
            return ends
                .into_iter()
                .filter_map(with_reach)
                .filter(is_left)
                .max();
        }
        let longest_within = |limit| self.any_length.end(text, start..limit);
        let ends =
            std::iter::successors(longest_within(text.len()), |&end| longest_within(end - 1));
        let mut matches = ends.filter_map(with_reach);
        match self.trailing {
            Some(_) => matches.max(),
            None => matches.next(),
        }
    }

    /// If a match of the pattern meets the rule's conditions, where its trailing text ends.
    fn reach(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let takes_all = |search: &Search| search.end(text, span.clone()) == Some(span.end);
        let follows = |search: &Search| search.matches(text, span.end);
        let holds = !self.except.as_ref().is_some_and(takes_all)
            && self.followed_by.as_ref().is_none_or(follows)
            && !self.not_followed_by.as_ref().is_some_and(follows);
        match &self.trailing {
            _ if !holds => None,
            Some(trailing) => trailing.end(text, span.end..text.len()),
            None => Some(span.end),
        }
    }

    /// The named groups' text, when the pattern has to match exactly `span`.
    pub(super) fn captures(
        &self,
        grammar: &Grammar,
        text: &[u8],
        span: Range<usize>,
    ) -> Vec<Option<Vec<u8>>> {
        if self.fields.is_empty() {
            return Vec::new();
        }
        let [at_end, before_last] = self.pinned.get_or_init(|| {
            let symbol = Hir::dot(if self.bytes {
                Dot::AnyByte
            } else {
                Dot::AnyChar
            });
            [Hir::empty(), symbol].map(|rest| {
                let hir = Hir::concat(vec![self.hir.clone(), rest, Hir::look(Look::End)]);
                Search::new(&hir, MatchKind::LeftmostFirst)
            })
        });
        // The next symbol stays in the haystack, for a `$` or `\b` to see.
        let (search, end) = match &text[span.end..] {
            [] => (at_end, span.end),
            rest => (before_last, span.end + grammar.symbol_len(rest)),
        };
        let mut groups = search.vm.create_captures();
        search.run(Input::new(&text[..end]).span(span.start..end), &mut groups);
        assert!(groups.is_match());
        let group = |name: &String| {
            groups
                .get_group_by_name(name)
                .map(|span| text[span].to_vec())
        };
        self.fields.iter().map(group).collect()
    }

    pub(super) fn prefixes(&self) -> &Prefixes {
        self.prefixes.get_or_init(|| {
            let mut patterns = vec![&self.hir];
            patterns.extend(self.except.iter().map(|it| &it.hir));
            let stops = self.preferred.as_ref().map(|_| {
                let mut stops = Vec::new();
                for (search, must_match) in [
                    (&self.followed_by, true),
                    (&self.not_followed_by, false),
                    (&self.trailing, true),
                ] {
                    let Some(search) = search else { continue };
                    patterns.push(&search.hir);
                    let nfa = search.nfa().clone();
                    stops.push(LookAhead { nfa, must_match });
                }
                stops
            });
            Prefixes::new(
                self.any_length.nfa().clone(),
                stops,
                self.except.as_ref().map(|it| it.nfa().clone()),
                super::symbols::representatives(&patterns, self.bytes),
            )
        })
    }
}

fn default_priority(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(default_priority);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => repetition.min as usize * parts.sum::<usize>(),
        HirKind::Capture(_) | HirKind::Concat(_) => parts.sum(),
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
    }
}

/// An anchored search. With `MatchKind::All` it finds the longest match.
#[derive(Debug)]
struct Search {
    hir: Hir,
    vm: PikeVM,
    cache: RefCell<Cache>,
}

impl Search {
    fn new(hir: &Hir, kind: MatchKind) -> Self {
        let nfa = NFA::compiler()
            .configure(thompson::Config::new().utf8(false))
            .build_from_hir(hir);
        let config = PikeVM::config().match_kind(kind);
        let vm = PikeVM::builder()
            .configure(config)
            .build_from_nfa(nfa.expect("the NFA builds"));
        let vm = vm.expect("the search builds");
        Self {
            hir: hir.clone(),
            cache: RefCell::new(vm.create_cache()),
            vm,
        }
    }

    fn nfa(&self) -> &NFA {
        self.vm.get_nfa()
    }

    fn run(&self, input: Input<'_>, groups: &mut Captures) {
        self.vm.search(
            &mut self.cache.borrow_mut(),
            &input.anchored(Anchored::Yes),
            groups,
        );
    }

    /// Where a match within `span` ends. Anchors see the whole text.
    fn end(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let input = Input::new(text).span(span).anchored(Anchored::Yes);
        self.vm
            .find(&mut self.cache.borrow_mut(), input)
            .map(|found| found.end())
    }

    fn matches(&self, text: &[u8], start: usize) -> bool {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        self.vm.is_match(&mut self.cache.borrow_mut(), input)
    }
}
