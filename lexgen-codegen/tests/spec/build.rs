use std::fs;

use lexgen_codegen::{Build, Error};
use tempfile::TempDir;

use crate::support::lexer;

struct Project(TempDir);

impl Project {
    fn with(spec: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("spec.rs"), spec).unwrap();
        Self(folder)
    }

    fn build(&self) -> Build {
        Build::new(self.0.path().join("spec.rs")).output(self.0.path().join("out.rs"))
    }

    fn output(&self) -> String {
        fs::read_to_string(self.build().run().unwrap()).unwrap()
    }
}

fn good() -> String {
    lexer("", "#[regex(\"é\n+\")] A")
}

#[test]
fn a_spec_reads_the_same_however_it_was_saved() {
    let expected = Project::with(good()).output();
    let marked = format!("\u{feff}{}", good().replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(Project::with(bytes).output(), expected);
    }
}

#[test]
fn a_legacy_encoding_is_named_with_its_place() {
    let error = Project::with(b"// ok\n// caf\xE9 au lait\n")
        .build()
        .run()
        .unwrap_err();
    let message = error.to_string();
    assert!(matches!(error, Error::Read { .. }));
    assert!(
        message.contains("spec.rs") && message.contains("line 2"),
        "{message}"
    );
}

#[test]
fn a_bad_spec_is_readable_through_debug_and_keeps_the_old_output() {
    let project = Project::with(lexer("", "#[regex(\"(\")] A"));
    let output = project.0.path().join("out.rs");
    fs::write(&output, "old").unwrap();
    let report = format!("{:?}", project.build().run().unwrap_err());
    assert!(
        report.contains("unclosed group\n") && report.contains("spec.rs:4:10"),
        "{report}"
    );
    assert_eq!(fs::read_to_string(output).unwrap(), "old");
}

#[test]
fn warnings_fail_only_if_denied() {
    let project = Project::with(lexer("subpattern spare = \"s\"", "#[token(\"a\")] A"));
    assert!(matches!(
        project.build().deny_warnings(true).run(),
        Err(Error::Spec { .. })
    ));
    assert!(project.build().run().is_ok());
}

#[test]
fn an_unchanged_output_is_not_touched() {
    let project = Project::with(good());
    let path = project.build().run().unwrap();
    let file = fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    project.build().run().unwrap();
    assert_eq!(
        path.metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
    assert_eq!(fs::read_dir(project.0.path()).unwrap().count(), 2);
}

#[test]
fn the_spec_is_never_overwritten() {
    let project = Project::with(good());
    let spec = project.0.path().join("./spec.rs");
    assert!(matches!(
        project.build().output(&spec).run(),
        Err(Error::Write { .. })
    ));
    assert_eq!(fs::read_to_string(spec).unwrap(), good());
}
