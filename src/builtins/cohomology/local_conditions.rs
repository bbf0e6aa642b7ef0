//! Local groups, and the Selmer groups that conditions in them cut out.

use super::duality::{at, scheme};
use super::sequences::restrict_class;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::{ExtensionValue, SecondClassValue, TorsorValue};
use crate::values::curves::PlaceValue;
use crate::values::groups::multiplicative::element;
use crate::values::groups::{Group, Map, Origin};
use crate::values::rings::Ring;
use crate::values::schemes::{Scheme, SchemePoint};
use crate::values::selmer::{
    LocalClass, LocalPointValue, Locality, SecondLocalClass, conditions, duality,
};

pub const SUBJECT: Subject = Subject {
    title: "Local conditions",
    builtins: &[
        Builtin {
            signatures: &[
                "H1(G: GroupScheme, at: Place = v)",
                "H1(R: Ring, G: GroupScheme, at: Place = v)",
            ],
            definition: "The local group H^1(K_v, G), for a commutative group scheme over a domain with fractions K. The place v is a prime number with one place above it, a maximal ideal, \"infinity\", or an entry of `places`. It needs no class group. Local classes have `*`, `^`, `==`, `order` and `is_trivial`, and depend only on the generic fibre of G.",
            example: &[(
                "[H1(mu(4, Z), at = v) for v in [2, 3, 5, \"infinity\"]]",
                "[Z/2 x Z/4 x Z/4, Z/2 x Z/4, Z/4 x Z/4, Z/2]",
            )],
            run: |call| Ok(at(call, &scheme(call)?)?.group()?.into()),
        },
        Builtin {
            signatures: &["local_classes(G: GroupScheme, v: Place)"],
            definition: "The local group `H1(G, at = v)`.",
            example: &[("local_classes(constant(3, Z), 7)", "Z/3 x Z/3")],
            run: |call| Ok(locality(call)?.group()?.into()),
        },
        Builtin {
            signatures: &["flat_classes(G: GroupScheme, v: Place)"],
            definition: "The subgroup H^1(O_v, G) of `H1(G, at = v)`: the classes of torsors over the completed ring. The base must have the prime v, and be normal there.",
            example: &[(
                "[flat_classes(G, 2) for G in [mu(2, Z), constant(2, Z)]]",
                "[Z/2 x Z/2, Z/2]",
            )],
            run: |call| {
                let locality = locality(call)?;
                let local = locality.local_group()?;
                let flat = local.flat_classes().map_err(|error| call.blame(1, error))?;
                let group = locality.subgroup(
                    "The classes whose cocycle can be made a unit",
                    flat.generators(),
                )?;
                Ok(group
                    .made_as(Origin::FlatClasses(locality.arguments()))
                    .into())
            },
        },
        Builtin {
            signatures: &["unramified_classes(G: GroupScheme, v: Place)"],
            definition: "The subgroup of `H1(G, at = v)` that an unramified extension makes trivial. G itself may be ramified. At a real place it is the trivial group.",
            example: &[(
                "G = mu(2, Z); [restriction(kummer_pair(mu(2, Z[1/15]), 1, a), 2) in unramified_classes(G, 2) for a in [3, 5]]",
                "[false, true]",
            )],
            run: |call| {
                let locality = locality(call)?;
                let local = locality.local_group()?;
                let classes = local.unramified_classes()?.generators();
                let group =
                    locality.subgroup("The classes that are trivial on inertia", classes)?;
                Ok(group
                    .made_as(Origin::UnramifiedClasses(locality.arguments()))
                    .into())
            },
        },
        Builtin {
            signatures: &["restriction(T: Torsor, v: Place)"],
            definition: "The class of a torsor in `H1(G, at = v)`. The torsor may be under any commutative group scheme over a domain.",
            example: &[(
                "E = EllipticCurve([0, 0, 1, -1, 0]); T = kummer(E(0, 0), 2); [order(restriction(T, v)) for v in [\"infinity\", 3]]",
                "[2, 1]",
            )],
            run: |call| {
                let TorsorValue { group, torsor, .. } = call.object(0)?;
                let locality = Locality::read(group, call.value(1)?);
                let locality = locality.map_err(|fault| call.blame(1, fault))?;
                Ok(locality.restriction(torsor.clone()).into())
            },
        },
        Builtin {
            signatures: &["restriction(A: AbelianGroup, v: Place)"],
            definition: "The homomorphism from a group of torsors to `H1(G, at = v)`, or likewise from `H0(G)` or `H2(G)`.",
            example: &[(
                "f = restriction(H1(Z[1/6], mu(2)), 3); [kernel(f), image(f)]",
                "[Z/2, Z/2 x Z/2]",
            )],
            run: restriction,
        },
        Builtin {
            signatures: &["is_trivial(c: LocalClass)"],
            definition: "Whether a local class is trivial, so that its torsor has a point over the completion.",
            example: &[(
                "T = gens(H1(Z, mu(2)))[1]; [is_trivial(restriction(T, p)) for p in [3, 5]]",
                "[false, true]",
            )],
            run: |call| Ok(call.object::<LocalClass>(0)?.is_trivial()?.into()),
        },
        Builtin {
            signatures: &["order(c: LocalClass)"],
            definition: "The order of a local class.",
            example: &[("order(restriction(gens(H1(Z, mu(4)))[1], 2))", "2")],
            run: |call| Ok(call.object::<LocalClass>(0)?.order()?.into()),
        },
        Builtin {
            signatures: &["places(R: Ring, p: Place)"],
            definition: "The places of the fractions of a domain above a prime number, or for \"infinity\" its real places, by increasing value of the ring's variable.",
            example: &[(
                "places(Order(x^2 - 2), \"infinity\")",
                "[the real place 1, the real place 2]",
            )],
            run: |call| {
                let places = PlaceValue::read_all(call.object::<Ring>(0)?, call.value(1)?);
                Ok(places
                    .map_err(|fault| call.blame(1, fault))?
                    .into_iter()
                    .collect())
            },
        },
        Builtin {
            signatures: &[
                "Selmer(G: GroupScheme)",
                "Selmer(G: GroupScheme, conditions: List)",
            ],
            definition: "The torsors under a commutative group scheme that meet a list of conditions [v, c]. Each c is \"zero\", \"unramified\", \"flat\", \"all\", or a subgroup of `H1(G, at = v)`. A prime number or \"infinity\" stands for every place above it. Elsewhere the classes are flat at the primes of the base, and free at the other places. The base loses each prime whose condition may admit classes that are not flat. `explain` shows what each place cut, and the formula of Greenberg and Wiles.",
            example: &[
                (
                    "G = constant(2, MaximalOrder(x^2 - 3)); [Selmer(G, L) for L in [[], [[\"infinity\", \"zero\"]]]]",
                    "[Z/2, trivial group]",
                ),
                (
                    "Selmer(constant(3, Z), [[7, \"all\"], [13, \"all\"], [2, \"zero\"]])",
                    "Z/3",
                ),
            ],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                let pairs: Vec<Value> = call.optional(1)?.unwrap_or_default();
                scheme.group()?.require_commutative("a Selmer group")?;
                let conditions =
                    conditions::read(&scheme, &pairs).map_err(|fault| call.blame(1, fault))?;
                let group = duality::selmer_with_formula(&scheme, &conditions)
                    .map_err(|fault| call.blame(1, fault))?;
                Ok(group
                    .made_as(Origin::Conditions {
                        scheme: scheme.into(),
                        conditions: pairs,
                    })
                    .into())
            },
        },
    ],
};

