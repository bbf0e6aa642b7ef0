//! Torsion points, minimal models, searches for points, and saturation.
//!
//! With an `nf`, elements are written on its integral basis. Without one, a curve is the five
//! coefficients of an equation over Q, which is minimal unless it is to be made so. A point is [x, y].

use rug::{Integer, Rational};

use super::argument::Columns;
use super::call::call;
use super::ideals::rationals;
use super::object::{Object, View};
use crate::error::Result;

type Points = Vec<Vec<Rational>>;

/// Independent generators [x, y] of the torsion of an integral equation, each with its order.
pub fn torsion(nf: &Object, curve: &[Vec<Rational>]) -> Result<Vec<(Integer, [Vec<Rational>; 2])>> {
    let result = call!(curve_torsion, nf, Columns(curve))?;
    let [orders, points] = result.view().tuple()?;
    let points = points.list(|point| {
        let [x, y] = point.tuple()?;
        Ok([rationals(x)?, rationals(y)?])
    })?;
    Ok(orders.integers()?.into_iter().zip(points).collect())
}

/// The change [u, r, s, t] to the reduced minimal model of a curve over Q.
pub fn minimal_change(curve: &[Rational]) -> Result<[Rational; 4]> {
    let change = call!(curve_minimal_model, curve)?;
    let [u, r, s, t] = change.view().tuple()?;
    Ok([u.rational()?, r.rational()?, s.rational()?, t.rational()?])
}

/// PARI's height over Q, as a second opinion, within 2^-bits.
#[cfg(test)]
pub fn height(curve: &[Rational], point: &[Rational], bits: u32) -> Result<Rational> {
    call!(curve_height, curve, point, bits)?
        .view()
        .fixed_point(bits)
}

/// The rows of a unimodular matrix that LLL-reduces a positive definite Gram matrix.
pub fn reduce_gram(gram: &[Vec<Integer>]) -> Result<Vec<Vec<Integer>>> {
    call!(reduce_gram, Columns(gram))?
        .view()
        .list(View::integers)
}

/// The points whose x has numerator and denominator within a bound.
pub fn small_points(curve: &[Rational], bound: u64) -> Result<Points> {
    call!(curve_small_points, curve, bound)?
        .view()
        .list(rationals)
}

/// The points that PARI finds on its own 2-coverings, given some.
pub fn points_on_quartics(curve: &[Rational], known: &[Vec<Rational>]) -> Result<Points> {
    call!(curve_points_on_quartics, curve, known)?
        .view()
        .list(rationals)
}

/// A Heegner point, unless the conductor is past a bound or the sign is even.
pub fn heegner_point(curve: &[Rational], conductor: u64) -> Result<Points> {
    call!(curve_heegner_point, curve, conductor)?
        .view()
        .list(rationals)
}

/// From one or more independent points, a basis of a group whose index has no prime up to a bound.
pub fn saturation(curve: &[Rational], points: &[Vec<Rational>], bound: u64) -> Result<Points> {
    call!(curve_saturation, curve, points, bound)?
        .view()
        .list(rationals)
}

/// For each small prime, the exponent of the group of non-singular points of the reduction.
pub fn exponents(curve: &[Rational], primes: &[u32]) -> Result<Vec<u32>> {
    call!(curve_exponents, curve, primes)?
        .view()
        .list(View::small)
}
