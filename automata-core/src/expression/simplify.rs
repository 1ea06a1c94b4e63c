//! Constructors of terms. Each applies the identities of regular algebra that shorten a regex.

use std::rc::Rc;

use super::terms::{Node, Repeat, Term, Terms};
use crate::{CollectVec, SymbolSet, order};

/// How many factors back a concatenation looks for a loop to roll up.
const LOOK_BACK: usize = 16;

#[derive(Clone, Copy)]
enum Side {
    Front,
    Back,
}

impl Terms {
    pub(crate) fn star(&mut self, body: Term) -> Term {
        self.repeat(body, 0, None)
    }

    pub(crate) fn concat(&mut self, parts: &[Term]) -> Term {
        if parts.contains(&Term::NOTHING) {
            return Term::NOTHING;
        }
        let mut factors = Vec::new();
        for &part in parts {
            let more = self.factors(part);
            self.spend(4 * more.len());
            for &factor in more.iter() {
                self.append(&mut factors, factor);
            }
        }
        match factors[..] {
            [] => Term::EMPTY,
            [only] => only,
            _ => self.intern(Node::Concat(factors.into())),
        }
    }

    pub(crate) fn union(&mut self, parts: &[Term]) -> Term {
        let mut branches = Vec::new();
        let mut has_empty = false;
        for &part in parts {
            self.flatten(part, &mut branches, &mut has_empty);
        }
        self.spend(16 * branches.len());
        self.merge_sets(&mut branches);
        branches = self.merge_repeats(&branches, has_empty);
        self.drop_absorbed(&mut branches);
        if branches.len() > 1 && !self.is_exhausted() {
            branches = self.factor_out(&branches, Side::Front);
            branches = self.factor_out(&branches, Side::Back);
        }
        order::sort_by_key(&mut branches, |&it| {
            (self[it].first_symbol, self[it].length, it)
        });
        branches.dedup();
        let union = match branches[..] {
            [] => Term::NOTHING,
            [only] => only,
            _ => self.intern(Node::Union(branches.into())),
        };
        if has_empty {
            self.repeat(union, 0, Some(1))
        } else {
            union
        }
    }

    fn repeat(&mut self, mut body: Term, mut min: usize, max: Option<usize>) -> Term {
        if self[body].is_nullable {
            min = 0;
        }
        if max.is_none() {
            body = self.without_inner_loops(body);
        }
        if (min, max) == (1, None)
            && let Some(plainer) = self.as_ending(body)
        {
            return plainer;
        }
        match (&self[body].node, min, max) {
            (Node::Nothing, 0, _) | (Node::Empty, ..) => Term::EMPTY,
            (Node::Nothing, ..) | (_, 1, Some(1)) => body,
            (_, 0, Some(1)) if self[body].is_nullable => body,
            // Here the counts that the two repetitions can make have no gaps.
            (&Node::Repeat(inner), ..) if inner.min <= 1 || Some(min) == max => {
                let max = inner.max.zip(max).map(|(inner, outer)| inner * outer);
                self.repeat(inner.body, inner.min * min, max)
            }
            _ => self.intern(Node::Repeat(Repeat { body, min, max })),
        }
    }

    /// `(b*a)+` is `[ab]*a`.
    fn as_ending(&mut self, body: Term) -> Option<Term> {
        let [filler, last] = self.factors(body)[..] else {
            return None;
        };
        let filler = self.as_star(filler)?;
        let (Node::Set(_), Node::Set(_)) = (&self[filler].node, &self[last].node) else {
            return None;
        };
        let either = self.union(&[filler, last]);
        let any = self.star(either);
        Some(self.concat(&[any, last]))
    }

    /// `(a*|b)*` and `(a*b*)*` are both `(a|b)*`.
    fn without_inner_loops(&mut self, body: Term) -> Term {
        let parts = match self[body].node.clone() {
            Node::Repeat(inner) if inner.min <= 1 => return self.without_inner_loops(inner.body),
            Node::Union(parts) => parts,
            Node::Concat(parts) if self[body].is_nullable => parts,
            _ => return body,
        };
        let stripped: Vec<Term> = parts.iter().map_vec(|&it| self.without_inner_loops(it));
        if stripped[..] == parts[..] && !self[body].is_nullable {
            return body;
        }
        self.union(&stripped)
    }

