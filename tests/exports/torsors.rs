//! The fields of `torsors`, against PARI's `nflist`.

use super::gp::gp;
use super::run;

/// The Galois closures of the fields of degree n with a group that are unramified outside S. The
/// exponent of p in such a discriminant is at most n - 1 + n log_p(n).
const CLOSURES: &str = "closures(name, n, S) = Set(concat([[polredabs(nfsplitting(f)) | f <- nflist(name, d)] \
    | d <- divisors(vecprod([p^(n - 1 + n*logint(n, p)) | p <- S]))]));";

/// A group as gsx and PARI name it, the degree of its fields in PARI, and a set of primes with some.
const GROUPS: &[(&str, &str, usize, &str)] = &[
    ("Symmetric(3)", "S3", 3, "[2, 3]"),
    ("Dihedral(4)", "D4", 4, "[2]"),
    ("Alternating(4)", "A4", 4, "[163]"),
    ("Symmetric(4)", "S4", 4, "[229]"),
];

#[test]
fn the_connected_torsors_are_the_galois_closures_of_the_listed_fields() {
    let draws = include_str!("../scripts/random.gsx");
    for (seed, (group, name, degree, known)) in GROUPS.iter().enumerate() {
        let drawn = |k| format!("unique([pick([{seed}, {k}, i], P) for i in 1..{k}])");
        let script = format!(
            "{draws}\nP = [p for p in 5..60 if is_prime(p)];\n\
             fn found(S) = [fields(T)[1] for T in torsors(constant({group}, Z[1/fold((a, p) -> a*p, 1, S)])) if is_connected(T)]\n\
             print(to_gp([[S, found(S)] for S in [{known}, {}, {}]]))",
            drawn(1),
            drawn(if *degree == 3 { 3 } else { 2 })
        );
        let found = run(&script);
        let check = format!(
            "{CLOSURES}\nv = {};\nprint([#v[1][2] > 0, [r[1] | r <- v, Set(r[2]) != closures(\"{name}\", {degree}, r[1])]])",
            found.lines().next().unwrap()
        );
        if let Some(printed) = gp(&check) {
            assert_eq!(printed, "[1, []]", "{group}: {found}");
        }
    }
}
