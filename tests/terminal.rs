//! The prompt, through a pseudo-terminal whose screen is read as a person would read it.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use pty_process::Size;
use pty_process::blocking::{Command, Pty};
use tempfile::tempdir;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

struct Terminal {
    child: Child,
    pty: Arc<Pty>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
}

impl Terminal {
    fn open(home: &Path, arguments: &[&str], settings: &[(&str, &str)]) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(200, 80)).unwrap();
        let command = Command::new(env!("CARGO_BIN_EXE_gsx"))
            .args(arguments)
            .current_dir(home);
        let command = command
            .env_clear()
            .env("HOME", home)
            .env("TERM", "xterm")
            .env("LANG", "C.UTF-8");
        let child = command.envs(settings.iter().copied()).spawn(pts).unwrap();
        let (pty, (sender, output)) = (Arc::new(pty), mpsc::channel());
        let reader = pty.clone();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = (&*reader).read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        let mut terminal = Self {
            child,
            pty,
            output,
            screen: vt100::Parser::new(200.try_into().unwrap(), 80.try_into().unwrap(), 0),
        };
        terminal.until("a prompt", |screen| screen.contains("gsx>"));
        terminal
    }

    fn text(&self) -> String {
        let rows = self
            .screen
            .screen()
            .rows(0, 80)
            .map(|row| row.trim_end().to_owned());
        rows.collect::<Vec<_>>().join("\n").trim_end().to_owned()
    }

    fn until(&mut self, what: &str, is_there: impl Fn(&str) -> bool) {
        while !is_there(&self.text()) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.screen.process(&bytes),
                Err(_) => panic!("waited for {what:?}, and the screen is:\n{}", self.text()),
            }
        }
    }

    /// Presses keys, and waits for the screen to end in the given text.
    fn press(&mut self, keys: &str, ending: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
        self.until(ending, |screen| screen.ends_with(ending));
    }

    /// Enters a line, and gives what appears before the next prompt.
    fn ask(&mut self, line: &str) -> String {
        let before = self.text().len();
        (&*self.pty)
            .write_all(format!("{line}\r").as_bytes())
            .unwrap();
        self.until(line, |screen| {
            screen.len() > before && screen.ends_with("\ngsx>")
        });
        let screen = self.text();
        let lines: Vec<&str> = screen[before..].lines().collect();
        lines[1..lines.len() - 1].join("\n")
    }

    fn has_colour(&self) -> bool {
        let cells = (0..200).flat_map(|row| {
            (0..80).filter_map(move |column| self.screen.screen().cell(row, column))
        });
        cells
            .into_iter()
            .any(|cell| cell.fgcolor() != vt100::Color::Default || cell.bold())
    }

    fn leave(mut self) {
        (&*self.pty).write_all(b"\x04").unwrap();
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn inputs_continue_and_errors_leave_the_prompt_usable() {
    let home = tempdir().unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    assert_eq!(gsx.ask("a = 6*7"), "42");
    gsx.press("fn f(n) {\r", "...>");
    gsx.press("n + a }\r", "...> n + a }\ngsx>");
    assert!(
        gsx.ask("a = 0; factor(0)")
            .contains("zero has no factorisation")
    );
    assert_eq!(gsx.ask("f(1)"), "43");
    assert_eq!(gsx.ask("gsx> _ − 1"), "42");
    // Keys typed ahead, or pasted by a terminal that does not mark a paste, are not lost.
    gsx.press("if true {\r\t77\r}\r_ + 1\r", "\n78\ngsx>");
    gsx.press("[1,\r", "...>");
    gsx.press("\x03", "gsx>");
    assert!(gsx.ask(":vars").starts_with("a = 42"));
    assert!(gsx.ask(":time a").ends_with(" ms"));
    gsx.leave();
}

#[test]
fn an_unfinished_block_is_edited_as_a_whole() {
    let home = tempdir().unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    gsx.press("[10,\r20,\r", "gsx> [10,\n...> 20,\n...>");
    // Up twice, to the start of that line, right, a digit, and to the end of the input.
    gsx.press("\x1b[A\x1b[A\x01\x1b[C7", "gsx> [710,\n...> 20,\n...>");
    gsx.press("\x1b[B\x1b[B\x0530]\r", "\n[710, 20, 30]\ngsx>");
    assert_eq!(gsx.ask("\\mu\t_3"), "μ₃");
}

#[test]
fn lists_have_an_entry_to_a_line_and_no_word_is_broken() {
    let home = tempdir().unwrap();
    let mut gsx = Terminal::open(home.path(), &["--ascii"], &[]);
    let list = gsx.ask("subgroups(mu(4, Z))");
    assert_eq!(list.lines().count(), 3);
    assert!(list.lines().all(|line| line.contains(" over Z ")));
    let numbers = gsx.ask("primes(400)");
    assert!(numbers.lines().count() < 8);
    assert!(numbers.lines().all(|line| line.ends_with([',', ']'])));
    let formula = gsx.ask("(x - 100)^12");
    assert!(
        formula
            .lines()
            .rev()
            .skip(1)
            .all(|line| line.ends_with(['+', '-']))
    );
}

#[test]
fn a_completed_path_opens() {
    let home = tempdir().unwrap();
    fs::create_dir(home.path().join("my talks (old)")).unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    for (k, name) in ["a b", "c(1)", "d~$&", "e'\"\\n", "é#"].iter().enumerate() {
        let file = home.path().join(format!("my talks (old)/{name}.gsx"));
        fs::write(file, format!("print({k} + 100)")).unwrap();
        let first = name.chars().next().unwrap();
        for (open, close) in [
            ("import \"", "\""),
            ("import '~/", "'"),
            (":load ~/", ""),
            (":load \"", "\""),
        ] {
            let answer = gsx.ask(&format!("{open}my ta\t{first}\t{close}"));
            assert_eq!(answer, (k + 100).to_string(), "{}", gsx.text());
        }
    }
    assert_eq!(gsx.ask("len(read_lines(\"~\tmy\ta\t\"))"), "1");
}

#[test]
fn a_string_cannot_command_the_terminal() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("a"), "a\x1b[2Jb\x07").unwrap();
    let mut gsx = Terminal::open(home.path(), &["--ascii"], &[("NO_COLOR", "1")]);
    assert_eq!(gsx.ask("L = read_lines(\"a\")"), "[\"a?[2Jb?\"]");
    for input in ["L[1]", "print(L[1])", "str(L[1])", "table([L])"] {
        assert_eq!(gsx.ask(input), "a?[2Jb?");
    }
    assert!(gsx.ask(":vars").contains("a?[2Jb?"));
}

