//! The flat classes H^1(O_v, G): those with a cocycle that is a unit on Y x Y over O_v.

use rug::Integer;
use rug::ops::Pow;

use super::cocycles::Cocycles;
use crate::abelian::{LinearMap, Sparse, power_product};
use crate::error::{Error, Result};
use crate::field::{Factored, Place};
use crate::local::{Completion, primary_part};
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

impl Cocycles {
    /// Generators of the flat classes. The square of the order of Y kills the different of Y x Y, so
    /// it lies in the conductor, and cocycles are needed to that precision.
    pub fn flat(&self) -> Result<Vec<Sparse>> {
        let (complex, count) = (&self.complex, self.generators.len());
        let (dual, logarithm) = (complex.nerve.group(), &complex.on_square);
        let precision = complex.precision().max(2 * complex.digits_in(dual.order()));
        let roots = self.generators.iter();
        let roots = roots.map(|c| complex.root(&c.function, Some(&c.tau), precision));
        let functions = [roots.collect::<Result<_>>()?, complex.coboundaries.clone()].concat();

        let just_valuations = |d: &Integer| Integer::from(!d.is_zero());
        let target: Vec<_> = logarithm.orders().iter().map(just_valuations).collect();
        let logs = logarithm.of_functions(&functions)?;
        let valuations = LinearMap {
            source: vec![Integer::new(); functions.len()],
            rows: logs.iter().map(|log| log.reduce(&target)).collect(),
            target,
        };
        let (exponents, one) = (valuations.kernel()?, Factored::one(logarithm.algebra()));
        let units = exponents.iter().map(|x| power_product(&one, &functions, x));
        let units = units.collect::<Result<Vec<_>>>()?;

        let ring = dual.square()?.scheme().ring();
        let mut classes = ring.unit_classes_at(&|i, w| logarithm.has_place(i, w), &units)?;
        for order in &mut classes.target {
            *order = primary_part(order, complex.n);
        }
        let kernel = classes.kernel()?.into_iter();
        Ok(kernel
            .map(|x| x.apply(&exponents).slice(0..count))
            .collect())
    }
}
