//! Selmer groups, against PARI's 2-descent, tables, and theorems.

use rug::Integer;

use super::*;
use crate::field::Integers;
use crate::pari::curves::two_descent;

#[test]
fn two_descent_agrees_with_pari_on_random_curves() {
    let mut random = Random::new(5);
    for i in 0..60 {
        // One in three has a point of order 2, and one in three has additive reduction.
        let [a1, a2, a3, a4, a6] = [1, 4, 1, 40, 60].map(|size| random.within(size));
        let coefficients = [
            [a1, a2, a3, a4, a6],
            [a1, a2, 0, a4, 0],
            [0, 6 * a2, 0, 36 * a4, 72 * a6],
        ][i % 3];
        if let Ok(e) = EllipticCurve::new(coefficients.map(number)) {
            assert_eq!(
                selmer(&times(&e, 2)).len(),
                two_descent(&coefficients).unwrap()[0],
                "{coefficients:?}"
            );
        }
    }
}

/// Twice the 4-Selmer group is the kernel of the Cassels-Tate pairing. With full rational 2-torsion
/// and no point of order 4, the two factors from the torsion have order 2.
#[test]
fn four_descent_agrees_with_the_cassels_tate_pairing() {
    for d in [17, 34, 41, 113] {
        let coefficients = [0, 0, 0, -d * d, 0];
        let [dimension, rank] = two_descent(&coefficients).unwrap();
        let expected = [vec![2; 2 + rank], vec![4; dimension - 2 - rank]].concat();
        assert_eq!(selmer(&times(&curve(coefficients), 4)), expected, "{d}");
    }
}

/// The values come from the rank, the torsion and the analytic order of Sha in Cremona's tables.
#[test]
fn descent_finds_the_rank_the_torsion_and_sha() {
    let cases: [([i64; 5], usize, &[u32]); 12] = [
        ([0, 0, 1, -1, 0], 1, &[]),
        ([0, 0, 1, -7, 6], 3, &[3, 3, 3]),
        ([1, 1, 0, -1154, -15345], 3, &[3, 3]),
        ([1, 0, 0, -15663, -755809], 3, &[3, 3]),
        ([0, 0, 1, 0, -7], 3, &[3]),
        ([0, 0, 0, -1, 0], 3, &[]),
        ([0, 0, 1, -1, 0], 4, &[4]),
        ([0, -1, 1, -929, -10595], 4, &[2, 2]),
        ([1, 1, 1, -352, -2689], 4, &[2, 2, 2]),
        ([0, -1, 0, -900, -10098], 4, &[2, 2, 2]),
        ([0, -1, 1, -10, -20], 5, &[5]),
        ([1, 0, 1, 4, -6], 6, &[6]),
    ];
    for (coefficients, n, expected) in cases {
        assert_eq!(
            selmer(&times(&curve(coefficients), n)),
            expected,
            "{coefficients:?}"
        );
    }
}

#[test]
fn a_change_of_model_changes_no_group() {
    let mut random = Random::new(11);
    let quadratic = over(&curve([1, 0, 1, 4, -6]), root(&[-1, -1, 1]).field());
    for (e, n) in [
        (curve([1, 1, 1, -352, -2689]), 2),
        (curve([0, 1, 1, -7, 5]), 3),
        (curve([0, 0, 0, -1, 0]), 4),
        (quadratic, 2),
    ] {
        for _ in 0..3 {
            let other = e.change(&random_change(e.field(), &mut random)).unwrap();
            assert_eq!(selmer(&times(&other, n)), selmer(&times(&e, n)));
        }
    }
}

/// For an odd n, the Selmer group over a quadratic field is the sum of those of the curve and its twist.
#[test]
fn three_descent_over_a_quadratic_field_splits() {
    let [a, b] = [-12096, -544752];
    for d in [-3, 2, -5] {
        let (e, twist) = (
            curve([0, 0, 0, a, b]),
            curve([0, 0, 0, a * d * d, b * d * d * d]),
        );
        let parts = [selmer(&times(&e, 3)), selmer(&times(&twist, 3))].concat();
        assert_eq!(
            selmer(&times(&over(&e, root(&[-d, 0, 1]).field()), 3)),
            parts
        );
    }
}

