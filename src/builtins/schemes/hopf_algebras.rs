//! Hopf algebras: a group scheme seen from the side of its functions.

use crate::field::{AlgebraMap, Element};
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::scheme::GroupScheme;
use crate::values::rings::{Ring, RingMap};
use crate::values::schemes::{Coordinates, HopfAlgebra, Scheme};

pub const SUBJECT: Subject = Subject {
    title: "Hopf algebras",
    builtins: &[
        Builtin {
            signatures: &["HopfAlgebra(G: GroupScheme)"],
            definition: "The Hopf algebra of a group scheme. A small one prints its ring and its three maps, with (x) for the tensor sign in ASCII.",
            example: &[
                (
                    "H = HopfAlgebra(mu(3, Z))",
                    "the Hopf algebra of mu_3 over Z\n  ring              Z[x]/(x^3 - 1)\n  comultiplication  x -> x (x) x\n  counit            x -> 1\n  antipode          x -> x^2",
                ),
                ("GroupScheme(H)", "mu_3 over Z"),
            ],
            run: |call| Ok(HopfAlgebra(call.get(0)?).into()),
        },
        Builtin {
            signatures: &["HopfAlgebra(R: Ring, m: [[[Element]]], c: [[[Element]]])"],
            definition: "The Hopf algebra over R with a basis b, given by structure constants. The product of b[i] and b[j] is the sum of m[i][j][k]*b[k], and the comultiplication of b[k] is the sum of c[k][i][j] times the tensor of b[i] and b[j]. The unit, counit and antipode are found, and the axioms checked.",
            example: &[
                (
                    "m = [[[1, 0], [0, 1]], [[0, 1], [1, 0]]]; c = [[[1, 0], [0, 0]], [[0, 0], [0, 1]]];",
                    "",
                ),
                (
                    "is_isomorphic(GroupScheme(HopfAlgebra(Z, m, c)), mu(2))",
                    "true",
                ),
            ],
            run: from_constants,
        },
        Builtin {
            signatures: &["dual(H: HopfAlgebra)"],
            definition: "The dual of a cocommutative Hopf algebra, which is that of the Cartier dual.",
            example: &[("GroupScheme(dual(HopfAlgebra(mu(2, Z))))", "Z/2 over Z")],
            run: |call| Ok(HopfAlgebra(scheme(call)?.dual()?).into()),
        },
        Builtin {
            signatures: &["GroupScheme(H: HopfAlgebra)"],
            definition: "The spectrum of a Hopf algebra.",
            example: &[("GroupScheme(HopfAlgebra(constant(2, Z)))", "Z/2 over Z")],
            run: |call| Ok(call.object::<HopfAlgebra>(0)?.0.clone().into()),
        },
        Builtin {
            signatures: &["GroupScheme(R: Ring, m: [[[Element]]], c: [[[Element]]])"],
            definition: "The spectrum of `HopfAlgebra(R, m, c)`.",
            example: &[("order(GroupScheme(Z, [[[1]]], [[[1]]]))", "1")],
            run: |call| {
                Ok(from_constants(call)?
                    .downcast::<HopfAlgebra>()
                    .map(|hopf| hopf.0.clone().into())
                    .unwrap_or_default())
            },
        },
        Builtin {
            signatures: &[
                "algebra(H: HopfAlgebra | GroupScheme)",
                "algebra(G: GroupScheme | HopfAlgebra, k: Natural)",
            ],
            definition: "The ring of a Hopf algebra or of a group scheme: the true order, not its normalisation. With k = 2, the ring of G x G.",
            example: &[
                ("algebra(mu(3, Z))", "Z[x]/(x^3 - 1)"),
                ("algebra(mu(2, Z), 2)", "Z[x, y]/(x^2 - 1, y^2 - 1)"),
            ],
            run: |call| match (scheme(call)?, call.optional::<usize>(1)?) {
                (scheme, Some(0)) => Ok(scheme.base().clone().into()),
                (scheme, None | Some(1)) => Ok(scheme.ring()?.clone().into()),
                (scheme, Some(2)) => Ok(scheme.square()?.clone().into()),
                _ => Err(call.error(1, "k must be 0, 1 or 2")),
            },
        },
        Builtin {
            signatures: &["basis(H: HopfAlgebra | GroupScheme)"],
            definition: "The basis over R in which a Hopf algebra or a group scheme was given: powers of x, the characteristic functions of the elements of a constant group, or that of the structure constants.",
            example: &[("basis(mu(3, Z))", "[1, x, x^2]")],
            run: |call| {
                let scheme = scheme(call)?;
                let missing = || {
                    call.error(
                        0,
                        "this Hopf algebra was not given by a basis, and need not be free",
                    )
                    .help("basis(algebra(G)) is a basis over Z")
                };
                Ok(scheme.ring()?.values(scheme.basis()?.ok_or_else(missing)?))
            },
        },
        Builtin {
            signatures: &["generic_basis(G: GroupScheme | HopfAlgebra)"],
            definition: "The basis, over the fractions of the base, that the construction of G gives to its functions. Two group schemes are the same when matching these is an isomorphism, and `source` writes functions in them.",
            example: &[(
                "generic_basis(kernel(hom(mu(6, Z), mu(2), x^3)))",
                "[1, x, x^2]",
            )],
            run: |call| {
                let scheme = scheme(call)?;
                Ok(scheme
                    .ring()?
                    .values(scheme.group()?.generic_basis()?.elements().to_vec()))
            },
        },
        Builtin {
            signatures: &["comultiplication(H: HopfAlgebra | GroupScheme)"],
            definition: "The comultiplication of a Hopf algebra or a group scheme, as a ring homomorphism that can be applied to an element.",
            example: &[
                ("m = comultiplication(mu(3, Z))", "x -> x*y"),
                ("m(x^2 + 1)", "x^2*y^2 + 1"),
            ],
            run: |call| {
                scheme(call).and_then(|scheme| {
                    ring_map(scheme, scheme.square()?, scheme.group()?.multiplication()?)
                })
            },
        },
        Builtin {
            signatures: &["counit(H: HopfAlgebra | GroupScheme)"],
            definition: "The counit of a Hopf algebra or a group scheme: evaluation at the identity.",
            example: &[("counit(mu(3, Z))", "x -> 1")],
            run: |call| {
                scheme(call)
                    .and_then(|scheme| ring_map(scheme, scheme.base(), scheme.group()?.identity()?))
            },
        },
        Builtin {
            signatures: &["antipode(H: HopfAlgebra | GroupScheme)"],
            definition: "The antipode of a Hopf algebra or a group scheme: the pullback along the inverse.",
            example: &[("antipode(mu(3, Z))", "x -> x^2")],
            run: |call| {
                scheme(call).and_then(|scheme| {
                    ring_map(scheme, scheme.ring()?, scheme.group()?.antipode()?)
                })
            },
        },
        Builtin {
            signatures: &["fields(G: GroupScheme | HopfAlgebra)"],
            definition: "Reduced polynomials over Q for the fields of the generic fibre of a group scheme.",
            example: &[("fields(mu(4, Z))", "[x, x, x^2 + 1]")],
            run: |call| scheme(call)?.ring()?.fields(),
        },
    ],
};