#[test]
fn a_wait_for_the_keyboard_can_be_stopped() {
    let home = tempdir().unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    gsx.press("read_lines()\r", "reading standard input");
    gsx.press("\x03", "\ngsx>");
    assert!(gsx.text().contains("interrupted"));
    assert_eq!(gsx.ask("6*7"), "42");
}

#[test]
fn completion_and_hints() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("lecture.gsx"), "6*7").unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    gsx.press("xgc\t(", "gsx> xgcd(   # xgcd(a, b)");
    gsx.press("4, 6)\r", "gsx> xgcd(4, 6)\n[2, -1, 1]\ngsx>");
    gsx.press("sort([-2, 1], \tabs)\r", "key = abs)\n[1, -2]\ngsx>");
    gsx.press(":lo\t lec\t\r", ":load lecture.gsx\n42\ngsx>");
    gsx.press("import \"lec\t", "import \"lecture.gsx");
}

#[test]
fn help_fits_one_screen_and_long_values_are_shortened() {
    let home = tempdir().unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    assert!((10..=22).contains(&gsx.ask("help").lines().count()));
    assert!(gsx.ask("?xgcd").contains("gsx> xgcd(84, 30)"));
    assert!(gsx.ask("??legendre").contains("kronecker"));
    let short = gsx.ask("1..1000");
    assert!(short.contains("1000 entries") && !short.contains("999"));
    assert!(gsx.ask(":all").ends_with("1000]"));
    assert!(gsx.ask("10^5000").contains("5001 digits"));
}

