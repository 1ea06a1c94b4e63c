//! Random inputs: text drawn from a grammar's own patterns, joined and then damaged a little.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::Dice;
use crate::grammar::{nodes, parse};
use crate::{Extension, Grammar};

/// Characters that mean something to some rule, and the least and greatest of each UTF-8 length.
const NOTABLE: &str = "aaabbcksSK0_  \n\n\r-/*\"'\\.\0\x7f\u{80}éßſΩ\u{7ff}\u{800}\u{212a}日—\u{ffff}\u{10000}😀\u{10ffff}";
/// Bytes that are not UTF-8 by themselves.
const STRAY_BYTES: [u8; 5] = [0x80, 0xa9, 0xc3, 0xf0, 0xff];

/// Makes inputs for one grammar. They are UTF-8 unless it lexes bytes.
#[derive(Debug)]
pub struct Inputs<'g> {
    grammar: &'g Grammar,
    patterns: Vec<Patterns>,
    notable: Vec<char>,
}

#[derive(Debug)]
struct Patterns {
    main: Hir,
    except: Option<Hir>,
    after: Vec<Hir>,
    /// Some text, and then what is likely to end an `until`.
    closing: Option<Hir>,
    loops: bool,
}

impl<'g> Inputs<'g> {
    /// Parses the grammar's patterns.
    pub fn new(grammar: &'g Grammar) -> Self {
        let patterns = grammar.rules.iter().map(|rule| {
            let main = rule.hir();
            let parse = |regex: &String| parse(regex, rule.ignore_case);
            Patterns {
                loops: nodes(&main)
                    .iter()
                    .any(|node| matches!(node.kind(), HirKind::Repetition(r) if r.max.is_none())),
                except: rule.except.as_ref().map(parse),
                after: rule
                    .followed_by
                    .iter()
                    .chain(&rule.not_followed_by)
                    .chain(&rule.trailing)
                    .map(parse)
                    .collect(),
                closing: match &rule.extension {
                    Some(Extension::Until(closer)) => Some(parse(&closing(closer))),
                    _ => None,
                },
                main,
            }
        });
        Self {
            grammar,
            patterns: patterns.collect(),
            notable: NOTABLE.chars().collect(),
        }
    }

    /// About `length` bytes of short tokens, one in four of them damaged.
    pub fn short(&self, dice: &mut Dice, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < length {
            text.extend(self.piece(dice, 4));
        }
        text
    }

    /// At least `length` bytes. Some tokens are thousands of bytes long, so that an engine that
    /// cuts the input into stretches starts some of them inside a token.
    pub fn long(&self, dice: &mut Dice, length: usize) -> Vec<u8> {
        let damage = *dice.pick(&[8, 200, 100_000]);
        let long_once_in = *dice.pick(&[30, 300, 3000]);
        // Drawing each token afresh would take longer than lexing it.
        let short: Vec<_> = (0..200).map(|_| self.piece(dice, damage)).collect();
        let mut long = Vec::new();
        for rule in self.looping() {
            for most in [100, 3000] {
                let (turns, ascii) = (dice.between(most / 5, most), dice.chance(1, 2));
                long.push(self.run(dice, rule, turns, ascii));
            }
        }
        let mut text = Vec::new();
        while text.len() < length {
            let pieces = if !long.is_empty() && dice.chance(1, long_once_in) {
                &long
            } else {
                &short
            };
            text.extend(dice.pick(pieces));
        }
        text
    }

    /// A little text repeated to at least `length` bytes, and a tail. Attempts at a match then go
    /// far before they fail, which is what makes a naive lexer quadratic.
    pub fn repetitive(&self, dice: &mut Dice, length: usize) -> Vec<u8> {
        let source = self.short(dice, 8);
        let boundaries = self.grammar.boundaries(&source);
        let first = dice.between(0, boundaries.len() - 2);
        let last = (first + dice.between(1, 4)).min(boundaries.len() - 1);
        let motif = &source[boundaries[first]..boundaries[last]];
        let tail_length = dice.between(0, 4);
        [
            motif.repeat(length.div_ceil(motif.len())),
            self.short(dice, tail_length),
        ]
        .concat()
    }

    /// For each rule with a loop, and each number of turns: a match that ends the input, and one
    /// that an arbitrary symbol and more text follow.
    pub fn runs(&self, dice: &mut Dice, turns: &[usize]) -> Vec<Vec<u8>> {
        let mut texts = Vec::new();
        for rule in self.looping() {
            for &turns in turns {
                let lead_length = dice.between(0, 1);
                let lead = self.short(dice, lead_length);
                let ascii = dice.chance(3, 4);
                let text = [lead, self.run(dice, rule, turns, ascii)].concat();
                let tail_length = *dice.pick(&[0, 8, 40]);
                texts.push(
                    [
                        text.clone(),
                        self.noise(dice),
                        self.short(dice, tail_length),
                    ]
                    .concat(),
                );
                texts.push(text);
            }
        }
        texts
    }

    fn looping(&self) -> impl Iterator<Item = &Patterns> {
        self.patterns.iter().filter(|rule| rule.loops)
    }

    fn run(&self, dice: &mut Dice, rule: &Patterns, turns: usize, ascii: bool) -> Vec<u8> {
        let mut sampler = Sampler {
            dice,
            notable: &self.notable,
            long_loop: Some(turns),
            ascii,
            text: Vec::new(),
        };
        sampler.sample(&rule.main);
        sampler.text
    }

