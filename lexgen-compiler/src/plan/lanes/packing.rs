//! Packs the lanes' transitions into tables of 128 bytes; see the contract's `Packed`.
//!
//! Inside a string, every column but two leads back to the same state. That state gets the set of
//! those columns, itself as its default, and exceptions for the quote and the backslash. Its number
//! is then chosen so that the slots `number ^ column` of its exceptions are still free.

use automata_core::{CollectVec, PushAll, order};
use lexgen_contract::lane::{Exceptions, MARK, Packed, WIDTH};

use super::automaton::{LaneDfa, RESERVED_STATES, Target};

/// A bit for each column, or for each slot.
type Bits = u128;

pub(super) struct Packing {
    /// By state of the [`LaneDfa`], its number in the tables.
    pub(super) numbers: Vec<u8>,
    /// By state of the [`LaneDfa`], how many slots it takes.
    pub(super) exceptions: Vec<usize>,
    tables: Packed<[u8; WIDTH]>,
}

/// A state's columns, by where they lead.
#[derive(Clone, Copy, Default)]
struct Row {
    default: u8,
    to_default: Bits,
    to_restart: Bits,
    elsewhere: Bits,
    /// The sets that the state uses, and their union.
    sets: u8,
    covered: Bits,
}

impl Packing {
    /// With one table of exceptions, or if need be with up to `layers`, which is at most 2. `None` if the
    /// exceptions do not fit.
    pub(super) fn new(dfa: &LaneDfa, layers: usize) -> Option<Self> {
        let mut rows: Vec<Row> = dfa.rows.iter().map_vec(|row| Row::new(dfa, row));
        let sets = choose_sets(&mut rows);
        let exceptions: Vec<Vec<u8>> = rows.iter().map_vec(|row| ones(row.exceptions()));
        let numbers = (1..=layers).find_map(|layers| place(&exceptions, layers))?;

        let number = |state: u8| numbers[usize::from(state & !MARK)] | state & MARK;
        let no_exceptions = Exceptions {
            // No column equals this.
            checks: [MARK; WIDTH],
            targets: [0; WIDTH],
        };
        let mut tables = Packed {
            members: [0; WIDTH],
            restarts: [0; WIDTH],
            sets: [0; WIDTH],
            defaults: [0; WIDTH],
            exceptions: no_exceptions,
            more_exceptions: None,
        };
        for (index, &set) in sets.iter().enumerate() {
            for column in ones(set) {
                tables.members[usize::from(column)] |= 1 << index;
            }
        }
        for column in 0..dfa.column_count() {
            tables.restarts[column] = number(byte(dfa.restart(column)));
        }
        for (state, row) in rows.iter().enumerate() {
            let at = usize::from(numbers[state]);
            (tables.sets[at], tables.defaults[at]) = (row.sets, number(row.default));
            for &column in &exceptions[state] {
                let slot = at ^ usize::from(column);
                let layer = match tables.exceptions.checks[slot] {
                    MARK => &mut tables.exceptions,
                    _ => tables.more_exceptions.get_or_insert(no_exceptions),
                };
                layer.checks[slot] = column;
                layer.targets[slot] = number(byte(dfa.rows[state][usize::from(column)]?));
            }
        }
        Some(Self {
            exceptions: exceptions.iter().map_vec(Vec::len),
            numbers,
            tables,
        })
    }

    /// The tables of exceptions that are in use.
    pub(super) fn layers(&self) -> Vec<&Exceptions<[u8; WIDTH]>> {
        let mut layers = vec![&self.tables.exceptions];
        layers.push_all(&self.tables.more_exceptions);
        layers
    }

    pub(super) fn bytes(&self) -> Vec<u8> {
        let it = &self.tables;
        let mut bytes = [it.members, it.restarts, it.sets, it.defaults]
            .as_flattened()
            .to_vec();
        for layer in self.layers() {
            bytes.extend_from_slice([layer.checks, layer.targets].as_flattened());
        }
        bytes
    }

    /// The next state, by column and then by state.
    pub(super) fn unpack(&self, column_count: usize) -> Vec<u8> {
        let it = &self.tables;
        let first = &it.exceptions;
        let second = it.more_exceptions.as_ref().unwrap_or(first);
        let mut next = Vec::new();
        for column in 0..column_count {
            let mut targets = [0; WIDTH];
            for &number in &self.numbers {
                let state = usize::from(number);
                let slot = state ^ column;
                targets[state] = if first.checks[slot] == column as u8 {
                    first.targets[slot]
                } else if second.checks[slot] == column as u8 {
                    second.targets[slot]
                } else if it.sets[state] & it.members[column] != 0 {
                    it.defaults[state]
                } else {
                    it.restarts[column]
                };
            }
            next.extend_from_slice([targets, targets].as_flattened());
        }
        next
    }
}

