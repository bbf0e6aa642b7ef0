//! Finds PARI, compiles the C side of the bridge, and links both.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

const MISSING: &str = "gsx needs the PARI library (2.15 or later), and did not find it. Install it:

    Debian, Ubuntu:  sudo apt-get install libpari-dev m4
    Fedora:          sudo dnf install pari-devel m4
    macOS:           brew install pari

or run `make run`, which does this for you. For a PARI elsewhere, set PARI_DIR to its prefix.";

/// The first `prefix/kind[/multiarch]` that holds one of the files.
fn find(kinds: &[&str], files: &[&str]) -> Option<PathBuf> {
    let prefixes = match env::var_os("PARI_DIR") {
        Some(prefix) => vec![PathBuf::from(prefix)],
        None => ["/usr/local", "/usr", "/opt/homebrew"]
            .map(PathBuf::from)
            .to_vec(),
    };
    let arch = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    prefixes
        .iter()
        .flat_map(|prefix| kinds.iter().map(move |kind| prefix.join(kind)))
        .flat_map(|folder| [folder.join(format!("{arch}-linux-gnu")), folder])
        .find(|folder| files.iter().any(|file| folder.join(file).exists()))
}

fn main() {
    println!("cargo::rerun-if-changed=src/pari/c");
    println!("cargo::rerun-if-env-changed=PARI_DIR");
    let headers = find(&["include"], &["pari/pari.h"]);
    let libraries = find(
        &["lib", "lib64"],
        &["libpari.a", "libpari.so", "libpari.dylib"],
    );
    let (Some(headers), Some(libraries)) = (headers, libraries) else {
        eprintln!("{MISSING}");
        process::exit(1);
    };

    let mut sources: Vec<PathBuf> = fs::read_dir("src/pari/c")
        .expect("the C sources are part of the package")
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| path.extension().is_some_and(|extension| extension == "c"))
        .collect();
    sources.sort();
    cc::Build::new()
        .include(headers)
        .files(sources)
        .opt_level(2)
        .compile("gsxpari");

    // The static library is faster, and leaves a binary that needs no PARI at run time.
    // It is copied, so that the system's other libraries cannot shadow rug's own GMP.
    let archive = libraries.join("libpari.a");
    if archive.exists() {
        let out = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
        fs::copy(&archive, Path::new(&out).join("libpari.a")).expect("OUT_DIR is writable");
        println!("cargo::rerun-if-changed={}", archive.display());
        println!("cargo::rustc-link-lib=static=pari");
    } else {
        println!("cargo::rustc-link-search=native={}", libraries.display());
        println!("cargo::rustc-link-lib=dylib=pari");
    }
}
