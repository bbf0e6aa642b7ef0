//! Maps of abelian groups.

use super::arguments::{logs, matrix};
use crate::abelian;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::groups::{Group, Map, Origin};

pub const SUBJECT: Subject = Subject {
    title: "Maps of abelian groups",
    builtins: &[
        Builtin {
            signatures: &[
                "hom(A: AbelianGroup, B: AbelianGroup, images: List | Function)",
                "hom(A: AbelianGroup, B: AbelianGroup)",
            ],
            definition: "The homomorphism that sends the generators of A to a list of elements of B, if their orders allow it. A function in place of the list is applied to the generators. With neither, each generator goes to itself, read in B. `f(a)` applies the map.",
            example: &[
                (
                    "A = AbelianGroup([12]); g = gens(A)[1]; f = hom(A, A, [g^8])",
                    "homomorphism Z/12 -> Z/12",
                ),
                ("f(g^2)", "g1^4"),
                ("f == hom(A, A, a -> a^8)", "true"),
            ],
            run: hom,
        },
        Builtin {
            signatures: &[
                "hom(A: AbelianGroup, B: AbelianGroup, elements: List | AbelianGroup, images: List | AbelianGroup)",
            ],
            definition: "The homomorphism that sends some elements, which must generate A, to their images in B.",
            example: &[("U = Units(Z[1/2]); hom(U, U, [-2, 2], [4, -4])(8)", "-64")],
            run: |call| {
                let (source, target): (&Group, &Group) = (call.object(0)?, call.object(1)?);
                let pairs = [logs(call, source, 2)?, logs(call, target, 3)?];
                Ok(Map::from_pairs(source, target, pairs)
                    .map_err(|error| call.blame(3, error))?
                    .into())
            },
        },
        Builtin {
            signatures: &["hom_from_matrix(A: AbelianGroup, B: AbelianGroup, M: [[Integer]])"],
            definition: "The homomorphism whose `matrix` is M.",
            example: &[(
                "A = AbelianGroup([0, 0]); cokernel(hom_from_matrix(A, A, [[2, 1], [0, 2]]))",
                "Z/4",
            )],
            run: |call| {
                let (source, target): (&Group, &Group) = (call.object(0)?, call.object(1)?);
                let rows = matrix(call, 2, target.invariants().len())?;
                Ok(Map::from_rows(source, target, rows)
                    .map_err(|error| call.blame(2, error))?
                    .into())
            },
        },
        Builtin {
            signatures: &["matrix(f: GroupMap)"],
            definition: "The matrix of a homomorphism of abelian groups. Row i is the `log` of the image of generator i.",
            example: &[(
                "A = AbelianGroup([2, 4]); matrix(hom(A, A, a -> a^3))",
                "[[1, 0], [0, 3]]",
            )],
            run: |call| Ok(call.object::<Map>(0)?.matrix()),
        },
        Builtin {
            signatures: &["domain(f: GroupMap)"],
            definition: "The abelian group on which a homomorphism is defined.",
            example: &[(
                "domain(hom(AbelianGroup([2]), AbelianGroup([3]), [1]))",
                "Z/2",
            )],
            run: |call| Ok(call.object::<Map>(0)?.source().clone().into()),
        },
        Builtin {
            signatures: &["codomain(f: GroupMap)"],
            definition: "The abelian group in which a homomorphism takes its values.",
            example: &[(
                "codomain(hom(AbelianGroup([2]), AbelianGroup([3]), [1]))",
                "Z/3",
            )],
            run: |call| Ok(call.object::<Map>(0)?.target().clone().into()),
        },
        Builtin {
            signatures: &["kernel(f: GroupMap)"],
            definition: "The kernel of a homomorphism of abelian groups, as a subgroup of its domain.",
            example: &[("A = AbelianGroup([12]); kernel(hom(A, A, a -> a^8))", "Z/4")],
            run: |call| Ok(call.object::<Map>(0)?.kernel()?.into()),
        },
        Builtin {
            signatures: &["image(f: GroupMap)"],
            definition: "The image of a homomorphism of abelian groups, as a subgroup of its target.",
            example: &[("A = AbelianGroup([12]); image(hom(A, A, a -> a^8))", "Z/3")],
            run: |call| Ok(call.object::<Map>(0)?.image()?.into()),
        },
        Builtin {
            signatures: &["cokernel(f: GroupMap)"],
            definition: "The target of a homomorphism modulo its image. Elements of the target stand for their classes, so compare them by `log`.",
            example: &[(
                "A = AbelianGroup([12]); cokernel(hom(A, A, a -> a^8))",
                "Z/4",
            )],
            run: |call| Ok(call.object::<Map>(0)?.cokernel()?.into()),
        },
        Builtin {
            signatures: &["preimage(f: GroupMap, b: Any)"],
            definition: "An element that a homomorphism sends to b. `b in image(f)` tells whether there is one.",
            example: &[(
                "A = AbelianGroup([5]); preimage(hom(A, A, a -> a^2), gens(A)[1])",
                "g1^3",
            )],
            run: |call| {
                let preimage = call
                    .object::<Map>(0)?
                    .homomorphism()
                    .preimage(call.value(1)?);
                let preimage = preimage.map_err(|error| call.blame(1, error))?;
                preimage.ok_or_else(|| {
                    call.error(1, "this element is not in the image, so it has no preimage")
                })
            },
        },
        Builtin {
            signatures: &["compose(g: GroupMap, f: GroupMap)"],
            definition: "The homomorphism a -> g(f(a)).",
            example: &[(
                "A = AbelianGroup([0]); f = hom(A, A, a -> a^2); matrix(compose(f, f))",
                "[[4]]",
            )],
            run: |call| {
                let (g, f): (&Map, &Map) = (call.object(0)?, call.object(1)?);
                Ok(f.then(g)?.into())
            },
        },
        Builtin {
            signatures: &["homology(f: GroupMap, g: GroupMap)"],
            definition: "The kernel of g modulo the image of f, for a complex in which g follows f.",
            example: &[(
                "A = AbelianGroup([8]); f = hom(A, A, a -> a^4); homology(f, f)",
                "Z/2",
            )],
            run: |call| {
                let (f, g): (&Map, &Map) = (call.object(0)?, call.object(1)?);
                f.check_followed_by(g)?;
                let homology = Group::new(&abelian::homology(f.homomorphism(), g.homomorphism())?)?;
                Ok(homology
                    .of_classes()
                    .resting_on(&f.provenance().including(&g.provenance()))
                    .made_as(Origin::Homology([f.clone(), g.clone()]))
                    .into())
            },
        },
        Builtin {
            signatures: &["is_injective(f: GroupMap)"],
            definition: "Whether a homomorphism of abelian groups has a trivial kernel.",
            example: &[(
                "A = AbelianGroup([0]); is_injective(hom(A, A, a -> a^2))",
                "true",
            )],
            run: |call| {
                Ok(call
                    .object::<Map>(0)?
                    .kernel()?
                    .invariants()
                    .is_empty()
                    .into())
            },
        },
        Builtin {
            signatures: &["is_surjective(f: GroupMap)"],
            definition: "Whether a homomorphism of abelian groups has a trivial cokernel.",
            example: &[(
                "A = AbelianGroup([0]); is_surjective(hom(A, A, a -> a^2))",
                "false",
            )],
            run: |call| {
                Ok(call
                    .object::<Map>(0)?
                    .cokernel()?
                    .invariants()
                    .is_empty()
                    .into())
            },
        },
        Builtin {
            signatures: &["is_trivial(f: GroupMap)"],
            definition: "Whether a homomorphism of abelian groups sends every element to 1.",
            example: &[(
                "A = AbelianGroup([4]); is_trivial(hom(A, A, a -> a^4))",
                "true",
            )],
            run: |call| {
                Ok(call
                    .object::<Map>(0)?
                    .homomorphism()
                    .matrix()
                    .rows
                    .iter()
                    .all(|row| row.is_zero())
                    .into())
            },
        },
    ],
};

fn hom(call: &Call) -> Outcome<Value> {
    let (source, target): (&Group, &Group) = (call.object(0)?, call.object(1)?);
    let map = match call.optional::<Value>(2)? {
        None => {
            let fits = source.require_natural_map(target);
            fits.map_err(|fault| call.blame(0, fault))?;
            Map::new(source, target, |a| Ok(a.clone()))
        }
        Some(Value::List(_)) => Map::from_rows(source, target, logs(call, target, 2)?),
        Some(function) => {
            let row = |a: Value| {
                let log = target.presentation().log(&call.apply(&function, &[a])?);
                log.map_err(|error| call.blame(2, error))
            };
            let rows = source.presentation().generators()?.into_iter().map(row);
            Map::from_rows(source, target, rows.collect::<Outcome<_>>()?)
        }
    };
    Ok(map.map_err(|error| call.blame(2, error))?.into())
}
