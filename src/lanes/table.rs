//! The automaton that the lanes run.

/// A DFA over bytes that never dies: where a token ends, it goes where the start state would.
///
/// The generator's `plan::lanes` builds it. State 0 has lost track, and so starts afresh.
#[derive(Clone, Copy)]
pub struct LaneTable<'a> {
    /// By byte, its column.
    pub columns: &'a [u8; 256],
    /// The columns, each with a target for every state, and then padding to 256 bytes.
    pub next: &'a [u8],
    /// The states from this one on are entered on the first byte of a token.
    pub first_fresh: u8,
    /// By state, 32 bits that say what a token is that ends there: see `Kind`.
    pub kinds: &'a [u8],
}
