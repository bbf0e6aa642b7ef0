//! gsx beside its peers, and the growth of its time and memory.
//!
//! `make bench` prints the tables of `docs/performance.md`, which says how to install the peers.
//! `cargo bench --bench peers -- NAME ...` prints only some: dual_pairs, pari, cases, reach,
//! routes, growth.
//! `ROW=TEXT` keeps the rows of the first two, of reach and of routes whose names hold that text.

mod dual_pairs;
mod pari;
mod process;
mod reach;
mod routes;

use process::{gsx, time};

/// The scripts of the test tables, each as a whole process.
fn cases() {
    let tables = [
        ("orders", include_str!("../../tests/tables/orders.tsv")),
        ("ext", include_str!("../../tests/tables/ext.tsv")),
        ("finite", include_str!("../../tests/tables/finite.tsv")),
    ];
    println!("| table | cases | median | slowest | most memory |\n|---|---|---|---|---|");
    for (name, table) in tables {
        let cases = table
            .lines()
            .filter_map(|line| line.split_once('\t'))
            .filter(|(_, output)| !output.starts_with("error:"));
        let mut runs: Vec<_> = cases.map(|(script, _)| gsx(script)).collect();
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let [median, slowest] = [runs.len() / 2, runs.len() - 1].map(|i| time(runs[i].seconds));
        let memory = runs.iter().map(|run| run.megabytes).max().unwrap_or(0);
        println!(
            "| {name} | {} | {median} | {slowest} | {memory} MB |",
            runs.len()
        );
    }
}

fn growth_table(variable: &str, values: &[usize], jobs: &[&str], setup: &str) {
    println!(
        "| {variable} | `{}` |\n|---{}|",
        jobs.join("` | `"),
        "|---".repeat(jobs.len())
    );
    for value in values {
        let cell = |job: &&str| {
            let run = gsx(&format!("{variable} = {value}; {setup}; {job}"));
            format!("{}, {} MB", time(run.seconds), run.megabytes)
        };
        println!(
            "| {value} | {} |",
            jobs.iter().map(cell).collect::<Vec<_>>().join(" | ")
        );
    }
}

fn growth() {
    let jobs = [
        "Ext(constant(n, Z[1/6]), Gm)",
        "Ext(mu(n, Z[1/n]), Gm)",
        "Ext(mu(n, Z), Gm)",
    ];
    growth_table("n", &[3, 5, 8, 12, 16, 19, 24, 29, 30], &jobs, "0");
    println!();
    let jobs = [
        "H1(R, constant(3))",
        "Ext(constant([2, 2], R), Gm)",
        "H1(torsion(E, 3, R))",
    ];
    let setup = "R = Z[1/prod(unique(concat([3, 11], primes(100)))[1..s])]; \
                 E = EllipticCurve([0, -1, 1, -10, -20])";
    growth_table("s", &[2, 5, 10, 15, 20], &jobs, setup);
}

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let parts: [(&str, fn()); 6] = [
        ("dual_pairs", dual_pairs::compare),
        ("pari", pari::compare),
        ("cases", cases),
        ("reach", reach::compare),
        ("routes", routes::crossovers),
        ("growth", growth),
    ];
    for (name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            part();
        }
    }
}
