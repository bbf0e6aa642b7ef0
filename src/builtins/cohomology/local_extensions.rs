//! Local groups of extensions, and the groups that conditions in them cut out.

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::{ExtensionValue, Setting};
use crate::values::curves::PlaceValue;
use crate::values::groups::{Group, Map, Origin};
use crate::values::selmer::{LocalExtensionValue, LocalSetting};

pub const SUBJECT: Subject = Subject {
    title: "Conditions on extensions",
    builtins: &[
        Builtin {
            signatures: &[
                "Ext1(G: GroupScheme, F: GroupScheme, at: Place = v, killed_by: Integer = n)",
            ],
            definition: "The commutative extensions of G by a finite F over the completion K_v, or those whose middle term n kills. The place is given as for `H1`. It needs no class group. Local extensions have `*`, `^`, `==`, `order` and `is_trivial`, and depend only on the generic fibres of G and F.",
            example: &[(
                "G = constant(3, Z); [Ext1(G, mu(3), at = 7), Ext1(G, mu(3), at = 7, killed_by = 3)]",
                "[Z/3 x Z/3 x Z/3, Z/3 x Z/3]",
            )],
            run: |call| {
                // Without `at`, an earlier declaration has taken the call.
                let (setting, v): (_, Value) = (
                    Setting::read(call, 0)?,
                    call.named("at")?.unwrap_or_default(),
                );
                let place = PlaceValue::read(setting.base(), &v);
                let place = place.map_err(|fault| call.named_error("at", fault.message()))?;
                Ok(LocalSetting::new(&setting, place)?
                    .group(call.named("killed_by")?)?
                    .into())
            },
        },
        Builtin {
            signatures: &[
                "Ext1(G: GroupScheme, F: GroupScheme, conditions: List, killed_by: Integer = n)",
            ],
            definition: "The subgroup of `Ext1(G, F)` that meets a list of conditions [v, c]. Each c is \"zero\", \"unramified\" (the extension splits over an unramified extension), \"semistable\" (the middle term is, at a place prime to the orders), or a subgroup of `Ext1(G, F, at = v)`. A prime number stands for every place above it. `explain` shows what each place cut.",
            example: &[(
                "G = constant(3, Z[1/14]); [Ext1(G, mu(3), L) for L in [[], [[7, \"unramified\"]]]]",
                "[Z/3 x Z/3, Z/3]",
            )],
            run: |call| {
                let (setting, conditions): (_, Vec<Value>) =
                    (Setting::read(call, 0)?, call.get(2)?);
                let requirements = setting.requirements(&conditions);
                let requirements = requirements.map_err(|fault| call.blame(2, fault))?;
                let killed_by = call.named("killed_by")?;
                let group = setting.extensions_meeting(&requirements, killed_by.as_ref())?;
                Ok(group
                    .made_as(Origin::ExtConditions {
                        setting: setting.arguments(),
                        conditions,
                        killed_by,
                    })
                    .into())
            },
        },
        Builtin {
            signatures: &["flat_classes(G: GroupScheme, F: GroupScheme, v: Place)"],
            definition: "The subgroup of `Ext1(G, F, at = v)` that comes from extensions over the completed ring. The base must have the prime v, and be normal there.",
            example: &[(
                "G = constant(3, Z); [Ext1(G, mu(3), at = 3), flat_classes(G, mu(3), 3)]",
                "[Z/3 x Z/3, Z/3]",
            )],
            run: |call| {
                let local = local_setting(call, &Setting::read(call, 0)?, 2)?;
                Ok(local
                    .flat_classes()
                    .map_err(|fault| call.blame(2, fault))?
                    .into())
            },
        },
        Builtin {
            signatures: &["restriction(e: Extension, v: Place)"],
            definition: "The class of a commutative extension by a finite F in `Ext1(G, F, at = v)`. A group of such extensions has a `restriction` too.",
            example: &[(
                "e = gens(Ext1(constant(3, Z[1/2]), mu(3)))[1]; [order(restriction(e, p)) for p in [5, 7]]",
                "[1, 3]",
            )],
            run: |call| {
                let local = local_setting(call, &call.object::<ExtensionValue>(0)?.setting, 1)?;
                let class = local.restriction(call.value(0)?);
                Ok(class.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &["is_trivial(c: LocalExtension)"],
            definition: "Whether an extension splits over the completion.",
            example: &[(
                "is_trivial(gens(Ext1(mu(3, Z), mu(3), at = 2))[1])",
                "false",
            )],
            run: |call| Ok((call.object::<LocalExtensionValue>(0)?.order() == 1).into()),
        },
        Builtin {
            signatures: &["order(c: LocalExtension)"],
            definition: "The order of the class of a local extension.",
            example: &[(
                "order(gens(Ext1(constant(4, Z), constant(4), at = 5))[1])",
                "4",
            )],
            run: |call| Ok(call.object::<LocalExtensionValue>(0)?.order().into()),
        },
    ],
};

/// For the place at a position.
fn local_setting(call: &Call, setting: &Setting, position: usize) -> Outcome<LocalSetting> {
    let place = PlaceValue::read(setting.base(), call.value(position)?);
    LocalSetting::new(setting, place.map_err(|fault| call.blame(position, fault))?)
}

/// `restriction(A, v)`, for a group of extensions in this setting.
pub fn restriction(call: &Call, source: &Group, setting: &Setting) -> Outcome<Value> {
    let local = local_setting(call, setting, 1)?;
    let class = |value: &Value| {
        local
            .restriction(value)
            .map_err(|fault| call.blame(0, fault))
    };
    for extension in source.killed()? {
        if class(&extension)?.order() != 1 {
            let message = "this quotient has no restriction: an extension that is trivial in it does not split at the place";
            return Err(call.error(0, message));
        }
    }
    Ok(Map::new(source, &local.group(None)?, |value: &Value| {
        Ok(class(value)?.into())
    })?
    .into())
}
