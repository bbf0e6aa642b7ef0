//! A group scheme over a finite field in the language: how it is printed, drawn and combined.

use super::points::RingPoint;
use super::scheme::FibreValue;
use crate::abelian::Step;
use crate::error::Error;
use crate::lang::{Format, Object, Operator, Outcome, Polynomial, Style, Value};
use crate::limits::DIAGRAM_NODES;
use crate::notation::picture::Diagram;
use crate::notation::source::call_source;
use crate::notation::{Notation, names};
use crate::values::groups::undefined_as_none;
use crate::values::schemes::{Scheme, special_fibre};

impl FibreValue {
    fn fields(&self) -> Outcome<[(&'static str, Value); 3]> {
        let orders = self.orders()?;
        Ok([
            ("etale", orders.etale.into()),
            ("multiplicative", orders.multiplicative.into()),
            ("local_local", orders.local_local.into()),
        ])
    }

    /// The other side of an operator.
    fn operand(&self, other: &Value) -> Outcome<Option<Self>> {
        let is_scheme = other.downcast::<Self>().is_some() || other.downcast::<Scheme>().is_some();
        is_scheme
            .then(|| Self::read(other, self.field()))
            .transpose()
    }

    /// The equations, the law and the connected-étale sequence.
    pub fn steps(&self) -> Outcome<Vec<Step>> {
        let component = self.identity_component()?;
        let sequence = Step::new("The connected-etale sequence")
            .line(format!("the identity component: {}", component.name()?))
            .line(format!(
                "the group of components: {}",
                self.quotient(&component)?.name()?
            ))
            .line(format!(
                "the Lie algebra has dimension {}",
                self.group()?.lie_dimension()?
            ));
        Ok(vec![self.account("The group scheme")?, sequence])
    }

    /// The poset of some subgroups of one group scheme.
    pub fn poset(all: &[Self]) -> Outcome<Diagram> {
        if all.len() > DIAGRAM_NODES {
            let message = format!(
                "a diagram of {} group schemes is too large: the limit is {DIAGRAM_NODES}",
                all.len()
            );
            return Err(Error::limit(message).into());
        }
        let caption = |own: &Self| Ok(format!("order {}, {}", own.order(), own.name()?));
        let row = |own: &Self| {
            all.iter()
                .map(|other| Ok(other.lies_in(own)?.is_some()))
                .collect()
        };
        let contains: Vec<Vec<bool>> = all.iter().map(row).collect::<Outcome<_>>()?;
        Ok(Diagram::new(
            all.iter().map(caption).collect::<Outcome<_>>()?,
            "contains",
            &contains,
        ))
    }
}

impl Object for FibreValue {
    fn kind() -> &'static str {
        "a fibre of a group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let base = self.base().show(style)?;
        match (undefined_as_none(self.name())?, &self.0.lift) {
            // The fibres above a prime number agree in their three orders, and in no more.
            (None, Some(lift)) => {
                let name = names::text(lift.scheme.name(), style);
                let parts = special_fibre::summary(&lift.given, &self.orders()?, style)?;
                Ok(format!("the fibre of {name} {parts}"))
            }
            (name, _) => {
                let name = name.map_or_else(|| self.name(), Ok)?;
                Ok(format!("{} over {base}", names::text(&name, style)))
            }
        }
    }

    fn field(&self, name: &str) -> Outcome<Option<Value>> {
        if name == "etale" && self.0.lift.is_none() {
            return Ok(Some(self.group()?.reduced()?.dimension().into()));
        }
        let field = self.fields()?.into_iter().find(|(key, _)| *key == name);
        Ok(field.map(|(_, value)| value))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        Ok(match (operator, self.operand(right)?) {
            (Operator::Multiply, Some(other)) => Some(self.product(&other)?.into()),
            (Operator::Add, Some(other)) => Some(self.combined(&other, true)?.into()),
            (Operator::Divide, Some(other)) => Some(self.quotient(&other)?.into()),
            _ => None,
        })
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        let other = self
            .operand(left)?
            .filter(|_| operator == Operator::Multiply);
        other
            .map(|other| Ok(other.product(self)?.into()))
            .transpose()
    }

    fn index(&self, index: &Value) -> Outcome<Option<Value>> {
        let torsion = |n| {
            Ok(super::FibreMapValue::identity(self)?
                .power(n)?
                .kernel()?
                .into())
        };
        index.as_integer().map(torsion).transpose()
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        self.operand(other)?
            .map(|other| self.is_equal(&other))
            .transpose()
    }

    fn is_within(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = other.downcast::<Self>();
        other
            .map(|other| Ok(self.lies_in(other)?.is_some()))
            .transpose()
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        let point = element.downcast::<RingPoint>();
        point.map(|point| point.is_on(self)).transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Source => self.source()?,
            Format::Latex => {
                let base = self.base().write(Notation::Latex)?;
                format!("({})_{{{base}}}", names::latex(&self.name()?))
            }
            Format::Json => {
                let more = [("order", self.order().into()), ("base", self.base().into())];
                Value::record(self.fields()?.into_iter().chain(more)).render(format)?
            }
            Format::Gp => return Ok(None),
        }))
    }
}

/// The Hopf algebra of a group scheme over a finite field.
#[derive(Clone)]
pub struct FibreAlgebra(pub FibreValue);

impl Object for FibreAlgebra {
    fn kind() -> &'static str {
        "a Hopf algebra over a finite field"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Ok(format!("the Hopf algebra of {}", self.0.show(style)?))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = other.downcast::<Self>();
        other.map(|other| self.0.is_equal(&other.0)).transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match format {
            Format::Source => call_source("HopfAlgebra", &[self.0.clone().into()]).map(Some),
            Format::Latex => {
                let mut text = self.0.algebra()?.write(Notation::Latex)?;
                for (name, image) in self.0.names()?.iter().zip(self.0.law()?) {
                    let name = Value::from(Polynomial::variable(name)).render(format)?;
                    text += &format!(",\\quad \\Delta({name}) = {}", image.render(format)?);
                }
                Ok(Some(text))
            }
            _ => self.0.render(format),
        }
    }
}
