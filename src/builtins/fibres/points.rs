//! The points of a group scheme in a ring over its base.

use super::arguments::{fibre, ring};
use crate::builtins::number_fields;
use crate::lang::{Builtin, Call, List, Outcome, Subject, Value};
use crate::values::fibres::{FibreValue, FiniteRingValue, PointSet, RingPoint, sections_group};
use crate::values::groups::{Group, Map, Origin};
use crate::values::rings::{Field, Ring};
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

pub const SUBJECT: Subject = Subject {
    title: "Points in a ring",
    builtins: &[
        Builtin {
            signatures: &[
                "points(G: GroupScheme, S: Ring | FiniteRing)",
                "points(G: Fibre, S: FiniteRing)",
                "points(G: Fibre)",
            ],
            definition: "The points of a group scheme with values in a ring over its base, the identity first. For a commutative G, `G(S)` is the same as a presented group.",
            example: &[
                ("points(mu(2, Z), Z/8)", "[(1), (3), (5), (7)]"),
                (
                    "G = mu(4, Z); [G(Z), G(Z[i]), G(Z/65)]",
                    "[Z/2, Z/4, Z/4 x Z/4]",
                ),
                ("points(alpha(2, GF(2)), GF(2)[t]/(t^2))", "[(0), (t)]"),
            ],
            run: points,
        },
        Builtin {
            signatures: &["point(G: GroupScheme | Fibre, S: FiniteRing, coordinates: List)"],
            definition: "The point in a finite ring with these values of the `coordinates`.",
            example: &[("order(point(mu(4, Z), Z/65, [8]))", "4")],
            run: |call| {
                let point = set(call, call.value(0)?, 1)?.point(&call.get::<List>(2)?);
                Ok(point.map_err(|fault| call.blame(2, fault))?.into())
            },
        },
        Builtin {
            signatures: &["order(P: RingPoint)"],
            definition: "The order of a point in a finite ring.",
            example: &[("[order(P) for P in points(mu(4, GF(5)))]", "[1, 4, 4, 2]")],
            run: |call| Ok(call.object::<RingPoint>(0)?.order()?.into()),
        },
        Builtin {
            signatures: &["reduction(P: SchemePoint, p: Integer | Ideal)"],
            definition: "The point of the fibre under a point over the base.",
            example: &[(
                "[reduction(points(mu(2, Z))[2], p) for p in [2, 3]]",
                "[(1), (2)]",
            )],
            run: |call| {
                let point = PointSet::reduction(call.object(0)?, call.value(1)?);
                Ok(point.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["base_change(P: SchemePoint | RingPoint | PointGroup, S: FiniteRing)"],
            definition: "The image of a point in a finite ring to which its own ring maps. For a group `G(R)`, the homomorphism to `G(S)`.",
            example: &[("G = mu(2, Z); kernel(base_change(G(Z/8), Z/4))", "Z/2")],
            run: base_change,
        },
    ],
};

fn set(call: &Call, group: &Value, position: usize) -> Outcome<std::rc::Rc<PointSet>> {
    PointSet::new(group, &ring(call, position)?).map_err(|fault| call.blame(position, fault))
}

/// The group scheme over a ring that is not finite.
fn over(scheme: &Scheme, ring: &Ring) -> Outcome<Scheme> {
    match scheme.base().is_same(ring)? {
        true => scheme.settled(),
        false => scheme.base_change(ring),
    }
}

fn points(call: &Call) -> Outcome<Value> {
    let group = call.value(0)?;
    if call.count() == 1 {
        return Ok(PointSet::new(group, &fibre(call)?.base())?.list());
    }
    let Some(ring) = call.value(1)?.downcast::<Ring>() else {
        return Ok(set(call, group, 1)?.list());
    };
    let scheme = over(call.object(0)?, ring).map_err(|fault| call.blame(1, fault))?;
    call.apply(&Value::Builtin("points"), &[scheme.into()])
}

fn moved(point: &Value, ring: &FiniteRingValue) -> Outcome<Value> {
    match (
        point.downcast::<RingPoint>(),
        point.downcast::<SchemePoint>(),
    ) {
        (Some(point), _) => Ok(point.base_change(ring)?.into()),
        (_, Some(point)) => Ok(PointSet::image_of(point, ring)?.into()),
        _ => Err(crate::error::Error::internal("a group of points holds something else").into()),
    }
}

fn base_change(call: &Call) -> Outcome<Value> {
    let (value, ring) = (call.value(0)?, ring(call, 1)?);
    let group = value.downcast::<Group>();
    let Some((group, Some(Origin::Points([scheme, _])))) = group.map(|own| (own, own.origin()))
    else {
        return moved(value, &ring).map_err(|fault| call.blame(1, fault));
    };
    // Points in an order lie on the base change to it.
    let identity = group.presentation().exp(&crate::abelian::Sparse::zero())?;
    let changed = identity
        .downcast::<SchemePoint>()
        .map(|own| own.scheme.clone().into());
    moved(&identity, &ring).map_err(|fault| call.blame(1, fault))?;
    let target = set(call, changed.as_ref().unwrap_or(scheme), 1)?.group()?;
    Ok(Map::new(group, &target, |point| moved(point, &ring))?.into())
}

/// `G(S)`, and a homomorphism over an order at a point in a finite ring.
pub fn apply(function: &Value, call: &Call) -> Outcome<Option<Value>> {
    let blame = |fault| call.blame(0, fault);
    if let Some(f) = function.downcast::<SchemeMap>() {
        let point = call.values().next().filter(|_| call.count() == 1);
        let image = point
            .and_then(Value::downcast::<RingPoint>)
            .map(|point| point.image_under(f));
        return Ok(image.transpose().map_err(blame)?.map(Value::from));
    }
    let model = number_fields::model(function);
    let scheme = model.downcast::<Scheme>();
    if scheme.is_none() && function.downcast::<FibreValue>().is_none() {
        return Ok(None);
    }
    call.expect(1)?;
    let ring = call.value(0)?;
    if ring.downcast::<Field>().is_some() {
        // A model is finite over a normal ring, so its points are those of the generic fibre.
        let origin = [function.clone(), ring.clone()];
        let changed = number_fields::model(&call.apply(&Value::Builtin("base_change"), &origin)?);
        let changed = changed
            .downcast()
            .ok_or_else(|| call.mismatch(0, "a finite ring"))?;
        return Ok(Some(sections_group(changed, origin)?.into()));
    }
    if scheme.is_some() && function.downcast::<Scheme>().is_none() {
        return Err(call.mismatch(0, "a number field"));
    }
    let group = match (scheme, ring.downcast::<Ring>()) {
        (Some(scheme), Some(own)) => sections_group(
            &over(scheme, own).map_err(blame)?,
            [function.clone(), ring.clone()],
        )?,
        _ if FiniteRingValue::takes(ring) => set(call, function, 0)?.group()?,
        (Some(_), _) => return Err(call.mismatch(0, "a ring")),
        (None, _) => return Err(call.mismatch(0, "a finite ring")),
    };
    Ok(Some(group.into()))
}
