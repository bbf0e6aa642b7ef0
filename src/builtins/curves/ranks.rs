//! Ranks, generators, heights and the Tate-Shafarevich group.

use std::rc::Rc;

use rug::Integer;
use rug::Rational;
use rug::ops::Pow;

use super::arguments::named_isogeny;
use crate::curves::elliptic::CurvePoint;
use crate::curves::mordell_weil::{MordellWeil, Rank, height_matrix, heights, sha};
use crate::lang::{Builtin, Call, Fault, Outcome, Subject, Value};
use crate::limits;
use crate::values::curves::{Curve, Point};
use crate::values::groups::Origin;
use crate::values::real::Real;

pub const SUBJECT: Subject = Subject {
    title: "Ranks, generators and heights",
    builtins: &[
        Builtin {
            signatures: &["rank(E: EllipticCurve, points: [CurvePoint] = [])"],
            definition: "The rank of an elliptic curve over Q. Descents prove the upper bound, and points the lower. If they do not meet, it is an error that gives both and says what was tried. Known `points` spare the search for them.",
            example: &[(
                "[rank(EllipticCurve(a)) for a in [[0, 0, 1, -7, 6], [0, -1, 1, -929, -10595]]]",
                "[3, 0]",
            )],
            run: |call| Ok(rank(call)?.value()?.into()),
        },
        Builtin {
            signatures: &["rank_bounds(E: EllipticCurve, points: [CurvePoint] = [])"],
            definition: "The proved bounds [lower, upper] on the rank of an elliptic curve over Q, after all that `rank` tries.",
            example: &[("rank_bounds(EllipticCurve([0, 1, 1, -2, 0]))", "[2, 2]")],
            run: |call| Ok(rank(call)?.bounds().to_vec().into()),
        },
        Builtin {
            signatures: &[
                "gens(E: EllipticCurve, points: [CurvePoint] = [])",
                "generators(E: EllipticCurve, points: [CurvePoint] = [])",
            ],
            definition: "A basis, modulo torsion, of the points of an elliptic curve over Q. It is reduced for the height.",
            example: &[("gens(EllipticCurve([-25, 0]))", "[(-4, 6)]")],
            run: |call| {
                let e: &Curve = call.object(0)?;
                Ok(mordell_weil(call)?
                    .generators()
                    .iter()
                    .map(|point| e.at(point.clone()))
                    .collect())
            },
        },
        Builtin {
            signatures: &["MordellWeil(E: EllipticCurve, points: [CurvePoint] = [])"],
            definition: "The group of all points of an elliptic curve over Q. `log` takes any point, and `explain` shows how the rank was proved.",
            example: &[
                (
                    "E = EllipticCurve([-25, 0]); A = MordellWeil(E)",
                    "Z/2 x Z/2 x Z",
                ),
                ("log(A, E(1681/144, -62279/1728))", "[0, 0, 2]"),
            ],
            run: |call| {
                let e: &Curve = call.object(0)?;
                let group = e.group_of(&mordell_weil(call)?.presentation()?)?;
                let (curve, points) = (e.clone().into(), call.named("points")?);
                Ok(group.made_as(Origin::MordellWeil { curve, points }).into())
            },
        },
        Builtin {
            signatures: &["Sha(E: EllipticCurve, n: Natural, points: [CurvePoint] = [])"],
            definition: "The part of the Tate-Shafarevich group that n kills: `Selmer(E, n)` modulo the classes of points. A Selmer class represents each element, and `covering` takes it. Unless the Selmer group shows that the rank is 0, this needs `gens(E)`.",
            example: &[(
                "E = EllipticCurve([0, -24300]); [Sha(E, 2), Sha(E, 3)]",
                "[trivial group, Z/3 x Z/3]",
            )],
            run: |call| {
                let (setting, known) = (named_isogeny(call, 0)?, given_points(call)?);
                let group = setting
                    .descent()
                    .torsors(&sha(&setting.morphism.isogeny, &known)?)?;
                let (descent, points) = (setting.arguments, call.named("points")?);
                Ok(group
                    .of_classes()
                    .made_as(Origin::Sha { descent, points })
                    .into())
            },
        },
        Builtin {
            signatures: &[
                "height(P: CurvePoint, digits: Natural = 20)",
                "height(P: CurvePoint, Q: CurvePoint, digits: Natural = 20)",
            ],
            definition: "The canonical height of a point, or the pairing of two, to a number of decimals. It differs boundedly from the absolute logarithmic height of x, so it is the same over a larger field.",
            example: &[(
                "height(EllipticCurve([0, 0, 1, -1, 0])(0, 0))",
                "0.05111140823996884024",
            )],
            run: height,
        },
        Builtin {
            signatures: &["regulator(E: EllipticCurve | [CurvePoint], digits: Natural = 20)"],
            definition: "The determinant of the height pairing on `gens(E)`, or on a list of points in place of E.",
            example: &[(
                "regulator(EllipticCurve([0, 1, 1, -2, 0]), digits = 10)",
                "0.1524601779",
            )],
            run: regulator,
        },
        Builtin {
            signatures: &["Real(centre: Rational, radius: Rational)"],
            definition: "A real number that is known to within a radius, as heights are. Such numbers have `+`, `-`, `*`, `/`, and the fields `centre` and `radius`. The decimals shown are right to within one unit of the last. A comparison that the digits do not decide is an error.",
            example: &[(
                "a = Real(1/3, 1/10^6); [a, 100*a, a < 1]",
                "[0.33333, 33.333, true]",
            )],
            run: |call| match (call.get(0)?, call.get::<Rational>(1)?) {
                (_, radius) if radius < 0 => Err(call.error(1, "a radius is not negative")),
                (centre, radius) => Ok(Real::within(centre, radius)),
            },
        },
        Builtin {
            signatures: &["abs(r: Real)"],
            definition: "The absolute value of a real number.",
            example: &[("abs(Real(-1/3, 1/1000))", "0.33")],
            run: |call| Ok(call.object::<Real>(0)?.abs()),
        },
        Builtin {
            signatures: &["floor(r: Real)"],
            definition: "The greatest integer that is at most a real number, if its digits decide that.",
            example: &[("floor(Real(7/2, 1/1000))", "3")],
            run: |call| call.object::<Real>(0)?.floor(),
        },
    ],
};

