//! Non-commutative group schemes: their subgroups, automorphisms and forms.

use crate::forms::{Action, Automorphisms};
use crate::lang::{Builtin, Call, Fault, FromValue, Outcome, Style, Subject, Value};
use crate::values::cohomology::SpaceValue;
use crate::values::schemes::{Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Automorphisms and twists",
    builtins: &[
        Builtin {
            signatures: &["centre(G: GroupScheme)"],
            definition: "The closure of the centre of the generic fibre: the largest flat central subgroup. The centre as a scheme can be larger, where a special fibre is more commutative, and is then not flat.",
            example: &[("order(centre(constant(Quaternion(8), Z)))", "2")],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                Ok(scheme.closure_of(&scheme.group()?.centre()?)?.into())
            },
        },
        Builtin {
            signatures: &["commutator_subgroup(G: GroupScheme)"],
            definition: "The closure of the commutator subgroup of the generic fibre: the least flat normal subgroup with a commutative quotient.",
            example: &[(
                "order(commutator_subgroup(constant(Symmetric(4), Z)))",
                "12",
            )],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                let whole = (0..scheme.group()?.algebra().fields().len()).collect();
                Ok(scheme
                    .closure_of(&scheme.group()?.commutators(&whole)?)?
                    .into())
            },
        },
        Builtin {
            signatures: &["Aut(G: GroupScheme)"],
            definition: "The finite group of the automorphisms of G over its base, which is a domain. These are the points over the base of the scheme of automorphisms, which need not be flat. Its elements a1, a2, ... are the entries of `automorphisms(G)`.",
            example: &[("order(Aut(constant(Quaternion(8), Z)))", "24")],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .settled()?
                    .automorphism_group()?
                    .into())
            },
        },
        Builtin {
            signatures: &["automorphisms(f: Polynomial)"],
            definition: "The images of x under the automorphisms of the field Q[x]/(f), as `GaloisModule` takes them.",
            example: &[("automorphisms(x^2 - x + 1)", "[-x + 1, x]")],
            run: field_automorphisms,
        },
        Builtin {
            signatures: &["automorphisms(G: GroupScheme)"],
            definition: "The list of the automorphisms of G over its base, with the identity first.",
            example: &[("len(automorphisms(mu(2, Z) * constant(2)))", "2")],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                let list = Automorphisms::of(scheme.group()?)?.list.into_iter();
                Ok(list.map(|f| SchemeMap::new(f, &scheme, &scheme)).collect())
            },
        },
        Builtin {
            signatures: &[
                "semidirect_product(N: GroupScheme, H: GroupScheme, automorphisms: [SchemeMap])",
            ],
            definition: "The semidirect product in which a constant H acts on N, by an automorphism for each of its generators. Those are the unit vectors of a product of cyclic groups, a and b of a dihedral or quaternion group, the cycles on neighbouring letters of a symmetric or alternating group, or the permutations that were given. `projection` gives its map to H.",
            example: &[(
                "M = mu(3, Z); is_commutative(semidirect_product(M, constant(2), [identity(M)^-1]))",
                "false",
            )],
            run: |call| {
                let maps = maps(call, 2)?;
                let (normal, acting) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                let product = normal.semidirect_product(&acting, &maps);
                Ok(product.map_err(|fault| call.blame(2, fault))?.into())
            },
        },
        Builtin {
            signatures: &[
                "twist(G: GroupScheme, T: Torsor | NoncommutativeTorsor)",
                "twist(G: GroupScheme, T: Torsor | NoncommutativeTorsor, automorphisms: [SchemeMap])",
            ],
            definition: "The twist of G by a torsor under a group scheme H that acts on it, over a normal domain. If G is H or a normal subgroup of it, H acts by conjugation, and this is an inner form. H may also be `constant(Aut(G))`, or any constant group with an automorphism for each generator, as in `semidirect_product`.",
            example: &[(
                "G = constant(7, Z[1/7]); T = gens(H1(Z[1/7], Z/3))[1]; splitting_field(twist(G, T, [identity(G)^2]))",
                "x^3 - x^2 - 2*x + 1",
            )],
            run: |call| {
                let SpaceValue { group, space } = SpaceValue::read(call.value(1)?)?;
                let scheme = call.object::<Scheme>(0)?.over(group.base());
                let scheme = scheme.map_err(|fault| call.blame(0, fault))?;
                let action = match call.count() {
                    2 => scheme.natural_action(&group),
                    _ => scheme
                        .action_of(&group, &maps(call, 2)?)
                        .map(Action::Constant),
                };
                let action = action.map_err(|fault| call.blame(call.count() - 1, fault))?;
                Ok(scheme.twisted_by(&action, &space)?.into())
            },
        },
    ],
};

fn maps(call: &Call, position: usize) -> Outcome<Vec<SchemeMap>> {
    let list = call.get::<Vec<Value>>(position)?;
    Ok(list.iter().filter_map(|f| f.downcast().cloned()).collect())
}

/// The roots of f in its own field, in the order of their text.
fn field_automorphisms(call: &Call) -> Outcome<Value> {
    let run = |name, arguments: &[Value]| call.apply(&call.interpreter().builtin(name)?, arguments);
    let f = std::slice::from_ref(call.value(0)?);
    if !matches!(run("is_irreducible", f)?, Value::Bool(true)) {
        return Err(call.blame(0, Fault::new("the polynomial is not irreducible")));
    }
    let roots = run("roots", &[f[0].clone(), run("MaximalOrder", f)?])?;
    let mut images = Vec::new();
    for root in Vec::<Value>::from_value(&roots).into_iter().flatten() {
        let image = run("lift", &[root])?;
        images.push((image.show(Style::default())?, image));
    }
    images.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(images.into_iter().map(|(_, image)| image).collect())
}
