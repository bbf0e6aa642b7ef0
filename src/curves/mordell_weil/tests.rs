use rug::Rational;

use super::heights::heights;
use super::saturation::{largest_regulator, least_height, saturate};
use super::search::RankSearch;
use super::{MordellWeil, Rank, height_matrix};
use crate::abelian::{GroupElement, Sparse};
use crate::arith::Random;
use crate::curves::elliptic::EllipticCurve;
use crate::field::NumberField;
use crate::pari::curves::two_descent;

fn curve(a: [i64; 5]) -> EllipticCurve {
    EllipticCurve::new(a.map(|c| NumberField::rationals().rational(c.into()))).unwrap()
}

/// Curves with points of small height, large Tamagawa numbers, or torsion.
const CURVES: [[i64; 5]; 5] = [
    [0, 0, 1, -1, 0],
    [1, 1, 1, -125615, 61201397],
    [0, 0, 1, -7, 6],
    [0, 0, 0, -1156, 0],
    [0, 0, 0, -412, 3316],
];

#[test]
fn the_lower_bound_holds_for_points_of_good_reduction() {
    for curve in CURVES.map(curve) {
        let group = MordellWeil::new(&curve, &Rank::of(&curve, &[]).unwrap()).unwrap();
        let tamagawa = curve
            .bad_primes()
            .unwrap()
            .iter()
            .map(|v| curve.reduction(v).unwrap().tamagawa_number);
        let exponent = tamagawa.fold(rug::Integer::from(1), |a, b| a.lcm(&b));
        for height in heights(group.generators(), 40).unwrap() {
            assert!(height * &exponent * &exponent >= least_height(&curve).unwrap());
        }
    }
}

#[test]
fn the_bound_on_the_regulator_holds_at_any_precision() {
    for curve in CURVES.map(curve) {
        let points = &Rank::of(&curve, &[]).unwrap().points;
        let regulator = height_matrix(points, 200).unwrap().determinant().unwrap();
        assert!((1..40).all(|bits| largest_regulator(points, bits).unwrap() > regulator));
    }
}

#[test]
fn saturation_undoes_any_index_and_log_inverts_exp() {
    let mut random = Random::new(19);
    for curve in CURVES.map(curve) {
        let group = MordellWeil::new(&curve, &Rank::of(&curve, &[]).unwrap()).unwrap();
        let (presentation, mut points) =
            (group.presentation().unwrap(), group.generators().to_vec());
        let x: Sparse = (0..presentation.orders().len())
            .map(|i| (i, random.within(4).into()))
            .collect();
        assert_eq!(
            presentation.log(&presentation.exp(&x).unwrap()).unwrap(),
            x.reduce(presentation.orders())
        );

        points[0] = points[0].pow(&(2 * 13).into()).unwrap();
        for torsion in curve.torsion_points().unwrap().generators().unwrap() {
            points[0] = points[0].mul(&torsion).unwrap();
        }
        let regulator = |points| height_matrix(points, 60).unwrap().determinant().unwrap();
        let saturated = saturate(&points).unwrap();
        let ratio: Rational = regulator(&saturated.points) / regulator(group.generators());
        assert!((ratio.to_f64() - 1.0).abs() < 1e-9);
    }
}

/// PARI computes the Cassels-Tate pairing, whose kernel is the group of the classes that lift.
#[test]
fn the_four_descent_agrees_with_the_cassels_tate_pairing() {
    let (mut random, mut seen) = (Random::new(20), 0);
    while seen < 8 {
        let a = [
            0,
            random.within(1),
            1,
            random.within(3000),
            random.within(100_000),
        ];
        let ([dimension, pairing], curve) =
            (two_descent(&a).unwrap(), curve(a).minimal_model().unwrap());
        if pairing == 0 || !curve.isogenies().unwrap().is_empty() {
            continue;
        }
        let mut search = RankSearch::new(&curve).unwrap();
        search.descend(2).unwrap();
        search.descend_by_four(0).unwrap();
        assert_eq!(search.bound.unwrap().rank, dimension - pairing, "{a:?}");
        seen += 1;
    }
}
