//! The kernels of isogenies as group schemes, and Selmer groups.

use super::arguments::{given_isogeny, multiplication, named_isogeny, times};
use crate::curves::elliptic::Descent;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::TorsorValue;
use crate::values::curves::{Curve, Morphism, NamedIsogeny, PlaceValue, Point};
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
                "Selmer(E: EllipticCurve, n: Natural, places: [Place] = all)",
                "Selmer(phi: Isogeny, places: [Place] = all)",
            ],
            definition: "The Selmer group of multiplication by n, or of an isogeny: the torsors under the kernel that come from a point over every completion. They are torsors over the ring of S-integers, where S holds the bad primes and those that divide the degree. With a list of `places`, only their conditions are imposed, so `places = []` gives all torsors over that ring. `explain` shows what each place cut.",
            example: &[
                (
                    "E = EllipticCurve([1, 1, 0, -1154, -15345]); Selmer(E, 3)",
                    "Z/3 x Z/3",
                ),
                (
                    "Selmer(isogeny(EllipticCurve([0, -1, 1, 0, 0]), x^2 - x))",
                    "Z/5",
                ),
            ],
            run: selmer,
        },
        Builtin {
            signatures: &[
                "kummer(P: CurvePoint, n: Natural)",
                "kummer(P: CurvePoint, phi: Isogeny)",
            ],
            definition: "The class of a rational point in the Selmer group: its fibre under multiplication by n, or under an isogeny that ends at its curve.",
            example: &[
                (
                    "E = EllipticCurve([0, 0, 1, -1, 0]); P = E(0, 0); fields(kummer(P, 2))",
                    "[x^4 + 2*x^2 - 2*x + 1]",
                ),
                (
                    "S = Selmer(E, 2); [log(S, kummer(k*P, 2)) for k in 1..3]",
                    "[[1], [0], [1]]",
                ),
            ],
            run: kummer,
        },
        Builtin {
            signatures: &["rank_bound(E: EllipticCurve, n: Natural)"],
            definition: "The upper bound on the rank of an elliptic curve that the n-Selmer group gives, once the rational torsion is allowed for. It rests on the same assumptions as that group.",
            example: &[(
                "E = EllipticCurve([0, -1, 1, -929, -10595]); [rank_bound(E, 2), rank_bound(E, 3)]",
                "[2, 0]",
            )],
            run: |call| {
                let descent = Descent::of(&multiplication(call, 0)?.isogeny)?;
                let selmer = descent.selmer()?;
                call.rests_on(selmer.provenance())?;
                Ok(descent.rank_bound(&selmer)?.into())
            },
        },
        Builtin {
            signatures: &[
                "places(E: EllipticCurve, n: Natural)",
                "places(phi: Isogeny)",
            ],
            definition: "The places that put a condition on a Selmer group: the real ones if the degree is even, the bad primes, and the primes that divide the degree.",
            example: &[("places(EllipticCurve([-25, 0]), 2)", "[infinity, 5, 2]")],
            run: |call| {
                let setting = named_isogeny(call, 0)?;
                Ok(setting.places(setting.descent()?.places()?))
            },
        },
        Builtin {
            signatures: &[
                "obstructions(T: Torsor, E: EllipticCurve, n: Natural)",
                "obstructions(T: Torsor, phi: Isogeny)",
            ],
            definition: "The places that keep a torsor out of the Selmer group: those where it comes from no local point. T is a torsor over the ring of S-integers.",
            example: &[(
                "E = EllipticCurve([0, -1, 1, -10, -20]); sort([len(obstructions(T, E, 2)) for T in elements(Selmer(E, 2, places = []))])",
                "[0, 1, 1, 2]",
            )],
            run: |call| {
                let (torsor, setting) = (call.object::<TorsorValue>(0)?, named_isogeny(call, 1)?);
                let descent = setting.descent()?;
                let torsor = torsor.under(&setting.descent_scheme(&descent)?);
                let places = descent.obstructions(&torsor.map_err(|fault| call.blame(0, fault))?);
                Ok(setting.places(places.map_err(|error| call.blame(0, error))?))
            },
        },
        Builtin {
            signatures: &[
                "local_image(E: EllipticCurve, n: Natural, v: Place)",
                "local_image(phi: Isogeny, v: Place)",
            ],
            definition: "The classes of the points over the completion at v, as a subgroup of the local group `H1(G, at = v)` of the kernel G. These are the conditions that define the Selmer group.",
            example: &[(
                "E = EllipticCurve([0, 0, 1, -1, 0]); local_image(E, 2, 2) == flat_classes(torsion(E, 2), 2)",
                "true",
            )],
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
    let group = isogeny
        .kernel(base.order())
        .map_err(|error| call.blame(position, error))?;
    Ok(setting.scheme(group, &base))
}

fn selmer(call: &Call) -> Outcome<Value> {
    let setting = named_isogeny(call, 0)?;
    let Some(given) = call.named::<Vec<Value>>("places")? else {
        return Ok(setting.selmer()?.into());
    };
    let descent = setting.descent()?;
    let scheme = setting.descent_scheme(&descent)?;
    let read = |value: &Value| match PlaceValue::read(&setting.morphism.ring, value) {
        Ok(place) => Ok(place.field),
        Err(fault) => Err(call.named_error("places", fault.message())),
    };
    let places = given.iter().map(read).collect::<Outcome<Vec<_>>>()?;
    let group = TorsorValue::group_of(&descent.selmer_at(&places)?, &scheme)?;
    Ok(group
        .named("Selmer", setting.arguments)
        .with_option("places", given.into())
        .into())
}

fn kummer(call: &Call) -> Outcome<Value> {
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
    let descent = setting.descent()?;
    Ok(TorsorValue::new(
        descent.kummer(&point.point)?,
        &setting.descent_scheme(&descent)?,
    )
    .into())
}

fn local_image(call: &Call) -> Outcome<Value> {
    let last = call.count() - 1;
    let setting = match last {
        1 => given_isogeny(call, 0)?,
        _ => named_isogeny(call, 0)?,
    };
    let (descent, place) = (
        setting.descent()?,
        PlaceValue::read(&setting.morphism.ring, call.value(last)?),
    );
    let locality = Locality {
        scheme: setting.descent_scheme(&descent)?,
        place: place.map_err(|fault| call.blame(last, fault))?,
    };
    let classes = descent.local_image(&locality.place.field)?;
    let group = locality.subgroup("The classes of the local points", &classes)?;
    let arguments = [setting.arguments, vec![locality.place.into()]].concat();
    Ok(group.named("local_image", arguments).into())
}
