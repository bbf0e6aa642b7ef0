//! Products, opposites and base change.

use super::linear::known_homomorphism;
use super::{Construction, FibreProduct, FiniteScheme, GenericBasis, GroupScheme, Law, SchemeName};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, TensorProduct};
use crate::order::Order;

impl GroupScheme {
    /// The direct product.
    pub fn product(&self, other: &Self) -> Result<Self> {
        Ok(self.product_with_projections(other)?.0)
    }

    pub(crate) fn product_with_projections(&self, other: &Self) -> Result<(Self, FibreProduct)> {
        self.require_same_base(other)?;
        super::abstract_group::require_order(self.order() * other.order())?;
        let product = FibreProduct::new(self.scheme(), other.scheme())?;
        let (scheme, factors) = (product.scheme().clone(), [self.clone(), other.clone()]);
        let tensor = |basis: fn(&Self) -> Result<GenericBasis>| {
            let ([a, b], product) = (factors.clone(), product.clone());
            move || {
                GenericBasis::tensor([
                    (&basis(&a)?, product.left()),
                    (&basis(&b)?, product.right()),
                ])
            }
        };
        let (basis, densities) = (
            tensor(|group| group.generic_basis().cloned()),
            tensor(Self::dual_basis),
        );
        let projections = product.clone();
        let law = Law::Points(Box::new(move |g, h| {
            let component = |group: &Self, projection: &AlgebraMap| {
                group.multiply_points(&projection.restrict(g)?, &projection.restrict(h)?)
            };
            product.point(
                &component(&factors[0], product.left())?,
                &component(&factors[1], product.right())?,
            )
        }));
        let name = SchemeName::product([self.name().clone(), other.name().clone()]);
        let group = Self::new(scheme, law, &name, basis)?
            .with_dual_basis(&[self, other], densities)
            .embedded_in(vec![
                (self.clone(), projections.left().clone()),
                (other.clone(), projections.right().clone()),
            ]);
        Ok((group, projections))
    }

    /// The same scheme with the opposite law.
    pub fn opposite(&self) -> Result<Self> {
        if self.is_commutative()? {
            return Ok(self.clone());
        }
        let group = self.clone();
        let law = Law::Points(Box::new(move |g, h| group.multiply_points(h, g)));
        let (group, name) = (self.clone(), Construction::Opposite.of(self.name()));
        Self::new(self.scheme().clone(), law, &name, move || {
            group.generic_basis().cloned()
        })
    }

    /// The base change along a ring map, and its projection to this group scheme.
    pub(crate) fn base_change(&self, map: &AlgebraMap, base: &Order) -> Result<(Self, AlgebraMap)> {
        if !self.base().is_mapped_into(map, base)? {
            return Err(Error::undefined(
                "the old base ring does not map into the new one",
            ));
        }
        let tensor = TensorProduct::new(self.scheme().structure(), map)?;
        let projection = tensor.left().clone();
        let generators: Vec<Element> = self
            .ring()
            .basis()?
            .iter()
            .map(|b| projection.apply(b))
            .collect();
        let ring = base.extend(tensor.right(), &generators)?;
        let scheme = FiniteScheme::new(base.clone(), ring, tensor.right().clone())?;
        let pull_back = |basis: fn(&Self) -> Result<GenericBasis>| {
            let (group, tensor) = (self.clone(), tensor.clone());
            move || Ok(basis(&group)?.image(tensor.right(), |b| tensor.left().apply(b)))
        };
        let (basis, densities) = (
            pull_back(|group| group.generic_basis().cloned()),
            pull_back(Self::dual_basis),
        );
        let group = self.clone();
        let law = Law::Points(Box::new(move |g, h| {
            let product =
                group.multiply_points(&tensor.left().restrict(g)?, &tensor.left().restrict(h)?)?;
            tensor.point(&product, &tensor.right().restrict(g)?)
        }));
        let changed = Self::new(scheme, law, self.name(), basis)?
            .with_dual_basis(&[self], densities)
            .embedded_in(vec![(self.clone(), projection.clone())]);
        Ok((changed.on_curve_of(self, &projection), projection))
    }

    /// The projection from the dual of a base change to our dual: densities pull back.
    pub(crate) fn dual_projection(
        &self,
        changed: &Self,
        projection: &AlgebraMap,
    ) -> Result<AlgebraMap> {
        let (source, target) = (self.dual()?, changed.dual()?);
        let (density, functional) = (self.density()?, changed.functional()?);
        known_homomorphism(source.algebra(), target.algebra(), |c| {
            Ok(functional.apply(&projection.apply(&density.apply(c))))
        })
    }
}
