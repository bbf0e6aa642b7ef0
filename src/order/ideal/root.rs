//! Roots of principal ideals.

use crate::arith::Vector;
use crate::error::{Error, Result};
use crate::field::{Element, Integers, Place};
use crate::order::{Divisor, Order};
use crate::pari::places::ideal_root_outside;

impl Order {
    /// The places of one field that lie over no maximal ideal of this ring.
    pub fn removed_places(&self, field: usize) -> Result<Vec<Place>> {
        let (integers, removed) = (
            Integers::of(&self.algebra().fields()[field])?,
            self.removed(),
        );
        let above = removed
            .primes()
            .map(|p| removed.places(field, &integers, p));
        Ok(above.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The n-th root of the ideal of a function on a normal ring, which is known to have one.
    pub fn root_of(&self, function: &Element, n: u32) -> Result<Divisor> {
        let mut generators = Vec::new();
        for (component, part) in function.parts().iter().enumerate() {
            let (integers, places) = (Integers::of(part.field())?, self.removed_places(component)?);
            let primes: Vec<_> = places.iter().map(Place::prime).collect();
            let value = integers.coordinates(part).entries();
            let basis = ideal_root_outside(integers.nf(), &value, &primes, n)?;
            let basis =
                basis.ok_or_else(|| Error::internal("a torsor is ramified at a good prime"))?;
            let element = |x: &Vec<_>| integers.element(&Vector::from_rationals(x));
            generators.extend(
                basis
                    .iter()
                    .map(|x| self.algebra().supported_at(component, element(x))),
            );
        }
        self.divisor(&self.ideal(&generators)?)
    }
}
