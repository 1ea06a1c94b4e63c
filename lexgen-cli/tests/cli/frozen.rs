//! The command lines of `tests/frozen`, which run here because this package has the binary.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs, iter};

use crate::support::{Folder, Run};

const RELEASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/frozen");

/// Runs each `$` line of a transcript in a shell, and compares the output and status that follow.
fn replay(release: &str, transcript: &str) {
    let release = Path::new(RELEASES).join(release);
    let folder = Folder::new();
    for files in ["specs", "automata", "scanners"] {
        std::os::unix::fs::symlink(release.join(files), folder.path(files)).unwrap();
    }
    let binaries = Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
    let path = env::var_os("PATH").unwrap();
    let path = env::join_paths(iter::once(binaries.into()).chain(env::split_paths(&path))).unwrap();

    let transcript = fs::read_to_string(release.join("commands").join(transcript)).unwrap();
    for entry in transcript["$ ".len()..].split("\n$ ") {
        let (line, expected) = entry.trim_end().split_once('\n').unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).env("PATH", &path);
        let run = Run::of(shell.current_dir(folder.path("")), b"");
        let found = format!("{}[status {}]", run.stdout, run.status.unwrap());
        assert_eq!(found, expected, "$ {line}\n{}", run.stderr);
    }
}

#[test]
fn commands_on_specs_answer_as_in_0_1_0() {
    replay("0.1.0", "specs.txt");
}

#[test]
fn commands_on_automata_answer_as_in_0_1_0() {
    replay("0.1.0", "automata.txt");
}

#[test]
fn commands_on_specs_answer_as_in_0_1_1() {
    replay("0.1.1", "specs.txt");
}

#[test]
fn commands_on_automata_answer_as_in_0_1_1() {
    replay("0.1.1", "automata.txt");
}
