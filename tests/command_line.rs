//! The program: its options, files, streams and exit status.

mod common;

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use common::{Run, gsx};
use rustix::process::{Pid, Signal, kill_process};

/// Two primes of 60 digits: PARI would work on their product for days.
const HARD: &str = "next_prime(10^60)*next_prime(3*10^60)";

fn run(arguments: &[&str]) -> Run {
    gsx(Path::new("."), arguments, b"")
}

/// Starts a script, and waits for its first line.
fn start(code: &str) -> (Child, impl BufRead + use<>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gsx"));
    command
        .args(["-e", code])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    output.read_line(&mut String::new()).unwrap();
    (child, output)
}

#[test]
fn exit_status() {
    for (arguments, status) in [
        (&["-e", "-1"][..], 0),
        (&["-e", "1/0"], 1),
        (&["-e", "try { exit(7) } catch {}"], 7),
        (&["--nonsense"], 2),
        (&["no-such-file.gsx"], 2),
        (&["--timeout", "soon"], 2),
        (&["--max-memory", "12"], 2),
    ] {
        let run = run(arguments);
        assert_eq!(run.status, Some(status), "{arguments:?}");
        assert_eq!(
            run.err.contains("error"),
            matches!(status, 1 | 2),
            "{arguments:?}"
        );
    }
}

#[test]
fn help_version_and_completions() {
    assert!(run(&["--help"]).out.contains("--max-memory"));
    assert!(run(&["--version"]).out.contains("(PARI 2."));
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["--completions", shell]).out.contains("max-memory"));
    }
}

#[test]
fn a_pipe_gets_plain_ascii_unless_colour_is_asked_for() {
    let plain = run(&["-e", "help(); 1/0"]);
    assert!(
        (plain.out + &plain.err)
            .bytes()
            .all(|byte| byte.is_ascii() && byte != 0x1b)
    );
    assert!(
        run(&["--color", "always", "-e", "1/0"])
            .err
            .contains('\x1b')
    );
}

#[test]
fn scripts_take_arguments_in_any_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let utf16 = "\u{feff}[x² – 1, args]\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [utf16, b"[x\xb2 \x96 1, args]".to_vec()] {
        fs::write(folder.path().join("a.gsx"), bytes).unwrap();
        let run = gsx(folder.path(), &["a.gsx", "37a1", "-e"], b"");
        assert_eq!(run.out, "[x^2 - 1, [\"37a1\", \"-e\"]]\n");
    }
}

#[test]
fn imports_are_relative_to_the_importing_file_and_may_not_cycle() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("lib")).unwrap();
    for (name, text) in [
        (
            "main.gsx",
            "import \"lib/a.gsx\"\nimport \"lib/b.gsx\"\nf(2)",
        ),
        ("lib/a.gsx", "import \"b.gsx\"\nfn f(n) = n*c\n99"),
        ("lib/b.gsx", "c = 21"),
        ("one.gsx", "import \"lib/two.gsx\""),
        ("lib/two.gsx", "import \"../one.gsx\""),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(gsx(folder.path(), &["main.gsx"], b"").out, "42\n");
    assert!(
        gsx(folder.path(), &["one.gsx"], b"")
            .err
            .contains("cycle: one.gsx -> two.gsx -> one.gsx")
    );
}

#[test]
fn a_failed_input_leaves_the_variables_as_they_were() {
    let input = b"a = 2; L[1] = 9; b = 3; 1/0\n[a, L]\nb\n";
    let run = gsx(Path::new("."), &["-i", "-e", "a = 1; L = [1]"], input);
    assert_eq!((&*run.out, run.status), ("[1, [1]]\n", Some(0)));
    assert!(run.err.contains("unknown name `b`"));
}

#[test]
fn a_file_is_not_overwritten_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let write = |code| gsx(folder.path(), &["-e", code], b"").status;
    let content = || fs::read_to_string(folder.path().join("a")).unwrap();
    assert_eq!(
        write("write_file(\"a\", [1, 2]); write_file(\"a\", 3)"),
        Some(1)
    );
    assert_eq!(content(), "1\n2\n");
    assert_eq!(write("write_file(\"a\", 3, overwrite = true)"), Some(0));
    assert_eq!(content(), "3\n");
}

