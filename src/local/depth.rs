//! Whether functions are p-th powers modulo a power of a place above p.

use rug::Integer;

use crate::abelian::{LinearMap, Sparse};
use crate::error::Result;
use crate::field::{Factored, Integers, Place};
use crate::pari::places::LocalUnits;

/// Adds columns to a map that has a row for each function. They vanish on the products that are p-th
/// powers modulo the power `depth` of a place of field c.
pub fn add_classes_to_depth(
    map: &mut LinearMap,
    functions: &[Factored],
    (c, integers): (usize, &Integers),
    place: &Place,
    depth: u32,
) -> Result<()> {
    let (nf, prime) = (integers.nf(), place.prime());
    let units = LocalUnits::new(nf, prime, depth, place.p().clone())?;
    for (row, function) in map.rows.iter_mut().zip(functions) {
        for (base, exponent) in function.factors(c) {
            let base = integers.write_elements(std::slice::from_ref(base));
            let class = Sparse::from_dense(&units.classes(nf, prime, &base)?[0]);
            *row = &*row + &class.scale(exponent).shift(map.target.len());
        }
    }
    map.target.push(place.p().clone());
    map.target
        .extend(units.orders.iter().map(|&d| Integer::from(d)));
    Ok(())
}