fn locality(call: &Call) -> Outcome<Locality> {
    let scheme = call.object::<Scheme>(0)?.settled()?;
    Locality::read(&scheme, call.value(1)?).map_err(|fault| call.blame(1, fault))
}

fn restriction(call: &Call) -> Outcome<Value> {
    let source: &Group = call.object(0)?;
    let one = source.presentation().exp(&Default::default())?;
    if let Some(ExtensionValue { setting, .. }) = one.downcast() {
        return super::local_extensions::restriction(call, source, setting);
    }
    type Target = fn(&Locality) -> Outcome<Group>;
    let (group, target): (&Scheme, Target) = if let Some(TorsorValue { group, .. }) = one.downcast()
    {
        (group, Locality::group)
    } else if let Some(SchemePoint { scheme, .. }) = one.downcast() {
        (scheme, LocalPointValue::group)
    } else if let Some(SecondClassValue { scheme, .. }) = one.downcast() {
        (scheme, SecondLocalClass::group)
    } else {
        return Err(call.error(
            0,
            "only a group of torsors has a restriction, or one from H0, H2 or Ext1",
        ));
    };
    let locality = Locality::read(group, call.value(1)?).map_err(|fault| call.blame(1, fault))?;
    let target = target(&locality)?;
    let restrict = |value: &Value| match (value.downcast(), value.downcast()) {
        (Some(point), _) => Ok(LocalPointValue::restriction(point, &locality)?.into()),
        (_, Some(class)) => restrict_class(class, &locality),
        _ => Ok(locality
            .restriction(element::<TorsorValue>(value)?.torsor.clone())
            .into()),
    };
    for element in source.killed()? {
        if !target.presentation().log(&restrict(&element)?)?.is_zero() {
            let message = "this quotient has no restriction: a class that is trivial in it is not trivial at the place";
            return Err(call.error(0, message));
        }
    }
    Ok(Map::new(source, &target, restrict)?.into())
}
