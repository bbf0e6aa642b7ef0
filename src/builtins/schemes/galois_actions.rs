//! Galois modules by their matrices, and the action of inertia.

use rug::Integer;

use crate::field::{AlgebraMap, Element};
use crate::lang::{Builtin, Call, Fault, FromValue, Outcome, Polynomial, Subject, Value};
use crate::scheme::galois::GaloisAction;
use crate::scheme::substitution;
use crate::values::rings::{Ring, RingPolynomial};
use crate::values::schemes::functions::evaluate_at;
use crate::values::schemes::{Scheme, action_arguments};

pub const SUBJECT: Subject = Subject {
    title: "Galois actions",
    builtins: &[
        Builtin {
            signatures: &[
                "GaloisModule(R: Ring, f: Polynomial, orders: [Natural], action: [List])",
            ],
            definition: "The étale group scheme over a normal ring R on whose points the Galois group of f acts by given matrices. The action lists pairs [sigma, M]: sigma is the image of x under an automorphism, and these generate the group. Row i of M is the image of generator i of the product of cyclic groups with these orders. The relations are checked. f may have coefficients in R.",
            example: &[(
                "is_isomorphic(GaloisModule(Z[1/5], cyclotomic(5), [5], [[x^2, [[2]]]]), mu(5))",
                "true",
            )],
            run: galois_module,
        },
        Builtin {
            signatures: &["galois_action(G: GroupScheme)"],
            definition: "The record of the `field`, the `orders` and the `action` from which `GaloisModule` makes the generic fibre of a commutative G. The polynomial and the basis are choices.",
            example: &[(
                "galois_action(mu(3, Z))",
                "{field: x^2 - x + 1, orders: [3], action: [[-x + 1, [[2]]]]}",
            )],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                let arguments =
                    action_arguments(scheme.base(), &scheme.group_to_split()?.galois_action()?)?;
                Ok(Value::record(
                    ["field", "orders", "action"].into_iter().zip(arguments),
                ))
            },
        },
        Builtin {
            signatures: &["is_semistable(G: GroupScheme)"],
            definition: "Whether (s - 1)^2 = 0 on the points of a commutative G, for each s in inertia at every removed prime that does not divide the order.",
            example: &[(
                "[is_semistable(G) for G in [extension(katz_mazur(3, 3, 5, Z[1/5])), twist(mu(3, Z[1/5]), 5)]]",
                "[true, false]",
            )],
            run: |call| Ok(call.object::<Scheme>(0)?.group()?.is_semistable()?.into()),
        },
        Builtin {
            signatures: &["serre_weight(G: GroupScheme)"],
            definition: "The weight, as in Serre's paper of 1987, of an odd irreducible G of rank 2 over F_p, with base in Q. It is at least 2: an unramified G has weight p.",
            example: &[(
                "serre_weight(torsion(EllipticCurve([1, 1, 1, -10, -10]), 3))",
                "4",
            )],
            run: |call| Ok(call.object::<Scheme>(0)?.group()?.serre_weight()?.into()),
        },
    ],
};

/// The structure map of K[x]/(f), and x.
fn adjoin_root(base: &Ring, f: &Polynomial) -> Outcome<(AlgebraMap, Element)> {
    let f = RingPolynomial::read(base, f)?;
    let Some(leading) = f.coefficients.last().filter(|_| f.degree() > 0) else {
        return Err(Fault::new("the polynomial must have degree at least 1"));
    };
    crate::values::rings::products::check_rank(
        f.degree().saturating_mul(base.algebra().dimension()),
    )?;
    let unit = leading.inverse()?;
    let monic: Vec<Element> = f.coefficients.iter().map(|c| c * &unit).collect();
    Ok(base.algebra().extend(&monic)?)
}

fn galois_module(call: &Call) -> Outcome<Value> {
    let (base, f, orders): (&Ring, _, Vec<usize>) = (call.object(0)?, call.get(1)?, call.get(2)?);
    let pairs: Vec<Vec<Value>> = call.get(3)?;
    let (structure, root) = adjoin_root(base, &f).map_err(|fault| call.blame(1, fault))?;
    let generator = |pair: &Vec<Value>| {
        let matrix = pair.get(1).and_then(Vec::<Vec<Integer>>::from_value);
        let ([sigma, _], Some(matrix)) = (pair.as_slice(), matrix) else {
            return Err(Fault::new(
                "each entry must be [sigma, M], with a polynomial and a matrix of integers",
            ));
        };
        let image = evaluate_at(base, &structure, sigma, &root)?;
        let automorphism = substitution(&structure, &root, &structure, &image)?;
        let automorphism = automorphism
            .filter(|map| (0..root.parts().len()).all(|component| map.fibre(component).len() == 1));
        let not_root = || Fault::new(format!("x -> {} is no automorphism", sigma.brief()));
        Ok((automorphism.ok_or_else(not_root)?, matrix))
    };
    let action = || {
        let generators = pairs.iter().map(generator).collect::<Outcome<_>>()?;
        Outcome::Ok(GaloisAction::new(&structure, &root, &orders, generators)?)
    };
    let size = orders
        .iter()
        .fold(1, |size: usize, &n| size.saturating_mul(n));
    crate::scheme::require_order(size).map_err(|error| call.blame(2, error))?;
    let action = action().map_err(|fault| call.blame(3, fault))?;
    let group = action.twist()?.etale_model(base.order());
    let group = group.map_err(|error| call.blame(0, error))?;
    Ok(Scheme::galois_module(base, group, &action)?.into())
}
