//! The class of a local point in the local group H^1(K_v, G).

use crate::abelian::Sparse;
use crate::curves::elliptic::IsogenyDescent;
use crate::error::{Error, Result};
use crate::field::{Factored, FieldElement};
use crate::local::Approximation;
use crate::selmer::{LocalGroup, QuadraticCocycle};

impl IsogenyDescent {
    /// The class of either point above an x that is not special, where the points lie over K_v.
    pub(super) fn local_class(&self, local: &LocalGroup, x: &FieldElement) -> Result<Sparse> {
        let (v, cocycle) = (local.place(), self.cocycle_at(x)?);
        let QuadraticCocycle { even, odd, .. } = &cocycle;
        let denominator = Factored::from_element(&cocycle.denominator)?;
        let Some(place) = v.prime() else {
            // At two opposite points the cocycle is the vertical line.
            return local.log(&denominator);
        };
        let dual = self.group().dual()?;
        let factor = denominator.map(dual.multiplication()?).inverse();
        let (bases, mut digits) = (dual.square()?.scheme().structure().points(), 4);
        while let Some((y, k)) = v.square_root(place, &cocycle.square, digits)? {
            let parts = bases.iter().zip(even.parts().iter().zip(odd.parts()));
            let values = parts.map(|(base, (even, odd))| Approximation {
                value: even + &(odd * &base.embedding.apply(&y)),
                error: odd.clone(),
            });
            if let Some(class) = local.log_of_approximations(values, k, &factor)? {
                return Ok(class);
            }
            digits *= 2;
        }
        Err(Error::internal("a local point has lost its ordinate"))
    }
}
