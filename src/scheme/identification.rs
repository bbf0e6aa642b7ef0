//! When two group schemes are the same: when matching their generic bases is an isomorphism.
//!
//! That says that they have the same structure constants and the same lattice. So these maps
//! compose to one another, and commute with base change and with duality.

use std::rc::{Rc, Weak};

use rug::Integer;

use super::group_scheme::Core;
use super::{GroupHomomorphism, GroupScheme};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::AlgebraMap;
use crate::lazy::{Cache, Compared};

/// The answers that a group scheme keeps. Elements meet often, and the laws are dear to compare.
pub(super) type Answers = Cache<Compared<Weak<Core>>, Option<AlgebraMap>, 8>;

impl GroupScheme {
    /// The map on functions from the other's to ours.
    fn matching(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        if self.order() != other.order() || !self.base().equals(other.base())? {
            return Ok(None);
        }
        let (own, basis) = (self.generic_basis()?, other.generic_basis()?);
        let (Some(map), Some(inverse)) = (basis.isomorphism(own)?, own.isomorphism(basis)?) else {
            return Ok(None);
        };
        let is_isomorphism = if own.is_same(basis) {
            self.ring().equals(other.ring())? && self.multiplication()? == other.multiplication()?
        } else {
            other.ring().is_mapped_into(&map, self.ring())?
                && self.ring().is_mapped_into(&inverse, other.ring())?
                && GroupHomomorphism::new(self, other, map.clone()).respects_laws()?
        };
        Ok(is_isomorphism.then_some(map))
    }

    /// The canonical isomorphism to the other, if the two are the same.
    pub fn identify(&self, other: &Self) -> Result<Option<GroupHomomorphism>> {
        let homomorphism = |map| GroupHomomorphism::new(self, other, map);
        if Rc::ptr_eq(&self.core, &other.core) {
            return Ok(Some(homomorphism(AlgebraMap::identity(self.algebra()))));
        }
        let key = Compared(Rc::downgrade(&other.core), Weak::ptr_eq);
        let map = self.core.identified.try_get(key, || self.matching(other))?;
        Ok(map.map(homomorphism))
    }

    /// The same, with an error if they are not.
    pub fn identification(&self, other: &Self) -> Result<GroupHomomorphism> {
        if let Some(map) = self.identify(other)? {
            return Ok(map);
        }
        self.require_same_base(other)?;
        Err(self.without_identification(other))
    }

    fn without_identification(&self, other: &Self) -> Error {
        let subject = match (self.name(), other.name()) {
            (a, b) if a == b => format!("the two group schemes, each {a},"),
            (a, b) => format!("{a} and {b}"),
        };
        Error::undefined(format!(
            "{subject} do not have the same coordinates, so no map between them is canonical; \
             isomorphism(G, H) finds one if there is any"
        ))
    }

    /// The canonical isomorphism between the generic fibres, for bases with the same fractions.
    pub fn generic_identification(&self, other: &Self) -> Result<GroupHomomorphism> {
        let map = other.generic_basis()?.isomorphism(self.generic_basis()?)?;
        match map.map(|map| GroupHomomorphism::new(self, other, map)) {
            Some(map) if map.respects_laws()? => Ok(map),
            _ => Err(self.without_identification(other)),
        }
    }

    /// Whether the two are the same. Isomorphism is a wider question.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.identify(other)?.is_some())
    }

    /// `identification`, refused if its transpose is not the identification of the duals.
    ///
    /// The dual of E[n] has the coordinates of E[n], but the Weil pairing is alternating. Whatever
    /// duality carries over, such as an extension to its torsor, would change sign on the way round.
    pub fn paired_identification(&self, other: &Self) -> Result<GroupHomomorphism> {
        let map = self.identification(other)?;
        let may_differ = self.dual_densities.is_some() || other.dual_densities.is_some();
        if may_differ
            && !self.is_identical(other)
            && self.is_commutative()?
            && let Some(duals) = other.dual()?.identify(&self.dual()?)?
            && duals.map() != map.dual()?.map()
        {
            return Err(Error::undefined(format!(
                "the two copies of {} have the same coordinates, but pair differently with their \
                 duals; choose a map between them, such as identity(G) or isomorphism(G, H), and pull back along it",
                self.name()
            )));
        }
        Ok(map)
    }
}

impl GroupHomomorphism {
    /// First this homomorphism, then the other.
    pub fn then(&self, other: &Self) -> Result<Self> {
        let middle = self.target().identification(other.source());
        let middle = middle.map_err(|error| error.explain("the homomorphisms do not compose"))?;
        let map = other.map().then(middle.map())?.then(self.map())?;
        Ok(Self::new(self.source(), other.target(), map))
    }

    /// This homomorphism, between group schemes that are the same as its source and its target.
    pub fn between(&self, source: &GroupScheme, target: &GroupScheme) -> Result<Self> {
        let first = source.identification(self.source())?;
        first
            .then(self)?
            .then(&self.target().identification(target)?)
    }

    /// The other homomorphism, with our source and target.
    pub(super) fn parallel(&self, other: &Self) -> Result<Self> {
        let ends = || {
            self.source().paired_identification(other.source())?;
            self.target().paired_identification(other.target())?;
            other.between(self.source(), self.target())
        };
        ends().map_err(|error| error.explain("the homomorphisms have different sources or targets"))
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.map() == self.parallel(other)?.map())
    }
}

/// The pointwise product, for a commutative target.
impl GroupElement for GroupHomomorphism {
    fn mul(&self, other: &Self) -> Result<Self> {
        let (other, target) = (self.parallel(other)?, self.target());
        target.require_commutative("a product of homomorphisms")?;
        let product = target.multiply(self.map(), other.map())?;
        Ok(Self::new(self.source(), target, product))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        let target = self.target();
        target.require_commutative("a power of a homomorphism")?;
        Ok(Self::new(
            self.source(),
            target,
            target.power(self.map(), exponent)?,
        ))
    }
}
