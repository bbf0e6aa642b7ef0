//! Writing a file, or a line of one, whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::thread;
use std::time::Duration;

use rustix::fs::{FlockOperation, fcntl_lock};
use rustix::io::Errno;

use super::{failure, from_home};
use crate::control;
use crate::error::Result;

/// Writes a file whole or not at all. An existing file is an error unless `overwrite` is set.
pub fn write(path: &Path, text: &str, overwrite: bool) -> Result<()> {
    write_by_renaming(&from_home(path), text, overwrite)
        .map_err(|error| failure("write", &path.display().to_string(), &error))
}

/// Adds a line to a file in one write, so that the lines of several processes do not mix.
pub fn append_line(path: &Path, line: &str) -> Result<()> {
    let refusal = |error| failure("write", &path.display().to_string(), &error);
    let path = from_home(path);
    let mut options = File::options();
    options.append(true).create(true);
    // A pipe or a device has no end to look at, or to go back to.
    if fs::metadata(&path).is_ok_and(|old| !old.is_file()) {
        let write = |mut stream: File| stream.write_all(format!("{line}\n").as_bytes());
        return options.open(&path).and_then(write).map_err(refusal);
    }
    let file = options.clone().read(true).open(&path);
    let file = file.or_else(|_| options.open(&path)).map_err(refusal)?;
    // Undoing a write must not cut another process's line. Some file systems have no locks.
    while let Err(Errno::AGAIN) = fcntl_lock(&file, FlockOperation::NonBlockingLockExclusive) {
        control::check()?;
        thread::sleep(Duration::from_millis(1));
    }
    append_or_undo(&file, line).map_err(refusal)
}

fn append_or_undo(mut file: &File, line: &str) -> io::Result<()> {
    let _writing = control::delay_ending();
    let (length, mut last) = (file.metadata()?.len(), *b"\n");
    if length > 0 {
        // If the file cannot be read, its last line is taken to be whole.
        let _ = file.read_at(&mut last, length - 1);
    }
    let gap = if matches!(last, [b'\n' | b'\r']) {
        ""
    } else {
        "\n"
    };
    let written = file.write_all(format!("{gap}{line}\n").as_bytes());
    written.inspect_err(|_| drop(file.set_len(length)))
}

fn write_by_renaming(path: &Path, text: &str, overwrite: bool) -> io::Result<()> {
    // Replace the file that a link points to, and not the link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let _writing = control::delay_ending();
    let mut draft = tempfile::Builder::new()
        .prefix(".gsx")
        .make_in(folder.unwrap_or(Path::new(".")), |name| {
            File::create_new(name)
        })?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    if overwrite {
        draft.persist(path)?;
    } else {
        draft.persist_noclobber(path)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::read;

    #[test]
    fn a_file_is_replaced_only_on_request_and_no_draft_is_left() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.txt");
        write(&path, "first", false).unwrap();
        assert!(
            write(&path, "second", false)
                .unwrap_err()
                .to_string()
                .contains("exists")
        );
        assert_eq!(read(&path).unwrap(), "first");
        write(&path, "second", true).unwrap();
        assert_eq!(read(&path).unwrap(), "second");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
