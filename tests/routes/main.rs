//! Every quick route of `src/routes.rs` against the direct method.
//!
//! A line of `cases.tsv` is a route, a role and a script, with tabs between them. The script gives
//! a value or a list of values. It runs with the route and without it, in separate processes, so
//! that no cache carries an answer from one to the other.
//!
//! | role | the route | the two runs |
//! |---|---|---|
//! | `taken` | is left to its threshold, and must give the answer | agree |
//! | `forced` | is forced on, and must give the answer | agree |
//! | `declined` | is forced on, and must leave the answer to the direct method | agree |
//! | `refuses WORDS` | is forced on, and must be reached | fail with these words |
//!
//! Two abelian groups agree if they have the same invariants, and the route's generators keep their
//! classes on a trip through the other group. Other values agree if they print alike.
//!
//! `GSX_ROUTE=genus cargo test --test routes` runs only the routes whose names start so.

#[allow(dead_code)]
#[path = "../../src/routes.rs"]
mod table;

use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

const CASES: &str = include_str!("cases.tsv");
const COMPARISON: &str = include_str!("comparison.gsx");

struct Case {
    route: &'static str,
    role: &'static str,
    script: &'static str,
}

fn cases() -> impl Iterator<Item = Case> {
    let lines = CASES.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| match line.split('\t').collect::<Vec<_>>()[..] {
        [route, role, script] => Case {
            route,
            role,
            script,
        },
        _ => panic!("this line needs three fields: {line}"),
    })
}

struct Run {
    /// What the script printed, or else the report of its error.
    outcome: Result<String, String>,
    /// How often the route was chosen, and how often it then gave up.
    chosen: usize,
    gave_up: usize,
}

impl Case {
    /// Runs the script, and then a last line on its `values`.
    fn run(&self, switch: &str, last: &str) -> Run {
        let file = tempfile::NamedTempFile::new().unwrap();
        let script = format!("{COMPARISON}\nvalues = listed({})\n{last}", self.script);
        fs::write(&file, script).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_gsx"))
            .arg(file.path())
            .env("GSX_ROUTES", format!("{}{switch}", self.route))
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        let count = |word| err.matches(&format!("route {} {word}", self.route)).count();
        let (chosen, gave_up) = (count("on"), count("gave_up"));
        let report = err.lines().filter(|line| !line.starts_with("route "));
        let report = Vec::from_iter(report.flat_map(str::split_whitespace)).join(" ");
        Run {
            outcome: output.status.success().then_some(out).ok_or(report),
            chosen,
            gave_up,
        }
    }

    fn check(&self) -> Result<(), String> {
        if let Some(words) = self.role.strip_prefix("refuses ") {
            return self.check_refusal(words);
        }
        let switch = if self.role == "taken" { "" } else { "=on" };
        let quick = self.run(switch, "print(source(map(described, values)))");
        let described = quick.outcome?;
        let plays_its_role = match self.role {
            "taken" | "forced" => quick.chosen > 0 && quick.gave_up == 0,
            "declined" => quick.chosen == quick.gave_up,
            role => return Err(format!("{role} is no role")),
        };
        if !plays_its_role {
            let Run {
                chosen, gave_up, ..
            } = quick;
            return Err(format!(
                "chosen {chosen} times, and gave up {gave_up} times"
            ));
        }
        let trip = format!("print(source(through(values, {described})))");
        let returned = self.run("=off", &trip).outcome?;
        let back = self.run(switch, &format!("check_classes(values, {returned})"));
        back.outcome.map(drop)
    }

    fn check_refusal(&self, words: &str) -> Result<(), String> {
        for switch in ["=on", "=off"] {
            let run = self.run(switch, "");
            match run.outcome {
                _ if switch == "=on" && run.chosen == 0 => return Err("never reached".into()),
                // The report goes on to quote the script.
                Err(report) if report.split(",-[").next().unwrap().contains(words) => {}
                outcome => return Err(format!("with the route {switch}: {outcome:?}")),
            }
        }
        Ok(())
    }
}

#[test]
fn every_route_has_a_case_where_its_threshold_takes_it() {
    for route in table::NAMES {
        let is_its_case = |case: Case| case.route == *route && case.role == "taken";
        assert!(cases().any(is_its_case), "{route}");
    }
    for Case { route, .. } in cases() {
        assert!(table::NAMES.contains(&route), "{route} is no route");
    }
}

#[test]
fn every_threshold_has_a_benchmark() {
    let (rows, ladders) = (
        include_str!("../../src/routes.rs"),
        include_str!("../../benches/peers/routes.tsv"),
    );
    for route in table::NAMES {
        let has_threshold = !rows.contains(&format!(" {route}() ="));
        let is_its_ladder = |line: &str| line.split('\t').next() == Some(route);
        assert!(
            !has_threshold || ladders.lines().any(is_its_ladder),
            "{route}"
        );
    }
}

#[test]
fn every_route_agrees_with_the_direct_method() {
    let prefix = env::var("GSX_ROUTE").unwrap_or_default();
    let wanted = Vec::from_iter(cases().filter(|case| case.route.starts_with(&prefix)));
    assert!(!wanted.is_empty(), "no route starts with {prefix}");
    let (pending, complaints) = (Mutex::new(wanted.iter()), Mutex::new(Vec::new()));
    let next = || pending.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(case) = next() {
                    let start = std::time::Instant::now();
                    let complaint = case.check().err();
                    let name = format!("{}, {}: {}", case.route, case.role, case.script);
                    println!("{:.1?} {name:.110}", start.elapsed());
                    let complaint = complaint.map(|text| format!("{name}\n  {text:.600}"));
                    complaints.lock().unwrap().extend(complaint);
                }
            });
        }
    });
    let complaints = complaints.into_inner().unwrap();
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n"));
}
