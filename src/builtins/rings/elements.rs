//! Elements of rings, and the group of units.

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::notation::variable::minimal_polynomial;
use crate::order::Divisor;
use crate::values::rings::units_and_classes::units;
use crate::values::rings::{Ring, RingElement};

pub const SUBJECT: Subject = Subject {
    title: "Ring elements and units",
    builtins: &[
        Builtin {
            signatures: &["Units(R: Ring)"],
            definition: "The group of units of a ring. A unit with hundreds of digits is held and shown as a product of powers.",
            example: &[
                ("U = Units(Z[1/6])", "Z/2 x Z x Z"),
                ("gens(U)", "[-1, 2, 3]"),
                ("log(U, -9/8)", "[1, -3, 2]"),
            ],
            run: |call| Ok(units(call.object(0)?)?.into()),
        },
        Builtin {
            signatures: &["is_unit(R: Ring, a: Element)"],
            definition: "Whether a and its inverse both lie in the ring R.",
            example: &[(
                "R = Order(x^2 - 2); [is_unit(R, 1 + x), is_unit(R, x)]",
                "[true, false]",
            )],
            run: is_unit,
        },
        Builtin {
            signatures: &["expand(a: Scalar)"],
            definition: "A ring element that is held as a product of powers, multiplied out.",
            example: &[
                ("u = (1 + gen(Order(x^2 - 2)))^10000", "(x + 1)^10000"),
                ("len(str(expand(u)))", "7661"),
            ],
            run: |call| match scalar(call)? {
                Some(a) => Ok(a.ring().value(a.expanded()?.clone())),
                None => call.get(0),
            },
        },
        Builtin {
            signatures: &["lift(a: Scalar)"],
            definition: "A ring element as a polynomial in the generators, or in a direct product as a list of them. For a function on a scheme, `in_coordinates` always gives a polynomial.",
            example: &[("coefficients(lift(1/gen(Order(x^2 - 2))))", "[0, 1/2]")],
            run: |call| match scalar(call)? {
                Some(a) => match a.ring().affine() {
                    Some((base, _))
                        if base.algebra().dimension() > 1 || a.ring().has_variables()? =>
                    {
                        a.ring().polynomial(a.expanded()?)
                    }
                    _ => a.ring().expression(a.expanded()?),
                },
                None => call.get(0),
            },
        },
        Builtin {
            signatures: &["norm(a: Scalar)"],
            definition: "The norm of a ring element down to Q.",
            example: &[("norm(2 + gen(Order(x^2 + 1)))", "5")],
            run: |call| match scalar(call)? {
                Some(a) => Ok(a.norm()?.into()),
                None => call.get(0),
            },
        },
        Builtin {
            signatures: &["trace(a: Scalar)"],
            definition: "The trace of a ring element down to Q.",
            example: &[("trace(2 + gen(Order(x^2 + 1)))", "4")],
            run: |call| match scalar(call)? {
                Some(a) => Ok(a.expanded()?.trace().into()),
                None => call.get(0),
            },
        },
        Builtin {
            signatures: &["minpoly(a: Scalar)"],
            definition: "The monic minimal polynomial of a ring element over Q.",
            example: &[("minpoly(2 + gen(Order(x^2 + 1)))", "x^2 - 4*x + 5")],
            run: |call| {
                let ring = scalar(call)?.map_or_else(Ring::integers, |a| a.ring().clone());
                Ok(minimal_polynomial(&ring.element(call.value(0)?)?)?.into())
            },
        },
    ],
};

/// The first argument, or `None` for a number, which is how an element of Z or Q is held.
fn scalar<'a>(call: &Call<'a>) -> Outcome<Option<&'a RingElement>> {
    match call.value(0)? {
        Value::Number(_) => Ok(None),
        _ => call.object(0).map(Some),
    }
}

fn is_unit(call: &Call) -> Outcome<Value> {
    let (ring, value): (&Ring, _) = (call.object(0)?, call.value(1)?);
    let blame = |fault| call.blame(1, fault);
    if value
        .downcast::<RingElement>()
        .is_some_and(RingElement::is_factored)
    {
        let divisor = Divisor::principal(ring.unit(value).map_err(blame)?);
        return Ok(ring.order().is_trivial(&divisor)?.into());
    }
    Ok(ring
        .order()
        .is_unit(&ring.element(value).map_err(blame)?)?
        .into())
}
