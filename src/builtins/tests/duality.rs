//! The laws of `tests/scripts/duality.gsx`, with the fields shuffled. GSX_DUALITY_ROUNDS makes the
//! runs longer.

use super::shuffled::{self, pick};
use crate::arith::Random;

/// Runs a law on each case, under other shuffles in each round. It must count something in all.
fn holds(cases: impl Fn(&mut Random) -> Vec<String>) {
    let rounds = std::env::var("GSX_DUALITY_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let (laws, mut total) = (include_str!("../../../tests/scripts/duality.gsx"), 0);
    for round in 0..rounds {
        let mut random = Random::new(round);
        for case in cases(&mut random) {
            let count = shuffled::run(laws, 1 + random.below(1000), &case);
            total += count.parse::<u64>().unwrap();
        }
    }
    assert!(total > 0);
}

fn each(law: &str, cases: &[&str]) -> Vec<String> {
    cases.iter().map(|case| format!("{law}({case})")).collect()
}

/// Group schemes with a base that lacks a random prime, and the primes that matter. Some need a
/// ramified extension at a prime of their order, and some have inertia of that order elsewhere.
fn groups(random: &mut Random) -> Vec<String> {
    let groups = [
        ("mu(8, Z[1/(2*Q)])", "2"),
        ("mu(9, Z[1/(3*Q)])", "3"),
        ("twist(constant(4, Z[1/(6*Q)]), -3)", "2, 3"),
        ("twist(constant(5, Z[1/(10*Q)]), 2)", "2, 5"),
        ("mu(4, MaximalOrder(x^2 - 2)[1/(2*Q)])", "2"),
        (
            "extension(katz_mazur(3, 3, 3*Q, MaximalOrder(x^2 + x + 1)[1/(3*Q)]))",
            "3",
        ),
        ("extension(katz_mazur(2, 4, -Q, Z[1/(2*Q)]))", "2"),
        (
            "torsion(EllipticCurve([1, 0, 1, 4, -6]), 3, Z[1/(42*Q)])",
            "2, 3, 7",
        ),
    ];
    let case = |(group, primes): (&str, &str)| {
        let q = pick(random, &["11", "13", "17", "19", "31", "37"]);
        format!("{}, [{primes}, {q}]", group.replace('Q', q))
    };
    groups.map(case).into()
}

#[test]
fn invariants_sum_to_zero() {
    holds(|random| {
        Vec::from_iter(
            groups(random)
                .iter()
                .map(|case| format!("reciprocity({case})")),
        )
    });
}

#[test]
fn dual_selmer_groups_have_the_order_of_greenberg_and_wiles() {
    holds(|random| {
        let cases = groups(random).into_iter().skip(1).step_by(2);
        cases
            .map(|case| format!("dual_conditions({case}, {})", random.below(100)))
            .collect()
    });
}

#[test]
fn pairings_are_perfect_and_change_sign() {
    let cases = [
        "mu(12, Z), 2",
        "mu(9, MaximalOrder(x^2 + 1)), 7",
        "extension(katz_mazur(3, 3, 7, Z[1/21])), 7",
        "extension(katz_mazur(4, 4, 3, Z[1/6])), 3",
        "product(mu(4, MaximalOrder(x^2 - 2)), constant(2, MaximalOrder(x^2 - 2))), \"infinity\"",
    ];
    holds(|_| each("perfect", &cases));
}

#[test]
fn flat_classes_and_local_images_are_their_own_annihilators() {
    let flat = [
        "mu(9, Z), 3",
        "mu(4, MaximalOrder(x^2 + 1)), 2",
        "torsion(EllipticCurve([0, 0, 1, -1, 0]), 3), 3",
        "torsion(EllipticCurve([0, -1, 1, -10, -20]), 5), 5",
    ];
    let images = [
        "EllipticCurve([1, 1, 1, -10, -10]), 4, 2",
        "EllipticCurve([1, 1, 1, -10, -10]), 4, \"infinity\"",
        "EllipticCurve([1, 0, 1, 4, -6]), 3, 7",
        "EllipticCurve([1, 0, 1, 4, -6]), 3, 3",
    ];
    holds(|_| [each("flat", &flat), each("isotropic", &images)].concat());
}

#[test]
fn pairings_are_natural() {
    let cases = [
        "hom(mu(4, Z[1/6]), mu(8), x), 2",
        "hom(mu(4, Z[1/6]), mu(2), x^2), \"infinity\"",
        "hom(mu(9, Z[1/21]), mu(3), x^3), 3",
        "inclusion(subgroups(extension(katz_mazur(3, 3, 7, Z[1/21])))[2]), 7",
    ];
    holds(|_| each("natural", &cases));
}

#[test]
fn hilbert_symbols_obey_reciprocity() {
    let fields = [
        ("x^2 + 1", 4),
        ("x^2 + x + 1", 6),
        ("x^4 + 1", 8),
        ("x^6 + x^3 + 1", 9),
        ("x^4 + x^3 + x^2 + x + 1", 5),
        ("x^3 - 2", 2),
    ];
    holds(|random| {
        let case = |(f, n)| {
            let [a, b] =
                [(); 2].map(|()| format!("R({}*x + {})", 1 + random.below(6), random.within(6)));
            format!("R = MaximalOrder({f}); symbols(R, {n}, {a}, {b})")
        };
        fields.map(case).into()
    });
}

#[test]
fn cup_products_obey_reciprocity_and_give_the_pairing() {
    let sums = [
        "mu(4, Z[1/6]), constant(2, Z[1/6]), [2, 3]",
        "extension(katz_mazur(3, 3, 7, Z[1/21])), mu(3, Z[1/21]), [3, 7]",
    ];
    let pairings = [
        "mu(5, Z[1/55]), [5, 11]",
        "torsion(EllipticCurve([-1, 0]), 2, Z[1/6]), [2, 3]",
    ];
    holds(|_| [each("cups", &sums), each("cups_give_tate", &pairings)].concat());
}
