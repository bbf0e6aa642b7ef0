//! What the language needs on large integers and polynomials. Unlike GMP, PARI can be interrupted.
//!
//! Coefficients run from the constant term up.

use rug::{Integer, Rational};

use super::argument::InX;
use super::call::call;
use crate::error::Result;

pub fn resultant(f: &[Rational], g: &[Rational]) -> Result<Rational> {
    call!(elementary_resultant, InX(f), InX(g))?
        .view()
        .rational()
}

pub fn product(f: &[Rational], g: &[Rational]) -> Result<Vec<Rational>> {
    call!(elementary_product, InX(f), InX(g))?
        .view()
        .polynomial()
}

/// The Baillie-PSW test.
pub fn is_prime(n: &Integer) -> Result<bool> {
    Ok(call!(elementary_is_prime, n)?.view().integer()? == 1)
}

/// `a^k` modulo `m`, for `0 <= a < m` and `k >= 0`.
pub fn power_modulo(a: &Integer, k: &Integer, m: &Integer) -> Result<Integer> {
    call!(elementary_power_modulo, a, k, m)?.view().integer()
}

/// The logarithms of positive numbers, each within 2^-bits.
pub fn logarithms(numbers: &[Rational], bits: u32) -> Result<Vec<Rational>> {
    call!(logarithms, numbers, bits)?
        .view()
        .list(|log| log.fixed_point(bits))
}

/// Whether PARI's library has a function of this name. The name is only looked up.
pub fn is_function_name(name: &str) -> Result<bool> {
    let codes: Vec<u32> = name.bytes().map(u32::from).collect();
    Ok(call!(elementary_is_function, codes)?.view().integer()? == 1)
}
