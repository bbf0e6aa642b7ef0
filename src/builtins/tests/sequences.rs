//! The laws of `tests/scripts/sequences.gsx`, with the fields shuffled. GSX_SEQUENCE_ROUNDS makes the
//! runs longer.

use super::shuffled::{self, pick};
use crate::arith::Random;

/// Here the Hilbert class field splits at every removed place, and classes have invariants too. So a
/// value is a sum of terms of both kinds, and as the order is odd, a wrong sign between them shows.
const MIXED: &str = "O = MaximalOrder(x^2 + 23); a = O(x + 6); R = O[1/(35*a)];";

/// Runs each case under another shuffle. SEED stands for a random number, and PRIME for a prime that
/// is 1 modulo 3.
fn holds(cases: &[&str]) {
    let rounds = std::env::var("GSX_SEQUENCE_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let laws = include_str!("../../../tests/scripts/sequences.gsx");
    for round in 0..rounds {
        let mut random = Random::new(round);
        for case in cases {
            let case = case.replace("PRIME", pick(&mut random, &["7", "13", "19", "31", "37"]));
            let case = case.replace("SEED", &random.below(100).to_string());
            shuffled::run(laws, 1 + random.below(1000), &case);
        }
    }
}

#[test]
fn the_long_sequence_is_exact() {
    holds(&[
        "assert_exact(long_exact_sequence(katz_mazur(3, 3, 2*PRIME, Z[1/(2*PRIME)])))",
        "assert_exact(long_exact_sequence(katz_mazur(2, 4, -PRIME, Z[1/(2*PRIME)])))",
        "assert_exact(long_exact_sequence(over_subgroup(constant(9, Z[1/(2*PRIME)]), 3)))",
        "assert_exact(long_exact_sequence(over_subgroup(constant(4, quadratic_integers(34)[1/3]), 2)))",
        "assert_exact(long_exact_sequence(some(Ext1(mu(2, Z[1/17]), constant(2)), 2*SEED)))",
        &format!("{MIXED} assert_exact(long_exact_sequence(katz_mazur(3, 3, R(a), R)))"),
    ]);
}

#[test]
fn the_sequence_of_poitou_and_tate_is_exact() {
    holds(&[
        "assert_exact(poitou_tate(mu(4, Z[1/(2*PRIME)])))",
        "assert_exact(poitou_tate(twist(constant(3, Z[1/(15*PRIME)]), 5)))",
        "assert_exact(poitou_tate(constant(4, quadratic_integers(34)[1/3])))",
        "assert_exact(poitou_tate(torsion(EllipticCurve([0, -1, 1, -10, -20]), 2, Z[1/11])))",
        "G = mu(3, quadratic_integers(-23)[1/15]); assert_exact(poitou_tate(G)); euler_characteristic(G, 2)",
    ]);
}

#[test]
fn connecting_maps_are_additive_and_commute_with_base_change() {
    holds(&[
        "e = katz_mazur(3, 3, 2, Z[1/(2*PRIME)]); connecting_over(e, quadratic_integers(-23)[1/(2*PRIME)])",
        "connecting_over(over_subgroup(constant(4, Z[1/PRIME]), 2), quadratic_integers(34)[1/PRIME])",
        "R = quadratic_integers(-14); connecting_over(over_subgroup(mu(4, R), 2), R[1/11])",
        "R = Z[1/(10*PRIME)]; connecting_is_additive(katz_mazur(3, 3, 2, R), katz_mazur(3, 3, 5*PRIME, R))",
    ]);
}

#[test]
fn the_cup_product_is_bilinear_and_graded() {
    holds(&[
        "R = Z[1/(2*PRIME)]; cup_laws(mu(3, R), constant(3, R), SEED)",
        "R = Z[1/10]; cup_laws(mu(4, R), constant(2, R), SEED)",
        "R = quadratic_integers(-65); cup_laws(constant(2, R), mu(2, R), SEED)",
        &format!(
            "{MIXED} [G, H] = [mu(3, R), constant(3, R)]; T = kummer_torsor(3, R(a), R)
             assert(all([is_graded(G, H, T, U) for U in gens(H1(H))]))"
        ),
    ]);
}

#[test]
fn the_cup_product_commutes_with_restriction_and_base_change() {
    holds(&[
        "R = Z[1/(6*PRIME)]; cup_at(mu(3, R), constant(3, R), SEED, [2, 3, PRIME])",
        "R = Z[1/10]; cup_at(mu(4, R), constant(4, R), SEED, [2, 5, \"infinity\"])",
        "R = Z[1/(2*PRIME)]; cup_over(mu(3, R), constant(3, R), SEED, quadratic_integers(2)[1/(2*PRIME)])",
    ]);
}
