//! Elements of a number field that are near 1 at one place, and near 0 at its rivals.
//!
//! The trace of such an element times a function is near the value of the function at that place. So a
//! point with values in K_v can be handled with global elements alone.

use rug::ops::{Pow, RemRounding};
use rug::{Integer, Rational};

use super::{Completion, Kind, scaled_values};
use crate::arith::Vector;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{EtaleAlgebra, FieldElement, Place};
use crate::pari::places::Gaussian;
use crate::pari::residue_map::ResidueMap;

impl Completion {
    /// At a place above p: an integer that is 1 here and 0 at the other places above p, modulo
    /// p^digits. At a real place: within 2^-digits of 1 here, and of 0 at the other complex points.
    pub fn near_idempotent(&self, digits: u32) -> Result<FieldElement> {
        match &self.kind {
            _ if self.field().degree() == 1 => Ok(self.field().one()),
            Kind::Finite(place) => self.lift_idempotent(place, digits),
            Kind::Real { index, .. } => self.interpolate(*index, digits),
        }
    }

    /// Each step from e to 3e^2 - 2e^3 doubles the valuation of the error.
    fn lift_idempotent(&self, place: &Place, digits: u32) -> Result<FieldElement> {
        let (integers, modulus) = (&self.integers, place.p().clone().pow(digits));
        let [one, _] = ResidueMap::new(integers.nf(), place.prime())?.lifts()?;
        let mut e = integers.read_element(&one);
        for _ in 0..=(self.field().degree() * digits as usize).ilog2() {
            control::check()?;
            let factor = &self.field().rational(3.into()) - &e.scale(&2.into());
            let next = integers.coordinates(&(&(&e * &e) * &factor));
            let reduce = |c: &Integer| c.clone().rem_euc(&modulus);
            let reduced = next.numerators().iter().map(reduce).collect();
            e = integers.element(&Vector::integral(reduced));
        }
        Ok(e)
    }

    /// For a rational c near the generator x at one place, 1/(x - c) is large there alone.
    fn interpolate(&self, index: usize, digits: u32) -> Result<FieldElement> {
        let (field, x) = (self.field(), self.field().generator()?);
        let algebra = EtaleAlgebra::new(vec![field.clone()]);
        let values =
            |a: &FieldElement, bits| scaled_values(&[algebra.element(vec![a.clone()])], bits);
        let is_small = |c: &Integer| *c.as_abs() <= 1;
        for attempt in 0..16 {
            control::check()?;
            let bits = (digits + 8) << attempt;
            let roots = values(&x, bits)?.into_iter().flatten();
            let mut roots: Vec<Gaussian> = roots.filter(|z| is_small(&z[1])).collect();
            roots.sort();
            let Some([c, _]) = roots.get(index) else {
                break;
            };
            let large = (&x - &field.rational(Rational::from(c) >> bits)).inverse()?;
            let trace = algebra.element(vec![large.clone()]).trace();
            if trace.is_zero() {
                continue;
            }
            // The values of e add up to 1. So if all but one are small enough, that one is near 1.
            let (e, slack) = (large.scale(&trace.recip()), field.degree().ilog2() + 3);
            let rivals = values(&e, digits + slack)?.into_iter().flatten();
            if rivals.filter(|z| !z.iter().all(is_small)).count() == 1
                && self.is_positive(index, &(&e.scale(&2.into()) - &field.one()))?
            {
                return Ok(e);
            }
        }
        Err(Error::internal("a real place is not told from the others"))
    }
}
