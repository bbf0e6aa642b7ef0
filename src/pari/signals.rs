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
