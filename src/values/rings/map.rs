//! A homomorphism of rings, as a value.

use super::ring::Ring;
use crate::field::{AlgebraMap, Element};
use crate::lang::{Arguments, Format, Object, Outcome, Polynomial, Style, Value};
use crate::notation::Notation;

/// A homomorphism of rings, such as a comultiplication.
#[derive(Clone)]
pub struct RingMap {
    pub source: Ring,
    pub target: Ring,
    pub map: AlgebraMap,
}

impl RingMap {
    /// `x -> f` for each generator. A value in the base does not reuse their names.
    pub fn images(&self, notation: Notation) -> Outcome<Vec<String>> {
        let is_to_base = self.source.affine().is_some() && self.target.affine().is_none();
        let image = |(name, a): &(String, Element)| {
            let image = match (self.map.apply(a), is_to_base) {
                (image, true) => self.target.coefficient(&image)?,
                (image, false) => self.target.shown(&image)?,
            };
            let name = notation.expression(&Polynomial::variable(name).into())?;
            let arrow = notation.pick("->", "↦", "\\mapsto");
            Ok(format!("{name} {arrow} {}", notation.expression(&image)?))
        };
        self.source.generators()?.iter().map(image).collect()
    }
}

impl Object for RingMap {
    fn kind() -> &'static str {
        "a homomorphism of rings"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        if !self.source.shows_polynomials()? || self.source.generators()?.is_empty() {
            let (source, target) = (self.source.show(style)?, self.target.show(style)?);
            return Ok(format!("ring homomorphism from {source} to {target}"));
        }
        Ok(self.images(Notation::Text(style))?.join(", "))
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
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
        if !self.source.is_equal(&other.source)? || !self.target.is_equal(&other.target)? {
            return Ok(Some(false));
        }
        let ends = self.source.identify(&other.source)?;
        let ends = ends.zip(self.target.identify(&other.target)?);
        let agree = |(first, last): (AlgebraMap, AlgebraMap)| {
            Ok(first.then(&other.map)? == self.map.then(&last)?)
        };
        ends.map(agree).transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        if format == Format::Latex && self.source.shows_polynomials()? {
            return Ok(Some(self.images(Notation::Latex)?.join(",\\quad ")));
        }
        if format != Format::Json {
            return Ok(None);
        }
        let generators = match self.source.shows_polynomials()? {
            true => self.source.generators()?,
            false => self.source.variables()?,
        };
        let images = generators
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
