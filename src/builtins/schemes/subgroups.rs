//! Subgroups and quotients of group schemes.

use crate::lang::{Builtin, Call, List, Outcome, Subject};
use crate::values::schemes::{Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Subgroups and quotients of group schemes",
    builtins: &[
        Builtin {
            signatures: &["subgroups(G: GroupScheme)"],
            definition: "The flat closed subgroup schemes of G, by increasing order, each with its `inclusion`. Two of them are equal only if they are the same subgroup.",
            example: &[(
                "[[order(H), is_etale(H)] for H in subgroups(mu(2, Z) * constant(2))]",
                "[[1, true], [2, false], [2, true], [2, true], [4, false]]",
            )],
            run: |call| Ok(first(call)?.subgroups()?.into()),
        },
        Builtin {
            signatures: &["intersection(H: GroupScheme, K: GroupScheme)"],
            definition: "For two subgroups of one group scheme, the flat closure of the intersection of their generic fibres. It is smaller than the intersection as schemes if they meet only in a special fibre. `H + K` is the flat closure of the subgroup that the generic fibres generate.",
            example: &[(
                "G = mu(12, Z); [H, K] = [subgroup(G, [x^4 - 1]), subgroup(G, [x^6 - 1])]; [order(intersection(H, K)), H + K == G]",
                "[2, true]",
            )],
            run: |call| Ok(first(call)?.intersection(&call.get(1)?)?.into()),
        },
        Builtin {
            signatures: &["subgroup(G: GroupScheme, L: List, basis: Boolean = false)"],
            definition: "The flat closure of a subgroup of the generic fibre. L lists points that generate it, or functions whose zeros it is. On a subgroup of a curve these may be polynomials in x and y, and the origin counts as a zero. With `basis = true`, as `source` writes it, a function is the list of its coefficients in `generic_basis(G)`.",
            example: &[(
                "G = mu(12, Z); [order(subgroup(G, L)) for L in [[x^3 - 1], points(G)]]",
                "[3, 2]",
            )],
            run: |call| {
                let (scheme, list) = (first(call)?, call.get::<List>(1)?);
                let in_basis = call.named("basis")?.unwrap_or(false);
                let subgroup = scheme.subgroup_from(&list, in_basis);
                Ok(subgroup.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["inclusion(H: GroupScheme, G: GroupScheme)"],
            definition: "The inclusion of H in G, where H is a subgroup of G or of a subgroup of it, or both are subgroups of one group scheme.",
            example: &[(
                "L = subgroups(mu(4, Z)); order(codomain(inclusion(L[1], L[2])))",
                "2",
            )],
            run: |call| {
                let (subgroup, group) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                Ok(SchemeMap::new(subgroup.inclusion_in(&group)?, &subgroup, &group).into())
            },
        },
        Builtin {
            signatures: &["is_normal(G: GroupScheme, H: GroupScheme)"],
            definition: "Whether a subgroup H is normal in G.",
            example: &[(
                "G = constant(Symmetric(3), Z); [order(H) for H in subgroups(G) if is_normal(G, H)]",
                "[1, 3, 6]",
            )],
            run: |call| {
                let (group, subgroup) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                let inclusion = subgroup
                    .inclusion_in(&group)
                    .map_err(|fault| call.blame(1, fault))?;
                Ok(group
                    .group()?
                    .is_normal(&inclusion.image_components())?
                    .into())
            },
        },
        Builtin {
            signatures: &["quotient(G: GroupScheme, H: GroupScheme)"],
            definition: "The quotient of a group scheme by a normal subgroup, with its `projection`.",
            example: &[(
                "G = mu(4, Z); H = subgroups(G)[2]; Extension(inclusion(H), projection(quotient(G, H))) == 1",
                "false",
            )],
            run: |call| {
                let (group, subgroup) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                let quotient = group.quotient(&subgroup);
                Ok(quotient.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["image(f: SchemeMap)"],
            definition: "The least flat closed subgroup through which a homomorphism of group schemes factors. It is the closure of the generic image, so f need not map onto its special fibres.",
            example: &[("order(image(hom(mu(6, Z), mu(4), x^3)))", "2")],
            run: |call| Ok(call.object::<SchemeMap>(0)?.image()?.into()),
        },
        Builtin {
            signatures: &["cokernel(f: SchemeMap)"],
            definition: "The quotient of the codomain of a homomorphism of group schemes by `image(f)`.",
            example: &[(
                "is_isomorphic(cokernel(hom(mu(2, Z), mu(6), x)), mu(3))",
                "true",
            )],
            run: |call| {
                let f: &SchemeMap = call.object(0)?;
                Ok(f.target.quotient(&f.image()?)?.into())
            },
        },
        Builtin {
            signatures: &["is_simple(G: GroupScheme)"],
            definition: "Whether a group scheme has exactly two flat normal subgroups.",
            example: &[(
                "[is_simple(mu(n, Z)) for n in 1..4]",
                "[false, true, true, false]",
            )],
            run: |call| Ok(first(call)?.is_simple()?.into()),
        },
        Builtin {
            signatures: &["composition_series(G: GroupScheme)"],
            definition: "Flat subgroups from the trivial one up to G, each a maximal normal subgroup of the next.",
            example: &[(
                "[order(H) for H in composition_series(constant(Symmetric(4), Z))]",
                "[1, 2, 4, 12, 24]",
            )],
            run: |call| Ok(first(call)?.composition_series()?.into()),
        },
        Builtin {
            signatures: &["composition_factors(G: GroupScheme)"],
            definition: "The simple quotients of `composition_series(G)`, from the bottom up. Over a normal domain their generic fibres do not depend on the series; their models may. They are compared as group schemes in their own right, not as parts of G.",
            example: &[(
                "[order(H) for H in composition_factors(mu(12, Z))]",
                "[2, 3, 2]",
            )],
            run: |call| Ok(first(call)?.composition_factors()?.into()),
        },
    ],
};

fn first(call: &Call) -> Outcome<Scheme> {
    call.object::<Scheme>(0)?.settled()
}
