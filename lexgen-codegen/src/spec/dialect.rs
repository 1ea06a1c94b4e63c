//! The two derives.

/// Which derive an enum is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lex)]` with `#[lexgen(...)]`.
    Lexgen,
    /// `#[derive(Logos)]` with `#[logos(...)]`.
    Logos,
}

#[cfg(feature = "build")]
impl Dialect {
    /// The name of the attribute that holds the enum's options, and of the runtime's crate.
    pub(crate) fn attribute(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos => "logos",
        }
    }
}
