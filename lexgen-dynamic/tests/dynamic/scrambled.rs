//! Seeded random calls of the builder, many of them wrong.

use crate::script;

const RULES: &[u8] = b"RRRRRRTTBSSI";
const OTHERS: &[u8] = b"ZEPHYUCODLWpppcfntxabujm><svlw";
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "a", "b", "b", "c", " ", "é", "[ab]", "[^a]", ".", "a+", "b*", "(a|bc)", "(?<g>a+)", ".*?b", r"\w", "^",
    "$", r"\b", "{2}", "(", "]", "\\", "(?&p)", "${g}", "(?-u:\\xff)",
];
const NAMES: &[&str] = &["A", "B", "A,C", "M", "Initial", "any", "0", "3", ""];

fn scramble(rng: &mut fastrand::Rng) -> Vec<u8> {
    let mut script = Vec::from(if rng.bool() { "O\n" } else { "" });
    for _ in 0..rng.usize(1..7) {
        let methods = if rng.bool() { RULES } else { OTHERS };
        let method = *rng.choice(methods).unwrap();
        script.push(method);
        let is_pattern = b"RTBSIPfntxu".contains(&method);
        for _ in 0..if is_pattern { rng.usize(1..4) } else { 1 } {
            let words = if is_pattern { PIECES } else { NAMES };
            script.extend(rng.choice(words).unwrap().bytes());
        }
        script.push(b'\n');
    }
    script.push(b'=');
    (0..30).for_each(|_| script.extend(rng.choice(&PIECES[..7]).unwrap().bytes()));
    script
}

#[test]
fn any_calls_give_a_sound_lexer_or_an_error() {
    let builds = |&seed: &u64| {
        let script = scramble(&mut fastrand::Rng::with_seed(seed));
        println!("{}", script.escape_ascii());
        script::check(&script)
    };
    let lexers = (0..400).filter(builds).count();
    assert!((40..360).contains(&lexers), "{lexers}");
}
