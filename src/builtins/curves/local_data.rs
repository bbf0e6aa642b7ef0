//! The local invariants of an elliptic curve, and its twists.

use crate::field::Place;
use crate::lang::{Builtin, Call, Outcome, Subject};
use crate::values::curves::scalars::scalar;
use crate::values::curves::{Curve, PlaceValue};

pub const SUBJECT: Subject = Subject {
    title: "Local invariants and twists of elliptic curves",
    builtins: &[
        Builtin {
            signatures: &["trace_of_frobenius(E: EllipticCurve, p: Place)"],
            definition: "The coefficient a_p of the L-series: q + 1 less the number of points on the reduction of a minimal model, where the residue field has q elements. At a bad prime it is 1, -1 or 0, for split, non-split and additive reduction.",
            example: &[(
                "E = EllipticCurve([0, -1, 1, 0, 0]); [trace_of_frobenius(E, p) for p in primes(11)]",
                "[-2, -1, 1, -2, 1]",
            )],
            run: |call| {
                let (e, place) = at_a_prime(call)?;
                Ok(e.curve.trace_of_frobenius(&place)?.into())
            },
        },
        Builtin {
            signatures: &["tamagawa_number(E: EllipticCurve, p: Place)"],
            definition: "The number of rational components in the special fibre of the Néron model.",
            example: &[(
                "tamagawa_number(EllipticCurve([0, -1, 1, -10, -20]), 11)",
                "5",
            )],
            run: |call| {
                let (e, place) = at_a_prime(call)?;
                Ok(e.curve.reduction(&place)?.tamagawa_number.into())
            },
        },
        Builtin {
            signatures: &["root_number(E: EllipticCurve)"],
            definition: "The product of the local root numbers: the expected sign in the functional equation.",
            example: &[("root_number(EllipticCurve([0, 0, 1, -1, 0]))", "-1")],
            run: |call| Ok(call.object::<Curve>(0)?.curve.root_number()?.into()),
        },
        Builtin {
            signatures: &["twist(E: EllipticCurve, d: Element)"],
            definition: "The quadratic twist by a non-zero d. For y^2 = f(x) it is d y^2 = f(x), with x and y scaled to Weierstrass form. The equation need not be minimal.",
            example: &[("twist(EllipticCurve([-1, 0]), 5)", "y^2 = x^3 - 25*x")],
            run: |call| {
                let e: &Curve = call.object(0)?;
                let d = scalar(&e.ring, call.value(1)?).map_err(|fault| call.blame(1, fault))?;
                let twist = e.curve.twist(&d).map_err(|error| call.blame(1, error))?;
                Ok(e.with(twist).into())
            },
        },
    ],
};

fn at_a_prime<'a>(call: &Call<'a>) -> Outcome<(&'a Curve, Place)> {
    let e: &Curve = call.object(0)?;
    let place = PlaceValue::read(&e.ring, call.value(1)?).map_err(|fault| call.blame(1, fault))?;
    let prime = place.field.prime().cloned();
    Ok((
        e,
        prime.ok_or_else(|| call.error(1, "this must be a finite place"))?,
    ))
}
