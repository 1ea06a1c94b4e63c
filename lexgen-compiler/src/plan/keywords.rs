//! Takes keywords out of the automaton.
//!
//! A keyword's state is one that only a few strings reach, and that goes on as some looping state,
//! its host, does. Giving it the host's label lets minimization fold the whole trie of keywords into
//! the host. That is safe whichever states are chosen: every string that reached the state goes into
//! the hash table, where the scanner looks up each match of the host.
//!
//! A host need not be a token. Beside `open` and `[a-z]+:`, the loop over letters has no match. It gets
//! a label that means "a keyword, or else give up", which is safe in any state that has no match.
//!
//! The `end` of `end +if` is a *prefix*: a word that goes on where its host does not. If there are
//! many, nearly every name would start down their trie. So they go into the table too, with an
//! outcome that makes the scanner give up, and lose the transitions that their host lacks.

use automata_core::hashed::Interner;
use automata_core::{ClassId, CollectVec, Dfa, Label, PushAll, StateId, order};

use super::hash::{KeywordSet, KeywordTables, MAX_LEN, Spelling};
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// A state that more strings than this reach stays in the automaton.
const MAX_SPELLINGS: usize = 256;
/// So does one that more symbols than this lead to from one state, which is a class and no word.
const MAX_SYMBOLS: usize = 24;

/// Fewer prefixes than this cost less in the automaton than giving up on them does.
const MANY_PREFIXES: usize = 16;
/// A shorter one, like the `r` of `r"..."`, is too likely to be given up on.
const MIN_PREFIX_LEN: usize = 3;

/// The long s and the Kelvin sign, which Unicode folds with `s` and `k`. They would keep every
/// caseless keyword in the automaton, so the scanner leaves them to the exact engine.
const RARE_FOLDS: [char; 2] = ['\u{17f}', '\u{212a}'];

/// The keywords of one mode.
pub struct Keywords {
    pub tables: KeywordTables,
    /// Each spelling in the tables, with its outcome. A keyword that ignores case can have several.
    pub(super) spellings: Vec<(Spelling, u32)>,
    /// The labels whose matches may be keywords.
    pub hosts: Vec<Label>,
    /// The outcome that means "give up", if a look-up can give it: for a prefix, or for a word that is no token.
    pub prefix: Option<u32>,
    /// The states of the mode's own automaton on the way to a keyword, each after its predecessors.
    pub(super) trie: Vec<StateId>,
}

impl Keywords {
    /// The outcome of each keyword. Spellings that differ only in case, like `ask` and `aſk`, are one.
    #[inline] // Only the command calls this, so the macro's build need not compile it.
    pub(super) fn outcomes(&self) -> Vec<u32> {
        let mut words = Interner::default();
        for (spelling, outcome) in &self.spellings {
            let bytes = spelling.bytes().map_vec(|(byte, _)| byte);
            let mut folded = Vec::new();
            for chunk in bytes.utf8_chunks() {
                // Lowering first brings the Kelvin sign to `k`, and raising brings the long s to `S`.
                folded.push_all(chunk.valid().to_lowercase().to_uppercase().bytes());
                folded.extend_from_slice(chunk.invalid());
            }
            words.insert((folded, *outcome));
        }
        words.values().map_vec(|word| word.1)
    }

    /// Whether both give the same outcome for every word.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.prefix == other.prefix && self.tables == other.tables
    }
}

