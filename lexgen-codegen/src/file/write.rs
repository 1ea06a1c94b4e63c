//! Writes a file so that no reader ever sees half of it.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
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

/// What writes the contents of a file, bit by bit.
type Writer<'a> = &'a mut dyn FnMut(&mut dyn Write) -> io::Result<()>;

/// Replaces the file at `path` in one step. A file that already holds `contents` is left alone, so
/// that nothing is rebuilt for its sake.
///
/// What cannot be replaced without harm is written through: a device, a pipe, an open descriptor
/// such as `/dev/stdout`, and a file with several names. A symbolic link stays one.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    let holds_them = |path: PathBuf| fs::read(path).is_ok_and(|old| old == contents);
    if path.is_file() && follow_links(path)?.is_some_and(holds_them) {
        return Ok(());
    }
    write_atomically_with(path, &mut |file| file.write_all(contents))
}

/// The same for contents that are too large to hold in memory, except that the file is always written.
pub fn write_atomically_with(path: &Path, write: Writer<'_>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A folder gives the right error this way too.
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        return fill(&File::create(path)?, write);
    }
    let Some(path) = follow_links(path)? else {
        // The shell has emptied the file already, unless it was told `>>`.
        return fill(&File::options().append(true).open(path)?, write);
    };
    #[cfg(unix)]
    if existing.as_ref().map(std::os::unix::fs::MetadataExt::nlink) > Some(1) {
        return fill(&File::create(path)?, write);
    }
    replace(&path, write, existing)
}

fn fill(file: &File, write: Writer<'_>) -> io::Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    buffered.flush()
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

fn replace(path: &Path, write: Writer<'_>, existing: Option<fs::Metadata>) -> io::Result<()> {
    let (temporary, file) = create_beside(path)?;
    let result = (|| {
        fill(&file, write)?;
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        file.sync_all()?;
        drop(file);
        match fs::rename(&temporary, path) {
            // The file is a mount point, as it often is in a container.
            Err(error) if error.kind() == io::ErrorKind::ResourceBusy => {
                io::copy(&mut File::open(&temporary)?, &mut File::create(path)?)?;
                fs::remove_file(&temporary)
            }
            result => result,
        }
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
