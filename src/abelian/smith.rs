//! The Smith form of a quotient of a sum of cyclic groups.

use std::collections::{BTreeMap, BTreeSet};

use rug::Integer;
use rug::ops::Pow;

use super::blocks::blocks;
use super::echelon::Echelon;
use super::elimination::Elimination;
use super::linear::LinearMap;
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
        let part = decompose_lattice(&echelon.lattice_basis(), local.len())?;
        for (&j, log) in block.columns.iter().zip(&part.logs) {
            result.logs[j] = log.shift(result.orders.len());
            done[j] = true;
        }
        result.orders.extend(part.orders);
        result
            .generators
            .extend(part.generators.iter().map(|x| block.spread(x)));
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

/// Z^width modulo independent relations.
///
/// If column k of the relations is the sum of c_kj times column j, over some chosen columns j,
/// then the relations involve only the e_j + sum of c_kj e_k. So PARI gets the chosen columns
/// alone, and each other e_k is free.
fn decompose_lattice(relations: &[Sparse], width: usize) -> Result<Decomposition> {
    let Dependence { chosen, others } = dependent_columns(relations, width)?;
    let narrow = |row: &Sparse| chosen.iter().map(|&j| row.get(j)).collect();
    let part = lattice::cyclic_decomposition(&relations.iter().map(narrow).collect::<Vec<_>>())?;

    let mut orders = part.orders;
    let mut basis: Vec<_> = chosen
        .iter()
        .map(|&j| vec![(j, Integer::from(1))])
        .collect();
    let mut logs = vec![Vec::new(); width];
    for (&j, log) in chosen.iter().zip(part.logs) {
        logs[j].extend(log.into_iter().enumerate());
    }
    for (k, combination) in &others {
        for (place, c) in combination.iter() {
            basis[place].push((*k, c.clone()));
            logs[chosen[place]].push((orders.len(), Integer::from(-c)));
        }
        logs[*k].push((orders.len(), Integer::from(1)));
        orders.push(Integer::new());
    }
    let basis: Vec<Sparse> = basis.into_iter().map(Sparse::from_iter).collect();
    let generators = part
        .generators
        .iter()
        .map(|x| Sparse::from_dense(x).apply(&basis));
    Ok(Decomposition {
        orders,
        generators: generators
            .chain(others.iter().map(|(k, _)| Sparse::unit(*k)))
            .collect(),
        logs: logs.into_iter().map(Sparse::from_iter).collect(),
    })
}

/// Columns that span all the others over Z, and each other one as a combination of them.
struct Dependence {
    chosen: Vec<usize>,
    others: Vec<(usize, Sparse)>,
}

/// A matrix that is nearly square keeps all its columns.
fn dependent_columns(rows: &[Sparse], width: usize) -> Result<Dependence> {
    let (mut chosen, mut others) = (Vec::new(), Vec::new());
    if width <= 2 * rows.len() + 2 {
        chosen.extend(0..width);
        return Ok(Dependence { chosen, others });
    }
    let mut span = LinearMap {
        source: Vec::new(),
        target: vec![Integer::new(); rows.len()],
        rows: Vec::new(),
    };
    let mut solver = span.solver()?;
    for k in 0..width {
        let column: Sparse = rows.iter().map(|row| row.get(k)).enumerate().collect();
        if let Some(combination) = solver.solve(&column)? {
            others.push((k, combination));
            continue;
        }
        chosen.push(k);
        span.source.push(Integer::new());
        span.rows.push(column);
        solver = span.solver()?;
    }
    Ok(Dependence { chosen, others })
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
