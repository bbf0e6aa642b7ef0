//! gsx against PARI's `ell2cover`, and against the floor: `bnfinit` on the fields involved.

use std::env;

use crate::process::{Run, gp, gsx, time};

fn row(work: &str, ours: &Run, peer: &str, theirs: Option<Run>) {
    let theirs = theirs.map_or("gp is missing | ".to_owned(), |theirs| {
        format!(
            "{peer}: {} | {:.1}",
            time(theirs.seconds),
            ours.seconds / theirs.seconds
        )
    });
    println!(
        "| {work} | {}, {} MB | {theirs} |",
        time(ours.seconds),
        ours.megabytes
    );
}

/// The time of `bnfinit` on the fields of each of a list of rings or group schemes.
fn floor(list: &str) -> Option<Run> {
    let fields = gsx(&format!(
        "print(to_gp([f for X in {list} for f in fields(X) if degree(f) > 1]))"
    ))
    .output;
    let timed = gp(&format!(
        "L = {fields}; t = getwalltime(); for (i = 1, #L, bnfinit(L[i])); print(getwalltime() - t)"
    ))?;
    Some(Run {
        seconds: timed.output.parse::<f64>().ok()? / 1000.0,
        ..timed
    })
}

/// The rings whose Picard groups the tests hold.
fn orders() -> String {
    let ring = |line: &'static str| {
        line.strip_prefix("invariants(Pic(")?
            .split_once("))\t")
            .map(|(ring, _)| ring)
    };
    let rings: Vec<&str> = include_str!("../../tests/tables/orders.tsv")
        .lines()
        .filter_map(ring)
        .collect();
    format!("[{}]", rings.join(", "))
}

pub fn compare() {
    println!("| work | gsx | PARI | ratio |\n|---|---|---|---|");
    let orders = orders();
    let count = gsx(&format!("len({orders})")).output;
    row(
        &format!("`Pic` and `Units` of {count} orders"),
        &gsx(&format!("for R in {orders} {{ Pic(R); Units(R) }}")),
        "floor",
        floor(&orders),
    );

    let curve = "EllipticCurve([0, 0, 1, -1, 0])";
    row(
        "5-Selmer group of 37a1",
        &gsx(&format!("Selmer({curve}, 5)")),
        "floor",
        floor(&format!("[torsion({curve}, 5)]")),
    );

    let step = env::var("CURVE_STEP").unwrap_or_else(|_| "1".into());
    let listing = format!(
        "L = List(); n = 0; forell(E, 1, 1000, if (n % {step} == 0, listput(L, E[2])); n++); print(Vec(L))"
    );
    let Some(curves) = gp(&listing).map(|listed| listed.output) else {
        return println!("\nThe curves of conductor up to 1000 need gp and its package elldata.");
    };
    let count = curves.matches('[').count() - 1;
    let dimensions = |n: u32| {
        gsx(&format!(
            "[len(invariants(Selmer(EllipticCurve(a), {n}))) for a in {curves}]"
        ))
    };
    let (two, covers) = (
        dimensions(2),
        gp(&format!("print([#ell2cover(ellinit(a)) | a <- {curves}])")),
    );
    assert!(
        covers
            .as_ref()
            .is_none_or(|covers| covers.output == two.output),
        "gsx and ell2cover disagree"
    );
    row(
        &format!("2-Selmer groups of {count} curves"),
        &two,
        "`ell2cover`",
        covers,
    );
    let torsion = format!("[torsion(EllipticCurve(a), 3) for a in {curves}]");
    row(
        &format!("3-Selmer groups of {count} curves"),
        &dimensions(3),
        "floor",
        floor(&torsion),
    );
}