#[test]
fn a_table_goes_on_past_an_error_and_a_time_out() {
    let script = format!(
        "for line in read_lines() {{
           result = try {{
             n = if line == \"hard\" {{ {HARD} }} else {{ parse(line) }}
             within(if line == \"hard\" {{ 1/10 }} else {{ 60 }}, () -> factor(n))
           }} catch e {{ e.kind }}
           print(to_json({{n: line, result: result}}))
         }}"
    );
    let run = gsx(Path::new("."), &["-e", &script], b"0\r\nhard\r\n12");
    let expected = r#"{"n": "0", "result": "error"}
{"n": "hard", "result": "timeout"}
{"n": "12", "result": [[2, 2], [3, 1]]}
"#;
    assert_eq!(run.out, expected, "{}", run.err);
}

#[test]
fn an_outer_time_limit_cannot_be_caught_inside() {
    let stubborn = "while true { try { within(1/50, () -> { while true {} }) } catch {} }";
    for code in [
        stubborn,
        &format!("factor({HARD})"),
        "is_prime(2^(10^6 + 3) - 1)",
    ] {
        let run = run(&["--timeout", "0.1", "-e", code]);
        assert!(
            run.status == Some(1) && run.err.contains("time limit"),
            "{}",
            run.err
        );
    }
    let nested = format!("try {{ within(1/10, () -> {{ {stubborn} }}) }} catch e {{ e.kind }}");
    assert_eq!(run(&["-e", &nested]).out, "timeout\n");
}

#[test]
fn the_memory_limit_stops_a_computation_and_not_the_session() {
    let input = b"[2^(10^6) + k for k in 1..10^6]\nsum(1..10^5)\n";
    let run = gsx(Path::new("."), &["-i", "--max-memory", "60M"], input);
    assert!(run.err.contains("memory limit"), "{}", run.err);
    assert_eq!(run.out, "5000050000\n");
}

#[test]
fn an_interrupt_ends_a_script_with_130() {
    for work in [
        "while true { try { 1 } catch {} }",
        &format!("factor({HARD})"),
        "read_lines()",
    ] {
        let (mut child, _output) = start(&format!("print(1); {work}"));
        let _open_input = child.stdin.take();
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(130), "{work}");
    }
}

/// Runs a line of the shell in a folder, with the program as `$0`.
fn shell(folder: &Path, line: &str) -> Run {
    let mut command = Command::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_gsx")]);
    let output = command.current_dir(folder).output().unwrap();
    Run {
        status: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn a_wait_for_input_obeys_a_time_limit_and_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let wait = |reading| format!("try {{ within(1/10, () -> {reading}) }} catch e {{ e.kind }}");
    let (lines, curves) = (wait("read_lines()"), wait("read_curves()"));
    let (mut child, mut output) =
        start(&format!("print(1); {lines}; print({curves}); read_lines()"));
    let (mut input, mut printed) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"a\n").unwrap();
    output.read_line(&mut printed).unwrap();
    input.write_all(b"b\n").unwrap();
    drop(input);
    output.read_to_string(&mut printed).unwrap();
    assert_eq!(printed, "timeout\n[\"a\", \"b\"]\n");
    assert!(child.wait().unwrap().success());
    let line = format!("mkfifo pipe; \"$0\" -e '{}'", wait("read_lines(\"pipe\")"));
    assert_eq!(shell(folder.path(), &line).out, "timeout\n");
}

