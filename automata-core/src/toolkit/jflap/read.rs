//! Reads a JFLAP file.

use std::collections::{HashMap, HashSet};

use super::expression;
use super::labels::Label;
use super::parts::{Parts, State, StateRef};
use super::xml::{self, Element};
use crate::toolkit::builder::check_symbols;
use crate::toolkit::notes::{Imported, Notes};
use crate::toolkit::{Error, Options};
use crate::{Limit, SymbolSet};

pub(in crate::toolkit) fn read(text: &str, options: &Options) -> Result<Imported, Error> {
    let xml = xml::mask_remarks(text);
    let document = xml::parse(&xml)?;
    let root = Element::root_of(&document);
    if root.name() != "structure" {
        let cause = format!(
            "this is no JFLAP file: it begins with <{}>, not <structure>",
            root.name()
        );
        return Err(root.error(&cause));
    }
    if root.attribute("type").is_some() && root.child("type")?.is_none() {
        return build(&Parts::of_version_8(inside_wrappers(root)?)?, options);
    }
    let kind = root.required_child("type")?;
    match kind.text().trim() {
        "fa" => build(&Parts::of_version_7(root)?, options),
        "re" => expression::read(root, options),
        other => Err(refuse(kind, other)),
    }
}

/// JFLAP 8 wraps an automaton in the window and the picture that showed it.
fn inside_wrappers(mut element: Element<'_>) -> Result<Element<'_>, Error> {
    loop {
        match element.attribute("type").unwrap_or_default() {
            "fsa" => return Ok(element),
            "editor_panel" | "transition_graph" => {
                let inner = element.children("structure").next();
                element = inner.ok_or_else(|| element.error("this <structure> is empty"))?;
            }
            other => return Err(refuse(element, other)),
        }
    }
}

fn refuse(element: Element<'_>, kind: &str) -> Error {
    let held = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        other => &format!("a structure of the type `{other}`"),
    };
    element.error(&format!(
        "the file holds {held}, and only a finite automaton or a regex of JFLAP 7 can be read"
    ))
}

fn build(parts: &Parts<'_>, options: &Options) -> Result<Imported, Error> {
    let mut names = Names::default();
    let mut start = None;
    for state in &parts.states {
        let name = names.add_state(state)?;
        if state.is_initial && start.replace(name).is_some() {
            return Err(state.id.element.error("this is a second initial state"));
        }
    }
    let start = start.ok_or_else(|| {
        let cause = "no state is initial; in JFLAP, right-click a state to make it so";
        parts.body.error(cause)
    })?;
    let options = Options {
        alphabet: options.alphabet.clone().or_else(|| listed_alphabet(parts)),
        ..options.clone()
    };
    let mut builder = options.builder(&start);
    for state in &parts.states {
        let name = names.of(&state.id)?;
        builder.state(&name);
        if state.is_final {
            builder.accept(&name);
        }
    }

    let mut notes = Notes::default();
    let mut seen_labels = HashSet::new();
    let budget = options.budget();
    for transition in &parts.transitions {
        let element = transition.element;
        let mut from = names.of(&transition.from)?;
        let to = names.of(&transition.to)?;
        let new_states = transition.label.chars().count().saturating_sub(1);
        budget
            .check(Limit::NfaStates, names.taken.len() + new_states)
            .map_err(Error::Nfa)?;
        let Label { symbols, doubt } = Label::read(&transition.label, parts.version);
        if let Some(doubt) = doubt.filter(|_| seen_labels.insert(&transition.label)) {
            notes.add(|| format!("line {}: {doubt}", element.line()));
        }
        if let Some(alphabet) = &options.alphabet {
            let checked = symbols
                .iter()
                .try_for_each(|set| check_symbols(set, alphabet));
            checked.map_err(|cause| element.error(&cause.to_string()))?;
        }
        let source = from.clone();
        let mut sets = symbols.into_iter();
        let last = sets.next_back();
        for set in sets {
            let between = names.fresh(&source, '.');
            builder.transition(&from, set, &between);
            from = between;
        }
        builder.edge(&from, last, &to);
    }
    Ok(notes.attach_to(builder.build()?))
}

/// The symbols that the file lists, if it lists any, and those that its transitions read.
fn listed_alphabet(parts: &Parts<'_>) -> Option<SymbolSet> {
    if parts.symbols.is_empty() {
        return None;
    }
    let labels = || parts.transitions.iter().map(|it| &it.label);
    let read = |text: &String| Label::read(text, parts.version).symbols;
    // A list that was made from the labels also has the punctuation of their ranges.
    let ranges = labels().filter(|&label| read(label).len() == 1);
    let spelling: HashSet<char> = ranges.flat_map(|label| label.chars()).collect();
    let is_own = |symbol: &&String| !symbol.parse().is_ok_and(|it| spelling.contains(&it));
    let texts = parts.symbols.iter().filter(is_own).chain(labels());
    let sets = texts.flat_map(read);
    Some(SymbolSet::new(sets.flat_map(|it| it.ranges().to_vec())))
}

/// JFLAP tells states apart by their ids, and lets them share a name. We go by names.
#[derive(Default)]
struct Names<'a> {
    by_id: HashMap<&'a str, String>,
    taken: HashSet<String>,
    /// The last number that `fresh` gave each stem, so that it does not count from 1 each time.
    counts: HashMap<String, usize>,
}

impl<'a> Names<'a> {
    fn add_state(&mut self, state: &'a State<'_>) -> Result<String, Error> {
        let StateRef { text: id, element } = &state.id;
        let mut name = match state.name.as_str() {
            "" => format!("q{id}"),
            given => given.to_owned(),
        };
        if !self.taken.insert(name.clone()) {
            name = self.fresh(&name, '_');
        }
        match self.by_id.insert(id, name.clone()) {
            Some(_) => Err(element.error(&format!("this is a second state with the id {id}"))),
            None => Ok(name),
        }
    }

    fn of(&self, id: &StateRef<'_>) -> Result<String, Error> {
        let name = self.by_id.get(id.text.as_str());
        name.cloned().ok_or_else(|| id.unknown())
    }

    /// A name such as `q0.1` that no state has yet.
    fn fresh(&mut self, stem: &str, separator: char) -> String {
        // Each symbol of a long label would otherwise copy the whole of a long name.
        let stem: String = stem.chars().take(40).chain([separator]).collect();
        let count = self.counts.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let name = format!("{stem}{count}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
