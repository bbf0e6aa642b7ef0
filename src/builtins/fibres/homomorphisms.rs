//! Homomorphisms of group schemes over a finite field.

use super::arguments::{fibre, field, map, pair};
use crate::lang::{Builtin, Call, Fault, Outcome, Subject, Value};
use crate::values::fibres::FibreMapValue;

pub const SUBJECT: Subject = Subject {
    title: "Homomorphisms over a finite field",
    builtins: &[
        Builtin {
            signatures: &["Hom(G: Fibre | GroupScheme, F: Fibre | GroupScheme)"],
            definition: "The group of homomorphisms to a commutative group scheme over a finite field.",
            example: &[("G = alpha(3, GF(9)); Hom(G, G)", "Z/3 x Z/3")],
            run: |call| {
                let [source, target] = pair(call)?;
                Ok(FibreMapValue::group(&source, &target)?.into())
            },
        },
        Builtin {
            signatures: &["hom(G: Fibre | GroupScheme, H: Fibre | GroupScheme, images: Element)"],
            definition: "The homomorphism over a finite field that pulls the coordinates of H back to these functions. It is checked.",
            example: &[(
                "hom(alpha(4, GF(2)), alpha(2, GF(2)), x^2)",
                "homomorphism alpha_4 -> alpha_2: x -> x^2",
            )],
            run: |call| {
                let [source, target] = pair(call)?;
                let map = FibreMapValue::from_images(&source, &target, call.value(2)?);
                Ok(map.map_err(|fault| call.blame(2, fault))?.into())
            },
        },
        Builtin {
            signatures: &["reduction(f: SchemeMap, P: Integer | Ideal)"],
            definition: "The homomorphism between the fibres at a prime.",
            example: &[(
                "f = gens(Hom(constant(2, Z), mu(2)))[1]; [is_trivial(reduction(f, p)) for p in [2, 3]]",
                "[true, false]",
            )],
            run: |call| {
                let map = FibreMapValue::reduction(call.object(0)?, call.value(1)?);
                Ok(map.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["identity(G: Fibre)"],
            definition: "The identity homomorphism over a finite field. Its k-th power is multiplication by k.",
            example: &[("identity(alpha(4, GF(2)))^2 == 1", "true")],
            run: |call| Ok(FibreMapValue::identity(fibre(call)?)?.into()),
        },
        Builtin {
            signatures: &["isomorphism(G: Fibre | GroupScheme, H: Fibre | GroupScheme)"],
            definition: "An isomorphism between two group schemes over a finite field.",
            example: &[(
                "G = alpha(2, GF(2)); isomorphism(G, dual(G))",
                "homomorphism alpha_2 -> alpha_2: x -> x",
            )],
            run: |call| {
                let [source, target] = pair(call)?;
                let map = source.group()?.isomorphism(target.group()?)?;
                let map = map.ok_or_else(|| Fault::new("the group schemes are not isomorphic"))?;
                Ok(FibreMapValue::new(&map, &source, &target)?.into())
            },
        },
        Builtin {
            signatures: &["compose(g: FibreMap, f: FibreMap)"],
            definition: "The homomorphism over a finite field that applies f and then g.",
            example: &[(
                "G = mu(4, GF(2)); compose(verschiebung(G), frobenius(G)) == identity(G)^2",
                "true",
            )],
            run: |call| Ok(call.object::<FibreMapValue>(1)?.then(map(call)?)?.into()),
        },
        Builtin {
            signatures: &["domain(f: FibreMap)"],
            definition: "The group scheme over a finite field on which a homomorphism is defined.",
            example: &[("domain(frobenius(mu(2, GF(2))))", "mu_2 over GF(2)")],
            run: |call| Ok(map(call)?.source.clone().into()),
        },
        Builtin {
            signatures: &["codomain(f: FibreMap)"],
            definition: "The group scheme over a finite field in which a homomorphism takes its values.",
            example: &[("codomain(frobenius(mu(2, GF(2))))", "mu_2 over GF(2)")],
            run: |call| Ok(map(call)?.target.clone().into()),
        },
        Builtin {
            signatures: &["dual(f: FibreMap)"],
            definition: "The Cartier dual of a homomorphism over a finite field.",
            example: &[(
                "G = alpha(4, GF(2)); dual(frobenius(G)) == verschiebung(dual(G))",
                "true",
            )],
            run: |call| Ok(map(call)?.dual()?.into()),
        },
        Builtin {
            signatures: &["base_change(f: FibreMap, k: FiniteRing)"],
            definition: "A homomorphism over a larger finite field.",
            example: &[(
                "base_change(frobenius(alpha(4, GF(2))), GF(4))",
                "homomorphism alpha_4 -> alpha_4: x -> x^2",
            )],
            run: |call| Ok(map(call)?.base_change(&field(call, 1)?)?.into()),
        },
        Builtin {
            signatures: &["equations(f: FibreMap)"],
            definition: "For a homomorphism over a finite field, each coordinate of the target as a polynomial in those of the source.",
            example: &[("equations(frobenius(mu(4, GF(2))))", "[x^2]")],
            run: |call| Ok(map(call)?.equations()?.into()),
        },
        Builtin {
            signatures: &["kernel(f: FibreMap)"],
            definition: "The kernel of a homomorphism over a finite field.",
            example: &[("kernel(frobenius(mu(4, GF(2))))", "mu_2 over GF(2)")],
            run: |call| {
                let kernel = map(call)?.kernel()?;
                Ok(kernel
                    .made_by("kernel", vec![call.value(0)?.clone()])
                    .into())
            },
        },
        Builtin {
            signatures: &["image(f: FibreMap)"],
            definition: "The image of a homomorphism over a finite field.",
            example: &[("image(frobenius(alpha(8, GF(2))))", "alpha_4 over GF(2)")],
            run: |call| Ok(map(call)?.image()?.into()),
        },
        Builtin {
            signatures: &["cokernel(f: FibreMap)"],
            definition: "The quotient of the codomain by the image of a homomorphism over a finite field.",
            example: &[("cokernel(frobenius(alpha(8, GF(2))))", "alpha_2 over GF(2)")],
            run: |call| Ok(map(call)?.target.quotient(&map(call)?.image()?)?.into()),
        },
        Builtin {
            signatures: &["is_trivial(f: FibreMap)"],
            definition: "Whether a homomorphism over a finite field sends everything to the identity.",
            example: &[("is_trivial(frobenius(mu(2, GF(2))))", "true")],
            run: |call| Ok(map(call)?.map.is_trivial().into()),
        },
        Builtin {
            signatures: &["is_injective(f: FibreMap)"],
            definition: "Whether a homomorphism over a finite field is a closed immersion.",
            example: &[("is_injective(frobenius(mu(3, GF(2))))", "true")],
            run: |call| Ok(is_full(call)?[0].into()),
        },
        Builtin {
            signatures: &["is_surjective(f: FibreMap)"],
            definition: "Whether a homomorphism over a finite field is faithfully flat.",
            example: &[("is_surjective(frobenius(mu(2, GF(2))))", "false")],
            run: |call| Ok(is_full(call)?[1].into()),
        },
        Builtin {
            signatures: &["is_isomorphism(f: FibreMap)"],
            definition: "Whether a homomorphism over a finite field is an isomorphism.",
            example: &[("is_isomorphism(verschiebung(mu(2, GF(2))))", "true")],
            run: |call| Ok((is_full(call)? == [true; 2]).into()),
        },
        Builtin {
            signatures: &["inclusion(E: Fibre)"],
            definition: "The inclusion of a subgroup over a finite field, or of F in `extension(e)`.",
            example: &[(
                "inclusion(identity_component(mu(6, GF(2))))",
                "homomorphism mu_2 -> mu_6: x -> x",
            )],
            run: |call| {
                arrow(
                    call,
                    0,
                    "only a subgroup or the result of extension(e) has an inclusion",
                )
            },
        },
        Builtin {
            signatures: &["inclusion(H: Fibre, G: Fibre)"],
            definition: "The inclusion of one subgroup over a finite field in another.",
            example: &[(
                "L = subgroups(alpha(8, GF(2))); inclusion(L[2], L[3])",
                "homomorphism alpha_2 -> alpha_4: x -> x",
            )],
            run: |call| {
                let [part, whole] = pair(call)?;
                Ok(part.inclusion_in(&whole)?.into())
            },
        },
        Builtin {
            signatures: &["projection(E: Fibre)"],
            definition: "The projection onto a quotient over a finite field, or from `extension(e)` to G.",
            example: &[(
                "projection(component_group(mu(6, GF(2))))",
                "homomorphism mu_6 -> mu_3: x -> x^2",
            )],
            run: |call| {
                arrow(
                    call,
                    1,
                    "only a quotient or the result of extension(e) has a projection",
                )
            },
        },
    ],
};

/// Whether the image has the order of the source, and that of the target.
fn is_full(call: &Call) -> Outcome<[bool; 2]> {
    let (f, order) = (map(call)?, map(call)?.map.image()?.dimension());
    Ok([&f.source, &f.target].map(|end| end.order() == order))
}

fn arrow(call: &Call, which: usize, refusal: &str) -> Outcome<Value> {
    let arrow = fibre(call)?.arrow(which)?;
    Ok(arrow.ok_or_else(|| call.error(0, refusal))?.into())
}
