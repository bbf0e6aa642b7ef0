//! The Smith form of a quotient of a sum of cyclic groups.

use std::collections::{BTreeMap, BTreeSet};

use rug::Integer;
use rug::ops::Pow;

use super::blocks::blocks;
use super::echelon::Echelon;
use super::elimination::Elimination;
use super::sparse::Sparse;
use crate::error::{Error, Result};
use crate::pari::lattice;

/// An isomorphism between a group and a sum of cyclic groups.
#[derive(Default)]
pub struct Decomposition {
    pub orders: Vec<Integer>,
    /// The new generators in the old.
    pub generators: Vec<Sparse>,
    /// The old generators in the new.
    logs: Vec<Sparse>,
}

pub struct Quotient {
    /// The relations that express one ambient generator by the others.
    substitutions: Echelon,
    pub smith: Decomposition,
}

impl Quotient {
    pub fn new(ambient: &[Integer], relations: &[Sparse]) -> Result<Self> {
        let elimination = Elimination::new(ambient, relations);
        let (substitutions, rest) = elimination.clear_unit_columns()?.finish();
        let cyclic = decompose(ambient, &rest, substitutions.pivot_columns())?;
        let merged = invariant_factors(&cyclic.orders)?;
        let generator = |x: &Sparse| x.apply(&cyclic.generators).balance(ambient);
        let log = |x: &Sparse| x.apply(&merged.logs).reduce(&merged.orders);
        let smith = Decomposition {
            generators: merged.generators.iter().map(generator).collect(),
            logs: cyclic.logs.iter().map(log).collect(),
            orders: merged.orders,
        };
        Ok(Self {
            substitutions,
            smith,
        })
    }

    pub fn log(&self, x: &Sparse) -> Result<Sparse> {
        let rest = self.substitutions.reduce(x)?;
        let rest = rest.ok_or_else(|| Error::internal("a unit pivot does not divide"))?;
        Ok(rest.apply(&self.smith.logs).reduce(&self.smith.orders))
    }
}

/// Splits the quotient on the generators not yet `done` into cyclic groups, block by block.
fn decompose(
    ambient: &[Integer],
    relations: &[Sparse],
    mut done: Vec<bool>,
) -> Result<Decomposition> {
    let mut result = Decomposition {
        logs: vec![Sparse::zero(); ambient.len()],
        ..Decomposition::default()
    };
    let mut orders = ambient.to_vec();
    for block in blocks(relations, |_| true) {
        if let [j] = block.columns[..] {
            for &i in &block.rows {
                orders[j].gcd_mut(&relations[i].get(j));
            }
            continue;
        }
        let local: Vec<Integer> = block.columns.iter().map(|&j| ambient[j].clone()).collect();
        let rows: Vec<Sparse> = (block.rows.iter())
            .map(|&i| block.restrict(&relations[i]))
            .collect();
        let (echelon, _) = Elimination::new(&local, &rows)
            .clear_all_columns()?
            .finish();
        let basis: Vec<_> = (echelon.lattice_basis().iter())
            .map(|row| row.to_dense(local.len()))
            .collect();
        let part = lattice::cyclic_decomposition(&basis)?;
        for (&j, log) in block.columns.iter().zip(&part.logs) {
            result.logs[j] = Sparse::from_dense(log).shift(result.orders.len());
        }
        block.columns.iter().for_each(|&j| done[j] = true);
        result.orders.extend(part.orders);
        (result.generators).extend(part.generators.into_iter().map(|x| block.embed(x)));
    }
    for (j, order) in orders.into_iter().enumerate() {
        if !done[j] && order != 1 {
            result.logs[j] = Sparse::unit(result.orders.len());
            result.generators.push(Sparse::unit(j));
            result.orders.push(order);
        }
    }
    Ok(result)
}

/// Pairwise coprime numbers of which each non-zero order is a product. This needs no factoring.
fn coprime_base(orders: &[Integer]) -> Vec<Integer> {
    let distinct: BTreeSet<&Integer> = orders.iter().collect();
    let mut pending: Vec<Integer> = distinct.into_iter().cloned().collect();
    let mut base: Vec<Integer> = Vec::new();
    while let Some(n) = pending.pop() {
        if n <= 1 {
            continue;
        }
        let common = |(i, b): (usize, &Integer)| (i, Integer::from(b.gcd_ref(&n)));
        match base.iter().enumerate().map(common).find(|(_, g)| *g != 1) {
            Some((i, g)) => pending.extend([base.swap_remove(i) / &g, n / &g, g]),
            None => base.push(n),
        }
    }
    base
}

/// Regroups non-trivial cyclic groups into Smith form by the Chinese remainder theorem.
/// A list that is in Smith form already keeps its generators.
fn invariant_factors(orders: &[Integer]) -> Result<Decomposition> {
    // parts[k][i] is the part of group i that goes to the k-th largest invariant factor.
    let mut parts: Vec<BTreeMap<usize, Integer>> = Vec::new();
    for b in coprime_base(orders) {
        let mut valuations: Vec<(u32, usize)> = (orders.iter().enumerate())
            .filter(|(_, d)| !d.is_zero() && d.is_divisible(&b))
            .map(|(i, d)| (d.clone().remove_factor(&b).1, i))
            .collect();
        valuations.sort_unstable();
        parts.resize(parts.len().max(valuations.len()), BTreeMap::new());
        for (part, (valuation, i)) in parts.iter_mut().zip(valuations.into_iter().rev()) {
            *part.entry(i).or_insert_with(|| Integer::from(1)) *= b.clone().pow(valuation);
        }
    }

    let mut result = Decomposition::default();
    let mut logs = vec![Vec::new(); orders.len()];
    for (k, part) in parts.iter().rev().enumerate() {
        let order: Integer = part.values().product();
        let mut generator = Vec::new();
        for (&i, q) in part {
            let (multiple, cofactor) = (Integer::from(&orders[i] / q), Integer::from(&order / q));
            let inverse = Integer::from(&multiple * &cofactor).invert(q);
            let inverse = inverse.map_err(|_| Error::internal("primary parts are not coprime"))?;
            logs[i].push((k, cofactor * inverse));
            generator.push((i, multiple));
        }
        result.orders.push(order);
        result.generators.push(Sparse::from_iter(generator));
    }
    for i in (0..orders.len()).filter(|&i| orders[i].is_zero()) {
        logs[i].push((result.orders.len(), Integer::from(1)));
        result.orders.push(Integer::new());
        result.generators.push(Sparse::unit(i));
    }
    result.logs = logs.into_iter().map(Sparse::from_iter).collect();
    Ok(result)
}
