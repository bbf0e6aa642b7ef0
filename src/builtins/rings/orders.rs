//! Localised orders: how they are made, and their invariants.

use super::relative::polynomials;
use crate::arith;
use crate::field::EtaleAlgebra;
use crate::lang::{Builtin, Call, List, Outcome, Polynomial, Subject, Value};
use crate::notation::{Chart, Origin, Variable};
use crate::order::Order;
use crate::values::rings::products::check_rank;
use crate::values::rings::{Ring, RingIdeal, RingPolynomial};

pub const SUBJECT: Subject = Subject {
    title: "Rings",
    builtins: &[
        Builtin {
            signatures: &["Z"],
            definition: "The ring of integers. For any ring R and elements a and b of it, `R[1/a]` and `R[1/a, 1/b]` invert them, and `a in R` tests membership.",
            example: &[
                ("R = Z[1/7]", "Z[1/7]"),
                ("[2/49 in R, 1/2 in R]", "[true, false]"),
            ],
            run: |_| Ok(Ring::integers().into()),
        },
        Builtin {
            signatures: &["Order(f: RationalPolynomial)"],
            definition: "The ring Z[x]/(f), for a monic squarefree polynomial with integer coefficients, which may be reducible. `R(g)` is the class of a polynomial g.",
            example: &[
                ("R = Order(x^2 + 25)", "Z[x]/(x^2 + 25)"),
                ("R(x^3 + 1)", "-25*x + 1"),
            ],
            run: equation_order,
        },
        Builtin {
            signatures: &["Order(f: Polynomial | Ring, generators: [Element])"],
            definition: "The order in Q[x]/(f) that a list of integral elements generates. A ring in place of f stands for its total ring of fractions.",
            example: &[("Order(x^3 - 2, [10*x])", "Z[10*x] in Q[x]/(x^3 - 2)")],
            run: generated_order,
        },
        Builtin {
            signatures: &["MaximalOrder(f: Polynomial | Ring)"],
            definition: "The ring of integers of Q[x]/(f), for any squarefree rational polynomial. For a ring in place of f, its normalisation. If the coefficients of f lie in a ring R, it is `MaximalOrder(R, f)`.",
            example: &[
                ("MaximalOrder(x^2 + 23)", "maximal order of Q[x]/(x^2 + 23)"),
                ("MaximalOrder(x^2 + 1)", "Z[x]/(x^2 + 1)"),
            ],
            run: |call| Ok(maximal_order(call)?.into()),
        },
        Builtin {
            signatures: &[
                "localise(R: Ring, ideals: Ideal | Element)",
                "localize(R: Ring, ideals: Ideal | Element)",
            ],
            definition: "The ring R with a list of maximal ideals removed from its spectrum.",
            example: &[(
                "R = Order(x^2 + 5); localise(R, [ideal(R, [3, x + 1])])",
                "Z[x]/(x^2 + 5) without (3, x + 1)",
            )],
            run: localise,
        },
        Builtin {
            signatures: &["product(R: Ring, S: Ring, ...)", "product(rings: [Ring])"],
            definition: "The direct product of rings. Its elements print as tuples, and `R([a, b])` makes one.",
            example: &[
                (
                    "R = product(Z[1/2], Order(x^2 + 1))",
                    "Z[1/2] x Z[x]/(x^2 + 1)",
                ),
                ("R([3, x])^2", "(9, -1)"),
            ],
            run: product,
        },
        Builtin {
            signatures: &["tensor(R: Ring, S: Ring, ...)", "tensor(rings: [Ring])"],
            definition: "The tensor product of rings over Z. Its elements are polynomials in x, y, z, z2, ..., which stand for the generators of the factors.",
            example: &[
                (
                    "R = tensor(Order(x^2 + 1), Order(x^2 - 2))",
                    "Z[x, y]/(x^2 + 1, y^2 - 2)",
                ),
                ("R(x + y)^2", "2*x*y + 1"),
            ],
            run: tensor,
        },
        Builtin {
            signatures: &["gen(R: Ring)"],
            definition: "The class of x in the total ring of fractions of R. For a direct product, or a scheme with several coordinates, some element that generates that algebra over Q.",
            example: &[("i = gen(Order(x^2 + 1)); 1/(1 + i)", "-1/2*x + 1/2")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                let mut generators = ring.generators()?;
                if ring.affine().is_some() && generators.len() != 1 {
                    generators = ring.variables()?;
                }
                Ok(ring.value(generators.swap_remove(0).1))
            },
        },
        Builtin {
            signatures: &["gens(R: Ring)"],
            definition: "The classes of all the variables of a ring: more than one for a tensor product. For the ring of a scheme, its coordinates.",
            example: &[("gens(tensor(Order(x^2 + 1), Order(x^2 - 2)))", "[x, y]")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(ring
                    .generators()?
                    .into_iter()
                    .map(|(_, x)| ring.value(x))
                    .collect())
            },
        },
        Builtin {
            signatures: &["rank(R: Ring)"],
            definition: "The dimension over Q of the total ring of fractions of R.",
            example: &[("rank(Order(x^3 - x))", "3")],
            run: |call| Ok(call.object::<Ring>(0)?.algebra().dimension().into()),
        },
        Builtin {
            signatures: &["basis(R: Ring)"],
            definition: "A basis over Z of the order that R is a localisation of.",
            example: &[("basis(MaximalOrder(x^2 - 5))", "[1, 1/2*x + 1/2]")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(ring.values(ring.chart()?.echelon(&ring.order().basis()?)?))
            },
        },
        Builtin {
            signatures: &["discriminant(R: Ring)"],
            definition: "The discriminant over Z of the order that R is a localisation of.",
            example: &[("discriminant(Order(x^2 + 25))", "-100")],
            run: |call| Ok(call.object::<Ring>(0)?.order().discriminant()?.into()),
        },
        Builtin {
            signatures: &["conductor(R: Ring)"],
            definition: "The largest ideal of R that is also an ideal of its normalisation.",
            example: &[("conductor(Order(x^2 + 25))", "(5, x)")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(RingIdeal::new(ring, ring.order().conductor()?).into())
            },
        },
        Builtin {
            signatures: &["singular_primes(R: Ring)"],
            definition: "The prime numbers under the maximal ideals at which R is not normal.",
            example: &[("singular_primes(Order(x^2 + 225)[1/3])", "[5]")],
            run: |call| Ok(call.object::<Ring>(0)?.order().singular_primes()?.into()),
        },
        Builtin {
            signatures: &["is_maximal(R: Ring)"],
            definition: "Whether R is its own normalisation.",
            example: &[(
                "R = Order(x^2 + 3); [is_maximal(R), is_maximal(R[1/2])]",
                "[false, true]",
            )],
            run: |call| {
                Ok(call
                    .object::<Ring>(0)?
                    .order()
                    .singular_primes()?
                    .is_empty()
                    .into())
            },
        },
        Builtin {
            signatures: &["is_isomorphic(R: Ring, S: Ring)"],
            definition: "Whether two rings are isomorphic. `R == S` asks more: that matching their coordinates is an isomorphism.",
            example: &[(
                "[is_isomorphic(R, Z[zeta_3]) for R in [Order(x^2 + 3), MaximalOrder(x^2 + 3)]]",
                "[false, true]",
            )],
            run: |call| {
                Ok(call
                    .object::<Ring>(0)?
                    .is_isomorphic(call.object(1)?)?
                    .into())
            },
        },
        Builtin {
            signatures: &["fields(R: Ring)"],
            definition: "Reduced polynomials for the fields whose product is the total ring of fractions of R.",
            example: &[("fields(Order(x^3 - 8))", "[x, x^2 - x + 1]")],
            run: |call| call.object::<Ring>(0)?.fields(),
        },
    ],
};