impl Row {
    fn new(dfa: &LaneDfa, targets: &[Option<Target>]) -> Self {
        let mut row = Self::default();
        let mut by_target = [0; 2 * WIDTH];
        for (column, &target) in targets.iter().enumerate() {
            let Some(target) = target else { continue };
            let target = byte(target);
            if target == byte(dfa.restart(column)) {
                row.to_restart |= 1 << column;
                continue;
            }
            row.elsewhere |= 1 << column;
            let columns: &mut Bits = &mut by_target[usize::from(target)];
            *columns |= 1 << column;
            if columns.count_ones() > row.to_default.count_ones() {
                (row.default, row.to_default) = (target, *columns);
            }
        }
        row.elsewhere &= !row.to_default;
        row
    }

    /// The columns that go wrong if those in `covered` take the default and the others restart.
    fn wrong(&self, covered: Bits) -> Bits {
        self.to_default & !covered | self.to_restart & covered
    }

    fn exceptions(&self) -> Bits {
        self.elsewhere | self.wrong(self.covered)
    }

    /// How many exceptions `set` saves at best, and whether it then joins the present sets.
    fn gain(&self, set: Bits) -> (u32, bool) {
        let now = self.wrong(self.covered).count_ones();
        let alone = self.wrong(set).count_ones();
        let joined = self.wrong(self.covered | set).count_ones();
        (now.saturating_sub(alone.min(joined)), joined < alone)
    }
}

/// Picks up to eight sets, each time the one that saves the most exceptions, and tells the rows.
fn choose_sets(rows: &mut [Row]) -> Vec<Bits> {
    let mut sets = Vec::new();
    while sets.len() < u8::BITS as usize {
        let mut needy = Vec::new();
        for row in rows.iter_mut() {
            if row.wrong(row.covered) != 0 {
                needy.push(row);
            }
        }
        let (mut tried, mut best) = (Vec::new(), (0, 0));
        for row in &needy {
            let set = row.to_default;
            if set != 0 && !tried.contains(&set) {
                tried.push(set);
                let gain = needy.iter().fold(0, |sum, row| sum + row.gain(set).0);
                best = best.max((gain, set));
            }
        }
        let (1.., set) = best else { break };
        for row in needy {
            match row.gain(set) {
                (0, _) => {}
                (_, true) => {
                    (row.sets, row.covered) = (row.sets | 1 << sets.len(), row.covered | set)
                }
                (_, false) => (row.sets, row.covered) = (1 << sets.len(), set),
            }
        }
        sets.push(set);
    }
    sets
}

/// Numbers the states so that at most `layers` exceptions share a slot. Those with the most go first.
fn place(exceptions: &[Vec<u8>], layers: usize) -> Option<Vec<u8>> {
    let mut states: Vec<usize> = (0..exceptions.len()).collect_vec();
    order::sort_by_key(&mut states[RESERVED_STATES..], |&state| {
        WIDTH - exceptions[state].len()
    });
    let mut numbers = vec![0; exceptions.len()];
    let mut free_numbers: Vec<u8> = (0..WIDTH as u8).collect_vec();
    let mut taken = [0; WIDTH];
    for state in states {
        let columns = &exceptions[state];
        let fits = |number: &u8| {
            columns
                .iter()
                .all(|it| taken[usize::from(number ^ it)] < layers)
        };
        let number = free_numbers.remove(free_numbers.iter().position(fits)?);
        if state < RESERVED_STATES && usize::from(number) != state {
            return None;
        }
        for column in columns {
            taken[usize::from(number ^ column)] += 1;
        }
        numbers[state] = number;
    }
    Some(numbers)
}

/// The target as the tables write it, before the states are numbered anew.
pub(super) fn byte(target: Target) -> u8 {
    target.state as u8 | if target.is_marked { MARK } else { 0 }
}

fn ones(mut bits: Bits) -> Vec<u8> {
    let mut ones = Vec::new();
    while bits != 0 {
        ones.push(bits.trailing_zeros() as u8);
        bits &= bits - 1;
    }
    ones
}
