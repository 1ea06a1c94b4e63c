//! The tables that find a rule's named groups in a token that it has matched.

mod paths;
mod steps;

use automata_core::{Alphabet, Budget, CollectVec};
use lexgen_contract::{CaptureTables, StepTarget, optional_cell};

use self::steps::Steps;
use crate::diagnostic::Diagnostic;
use crate::extension::Extension;
use crate::limits;
use crate::rules::{RuleId, RuleSet};
use crate::tables::cells::{self, Cells};
use crate::tables::classes::classes;

/// The runtime keeps its threads on the stack, which may be small.
const MAX_SCRATCH_BYTES: usize = 32 << 10;

/// The tables that find one rule's groups, and the room that they need.
#[derive(Clone, Debug)]
pub struct GroupFinder {
    pub groups: usize,
    /// The most threads that can be alive at once.
    pub threads: usize,
    /// The length of a bit set of states, in words of 64 bits.
    pub words: usize,
    pub tables: CaptureTables<Vec<u8>>,
}

/// The finder of each rule, which finds the groups with these names in this order.
/// `work` is what the DFA has already taken of the limit on work.
pub fn compile(
    rules: &RuleSet,
    wanted: &[(RuleId, Vec<String>)],
    work: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(RuleId, GroupFinder)> {
    let budget = &mut Budget::new(limits::of(rules));
    let mut finders = Vec::new();
    let mut spent = budget.spend(work);
    for (rule, names) in wanted {
        // Only the rule that ran out of work is to blame for it.
        if spent.is_err() {
            break;
        }
        match finder(rules, *rule, names, budget) {
            Ok(finder) => finders.push((*rule, finder)),
            Err(error) => diagnostics.push(*error),
        }
        spent = budget.spend(0);
    }
    finders
}

/// A finder for each group that the rule's `until` mentions, in the order of its pieces. This is for
/// tables that are run as a value, whose finders have one group each. The rules have passed
/// [`compile`].
pub fn of_closer(rules: &RuleSet, rule: RuleId) -> Vec<GroupFinder> {
    let Some(Extension::Until(closer)) = &rules[rule].extension else {
        return Vec::new();
    };
    let one = |name| {
        let budget = &mut Budget::new(limits::of(rules));
        let finder = finder(rules, rule, std::slice::from_ref(name), budget);
        finder.expect("one group needs no more than all of them")
    };
    closer.groups().map_vec(one)
}

fn finder(
    rules: &RuleSet,
    rule: RuleId,
    names: &[String],
    budget: &mut Budget,
) -> Result<GroupFinder, Box<Diagnostic>> {
    let pattern = &rules[rule].pattern;
    let refuse = |error| limits::refuse(rules, rule, error);
    let mut alphabet = rules.encoding.alphabet();
    alphabet.add_regex(&pattern.hir).map_err(refuse)?;
    let alphabet = alphabet.build(budget).map_err(refuse)?;
    let steps = Steps::new(&pattern.hir, names, &alphabet, budget).map_err(refuse)?;
    let threads = steps.most_threads(budget).map_err(refuse)?;
    let finder = GroupFinder::new(&steps, &alphabet, names.len(), threads);

    let scratch = 2 * finder.threads * (1 + 2 * finder.groups) * size_of::<u64>();
    let maximum = limits::in_proportion(rules, MAX_SCRATCH_BYTES);
    if scratch > maximum {
        let message = format!(
            "`{}` is too large: finding its groups takes {scratch} bytes of stack, which passes \
             the limit of {maximum}",
            rules[rule].name
        );
        let note = format!("the pattern can be in {} places at once", finder.threads);
        let error = Diagnostic::too_large(pattern.origin.clone(), message).with_note(note);
        return Err(error.with_help(limits::help(rules)).into());
    }
    Ok(finder)
}

impl GroupFinder {
    fn new(steps: &Steps, alphabet: &Alphabet, groups: usize, threads: usize) -> Self {
        let (mut slot_lists, mut list_of_set) = (Vec::new(), Vec::new());
        for set in &steps.slot_sets {
            list_of_set.push(slot_lists.len());
            for &slot in set {
                slot_lists.push(optional_cell(Some(slot)));
            }
            slot_lists.push(optional_cell(None));
        }
        let (mut step_targets, mut step_slots, mut first_of_choice) = (vec![0], vec![0], vec![0]);
        for choice in &steps.choices[1..] {
            first_of_choice.push(step_targets.len());
            for (index, step) in choice.iter().enumerate() {
                step_targets.push(StepTarget::new(step.target, index + 1 < choice.len()).0);
                step_slots.push(list_of_set[step.slots]);
            }
        }
        let context_count = steps.starts.len();
        let end = |end: &Option<usize>| optional_cell(end.map(|set| list_of_set[set]));
        let tables = CaptureTables {
            classes: classes(alphabet),
            class_count: steps.class_count,
            contexts: pack(if context_count > 1 {
                &steps.contexts
            } else {
                &[]
            }),
            context_count,
            starts: pack(&steps.starts),
            first_steps: pack(
                &steps
                    .cells
                    .iter()
                    .map_vec(|&choice| first_of_choice[choice]),
            ),
            step_targets: pack(&step_targets),
            step_slots: pack(&step_slots),
            ends: cells::pack(&steps.ends.iter().map_vec(end)),
            slot_lists: cells::pack(&slot_lists),
        };
        Self {
            groups,
            threads,
            words: steps.state_count.div_ceil(64),
            tables,
        }
    }
}

fn pack(numbers: &[usize]) -> Cells {
    cells::pack(&numbers.map_vec(|&number| number as u32))
}
