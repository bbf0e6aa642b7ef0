//! Making vectors short in their free coordinates, which end up as exponents of algebraic numbers.

use rug::Integer;

use super::blocks::{Block, blocks};
use super::sparse::Sparse;
use crate::error::Result;
use crate::pari::lattice;

/// LLL runs on a block only if its rows squared times its columns stay below this.
const CHEAP_LLL: usize = 2_000_000;

/// A single vector with entries of at most this many bits is not worth an LLL reduction.
const SHORT_BITS: u32 = 3;

fn is_cheap(block: &Block) -> bool {
    block.rows.len().pow(2) * block.columns.len() <= CHEAP_LLL
}

/// The bits of the largest free coordinate.
fn height(x: &Sparse, orders: &[Integer]) -> u32 {
    let free = x.iter().filter(|(j, _)| orders[*j].is_zero());
    free.map(|(_, a)| a.significant_bits()).max().unwrap_or(0)
}

/// Changes generators of a subgroup so that their free coordinates are LLL-reduced, block by
/// block, where that is cheap.
pub fn shorten(generators: &mut Vec<Sparse>, orders: &[Integer]) -> Result<()> {
    for block in blocks(generators, |j| orders[j].is_zero()) {
        let is_short = block
            .rows
            .iter()
            .all(|&i| height(&generators[i], orders) <= 1);
        if block.rows.len() == 1 || is_short || !is_cheap(&block) {
            continue;
        }
        let reduced: Vec<Sparse> = lattice::lll_transform(&block.dense(generators))?
            .into_iter()
            .map(|coefficients| block.combine(coefficients, generators).balance(orders))
            .collect();
        for (&i, vector) in block.rows.iter().zip(reduced) {
            generators[i] = vector;
        }
    }
    generators.retain(|vector| !vector.is_zero());
    Ok(())
}

/// Moves each long vector towards 0 by elements of a subgroup, where that is cheap.
pub fn shorten_modulo(
    vectors: &mut [Sparse],
    subgroup: &[Sparse],
    orders: &[Integer],
) -> Result<()> {
    let mut long: Vec<&mut Sparse> = vectors
        .iter_mut()
        .filter(|x| height(x, orders) > SHORT_BITS)
        .collect();
    if long.is_empty() {
        return Ok(());
    }
    for block in blocks(subgroup, |_| true).into_iter().filter(is_cheap) {
        let parts = long
            .iter_mut()
            .map(|x| (block.spread(&block.restrict(x)), x));
        let parts: Vec<_> = parts
            .filter(|(part, _)| height(part, orders) > SHORT_BITS)
            .collect();
        if parts.is_empty() {
            continue;
        }
        let dense: Vec<_> = parts
            .iter()
            .map(|(part, _)| block.restrict(part).to_dense(block.columns.len()))
            .collect();
        let reduced = lattice::reduce_modulo(&dense, &block.dense(subgroup))?;
        for ((old, x), new) in parts.into_iter().zip(reduced) {
            let new = block.spread(&Sparse::from_dense(&new));
            if height(&new, orders) < height(&old, orders) {
                **x = (&(&**x - &old) + &new).balance(orders);
            }
        }
    }
    Ok(())
}