/// Cassels: the orders of the Selmer groups of an isogeny and its dual have the ratio of the rational
/// kernels, times the local indices. Over a totally imaginary field, the complex places give 1 / degree.
#[test]
fn an_isogeny_and_its_dual_satisfy_cassels_formula() {
    let cases: [([i64; 5], &[i64]); 6] = [
        ([1, 0, 1, 4, -6], &[-1, 1]),
        ([1, 0, 1, 4, -6], &[-18, 29, -12, 1]),
        ([1, 1, 1, -10, -10], &[-6, -1, 1]),
        ([0, 0, 0, 4, 0], &[0, -2, 1]),
        ([0, -1, 1, 0, 0], &[0, -1, 1]),
        ([1, -1, 1, -3, 3], &[3, -1, -3, 1]),
    ];
    for ((coefficients, kernel), d) in cases.into_iter().zip([1, 5, 7, 17, 2, 3]) {
        let field = root(&[d, 0, 1]).field().clone();
        let phi = isogeny(&over(&curve(coefficients), &field), kernel);
        let size = |phi: &Isogeny| {
            let points = IsogenyDescent::of(phi)
                .unwrap()
                .group()
                .scheme()
                .sections()
                .unwrap()
                .len();
            Rational::from((selmer(phi).iter().product::<u32>(), points))
        };
        let mut ratio = Rational::from((1, phi.degree()));
        for place in &IsogenyDescent::of(&phi).unwrap().primes {
            let [source, target] =
                [phi.source(), phi.target()].map(|e| e.reduction(place).unwrap());
            let scaling = rug::ops::Pow::pow(
                Rational::from(place.norm()),
                (target.scaling - source.scaling) as i32,
            );
            ratio *= scaling * Rational::from((target.tamagawa_number, source.tamagawa_number));
        }
        assert_eq!(
            size(&phi) / size(&phi.dual().unwrap()),
            ratio,
            "{coefficients:?}"
        );
    }
}

#[test]
fn the_obstructions_are_the_places_that_cut_a_class() {
    let e = curve([0, 0, 0, -25, 0]);
    let descent = times(&e, 2);
    let (all, selmer) = (
        descent.selmer_at(&[]).unwrap().torsors(),
        descent.selmer().unwrap().torsors(),
    );
    assert_eq!(all.order(), Some(Integer::from(64)));
    for k in 0..64u32 {
        let bits: Vec<Integer> = (0..6).map(|i| (k >> i & 1).into()).collect();
        let torsor = all.exp(&crate::abelian::Sparse::from_dense(&bits)).unwrap();
        assert_eq!(
            descent.obstructions(&torsor).unwrap().is_empty(),
            selmer.log(&torsor).is_ok()
        );
    }
    let real = crate::local::Completion::real_places(&Integers::of(e.field()).unwrap()).unwrap();
    assert_eq!(
        descent.selmer_at(&real).unwrap().torsors().order(),
        Some(Integer::from(32))
    );
}

/// 571a1 has rank 0 and Sha = (Z/2)^2, which 4-descent sees past.
#[test]
fn the_bound_on_the_rank_allows_for_torsion_and_sha() {
    let bound = |coefficients, n| times(&curve(coefficients), n).rank_bound().unwrap().0;
    assert_eq!(
        [2, 3, 4].map(|n| bound([0, -1, 1, -929, -10595], n)),
        [2, 0, 0]
    );
    assert_eq!([2, 4].map(|n| bound([1, 1, 1, -10, -10], n)), [0, 0]);
    assert_eq!(bound([0, 1, 1, -7, 5], 3), 1);
}
