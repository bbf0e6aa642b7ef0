//! Rational divisors on a hyperelliptic curve, and their pairs (delta, m).

use rug::Integer;

use super::curve::HyperellipticCurve;
use crate::error::{Error, Result};
use crate::field::{Factored, FieldElement, FieldPolynomial};

/// A Galois orbit of points, in the coordinates x and Y.
#[derive(Clone, PartialEq)]
pub enum ClosedPoint {
    /// The points with u(x) = 0 and Y = v(x). Here u is monic and irreducible, and v is reduced.
    Affine(FieldPolynomial, FieldPolynomial),
    /// The point at infinity with this value of Y / x^(g+1).
    Infinite(FieldElement),
    /// Two conjugate points at infinity.
    Conjugates,
}

impl ClosedPoint {
    fn degree(&self) -> usize {
        match self {
            Self::Affine(u, _) => u.degree(),
            Self::Infinite(_) => 1,
            Self::Conjugates => 2,
        }
    }

    /// The product of the (x - theta, Y). At a branch point, one takes the limit after dividing by
    /// (e^2, norm(e)), where e is Y at that root and 1 at the others.
    pub(super) fn pair(&self, curve: &HyperellipticCurve) -> Result<Factored> {
        let (branch, one) = (curve.branch()?, curve.field().one());
        let (c, algebra) = (curve.leading_coefficient(), branch.algebra());
        match self {
            Self::Affine(u, v) if !v.is_zero() => {
                branch.pair_of(&branch.differences(u), &u.resultant(v)?)
            }
            Self::Affine(u, _) => {
                let sign = if u.degree() % 2 == 0 { -1 } else { 1 };
                let others = branch.evaluate(&curve.square().divide(u)?.scale(sign));
                let differences = branch.differences(u);
                let parts = differences.parts().iter().zip(others.parts());
                let parts = parts.map(|(a, b)| {
                    if a.is_zero() {
                        b.inverse()
                    } else {
                        Ok(a.clone())
                    }
                });
                branch.pair_of(&algebra.element(parts.collect::<Result<_>>()?), &one)
            }
            Self::Infinite(y) if !y.is_zero() => branch.scalar_pair(y),
            Self::Infinite(_) => {
                let step = branch.base().element(vec![&c.inverse()? - &one]);
                let delta = &algebra.one() + &(&branch.infinite * &branch.structure.apply(&step));
                branch.pair_of(&delta, &one)
            }
            Self::Conjugates => branch.scalar_pair(&-&c),
        }
    }
}

/// A sum of closed points, none of them twice or with the multiplicity 0.
#[derive(Clone)]
pub struct CurveDivisor {
    curve: HyperellipticCurve,
    terms: Vec<(ClosedPoint, Integer)>,
}

impl HyperellipticCurve {
    fn sum(&self, points: impl IntoIterator<Item = (ClosedPoint, Integer)>) -> CurveDivisor {
        let mut terms: Vec<(ClosedPoint, Integer)> = Vec::new();
        for (point, n) in points {
            match terms.iter_mut().find(|(known, _)| *known == point) {
                Some((_, sum)) => *sum += n,
                None => terms.push((point, n)),
            }
        }
        terms.retain(|(_, n)| !n.is_zero());
        CurveDivisor {
            curve: self.clone(),
            terms,
        }
    }

    /// The points with u(x) = 0 and y = v(x), with the multiplicities that u gives them.
    pub fn divisor(&self, u: &FieldPolynomial, v: &FieldPolynomial) -> Result<CurveDivisor> {
        let h = &self.equation()[1];
        let v = if h.is_zero() {
            v.clone()
        } else {
            &v.scale(2) + h
        };
        if u.is_zero() || !(&(&v * &v) - self.square()).div_rem(u)?.1.is_zero() {
            return Err(Error::undefined(match u.degree() {
                1 => "the point is not on the curve",
                _ => "these are not points of the curve: u must divide v^2 + h*v - f",
            }));
        }
        let (mut rest, mut points) = (u.clone(), Vec::new());
        while rest.degree() > 0 {
            for factor in rest.factor()? {
                rest = rest.divide(&factor)?;
                let (_, v) = v.div_rem(&factor)?;
                points.push((ClosedPoint::Affine(factor, v), 1.into()));
            }
        }
        Ok(self.sum(points))
    }

