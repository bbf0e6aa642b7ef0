//! Each signature of the reference, with one argument spoiled: the error must name that argument.

mod common;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use common::gsx;

const SETUP: &str = "R = Z[1/2]; G = mu(2, R); E = EllipticCurve([-1, 0]); A = Z/2
    C = HyperellipticCurve(x^5 + 1); T = kummer_torsor(2, 2, R)";

/// A value of each type that comes first in some choice.
const SAMPLES: &[(&str, &str)] = &[
    ("Any Integer Natural Rational Scalar Element Place", "2"),
    ("Boolean", "true"),
    ("Real", "Real(1, 1/10)"),
    ("String", "\"a\""),
    ("List Matrix RationalMatrix", "[[1]]"),
    ("Record", "{a: 1}"),
    ("Function", "abs"),
    ("Polynomial RationalPolynomial Variable", "x"),
    ("Ring", "R"),
    ("Ideal", "ideal(R, 3)"),
    ("RingMap", "counit(G)"),
    ("AbelianGroup ComputedGroup PicOrUnits", "Units(R)"),
    ("Word", "gens(A)[1]"),
    ("GroupMap", "hom(A, A)"),
    ("FiniteGroup", "Symmetric(3)"),
    ("GroupScheme", "G"),
    ("Gm", "Gm"),
    ("FiniteRing", "GF(3)"),
    ("Fibre", "mu(2, GF(3))"),
    ("FibreAlgebra", "HopfAlgebra(mu(2, GF(3)))"),
    ("FibreMap", "identity(mu(2, GF(3)))"),
    ("FibreTorsor", "gens(H1(mu(2, GF(3))))[1]"),
    ("FibreExtension", "gens(Ext1(mu(2, GF(3)), mu_2))[1]"),
    ("RingPoint", "points(G, GF(3))[1]"),
    ("HopfAlgebra", "HopfAlgebra(G)"),
    ("SchemeMap", "identity(G)"),
    ("SchemePoint", "points(G)[1]"),
    ("Extension", "Extension(T)"),
    ("Torsor", "T"),
    (
        "NoncommutativeTorsor",
        "torsors(constant(Symmetric(3), Z))[1]",
    ),
    ("LocalClass", "restriction(T, 3)"),
    ("Class2", "cup(T, T)"),
    ("LocalClass2", "gens(H2(G, at = 3))[1]"),
    ("LocalPoint", "gens(H0(G, at = 3))[1]"),
    ("LocalExtension", "gens(Ext1(G, G, at = 3))[1]"),
    ("Pairing", "tate_pairing(G, at = 3)"),
    ("EllipticCurve", "E"),
    ("CurvePoint", "E(0, 0)"),
    ("Isogeny", "isogeny(E, x)"),
    ("Covering", "covering(y^2 - x^4 - 1)"),
    ("HyperellipticCurve", "C"),
    ("Jacobian", "Jacobian(C)"),
    ("Divisor", "C(0, 1)"),
];

/// Each call that must fail, with the start of its message.
fn spoiled_calls(signature: &str) -> Vec<(String, String)> {
    let Some((name, rest)) = signature.split_once('(') else {
        return Vec::new();
    };
    let parameters = rest.trim_end_matches(')').split(", ");
    let (named, required): (Vec<_>, Vec<_>) = parameters
        .filter_map(|parameter| parameter.split_once(": "))
        .partition(|(_, kind)| kind.contains(" = "));
    let sample = |(_, kind): &(&str, &str)| match kind.split(" | ").next().unwrap() {
        list if list.starts_with('[') => "[]".to_owned(),
        first => format!("samples.{first}"),
    };
    let good: Vec<String> = required.iter().map(sample).collect();
    let call = |arguments: &[String]| format!("{name}({})", arguments.join(", "));
    let with = |extra: String| call(&[&good[..], &[extra]].concat());
    let mut calls = vec![(
        with("unheard_of = 1".into()),
        format!("{name} has no argument named `unheard_of`"),
    )];
    for (i, (_, kind)) in required.iter().enumerate() {
        let mut arguments = good.clone();
        arguments[i] = "nothing".into();
        // One argument of min or max may as well be the first of several.
        if *kind != "Any" && !matches!(name, "min" | "max") {
            let message = format!("argument {} of {name} ", i + 1);
            calls.push((call(&arguments), message));
        }
    }
    for (parameter, _) in named {
        let message = format!("argument `{parameter}` of {name} must be");
        calls.push((with(format!("{parameter} = nothing")), message));
    }
    calls
}

#[test]
fn the_spoiled_argument_is_the_one_that_is_blamed() {
    let manual = gsx(Path::new("."), &["--reference"], b"").out;
    let headings = manual.lines().filter(|line| line.starts_with("### "));
    let signatures = headings.flat_map(|line| line.split('`').skip(1).step_by(2));
    let calls: BTreeMap<String, String> = signatures.flat_map(spoiled_calls).collect();
    assert!(calls.len() > 1000, "{}", calls.len());

    let mut script = format!("{SETUP}\nsamples = {{");
    for (names, value) in SAMPLES {
        for name in names.split(' ') {
            write!(script, "{name}: {value}, ").unwrap();
        }
    }
    script += "}\n";
    for call in calls.keys() {
        let attempt = format!("try {{ {call}; \"no error\" }} catch e {{ e.message }}");
        writeln!(script, "print({attempt})").unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let run = gsx(folder.path(), &["-"], script.as_bytes());
    assert_eq!(run.status, Some(0), "{}", run.err);
    assert_eq!(run.out.lines().count(), calls.len());
    let wrong = calls.iter().zip(run.out.lines());
    let wrong: Vec<_> = wrong
        .filter(|((_, start), message)| !message.starts_with(*start))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
