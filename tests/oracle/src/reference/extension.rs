//! Where a token ends whose rule has `until`, `take` or `join`.

use std::ops::Range;

use super::{Oracle, Place};
use crate::{Extension, Failure};

impl Oracle<'_> {
    /// The end of the token whose pattern has matched `span`, or of the error that it is.
    pub(super) fn extend(
        &self,
        rule: usize,
        place: Place,
        text: &[u8],
        span: Range<usize>,
    ) -> Result<usize, (Failure, usize)> {
        let unterminated = (Failure::Unterminated, text.len());
        match &self.grammar.rules[rule].extension {
            None => Ok(span.end),
            Some(Extension::Until(template)) => {
                let closer = self.closer(rule, template, text, span.clone());
                let closes = |&end: &usize| text[span.end..end].ends_with(&closer);
                (span.end..=text.len()).find(closes).ok_or(unterminated)
            }
            Some(Extension::Take) if span.len() % 5 == 4 => Err((Failure::Rejected, span.end)),
            Some(Extension::Take) => {
                let end = span.end + span.len() % 5;
                let mut boundaries = self.grammar.boundaries(text).into_iter();
                match boundaries.find(|&boundary| boundary >= end) {
                    None => Err(unterminated),
                    Some(boundary) if boundary > end => Err((Failure::Rejected, boundary)),
                    Some(_) => Ok(end),
                }
            }
            Some(Extension::Join) => {
                let place = Place {
                    last: self.last_after(rule, place.last),
                    ..place
                };
                let mut end = span.end;
                while let Some((next, next_end)) = self.winner(place, text, end)
                    && self.do_the_same(rule, next)
                {
                    end = next_end;
                }
                Ok(end)
            }
        }
    }

    fn closer(&self, rule: usize, template: &str, text: &[u8], span: Range<usize>) -> Vec<u8> {
        let names = self.grammar.rules[rule].fields();
        let groups = self.matchers[rule].captures(self.grammar, text, span);
        let (mut closer, mut rest) = (Vec::new(), template);
        while let Some((before, after)) = rest.split_once('$') {
            closer.extend(before.bytes());
            if let Some(after) = after.strip_prefix('$') {
                closer.push(b'$');
                rest = after;
            } else {
                let (name, after) = after[1..].split_once('}').expect("a group is `${name}`");
                let index = names.iter().position(|it| it == name);
                closer.extend(groups[index.expect("the group exists")].iter().flatten());
                rest = after;
            }
        }
        closer.extend(rest.bytes());
        closer
    }
}
