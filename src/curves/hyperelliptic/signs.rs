//! A point of J[2] with values in a field, as its signs e at the branch points.
//!
//! The signs are known only up to a common one, and when half of them are negative the two choices
//! may be conjugate. So a point is held as a multiple w of e, which is rational.

use rug::Rational;

use super::branch::Branch;
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{Embedding, FieldElement, FieldPolynomial};
use crate::local::polynomial::{divide, multiply};
use crate::local::{LocalElement, LocalPoint};

#[derive(Clone)]
pub struct Signs {
    /// The embedding of K in the field of values.
    pub base: Embedding,
    /// The multiple w, as a polynomial in theta.
    multiple: FieldPolynomial,
    /// 1 / w^2, which is a scalar.
    pub scale: FieldElement,
}

impl Signs {
    /// From any multiple. If the signs have a non-zero sum, w becomes the e that makes it positive.
    pub fn new(branch: &Branch, base: &Embedding, multiple: FieldPolynomial) -> Result<Self> {
        let one = base.target().one();
        let mut signs = Self {
            base: base.clone(),
            multiple,
            scale: one.clone(),
        };
        signs.scale = signs
            .mul(branch, &signs)?
            .multiple
            .coefficient(0)
            .inverse()?;
        let sum = signs.sum(branch)?;
        if sum != 0 {
            let factor = signs
                .trace(&branch.power_sums)
                .inverse()?
                .scale(&sum.into());
            (signs.multiple, signs.scale) = (signs.multiple.times(&factor), one);
        }
        Ok(signs)
    }

    pub fn origin(base: &Embedding) -> Self {
        let one = base.target().one();
        Self {
            base: base.clone(),
            multiple: FieldPolynomial::constant(&one),
            scale: one,
        }
    }

    pub fn map(&self, embedding: &Embedding) -> Result<Self> {
        Ok(Self {
            base: self.base.then(embedding)?,
            multiple: self.multiple.map(embedding),
            scale: embedding.apply(&self.scale),
        })
    }

    /// The group law.
    pub fn mul(&self, branch: &Branch, other: &Self) -> Result<Self> {
        let product = &self.multiple * &other.multiple;
        Ok(Self {
            base: self.base.clone(),
            multiple: product.div_rem(&branch.polynomial.map(&self.base))?.1,
            scale: &self.scale * &other.scale,
        })
    }

    /// The sum of the w(theta) F / (x - theta) over the roots of F, which is given in the field of values.
    pub fn signed_derivative(&self, square: &FieldPolynomial) -> Result<FieldPolynomial> {
        Ok((&self.multiple * &square.derivative()).div_rem(square)?.1)
    }

    /// The trace of w a, from the moments of a.
    pub fn trace(&self, moments: &[FieldElement]) -> FieldElement {
        let terms = self.multiple.coefficients().iter().zip(moments);
        terms.fold(self.base.target().zero(), |sum, (c, moment)| {
            &sum + &(c * &self.base.apply(moment))
        })
    }

    /// The square of the trace of e a.
    pub fn squared_trace(&self, moments: &[FieldElement]) -> FieldElement {
        let trace = self.trace(moments);
        &(&trace * &trace) * &self.scale
    }

    /// The `squared_trace` of the product of two points, each at an embedding of its field in a p-adic one.
    pub fn local_squared_trace(
        branch: &Branch,
        [(g, at), (h, other)]: [(&Self, &LocalPoint); 2],
        moments: &[FieldElement],
    ) -> Result<LocalElement> {
        let product = multiply(
            &at.values(g.multiple.coefficients())?,
            &other.values(h.multiple.coefficients())?,
        )?;
        let (_, product) = divide(
            &product,
            &at.values(branch.polynomial.map(&g.base).coefficients())?,
        )?;
        let mut trace = at.field().zero();
        for (c, moment) in product.iter().zip(moments) {
            trace = trace.add(&c.mul(&at.value(&g.base.apply(moment))?)?)?;
        }
        trace
            .mul(&trace)?
            .mul(&at.value(&g.scale)?)?
            .mul(&other.value(&h.scale)?)
    }

    /// The absolute value of the sum of the signs.
    pub fn sum(&self, branch: &Branch) -> Result<i64> {
        let square = self.squared_trace(&branch.power_sums);
        let is_it = |&sum: &i64| square.as_rational() == Some(Rational::from(sum * sum));
        let sum = (0..=2 * branch.genus as i64 + 2).find(is_it);
        sum.ok_or_else(|| Error::internal("a point of order 2 has no signs"))
    }

    /// The Weil pairing: -1 to the number of branch points where both are negative.
    pub fn pairing(&self, branch: &Branch, other: &Self) -> Result<i64> {
        let product = self.mul(branch, other)?;
        let (a, b, mut c) = (self.sum(branch)?, other.sum(branch)?, product.sum(branch)?);
        // Take signs with the sums a and b. If one of them is 0, its other choice changes the sign of c.
        let traces = [self, other, &product].map(|signs| signs.trace(&branch.power_sums));
        let all = traces
            .iter()
            .fold(product.scale.clone(), |all, trace| &all * trace);
        if all.as_rational().is_some_and(|all| all < 0) {
            c = -c;
        }
        let both = (2 * branch.genus as i64 + 2 - a - b + c) / 4;
        Ok(if both % 2 == 0 { 1 } else { -1 })
    }
}
