//! Homomorphisms from the integral elements of a number field to a prime field.

use std::rc::Rc;

use super::element::CoordinatesModulo;
use super::{Embedding, FieldElement, NumberField};
use crate::arith::modular;
use crate::error::Result;
use crate::lazy::Cache;
use crate::{control, pari};

/// The values of x and y modulo a prime. One that the field does not have is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldPoint {
    prime: u64,
    values: [u64; 2],
}

pub type Points = Rc<[FieldPoint]>;

/// What a field keeps of its points.
#[derive(Default)]
pub(super) struct Known {
    by_prime: Cache<u64, Option<Points>, 64>,
    /// For each n, the points found so far above primes that are 1 modulo n.
    lists: Cache<u32, Rc<std::cell::RefCell<Vec<Points>>>, 8>,
}

impl CoordinatesModulo {
    fn new(a: &FieldElement, prime: u64) -> Self {
        let denominator = modular::reduce(a.coordinates().denominator(), prime);
        let coordinates = (denominator != 0).then(|| {
            let unit = if denominator == 1 {
                1
            } else {
                modular::inverse(denominator, prime)
            };
            let numerators = a.coordinates().numerators().iter();
            numerators
                .map(|c| modular::mul(modular::reduce(c, prime), unit, prime))
                .collect()
        });
        Self { prime, coordinates }
    }
}

impl FieldPoint {
    /// From the values of a field's `generators`.
    pub(super) fn new(
        prime: u64,
        generators: impl IntoIterator<Item = Option<u64>>,
    ) -> Option<Self> {
        let mut values = [0; 2];
        for (value, given) in values.iter_mut().zip(generators) {
            *value = given?;
        }
        Some(Self { prime, values })
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// `None` if the prime divides the element's denominator.
    pub fn evaluate(&self, a: &FieldElement) -> Option<u64> {
        let (p, [x, y]) = (self.prime, self.values);
        let mut reduction = a.reduction().borrow_mut();
        if reduction.prime != p {
            *reduction = CoordinatesModulo::new(a, p);
        }
        let blocks = reduction
            .coordinates
            .as_ref()?
            .chunks(a.field().base_degree());
        let step = |sum, block| (modular::mul(sum, y, p) + modular::evaluate(block, x, p)) % p;
        Some(blocks.rev().fold(0, step))
    }

    /// The values of a polynomial's coefficients.
    pub(super) fn evaluate_all(&self, f: &[FieldElement]) -> Option<Vec<u64>> {
        f.iter().map(|c| self.evaluate(c)).collect()
    }

    /// The point of the source under this point of the target; `None` if a denominator vanishes.
    pub fn restrict(&self, embedding: &Embedding) -> Option<Self> {
        Self::new(
            self.prime,
            embedding.images().iter().map(|z| self.evaluate(z)),
        )
    }
}

impl NumberField {
    /// All homomorphisms to F_prime, for a prime below 2^62. `None` if it is bad for the basis.
    pub fn points(&self, prime: u64) -> Result<Option<Vec<FieldPoint>>> {
        if self.degree() == 1 {
            return Ok(Some(vec![FieldPoint {
                prime,
                values: [0; 2],
            }]));
        }
        let points = self
            .known()
            .points
            .by_prime
            .try_get(prime, || self.find_points(prime))?;
        Ok(points.map(|points| points.to_vec()))
    }

    fn find_points(&self, prime: u64) -> Result<Option<Points>> {
        let point = |x, y| FieldPoint {
            prime,
            values: [x, y],
        };
        if self.tower().is_none() {
            let f = self
                .modulus()
                .iter()
                .map(|c| modular::reduce(c, prime))
                .collect();
            let roots = pari::field::roots_modulo(&[f], prime)?;
            return Ok(roots.map(|roots| roots[0].iter().map(|&x| point(x, 0)).collect()));
        }
        let Some(below) = self.base().points(prime)? else {
            return Ok(None);
        };
        if below.is_empty() {
            return Ok(Some(Points::default()));
        }
        let relations = below.iter().map(|x| x.evaluate_all(self.relation()));
        let Some(relations) = relations.collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        Ok(pari::field::roots_modulo(&relations, prime)?.map(|roots| {
            let fibres = below.iter().zip(roots);
            fibres
                .flat_map(|(x, ys)| ys.into_iter().map(move |y| point(x.values[0], y)))
                .collect()
        }))
    }

    /// The points above one prime of a fixed sequence: those that are 1 modulo n and have points.
    pub fn auxiliary_points(&self, n: u32, index: usize) -> Result<Points> {
        let found = self.known().points.lists.get(n, Rc::default);
        let mut found = found.borrow_mut();
        while found.len() <= index {
            let last = found.last().map_or(1 << 31, |points| points[0].prime);
            for prime in modular::primes_one_mod_above(n, last) {
                control::check()?;
                if let Some(points) = self.points(prime)?.filter(|points| !points.is_empty()) {
                    found.push(points.into());
                    break;
                }
            }
        }
        Ok(found[index].clone())
    }
}
