use std::fs;
use std::process::Command;

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r#"
#[derive(Lex)]
pub enum First { #[regex("[a-z]+")] Word }

#[derive(Lex)]
pub enum Second { #[regex("[0-9]+")] Number }
"#;

fn folder() -> Folder {
    Folder::new().with("spec.rs", SPEC)
}

#[test]
fn the_output_is_the_same_each_time_and_wherever_it_goes() {
    let folder = folder();
    let printed = folder.pipe(&["generate", "-"], SPEC).success();
    assert_eq!(
        folder
            .run(&["generate", "spec.rs", "-o", "out.rs"])
            .success(),
        ""
    );
    assert_eq!(fs::read_to_string(folder.path("out.rs")).unwrap(), printed);
    assert_eq!(
        folder.run(&["generate", "spec.rs", "-o", "-"]).success(),
        printed
    );
}

#[test]
fn options_choose_the_enum_and_the_back_end() {
    let generate = |options: &[&str]| {
        folder()
            .run(&[&["generate", "spec.rs"], options].concat())
            .success()
    };
    let second = generate(&["--enum", "Second"]);
    assert!(second.contains("for Second") && !second.contains("for First"));
    assert_contains(&generate(&["--backend", "table"]), "scan_table");
    assert_contains(&generate(&["--backend", "match"]), "b'a'..=b'z'");
}

#[test]
fn check_finds_missing_and_stale_output_and_writes_nothing() {
    let check = ["generate", "spec.rs", "-o", "out.rs", "--check"];
    let folder = folder();
    folder.run(&check).negative();
    assert!(!folder.path("out.rs").exists());
    folder.run(&check[..4]).success();
    folder.run(&check).success();

    let code = fs::read_to_string(folder.path("out.rs")).unwrap();
    let folder = folder.with("out.rs", code.replace('\n', "\r\n"));
    folder.run(&check).success();
    let run = folder
        .with("spec.rs", SPEC.replace("a-z", "a-y"))
        .run(&check);
    assert_contains(&run.stderr, "out.rs is stale");
    run.negative();
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let folder = folder()
        .with("bad.rs", SPEC.replace('+', "*"))
        .with("out.rs", "old");
    folder
        .run(&["generate", "bad.rs", "-o", "out.rs"])
        .failure();
    folder
        .run(&["generate", "spec.rs", "-o", "./spec.rs"])
        .failure();
    let stderr = folder
        .run(&["generate", "spec.rs", "-o", "no/out.rs"])
        .failure();
    assert_contains(&stderr, "cannot write no/out.rs");
    assert_eq!(fs::read_to_string(folder.path("out.rs")).unwrap(), "old");
    assert_eq!(fs::read_to_string(folder.path("spec.rs")).unwrap(), SPEC);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = folder().with("real.rs", "old");
    fs::set_permissions(folder.path("real.rs"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.rs", folder.path("link.rs")).unwrap();
    folder
        .run(&["generate", "spec.rs", "-o", "link.rs"])
        .success();
    assert!(folder.path("link.rs").is_symlink());
    assert_contains(
        &fs::read_to_string(folder.path("real.rs")).unwrap(),
        "for First",
    );
    assert_eq!(
        folder
            .path("real.rs")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

#[cfg(unix)]
#[test]
fn every_kind_of_link_is_written_through() {
    use std::os::unix::fs::symlink;

    let folder = folder().with("one.rs", "old");
    let code = folder.run(&["generate", "spec.rs"]).success();
    let generate = |path| folder.run(&["generate", "spec.rs", "-o", path]);
    let read = |path| fs::read_to_string(folder.path(path)).unwrap();

    fs::create_dir(folder.path("sub")).unwrap();
    symlink("sub/second.rs", folder.path("first.rs")).unwrap();
    symlink("new.rs", folder.path("sub/second.rs")).unwrap();
    generate("first.rs").success();
    assert!(folder.path("first.rs").is_symlink() && read("sub/new.rs") == code);

    symlink("loop.rs", folder.path("loop.rs")).unwrap();
    assert_contains(&generate("loop.rs").failure(), "symbolic links");

    fs::hard_link(folder.path("one.rs"), folder.path("two.rs")).unwrap();
    generate("two.rs").success();
    assert_eq!(read("one.rs"), code);

    fs::hard_link(folder.path("spec.rs"), folder.path("twin.rs")).unwrap();
    assert_contains(&generate("twin.rs").failure(), "would replace the spec");
}

#[cfg(unix)]
#[test]
fn standard_output_is_written_through_by_its_path() {
    let folder = folder().with("log", "kept\n");
    std::os::unix::fs::symlink("/dev/fd/1", folder.path("out")).unwrap();
    let code = folder.run(&["generate", "spec.rs"]).success();
    let arguments = ["generate", "spec.rs", "-o", "out"];
    assert_eq!(folder.run(&arguments).success(), code);

    let log = fs::File::options().append(true).open(folder.path("log"));
    let status = folder.command(&arguments).stdout(log.unwrap()).status();
    assert!(status.unwrap().success());
    let log = fs::read_to_string(folder.path("log")).unwrap();
    assert_eq!(log, format!("kept\n{code}"));
}

#[test]
fn the_standalone_example_needs_only_rustc() {
    let example = |name| {
        fs::read(format!(
            "{}/../examples/standalone/{name}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
    };
    let folder = Folder::new()
        .with("tokens.rs", example("tokens.rs"))
        .with("count.rs", example("count.rs"));
    folder
        .run(&["generate", "tokens.rs", "--standalone", "-o", "lexer.rs"])
        .success();
    folder.rustc(&["--edition=2021", "count.rs"]).success();
    let run = Run::of(
        &mut Command::new(folder.path("count")),
        "It's 1,000 années.".as_bytes(),
    );
    assert_eq!(run.success(), "2 words, 1 numbers\n");
}

#[test]
fn standalone_output_builds_without_std_in_both_editions() {
    let spec = r#"
        extern crate lexgen;
        use ::lexgen::{Lex, Lexer};
        pub mod inner {
            #[derive(lexgen::Lex)]
            pub enum Inner { #[token("a", ::lexgen::skip)] A }
        }
        #[derive(Lex)]
        pub enum Token<'s> {
            #[regex(r"(?<name>\w+)\b", followed_by = " *=", push = Value)] Key { name: &'s str },
            #[regex("[^;]*;", length, mode = Value, pop)] Value(usize),
        }
        fn length<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize { lex.slice().len() }"#;
    let library = r#"#![no_std] #![forbid(unsafe_code)]
        mod lexer;
        pub use lexer::*;
        pub fn first(text: &str) -> Option<Result<Token<'_>, Error>> {
            let mut lexer: Lexer<Token> = Token::lexer(text);
            lexer.next()
        }"#;
    let folder = Folder::new().with("spec.rs", spec).with("lib.rs", library);
    folder
        .run(&["generate", "spec.rs", "--standalone", "-o", "lexer.rs"])
        .success();
    for edition in ["--edition=2021", "--edition=2024"] {
        folder
            .rustc(&[edition, "--crate-type=lib", "--emit=metadata", "lib.rs"])
            .success();
    }
}
