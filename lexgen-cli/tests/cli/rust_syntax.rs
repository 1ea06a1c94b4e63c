//! A spec may have what any Rust file has, and gets help with what none may.

use crate::support::{Folder, assert_contains};

const ENUM: &str = r#"#[derive(Lex)] pub enum Token { #[token("a")] A }"#;

#[test]
fn a_scripts_header_and_inner_attributes_suit_include() {
    let header = r#"#!/usr/bin/env cargo
---
[dependencies]
lexgen-dfa = '0.1' # é
---
//! About.
#![expect(dead_code, reason = "only some items are")]
#![cfg_attr(all(), allow(non_upper_case_globals), doc = "More.")]
#![cfg_attr(rustfmt, rustfmt::skip)]
const unused: u8 = 0;
"#;
    let folder = Folder::new()
        .with("spec.rs", format!("{header}{ENUM}"))
        .with("lib.rs", r#"include!("lexer.rs");"#);
    let generate = ["generate", "spec.rs", "--standalone", "-o", "lexer.rs"];
    folder.run(&generate).success();
    let check = [
        "--edition=2024",
        "--crate-type=lib",
        "--emit=metadata",
        "lib.rs",
    ];
    folder.rustc(&check).success();
}

#[test]
fn what_only_a_crates_root_may_have_stays() {
    let spec = format!("#![cfg_attr(bare, no_std, allow(unused))]\n{ENUM}");
    let code = Folder::new().pipe(&["generate", "-"], spec).success();
    assert_contains(
        &code,
        "#![cfg_attr(bare, no_std)]\n#[cfg_attr(bare, allow(unused))]\n",
    );
}

#[test]
fn each_string_with_a_regexs_escape_is_offered_as_a_raw_string() {
    let spec = r#"#!/bin/é
        #[derive(Lex)] enum Token { /* é */
        #[regex("\d+")] A,
        #[regex("\"é\\.\x41\u{e9}\w\"")] B,
        #[regex(b"\xFF\.")] C,
        #[regex("[\x80-\xFF]")] D,
    }"#;
    let report = Folder::new().pipe(&["check", "-"], spec).failure();
    for part in [
        r"`\d` is not an escape in a Rust string",
        "<stdin>:3:17",
        r#": r"\d+""#,
        r"`\w` is not",
        r##": r#""é\.\x41\u{e9}\w""#"##,
        r#": br"\xFF\.""#,
        r"`\x80` is not",
        "has 4 errors",
    ] {
        assert_contains(&report, part);
    }
}
