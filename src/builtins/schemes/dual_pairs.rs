//! Dual pairs of algebras, and their files.

use std::path::Path;

use crate::builtins::files::write_text;
use crate::field::Element;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::scheme::GroupScheme;
use crate::scheme::dual_pair::{Layout, PairData, Summand};
use crate::values::rings::Ring;
use crate::values::schemes::{Scheme, functions};

pub const SUBJECT: Subject = Subject {
    title: "Dual pairs",
    builtins: &[
        Builtin {
            signatures: &[
                "DualPair(R: Ring, A: [Polynomial], B: [Polynomial], Phi: [[Element]])",
                "DualPair(R: Ring, A: [Polynomial], Phi: [[Element]])",
            ],
            definition: "The commutative group scheme Spec A over R whose Cartier dual is Spec B. A and B list squarefree polynomials, and Phi pairs their concatenated power bases, with rows for A. The short form has B = A. The axioms are checked. Away from the order of the group the model is the étale one. At a prime of R that divides the order, the bases must span dual orders. If there is no such model, the error names the primes to invert.",
            example: &[
                (
                    "G = DualPair(Z, [x^2 - 1], [x, x], [[1, 0], [0, 1]])",
                    "mu_2 over Z",
                ),
                ("is_isomorphic(G, mu(2))", "true"),
            ],
            run: dual_pair,
        },
        Builtin {
            signatures: &[
                "read_dual_pair(path: String, R: Ring)",
                "read_dual_pair(path: String)",
            ],
            definition: "The group scheme over R, or Z, of the dual pair in a file. The file may have any of the GP layouts of the package dual_pairs, or the LMFDB's. The bases that it gives count as in `DualPair`.",
            example: &[
                (
                    "write_file(\"z2.gp\", [\"[x, x]\", \"[1/2, 1/2; 1/2, -1/2]\"])",
                    "",
                ),
                ("len(points(read_dual_pair(\"z2.gp\", Z[1/2])))", "2"),
            ],
            run: |call| {
                let path = call.get::<String>(0)?;
                let base = call.optional(1)?.unwrap_or_else(Ring::integers);
                let group = GroupScheme::read_dual_pair(Path::new(&path), base.order())?;
                let arguments = vec![path.into(), base.clone().into()];
                Ok(Scheme::new(group, &base)
                    .named("read_dual_pair", arguments)
                    .into())
            },
        },
        Builtin {
            signatures: &[
                "write_dual_pair(path: String, G: GroupScheme, layout: String = \"gp\", overwrite: Boolean = false)",
            ],
            definition: "Writes a commutative group scheme over Z or Z[1/N] as a dual pair, which reads back as an isomorphic group scheme over that base. The layout is \"gp\" or \"lmfdb\"; the second is the default for a name that ends in .json. The file is written whole or not at all, and one that exists is replaced only with `overwrite = true`.",
            example: &[(
                "write_dual_pair(\"mu3.json\", mu(3)); is_isomorphic(read_dual_pair(\"mu3.json\"), mu(3))",
                "true",
            )],
            run: write_dual_pair,
        },
    ],
};

fn algebra(call: &Call, base: &Ring, position: usize) -> Outcome<Vec<Summand<Element>>> {
    let summand = |f: &Value| functions::coefficients(base, f).map(Summand::with_power_basis);
    let summands: Outcome<_> = call
        .get::<Vec<Value>>(position)?
        .iter()
        .map(summand)
        .collect();
    summands.map_err(|fault| call.blame(position, fault))
}

fn dual_pair(call: &Call) -> Outcome<Value> {
    let (base, last) = (call.object::<Ring>(0)?, call.count() - 1);
    let (a, b) = (algebra(call, base, 1)?, algebra(call, base, last - 1)?);
    let rows: Vec<Vec<Value>> = call.get(last)?;
    let row = |row: &Vec<Value>| row.iter().map(|entry| base.element(entry)).collect();
    let phi: Outcome<_> = rows.iter().map(row).collect();
    let phi = phi.map_err(|fault| call.blame(last, fault))?;
    let group = GroupScheme::from_dual_pair(base.order(), PairData { a, b, phi })?;
    Ok(Scheme::new(group, base)
        .named("DualPair", call.values().cloned().collect())
        .into())
}

fn write_dual_pair(call: &Call) -> Outcome<Value> {
    let (path, scheme) = (call.get::<String>(0)?, call.object::<Scheme>(1)?);
    let layout = match call
        .named::<String>("layout")?
        .map(|name| name.to_lowercase())
        .as_deref()
    {
        Some("lmfdb") => Layout::Lmfdb,
        None if path.to_lowercase().ends_with(".json") => Layout::Lmfdb,
        Some("gp") | None => Layout::Gp,
        Some(_) => return Err(call.named_error("layout", "the layout is \"gp\" or \"lmfdb\"")),
    };
    let text = scheme.group()?.dual_pair_text(layout);
    write_text(call, 0, &text.map_err(|error| call.blame(1, error))?)
}
