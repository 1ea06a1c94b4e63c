//! Writes a file so that no reader ever sees half of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Linux gives up on a longer chain of symbolic links.
const MOST_LINKS: usize = 40;

/// Whether two paths name one existing, regular file.
pub fn is_same_file(left: &Path, right: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = Path::canonicalize;
    left.is_file() && matches!((identity(left), identity(right)), (Ok(a), Ok(b)) if a == b)
}

/// Replaces the file at `path` in one step. A file that already holds `contents` is left alone, so
/// that nothing is rebuilt for its sake.
///
/// What cannot be replaced without harm is written through: a device, a pipe, an open descriptor
/// such as `/dev/stdout`, and a file with several names. A symbolic link stays one.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A folder gives the right error this way too.
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        return fs::write(path, contents);
    }
    let Some(path) = follow_links(path)? else {
        // The shell has emptied the file already, unless it was told `>>`.
        return File::options().append(true).open(path)?.write_all(contents);
    };
    if fs::read(&path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    #[cfg(unix)]
    if existing.as_ref().map(std::os::unix::fs::MetadataExt::nlink) > Some(1) {
        return fs::write(path, contents);
    }
    match replace(&path, contents, existing) {
        // The file is a mount point, as it often is in a container.
        Err(error) if error.kind() == io::ErrorKind::ResourceBusy => fs::write(path, contents),
        result => result,
    }
}

/// Where the links from `path` end, whether or not a file is there; `None` at an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MOST_LINKS {
        let folder = path.parent().unwrap_or(&path).canonicalize()?;
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn replace(path: &Path, contents: &[u8], existing: Option<fs::Metadata>) -> io::Result<()> {
    let (temporary, mut file) = create_beside(path)?;
    let result = (|| {
        file.write_all(contents)?;
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        file.sync_all()?;
        drop(file);
        fs::rename(&temporary, path)
    })();
    if result.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    result
}

/// A new file in the same folder, because a rename is atomic only within one file system.
fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let name = format!(".lexgen-{}-{attempt}.tmp", std::process::id());
        let temporary = path.with_file_name(name);
        match File::create_new(&temporary) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            result => return result.map(|file| (temporary, file)),
        }
    }
}
