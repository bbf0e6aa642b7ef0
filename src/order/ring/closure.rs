//! The order that some algebraic integers generate, and its direct factors.

use indexmap::IndexMap;
use rug::Integer;

use super::block::{Block, Shape, elements, factor_of, restrict, span};
use super::local_closure::closure_at;
use super::order::Order;
use crate::arith::connected_components;
use crate::arith::{Lattice, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra, FieldElement, Point};
use crate::routes;

impl Order {
    /// The map from a block of this order to some of the components that lie over it.
    pub(super) fn restrict_map(
        &self,
        map: &AlgebraMap,
        components: &[usize],
        factor: &EtaleAlgebra,
    ) -> (&Block, AlgebraMap) {
        let point = |&i: &usize| Point {
            component: self.position(map.points()[i].component).1,
            embedding: map.points()[i].embedding.clone(),
        };
        let block = &self.blocks()[self.position(map.points()[components[0]].component).0];
        let points = components.iter().map(point).collect();
        (block, AlgebraMap::new(&block.ring.algebra, factor, points))
    }

    /// Sets of the target's components that split off in any ring with these generators: those
    /// over one block, on which the idempotent generators agree.
    pub(super) fn evident_factors(
        &self,
        map: &AlgebraMap,
        generators: &[Element],
    ) -> Vec<Vec<usize>> {
        let is_idempotent = |g: &&Element| g.parts().iter().all(|x| x.is_zero() || x.is_one());
        let idempotents: Vec<&Element> = generators.iter().filter(is_idempotent).collect();
        let mut factors: IndexMap<_, Vec<usize>> = IndexMap::new();
        for (i, point) in map.points().iter().enumerate() {
            let values: Vec<bool> = idempotents.iter().map(|e| e.parts()[i].is_one()).collect();
            factors
                .entry((self.position(point.component).0, values))
                .or_default()
                .push(i);
        }
        factors.into_values().collect()
    }

    /// The algebra over this order, before localising, that algebraic integers generate in some
    /// components over one block. Given a prime, it may be any order that agrees with that one there.
    pub(super) fn closure(
        &self,
        map: &AlgebraMap,
        generators: &[Element],
        components: &[usize],
        prime: Option<&Integer>,
    ) -> Result<Lattice> {
        let algebra = factor_of(map.target(), components);
        let (block, map) = self.restrict_map(map, components, &algebra);
        let scalars: Vec<Element> = block.ring.basis()?.iter().map(|b| map.apply(b)).collect();
        let generators = generators.iter().map(|g| restrict(g, components, &algebra));
        let generators: Vec<Element> = generators.collect();
        let mut lattice = span(&algebra, &scalars)?;
        for generator in &generators {
            let mut power = generator.clone();
            // After t rounds the lattice has the powers below 2^t; it is a ring once it has 2^t.
            while !lattice.contains(&power.coordinates()) {
                control::check()?;
                let bits = power
                    .parts()
                    .iter()
                    .map(FieldElement::bits)
                    .max()
                    .unwrap_or(0);
                if let Some(p) =
                    prime.filter(|_| routes::local_closure(bits * algebra.dimension().pow(2)))
                {
                    return closure_at(p, &algebra, &scalars, &generators);
                }
                let multiples = elements(&algebra, &lattice).into_iter();
                let multiples: Vec<Vector> =
                    multiples.map(|b| (&b * &power).coordinates()).collect();
                lattice = lattice.extended(&multiples)?;
                power = &power * &power;
            }
        }
        if !lattice.is_full() {
            return Err(Error::undefined(
                "the elements generate a ring of too small a rank: it does not span the algebra",
            ));
        }
        Ok(lattice)
    }
}

/// Splits an order in some components into its blocks. The Hermite form of a direct sum is the
/// direct sum of the Hermite forms, so its rows show them.
pub fn split(whole: &EtaleAlgebra, components: &[usize], lattice: &Lattice) -> Result<Vec<Block>> {
    let basis = elements(&factor_of(whole, components), lattice);
    let support = |x: &Element| -> Vec<usize> {
        (0..components.len())
            .filter(|&i| !x.parts()[i].is_zero())
            .collect()
    };
    let block = |part: Vec<usize>| {
        let components: Vec<usize> = part.iter().map(|&i| components[i]).collect();
        let algebra = factor_of(whole, &components);
        let basis: Vec<Element> = basis.iter().map(|b| restrict(b, &part, &algebra)).collect();
        let shape = Shape::Lattice(span(&algebra, &basis)?);
        Ok(Block::new(components, algebra, shape))
    };
    let parts = connected_components(components.len(), basis.iter().map(support));
    parts.into_iter().map(block).collect()
}
