//! Where each rule goes in the enum, and the priorities that keep flex's order in spite of that.
//!
//! Under `priority = order` the enum's own rules come first, and a variant's rules stand together.
//! Most rules never compete, so few need a priority: only one that has come to stand after a rival
//! which it must beat.

use std::collections::HashMap;

use crate::c::Returned;
use crate::lexer::{Lexer, Outcome};
use crate::rivals::{Rivals, rank};

/// Rules and endings are given by their indices.
pub(crate) struct Layout {
    /// The rules that stand on the enum.
    pub(crate) own: Vec<usize>,
    pub(crate) variants: Vec<Variant>,
    /// By rule; 0 for none.
    pub(crate) priorities: Vec<usize>,
}

pub(crate) struct Variant {
    /// `None` for the variant that holds the skips which must lose to tokens.
    pub(crate) token: Option<Returned>,
    pub(crate) rules: Vec<usize>,
    pub(crate) endings: Vec<usize>,
    /// The rule in whose place it stands.
    place: usize,
}

pub(crate) fn arrange(lexer: &Lexer, rivals: Option<Rivals>) -> Layout {
    let rules = &lexer.rules;
    let mut ranked = Vec::from_iter(0..rules.len());
    ranked.sort_by_key(|&rule| rank(rules, rule));
    let rivals = rivals.unwrap_or_else(|| ranked.windows(2).map(|it| (it[0], it[1])).collect());
    let mut losers = vec![Vec::new(); rules.len()];
    rivals
        .iter()
        .for_each(|&(winner, loser)| losers[winner].push(loser));

    let (mut own, mut variants, mut indices) = (Vec::new(), Vec::new(), HashMap::new());
    let mut variant_of = |variants: &mut Vec<Variant>, token: Option<Returned>, place| {
        *indices.entry(token.clone()).or_insert_with(|| {
            let (rules, endings) = (Vec::new(), Vec::new());
            variants.push(Variant {
                token,
                rules,
                endings,
                place,
            });
            variants.len() - 1
        })
    };
    let mut loses_to_variant = vec![false; rules.len()];
    for (index, rule) in rules.iter().enumerate() {
        let is_bare = rule.changes.is_empty() && rule.keep.is_none();
        let token = match &rule.outcome {
            Outcome::Token(token) => Some(token.clone()),
            Outcome::Skip if is_bare && loses_to_variant[index] => None,
            Outcome::Skip | Outcome::Invalid(_) => {
                own.push(index);
                continue;
            }
        };
        let variant = variant_of(&mut variants, token, index);
        variants[variant].rules.push(index);
        if loses_to_variant[index] {
            variants[variant].place = index;
        }
        losers[index]
            .iter()
            .for_each(|&it| loses_to_variant[it] = true);
    }
    for (index, ending) in lexer
        .endings
        .iter()
        .enumerate()
        .filter(|it| it.1.token.is_some())
    {
        let variant = variant_of(&mut variants, ending.token.clone(), rules.len());
        variants[variant].endings.push(index);
    }
    variants.sort_by_key(|variant| variant.place);

    let mut positions = vec![0; rules.len()];
    let written = own.iter().chain(variants.iter().flat_map(|it| &it.rules));
    written
        .enumerate()
        .for_each(|(position, &rule)| positions[rule] = position);
    let mut priorities = vec![0; rules.len()];
    for &rule in ranked.iter().rev() {
        // Between equal priorities the order still decides.
        let needed = |&it: &usize| priorities[it] + usize::from(positions[it] < positions[rule]);
        priorities[rule] = losers[rule].iter().map(needed).max().unwrap_or(0);
    }
    Layout {
        own,
        variants,
        priorities,
    }
}
