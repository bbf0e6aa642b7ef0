//! Localised orders: the values for rings, elements and ideals, and their builtins.

mod chart;
mod coerce;
mod construct;
mod element;
pub mod elements;
mod export;
mod ideal;
pub mod ideals;
mod notation;
mod primitive;
mod relative;
mod ring;
mod valuations;

pub use self::element::RingElement;
pub use self::ideal::RingIdeal;
pub use self::relative::RingMap;
pub use self::ring::Ring;
use crate::lang::{Builtin, Subject};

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
            signatures: &["Order(f)"],
            definition: "The ring Z[x]/(f), for a monic squarefree polynomial with integer coefficients, which may be reducible. `R(g)` is the class of a polynomial g.",
            example: &[
                ("R = Order(x^2 + 25)", "Z[x]/(x^2 + 25)"),
                ("R(x^3 + 1)", "-25*x + 1"),
            ],
            run: construct::equation_order,
        },
        Builtin {
            signatures: &["Order(f, generators)"],
            definition: "The order in Q[x]/(f) that a list of integral elements generates. A ring in place of f stands for its total ring of fractions.",
            example: &[("Order(x^3 - 2, [10*x])", "Z[10*x] in Q[x]/(x^3 - 2)")],
            run: construct::generated_order,
        },
        Builtin {
            signatures: &["MaximalOrder(f)"],
            definition: "The ring of integers of Q[x]/(f), for any squarefree rational polynomial. For a ring in place of f, its normalisation.",
            example: &[
                ("MaximalOrder(x^2 + 23)", "maximal order of Q[x]/(x^2 + 23)"),
                ("MaximalOrder(x^2 + 1)", "Z[x]/(x^2 + 1)"),
            ],
            run: |call| Ok(construct::maximal_order(call)?.into()),
        },
        Builtin {
            signatures: &["localise(R, ideals)", "localize(R, ideals)"],
            definition: "The ring R with a list of maximal ideals removed from its spectrum.",
            example: &[(
                "R = Order(x^2 + 5); localise(R, [ideal(R, [3, x + 1])])",
                "Z[x]/(x^2 + 5) without (3, x + 1)",
            )],
            run: construct::localise,
        },
        Builtin {
            signatures: &["product(R, S, ...)", "product(rings)"],
            definition: "The direct product of rings. Its elements print as tuples, and `R([a, b])` makes one.",
            example: &[
                (
                    "R = product(Z[1/2], Order(x^2 + 1))",
                    "Z[1/2] x Z[x]/(x^2 + 1)",
                ),
                ("R([3, x])^2", "(9, -1)"),
            ],
            run: construct::product,
        },
        Builtin {
            signatures: &["tensor(R, S, ...)", "tensor(rings)"],
            definition: "The tensor product of rings over Z. Its elements are polynomials in x, y, z, z2, ..., which stand for the generators of the factors.",
            example: &[
                (
                    "R = tensor(Order(x^2 + 1), Order(x^2 - 2))",
                    "Z[x, y]/(x^2 + 1, y^2 - 2)",
                ),
                ("R(x + y)^2", "2*x*y + 1"),
            ],
            run: construct::tensor,
        },
        Builtin {
            signatures: &["gen(R)"],
            definition: "The class of x in the total ring of fractions of R. For a direct product, some element that generates that algebra over Q.",
            example: &[("i = gen(Order(x^2 + 1)); 1/(1 + i)", "-1/2*x + 1/2")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(ring.value(ring.chart()?.variables()?[0].element.clone()))
            },
        },
        Builtin {
            signatures: &["gens(R)"],
            definition: "The classes of all the variables of a ring: more than one for a tensor product.",
            example: &[("gens(tensor(Order(x^2 + 1), Order(x^2 - 2)))", "[x, y]")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(ring
                    .chart()?
                    .variables()?
                    .iter()
                    .map(|v| ring.value(v.element.clone()))
                    .collect())
            },
        },
        Builtin {
            signatures: &["rank(R)"],
            definition: "The dimension over Q of the total ring of fractions of R.",
            example: &[("rank(Order(x^3 - x))", "3")],
            run: |call| Ok(call.object::<Ring>(0)?.algebra().dimension().into()),
        },
        Builtin {
            signatures: &["basis(R)"],
            definition: "A basis over Z of the order that R is a localisation of.",
            example: &[("basis(MaximalOrder(x^2 - 5))", "[1, 1/2*x + 1/2]")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(ring.values(ring.chart()?.echelon(&ring.order().basis()?)?))
            },
        },
        Builtin {
            signatures: &["discriminant(R)"],
            definition: "The discriminant over Z of the order that R is a localisation of.",
            example: &[("discriminant(Order(x^2 + 25))", "-100")],
            run: |call| Ok(call.object::<Ring>(0)?.order().discriminant()?.into()),
        },
        Builtin {
            signatures: &["conductor(R)"],
            definition: "The largest ideal of R that is also an ideal of its normalisation.",
            example: &[("conductor(Order(x^2 + 25))", "(5, x)")],
            run: |call| {
                let ring: &Ring = call.object(0)?;
                Ok(RingIdeal::new(ring, ring.order().conductor()?).into())
            },
        },
        Builtin {
            signatures: &["singular_primes(R)"],
            definition: "The prime numbers under the maximal ideals at which R is not normal.",
            example: &[("singular_primes(Order(x^2 + 225)[1/3])", "[5]")],
            run: |call| Ok(call.object::<Ring>(0)?.order().singular_primes()?.into()),
        },
        Builtin {
            signatures: &["is_maximal(R)"],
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
            signatures: &["fields(R)"],
            definition: "Reduced polynomials for the fields whose product is the total ring of fractions of R.",
            example: &[("fields(Order(x^3 - 8))", "[x, x^2 - x + 1]")],
            run: |call| call.object::<Ring>(0)?.fields(),
        },
    ],
};
