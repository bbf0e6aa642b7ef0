//! Torsors and extensions over a finite field.

use super::arguments::{fibre, field, map, pair};
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::ExtensionValue;
use crate::values::fibres::{FibreExtensionValue, FibreMapValue, FibreTorsorValue, FibreValue};
use crate::values::groups::{Explanation, Map};

pub const SUBJECT: Subject = Subject {
    title: "Torsors and extensions over a finite field",
    builtins: &[
        Builtin {
            signatures: &["H1(G: Fibre)", "H1(k: FiniteRing, G: Fibre | GroupScheme)"],
            definition: "The group of torsors under a commutative group scheme over a finite field.",
            example: &[
                ("H1(mu(4, GF(7)))", "Z/2"),
                (
                    "gens(H1(GF(2), Z/2))",
                    "[torsor under Z/2 over GF(2): x^2 + x + 1 = 0 (class [1])]",
                ),
            ],
            run: torsors,
        },
        Builtin {
            signatures: &["H1(f: FibreMap)"],
            definition: "The map on torsors that a homomorphism over a finite field induces.",
            example: &[("kernel(H1(identity(constant(4, GF(3)))^2))", "Z/2")],
            run: |call| {
                let f = map(call)?;
                let [from, to] = [&f.source, &f.target].map(FibreTorsorValue::classes);
                let push = |class: &Value| {
                    call.apply(
                        &Value::Builtin("pushforward"),
                        &[f.clone().into(), class.clone()],
                    )
                };
                Ok(Map::new(&from?, &to?, push)?.into())
            },
        },
        Builtin {
            signatures: &["Ext1(G: Fibre | GroupScheme, F: Fibre | GroupScheme)"],
            definition: "The group of commutative extensions of G by F over a finite field.",
            example: &[("G = alpha(3, GF(3)); Ext1(G, G)", "Z/3 x Z/3")],
            run: |call| {
                let [quotient, kernel] = pair(call)?;
                Ok(FibreExtensionValue::classes(&quotient, &kernel)?.into())
            },
        },
        Builtin {
            signatures: &["Extension(inclusion: FibreMap, projection: FibreMap)"],
            definition: "The extension over a finite field that an exact sequence of commutative group schemes is.",
            example: &[(
                "G = alpha(4, GF(2)); H = subgroups(G)[2]; Extension(inclusion(H), projection(G / H)) == 1",
                "false",
            )],
            run: |call| Ok(FibreExtensionValue::from_maps(map(call)?, call.object(1)?)?.into()),
        },
        Builtin {
            signatures: &["extension(e: FibreExtension)"],
            definition: "The middle term of an extension over a finite field, with its `inclusion` and its `projection`.",
            example: &[(
                "k = GF(2); [extension(e) for e in elements(Ext1(mu(2, k), mu_2))][1]",
                "mu_2 x mu_2 over GF(2)",
            )],
            run: |call| Ok(extension(call, 0)?.middle()?.into()),
        },
        Builtin {
            signatures: &["reduction(e: Torsor | Extension, P: Integer | Ideal)"],
            definition: "The class over the residue field of a torsor, or of a commutative extension by a finite group scheme.",
            example: &[(
                "T = kummer_torsor(2, -1, Z); [is_trivial(reduction(T, p)) for p in [2, 3, 5]]",
                "[true, false, true]",
            )],
            run: |call| reduction(call).map_err(|fault| call.blame(1, fault)),
        },
        Builtin {
            signatures: &["base_change(e: FibreTorsor | FibreExtension, k: FiniteRing)"],
            definition: "A torsor or an extension over a larger finite field.",
            example: &[(
                "T = gens(H1(constant(2, GF(2))))[1]; is_trivial(base_change(T, GF(4)))",
                "true",
            )],
            run: base_change,
        },
        Builtin {
            signatures: &["pushforward(f: FibreMap, e: FibreTorsor | FibreExtension)"],
            definition: "The image of a torsor over a finite field, or the pushout of an extension along a map from its kernel.",
            example: &[(
                "G = alpha(2, GF(2)); e = gens(Ext1(G, G))[1]; pushforward(frobenius(G), e) == 1",
                "true",
            )],
            run: |call| match call.value(1)?.downcast::<FibreTorsorValue>() {
                Some(torsor) => Ok(torsor.push_forward(map(call)?)?.into()),
                None => Ok(extension(call, 1)?.induced(map(call)?, true)?.into()),
            },
        },
        Builtin {
            signatures: &["pullback(f: FibreMap, e: FibreExtension)"],
            definition: "The pullback of an extension over a finite field along a map to its quotient.",
            example: &[(
                "G = alpha(2, GF(2)); e = gens(Ext1(G, G))[1]; pullback(identity(G), e) == e",
                "true",
            )],
            run: |call| Ok(extension(call, 1)?.induced(map(call)?, false)?.into()),
        },
        Builtin {
            signatures: &["is_trivial(e: FibreTorsor | FibreExtension)"],
            definition: "Whether a torsor over a finite field has a rational point, or an extension splits.",
            example: &[(
                "G = alpha(2, GF(2)); e = gens(Ext1(G, G))[1]; [is_trivial(e), is_trivial(e^2)]",
                "[false, true]",
            )],
            run: |call| match call.value(0)?.downcast::<FibreTorsorValue>() {
                Some(torsor) => Ok(torsor.is_trivial().into()),
                None => Ok(extension(call, 0)?.is_trivial().into()),
            },
        },
        Builtin {
            signatures: &["group(T: FibreTorsor)"],
            definition: "The group scheme that acts on a torsor over a finite field.",
            example: &[(
                "T = gens(H1(constant(2, GF(2))))[1]; group(T)",
                "Z/2 over GF(2)",
            )],
            run: |call| Ok(torsor(call)?.group.clone().into()),
        },
        Builtin {
            signatures: &["algebra(T: FibreTorsor)"],
            definition: "The functions on a torsor over a finite field, as a finite ring.",
            example: &[(
                "T = gens(H1(constant(2, GF(2))))[1]; is_field(algebra(T))",
                "true",
            )],
            run: |call| Ok(torsor(call)?.algebra()?.into()),
        },
        Builtin {
            signatures: &["equations(T: FibreTorsor)"],
            definition: "A Gröbner basis of the ideal of a torsor over a finite field.",
            example: &[(
                "T = gens(H1(constant(2, GF(2))))[1]; equations(T)",
                "[x^2 + x + 1]",
            )],
            run: |call| Ok(torsor(call)?.equations()?.into()),
        },
        Builtin {
            signatures: &["law(T: FibreTorsor)"],
            definition: "For each coordinate of a torsor over a finite field, its value where the point x of the group moves the point y.",
            example: &[("T = gens(H1(constant(2, GF(2))))[1]; law(T)", "[x + y]")],
            run: |call| Ok(torsor(call)?.law()?.into()),
        },
        Builtin {
            signatures: &["explain(e: FibreTorsor | FibreExtension)"],
            definition: "The equations and the laws of a torsor or an extension over a finite field.",
            example: &[("T = gens(H1(constant(2, GF(2))))[1]; explain(T);", "")],
            run: |call| {
                let steps = match call.value(0)?.downcast::<FibreTorsorValue>() {
                    Some(torsor) => torsor.steps()?,
                    None => extension(call, 0)?.steps()?,
                };
                Ok(Explanation::of_steps(steps).into())
            },
        },
    ],
};

