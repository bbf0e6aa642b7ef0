//! Fractional ideals, and the Picard group.

use rug::Integer;

use crate::arith::integer;
use crate::field::Factored;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::rings::units_and_classes::picard_group;
use crate::values::rings::valuation::{factorisation, valuation_at};
use crate::values::rings::{Ring, RingIdeal};

pub const SUBJECT: Subject = Subject {
    title: "Ideals and the Picard group",
    builtins: &[
        Builtin {
            signatures: &["ideal(R: Ring, generators: Ideal | Element)"],
            definition: "The fractional ideal of R that a list of elements, or one element, generates. An ideal of a smaller ring is extended to R. Ideals have `+ * / ^ ==` and `a in I`.",
            example: &[
                ("R = Order(x^2 + 5); P = ideal(R, [2, 1 + x])", "(2, x + 1)"),
                ("P^2 == ideal(R, 2)", "true"),
            ],
            run: |call| {
                Ok(RingIdeal::read(call.object(0)?, call.value(1)?)
                    .map_err(|fault| call.blame(1, fault))?
                    .into())
            },
        },
        Builtin {
            signatures: &["primes_above(R: Ring, p: Integer)"],
            definition: "The maximal ideals of R that hold the prime number p.",
            example: &[(
                "[norm(P) for P in primes_above(Order(x^3 - 2), 5)]",
                "[5, 25]",
            )],
            run: primes_above,
        },
        Builtin {
            signatures: &["Pic(R: Ring)"],
            definition: "The Picard group: the invertible fractional ideals of R, modulo the principal ones. Ideals stand for their classes, so compare them by `log`.",
            example: &[
                ("R = Order(x^2 + 5); A = Pic(R)", "Z/2"),
                ("log(A, ideal(R, [3, x + 1]))", "[1]"),
            ],
            run: |call| Ok(picard_group(call.object(0)?)?.into()),
        },
        Builtin {
            signatures: &["ring(I: Ideal)"],
            definition: "The ring that an ideal belongs to.",
            example: &[("ring(ideal(Z[1/2], 3))", "Z[1/2]")],
            run: |call| Ok(call.object::<RingIdeal>(0)?.ring().clone().into()),
        },
        Builtin {
            signatures: &["gens(I: Ideal)"],
            definition: "A few elements that generate an ideal.",
            example: &[("gens(ideal(Z, [12, 18]))", "[6]")],
            run: |call| Ok(call.object::<RingIdeal>(0)?.generators()?),
        },
        Builtin {
            signatures: &["basis(I: Ideal)"],
            definition: "A basis over Z of an ideal; in a localised ring, of a lattice that localises to it.",
            example: &[("basis(ideal(Order(x^2 + 1), x + 2))", "[5, x + 2]")],
            run: |call| {
                let ideal: &RingIdeal = call.object(0)?;
                Ok(ideal
                    .ring()
                    .values(ideal.ring().chart()?.echelon(&ideal.lattice()?.basis()?)?))
            },
        },
        Builtin {
            signatures: &["norm(I: Ideal)"],
            definition: "The index of an ideal in its ring, which is a fraction for a fractional ideal.",
            example: &[("norm(ideal(Order(x^2 + 1), 3/2))", "9/4")],
            run: |call| Ok(call.object::<RingIdeal>(0)?.lattice()?.norm()?.into()),
        },
        Builtin {
            signatures: &["colon(I: Ideal, J: Ideal | Scalar)"],
            definition: "The ideal of all fractions a with a*J inside I. It is I/J when J is invertible.",
            example: &[(
                "R = Order(x^2 + 3); P = ideal(R, [2, x + 1]); (x + 1)/2 in colon(P, P)",
                "true",
            )],
            run: |call| {
                let ideal: &RingIdeal = call.object(0)?;
                let other = ideal
                    .operand(call.value(1)?)?
                    .ok_or_else(|| call.mismatch(1, "an ideal"))?;
                Ok(
                    RingIdeal::new(ideal.ring(), ideal.lattice()?.quotient(other.lattice()?)?)
                        .into(),
                )
            },
        },
        Builtin {
            signatures: &["is_maximal(I: Ideal)", "is_prime(I: Ideal)"],
            definition: "Whether a fractional ideal is a maximal ideal of its ring.",
            example: &[(
                "R = Order(x^2 + 1); [is_prime(ideal(R, 3)), is_prime(ideal(R, 5))]",
                "[true, false]",
            )],
            run: |call| Ok(call.object::<RingIdeal>(0)?.lattice()?.is_maximal()?.into()),
        },
        Builtin {
            signatures: &["factor(I: Ideal)"],
            definition: "A fractional ideal that is prime to the conductor, as a list of maximal ideals with their exponents.",
            example: &[(
                "[[norm(P), e] for [P, e] in factor(ideal(Order(x^2 + 1), 2/3))]",
                "[[2, 2], [9, -1]]",
            )],
            run: factor,
        },
        Builtin {
            signatures: &["valuation(I: Ideal | Scalar, P: Ideal)"],
            definition: "The exponent of an invertible maximal ideal P in a fractional ideal, or in a ring element that is not a zero divisor.",
            example: &[("valuation(1/8, ideal(Order(x^2 + 1), x + 1))", "-6")],
            run: valuation,
        },
        Builtin {
            signatures: &["is_invertible(I: Ideal)"],
            definition: "Whether a fractional ideal is locally principal.",
            example: &[("is_invertible(ideal(Order(x^2 + 3), [2, x + 1]))", "false")],
            run: |call| Ok(call.object::<RingIdeal>(0)?.is_invertible()?.into()),
        },
        Builtin {
            signatures: &["is_principal(I: Ideal)"],
            definition: "Whether one element generates a fractional ideal. The answer false rests on the same assumptions as `Pic`.",
            example: &[("is_principal(ideal(Order(x^2 + 5), [2, x + 1]))", "false")],
            run: |call| {
                let ideal: &RingIdeal = call.object(0)?;
                let is_principal = generator(ideal)?.is_some();
                if !is_principal && ideal.is_invertible()? {
                    call.rests_on(ideal.ring().order().picard_group()?.provenance())?;
                }
                Ok(is_principal.into())
            },
        },
        Builtin {
            signatures: &["generator(I: Ideal)"],
            definition: "An element that generates a principal fractional ideal.",
            example: &[("norm(generator(ideal(Order(x^2 + 5), [29, x + 13])))", "29")],
            run: |call| {
                let ideal: &RingIdeal = call.object(0)?;
                let generator = generator(ideal)?
                    .ok_or_else(|| call.error(0, "this ideal is not principal"))?;
                ideal.ring().unit_value(generator)
            },
        },
    ],
};

fn primes_above(call: &Call) -> Outcome<Value> {
    let (ring, p): (&Ring, Integer) = (call.object(0)?, call.get(1)?);
    if !integer::is_prime(&p)? {
        return Err(call.error(1, "this is not a prime number"));
    }
    Ok(ring
        .order()
        .primes_above(&p)?
        .into_iter()
        .map(|ideal| RingIdeal::new(ring, ideal))
        .collect())
}

fn generator(ideal: &RingIdeal) -> Outcome<Option<Factored>> {
    if !ideal.is_invertible()? {
        return Ok(None);
    }
    Ok(ideal.ring().order().generator(ideal.divisor()?)?)
}

fn valuation(call: &Call) -> Outcome<Value> {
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

fn factor(call: &Call) -> Outcome<Value> {
    let value: &RingIdeal = call.object(0)?;
    let Some(factors) = factorisation(value)? else {
        let fault = call.error(
            0,
            "this ideal is not prime to the conductor, so it has no unique factorisation",
        );
        return Err(fault.help("ideal(MaximalOrder(ring(I)), I) extends it to the normalisation"));
    };
    Ok(factors.into())
}
