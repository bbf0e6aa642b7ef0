//! Finite fields and finite rings.

use crate::abelian::Sparse;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::fibres::FiniteRingValue;

use super::arguments::ring;

pub const SUBJECT: Subject = Subject {
    title: "Finite rings",
    builtins: &[
        Builtin {
            signatures: &["GF(q: Integer)"],
            definition: "The field with q elements. Its generator is called a, and up to 2^16 elements that is a root of the Conway polynomial. Other finite rings are written `Z/8`, `R/I` and `GF(q)[x]/(f)`, and `S(v)` reads a number or a polynomial in the ring S.",
            example: &[
                ("k = GF(9); gen(k)^2", "a + 1"),
                ("S = GF(2)[x]/(x^2)", "GF(2)[x]/(x^2)"),
                ("S(x + 1)^2", "1"),
            ],
            run: |call| {
                let field = FiniteRingValue::of_size(&call.get(0)?);
                Ok(field.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &["order(S: FiniteRing)"],
            definition: "The number of elements of a finite ring.",
            example: &[("order(Z[i]/3)", "9")],
            run: |call| Ok(ring(call, 0)?.order().into()),
        },
        Builtin {
            signatures: &["characteristic(S: FiniteRing)"],
            definition: "The order of 1 in a finite ring.",
            example: &[("characteristic(Z[i]/(2 + 2*i))", "4")],
            run: |call| Ok(ring(call, 0)?.ring.characteristic().into()),
        },
        Builtin {
            signatures: &["elements(S: FiniteRing)"],
            definition: "The elements of a finite ring.",
            example: &[("elements(GF(4))", "[0, 1, a, a + 1]")],
            run: |call| ring(call, 0)?.elements(),
        },
        Builtin {
            signatures: &["gens(S: FiniteRing)"],
            definition: "The elements of a finite ring that its variables stand for.",
            example: &[("gens(GF(4)[x]/(x^2))", "[x, a]")],
            run: |call| Ok(generators(call)?.into()),
        },
        Builtin {
            signatures: &["gen(S: FiniteRing)"],
            definition: "The first of `gens(S)`, or 1 if there is none.",
            example: &[("gen(GF(8))^3", "a + 1")],
            run: |call| {
                let (ring, first) = (ring(call, 0)?, generators(call)?.into_iter().next());
                Ok(first.unwrap_or_else(|| ring.value(ring.ring.one().clone())))
            },
        },
        Builtin {
            signatures: &["is_field(S: FiniteRing)"],
            definition: "Whether a finite ring is a field.",
            example: &[(
                "[is_field(Z[i]/p) for p in [2, 3, 5]]",
                "[false, true, false]",
            )],
            run: |call| Ok(ring(call, 0)?.as_field()?.is_some().into()),
        },
        Builtin {
            signatures: &["is_unit(S: FiniteRing, a: Element)"],
            definition: "Whether an element of a finite ring has an inverse.",
            example: &[("is_unit(Z/8, 3)", "true")],
            run: |call| {
                let ring = ring(call, 0)?;
                let x = ring
                    .element(call.value(1)?)
                    .map_err(|fault| call.blame(1, fault))?;
                Ok(ring.ring.inverse(&x)?.is_some().into())
            },
        },
    ],
};

fn generators(call: &Call) -> Outcome<Vec<Value>> {
    let ring = ring(call, 0)?;
    let value = |(_, x): (_, Sparse)| ring.value(x);
    Ok(ring.variables()?.into_iter().map(value).collect())
}
