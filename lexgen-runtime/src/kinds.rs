//! Kinds: the variants of a token enum without their fields, and sets of them.
//!
//! `#[lexgen(kind = Kind)]` writes an enum, a table with a row for each variant, and a few one-line
//! methods. Whatever has a loop in it is here, so that it is not generated again for each enum.

use core::fmt;
use core::hash::{Hash, Hasher};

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

    /// The token's text, if each rule of the variant is a `token` of that text.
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

/// A set of kinds with a bit for each, from `Kind::set`. It can be a constant.
///
/// ```
/// use lexgen::{KindSet, Lex};
///
/// #[derive(Lex)]
/// #[lexgen(kind = Kind)]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[token("-")]
///     Minus,
///     #[token("*")]
///     Star,
/// }
///
/// const SIGNS: KindSet<Kind> = Kind::set(&[Kind::Plus, Kind::Minus]);
/// const OPERATORS: KindSet<Kind> = SIGNS.union(Kind::set(&[Kind::Star]));
/// assert!(OPERATORS.contains(Kind::Star) && !SIGNS.contains(Kind::Star));
/// assert_eq!(OPERATORS.to_string(), "`+`, `-` or `*`");
/// ```
#[derive(Clone, Copy)]
pub struct KindSet<K: LexKind>(K::Words);

impl<K: LexKind<Words = [u64; WORDS]>, const WORDS: usize> KindSet<K> {
    /// The kinds that are in either set.
    #[inline]
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.0[word] |= other.0[word];
            word += 1;
        }
        self
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn from_words(words: [u64; WORDS]) -> Self {
        Self(words)
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn with_position(mut self, position: usize) -> Self {
        self.0[position / 64] |= 1 << (position % 64);
        self
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn has_position(self, position: usize) -> bool {
        self.0[position / 64] >> (position % 64) & 1 == 1
    }
}

impl<K: LexKind> KindSet<K> {
    /// Whether `kind` is in the set.
    #[inline]
    #[must_use]
    pub fn contains(&self, kind: K) -> bool {
        let position = kind.position();
        self.0.as_ref()[position / 64] >> (position % 64) & 1 == 1
    }

    /// Adds `kind`.
    #[inline]
    pub fn insert(&mut self, kind: K) {
        let position = kind.position();
        self.0.as_mut()[position / 64] |= 1 << (position % 64);
    }

    /// Whether the set has no kinds.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.as_ref().iter().all(|&word| word == 0)
    }

    /// The kinds, in the enum's order.
    pub fn iter(&self) -> impl Iterator<Item = K> + Clone + use<K> {
        let set = *self;
        (K::ALL.iter().copied()).filter(move |&kind| set.contains(kind))
    }

    /// [`union`](Self::union) for code that is generic over the kind.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn merged(mut self, other: Self) -> Self {
        for (word, other) in self.0.as_mut().iter_mut().zip(other.0.as_ref()) {
            *word |= other;
        }
        self
    }
}

impl<K: LexKind> Default for KindSet<K> {
    #[inline]
    fn default() -> Self {
        Self(K::Words::default())
    }
}

impl<K: LexKind> FromIterator<K> for KindSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(kinds: I) -> Self {
        let mut set = Self::default();
        kinds.into_iter().for_each(|kind| set.insert(kind));
        set
    }
}

impl<K: LexKind> PartialEq for KindSet<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref() == other.0.as_ref()
    }
}

impl<K: LexKind> Eq for KindSet<K> {}

impl<K: LexKind> Hash for KindSet<K> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.as_ref().hash(hasher);
    }
}

impl<K: LexKind> fmt::Debug for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut set = f.debug_set();
        for kind in self.iter() {
            set.entry(&format_args!("{}", kind.name()));
        }
        set.finish()
    }
}

/// As in "`+`, `-` or a name". A label that several kinds share stands once.
impl<K: LexKind> fmt::Display for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = self.iter().map(|kind| K::ROWS[kind.position()].label);
        let is_new =
            |&(index, label): &(usize, &str)| !labels.clone().take(index).any(|it| it == label);
        let mut distinct = labels.clone().enumerate().filter(is_new).peekable();
        while let Some((index, label)) = distinct.next() {
            if index > 0 {
                let is_last = distinct.peek().is_none();
                f.write_str(if is_last { " or " } else { ", " })?;
            }
            f.write_str(label)?;
        }
        Ok(())
    }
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

/// The names of the variables in the generated code for kinds; see `v3::prelude`.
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
