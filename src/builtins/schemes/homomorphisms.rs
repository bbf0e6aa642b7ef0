//! Homomorphisms of group schemes.

use crate::cohomology::{homomorphisms, isomorphism};
use crate::forms::homomorphism_list;
use crate::lang::{Builtin, Call, Fault, List, Outcome, Subject, Value};
use crate::scheme::GroupHomomorphism;
use crate::values::groups::{Group, Origin, multiplicative};
use crate::values::schemes::map::by_images;
use crate::values::schemes::{Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Homomorphisms of group schemes",
    builtins: &[
        Builtin {
            signatures: &["Hom(G: GroupScheme, F: GroupScheme)"],
            definition: "The group of homomorphisms from G to a commutative group scheme F over the same base. They multiply pointwise, and `f(P)` is the image of a point. If F is not commutative they form no group, and over a domain this is their list, with the trivial one first.",
            example: &[(
                "[Hom(constant(2, Z), mu(2)), Hom(mu(2, Z), constant(2))]",
                "[Z/2, trivial group]",
            )],
            run: hom_group,
        },
        Builtin {
            signatures: &["hom(G: GroupScheme, H: GroupScheme, images: Element)"],
            definition: "A homomorphism of group schemes, which is checked. If H has a coordinate x, give its pullback as a function on G. If G is constant, you may give pairs [P, Q] of a point and its image, for points P that generate G.",
            example: &[
                (
                    "hom(mu(4, Z), mu(2), x^2)",
                    "homomorphism mu_4 -> mu_2: x -> x^2",
                ),
                (
                    "G = constant(2, Z); H = constant(4, Z); hom(G, H, [[points(G)[2], points(H)[3]]])",
                    "homomorphism Z/2 -> Z/4: x1 -> 0; x2 -> x",
                ),
            ],
            run: hom,
        },
        Builtin {
            signatures: &[
                "hom_from_matrix(G: GroupScheme, H: GroupScheme, M: List, basis: Boolean = false)",
            ],
            definition: "The homomorphism of group schemes with a matrix for its map on functions. With `basis = true`, as `source` writes it, row i is the pullback of entry i of `generic_basis(H)`, in `generic_basis(G)`. Otherwise the bases are the engine's own over Q, as in older stored text.",
            example: &[(
                "hom_from_matrix(constant(2, Z), constant(2), [[1, 0], [0, 1]]) == 1",
                "false",
            )],
            run: hom_from_matrix,
        },
        Builtin {
            signatures: &["identity(G: GroupScheme)"],
            definition: "The identity homomorphism of a group scheme. Its k-th power is multiplication by k.",
            example: &[("order(kernel(identity(mu(6, Z))^4))", "2")],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                Ok(SchemeMap::new(
                    GroupHomomorphism::identity(scheme.group()?),
                    &scheme,
                    &scheme,
                )
                .into())
            },
        },
        Builtin {
            signatures: &["isomorphism(G: GroupScheme, H: GroupScheme)"],
            definition: "An isomorphism between two commutative group schemes.",
            example: &[(
                "isomorphism(constant(2, Z[1/2]), mu(2))",
                "homomorphism Z/2 -> mu_2: x -> -2*x + 1",
            )],
            run: |call| {
                let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                let map = isomorphism(source.group()?, target.group()?)?;
                Ok(SchemeMap::new(
                    map.ok_or_else(|| Fault::new("the group schemes are not isomorphic"))?,
                    &source,
                    &target,
                )
                .into())
            },
        },
        Builtin {
            signatures: &["compose(g: SchemeMap, f: SchemeMap)"],
            definition: "The homomorphism of group schemes that applies f and then g.",
            example: &[("f = hom(mu(4, Z), mu(4), x^2); compose(f, f) == 1", "true")],
            run: |call| {
                let (g, f): (&SchemeMap, &SchemeMap) = (call.object(0)?, call.object(1)?);
                Ok(f.then(g)?.into())
            },
        },
        Builtin {
            signatures: &["domain(f: SchemeMap)"],
            definition: "The group scheme on which a homomorphism is defined.",
            example: &[("domain(hom(mu(4, Z), mu(2), x^2))", "mu_4 over Z")],
            run: |call| Ok(call.object::<SchemeMap>(0)?.source.clone().into()),
        },
        Builtin {
            signatures: &["codomain(f: SchemeMap)"],
            definition: "The group scheme in which a homomorphism takes its values.",
            example: &[("codomain(hom(mu(4, Z), mu(2), x^2))", "mu_2 over Z")],
            run: |call| Ok(call.object::<SchemeMap>(0)?.target.clone().into()),
        },
        Builtin {
            signatures: &["dual(f: SchemeMap)"],
            definition: "The Cartier dual of a homomorphism of commutative group schemes.",
            example: &[(
                "dual(hom(mu(4, Z), mu(2), x^2))",
                "homomorphism Z/2 -> Z/4: x1 -> 0; x2 -> x",
            )],
            run: |call| {
                let f: &SchemeMap = call.object(0)?;
                let map = f.map.between(f.source.group()?, f.target.group()?)?;
                Ok(SchemeMap::new(map.dual()?, &f.target.dual()?, &f.source.dual()?).into())
            },
        },
        Builtin {
            signatures: &["kernel(f: SchemeMap)"],
            definition: "The kernel of a homomorphism of group schemes. Where it is not flat, the error names the primes.",
            example: &[(
                "is_isomorphic(kernel(hom(mu(4, Z), mu(2), x^2)), mu(2))",
                "true",
            )],
            run: |call| Ok(call.object::<SchemeMap>(0)?.kernel()?.into()),
        },
        Builtin {
            signatures: &["is_isomorphism(f: SchemeMap)"],
            definition: "Whether a homomorphism of group schemes is an isomorphism over the base, and not just on the generic fibre.",
            example: &[(
                "is_isomorphism(gens(Hom(constant(2, Z), mu(2)))[1])",
                "false",
            )],
            run: |call| Ok(call.object::<SchemeMap>(0)?.map.is_isomorphism()?.into()),
        },
        Builtin {
            signatures: &["inclusion(E: GroupScheme)"],
            definition: "The inclusion of a subgroup, a kernel or an image in its group scheme, or of F in `extension(e)`.",
            example: &[(
                "domain(inclusion(extension(gens(Ext(constant(2, Z), mu(2)))[1])))",
                "mu_2 over Z",
            )],
            run: inclusion,
        },
        Builtin {
            signatures: &["projection(E: GroupScheme)"],
            definition: "The projection onto a quotient, or from `extension(e)` to G.",
            example: &[(
                "codomain(projection(extension(gens(Ext(constant(2, Z), mu(2)))[1])))",
                "Z/2 over Z",
            )],
            run: |call| {
                let scheme: &Scheme = call.object(0)?;
                let map = scheme.projection()?.ok_or_else(|| {
                    call.error(
                        0,
                        "only a quotient or the result of extension(e) has a projection",
                    )
                })?;
                Ok(map.into())
            },
        },
    ],
};