/// The first argument: a Hopf algebra, or its group scheme.
fn scheme<'a>(call: &Call<'a>) -> Outcome<&'a Scheme> {
    let hopf = call.value(0)?.downcast::<HopfAlgebra>();
    hopf.map_or_else(|| call.object(0), |hopf| Ok(&hopf.0))
}

fn ring_map(scheme: &Scheme, target: &Ring, map: &AlgebraMap) -> Outcome<Value> {
    Ok(RingMap {
        source: scheme.ring()?.clone(),
        target: target.clone(),
        map: map.clone(),
    }
    .into())
}

/// The argument as a list of matrices over the base.
fn constants(call: &Call, position: usize, base: &Ring) -> Outcome<Vec<Vec<Vec<Element>>>> {
    let row = |row: &Vec<Value>| row.iter().map(|c| base.element(c)).collect();
    let cube: Vec<Vec<Vec<Value>>> = call.get(position)?;
    let read: Outcome<_> = cube
        .iter()
        .map(|matrix| matrix.iter().map(row).collect())
        .collect();
    read.map_err(|fault| call.blame(position, fault))
}

fn from_constants(call: &Call) -> Outcome<Value> {
    let base: &Ring = call.object(0)?;
    let group = GroupScheme::from_constants(
        base.order(),
        &constants(call, 1, base)?,
        &constants(call, 2, base)?,
    )?;
    let scheme = Scheme::with_coordinates(group, Coordinates::Basis, base);
    Ok(HopfAlgebra(scheme.named("GroupScheme", call.values().cloned().collect())).into())
}
