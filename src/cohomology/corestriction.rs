//! The corestriction of torsors along a finite flat algebra: the norm of a datum.

use super::{BaseChange, Torsor};
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::order::{KummerPair, Order};
use crate::scheme::{FiniteScheme, GroupScheme};

/// Refuses an algebra that is not finite and flat over a ring.
fn require_finite_flat(ring: &Order, BaseChange { map, base }: BaseChange) -> Result<()> {
    let refusal = |cause| {
        Err(Error::undefined(format!(
            "corestriction needs a finite flat algebra, and the base of the torsor {cause}"
        )))
    };
    if !ring.extend(map, &base.basis()?)?.equals(base)? {
        return refusal("is not finite over the ring: it inverts more");
    }
    match FiniteScheme::new(ring.clone(), base.clone(), map.clone())?.is_flat()? {
        true => Ok(()),
        false => refusal("is not flat over the ring"),
    }
}

impl Torsor {
    /// For a torsor under mu_n over an algebra over a ring.
    pub(crate) fn corestricted_pair(
        &self,
        ring: &Order,
        n: u32,
        change: BaseChange,
    ) -> Result<Self> {
        require_finite_flat(ring, change)?;
        let (pair, norm) = (self.pair(change.base, n)?, |f: &Factored| {
            f.norm(change.map)
        });
        let pair = KummerPair {
            divisor: pair.divisor.map_functions(norm)?,
            function: norm(&pair.function)?,
        };
        Ok(Self::from_pair(ring, n, pair))
    }

    /// For a torsor under the base change of a group scheme. The norm commutes with the pullbacks along
    /// the faces, so it takes a datum to a datum.
    pub(crate) fn corestricted(&self, group: &GroupScheme, change: BaseChange) -> Result<Self> {
        require_finite_flat(group.base(), change)?;
        let (changed, projection) = group.base_change(change.map, change.base)?;
        let (torsor, on_dual) = (
            self.under(&changed)?,
            group.dual_projection(&changed, &projection)?,
        );
        let (extension, dual) = (torsor.extension()?, group.dual()?);
        let above = extension.cohomology().group().square()?;
        let on_square = dual
            .square()?
            .pair(&on_dual.then(above.left())?, &on_dual.then(above.right())?)?;
        let divisor = extension
            .torsor_on_group()
            .divisor
            .map_functions(|f| f.norm(&on_dual))?;
        Self::from_datum(group, divisor, extension.tau().norm(&on_square)?)
    }
}
