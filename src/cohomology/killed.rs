//! The commutative extensions whose middle term a number n kills.
//!
//! If n kills G and F, then multiplication by n on the middle term is a homomorphism from G to F,
//! and additive in the extension. On a datum it is the quotient of two trivialisations of T^n: the
//! product of the tau(g, g^k), which comes from G, and the one that comes from F.

use rug::Integer;

use super::sheaf::values;
use super::{Coefficients, Cohomology, Extension, Method};
use crate::abelian::{GroupElement, LinearMap, Presentation, Sparse};
use crate::error::{Error, Result};
use crate::field::Factored;

impl Cohomology {
    /// Refuses an n that does not kill both G and F, and gives the least that does.
    pub(crate) fn require_killed_by(&self, n: &Integer) -> Result<Integer> {
        if matches!(self.coefficients(), Coefficients::Gm) {
            return Err(Error::undefined("no number kills an extension by Gm"));
        }
        let (own, other) = (self.group().exponent()?, self.sheaf().exponent() as usize);
        let least = Integer::from(own).lcm(&other.into());
        if !n.is_positive() || !n.is_divisible(&least) {
            return Err(Error::undefined(format!(
                "{n} kills no extension: it must be a positive multiple of {least}, to kill both \
                 {} and {}",
                self.group().name(),
                self.coefficients().name()
            )));
        }
        Ok(least)
    }

    /// The subgroup of Ext^1(G, F) of the extensions that n kills.
    pub(crate) fn ext1_killed_by(&self, n: &Integer) -> Result<Presentation<Extension>> {
        let least = self.require_killed_by(n)?;
        let (own, other) = (self.group().exponent()?, self.sheaf().exponent() as usize);
        let (all, graphs) = (self.ext1(Method::default())?, self.nerve().graphs(own)?);
        let multiplication = |extension: &Extension| {
            let torsor = extension.torsor_on_group();
            let root = match self.finite() {
                Some(finite) => finite
                    .lifted(torsor)?
                    .torsor
                    .function
                    .map(finite.to_along()?),
                None => torsor.function.clone(),
            };
            let start = root.pow(&-(least.clone() / other))?;
            let tau = extension.tau().pow(&(least.clone() / own))?;
            graphs
                .iter()
                .try_fold(start, |product, graph| product.mul(&tau.map(graph)))
        };
        let generators = all.generators()?;
        let maps: Vec<Factored> = generators
            .iter()
            .map(multiplication)
            .collect::<Result<_>>()?;
        let mut rows = vec![Vec::new(); maps.len()];
        for (_, logarithms) in values(self.nerve(), &maps)? {
            for (row, logarithms) in rows.iter_mut().zip(logarithms) {
                row.extend(logarithms.into_iter().map(Integer::from));
            }
        }
        let multiple = Integer::from(n / &least);
        let map = LinearMap {
            source: all.orders().to_vec(),
            target: vec![other.into(); rows.first().map_or(0, Vec::len)],
            rows: rows
                .iter()
                .map(|row| Sparse::from_dense(row).scale(&multiple))
                .collect(),
        };
        all.subgroup(&map.kernel()?)
    }
}