    fn factors(&self, term: Term) -> Rc<[Term]> {
        match &self[term].node {
            Node::Empty => Rc::new([]),
            Node::Concat(parts) => parts.clone(),
            _ => Rc::new([term]),
        }
    }

    fn as_repeat(&self, term: Term) -> Repeat {
        match self[term].node {
            Node::Repeat(repeat) => repeat,
            _ => Repeat {
                body: term,
                min: 1,
                max: Some(1),
            },
        }
    }

    fn as_star(&self, term: Term) -> Option<Term> {
        let repeat = self.as_repeat(term);
        (repeat.min == 0 && repeat.max.is_none()).then_some(repeat.body)
    }

    fn append(&mut self, factors: &mut Vec<Term>, mut next: Term) {
        while let Some((used, joined)) = self.join(factors, next) {
            factors.truncate(factors.len() - used);
            next = joined;
        }
        match &self[next].node {
            Node::Concat(parts) => factors.extend_from_slice(parts),
            _ => factors.push(next),
        }
    }

    /// One factor that does the work of `next` and of the last few of `factors`, and how many.
    fn join(&mut self, factors: &[Term], next: Term) -> Option<(usize, Term)> {
        let &last = factors.last()?;
        let (left, right) = (self.as_repeat(last), self.as_repeat(next));
        if left.body == right.body {
            let max = left.max.zip(right.max).map(|(left, right)| left + right);
            return Some((1, self.repeat(left.body, left.min + right.min, max)));
        }
        // `a?(a|b)*` and `(a|b)*a?` are both `(a|b)*`.
        for (looping, repeat, other) in [(next, right, last), (last, left, next)] {
            if repeat.max.is_none() && self[other].is_nullable && self.is_within(other, repeat.body)
            {
                return Some((1, looping));
            }
        }
        if let Some(joined) = self.denest(last, next) {
            return Some((1, joined));
        }
        // `ab(ab)*` is `(ab)+`.
        if let Node::Concat(body) = self[right.body].node.clone()
            && factors.ends_with(&body)
        {
            let joined = self.repeat(right.body, right.min + 1, right.max.map(|max| max + 1));
            return Some((body.len(), joined));
        }
        self.roll_up(factors, next)
    }

    /// `a*(ba*)*` and `(a*b)*a*` are both `(a|b)*`.
    fn denest(&mut self, left: Term, right: Term) -> Option<Term> {
        let (left_body, right_body) = (self.as_star(left)?, self.as_star(right)?);
        let (body, rest) = if let Some(rest) = self.factors(right_body).strip_suffix(&[left]) {
            (left_body, self.concat(rest))
        } else {
            (
                right_body,
                self.concat(self.factors(left_body).strip_prefix(&[right])?),
            )
        };
        let either = self.union(&[body, rest]);
        Some(self.star(either))
    }

    /// `a(ba)*b` and `(ab)*ab` are both `(ab)+`.
    fn roll_up(&mut self, factors: &[Term], next: Term) -> Option<(usize, Term)> {
        for at in (factors.len().saturating_sub(LOOK_BACK)..factors.len()).rev() {
            let Node::Repeat(repeat) = self[factors[at]].node else {
                continue;
            };
            let Node::Concat(body) = self[repeat.body].node.clone() else {
                continue;
            };
            let tail = [&factors[at + 1..], &[next]].concat();
            if let Some(head) = body.strip_prefix(&tail[..])
                && factors[..at].ends_with(head)
            {
                let turned = self.concat(&[head, &tail].concat());
                let joined = self.repeat(turned, repeat.min + 1, repeat.max.map(|max| max + 1));
                return Some((body.len(), joined));
            }
        }
        None
    }

    /// Whether the shape of `term` shows that `body*` matches all that it does.
    fn is_within(&mut self, term: Term, body: Term) -> bool {
        let branches = match &self[body].node {
            Node::Union(branches) => branches.clone(),
            _ => Rc::new([body]),
        };
        self.spend(branches.len());
        if term == body || branches.contains(&term) {
            return true;
        }
        match self[term].node.clone() {
            Node::Nothing | Node::Empty => true,
            Node::Set(symbols) => branches.iter().any(
                |&it| matches!(&self[it].node, Node::Set(all) if symbols.difference(all).is_empty()),
            ),
            Node::Concat(parts) | Node::Union(parts) => {
                parts.iter().all(|&part| self.is_within(part, body))
            }
            Node::Repeat(repeat) => self.is_within(repeat.body, body),
        }
    }

