//! The spec. The build script reads this file; the compiler reads what it writes.

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip " +")]
pub enum Token {
    #[regex("(?<count>[0-9]+)(?<unit>[hms])")]
    Part { count: u32, unit: char },
}
