//! Kinds: the variants of a token enum without their fields.
//!
//! `#[lexgen(kind = Kind)]` writes an enum, a table with a row for each variant, and a few one-line
//! methods. Whatever has a loop in it is here, so that it is not generated again for each enum.

mod set;

use core::fmt;

pub use self::set::KindSet;

/// An enum of kinds, from `#[lexgen(kind = Name)]` or `#[lexgen(kind = Self)]`.
///
/// The enum has all of this as its own methods and constants, so only generic code needs the trait.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex)]
/// #[lexgen(kind = Kind)]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     #[lexgen(label = "a name")]
///     Name(&'s str),
/// }
///
/// assert_eq!(Token::Name("x").kind(), Kind::Name);
/// assert_eq!(format!("{} or {}", Kind::Let, Kind::Name), "`let` or a name");
/// assert_eq!(Kind::try_from(u16::from(Kind::Name)), Ok(Kind::Name));
/// ```
pub trait LexKind: Copy + fmt::Display + 'static {
    /// Every kind, in the enum's order.
    const ALL: &'static [Self];

    /// The variant's name.
    fn name(self) -> &'static str {
        Self::ROWS[self.position()].name
    }

    /// The token's text, if the variant's only rule is a `token`.
    fn text(self) -> Option<&'static str> {
        Self::ROWS[self.position()].text
    }

    /// Whether the variant is marked `trivia`.
    #[inline]
    fn is_trivia(self) -> bool {
        Self::TRIVIA.contains(self)
    }

    /// An array with a bit for each kind.
    #[doc(hidden)]
    type Words: Copy + Default + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin;

    #[doc(hidden)]
    const ROWS: &'static [KindRow];

    #[doc(hidden)]
    const TRIVIA: KindSet<Self>;

    /// The kind's place in `ALL`.
    #[doc(hidden)]
    fn position(self) -> usize;
}

/// An enum of tokens that has `#[lexgen(kind = ...)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexgen(kind = Kind)]` to the enum, or `#[lexgen(kind = Self)]` if it has no fields"
)]
pub trait HasKind: Sized {
    /// The enum of its kinds.
    type Kind: LexKind;

    /// The token's kind.
    fn kind(&self) -> Self::Kind;

    /// Whether any variant has fields. If none has, a token can be made from its kind.
    #[doc(hidden)]
    const HAS_FIELDS: bool;

    /// The token of this kind, unless it has fields.
    #[doc(hidden)]
    fn without_fields(kind: Self::Kind) -> Option<Self>;
}

/// What is known of one kind.
#[derive(Clone, Copy, Debug)]
pub struct KindRow {
    /// The variant's name.
    pub name: &'static str,
    /// Its only token.
    pub text: Option<&'static str>,
    /// What messages call it.
    pub label: &'static str,
}

impl KindRow {
    /// A row, written on one line.
    #[must_use]
    pub const fn new(name: &'static str, text: Option<&'static str>, label: &'static str) -> Self {
        Self { name, text, label }
    }
}

/// The error of `Kind::try_from`: no kind has this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnknownKind(u16);

impl UnknownKind {
    /// The number.
    #[must_use]
    pub const fn number(self) -> u16 {
        self.0
    }
}

impl fmt::Display for UnknownKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no kind has the number {}", self.0)
    }
}

impl core::error::Error for UnknownKind {}

/// The kind with this number, which is its position unless the enum gives discriminants.
#[inline]
pub fn kind_from_number<K: LexKind + Into<u16>>(number: u16) -> Result<K, UnknownKind> {
    let has_number = |&&kind: &&K| kind.into() == number;
    let in_place = K::ALL.get(usize::from(number)).filter(has_number);
    let found = in_place.or_else(|| K::ALL.iter().find(has_number));
    found.copied().ok_or(UnknownKind(number))
}

/// The names of the variables in the generated code for kinds; see `v2::prelude`.
pub mod kind_variables {
    #![allow(missing_docs)]
    pub fn formatter() {}
    pub fn kind() {}
    pub fn kinds() {}
    pub fn number() {}
    pub fn rest() {}
    pub fn set() {}
    pub fn source() {}
}
