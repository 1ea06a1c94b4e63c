//! What all subcommands share.

use crate::support::{Folder, assert_contains, lexgen};

#[test]
fn help_shows_examples_and_exit_statuses() {
    let help = lexgen(&["--help"]).success();
    assert_contains(&help, "Examples:");
    assert_contains(&help, "Exit status:");
}

#[test]
fn a_wrong_call_has_status_2_and_suggests_the_nearest() {
    assert_contains(&lexgen(&["completion"]).failure(), "'completions'");
}

#[test]
fn completions_name_the_subcommands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_contains(&lexgen(&["completions", shell]).success(), "completions");
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = Folder::new();
    let output = folder
        .command(&["completions", "bash"])
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
