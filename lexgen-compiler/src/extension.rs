//! How a token goes on past its pattern: `until`, `take` and `join`.
//!
//! None of them changes the automata. A front end must give such a rule an action for its outcome,
//! which only rules with an equal extension may share.

/// A checked `until`, `take` or `join`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extension {
    Until(Closer),
    /// The function is the front end's.
    Take,
    Join,
}

/// The text that ends an `until`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Closer {
    pub pieces: Vec<Piece>,
    /// As it was written.
    pub text: String,
}

/// A part of a closer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(Vec<u8>),
    /// What the group of this name matched; nothing if it took no part.
    Group(String),
}

impl std::fmt::Display for Extension {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Until(closer) => write!(f, "until {:?}", closer.text),
            Self::Take => f.write_str("takes more bytes, as its function says"),
            Self::Join => f.write_str("joins adjacent matches"),
        }
    }
}

impl Closer {
    /// The name of each group that it mentions, as often as it does.
    pub fn groups(&self) -> impl Iterator<Item = &String> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Group(name) => Some(name),
            Piece::Text(_) => None,
        })
    }
}
