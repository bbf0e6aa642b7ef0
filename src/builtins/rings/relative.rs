//! Rings that arise as algebras over another, and the homomorphisms between rings.

use super::Ring;
use super::chart::{Chart, Shape};
use super::ring::Origin;
use crate::error::Result;
use crate::lang::{Call, Format, Object, Outcome, Style, Value};
use crate::order::{AlgebraMap, Element};
use crate::scheme::FibreProduct;

impl Ring {
    /// The ring of X x Y, from those of X and Y. Over Q it is written in the variables of both.
    pub fn of_product(left: &Ring, right: &Ring, product: &FibreProduct) -> Result<Self> {
        let order = product.scheme().ring().clone();
        let is_over_rationals = product.scheme().base().algebra().dimension() == 1;
        Ok(match product.tensor() {
            None => left.clone(),
            Some(tensor)
                if is_over_rationals && left.has_variables()? && right.has_variables()? =>
            {
                let chart = Chart::tensor(left.chart()?, right.chart()?, tensor)?;
                let whole = crate::order::Order::generated(order.algebra(), &order.basis()?)?;
                Self::described(chart, Origin::Tensor(left.clone(), right.clone()), whole)
                    .localised(order)
            }
            Some(_) => Self::new(order),
        })
    }

    /// Whether elements are written as polynomials, and not as tuples.
    pub fn has_variables(&self) -> Result<bool> {
        Ok(!matches!(self.chart()?.shape(), Shape::Product(_)))
    }

    /// Reduced polynomials for the fields of the total ring of fractions, in a fixed order.
    pub fn fields(&self) -> Outcome<Value> {
        let mut polynomials = self
            .algebra()
            .fields()
            .iter()
            .map(|field| field.reduced_polynomial())
            .collect::<Result<Vec<_>>>()?;
        polynomials.sort_by_cached_key(|f| {
            (
                f.degree(),
                f.coefficients().iter().rev().cloned().collect::<Vec<_>>(),
            )
        });
        Ok(polynomials.into())
    }

    /// An element as `R(...)` reads it: a polynomial, or a list for a product.
    pub fn expression(&self, a: &Element) -> Outcome<Value> {
        self.chart()?.expression(a)
    }

    /// The variables of the ring's notation, by name.
    pub fn variables(&self) -> Result<Vec<(String, Element)>> {
        Ok(self
            .chart()?
            .variables()?
            .iter()
            .map(|v| (v.name.to_string(), v.element.clone()))
            .collect())
    }
}

/// A homomorphism of rings, such as a comultiplication.
#[derive(Clone)]
pub struct RingMap {
    pub source: Ring,
    pub target: Ring,
    pub map: AlgebraMap,
}

impl Object for RingMap {
    fn kind() -> &'static str {
        "a homomorphism of rings"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        if !self.source.has_variables()? {
            let (source, target) = (self.source.show(style)?, self.target.show(style)?);
            return Ok(format!("ring homomorphism from {source} to {target}"));
        }
        let image = |(name, a): &(String, Element)| {
            Ok(format!(
                "{name} {} {}",
                style.pick("->", "↦"),
                self.target.value(self.map.apply(a)).show(style)?
            ))
        };
        Ok(self
            .source
            .variables()?
            .iter()
            .map(image)
            .collect::<Outcome<Vec<_>>>()?
            .join(", "))
    }

    fn call(&self, call: &Call) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let a = self
            .source
            .element(call.value(0)?)
            .map_err(|fault| call.blame(0, fault))?;
        Ok(Some(self.target.value(self.map.apply(&a))))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some(other) = other.downcast::<Self>() else {
            return Ok(None);
        };
        Ok(Some(
            self.map == other.map
                && self.source.is_same(&other.source)?
                && self.target.is_same(&other.target)?,
        ))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        if format != Format::Json {
            return Ok(None);
        }
        let images = self
            .source
            .variables()?
            .into_iter()
            .map(|(name, a)| (name, self.target.value(self.map.apply(&a))));
        let fields = [
            ("source", self.source.clone().into()),
            ("target", self.target.clone().into()),
            ("images", Value::record(images)),
        ];
        Value::record(fields).render(format).map(Some)
    }
}
