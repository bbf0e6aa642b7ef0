//! Polynomials in the coordinates of a scheme.

use std::collections::BTreeMap;

use crate::arith::{Coefficient, Exponents, Multivariate};
use crate::error::Result;
use crate::field::{AlgebraMap, Element};
use crate::scheme::sum;

/// A polynomial over the fractions of the base.
pub type Terms = Multivariate<Exponents, Element>;

impl Coefficient for Element {
    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn increase(&mut self, other: Self) {
        *self = &*self + &other;
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn opposite(&self) -> Self {
        -self
    }
}

impl Terms {
    /// Adds the product of two polynomials in different variables, with those of `left` first.
    pub fn add_tensor(&mut self, left: &Self, right: &Self) {
        for (m, a) in left.terms() {
            for (n, b) in right.terms() {
                self.add_term(Exponents([&m.0[..], &n.0].concat()), a * b);
            }
        }
    }

    /// About the number of characters that it takes to write.
    pub fn size(&self) -> usize {
        let size = |(monomial, c): (&Exponents, &Element)| {
            let bits: usize = c
                .parts()
                .iter()
                .map(|part| part.bits() * part.field().degree())
                .sum();
            3 + 3 * monomial.lowered().count() + bits / 3
        };
        self.terms().map(size).sum()
    }

    /// The value at a point with values in an algebra over the base.
    pub fn evaluate(&self, structure: &AlgebraMap, point: &[Element]) -> Result<Element> {
        let mut powers = BTreeMap::new();
        let term = |(monomial, c): (&Exponents, &Element)| {
            let mut term = structure.apply(c);
            for (i, &e) in monomial.0.iter().enumerate().filter(|(_, e)| **e > 0) {
                let power = match powers.remove(&(i, e)) {
                    Some(power) => power,
                    None => point[i].pow(&e.into())?,
                };
                term = &term * &power;
                powers.insert((i, e), power);
            }
            Ok(term)
        };
        sum(structure.target(), self.terms().map(term))
    }
}
