//! Saturation: from points of finite index on a minimal model to a basis.
//!
//! A lower bound for the height of the points with good reduction everywhere bounds the index, in
//! the manner of Cremona and Siksek. PARI then rules out, or divides by, each prime up to that.
//! The arithmetic is exact, and each real number is replaced by a bound on the safe side.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::heights::{Independent, WORKING_BITS, height_matrix};
use crate::arith::integer::{is_small_prime, prime_divisors};
use crate::arith::{Matrix, Vector};
use crate::curves::elliptic::{CurvePoint, EllipticCurve};
use crate::error::{Error, Result};
use crate::pari::{elementary, mordell_weil};
use crate::{control, limits};

/// The binary places of the logarithms in the bound.
const BITS: u32 = 48;

/// For positive numbers, integers below their logarithms times 2^BITS.
fn lower_logarithms(numbers: &[Rational]) -> Result<Vec<Integer>> {
    let lower = |log: Rational| (log << BITS).floor().into_numer_denom().0 - 1u32;
    Ok(elementary::logarithms(numbers, BITS)?
        .into_iter()
        .map(lower)
        .collect())
}

/// A positive lower bound for the height of a point of infinite order that reduces everywhere to a
/// non-singular point.
///
/// Its height is the local height at infinity plus the logarithm of the denominator of x. Tate's
/// product bounds the first from below, with |1/q| <= |j| + 2079. The denominator of kP is divisible
/// by p^2 when k kills the reduction modulo p, and by p^2 again for each further factor p of k.
pub(super) fn least_height(curve: &EllipticCurve) -> Result<Rational> {
    let [c4, c6] = curve.c_invariants()?;
    let cube = c4.pow(3u32);
    let discriminant = (cube.clone() - c6.square()) / 1728u32;
    let j = cube / &discriminant;
    let twelfth_power = discriminant.square() / (j.abs() + 2079u32);
    let at_infinity = Rational::from((&lower_logarithms(&[twelfth_power])?[0], 12u64 << BITS))
        - Rational::from((153, 100));
    let mut reach = 64u32;
    loop {
        control::check()?;
        let primes: Vec<u32> = (2..2 * reach)
            .filter(|&p| is_small_prime(p.into()))
            .collect();
        let exponents = mordell_weil::exponents(&curve.rational_coefficients()?, &primes)?;
        let logs = lower_logarithms(&Vec::from_iter(primes.iter().map(|&p| p.into())))?;
        let mut denominators = vec![Integer::new(); reach as usize + 1];
        for ((&p, &e), log) in primes.iter().zip(&exponents).zip(&logs) {
            for k in (e..=reach).step_by(e as usize) {
                let depth = 1 + Integer::from(k / e).remove_factor(&p.into()).1;
                denominators[k as usize] += log * (2 * depth);
            }
        }
        let bound = |(denominator, k): (Integer, u64)| {
            ((Rational::from(denominator) >> BITS) + &at_infinity) / (k * k)
        };
        let bounds = denominators.into_iter().zip(0..).skip(1).map(bound);
        if let Some(best) = bounds.max().filter(|best| best.clone() << 30u32 > 1) {
            return Ok(best);
        }
        reach *= 4;
    }
}

/// An upper bound for the regulator of r points. The entries of the matrix err by at most e, so it
/// exceeds the true one as a quadratic form once r e is added to its diagonal.
pub(super) fn largest_regulator(points: &[CurvePoint], bits: u32) -> Result<Rational> {
    let (r, matrix) = (points.len(), height_matrix(points, bits)?);
    let margin = Rational::from(r) >> bits;
    let row = |i| &matrix.row(i) + &Vector::unit(r, i).scale(&margin);
    Matrix::from_rows(&Vec::from_iter((0..r).map(row)), r).determinant()
}

/// A bound on the primes that divide the index of one or more independent points.
fn prime_bound(points: &[CurvePoint]) -> Result<Integer> {
    let (curve, r) = (points[0].curve(), points.len() as u32);
    let (mut product, mut exponent) = (Integer::from(1), Integer::from(1));
    for place in curve.bad_primes()? {
        let c = curve.reduction(place)?.tamagawa_number;
        (product, exponent) = (product * &c, exponent.lcm(&c));
    }
    // The points of good reduction have at most this index. Hermite's constant is at most 1 + r/4.
    let good = product.min(exponent.clone().pow(r));
    let density = (Rational::from((r + 4, 4)) / least_height(curve)?).pow(r);
    let square = largest_regulator(points, WORKING_BITS)? * density * good.square();
    let index = square.abs().ceil().into_numer_denom().0.sqrt();
    Ok(prime_divisors(&exponent)?
        .into_iter()
        .fold(index, Integer::max))
}

/// Independent points of a minimal model, divided by the primes up to a bound as far as they can be.
pub(super) fn saturate_up_to(points: &[CurvePoint], bound: u64) -> Result<Vec<CurvePoint>> {
    let Some(curve) = points.first().map(CurvePoint::curve) else {
        return Ok(Vec::new());
    };
    let _stage = control::stage(format!("saturating at the primes up to {bound}"));
    let written: Vec<_> = points
        .iter()
        .filter_map(CurvePoint::rational_coordinates)
        .collect();
    let found = mordell_weil::saturation(&curve.rational_coefficients()?, &written, bound)?;
    found.iter().map(|xy| curve.rational_point(xy)).collect()
}

/// A reduced basis, modulo torsion, of the points that have a multiple in the span of the given ones.
pub(super) fn saturate(points: &[CurvePoint]) -> Result<Independent> {
    if points.is_empty() {
        return Ok(Independent::default());
    }
    // An index is nearly always made of these, and the bound falls with it.
    const FIRST: u64 = 7;
    let points = Independent::new(&saturate_up_to(points, FIRST)?)?;
    match prime_bound(&points.points)?
        .to_u64()
        .filter(|&bound| bound <= limits::SATURATION_PRIME)
    {
        Some(..=FIRST) => Ok(points),
        Some(bound) => Independent::new(&saturate_up_to(&points.points, bound)?),
        None => Err(Error::limit(format!(
            "the rank is {}, but proving that the points generate needs primes past the limit of {}",
            points.points.len(),
            limits::SATURATION_PRIME
        ))),
    }
}
