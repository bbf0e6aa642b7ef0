//! Resultants of rational polynomials.

use rug::Rational;

use super::argument::InX;
use super::call::call;
use crate::error::Result;

/// The coefficients run from the constant term up.
pub fn resultant(f: &[Rational], g: &[Rational]) -> Result<Rational> {
    call!(rational_resultant, InX(f), InX(g))?.view().rational()
}
