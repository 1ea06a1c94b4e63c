#!/usr/bin/env cargo
//! Advice fails no build.

use lexgen::Lex;

#[derive(Lex)]
pub enum Token {
    #[regex(r"/\*.*\*/")]
    Comment,
}
