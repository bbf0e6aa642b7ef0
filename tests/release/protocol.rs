//! A client of protocol 1 gets the replies that it knows.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::Value as Json;

use crate::read;

/// Whether a reply has all that the stored one has. A client ignores fields that it does not know.
fn agrees(stored: &Json, actual: &Json) -> bool {
    match (stored, actual) {
        (Json::String(any), Json::String(_)) if any == "..." => true,
        (Json::Object(stored), Json::Object(actual)) => stored
            .iter()
            .all(|(name, field)| actual.get(name).is_some_and(|other| agrees(field, other))),
        // The list of builtins grows.
        (Json::Array(stored), Json::Array(actual))
            if stored.first().is_some_and(|b| b.get("constant").is_some()) =>
        {
            stored.iter().all(|a| actual.iter().any(|b| agrees(a, b)))
        }
        (Json::Array(stored), Json::Array(actual)) => {
            stored.len() == actual.len() && stored.iter().zip(actual).all(|(a, b)| agrees(a, b))
        }
        _ => stored == actual,
    }
}

#[test]
fn a_transcript_of_protocol_1_is_replayed() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_gsx"))
        .arg("--serve")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut requests = child.stdin.take().unwrap();
    let known = ["protocol", "output", "value", "result", "error"];
    let mut replies = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(|line| serde_json::from_str::<Json>(&line.unwrap()).unwrap())
        .filter(|reply| known.iter().any(|name| reply.get(name).is_some()));
    for line in read("ee0157f/protocol.txt").lines() {
        match line.split_at(2) {
            ("> ", request) => writeln!(requests, "{request}").unwrap(),
            (_, stored) => {
                let (stored, actual) = (serde_json::from_str(stored), replies.next().unwrap());
                assert!(agrees(&stored.unwrap(), &actual), "{line}\n{actual}");
            }
        }
    }
    drop(requests);
    assert_eq!(replies.next(), None);
    assert!(child.wait().unwrap().success());
}
