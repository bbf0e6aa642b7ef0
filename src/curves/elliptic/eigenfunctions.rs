//! The order of a Selmer group that a prime p kills, from the functions with x(ky) = x(y)^k.
//!
//! `docs/routes.md` states and proves when these are the functions of its torsors.

use rug::Integer;

use super::IsogenyDescent;
use crate::abelian::{GroupElement, Sparse, Subquotient, power_product};
use crate::arith::integer::is_small_prime;
use crate::arith::modular::root_of_unity;
use crate::error::Result;
use crate::field::{AlgebraMap, Factored, power_relations};
use crate::order::Order;
use crate::routes;

impl IsogenyDescent {
    /// Whether a function that passes the sieve comes from a torsor as soon as x(ky) = x(y)^k.
    ///
    /// That is so for a kernel of prime order. For E[3], the obstruction is a character of order 3 of
    /// the Picard group of `ring`, on which [-1] acts as -1, provided that every place has its
    /// condition. So it is enough that Pic / 3 has no such part.
    pub(super) fn eigenfunctions_are_torsors(
        &self,
        ring: &Order,
        is_everywhere: bool,
    ) -> Result<bool> {
        if is_small_prime(self.isogeny.degree() as u64) {
            return Ok(routes::eigenfunctions());
        }
        if (self.isogeny.degree(), self.n) != (9, 3) || !is_everywhere || !routes::odd_functions() {
            return Ok(false);
        }
        if self.has_odd_characters(ring)? {
            routes::give_up("odd_functions");
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether Pic / 3 has a part on which [-1] acts as -1, for the ring of E[3] less its origin.
    fn has_odd_characters(&self, ring: &Order) -> Result<bool> {
        let classes = ring.picard_group()?;
        let cubes = (0..classes.orders().len()).map(|i| Sparse::unit(i).scale(&3.into()));
        let classes = classes.quotient(&cubes.collect::<Vec<_>>())?;
        if classes.orders().is_empty() {
            return Ok(false);
        }
        let mut points = self.on_dual(&2.into())?.points()[1..].to_vec();
        points.iter_mut().for_each(|point| point.component -= 1);
        let inverse = AlgebraMap::new(ring.algebra(), ring.algebra(), points);
        let even = classes.matrix_of(&classes, |class| class.mul(&class.map(&inverse)))?;
        Ok(!classes.quotient(&even.rows)?.orders().is_empty())
    }

    /// Multiplication by k on G*.
    fn on_dual(&self, k: &Integer) -> Result<AlgebraMap> {
        let dual = self.group().dual()?;
        dual.power(&AlgebraMap::identity(dual.algebra()), k)
    }

    /// The structure of the part of a subgroup where x(ky) = x(y)^k, for a prime n.
    pub(super) fn eigenspace(
        &self,
        functions: &[Factored],
        subgroup: &Subquotient,
    ) -> Result<Vec<Integer>> {
        let (dual, n) = (self.group().dual()?, self.n);
        let k = Integer::from(root_of_unity(n - 1, n.into())?);
        let times_k = self.on_dual(&k)?;
        let defect = |exponents: &Sparse| {
            let x = power_product(&Factored::one(dual.algebra()), functions, exponents)?;
            x.map(&times_k).div(&x.pow(&k)?)
        };
        let defects = subgroup
            .generators()
            .iter()
            .map(defect)
            .collect::<Result<Vec<_>>>()?;
        let relations = power_relations(dual.algebra(), &defects, n)?.into_iter();
        let relations: Vec<Sparse> = relations.map(|(x, _)| x).collect();
        Ok(Subquotient::new(subgroup.invariants(), &relations, &[])?
            .invariants()
            .to_vec())
    }
}
