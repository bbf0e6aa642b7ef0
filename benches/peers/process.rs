//! Runs a program once, and measures it.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::process::Command;
use std::time::Instant;

use wait4::Wait4;

pub struct Run {
    /// On the clock.
    pub seconds: f64,
    /// User and system time, summed over all threads.
    pub processor: f64,
    pub megabytes: u64,
    pub output: String,
    /// What it wrote to standard error.
    pub remarks: String,
    pub has_succeeded: bool,
}

/// Whether a row is among those that `ROW` selects.
pub fn is_wanted(name: &str) -> bool {
    name.contains(&std::env::var("ROW").unwrap_or_default())
}

/// The whole process, from start to exit. `None` if it is missing or fails.
pub fn run(program: impl AsRef<OsStr>, arguments: &[&str], input: &str) -> Option<Run> {
    measure(Command::new(program).args(arguments), input).filter(|run| run.has_succeeded)
}

/// The same for a process that may fail.
pub fn measure(command: &mut Command, input: &str) -> Option<Run> {
    let [stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().ok());
    let (mut stdin, stdout, stderr) = (stdin?, stdout?, stderr?);
    stdin
        .write_all(input.as_bytes())
        .and_then(|()| stdin.rewind())
        .ok()?;
    command
        .stdin(stdin)
        .stdout(stdout.try_clone().ok()?)
        .stderr(stderr.try_clone().ok()?);
    let start = Instant::now();
    let usage = command.spawn().ok()?.wait4().ok()?;
    let seconds = start.elapsed().as_secs_f64();
    let text = |mut file: File| {
        let text = file.rewind().and_then(|()| io::read_to_string(file));
        text.ok().map(|text| text.trim().to_owned())
    };
    Some(Run {
        seconds,
        processor: (usage.rusage.utime + usage.rusage.stime).as_secs_f64(),
        megabytes: usage.rusage.maxrss >> 20,
        output: text(stdout)?,
        remarks: text(stderr)?,
        has_succeeded: usage.status.success(),
    })
}

/// A gsx script. A quick one is run five times, and the least time counts.
pub fn gsx(script: &str) -> Run {
    let once = || {
        run(env!("CARGO_BIN_EXE_gsx"), &[], script)
            .unwrap_or_else(|| panic!("gsx fails on {script:.300}"))
    };
    let first = once();
    let repeats = if first.seconds < 0.2 { 4 } else { 0 };
    (0..repeats).map(|_| once()).fold(first, |best, next| {
        if next.seconds < best.seconds {
            next
        } else {
            best
        }
    })
}

/// GP commands, on one thread. `None` if gp or its tables are missing.
pub fn gp(commands: &str) -> Option<Run> {
    let arguments = [
        "-q",
        "-f",
        "-s",
        "200M",
        "-D",
        "nbthreads=1",
        "-D",
        "parisizemax=4G",
        "-D",
        "recover=0",
    ];
    run("gp", &arguments, &format!("{commands}\n"))
}

/// A time with three significant digits, and its unit.
pub fn time(seconds: f64) -> String {
    let (value, unit) = if seconds < 1.0 {
        (seconds * 1000.0, "ms")
    } else {
        (seconds, "s")
    };
    let decimals = 2_usize.saturating_sub(value.max(1.0).log10() as usize);
    format!("{value:.decimals$} {unit}")
}
