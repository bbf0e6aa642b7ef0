//! Elliptic curves over number fields, and their rational points.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::{Integer, Rational};

use super::cubic::{Affine, Cubic, Position};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{Embedding, FieldElement, FieldPolynomial, NumberField, Place};

struct Data {
    coefficients: [FieldElement; 5],
    cubic: Cubic,
    bad_primes: OnceCell<Vec<Place>>,
}

/// The curve y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6.
#[derive(Clone)]
pub struct EllipticCurve(Rc<Data>);

impl PartialEq for EllipticCurve {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients() == other.coefficients()
    }
}

/// The change of coordinates x = u^2 x' + r, y = u^3 y' + s u^2 x' + t.
pub struct ModelChange(pub [FieldElement; 4]);

/// The polynomial (a1 x + a3) / 2, which is Y - y.
fn shear([a1, _, a3, ..]: &[FieldElement; 5]) -> FieldPolynomial {
    FieldPolynomial::new(a1.field(), vec![a3.clone(), a1.clone()]).scale((1, 2))
}

impl EllipticCurve {
    /// From [a1, a2, a3, a4, a6], in one field.
    pub fn new(coefficients: [FieldElement; 5]) -> Result<Self> {
        let ([_, a2, _, a4, a6], shear) = (coefficients.clone(), shear(&coefficients));
        let field = shear.field();
        let cubic =
            Cubic(&FieldPolynomial::new(field, vec![a6, a4, a2, field.one()]) + &(&shear * &shear));
        if cubic.discriminant().is_zero() {
            return Err(Error::undefined(
                "the curve is singular: its discriminant is 0",
            ));
        }
        Ok(Self(Rc::new(Data {
            coefficients,
            cubic,
            bad_primes: OnceCell::new(),
        })))
    }

    pub fn field(&self) -> &NumberField {
        self.0.cubic.field()
    }

    pub fn coefficients(&self) -> &[FieldElement; 5] {
        &self.0.coefficients
    }

    pub(super) fn cubic(&self) -> &Cubic {
        &self.0.cubic
    }

    pub(super) fn known_bad_primes(&self) -> &OnceCell<Vec<Place>> {
        &self.0.bad_primes
    }

    /// The discriminant of this equation.
    pub fn discriminant(&self) -> FieldElement {
        self.cubic().discriminant()
    }

    pub fn j_invariant(&self) -> Result<FieldElement> {
        self.cubic().c4().pow(&3.into())?.div(&self.discriminant())
    }

    /// The same equation over a larger field.
    pub fn map(&self, embedding: &Embedding) -> Result<Self> {
        if embedding.is_identity() {
            return Ok(self.clone());
        }
        Self::new(self.coefficients().each_ref().map(|a| embedding.apply(a)))
    }

    /// The equation in other coordinates.
    pub fn change(&self, ModelChange([u, r, s, t]): &ModelChange) -> Result<Self> {
        if u.is_zero() {
            return Err(Error::undefined(
                "a change of coordinates needs a non-zero u",
            ));
        }
        let [a1, _, a3, ..] = self.coefficients();
        let (a1, a3) = (&(a1 + s) + s, &(&(a3 + &(r * a1)) + t) + t);
        let shear = FieldPolynomial::new(self.field(), vec![a3.clone(), a1.clone()]).scale((1, 2));
        let right = &self.cubic().0.translate(r) - &(&shear * &shear);
        let [a6, a4, a2] = [0, 1, 2].map(|i| right.coefficient(i));
        let weighted = [(a1, 1), (a2, 2), (a3, 3), (a4, 4), (a6, 6)];
        let [a1, a2, a3, a4, a6] = weighted.map(|(a, weight)| a.div(&u.pow(&weight.into())?));
        Self::new([a1?, a2?, a3?, a4?, a6?])
    }

    /// The quadratic twist, from the equation y^2 = x^3 + b2/4 x^2 + b4/2 x + b6/4.
    pub fn twist(&self, d: &FieldElement) -> Result<Self> {
        if d.is_zero() {
            return Err(Error::undefined("a twist needs a number other than 0"));
        }
        let ([a1, a2, a3, a4, a6], half) = (self.coefficients(), (1, 2).into());
        let (s, t, square) = (a1.scale(&half), a3.scale(&half), d * d);
        Self::new([
            self.field().zero(),
            d * &(a2 + &(&s * &s)),
            self.field().zero(),
            &square * &(a4 + &(&s * a3)),
            &(&square * d) * &(a6 + &(&t * &t)),
        ])
    }

    pub fn origin(&self) -> CurvePoint {
        self.at(None)
    }

    pub(super) fn at(&self, position: Position) -> CurvePoint {
        CurvePoint {
            curve: self.clone(),
            position,
        }
    }

    /// The point (x, y), which is checked.
    pub fn point(&self, x: FieldElement, y: &FieldElement) -> Result<CurvePoint> {
        let y = y + &shear(self.coefficients()).evaluate(&x);
        if &y * &y != self.cubic().0.evaluate(&x) {
            return Err(Error::undefined("the point is not on the curve"));
        }
        Ok(self.at(Some(Affine { x, y })))
    }

    /// The rational points with this x.
    pub fn points_above(&self, x: &FieldElement) -> Result<Vec<CurvePoint>> {
        let Some(y) = self.cubic().0.evaluate(x).nth_root(2)? else {
            return Ok(Vec::new());
        };
        let point = Affine { x: x.clone(), y };
        let opposite = Some(point.opposite()).filter(|opposite| *opposite != point);
        Ok([point]
            .into_iter()
            .chain(opposite)
            .map(|p| self.at(Some(p)))
            .collect())
    }
}

/// A rational point. As a `GroupElement` its sum is written `mul`.
#[derive(Clone, PartialEq)]
pub struct CurvePoint {
    curve: EllipticCurve,
    pub(super) position: Position,
}

impl CurvePoint {
    pub fn curve(&self) -> &EllipticCurve {
        &self.curve
    }

    /// The x and y of the curve's own equation; `None` for the origin.
    pub fn coordinates(&self) -> Option<[FieldElement; 2]> {
        let Affine { x, y } = self.position.as_ref()?;
        Some([x.clone(), y - &shear(self.curve.coefficients()).evaluate(x)])
    }

    /// The same point on `self.curve().change(change)`.
    pub fn change(&self, change: &ModelChange) -> Result<Self> {
        let curve = self.curve.change(change)?;
        let position = self.position.as_ref().map(|point| change.apply(point));
        Ok(curve.at(position.transpose()?))
    }
}

impl GroupElement for CurvePoint {
    fn mul(&self, other: &Self) -> Result<Self> {
        if self.curve != other.curve {
            return Err(Error::undefined("the points lie on different curves"));
        }
        Ok(self
            .curve
            .at(self.curve.cubic().add(&self.position, &other.position)?))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(self
            .curve
            .at(self.curve.cubic().multiply(&self.position, exponent)?))
    }
}

impl ModelChange {
    /// The change with this u alone.
    pub(super) fn scaling(field: &NumberField, u: Rational) -> Self {
        Self([field.rational(u), field.zero(), field.zero(), field.zero()])
    }

    /// The point in the new coordinates.
    pub(super) fn apply(&self, Affine { x, y }: &Affine) -> Result<Affine> {
        let [u, r, ..] = &self.0;
        let square = u * u;
        Ok(Affine {
            x: (x - r).div(&square)?,
            y: y.div(&(&square * u))?,
        })
    }

    pub(super) fn map(&self, embedding: &Embedding) -> Self {
        Self(self.0.each_ref().map(|x| embedding.apply(x)))
    }
}
