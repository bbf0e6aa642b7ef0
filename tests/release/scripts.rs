//! Scripts run, and print what they did wherever that is promised.

use std::fs;

use crate::common::gsx;
use crate::{for_each_release, output, pinned, read};

/// Each input of a transcript with its output, less the notes on GRH.
fn exchanges(transcript: &str) -> Vec<(&str, Vec<&str>)> {
    let mut exchanges: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in transcript.lines() {
        let shown = line.split("# assumes GRH").next().unwrap().trim_end();
        if line.starts_with("gsx>") {
            exchanges.push((line, Vec::new()));
        } else if !shown.is_empty() && !line.starts_with("...>") {
            exchanges.last_mut().unwrap().1.push(shown);
        }
    }
    exchanges
}

fn replay(name: &str) {
    let (folder, stored) = (tempfile::tempdir().unwrap(), read(name));
    fs::copy(pinned("32faf4c/saved.gsx"), folder.path().join("saved.gsx")).unwrap();
    let run = gsx(folder.path(), &["--transcript", "-"], stored.as_bytes());
    assert_eq!(run.status, Some(0), "{}", run.err);
    assert!(!run.err.contains("error:"), "{}", run.err);
    let (expected, actual) = (exchanges(&stored), exchanges(&run.out));
    assert_eq!(expected.len(), actual.len());
    for ((input, expected), (_, actual)) in expected.iter().zip(&actual) {
        if expected == &["..."] {
            let failed = actual.iter().any(|line| line.starts_with("  error:"));
            assert!(!failed && !actual.is_empty(), "{input}\n{actual:#?}");
        } else {
            assert_eq!(actual, expected, "{input}");
        }
    }
}

for_each_release!(every_function_runs_on_its_examples: replay("functions.txt"));
for_each_release!(every_keyword_alias_statement_and_command_is_understood: replay("language.txt"));
for_each_release!(to_json_keeps_its_fields: check_json("json.txt"));

/// A line of the file is a value, ` => `, and a condition on its JSON, parsed as `j`.
fn check_json(name: &str) {
    let mut script = String::from("fn has(r, names) = all([name in keys(r) for name in names])\n");
    for line in read(name).lines() {
        let (value, condition) = line.split_once(" => ").unwrap();
        script += &format!("j = parse(to_json({value})); assert({condition})\n");
    }
    script += "print(\"checked\")";
    assert_eq!(output(&pinned(""), &[], &script), "checked\n");
}
