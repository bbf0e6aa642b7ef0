//! Group schemes over a finite field: how they are made, and their equations.

use super::arguments::{fibre, field, group, pair, ring};
use crate::lang::{Builtin, Call, Outcome, Polynomial, Subject, Value};
use crate::limits::GROUP_ORDER;
use crate::values::fibres::{FibreAlgebra, FibreValue};
use crate::values::groups::Explanation;
use crate::values::schemes::Scheme;

pub const SUBJECT: Subject = Subject {
    title: "Group schemes over a finite field",
    builtins: &[
        Builtin {
            signatures: &["reduction(G: GroupScheme, P: Integer | Ideal)"],
            definition: "The fibre of a group scheme at a prime number or a maximal ideal, as a group scheme over the residue field. Its field `etale` is the order of its group of components, `multiplicative` that of its largest connected multiplicative subgroup, and `local_local` the rest.",
            example: &[
                ("r = reduction(mu(12, Z), 2)", "mu_12 over GF(2)"),
                ("[r.etale, r.multiplicative, r.local_local]", "[3, 4, 1]"),
                (
                    "reduction(oort_tate(sqrt(2), Z[sqrt(2)]), 2)",
                    "alpha_2 over GF(2)",
                ),
            ],
            run: |call| {
                let fibre = FibreValue::reduction(call.object(0)?, call.value(1)?);
                Ok(fibre.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["mu(n: Natural, k: FiniteRing)"],
            definition: "The n-th roots of unity over a finite field.",
            example: &[("mu(3, GF(3))", "mu_3 over GF(3)")],
            run: |call| {
                let mu = FibreValue::mu(call.get(0)?, &field(call, 1)?);
                Ok(mu.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &[
                "constant(H: Natural | [Natural] | AbelianGroup | FiniteGroup, k: FiniteRing)",
            ],
            definition: "The constant group scheme on a finite group, over a finite field.",
            example: &[("constant(Symmetric(3), GF(4))", "S3 over GF(4)")],
            run: constant,
        },
        Builtin {
            signatures: &["alpha(q: Natural, k: FiniteRing)"],
            definition: "The kernel of x -> x^q on the additive group over a finite field, for a power q of its characteristic.",
            example: &[(
                "G = alpha(3, GF(3)); [equations(G), law(G)]",
                "[[x^3], [x + y]]",
            )],
            run: |call| {
                let alpha = FibreValue::alpha(call.get(0)?, &field(call, 1)?);
                Ok(alpha.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &[
                "GroupScheme(k: FiniteRing, equations: [Polynomial], law: [Polynomial])",
                "GroupScheme(k: FiniteRing, f: Polynomial, law: Polynomial)",
            ],
            definition: "The group scheme over a finite field with these `equations` and this `law`. The axioms are checked, and the error names the one that fails.",
            example: &[(
                "GroupScheme(GF(3), x^3 + x, x + y)",
                "the twist of Z/3 by 2 over GF(3)",
            )],
            run: from_equations,
        },
        Builtin {
            signatures: &["group_schemes(p: Integer, k: FiniteRing)"],
            definition: "The group schemes of prime order p over a finite field, one for each isomorphism class. The twist by u is the one on which Frobenius acts by a further factor u.",
            example: &[(
                "group_schemes(2, GF(2))",
                "[Z/2 over GF(2), mu_2 over GF(2), alpha_2 over GF(2)]",
            )],
            run: of_prime_order,
        },
        Builtin {
            signatures: &["base_change(G: Fibre | GroupScheme, k: FiniteRing)"],
            definition: "The group scheme over a finite field to which its base maps: a larger field, or a residue field `R/P`.",
            example: &[("len(points(base_change(mu(3, GF(2)), GF(4))))", "3")],
            run: base_change,
        },
        Builtin {
            signatures: &["dual(G: Fibre)"],
            definition: "The Cartier dual of a commutative group scheme over a finite field.",
            example: &[("dual(alpha(4, GF(2)))", "the dual of alpha_4 over GF(2)")],
            run: |call| Ok(fibre(call)?.dual()?.into()),
        },
        Builtin {
            signatures: &["opposite(G: Fibre)"],
            definition: "The same scheme over a finite field with the opposite law.",
            example: &[("order(opposite(constant(Symmetric(3), GF(2))))", "6")],
            run: |call| {
                if group(call)?.is_commutative() {
                    return call.value(0).cloned();
                }
                let opposite = FibreValue::of(&group(call)?.opposite());
                Ok(opposite
                    .made_by("opposite", vec![call.value(0)?.clone()])
                    .into())
            },
        },
        Builtin {
            signatures: &["product(G: Fibre | GroupScheme, H: Fibre | GroupScheme, ...)"],
            definition: "The direct product of group schemes over a finite field, which is also `G * H`.",
            example: &[("alpha(3, GF(3)) * mu_3", "alpha_3 x mu_3 over GF(3)")],
            run: product,
        },
        Builtin {
            signatures: &["order(G: Fibre)"],
            definition: "The dimension of the Hopf algebra of a group scheme over a finite field.",
            example: &[("order(alpha(4, GF(2)))", "4")],
            run: |call| Ok(fibre(call)?.order().into()),
        },
        Builtin {
            signatures: &["rank(G: Fibre)"],
            definition: "The order of a group scheme over a finite field.",
            example: &[("rank(mu(6, GF(2)))", "6")],
            run: |call| Ok(fibre(call)?.order().into()),
        },
        Builtin {
            signatures: &["exponent(G: Fibre)"],
            definition: "The least positive integer that kills a group scheme over a finite field.",
            example: &[("exponent(alpha(4, GF(2)))", "2")],
            run: |call| Ok(group(call)?.exponent()?.into()),
        },
        Builtin {
            signatures: &["base(G: Fibre)"],
            definition: "The finite field over which a group scheme is given.",
            example: &[("base(reduction(mu(2, Z[i]), 3))", "GF(9)")],
            run: |call| Ok(fibre(call)?.base().into()),
        },
        Builtin {
            signatures: &["is_commutative(G: Fibre)"],
            definition: "Whether a group scheme over a finite field is commutative.",
            example: &[(
                "is_commutative(GroupScheme(GF(2), [x1^2 - 1, x2^2], [x1*y1, x1*y2 + x2]))",
                "false",
            )],
            run: |call| Ok(group(call)?.is_commutative().into()),
        },
        Builtin {
            signatures: &["is_isomorphic(G: Fibre | GroupScheme, H: Fibre | GroupScheme)"],
            definition: "Whether two group schemes over a finite field are isomorphic. They need not be commutative.",
            example: &[(
                "[is_isomorphic(mu(3, GF(q)), Z/3) for q in [3, 4, 5]]",
                "[false, true, false]",
            )],
            run: |call| {
                let [a, b] = pair(call)?;
                Ok(a.group()?.isomorphism(b.group()?)?.is_some().into())
            },
        },
        Builtin {
            signatures: &["coordinates(G: Fibre | FibreAlgebra)"],
            definition: "The variables in which a group scheme over a finite field is presented.",
            example: &[("coordinates(dual(alpha(4, GF(2))))", "[x1, x2]")],
            run: |call| {
                let names = fibre(call)?.names()?;
                Ok(names
                    .iter()
                    .map(|name| Polynomial::variable(name))
                    .collect())
            },
        },
        Builtin {
            signatures: &["equations(G: Fibre | FibreAlgebra)"],
            definition: "A Gröbner basis of the ideal of a group scheme over a finite field.",
            example: &[("equations(constant(3, GF(3)))", "[x^3 - x]")],
            run: |call| Ok(fibre(call)?.equations()?.into()),
        },
        Builtin {
            signatures: &["law(G: Fibre | FibreAlgebra)"],
            definition: "For each coordinate of a group scheme over a finite field, its value on the product of the points x and y.",
            example: &[("law(dual(alpha(4, GF(2))))", "[x1 + y1, x1*y1 + x2 + y2]")],
            run: |call| Ok(fibre(call)?.law()?.into()),
        },
        Builtin {
            signatures: &["HopfAlgebra(G: Fibre)"],
            definition: "The Hopf algebra of a group scheme over a finite field.",
            example: &[(
                "HopfAlgebra(alpha(2, GF(2)))",
                "the Hopf algebra of alpha_2 over GF(2)",
            )],
            run: |call| Ok(FibreAlgebra(call.get(0)?).into()),
        },
        Builtin {
            signatures: &["GroupScheme(H: FibreAlgebra)"],
            definition: "The spectrum of a Hopf algebra over a finite field.",
            example: &[("GroupScheme(HopfAlgebra(mu(2, GF(2))))", "mu_2 over GF(2)")],
            run: |call| Ok(fibre(call)?.clone().into()),
        },
        Builtin {
            signatures: &["algebra(G: Fibre | FibreAlgebra)"],
            definition: "The functions on a group scheme over a finite field, as a finite ring.",
            example: &[("algebra(alpha(4, GF(2)))", "GF(2)[x]/(x^4)")],
            run: |call| Ok(fibre(call)?.algebra()?.into()),
        },
        Builtin {
            signatures: &["explain(G: Fibre | FibreAlgebra)"],
            definition: "The equations and the law of a group scheme over a finite field, and its connected-étale sequence.",
            example: &[(
                "explain(alpha(2, GF(2)))",
                "1. The group scheme: alpha_2\n   in GF(2)[x]:\n     x^2 = 0\n   the product of x and y:\n     x -> x + y\n2. The connected-etale sequence\n   the identity component: alpha_2\n   the group of components: Z/1\n   the Lie algebra has dimension 1",
            )],
            run: |call| Ok(Explanation::of_steps(fibre(call)?.steps()?).into()),
        },
    ],
};

fn constant(call: &Call) -> Outcome<Value> {
    let (group, k) = (call.value(0)?.clone(), field(call, 1)?);
    let scheme = call.apply(&Value::Builtin("constant"), std::slice::from_ref(&group));
    let constant = FibreValue::read(&scheme.map_err(|fault| call.blame(0, fault))?, &k)?;
    let arguments = vec![group, constant.base().into()];
    Ok(constant.made_by("constant", arguments).into())
}

fn from_equations(call: &Call) -> Outcome<Value> {
    let list = |i| match call.value(i)? {
        Value::List(list) => Outcome::Ok(list.to_vec()),
        lone => Ok(vec![lone.clone()]),
    };
    Ok(FibreValue::from_equations(&field(call, 0)?, &list(1)?, &list(2)?)?.into())
}

fn of_prime_order(call: &Call) -> Outcome<Value> {
    let (p, k) = (call.get::<rug::Integer>(0)?, field(call, 1)?);
    let order = p
        .to_usize()
        .unwrap_or(if p > GROUP_ORDER { usize::MAX } else { 0 });
    crate::scheme::require_order(order).map_err(|error| call.blame(0, error))?;
    if !crate::arith::integer::is_prime(&p)? {
        return Err(call.error(0, format!("{p} is not a prime")));
    }
    Ok(FibreValue::of_prime_order(order, &k)?.into())
}

fn base_change(call: &Call) -> Outcome<Value> {
    let changed = match call.value(0)?.downcast::<Scheme>() {
        Some(scheme) => FibreValue::over(scheme, &ring(call, 1)?),
        None => fibre(call)?.base_change(&field(call, 1)?),
    };
    Ok(changed.map_err(|fault| call.blame(1, fault))?.into())
}

fn product(call: &Call) -> Outcome<Value> {
    let given = call
        .values()
        .find_map(|value| value.downcast::<FibreValue>());
    let given = given.ok_or_else(|| call.mismatch(0, "a group scheme over a finite field"))?;
    let read =
        |i| FibreValue::read(call.value(i)?, given.field()).map_err(|fault| call.blame(i, fault));
    let product = (1..call.count()).try_fold(read(0)?, |product, i| product.product(&read(i)?));
    Ok(product?.into())
}
