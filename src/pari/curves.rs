//! Elliptic curves: Tate's algorithm, and the Weil pairing over a prime field.
//!
//! Over a number field, a curve is its five coefficients on the integral basis of an `nf`. Modulo
//! an odd prime it is y^2 = x^3 + c2 x^2 + c1 x + c0, given by [c0, c1, c2]. Neither is singular.

use rug::{Integer, Rational};

use super::argument::{Columns, InX};
use super::call::call;
use super::ideals::{Prime, rationals};
use super::object::{Object, View};
use crate::error::Result;

type Element = Vec<Rational>;

/// What Tate's algorithm finds at one prime.
pub struct LocalInvariants {
    pub conductor_exponent: u32,
    /// The valuation of u, where x = u^2 x' + r leads to a minimal model.
    pub scaling: i64,
    pub tamagawa_number: Integer,
}

pub fn reduction(nf: &Object, curve: &[Element], prime: &Prime) -> Result<LocalInvariants> {
    let result = call!(curve_reduction, nf, Columns(curve), prime.ideal())?;
    let [exponent, scaling, tamagawa_number] = result.view().tuple()?;
    Ok(LocalInvariants {
        conductor_exponent: exponent.small()?,
        scaling: scaling.small()?,
        tamagawa_number: tamagawa_number.integer()?,
    })
}

pub fn trace_of_frobenius(nf: &Object, curve: &[Element], prime: &Prime) -> Result<Integer> {
    call!(curve_trace, nf, Columns(curve), prime.ideal())?
        .view()
        .integer()
}

pub fn root_number(nf: &Object, curve: &[Element]) -> Result<Integer> {
    call!(curve_root_number, nf, Columns(curve))?
        .view()
        .integer()
}

/// The change [u, r, s, t] from an integral model to one that is minimal at one or more primes.
pub fn minimal_change(nf: &Object, curve: &[Element], primes: &[&Prime]) -> Result<[Element; 4]> {
    let primes: Vec<_> = primes.iter().map(|prime| prime.ideal()).collect();
    let change = call!(curve_minimal_change, nf, Columns(curve), primes)?;
    let [u, r, s, t] = change.view().tuple()?.map(rationals);
    Ok([u?, r?, s?, t?])
}

/// The points whose x is a root of a polynomial that is not zero modulo the prime.
pub fn points_modulo(curve: &[u64; 3], prime: u64, f: &[u64]) -> Result<Vec<[u64; 2]>> {
    let point = |view: View| {
        let [x, y] = view.tuple()?;
        Ok([x.small()?, y.small()?])
    };
    call!(curve_points_modulo, &curve[..], prime, InX(f))?
        .view()
        .list(point)
}

/// The Weil pairing of two points, other than the origin, that n kills.
pub fn weil_pairing(curve: &[u64; 3], prime: u64, [s, t]: [[u64; 2]; 2], n: usize) -> Result<u64> {
    call!(curve_weil_pairing, &curve[..], prime, &s[..], &t[..], n)?
        .view()
        .small()
}

/// PARI's own 2-descent over Q, as a second opinion: the dimension of the Selmer group, and the
/// rank of the Cassels-Tate pairing on it.
#[cfg(test)]
pub fn two_descent(curve: &[i64; 5]) -> Result<[usize; 2]> {
    let result = call!(curve_two_descent, &curve[..])?;
    let [dimension, rank] = result.view().tuple()?;
    Ok([dimension.small()?, rank.small()?])
}
