//! A pattern as a tree over bytes, which keeps the names of flex's definitions.

use std::collections::VecDeque;
use std::rc::Rc;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, Repetition};

#[derive(Clone, Debug)]
pub(crate) enum Regex {
    Byte {
        byte: u8,
        is_caseless: bool,
    },
    /// Exactly these bytes: any folding of case has been done.
    Set(ClassBytes),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
    },
    Named(Rc<Definition>),
}

#[derive(Debug)]
pub(crate) struct Definition {
    /// Its place among the scanner's definitions.
    pub(crate) index: usize,
    pub(crate) regex: Regex,
    /// Those of `regex`. They are kept, because definitions can double a tree again and again.
    pub(crate) extent: Extent,
}

/// How large a tree is with its definitions written out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub(crate) size: usize,
    pub(crate) depth: usize,
}

/// How much of a match a `yyless` keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    First(usize),
    AllBut(usize),
}

pub(crate) fn set_of(ranges: impl IntoIterator<Item = (u8, u8)>) -> ClassBytes {
    let ranges = ranges.into_iter();
    ClassBytes::new(ranges.map(|(first, last)| ClassBytesRange::new(first, last)))
}

pub(crate) fn bytes_of(set: &ClassBytes) -> impl Iterator<Item = u8> {
    set.iter().flat_map(|range| range.start()..=range.end())
}

impl Regex {
    pub(crate) fn byte(byte: u8) -> Self {
        let is_caseless = false;
        Self::Byte { byte, is_caseless }
    }