/// Relabels the keywords' states in `dfa`, if it has any. `give_up` is a state of `dfa`.
pub(super) fn extract(
    outcome_dfa: &OutcomeDfa<'_>,
    dfa: &mut Dfa,
    give_up: StateId,
) -> Option<Keywords> {
    let rare = rare_classes(outcome_dfa);
    let mut common = dfa.clone();
    for state in dfa.states().skip(1) {
        for &class in &rare {
            common.set_next(state, class, StateId::DEAD);
        }
    }
    let graph = Graph::of(&common);
    let trie = graph.before_any_cycle(common.starts());
    let spellings = spell(outcome_dfa, &common, &trie);

    let mut words = Vec::new();
    for &state in &trie {
        if let Some(spellings) = &spellings[state.index()]
            && let Some(host) = host_of(outcome_dfa, &common, &graph, state)
        {
            let is_prefix = exits(&common, state, host).next().is_some()
                && spellings.iter().all(|it| it.len() >= MIN_PREFIX_LEN);
            words.push((state, host, spellings, is_prefix));
        }
    }
    let prefix = (words.iter().filter_vec(|word| word.3).len() >= MANY_PREFIXES)
        .then_some(outcome_dfa.unsure_outcome());
    let words = words.filter_vec(|&(state, host, _, is_prefix)| {
        common.label(state) != common.label(host) || is_prefix && prefix.is_some()
    });

    let is_caseless = words
        .iter()
        .any(|word| word.2.iter().any(Spelling::is_caseless));
    let mut set = KeywordSet::new(is_caseless);
    let mut relabelled = Vec::new();
    let mut hashed = Vec::new();
    let mut hosts_without_match = Vec::new();
    for (state, host, spellings, is_prefix) in words {
        let label = common.label(state);
        let host_label = match common.label(host) {
            Label::REJECT => outcome_dfa.keyword_or_give_up(),
            label => label,
        };
        let known = relabelled.len();
        let is_certain =
            |spelling| means_the_same_everywhere(outcome_dfa, &common, spelling, label);
        // Spellings that were added before one failed do no harm: they tell the truth.
        if let Some(prefix) = prefix.filter(|_| is_prefix) {
            if set.add(spellings, prefix) {
                relabelled.push((state, host_label));
                for exit in exits(&common, state, host) {
                    dfa.set_next(state, exit, StateId::DEAD);
                }
            }
        } else if let Accept::Outcome(outcome) = outcome_dfa.accept(label)
            && spellings.iter().all(is_certain)
            && set.add(spellings, outcome)
        {
            relabelled.push((state, host_label));
            hashed.push_all(spellings.iter().map(|it| (it.clone(), outcome)));
        }
        if relabelled.len() > known && !common.label(host).accepts() {
            hosts_without_match.push(host);
        }
    }
    let tables = set.build()?;

    let mut hosts = Vec::new();
    let mut leads_to_keyword = vec![false; dfa.state_count()];
    for &(state, host) in &relabelled {
        dfa.set_label(state, host);
        leads_to_keyword[state.index()] = true;
        if !hosts.contains(&host) {
            hosts.push(host);
        }
    }
    // The states on the way to such a host must have its label too, or they would not fold into it.
    for &state in &trie {
        let goes_to_host = |next: &StateId| hosts_without_match.contains(next);
        let is_word = !common.label(state).accepts() && !common.starts().contains(&state);
        if is_word && graph.successors(state).iter().any(goes_to_host) {
            dfa.set_label(state, outcome_dfa.keyword_or_give_up());
        }
    }
    for &host in &hosts_without_match {
        dfa.set_label(host, outcome_dfa.keyword_or_give_up());
    }
    let mut in_loop = graph.reachable(common.starts());
    for state in &trie {
        in_loop[state.index()] = false;
    }
    for state in dfa.states().skip(1) {
        for &class in &rare {
            let target = dfa.next(state, class);
            if hosts.contains(&dfa.label(state))
                || target != StateId::DEAD && !in_loop[target.index()]
            {
                dfa.set_next(state, class, give_up);
            }
        }
    }
    for &state in trie.iter().rev() {
        leads_to_keyword[state.index()] |= graph
            .successors(state)
            .iter()
            .any(|next| leads_to_keyword[next.index()]);
    }
    let trie = trie.filter_vec(|state| leads_to_keyword[state.index()]);
    Some(Keywords {
        tables,
        spellings: hashed,
        hosts,
        prefix: prefix
            .or((!hosts_without_match.is_empty()).then_some(outcome_dfa.unsure_outcome())),
        trie,
    })
}

/// The classes that hold nothing but [`RARE_FOLDS`].
fn rare_classes(outcome_dfa: &OutcomeDfa<'_>) -> Vec<ClassId> {
    let classes = RARE_FOLDS
        .iter()
        .filter_map_vec(|&rare| outcome_dfa.alphabet.class_of(rare));
    let is_rare = |symbol: u32| RARE_FOLDS.iter().any(|&rare| u32::from(rare) == symbol);
    let only_rare = |class| {
        outcome_dfa
            .alphabet
            .ranges(class)
            .iter()
            .all(|range| range.first == range.last && is_rare(range.first))
    };
    classes.filter_vec(|&class| only_rare(class))
}

/// The classes on which `state` goes on and its `host` does not.
fn exits(dfa: &Dfa, state: StateId, host: StateId) -> impl Iterator<Item = ClassId> {
    let is_exit = move |&class: &ClassId| {
        dfa.next(host, class) == StateId::DEAD && dfa.next(state, class) != StateId::DEAD
    };
    (0..dfa.class_count() as u32).map(ClassId).filter(is_exit)
}

