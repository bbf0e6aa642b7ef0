//! Where a group scheme has a model over O_v, and how many flat classes it has there.

use rug::Integer;
use rug::ops::Pow;

use crate::error::{Error, Result};
use crate::field::Place;
use crate::local::Completion;
use crate::order::remains;
use crate::scheme::GroupScheme;

/// The prime of a place at which the group scheme has a model over O_v.
pub fn require_model<'a>(group: &GroupScheme, v: &'a Completion) -> Result<&'a Place> {
    let (base, name) = (group.base(), v.name()?);
    match v.prime() {
        Some(place) if remains(base, &v.integers, place)? => {
            require_normal(group, v).map(|()| place)
        }
        Some(_) => Err(Error::undefined(format!(
            "the base does not have {name}, so the group scheme has no model there to say which classes are flat"
        ))),
        None => Err(Error::undefined(
            "only a finite place has flat classes, and this one is real",
        )),
    }
}

/// Over a ring that is not normal, a torsor is more than its generic fibre.
pub fn require_normal(group: &GroupScheme, v: &Completion) -> Result<()> {
    if group.base().is_normal_at(&|_, w| Some(w) == v.prime())? {
        return Ok(());
    }
    Err(Error::undefined(format!(
        "the base is not normal at {}; base_change moves the group scheme to its normalisation",
        v.name()?
    )))
}

/// The order of G(K_v), times that of the cotangent space at the identity. The latter is the index
/// of the ideal that multiplies the idempotent of the identity into the Hopf algebra.
pub fn flat_order(group: &GroupScheme, v: &Completion, place: &Place) -> Result<Integer> {
    let (structure, origin) = (
        group.scheme().structure(),
        group.identity()?.points()[0].component,
    );
    let embedding = &structure.points()[origin].embedding;
    let (above, _) = v.places_above(embedding)?;
    let is_origin = |i, w: &Place| i == origin && above.contains(w);
    let (uniformiser, mut power) = (v.integers.uniformiser(place), v.field().one());
    let mut length = 0;
    while !group.ring().contains_at(
        &is_origin,
        &group
            .algebra()
            .supported_at(origin, embedding.apply(&power)),
    )? {
        (power, length) = (&power * &uniformiser, length + 1u32);
    }
    Ok(place.norm().pow(length) * v.count_points(structure)?)
}
