//! Reading. A wait for a pipe or a keyboard can be stopped like any other work.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::mem;
use std::os::fd::AsFd;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;

use super::{decode, failure, from_home};
use crate::control;
use crate::error::{Error, Result};
use crate::limits::TEXT_BYTES;

/// How long a wait goes on before it looks for a request to stop.
const TICK: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 20_000_000,
};

/// What a reading of standard input had taken when it was stopped. The next one starts with it.
static UNFINISHED: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Reads and decodes a file.
pub fn read(path: &Path) -> Result<String> {
    let (name, mut bytes) = (path.display().to_string(), Vec::new());
    // Opening a named pipe would otherwise wait for a writer.
    let file = (File::options().read(true).custom_flags(libc::O_NONBLOCK)).open(from_home(path));
    let file = file.map_err(|error| failure("read", &name, &error))?;
    read_to_end(file, &name, &mut bytes)?;
    Ok(decode(&bytes))
}

/// Reads and decodes the rest of standard input.
pub fn read_input() -> Result<String> {
    let _stage = control::stage("reading standard input");
    let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    let mut bytes = mem::take(&mut *unfinished);
    let outcome = read_to_end(io::stdin().lock(), "standard input", &mut bytes);
    if outcome.is_err() && control::check().is_err() && !io::stdin().is_terminal() {
        *unfinished = mem::take(&mut bytes);
    }
    outcome.map(|()| decode(&bytes))
}

fn read_to_end(mut stream: impl Read + AsFd, name: &str, bytes: &mut Vec<u8>) -> Result<()> {
    let mut buffer = vec![0; 64 << 10];
    while bytes.len() <= TEXT_BYTES {
        control::check()?;
        let ready = poll(&mut [PollFd::new(&stream, PollFlags::IN)], Some(&TICK));
        if matches!(ready, Ok(0) | Err(Errno::INTR)) {
            continue;
        }
        match stream.read(&mut buffer) {
            Ok(0) => return Ok(()),
            Ok(length) => bytes.extend(&buffer[..length]),
            Err(error)
                if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) => {}
            Err(error) => return Err(failure("read", name, &error)),
        }
    }
    let megabytes = TEXT_BYTES >> 20;
    Err(Error::limit(format!(
        "{name} is larger than the limit of {megabytes} MB"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_is_refused() {
        let error = read(Path::new("/dev/zero")).unwrap_err();
        assert_eq!(error.kind(), crate::ErrorKind::Limit);
    }
}
