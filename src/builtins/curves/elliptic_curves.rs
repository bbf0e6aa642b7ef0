//! Elliptic curves, their points and isogenies.

use super::arguments::multiplication;
use crate::curves::elliptic::{EllipticCurve, Isogeny, ModelChange};
use crate::field::{FieldElement, FieldPolynomial};
use crate::lang::{Builtin, Call, Monomial, Operator, Outcome, Polynomial, Subject, Value, ops};
use crate::values::curves::place::{prime_value, unit_ideal};
use crate::values::curves::scalars::{scalar, value};
use crate::values::curves::{Curve, Morphism, Point};
use crate::values::rings::{Ring, RingElement};

pub const SUBJECT: Subject = Subject {
    title: "Elliptic curves",
    builtins: &[
        Builtin {
            signatures: &[
                "EllipticCurve(coefficients: [Element])",
                "EllipticCurve(coefficients: [Element], R: Ring)",
            ],
            definition: "The curve with the Weierstrass coefficients [a1, a2, a3, a4, a6], or [a4, a6], over the field of fractions of the domain R. The equation need not be minimal or integral. R is by default the ring of the coefficients, or Z. `E(x, y)` is a point and `E(0)` the origin; points have `+`, `-`, integer multiples, and the coordinates `P.x` and `P.y`.",
            example: &[
                ("E = EllipticCurve([0, 0, 1, -1, 0])", "y^2 + y = x^3 - x"),
                ("P = E(0, 0); [2*P, 5*P, P - P]", "[(1, 0), (1/4, -5/8), O]"),
            ],
            run: construct,
        },
        Builtin {
            signatures: &[
                "EllipticCurve(f: Polynomial)",
                "EllipticCurve(f: Polynomial, R: Ring)",
            ],
            definition: "The curve f = 0, for a multiple f of y^2 + a1 x y + a3 y - x^3 - a2 x^2 - a4 x - a6.",
            example: &[("EllipticCurve(y^2 + y - x^3 + x^2)", "y^2 + y = x^3 - x^2")],
            run: from_equation,
        },
        Builtin {
            signatures: &["coefficients(E: EllipticCurve)"],
            definition: "The list [a1, a2, a3, a4, a6] of an elliptic curve.",
            example: &[("coefficients(EllipticCurve([-1, 0]))", "[0, 0, 0, -1, 0]")],
            run: |call| Ok(call.object::<Curve>(0)?.coefficients()),
        },
        Builtin {
            signatures: &["base(E: EllipticCurve)"],
            definition: "The ring over whose field of fractions an elliptic curve is defined.",
            example: &[("base(EllipticCurve([-1, 0]))", "Z")],
            run: |call| Ok(call.object::<Curve>(0)?.ring.clone().into()),
        },
        Builtin {
            signatures: &["discriminant(E: EllipticCurve)"],
            definition: "The discriminant of the equation of an elliptic curve, which need not be the minimal one.",
            example: &[("discriminant(EllipticCurve([-1, 0]))", "64")],
            run: |call| {
                call.object(0)
                    .map(|Curve { curve, ring }| value(ring, &curve.discriminant()))
            },
        },
        Builtin {
            signatures: &["j_invariant(E: EllipticCurve)"],
            definition: "The j-invariant of an elliptic curve.",
            example: &[("j_invariant(EllipticCurve([-1, 0]))", "1728")],
            run: |call| {
                let Curve { curve, ring } = call.object(0)?;
                Ok(value(ring, &curve.j_invariant()?))
            },
        },
        Builtin {
            signatures: &["bad_primes(E: EllipticCurve)"],
            definition: "The primes at which no model of an elliptic curve has good reduction: prime numbers over Q, and otherwise ideals of the ring of integers.",
            example: &[("bad_primes(EllipticCurve([-1/81, 0]))", "[2]")],
            run: |call| {
                let Curve { curve, ring } = call.object(0)?;
                curve
                    .bad_primes()?
                    .iter()
                    .map(|place| prime_value(ring, place))
                    .collect()
            },
        },
        Builtin {
            signatures: &["conductor(E: EllipticCurve)"],
            definition: "The conductor of an elliptic curve: a number over Q, and otherwise an ideal of the ring of integers.",
            example: &[("conductor(EllipticCurve([-1, 0]))", "32")],
            run: conductor,
        },
        Builtin {
            signatures: &["points(E: EllipticCurve, x: Element)"],
            definition: "The rational points of an elliptic curve that have a given x-coordinate.",
            example: &[(
                "E = EllipticCurve([-25, 0]); [len(points(E, a)) for a in -5..-3]",
                "[1, 2, 0]",
            )],
            run: |call| {
                let e: &Curve = call.object(0)?;
                let x = scalar(&e.ring, call.value(1)?).map_err(|fault| call.blame(1, fault))?;
                Ok(e.curve
                    .points_above(&x)?
                    .into_iter()
                    .map(|point| e.at(point))
                    .collect())
            },
        },
        Builtin {
            signatures: &["change_model(E: EllipticCurve | CurvePoint, change: [Element])"],
            definition: "A curve, or a point of one, in the coordinates with x = u^2 x' + r and y = u^3 y' + s u^2 x' + t, for the change [u, r, s, t].",
            example: &[(
                "change_model(EllipticCurve([-16, 16]), [2, 0, 0, 4])",
                "y^2 + y = x^3 - x",
            )],
            run: change_model,
        },
        Builtin {
            signatures: &["base_change(E: EllipticCurve, R: Ring)"],
            definition: "An elliptic curve over the field of fractions of a larger domain.",
            example: &[(
                "base_change(EllipticCurve([-1, 0]), Order(x^2 + 1))",
                "y^2 = x^3 - x over the fractions of Z[x]/(x^2 + 1)",
            )],
            run: |call| {
                let (e, ring) = (call.object::<Curve>(0)?, domain(call, call.get(1)?)?);
                let map = e.ring.map_of_fractions(&ring)?.ok_or_else(|| {
                    call.error(
                        1,
                        "the field of the curve has no natural map to this ring's",
                    )
                })?;
                Ok(Curve {
                    curve: e.curve.map(&map.points()[0].embedding)?,
                    ring,
                }
                .into())
            },
        },
        Builtin {
            signatures: &["isogeny(E: EllipticCurve, h: Polynomial)"],
            definition: "Vélu's isogeny from E whose kernel is the origin and the points where the polynomial h in x vanishes. `phi(P)` applies it.",
            example: &[
                (
                    "E = EllipticCurve([0, -1, 1, 0, 0]); phi = isogeny(E, x^2 - x)",
                    "isogeny of degree 5 from y^2 + y = x^3 - x^2 to y^2 + y = x^3 - x^2 - 10*x - 20",
                ),
                ("phi(E(1, 0))", "O"),
            ],
            run: isogeny,
        },
        Builtin {
            signatures: &["domain(phi: Isogeny)"],
            definition: "The curve where an isogeny starts.",
            example: &[(
                "domain(isogeny(EllipticCurve([-1, 0]), x))",
                "y^2 = x^3 - x",
            )],
            run: |call| Ok(call.object::<Morphism>(0)?.source().into()),
        },
        Builtin {
            signatures: &["codomain(phi: Isogeny)"],
            definition: "The curve where an isogeny ends.",
            example: &[(
                "codomain(isogeny(EllipticCurve([-1, 0]), x))",
                "y^2 = x^3 + 4*x",
            )],
            run: |call| Ok(call.object::<Morphism>(0)?.target().into()),
        },
        Builtin {
            signatures: &["degree(phi: Isogeny)"],
            definition: "The degree of an isogeny.",
            example: &[("degree(isogeny(EllipticCurve([-1, 0]), x^3 - x))", "4")],
            run: |call| Ok(call.object::<Morphism>(0)?.isogeny.degree().into()),
        },
        Builtin {
            signatures: &["dual(phi: Isogeny)"],
            definition: "The isogeny back, whose composite with phi is multiplication by the degree.",
            example: &[(
                "E = EllipticCurve([-25, 0]); phi = isogeny(E, x); dual(phi)(phi(E(-4, 6))) == 2*E(-4, 6)",
                "true",
            )],
            run: |call| Ok(call.object::<Morphism>(0)?.dual()?.into()),
        },
        Builtin {
            signatures: &["kernel_polynomial(phi: Isogeny)"],
            definition: "The monic polynomial whose simple roots are the x-coordinates in the kernel of an isogeny.",
            example: &[(
                "kernel_polynomial(dual(isogeny(EllipticCurve([0, -1, 1, 0, 0]), x^2 - x)))",
                "x^2 + x - 29/5",
            )],
            run: |call| call.object::<Morphism>(0)?.kernel_polynomial(),
        },
        Builtin {
            signatures: &["division_polynomial(E: EllipticCurve, n: Natural)"],
            definition: "The monic polynomial whose simple roots are the x-coordinates of the points that n kills. Its factors give the isogenies of a curve.",
            example: &[("division_polynomial(EllipticCurve([0, 1]), 3)", "x^4 + 4*x")],
            run: |call| multiplication(call, 0)?.kernel_polynomial(),
        },
    ],
};

