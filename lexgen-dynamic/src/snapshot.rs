//! The state of a lexer between two tokens.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use lexgen_runtime::LexerSnapshot;

use crate::program::Program;

/// Everything but the offset that decides what a lexer gives next: the stack of modes, and what
/// `after` and anchors remember.
///
/// Lexers that resume from equal snapshots give the same tokens for the same text. So an editor
/// keeps one for each line, and stops lexing again where the new one equals the old.
#[derive(Clone)]
pub struct Snapshot {
    state: LexerSnapshot<Program>,
    program: Arc<Program>,
}

impl Snapshot {
    pub(crate) fn new(state: LexerSnapshot<Program>, program: &Arc<Program>) -> Self {
        let program = Arc::clone(program);
        Self { state, program }
    }

    #[track_caller]
    pub(crate) fn state_for(&self, program: &Arc<Program>) -> &LexerSnapshot<Program> {
        let is_own = Arc::ptr_eq(&self.program, program);
        assert!(is_own, "the snapshot is from another lexer");
        &self.state
    }
}

impl PartialEq for Snapshot {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.program, &other.program) && self.state == other.state
    }
}

impl Eq for Snapshot {}

impl Hash for Snapshot {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.state.hash(hasher);
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.state.fmt(f)
    }
}
