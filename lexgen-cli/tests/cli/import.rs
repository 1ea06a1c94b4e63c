//! What `lexgen import` prints and writes. How scanners are read is tested in `lexgen-flex`.

use crate::support::{Folder, Run, assert_contains};

fn import(scanner: impl AsRef<[u8]>) -> Run {
    Folder::new().with("s.l", scanner).run(&["import", "s.l"])
}

/// The text of the first block of code in `language` after `heading`.
fn block<'a>(page: &'a str, heading: &str, language: &str) -> &'a str {
    let (_, section) = page.split_once(heading).unwrap();
    let (_, rest) = section.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn the_migration_guide_shows_what_the_command_writes() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/migration.md");
    let page = std::fs::read_to_string(page).unwrap().replace('\r', "");
    let run = import(block(&page, "## From flex", "text"));
    assert_contains(
        &run.stderr,
        "s.l:12: C is kept as a comment: { yylval = atoi(yytext);",
    );
    assert_eq!(run.success(), block(&page, "## From flex", "rust"));
}

#[test]
fn a_partial_import_is_written_with_warnings_and_status_1() {
    let run = import("%%\na { REJECT; }\nb { BEGIN(INITIAL); yyless(0); return B; }\n");
    assert_contains(&run.stderr, "warning: s.l:2: this `REJECT`");
    assert_contains(&run.stderr, "note: the spec has callbacks");
    assert_contains(&run.stderr, "warning: the import is partial");
    assert_contains(&run.negative(), "// TODO: this `REJECT`");
}

#[test]
fn a_mistake_is_named_with_its_place_and_nothing_is_written() {
    let huge = "/* */\n".repeat(400_000);
    for (scanner, error) in [
        ("%%\nx[a ;\n", "2:2: this `[` has no `]`"),
        (&huge, "349526:4: the file passes the limit of 2 MiB"),
    ] {
        let folder = Folder::new().with("s.l", scanner).with("spec.rs", "old");
        let message = folder.run(&["import", "s.l", "-o", "spec.rs"]).failure();
        assert_contains(&message, &format!("error: s.l:{error}"));
        assert_eq!(std::fs::read(folder.path("spec.rs")).unwrap(), b"old");
    }
}
