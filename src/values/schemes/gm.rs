//! Gm, as a value.

use super::scheme::Scheme;
use crate::lang::{Format, Object, Outcome, Style, Value};
use crate::notation::names;
use crate::scheme::SchemeName;

/// The multiplicative group, which serves only as coefficients.
#[derive(Clone)]
pub struct Multiplicative;

impl Object for Multiplicative {
    fn kind() -> &'static str {
        "Gm"
    }

    fn show(&self, _: Style) -> Outcome<String> {
        Ok("Gm".into())
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let is_comparable =
            other.downcast::<Self>().is_some() || other.downcast::<Scheme>().is_some();
        Ok(is_comparable.then(|| other.downcast::<Self>().is_some()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Source => Some("Gm".into()),
            Format::Latex => Some(names::latex(&SchemeName::Gm)),
            _ => None,
        })
    }
}
