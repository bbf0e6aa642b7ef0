//! A number field, or a product of such, as a value: the fractions of a ring.

use super::element::RingElement;
use super::ring::Ring;
use crate::lang::{Arguments, Fault, Format, Object, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::notation::{Notation, RingText};

#[derive(Clone)]
pub struct Field(pub Ring);

impl Field {
    pub fn rationals() -> Self {
        Self(Ring::integers())
    }

    /// Its text beside a scheme, where x is taken.
    pub fn as_base(&self, notation: Notation) -> Outcome<RingText> {
        notation.field(&self.0.description()?.for_coefficients()?.form.chart)
    }

    fn write(&self, notation: Notation) -> Outcome<String> {
        let text = match self.0.affine().filter(|(_, chart)| chart.is_quick()) {
            Some((base, chart)) if !chart.names()?.is_empty() => notation
                .polynomial_ring(&Self(base.clone()).as_base(notation)?, chart.names()?)?
                .modulo(&notation.list(&base.equations(chart)?)?),
            _ => notation.field(self.0.chart()?)?,
        };
        Ok(text.to_string())
    }

    /// The field that this one generates with a number.
    pub fn adjoin(&self, number: &Value) -> Outcome<Self> {
        let Some(a) = number.downcast::<RingElement>() else {
            return self.0.element(number).map(|_| self.clone());
        };
        // The variables of a ring are integral, as the number need not be.
        let is_generator = a.ring().algebra().dimension() == 1
            || crate::notation::variable::minimal_polynomial(a.expanded()?)?.degree()
                == a.ring().algebra().dimension();
        if a.ring().conversion(&self.0)?.is_some() {
            return Ok(self.clone());
        }
        if !is_generator {
            return Err(
                Fault::new("this number does not generate the field that it lies in")
                    .help("write Q[x]/(f), where f is its minimal polynomial"),
            );
        }
        let mut ring = self.0.clone();
        for (_, x) in a.ring().variables()? {
            if let Some(x) = a.ring().value(x).downcast() {
                ring = ring.with_number(x)?.unwrap_or(ring);
            }
        }
        Ok(Self(ring))
    }
}

impl Object for Field {
    fn kind() -> &'static str {
        "a number field"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        match other.downcast::<Self>() {
            Some(other) => (self.0.ring_of_integers()?).equals(&other.0.ring_of_integers()?.into()),
            None => Ok(other.downcast::<Ring>().map(|_| false)),
        }
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        self.0.element(element).map(|_| Some(true))
    }

    /// `Q(i)` adjoins numbers, and `K(f)` reads a rational number or a polynomial as an element.
    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        if call.count() < 2 && call.values().all(|a| a.downcast::<RingElement>().is_none()) {
            return self.0.call(call);
        }
        let mut field = self.clone();
        for (i, number) in call.values().enumerate() {
            field = field.adjoin(number).map_err(|fault| call.blame(i, fault))?;
        }
        Ok(Some(field.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Latex => self.write(Notation::Latex)?,
            Format::Source => call_source("generic_fibre", &[self.0.clone().into()])?,
            Format::Json => Value::record([("fields", self.0.fields()?)]).render(format)?,
            Format::Gp => self.0.fields()?.render(format)?,
        }))
    }
}
