//! Tensor products, homomorphisms, powers and twists of commutative group schemes.

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::scheme::galois::Functor;
use crate::values::schemes::Scheme;

pub const SUBJECT: Subject = Subject {
    title: "Tensor products and twists",
    builtins: &[
        Builtin {
            signatures: &["tensor(G: GroupScheme, H: GroupScheme)"],
            definition: "The tensor product of two commutative group schemes over a normal domain. Where the base keeps a prime of its order, it is the dual of `hom_scheme(G, dual(H))`.",
            example: &[(
                "[is_isomorphic(tensor(mu(3, Z[1/3]), mu(3)), constant(3)), order(tensor(constant(4, Z), mu(6)))]",
                "[true, 2]",
            )],
            run: |call| Ok(call.object::<Scheme>(0)?.tensor(call.object(1)?)?.into()),
        },
        Builtin {
            signatures: &["hom_scheme(G: GroupScheme, H: GroupScheme)"],
            definition: "The group scheme whose points in a flat algebra S are the homomorphisms from G to H over S. The base is a normal domain. At a prime of the order that it keeps, every homomorphism of geometric points must extend, as it does if G is étale or H is multiplicative.",
            example: &[(
                "is_isomorphic(hom_scheme(mu(5, Z), mu(5)), constant(5))",
                "true",
            )],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .hom_scheme(call.object(1)?)?
                    .into())
            },
        },
        Builtin {
            signatures: &["symmetric_power(G: GroupScheme, k: Natural)"],
            definition: "The quotient of the k-th tensor power by the permutations of its factors. G is étale, or the base inverts its order. For k = 0 it is Z/n, for the exponent n of G.",
            example: &[(
                "G = torsion(EllipticCurve([0, 0, 1, -1, 0]), 3, Z[1/111]); order(symmetric_power(G, 4))",
                "243",
            )],
            run: |call| power(call, Functor::Symmetric),
        },
        Builtin {
            signatures: &["exterior_power(G: GroupScheme, k: Natural)"],
            definition: "The quotient of the k-th tensor power by the products with two equal factors, under the same conditions as `symmetric_power`.",
            example: &[(
                "G = torsion(EllipticCurve([0, 0, 1, -1, 0]), 3, Z[1/111]); is_isomorphic(exterior_power(G, 2), mu(3))",
                "true",
            )],
            run: |call| power(call, Functor::Exterior),
        },
        Builtin {
            signatures: &["adjoint(G: GroupScheme)"],
            definition: "The endomorphisms of trace 0 in `hom_scheme(G, G)`, for a G whose points are free over Z/n.",
            example: &[(
                "M = adjoint(torsion(EllipticCurve([0, 0, 1, -1, 0]), 3, Z[1/111])); [order(M), trace(frobenius(M, 2)) % 3]",
                "[27, 1]",
            )],
            run: |call| of_one(call, Functor::Adjoint),
        },
        Builtin {
            signatures: &["tate_twist(G: GroupScheme, j: Integer)"],
            definition: "G tensored with the j-th power of mu(n), for the exponent n of G and any integer j. The base inverts n, unless j is 1 and G is étale, or j is -1 and its dual is.",
            example: &[("frobenius(tate_twist(constant(7, Z[1/7]), 2), 3)", "[[2]]")],
            run: |call| of_one(call, Functor::Twist(call.get(1)?)),
        },
    ],
};

fn of_one(call: &Call, functor: Functor) -> Outcome<Value> {
    Ok(Scheme::functor(functor, vec![call.object::<Scheme>(0)?.clone()])?.into())
}

fn power(call: &Call, functor: fn(usize) -> Functor) -> Outcome<Value> {
    let scheme = call.object::<Scheme>(0)?;
    match call.get(1)? {
        0 => Ok(Scheme::cyclic(scheme.module()?.group()?.exponent(), scheme.stated_base())?.into()),
        k => of_one(call, functor(k)),
    }
}