    /// The closed point at infinity with a value of y / x^(g+1); or with none, the only one.
    pub fn point_at_infinity(&self, slope: Option<&FieldElement>) -> Result<CurveDivisor> {
        let (c, h) = (
            self.square().coefficient(2 * self.genus() + 2),
            &self.equation()[1],
        );
        let point = match slope {
            Some(slope) => {
                let y = if h.is_zero() {
                    slope.clone()
                } else {
                    &(slope + slope) + &h.coefficient(self.genus() + 1)
                };
                if &y * &y != c {
                    return Err(Error::undefined(
                        "no point at infinity has this value of y / x^(g+1)",
                    ));
                }
                ClosedPoint::Infinite(y)
            }
            None if c.is_zero() => ClosedPoint::Infinite(c),
            None if c.nth_root(2)?.is_none() => ClosedPoint::Conjugates,
            None => {
                return Err(Error::undefined(
                    "the curve has two rational points at infinity; name one by its value of y / x^(g+1)",
                ));
            }
        };
        Ok(self.sum([(point, 1.into())]))
    }

    /// The value of y / x^(g+1) at infinity, from that of Y / x^(g+1).
    pub fn slope(&self, y: &FieldElement) -> FieldElement {
        match &self.equation()[1] {
            h if h.is_zero() => y.clone(),
            h => (y - &h.coefficient(self.genus() + 1)).scale(&(1, 2).into()),
        }
    }

    /// The y of the curve's own equation, from Y.
    pub fn ordinate(&self, u: &FieldPolynomial, v: &FieldPolynomial) -> Result<FieldPolynomial> {
        match &self.equation()[1] {
            h if h.is_zero() => Ok(v.clone()),
            h => Ok((v - h).scale((1, 2)).div_rem(u)?.1),
        }
    }
}

impl CurveDivisor {
    pub fn curve(&self) -> &HyperellipticCurve {
        &self.curve
    }

    pub fn terms(&self) -> &[(ClosedPoint, Integer)] {
        &self.terms
    }

    pub fn degree(&self) -> Integer {
        self.terms
            .iter()
            .map(|(point, n)| Integer::from(n * point.degree()))
            .sum()
    }

    pub fn times(&self, k: &Integer) -> Self {
        let terms = self.terms.iter();
        self.curve
            .sum(terms.map(|(point, n)| (point.clone(), (n * k).into())))
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        if self.curve != other.curve {
            return Err(Error::undefined("the divisors lie on different curves"));
        }
        Ok(self
            .curve
            .sum(self.terms.iter().chain(&other.terms).cloned()))
    }

    /// The pair of a divisor of degree 0. Any fibre of x has the pair (1, -c), for the leading
    /// coefficient c, and 4P has that of two fibres. So the exponents can be kept small.
    pub(super) fn pair(&self) -> Result<Factored> {
        let degree = self.degree();
        if degree != 0 {
            return Err(Error::undefined(format!(
                "a point of the Jacobian is a divisor of degree 0, and this one has degree {degree}"
            )));
        }
        let (mut pairs, mut exponents, mut excess) = (Vec::new(), Vec::new(), 0);
        for (point, n) in &self.terms {
            let n = n.mod_u(4);
            pairs.push(point.pair(&self.curve)?);
            exponents.push(Integer::from(n));
            excess += n as usize * point.degree();
        }
        pairs.push(ClosedPoint::Conjugates.pair(&self.curve)?);
        exponents.push(-Integer::from(excess / 2));
        Ok(Factored::product(
            pairs[0].algebra(),
            pairs.iter().zip(&exponents),
        ))
    }
}
