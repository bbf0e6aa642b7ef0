//! Runs the tables of scripts in `tests/tables/*.tsv`.
//!
//! A line is a script, a tab, and what the script must print, with `\n` for a line break.
//! `error: WORDS` expects a refusal whose message holds those words. A line that starts with `#`
//! is a comment, which says where the values under it come from.
//! `GSX_TABLE=rings cargo test --test tables` runs only the tables whose names start so.

mod common;

use std::path::Path;
use std::sync::Mutex;
use std::{env, fs, thread};

use common::gsx;

/// What is wrong with a case, if anything.
fn complaint(root: &Path, case: &str) -> Option<String> {
    let (script, expected) = case.split_once('\t').expect("a tab after the script");
    let run = gsx(root, &["-e", script], b"");
    let passed = match expected.strip_prefix("error: ") {
        Some(words) => {
            // The report quotes the script, and may wrap its message.
            let report = run.err.replace(script, "").replace(['│', '|'], " ");
            let report = report.split_whitespace().collect::<Vec<_>>().join(" ");
            run.status == Some(1) && report.contains(words)
        }
        None => run.status == Some(0) && run.out.trim_end() == expected.replace("\\n", "\n"),
    };
    (!passed).then(|| {
        format!(
            "{script}\n  should give: {expected}\n  gives: {}{}",
            run.out, run.err
        )
    })
}

#[test]
fn scripts_print_what_the_tables_say() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let prefix = env::var("GSX_TABLE").unwrap_or_default();
    let mut cases = Vec::new();
    for entry in fs::read_dir(root.join("tests/tables")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.starts_with(&prefix) {
            for (i, line) in fs::read_to_string(&path).unwrap().lines().enumerate() {
                if !line.is_empty() && !line.starts_with('#') {
                    cases.push((format!("{name}:{}", i + 1), line.to_owned()));
                }
            }
        }
    }
    assert!(!cases.is_empty(), "no table starts with {prefix}");

    let (pending, complaints) = (Mutex::new(cases.iter()), Mutex::new(Vec::new()));
    let next = || pending.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((place, case)) = next() {
                    let found = complaint(root, case).map(|text| format!("{place}: {text}"));
                    complaints.lock().unwrap().extend(found);
                }
            });
        }
    });
    let mut complaints = complaints.into_inner().unwrap();
    complaints.sort();
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n"));
}
