//! Torsors under group schemes that need not be commutative.

use crate::cohomology::{Biextension, CentralSequence};
use crate::duality::connect;
use crate::forms::{self, Torsors};
use crate::lang::{Builtin, Call, Fault, Outcome, Polynomial, Subject, Value};
use crate::lazy::{Cache, Compared};
use crate::limits;
use crate::values::cohomology::torsor::classes;
use crate::values::cohomology::{ExtensionValue, SecondClassValue, SpaceValue, TorsorValue};
use crate::values::schemes::{Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Non-commutative torsors",
    builtins: &[
        Builtin {
            signatures: &["torsors(G: GroupScheme)"],
            definition: "A list with one G-torsor from each isomorphism class, the trivial one first. For a commutative G these are the elements of `H1(G)`. Any other G must be solvable, and its base a normal domain. Its torsors have `==`, but no product.",
            example: &[(
                "[fields(T)[1] for T in torsors(constant(Symmetric(3), Z[1/23]))]",
                "[x, x^2 - x + 6, x^6 - 3*x^5 + 5*x^4 - 5*x^3 + 5*x^2 - 3*x + 1]",
            )],
            run: |call| {
                let group = call.object::<Scheme>(0)?.settled()?;
                if group.roots().is_none() && !group.group()?.is_commutative()? {
                    let torsors = forms::torsors(group.group()?);
                    return list(call, torsors.map_err(|error| call.blame(0, error))?, &group);
                }
                let classes = classes(&group, None, None)?;
                let order: rug::Integer = classes.invariants().iter().product();
                if order > limits::TORSORS {
                    let message = format!(
                        "there are {order} torsors, too many to list: the limit is {}",
                        limits::TORSORS
                    );
                    return Err(call.error(0, message).help("H1(G) is their group"));
                }
                call.rests_on(classes.presentation().provenance())?;
                Ok(classes.elements()?.into())
            },
        },
        Builtin {
            signatures: &[
                "lifts(e: Extension, T: Torsor | NoncommutativeTorsor)",
                "lifts(f: SchemeMap, T: Torsor | NoncommutativeTorsor)",
            ],
            definition: "The torsors under the middle term of an extension, or under the source of a flat surjection with a solvable kernel, whose pushforward is T: one from each isomorphism class. The base is a normal domain.",
            example: &[(
                "G = constant(Dihedral(4), Z[1/2]); V = quotient(G, centre(G)); len(lifts(projection(V), torsors(V)[1]))",
                "4",
            )],
            run: |call| {
                let f = match call.value(0)?.downcast::<ExtensionValue>() {
                    Some(e) => e
                        .middle()
                        .map_err(|fault| call.blame(0, fault))?
                        .projection()?,
                    None => Some(call.object::<SchemeMap>(0)?.clone()),
                };
                let f = f.ok_or_else(|| Fault::new("the extension has no projection"))?;
                let torsor = SpaceValue::read(call.value(1)?)?.under(&f.target);
                let torsor = torsor.map_err(|fault| call.blame(1, fault))?;
                let map = f.map.between(f.source.group()?, f.target.group()?)?;
                let lifts = forms::lifts(&map, &torsor);
                list(
                    call,
                    lifts.map_err(|error| call.blame(0, error))?,
                    &f.source,
                )
            },
        },
        Builtin {
            signatures: &["lifting_obstruction(e: Extension, T: Torsor | NoncommutativeTorsor)"],
            definition: "For a central extension of G by a finite F over a normal domain, and a G-torsor T: the class in `H2(F)` that is trivial exactly when T lifts to the middle term. If that term is not commutative, the class is told by the places where it is trivial. That is enough for F = Z/2 over Z[1/2N]; where several non-trivial classes fit, it is an error that says that T does not lift.",
            example: &[(
                "G = constant(Quaternion(8), Z[1/2]); C = centre(G); V = quotient(G, C); e = Extension(inclusion(C), projection(V)); len([T for T in torsors(V) if is_trivial(lifting_obstruction(e, T))])",
                "4",
            )],
            run: obstruction,
        },
        Builtin {
            signatures: &["is_connected(T: Torsor | NoncommutativeTorsor)"],
            definition: "Whether a torsor is a connected scheme. Under an étale group scheme over a normal domain, this says that it has one field.",
            example: &[(
                "[is_connected(T) for T in torsors(constant(2, Z[1/3]))]",
                "[false, true]",
            )],
            run: |call| {
                let ring = match call.value(0)?.downcast::<TorsorValue>() {
                    Some(class) => class.torsor.ring()?,
                    None => space(call)?.space.scheme()?.ring(),
                };
                Ok((ring.connected_components()?.len() == 1).into())
            },
        },
        Builtin {
            signatures: &[
                "isomorphism(T: Torsor | NoncommutativeTorsor, U: Torsor | NoncommutativeTorsor)",
            ],
            definition: "An isomorphism from T to U, two torsors under one group scheme over a domain, as the homomorphism from the algebra of U to that of T.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; isomorphism(T, T)(1)",
                "1",
            )],
            run: |call| {
                let (own, other) = (
                    SpaceValue::read(call.value(0)?)?,
                    SpaceValue::read(call.value(1)?)?,
                );
                let map = own.isomorphism(&other)?;
                Ok(map
                    .ok_or_else(|| Fault::new("the torsors are not isomorphic"))?
                    .into())
            },
        },
        Builtin {
            signatures: &["fields(T: NoncommutativeTorsor)"],
            definition: "Reduced polynomials over Q for the fields of the generic fibre.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[2]; len(fields(T))",
                "3",
            )],
            run: |call| space(call)?.ring()?.fields(),
        },
        Builtin {
            signatures: &["algebra(T: NoncommutativeTorsor)"],
            definition: "The ring of functions on the torsor.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; discriminant(algebra(T))",
                "-12167",
            )],
            run: |call| Ok(space(call)?.ring()?.into()),
        },
        Builtin {
            signatures: &["coordinates(T: NoncommutativeTorsor)"],
            definition: "The variables in which the torsor is presented over its base.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; coordinates(T)",
                "[x]",
            )],
            run: |call| {
                let (_, chart) = space(call)?.ring()?.as_algebra()?;
                let names = chart.names()?;
                Ok(names
                    .iter()
                    .map(|name| Polynomial::variable(name))
                    .collect())
            },
        },
        Builtin {
            signatures: &["equations(T: NoncommutativeTorsor)"],
            definition: "Polynomials in the `coordinates` that generate the ideal of the torsor.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; len(equations(T))",
                "1",
            )],
            run: |call| space(call)?.equations(),
        },
        Builtin {
            signatures: &["law(T: NoncommutativeTorsor)"],
            definition: "For each coordinate, its value on the point to which the point x of the group moves the point y. The group acts from the left.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; Torsor(group(T), equations(T), law(T)) == T",
                "true",
            )],
            run: |call| Ok(space(call)?.law()?.into()),
        },
        Builtin {
            signatures: &["coaction(T: NoncommutativeTorsor)"],
            definition: "The action on the torsor X, as a ring homomorphism from its algebra to that of G x X.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; Torsor(group(T), algebra(T), coaction(T)) == T",
                "true",
            )],
            run: |call| Ok(space(call)?.coaction()?.into()),
        },
        Builtin {
            signatures: &["points(T: NoncommutativeTorsor)"],
            definition: "The points with values in the base, each a homomorphism from the algebra to the base.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[1]; len(points(T))",
                "6",
            )],
            run: |call| space(call)?.points(),
        },
        Builtin {
            signatures: &["is_trivial(T: NoncommutativeTorsor)"],
            definition: "Whether the torsor has a point over the base. This is also `T == 1`.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[2]; is_trivial(T)",
                "false",
            )],
            run: |call| Ok(space(call)?.space.is_trivial()?.into()),
        },
        Builtin {
            signatures: &["group(T: NoncommutativeTorsor)"],
            definition: "The group scheme that acts.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[2]; order(group(T))",
                "6",
            )],
            run: |call| Ok(space(call)?.group.clone().into()),
        },
        Builtin {
            signatures: &["base(T: NoncommutativeTorsor)"],
            definition: "The base ring of the torsor.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[2]; base(T)",
                "Z[1/23]",
            )],
            run: |call| Ok(space(call)?.group.base().clone().into()),
        },
        Builtin {
            signatures: &["base_change(T: NoncommutativeTorsor, R: Ring)"],
            definition: "The torsor over another ring.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; is_trivial(base_change(T, algebra(T)))",
                "true",
            )],
            run: |call| space(call)?.base_change(call.object(1)?),
        },
        Builtin {
            signatures: &["pushforward(f: SchemeMap, T: NoncommutativeTorsor)"],
            definition: "The torsor under the target of f that T induces, over a normal domain.",
            example: &[(
                "T = torsors(constant(Symmetric(3), Z[1/23]))[3]; G = group(T); fields(pushforward(projection(quotient(G, commutator_subgroup(G))), T))",
                "[x^2 - x + 6]",
            )],
            run: |call| call.object::<SpaceValue>(1)?.push_forward(call.object(0)?),
        },
    ],
};

