//! Logarithms in H^1(R, mu_n) by valuations and power-residue symbols, for a normal domain R.
//!
//! There the class of (J, x) is that of x modulo n-th powers. Any homomorphism that is injective on
//! the group then gives its logarithms, with no work in the class group.

use rug::Integer;

use super::piece::Component;
use crate::abelian::{LinearMap, Solver, Sparse};
use crate::arith::modular::{self, Logarithms};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factored, Residue};
use crate::order::KummerPair;

/// How many more symbols than should be needed to try. An element can be an n-th power at every
/// prime without being one, so some groups have no faithful symbols at all.
const SPARE_SYMBOLS: usize = 64;

/// The symbols above one rational prime.
struct Symbols {
    residues: Vec<Residue>,
    order: u64,
    logarithms: Logarithms,
}

impl Symbols {
    fn new(component: &Component, n: u32, index: usize) -> Result<Self> {
        // Primes that are 1 modulo 4 cannot tell -4 from a fourth power.
        let (modulus, index) = match n % 4 {
            0 if index % 2 == 1 => (n >> (n.trailing_zeros() - 1), index / 2),
            0 => (n, index / 2),
            _ => (n, index),
        };
        let points = component
            .integers
            .field()
            .auxiliary_points(modulus, index)?;
        let prime = points[0].prime();
        let order = modular::gcd(n.into(), prime - 1);
        let root = modular::root_of_unity(order as u32, prime)?;
        let residue = |&point| Residue {
            component: 0,
            point,
        };
        Ok(Self {
            residues: points.iter().map(residue).collect(),
            logarithms: Logarithms::new(root, order as u32, prime),
            order,
        })
    }

    /// `None` if a factor is not a unit at the prime.
    fn of(&self, x: &Factored) -> Option<Vec<Integer>> {
        let symbol = |residue: &Residue| {
            let prime = residue.point.prime();
            let power = modular::pow(x.evaluate(residue)?, (prime - 1) / self.order, prime);
            self.logarithms.log(power).map(Integer::from)
        };
        self.residues.iter().map(symbol).collect()
    }
}

/// An injection of the group into a sum of cyclic groups.
pub struct Characters {
    symbols: Vec<Symbols>,
    solver: Solver,
}

fn valuations(component: &Component, x: &Factored) -> Result<Vec<Integer>> {
    component
        .integers
        .valuations(&component.removed, x.factors(0))
}

impl Characters {
    /// `None` if no injection turned up.
    pub fn separating(
        component: &Component,
        n: u32,
        orders: &[Integer],
        generators: &[KummerPair],
    ) -> Result<Option<Self>> {
        let rows = generators
            .iter()
            .map(|g| valuations(component, &g.function));
        let mut rows = rows.collect::<Result<Vec<_>>>()?;
        let mut target = vec![Integer::from(n); component.removed.len()];
        let (mut symbols, mut next_attempt) = (Vec::new(), 0);
        for index in 0..generators.len() + SPARE_SYMBOLS {
            control::check()?;
            if target.len() >= next_attempt.max(generators.len()) {
                let map = LinearMap {
                    source: orders.to_vec(),
                    target: target.clone(),
                    rows: rows
                        .iter()
                        .map(|row| Sparse::from_dense(row).reduce(&target))
                        .collect(),
                };
                let solver = map.solver()?;
                if solver.kernel().is_empty() {
                    return Ok(Some(Self { symbols, solver }));
                }
                next_attempt = target.len() + solver.kernel().len() + 1;
            }
            let more = Symbols::new(component, n, index)?;
            let values: Option<Vec<_>> = generators.iter().map(|g| more.of(&g.function)).collect();
            if let Some(values) = values {
                rows.iter_mut()
                    .zip(values)
                    .for_each(|(row, values)| row.extend(values));
                target.resize(target.len() + more.residues.len(), more.order.into());
                symbols.push(more);
            }
        }
        Ok(None)
    }

    /// The logarithm of the function of a torsor; `None` if it meets an auxiliary prime.
    pub fn log(&self, component: &Component, x: &Factored) -> Result<Option<Sparse>> {
        let mut values = valuations(component, x)?;
        for symbols in &self.symbols {
            match symbols.of(x) {
                Some(more) => values.extend(more),
                None => return Ok(None),
            }
        }
        let log = self.solver.solve(&Sparse::from_dense(&values))?;
        log.map(Some)
            .ok_or_else(|| Error::internal("a torsor is no product of the generators"))
    }
}
