//! Stored text opens whole, and with the same meaning.

use std::fs;
use std::io::{Read, Write};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pty_process::Size;
use pty_process::blocking::{Command, open};

use crate::{for_each_release, output, pinned};

/// Runs a script in the folder of its release.
fn check(name: &str) {
    let (release, script) = name.split_once('/').unwrap();
    assert_eq!(output(&pinned(release), &[script], ""), "checked\n");
}

for_each_release!(the_text_of_source_keeps_its_meaning: check("sources.gsx"));

#[test]
fn a_csv_table_keeps_its_meaning() {
    check("ee0157f/tables.gsx");
}

#[test]
fn dual_pair_files_keep_their_meaning() {
    check("32faf4c/pairs.gsx");
}

#[test]
fn a_saved_script_keeps_its_meaning() {
    check("32faf4c/saved-facts.gsx");
}

/// Opens the prompt on the pinned history, and waits for the answer to each run of keys.
fn recall(file: &str, variable: Option<(&str, &str)>, steps: &[(&str, &str)]) {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join(file);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::copy(pinned("32faf4c/history"), file).unwrap();
    let (pty, pts) = open().unwrap();
    pty.resize(Size::new(50, 80)).unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_gsx"))
        .env_clear()
        .env("HOME", home.path())
        .env("TERM", "xterm")
        .env("LANG", "C.UTF-8")
        .envs(variable.map(|(name, path)| (name, home.path().join(path))))
        .spawn(pts)
        .unwrap();
    let (pty, (sender, received)) = (Arc::new(pty), mpsc::channel());
    let reader = pty.clone();
    thread::spawn(move || {
        let mut buffer = [0; 4096];
        while let Ok(length @ 1..) = (&*reader).read(&mut buffer) {
            let _ = sender.send(buffer[..length].to_vec());
        }
    });
    let mut terminal = vt100::Parser::new(50.try_into().unwrap(), 80.try_into().unwrap(), 0);
    let all_answered = [("", "")].iter().chain(steps).all(|(keys, answer)| {
        (&*pty).write_all(keys.as_bytes()).unwrap();
        let ending = format!("{answer}\ngsx>");
        while !terminal.screen().contents().trim_end().ends_with(&ending) {
            match received.recv_timeout(Duration::from_secs(30)) {
                Ok(bytes) => terminal.process(&bytes),
                Err(_) => return false,
            }
        }
        true
    });
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(all_answered, "{}", terminal.screen().contents());
}

#[test]
fn the_history_is_found_in_each_place_and_recalled_whole() {
    // The newest entry, one with a backslash and a Greek letter, and the oldest, of three lines.
    let steps = [
        ("\x1b[A\r", "\n1001"),
        ("\x12len(\r", "\n[4, 3]"),
        ("\x12fn twice\rtwice(21)\r", "\n42"),
    ];
    recall(".local/state/gsx/history", None, &steps);
    recall("s/gsx/history", Some(("XDG_STATE_HOME", "s")), &steps);
    recall("kept", Some(("GSX_HISTORY", "kept")), &steps);
}
