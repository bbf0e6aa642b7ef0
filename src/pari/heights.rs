//! The analytic part of canonical heights. Elements are written on the integral basis of an `nf`.

use rug::Rational;

use super::argument::Columns;
use super::call::call;
use super::object::Object;
use crate::error::Result;

/// For the curve [c4, c6, discriminant], and the x + b2/12 of points that 2 does not kill: the sums
/// of their local heights at all complex embeddings, each within 2^-bits.
pub fn at_infinity(
    nf: &Object,
    curve: &[Vec<Rational>],
    abscissas: &[Vec<Rational>],
    bits: u32,
) -> Result<Vec<Rational>> {
    call!(
        heights_at_infinity,
        nf,
        Columns(curve),
        Columns(abscissas),
        bits
    )?
    .view()
    .list(|height| height.fixed_point(bits))
}
