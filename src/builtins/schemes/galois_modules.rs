//! The geometric points of a group scheme as a Galois module.

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::rings::RingIdeal;
use crate::values::rings::valuation::product_of_places;
use crate::values::schemes::Scheme;

pub const SUBJECT: Subject = Subject {
    title: "Galois modules",
    builtins: &[
        Builtin {
            signatures: &["geometric_invariants(G: GroupScheme)"],
            definition: "The invariants d1 | d2 | ... of the abelian group of points of G over an algebraic closure.",
            example: &[("geometric_invariants(mu(4) * constant(6))", "[2, 12]")],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .module()?
                    .group()?
                    .invariants()
                    .into())
            },
        },
        Builtin {
            signatures: &["frobenius(G: GroupScheme, p: Integer | Ideal)"],
            definition: "The arithmetic Frobenius at p on the geometric points of a commutative G, as an integer matrix. Row i is the image of point i of a basis, whose orders are `geometric_invariants(G)`. The basis depends on p, so only the conjugacy class has a meaning. p is a maximal ideal of the base, or a prime number with one prime above it. The points must be unramified there.",
            example: &[
                ("frobenius(mu(7), 3)", "[[3]]"),
                (
                    "R = Order(x^2 + 1); [frobenius(mu(7, R), P) for P in primes_above(R, 3)]",
                    "[[[2]]]",
                ),
            ],
            run: frobenius,
        },
        Builtin {
            signatures: &["splitting_field(G: GroupScheme)"],
            definition: "A polynomial over Q for the field that the geometric points of G generate over the fraction field of the base. Up to degree 24 it is PARI's canonical one.",
            example: &[("splitting_field(mu(3) * mu(4))", "x^4 - x^2 + 1")],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .group_to_split()?
                    .splitting_field()?
                    .into())
            },
        },
        Builtin {
            signatures: &["ramified_primes(G: GroupScheme)"],
            definition: "The primes that ramify in the splitting field of G, whether or not the base inverts them. They are prime numbers if the base has rank 1, and else ideals of the maximal order with no prime removed.",
            example: &[(
                "ramified_primes(twist(constant(3, Z[1/35]), -35))",
                "[5, 7]",
            )],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?;
                let prime = |place| product_of_places(scheme.base(), &[(place, 1.into())]);
                scheme
                    .group()?
                    .ramified_places()?
                    .into_iter()
                    .map(prime)
                    .collect()
            },
        },
        Builtin {
            signatures: &["artin_conductor(G: GroupScheme)"],
            definition: "The Artin conductor, away from l, of the geometric points of G as a representation over F_l: Serre's level. G must be commutative, of prime exponent l. Over a base of higher rank it is an ideal of the maximal order with no prime removed.",
            example: &[("artin_conductor(twist(mu(3, Z[1/10]), 10))", "40")],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?;
                product_of_places(scheme.base(), &scheme.group()?.artin_conductor()?)
            },
        },
    ],
};

fn frobenius(call: &Call) -> Outcome<Value> {
    let scheme = call.object::<Scheme>(0)?;
    let matrix = match call.value(1)?.downcast::<RingIdeal>() {
        Some(ideal) => scheme
            .over(ideal.ring())?
            .module()?
            .frobenius_at(ideal.lattice()?),
        None => scheme.module()?.frobenius(&call.get(1)?),
    };
    Ok(matrix?.into())
}
