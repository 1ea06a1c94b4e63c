//! Finds the text that ends an `until`, in linear time and with no memory to speak of.
//!
//! The closer of the raw string `r###"` is `"###`, and it is known only once the opener has matched.
//! Trying it at each offset is quadratic if it overlaps itself, as `aaaab` does, and the tables of
//! Knuth, Morris and Pratt would need an allocator. So this is the two-way algorithm of Crochemore
//! and Perrin. It cuts the closer in two at a *critical* place, compares the right part forwards and
//! then the left part, and after a mismatch knows how far it can shift.
//!
//! The search only ever moves forwards, so a stream can stop it at the end of a chunk and go on.

use super::steps;

/// A text in pieces: the literal parts of a closer, and what its groups matched.
pub(crate) type Pieces<'a> = &'a [&'a [u8]];

/// A search for one closer, which each call must be given again.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    len: usize,
    /// Where the right part starts.
    critical: usize,
    /// How far to move on when only the left part differs.
    shift: usize,
    /// How much of the closer is known to match after such a shift.
    overlap: usize,
    /// The offset in the text that is tried next, and how much is known to match there.
    at: usize,
    known: usize,
}

impl Search {
    /// A search that begins at offset `from`.
    pub(crate) fn new(closer: Pieces<'_>, from: usize) -> Self {
        let len = closer.iter().map(|piece| piece.len()).sum();
        let ascending = greatest_suffix(closer, len, |ours, theirs| ours < theirs);
        let descending = greatest_suffix(closer, len, |ours, theirs| ours > theirs);
        let (critical, period) = ascending.max(descending);
        let is_periodic = (0..critical).all(|at| byte(closer, at) == byte(closer, at + period));
        let (shift, overlap) = if is_periodic {
            (period, len.saturating_sub(period))
        } else {
            (critical.max(len - critical) + 1, 0)
        };
        steps::count(len);
        Self {
            len,
            critical,
            shift,
            overlap,
            at: from,
            known: 0,
        }
    }

    /// Where the first closer in `text` ends. After `None`, it can be called with a longer text.
    pub(crate) fn resume(&mut self, closer: Pieces<'_>, text: &[u8]) -> Option<usize> {
        while let Some(window) = text.get(self.at..self.at + self.len) {
            if self.known == 0 && window.get(self.critical) != byte(closer, self.critical).as_ref()
            {
                let left = self.len - self.critical - 1;
                let candidates = &text[self.at + self.critical..text.len() - left];
                let passed = distance_to(byte(closer, self.critical)?, candidates);
                steps::count(passed);
                self.at += passed;
                continue;
            }
            let differs = |&at: &usize| {
                steps::count(1);
                byte(closer, at) != Some(window[at])
            };
            if let Some(at) = (self.critical.max(self.known)..self.len).find(differs) {
                (self.at, self.known) = (self.at + at - self.critical + 1, 0);
            } else if (self.known..self.critical).any(|at| differs(&at)) {
                (self.at, self.known) = (self.at + self.shift, self.overlap);
            } else {
                return Some(self.at + self.len);
            }
        }
        None
    }
}

fn byte(pieces: Pieces<'_>, mut at: usize) -> Option<u8> {
    for piece in pieces {
        match piece.get(at) {
            Some(&byte) => return Some(byte),
            None => at -= piece.len(),
        }
    }
    None
}

/// Where the greatest suffix starts under the order `is_less`, and its period.
fn greatest_suffix(
    closer: Pieces<'_>,
    len: usize,
    is_less: fn(Option<u8>, Option<u8>) -> bool,
) -> (usize, usize) {
    let (mut best, mut rival, mut matched, mut period) = (0, 1, 0, 1);
    while rival + matched < len {
        let (ours, theirs) = (byte(closer, best + matched), byte(closer, rival + matched));
        if is_less(ours, theirs) {
            (best, rival, matched, period) = (rival, rival + 1, 0, 1);
        } else if ours != theirs {
            (rival, matched) = (rival + matched + 1, 0);
            period = rival - best;
        } else if matched + 1 == period {
            (rival, matched) = (rival + period, 0);
        } else {
            matched += 1;
        }
    }
    (best, period)
}

/// How many bytes come before the first `wanted`; all of them if there is none.
fn distance_to(wanted: u8, text: &[u8]) -> usize {
    // With no early exit inside a block, the compiler makes each one a vector comparison.
    let lacks = |block: &&[u8; 16]| block.iter().fold(true, |all, &it| all & (it != wanted));
    let passed = 16 * text.as_chunks().0.iter().take_while(lacks).count();
    let rest = text[passed..].iter().take_while(|&&it| it != wanted);
    passed + rest.count()
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::vec::Vec;

    use super::Search;

    /// Every string over the first `letters` letters, up to this length.
    fn strings(letters: u32, longest: u32) -> impl Iterator<Item = Vec<u8>> {
        let string = move |len, number: u32| {
            Vec::from_iter((0..len).map(|at| b'a' + (number / letters.pow(at) % letters) as u8))
        };
        (0..=longest).flat_map(move |len| (0..letters.pow(len)).map(move |it| string(len, it)))
    }

    #[test]
    fn finds_the_first_closer_however_the_text_arrives() {
        for (letters, closer_len, text_len) in [(2, 6, 9), (3, 4, 5)] {
            let texts = Vec::from_iter(strings(letters, text_len));
            for closer in strings(letters, closer_len) {
                let (head, tail) = closer.split_at(closer.len() / 2);
                let pieces = &[head, &[], tail];
                let start = Search::new(pieces, 0);
                for text in &texts {
                    let expected = (0..=text.len()).find(|&end| text[..end].ends_with(&closer));
                    assert_eq!({ start }.resume(pieces, text), expected, "{closer:?}");
                    let mut search = start;
                    let growing =
                        (0..=text.len()).find_map(|it| search.resume(pieces, &text[..it]));
                    assert_eq!(growing, expected, "{closer:?} in {text:?}");
                }
            }
        }
    }
}
