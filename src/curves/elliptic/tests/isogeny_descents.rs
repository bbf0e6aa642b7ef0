//! Cassels' formula, against the descents along an isogeny and its dual.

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
