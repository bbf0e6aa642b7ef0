//! Ray class groups modulo n, with the action of automorphisms.

use rug::Integer;

use super::{Integers, Place};
use crate::error::{Error, Result};
use crate::field::Embedding;
use crate::pari::ideals;

/// For each automorphism, a row with the image of each generator.
type Matrices = Vec<Vec<Vec<u32>>>;

impl Integers {
    /// The orders of generators of the Galois group of the largest abelian extension of exponent n that
    /// is unramified outside some places and the real ones, and the action of some automorphisms.
    pub fn ray_classes(
        &self,
        places: &[Place],
        n: u32,
        automorphisms: &[Embedding],
    ) -> Result<(Vec<u32>, Matrices)> {
        // A unit that is 1 to this depth is an n-th power.
        let power = |place: &Place| {
            let (e, k) = (
                place.prime().ramification as u32,
                Integer::from(n).remove_factor(place.p()).1,
            );
            let depth = if k == 0 {
                0
            } else {
                e * k + e / (place.p().to_u32_wrapping() - 1)
            };
            (place.prime().ideal().clone(), Integer::from(depth + 1))
        };
        let modulus = ideals::product(self.nf(), &Vec::from_iter(places.iter().map(power)))?;
        let generator = self.field().generator()?;
        let image = |a: &Embedding| {
            Ok(a.apply(&generator)
                .to_power_basis()?
                .coefficients()
                .to_vec())
        };
        let others = automorphisms.iter().filter(|a| !a.is_identity());
        let images = others.map(image).collect::<Result<Vec<_>>>()?;
        let (orders, matrices) = self.class_group()?.bnf.ray_classes(&modulus, n, &images)?;
        let orders = Vec::from_iter(orders.into_iter().map(|d| d.gcd_u(n).to_u32_wrapping()));
        let kept = Vec::from_iter((0..orders.len()).filter(|&i| orders[i] > 1));
        let mut matrices = matrices.into_iter();
        let matrix = |automorphism: &Embedding| {
            let entries = match automorphism.is_identity() {
                true => None,
                false => Some(
                    matrices
                        .next()
                        .ok_or_else(|| Error::internal("an automorphism has no matrix"))?,
                ),
            };
            let entry = |i: usize, j: usize| {
                entries
                    .as_ref()
                    .map_or(u32::from(i == j), |a| a[i][j].mod_u(orders[j]))
            };
            Ok(kept
                .iter()
                .map(|&i| kept.iter().map(|&j| entry(i, j)).collect())
                .collect())
        };
        let matrices = automorphisms.iter().map(matrix).collect::<Result<_>>()?;
        Ok((kept.iter().map(|&i| orders[i]).collect(), matrices))
    }
}
