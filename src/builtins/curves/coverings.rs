//! Selmer classes as curves of genus one.

use super::arguments::named_isogeny;
use crate::curves::coverings::Covering;
use crate::curves::elliptic::IsogenyDescent;
use crate::lang::{Builtin, Call, Outcome, Polynomial, Subject, Value};
use crate::values::cohomology::TorsorValue;
use crate::values::curves::{CoveringValue, Curve, PlaceValue, read_equations};
use crate::values::rings::Ring;

pub const SUBJECT: Subject = Subject {
    title: "Coverings",
    builtins: &[
        Builtin {
            signatures: &["covering(T: Torsor, E: EllipticCurve, n: Natural)"],
            definition: "The curve of genus one that a class T of `Selmer(E, n)` or `Sha(E, n)` stands for, over Q: a quartic for n = 2, a plane cubic for n = 3, and two quadrics for n = 4. It has the invariants of the minimal model of E, and small coefficients. `C(p)` is the image on E of a point p of it, and has the class T.",
            example: &[
                (
                    "E = EllipticCurve([0, 0, 1, -1, 0]); T = kummer(E(0, 0), 3); C = covering(T, E, 3); discriminant(C)",
                    "37",
                ),
                ("kummer(C(points(C, 1)[1]), 3) == T", "true"),
            ],
            run: of_torsor,
        },
        Builtin {
            signatures: &[
                "covering(equations: Polynomial | [Polynomial])",
                "covering(equations: Polynomial | [Polynomial], E: EllipticCurve)",
            ],
            definition: "The curve of genus one with some equations over Z, as a covering of its Jacobian E. They are y^2 + h(x)*y - q(x), a cubic form in x, y, z, or a list of two quadratic forms in x, y, z, w. E is by default the minimal model.",
            example: &[(
                "C = covering(3*x^3 + 4*y^3 + 5*z^3); codomain(C)",
                "y^2 = x^3 - 24300",
            )],
            run: of_equations,
        },
        Builtin {
            signatures: &["equations(C: Covering)"],
            definition: "The polynomials that define a covering.",
            example: &[("equations(covering(y^2 - x^4 - 1))", "[-x^4 + y^2 - 1]")],
            run: |call| call.object::<CoveringValue>(0)?.equations(),
        },
        Builtin {
            signatures: &["coordinates(C: Covering)"],
            definition: "The variables in the equations of a covering.",
            example: &[("coordinates(covering(x^3 + y^3 + z^3))", "[x, y, z]")],
            run: |call| Ok(call.object::<CoveringValue>(0)?.coordinates()),
        },
        Builtin {
            signatures: &["codomain(C: Covering)", "Jacobian(C: Covering)"],
            definition: "The elliptic curve to which a covering maps, which is its Jacobian.",
            example: &[("Jacobian(covering(y^2 - x^4 - 1))", "y^2 = x^3 - 4*x")],
            run: |call| Ok(call.object::<CoveringValue>(0)?.curve.clone().into()),
        },
        Builtin {
            signatures: &["degree(C: Covering)"],
            definition: "The n of an n-covering, which is the degree of its model. Its map has degree n^2.",
            example: &[("degree(covering(x^3 + y^3 + z^3))", "3")],
            run: |call| Ok(call.object::<CoveringValue>(0)?.covering.degree().into()),
        },
        Builtin {
            signatures: &["discriminant(C: Covering)"],
            definition: "The discriminant of the equations of a covering, scaled like that of a Weierstrass equation.",
            example: &[("discriminant(covering(y^2*z + y*z^2 - x^3 + x*z^2))", "37")],
            run: |call| {
                Ok(call
                    .object::<CoveringValue>(0)?
                    .covering
                    .discriminant()
                    .into())
            },
        },
        Builtin {
            signatures: &["covering_map(C: Covering)"],
            definition: "The polynomials [X, Y, Z] for which (X/Z^2, Y/Z^3) is the map from a covering to its elliptic curve.",
            example: &[(
                "[degree(f) for f in covering_map(covering(x^3 + y^3 + z^3))]",
                "[6, 9, 3]",
            )],
            run: |call| call.object::<CoveringValue>(0)?.map(),
        },
        Builtin {
            signatures: &["points(C: Covering, bound: Natural)"],
            definition: "All rational points of a covering whose coprime integer coordinates are within a bound, the smallest first. On a quartic, [x, y, z] is the point (x/z, y/z^2), and the bound is on x and z.",
            example: &[(
                "C = covering(x^3 + y^3 - 9*z^3); points(C, 20)",
                "[[-1, 1, 0], [1, 2, 1], [2, 1, 1], [-17, 20, 7], [20, -17, 7]]",
            )],
            run: |call| {
                let (c, bound) = (call.object::<CoveringValue>(0)?, call.get::<usize>(1)?);
                c.points(bound as u64).map_err(|fault| call.blame(1, fault))
            },
        },
        Builtin {
            signatures: &[
                "is_locally_soluble(C: Covering)",
                "is_locally_soluble(C: Covering, v: Place)",
            ],
            definition: "Whether a covering has a point over every completion of Q, or over that at v: a prime number, or \"infinity\". It is decided from the equations.",
            example: &[(
                "C = covering(x^3 + 2*y^3 + 4*z^3); [is_locally_soluble(C, p) for p in [2, 3, 5]]",
                "[false, false, true]",
            )],
            run: is_locally_soluble,
        },
        Builtin {
            signatures: &["obstructions(C: Covering)"],
            definition: "The places at which a covering has no point.",
            example: &[("obstructions(covering(y^2 + x^4 + 1))", "[\"infinity\", 2]")],
            run: |call| {
                let places = call.object::<CoveringValue>(0)?.covering.obstructions()?;
                Ok(places
                    .into_iter()
                    .map(|place| place.map_or("infinity".into(), Value::from))
                    .collect())
            },
        },
    ],
};

