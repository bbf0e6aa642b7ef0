//! Valuations at invertible maximal ideals, and the factorisation of an ideal into them.

use rug::Integer;

use super::RingIdeal;
use crate::control;
use crate::error::Result;
use crate::lang::{Call, Outcome, Value};
use crate::order::Ideal;

/// How often an invertible maximal ideal divides an integral one.
fn multiplicity(ideal: &Ideal, prime: &Ideal) -> Result<i64> {
    let (mut rest, mut count) = (ideal.clone(), 0);
    while rest.add(prime)?.equals(prime)? {
        control::check()?;
        rest = rest.quotient(prime)?;
        count += 1;
    }
    Ok(count)
}

fn valuation_at(ideal: &Ideal, prime: &Ideal) -> Result<i64> {
    // The index of R in I + R is a common denominator of I.
    let order = ideal.order();
    let index = ideal.add(&order.as_ideal()?)?.norm()?.recip();
    let denominator = order.ideal(&[order.algebra().rational(index)])?;
    Ok(multiplicity(&ideal.mul(&denominator)?, prime)? - multiplicity(&denominator, prime)?)
}

pub fn valuation(call: &Call) -> Outcome<Value> {
    let prime: &RingIdeal = call.object(1)?;
    let operand = prime
        .operand(call.value(0)?)
        .map_err(|fault| call.blame(0, fault))?;
    let ideal = operand.ok_or_else(|| call.mismatch(0, "an ideal or a ring element"))?;
    if !prime.lattice()?.is_maximal()? || !prime.is_invertible()? {
        return Err(call.error(1, "a valuation needs a maximal ideal that is invertible"));
    }
    Ok(valuation_at(ideal.lattice()?, prime.lattice()?)?.into())
}

pub fn factor(call: &Call) -> Outcome<Value> {
    let value: &RingIdeal = call.object(0)?;
    let (ring, ideal) = (value.ring(), value.lattice()?);
    let (mut factors, mut product) = (Vec::new(), ring.order().as_ideal()?);
    for p in ideal.differing_primes(&product)? {
        for prime in ring.order().primes_above(&p)? {
            let exponent = if prime.is_invertible()? {
                valuation_at(ideal, &prime)?
            } else {
                0
            };
            if exponent != 0 {
                product = product.mul(&prime.pow(&Integer::from(exponent))?)?;
                factors.push(vec![
                    Value::from(RingIdeal::new(ring, prime)),
                    exponent.into(),
                ]);
            }
        }
    }
    if !product.equals(ideal)? {
        let fault = call.error(
            0,
            "this ideal is not prime to the conductor, so it has no unique factorisation",
        );
        return Err(fault.help("ideal(MaximalOrder(ring(I)), I) extends it to the normalisation"));
    }
    Ok(factors.into())
}
