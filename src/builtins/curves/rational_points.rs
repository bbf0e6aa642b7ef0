//! The rational points of an elliptic curve, and the curves isogenous to it.

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::curves::{Curve, Morphism, Point};
use crate::values::groups::Origin;

pub const SUBJECT: Subject = Subject {
    title: "Rational points and isogenies",
    builtins: &[
        Builtin {
            signatures: &["minimal_model(E: EllipticCurve | CurvePoint)"],
            definition: "The minimal equation of an elliptic curve over Q, with a1 and a3 in {0, 1} and a2 in {-1, 0, 1}. For a point, its image on that equation.",
            example: &[
                (
                    "E = EllipticCurve([-16, 16]); minimal_model(E)",
                    "y^2 + y = x^3 - x",
                ),
                ("minimal_model(E(4, 4))", "(1, 0)"),
            ],
            run: minimal_model,
        },
        Builtin {
            signatures: &[
                "isogenies(E: EllipticCurve)",
                "isogenies(E: EllipticCurve, p: Natural)",
            ],
            definition: "The isogenies of prime degree from an elliptic curve, or those of the prime degree p: Vélu's for each rational kernel, by increasing degree.",
            example: &[(
                "[degree(phi) for phi in isogenies(EllipticCurve([1, 0, 1, 4, -6]))]",
                "[2, 3, 3]",
            )],
            run: isogenies,
        },
        Builtin {
            signatures: &["torsion(E: EllipticCurve)"],
            definition: "The group of rational points of finite order on an elliptic curve.",
            example: &[
                ("A = torsion(EllipticCurve([0, 1]))", "Z/6"),
                (
                    "sort([P.x for P in elements(A) if P != 0])",
                    "[-1, 0, 0, 2, 2]",
                ),
            ],
            run: |call| {
                let e: &Curve = call.object(0)?;
                let (group, curve) = (e.group_of(&e.curve.torsion_points()?)?, e.clone().into());
                Ok(group.made_as(Origin::TorsionPoints { curve }).into())
            },
        },
    ],
};

fn minimal_model(call: &Call) -> Outcome<Value> {
    let point = call.value(0)?.downcast::<Point>();
    let e = point.map_or_else(|| call.get(0), |point| Ok(point.curve()))?;
    let change = e
        .curve
        .change_to_minimal()
        .map_err(|error| call.blame(0, error))?;
    Ok(match point {
        Some(point) => e.at(point.point.change(&change)?),
        None => e.with(e.curve.change(&change)?).into(),
    })
}

fn isogenies(call: &Call) -> Outcome<Value> {
    let Curve { curve, ring } = call.object(0)?;
    let found = match call.optional(1)? {
        Some(p) => curve
            .isogenies_of_degree(p)
            .map_err(|error| call.blame(1, error)),
        None => curve.isogenies().map_err(|error| call.blame(0, error)),
    };
    let value = |isogeny| Morphism {
        isogeny,
        ring: ring.clone(),
        is_dual: false,
    };
    Ok(found?.into_iter().map(value).collect())
}
