//! The tables that find a rule's named groups in a token that it has matched.

mod paths;
mod steps;

use automata_core::{Alphabet, Budget};

use self::steps::Steps;
use crate::diagnostic::Diagnostic;
use crate::machine::limits;
use crate::rules::{RuleId, RuleSet};
use crate::tables::{Cells, Classes};

/// The runtime keeps its threads on the stack, which may be small.
const MAX_SCRATCH_BYTES: usize = 32 << 10;

/// See the runtime's `Captures`.
#[derive(Clone, Debug)]
pub struct Program {
    pub groups: usize,
    pub threads: usize,
    pub words: usize,
    pub classes: Classes,
    pub class_count: usize,
    pub contexts: Cells,
    pub context_count: usize,
    pub starts: Cells,
    pub first_steps: Cells,
    pub step_targets: Cells,
    pub step_slots: Cells,
    pub ends: Cells,
    pub slot_lists: Cells,
}

/// The program of each rule, which finds the groups with these names in this order.
/// `work` is what the machine has already taken of the limit on work.
pub fn compile(
    rules: &RuleSet,
    wanted: &[(RuleId, Vec<String>)],
    work: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(RuleId, Program)> {
    let budget = &mut Budget::new(limits::of(rules));
    let mut programs = Vec::new();
    let mut spent = budget.spend(work);
    for (rule, names) in wanted {
        // Only the rule that ran out of work is to blame for it.
        if spent.is_err() {
            break;
        }
        match program(rules, *rule, names, budget) {
            Ok(program) => programs.push((*rule, program)),
            Err(error) => diagnostics.push(*error),
        }
        spent = budget.spend(0);
    }
    programs
}

fn program(
    rules: &RuleSet,
    rule: RuleId,
    names: &[String],
    budget: &mut Budget,
) -> Result<Program, Box<Diagnostic>> {
    let pattern = &rules[rule].pattern;
    let refuse = |error| limits::refuse(rules, rule, error);
    let mut alphabet = rules.encoding.alphabet();
    alphabet.add_regex(&pattern.hir).map_err(refuse)?;
    let alphabet = alphabet.build(budget).map_err(refuse)?;
    let steps = Steps::new(&pattern.hir, names, &alphabet, budget).map_err(refuse)?;
    let threads = steps.most_threads(budget).map_err(refuse)?;
    let program = Program::new(&steps, &alphabet, names.len(), threads);

    let scratch = 2 * program.threads * (1 + 2 * program.groups) * size_of::<u64>();
    let maximum = limits::in_proportion(rules, MAX_SCRATCH_BYTES);
    if scratch > maximum {
        let message = format!(
            "`{}` is too large: finding its groups takes {scratch} bytes of stack, which passes \
             the limit of {maximum}",
            rules[rule].name
        );
        let note = format!("the pattern can be in {} places at once", program.threads);
        let error = Diagnostic::error(pattern.span, message).with_note(note);
        return Err(error.with_help(limits::help(rules)).into());
    }
    Ok(program)
}

impl Program {
    fn new(steps: &Steps, alphabet: &Alphabet, groups: usize, threads: usize) -> Self {
        let (mut slot_lists, mut list_of_set) = (Vec::new(), Vec::new());
        for set in &steps.slot_sets {
            list_of_set.push(slot_lists.len());
            slot_lists.extend(set.iter().map(|slot| slot + 1).chain([0]));
        }
        let (mut step_targets, mut step_slots, mut first_of_choice) = (vec![0], vec![0], vec![0]);
        for choice in &steps.choices[1..] {
            first_of_choice.push(step_targets.len());
            for (index, step) in choice.iter().enumerate() {
                step_targets.push(2 * step.target + usize::from(index + 1 < choice.len()));
                step_slots.push(list_of_set[step.slots]);
            }
        }
        let context_count = steps.starts.len();
        Self {
            groups,
            threads,
            words: steps.state_count.div_ceil(64),
            classes: Classes::new(alphabet),
            class_count: steps.class_count,
            contexts: pack(steps.contexts.iter().copied().filter(|_| context_count > 1)),
            context_count,
            starts: pack(steps.starts.iter().copied()),
            first_steps: pack(steps.cells.iter().map(|&choice| first_of_choice[choice])),
            step_targets: pack(step_targets),
            step_slots: pack(step_slots),
            ends: pack(
                steps
                    .ends
                    .iter()
                    .map(|end| end.map_or(0, |set| 1 + list_of_set[set])),
            ),
            slot_lists: pack(slot_lists),
        }
    }
}

fn pack(numbers: impl IntoIterator<Item = usize>) -> Cells {
    numbers.into_iter().map(|number| number as u32).collect()
}
