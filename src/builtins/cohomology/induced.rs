//! The maps between groups of extensions and of torsors.

use super::setting::Kernel;
use super::torsors::classes;
use super::{CochainValue, ExtensionValue, Setting, TorsorValue};
use crate::builtins::groups::multiplicative::element;
use crate::builtins::groups::{Group, Map};
use crate::builtins::rings::Ring;
use crate::builtins::schemes::{Scheme, SchemeMap};
use crate::cohomology::{BaseChange, Method, Torsor};
use crate::lang::{Builtin, Call, Fault, FromValue, Outcome, Subject, Value};

pub const SUBJECT: Subject = Subject {
    title: "Induced maps",
    builtins: &[
        Builtin {
            signatures: &["Ext(f, F)", "Ext(G, f)"],
            definition: "The map on `Ext` that a homomorphism of group schemes induces: the pullback in the first argument, the pushout in the second.",
            example: &[(
                "f = hom(mu(2, Z), mu(4), x); kernel(Ext(constant(2, Z), f))",
                "Z/2",
            )],
            run: |call| on_extensions(call, false),
        },
        Builtin {
            signatures: &["Ext1(f, F)", "Ext1(G, f)"],
            definition: "The map on `Ext1` that a homomorphism of group schemes induces.",
            example: &[(
                "Ext1(hom(mu(2, Z[1/5]), mu(4), x), Gm)",
                "homomorphism Z/4 -> Z/2",
            )],
            run: |call| on_extensions(call, true),
        },
        Builtin {
            signatures: &["H1(f)"],
            definition: "The map on torsor classes that a homomorphism of commutative group schemes induces.",
            example: &[("image(H1(hom(mu(2, Z[1/3]), mu(4), x)))", "Z/2")],
            run: |call| {
                let f: &SchemeMap = call.object(0)?;
                let push = |value: &Value| Ok(push_torsor(f, element(value)?)?.into());
                Ok(Map::new(
                    &classes(&f.source, None, None)?,
                    &classes(&f.target, None, None)?,
                    push,
                )?
                .into())
            },
        },
        Builtin {
            signatures: &["pullback(f, e)"],
            definition: "The pullback of an extension of G along a homomorphism to G.",
            example: &[(
                "e = gens(Ext(mu(4, Z), mu(2)))[1]; pullback(hom(mu(2, Z), mu(4), x), e)",
                "extension of mu_2 by mu_2",
            )],
            run: |call| Ok(pull_back(call.object(0)?, call.object(1)?)?.into()),
        },
        Builtin {
            signatures: &["pushforward(f, e)", "pushout(f, e)"],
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
            signatures: &["base_change(A, R)"],
            definition: "For a group A that `Ext`, `Ext1` or `H1` gave, the map to the same group over the ring R. For an extension or a torsor, its base change.",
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
            signatures: &["kummer_maps(G, n, commutative = false)"],
            definition: "The two maps from `Hom(G, Gm)` through `Ext(G, mu(n))` to `Ext(G, Gm)`, as a list. The sequence is exact in the middle. The kernel of the first map is the n-th powers, and the image of the second is the n-torsion. With `commutative = true` the same holds for `Ext1`.",
            example: &[(
                "kummer_maps(mu(3, Z[1/7]), 3)",
                "[homomorphism Z/3 -> Z/3 x Z/3, homomorphism Z/3 x Z/3 -> Z/3]",
            )],
            run: kummer_maps,
        },
        Builtin {
            signatures: &["chase_maps(G)"],
            definition: "The isomorphism from `Ext1(G, Gm)` to `H1(dual(G))`, and its inverse, as a list. On elements they are `torsor` and `Extension`.",
            example: &[(
                "[f, g] = chase_maps(mu(3, Z[1/7])); matrix(compose(g, f))",
                "[[1]]",
            )],
            run: chase_maps,
        },
    ],
};

fn pull_back(f: &SchemeMap, e: &ExtensionValue) -> Outcome<ExtensionValue> {
    let extension = e.extension.pull_back(&f.map)?;
    Setting::new(&f.source, e.setting.kernel.as_ref())?.extension(&extension)
}

fn push_out(f: &SchemeMap, e: &ExtensionValue) -> Outcome<ExtensionValue> {
    let extension = e.extension.push_forward(&f.map)?;
    Setting::new(&e.setting.group, Some(&f.target))?.extension(&extension)
}

fn push_torsor(f: &SchemeMap, torsor: &TorsorValue) -> Outcome<TorsorValue> {
    Ok(TorsorValue::new(
        torsor.torsor.push_forward(&f.map)?,
        &f.target,
    ))
}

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

type Change = Box<dyn Fn(&Value) -> Outcome<Value>>;

