//! A thread that watches each computation: it shows the progress, and guards the memory.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use super::exit::{FAILURE, INTERRUPTED, complain};
use super::memory::Memory;
use super::options::{Options, is_capable};
use crate::control::{self, Progress, Stop};
use crate::error::ErrorKind;
use crate::lang::{Fault, Ink, Style};
use crate::{limits, pari};

const TICK: Duration = Duration::from_millis(10);
const REDRAW: Duration = Duration::from_millis(100);
/// How long work goes on in silence before its progress shows.
const PATIENCE: Duration = Duration::from_millis(500);
/// How long a script may ignore a request to stop, as in one long multiplication.
const GRACE: Duration = Duration::from_millis(800);

#[derive(Clone)]
pub struct Monitor {
    state: Arc<Mutex<State>>,
    thread: Option<Thread>,
}

struct State {
    work: Option<Work>,
    /// The style of the progress line, if there is a terminal to draw it on.
    style: Option<Style>,
    drawn: Option<Instant>,
    is_printing: bool,
    timeout: Option<Duration>,
    allowed: Memory,
}

struct Work {
    start: Instant,
    last_output: Instant,
    /// What was in use at the start. The allocator may still hold, and will use
    /// again, what a failed computation took.
    memory: Memory,
    /// Whether the process ends with this work, and so may be ended from here.
    is_final: bool,
    stop_seen: Option<Instant>,
}

/// Work is under way until this is dropped.
pub struct Watching<'a>(&'a Monitor);

impl Monitor {
    pub fn start(options: &Options) -> Self {
        let address_space = limits::address_space();
        if let Some(bytes) = options
            .max_memory
            .into_iter()
            .chain(address_space.map(|n| n / 3))
            .min()
        {
            pari::set_memory_limit(bytes);
        }
        let state = Arc::new(Mutex::new(State {
            work: None,
            style: (is_capable(&io::stderr()) && !options.serve)
                .then(|| options.style(&io::stderr())),
            drawn: None,
            is_printing: false,
            timeout: options.timeout,
            allowed: Memory::allowed(options),
        }));
        let shared = Self {
            state: state.clone(),
            thread: None,
        };
        let watch = move || {
            loop {
                let is_busy = shared.lock().tick();
                if is_busy {
                    thread::sleep(TICK)
                } else {
                    thread::park()
                }
            }
        };
        let thread = thread::Builder::new().stack_size(256 << 10).spawn(watch);
        Self {
            state,
            thread: thread.ok().map(|handle| handle.thread().clone()),
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn watch(&self, is_final: bool) -> Watching<'_> {
        let (start, mut state) = (Instant::now(), self.lock());
        let memory = Memory::in_use();
        state.work = Some(Work {
            start,
            last_output: start,
            memory,
            is_final,
            stop_seen: None,
        });
        self.thread.iter().for_each(Thread::unpark);
        Watching(self)
    }

    /// Keeps the progress line out of the way while something is written.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        self.lock().set_printing(true);
        let result = write();
        self.lock().set_printing(false);
        result
    }
}

impl Drop for Watching<'_> {
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.erase();
        state.work = None;
        pari::rest();
    }
}

/// Standard output, kept clear of the progress line.
impl Write for Monitor {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.aside(|| io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

impl State {
    fn set_printing(&mut self, is_printing: bool) {
        self.erase();
        self.is_printing = is_printing;
        if let Some(work) = self.work.as_mut().filter(|_| self.style.is_some()) {
            work.last_output = Instant::now();
        }
    }

    fn erase(&mut self) {
        if self.drawn.take().is_some() {
            complain("\r\x1b[K");
        }
    }

    /// Looks at the work once, and tells whether there is any.
    fn tick(&mut self) -> bool {
        let Memory { resident, mapped } = Memory::in_use();
        let Some(work) = &mut self.work else {
            return false;
        };
        let slack = 4 << 20;
        let is_over = resident > self.allowed.resident.max(work.memory.resident + slack)
            || mapped > self.allowed.mapped.max(work.memory.mapped + slack);
        let (elapsed, silence) = (work.start.elapsed(), work.last_output.elapsed());
        match control::check() {
            Ok(()) if is_over => pari::signals::stop(Stop::Memory),
            Ok(()) => work.stop_seen = None,
            // A time limit set by `within` is the script's own affair.
            Err(error)
                if error.kind() == ErrorKind::Timeout
                    && self.timeout.is_none_or(|timeout| elapsed < timeout) => {}
            Err(error) => {
                if work.is_final
                    && work.stop_seen.get_or_insert_with(Instant::now).elapsed() > GRACE
                {
                    self.erase();
                    let status = if error.kind() == ErrorKind::Interrupted {
                        INTERRUPTED
                    } else {
                        FAILURE
                    };
                    complain(&Fault::from(error).report(self.style.unwrap_or_default()));
                    control::exit(status);
                }
            }
        }
        if !self.is_printing
            && let Some(warning) = control::take_warning()
        {
            self.erase();
            let style = self.style.unwrap_or_default();
            complain(&(style.paint(Ink::Faint, &format!("# {warning}")) + "\n"));
        }
        let is_due = silence > PATIENCE && self.drawn.is_none_or(|drawn| drawn.elapsed() > REDRAW);
        if let Some(style) = self.style.filter(|_| is_due && !self.is_printing) {
            let width =
                terminal_size::terminal_size_of(io::stderr()).map_or(80, |(width, _)| width.0);
            let line = progress_line(&control::stages(), elapsed, width.into(), style);
            complain(&format!("\r{}\x1b[K", style.paint(Ink::Faint, &line)));
            self.drawn = Some(Instant::now());
        }
        true
    }
}

/// The time and the stages. When they do not fit, the innermost ones stay.
fn progress_line(stages: &[Progress], elapsed: Duration, width: usize, style: Style) -> String {
    let describe = |Progress { stage, steps }: &Progress| match steps {
        Some((done, total)) => format!("{stage} ({done}/{total})"),
        None => stage.clone(),
    };
    let mut stages: Vec<String> = stages.iter().map(describe).collect();
    if stages.is_empty() {
        stages.push("working; Ctrl-C stops".to_owned());
    }
    loop {
        let line = format!(
            "{:.1} s  {}",
            elapsed.as_secs_f64(),
            stages.join(style.pick(" > ", " › "))
        );
        if stages.len() == 1 || line.chars().count() < width {
            return line.chars().take(width.saturating_sub(1)).collect();
        }
        stages.remove(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_progress_line_keeps_the_innermost_stages() {
        let stages =
            [("Ext", None), ("class groups", Some((1, 3)))].map(|(stage, steps)| Progress {
                stage: stage.to_owned(),
                steps,
            });
        let line = |width| progress_line(&stages, Duration::from_secs(2), width, Style::default());
        assert_eq!(line(80), "2.0 s  Ext > class groups (1/3)");
        assert_eq!(line(30), "2.0 s  class groups (1/3)");
        assert_eq!(line(13), "2.0 s  class");
    }
}
