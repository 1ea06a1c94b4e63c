//! The interpreter as an [`Engine`].

use lexgen_cli::Interpreter;
use lexgen_dynamic::DiagnosticKind;
use lexgen_oracle::{Dice, Grammar, Inputs};

use crate::{Checker, Engine, Splits, dynamic};

/// The runtime remembers a failed attempt of more than 96 bytes, and only the tokens inside that
/// attempt consult the memo. A repetitive input this long has many of those.
pub const REACHES_THE_MEMO: usize = 150;

/// Interprets a spec. A token's variant is the place of its name in `names`.
pub fn interpret(spec: &str, names: Vec<String>) -> Result<Engine, String> {
    let lexer = Interpreter::from_source(spec)?.lexer().clone();
    Ok(dynamic::engine("interpreter", lexer, &names))
}

/// Interprets a grammar, which should have no callbacks, since none is run.
pub fn interpret_grammar(grammar: &Grammar) -> Result<Engine, String> {
    interpret(&grammar.spec(None), dynamic::names(grammar))
}

/// Panics unless the interpreter and the run-time library's builder agree with the oracle on some
/// inputs, or both refuse the grammar for a reason that can apply to it. Returns whether they
/// accepted it.
pub fn check_interpreter(grammar: &Grammar, dice: &mut Dice) -> bool {
    let engines = match (interpret_grammar(grammar), dynamic::build(grammar)) {
        (Ok(mut interpreted), Ok(built)) => {
            // Past its tables the interpreter is the library, so one way is enough for it.
            interpreted.ways.truncate(1);
            [built, interpreted]
        }
        (Ok(_), Err(error)) => panic!("{}\nonly the library refuses:\n{error}", grammar.spec(None)),
        (Err(_), Ok(_)) => panic!("{}\nonly the library accepts it", grammar.spec(None)),
        (Err(message), Err(error)) => {
            let may_tie = grammar.rules.iter().any(|rule| rule.priority.is_none());
            let has = |kind| error.errors().iter().any(|it| it.kind() == kind);
            let excused = has(DiagnosticKind::TooLarge) || may_tie && has(DiagnosticKind::Tie);
            assert!(excused, "{}\nis refused:\n{message}", grammar.spec(None));
            return false;
        }
    };
    let (checker, inputs) = (Checker::new(grammar, &engines), Inputs::new(grammar));
    for length in [1, 2, 4, 8, 12] {
        checker.against_oracle(&inputs.short(dice, length), Splits::Everywhere);
    }
    checker.against_oracle(&inputs.short(dice, 80), Splits::Every(dice.between(1, 20)));
    checker.against_oracle(
        &inputs.repetitive(dice, REACHES_THE_MEMO),
        Splits::Every(dice.between(1, 50)),
    );
    // The oracle is too slow for a text on which the lanes run at length.
    checker.against_iterator(&inputs.long(dice, 1200), Splits::Every(500));
    true
}