/// The setting over another base, and the map that carries extensions there.
fn change_extensions(setting: &Setting, base: &Ring) -> Outcome<(Setting, Change)> {
    let (_, change) = setting.cohomology.base_change(BaseChange {
        map: &setting.group.map_to(base)?,
        base: base.order(),
    })?;
    let kernel = setting
        .kernel
        .as_ref()
        .map(|kernel| kernel.base_change(base))
        .transpose()?;
    let changed = Setting::new(&setting.group.base_change(base)?, kernel.as_ref())?;
    Ok((
        changed.clone(),
        Box::new(move |value| {
            Ok(changed
                .extension(&change(&element::<ExtensionValue>(value)?.extension)?)?
                .into())
        }),
    ))
}

type TorsorMap = Box<dyn Fn(&Torsor) -> crate::Result<Torsor>>;

/// The same for torsors.
fn change_torsors(group: &Scheme, base: &Ring) -> Outcome<(Scheme, Change)> {
    let (map, changed, ring) = (group.map_to(base)?, group.base_change(base)?, base.clone());
    let change: TorsorMap = match group.roots() {
        Some(n) => {
            let old = group.base().clone();
            Box::new(move |torsor| {
                Ok(Torsor::from_pair(
                    ring.order(),
                    n,
                    torsor.pair(old.order(), n)?.map(&map),
                ))
            })
        }
        None => Box::new(
            Torsor::base_change(
                group.group()?,
                BaseChange {
                    map: &map,
                    base: base.order(),
                },
            )?
            .1,
        ),
    };
    Ok((
        changed.clone(),
        Box::new(move |value| {
            Ok(TorsorValue::new(change(&element::<TorsorValue>(value)?.torsor)?, &changed).into())
        }),
    ))
}

fn base_change(call: &Call) -> Outcome<Value> {
    let (value, base) = (call.value(0)?, call.object::<Ring>(1)?);
    if let Some(extension) = value.downcast::<ExtensionValue>() {
        return change_extensions(&extension.setting, base)?.1(value);
    }
    if let Some(torsor) = value.downcast::<TorsorValue>() {
        return change_torsors(&torsor.group, base)?.1(value);
    }
    let source: &Group = call.object(0)?;
    let unknown = || Fault::new("only a group that Ext, Ext1 or H1 gave has a base change");
    let (name, arguments) = source.recipe().ok_or_else(unknown)?;
    let group = arguments
        .first()
        .and_then(Scheme::from_value)
        .ok_or_else(unknown)?;
    let (target, change) = match (name, arguments.get(1)) {
        ("Ext" | "Ext1", Some(kernel)) => {
            let (setting, change) =
                change_extensions(&Setting::new(&group, kernel.downcast())?, base)?;
            (
                setting.extensions(name == "Ext1", Method::default())?,
                change,
            )
        }
        ("H1", torsion) => {
            let (changed, change) = change_torsors(&group, base)?;
            (
                classes(&changed, torsion.and_then(Value::as_integer), None)?,
                change,
            )
        }
        _ => return Err(unknown()),
    };
    Ok(Map::new(source, &target, change)?.into())
}

fn kummer_maps(call: &Call) -> Outcome<Value> {
    let (group, n) = (
        call.object::<Scheme>(0)?.settled()?,
        u32::try_from(call.get::<usize>(1)?).unwrap_or(u32::MAX),
    );
    let commutative = call.named("commutative")?.unwrap_or(false);
    let (by_mu, by_gm) = (
        Setting::new(&group, Some(&Scheme::mu(n, group.base())?))?,
        Setting::new(&group, None)?,
    );
    let (middle, last) = (
        by_mu.extensions(commutative, Method::default())?,
        by_gm.extensions(commutative, Method::default())?,
    );
    let connect = |value: &Value| {
        Ok(by_mu
            .extension(
                &by_mu
                    .cohomology
                    .extension_of_character(&element::<CochainValue>(value)?.cochain)?,
            )?
            .into())
    };
    let push = |value: &Value| {
        Ok(by_gm
            .extension(&element::<ExtensionValue>(value)?.extension.push_to_gm()?)?
            .into())
    };
    Ok(vec![
        Map::new(&by_gm.hochschild(1)?, &middle, connect)?,
        Map::new(&middle, &last, push)?,
    ]
    .into())
}

fn chase_maps(call: &Call) -> Outcome<Value> {
    let setting = Setting::new(call.object(0)?, None)?;
    let dual = setting.group.dual()?;
    let (extensions, torsors) = (
        setting.extensions(true, Method::default())?,
        classes(&dual, None, None)?,
    );
    let to_torsor = |value: &Value| {
        Ok(TorsorValue::new(element::<ExtensionValue>(value)?.extension.torsor()?, &dual).into())
    };
    let to_extension = |value: &Value| Ok(element::<TorsorValue>(value)?.extension()?.into());
    Ok(vec![
        Map::new(&extensions, &torsors, to_torsor)?,
        Map::new(&torsors, &extensions, to_extension)?,
    ]
    .into())
}
