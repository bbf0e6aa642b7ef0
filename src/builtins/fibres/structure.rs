//! The structure of a group scheme over a finite field: Frobenius, components and subgroups.

use super::arguments::{fibre, group, pair};
use crate::lang::{Builtin, Call, List, Outcome, Subject, Value};
use crate::values::fibres::{DieudonneModule, FibreMapValue, FibreValue, cotangent_space};
use crate::values::schemes::Scheme;

pub const SUBJECT: Subject = Subject {
    title: "Frobenius, components and subgroups over a finite field",
    builtins: &[
        Builtin {
            signatures: &["frobenius(G: Fibre)"],
            definition: "The relative Frobenius, from a group scheme over a finite field to its twist by the p-th power. Over GF(p) that twist is G.",
            example: &[(
                "frobenius(alpha(4, GF(2)))",
                "homomorphism alpha_4 -> alpha_4: x -> x^2",
            )],
            run: |call| {
                let (own, map) = (fibre(call)?, group(call)?.frobenius()?);
                Ok(FibreMapValue::new(&map, own, &own.frobenius_twist()?)?.into())
            },
        },
        Builtin {
            signatures: &["verschiebung(G: Fibre)"],
            definition: "The Verschiebung of a commutative group scheme over a finite field: the dual of the Frobenius of its dual. Its composites with Frobenius are p.",
            example: &[("is_trivial(verschiebung(mu(3, GF(3))))", "false")],
            run: |call| {
                let (own, map) = (fibre(call)?, group(call)?.verschiebung()?);
                Ok(FibreMapValue::new(&map, &own.frobenius_twist()?, own)?.into())
            },
        },
        Builtin {
            signatures: &["identity_component(G: Fibre)"],
            definition: "The connected component of the identity, with its `inclusion`.",
            example: &[("identity_component(mu(12, GF(2)))", "mu_4 over GF(2)")],
            run: |call| Ok(fibre(call)?.identity_component()?.into()),
        },
        Builtin {
            signatures: &["component_group(G: Fibre)"],
            definition: "The étale quotient by the identity component, with its `projection`.",
            example: &[("component_group(mu(12, GF(2)))", "mu_3 over GF(2)")],
            run: |call| {
                let own = fibre(call)?;
                Ok(own.quotient(&own.identity_component()?)?.into())
            },
        },
        Builtin {
            signatures: &["is_connected(G: Fibre | GroupScheme)"],
            definition: "Whether a group scheme is a connected scheme. Over an order its components may meet at a single prime.",
            example: &[(
                "[is_connected(G) for G in [mu(3, GF(3)), mu(3, Z), mu(3, Z[1/3])]]",
                "[true, true, false]",
            )],
            run: is_connected,
        },
        Builtin {
            signatures: &["is_etale(G: Fibre)"],
            definition: "Whether a group scheme over a finite field is reduced.",
            example: &[("[is_etale(mu(3, GF(p))) for p in [2, 3]]", "[true, false]")],
            run: |call| {
                let own = group(call)?;
                Ok((own.reduced()?.dimension() == own.order()).into())
            },
        },
        Builtin {
            signatures: &["is_constant(G: Fibre)"],
            definition: "Whether a group scheme over a finite field has as many rational points as its order.",
            example: &[(
                "[is_constant(mu(3, GF(q))) for q in [2, 4]]",
                "[false, true]",
            )],
            run: |call| {
                let own = group(call)?;
                Ok((own.functions().closed_points()?.len() == own.order()).into())
            },
        },
        Builtin {
            signatures: &["is_multiplicative(G: Fibre)"],
            definition: "Whether a group scheme over a finite field is commutative, with an étale dual.",
            example: &[(
                "[is_multiplicative(G) for G in group_schemes(2, GF(2))]",
                "[false, true, false]",
            )],
            run: |call| {
                let own = group(call)?;
                Ok(
                    (own.is_commutative() && own.dual()?.reduced()?.dimension() == own.order())
                        .into(),
                )
            },
        },
        Builtin {
            signatures: &["lie_dimension(G: Fibre)"],
            definition: "The dimension of the Lie algebra of a group scheme over a finite field.",
            example: &[("lie_dimension(dual(alpha(8, GF(2))))", "3")],
            run: |call| Ok(group(call)?.lie_dimension()?.into()),
        },
        Builtin {
            signatures: &["a_number(G: Fibre)"],
            definition: "The dimension of Hom(alpha_p, G), for a commutative group scheme over a finite field.",
            example: &[("a_number(alpha(9, GF(3)) * mu_3)", "1")],
            run: |call| Ok(group(call)?.a_number()?.into()),
        },
        Builtin {
            signatures: &["dieudonne_module(G: Fibre)"],
            definition: "The contravariant Dieudonné module of a commutative group scheme of p-power order. It is the sum of the W/d for d in its field `orders`, where W is the Witt vectors. Row i of its field `F` or `V` is the image of generator i, and a stands for its Teichmüller lift.",
            example: &[
                (
                    "M = dieudonne_module(mu(9, GF(3)))",
                    "W/9, F = [[3]], V = [[1]]",
                ),
                ("M.V", "[[1]]"),
            ],
            run: |call| Ok(DieudonneModule::new(fibre(call)?)?.into()),
        },
        Builtin {
            signatures: &["cotangent_space(G: GroupScheme | Fibre)"],
            definition: "The group I/I^2 for the augmentation ideal I, over any base. Its elements are functions on G.",
            example: &[(
                "[cotangent_space(mu(6, Z)), cotangent_space(alpha(4, GF(4)))]",
                "[Z/6, Z/2 x Z/2]",
            )],
            run: |call| Ok(cotangent_space(call.value(0)?)?.into()),
        },
        Builtin {
            signatures: &["augmentation_ideal(G: GroupScheme | Fibre)"],
            definition: "Generators of the ideal of the functions that vanish at the identity, over any base: the coordinates, less their values there.",
            example: &[("augmentation_ideal(mu(6, Z))", "[x - 1]")],
            run: augmentation_ideal,
        },
        Builtin {
            signatures: &["subgroups(G: Fibre)"],
            definition: "The closed subgroup schemes over a finite field, by increasing order, each with its `inclusion`.",
            example: &[(
                "subgroups(alpha(4, GF(2)))",
                "[Z/1 over GF(2), alpha_2 over GF(2), alpha_4 over GF(2)]",
            )],
            run: |call| Ok(fibre(call)?.subgroups(group(call)?.subgroups()?)?.into()),
        },
        Builtin {
            signatures: &["subgroup(G: Fibre, L: List)"],
            definition: "The subgroup over a finite field where some functions vanish, or the one that some rational points generate.",
            example: &[("subgroup(alpha(8, GF(2)), [x^2])", "alpha_2 over GF(2)")],
            run: |call| {
                let subgroup = fibre(call)?.subgroup_from(&call.get::<List>(1)?);
                Ok(subgroup.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["torsion(G: Fibre, n: Integer)"],
            definition: "The kernel of n on a commutative group scheme over a finite field, which is also `G[n]`.",
            example: &[("torsion(mu(12, GF(2)), 2)", "mu_2 over GF(2)")],
            run: |call| {
                let power = FibreMapValue::identity(fibre(call)?)?.power(&call.get(1)?)?;
                Ok(power.kernel()?.into())
            },
        },
        Builtin {
            signatures: &["is_normal(G: Fibre, H: Fibre)"],
            definition: "Whether a subgroup H over a finite field is normal in G.",
            example: &[(
                "G = constant(Symmetric(3), GF(2)); [order(H) for H in subgroups(G) if is_normal(G, H)]",
                "[1, 3, 6]",
            )],
            run: |call| {
                let [whole, part] = pair(call)?;
                let inclusion = part
                    .inclusion_in(&whole)
                    .map_err(|fault| call.blame(1, fault))?;
                Ok(whole.group()?.is_normal(&inclusion.map.image()?)?.into())
            },
        },
        Builtin {
            signatures: &["quotient(G: Fibre, H: Fibre)"],
            definition: "The quotient over a finite field by a normal subgroup, with its `projection`. It is also `G / H`.",
            example: &[(
                "G = alpha(8, GF(2)); quotient(G, kernel(frobenius(G)))",
                "alpha_4 over GF(2)",
            )],
            run: |call| {
                let [whole, part] = pair(call)?;
                Ok(whole
                    .quotient(&part)
                    .map_err(|fault| call.blame(1, fault))?
                    .into())
            },
        },
        Builtin {
            signatures: &["intersection(H: Fibre, K: Fibre)"],
            definition: "The intersection of two subgroups of one group scheme over a finite field. `H + K` is the subgroup that they generate.",
            example: &[(
                "G = mu(12, GF(2)); [intersection(G[4], G[6]), order(G[4] + G[6])]",
                "[mu_2 over GF(2), 12]",
            )],
            run: |call| Ok(fibre(call)?.combined(call.object(1)?, false)?.into()),
        },
        Builtin {
            signatures: &["is_simple(G: Fibre)"],
            definition: "Whether a group scheme over a finite field has exactly two normal subgroups.",
            example: &[("is_simple(alpha(4, GF(2)))", "false")],
            run: |call| Ok((group(call)?.composition_series()?.len() == 2).into()),
        },
        Builtin {
            signatures: &["composition_series(G: Fibre)"],
            definition: "Subgroups over a finite field from the trivial one up to G, each a maximal normal subgroup of the next.",
            example: &[(
                "[order(H) for H in composition_series(alpha(9, GF(3)))]",
                "[1, 3, 9]",
            )],
            run: |call| Ok(series(call)?.into()),
        },
        Builtin {
            signatures: &["composition_factors(G: Fibre)"],
            definition: "The simple quotients of `composition_series(G)` over a finite field, from the bottom up.",
            example: &[(
                "composition_factors(alpha(4, GF(2)))",
                "[alpha_2 over GF(2), alpha_2 over GF(2)]",
            )],
            run: |call| {
                series(call)?
                    .windows(2)
                    .map(|pair| pair[1].quotient(&pair[0]))
                    .collect()
            },
        },
    ],
};

fn series(call: &Call) -> Outcome<Vec<FibreValue>> {
    fibre(call)?.subgroups(group(call)?.composition_series()?)
}

fn is_connected(call: &Call) -> Outcome<Value> {
    let value = call.value(0)?;
    let components = match value.downcast::<Scheme>() {
        Some(scheme) => scheme.group()?.ring().connected_components()?.len(),
        None => group(call)?.functions().closed_points()?.len(),
    };
    Ok((components == 1).into())
}

fn augmentation_ideal(call: &Call) -> Outcome<Value> {
    let Some(scheme) = call.value(0)?.downcast::<Scheme>() else {
        return Ok(fibre(call)?
            .polynomials(&group(call)?.augmentation()?)?
            .into());
    };
    let scheme = scheme.settled()?;
    let own = scheme.group()?;
    let constant = own.identity()?.then(own.scheme().structure())?;
    let centred = |x: &crate::field::Element| scheme.ring()?.polynomial(&(x - &constant.apply(x)));
    scheme
        .factor()?
        .choice
        .get()?
        .coordinates()
        .iter()
        .map(centred)
        .collect()
}
