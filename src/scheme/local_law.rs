//! The group law on points with values in a p-adic field.
//!
//! A product is given by the values there of functions that tell the points apart. A construction that
//! knows a formula supplies it, so that the fields of G x G are not needed.

use super::{GroupScheme, Law, Tensor};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Point};
use crate::lazy::cached;
use crate::local::{LocalElement, LocalPair, LocalPoint, only_match};

/// Functions that tell the points over one point of the base apart, with their values at one.
pub type Values = Vec<(Element, LocalElement)>;

pub(super) type LocalLaw = dyn Fn(&LocalPoint, &LocalPoint) -> Result<Values>;

/// The one among some points at which functions have given values.
pub fn point_with(points: &[LocalPoint], values: &Values) -> Result<usize> {
    only_match(points.len(), |i| {
        for (function, value) in values {
            if !points[i].evaluate(function)?.may_equal(value)? {
                return Ok(false);
            }
        }
        Ok(true)
    })
}

impl GroupScheme {
    /// Declares a formula for the law.
    pub(crate) fn with_local_law(
        self,
        law: impl Fn(&LocalPoint, &LocalPoint) -> Result<Values> + 'static,
    ) -> Self {
        self.core.local_law.get_or_init(|| Box::new(law));
        self
    }

    /// Declares homomorphisms to other group schemes, perhaps over smaller bases, that together are
    /// injective on geometric points.
    pub(super) fn embedded_in(self, maps: Vec<(Self, AlgebraMap)>) -> Self {
        self.with_local_law(move |g, h| {
            let mut values = Vec::new();
            for (group, map) in &maps {
                let product = group.multiply_locally(&g.restrict(map)?, &h.restrict(map)?)?;
                values.extend(product.into_iter().map(|(a, value)| (map.apply(&a), value)));
            }
            Ok(values)
        })
    }

    /// Those of its algebra.
    pub(crate) fn separating_functions(&self) -> Result<&[Element; 2]> {
        cached(&self.core.separating, || {
            self.algebra().separating_functions()
        })
    }

    /// The point with values in a field of the base, if a local point is one.
    fn as_rational(&self, point: &LocalPoint) -> Result<Option<Point>> {
        let (component, structure) = (point.component(), self.scheme().structure());
        let embedding = &structure.points()[component].embedding;
        let inverse = (embedding.degree() == 1)
            .then(|| embedding.inverse())
            .transpose()?;
        Ok(inverse.map(|embedding| Point {
            component,
            embedding,
        }))
    }

    /// The product of two points over one point of the base.
    pub(crate) fn multiply_locally(&self, g: &LocalPoint, h: &LocalPoint) -> Result<Values> {
        if let Some(law) = self.core.local_law.get() {
            return law(g, h);
        }
        let functions = self.separating_functions()?;
        let values = match (self.law(), self.as_rational(g)?.zip(self.as_rational(h)?)) {
            (Law::Comultiplication(law), _) => {
                let tensors = cached(&self.core.separating_laws, || {
                    Ok([law(&functions[0])?, law(&functions[1])?])
                })?;
                let value = |tensor: &Tensor| {
                    let mut terms = tensor.iter();
                    terms.try_fold(g.field().zero(), |sum, (u, v)| match g.evaluate(u)? {
                        u if u.is_exactly_zero() => Ok(sum),
                        u => sum.add(&u.mul(&h.evaluate(v)?)?),
                    })
                };
                tensors.each_ref().map(value)
            }
            (Law::Points(law), Some((first, second))) => {
                let (product, base) = (
                    law(&first, &second)?,
                    g.restrict(self.scheme().structure())?,
                );
                functions
                    .each_ref()
                    .map(|a| base.value(&product.evaluate(a)))
            }
            _ => {
                let pair = self.local_pair(g, h)?;
                let product = &self.multiplication()?.points()[pair.component];
                functions
                    .each_ref()
                    .map(|a| pair.value(&product.evaluate(a)))
            }
        };
        let entry = |(function, value): (&Element, Result<_>)| Ok((function.clone(), value?));
        functions.iter().zip(values).map(entry).collect()
    }

    /// The point of G x G, for a G that is not trivial.
    pub(crate) fn local_pair<'a>(
        &'a self,
        g: &'a LocalPoint,
        h: &'a LocalPoint,
    ) -> Result<LocalPair<'a>> {
        let tensor = self.square()?.tensor();
        LocalPair::new(
            tensor.ok_or_else(|| Error::internal("the trivial group has no pairs"))?,
            g,
            h,
        )
    }
}