/// The first argument, which is to define Q[x]/(f).
fn equation(call: &Call) -> Outcome<arith::Polynomial> {
    let f: arith::Polynomial = call.get(0)?;
    if f.degree() == 0 {
        return Err(call.error(0, "a ring needs a polynomial of degree at least 1"));
    }
    check_rank(f.degree()).map_err(|fault| call.blame(0, fault))?;
    if !f.is_squarefree()? {
        return Err(call.error(
            0,
            "the polynomial has a repeated factor, so the ring would not be reduced",
        ));
    }
    Ok(f)
}

fn chart(call: &Call, f: &arith::Polynomial) -> Outcome<Chart> {
    let name = call
        .get::<Polynomial>(0)?
        .variables()
        .pop()
        .unwrap_or_else(|| "x".into());
    let equation = f.monic();
    let (_, element) = EtaleAlgebra::from_polynomial(&equation)?;
    Ok(Chart::simple(Variable {
        name,
        element,
        equation,
    }))
}

fn equation_order(call: &Call) -> Outcome<Value> {
    let f = equation(call)?;
    if !f.is_monic() || !f.is_integral() {
        let fault = call.error(
            0,
            "the polynomial must be monic, with integer coefficients, for x to be integral",
        );
        return Err(
            fault.help("MaximalOrder(f) and Order(f, generators) take any squarefree polynomial")
        );
    }
    let chart = chart(call, &f)?;
    let order = Order::generated(chart.algebra(), &[chart.variables()?[0].element.clone()])?;
    Ok(Ring::described(chart, Origin::Equation, order).into())
}

