//! Random curves and models over number fields.

use crate::arith::{Polynomial, Random};
use crate::curves::elliptic::{CurvePoint, EllipticCurve, ModelChange};
use crate::error::Result;
use crate::field::{FieldElement, Integers, NumberField};

/// Real, complex and mixed; Galois and not; and one with a class group.
pub const FIELDS: [&[i64]; 7] = [
    &[0, 1],
    &[2, 0, 1],
    &[5, 0, 1],
    &[-41, -1, 1],
    &[-2, 0, 0, 1],
    &[1, 0, -5, 0, 1],
    &[1, 1, 1, 1, 1],
];

pub fn field(equation: &[i64]) -> Result<NumberField> {
    Ok(NumberField::from_polynomial(&Polynomial::from_integers(equation))?.0)
}

/// A small integer, often divisible by 2 or 3, so that every type of reduction occurs.
pub fn element(field: &NumberField, random: &mut Random) -> FieldElement {
    let factor = 2u32.pow(random.below(3) as u32) * 3u32.pow(random.below(2) as u32);
    let basis = Integers::of(field).unwrap().basis();
    let terms = basis.iter().map(|b| b.scale(&random.within(2).into()));
    terms
        .fold(field.zero(), |sum, term| &sum + &term)
        .scale(&factor.into())
}

/// To a model that is neither integral nor minimal.
pub fn change(field: &NumberField, random: &mut Random) -> ModelChange {
    loop {
        let mut fraction = || element(field, random).scale(&(1, 1 + random.below(12)).into());
        let change = [fraction(), fraction(), fraction(), fraction()];
        if !change[0].is_zero() {
            return ModelChange(change);
        }
    }
}

/// The point (0, 0) on a random curve.
pub fn curve_with_point(field: &NumberField, random: &mut Random) -> Result<CurvePoint> {
    loop {
        let [a1, a2, a3, a4] = [(); 4].map(|()| element(field, random));
        if let Ok(curve) = EllipticCurve::new([a1, a2, a3, a4, field.zero()]) {
            return curve.point(field.zero(), &field.zero());
        }
    }
}
