//! The abstract group of geometric points, and what it decides.

use rug::Integer;

use super::{FiniteGroup, GroupScheme, Nerve};
use crate::error::{Error, Result};
use crate::lazy::cached;

impl GroupScheme {
    /// Declares the groups of geometric points, which spares the fields of G x G.
    pub(crate) fn with_geometric_groups(self, groups: Vec<FiniteGroup>) -> Self {
        self.core.geometric.get_or_init(|| groups);
        self
    }

    /// The group of geometric points over each field of the base. Fails if the law is no group law.
    pub(crate) fn geometric_groups(&self) -> Result<&[FiniteGroup]> {
        let groups = || {
            // A commutative group is isomorphic to its dual.
            let of_dual = self
                .partner
                .get()
                .and_then(|dual| dual.core.geometric.get());
            if let Some(groups) = of_dual {
                return Ok(groups.clone());
            }
            Nerve::of(self, 1)
                .with_fibres(|fibres| Ok(Some(fibres.iter().map(|f| f.group().clone()).collect())))
        };
        cached(&self.core.geometric, groups).map(Vec::as_slice)
    }

    pub fn is_commutative(&self) -> Result<bool> {
        Ok(self.commutative
            || self
                .geometric_groups()?
                .iter()
                .all(FiniteGroup::is_commutative))
    }

    /// Refuses a non-commutative group scheme for the given purpose.
    pub(crate) fn require_commutative(&self, purpose: &str) -> Result<()> {
        if self.is_commutative()? {
            return Ok(());
        }
        Err(Error::undefined(format!(
            "{purpose} needs a commutative group scheme, and {} is not commutative",
            self.name()
        )))
    }

    /// Whether every group of geometric points is cyclic.
    pub(crate) fn is_cyclic(&self) -> Result<bool> {
        let is_cyclic = |group: &FiniteGroup| group.exponent() == group.order();
        Ok(self.is_commutative()? && self.geometric_groups()?.iter().all(is_cyclic))
    }

    /// Over each field of the base, the orders of the geometric points, sorted.
    pub(crate) fn geometric_orders(&self) -> Result<Vec<Vec<usize>>> {
        let groups = self.geometric_groups()?.iter();
        Ok(groups.map(FiniteGroup::element_orders).collect())
    }

    /// The least positive n that kills G.
    pub fn exponent(&self) -> Result<usize> {
        let exponents = self
            .geometric_groups()?
            .iter()
            .map(|group| Integer::from(group.exponent()));
        Ok(exponents
            .fold(Integer::from(1), |e, f| e.lcm(&f))
            .to_usize_wrapping())
    }
}
