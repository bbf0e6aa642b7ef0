//! Glues a p-th root from l-adic ones, with no maximal order and no lattice of the field's degree.
//!
//! At each place above l the root is known up to a root of unity. For the right choices, the local
//! traces of any integral multiple of it sum to a small integer; for wrong ones the sum looks random.
//! As in van Hoeij's factoring algorithm, that is a knapsack which LLL solves. The traces against the
//! basis then give the root, and raising it to the p-th power proves it.

use rug::Integer;

use super::FieldElement;
use crate::arith::{Random, Vector};
use crate::error::{Error, Result};
use crate::limits;
use crate::pari::tower::{self, Local};

/// The bits of the random weight's coordinates.
const WEIGHT_BITS: u32 = 16;

/// By how many bits the true traces should fall short of the modulus.
const MARGIN: u32 = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Any,
    /// For the roots of 1.
    NotOne,
}

pub enum Outcome {
    Found(FieldElement),
    Impossible,
    /// There is no root, or the effort was too small.
    Undecided,
}

/// How many leading bits of the traces let LLL find a vector of zeros and ones.
fn leading_bits(unknowns: u64) -> u32 {
    u32::try_from(unknowns * (2 * 56 + unknowns) / 56 + 32).unwrap_or(u32::MAX)
}

/// A guess at the bits in the traces of the root times the denominator, a basis element and the weight.
fn trace_bits(a: &FieldElement, p: u32) -> u32 {
    let (basis, denominator) = (
        a.field().basis_bits(),
        a.coordinates().denominator().significant_bits(),
    );
    let conjugates = (a.bits() as u32 + basis).saturating_sub(denominator);
    denominator + conjugates / p + basis + WEIGHT_BITS + MARGIN
}

/// One index for each place, the given one at `pinned`, such that the traces sum to nearly 0.
fn choose(
    traces: &[Vec<Integer>],
    (pinned, index): (usize, usize),
    modulus: &Integer,
    bits: u32,
) -> Result<Option<Vec<usize>>> {
    let mut choices = vec![0; traces.len()];
    choices[pinned] = index;
    let places = traces
        .iter()
        .enumerate()
        .filter(|&(place, _)| place != pinned);
    let changes: Vec<_> = places
        .flat_map(|(place, row)| (1..row.len()).map(move |j| (place, j)))
        .collect();
    if changes.is_empty() {
        return Ok(Some(choices));
    }
    // A row for each change of one choice, one for the present sum, and one for the modulus.
    let count = changes.len();
    let sum = traces.iter().zip(&choices).map(|(row, &j)| &row[j]).sum();
    let values = changes
        .iter()
        .map(|&(place, j)| Integer::from(&traces[place][j] - &traces[place][0]));
    let row = |(i, value): (usize, Integer)| {
        let leading = (value << bits).div_rem_round(modulus.clone()).0;
        (0..=count)
            .map(|k| Integer::from(k == i))
            .chain([leading])
            .collect()
    };
    let rows: Vec<Vec<Integer>> = values
        .chain([sum, modulus.clone()])
        .enumerate()
        .map(row)
        .collect();
    let is_solution = |v: &Vec<Integer>| {
        *v[count].as_abs() == 1 && v[..count].iter().all(|c| *c == 0 || *c == v[count])
    };
    let Some(solution) = tower::reduced_basis(&rows)?.into_iter().find(is_solution) else {
        return Ok(None);
    };
    for (&(place, j), _) in changes.iter().zip(solution).filter(|(_, c)| !c.is_zero()) {
        choices[place] = j;
    }
    Ok(Some(choices))
}

/// Looks for a p-th root of a non-zero element outside Q, for a prime p. Each step of the effort
/// doubles the precision.
pub fn search(a: &FieldElement, p: u32, wanted: Wanted, effort: u32) -> Result<Outcome> {
    let (field, denominator) = (a.field(), a.coordinates().denominator());
    let size = u64::from(trace_bits(a, p)) << effort.min(u32::BITS);
    if size > limits::INTEGER_BITS as u64 {
        return Err(Error::limit(format!(
            "a root in a number field is too large to find: the limit is {} bits",
            limits::INTEGER_BITS
        )));
    }
    let mut source = Random::new(effort.into());
    let weight: Vec<Integer> = (0..field.degree())
        .map(|_| source.within(1 << WEIGHT_BITS).into())
        .collect();
    let leading = |unknowns| leading_bits(unknowns).saturating_mul(effort + 1);
    let mut round = 0;
    let (lifted, modulus, local) = loop {
        let bits = |unknowns| leading(unknowns).saturating_add(size as u32);
        let (lifted, modulus) = field.lifted_factors(p, round, bits)?;
        match lifted.roots(a.coordinates().numerators(), denominator, p, &weight)? {
            Local::NotAUnit => round += 1,
            Local::NoRoot => return Ok(Outcome::Impossible),
            Local::Roots(local) => break (lifted, modulus, local),
        }
    };
    let counts = || local.traces.iter().map(Vec::len);
    let (count, pinned) = counts()
        .zip(0..)
        .min()
        .ok_or_else(|| Error::internal("a field has no place above a prime"))?;
    // The least root of 1 modulo l is 1 itself, which has index 0.
    let indices = match wanted {
        Wanted::Any => 0..count,
        Wanted::NotOne if count == 1 => return Ok(Outcome::Impossible),
        Wanted::NotOne => 1..2,
    };
    let unknowns = counts().map(|count| count - 1).sum::<usize>() + 1 - count;
    for index in indices {
        let bits = leading(unknowns as u64);
        let Some(choices) = choose(&local.traces, (pinned, index), &modulus, bits)? else {
            continue;
        };
        let traces = lifted.glue(&local, &choices)?;
        if traces
            .iter()
            .all(|t| t.significant_bits() + MARGIN / 2 < modulus.significant_bits())
        {
            let root = field.with_trace_form(&Vector::new(traces, denominator.clone()))?;
            if root.pow(&p.into())? == *a && (wanted == Wanted::Any || !root.is_one()) {
                return Ok(Outcome::Found(root));
            }
        }
    }
    Ok(Outcome::Undecided)
}
