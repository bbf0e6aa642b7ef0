//! Curves are named as in Cremona's tables.

mod curves;
mod fields;
mod heights;
mod isogenies;
mod isogeny_descents;
mod kummer;
mod local;
mod schemes;
mod selmer;

use rug::Rational;

use super::{CurvePoint, EllipticCurve, Isogeny, IsogenyDescent, ModelChange};
use crate::arith::{Polynomial, Random};
use crate::curves::Descent;
use crate::field::{EtaleAlgebra, FieldElement, FieldPolynomial, NumberField};
use crate::order::Order;

fn number(n: impl Into<Rational>) -> FieldElement {
    NumberField::rationals().rational(n.into())
}

fn curve(coefficients: [i64; 5]) -> EllipticCurve {
    EllipticCurve::new(coefficients.map(number)).unwrap()
}

fn point(curve: &EllipticCurve, x: i64, y: i64) -> CurvePoint {
    let [x, y] = [x, y].map(|c| curve.field().rational(c.into()));
    curve.point(x, &y).unwrap()
}

/// A root of a polynomial, with the constant term first.
fn root(f: &[i64]) -> FieldElement {
    NumberField::from_polynomial(&Polynomial::from_integers(f))
        .unwrap()
        .1
}

fn over(curve: &EllipticCurve, field: &NumberField) -> EllipticCurve {
    curve
        .map(&crate::field::Embedding::from_rationals(field))
        .unwrap()
}

fn integers_of(field: &NumberField) -> Order {
    Order::maximal(&EtaleAlgebra::new(vec![field.clone()]))
}

fn isogeny(curve: &EllipticCurve, kernel: &[i64]) -> Isogeny {
    let coefficients = kernel.iter().map(|&c| curve.field().rational(c.into()));
    Isogeny::from_kernel(
        curve,
        &FieldPolynomial::new(curve.field(), coefficients.collect()),
    )
    .unwrap()
}

fn times(curve: &EllipticCurve, n: usize) -> Isogeny {
    Isogeny::multiplication(curve, n).unwrap()
}

fn selmer(isogeny: &Isogeny) -> Vec<u32> {
    let group = IsogenyDescent::of(isogeny).unwrap().selmer().unwrap();
    group
        .invariants()
        .iter()
        .map(|d| d.to_u32().unwrap())
        .collect()
}

/// A change of coordinates with small numerators and denominators.
fn random_change(field: &NumberField, random: &mut Random) -> ModelChange {
    let mut element = || {
        let term = |b: &FieldElement| {
            b.scale(&Rational::from((1 + random.below(12), 1 + random.below(6))))
        };
        field
            .basis()
            .iter()
            .map(term)
            .fold(field.zero(), |sum, term| &sum + &term)
    };
    ModelChange([element(), element(), element(), element()])
}