#[test]
fn a_failed_write_leaves_the_files_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    fs::write(&path, "unfinished").unwrap();
    let script = r#"long = str(10^5000); append_line("a", 1)
        try { append_line("a", long) } catch e { e.kind }
        try { write_file("a", long, overwrite = true) } catch e { e.kind }
        append_line("a", 2)"#;
    let run = shell(folder.path(), &format!("ulimit -f 1; \"$0\" -e '{script}'"));
    assert_eq!(run.out, "error\nerror\n", "{}", run.err);
    assert_eq!(fs::read_to_string(path).unwrap(), "unfinished\n1\n2\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_signal_that_ends_the_process_leaves_no_draft() {
    // Not SIGHUP, which gsx goes on ignoring if the tests run under nohup.
    for signal in [Signal::TERM; 3] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        let write = format!("write_file({path:?}, s, overwrite = true)");
        let (mut child, _output) = start(&format!(
            "s = \"a\"; for k in 1..20 {{ s += s }}; {write}; print(1); while true {{ {write} }}"
        ));
        let files = || fs::read_dir(folder.path()).unwrap().count();
        while files() == 1 {}
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(files(), 1);
        assert_eq!(fs::metadata(path).unwrap().len(), (1 << 20) + 1);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_a_failure() {
    for options in [
        "--completions bash",
        "--serve",
        "--help",
        "--version",
        "--reference",
        "--syntax vim",
        "-e 1",
    ] {
        let run = shell(Path::new("."), &format!("\"$0\" {options} >/dev/full"));
        assert_eq!(run.status, Some(1), "{options}");
        assert!(run.err.contains("cannot write the output"), "{options}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_request_that_does_not_fit_in_memory_is_a_limit_error() {
    let folder = tempfile::tempdir().unwrap();
    let request =
        |id, value: String| format!("{{\"op\": \"show\", \"value\": {value}, \"id\": {id}}}\n");
    let requests = [
        request(1, format!("[{}1]", "1,".repeat(4_000_000))),
        request(2, format!("[{}1]", "{\"id\":[]},".repeat(1_000_000))),
        request(3, format!("[{}1]", "1,".repeat(40_000))),
    ];
    fs::write(folder.path().join("requests"), requests.concat()).unwrap();
    for server in ["ulimit -v 600000; \"$0\"", "\"$0\" --max-memory 200M"] {
        let run = shell(folder.path(), &format!("{server} --serve <requests"));
        let replies = run
            .out
            .lines()
            .skip(1)
            .filter(|line| !line.contains("progress"));
        let starts: Vec<&str> = replies.map(|line| &line[..31]).collect();
        let expected = [
            r#"{"id":1,"error":{"kind":"limit""#,
            r#"{"id":2,"error":{"kind":"limit""#,
            r#"{"id":3,"result":{"type":"list""#,
        ];
        assert_eq!(starts, expected, "{}", run.err);
    }
}

#[test]
fn a_closed_pipe_ends_the_script_quietly() {
    let (child, output) = start("while true { try { print(1) } catch {} }");
    drop(output);
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &*ended.stderr), (Some(0), &b""[..]));
}

#[test]
fn a_demo_without_a_keyboard_plays_through() {
    let folder = tempfile::tempdir().unwrap();
    let script = "#!/usr/bin/env gsx\n# Primes.\nL = [2,\n  3]; 1\n\n# The end.\n";
    fs::write(folder.path().join("talk.gsx"), script).unwrap();
    let run = gsx(folder.path(), &["--demo", "talk.gsx"], b"");
    assert_eq!(
        run.out,
        "Primes.\ngsx> L = [2,\n...>   3]; 1\n1\n\nThe end.\n"
    );
}

#[test]
fn data_computed_from_a_group_keeps_its_remark() {
    let group = "A = Pic(MaximalOrder(x^3 - 100003));";
    let assumed = run(&[
        "-e",
        &format!("{group} for k in 1..2 {{ order(A) }}; order(A);"),
    ]);
    assert_eq!((&*assumed.out, &*assumed.err), ("", "# assumes GRH\n"));
    let proved = run(&["-e", "A = Pic(Order(x^2 + 25)); certify(A); order(A)"]);
    assert_eq!((&*proved.out, &*proved.err), ("2\n", ""));
}

/// Each script runs alone, so that no proof is carried over. The first group assumes nothing, though
/// the full descent would, and the last has a class group of degree 24 behind it.
#[test]
fn what_comes_from_a_selmer_group_assumes_just_what_it_does() {
    for (curve, n, note) in [
        ("[0, -1, 1, 0, 0]", 5, ""),
        ("[1, -1, 1, -3, 3]", 7, ""),
        ("[0, 0, 1, 0, -7]", 3, ""),
        ("[1, 0, 0, -1, 0]", 5, "# assumes GRH\n"),
    ] {
        for call in [
            "order(Selmer(E, n))",
            "rank_bound(E, n)",
            "order(Sha(E, n))",
        ] {
            let script = format!("E = EllipticCurve({curve}); n = {n}; {call}");
            assert_eq!(run(&["-e", &script]).err, note, "{script}");
        }
    }
}

#[test]
fn a_form_with_another_usual_meaning_gets_a_remark() {
    for (script, words) in [
        ("localize(Z, 3)", "not the local ring"),
        (
            "R = Z[i]; localise(R, primes_above(R, 5)[1])",
            "not the local ring",
        ),
        ("R = Z[i]; localise(R, primes_above(R, 5))", ""),
        (
            "A = Units(Z[1/6]); subgroup(A, [2]) * subgroup(A, [3])",
            "U + V",
        ),
        ("A = Z/4; A * subgroup(A, gens(A))", "U + V"),
        ("Z/2 * (Z/3); Units(Z) x Units(Z)", ""),
    ] {
        let run = run(&["-e", script]);
        assert_eq!(run.status, Some(0), "{script}: {}", run.err);
        assert!(run.err.contains(words), "{script}: {}", run.err);
        assert_eq!(run.err.is_empty(), words.is_empty(), "{script}");
    }
}

#[test]
fn the_note_on_grh_follows_a_result() {
    let setting = "R = MaximalOrder(x^3 - 7000003); P = primes_above(R, 2)[1];\nA = Pic(R);\n";
    for (input, is_noted) in [
        ("is_principal(P)", true),
        ("is_principal(ideal(R, 2))", false),
        ("P in subgroup(A, [P^2])", true),
        ("h = order(A);\nh + 1", true),
        ("h = order(A);\nh = 1;\nh + 1", false),
        (
            "rank_bound(EllipticCurve([1, 1, 0, -1154, -15345]), 3)",
            true,
        ),
        ("norm(P)", false),
        ("Pic(Order(x^2 + 5))", false),
        // A few quick proofs are made unasked, and a table of them is not.
        ("[order(Pic(Order(x^2 + p))) for p in primes(100)]", false),
        ("[order(Pic(Order(x^2 + p))) for p in primes(500)]", true),
    ] {
        let run = gsx(
            Path::new("."),
            &["-i"],
            format!("{setting}{input}\n").as_bytes(),
        );
        assert_eq!(
            run.out.contains("# assumes GRH"),
            is_noted,
            "{input}: {}{}",
            run.out,
            run.err
        );
    }
}

#[test]
fn the_documented_table_script_writes_a_line_for_each_curve() {
    let page = include_str!("../docs/tables.md");
    let script = page
        .split("```")
        .find_map(|block| block.strip_prefix("text\n"))
        .unwrap();
    let run = gsx(
        Path::new("."),
        &["-e", script],
        b"11 a 1 [0,-1,1,-10,-20] 0 5\n\n37 a 1 [0,0,1,-1,0] 1 1\n",
    );
    let lines: Vec<&str> = run.out.lines().collect();
    let expected = [
        r#"{"label": "11a1", "selmer3": []}"#,
        r#"{"label": "37a1", "selmer3": [3]}"#,
    ];
    assert_eq!(lines, expected, "{}", run.err);
}

#[test]
fn a_table_of_curves_reads_back_from_its_csv_and_a_singular_one_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let script = "L = read_curves(); write_csv(\"a.csv\", L); read_curves(\"a.csv\") == L";
    let run = gsx(
        folder.path(),
        &["-e", script],
        b"label;ainvs\n\"=a,b\";[1/2, 3]\n",
    );
    assert_eq!(run.out, "true\n", "{}", run.err);
    let written = fs::read_to_string(folder.path().join("a.csv")).unwrap();
    assert_eq!(written, "label,curve\n\"'=a,b\",\"[0, 0, 0, 1/2, 3]\"\n");
    let empty = "write_csv(\"b.csv\", []); read_curves(\"b.csv\")";
    assert_eq!(gsx(folder.path(), &["-e", empty], b"").out, "[]\n");
    let run = gsx(folder.path(), &["-e", script], b"[0, 1]\n\n[0, 0]\n");
    assert!(
        run.err.contains("line 3: ") && run.err.contains("singular"),
        "{}",
        run.err
    );
}

