//! Points of group schemes, with values in the base ring.

use crate::lang::{Builtin, List, Subject};
use crate::values::schemes::point::sections;
use crate::values::schemes::{Scheme, SchemePoint};

pub const SUBJECT: Subject = Subject {
    title: "Points of group schemes",
    builtins: &[
        Builtin {
            signatures: &["points(G: GroupScheme)"],
            definition: "The points of a group scheme with values in its base ring, the identity first. They have `*`, `/`, `^` and `==`, and `P(f)` is the value of a function at P. On the torsion of a curve, `P(x)` and `P(y)` are the coordinates on the curve.",
            example: &[
                ("points(mu(4, Z))", "[(1), (-1)]"),
                (
                    "P = points(constant(Symmetric(3), Z)); P[2] * P[3]",
                    "(1 2 3)",
                ),
            ],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                Ok(sections(&scheme)?
                    .into_iter()
                    .map(|section| SchemePoint {
                        scheme: scheme.clone(),
                        section,
                    })
                    .collect())
            },
        },
        Builtin {
            signatures: &["point(G: GroupScheme, values: List)"],
            definition: "The point of a group scheme at which `generic_basis(G)` has the given values.",
            example: &[("point(mu(4, Z), [1, -1, 1, -1])", "(-1)")],
            run: |call| {
                let (scheme, values) = (call.object::<Scheme>(0)?.settled()?, call.get::<List>(1)?);
                Ok(SchemePoint::from_values(&scheme, &values)
                    .map_err(|fault| call.blame(1, fault))?
                    .into())
            },
        },
        Builtin {
            signatures: &["order(P: SchemePoint)"],
            definition: "The order of a point of a group scheme.",
            example: &[("[order(P) for P in points(constant(4, Z))]", "[1, 4, 2, 4]")],
            run: |call| Ok(call.object::<SchemePoint>(0)?.order()?.into()),
        },
    ],
};
