//! What the engine shares with whoever watches it: requests to stop or to end, the number of
//! threads, and the stage of the work.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU8, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, process, thread};

use rustix::process::{Signal, getpid, kill_process};

use crate::error::{Error, ErrorKind, Result};

/// A reason to abandon the running computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupt = 1,
    Timeout = 2,
    Memory = 3,
}

static STOP: AtomicU8 = AtomicU8::new(0);

/// Makes `check` fail until `clear` is called. Safe in a signal handler.
pub fn request(stop: Stop) {
    STOP.store(stop as u8, Ordering::SeqCst);
}

/// The request itself, for the C side to read: 0 when there is none.
pub fn flag() -> &'static AtomicU8 {
    &STOP
}

/// Withdraws any request to stop.
pub fn clear() {
    STOP.store(0, Ordering::SeqCst);
}

/// Fails if a stop was requested. Every loop that can run long calls this.
#[inline]
pub fn check() -> Result<()> {
    match STOP.load(Ordering::Relaxed) {
        0 => Ok(()),
        1 => Err(Error::new(ErrorKind::Interrupted, "interrupted")),
        2 => Err(Error::new(ErrorKind::Timeout, "the time limit ran out")),
        _ => Err(Error::limit("the memory limit was reached")),
    }
}

/// Each is set before the other is read, so no write begins once the process has chosen to end.
static IS_WRITING: AtomicBool = AtomicBool::new(false);
static IS_ENDING: AtomicBool = AtomicBool::new(false);

/// The signal that came during a write, or 0.
static DELAYED: AtomicI32 = AtomicI32::new(0);

/// Keeps the process alive until it is dropped, so that no file is left half written.
#[must_use]
pub struct Writing(());

pub fn delay_ending() -> Writing {
    IS_WRITING.store(true, Ordering::SeqCst);
    if IS_ENDING.load(Ordering::SeqCst) {
        drop(Writing(()));
    }
    Writing(())
}

impl Drop for Writing {
    fn drop(&mut self) {
        IS_WRITING.store(false, Ordering::SeqCst);
        while IS_ENDING.load(Ordering::SeqCst) {
            if let Some(signal) = Signal::from_named_raw(DELAYED.load(Ordering::SeqCst)) {
                let _ = kill_process(getpid(), signal);
            }
            thread::park();
        }
    }
}

/// Whether a signal may end the process now. If not, it is sent again after the write that is
/// under way. Safe in a signal handler.
pub fn may_end_by(signal: i32) -> bool {
    DELAYED.store(signal, Ordering::SeqCst);
    IS_ENDING.store(true, Ordering::SeqCst);
    !IS_WRITING.load(Ordering::SeqCst)
}

/// Ends the process from any thread, after the write that is under way.
pub fn exit(status: u8) -> ! {
    IS_ENDING.store(true, Ordering::SeqCst);
    while IS_WRITING.load(Ordering::SeqCst) {
        thread::sleep(Duration::from_millis(1));
    }
    process::exit(status.into())
}

/// The user's bound on the threads, or 0.
static THREADS: AtomicUsize = AtomicUsize::new(0);

pub fn limit_threads(count: NonZeroUsize) {
    THREADS.store(count.get(), Ordering::Relaxed);
}

/// How many threads may compute at once: the user's bound, else `GSX_THREADS`, else the cores.
pub fn threads() -> usize {
    let given = NonZeroUsize::new(THREADS.load(Ordering::Relaxed));
    given
        .or_else(|| env::var("GSX_THREADS").ok()?.parse().ok())
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get)
}

/// A stage of the work, and how many of its steps are done.
#[derive(Clone, Debug)]
pub struct Progress {
    pub stage: String,
    pub steps: Option<(usize, usize)>,
}

static STAGES: Mutex<Vec<Progress>> = Mutex::new(Vec::new());

fn lock() -> MutexGuard<'static, Vec<Progress>> {
    STAGES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The stages under way, outermost first.
pub fn stages() -> Vec<Progress> {
    lock().clone()
}

/// Keeps a stage on display until it is dropped.
#[must_use]
pub struct Stage(());

/// Announces a stage of the work.
pub fn stage(name: impl Into<String>) -> Stage {
    let (stage, steps) = (name.into(), None);
    lock().push(Progress { stage, steps });
    Stage(())
}

static WARNING: Mutex<Option<String>> = Mutex::new(None);

/// Keeps a warning about the work under way on offer until it is dropped.
#[must_use]
pub struct Warning(());

pub fn warning(text: String) -> Warning {
    *WARNING.lock().unwrap_or_else(PoisonError::into_inner) = Some(text);
    Warning(())
}

/// The warning on offer, which is given out once.
pub fn take_warning() -> Option<String> {
    WARNING
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .take()
}

impl Drop for Warning {
    fn drop(&mut self) {
        take_warning();
    }
}

impl Stage {
    /// Reports progress, and fails if a stop was requested.
    pub fn step(&self, done: usize, total: usize) -> Result<()> {
        if let Some(innermost) = lock().last_mut() {
            innermost.steps = Some((done, total));
        }
        check()
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        lock().pop();
    }
}