    pub(crate) fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Sequence(inner) => flat.extend(inner),
                other => flat.push(other),
            }
        }
        <[_; 1]>::try_from(flat).map_or_else(Self::Sequence, |[only]| only)
    }

    pub(crate) fn choice(parts: Vec<Self>) -> Self {
        <[_; 1]>::try_from(parts).map_or_else(Self::Choice, |[only]| only)
    }

    pub(crate) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        let body = Box::new(self);
        Self::Repeat { body, min, max }
    }

    pub(crate) fn children(&self) -> &[Self] {
        match self {
            Self::Byte { .. } | Self::Set(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { body, .. } => std::slice::from_ref(body),
            Self::Named(definition) => std::slice::from_ref(&definition.regex),
        }
    }

    /// Whether `test` holds for this node or for one below it.
    pub(crate) fn has(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.has(test))
    }

    pub(crate) fn extent(&self) -> Extent {
        let mut total = Extent { size: 1, depth: 1 };
        for child in self.children() {
            let Extent { size, depth } = match self {
                Self::Named(definition) => definition.extent,
                _ => child.extent(),
            };
            total.size = total.size.saturating_add(size);
            total.depth = total.depth.max(depth + 1);
        }
        total
    }

    /// The least length of a match, and the greatest if there is one.
    pub(crate) fn lengths(&self) -> (usize, Option<usize>) {
        let mut children = self.children().iter().map(Self::lengths);
        match self {
            Self::Byte { .. } | Self::Set(_) => (1, Some(1)),
            Self::Sequence(_) | Self::Named(_) => children.fold((0, Some(0)), |a, b| {
                let most = a.1.zip(b.1).map(|(a, b)| a.saturating_add(b));
                (a.0.saturating_add(b.0), most)
            }),
            Self::Choice(_) => children.fold((usize::MAX, Some(0)), |a, b| {
                (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b)))
            }),
            Self::Repeat { min, max, .. } => {
                let (least, most) = children.next().unwrap_or_default();
                let most = most.zip(*max).map(|(a, b)| a.saturating_mul(b as usize));
                (least.saturating_mul(*min as usize), most)
            }
        }
    }

    pub(crate) fn can_be_empty(&self) -> bool {
        self.lengths().0 == 0
    }

    pub(crate) fn fixed_length(&self) -> Option<usize> {
        let (least, most) = self.lengths();
        most.filter(|&most| most == least)
    }

    /// The bytes that are a match by themselves.
    pub(crate) fn single_bytes(&self) -> ClassBytes {
        let mut set = ClassBytes::empty();
        let mut parts = Vec::from_iter(self.children());
        match self {
            &Self::Byte { byte, is_caseless } => {
                set = set_of([(byte, byte)]);
                if is_caseless {
                    set.case_fold_simple();
                }
            }
            Self::Set(bytes) => set = bytes.clone(),
            Self::Sequence(all) => {
                let needed = Vec::from_iter(all.iter().filter(|it| !it.can_be_empty()));
                match needed.len() {
                    0 => {}
                    1 => parts = needed,
                    _ => parts.clear(),
                }
            }
            Self::Repeat { body, min, max } => {
                parts.retain(|_| *max != Some(0) && (*min <= 1 || body.can_be_empty()));
            }
            Self::Choice(_) | Self::Named(_) => {}
        }
        parts.iter().for_each(|it| set.union(&it.single_bytes()));
        set
    }

    /// The same less the empty string, where a small change does that.
    pub(crate) fn without_empty(self) -> Self {
        match self {
            Self::Repeat { body, min: 0, max } if max != Some(0) && !body.can_be_empty() => {
                match max {
                    Some(1) => *body,
                    _ => body.repeat(1, max),
                }
            }
            other => other,
        }
    }

    /// The texts of at least one byte with which a match can begin.
    pub(crate) fn beginnings(&self) -> Self {
        let mut children = self.children().iter();
        match self {
            Self::Byte { .. } | Self::Set(_) => self.clone(),
            Self::Choice(_) | Self::Named(_) => {
                Self::Choice(children.map(Self::beginnings).collect())
            }
            Self::Repeat { body, max, .. } => {
                let whole = body.clone().repeat(0, max.map(|max| max.saturating_sub(1)));
                Self::sequence([whole, body.beginnings()])
            }
            Self::Sequence(parts) if parts.len() < 2 => {
                (children.next()).map_or(Self::Set(ClassBytes::empty()), Self::beginnings)
            }
            // Halves keep the tree shallow.
            Self::Sequence(parts) => {
                let (left, right) = parts.split_at(parts.len() / 2);
                let [left, right] = [left, right].map(|half| Self::Sequence(half.to_vec()));
                let in_left = left.beginnings();
                Self::Choice(vec![in_left, Self::sequence([left, right.beginnings()])])
            }
        }
    }

    /// What `keep` keeps and what it gives back, if the cut falls between two parts of a sequence.
    pub(crate) fn cut(&self, keep: Keep) -> Option<(Self, Self)> {
        let (Keep::First(mut wanted) | Keep::AllBut(mut wanted)) = keep;
        let from_end = matches!(keep, Keep::AllBut(_));
        // Both lists run inward from the end that is counted from.
        let (mut taken, mut rest) = (Vec::new(), VecDeque::from([self.clone()]));
        while wanted > 0 {
            let part = rest.pop_front()?;
            if let Some(length) = part.fixed_length().filter(|&it| 0 < it && it <= wanted) {
                wanted -= length;
                taken.push(part);
                continue;
            }
            let pieces = match part {
                Self::Sequence(parts) if from_end => parts,
                Self::Sequence(parts) => parts.into_iter().rev().collect(),
                Self::Named(definition) => vec![definition.regex.clone()],
                Self::Repeat {
                    body,
                    min: min @ 1..,
                    max,
                } => {
                    vec![body.clone().repeat(min - 1, max.map(|max| max - 1)), *body]
                }
                _ => return None,
            };
            pieces.into_iter().for_each(|piece| rest.push_front(piece));
        }
        Some(if from_end {
            let [rest, taken] = [Vec::from(rest), taken].map(|it| it.into_iter().rev());
            (Self::sequence(rest), Self::sequence(taken))
        } else {
            (Self::sequence(taken), Self::sequence(rest))
        })
    }

    pub(crate) fn hir(&self) -> Hir {
        let children = || self.children().iter().map(Self::hir).collect();
        match self {
            Self::Byte { .. } | Self::Set(_) => Hir::class(Class::Bytes(self.single_bytes())),
            Self::Sequence(_) | Self::Named(_) => Hir::concat(children()),
            Self::Choice(_) => Hir::alternation(children()),
            Self::Repeat { body, min, max } => Hir::repetition(Repetition {
                min: *min,
                max: *max,
                greedy: true,
                sub: Box::new(body.hir()),
            }),
        }
    }
}