fn space<'a>(call: &'a Call) -> Outcome<&'a SpaceValue> {
    call.object(0)
}

fn list(call: &Call, torsors: Torsors, group: &Scheme) -> Outcome<Value> {
    call.rests_on(&torsors.assumptions)?;
    let values = torsors.list.iter();
    values
        .map(|space| SpaceValue::value(space, group))
        .collect()
}

type Sequences = Cache<Compared<Value>, CentralSequence, 1>;
thread_local!(static SEQUENCES: Sequences = Sequences::default());

/// That of the last extension is kept, since one is asked about many torsors.
fn sequence(value: &Value, e: &ExtensionValue) -> Outcome<CentralSequence> {
    let key = Compared(value.clone(), |a, b| {
        let [a, b] = [a, b].map(|e| e.downcast::<ExtensionValue>().map(std::ptr::from_ref));
        a == b
    });
    Ok(SEQUENCES.with(|kept| kept.try_get(key, || e.extension.get()?.sequence()))?)
}

fn obstruction(call: &Call) -> Outcome<Value> {
    let e: &ExtensionValue = call.object(0)?;
    let (group, Some(kernel)) = (&e.setting.group, &e.setting.kernel) else {
        return Err(call.error(
            0,
            "an obstruction in H2 needs a finite kernel, and this is an extension by Gm",
        ));
    };
    let (extension, blame) = (&e.extension, |fault| call.blame(1, fault));
    let class = match call.value(1)?.downcast::<TorsorValue>() {
        Some(torsor) if extension.is_commutative()? => {
            let extension = Biextension::new(extension.get()?, kernel.group()?)?;
            let class = connect(&extension, &[torsor.under(group).map_err(blame)?])?.remove(0);
            call.rests_on(&class.group().assumptions())?;
            class
        }
        _ => {
            let torsor = SpaceValue::read(call.value(1)?)?
                .under(group)
                .map_err(blame)?;
            let CentralSequence {
                inclusion,
                projection,
            } = sequence(call.value(0)?, e)?;
            let sequence = CentralSequence {
                inclusion: inclusion.between(kernel.group()?, inclusion.target())?,
                projection: projection.between(projection.source(), group.group()?)?,
            };
            let (class, assumptions) = forms::obstruction(&sequence, &torsor)?;
            call.rests_on(&assumptions)?;
            class
        }
    };
    Ok(SecondClassValue::new(&class, kernel)?.into())
}
