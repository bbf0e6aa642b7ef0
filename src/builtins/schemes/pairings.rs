//! What points do to each other: the Cartier pairing, and the action on a torsor.

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::scheme::{known_homomorphism, sum};
use crate::values::cohomology::TorsorValue;
use crate::values::rings::RingMap;
use crate::values::schemes::SchemePoint;

pub const SUBJECT: Subject = Subject {
    title: "Pairing and translating points",
    builtins: &[
        Builtin {
            signatures: &["pairing(P: SchemePoint, Q: SchemePoint)"],
            definition: "The Cartier pairing of a point of G with a point of `dual(G)`: a root of unity in the base.",
            example: &[(
                "G = mu(4, Z); [pairing(points(G)[2], Q) for Q in points(dual(G))]",
                "[1, -1, 1, -1]",
            )],
            run: pairing,
        },
        Builtin {
            signatures: &["translate(T: Torsor, P: SchemePoint, Q: RingMap)"],
            definition: "The point of a torsor T to which a point P of its group scheme moves a point Q of `points(T)`.",
            example: &[(
                "T = kummer_torsor(2, 9, Z[1/3]); [P, Q] = [points(group(T))[2], points(T)]; translate(T, P, Q[1]) == Q[2]",
                "true",
            )],
            run: translate,
        },
        Builtin {
            signatures: &["splitting_field(T: Torsor)"],
            definition: "A polynomial over Q for the field that the geometric points of a torsor generate over the fraction field of the base.",
            example: &[("splitting_field(kummer_torsor(2, 3, Z[1/3]))", "x^2 - 3")],
            run: |call| {
                let torsor = call.object::<TorsorValue>(0)?.torsor.algebra()?;
                Ok(torsor.scheme().splitting_field()?.into())
            },
        },
    ],
};

fn pairing(call: &Call) -> Outcome<Value> {
    let (point, character): (&SchemePoint, &SchemePoint) = (call.object(0)?, call.object(1)?);
    let (group, base) = (point.scheme.group()?, point.scheme.base());
    let character = character.on(&point.scheme.dual()?);
    let character = character.map_err(|fault| call.blame(1, fault))?;
    let terms = group.universal_character()?.into_iter();
    let terms = terms.map(|(a, c)| Ok(&point.section.apply(&a) * &character.apply(&c)));
    Ok(base.value(sum(base.algebra(), terms)?))
}

fn translate(call: &Call) -> Outcome<Value> {
    let (torsor, point): (&TorsorValue, &RingMap) = (call.object(0)?, call.object(2)?);
    let by = call.object::<SchemePoint>(1)?.on(&torsor.group);
    let by = by.map_err(|fault| call.blame(1, fault))?;
    let (algebra, base) = (torsor.torsor.algebra()?, torsor.group.base());
    if !point.source.is_same(&torsor.ring()?)? || !point.target.is_same(base)? {
        return Err(call.error(2, "this is not a point of the torsor"));
    }
    let same = torsor
        .group
        .group()?
        .identification(torsor.torsor.group()?)?;
    let by = same.map().then(&by)?;
    let map = known_homomorphism(algebra.scheme().algebra(), base.algebra(), |a| {
        let terms = algebra.coaction(a)?.into_iter();
        sum(
            base.algebra(),
            terms.map(|(u, v)| Ok(&by.apply(&u) * &point.map.apply(&v))),
        )
    })?;
    Ok(RingMap {
        map,
        ..point.clone()
    }
    .into())
}
