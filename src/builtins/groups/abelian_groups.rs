//! Presented abelian groups.

use rug::Integer;

use super::arguments::{log, logs, matrix, vector};
use crate::abelian::{Sparse, Subquotient};
use crate::control;
use crate::lang::{Builtin, Call, Fault, List, Outcome, Subject, Value, check_length};
use crate::values::groups::word::abstract_group;
use crate::values::groups::{Explanation, Group, Origin, Word};

pub const SUBJECT: Subject = Subject {
    title: "Abelian groups",
    builtins: &[
        Builtin {
            signatures: &[
                "AbelianGroup(orders: [Integer])",
                "AbelianGroup(orders: [Integer], relations: [[Integer]])",
            ],
            definition: "The abstract product of cyclic groups of the given orders, where 0 stands for Z, modulo the rows of a matrix. Its generators g1, g2, ... are those of the Smith form. Like every group, it is written multiplicatively.",
            example: &[
                ("A = AbelianGroup([4, 6, 0])", "Z/2 x Z/12 x Z"),
                ("AbelianGroup([0, 0], [[2, 1], [0, 2]])", "Z/4"),
            ],
            run: abelian_group,
        },
        Builtin {
            signatures: &["invariants(A: AbelianGroup)"],
            definition: "The invariants of an abelian group: d1, ..., dk, each at least 2 and dividing the next, then a 0 for each factor Z.",
            example: &[("invariants(AbelianGroup([0, 4, 6, 1]))", "[2, 12, 0]")],
            run: |call| Ok(call.object::<Group>(0)?.invariants().to_vec().into()),
        },
        Builtin {
            signatures: &["order(A: AbelianGroup)"],
            definition: "The number of elements of a finite abelian group.",
            example: &[("order(AbelianGroup([4, 6]))", "24")],
            run: |call| {
                finite(
                    call.object::<Group>(0)?.invariants().iter().product(),
                    "group",
                )
            },
        },
        Builtin {
            signatures: &["order(A: AbelianGroup, a: Any)", "order(a: Word)"],
            definition: "The order of an element of the abelian group A. An element of an abstract group needs no A.",
            example: &[("A = AbelianGroup([12]); order(A, gens(A)[1]^8)", "3")],
            run: |call| match call.count() {
                1 => finite(call.object::<Word>(0)?.order(), "order of this element"),
                _ => {
                    let group: &Group = call.object(0)?;
                    finite(
                        log(call, group, 1)?.order(group.invariants()),
                        "order of this element",
                    )
                }
            },
        },
        Builtin {
            signatures: &["exponent(A: AbelianGroup)"],
            definition: "The least positive integer that kills a finite abelian group.",
            example: &[("exponent(AbelianGroup([4, 6]))", "12")],
            run: |call| {
                finite(
                    call.object::<Group>(0)?
                        .invariants()
                        .last()
                        .map_or(1.into(), Integer::clone),
                    "group",
                )
            },
        },
        Builtin {
            signatures: &["rank(A: AbelianGroup)", "rank(A: AbelianGroup, p: Integer)"],
            definition: "The number of factors Z in an abelian group, or the dimension of A/pA for a prime p.",
            example: &[(
                "A = AbelianGroup([4, 6, 0]); [rank(A), rank(A, 2)]",
                "[1, 3]",
            )],
            run: rank,
        },
        Builtin {
            signatures: &["is_finite(A: AbelianGroup)"],
            definition: "Whether an abelian group is finite.",
            example: &[("is_finite(AbelianGroup([2, 0]))", "false")],
            run: |call| {
                Ok(call
                    .object::<Group>(0)?
                    .presentation()
                    .order()
                    .is_some()
                    .into())
            },
        },
        Builtin {
            signatures: &["is_trivial(A: AbelianGroup)"],
            definition: "Whether an abelian group has just one element.",
            example: &[("is_trivial(AbelianGroup([1]))", "true")],
            run: |call| Ok(call.object::<Group>(0)?.invariants().is_empty().into()),
        },
        Builtin {
            signatures: &["is_isomorphic(A: AbelianGroup, B: AbelianGroup)"],
            definition: "Whether two abelian groups have the same invariants. `A == B` asks more: that they have the same elements.",
            example: &[(
                "is_isomorphic(AbelianGroup([2, 3]), AbelianGroup([6]))",
                "true",
            )],
            run: |call| {
                Ok(
                    (call.object::<Group>(0)?.invariants()
                        == call.object::<Group>(1)?.invariants())
                    .into(),
                )
            },
        },
        Builtin {
            signatures: &["gens(A: AbelianGroup)", "generators(A: AbelianGroup)"],
            definition: "Generators of an abelian group, one for each of its invariants and in their order.",
            example: &[("gens(AbelianGroup([2, 0]))", "[g1, g2]")],
            run: |call| Ok(call.object::<Group>(0)?.presentation().generators()?.into()),
        },
        Builtin {
            signatures: &["elements(A: AbelianGroup)"],
            definition: "The elements of a finite abelian group, with the identity first.",
            example: &[("elements(AbelianGroup([2, 2]))", "[1, g2, g1, g1*g2]")],
            run: |call| Ok(call.object::<Group>(0)?.elements()?.into()),
        },
        Builtin {
            signatures: &["exp(A: AbelianGroup, v: [Integer])"],
            definition: "The product of the generators of A to the powers in the list v.",
            example: &[("exp(AbelianGroup([4, 0]), [7, -2])", "g1^3*g2^-2")],
            run: |call| {
                let group: &Group = call.object(0)?;
                let x = vector(
                    call,
                    1,
                    &call.get::<Vec<Integer>>(1)?,
                    group.invariants().len(),
                )?;
                Ok(group.presentation().exp(&x)?)
            },
        },
        Builtin {
            signatures: &["log(A: AbelianGroup, a: Any)"],
            definition: "The exponents of the generators of A in the element a. One that belongs to an invariant d > 0 lies in 0..d-1. `a in A` tells whether there are any.",
            example: &[(
                "A = AbelianGroup([4, 0]); log(A, 1/prod(gens(A)))",
                "[3, -1]",
            )],
            run: |call| {
                let group: &Group = call.object(0)?;
                Ok(group.coordinates(&log(call, group, 1)?))
            },
        },
        Builtin {
            signatures: &["relations(A: AbelianGroup, elements: List)"],
            definition: "A basis of the lists of exponents for which the product of powers of the elements is 1 in A.",
            example: &[(
                "A = AbelianGroup([0]); g = gens(A)[1]; relations(A, [g^4, g^6])",
                "[[3, -2]]",
            )],
            run: relations,
        },
        Builtin {
            signatures: &["subgroup(A: AbelianGroup, elements: List | AbelianGroup)"],
            definition: "The subgroup of A that a list of elements generates.",
            example: &[("A = AbelianGroup([12]); subgroup(A, [gens(A)[1]^8])", "Z/3")],
            run: |call| {
                let group: &Group = call.object(0)?;
                let part = group.part(&group.presentation().subgroup(&logs(call, group, 1)?)?)?;
                Ok(part
                    .resting_on(&call.value(1)?.assumptions().unwrap_or_default())
                    .made_as(Origin::Subgroup(group.clone(), call.value(1)?.clone()))
                    .into())
            },
        },
        Builtin {
            signatures: &["intersection(U: AbelianGroup, V: AbelianGroup)"],
            definition: "The intersection of two subgroups of one abelian group. Their sum is `U + V`, and `U <= V` tells whether U lies in V. `U * V` is the abstract direct product.",
            example: &[(
                "A = Units(Z[1/6]); [U, V] = [subgroup(A, [2, 9]), subgroup(A, [4, 3])]; [intersection(U, V) == subgroup(A, [4, 9]), U <= U + V, U <= V]",
                "[true, true, false]",
            )],
            run: |call| {
                Ok(call
                    .object::<Group>(0)?
                    .intersection(call.object(1)?)?
                    .into())
            },
        },
        Builtin {
            signatures: &["quotient(A: AbelianGroup, elements: List | AbelianGroup)"],
            definition: "The quotient of A by a list of elements, or by a subgroup. Elements of A stand for their classes, so compare them by `log`.",
            example: &[("A = AbelianGroup([12]); quotient(A, [gens(A)[1]^8])", "Z/4")],
            run: |call| {
                let group: &Group = call.object(0)?;
                let relations = logs(call, group, 1)?;
                let part = group.modulo(&group.presentation().quotient(&relations)?, relations)?;
                Ok(part
                    .resting_on(&call.value(1)?.assumptions().unwrap_or_default())
                    .made_as(Origin::Quotient(group.clone(), call.value(1)?.clone()))
                    .into())
            },
        },
        Builtin {
            signatures: &[
                "torsion(A: AbelianGroup)",
                "torsion(A: AbelianGroup, n: Integer)",
            ],
            definition: "The elements of finite order in an abelian group, or those that n kills.",
            example: &[(
                "A = AbelianGroup([4, 0]); [torsion(A), torsion(A, 2)]",
                "[Z/4, Z/2]",
            )],
            run: torsion,
        },
        Builtin {
            signatures: &["explain(A: AbelianGroup)"],
            definition: "The steps by which an abelian group was computed, with their groups and matrices.",
            example: &[(
                "A = AbelianGroup([4]); explain(kernel(hom(A, A, a -> a^2)))",
                "1. The kernel of a homomorphism\n   source = Z/4\n   target = Z/4\n   matrix, 1 by 1, a row for each generator:\n     [2]\nResult: Z/2",
            )],
            run: |call| Ok(Explanation::new(call.get(0)?)?.into()),
        },
        Builtin {
            signatures: &["assumptions(A: AbelianGroup)"],
            definition: "The class groups and unit groups behind A that are so far known only under the generalised Riemann hypothesis. Those of small fields are proved unasked.",
            example: &[("assumptions(AbelianGroup([2]))", "[]")],
            run: |call| Ok(call.object::<Group>(0)?.unproved()?.into()),
        },
        Builtin {
            signatures: &["certify(A: AbelianGroup)"],
            definition: "Proves the assumptions behind A, and gives true. The time grows as the square root of the discriminants of the fields.",
            example: &[("certify(AbelianGroup([2]))", "true")],
            run: certify,
        },
    ],
};

