//! Sets of kinds.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::LexKind;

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
