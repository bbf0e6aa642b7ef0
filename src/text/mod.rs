//! Text files: reading them however they were saved, and writing them whole or not at all.

mod read;
mod write;

use std::path::{Path, PathBuf};
use std::{env, io};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub use read::{read, read_input};
pub use write::{append_line, write};

use crate::error::Error;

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

/// A path that starts with `~/` is in the home folder, unless a folder here has that very name.
pub fn from_home(path: &Path) -> PathBuf {
    match (path.strip_prefix("~"), env::var_os("HOME")) {
        (Ok(rest), Some(home)) if path.as_os_str() != "~" && !Path::new("~").is_dir() => {
            Path::new(&home).join(rest)
        }
        _ => path.to_owned(),
    }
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
}
