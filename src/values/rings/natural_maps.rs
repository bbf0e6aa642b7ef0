//! The maps between rings that need no choice.

use super::ring::Ring;
use crate::error::Result;
use crate::field::AlgebraMap;
use crate::notation::quadratic::quadratic_map;
use crate::notation::{Chart, Shape, named};

impl Ring {
    /// The natural map between the total rings of fractions, if there is just one.
    pub fn map_of_fractions(&self, target: &Self) -> Result<Option<AlgebraMap>> {
        // A base of the same rank may look like the target, and yet map to it in another way.
        let mut bases = target.bases().iter().map(|(base, _)| base);
        let is_base = bases.try_fold(false, |found, base| {
            self.shares_fractions(base).map(|same| found || same)
        })?;
        if !is_base && let Some(map) = self.matching(target)? {
            return Ok(Some(map));
        }
        if self.algebra().dimension() == 1 {
            return Ok(Some(AlgebraMap::from_rationals(target.algebra())));
        }
        let mut maps = Vec::new();
        for (base, structure) in target.bases() {
            if let Some(map) = self.map_of_fractions(base)? {
                maps.push(map.then(structure)?);
            }
        }
        if let Some(Shape::Product(factors)) = self.given_chart().map(Chart::shape)
            && !target.is_anonymous()
        {
            let chart = target.chart()?;
            maps.extend(
                factors
                    .iter()
                    .filter(|factor| factor.0.matches(chart))
                    .map(|factor| factor.1.clone()),
            );
        }
        maps.dedup();
        Ok(maps.pop().filter(|_| maps.is_empty()))
    }

    /// As `map_of_fractions`, where the user has named the target. Then a quadratic algebra also maps
    /// to one with another polynomial, and a root of unity or a square root to its value there, which
    /// arithmetic does not presume.
    pub fn conversion(&self, target: &Self) -> Result<Option<AlgebraMap>> {
        if let Some(map) = self.map_of_fractions(target)? {
            return Ok(Some(map));
        }
        let [own, other] = [self, target].map(|ring| {
            let chart = ring.given_chart();
            chart.filter(|_| ring.functions().is_none())
        });
        let Some(from) = own else {
            return Ok(None);
        };
        if let Some(to) = other {
            let map = match quadratic_map(from, to)? {
                None => named::natural_map(named::as_numbers(from)?, named::as_numbers(to)?)?,
                map => map,
            };
            if map.is_some() {
                return Ok(map);
            }
        }
        let mut maps = Vec::new();
        for (base, structure) in target.bases() {
            maps.extend(
                self.conversion(base)?
                    .map(|map| map.then(structure))
                    .transpose()?,
            );
        }
        maps.dedup();
        Ok(maps.pop().filter(|_| maps.is_empty()))
    }

    /// The natural ring homomorphism to `target`, if there is one: from Z or a localisation of it,
    /// into a larger ring with the same fractions, into an algebra, onto a factor of a product, or
    /// from a quadratic order or a ring of named numbers to one that contains it.
    pub fn natural_map(&self, target: &Self) -> Result<Option<AlgebraMap>> {
        match self.conversion(target)? {
            Some(map) if self.order().is_mapped_into(&map, target.order())? => Ok(Some(map)),
            _ => Ok(None),
        }
    }
}