fn torsor<'a>(call: &Call<'a>) -> Outcome<&'a FibreTorsorValue> {
    call.object(0)
}

fn extension<'a>(call: &Call<'a>, position: usize) -> Outcome<&'a FibreExtensionValue> {
    call.object(position)
}

fn torsors(call: &Call) -> Outcome<Value> {
    let group = match call.count() {
        1 => fibre(call)?.clone(),
        _ => {
            let arguments = [call.value(1)?.clone(), call.value(0)?.clone()];
            field(call, 0)?;
            let changed = call.apply(&Value::Builtin("base_change"), &arguments)?;
            FibreValue::read(&changed, &field(call, 0)?)?
        }
    };
    Ok(FibreTorsorValue::classes(&group)?.into())
}

fn reduction(call: &Call) -> Outcome<Value> {
    let (class, prime) = (call.value(0)?, call.value(1)?);
    let Some(extension) = class.downcast::<ExtensionValue>() else {
        return Ok(FibreTorsorValue::reduction(call.object(0)?, prime)?.into());
    };
    let middle = extension.middle()?;
    let (Some(inclusion), Some(projection)) = (middle.inclusion()?, middle.projection()?) else {
        return Err(crate::error::Error::internal("a middle term has no maps").into());
    };
    let [inclusion, projection] =
        [&inclusion, &projection].map(|f| FibreMapValue::reduction(f, prime));
    Ok(FibreExtensionValue::from_maps(&inclusion?, &projection?)?.into())
}

fn base_change(call: &Call) -> Outcome<Value> {
    let k = field(call, 1)?;
    if let Some(torsor) = call.value(0)?.downcast::<FibreTorsorValue>() {
        return Ok(torsor.base_change(&k)?.into());
    }
    let [inclusion, projection] = extension(call, 0)?.maps()?.map(|f| f.base_change(&k));
    Ok(FibreExtensionValue::from_maps(&inclusion?, &projection?)?.into())
}
