//! Integral models, and the group schemes of prime order.

use crate::lang::{Builtin, Call, Fault, List, Outcome, Subject, Value};
use crate::scheme::GroupHomomorphism;
use crate::values::rings::Ring;
use crate::values::schemes::{Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Models of group schemes",
    builtins: &[
        Builtin {
            signatures: &["models(G: GroupScheme, R: Ring)", "models(G: GroupScheme)"],
            definition: "For a commutative G, a group scheme over a normal ring R for each Hopf order in the generic fibre of G; `[]` if there is none. Isomorphic models are listed apart. The largest ring comes first, so maps go from earlier models to later ones. R may invert fewer primes than the base of G, which is its default.",
            example: &[
                ("[is_etale(M) for M in models(mu(2, Z))]", "[true, false]"),
                ("len(models(constant([2, 2]), MaximalOrder(x^2 + 1)))", "12"),
            ],
            run: |call| {
                let scheme: &Scheme = call.object(0)?;
                let base = call.optional::<Ring>(1)?.unwrap_or(scheme.base().clone());
                Ok(scheme.models(&base)?.into())
            },
        },
        Builtin {
            signatures: &[
                "model(G: GroupScheme, R: Ring, functions: List, basis: Boolean = false)",
            ],
            definition: "The model over R whose ring some functions on the generic fibre of G generate. The axioms are checked. With `basis = true`, as `source` writes it, a function is the list of its coefficients in `generic_basis(G)`.",
            example: &[("is_etale(model(mu(2), Z, [(x - 1)/2]))", "true")],
            run: |call| {
                let (scheme, base): (&Scheme, &Ring) = (call.object(0)?, call.object(1)?);
                let in_basis = call.named("basis")?.unwrap_or(false);
                let model = scheme.model(base, &call.get::<List>(2)?, in_basis);
                Ok(model.map_err(|fault| call.blame(2, fault))?.into())
            },
        },
        Builtin {
            signatures: &["dominates(G: GroupScheme, H: GroupScheme)"],
            definition: "Whether the ring of a model G contains that of a model H of the same generic fibre, so that G maps to H.",
            example: &[(
                "[A, B] = models(mu(2, Z)); [dominates(A, B), dominates(B, A)]",
                "[true, false]",
            )],
            run: |call| Ok(natural_map(call)?.0.is_some().into()),
        },
        Builtin {
            signatures: &["hom(G: GroupScheme, H: GroupScheme)"],
            definition: "The homomorphism from a model to one that it dominates, which is the identity on their generic fibre.",
            example: &[(
                "[A, B] = models(mu(2, Z)); f = hom(A, B); [f == 1, is_isomorphism(f)]",
                "[false, false]",
            )],
            run: |call| {
                let (map, source, target) = natural_map(call)?;
                let map = map.ok_or_else(|| {
                    Fault::new("the identity of the generic fibre does not extend: the first model does not dominate the second")
                })?;
                Ok(SchemeMap::new(map, &source, &target).into())
            },
        },
        Builtin {
            signatures: &["group_schemes(p: Integer, R: Ring)"],
            definition: "The group schemes of prime order p over a normal domain, one for each isomorphism class. Each shows the ideals a and b of `tate_oort_ideals`, and the character chi by which the Galois group acts, through its values on Frobenius at enough primes to fix it.",
            example: &[(
                "group_schemes(3, Z)",
                "[Z/3 over Z with a = (1), b = (3), chi(2) = 1, mu_3 over Z with a = (3), b = (1), chi(2) = 2]",
            )],
            run: |call| {
                let (list, provenance) = Scheme::of_prime_order(&call.get(0)?, call.object(1)?)?;
                call.rests_on(&provenance)?;
                Ok(list.into())
            },
        },
        Builtin {
            signatures: &["tate_oort_ideals(G: GroupScheme)"],
            definition: "For G of prime order p over a normal base, the ideals [a, b] with ab = p such that G is x^p = a x at each prime above p, and its dual x^p = b x. Over Q they are given by their positive generators.",
            example: &[(
                "[tate_oort_ideals(G) for G in [constant(5, Z), mu(5, Z)]]",
                "[[1, 5], [5, 1]]",
            )],
            run: |call| {
                let ideals = call.object::<Scheme>(0)?.settled()?.tate_oort_ideals()?;
                Ok(Value::from(ideals.to_vec()))
            },
        },
        Builtin {
            signatures: &["weil_restriction(G: GroupScheme, R: Ring)"],
            definition: "The Weil restriction to R of a group scheme over a finite étale R-algebra S. Its points in an R-algebra A are those of G in the tensor product of A and S.",
            example: &[(
                "G = weil_restriction(mu(3, MaximalOrder(x^2 + 1)[1/2]), Z[1/2]); [order(G), H1(G)]",
                "[9, Z/3]",
            )],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                Ok(scheme.weil_restriction(call.object(1)?)?.into())
            },
        },
    ],
};

fn natural_map(call: &Call) -> Outcome<(Option<GroupHomomorphism>, Scheme, Scheme)> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    Ok((
        source.group()?.map_to_model(target.group()?)?,
        source,
        target,
    ))
}
