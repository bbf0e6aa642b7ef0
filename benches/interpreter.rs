//! The interpreter's start-up, and how its time and memory grow with the job.
//!
//! `cargo bench --bench interpreter` prints the table in `docs/limits.md`. It needs Linux.

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

/// Makes a script print its own peak memory, in kB.
const PEAK: &str = r#"[split(l)[2] for l in read_lines("/proc/self/status") if "VmHWM" in l][1]"#;

/// The least time of several runs of the whole process, and its peak memory in MB.
fn measure(script: &str, runs: usize) -> (Duration, u64) {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    fs::write(&file, format!("{script};\n{PEAK}")).expect("a temporary file");
    let run = |_| {
        let start = Instant::now();
        let output = Command::new(env!("CARGO_BIN_EXE_gsx"))
            .arg(file.path())
            .output();
        let (time, output) = (start.elapsed(), output.expect("gsx starts"));
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let kilobytes: u64 = String::from_utf8_lossy(&output.stdout)
            .trim()
            .parse()
            .expect("a size");
        (time, kilobytes / 1024)
    };
    (0..runs).map(run).min().expect("at least one run")
}

fn row(job: &str, size: usize, script: impl Fn(usize) -> String) {
    let [small, large] = [size, 10 * size].map(|n| {
        let (time, memory) = measure(&script(n), 3);
        format!("{} ms, {memory} MB", time.as_millis())
    });
    println!("| {job} | {size} | {small} | {large} |");
}

fn main() {
    let (time, memory) = measure("last([1])", 20);
    println!("Start-up, with a call of the standard library: {time:.1?}, {memory} MB\n");
    println!("| job | n | at n | at 10n |\n|---|---|---|---|");
    row("a script of n statements", 10_000, |n| {
        let statements: String = (0..n)
            .map(|k| format!("a{} = a{k} + gcd({k}, 30)\n", k + 1))
            .collect();
        format!("a0 = 0\n{statements}0")
    });
    row("a list written out", 100_000, |n| {
        format!("{:?}", Vec::from_iter(0..n))
    });
    row("a comprehension, summed", 100_000, |n| {
        format!("sum([k^2 for k in 1..{n}])")
    });
    row("a list built by `append`, then changed", 100_000, |n| {
        format!("L = []; for k in 1..{n} {{ L = append(L, k) }}; for k in 1..{n} {{ L[k] += 1 }}")
    });
    row("a list sorted", 100_000, |n| {
        format!("sort([k^3 % 1000003 for k in 1..{n}])")
    });
    row("`Pic` of n different fields", 500, |n| {
        format!("for p in primes(50000)[1..{n}] {{ Pic(MaximalOrder(x^2 + p)) }}")
    });
}
