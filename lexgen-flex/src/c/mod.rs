//! As much of C as it takes to find where an action ends, and what it does to the tokens.
//!
//! | Module | Knows |
//! |---|---|
//! | `tokens` | C's tokens and brackets |
//! | `macros`, `expansion` | the preprocessor |
//! | `integers`, `declarations` | which names are variables, and the values of the others |
//! | `effects`, `edits` | which uses of flex's interface leave the tokens alone |
//! | `functions`, `helpers` | what the scanner's own functions and macros may do |
//! | `statements` | the control flow of an action |
//! | `value` | the token that a `return` gives |
//! | `action` | what the whole action does |

pub(crate) mod action;
mod declarations;
mod edits;
mod effects;
mod expansion;
mod functions;
pub(crate) mod helpers;
mod integers;
mod macros;
mod statements;
mod tokens;
mod value;

pub(crate) use self::effects::Moment;
pub(crate) use self::tokens::{
    Code, action_end, block_end, comment_end, comments, escape, has_code, line_end,
    opening_comments,
};
pub(crate) use self::value::Returned;