    fn flatten(&self, term: Term, branches: &mut Vec<Term>, has_empty: &mut bool) {
        match &self[term].node {
            Node::Nothing => {}
            Node::Empty => *has_empty = true,
            Node::Union(parts) => parts
                .iter()
                .for_each(|&it| self.flatten(it, branches, has_empty)),
            &Node::Repeat(Repeat {
                body,
                min: 0,
                max: Some(1),
            }) => {
                *has_empty = true;
                self.flatten(body, branches, has_empty);
            }
            _ => branches.push(term),
        }
    }

    /// `a|b` is `[ab]`.
    fn merge_sets(&mut self, branches: &mut Vec<Term>) {
        let mut ranges = Vec::new();
        branches.retain(|&branch| match &self[branch].node {
            Node::Set(symbols) => {
                ranges.extend_from_slice(symbols.ranges());
                false
            }
            _ => true,
        });
        if !ranges.is_empty() {
            branches.push(self.set(SymbolSet::new(ranges)));
        }
    }

    /// `a|a{2,}` is `a+`, and with ε it is `a*`.
    fn merge_repeats(&mut self, branches: &[Term], has_empty: bool) -> Vec<Term> {
        let mut repeats: Vec<Repeat> = branches.iter().map_vec(|&it| self.as_repeat(it));
        order::sort(&mut repeats);
        repeats.dedup_by(|next, previous| {
            let touches =
                next.body == previous.body && previous.max.is_none_or(|max| next.min <= max + 1);
            if touches {
                previous.max = previous
                    .max
                    .zip(next.max)
                    .map(|(one, other)| one.max(other));
            }
            touches
        });
        let rebuild = |&Repeat { body, min, max }| match (min, max) {
            (1, Some(1)) => body,
            (1, _) if has_empty => self.repeat(body, 0, max),
            _ => self.repeat(body, min, max),
        };
        repeats.iter().map_vec(rebuild)
    }

    /// `ab|(a|b)*` is `(a|b)*`.
    fn drop_absorbed(&mut self, branches: &mut Vec<Term>) {
        for looping in branches.clone() {
            let Repeat { body, min, max } = self.as_repeat(looping);
            if min <= 1 && max.is_none() && branches.contains(&looping) {
                branches.retain(|&branch| {
                    let lacks_empty = min == 1 && self[branch].is_nullable;
                    branch == looping || lacks_empty || !self.is_within(branch, body)
                });
            }
        }
    }

    /// `ab|ac` is `a(b|c)`, and the same at the back.
    fn factor_out(&mut self, branches: &[Term], side: Side) -> Vec<Term> {
        let from_side = |factors: &[Term], index: usize| match side {
            Side::Front => factors.get(index).copied(),
            Side::Back => factors.iter().nth_back(index).copied(),
        };
        let with_end = |&branch: &Term| (from_side(&self.factors(branch), 0), branch);
        let groups = order::group(branches.iter().map_vec(with_end));
        let mut factored = Vec::new();
        for (_, group) in &groups {
            if let [only] = group[..] {
                factored.push(only);
                continue;
            }
            let lists: Vec<Rc<[Term]>> = group.iter().map_vec(|&it| self.factors(it));
            let model = &lists[0];
            let is_shared = |at| {
                lists
                    .iter()
                    .all(|it| from_side(it, at) == from_side(model, at))
            };
            let mut shared = 0;
            while shared < model.len() && is_shared(shared) {
                shared += 1;
            }
            let rest = |list: &Rc<[Term]>| match side {
                Side::Front => self.concat(&list[shared..]),
                Side::Back => self.concat(&list[..list.len() - shared]),
            };
            let rests: Vec<Term> = lists.iter().map_vec(rest);
            let rest = [self.union(&rests)];
            factored.push(self.concat(&match side {
                Side::Front => [&model[..shared], &rest].concat(),
                Side::Back => [&rest, &model[model.len() - shared..]].concat(),
            }));
        }
        factored
    }
}
