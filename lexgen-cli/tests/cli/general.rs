//! What all subcommands share.

use crate::support::{assert_contains, lexgen};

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
