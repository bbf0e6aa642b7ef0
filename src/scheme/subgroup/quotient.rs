//! The quotient by a flat normal subgroup.
//!
//! G is faithfully flat over G/H. So the ring of G/H is all of the ring of G that is generically
//! invariant under H, over any base.

use crate::control;
use crate::error::{Error, Result};
use crate::field::Point;
use crate::scheme::descent::{GenericQuotient, composita};
use crate::scheme::{Construction, FiniteScheme, GroupHomomorphism, GroupScheme};

impl GroupHomomorphism {
    /// For a closed immersion, the projection from its target to the quotient.
    pub(crate) fn quotient(&self) -> Result<Self> {
        let (group, subgroup) = (self.target(), self.source());
        if !group.is_normal(&self.image_components())? {
            return Err(Error::undefined(format!(
                "the subgroup is not normal in {}, so the quotient is no group",
                group.name()
            )));
        }
        let _stage = control::stage("a quotient");
        let scalars = group.scheme().structure();
        let descent = GenericQuotient::new(scalars, |component| {
            let pairs = composita(&scalars.points()[component], subgroup.scheme().structure())?;
            let translate = |(embedding, h): (_, Point)| {
                let g = Point {
                    component,
                    embedding,
                };
                let product = group.multiply_points(&g, &self.map().restrict(&h)?)?;
                Ok((g.embedding, product))
            };
            pairs.into_iter().map(translate).collect()
        })?;
        let (structure, projection) = (&descent.structure, &descent.projection);
        let invariants = group.ring().as_ideal()?.preimage(&projection.matrix())?;
        let invariants = invariants.iter();
        let invariants = invariants.map(|v| structure.target().from_coordinates(v));
        let ring = group
            .base()
            .extend(structure, &Vec::from_iter(invariants))?;
        let scheme = FiniteScheme::new(group.base().clone(), ring, structure.clone())?;

        let (cover, above, below) = (group.clone(), group.clone(), descent.clone());
        let law = descent.law(scalars, move |g, h| cover.multiply_points(g, h));
        let basis = move || {
            let basis = above.generic_basis()?;
            basis.echelon(&below.structure, &below.projection)
        };
        let name = Construction::Quotient(scheme.degree()).of(group.name());
        let mut quotient = GroupScheme::new(scheme, law, &name, basis)?;
        quotient.commutative = group.commutative;
        Ok(Self::new(group, &quotient, projection.clone()))
    }
}
