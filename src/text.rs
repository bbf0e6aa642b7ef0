//! Text files: reading them however they were saved, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits::TEXT_BYTES;

/// The text that `bytes` hold, with every line ending as `\n`.
///
/// They may be UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Mostly ASCII text in UTF-16 has a zero in every other byte.
    let zeros_from = |start| {
        bytes
            .iter()
            .skip(start)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    if 4 * zeros_from(1) > bytes.len() {
        UTF_16LE
    } else if 4 * zeros_from(0) > bytes.len() {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// Keeps control characters from reaching the terminal. Every byte stays where it was.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' | '\t' => shown.push(c),
            _ if c.is_control() => shown.extend(std::iter::repeat_n('?', c.len_utf8())),
            _ => shown.push(c),
        }
    }
    shown
}

/// Reads and decodes a file.
pub fn read(path: &Path) -> Result<String> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| failure("read", &name, &error))?;
    read_from(file, &name)
}

/// Reads and decodes a stream, which errors call `name`.
pub fn read_from(stream: impl Read, name: &str) -> Result<String> {
    let mut bytes = Vec::new();
    let read = stream.take(TEXT_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| failure("read", name, &error))?;
    if bytes.len() > TEXT_BYTES {
        let megabytes = TEXT_BYTES >> 20;
        return Err(Error::limit(format!(
            "{name} is larger than the limit of {megabytes} MB"
        )));
    }
    Ok(decode(&bytes))
}

/// Writes a file whole or not at all. An existing file is an error unless `overwrite` is set.
pub fn write(path: &Path, text: &str, overwrite: bool) -> Result<()> {
    write_by_renaming(path, text, overwrite)
        .map_err(|error| failure("write", &path.display().to_string(), &error))
}

/// Adds a line to a file in one write, so that the lines of several processes do not mix.
pub fn append_line(path: &Path, line: &str) -> Result<()> {
    let file = File::options().append(true).create(true).open(path);
    file.and_then(|mut file| file.write_all(format!("{line}\n").as_bytes()))
        .map_err(|error| failure("write", &path.display().to_string(), &error))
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

fn failure(verb: &str, name: &str, error: &io::Error) -> Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        io::ErrorKind::AlreadyExists => "it already exists".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    };
    Error::undefined(format!("cannot {verb} {name}: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let (saved, text) = ("x² – 1\r\n“é”\r", "x² – 1\n“é”\n");
        for mark in ["", "\u{feff}"] {
            let marked = format!("{mark}{saved}");
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [marked.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), text);
            }
        }
        assert_eq!(decode(b"x\xb2 \x96 1\r\n\x93\xe9\x94\r"), text);
    }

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

    #[test]
    fn an_endless_stream_is_refused() {
        let error = read_from(io::repeat(b'a'), "the stream").unwrap_err();
        assert_eq!(error.kind(), crate::ErrorKind::Limit);
    }
}
