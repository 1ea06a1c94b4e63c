//! As much of C as it takes to find where an action ends, and what it does to the tokens.

pub(super) mod action;
pub(super) mod helpers;
mod statements;
mod tokens;

pub(super) use self::tokens::{
    action_end, block_end, comment_end, comments, escape, has_code, line_end, opening_comments,
};
