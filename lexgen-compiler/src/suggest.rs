//! Finds the name that a misspelling was meant to be.

use automata_core::CollectVec;

use crate::diagnostic::Diagnostic;

/// Whether one more mistake should get a suggestion. Each is a search of all the names, so they would
/// take quadratic time if all were wrong.
pub(crate) fn is_worth_it(reported: &[Diagnostic]) -> bool {
    reported.len() < 20
}

/// The candidate nearest to `word`, if one is near enough to be a slip of the hand.
pub fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let letters = lowercase(word);
    let tolerance = (letters.len() / 3).clamp(1, 3);
    let (mut nearest, mut fewest_edits) = (None, letters.len().min(tolerance + 1));
    for &candidate in candidates {
        let other = lowercase(candidate);
        if other.len().abs_diff(letters.len()) <= tolerance {
            let edits = distance(&letters, &other);
            if edits < fewest_edits {
                (nearest, fewest_edits) = (Some(candidate), edits);
            }
        }
    }
    nearest
}

/// The help line that offers `meant`.
pub fn did_you_mean(meant: &str) -> String {
    format!("did you mean `{meant}`?")
}

/// A help line for an unknown `word`: the nearest of `known`, or else a list of them.
pub fn alternatives(word: &str, known: &[&str]) -> String {
    const LISTED: usize = 16;
    if let Some(meant) = nearest(word, known) {
        return did_you_mean(meant);
    }
    let listed = known[..known.len().min(LISTED)].join("`, `");
    match known.len() {
        1 => format!("expected `{listed}`"),
        ..=LISTED => format!("expected one of `{listed}`"),
        all => format!("expected one of `{listed}` and {} more", all - LISTED),
    }
}

fn lowercase(word: &str) -> Vec<char> {
    // The cut keeps the quadratic table small whatever the spec holds.
    word.chars().take(64).flat_map_vec(char::to_lowercase)
}

/// Edit distance, with a swap of neighbours counted as one edit.
fn distance(left: &[char], right: &[char]) -> usize {
    let mut table = vec![vec![0; right.len() + 1]; left.len() + 1];
    for i in 0..=left.len() {
        for j in 0..=right.len() {
            if i == 0 || j == 0 {
                table[i][j] = i + j;
                continue;
            }
            let replace = table[i - 1][j - 1] + usize::from(left[i - 1] != right[j - 1]);
            let mut best = replace.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1] {
                best = best.min(table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    table[left.len()][right.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn only_near_names_are_suggested() {
        let known = &["priority", "pop", "push", "Text", "B"];
        assert_eq!(nearest("priorty", known), Some("priority"));
        assert_eq!(nearest("Txet", known), Some("Text"));
        assert_eq!(nearest("TEXT", known), Some("Text"));
        assert_eq!(nearest("colour", known), None);
        assert_eq!(nearest("A", known), None);
    }
}
