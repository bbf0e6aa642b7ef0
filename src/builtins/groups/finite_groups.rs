//! Abstract finite groups, for `constant`.

use crate::error::Result;
use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::scheme::{FiniteGroup, SchemeName};
use crate::values::groups::AbstractGroup;

pub const SUBJECT: Subject = Subject {
    title: "Finite groups",
    builtins: &[
        Builtin {
            signatures: &["Symmetric(n: Natural)"],
            definition: "The symmetric group on n letters.",
            example: &[("order(Symmetric(4))", "24")],
            run: |call| family(call, "Symmetric", 'S', FiniteGroup::symmetric),
        },
        Builtin {
            signatures: &["Alternating(n: Natural)"],
            definition: "The alternating group on n letters.",
            example: &[("constant(Alternating(4), Z)", "A4 over Z")],
            run: |call| family(call, "Alternating", 'A', FiniteGroup::alternating),
        },
        Builtin {
            signatures: &["Dihedral(n: Natural)"],
            definition: "The dihedral group of order 2n.",
            example: &[("order(Dihedral(4))", "8")],
            run: |call| family(call, "Dihedral", 'D', FiniteGroup::dihedral),
        },
        Builtin {
            signatures: &["Quaternion(n: Natural)"],
            definition: "The generalised quaternion, or dicyclic, group of order n.",
            example: &[(
                "[order(P) for P in points(constant(Quaternion(8), Z))]",
                "[1, 4, 4, 2, 4, 4, 4, 4]",
            )],
            run: |call| family(call, "Quaternion", 'Q', FiniteGroup::quaternion),
        },
        Builtin {
            signatures: &["PermutationGroup(permutations: [[Natural]])"],
            definition: "The group that some permutations generate. Each is the list of the images of 1, 2, ..., n.",
            example: &[(
                "order(PermutationGroup([[2, 3, 4, 5, 1], [2, 4, 1, 3, 5]]))",
                "20",
            )],
            run: permutation_group,
        },
        Builtin {
            signatures: &["order(H: FiniteGroup)"],
            definition: "The number of elements of a finite group.",
            example: &[("order(Alternating(5))", "60")],
            run: |call| Ok(call.object::<AbstractGroup>(0)?.group.order().into()),
        },
    ],
};

fn family(
    call: &Call,
    builtin: &'static str,
    letter: char,
    make: fn(usize) -> Result<FiniteGroup>,
) -> Outcome<Value> {
    let n: usize = call.get(0)?;
    let group = make(n).map_err(|error| call.blame(0, error))?.into();
    Ok(AbstractGroup {
        group,
        name: SchemeName::Family(letter, n),
        builtin,
        arguments: vec![n.into()],
    }
    .into())
}

fn permutation_group(call: &Call) -> Outcome<Value> {
    let images: Vec<Vec<usize>> = call.get(0)?;
    let from_zero: Vec<Vec<usize>> = images
        .iter()
        .map(|list| list.iter().map(|i| i.wrapping_sub(1)).collect())
        .collect();
    let group = FiniteGroup::from_permutations(&from_zero).map_err(|error| call.blame(0, error))?;
    let name = SchemeName::PermutationGroup(group.order());
    Ok(AbstractGroup {
        group: group.into(),
        name,
        builtin: "PermutationGroup",
        arguments: vec![images.into()],
    }
    .into())
}