/// The ring that is the second argument, if it is a domain.
fn domain(call: &Call, ring: Ring) -> Outcome<Ring> {
    match ring.algebra().fields() {
        [_] => Ok(ring),
        _ => Err(call.error(
            1,
            "an elliptic curve needs a field of fractions, and this ring is not a domain",
        )),
    }
}

fn scalars(call: &Call, position: usize, ring: &Ring) -> Outcome<Vec<FieldElement>> {
    let read = |value: &Value| scalar(ring, value).map_err(|fault| call.blame(position, fault));
    call.get::<Vec<Value>>(position)?.iter().map(read).collect()
}

fn construct(call: &Call) -> Outcome<Value> {
    let given: Vec<Value> = call.get(0)?;
    let own = given
        .iter()
        .find_map(Value::downcast::<RingElement>)
        .map(|a| a.ring().clone());
    let ring = domain(
        call,
        call.optional(1)?.or(own).unwrap_or_else(Ring::integers),
    )?;
    let mut coefficients = scalars(call, 0, &ring)?;
    if coefficients.len() == 2 {
        coefficients.splice(0..0, vec![ring.algebra().fields()[0].zero(); 3]);
    }
    let coefficients = coefficients.try_into().map_err(|_| {
        call.error(
            0,
            "a curve has five coefficients [a1, a2, a3, a4, a6], or two [a4, a6]",
        )
    })?;
    let curve = EllipticCurve::new(coefficients).map_err(|error| call.blame(0, error))?;
    Ok(Curve { curve, ring }.into())
}