#[test]
fn control_c_stops_work_that_shows_progress_and_keeps_the_variables() {
    let home = tempdir().unwrap();
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    gsx.ask("a = 1; n = next_prime(10^60)*next_prime(3*10^60);");
    for work in ["a = 2; while true {}\r", "a = 3; factor(n)\r"] {
        gsx.press(work, "Ctrl-C stops");
        gsx.press("\x03", "gsx>");
        assert!(!gsx.text().contains("Ctrl-C stops"));
        assert_eq!(gsx.ask("[a, factor(91)]"), "[1, [[7, 1], [13, 1]]]");
    }
    assert_eq!(gsx.text().matches("interrupted").count(), 2);
}

#[test]
fn two_prompts_share_the_history() {
    let home = tempdir().unwrap();
    let mut both = [(); 2].map(|()| Terminal::open(home.path(), &[], &[]));
    for (i, line) in ["100 + 1", "200 + 2", "300 + 3"].into_iter().enumerate() {
        both[i % 2].ask(line);
    }
    both.into_iter().for_each(Terminal::leave);
    let mut gsx = Terminal::open(home.path(), &[], &[]);
    gsx.press("\x1b[A\r", "303\ngsx>");
    gsx.press("\x12200\r", "202\ngsx>");
    gsx.press("\x12100\r", "101\ngsx>");
}

#[test]
fn a_home_that_cannot_be_written_is_no_error() {
    let folder = tempdir().unwrap();
    // Below a plain file nobody can write, not even root.
    fs::write(folder.path().join("file"), "").unwrap();
    let mut gsx = Terminal::open(folder.path(), &[], &[("HOME", "file/home")]);
    assert_eq!(gsx.ask("1 + 1"), "2");
    assert_eq!(gsx.text().lines().count(), 4);
    gsx.leave();
}

#[test]
fn a_saved_session_runs_and_saving_asks_before_it_overwrites() {
    let home = tempdir().unwrap();
    let file = home.path().join("a.gsx");
    fs::write(&file, "abs = 5").unwrap();
    let mut gsx = Terminal::open(home.path(), &["-i", "a.gsx"], &[]);
    for line in ["-abs;", "1/0", "?abs", ":forget abs", ":time abs(_)"] {
        gsx.ask(line);
    }
    gsx.press(":save a.gsx\r", "[y/N]");
    assert_eq!(gsx.ask(""), "Nothing was saved.");
    assert_eq!(fs::read_to_string(&file).unwrap(), "abs = 5");
    gsx.press(":save a.gsx\r", "[y/N]");
    assert_eq!(gsx.ask("y"), "Saved to a.gsx.");
    let run = std::process::Command::new(env!("CARGO_BIN_EXE_gsx"))
        .arg(&file)
        .output()
        .unwrap();
    assert_eq!(run.stdout, b"5\n");
}

#[test]
fn colour_and_unicode_follow_the_settings() {
    let home = tempdir().unwrap();
    let look = |arguments: &[&str], settings: &[(&str, &str)]| {
        let mut gsx = Terminal::open(home.path(), arguments, settings);
        let report = gsx.ask("abs(1/0)");
        (gsx.has_colour(), !report.is_ascii())
    };
    assert_eq!(look(&[], &[]), (true, true));
    assert_eq!(look(&[], &[("NO_COLOR", "1")]), (false, true));
    assert_eq!(
        look(&["--color", "always"], &[("NO_COLOR", "1"), ("LANG", "C")]),
        (true, false)
    );
    assert_eq!(look(&["--color=never", "--ascii"], &[]), (false, false));
}

#[test]
fn a_demo_waits_for_a_key_and_lets_the_lecturer_break_in() {
    let home = tempdir().unwrap();
    fs::write(
        home.path().join("talk.gsx"),
        "# First.\na = 2\n# Second.\na^10\n",
    )
    .unwrap();
    let mut gsx = Terminal::open(home.path(), &["--demo", "talk.gsx"], &[]);
    gsx.press("", "First.\ngsx> a = 2");
    gsx.press(" ", "First.\ngsx> a = 2\n2\nSecond.\ngsx> a^10");
    gsx.press("a = 3\r", "gsx> a = 3\n3\ngsx> a^10");
    gsx.press("\r", "");
    gsx.until("the step, and then a prompt", |screen| {
        screen.contains("3\ngsx> a^10\n59049\n") && screen.ends_with("gsx>")
    });
    gsx.leave();
}
