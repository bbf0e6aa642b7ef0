//! Arithmetic modulo a prime that fits a machine word. Residues are in `0..p`.

use std::collections::HashMap;

use rug::Integer;

use super::integer::is_small_prime;
use crate::error::{Error, Result};

pub fn mul(a: u64, b: u64, p: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % p,
        None => (u128::from(a) * u128::from(b) % u128::from(p)) as u64,
    }
}

pub fn pow(mut a: u64, mut e: u64, p: u64) -> u64 {
    let mut power = 1;
    while e > 0 {
        if e & 1 == 1 {
            power = mul(power, a, p);
        }
        a = mul(a, a, p);
        e >>= 1;
    }
    power
}

/// The inverse of a non-zero residue.
pub fn inverse(a: u64, p: u64) -> u64 {
    pow(a, p - 2, p)
}

/// The least non-negative residue of an integer, for any positive modulus.
pub fn reduce(n: &Integer, modulus: u64) -> u64 {
    match u32::try_from(modulus) {
        Ok(small) => n.mod_u(small).into(),
        Err(_) => n.clone().modulo(&modulus.into()).to_u64_wrapping(),
    }
}

/// The value of a polynomial, constant term first.
pub fn evaluate(f: &[u64], at: u64, p: u64) -> u64 {
    f.iter().rev().fold(0, |sum, c| (mul(sum, at, p) + c) % p)
}

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The prime factors of a positive number, with repeats, in increasing order.
pub fn prime_factors(mut n: u32) -> Vec<u32> {
    let mut factors = Vec::new();
    let mut p = 2;
    while p <= n / p {
        if n.is_multiple_of(p) {
            factors.push(p);
            n /= p;
        } else {
            p += 1;
        }
    }
    factors.extend((n > 1).then_some(n));
    factors
}

/// The primes above 2^31 that are 1 modulo n, in increasing order.
pub fn primes_one_mod(n: u32) -> impl Iterator<Item = u64> {
    primes_one_mod_above(n, 1 << 31)
}

/// The primes above a positive bound that are 1 modulo n, in increasing order.
pub fn primes_one_mod_above(n: u32, bound: u64) -> impl Iterator<Item = u64> {
    let n = u64::from(n.max(1));
    (bound.div_ceil(n)..)
        .map(move |k| k * n + 1)
        .filter(|&l| is_small_prime(l))
}

/// A primitive n-th root of unity, for a prime that is 1 modulo n.
pub fn root_of_unity(n: u32, p: u64) -> Result<u64> {
    let factors = prime_factors(n);
    let is_primitive = |&z: &u64| factors.iter().all(|q| pow(z, (n / q).into(), p) != 1);
    (1..p)
        .map(|a| pow(a, (p - 1) / u64::from(n), p))
        .find(is_primitive)
        .filter(|&z| pow(z, n.into(), p) == 1)
        .ok_or_else(|| Error::internal("a prime field lacks a root of unity"))
}

/// Logarithms to the base of a root of unity, by baby steps and giant steps.
pub struct Logarithms {
    baby_steps: HashMap<u64, u64>,
    giant_step: u64,
    order: u64,
    prime: u64,
}

impl Logarithms {
    pub fn new(root: u64, order: u32, prime: u64) -> Self {
        let count = u64::from(order.isqrt().max(order.min(64)));
        let powers = std::iter::successors(Some(1), |&z| Some(mul(z, root, prime)));
        Self {
            baby_steps: powers.zip(0..count).collect(),
            giant_step: pow(root, u64::from(order) - count, prime),
            order: order.into(),
            prime,
        }
    }

    /// `None` if the value is not a power of the root.
    pub fn log(&self, mut value: u64) -> Option<u64> {
        for offset in (0..self.order).step_by(self.baby_steps.len()) {
            if let Some(step) = self.baby_steps.get(&value) {
                return Some(offset + step);
            }
            value = mul(value, self.giant_step, self.prime);
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_invert_the_powers_of_a_primitive_root_of_unity() {
        for n in [1, 2, 12, 97, 1000] {
            for p in primes_one_mod(n)
                .take(2)
                .chain(primes_one_mod_above(n, 1 << 61).take(1))
            {
                let root = root_of_unity(n, p).unwrap();
                let logarithms = Logarithms::new(root, n, p);
                assert!((0..n.into()).all(|e| logarithms.log(pow(root, e, p)) == Some(e)));
                assert_eq!(mul(root, inverse(root, p), p), 1);
                assert_eq!(reduce(&Integer::from(-1), p), p - 1);
            }
        }
    }
}
