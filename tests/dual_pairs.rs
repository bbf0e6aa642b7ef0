//! The files that gsx writes, as other programs and later runs see them.

mod common;

use std::fs;
use std::process::{Command, Stdio};

use common::gsx;

#[test]
fn gp_reads_a_written_pair_and_finds_its_counit() {
    let folder = tempfile::tempdir().unwrap();
    let script = "write_dual_pair(\"g.gp\", twist(constant(3, Z[1/5]), 5) * mu(2))";
    let run = gsx(folder.path(), &["-e", script], b"");
    assert_eq!((&*run.out, &*run.err), ("", ""));
    // The pairing of the two unit elements is the counit of 1, and Phi is perfect over Z[1/5].
    let check = "[A, M, B, N, Phi] = readvec(\"g.gp\"); one(v) = concat([m[, 1] | m <- v]);\n\
                 d = abs(matdet(Phi)); d /= 5^valuation(d, 5);\n\
                 print([vecsum(apply(poldegree, A)), one(M)~ * Phi * one(N), d])";
    fs::write(folder.path().join("check.gp"), check).unwrap();
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "check.gp"]).current_dir(folder.path());
    match gp.stdin(Stdio::null()).output() {
        Ok(output) => assert_eq!(String::from_utf8_lossy(&output.stdout), "[6, 1, 1]\n"),
        Err(_) => eprintln!("skipped: gp is not installed"),
    }
}

#[test]
fn a_file_is_replaced_only_on_request_and_never_by_a_refused_one() {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| gsx(folder.path(), &["-e", script], b"");
    for (name, write) in [
        ("g.json", "write_dual_pair(\"g.json\", G"),
        ("g.svg", "picture(G, \"g.svg\""),
    ] {
        let read = || fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(run(&format!("G = mu(2); {write})")).status, Some(0));
        let first = read();
        assert!(
            run(&format!("G = mu(3); {write})"))
                .err
                .contains("overwrite")
        );
        assert_eq!(
            run(&format!("G = Gm; {write}, overwrite = true)")).status,
            Some(1)
        );
        assert_eq!(read(), first);
        assert_eq!(
            run(&format!("G = mu(3); {write}, overwrite = true)")).status,
            Some(0)
        );
        assert_ne!(read(), first);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_damaged_file_is_reported_with_its_name_and_line() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("g.gp"),
        "[x, x]\r\n\r\n[1/2, 0.5; 1/2, -1/2]",
    )
    .unwrap();
    let run = gsx(
        folder.path(),
        &["-e", "read_dual_pair(\"g.gp\", Z[1/2])"],
        b"",
    );
    assert_eq!(run.status, Some(1));
    assert!(
        run.err.contains("g.gp, line 3: a decimal point"),
        "{}",
        run.err
    );
}
