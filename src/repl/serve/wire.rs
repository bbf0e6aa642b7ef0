//! The lines that come and go. One thread reads, so that an interrupt overtakes the work, and
//! another reports the output and the progress of that work.

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::os::fd::AsFd;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{mem, thread};

use serde_json::{Value as Json, json};

use super::letter::Letter;
use crate::control::{self, Progress, Stop};
use crate::error::{Error, ErrorKind, Result};
use crate::pari::signals;
use crate::repl::exit::after_failed_output;
use crate::repl::memory::Memory;

const TICK: Duration = Duration::from_millis(50);
/// How long work goes on in silence before its progress is sent, and then how often.
const PATIENCE: Duration = Duration::from_millis(500);
const REPEAT: Duration = Duration::from_millis(250);
/// Printed text is sent at each tick, or once there is this much.
const BATCH_BYTES: usize = 64 << 10;

#[derive(Clone)]
pub struct Wire(Arc<Shared>);

/// The locks are apart, so that an interrupt is heard while a write is blocked.
struct Shared {
    outbox: Mutex<Outbox>,
    queue: Mutex<Queue>,
    has_work: Condvar,
}

#[derive(Default)]
struct Queue {
    /// Letters are numbered from 1, and are answered in order.
    begun: u64,
    running: Option<u64>,
    /// The last interrupt. It stops every letter before it.
    interrupt: u64,
}

struct Outbox {
    stream: File,
    printed: Vec<u8>,
    id: Json,
    /// When the running request began, and when its progress is next due.
    clock: Option<(Instant, Instant)>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Wire {
    /// Takes over the standard streams, so that no script can read a request or forge a reply.
    pub fn open(allowed: Memory) -> io::Result<(Self, Receiver<Letter>)> {
        let input = File::from(io::stdin().as_fd().try_clone_to_owned()?);
        let stream = File::from(io::stdout().as_fd().try_clone_to_owned()?);
        rustix::stdio::dup2_stdin(File::open("/dev/null")?)?;
        rustix::stdio::dup2_stdout(io::stderr())?;
        let wire = Self(Arc::new(Shared {
            outbox: Mutex::new(Outbox {
                stream,
                printed: Vec::new(),
                id: Json::Null,
                clock: None,
            }),
            queue: Mutex::default(),
            has_work: Condvar::new(),
        }));
        let (sender, letters) = mpsc::channel();
        let (reader, reporter) = (wire.clone(), wire.clone());
        thread::Builder::new().spawn(move || reader.read(input, allowed, &sender))?;
        thread::Builder::new().spawn(move || reporter.report())?;
        Ok((wire, letters))
    }

    pub fn greet(&self, greeting: &Json) {
        lock(&self.0.outbox).write(greeting);
    }

    /// Sends something about the running request.
    pub fn event(&self, name: &str, content: Json) {
        let mut outbox = lock(&self.0.outbox);
        outbox.send_printed();
        outbox.send(name, content, PATIENCE);
    }

    /// Sends the result or the error that `work` gives. It is told if an interrupt came first.
    pub fn answer(
        &self,
        letter: &Letter,
        work: impl FnOnce(Result<()>) -> std::result::Result<Json, Json>,
    ) {
        {
            let (mut outbox, now) = (lock(&self.0.outbox), Instant::now());
            outbox.id = letter.id.clone();
            outbox.clock = Some((now, now + PATIENCE));
        }
        let is_interrupted = {
            let mut queue = lock(&self.0.queue);
            queue.begun += 1;
            queue.running = Some(queue.begun);
            queue.is_interrupted() && !letter.is_interrupt()
        };
        self.0.has_work.notify_one();
        let outcome = work(match is_interrupted {
            true => Err(Error::new(ErrorKind::Interrupted, "interrupted")),
            false => Ok(()),
        });
        lock(&self.0.queue).running = None;
        control::clear();

        let mut outbox = lock(&self.0.outbox);
        outbox.clock = None;
        outbox.send_printed();
        match outcome {
            Ok(result) => outbox.send("result", result, PATIENCE),
            Err(error) => outbox.send("error", error, PATIENCE),
        }
    }

    fn read(&self, input: File, allowed: Memory, sender: &Sender<Letter>) {
        let mut input = BufReader::new(input);
        let letters = std::iter::from_fn(|| Letter::read(&mut input, allowed));
        for (number, letter) in (1..).zip(letters) {
            if letter.is_interrupt() {
                let mut queue = lock(&self.0.queue);
                queue.interrupt = number;
                queue.enforce();
            }
            if sender.send(letter).is_err() {
                return;
            }
        }
    }

    fn report(&self) {
        loop {
            let is_idle = |queue: &mut Queue| queue.running.is_none();
            drop(self.0.has_work.wait_while(lock(&self.0.queue), is_idle));
            thread::sleep(TICK);
            // Work begins by withdrawing old requests to stop, so one that came early is renewed.
            lock(&self.0.queue).enforce();
            let mut outbox = lock(&self.0.outbox);
            outbox.send_printed();
            outbox.send_progress();
        }
    }
}

impl Queue {
    fn is_interrupted(&self) -> bool {
        self.running.is_some_and(|number| number < self.interrupt)
    }

    fn enforce(&self) {
        if self.is_interrupted() {
            signals::stop(Stop::Interrupt);
        }
    }
}

impl Outbox {
    /// Running work writes at least once a second, so gsx outlives its client by no more.
    fn write(&mut self, message: &Json) {
        let line = message.to_string() + "\n";
        if let Err(error) = self.stream.write_all(line.as_bytes()) {
            control::exit(after_failed_output(&error).0);
        }
    }

    fn send(&mut self, name: &str, content: Json, pause: Duration) {
        self.write(&Json::from_iter([("id", self.id.clone()), (name, content)]));
        if let Some((_, due)) = &mut self.clock {
            *due = Instant::now() + pause;
        }
    }

    fn send_printed(&mut self) {
        let printed = mem::take(&mut self.printed);
        if !printed.is_empty() {
            self.send("output", String::from_utf8_lossy(&printed).into(), PATIENCE);
        }
    }

    fn send_progress(&mut self) {
        let Some((start, _)) = self.clock.filter(|&(_, due)| due <= Instant::now()) else {
            return;
        };
        let stage = |Progress { stage, steps }| json!({"stage": stage, "steps": steps});
        let stages: Json = control::stages().into_iter().map(stage).collect();
        let progress = json!({"seconds": start.elapsed().as_secs_f64(), "stages": stages});
        self.send("progress", progress, REPEAT);
    }
}

/// What the interpreter prints. It writes whole lines.
impl Write for Wire {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut outbox = lock(&self.0.outbox);
        outbox.printed.extend(bytes);
        if outbox.printed.len() >= BATCH_BYTES {
            outbox.send_printed();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.0.outbox).send_printed();
        Ok(())
    }
}
