//! Curves over Q: their coefficients as numbers, and their minimal models.

use rug::Rational;

use super::{CurvePoint, EllipticCurve, ModelChange};
use crate::error::{Error, Result};
use crate::field::FieldElement;
use crate::pari::mordell_weil;

fn not_over_the_rationals() -> Error {
    Error::undefined("this needs a curve over Q")
}

impl EllipticCurve {
    /// [a1, a2, a3, a4, a6]; an error unless the field is Q.
    pub fn rational_coefficients(&self) -> Result<Vec<Rational>> {
        let coefficients = self.coefficients().iter().map(FieldElement::as_rational);
        let coefficients = coefficients.collect::<Option<Vec<_>>>();
        coefficients
            .filter(|_| self.field().degree() == 1)
            .ok_or_else(not_over_the_rationals)
    }

    /// The change to the minimal model with a1 and a3 in {0, 1}, and a2 in {-1, 0, 1}. Its u is positive.
    pub fn change_to_minimal(&self) -> Result<ModelChange> {
        let change = mordell_weil::minimal_change(&self.rational_coefficients()?)?;
        Ok(ModelChange(change.map(|c| self.field().rational(c))))
    }

    pub fn minimal_model(&self) -> Result<Self> {
        self.change(&self.change_to_minimal()?)
    }

    /// [c4, c6], over Q.
    pub fn c_invariants(&self) -> Result<[Rational; 2]> {
        match [self.cubic().c4(), self.cubic().c6()].map(|c| c.as_rational()) {
            [Some(c4), Some(c6)] if self.field().degree() == 1 => Ok([c4, c6]),
            _ => Err(not_over_the_rationals()),
        }
    }

    /// The point [x, y], which is checked.
    pub fn rational_point(&self, xy: &[Rational]) -> Result<CurvePoint> {
        match xy {
            [x, y] => self.point(
                self.field().rational(x.clone()),
                &self.field().rational(y.clone()),
            ),
            _ => Ok(self.origin()),
        }
    }
}

impl CurvePoint {
    /// [x, y], if there are such numbers.
    pub fn rational_coordinates(&self) -> Option<Vec<Rational>> {
        self.coordinates()?
            .iter()
            .map(FieldElement::as_rational)
            .collect()
    }
}

impl ModelChange {
    pub fn inverse(&self) -> Result<Self> {
        let [u, r, s, t] = &self.0;
        let v = u.inverse()?;
        let square = &v * &v;
        Ok(Self([
            v.clone(),
            -&(r * &square),
            -&(s * &v),
            &(&(r * s) - t) * &(&square * &v),
        ]))
    }
}