/// An order, unless it is the 0 that stands for infinity.
fn finite(order: Integer, subject: &str) -> Outcome<Value> {
    if order.is_zero() {
        return Err(Fault::new(format!("the {subject} is infinite")));
    }
    Ok(order.into())
}

fn abelian_group(call: &Call) -> Outcome<Value> {
    let orders: Vec<Integer> = call.get(0)?;
    if orders.iter().any(|d| d.is_negative()) {
        return Err(call.error(0, "the order of a cyclic group cannot be negative"));
    }
    let relations = if call.count() > 1 {
        matrix(call, 1, orders.len())?
    } else {
        Vec::new()
    };
    Ok(abstract_group(Subquotient::quotient(&orders, &relations)?.invariants())?.into())
}

fn rank(call: &Call) -> Outcome<Value> {
    let invariants = call.object::<Group>(0)?.invariants();
    let p = match call.optional::<Integer>(1)? {
        Some(p) if !crate::arith::integer::is_prime(&p)? => {
            return Err(call.error(1, "this is not a prime"));
        }
        p => p.unwrap_or_default(),
    };
    Ok(invariants
        .iter()
        .filter(|d| d.is_divisible(&p))
        .count()
        .into())
}

fn relations(call: &Call) -> Outcome<Value> {
    let (group, elements): (&Group, List) = (call.object(0)?, call.get(1)?);
    let basis = group
        .presentation()
        .relations(&elements)
        .map_err(|error| call.blame(1, error))?;
    check_length(basis.len().saturating_mul(elements.len()))?;
    let dense = |x: &Sparse| match x.iter().next() {
        Some((_, first)) if first.is_negative() => (-x).to_dense(elements.len()),
        _ => x.to_dense(elements.len()),
    };
    Ok(basis.iter().map(dense).collect())
}

fn torsion(call: &Call) -> Outcome<Value> {
    let (group, n): (&Group, Option<Integer>) = (call.object(0)?, call.optional(1)?);
    if n.as_ref().is_some_and(|n| *n < 1) {
        return Err(call.error(1, "n must be positive"));
    }
    let n = n.unwrap_or_default();
    let generators: Vec<Sparse> = (group.invariants().iter().enumerate())
        .filter(|(_, d)| !d.is_zero())
        .map(|(i, d)| Sparse::unit(i).scale(&(d / Integer::from(d.gcd_ref(&n)))))
        .collect();
    let part = group.part(&group.presentation().subgroup(&generators)?)?;
    Ok(part
        .made_as(Origin::Torsion(group.clone(), call.optional(1)?))
        .into())
}

fn certify(call: &Call) -> Outcome<Value> {
    for assumption in call
        .object::<Group>(0)?
        .presentation()
        .provenance()
        .unproved()?
    {
        let _stage = control::stage(format!("proving {}", assumption.describe()));
        assumption.prove()?;
    }
    Ok(true.into())
}
