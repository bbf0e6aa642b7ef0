//! Homomorphisms of group schemes over one base.

use super::GroupScheme;
use super::linear::{known_homomorphism, sum};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element};

/// A homomorphism of group schemes.
#[derive(Clone)]
pub struct GroupHomomorphism {
    source: GroupScheme,
    target: GroupScheme,
    map: AlgebraMap,
}

impl GroupHomomorphism {
    /// A homomorphism by construction. `map` pulls functions back from the target.
    pub(crate) fn new(source: &GroupScheme, target: &GroupScheme, map: AlgebraMap) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            map,
        }
    }

    /// Checks that a morphism of generic fibres is a homomorphism over the base.
    pub(crate) fn checked(self) -> Result<Self> {
        let Self {
            source,
            target,
            map,
        } = &self;
        source.require_same_base(target)?;
        if target.scheme().structure().then(map)? != *source.scheme().structure() {
            return Err(Error::undefined("the map is not linear over the base"));
        }
        if !self.respects_laws()? {
            return Err(Error::undefined(
                "the map is not a homomorphism: it does not respect the laws",
            ));
        }
        if !target.ring().is_mapped_into(map, source.ring())? {
            return Err(Error::undefined(
                "the homomorphism has denominators: it is not defined over the base",
            ));
        }
        Ok(self)
    }

    pub(super) fn respects_laws(&self) -> Result<bool> {
        let (square, map) = (self.source.square()?, &self.map);
        let product = self
            .target
            .multiply(&map.then(square.left())?, &map.then(square.right())?)?;
        Ok(map.then(self.source.multiplication()?)? == product)
    }

    pub fn identity(group: &GroupScheme) -> Self {
        Self::new(group, group, AlgebraMap::identity(group.algebra()))
    }

    /// The homomorphism that sends everything to the identity.
    pub fn trivial(source: &GroupScheme, target: &GroupScheme) -> Result<Self> {
        source.require_same_base(target)?;
        Ok(Self::new(
            source,
            target,
            target.identity()?.then(source.scheme().structure())?,
        ))
    }

    pub fn source(&self) -> &GroupScheme {
        &self.source
    }

    pub fn target(&self) -> &GroupScheme {
        &self.target
    }

    /// The map on functions, from the target's to the source's.
    pub(crate) fn map(&self) -> &AlgebraMap {
        &self.map
    }

    pub fn is_trivial(&self) -> Result<bool> {
        Ok(self.map == Self::trivial(&self.source, &self.target)?.map)
    }

    /// The Cartier dual, from the target's dual to the source's: densities push forward.
    pub fn dual(&self) -> Result<Self> {
        let (source, target) = (self.target.dual()?, self.source.dual()?);
        let (density, functional) = (self.source.density()?, self.target.functional()?);
        let transpose = |c: &Element| Ok(functional.apply(&self.map.trace(&density.apply(c))?));
        Ok(Self::new(
            &source,
            &target,
            known_homomorphism(target.algebra(), source.algebra(), transpose)?,
        ))
    }

    /// The base change along a map of the bases, given those of the source and the target. It has the
    /// same matrix in the generic bases.
    pub(crate) fn base_change(
        &self,
        scalars: &AlgebraMap,
        source: &GroupScheme,
        target: &GroupScheme,
    ) -> Result<Self> {
        let image = |b| {
            let row = self
                .source
                .generic_basis()?
                .coefficients(&self.map.apply(b))?;
            let row = Vec::from_iter(row.iter().map(|c| scalars.apply(c)));
            source.generic_basis()?.combination(&row)
        };
        let basis = self.target.generic_basis()?.elements();
        let images = basis.iter().map(image).collect::<Result<Vec<_>>>()?;
        let map = known_homomorphism(target.algebra(), source.algebra(), |a| {
            let terms = target
                .generic_basis()?
                .coefficients(a)?
                .into_iter()
                .zip(&images);
            let term = |(c, image)| Ok(&source.scheme().structure().apply(&c) * image);
            sum(source.algebra(), terms.map(term))
        })?;
        Ok(Self::new(source, target, map))
    }

    /// Whether the map on Hopf algebras is onto.
    pub fn is_closed_immersion(&self) -> Result<bool> {
        if self.map.matrix().pivots()?.0.len() < self.source.algebra().dimension() {
            return Ok(false);
        }
        let images: Vec<Element> = self
            .target
            .ring()
            .basis()?
            .iter()
            .map(|b| self.map.apply(b))
            .collect();
        self.source
            .base()
            .extend(self.source.scheme().structure(), &images)?
            .equals(self.source.ring())
    }

    pub fn is_isomorphism(&self) -> Result<bool> {
        Ok(self.source.order() == self.target.order() && self.is_closed_immersion()?)
    }
}
