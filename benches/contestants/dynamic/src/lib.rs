//! The lexers that get their rules at run time: `lexgen-dynamic`, and regex-automata's dense DFA.

use std::hint::black_box;
use std::ops::Range;

use bench_harness::{Digest, ERROR, Job, Measure, Record, collecting, folding};
use bench_specs::{Kind, Workload};
use lexgen_dynamic::{Error, Lexer, Priority, Rule, RuleId, Rules, Tokens};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};

/// A lexer that is built from a workload's rules when the benchmark runs.
pub trait Contestant: Clone + 'static {
    const NAME: &'static str;

    fn build(workload: &Workload) -> Self;

    /// Folds the tokens of `text` into `digest`, one at a time.
    fn iterate(&self, text: &str, digest: Digest) -> Digest;

    fn collect_job(self, text: &'static str) -> Box<dyn Job>;

    /// # Panics
    ///
    /// If the measure is not `Iterate`, `Short` or `Collect`.
    fn job(&self, measure: Measure, text: &'static str) -> Box<dyn Job> {
        let lexer = self.clone();
        match measure {
            Measure::Iterate => folding(move || lexer.iterate(text, Digest::default())),
            Measure::Short => {
                let lines: Vec<_> = text.lines().collect();
                let line = move |digest, line: &&str| lexer.iterate(line, digest);
                folding(move || lines.iter().fold(Digest::default(), &line))
            }
            Measure::Collect => lexer.collect_job(text),
            _ => panic!("{} has no way to do {measure:?}", Self::NAME),
        }
    }

    /// A job that goes from the patterns as text to a lexer.
    fn build_job(workload: &Workload) -> Box<dyn Job> {
        let workload = workload.clone();
        folding(move || {
            black_box(Self::build(&workload));
            Digest::default()
        })
    }
}

#[derive(Clone)]
pub struct Dynamic(Lexer);

#[inline(always)]
fn fold(
    digest: Digest,
    items: impl Iterator<Item = (Result<RuleId, Error>, Range<usize>)>,
) -> Digest {
    let mut digest = digest;
    for (item, span) in items {
        digest = digest.token(item.map_or(ERROR, |id| id.index() as u8), span);
    }
    digest
}

impl Contestant for Dynamic {
    const NAME: &'static str = "lexgen-dynamic";

    fn build(workload: &Workload) -> Self {
        let rules = workload.rules.iter().map(|rule| match rule.kind {
            Kind::Literal => Rule::token(rule.name, rule.pattern),
            Kind::Caseless => Rule::token(rule.name, rule.pattern).ignore_case(),
            Kind::Regex => Rule::regex(rule.name, rule.pattern),
            Kind::Skip => Rule::skip(rule.pattern),
        });
        let lexer = Rules::from_iter(rules).priority(Priority::Order).build();
        Self(lexer.expect("the workload's rules are sound"))
    }

    fn iterate(&self, text: &str, digest: Digest) -> Digest {
        fold(digest, self.0.lex(text))
    }

    fn collect_job(self, text: &'static str) -> Box<dyn Job> {
        collecting(
            Tokens::new(),
            move |tokens| self.0.tokenize_into(text, tokens),
            |tokens| fold(Digest::default(), tokens.iter()),
        )
    }
}

/// One DFA for all the patterns, searched once for each token. It is not minimized, which is its
/// default and by far the quicker to build.
#[derive(Clone)]
pub struct RegexAutomata {
    dfa: dense::DFA<Vec<u32>>,
    /// By pattern; `None` for a skip.
    kinds: Vec<Option<u8>>,
}

impl RegexAutomata {
    #[inline(always)]
    fn each_token(&self, text: &str, mut found: impl FnMut(u8, Range<usize>)) {
        let (mut input, mut start) = (Input::new(text).anchored(Anchored::Yes), 0);
        while start < text.len() {
            input.set_start(start);
            let (kind, end) = match self
                .dfa
                .try_search_fwd(&input)
                .expect("it has no quit bytes")
            {
                Some(longest) => (self.kinds[longest.pattern().as_usize()], longest.offset()),
                None => (Some(ERROR), self.end_of_error(text, start)),
            };
            if let Some(kind) = kind {
                found(kind, start..end);
            }
            start = end;
        }
    }

    /// As in the other lexers, an error has all that could still have begun a token.
    #[cold]
    fn end_of_error(&self, text: &str, start: usize) -> usize {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = self
            .dfa
            .start_state_forward(&input)
            .expect("it has anchored starts");
        let is_alive = |&byte: &u8| {
            state = self.dfa.next_state(state, byte);
            !self.dfa.is_dead_state(state)
        };
        let alive = text[start..].bytes().take_while(is_alive).count();
        let mut ends = (start + 1..=text.len()).filter(|&at| text.is_char_boundary(at));
        let first = ends.next().unwrap_or(text.len());
        ends.take_while(|&at| at <= start + alive)
            .last()
            .unwrap_or(first)
    }
}

impl Contestant for RegexAutomata {
    const NAME: &'static str = "regex-automata";

    fn build(workload: &Workload) -> Self {
        let patterns = Vec::from_iter(workload.rules.iter().map(|rule| match rule.kind {
            Kind::Literal => regex_syntax::escape(rule.pattern),
            Kind::Caseless => format!("(?i){}", regex_syntax::escape(rule.pattern)),
            Kind::Regex | Kind::Skip => rule.pattern.to_owned(),
        }));
        // `All` finds the longest match, and lists the earliest pattern first.
        let config = dense::Config::new().match_kind(MatchKind::All);
        let dfa = dense::Builder::new()
            .configure(config.start_kind(StartKind::Anchored))
            .thompson(thompson::Config::new().which_captures(WhichCaptures::None))
            .build_many(&patterns);
        let mut numbers = 0..;
        let kind = |rule: &bench_specs::Rule| (rule.kind != Kind::Skip).then(|| numbers.next())?;
        Self {
            dfa: dfa.expect("the workload's rules are sound"),
            kinds: workload.rules.iter().map(kind).collect(),
        }
    }

    fn iterate(&self, text: &str, mut digest: Digest) -> Digest {
        self.each_token(text, |kind, span| digest = digest.token(kind, span));
        digest
    }

    fn collect_job(self, text: &'static str) -> Box<dyn Job> {
        let fill = move |records: &mut Vec<Record>| {
            records.clear();
            self.each_token(text, |kind, span| {
                let (start, end) = (span.start as u32, span.end as u32);
                records.push(Record { start, end, kind });
            });
        };
        collecting(Vec::new(), fill, |records| {
            Record::fold(Digest::default(), records)
        })
    }
}
