//! A ring in the language: how it is printed, and its operators.

use super::ring::Ring;
use crate::lang::{Arguments, Fault, Format, Object, Outcome, Style, Value};
use crate::notation::source::ring_source;
use crate::notation::{Notation, export};

impl Ring {
    /// `self[b]`, for a rational number or the inverse of an element.
    fn adjoin(&self, b: &Value) -> Outcome<Self> {
        let b = self.element(b)?;
        if let Some(q) = b.as_rational() {
            return Ok(self.invert(q.denom())?);
        }
        if self.order().contains(&b)? {
            return Ok(self.clone());
        }
        if !b.is_unit() || !self.order().contains(&b.inverse()?)? {
            let message = "only the inverse of an element of the ring can be adjoined";
            let help = "write R[1/a] with a in R, \
                        or Order(R, [a, b, ...]) for the order that elements generate";
            return Err(Fault::new(message).help(help));
        }
        Ok(self.localised(self.order().invert(&b.inverse()?)?))
    }
}

impl Object for Ring {
    fn kind() -> &'static str {
        "a ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Ok(self.write(Notation::Text(style))?.to_string())
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = other.downcast::<Self>();
        other.map(|other| self.is_equal(other)).transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let key = |ring: &Self| Ok(ring.invariants()?.into());
        value.downcast().map(key).transpose()
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        Ok(Some(self.order().contains(&self.element(element)?)?))
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        self.convert(call.value(0)?)
            .map(Some)
            .map_err(|fault| call.blame(0, fault))
    }

    fn index(&self, index: &Value) -> Outcome<Option<Value>> {
        if !index.is_scalar() {
            return Err(
                Fault::new(format!("{} cannot be adjoined to a ring", index.describe())).help(
                    "write R[1/a] to invert an element, Z[i] to adjoin a number, or Z[x]/(f)",
                ),
            );
        }
        Ok(Some(self.adjoin(index)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Latex => self.write(Notation::Latex)?.to_string(),
            Format::Gp => export::gp_ring(&self.description()?)?,
            Format::Json => export::json_ring(&self.description()?)?,
            Format::Source => ring_source(&self.description()?)?,
        }))
    }
}
