//! Primes and factoring.

use rug::Integer;
use rug::integer::IsPrime;

use crate::error::{Error, Result};
use crate::pari;

/// The prime powers in `n`, in increasing order.
pub fn factor(n: &Integer) -> Result<Vec<(Integer, u32)>> {
    if n.is_zero() {
        return Err(Error::undefined("zero has no factorisation"));
    }
    if *n.as_abs() == 1 {
        return Ok(Vec::new());
    }
    pari::arith::factor_integer(n)
}

/// The primes that divide `n`, in increasing order.
pub fn prime_divisors(n: &Integer) -> Result<Vec<Integer>> {
    Ok(factor(n)?.into_iter().map(|(p, _)| p).collect())
}

/// The inverse of a number that is known to be prime to the modulus.
pub fn inverse_modulo(a: &Integer, modulus: &Integer) -> Result<Integer> {
    let inverse = a.invert_ref(modulus).map(Integer::from);
    inverse.ok_or_else(|| Error::internal("a unit has no inverse modulo an integer"))
}

/// The Baillie-PSW test, which is a proof below 2^64. Beyond that PARI runs it, as GMP cannot be stopped.
pub fn is_prime(n: &Integer) -> Result<bool> {
    match n.to_u64() {
        Some(n) => Ok(is_small_prime(n)),
        None => pari::elementary::is_prime(n),
    }
}

pub fn is_small_prime(n: u64) -> bool {
    Integer::from(n).is_probably_prime(24) != IsPrime::No
}
