//! Reads a JFLAP file.

use std::collections::{HashMap, HashSet};

use super::xml::{self, Element};
use crate::toolkit::builder::check_symbols;
use crate::toolkit::names::printable;
use crate::toolkit::{Automaton, Error, Options};
use crate::{Limit, SymbolSet};

/// An automaton from another program's file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The automaton, as that program would run it.
    pub automaton: Automaton,
    /// The labels that probably do not mean what their author meant, such as `0,1`.
    pub notes: Vec<String>,
}

pub(in crate::toolkit) fn read(text: &str, options: &Options) -> Result<Imported, Error> {
    let root = xml::parse(text)?;
    check_type(&root)?;
    // Early versions of JFLAP put the states directly in the root.
    let body = root.child("automaton")?.unwrap_or(&root);
    let named = |name| body.children.iter().filter(move |it| it.name == name);
    if let Some(block) = named("block").next() {
        return Err(block.error("a finite automaton cannot have a building block"));
    }
    let mut names = Names::default();
    let (mut start, mut states) = (None, Vec::new());
    for state in named("state") {
        let name = names.add_state(state)?;
        if state.child("initial")?.is_some() && start.replace(name.clone()).is_some() {
            return Err(state.error("this is a second initial state"));
        }
        states.push((name, state.child("final")?.is_some()));
    }
    let start = start.ok_or_else(|| {
        body.error("no state is initial; in JFLAP, right-click a state to make it so")
    })?;
    let mut builder = options.builder(&start);
    for (name, accepts) in &states {
        builder.state(name);
        if *accepts {
            builder.accept(name);
        }
    }

    let mut notes = Vec::new();
    let mut seen_labels = HashSet::new();
    let budget = options.budget();
    for transition in named("transition") {
        let mut from = names.of_end(transition, "from")?;
        let to = names.of_end(transition, "to")?;
        let label = transition.child("read")?.map_or("", |read| &read.text);
        budget
            .check(
                Limit::NfaStates,
                names.taken.len() + label.chars().count().saturating_sub(1),
            )
            .map_err(Error::Nfa)?;
        if seen_labels.insert(label) {
            notes.extend(
                doubt(label).map(|it| format!("line {}: {}", transition.line, printable(&it))),
            );
        }
        let sets = symbols(label);
        if let Some(alphabet) = &options.alphabet {
            let checked = sets.iter().try_for_each(|set| check_symbols(set, alphabet));
            checked.map_err(|cause| transition.error(&cause.to_string()))?;
        }
        let source = from.clone();
        let mut sets = sets.into_iter();
        let last = sets.next_back();
        for set in sets {
            let between = names.fresh(&source, '.');
            builder.transition(&from, set, &between);
            from = between;
        }
        builder.edge(&from, last, &to);
    }
    Ok(Imported {
        automaton: builder.build()?,
        notes,
    })
}

fn check_type(root: &Element) -> Result<(), Error> {
    if root.name != "structure" {
        let cause = format!(
            "this is no JFLAP file: it begins with <{}>, not <structure>",
            root.name
        );
        return Err(root.error(&cause));
    }
    let kind = root.required_child("type")?;
    let held = match kind.text.trim() {
        "fa" => return Ok(()),
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" => "a regular expression",
        other => &format!("a structure of the type `{other}`"),
    };
    Err(kind.error(&format!(
        "the file holds {held}, and only a finite automaton can be read"
    )))
}

/// What a label reads, in order.
fn symbols(label: &str) -> Vec<SymbolSet> {
    match label.chars().collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] if first <= last => vec![(first..=last).into()],
        ref string => string.iter().map(|&symbol| symbol.into()).collect(),
    }
}

/// Students often write these labels for something else, and JFLAP takes them literally.
fn doubt(label: &str) -> Option<String> {
    let length = label.chars().count();
    if matches!(label, "λ" | "ε" | "ϵ") {
        Some(format!(
            "as in JFLAP, the label `{label}` reads that letter; an empty move has an empty label"
        ))
    } else if length > 1 && label.contains(|it: char| it == ',' || it.is_whitespace()) {
        Some(format!(
            "as in JFLAP, the label `{label}` reads {length} symbols in a row; for a choice, give \
             each symbol a transition of its own"
        ))
    } else {
        None
    }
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
    fn add_state(&mut self, state: &'a Element) -> Result<String, Error> {
        let id = state.attribute("id").map(str::trim);
        let id = id.ok_or_else(|| state.error("this <state> has no id"))?;
        let given = state.attribute("name").filter(|name| !name.is_empty());
        let mut name = given.map_or_else(|| format!("q{id}"), str::to_owned);
        if !self.taken.insert(name.clone()) {
            name = self.fresh(&name, '_');
        }
        match self.by_id.insert(id, name.clone()) {
            Some(_) => Err(state.error(&format!("this is a second state with the id {id}"))),
            None => Ok(name),
        }
    }

    fn of_end(&self, transition: &Element, end: &str) -> Result<String, Error> {
        let end = transition.required_child(end)?;
        let id = end.text.trim();
        let unknown = || end.error(&format!("no state has the id `{id}`"));
        self.by_id.get(id).cloned().ok_or_else(unknown)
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
