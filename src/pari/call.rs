//! Starts PARI on each thread that needs it, and runs one operation.

use std::cell::OnceCell;
use std::ffi::{CStr, c_char, c_int, c_long};
use std::ptr;
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::argument::Argument;
use super::object::{Gen, Object};
use crate::control;
use crate::error::{Error, ErrorKind, Result};

pub(super) type Operation = unsafe extern "C" fn(*mut Gen) -> Gen;

unsafe extern "C" {
    fn gsx_start(limit: usize);
    fn gsx_start_thread(limit: usize) -> c_int;
    fn gsx_end_thread();
    fn gsx_call(
        operation: Operation,
        words: *const c_long,
        count: c_long,
        stop: *const u8,
        result: *mut Gen,
        message: *mut *mut c_char,
    ) -> c_int;
    fn gsx_free(block: *mut c_char);
    safe fn gsx_share_heap();
    safe fn gsx_version() -> c_long;
}

/// Runs the C function `OP(name)` on the arguments, and gives a `Result<Object>`.
///
/// PARI trusts the types of its arguments, so only this module's typed functions use it.
macro_rules! call {
    ($name:ident $(, $argument:expr)* $(,)?) => {{
        unsafe extern "C" {
            #[link_name = concat!("gsx_op_", stringify!($name))]
            fn $name(arguments: *mut *mut std::ffi::c_long) -> *mut std::ffi::c_long;
        }
        $crate::pari::call::run($name, stringify!($name), &[$(&$argument),*])
    }};
}
pub(super) use call;

/// Address space only: the stack starts small, and PARI halves a request that is refused.
const LARGEST_STACK: usize = 8 << 30;

static STACK_LIMIT: AtomicUsize = AtomicUsize::new(LARGEST_STACK);

pub(super) fn is_memory_limited() -> bool {
    STACK_LIMIT.load(Ordering::Relaxed) < LARGEST_STACK
}

/// Bounds PARI's stack, on threads that have not used PARI yet.
pub fn set_memory_limit(bytes: usize) {
    STACK_LIMIT.store(bytes.max(16 << 20), Ordering::Relaxed);
}

/// Saves address space, at some cost to threads that allocate at once. Call it before they start.
pub fn share_heap() {
    gsx_share_heap();
}

/// The version of the PARI library in use.
pub fn version() -> String {
    let code = gsx_version();
    format!("{}.{}.{}", code >> 16, (code >> 8) & 255, code & 255)
}

enum Thread {
    First,
    Further,
    Unsupported,
}

impl Thread {
    fn start() -> Self {
        static LIBRARY: Once = Once::new();
        let limit = STACK_LIMIT.load(Ordering::Relaxed);
        let mut first = false;
        LIBRARY.call_once(|| {
            // SAFETY: this runs once, before any other use of PARI.
            unsafe { gsx_start(limit) };
            first = true;
        });
        if first {
            return Thread::First;
        }
        // SAFETY: the library has started, and this thread has not.
        match unsafe { gsx_start_thread(limit) } {
            0 => Thread::Unsupported,
            _ => Thread::Further,
        }
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        if matches!(self, Thread::Further) {
            // SAFETY: the thread is ending, and `run` refuses from here on.
            unsafe { gsx_end_thread() }
        }
    }
}

thread_local!(static THREAD: OnceCell<Thread> = const { OnceCell::new() });

mod status {
    pub const DONE: i32 = 0;
    pub const FAILED: i32 = 1;
    pub const STOPPED: i32 = 2;
}

/// Input is checked before it reaches PARI, so its refusal is a fault to report, and its own words
/// are only the evidence.
fn failure(operation: &str, message: &str) -> Error {
    let words: Vec<_> = message.split_whitespace().collect();
    let evidence: String = words.join(" ").chars().take(160).collect();
    let text = format!(
        "the step \"{}\" failed inside PARI {}, which is a fault in gsx or in PARI and not in the input ({evidence})",
        operation.replace('_', " "),
        version()
    );
    Error::new(ErrorKind::Pari, text)
}

pub(super) fn run(operation: Operation, name: &str, arguments: &[&dyn Argument]) -> Result<Object> {
    let ready =
        THREAD.try_with(|thread| !matches!(thread.get_or_init(Thread::start), Thread::Unsupported));
    if ready != Ok(true) {
        return Err(Error::limit("this build of PARI serves only one thread"));
    }
    let mut words = Vec::new();
    arguments
        .iter()
        .for_each(|argument| argument.encode(&mut words));
    let (mut result, mut message) = (ptr::null_mut(), ptr::null_mut());
    let (count, stop) = (arguments.len() as c_long, control::flag().as_ptr());
    // SAFETY: the words hold `count` values, whose objects the arguments keep alive. The C side
    // catches every jump, and sets `result` or `message` as its status says.
    unsafe {
        match gsx_call(
            operation,
            words.as_ptr(),
            count,
            stop,
            &mut result,
            &mut message,
        ) {
            status::DONE => Ok(Object::own(result)),
            status::FAILED => {
                let error = failure(name, &CStr::from_ptr(message).to_string_lossy());
                gsx_free(message);
                Err(error)
            }
            status::STOPPED => {
                control::check()?;
                Err(Error::new(ErrorKind::Interrupted, "interrupted"))
            }
            _ => Err(Error::limit("PARI reached the memory limit")),
        }
    }
}
