//! What was written against an earlier release, or stored by it, still works and means the same.

mod api;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod protocol;
mod scripts;
mod stored;

use std::fs;
use std::path::{Path, PathBuf};

/// A file of a release, named as in `32faf4c/saved.gsx`.
fn pinned(name: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    root.join("tests/release").join(name)
}

fn read(name: &str) -> String {
    fs::read_to_string(pinned(name)).unwrap()
}

/// A test for each release, which hands its file of this name to a driver.
macro_rules! for_each_release {
    ($test:ident: $driver:ident($name:literal)) => {
        mod $test {
            #[test]
            fn release_32faf4c() {
                super::$driver(concat!("32faf4c/", $name));
            }

            #[test]
            fn release_ee0157f() {
                super::$driver(concat!("ee0157f/", $name));
            }
        }
    };
}
use for_each_release;

/// The output of a run that must succeed.
fn output(folder: &Path, arguments: &[&str], input: &str) -> String {
    let run = common::gsx(folder, arguments, input.as_bytes());
    assert_eq!(run.status, Some(0), "{arguments:?}\n{}", run.err);
    run.out
}
