//! Terms in the syntax of the `regex` crate, with no more brackets than they need.

use super::terms::{Node, Repeat, Term, Terms};
use crate::CollectVec;

/// How tightly a piece of a regex holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Atom,
}

struct Piece {
    text: String,
    binding: Binding,
}

impl Piece {
    fn at_least(&self, binding: Binding) -> String {
        if self.binding < binding {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

impl Terms {
    pub(crate) fn to_regex(&self, term: Term) -> String {
        let text = self.piece(term).text;
        // On a command line, these would begin an option or the name of a file.
        if matches!(text.as_bytes(), [b'-' | b'@', ..]) {
            format!(r"\{text}")
        } else {
            text
        }
    }

    fn piece(&self, term: Term) -> Piece {
        let joined = |parts: &[Term], binding, separator| {
            let texts: Vec<_> = parts.iter().map_vec(|&it| self.piece(it).at_least(binding));
            (texts.join(separator), binding)
        };
        let (text, binding) = match &self[term].node {
            Node::Nothing => (r"[^\s\S]".to_owned(), Binding::Atom),
            Node::Empty => ("()".to_owned(), Binding::Atom),
            Node::Set(_) => (self[term].text.clone(), Binding::Atom),
            Node::Concat(parts) => joined(parts, Binding::Concat, ""),
            Node::Union(parts) => joined(parts, Binding::Union, "|"),
            Node::Repeat(repeat) => (self.repetition(*repeat), Binding::Concat),
        };
        Piece { text, binding }
    }

    /// The shorter of `a{2,}` and `aa+`.
    fn repetition(&self, Repeat { body, min, max }: Repeat) -> String {
        let body = self.piece(body);
        let atom = body.at_least(Binding::Atom);
        let (counted, copies, ending) = match (min, max) {
            (0, None) => return atom + "*",
            (1, None) => return atom + "+",
            (0, Some(1)) => return atom + "?",
            (_, None) => (format!("{atom}{{{min},}}"), min - 1, atom + "+"),
            (_, Some(max)) if max == min => (format!("{atom}{{{min}}}"), min, String::new()),
            (_, Some(max)) if max == min + 1 => (format!("{atom}{{{min},{max}}}"), min, atom + "?"),
            (_, Some(max)) => return format!("{atom}{{{min},{max}}}"),
        };
        let copy = body.at_least(Binding::Concat);
        if copy.len() * copies + ending.len() <= counted.len() {
            copy.repeat(copies) + &ending
        } else {
            counted
        }
    }
}
