//! A group scheme in the language: how it is printed, and its operators.

use super::point::SchemePoint;
use super::scheme::Scheme;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::{Notation, names};
use crate::values::groups::Group;

impl Scheme {
    /// The other side of a comparison. An abstract finite group stands for its constant scheme.
    fn comparable(&self, other: &Value) -> Outcome<Option<Self>> {
        let Some(group) = other.downcast::<Group>() else {
            return Ok(other.downcast().cloned());
        };
        let orders = group.cyclic_orders().filter(|_| group.is_abstract());
        let orders = orders.ok_or_else(|| {
            Fault::new("only an abstract finite group, such as Z/2, stands for a group scheme")
                .help("is_isomorphic(G, constant(A)) compares G with the constant scheme of A")
        })?;
        Self::abelian(&orders, self.stated_base()).map(Some)
    }
}

impl Object for Scheme {
    fn kind() -> &'static str {
        "a finite group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let notation = Notation::Text(style);
        match self.stated_base() {
            Some(base) => self.describe(notation, &base.as_base(notation)?),
            None => Ok(names::text(self.name(), style)),
        }
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        match (operator, right.downcast::<Self>()) {
            (Operator::Multiply, Some(other)) => Ok(Some(self.product(other)?.into())),
            (Operator::Add, Some(other)) => Ok(Some(self.sum(other)?.into())),
            _ => Ok(None),
        }
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = self.comparable(other)?;
        other.map(|other| self.is_equal(&other)).transpose()
    }

    fn is_within(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = self.comparable(other)?;
        other.map(|other| self.is_subgroup_of(&other)).transpose()
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        let point = element.downcast::<SchemePoint>();
        point.map(|point| point.is_on(self)).transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let base = Value::from(self.base().clone());
        Ok(match format {
            Format::Source => self.0.source.as_ref().map(|source| source()).transpose()?,
            Format::Latex if self.stated_base().is_none() => Some(names::latex(self.name())),
            Format::Latex => {
                Some(self.describe(Notation::Latex, &self.base().as_base(Notation::Latex)?)?)
            }
            Format::Gp => Some(Value::from(self.ring()?.clone()).render(format)?),
            Format::Json => {
                let (order, algebra) = (self.group()?.order().into(), self.ring()?.clone().into());
                let fields = [
                    ("name", self.name().to_string().into()),
                    ("order", order),
                    ("base", base),
                    ("algebra", algebra),
                ];
                Some(Value::record(fields).render(format)?)
            }
        })
    }
}