/// The points of a list, if all lie on a curve.
fn on_curve(points: &[Point], curve: &Curve) -> Outcome<Option<Vec<CurvePoint>>> {
    let own = |point: &Point| Ok(point.curve().is_same(curve)?.then(|| point.point.clone()));
    points.iter().map(own).collect()
}

fn given_points(call: &Call) -> Outcome<Vec<CurvePoint>> {
    let points: Vec<Point> = call.named("points")?.unwrap_or_default();
    on_curve(&points, call.object(0)?)?
        .ok_or_else(|| call.named_error("points", "a point lies on another curve"))
}

fn rank(call: &Call) -> Outcome<Rc<Rank>> {
    let Curve { curve, .. } = call.object(0)?;
    if curve.field().degree() > 1 {
        let fault = call.error(0, "the rank and the generators need a curve over Q");
        return Err(fault.help("rank_bound(E, n) gives an upper bound over any number field"));
    }
    let rank = Rank::of(curve, &given_points(call)?)?;
    call.rests_on(&rank.provenance())?;
    Ok(rank)
}

fn mordell_weil(call: &Call) -> Outcome<MordellWeil> {
    Ok(MordellWeil::new(
        &call.object::<Curve>(0)?.curve,
        &*rank(call)?,
    )?)
}

fn digits(call: &Call) -> Outcome<u32> {
    let digits = call.named::<Integer>("digits")?.unwrap_or(20.into());
    match digits.to_u32() {
        Some(digits @ 1..=limits::DIGITS) => Ok(digits),
        _ if digits < 1 => Err(call.named_error("digits", "the number of digits must be positive")),
        _ => {
            let message = format!("too many digits: the limit is {}", limits::DIGITS);
            Err(call.blame_named("digits", Fault::limit(message)))
        }
    }
}

fn height(call: &Call) -> Outcome<Value> {
    let (p, digits): (Point, _) = (call.get(0)?, digits(call)?);
    let points = [p.clone()]
        .into_iter()
        .chain(call.optional(1)?)
        .collect::<Vec<_>>();
    let points = on_curve(&points, &p.curve())?
        .ok_or_else(|| call.error(1, "the points lie on different curves"))?;
    let value = height_matrix(&points, Real::bits_for(digits))?
        .row(0)
        .entry(points.len() - 1);
    // With a point of finite order it is exactly 0.
    if value.clone().abs() << digits < 1 {
        let torsion = p.point.curve().torsion_points()?;
        if points.iter().any(|q| torsion.log(q).is_ok()) {
            return Ok(0.into());
        }
    }
    Ok(Real::to_digits(value, digits))
}

fn regulator(call: &Call) -> Outcome<Value> {
    let digits = digits(call)?;
    let points = match call.value(0)? {
        Value::List(_) => match &call.get::<Vec<Point>>(0)?[..] {
            [] => Vec::new(),
            points => on_curve(points, &points[0].curve())?
                .ok_or_else(|| call.error(0, "the points lie on different curves"))?,
        },
        _ => mordell_weil(call)?.generators().to_vec(),
    };
    if points.is_empty() {
        return Ok(1.into());
    }
    // No pairing exceeds the largest height h, so r (r (h + 1))^r times the error in the entries
    // bounds that in the determinant.
    let (r, largest) = (
        points.len() as u32,
        heights(&points, 8)?.into_iter().max().unwrap_or_default(),
    );
    let growth = ((largest.ceil().into_numer_denom().0 + 2u32) * r).pow(r) * r;
    let matrix = height_matrix(&points, Real::bits_for(digits) + growth.significant_bits())?;
    Ok(Real::to_digits(matrix.determinant()?, digits))
}
