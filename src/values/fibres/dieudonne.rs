//! A Dieudonné module, as a value.

use super::ring::GENERATOR;
use super::scheme::FibreValue;
use crate::arith;
use crate::finite::Field;
use crate::lang::{Format, Object, Outcome, Polynomial, Style, Value};
use crate::notation::source::call_source;
use crate::scheme::fibre::{Module, WittMatrices};

#[derive(Clone)]
pub struct DieudonneModule {
    group: FibreValue,
    module: Module,
}

/// The orders of the generators over the Witt vectors, and the matrices of F and V.
fn fields(k: &Field, module: &Module) -> Outcome<[(&'static str, Value); 3]> {
    let own = WittMatrices::new(k, module)?;
    let entry = |digits: &Vec<rug::Integer>| {
        let f = arith::Polynomial::new(digits.iter().map(Into::into).collect());
        Polynomial::from_univariate(&f, GENERATOR)
    };
    let matrix = |rows: &[Vec<_>]| {
        Value::from_iter(
            rows.iter()
                .map(|row| Value::from_iter(row.iter().map(entry))),
        )
    };
    Ok([
        ("orders", own.orders.into()),
        ("F", matrix(&own.frobenius)),
        ("V", matrix(&own.verschiebung)),
    ])
}

impl DieudonneModule {
    pub fn new(group: &FibreValue) -> Outcome<Self> {
        Ok(Self {
            module: group.group()?.dieudonne_module()?,
            group: group.clone(),
        })
    }

    /// Such as "W/2 x W/2, F = [[0, 0], [1, 0]], V = [[0, 0], [1, 0]]".
    pub(super) fn describe(k: &Field, module: &Module, style: Style) -> Outcome<String> {
        let [(_, orders), (_, f), (_, v)] = fields(k, module)?;
        let orders: Vec<rug::Integer> =
            crate::lang::FromValue::from_value(&orders).unwrap_or_default();
        let sum = Vec::from_iter(orders.iter().map(|d| format!("W/{d}")));
        let sum = if sum.is_empty() {
            "0".into()
        } else {
            sum.join(style.pick(" x ", " × "))
        };
        Ok(format!(
            "{sum}, F = {}, V = {}",
            f.show(style)?,
            v.show(style)?
        ))
    }
}

impl Object for DieudonneModule {
    fn kind() -> &'static str {
        "a Dieudonne module"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Self::describe(self.group.field(), &self.module, style)
    }

    fn field(&self, name: &str) -> Outcome<Option<Value>> {
        let mut fields = fields(self.group.field(), &self.module)?.into_iter();
        Ok(fields.find(|(key, _)| *key == name).map(|(_, value)| value))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = other.downcast::<Self>();
        other
            .map(|other| self.group.is_equal(&other.group))
            .transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let fields = fields(self.group.field(), &self.module)?;
        Ok(Some(match format {
            Format::Source => call_source("dieudonne_module", &[self.group.clone().into()])?,
            Format::Latex => {
                let (f, v) = (fields[1].1.render(format)?, fields[2].1.render(format)?);
                format!("F = {f},\\quad V = {v}")
            }
            Format::Json | Format::Gp => Value::record(fields).render(format)?,
        }))
    }
}
