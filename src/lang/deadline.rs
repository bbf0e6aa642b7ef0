//! Time limits. They nest: an inner one that runs out does not stop the outer computation.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{Fault, Outcome};
use crate::control::{self, Stop};
use crate::error::ErrorKind;
use crate::pari::signals;

/// How many living deadlines have run out.
static EXPIRED: Mutex<usize> = Mutex::new(0);

fn expired() -> MutexGuard<'static, usize> {
    EXPIRED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Stops the computation when its time is up. Dropping it withdraws that request.
#[must_use]
pub struct Deadline(Option<(Sender<()>, JoinHandle<bool>)>);

impl Deadline {
    pub fn after(duration: Duration) -> Outcome<Self> {
        let (cancel, cancelled) = mpsc::channel();
        let wait = move || {
            let ran_out = cancelled.recv_timeout(duration) == Err(RecvTimeoutError::Timeout);
            if ran_out {
                let mut expired = expired();
                *expired += 1;
                if control::check().is_ok() {
                    signals::stop(Stop::Timeout);
                }
            }
            ran_out
        };
        let timer = thread::Builder::new().stack_size(256 << 10).spawn(wait);
        let timer =
            timer.map_err(|error| Fault::limit(format!("cannot start a timer: {error}")))?;
        Ok(Self(Some((cancel, timer))))
    }
}

impl Drop for Deadline {
    fn drop(&mut self) {
        let Some((cancel, timer)) = self.0.take() else {
            return;
        };
        drop(cancel);
        if timer.join().unwrap_or(false) {
            let mut expired = expired();
            *expired -= 1;
            if *expired == 0 && control::check().is_err_and(|e| e.kind() == ErrorKind::Timeout) {
                control::clear();
            }
        }
    }
}
