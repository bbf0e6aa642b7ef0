//! How the program ends, and how it complains.

use std::io::{self, Write};

pub const FAILURE: u8 = 1;
pub const WRONG_USAGE: u8 = 2;
pub const INTERRUPTED: u8 = 130;

/// The program is to end, with this status.
pub struct Exit(pub u8);

/// How a failure to write the output ends the program. A reader that has left is no failure.
pub fn after_failed_output(error: &io::Error) -> Exit {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return Exit(0);
    }
    complain(&format!("  error: cannot write the output: {error}\n"));
    Exit(FAILURE)
}

/// Writes to standard error. If that is closed there is nobody left to tell.
pub fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
