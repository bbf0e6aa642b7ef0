//! The kernels of isogenies as group schemes, and Selmer groups.

use super::arguments::{given_isogeny, named_descent, named_isogeny, require_two, times};
use crate::curves::elliptic::IsogenyDescent;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::TorsorValue;
use crate::values::curves::hyperelliptic::{DivisorValue, JacobianValue};
use crate::values::curves::{Curve, Morphism, NamedIsogeny, PlaceValue, Point};
use crate::values::groups::Origin;
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;
use crate::values::selmer::Locality;

pub const SUBJECT: Subject = Subject {
    title: "Selmer groups",
    builtins: &[
        Builtin {
            signatures: &[
                "torsion(E: EllipticCurve, n: Natural)",
                "torsion(E: EllipticCurve, n: Natural, R: Ring)",
            ],
            definition: "The n-torsion of an elliptic curve, as a finite flat group scheme over R. The curve must have good reduction over R, but n need not be invertible. R is by default the curve's ring less the bad primes. The Weil pairing makes it its own dual.",
            example: &[
                (
                    "G = torsion(EllipticCurve([0, -1, 1, -10, -20]), 2); [base(G), order(G), is_etale(G)]",
                    "[Z[1/11], 4, false]",
                ),
                ("H1(G)", "Z/2"),
            ],
            run: |call| Ok(kernel(call, &named_isogeny(call, 0)?)?.into()),
        },
        Builtin {
            signatures: &["kernel(phi: Isogeny)", "kernel(phi: Isogeny, R: Ring)"],
            definition: "The kernel of an isogeny, as a finite flat group scheme over R, which is as for `torsion`.",
            example: &[(
                "G = kernel(isogeny(EllipticCurve([0, -1, 1, 0, 0]), x^2 - x)); [len(points(G)), is_etale(G), is_etale(dual(G))]",
                "[5, true, false]",
            )],
            run: |call| Ok(kernel(call, &given_isogeny(call, 0)?)?.into()),
        },
        Builtin {
            signatures: &[
                "Selmer(A: EllipticCurve | Jacobian, n: Natural, places: [Place] = all)",
                "Selmer(phi: Isogeny, places: [Place] = all)",
            ],
            definition: "The Selmer group of multiplication by n, or of an isogeny: the torsors under the kernel that come from a point over every completion. They are torsors over the ring of S-integers, where S holds the bad primes and those that divide the degree. With a list of `places`, only their conditions are imposed, so `places = []` gives all torsors over that ring. On a Jacobian n is 2, and the group is the true Selmer group, not the fake one. Where the order can be found without the torsors, they are built only when asked for. `explain` shows what each place cut.",
            example: &[
                (
                    "E = EllipticCurve([1, 1, 0, -1154, -15345]); Selmer(E, 3)",
                    "Z/3 x Z/3",
                ),
                (
                    "Selmer(isogeny(EllipticCurve([0, -1, 1, 0, 0]), x^2 - x))",
                    "Z/5",
                ),
                (
                    "Selmer(Jacobian(HyperellipticCurve(x^6 + 8*x^5 + 22*x^4 + 22*x^3 + 5*x^2 + 6*x + 1)), 2)",
                    "Z/2",
                ),
            ],
            run: selmer,
        },
        Builtin {
            signatures: &[
                "kummer(P: CurvePoint | Divisor, n: Natural)",
                "kummer(P: CurvePoint, phi: Isogeny)",
            ],
            definition: "The class of a rational point in the Selmer group: its fibre under multiplication by n, or under an isogeny that ends at its curve. A divisor of degree 0 on a hyperelliptic curve is a point of the Jacobian.",
            example: &[
                (
                    "E = EllipticCurve([0, 0, 1, -1, 0]); P = E(0, 0); fields(kummer(P, 2))",
                    "[x^4 + 2*x^2 - 2*x + 1]",
                ),
                (
                    "S = Selmer(E, 2); [log(S, kummer(k*P, 2)) for k in 1..3]",
                    "[[1], [0], [1]]",
                ),
                (
                    "C = HyperellipticCurve(x^5 + 1); [kummer(P - point_at_infinity(C), 2) == 1 for P in [C(0, 1), C(-1, 0)]]",
                    "[true, false]",
                ),
            ],
            run: kummer,
        },
        Builtin {
            signatures: &["rank_bound(A: EllipticCurve | Jacobian, n: Natural)"],
            definition: "The upper bound on the rank of an elliptic curve or a Jacobian that the n-Selmer group gives, once the rational torsion is allowed for. It rests on the same assumptions as that group, and needs none of its torsors. Where gsx only bounds that group, it takes the upper bound.",
            example: &[
                (
                    "E = EllipticCurve([0, -1, 1, -929, -10595]); [rank_bound(E, 2), rank_bound(E, 3)]",
                    "[2, 0]",
                ),
                (
                    "rank_bound(Jacobian(HyperellipticCurve(x*(x - 1)*(x - 2)*(x - 5)*(x - 6))), 2)",
                    "1",
                ),
            ],
            run: |call| {
                let (bound, provenance) = named_descent(call, 0)?.descent.rank_bound()?;
                call.rests_on(&provenance)?;
                Ok(bound.into())
            },
        },
        Builtin {
            signatures: &[
                "places(A: EllipticCurve | Jacobian, n: Natural)",
                "places(phi: Isogeny)",
            ],
            definition: "The places that put a condition on a Selmer group: the real ones if the degree is even, the bad primes, and the primes that divide the degree.",
            example: &[("places(EllipticCurve([-25, 0]), 2)", "[infinity, 5, 2]")],
            run: |call| {
                let setting = named_descent(call, 0)?;
                Ok(setting.places(setting.descent.places()?))
            },
        },
        Builtin {
            signatures: &[
                "obstructions(T: Torsor, A: EllipticCurve | Jacobian, n: Natural)",
                "obstructions(T: Torsor, phi: Isogeny)",
            ],
            definition: "The places that keep a torsor out of the Selmer group: those where it comes from no local point. T is a torsor over the ring of S-integers.",
            example: &[(
                "E = EllipticCurve([0, -1, 1, -10, -20]); sort([len(obstructions(T, E, 2)) for T in elements(Selmer(E, 2, places = []))])",
                "[0, 1, 1, 2]",
            )],
            run: |call| {
                let (torsor, setting) = (call.object::<TorsorValue>(0)?, named_descent(call, 1)?);
                let torsor = torsor.under(setting.kernel()?);
                let torsor = torsor.map_err(|fault| call.blame(0, fault))?;
                Ok(setting.places(setting.descent.obstructions(&torsor)?))
            },
        },
        Builtin {
            signatures: &[
                "local_image(A: EllipticCurve | Jacobian, n: Natural, v: Place)",
                "local_image(phi: Isogeny, v: Place)",
            ],
            definition: "The classes of the points over the completion at v, as a subgroup of the local group `H1(G, at = v)` of the kernel G. These are the conditions that define the Selmer group.",
            example: &[
                (
                    "E = EllipticCurve([0, 0, 1, -1, 0]); local_image(E, 2, 2) == flat_classes(torsion(E, 2), 2)",
                    "true",
                ),
                (
                    "J = Jacobian(HyperellipticCurve(x^5 + 1)); [order(local_image(J, 2, v)) for v in places(J, 2)]",
                    "[1, 2, 8]",
                ),
            ],
            run: local_image,
        },
    ],
};

