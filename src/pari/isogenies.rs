//! Isogenies of prime degree, and what bounds their degrees.
//!
//! With an `nf`, elements are written on its integral basis, and a curve is the
//! [c4, c6, discriminant] of an integral equation.

use rug::{Integer, Rational};

use super::argument::Columns;
use super::call::call;
use super::ideals::{Prime, rationals};
use super::object::{Object, View};
use crate::error::Result;

type Element = Vec<Rational>;

/// The kernel polynomials of the isogenies of prime degree, constant term first, from the five
/// coefficients of an integral equation over Q.
pub fn kernels_over_the_rationals(curve: &[Rational]) -> Result<Vec<Vec<Rational>>> {
    call!(isogenies_over_the_rationals, curve)?
        .view()
        .list(View::polynomial)
}

/// At a prime that does not divide 6 times the discriminant.
pub fn trace_of_frobenius(nf: &Object, curve: &[Element], prime: &Prime) -> Result<Integer> {
    call!(trace_of_frobenius, nf, Columns(curve), prime.ideal())?
        .view()
        .integer()
}

/// Hilbert's class polynomial of a negative discriminant, unless its degree is past a bound.
pub fn class_polynomial(discriminant: &Integer, degree: usize) -> Result<Option<Vec<Rational>>> {
    let result = call!(class_polynomial, discriminant, degree)?;
    result.view().optional().map(View::polynomial).transpose()
}

/// For each rational subgroup of the prime order p: the sum of 12 x + b2 over its points other than
/// the origin, and the c4 and c6 of Vélu's quotient.
pub fn rational_quotients(nf: &Object, curve: &[Element], p: usize) -> Result<Vec<[Element; 3]>> {
    let quotient = |view: View| {
        let [sum, c4, c6] = view.tuple()?.map(rationals);
        Ok([sum?, c4?, c6?])
    };
    call!(rational_quotients, nf, Columns(curve), p)?
        .view()
        .list(quotient)
}
