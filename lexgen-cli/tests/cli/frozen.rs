//! The command lines of `tests/frozen`, which run here because this package has the binary.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs, iter};

use crate::support::{Folder, Run};

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/frozen/0.1.0");

/// Runs each `$` line of a transcript in a shell, and compares the output and status that follow.
fn replay(transcript: &str) {
    let (release, folder) = (Path::new(RELEASE), Folder::new());
    for files in ["specs", "automata"] {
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
    replay("specs.txt");
}

#[test]
fn commands_on_automata_answer_as_in_0_1_0() {
    replay("automata.txt");
}
