//! Each quick route and the direct method, on inputs of growing size: where the two cross.
//!
//! A line of `routes.tsv` is a route of `src/routes.rs`, a script in `a`, and values for `a`, with
//! tabs between them. The values should lie on both sides of the threshold.

use std::process::Command;

use crate::process::{Run, is_wanted, measure, time};

const LADDERS: &str = include_str!("routes.tsv");
const SECONDS: &str = "20";

/// On one thread, so that the two are compared by their work. A quick run is the best of three.
fn forced(route: &str, switch: &str, script: &str) -> Run {
    let once = || {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gsx"));
        command
            .args(["--threads", "1", "--timeout", SECONDS, "-e", script])
            .env("GSX_ROUTES", format!("{route}={switch}"));
        measure(&mut command, "").expect("gsx starts")
    };
    let mut runs = vec![once()];
    while runs.len() < 3 && runs[0].seconds < 0.5 {
        runs.push(once());
    }
    runs.sort_by(|a, b| a.processor.total_cmp(&b.processor));
    runs.swap_remove(0)
}

/// Whether the threshold takes the route, and the sizes that it looked at, for the largest question.
fn choice(runs: [&Run; 2]) -> (bool, &str) {
    let lines = runs.into_iter().flat_map(|run| run.remarks.lines());
    let choices = lines.filter_map(|line| line.split_once(" pays=")?.1.split_once(' '));
    let numbers = |sizes: &str| -> Vec<u64> {
        let words = sizes.split([' ', '=']);
        words.filter_map(|word| word.parse().ok()).collect()
    };
    choices
        .map(|(pays, sizes)| (pays == "true", sizes))
        .max_by_key(|&(pays, sizes)| (pays, numbers(sizes)))
        .unwrap_or((false, "never asked"))
}

fn cell(run: &Run) -> String {
    match run.has_succeeded {
        true => time(run.processor),
        false if run.remarks.contains("time limit") => format!("over {SECONDS} s"),
        false => "refused".to_owned(),
    }
}

pub fn crossovers() {
    for ladder in LADDERS.lines().filter(|line| !line.starts_with('#')) {
        let [route, script, values @ ..] = &ladder.split('\t').collect::<Vec<_>>()[..] else {
            panic!("this line needs a route and a script: {ladder}");
        };
        if !is_wanted(route) {
            continue;
        }
        println!("`{route}`, on `{script}`:\n");
        println!("| a | sizes | direct | route | taken |\n|---|---|---|---|---|");
        for value in values {
            let script = format!("a = {value}; {script}");
            let [direct, quick] = ["off", "on"].map(|switch| forced(route, switch, &script));
            if direct.has_succeeded && quick.has_succeeded {
                assert_eq!(direct.output, quick.output, "{script}");
            }
            let (pays, sizes) = choice([&direct, &quick]);
            let taken = if pays { "yes" } else { "no" };
            let [direct, quick] = [&direct, &quick].map(cell);
            println!("| {value} | {sizes} | {direct} | {quick} | {taken} |");
        }
        println!();
    }
}
