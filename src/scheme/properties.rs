//! Properties of a group scheme that hold or fail over any base.

use super::{FiniteGroup, GroupScheme};
use crate::error::Result;
use crate::order::Ideal;

impl GroupScheme {
    /// Whether G is the constant group scheme of some finite group.
    ///
    /// Over a connected base, an étale scheme of degree n is split if it has n sections.
    pub(crate) fn is_constant(&self) -> Result<bool> {
        if self.algebra().fields().len() < self.order() * self.base().algebra().fields().len()
            || !self.is_etale()?
        {
            return Ok(false);
        }
        let components = self.base().connected_components()?.len();
        let sections = self.scheme().sections()?.len();
        if self.order().checked_pow(components as u32) != Some(sections) {
            return Ok(false);
        }
        if components > 1 {
            for pair in self.geometric_groups()?.windows(2) {
                if !FiniteGroup::is_isomorphic(&pair[0], &pair[1])? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether G is of multiplicative type: commutative, with an étale dual.
    pub(crate) fn is_multiplicative(&self) -> Result<bool> {
        Ok(self.is_commutative()? && self.dual()?.is_etale()?)
    }

    /// The discriminant of the trace form of the Hopf algebra, as `docs/group-schemes.md` derives it.
    pub(crate) fn discriminant(&self) -> Result<Ideal> {
        self.identity_ideal()?.pow(&self.order().into())
    }
}
