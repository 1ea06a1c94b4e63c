//! Every engine agrees with the oracle: the interpreter on any grammar, and the compiled lexers,
//! with their lanes and threads, on any input.

#![no_main]

use lexgen_engines::{Checker, Compiled, Splits, check_interpreter};
use lexgen_oracle::{Dice, Features, Grammar, Inputs};

/// The oracle is too slow for more.
const LONGEST_FOR_ORACLE: usize = 160;

thread_local! {
    static SUBJECTS: Vec<(&'static Grammar, Checker<'static>, Inputs<'static>)> = {
        let prepare = |Compiled { grammar, engines, .. }: &'static Compiled| {
            (grammar, Checker::new(grammar, engines), Inputs::new(grammar))
        };
        Compiled::all().leak().iter().map(prepare).collect()
    };
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [shape, lexer, chunk_size, data @ ..] = data else {
        return;
    };
    let splits = Splits::Every(usize::from(*chunk_size) + 1);
    let mut dice = Dice::scripted(data);
    SUBJECTS.with(|subjects| {
        let (grammar, checker, inputs) = &subjects[usize::from(*lexer) % subjects.len()];
        let lossy = String::from_utf8_lossy(data);
        let text = if grammar.bytes {
            data
        } else {
            lossy.as_bytes()
        };
        let repeated = |length: usize| text.repeat(length.div_ceil(text.len().max(1)));
        match shape {
            0..32 => {
                let features = Features::mixture(&mut dice).without(Features::CALLBACKS);
                check_interpreter(&Grammar::random(&mut dice, features), &mut dice);
            }
            32..96 => checker.against_oracle(&inputs.short(&mut dice, usize::from(*shape)), splits),
            // Each kernel of the lanes is a way of its own. Threads start at 32 KiB of input.
            96..128 => checker.against_iterator(&repeated(1500), splits),
            128..132 => checker.against_iterator(&inputs.long(&mut dice, 6000), splits),
            132 => checker.against_iterator(&repeated(34_000), splits),
            _ if text.len() <= LONGEST_FOR_ORACLE => checker.against_oracle(text, splits),
            _ => checker.against_iterator(text, splits),
        }
    });
});
