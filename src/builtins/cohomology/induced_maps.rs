//! The maps between groups of extensions and of torsors.

use crate::cohomology::Method;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::base_change::{change_extensions, change_group, change_torsors};
use crate::values::cohomology::functorial::{
    chase_isomorphisms, kummer_sequence, pull_back, push_out, push_torsor,
};
use crate::values::cohomology::long_sequence::induced_map;
use crate::values::cohomology::{
    CocycleValue, ExtensionValue, Kernel, Setting, TorsorOnGroupValue, TorsorValue,
};
use crate::values::groups::Map;
use crate::values::groups::multiplicative::element;
use crate::values::rings::Ring;
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

pub const SUBJECT: Subject = Subject {
    title: "Induced maps",
    builtins: &[
        Builtin {
            signatures: &[
                "Ext(f: SchemeMap, F: GroupScheme | Gm)",
                "Ext(G: GroupScheme, f: SchemeMap)",
            ],
            definition: "The map on `Ext` that a homomorphism of group schemes induces: the pullback in the first argument, the pushout in the second.",
            example: &[(
                "f = hom(mu(2, Z), mu(4), x); kernel(Ext(constant(2, Z), f))",
                "Z/2",
            )],
            run: |call| on_extensions(call, false),
        },
        Builtin {
            signatures: &[
                "Ext1(f: SchemeMap, F: GroupScheme | Gm)",
                "Ext1(G: GroupScheme, f: SchemeMap)",
            ],
            definition: "The map on `Ext1` that a homomorphism of group schemes induces.",
            example: &[(
                "Ext1(hom(mu(2, Z[1/5]), mu(4), x), Gm)",
                "homomorphism Z/4 -> Z/2",
            )],
            run: |call| on_extensions(call, true),
        },
        Builtin {
            signatures: &["H1(f: SchemeMap)"],
            definition: "The map on torsor classes that a homomorphism of commutative group schemes induces.",
            example: &[("image(H1(hom(mu(2, Z[1/3]), mu(4), x)))", "Z/2")],
            run: |call| Ok(induced_map(call.object(0)?, 1)?.into()),
        },
        Builtin {
            signatures: &["pullback(f: SchemeMap, e: Extension)"],
            definition: "The pullback of an extension of G along a homomorphism to G.",
            example: &[(
                "e = gens(Ext(mu(4, Z), mu(2)))[1]; pullback(hom(mu(2, Z), mu(4), x), e)",
                "extension of mu_2 by mu_2: t^2 = x; tau = 1",
            )],
            run: |call| Ok(pull_back(call.object(0)?, call.object(1)?)?.into()),
        },
        Builtin {
            signatures: &[
                "pushforward(f: SchemeMap, e: Extension | Torsor)",
                "pushout(f: SchemeMap, e: Extension | Torsor)",
            ],
            definition: "The extension that a homomorphism from F makes of an extension by F, or the torsor that it makes of an F-torsor.",
            example: &[(
                "pushforward(hom(mu(2, Z[1/3]), mu(4), x), kummer_pair(mu(2, Z[1/3]), 1, 3)) == 1",
                "false",
            )],
            run: |call| match call.value(1)?.downcast() {
                Some(torsor) => Ok(push_torsor(call.object(0)?, torsor)?.into()),
                None => Ok(push_out(call.object(0)?, call.object(1)?)?.into()),
            },
        },
        Builtin {
            signatures: &[
                "base_change(A: ComputedGroup, R: Ring)",
                "base_change(e: Extension | Cocycle | Cover | Torsor, R: Ring)",
                "base_change(f: SchemeMap | SchemePoint, R: Ring)",
            ],
            definition: "For a group A that `Ext`, `Ext1`, `H0`, `H1` or `H2` gave, the map to the same group over the ring R. For an extension, a torsor, a cocycle, a homomorphism of group schemes or a point, its base change.",
            example: &[
                (
                    "base_change(H1(Z[1/7], constant(3)), Z[1/21])",
                    "homomorphism Z/3 -> Z/3 x Z/3",
                ),
                ("kernel(base_change(H1(Z, mu(2)), Order(x^2 + 1)))", "Z/2"),
            ],
            run: base_change,
        },
        Builtin {
            signatures: &["kummer_maps(G: GroupScheme, n: Natural, commutative: Boolean = false)"],
            definition: "The two maps from `Hom(G, Gm)` through `Ext(G, mu(n))` to `Ext(G, Gm)`, as a list. The sequence is exact in the middle. The kernel of the first map is the n-th powers, and the image of the second is the n-torsion. With `commutative = true` the same holds for `Ext1`.",
            example: &[(
                "kummer_maps(mu(3, Z[1/7]), 3)",
                "[homomorphism Z/3 -> Z/3 x Z/3, homomorphism Z/3 x Z/3 -> Z/3]",
            )],
            run: kummer_maps,
        },
        Builtin {
            signatures: &["chase_maps(G: GroupScheme)"],
            definition: "The isomorphism from `Ext1(G, Gm)` to `H1(dual(G))`, and its inverse, as a list. On elements they are `torsor` and `Extension`.",
            example: &[(
                "[f, g] = chase_maps(mu(3, Z[1/7])); matrix(compose(g, f))",
                "[[1]]",
            )],
            run: chase_maps,
        },
    ],
};