#[test]
fn a_form_that_means_something_else_elsewhere_gets_one_note() {
    for (script, printed, note) in [
        ("len([1..5]); len([1..5])", "1\n", "leave out the brackets"),
        ("A = [1]\nn = #A\n5\nn", "5\n", "len(L)"),
        (
            "[len(1..5), [1..3, 4..6][2], [7, 8][1..1], [k for k in 1..2]]",
            "[5, [4, 5, 6], [7], [1, 2]]\n",
            "",
        ),
        (
            "L = [ #first\n1, #second\n2]; n = # a comment\n\"= #A\"; L #done",
            "[1, 2]\n",
            "",
        ),
    ] {
        let run = run(&["-e", script]);
        assert_eq!(run.out, printed, "{}", run.err);
        assert!(run.err.contains(note), "{script}");
        assert_eq!(
            run.err.lines().count(),
            usize::from(!note.is_empty()),
            "{}",
            run.err
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_cap_on_addresses_small_work_runs_and_large_work_is_refused() {
    for (script, status, words) in [
        ("Selmer(EllipticCurve([0, 0, 1, -1, 0]), 3)", 0, "Z/3"),
        (
            "Pic(Order(x^8 - 3)); within(60, () -> Ext(mu(3, Z[1/7]), Gm))",
            0,
            "Z/3",
        ),
        ("fn f(n) = sort([n], key = f); f(0)", 1, "limit"),
        (
            "L = []; while true { L = append(L, 2^1000000) }",
            1,
            "limit",
        ),
    ] {
        let capped = [
            "-c",
            "ulimit -v 600000 && exec \"$0\" -e \"$1\"",
            env!("CARGO_BIN_EXE_gsx"),
            script,
        ];
        let output = Command::new("sh").args(capped).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(
            output.status.code() == Some(status) && printed.contains(words),
            "{script}\n{printed}"
        );
    }
}

/// The number of a process's threads, once it has printed a line and all of them sleep.
#[cfg(target_os = "linux")]
fn threads_at_rest(command: &mut Command) -> usize {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    output.read_line(&mut String::new()).unwrap();
    let count = (0..500).find_map(|_| {
        std::thread::sleep(std::time::Duration::from_millis(20));
        let tasks = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap();
        let states = tasks
            .map(|task| fs::read_to_string(task.unwrap().path().join("stat")).unwrap_or_default());
        let states: Vec<String> = states.collect();
        states
            .iter()
            .all(|state| state.contains(") S "))
            .then_some(states.len())
    });
    child.kill().unwrap();
    child.wait().unwrap();
    count.expect("a thread is still running")
}

#[cfg(target_os = "linux")]
#[test]
fn idle_threads_sleep_and_one_setting_limits_them() {
    let at_the_prompt = |options: &[&str], threads: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gsx"));
        command
            .args(options)
            .args(["-i", "-e", "Units(Order(x^7 - 1))"]);
        threads_at_rest(command.env("GSX_THREADS", threads))
    };
    let one = at_the_prompt(&[], "1");
    assert_eq!(at_the_prompt(&[], "2"), one + 1);
    assert_eq!(at_the_prompt(&["--threads", "1"], "2"), one);
}
