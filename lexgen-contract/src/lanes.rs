//! The automaton that the lanes run.

/// A DFA over bytes that never dies: where a token ends, it goes where the start state would.
///
/// The compiler's `plan::lanes` builds it. It numbers the states so that each question about them
/// is about a range, which vectors can test. State 0 has lost track, and so starts afresh.
#[derive(Clone, Copy)]
pub struct LaneTable<B> {
    /// By byte, its column.
    pub columns: B,
    /// The columns, each with a target for every state, and then padding to 256 bytes.
    pub next: B,
    /// By state, in 16 bits, the outcome of a token that ends there.
    pub outcomes: B,
    /// A state that waits for the next line, where a token is more likely to start.
    pub seeking: u8,
    /// The states from this one on are entered on the first byte of a token.
    pub first_fresh: u8,
    /// From the first up to the second: the states where a plain skip ends.
    pub skips: [u8; 2],
    /// A range around that one: the states whose outcome is no host of keywords.
    pub settled: [u8; 2],
    /// A range around that one. Outside it only the scanner can tell what the token is: there is an
    /// error, a fall-back, a guard or a rare character.
    pub known: [u8; 2],
}
