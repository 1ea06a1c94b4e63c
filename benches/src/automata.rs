//! Determinizing and minimizing, beside `regex-automata` with its minimization on.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use automata_core::{
    Alphabet, AlphabetBuilder, Budget, Dfa, Label, NfaBuilder, hopcroft, subset, thompson,
};
use bench_specs::{Kind, Workload};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self as peer_nfa, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;

use crate::memory;
use crate::options::Options;
use crate::table::Table;

/// A construction is repeated only for this long. The peer's time is quadratic, and would be hours
/// at k = 18, so once a run takes this long it is spared the larger DFAs.
const PATIENCE: Duration = Duration::from_secs(2);

type PeerDfa = dense::DFA<Vec<u32>>;

/// Prints the time from parsed patterns to the minimal DFA.
pub fn compare(options: &Options) -> Result<()> {
    let header = [
        "patterns",
        "states",
        "lexgen, ms",
        "ns / n log₂ n",
        "peak MB",
        "regex-automata, ms",
        "ratio",
    ];
    let mut table = Table::new("automata: from patterns to the minimal DFA", &header);
    let mut most_for_peer = usize::MAX;
    let blow_ups = (12..=18).map(|k| (format!("k{k}"), vec![format!("[01]*1[01]{{{}}}", k - 1)]));
    let workloads = ["json", "c", "rust"].map(|name| (name.to_owned(), patterns_of(name)));
    for (name, patterns) in blow_ups
        .chain(workloads)
        .filter(|(name, _)| options.wants_input(name))
    {
        let rules: Vec<Hir> = patterns
            .iter()
            .map(|it| Ok(regex_syntax::parse(it)?))
            .collect::<Result<_>>()?;
        let ((alphabet, dfa), ours) = best_time(options.rounds, || build(&rules))?;
        let (_, peak) = memory::peak_of(|| build(&rules));
        let states = dfa.state_count() - 1;
        let mut cells = vec![
            states.to_string(),
            format!("{:.2}", ours * 1e3),
            format!(
                "{:.0}",
                ours * 1e9 / (states as f64 * (states as f64).log2())
            ),
            format!("{:.1}", peak as f64 / 1e6),
        ];
        if options.wants_contestant("regex-automata") && states <= most_for_peer {
            let (peer, theirs) = best_time(options.rounds, || build_peer(&rules))?;
            if theirs > PATIENCE.as_secs_f64() && patterns.len() == 1 {
                most_for_peer = states;
            }
            check_agreement(&alphabet, &dfa, &peer, rules.len())?;
            cells.extend([
                format!("{:.2}", theirs * 1e3),
                format!("{:.1}", theirs / ours),
            ]);
        }
        cells.resize(header.len() - 1, "not run".to_owned());
        table.row(&name, cells);
    }
    table.print();
    Ok(())
}

fn patterns_of(workload: &str) -> Vec<String> {
    let rules = Workload::named(workload).rules.into_iter();
    rules
        .map(|rule| {
            if matches!(rule.kind, Kind::Literal) {
                regex_syntax::escape(rule.pattern)
            } else {
                rule.pattern.to_owned()
            }
        })
        .collect()
}

fn best_time<T>(rounds: u32, construct: impl Fn() -> Result<T>) -> Result<(T, f64)> {
    let first = Instant::now();
    let mut best = f64::INFINITY;
    let mut round = 0;
    loop {
        let start = Instant::now();
        let result = construct()?;
        best = best.min(start.elapsed().as_secs_f64());
        round += 1;
        if round == rounds || first.elapsed() > PATIENCE {
            return Ok((result, best));
        }
    }
}

/// The earlier rule has the greater label, so it wins a tie.
fn build(rules: &[Hir]) -> Result<(Alphabet, Dfa)> {
    let budget = &mut Budget::default();
    let mut alphabet = AlphabetBuilder::unicode();
    rules.iter().try_for_each(|rule| alphabet.add_regex(rule))?;
    let alphabet = alphabet.build(budget)?;
    let mut nfa = NfaBuilder::new(alphabet.class_count());
    let start = nfa.add_state();
    for (index, rule) in rules.iter().enumerate() {
        let fragment = thompson::add(&mut nfa, rule, &alphabet, budget)?;
        nfa.add_epsilon(start, fragment.start);
        nfa.set_label(fragment.end, Label((rules.len() - index) as u32));
    }
    let dfa = subset::determinize(&nfa.build(vec![start]), budget)?;
    Ok((alphabet, hopcroft::minimize(&dfa)))
}

/// With all that lexgen does not do turned off: captures, unanchored starts and acceleration.
fn build_peer(rules: &[Hir]) -> Result<PeerDfa> {
    let nfa = peer_nfa::Compiler::new()
        .configure(peer_nfa::Config::new().which_captures(WhichCaptures::None))
        .build_many_from_hir(rules)?;
    let config = dense::Config::new()
        .minimize(true)
        .accelerate(false)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All);
    Ok(dense::Builder::new()
        .configure(config)
        .build_from_nfa(&nfa)?)
}

/// Walks both DFAs side by side, on one symbol of each class. They must name the same winners.
fn check_agreement(
    alphabet: &Alphabet,
    dfa: &Dfa,
    peer: &PeerDfa,
    rule_count: usize,
) -> Result<()> {
    let peer_start = peer.start_state(&start::Config::new().anchored(Anchored::Yes))?;
    let mut pending = vec![(dfa.start(), peer_start)];
    let mut seen = std::collections::HashSet::new();
    while let Some((ours, theirs)) = pending.pop() {
        if !seen.insert((ours, theirs)) {
            continue;
        }
        let end = peer.next_eoi_state(theirs);
        let count = if peer.is_match_state(end) {
            peer.match_len(end)
        } else {
            0
        };
        let labels = (0..count).map(|index| rule_count - peer.match_pattern(end, index).as_usize());
        ensure!(
            labels.max().unwrap_or(0) == dfa.label(ours).0 as usize,
            "the two DFAs differ"
        );
        for class in alphabet.classes() {
            let symbol = String::from_iter(char::from_u32(alphabet.sample(class)));
            let next = symbol
                .bytes()
                .fold(theirs, |state, byte| peer.next_state(state, byte));
            pending.push((dfa.next(ours, class), next));
        }
    }
    Ok(())
}
