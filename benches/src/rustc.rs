//! The Rust example against rustc's own lexer, which is written by hand.

use anyhow::{Result, ensure};
use bench_harness::{Digest, folding};
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind};

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::Table;

/// The two have other kinds, so the hash takes the spans, and whether a token is an identifier.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    let title = "examples/rust against rustc's lexer: MB/s";
    let mut table = Table::new(title, &["input", "rustc", "lexgen", "ratio"]);
    for &Input { name, text, .. } in inputs.iter().filter(|input| input.workload == "rust") {
        ensure!(
            rustc(text) == lexgen(text),
            "rustc finds other tokens in {name}"
        );
        let mut jobs = [folding(|| rustc(text)), folding(|| lexgen(text))];
        let times = race::times(&mut jobs, options.rounds);
        let speed = |&time| format!("{:.0}", race::megabytes_per_second(text, time));
        let ratio = format!("{:.2}", times[0] / times[1]);
        table.row(name, times.iter().map(speed).chain([ratio]));
    }
    table.print();
    Ok(())
}

fn rustc(text: &str) -> Digest {
    let (mut digest, mut start) = (Digest::default(), 0);
    for token in ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        let is_ident = matches!(token.kind, TokenKind::Ident | TokenKind::RawIdent);
        (digest, start) = (digest.token(is_ident.into(), start..end), end);
    }
    digest
}

fn lexgen(text: &str) -> Digest {
    example_rust::tokens(text).fold(Digest::default(), |digest, (token, span)| {
        digest.token(matches!(token, Ok(example_rust::Token::Ident)).into(), span)
    })
}
