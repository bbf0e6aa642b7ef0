//! Torsors.

use rug::Integer;

use super::arguments::method;
use crate::cohomology::Torsor;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::notation::AffineChart;
use crate::values::cohomology::coaction::{action, from_equations, space, with_action};
use crate::values::cohomology::torsor::{classes, point};
use crate::values::cohomology::{ExtensionValue, Kernel, TorsorValue};
use crate::values::rings::units_and_classes::picard_group;
use crate::values::rings::{Ring, RingIdeal, RingMap};
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

pub const SUBJECT: Subject = Subject {
    title: "Torsors",
    builtins: &[
        Builtin {
            signatures: &[
                "H1(R: Ring, F: GroupScheme | Gm, method: String = \"mu\")",
                "~H1(R: Ring, F: Gm, method: Any = \"mu\")",
                "H1(R: Ring, F: GroupScheme | Gm, n: Integer, method: String = \"mu\")",
            ],
            definition: "The group of classes of F-torsors over R, for the fppf topology, or its n-torsion. F is commutative, and for `Gm` this is `Pic(R)`. The method \"mu\" goes through extensions by mu(n), and \"Gm\" through extensions by Gm. Torsors have `*`, `^`, and `==`, which compares classes.",
            example: &[
                ("H1(Z[1/7], constant(3))", "Z/3"),
                ("[H1(Z, constant(2)), H1(Z, mu(2))]", "[trivial group, Z/2]"),
                ("log(H1(Z[1/2], mu(3)), 4)", "[2]"),
            ],
            run: |call| match (call.object::<Ring>(0)?, call.get::<Kernel>(1)?.0) {
                (base, Some(group)) => classes_of_call(
                    call,
                    &group.over(base).map_err(|fault| call.blame(1, fault))?,
                    2,
                ),
                (base, None) if call.count() == 2 => Ok(picard_group(base)?.into()),
                _ => Err(call.error(2, "for Gm, take torsion(Pic(R), n)")),
            },
        },
        Builtin {
            signatures: &[
                "H1(G: GroupScheme, method: String = \"mu\")",
                "H1(G: GroupScheme, n: Integer, method: String = \"mu\")",
            ],
            definition: "The group of classes of G-torsors over the base of G, or its n-torsion.",
            example: &[(
                "G = constant(4, Z[1/2]); [H1(G), H1(G, 2)]",
                "[Z/2 x Z/4, Z/2 x Z/2]",
            )],
            run: |call| classes_of_call(call, &call.object::<Scheme>(0)?.settled()?, 1),
        },
        Builtin {
            signatures: &["torsor(e: Extension)"],
            definition: "The torsor under `dual(G)` that belongs to a commutative extension of G by `Gm` or `mu(n)`.",
            example: &[
                (
                    "T = torsor(gens(Ext1(mu(3, Z[1/7]), Gm))[1])",
                    "Z/3-torsor over Z[1/7]: x^3 - x^2 - 2*x + 1 = 0; element 9*y^2 - 12*y + 2",
                ),
                ("fields(T)", "[x^3 - x^2 - 2*x + 1]"),
            ],
            run: |call| {
                let ExtensionValue {
                    setting, extension, ..
                } = call.object(0)?;
                let torsor = extension
                    .get()?
                    .torsor()
                    .map_err(|error| call.blame(0, error))?;
                Ok(TorsorValue::new(torsor, &setting.group.dual()?).into())
            },
        },
        Builtin {
            signatures: &["Extension(T: Torsor)"],
            definition: "The commutative extension of `dual(G)` by Gm that belongs to a G-torsor: the inverse of `torsor`.",
            example: &[(
                "T = gens(H1(Z[1/7], constant(3)))[1]; Extension(T)",
                "extension of mu_3 by Gm: tau = 2*x^2*y^2 - x^2*y - x*y^2 - x^2 + x*y - y^2 + 2",
            )],
            run: |call| Ok(call.object::<TorsorValue>(0)?.extension()?.into()),
        },
        Builtin {
            signatures: &[
                "kummer_pair(mu: GroupScheme, J: Ideal | Element, a: Element)",
                "kummer_pair(T: Torsor)",
            ],
            definition: "The torsor under `mu(n, R)` of the n-th roots of a that generate the ideal J, where a generates J^n. For a unit a, J is 1. Given such a torsor, the list [J, a]. For a torsor under another group scheme, of exponent n, the pair of classical descent: a small such pair on the dual group scheme.",
            example: &[
                (
                    "T = kummer_pair(mu(3, Z[1/2]), 1, 2)",
                    "mu_3-torsor over Z[1/2]: x^3 = 2",
                ),
                ("kummer_pair(T^2)", "[(1), 4]"),
            ],
            run: |call| match call.count() {
                1 => {
                    let torsor: &TorsorValue = call.object(0)?;
                    if let Some(pair) = torsor.pair()? {
                        return Ok(pair.to_vec().into());
                    }
                    let (ring, pair) = torsor.descent_pair()?;
                    let ideal = RingIdeal::from_divisor(&ring, pair.divisor).into();
                    Ok(vec![ideal, ring.unit_value(pair.function)?].into())
                }
                _ => Ok(TorsorValue::kummer(
                    &call.object::<Scheme>(0)?.settled()?,
                    call.value(1)?,
                    call.value(2)?,
                )?
                .into()),
            },
        },
        Builtin {
            signatures: &[
                "Torsor(G: GroupScheme, A: Ring | Polynomial | List, coaction: RingMap | Element)",
            ],
            definition: "The G-torsor with a given algebra and coaction, which are checked. A is a ring over the base, or a polynomial f for R[y]/(f). The coaction is the image of the generator y: a polynomial in y and the `coordinates` of G, or a list of polynomials, one for each element of `basis(G)`. For a constant G that lists the images of y under the points. It may also be what `coaction(T)` gave. With lists as `equations(T)` and `law(T)` give them, it is that torsor again.",
            example: &[
                (
                    "G = mu(3, Z[1/2]); log(H1(G), Torsor(G, y^3 - 4, x*y))",
                    "[2]",
                ),
                (
                    "Torsor(constant(3, Z[1/7]), y^3 + y^2 - 2*y - 1, [y, y^2 - 2, 1 - y - y^2]) == 1",
                    "false",
                ),
            ],
            run: from_coaction,
        },
        Builtin {
            signatures: &[
                "fibre(f: SchemeMap, P: SchemePoint)",
                "fiber(f: SchemeMap, P: SchemePoint)",
            ],
            definition: "The fibre of a flat surjection of group schemes over a point of its target, as a torsor under the kernel.",
            example: &[(
                "f = hom(mu(4, Z), mu(2), x^2); fields(fibre(f, points(mu(2))[2]))",
                "[x^2 + 1]",
            )],
            run: |call| {
                let (f, point): (&SchemeMap, &SchemePoint) = (call.object(0)?, call.object(1)?);
                let section = point.on(&f.target).map_err(|fault| call.blame(1, fault))?;
                let torsor = Torsor::fibre(
                    &f.map.between(f.source.group()?, f.target.group()?)?,
                    &section,
                )?;
                Ok(TorsorValue::new(torsor, &f.kernel()?).into())
            },
        },
        Builtin {
            signatures: &[
                "corestriction(T: Torsor, R: Ring)",
                "corestriction(T: Torsor, G: GroupScheme)",
            ],
            definition: "The corestriction, or norm, of a torsor over a finite flat R-algebra S, under a group scheme G that comes from R. After base change from R to S it is the power to the degree of S. Give G itself if the group scheme of T does not show where it comes from.",
            example: &[(
                "S = MaximalOrder(x^2 + 1)[1/10]; corestriction(kummer_torsor(3, S(x + 2), S), Z[1/10])",
                "mu_3-torsor over Z[1/10]: x^3 = 5",
            )],
            run: |call| {
                let torsor: &TorsorValue = call.object(0)?;
                let group = match call.value(1)?.downcast::<Ring>() {
                    Some(ring) => torsor
                        .group
                        .descended(ring)
                        .map_err(|fault| call.blame(1, fault))?,
                    None => call.object::<Scheme>(1)?.settled()?,
                };
                Ok(torsor
                    .corestriction(&group)
                    .map_err(|fault| call.blame(1, fault))?
                    .into())
            },
        },
        Builtin {
            signatures: &["class_invariant(T: Torsor)"],
            definition: "The ideal of the datum of a G-torsor, in `algebra(dual(G))`. Its class in the Picard group is Waterhouse's invariant, which is trivial exactly when the algebra of T is free as a module over that ring: when it has a normal basis.",
            example: &[(
                "[is_principal(class_invariant(T)) for T in elements(H1(mu(3, MaximalOrder(x^2 - x + 6))))]",
                "[true, false, false]",
            )],
            run: |call| {
                let torsor: &TorsorValue = call.object(0)?;
                let own = torsor.torsor.under(torsor.group.group()?)?;
                let divisor = own.extension()?.torsor_on_group().divisor.clone();
                Ok(RingIdeal::from_divisor(torsor.group.dual()?.ring()?, divisor).into())
            },
        },
        Builtin {
            signatures: &["algebra(T: Torsor)"],
            definition: "The ring of functions on a torsor. It is an order over the base, and need not be maximal.",
            example: &[(
                "discriminant(algebra(kummer_pair(mu(2, Z[1/5]), 1, 5)))",
                "20",
            )],
            run: |call| Ok(call.object::<TorsorValue>(0)?.ring()?.into()),
        },
        Builtin {
            signatures: &["coaction(T: Torsor)"],
            definition: "The action on a G-torsor X, as a ring homomorphism from its algebra to that of G x X.",
            example: &[(
                "G = mu(2, Z); T = gens(H1(G))[1]; Torsor(G, algebra(T), coaction(T)) == T",
                "true",
            )],
            run: |call| {
                let torsor: &TorsorValue = call.object(0)?;
                let ((product, map), source) = (torsor.torsor.algebra()?.action()?, torsor.ring()?);
                let same = torsor
                    .torsor
                    .group()?
                    .identification(torsor.group.group()?)?;
                let target = Ring::new(product.scheme().ring().clone())
                    .over(&source, product.right())
                    .over(torsor.group.ring()?, &same.map().then(product.left())?);
                let chart = AffineChart::new(
                    product.scheme(),
                    torsor.factors()?.into(),
                    vec![product.clone()],
                );
                let target = target.in_coordinates(torsor.group.base(), chart);
                Ok(RingMap {
                    source,
                    target,
                    map,
                }
                .into())
            },
        },
        Builtin {
            signatures: &["fields(T: Torsor)"],
            definition: "Reduced polynomials over Q for the fields of the generic fibre of a torsor.",
            example: &[(
                "fields(gens(H1(Z[1/5], constant(4)))[1]^2)",
                "[x^2 - x - 1, x^2 - x - 1]",
            )],
            run: |call| call.object::<TorsorValue>(0)?.ring()?.fields(),
        },
        Builtin {
            signatures: &["points(T: Torsor)"],
            definition: "The points of a torsor with values in the base, each a homomorphism from its algebra to the base.",
            example: &[(
                "T = gens(H1(Z, mu(2)))[1]; [len(points(T)), len(points(T^2))]",
                "[0, 2]",
            )],
            run: |call| {
                let torsor: &TorsorValue = call.object(0)?;
                torsor
                    .torsor
                    .algebra()?
                    .scheme()
                    .sections()?
                    .into_iter()
                    .map(|section| point(torsor, section))
                    .collect()
            },
        },
        Builtin {
            signatures: &["is_trivial(T: Torsor)"],
            definition: "Whether a torsor has a point over the base. This is also `T == 1`.",
            example: &[("is_trivial(kummer_pair(mu(2, Z[1/3]), 1, 9))", "true")],
            run: |call| Ok(call.object::<TorsorValue>(0)?.torsor.is_trivial()?.into()),
        },
        Builtin {
            signatures: &["group(T: Torsor)"],
            definition: "The group scheme that acts on a torsor.",
            example: &[(
                "group(torsor(gens(Ext1(constant(2, Z), Gm))[1]))",
                "mu_2 over Z",
            )],
            run: |call| Ok(call.object::<TorsorValue>(0)?.group.clone().into()),
        },
        Builtin {
            signatures: &["base(T: Torsor)"],
            definition: "The base ring of a torsor.",
            example: &[("base(gens(H1(Z[1/7], constant(3)))[1])", "Z[1/7]")],
            run: |call| Ok(call.object::<TorsorValue>(0)?.group.base().clone().into()),
        },
    ],
};

fn classes_of_call(call: &Call, group: &Scheme, position: usize) -> Outcome<Value> {
    let torsion: Option<Integer> = call.optional(position)?;
    if torsion.as_ref().is_some_and(|n| *n < 1) {
        return Err(call.error(position, "n must be positive"));
    }
    Ok(classes(group, torsion.as_ref(), method(call)?)?.into())
}

fn from_coaction(call: &Call) -> Outcome<Value> {
    let group = call.object::<Scheme>(0)?.settled()?;
    if let Value::List(equations) = call.value(1)? {
        return from_equations(&group, equations, &call.get::<Vec<Value>>(2)?);
    }
    let (space, y) = space(group.base(), call.value(1)?).map_err(|fault| call.blame(1, fault))?;
    let action = action(&group, &space, y.as_ref(), [call.value(1)?, call.value(2)?])
        .map_err(|fault| call.blame(2, fault))?;
    with_action(&group, &space, &action, y.as_slice())
}