fn kernel(call: &Call, setting: &NamedIsogeny) -> Outcome<Scheme> {
    let (Morphism { isogeny, ring, .. }, position) = (&setting.morphism, setting.arguments.len());
    let base = match call.optional::<Ring>(position)? {
        Some(base) if ring.algebra().dimension() == 1 || ring.shares_fractions(&base)? => base,
        Some(_) => {
            return Err(call.error(
                position,
                "the ring must be an order in the field of the curve",
            ));
        }
        None => ring.localised(isogeny.source().good_ring(ring.order())?),
    };
    setting
        .kernel(&base)
        .map_err(|error| call.blame(position, error))
}

fn selmer(call: &Call) -> Outcome<Value> {
    let setting = named_descent(call, 0)?;
    let places = call.named::<Vec<Value>>("places")?;
    let read = |value: &Value| match PlaceValue::read(&setting.ring, value) {
        Ok(place) => Ok(place.field),
        Err(fault) => Err(call.named_error("places", fault.message())),
    };
    let selmer = match &places {
        Some(given) => {
            let places = given.iter().map(read).collect::<Outcome<Vec<_>>>()?;
            setting.descent.selmer_at(&places)?
        }
        None => setting.descent.selmer()?,
    };
    let (group, descent) = (setting.torsors(&selmer.torsors())?, setting.arguments);
    Ok(group.made_as(Origin::Selmer { descent, places }).into())
}

fn kummer(call: &Call) -> Outcome<Value> {
    if let Some(divisor) = call.value(0)?.downcast::<DivisorValue>() {
        require_two(call, 1)?;
        let jacobian = JacobianValue(divisor.curve());
        let torsor = jacobian.engine().kummer(&divisor.divisor);
        let torsor = torsor.map_err(|error| call.blame(0, error))?;
        return Ok(TorsorValue::new(torsor, &jacobian.torsion()?).into());
    }
    let point: &Point = call.object(0)?;
    let curve: Curve = point.curve();
    let setting = match call.value(1)?.downcast::<Morphism>() {
        Some(_) => given_isogeny(call, 1)?,
        None => NamedIsogeny {
            morphism: times(call, &curve, 1)?,
            arguments: vec![curve.clone().into(), call.value(1)?.clone()],
        },
    };
    if !curve.is_same(&setting.morphism.target())? {
        return Err(call.error(0, "the point is not on the curve where the isogeny ends"));
    }
    let torsor = IsogenyDescent::of(&setting.morphism.isogeny)?.kummer(&point.point)?;
    Ok(TorsorValue::new(torsor, setting.descent().kernel()?).into())
}

fn local_image(call: &Call) -> Outcome<Value> {
    let (setting, last) = (named_descent(call, 0)?, call.count() - 1);
    let place = PlaceValue::read(&setting.ring, call.value(last)?);
    let place = place.map_err(|fault| call.blame(last, fault))?;
    let (descent, v) = (setting.descent.clone(), place.field.clone());
    let locality = Locality {
        scheme: setting.kernel()?.clone(),
        place: place.clone(),
    };
    let group = locality.deferred_subgroup(
        "The classes of the local points",
        descent.local_invariants(&v)?,
        move || descent.local_image(&v),
    )?;
    let (descent, place) = (setting.arguments, place.into());
    Ok(group.made_as(Origin::LocalImage { descent, place }).into())
}