/// A looping successor that goes on only where `state` does. One that is a token goes first.
fn host_of(
    outcome_dfa: &OutcomeDfa<'_>,
    dfa: &Dfa,
    graph: &Graph,
    state: StateId,
) -> Option<StateId> {
    let label = dfa.label(state);
    if !matches!(outcome_dfa.accept(label), Accept::Outcome(_)) {
        return None;
    }
    let is_host = |&&host: &&StateId| {
        graph.successors(host).contains(&host)
            && (dfa.cells(host).iter().zip(&*dfa.cells(state)))
                .all(|(theirs, ours)| theirs.0 == 0 || ours.0 != 0)
    };
    let hosts = graph.successors(state).iter().filter_vec(is_host);
    let accept = |host: StateId| outcome_dfa.accept(dfa.label(host));
    let token = hosts
        .iter()
        .find(|&&&host| matches!(accept(host), Accept::Outcome(_)));
    // The inside of a string is no host for its opening quote.
    let is_word =
        |host: StateId| dfa.next(host, outcome_dfa.narrow[usize::from(b' ')]) == StateId::DEAD;
    let other = || {
        hosts
            .iter()
            .find(|&&&host| matches!(accept(host), Accept::Nothing) && is_word(host))
    };
    token.or_else(other).map(|&&host| host)
}

/// By state, all the strings that reach it, if they are few and short.
fn spell(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa, trie: &[StateId]) -> Vec<Option<Vec<Spelling>>> {
    let mut spellings = vec![None; dfa.state_count()];
    for state in trie {
        spellings[state.index()] = Some(Vec::new());
    }
    for start in dfa.starts() {
        if let Some(empty) = &mut spellings[start.index()] {
            *empty = vec![Spelling::default()];
        }
    }
    for &state in trie {
        let prefixes = spellings[state.index()].clone();
        let mut edges = Vec::new();
        for (class, &target) in dfa.cells(state).iter().enumerate() {
            if spellings[target.0 as usize].is_some() && target.0 != 0 {
                edges.push((target, ClassId(class as u32)));
            }
        }
        for (target, classes) in order::group(edges) {
            let known = spellings[target.index()].take();
            spellings[target.index()] = (|| {
                let (mut known, prefixes) = (known?, prefixes.as_ref()?);
                for symbol in symbols(outcome_dfa, &classes)? {
                    for spelling in prefixes.iter().map(|prefix| prefix.then(&symbol)) {
                        // With anchors there are several starts, and a string may come from each.
                        if !known.contains(&spelling) {
                            known.push(spelling);
                        }
                    }
                    if known.len() > MAX_SPELLINGS {
                        return None;
                    }
                }
                let small = known.iter().all(|spelling| spelling.len() <= MAX_LEN);
                small.then_some(known)
            })();
        }
    }
    spellings
}

/// The symbols in `classes`, with the two cases of a letter as one, if they are few.
fn symbols(outcome_dfa: &OutcomeDfa<'_>, classes: &[ClassId]) -> Option<Vec<Spelling>> {
    let mut all = Vec::new();
    for &class in classes {
        for range in outcome_dfa.alphabet.ranges(class) {
            if all.len() + (range.last - range.first) as usize >= MAX_SYMBOLS {
                return None;
            }
            all.push_all(range.first..range.last + 1);
        }
    }
    let mut symbols = Vec::new();
    for &symbol in &all {
        match u8::try_from(symbol) {
            Ok(b'A'..=b'Z') if all.contains(&(symbol | 0x20)) => {}
            Ok(letter @ b'a'..=b'z') if all.contains(&(symbol ^ 0x20)) => {
                symbols.push(Spelling::either_case(letter))
            }
            Ok(byte) if usize::from(byte) < outcome_dfa.narrow.len() => {
                symbols.push(Spelling::exact(&[byte]))
            }
            _ => symbols.push(Spelling::exact(
                char::from_u32(symbol)?.encode_utf8(&mut [0; 4]).as_bytes(),
            )),
        }
    }
    Some(symbols)
}

/// Whether `spelling` has this label after every context, since the table knows of none.
fn means_the_same_everywhere(
    outcome_dfa: &OutcomeDfa<'_>,
    dfa: &Dfa,
    spelling: &Spelling,
    label: Label,
) -> bool {
    let mut states = dfa.starts().to_vec();
    states.dedup();
    if states.len() == 1 {
        return true;
    }
    for (byte, ignored) in spelling.bytes() {
        let class = |byte: u8| outcome_dfa.narrow.get(usize::from(byte)).copied();
        let (Some(lower), Some(upper)) = (class(byte), class(byte ^ ignored)) else {
            return false;
        };
        states = states
            .iter()
            .flat_map_vec(|&state| [dfa.next(state, lower), dfa.next(state, upper)]);
        order::sort(&mut states);
        states.dedup();
    }
    states.iter().all(|&state| dfa.label(state) == label)
}
