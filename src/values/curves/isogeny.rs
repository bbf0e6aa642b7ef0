//! An isogeny, as a value.

use super::curve::Curve;
use super::point::Point;
use super::scalars::polynomial_in_x;
use crate::curves::elliptic::Isogeny;
use crate::lang::{Arguments, Format, Object, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::values::rings::Ring;

#[derive(Clone)]
pub struct Morphism {
    pub isogeny: Isogeny,
    pub ring: Ring,
    /// Whether it was made as the dual of one of Vélu's isogenies.
    pub is_dual: bool,
}

impl Morphism {
    pub fn source(&self) -> Curve {
        Curve {
            curve: self.isogeny.source().clone(),
            ring: self.ring.clone(),
        }
    }

    pub fn target(&self) -> Curve {
        self.source().with(self.isogeny.target().clone())
    }

    pub fn dual(&self) -> Outcome<Self> {
        Ok(Self {
            isogeny: self.isogeny.dual()?,
            ring: self.ring.clone(),
            is_dual: !self.is_dual,
        })
    }

    pub fn kernel_polynomial(&self) -> Outcome<Value> {
        polynomial_in_x(&self.ring, self.isogeny.kernel_polynomial())
    }
}

impl Object for Morphism {
    fn kind() -> &'static str {
        "an isogeny"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (source, target) = (self.source().show(style)?, self.target().show(style)?);
        Ok(format!(
            "isogeny of degree {} from {source} to {target}",
            self.isogeny.degree()
        ))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .downcast::<Self>()
            .map(|other| {
                Ok(self.ring.has_fractions_of(&other.ring)? && self.isogeny == other.isogeny)
            })
            .transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let ends = |phi: &Self| vec![phi.source(), phi.target()].into();
        Ok(value.downcast().map(ends))
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let point: &Point = call.object(0)?;
        if !point.curve().is_same(&self.source())? {
            return Err(call.error(0, "the point is not on the curve where the isogeny starts"));
        }
        Ok(Some(self.target().at(self.isogeny.apply(&point.point)?)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Source if self.is_dual => Some(call_source("dual", &[self.dual()?.into()])?),
            Format::Source => Some(call_source(
                "isogeny",
                &[self.source().into(), self.kernel_polynomial()?],
            )?),
            _ => None,
        })
    }
}
