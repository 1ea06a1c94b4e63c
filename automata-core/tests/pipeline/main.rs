//! From a regex to a minimal DFA, checked against `regex-automata` and against slow, obvious code.

mod anchors;
mod languages;
mod limits;
mod minimizing;
mod support;
mod translating;
