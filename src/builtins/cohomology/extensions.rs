//! Extensions, and the groups of the four-term exact sequence.

use super::arguments::method;
use crate::cohomology::CentralSequence;
use crate::lang::{Builtin, Call, Fault, Outcome, Subject, Value};
use crate::values::cohomology::{
    CocycleValue, ExtensionValue, Sequence, Setting, TorsorOnGroupValue,
};
use crate::values::groups::Map;
use crate::values::schemes::SchemeMap;

pub const SUBJECT: Subject = Subject {
    title: "Extensions",
    builtins: &[
        Builtin {
            signatures: &["Ext(G: GroupScheme, F: GroupScheme | Gm, method: String = \"mu\")"],
            definition: "The group of all central extensions of G by F. G need not be commutative. F is `Gm` or a finite commutative group scheme. Extensions have `*`, `^`, and `==`, which compares classes. For F = Gm, `method = \"Gm\"` takes the direct route through the units of G x G.",
            example: &[
                ("G = mu(3, Z[1/7]); Ext(G, mu(3))", "Z/3 x Z/3"),
                ("Ext(constant(Alternating(4), Z), Gm)", "Z/2"),
            ],
            run: |call| extensions(call, false),
        },
        Builtin {
            signatures: &[
                "Ext1(G: GroupScheme, F: GroupScheme | Gm, method: String = \"mu\", killed_by: Integer = n)",
            ],
            definition: "The group of commutative extensions of a commutative G by F. With `killed_by = n`, the subgroup of those whose middle term n kills.",
            example: &[(
                "G = constant([2, 2], Z); [Ext(G, Gm), Ext1(G, Gm)]",
                "[Z/2 x Z/2 x Z/2, Z/2 x Z/2]",
            )],
            run: |call| extensions(call, true),
        },
        Builtin {
            signatures: &["Hochschild(k: Natural, G: GroupScheme, F: GroupScheme | Gm)"],
            definition: "The cohomology of the complex F(R) -> F(G) -> F(G^2) -> ... in degree k = 1, 2 or 3. Its elements are cocycles that stand for their classes, so compare them by `log`.",
            example: &[(
                "[Hochschild(k, constant(4, Z[1/5]), Gm) for k in 1..3]",
                "[Z/2, Z/2 x Z/4, Z/2]",
            )],
            run: |call| {
                let degree = call.get(0)?;
                Ok(Setting::read(call, 1)?
                    .hochschild(degree)
                    .map_err(|fault| {
                        if (1..=3).contains(&degree) {
                            fault
                        } else {
                            call.blame(0, fault)
                        }
                    })?
                    .into())
            },
        },
        Builtin {
            signatures: &["Hom(G: GroupScheme, F: Gm)"],
            definition: "The group of characters of G, as units of its Hopf algebra. It is `Hochschild(1, G, Gm)`.",
            example: &[("gens(Hom(mu(2, Z), Gm))", "[x]")],
            run: |call| Ok(Setting::read(call, 0)?.hochschild(1)?.into()),
        },
        Builtin {
            signatures: &[
                "cocycle(k: Natural, G: GroupScheme, F: GroupScheme | Gm, f: Element, basis: Boolean = false)",
            ],
            definition: "The element of `Hochschild(k, G, F)` that the function f is, which is checked. It is given as tau is in `Extension`.",
            example: &[("G = mu(3, Z); cocycle(1, G, Gm, x^2) in Hom(G, Gm)", "true")],
            run: |call| {
                let (degree, setting) = (call.get(0)?, Setting::read(call, 1)?);
                if !(1..=3).contains(&degree) {
                    return Err(call.error(0, "the degree of a cocycle is 1, 2 or 3"));
                }
                let cocycle = setting.cocycle(degree, call.value(3)?, in_basis(call)?);
                Ok(cocycle.map_err(|fault| call.blame(3, fault))?.into())
            },
        },
        Builtin {
            signatures: &[
                "cover(G: GroupScheme, F: GroupScheme | Gm, T: Ideal | Element, basis: Boolean = false)",
            ],
            definition: "The F-torsor on G with the datum T, which is checked. It is given as in `Extension`.",
            example: &[(
                "G = mu(3, Z); cover(G, mu(3), [1, x]) in Primitive(G, mu(3))",
                "true",
            )],
            run: |call| {
                let (setting, blame) =
                    (Setting::read(call, 0)?, |fault: Fault| call.blame(2, fault));
                let torsor = setting
                    .read_torsor(call.value(2)?, in_basis(call)?)
                    .map_err(blame)?;
                let on_group = setting
                    .cohomology
                    .torsor_on_group(torsor)
                    .map_err(|error| call.blame(2, error))?;
                Ok(TorsorOnGroupValue { setting, on_group }.into())
            },
        },
        Builtin {
            signatures: &["Primitive(G: GroupScheme, F: GroupScheme | Gm)"],
            definition: "The group K(G, F) of the classes of F-torsors T on G for which the pullback along the law is the product of the pullbacks along the two projections.",
            example: &[("Primitive(constant(2, Z), mu(2))", "Z/2")],
            run: |call| {
                Setting::read(call, 0).and_then(|setting| {
                    Ok(setting
                        .torsors_on_group(&setting.cohomology.primitive()?)?
                        .into())
                })
            },
        },
        Builtin {
            signatures: &["xi(G: GroupScheme, F: GroupScheme | Gm)"],
            definition: "The map from `Primitive(G, F)` to `Hochschild(3, G, F)`. Its kernel is the torsors that belong to an extension.",
            example: &[("xi(constant(2, Z), mu(2))", "homomorphism Z/2 -> Z/2")],
            run: |call| {
                let setting = Setting::read(call, 0)?;
                let xi = setting.cohomology.xi()?;
                Ok(Map::of(
                    &xi,
                    &setting.torsors_on_group(xi.source())?,
                    &setting.cocycles(3, xi.target())?,
                )?
                .into())
            },
        },
        Builtin {
            signatures: &["exact_sequence(G: GroupScheme, F: GroupScheme | Gm)"],
            definition: "The exact sequence from `Hochschild(2, G, F)` through `Ext` and `Primitive` to `Hochschild(3, G, F)`. For such an S, `S.groups` lists the four groups and `S.maps` the three maps.",
            example: &[
                (
                    "S = exact_sequence(constant(2, Z), mu(2))",
                    "1 --> H^2(G, F) --> Ext(G, F) --> K(G, F) --xi--> H^3(G, F)\n         Z/2        Z/2 x Z/2       Z/2              Z/2\nG = Z/2 and F = mu_2 over Z; xi is trivial",
                ),
                ("homology(S.maps[1], S.maps[2])", "trivial group"),
            ],
            run: |call| Ok(Sequence::new(Setting::read(call, 0)?)?.into()),
        },
        Builtin {
            signatures: &["datum(e: Extension | Cocycle | Cover)"],
            definition: "The list [T, tau] of an F-torsor on G and the cocycle that trivialises its coboundary, reduced by coboundaries. T is an ideal for Gm, and a list of an ideal and a function for a finite F. For an element of `Primitive` it is T alone, and for a cocycle its function.",
            example: &[(
                "datum(gens(Ext(constant(2, Z), Gm))[1])",
                "[(1), -2*x*y + 1]",
            )],
            run: datum,
        },
        Builtin {
            signatures: &[
                "Extension(G: GroupScheme, F: GroupScheme | Gm, T: Ideal | Element, tau: Element, basis: Boolean = false)",
            ],
            definition: "The extension with the datum (T, tau), which is checked. An ideal may be given by its generators. Functions are polynomials in the `coordinates`, with x and y for the two factors of tau. If G is constant, tau may be the matrix of its values. With `basis = true`, as `source` writes it, each function is the list of its coefficients in the products of `generic_basis`.",
            example: &[(
                "G = constant(2, Z[1/3]); log(Ext(G, Gm), Extension(G, Gm, 1, [[1, 1], [1, 9]]))",
                "[0, 0]",
            )],
            run: |call| {
                let setting = Setting::read(call, 0)?;
                let torsor = setting
                    .read_torsor(call.value(2)?, in_basis(call)?)
                    .map_err(|fault| call.blame(2, fault))?;
                let tau = setting
                    .read_cochain(2, call.value(3)?, in_basis(call)?)
                    .map_err(|fault| call.blame(3, fault))?;
                Ok(setting
                    .extension(&setting.cohomology.extension(torsor, tau)?)?
                    .into())
            },
        },
        Builtin {
            signatures: &["Extension(inclusion: SchemeMap, projection: SchemeMap)"],
            definition: "The class of a sequence F -> E -> G of group schemes, which is checked to be exact and central.",
            example: &[(
                "p = hom(mu(4, Z), mu(2), x^2); Extension(hom(mu(2), mu(4), x), p) == 1",
                "false",
            )],
            run: |call| {
                let (first, second): (&SchemeMap, &SchemeMap) = (call.object(0)?, call.object(1)?);
                first.target.require_compatible(&second.source)?;
                let class = CentralSequence {
                    inclusion: first.map.clone(),
                    projection: second.map.clone(),
                }
                .class()?;
                Ok(Setting::new(&second.target, Some(&first.source))?
                    .extension(&class)?
                    .into())
            },
        },
        Builtin {
            signatures: &["extension(e: Extension)"],
            definition: "The group scheme in the middle of an extension by a finite F. `inclusion` and `projection` give its two maps.",
            example: &[(
                "sort([exponent(extension(e)) for e in elements(Ext1(constant(2, Z), mu(2)))])",
                "[2, 2, 4, 4]",
            )],
            run: |call| {
                let middle = call.object::<ExtensionValue>(0)?.middle();
                Ok(middle.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &["Sigma(e: Extension)"],
            definition: "The commutator section tau(h, g)/tau(g, h) of an extension of a commutative G. `Sigma(e) == 1` just when e is commutative.",
            example: &[(
                "len([e for e in elements(Ext(constant([2, 2], Z), Gm)) if Sigma(e) == 1])",
                "4",
            )],
            run: |call| {
                let ExtensionValue {
                    setting, extension, ..
                } = call.object(0)?;
                Ok(CocycleValue {
                    setting: setting.clone(),
                    cocycle: extension.get()?.commutator()?,
                }
                .into())
            },
        },
        Builtin {
            signatures: &["opposite(e: Extension)"],
            definition: "The opposite extension, which is an extension of the opposite of G.",
            example: &[(
                "e = gens(Ext(mu(3, Z), mu(3)))[1]; opposite(e) == e",
                "true",
            )],
            run: |call| {
                let ExtensionValue {
                    setting, extension, ..
                } = call.object(0)?;
                Ok(
                    Setting::new(&setting.group.opposite()?, setting.kernel.as_ref())?
                        .extension(&extension.get()?.opposite()?)?
                        .into(),
                )
            },
        },
        Builtin {
            signatures: &["is_commutative(e: Extension)"],
            definition: "Whether the middle term of an extension is commutative.",
            example: &[(
                "is_commutative(gens(Ext(constant(Symmetric(3), Z), Gm))[1])",
                "false",
            )],
            run: |call| {
                Ok(call
                    .object::<ExtensionValue>(0)?
                    .extension
                    .is_commutative()?
                    .into())
            },
        },
        Builtin {
            signatures: &["is_trivial(e: Extension)"],
            definition: "Whether an extension splits. This is also `e == 1`.",
            example: &[(
                "e = gens(Ext(mu(3, Z), mu(3)))[1]; [is_trivial(e), is_trivial(e^3)]",
                "[false, true]",
            )],
            run: |call| {
                Ok(call
                    .object::<ExtensionValue>(0)?
                    .extension
                    .is_trivial()?
                    .into())
            },
        },
        Builtin {
            signatures: &["base(e: Extension)"],
            definition: "The base ring of an extension.",
            example: &[("base(gens(Ext(mu(3, Z[1/7]), Gm))[1])", "Z[1/7]")],
            run: |call| {
                Ok(call
                    .object::<ExtensionValue>(0)?
                    .setting
                    .base()
                    .clone()
                    .into())
            },
        },
    ],
};

fn in_basis(call: &Call) -> Outcome<bool> {
    Ok(call.named("basis")?.unwrap_or(false))
}

fn extensions(call: &Call, commutative: bool) -> Outcome<Value> {
    let (setting, method) = (Setting::read(call, 0)?, method(call)?);
    if setting.kernel.is_some() && method.is_some() {
        return Err(call.named_error("method", "there is a choice of method only for F = Gm"));
    }
    if let Some(n) = call.named("killed_by")? {
        return Ok(setting.extensions_killed_by(&n)?.into());
    }
    Ok(setting
        .extensions(commutative, method.unwrap_or_default())?
        .into())
}

fn datum(call: &Call) -> Outcome<Value> {
    let value = call.value(0)?;
    if let Some(TorsorOnGroupValue { setting, on_group }) = value.downcast() {
        return setting.torsor_value(on_group.torsor());
    }
    if let Some(cocycle) = value.downcast::<CocycleValue>() {
        return cocycle.function();
    }
    let ExtensionValue {
        setting, extension, ..
    } = call.object(0)?;
    Ok(setting.datum(extension.get()?)?.into())
}