fn from_equation(call: &Call) -> Outcome<Value> {
    let f: Polynomial = call.get(0)?;
    let monomial = |[i, j]: [usize; 2]| Monomial::new([("x".into(), i), ("y".into(), j)]);
    let [square, cube] = [[0, 2], [3, 0]].map(|powers| f.coefficient(&monomial(powers)));
    let lower = [[1, 1], [2, 0], [0, 1], [1, 0], [0, 0]].map(monomial);
    let is_known = |m: &Monomial| lower.contains(m) || [[0, 2], [3, 0]].map(monomial).contains(m);
    if !f.terms().all(|(m, _)| is_known(m))
        || ops::equal(&square, &0.into())?
        || !ops::equal(&square, &ops::negate(&cube)?)?
    {
        return Err(call
            .error(0, "this is not a Weierstrass polynomial in x and y")
            .help("for y^2 + y = x^3 - x, write EllipticCurve(y^2 + y - x^3 + x)"));
    }
    let coefficient = |m: &Monomial| {
        let leading = if m.exponent("y") == 1 { &square } else { &cube };
        ops::binary(Operator::Divide, f.coefficient(m), leading)
    };
    let mut arguments = Vec::from_iter(call.values().cloned());
    arguments[0] = lower.iter().map(coefficient).collect::<Outcome<_>>()?;
    call.with(&arguments)
}

fn conductor(call: &Call) -> Outcome<Value> {
    let Curve { curve, ring } = call.object(0)?;
    let mut product = unit_ideal(ring)?;
    for place in curve.bad_primes()? {
        let power = ops::binary(
            Operator::Power,
            prime_value(ring, place)?,
            &curve.reduction(place)?.conductor_exponent.into(),
        )?;
        product = ops::binary(Operator::Multiply, product, &power)?;
    }
    Ok(product)
}

fn change_model(call: &Call) -> Outcome<Value> {
    let point = call.value(0)?.downcast::<Point>();
    let e = point.map_or_else(|| call.get(0), |point| Ok(point.curve()))?;
    let change = scalars(call, 1, &e.ring)?.try_into();
    let change = ModelChange(
        change.map_err(|_| call.error(1, "a change of coordinates is a list [u, r, s, t]"))?,
    );
    let changed = match point {
        Some(point) => point.point.change(&change).map(|point| e.at(point)),
        None => e.curve.change(&change).map(|curve| e.with(curve).into()),
    };
    changed.map_err(|error| call.blame(1, error))
}

fn isogeny(call: &Call) -> Outcome<Value> {
    let (Curve { curve, ring }, h) = (call.object(0)?, call.get::<Polynomial>(1)?);
    if h.variables().len() > 1 {
        return Err(call.error(1, "a kernel polynomial has one variable"));
    }
    let mut coefficients = vec![curve.field().zero(); h.degree() + 1];
    for (monomial, c) in h.terms() {
        coefficients[monomial.degree()] = scalar(ring, c).map_err(|fault| call.blame(1, fault))?;
    }
    let isogeny = Isogeny::from_kernel(curve, &FieldPolynomial::new(curve.field(), coefficients));
    Ok(Morphism {
        isogeny: isogeny.map_err(|error| call.blame(1, error))?,
        ring: ring.clone(),
        is_dual: false,
    }
    .into())
}