    fn piece(&self, dice: &mut Dice, damage_once_in: usize) -> Vec<u8> {
        // Keywords and operators outnumber the other rules, but are no more common in text.
        let (first, second) = (dice.pick(&self.patterns), dice.pick(&self.patterns));
        let rule = if first.loops { first } else { second };
        let main = rule
            .except
            .as_ref()
            .filter(|_| dice.chance(1, 3))
            .unwrap_or(&rule.main);
        let after = rule.after.get(dice.between(0, 2));
        let ascii = dice.chance(1, 2);
        let mut sampler = Sampler {
            dice,
            notable: &self.notable,
            long_loop: None,
            ascii,
            text: Vec::new(),
        };
        [main]
            .into_iter()
            .chain(after)
            .chain(&rule.closing)
            .for_each(|hir| sampler.sample(hir));
        let mut text = sampler.text;
        if text.is_empty() || dice.chance(1, damage_once_in) {
            self.damage(dice, &mut text);
        } else if dice.chance(1, 4) && self.grammar.rules.iter().any(|rule| rule.skip) {
            text.push(b' ');
        }
        text
    }

    fn damage(&self, dice: &mut Dice, text: &mut Vec<u8>) {
        let boundaries = self.grammar.boundaries(text);
        let index = dice.between(0, boundaries.len() - 1);
        let symbol = boundaries[index]..boundaries.get(index + 1).copied().unwrap_or(text.len());
        match dice.between(0, 4) {
            0 if symbol.start > 0 => text.truncate(symbol.start),
            // The same bit that letter case differs in, on any symbol.
            1 if symbol.len() == 1 => text[symbol.start] ^= 0x20,
            2 => drop(text.splice(symbol, self.noise(dice))),
            3 => text.extend(self.noise(dice)),
            _ => drop(text.splice(symbol.start..symbol.start, self.noise(dice))),
        }
    }

    fn noise(&self, dice: &mut Dice) -> Vec<u8> {
        match dice.between(0, 3) {
            0 if self.grammar.bytes => vec![*dice.pick(&STRAY_BYTES)],
            1 => vec![dice.between(0, 0x7f) as u8],
            _ => dice.pick(&self.notable).to_string().into_bytes(),
        }
    }
}

/// A regex that guesses at the text of the closer's groups.
fn closing(closer: &str) -> String {
    let group = |part: &str| match part.split_once('}') {
        Some((_, rest)) => format!("(?:[ab]{{0,2}}){}", regex_syntax::escape(rest)),
        None => regex_syntax::escape(part),
    };
    let parts = closer
        .split("$$")
        .map(|part| String::from_iter(part.split("${").map(group)));
    format!("[ab >]{{0,4}}{}", Vec::from_iter(parts).join("\\$"))
}

/// Draws one match of a pattern, ignoring its anchors.
struct Sampler<'a> {
    dice: &'a mut Dice,
    notable: &'a [char],
    /// The turns of the first unbounded loop.
    long_loop: Option<usize>,
    /// Whether to keep to ASCII where a class allows it, so that turns count bytes.
    ascii: bool,
    text: Vec<u8>,
}

impl Sampler<'_> {
    fn sample(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text.extend(&literal.0),
            HirKind::Class(class) => self.sample_class(class),
            HirKind::Repetition(repetition) => {
                let least = repetition.min as usize;
                let turns = match repetition.max {
                    Some(most) => self.dice.between(least, most as usize),
                    None => self
                        .long_loop
                        .take()
                        .unwrap_or_else(|| self.dice.between(least, least + 3)),
                };
                (0..turns).for_each(|_| self.sample(&repetition.sub));
            }
            HirKind::Capture(group) => self.sample(&group.sub),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.sample(part)),
            HirKind::Alternation(branches) => {
                // In a string or a comment the first branch is the ordinary character.
                let branch = if self.ascii && self.dice.chance(4, 5) {
                    &branches[0]
                } else {
                    self.dice.pick(branches)
                };
                self.sample(branch);
            }
        }
    }

    fn sample_class(&mut self, class: &Class) {
        match class {
            _ if class.is_empty() => {}
            Class::Bytes(class) => {
                let range = self.dice.pick(class.ranges());
                let byte = self.member(range.start().into(), range.end().into());
                self.text.push(byte as u8);
            }
            Class::Unicode(class) => {
                let ascii_count = class
                    .ranges()
                    .partition_point(|range| range.start().is_ascii());
                let ascii = ascii_count > 0 && (self.ascii || self.dice.chance(1, 2));
                let range = self.dice.pick(if ascii {
                    &class.ranges()[..ascii_count]
                } else {
                    class.ranges()
                });
                let last = if ascii {
                    range.end().min('\x7f')
                } else {
                    range.end()
                };
                let notable = *self.dice.pick(self.notable);
                let symbol = if (range.start()..=last).contains(&notable) {
                    notable
                } else {
                    char::from_u32(self.member(range.start().into(), last.into())).unwrap_or(last)
                };
                self.text.extend(symbol.encode_utf8(&mut [0; 4]).bytes());
            }
        }
    }

    /// A member of a range, often at its edge.
    fn member(&mut self, first: u32, last: u32) -> u32 {
        match self.dice.between(0, 3) {
            0 => first,
            1 => last,
            _ => self.dice.between(first as usize, last as usize) as u32,
        }
    }
}