fn hom(call: &Call) -> Outcome<Value> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    let images = call.value(2)?;
    // A group scheme that cannot be built is no fault of the images.
    source.group().and(target.group())?;
    Ok(SchemeMap::new(
        by_images(&source, &target, images).map_err(|fault| call.blame(2, fault))?,
        &source,
        &target,
    )
    .into())
}

fn hom_from_matrix(call: &Call) -> Outcome<Value> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    if call.named("basis")?.unwrap_or(false) {
        let map = SchemeMap::from_rows(&source, &target, &call.get::<List>(2)?);
        return Ok(map.map_err(|fault| call.blame(2, fault))?.into());
    }
    let (from, to, matrix) = (
        target.group()?.algebra(),
        source.group()?.algebra(),
        call.get::<crate::arith::Matrix>(2)?,
    );
    if (matrix.height(), matrix.width()) != (from.dimension(), to.dimension()) {
        return Err(call.error(
            2,
            format!(
                "the matrix must be {} by {}",
                from.dimension(),
                to.dimension()
            ),
        ));
    }
    let images: Vec<_> = from
        .basis()
        .into_iter()
        .zip(matrix.rows().iter().map(|row| to.from_coordinates(row)))
        .collect();
    let map = SchemeMap::from_images(&source, &target, &images);
    Ok(map.map_err(|fault| call.blame(2, fault))?.into())
}

fn hom_group(call: &Call) -> Outcome<Value> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    if !target.group()?.is_commutative()? {
        let list = homomorphism_list(source.group()?, target.group()?)?.into_iter();
        return Ok(list.map(|f| SchemeMap::new(f, &source, &target)).collect());
    }
    let group = homomorphisms(source.group()?, target.group()?)?;
    let origin = Origin::Hom {
        source: source.clone().into(),
        target: target.clone().into(),
    };
    let ends = [source.clone(), target.clone()];
    let to = move |map| Ok(SchemeMap::new(map, &source, &target).into());
    let group = Group::of(&group, to, move |value| {
        let f = multiplicative::element::<SchemeMap>(value)?;
        ends[0].require_compatible(&f.source)?;
        ends[1].require_compatible(&f.target)?;
        Ok(f.map.clone())
    })?;
    Ok(group.made_as(origin).into())
}

fn inclusion(call: &Call) -> Outcome<Value> {
    let scheme: &Scheme = call.object(0)?;
    let map = scheme.inclusion()?.ok_or_else(|| {
        call.error(
            0,
            "only a kernel, another subgroup or the result of extension(e) has an inclusion",
        )
    })?;
    Ok(map.into())
}