fn on_extensions(call: &Call, commutative: bool) -> Outcome<Value> {
    type Induce = fn(&SchemeMap, &ExtensionValue) -> Outcome<ExtensionValue>;
    let (f, from, to, induce): (&SchemeMap, _, _, Induce) =
        match call.value(0)?.downcast::<SchemeMap>() {
            Some(f) => {
                let Kernel(kernel) = call.get(1)?;
                (
                    f,
                    Setting::new(&f.target, kernel.as_ref())?,
                    Setting::new(&f.source, kernel.as_ref())?,
                    pull_back,
                )
            }
            None => {
                let (group, f): (&Scheme, &SchemeMap) = (call.object(0)?, call.object(1)?);
                (
                    f,
                    Setting::new(group, Some(&f.source))?,
                    Setting::new(group, Some(&f.target))?,
                    push_out,
                )
            }
        };
    let (source, target) = (
        from.extensions(commutative, Method::default())?,
        to.extensions(commutative, Method::default())?,
    );
    Ok(Map::new(&source, &target, |value| {
        Ok(induce(f, element(value)?)?.into())
    })?
    .into())
}

fn base_change(call: &Call) -> Outcome<Value> {
    let (value, base) = (call.value(0)?, call.object::<Ring>(1)?);
    let setting = (value.downcast::<ExtensionValue>().map(|e| &e.setting))
        .or(value.downcast::<CocycleValue>().map(|c| &c.setting))
        .or(value.downcast::<TorsorOnGroupValue>().map(|c| &c.setting));
    if let Some(setting) = setting {
        return change_extensions(setting, base)?.1(value);
    }
    if let Some(f) = value.downcast::<SchemeMap>() {
        return Ok(f.base_change(base)?.into());
    }
    if let Some(point) = value.downcast::<SchemePoint>() {
        return Ok(point.base_change(base)?.into());
    }
    if let Some(torsor) = value.downcast::<TorsorValue>() {
        return change_torsors(&torsor.group, base)?.1(value);
    }
    Ok(change_group(call.object(0)?, base)?.into())
}

fn kummer_maps(call: &Call) -> Outcome<Value> {
    let (group, n) = (
        call.object::<Scheme>(0)?.settled()?,
        u32::try_from(call.get::<usize>(1)?).unwrap_or(u32::MAX),
    );
    let commutative = call.named("commutative")?.unwrap_or(false);
    Ok(kummer_sequence(&group, n, commutative)?.into())
}

fn chase_maps(call: &Call) -> Outcome<Value> {
    Ok(chase_isomorphisms(call.object(0)?)?.into())
}
