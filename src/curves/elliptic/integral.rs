//! An equation over the integers of the field: the input that PARI's routines are known to handle.

use rug::{Integer, Rational};

use super::{EllipticCurve, ModelChange};
use crate::arith::integer::prime_divisors;
use crate::error::Result;
use crate::field::{FieldElement, Integers};
use crate::pari::ideals;

pub(super) struct IntegralModel {
    pub integers: Integers,
    pub curve: EllipticCurve,
    /// The change that leads here divides x by u^2, and y by u^3.
    pub u: Rational,
}

impl EllipticCurve {
    pub(super) fn integral_model(&self) -> Result<IntegralModel> {
        let integers = Integers::of(self.field())?;
        let u = Rational::from(self.denominator(&integers)).recip();
        let curve = match u == 1 {
            true => self.clone(),
            false => self.change(&ModelChange::scaling(self.field(), u.clone()))?,
        };
        Ok(IntegralModel { integers, curve, u })
    }
}

impl IntegralModel {
    pub fn change(&self) -> ModelChange {
        ModelChange::scaling(self.curve.field(), self.u.clone())
    }

    /// The five coefficients, as PARI takes them.
    pub fn coefficients(&self) -> Vec<Vec<Rational>> {
        self.integers.write_elements(self.curve.coefficients())
    }

    /// [c4, c6, discriminant], as PARI takes them.
    pub fn invariants(&self) -> Vec<Vec<Rational>> {
        let cubic = self.curve.cubic();
        let invariants = [cubic.c4(), cubic.c6(), cubic.discriminant()];
        self.integers.write_elements(&invariants)
    }

    /// The Hermite basis of the fractional ideal that some elements generate, not all of them zero.
    fn ideal(&self, elements: &[FieldElement]) -> Result<Vec<Vec<Rational>>> {
        let elements = Vec::from_iter(elements.iter().filter(|x| !x.is_zero()).cloned());
        let (nf, elements) = (self.integers.nf(), self.integers.write_elements(&elements));
        ideals::basis(nf, &ideals::generated(nf, &elements)?)
    }

    /// The rational primes under the places where the discriminant and some elements all vanish.
    pub fn bad_primes_containing(&self, elements: &[FieldElement]) -> Result<Vec<Integer>> {
        let generators = [&[self.curve.discriminant()], elements].concat();
        prime_divisors(self.ideal(&generators)?[0][0].numer())
    }

    /// The norm of the ideal of the poles of an element.
    pub fn norm_of_denominator(&self, x: &FieldElement) -> Result<Rational> {
        let basis = self.ideal(&[x.field().one(), x.clone()])?;
        let diagonal = basis.iter().enumerate().map(|(i, column)| &column[i]);
        Ok(diagonal.product::<Rational>().recip())
    }
}
