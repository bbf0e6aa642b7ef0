//! Command lines keep their meaning and their exit status.

use std::fs;

use crate::common::gsx;
use crate::{output, pinned};

#[test]
fn every_way_to_run_a_script_prints_the_same() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.gsx"), "a = 6\na*7\na;\nargs\n").unwrap();
    let run = |arguments: &[&str], input| output(folder.path(), arguments, input);
    assert_eq!(run(&["a.gsx", "b", "-c"], ""), "42\n[\"b\", \"-c\"]\n");
    assert_eq!(run(&[], "6*7"), "42\n");
    assert_eq!(run(&["-", "b"], "args"), "[\"b\"]\n");
    assert_eq!(run(&["-e", "args", "b"], ""), "[\"b\"]\n");
    assert_eq!(run(&["--eval", "-1"], ""), "-1\n");
    assert_eq!(run(&["-e", "read_lines()"], "a\nb\n"), "[\"a\", \"b\"]\n");
    assert_eq!(run(&["--transcript", "-"], "gsx> 2\n3\n"), "gsx> 2\n2\n");
    assert!(run(&["--demo", "a.gsx"], "").contains("\n42\n"));
    for flag in ["-i", "--interactive"] {
        assert!(run(&[flag, "a.gsx"], "a^4\n").contains("1296"));
    }
}

#[test]
fn every_option_takes_its_values() {
    for options in [
        "--timeout 30 --max-memory 2G --color auto --ascii",
        "--timeout 30.5s --max-memory 900M --color never",
        "--timeout 30000ms --max-memory 1GiB --colour never",
        "--timeout 10m --max-memory 900000kb",
        "--timeout=2h --max-memory=1T",
        "--threads 1",
        "--threads=16",
    ] {
        let arguments: Vec<_> = options.split(' ').chain(["-e", "6*7"]).collect();
        assert_eq!(output(&pinned(""), &arguments, ""), "42\n");
    }
    let coloured = gsx(&pinned(""), &["--color", "always", "-e", "1/0"], b"");
    assert!(coloured.err.contains('\x1b'));
}

#[test]
fn the_program_describes_itself() {
    let run = |arguments: &[&str]| output(&pinned(""), arguments, "");
    for (flag, part) in [
        ("-h", "--eval"),
        ("--help", "--eval"),
        ("-V", "gsx "),
        ("--version", "gsx "),
        ("--reference", "Selmer"),
    ] {
        assert!(run(&[flag]).contains(part), "{flag}");
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(run(&["--completions", shell]).contains("timeout"));
    }
}

#[test]
fn editors_and_jupyter_get_their_files() {
    let run = |arguments: &[&str]| output(&pinned("ee0157f"), arguments, "");
    let json = |text: String| serde_json::from_str::<serde_json::Value>(&text).unwrap();
    assert!(run(&["--syntax", "vim"]).contains("Selmer"));
    assert_eq!(
        json(run(&["--syntax", "textmate"]))["scopeName"],
        "source.gsx"
    );
    let notebook = json(run(&["--notebook", "lecture.gsx"]));
    assert_eq!(notebook["metadata"]["kernelspec"]["name"], "gsx");
    let cells = notebook["cells"].as_array().unwrap();
    let kinds: Vec<_> = cells.iter().map(|cell| &cell["cell_type"]).collect();
    assert_eq!(kinds, ["markdown", "code"]);
}

#[test]
fn curves_are_read_from_standard_input() {
    let script = ["-e", "[conductor(row.curve) for row in read_curves()]"];
    let table = "11 a 1 [0,-1,1,-10,-20] 0 5\n37a1 [0,0,1,-1,0]\n[0,1]\n";
    assert_eq!(output(&pinned(""), &script, table), "[11, 37, 36]\n");
}

#[test]
fn the_exit_status_tells_what_happened() {
    let cases: [(&[&str], i32); 7] = [
        (&["-e", "exit(); 1/0"], 0),
        (&["-e", "quit(); 1/0"], 0),
        (&["-e", "exit(7)"], 7),
        (&["-e", "1/0"], 1),
        (&["--timeout", "0.05", "-e", "while true {}"], 1),
        (&["--no-such-option"], 2),
        (&["no-such-file.gsx"], 2),
    ];
    for (arguments, status) in cases {
        let run = gsx(&pinned(""), arguments, b"");
        assert_eq!((run.status, &*run.out), (Some(status), ""), "{arguments:?}");
    }
}

#[test]
fn every_way_to_leave_the_prompt_works() {
    for word in [":quit", ":q", "\\q", "quit", "exit"] {
        let shown = output(&pinned(""), &["-i"], &format!("6^4\n{word}\n7^4\n"));
        assert!(shown.contains("1296") && !shown.contains("2401"), "{word}");
    }
}
