//! The interpreter as an [`Engine`].

use std::rc::Rc;

use lexgen_cli::{Interpreter, Lexeme};
use lexgen_oracle::{Dice, Found, Grammar, Inputs, Item};

use crate::{Checker, Engine, Splits, item};

/// The runtime remembers a failed attempt of more than 96 bytes, and only the tokens inside that
/// attempt consult the memo. A repetitive input this long has many of those.
pub const REACHES_THE_MEMO: usize = 150;

/// Interprets a spec. A token's variant is the place of its name in `names`.
pub fn interpret(spec: &str, names: Vec<String>) -> Result<Engine, String> {
    let whole = Rc::new((Interpreter::from_source(spec)?, names));
    let chunked = Rc::clone(&whole);
    Ok(Engine {
        name: "interpreter",
        ways: vec![(
            "iterate",
            Box::new(move |text| items(&whole.0.lex(text), &whole.1)),
        )],
        stream: Box::new(move |chunks| {
            let lexemes = chunked.0.lex_chunks(chunks.iter().copied());
            items(&lexemes.expect("the input is well-formed"), &chunked.1)
        }),
        has_fields: false,
    })
}

/// Interprets a grammar, which should have no callbacks, since none is run.
pub fn interpret_grammar(grammar: &Grammar) -> Result<Engine, String> {
    let names = (0..grammar.rules.len() + 2).map(|index| format!("R{index}"));
    interpret(&grammar.spec(None), names.collect())
}

fn items(lexemes: &[Lexeme<'_>], names: &[String]) -> Vec<Item> {
    let convert = |lexeme: &Lexeme<'_>| {
        let variant = || {
            names
                .iter()
                .position(|name| Some(name.as_str()) == lexeme.name)
        };
        let token = match &lexeme.error {
            Some(error) => Err(error),
            None => Ok(Found::unit(
                variant().expect("the token is one of the variants"),
            )),
        };
        item(token, lexeme.span.clone())
    };
    lexemes.iter().map(convert).collect()
}

/// Panics unless the interpreter agrees with the oracle on some inputs, or refuses the grammar for
/// a reason that can apply to it. Returns whether it accepted the grammar.
pub fn check_interpreter(grammar: &Grammar, dice: &mut Dice) -> bool {
    let engines = match interpret_grammar(grammar) {
        Ok(engine) => [engine],
        Err(message) => {
            let may_tie = grammar.rules.iter().any(|rule| rule.priority.is_none());
            let excused =
                message.contains("too large") || may_tie && message.contains("both match");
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
    true
}
