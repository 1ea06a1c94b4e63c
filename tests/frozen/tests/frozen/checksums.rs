//! Fails if a frozen file is edited, removed or added.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use sha1_smol::Sha1;

#[test]
fn the_files_of_0_1_0_are_as_they_were_frozen() {
    check_release("0.1.0");
}

#[test]
fn the_files_of_0_1_1_are_as_they_were_frozen() {
    check_release("0.1.1");
}

fn check_release(release: &str) {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut found = BTreeMap::new();
    add_checksums(package, release, &mut found);

    let list = fs::read_to_string(package.join(format!("{release}.sha1"))).unwrap();
    for line in list.lines() {
        let (checksum, file) = line.split_once("  ").unwrap();
        assert_eq!(
            found.remove(file).as_deref(),
            Some(checksum),
            "{file} is frozen: restore it, and change lexgen so that it passes"
        );
    }
    assert!(found.is_empty(), "not listed in {release}.sha1: {found:#?}");
}

fn add_checksums(package: &Path, folder: &str, checksums: &mut BTreeMap<String, String>) {
    for entry in fs::read_dir(package.join(folder)).unwrap() {
        let entry = entry.unwrap();
        let name = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            add_checksums(package, &name, checksums);
        } else {
            let checksum = Sha1::from(fs::read(entry.path()).unwrap()).digest();
            checksums.insert(name, checksum.to_string());
        }
    }
}