/// The normalisation of the first argument, a ring or a polynomial.
fn maximal_order(call: &Call) -> Outcome<Ring> {
    if let Some(ring) = call.value(0)?.downcast::<Ring>() {
        return Ok(ring.normalisation()?);
    }
    match call.value(0)? {
        Value::Polynomial(f) if RingPolynomial::ring_of(&[f])?.is_some() => {
            let [f] = polynomials(call)?;
            Ring::integral_closure(&f).map_err(|fault| call.blame(0, fault))
        }
        _ => {
            let chart = chart(call, &equation(call)?)?;
            let order = Order::maximal(chart.algebra());
            Ok(Ring::described(chart, Origin::Maximal, order))
        }
    }
}

fn generated_order(call: &Call) -> Outcome<Value> {
    let generators: List = call.get(1)?;
    let ambient = maximal_order(call)?;
    let generators = generators
        .iter()
        .map(|a| ambient.element(a))
        .collect::<Outcome<Vec<_>>>();
    let generators = generators.map_err(|fault| call.blame(1, fault))?;
    let order =
        Order::generated(ambient.algebra(), &generators).map_err(|error| call.blame(1, error))?;
    Ok(ambient
        .sibling(Origin::Generated(generators), order.clone(), order)?
        .into())
}

fn localise(call: &Call) -> Outcome<Value> {
    let ring: &Ring = call.object(0)?;
    let given = match call.value(1)? {
        Value::List(list) => list.to_vec(),
        one => vec![one.clone()],
    };
    if !matches!(call.value(1)?, Value::List(_)) || given.iter().any(Value::is_scalar) {
        call.remark(
            "this removes the prime, as R[1/p] inverts p; it is not the local ring at the prime",
        );
    }
    let mut ideals = Vec::new();
    for value in &given {
        let ideal = RingIdeal::read(ring, value).map_err(|fault| call.blame(1, fault))?;
        let lattice = ideal.lattice()?;
        if lattice.is_maximal()? {
            ideals.push(lattice.clone());
        } else if !is_removed_already(value, &ideal)? {
            let fault = call.error(
                1,
                format!("{} is not a maximal ideal of the ring", value.brief()),
            );
            return Err(fault.help(
                "primes_above(R, p) lists maximal ideals, and R[1/a] removes all that hold a",
            ));
        }
    }
    Ok(ring.localised(ring.order().remove(&ideals)?).into())
}

/// Whether a maximal ideal of a smaller ring has become the whole ring.
fn is_removed_already(given: &Value, extended: &RingIdeal) -> Outcome<bool> {
    let Some(ideal) = given.downcast::<RingIdeal>() else {
        return Ok(false);
    };
    Ok(ideal.lattice()?.is_maximal()?
        && extended
            .lattice()?
            .contains(&extended.ring().algebra().one())?)
}

/// The arguments, or the entries of a lone list.
fn rings(call: &Call) -> Outcome<Vec<Ring>> {
    let rings: Vec<Ring> = match call.count() {
        1 => call.get(0)?,
        count => (0..count).map(|i| call.get(i)).collect::<Outcome<_>>()?,
    };
    if rings.is_empty() {
        return Err(call.mismatch(0, "a list of at least one ring"));
    }
    Ok(rings)
}

fn product(call: &Call) -> Outcome<Value> {
    Ok(Ring::product(&rings(call)?)?.into())
}

fn tensor(call: &Call) -> Outcome<Value> {
    Ok(Ring::tensor(&rings(call)?)?.into())
}
