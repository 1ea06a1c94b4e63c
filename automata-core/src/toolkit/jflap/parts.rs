//! Finds the states and the transitions of a finite automaton, in the layout of either version.

use std::collections::HashSet;

use super::labels::Version;
use super::xml::Element;
use crate::toolkit::Error;

pub(super) struct Parts<'a> {
    pub(super) version: Version,
    /// The element that holds the others.
    pub(super) body: Element<'a>,
    pub(super) states: Vec<State<'a>>,
    pub(super) transitions: Vec<Transition<'a>>,
    /// The symbols that the file lists as its alphabet.
    pub(super) symbols: Vec<String>,
}

pub(super) struct State<'a> {
    pub(super) id: StateRef<'a>,
    pub(super) name: String,
    pub(super) is_initial: bool,
    pub(super) is_final: bool,
}

pub(super) struct Transition<'a> {
    pub(super) element: Element<'a>,
    pub(super) from: StateRef<'a>,
    pub(super) to: StateRef<'a>,
    pub(super) label: String,
}

/// A state's id, and the element in which it stands.
pub(super) struct StateRef<'a> {
    pub(super) text: String,
    pub(super) element: Element<'a>,
}

impl<'a> StateRef<'a> {
    fn in_text_of(element: Element<'a>) -> Self {
        Self {
            text: element.text().trim().to_owned(),
            element,
        }
    }

    fn in_child_of(element: Element<'a>) -> Result<Self, Error> {
        element.required_child("id").map(Self::in_text_of)
    }

    pub(super) fn unknown(&self) -> Error {
        self.element
            .error(&format!("no state has the id `{}`", self.text))
    }
}

impl<'a> Parts<'a> {
    pub(super) fn of_version_7(root: Element<'a>) -> Result<Self, Error> {
        // Early versions of JFLAP put the states directly in the root.
        let body = root.child("automaton")?.unwrap_or(root);
        if let Some(block) = body.children("block").next() {
            return Err(block.error("a finite automaton cannot have a building block"));
        }
        let state = |element: Element<'a>| {
            let id = element.attribute("id");
            let id = id.ok_or_else(|| element.error("this <state> has no id"))?;
            Ok(State {
                id: StateRef {
                    text: id.trim().to_owned(),
                    element,
                },
                name: element.attribute("name").unwrap_or_default().to_owned(),
                is_initial: element.child("initial")?.is_some(),
                is_final: element.child("final")?.is_some(),
            })
        };
        let transition = |element: Element<'a>| {
            Ok(Transition {
                element,
                from: StateRef::in_text_of(element.required_child("from")?),
                to: StateRef::in_text_of(element.required_child("to")?),
                label: text_of_child(element, "read")?,
            })
        };
        Ok(Self {
            version: Version::Seven,
            body,
            states: body
                .children("state")
                .map(state)
                .collect::<Result<_, Error>>()?,
            transitions: (body.children("transition").map(transition))
                .collect::<Result<_, Error>>()?,
            symbols: Vec::new(),
        })
    }

    /// `body` is the `<structure type="fsa">`, which has a `<structure>` for each part of the tuple.
    pub(super) fn of_version_8(body: Element<'a>) -> Result<Self, Error> {
        let listed = |kind: &'static str, name: &'static str| {
            let parts = body.children("structure");
            let part = parts.filter(move |it| it.attribute("type") == Some(kind));
            part.flat_map(move |it| it.children(name))
        };
        let ids = |kind| -> Result<Vec<StateRef>, Error> {
            listed(kind, "state").map(StateRef::in_child_of).collect()
        };
        let declared = ids("state_set")?;
        let known: HashSet<&String> = declared.iter().map(|id| &id.text).collect();
        let marked = |kind| -> Result<HashSet<String>, Error> {
            let ids = ids(kind)?;
            match ids.iter().find(|id| !known.contains(&id.text)) {
                Some(id) => Err(id.unknown()),
                None => Ok(ids.into_iter().map(|id| id.text).collect()),
            }
        };
        let initial = marked("start_state")?;
        let accepting = marked("final_states")?;
        let state = |(element, id): (Element<'a>, StateRef<'a>)| {
            Ok(State {
                name: text_of_child(element, "name")?.trim().to_owned(),
                is_initial: initial.contains(&id.text),
                is_final: accepting.contains(&id.text),
                id,
            })
        };
        let transition = |element: Element<'a>| {
            Ok(Transition {
                element,
                from: StateRef::in_child_of(element.required_child("from")?)?,
                to: StateRef::in_child_of(element.required_child("to")?)?,
                label: text_of_child(element, "input")?,
            })
        };
        let states = listed("state_set", "state").zip(declared).map(state);
        let transitions = listed("transition_set", "fsa_trans").map(transition);
        Ok(Self {
            version: Version::Eight,
            body,
            states: states.collect::<Result<_, Error>>()?,
            transitions: transitions.collect::<Result<_, Error>>()?,
            symbols: listed("input_alph", "symbol").map(Element::text).collect(),
        })
    }
}

/// A child that is missing counts as an empty one.
fn text_of_child(element: Element<'_>, name: &str) -> Result<String, Error> {
    Ok(element.child(name)?.map(Element::text).unwrap_or_default())
}
