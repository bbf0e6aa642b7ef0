//! Extensions under a change of G, of F, or of the base.

use super::transfer::Transfer;
use super::{Coefficients, Cohomology, Extension};
use crate::error::{Error, Result};
use crate::field::AlgebraMap;
use crate::order::Order;
use crate::scheme::{GroupHomomorphism, GroupScheme};

/// A ring map, with the ring at which it arrives.
#[derive(Clone, Copy)]
pub struct BaseChange<'a> {
    pub map: &'a AlgebraMap,
    pub base: &'a Order,
}

impl Extension {
    pub(crate) fn transferred(&self, transfer: &Transfer) -> Result<Self> {
        let own = self.within(transfer.source())?;
        Ok(transfer.target().wrap(transfer.datum(&own.datum)?))
    }

    /// The pullback along a homomorphism to G.
    pub fn pull_back(&self, f: &GroupHomomorphism) -> Result<Self> {
        self.transferred(&Transfer::new(&self.cohomology).pull_back(f)?)
    }

    /// The pushout along a homomorphism from F, which is finite.
    pub fn push_forward(&self, f: &GroupHomomorphism) -> Result<Self> {
        self.transferred(&Transfer::new(&self.cohomology).push_forward(f)?)
    }

    /// The pushout along mu_n -> Gm: the second map of the paper's Lemma 3.6.
    pub fn push_to_gm(&self) -> Result<Self> {
        if let Coefficients::Finite(_) = self.cohomology.coefficients() {
            return Err(Error::undefined(
                "this needs an extension by Gm or by mu(n)",
            ));
        }
        Ok(Cohomology::new(self.cohomology.group(), &Coefficients::Gm)?
            .wrap(self.datum.clone().forget()))
    }

    /// The same extension with F as a finite group scheme, and that F.
    pub(super) fn with_finite_kernel(&self) -> Result<(Self, GroupScheme)> {
        let (transfer, kernel) = Transfer::new(&self.cohomology).into_finite()?;
        Ok((self.transferred(&transfer)?, kernel))
    }

    /// This extension, for a G and an F that are the same as its own.
    pub(crate) fn within(&self, to: &Cohomology) -> Result<Self> {
        Ok(to.wrap(Transfer::canonical(&self.cohomology, to)?.datum(&self.datum)?))
    }
}

impl Cohomology {
    /// Refuses another setting unless its G and F are the same as these.
    pub(crate) fn require_same(&self, other: &Self) -> Result<()> {
        Transfer::canonical(self, other).map(drop)
    }

    /// The map to G and F over another base.
    pub(crate) fn base_change(&self, BaseChange { map, base }: BaseChange) -> Result<Transfer> {
        let (group, on_group) = self.group().base_change(map, base)?;
        let (coefficients, on_parameter) = match self.coefficients() {
            Coefficients::Finite(kernel) => {
                let (changed, projection) = kernel.base_change(map, base)?;
                let on_dual = kernel.dual_projection(&changed, &projection)?;
                (Coefficients::Finite(changed), on_dual)
            }
            other => (other.clone(), map.clone()),
        };
        let to = Self::new(&group, &coefficients)?;
        Ok(Transfer::new(self).along(&to, [&on_group, &on_parameter]))
    }
}
