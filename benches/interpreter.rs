//! The interpreter's start-up, and how its time and memory grow with the job.
//!
//! `cargo bench --bench interpreter` prints the table in `docs/limits.md`. It needs Linux.

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

/// Makes a script print its own processor time, in hundredths of a second, and peak memory in kB.
const USAGE: &str = r#"
print(sum(map(parse, split(read_lines("/proc/self/stat")[1])[14..15])))
print([split(line)[2] for line in read_lines("/proc/self/status") if "VmHWM" in line][1])"#;

/// The time on the clock, the processor time in ms, and the peak memory in MB.
fn measure(script: &str) -> (Duration, u64, u64) {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    fs::write(&file, format!("{script};{USAGE}")).expect("a temporary file");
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
    let text = String::from_utf8_lossy(&output.stdout);
    let figures: Vec<u64> = text
        .lines()
        .map(|line| line.parse().expect("a figure"))
        .collect();
    (time, 10 * figures[0], figures[1] / 1024)
}

fn row(job: &str, size: usize, script: impl Fn(usize) -> String) {
    let [small, large] = [size, 10 * size].map(|n| {
        let (_, time, memory) = measure(&script(n));
        format!("{time} ms, {memory} MB")
    });
    println!("| {job} | {size} | {small} | {large} |");
}

fn main() {
    let (time, _, memory) = (0..20)
        .map(|_| measure("last([1])"))
        .min()
        .expect("twenty runs");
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
