//! An order at some places of its fields.

use rug::Integer;

use super::order::Order;
use super::singularity::Singularity;
use crate::error::Result;
use crate::field::{Element, Integers, Place};

/// Tells the wanted places, each given with the number of its field.
type Wanted<'a> = &'a dyn Fn(usize, &Place) -> bool;

/// Two generators of a place, in the algebra of a ring with the same fraction field.
fn generators(ring: &Order, integers: &Integers, place: &Place) -> [Element; 2] {
    [
        ring.algebra().rational(place.p().into()),
        ring.algebra().element(vec![integers.uniformiser(place)]),
    ]
}

/// Whether a place lies over a maximal ideal that a domain still has.
pub fn remains(ring: &Order, integers: &Integers, place: &Place) -> Result<bool> {
    if ring.inverts(place.p()) {
        return Ok(false);
    }
    Ok(!ring.removed_primes().contains(place.p())
        || ring
            .normalisation()
            .ideal(&generators(ring, integers, place))?
            .norm()?
            != 1)
}

/// A domain, less the maximal ideals under some places of its fraction field.
pub fn without(ring: &Order, integers: &Integers, places: &[Place]) -> Result<Order> {
    let (mut whole, mut ideals) = (Integer::from(1), Vec::new());
    for run in places.chunk_by(|v, w| v.p() == w.p()) {
        let p = run[0].p();
        if run.len() == integers.places(p)?.len() {
            whole *= p;
            continue;
        }
        for ideal in ring.primes_above(p)? {
            let mut above = run.to_vec();
            for element in ideal.basis()? {
                let containing = integers.places_containing(p, &element.parts()[0])?;
                above.retain(|place| containing.contains(place));
            }
            ideals.extend((!above.is_empty()).then_some(ideal));
        }
    }
    let ring = if ideals.is_empty() {
        ring.clone()
    } else {
        ring.remove(&ideals)?
    };
    ring.invert(&ring.algebra().rational(whole.into()))
}

impl Order {
    fn singularities_under(&self, wanted: Wanted) -> Result<Vec<&Singularity>> {
        let is_under = |singularity: &&Singularity| {
            let mut places = singularity
                .components
                .iter()
                .zip(singularity.local.places());
            places.any(|(&i, place)| wanted(i, place))
        };
        Ok(self.singularities()?.iter().filter(is_under).collect())
    }

    /// Whether the order is normal at its maximal ideals under some places.
    pub fn is_normal_at(&self, wanted: Wanted) -> Result<bool> {
        Ok(self.singularities_under(wanted)?.is_empty())
    }

    /// Whether an algebraic integer lies in the order at those ideals.
    pub fn contains_at(&self, wanted: Wanted, x: &Element) -> Result<bool> {
        for singularity in self.singularities_under(wanted)? {
            if !singularity.contains(x)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
