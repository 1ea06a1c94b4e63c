//! Contract 3: all that today's generated code names.
//!
//! People check generated files in. So once a release has gone out with this module, an item that
//! must change goes to a new contract, and an adapter like `v2` keeps the old one.

pub use crate::automaton::Automaton;
pub use crate::bare_join::{BareJoin, JoinOption, unless_defined};
pub use crate::callback::{FollowUpResult, FromSlice, SkipResult, UnitResult, call, with_payload};
pub use crate::captures::Captures;
pub use crate::cause::Cause;
pub use crate::contract::{
    AllStates, CaptureTables, Cells, Classes, Guards, KeywordTable, Keywords, LaneTable, Patches,
    Tables, Transitions,
};
pub use crate::engine::storage::{Growing, Storage, Thread};
pub use crate::engine::table::scan_table;
pub use crate::engine::{FirstByte, Outcome, Scan};
pub use crate::error_type::{ErrorType, UserErrorType};
pub use crate::extension::Extension;
pub use crate::inference::{NoDefault, Returned, returned};
pub use crate::kernels::{Chunk, Mask, run_joined, run_to_pair, run_until, run_within, width};
pub use crate::kinds::{KindRow, kind_from_number, kind_variables};
pub use crate::lanes::slot::VectorSlot;
pub use crate::lex::{Lex, Mode, Step};
pub use crate::lexer::hooks::{follow_up, match_in_text, pattern_in_text};

#[cfg(not(lexgen_standalone))]
pub use crate::__with_alloc as with_alloc;

/// The conversions for the fields of struct variants.
pub mod fields {
    pub use crate::fields::{
        AnyFailure, borrowed, bytes, optional, parse, parse_optional, parsed, refuse, token,
    };
}

/// Hides the user's items from a generated scanner, which imports all of this.
pub mod prelude {
    pub use core::convert::From;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, u8, u16, u32, u64, usize};

    pub use crate::engine::Scan;

    /// A `let` cannot bind the name of a static, a constant or a unit variant that is in scope. It
    /// can bind that of a function. So each variable of a scanner has a function here.
    macro_rules! variables {
        ($($name:ident)*) => {$(
            #[doc(hidden)]
            #[inline]
            pub fn $name() {}
        )*};
    }

    variables!(at byte chunk end first input mode next outcome partial place resume scan start state);
}
