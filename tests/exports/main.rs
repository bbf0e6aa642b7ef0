//! What gsx writes is read by the program that it is for: gp, pdflatex, or gsx itself.
//!
//! `make test` installs those programs. Without one, its tests say so and check nothing.

#[path = "../common/mod.rs"]
mod common;
mod gp;
mod kinds;
mod latex;
mod rings;
mod torsors;

use std::path::Path;

fn run(script: &str) -> String {
    let run = common::gsx(Path::new("."), &[], script.as_bytes());
    assert_eq!(run.status, Some(0), "{script}\n{}", run.err);
    run.out.trim_end().to_owned()
}
