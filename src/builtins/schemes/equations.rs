//! Coordinates, equations and laws.

use crate::lang::{Builtin, Call, Outcome, Polynomial, Subject, Value};
use crate::notation::AffineChart;
use crate::values::cohomology::{ExtensionValue, TorsorValue};
use crate::values::groups::Explanation;
use crate::values::rings::{Ring, RingElement};
use crate::values::schemes::{HopfAlgebra, Scheme, SchemeMap};

pub const SUBJECT: Subject = Subject {
    title: "Equations",
    builtins: &[
        Builtin {
            signatures: &["coordinates(X: GroupScheme | HopfAlgebra | Torsor | Ring)"],
            definition: "The variables in which a group scheme, a torsor or a ring is presented over its base: x for one, and x1, x2, ... for several. Those that its construction gives come first, and otherwise gsx chooses few and small ones. On a subgroup of a curve they are always numbered, since x is the curve's.",
            example: &[("coordinates(mu(2, Z) * mu(3))", "[x1, x2]")],
            run: |call| {
                let (_, chart) = algebra(call)?;
                Ok(chart
                    .names()?
                    .iter()
                    .map(|name| Polynomial::variable(name))
                    .collect())
            },
        },
        Builtin {
            signatures: &["equations(X: GroupScheme | HopfAlgebra | Torsor | Ring)"],
            definition: "Polynomials in the `coordinates` that generate the ideal of a group scheme, a torsor or a ring over its base. The base of a ring that was given by itself is Z, less the primes that it inverts.",
            example: &[
                ("equations(constant(3, Z))", "[x1^2 - x1, x1*x2, x2^2 - x2]"),
                (
                    "equations(gens(H1(Z[1/7], Z/3))[1])",
                    "[x^3 - x^2 - 2*x + 1]",
                ),
            ],
            run: |call| {
                let (base, chart) = algebra(call)?;
                Ok(base.equations(&chart)?.into())
            },
        },
        Builtin {
            signatures: &["equations(f: SchemeMap)"],
            definition: "For a homomorphism of group schemes, each coordinate of the target as a polynomial in those of the source. `hom` reads this list.",
            example: &[(
                "equations(gens(Hom(constant(2, Z), mu(2)))[1])",
                "[-2*x + 1]",
            )],
            run: |call| {
                let f = call.object::<SchemeMap>(0)?.ring_map()?;
                let coordinates = f.source.generators()?;
                coordinates
                    .iter()
                    .map(|(_, x)| f.target.polynomial(&f.map.apply(x)))
                    .collect()
            },
        },
        Builtin {
            signatures: &["law(G: GroupScheme | HopfAlgebra | Torsor)"],
            definition: "For each coordinate of a group scheme, its value on the product of the points x and y. For a torsor, its value on the point to which the point x of the group moves the point y.",
            example: &[
                ("law(constant(2, Z))", "[-2*x*y + x + y]"),
                ("law(kummer_torsor(3, 2, Z[1/2]))", "[x*y]"),
            ],
            run: |call| match scheme(call.value(0)?) {
                Some(group) => Ok(group.settled()?.law()?.into()),
                None => Ok(call.object::<TorsorValue>(0)?.law()?.into()),
            },
        },
        Builtin {
            signatures: &["GroupScheme(R: Ring, equations: [Polynomial], law: [Polynomial])"],
            definition: "The group scheme with these lists as its `equations` and its `law`. It is checked to be finite and flat and to meet the axioms, and the error names what fails.",
            example: &[(
                "G = GroupScheme(Z, [x1^2 - x1, x2^2 + 2*x1 - 1], [x1 + y1 - 2*x1*y1, x2*y2*(1 - 2*x1*y1)]); exponent(G)",
                "2",
            )],
            run: |call| {
                let base: &Ring = call.object(0)?;

                let (equations, law): (Vec<Value>, Vec<Value>) = (call.get(1)?, call.get(2)?);
                let scheme = Scheme::from_equations(base, &equations, &law)?;
                Ok(scheme
                    .named("GroupScheme", call.values().cloned().collect())
                    .into())
            },
        },
        Builtin {
            signatures: &["coordinate_functions(X: GroupScheme | HopfAlgebra | Torsor | Ring)"],
            definition: "The elements of the ring of X that its `coordinates` stand for.",
            example: &[(
                "coordinate_functions(MaximalOrder(x^2 - 5))",
                "[-1/2*x + 1/2]",
            )],
            run: |call| Ok(ring(call)?.values(algebra(call)?.1.space()?.coordinates())),
        },
        Builtin {
            signatures: &["in_coordinates(a: Scalar)"],
            definition: "A function on a scheme as a polynomial in its coordinates, however large. Its coefficients lie in the base if the function is regular.",
            example: &[("in_coordinates(basis(constant(3, Z))[1])", "-x1 - x2 + 1")],
            run: |call| match call.value(0)? {
                number @ Value::Number(_) => Ok(number.clone()),
                _ => call
                    .object::<RingElement>(0)
                    .and_then(|a| a.ring().polynomial(a.expanded()?)),
            },
        },
        Builtin {
            signatures: &["explain(e: Torsor | Extension | GroupScheme | HopfAlgebra)"],
            definition: "For an extension or a torsor, the way from its datum to its equations. For a group scheme, its equations and its law.",
            example: &[(
                "explain(mu(3, Z))",
                "1. The group scheme: mu_3\n   in Z[x]:\n     x^3 - 1 = 0\n   the product of x and y:\n     x -> x*y",
            )],
            run: |call| {
                let value = call.value(0)?;
                let steps = if let Some(group) = scheme(value) {
                    vec![group.settled()?.account("The group scheme")?]
                } else if let Some(torsor) = value.downcast::<TorsorValue>() {
                    torsor.account()?
                } else {
                    call.object::<ExtensionValue>(0)?.account()?
                };
                Ok(Explanation::of_steps(steps).into())
            },
        },
    ],
};

fn scheme(value: &Value) -> Option<&Scheme> {
    let hopf = value.downcast::<HopfAlgebra>().map(|hopf| &hopf.0);
    hopf.or(value.downcast())
}

/// The ring of the first argument.
fn ring(call: &Call) -> Outcome<Ring> {
    let value = call.value(0)?;
    match (scheme(value), value.downcast::<TorsorValue>()) {
        (Some(group), _) => group.ring().cloned(),
        (_, Some(torsor)) => torsor.ring(),
        _ => call.get(0),
    }
}

fn algebra(call: &Call) -> Outcome<(Ring, AffineChart)> {
    ring(call)?
        .as_algebra()
        .map_err(|fault| call.blame(0, fault))
}
