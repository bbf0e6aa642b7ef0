//! What is asked of a group scheme or a homomorphism at the blackboard.

use crate::lang::{Builtin, Call, Operator, Outcome, Subject, Value, ops};
use crate::scheme::GroupHomomorphism;
use crate::values::rings::RingIdeal;
use crate::values::schemes::{Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Properties of group schemes and their maps",
    builtins: &[
        Builtin {
            signatures: &["rank(G: GroupScheme)"],
            definition: "The rank of the Hopf algebra of a group scheme over its base, which is its order.",
            example: &[("rank(mu(6, Z))", "6")],
            run: |call| Ok(call.object::<Scheme>(0)?.group()?.order().into()),
        },
        Builtin {
            signatures: &["discriminant(G: GroupScheme)"],
            definition: "The discriminant of the trace form on the Hopf algebra of a group scheme, as an ideal of the base. It is the unit ideal exactly when G is étale.",
            example: &[("discriminant(mu(3, Z))", "(27)")],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                Ok(RingIdeal::new(scheme.base(), scheme.group()?.discriminant()?).into())
            },
        },
        Builtin {
            signatures: &["is_constant(G: GroupScheme)"],
            definition: "Whether a group scheme is isomorphic to the constant one of some finite group. G is diagonalisable if its dual is constant.",
            example: &[(
                "[is_constant(mu(2, R)) for R in [Z, Z[1/2]]]",
                "[false, true]",
            )],
            run: |call| Ok(call.object::<Scheme>(0)?.group()?.is_constant()?.into()),
        },
        Builtin {
            signatures: &["is_multiplicative(G: GroupScheme)"],
            definition: "Whether a group scheme is of multiplicative type: it is commutative, and its Cartier dual is étale.",
            example: &[(
                "[is_multiplicative(G) for G in [mu(3, Z), constant(3, Z), constant(3, Z[1/3])]]",
                "[true, false, true]",
            )],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .group()?
                    .is_multiplicative()?
                    .into())
            },
        },
        Builtin {
            signatures: &["torsion(G: GroupScheme | Gm, n: Natural)"],
            definition: "The kernel of multiplication by n on a commutative group scheme, which is also `G[n]`. Where it is not flat, the error names the primes. `Gm[n]` is `mu(n)`.",
            example: &[
                ("mu(12, Z)[8]", "mu_4 over Z (a subgroup of mu_12)"),
                ("Gm[3]", "mu_3"),
            ],
            run: torsion,
        },
        Builtin {
            signatures: &["is_injective(f: SchemeMap)"],
            definition: "Whether a homomorphism of group schemes is injective as a map of sheaves, that is, a closed immersion. It is not enough that it is injective on the generic fibre.",
            example: &[(
                "f = hom(constant(2, Z), mu(2), 1 - 2*x); [is_injective(f), is_injective(f over Z[1/2])]",
                "[false, true]",
            )],
            run: |call| {
                Ok(call
                    .object::<SchemeMap>(0)?
                    .map
                    .is_closed_immersion()?
                    .into())
            },
        },
        Builtin {
            signatures: &["is_surjective(f: SchemeMap)"],
            definition: "Whether a homomorphism of group schemes is surjective as a map of sheaves, that is, faithfully flat.",
            example: &[("is_surjective(hom(mu(4, Z), mu(2), x^2))", "true")],
            run: |call| {
                Ok(call
                    .object::<SchemeMap>(0)?
                    .map
                    .is_faithfully_flat()?
                    .into())
            },
        },
    ],
};

fn torsion(call: &Call) -> Outcome<Value> {
    let n = call.value(1)?;
    let Some(scheme) = call.value(0)?.downcast::<Scheme>() else {
        return call.apply(&Value::Builtin("mu"), std::slice::from_ref(n));
    };
    let scheme = scheme.settled()?;
    scheme.group()?.require_commutative("the n-torsion")?;
    let identity = GroupHomomorphism::identity(scheme.group()?);
    let identity = SchemeMap::new(identity, &scheme, &scheme);
    let multiple = ops::binary(Operator::Power, identity.into(), n)?;
    call.apply(&Value::Builtin("kernel"), &[multiple])
}
