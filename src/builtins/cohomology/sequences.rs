//! Flat cohomology in degrees 0 and 2, cup products, and the sequences that join the degrees.

use super::duality::scheme;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::values::cohomology::long_sequence::{
    connecting_map, induced_map, long_exact_sequence, poitou_tate,
};
use crate::values::cohomology::{SecondClassValue, cup, exchange, point_group};
use crate::values::schemes::Scheme;
use crate::values::selmer::{Locality, SecondLocalClass};

pub const SUBJECT: Subject = Subject {
    title: "Cup products and long exact sequences",
    builtins: &[
        Builtin {
            signatures: &["H0(G: GroupScheme)", "H0(R: Ring, G: GroupScheme)"],
            definition: "The points of a commutative group scheme over its base, as a group.",
            example: &[(
                "[H0(R, mu(4)) for R in [Z, Order(x^2 + 1), Order(x^2 - 1)]]",
                "[Z/2, Z/4, Z/2 x Z/2]",
            )],
            run: |call| Ok(point_group(&scheme(call)?)?.into()),
        },
        Builtin {
            signatures: &["H2(G: GroupScheme)", "H2(R: Ring, G: GroupScheme)"],
            definition: "The flat cohomology group H^2(R, G), for a commutative group scheme over a normal domain. The order of G need not be inverted. Classes have `*`, `^` and `==`, and print their local invariants. One that is trivial at every place need not be trivial. This is not the group `Hochschild(2, G, F)`.",
            example: &[
                ("H2(Z[1/6], mu(2))", "Z/2 x Z/2"),
                (
                    "gens(H2(MaximalOrder(x^2 + 5), mu(2)))",
                    "[a class in H^2 of mu_2 over Z[sqrt(-5)]: trivial at every place (class [1])]",
                ),
            ],
            run: |call| Ok(SecondClassValue::group(&scheme(call)?)?.into()),
        },
        Builtin {
            signatures: &["H0(f: SchemeMap)"],
            definition: "The map on points over the base that a homomorphism of commutative group schemes induces.",
            example: &[("cokernel(H0(hom(mu(4, Z), mu(2), x^2)))", "Z/2")],
            run: |call| Ok(induced_map(call.object(0)?, 0)?.into()),
        },
        Builtin {
            signatures: &["H2(f: SchemeMap)"],
            definition: "The map on `H2` that a homomorphism of commutative group schemes induces.",
            example: &[("cokernel(H2(hom(mu(2, Z[1/6]), mu(4), x)))", "Z/2")],
            run: |call| Ok(induced_map(call.object(0)?, 2)?.into()),
        },
        Builtin {
            signatures: &["order(c: Class2)"],
            definition: "The order of a class in `H2(G)`.",
            example: &[("order(gens(H2(Z[1/14], mu(3)))[1])", "3")],
            run: |call| Ok(call.object::<SecondClassValue>(0)?.class.order().into()),
        },
        Builtin {
            signatures: &["is_trivial(c: Class2)"],
            definition: "Whether a class in `H2(G)` is trivial over the base. That is more than being trivial at every place.",
            example: &[(
                "is_trivial(gens(H2(MaximalOrder(x^2 + 5), mu(2)))[1])",
                "false",
            )],
            run: |call| {
                Ok(call
                    .object::<SecondClassValue>(0)?
                    .class
                    .is_trivial()?
                    .into())
            },
        },
        Builtin {
            signatures: &["restriction(c: Class2, v: Place)"],
            definition: "The image of a class in `H2(G, at = v)`. It is trivial at each prime of the base.",
            example: &[(
                "c = gens(H2(Z[1/2], mu(2)))[1]; [order(restriction(c, v)) for v in [2, 3, \"infinity\"]]",
                "[2, 1, 2]",
            )],
            run: |call| {
                let class: &SecondClassValue = call.object(0)?;
                let locality = Locality::read(&class.scheme, call.value(1)?);
                restrict_class(class, &locality.map_err(|fault| call.blame(1, fault))?)
            },
        },
        Builtin {
            signatures: &["pushforward(f: SchemeMap, c: Class2)"],
            definition: "The image of a class in `H2(G)` under a homomorphism from G.",
            example: &[(
                "c = gens(H2(Z[1/2], mu(2)))[1]; pushforward(hom(mu(2, Z[1/2]), mu(4), x), c)",
                "a class in H^2 of mu_4 over Z[1/2]: 1/2 at 2; 1/2 at infinity",
            )],
            run: |call| {
                let image = call
                    .object::<SecondClassValue>(1)?
                    .push_forward(call.object(0)?);
                Ok(image.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["base_change(c: Class2, R: Ring)"],
            definition: "A class in `H2(G)`, over another normal domain. For the whole group, `base_change(H2(G), R)` is the map.",
            example: &[(
                "c = gens(H2(Z[1/2], mu(2)))[1]; [is_trivial(base_change(c, MaximalOrder(f)[1/2])) for f in [x^2 + 1, x^2 + 7]]",
                "[true, false]",
            )],
            run: |call| {
                let scheme = &call.object::<SecondClassValue>(0)?.scheme;
                let change = SecondClassValue::base_change(scheme, call.object(1)?);
                change.map_err(|fault| call.blame(1, fault))?.1(call.value(0)?)
            },
        },
        Builtin {
            signatures: &["cup(a: Torsor | SchemePoint, b: Torsor | SchemePoint)"],
            definition: "The cup product of classes under commutative group schemes G and H, which lies under `tensor(G, H)`. For two torsors it is a class in `H2`, and `exchange` takes it to the inverse of the product in the other order. For a point and a torsor it is a torsor, and for two points a point.",
            example: &[
                (
                    "R = Z[1/10]; c = cup(kummer_torsor(2, 2, R), kummer_torsor(2, 5, R)); [order(restriction(c, v)) for v in [2, 5, \"infinity\"]]",
                    "[2, 2, 1]",
                ),
                (
                    "T = gens(H1(constant(2, quadratic_integers(-5))))[1]; is_trivial(cup(T, T))",
                    "false",
                ),
            ],
            run: |call| cup(call.value(0)?, call.value(1)?),
        },
        Builtin {
            signatures: &["exchange(G: GroupScheme, H: GroupScheme)"],
            definition: "The isomorphism from `tensor(G, H)` to `tensor(H, G)` that exchanges the factors. Cup products in the two orders are compared along it.",
            example: &[(
                "G = constant([2, 2], Z); order(kernel(exchange(G, G)*identity(tensor(G, G))))",
                "8",
            )],
            run: |call| Ok(exchange(call.object(0)?, call.object(1)?)?.into()),
        },
        Builtin {
            signatures: &["connecting_map(e: Extension, k: Natural)"],
            definition: "The connecting homomorphism from H^k(G) to H^(k+1)(F), for a commutative extension of G by a finite F, and k = 0 or 1. It takes a point to the fibre above it, and a torsor to the obstruction to lifting it to the middle term.",
            example: &[(
                "e = katz_mazur(3, 3, 7, Z[1/21]); connecting_map(e, 1)",
                "homomorphism Z/3 x Z/3 -> Z/3",
            )],
            run: connect,
        },
        Builtin {
            signatures: &["long_exact_sequence(e: Extension)"],
            definition: "The list of the eight maps from `H0(F)` to `H2(G)`, for a commutative extension of G by a finite F over a normal domain. It prints as a sequence, with each group and matrix, and `picture` draws it.",
            example: &[(
                "L = long_exact_sequence(katz_mazur(3, 3, 7, Z[1/21])); [order(image(f)) for f in L]",
                "[1, 1, 3, 3, 3, 3, 1, 3]",
            )],
            run: |call| {
                let maps = long_exact_sequence(call.object(0)?);
                Ok(maps.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &["poitou_tate(G: GroupScheme)"],
            definition: "The list of the eight maps in the sequence of Poitou and Tate, from `H0(G)` to the dual of `H0(dual(G))`, over a normal domain. The sums are over the real places and those that the base has lost, and in degree 0 real points are taken modulo norms. The sums and the duals are abstract groups. It prints and draws as `long_exact_sequence` does.",
            example: &[(
                "[order(image(f)) for f in poitou_tate(mu(2, Z[1/6]))]",
                "[2, 4, 1, 8, 8, 1, 4, 2]",
            )],
            run: |call| Ok(poitou_tate(&call.object::<Scheme>(0)?.settled()?)?.into()),
        },
    ],
};

pub(super) fn restrict_class(class: &SecondClassValue, locality: &Locality) -> Outcome<Value> {
    let invariants = class.class.invariants(&locality.place.field)?;
    Ok(SecondLocalClass::new(locality, &invariants)?.into())
}

fn connect(call: &Call) -> Outcome<Value> {
    let degree = call.get::<usize>(1)?;
    if degree > 1 {
        return Err(call.error(
            1,
            "the degree is 0 or 1, since gsx has no flat cohomology past H2",
        ));
    }
    let map = connecting_map(call.object(0)?, degree);
    Ok(map.map_err(|fault| call.blame(0, fault))?.into())
}
