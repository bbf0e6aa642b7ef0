//! The orders that come from isogenies, against the full descents.

use super::*;
use crate::error::Result;

/// Curves with an isogeny of degree 3, 5 or 7, whose kernels are constant, multiplicative or neither.
const CURVES: [[i64; 5]; 7] = [
    [0, -1, 1, 0, 0],
    [0, -1, 1, -10, -20],
    [0, 1, 1, -9, -15],
    [1, 0, 1, -1, -2],
    [1, -1, 1, -3, 3],
    [1, -1, 0, -2, -1],
    [0, 1, 1, -10, 10],
];

fn odd_isogenies(curve: &EllipticCurve) -> Result<Vec<Isogeny>> {
    let mut all = curve.isogenies()?;
    all.retain(|isogeny| isogeny.degree() > 2);
    Ok(all)
}

#[test]
fn cassels_formula_gives_the_difference_of_two_descents() -> Result<()> {
    let mut curves = CURVES.map(curve).to_vec();
    curves.extend([[1, 0, 1], [-2, 0, 1]].map(|f| over(&curves[2], root(&f).field())));
    for curve in curves {
        for isogeny in odd_isogenies(&curve)? {
            let [own, dual] = [&isogeny, &isogeny.dual()?].map(|phi| selmer(phi).len() as i64);
            assert_eq!(isogeny.cassels_difference()?, own - dual);
        }
    }
    Ok(())
}

#[test]
fn two_isogenies_give_the_order_of_the_full_descent() -> Result<()> {
    for curve in CURVES.map(curve) {
        for isogeny in odd_isogenies(&curve)? {
            if isogeny.degree() == 3 || curve.isogenies_of_degree(5)?.len() == 2 {
                let (dimension, _) = isogeny.dimension_of_composite()?.expect("Sha is trivial");
                let full = IsogenyDescent::of(&times(&curve, isogeny.degree()))?.selmer()?;
                assert_eq!(dimension, full.torsors().generators()?.len());
            }
        }
    }
    Ok(())
}