fn of_torsor(call: &Call) -> Outcome<Value> {
    let (torsor, curve) = (call.object::<TorsorValue>(0)?, call.get::<Curve>(1)?);
    curve
        .curve
        .rational_coefficients()
        .map_err(|error| call.blame(1, error))?;
    if !(2..=4).contains(&call.get::<usize>(2)?) {
        return Err(call.error(2, "a covering has degree 2, 3 or 4"));
    }
    let setting = named_isogeny(call, 1)?;
    let descent = IsogenyDescent::of(&setting.morphism.isogeny)?;
    let torsor = torsor
        .under(setting.descent().kernel()?)
        .map_err(|fault| call.blame(0, fault))?;
    let covering = Covering::of_torsor(&descent, &torsor).map_err(|error| call.blame(0, error))?;
    Ok(CoveringValue { covering, curve }.into())
}

fn of_equations(call: &Call) -> Outcome<Value> {
    let equations: Vec<Polynomial> = match call.value(0)? {
        Value::List(_) => call.get(0)?,
        _ => vec![call.get(0)?],
    };
    let (forms, degree) = read_equations(&equations).map_err(|fault| call.blame(0, fault))?;
    let curve: Option<Curve> = call.optional(1)?;
    let covering = Covering::of_equations(&forms, degree, curve.as_ref().map(|e| &e.curve));
    let covering = covering.map_err(|error| call.blame(0, error))?;
    let curve = curve.unwrap_or_else(|| Curve {
        curve: covering.curve().clone(),
        ring: Ring::integers(),
    });
    Ok(CoveringValue { covering, curve }.into())
}

fn is_locally_soluble(call: &Call) -> Outcome<Value> {
    let CoveringValue { covering, curve } = call.object(0)?;
    if call.count() == 1 {
        return Ok(covering.obstructions()?.is_empty().into());
    }
    let place =
        PlaceValue::read(&curve.ring, call.value(1)?).map_err(|fault| call.blame(1, fault))?;
    Ok(covering
        .is_soluble(place.field.prime().map(|v| v.p()))?
        .into())
}
