//! Stopping a computation from outside, even while PARI is at work.

use std::ffi::c_int;
use std::marker::PhantomData;

use crate::control::{self, Stop};

unsafe extern "C" {
    safe fn gsx_handle(signal: c_int, handler: extern "C" fn(c_int));
    safe fn gsx_watch_this_thread();
    safe fn gsx_forget_thread();
    safe fn gsx_break();
}

/// Marks the thread that `stop` breaks out of PARI, until it is dropped.
#[must_use]
pub struct Watch(PhantomData<*const ()>);

/// Makes this thread the computing one.
pub fn watch_this_thread() -> Watch {
    gsx_watch_this_thread();
    Watch(PhantomData)
}

impl Drop for Watch {
    fn drop(&mut self) {
        gsx_forget_thread();
    }
}

/// Stops the computing thread's work. Any thread or signal handler may call this.
pub fn stop(reason: Stop) {
    control::request(reason);
    gsx_break();
}

/// Makes Ctrl-C stop the computation in place of the process.
pub fn handle_interrupts() {
    extern "C" fn on_interrupt(_: c_int) {
        stop(Stop::Interrupt);
    }
    gsx_handle(libc::SIGINT, on_interrupt);
}

/// Lets a write to a file finish before a signal ends the process, and makes a file that passes
/// `ulimit -f` an error. A signal that is ignored, as under `nohup`, stays so.
pub fn protect_writes() {
    extern "C" fn on_ending(signal: c_int) {
        if control::may_end_by(signal) {
            // SAFETY: both calls are allowed in a signal handler.
            unsafe {
                libc::signal(signal, libc::SIG_DFL);
                libc::raise(signal);
            }
        }
    }
    // SAFETY: ignoring a signal runs no code.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    for signal in [libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT, libc::SIGXCPU] {
        // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads.
        let is_ignored = unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            action.sa_sigaction == libc::SIG_IGN
        };
        if !is_ignored {
            gsx_handle(signal, on_ending);
        }
    }
}
