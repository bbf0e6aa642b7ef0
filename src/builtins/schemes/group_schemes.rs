//! Finite group schemes: how they are made, and their properties.

use crate::cohomology::isomorphism;
use crate::lang::{Builtin, Call, Operator, Outcome, Subject, Value, ops};
use crate::scheme::{GroupScheme, SchemeName};
use crate::values::groups::{AbstractGroup, Group};
use crate::values::rings::Ring;
use crate::values::schemes::{Multiplicative, Scheme};

pub const SUBJECT: Subject = Subject {
    title: "Group schemes",
    builtins: &[
        Builtin {
            signatures: &["Gm"],
            definition: "The multiplicative group, as the coefficients F of `Ext` and its kin.",
            example: &[("Ext(constant(2, Z), Gm)", "Z/2")],
            run: |_| Ok(Multiplicative.into()),
        },
        Builtin {
            signatures: &["mu(n: Natural, R: Ring)", "mu(n: Natural)"],
            definition: "The group scheme Spec R[x]/(x^n - 1) of n-th roots of unity. Here and elsewhere, a group scheme whose base is left out takes that of the other operand, and else Z.",
            example: &[
                ("G = mu(3, Z[1/7])", "mu_3 over Z[1/7]"),
                ("G * mu(2)", "mu_3 x mu_2 over Z[1/7]"),
            ],
            run: |call| {
                let n = u32::try_from(call.get::<usize>(0)?).unwrap_or(u32::MAX);
                let base = call.optional::<Ring>(1)?;
                crate::cohomology::require_roots(n).map_err(|error| call.blame(0, error))?;
                made(
                    call,
                    "mu",
                    Scheme::over_any(SchemeName::Mu(n as usize), base.as_ref(), move |base| {
                        Ok(Scheme::mu(n, base)?)
                    }),
                )
            },
        },
        Builtin {
            signatures: &[
                "constant(H: Natural | [Natural] | AbelianGroup | FiniteGroup, R: Ring)",
                "constant(H: Natural | [Natural] | AbelianGroup | FiniteGroup)",
            ],
            definition: "The constant group scheme on a finite group. H is a number n for Z/n, a list of numbers for a product of cyclic groups, or a group such as `Z/3` or `Symmetric(3)`.",
            example: &[
                ("constant([2, 4], Z)", "Z/2 x Z/4 over Z"),
                ("is_commutative(constant(Symmetric(3)))", "false"),
            ],
            run: constant,
        },
        Builtin {
            signatures: &[
                "GroupScheme(R: Ring, f: Polynomial, law: Polynomial)",
                "GroupScheme(f: Polynomial, law: Polynomial)",
            ],
            definition: "Spec R[x]/(f), where the product of the points x and y is the polynomial `law`. The axioms are checked, and the error names the one that fails.",
            example: &[(
                "G = GroupScheme(Z, x^2 - 2*x, x + y - x*y); is_isomorphic(G, mu(2))",
                "true",
            )],
            run: from_polynomial,
        },
        Builtin {
            signatures: &["dual(G: GroupScheme)"],
            definition: "The Cartier dual of a commutative group scheme.",
            example: &[("dual(mu(4, Z))", "Z/4 over Z")],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .dual()
                    .map_err(|fault| call.blame(0, fault))?
                    .into())
            },
        },
        Builtin {
            signatures: &["opposite(G: GroupScheme)"],
            definition: "The same scheme with the opposite law.",
            example: &[("G = constant(Symmetric(3), Z); opposite(G) == G", "false")],
            run: |call| Ok(call.object::<Scheme>(0)?.settled()?.opposite()?.into()),
        },
        Builtin {
            signatures: &["product(G: GroupScheme, H: GroupScheme, ...)"],
            definition: "The direct product of group schemes, which is also `G * H`.",
            example: &[("order(product(mu(2), constant(3), mu(2)))", "12")],
            run: |call| {
                call.values()
                    .skip(1)
                    .try_fold(call.value(0)?.clone(), |product, next| {
                        ops::binary(Operator::Multiply, product, next)
                    })
            },
        },
        Builtin {
            signatures: &["twist(G: GroupScheme, d: Scalar)"],
            definition: "The twist of a commutative group scheme by -1 along the square root of d, which must be unramified over the base.",
            example: &[(
                "is_isomorphic(twist(constant(3, Z[1/3]), -3), mu(3))",
                "true",
            )],
            run: twist,
        },
        Builtin {
            signatures: &["base_change(G: GroupScheme, R: Ring)"],
            definition: "The group scheme over a ring R to which its base maps naturally: a localisation, a larger order, or any ring if the base is Z.",
            example: &[("len(points(base_change(mu(4, Z), Order(x^2 + 1))))", "4")],
            run: |call| {
                Ok(call
                    .object::<Scheme>(0)?
                    .base_change(call.object(1)?)?
                    .into())
            },
        },
        Builtin {
            signatures: &["order(G: GroupScheme)"],
            definition: "The order of a group scheme: the rank of its Hopf algebra over the base.",
            example: &[("order(mu(6))", "6")],
            run: |call| Ok(call.object::<Scheme>(0)?.module()?.order().into()),
        },
        Builtin {
            signatures: &["exponent(G: GroupScheme)"],
            definition: "The least positive integer that kills a group scheme.",
            example: &[("exponent(mu(2) * constant(4))", "4")],
            run: |call| Ok(call.object::<Scheme>(0)?.module()?.exponent()?.into()),
        },
        Builtin {
            signatures: &["base(G: GroupScheme)"],
            definition: "The base ring of a group scheme.",
            example: &[("base(mu(2, Z[1/5]))", "Z[1/5]")],
            run: |call| Ok(call.object::<Scheme>(0)?.base().clone().into()),
        },
        Builtin {
            signatures: &["is_commutative(G: GroupScheme)"],
            definition: "Whether a group scheme is commutative.",
            example: &[("is_commutative(constant(Dihedral(4)))", "false")],
            run: |call| Ok(group(call)?.is_commutative()?.into()),
        },
        Builtin {
            signatures: &["is_etale(G: GroupScheme)"],
            definition: "Whether a group scheme is étale over its base.",
            example: &[(
                "[is_etale(mu(3, Z)), is_etale(mu(3, Z[1/3]))]",
                "[false, true]",
            )],
            run: |call| Ok(call.object::<Scheme>(0)?.module()?.is_etale()?.into()),
        },
        Builtin {
            signatures: &["is_isomorphic(G: GroupScheme, H: GroupScheme)"],
            definition: "Whether two commutative group schemes are isomorphic over their base. `G == H` asks more: that they are the same subgroup or quotient, if they are one, and that matching their `generic_basis` is an isomorphism.",
            example: &[(
                "[is_isomorphic(mu(2, R), constant(2)) for R in [Z, Z[1/2]]]",
                "[false, true]",
            )],
            run: |call| {
                let (a, b) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                Ok(isomorphism(a.group()?, b.group()?)?.is_some().into())
            },
        },
    ],
};

