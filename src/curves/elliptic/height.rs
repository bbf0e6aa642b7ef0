//! The canonical height, as a sum of local heights.
//!
//! On one equation, the local height at v is log |x|_v up to a function that tends to 0 at the
//! origin. Under x = u^2 x' + r it changes by log |u^2|_v, which the product formula cancels. So each
//! finite place may use its own minimal equation, and no equation need be minimal everywhere.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rug::{Integer, Rational};

use super::cubic::Affine;
use super::integral::IntegralModel;
use super::{CurvePoint, EllipticCurve, ModelChange};
use crate::control;
use crate::error::Result;
use crate::field::{FieldElement, Integers, Place};
use crate::pari::{elementary, heights};

/// The partial derivatives of the curve's equation at a point, up to sign.
fn gradient(curve: &EllipticCurve, Affine { x, y }: &Affine) -> [FieldElement; 2] {
    let slope = curve.cubic().0.derivative().evaluate(x);
    [&slope - &(&curve.coefficients()[0] * y), y + y]
}

/// The local height on an equation that is minimal at the place, in units of the logarithm of its
/// norm (Silverman, Computing heights on elliptic curves, Theorem 5.2). The point does not have order 2.
fn on_minimal_equation(
    integers: &Integers,
    place: &Place,
    curve: &EllipticCurve,
    point: &Affine,
) -> Result<Rational> {
    let v = |x: &FieldElement| integers.valuation(place, x);
    let [along_x, along_y] = gradient(curve, point);
    let b = v(&along_y)?;
    if b <= 0 || v(&along_x)? <= 0 {
        return Ok((-v(&point.x)?).max(0).into());
    }
    if v(&curve.cubic().c4())? == 0 {
        let n = v(&curve.discriminant())?;
        let component = Rational::from(((2 * b).min(n), 2));
        return Ok((component.clone() - n) * component / n);
    }
    let c = v(&curve.cubic().division_polynomials(3)?[3].evaluate(&point.x))?;
    Ok(if c >= 3 * b { (-2 * b, 3) } else { (-c, 4) }.into())
}

struct FinitePlaces<'a> {
    model: &'a IntegralModel,
    /// The change to a minimal equation, at the places met so far; `None` where the model is one.
    changes: BTreeMap<Place, Option<ModelChange>>,
}

impl FinitePlaces<'_> {
    fn change_at(&mut self, place: &Place) -> Result<Option<&ModelChange>> {
        let IntegralModel {
            integers, curve, ..
        } = self.model;
        let change = match self.changes.entry(place.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(room) => {
                let v = |x| integers.valuation(place, &x);
                let may_shrink = v(curve.discriminant())? >= 12 && v(curve.cubic().c4())? >= 4;
                let find = || curve.minimal_change(integers, std::slice::from_ref(place));
                room.insert(may_shrink.then(find).transpose()?)
            }
        };
        Ok(change.as_ref())
    }

    /// The sum of the local heights, as pairs (n, c) for terms c log n. Where the point reduces to a
    /// smooth one, it is log max(1, |x|), minimal or not, and those terms need no factoring.
    fn terms(&mut self, point: &Affine) -> Result<Vec<(Rational, Rational)>> {
        let model @ IntegralModel {
            integers, curve, ..
        } = self.model;
        let mut terms = vec![(model.norm_of_denominator(&point.x)?, 1.into())];
        for p in model.bad_primes_containing(&gradient(curve, point))? {
            for place in integers.places(&p)?.iter() {
                let counted = (-integers.valuation(place, &point.x)?).max(0);
                let height = match self.change_at(place)? {
                    None => on_minimal_equation(integers, place, curve, point)?,
                    Some(change) => {
                        let (curve, point) = (curve.change(change)?, change.apply(point)?);
                        on_minimal_equation(integers, place, &curve, &point)?
                            - 2 * integers.valuation(place, &change.0[0])?
                    }
                };
                terms.push((place.norm().into(), height - counted));
            }
        }
        Ok(terms)
    }
}

/// The sum of the c log n, within 2^-bits.
fn evaluate(terms: Vec<(Rational, Rational)>, bits: u32) -> Result<Rational> {
    let (numbers, weights): (Vec<_>, Vec<Rational>) = terms.into_iter().unzip();
    let total: Integer = weights.iter().map(|c| c.numer().clone().abs()).sum();
    let logs = elementary::logarithms(&numbers, bits + total.significant_bits())?;
    Ok(logs.into_iter().zip(weights).map(|(log, c)| log * c).sum())
}

impl EllipticCurve {
    /// The canonical heights of points of this curve, each within 2^-bits. They differ boundedly
    /// from the absolute logarithmic height of x.
    pub fn heights(&self, points: &[CurvePoint], bits: u32) -> Result<Vec<Rational>> {
        let model = self.integral_model()?;
        let (change, centre) = (model.change(), model.curve.cubic().centre());
        let (mut numbers, mut moved) = (Vec::new(), Vec::new());
        for (i, point) in points.iter().enumerate() {
            if let Some(point) = point.position.as_ref().filter(|point| !point.y.is_zero()) {
                numbers.push(i);
                moved.push(change.apply(point)?);
            }
        }
        let centred: Vec<_> = moved.iter().map(|point| &point.x - &centre).collect();
        let (nf, centred) = (model.integers.nf(), model.integers.write_elements(&centred));
        let at_infinity = heights::at_infinity(nf, &model.invariants(), &centred, bits + 1)?;

        let mut heights = vec![Rational::new(); points.len()];
        let mut finite = FinitePlaces {
            model: &model,
            changes: BTreeMap::new(),
        };
        for ((i, point), infinite) in numbers.into_iter().zip(&moved).zip(at_infinity) {
            control::check()?;
            let sum = infinite + evaluate(finite.terms(point)?, bits + 1)?;
            heights[i] = sum / self.field().degree();
        }
        Ok(heights)
    }
}
