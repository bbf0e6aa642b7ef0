//! An elliptic curve as a value. It keeps the ring in which the user wrote it.

use super::scalars::{polynomial, values};
use crate::curves::elliptic::EllipticCurve;
use crate::lang::{Arguments, Format, Object, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::values::rings::Ring;

#[derive(Clone)]
pub struct Curve {
    pub curve: EllipticCurve,
    /// A domain.
    pub ring: Ring,
}

impl Curve {
    pub fn with(&self, curve: EllipticCurve) -> Self {
        Self {
            curve,
            ring: self.ring.clone(),
        }
    }

    pub fn coefficients(&self) -> Value {
        values(&self.ring, self.curve.coefficients())
    }

    pub fn is_same(&self, other: &Self) -> Outcome<bool> {
        Ok(self.ring.has_fractions_of(&other.ring)? && self.curve == other.curve)
    }

    /// The equation, if its coefficients are rational: otherwise x would have two meanings in it.
    fn equation(&self, write: impl Fn(&Value) -> Outcome<String>) -> Outcome<Option<String>> {
        let ([a1, a2, a3, a4, a6], one) = (self.curve.coefficients(), self.curve.field().one());
        if self
            .curve
            .coefficients()
            .iter()
            .any(|a| a.as_rational().is_none())
        {
            return Ok(None);
        }
        let mut left = write(&polynomial(&self.ring, [(&one, 0, 2)])?)?;
        if !a1.is_zero() || !a3.is_zero() {
            let rest = write(&polynomial(&self.ring, [(a1, 1, 1), (a3, 0, 1)])?)?;
            left += &rest
                .strip_prefix('-')
                .map_or(format!(" + {rest}"), |rest| format!(" - {rest}"));
        }
        let right = polynomial(
            &self.ring,
            [(&one, 3, 0), (a2, 2, 0), (a4, 1, 0), (a6, 0, 0)],
        )?;
        Ok(Some(format!("{left} = {}", write(&right)?)))
    }
}

impl Object for Curve {
    fn kind() -> &'static str {
        "an elliptic curve"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let curve = match self.equation(|side| side.show(style))? {
            Some(equation) => equation,
            None => format!("elliptic curve {}", self.coefficients().show(style)?),
        };
        Ok(match self.curve.field().degree() {
            1 => curve,
            _ => format!("{curve} over the fractions of {}", self.ring.show(style)?),
        })
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .downcast()
            .map(|other| self.is_same(other))
            .transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        Ok(value.downcast().map(Self::coefficients))
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        self.holds(element)
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(call.count())?;
        Ok(Some(self.at(self.read_point(
            &call.values().cloned().collect::<Vec<_>>(),
        )?)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Latex => self.equation(|side| side.render(format))?,
            Format::Gp if self.curve.field().degree() > 1 => None,
            Format::Gp => Some(format!("ellinit({})", self.coefficients().render(format)?)),
            Format::Json => Some(self.coefficients().render(format)?),
            Format::Source => Some(call_source(
                "EllipticCurve",
                &[self.coefficients(), self.ring.clone().into()],
            )?),
        })
    }
}