/// The engine's group scheme for the first argument.
fn group<'a>(call: &Call<'a>) -> Outcome<&'a GroupScheme> {
    call.object::<Scheme>(0)?.group()
}

/// The result of a constructor, which remembers the call.
fn made(call: &Call, builtin: &'static str, scheme: Outcome<Scheme>) -> Outcome<Value> {
    Ok(scheme?
        .named(builtin, call.values().cloned().collect())
        .into())
}

fn constant(call: &Call) -> Outcome<Value> {
    let (argument, base) = (call.value(0)?, call.optional::<Ring>(1)?);
    let orders = argument.downcast().and_then(Group::cyclic_orders);
    let argument = orders.unwrap_or_else(|| argument.clone());
    let scheme = match call.value(0)?.downcast::<AbstractGroup>() {
        Some(group) => Scheme::constant(
            group.group.clone(),
            group.name.clone(),
            argument,
            base.as_ref(),
        ),
        None if argument.downcast::<Group>().is_some() => {
            return Err(call.mismatch(0, "a finite group"));
        }
        None => Scheme::abelian(&argument, base.as_ref()).map_err(|fault| call.blame(0, fault)),
    };
    made(call, "constant", scheme)
}

fn from_polynomial(call: &Call) -> Outcome<Value> {
    let first = call.count() - 2;
    let base = (first == 1).then(|| call.object::<Ring>(0)).transpose()?;
    let degree = call.get::<crate::lang::Polynomial>(first)?.degree();
    let (f, law) = (call.value(first)?.clone(), call.value(first + 1)?.clone());
    made(
        call,
        "GroupScheme",
        Scheme::from_polynomial(f, degree, law, base),
    )
}

fn twist(call: &Call) -> Outcome<Value> {
    let (scheme, d) = (call.get::<Scheme>(0)?, call.value(1)?.clone());

    made(call, "twist", scheme.twist(d))
}
