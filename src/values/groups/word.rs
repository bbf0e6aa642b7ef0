//! Abstract groups, whose elements are words in the generators g1, g2, ...

use std::rc::Rc;

use rug::Integer;

use super::group::Group;
use super::origin::Origin;
use crate::abelian::{Presentation, Sparse, describe};
use crate::error::{Error, Result};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;

/// An element of the abstract group with these invariants.
#[derive(Clone, PartialEq)]
pub struct Word {
    invariants: Rc<[Integer]>,
    exponents: Sparse,
}

/// The abstract group with invariants in Smith form.
pub fn abstract_group(invariants: &[Integer]) -> Result<Group> {
    let one = Word {
        invariants: invariants.into(),
        exponents: Sparse::zero(),
    };
    let model = one.clone();
    let log = move |value: &Value| {
        model.exponents_of(value).ok_or_else(|| {
            let (element, group) = (value.describe(), describe(&model.invariants));
            let message = format!("{element} is not in the abstract group {group}");
            // A unit, a class or another word might lie in the group that this one describes.
            match value.is_scalar() || matches!(value, Value::Object(_) | Value::Polynomial(_)) {
                true => Error::undefined(message + ", whose elements are words in its generators"),
                false => Error::outside(message),
            }
        })
    };
    let presentation = Presentation::new(invariants.to_vec(), move |x| Ok(one.with(x).into()), log);
    Ok(Group::new(&presentation)?.made_as(Origin::Abstract(invariants.to_vec())))
}

impl Word {
    fn with(&self, exponents: &Sparse) -> Self {
        Self {
            invariants: self.invariants.clone(),
            exponents: exponents.reduce(&self.invariants),
        }
    }

    /// The exponents of an element of the same group. The integer 1 is the identity.
    fn exponents_of(&self, value: &Value) -> Option<Sparse> {
        match value.downcast::<Self>() {
            Some(word) => (word.invariants == self.invariants).then(|| word.exponents.clone()),
            None => (*value.as_integer()? == 1).then(Sparse::zero),
        }
    }

    /// 0 stands for infinity.
    pub fn order(&self) -> Integer {
        self.exponents.order(&self.invariants)
    }

    fn write(&self, power: impl Fn(usize, Option<&Integer>) -> String, times: &str) -> String {
        let factors = self
            .exponents
            .iter()
            .map(|(i, e)| power(i + 1, (*e != 1).then_some(e)));
        let factors: Vec<String> = factors.collect();
        if factors.is_empty() {
            "1".to_owned()
        } else {
            factors.join(times)
        }
    }
}

impl Object for Word {
    fn kind() -> &'static str {
        "an element of an abstract group"
    }

    fn show(&self, _: Style) -> Outcome<String> {
        Ok(self.write(
            |i, e| e.map_or(format!("g{i}"), |e| format!("g{i}^{e}")),
            "*",
        ))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let exponents = match (operator, self.exponents_of(right)) {
            (Operator::Power, _) => right.as_integer().map(|k| self.exponents.scale(k)),
            (Operator::Multiply, Some(other)) => Some(&self.exponents + &other),
            (Operator::Divide, Some(other)) => Some(&self.exponents - &other),
            (Operator::Multiply | Operator::Divide, None) if right.downcast::<Self>().is_some() => {
                return Err(Fault::new("these elements lie in different groups"));
            }
            _ => return Err(multiplicative()),
        };
        Ok(exponents.map(|x| self.with(&x).into()))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        match (operator, self.exponents_of(left)) {
            (Operator::Multiply | Operator::Divide, Some(x)) => {
                self.with(&x).operate(operator, &self.clone().into())
            }
            _ => Err(multiplicative()),
        }
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(self
            .exponents_of(other)
            .map(|exponents| exponents == self.exponents))
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let dense = |exponents: Sparse| exponents.to_dense(self.invariants.len()).into();
        Ok(self.exponents_of(value).map(dense))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let exponents = Value::from(self.exponents.to_dense(self.invariants.len()));
        Ok(Some(match format {
            Format::Latex => self.write(
                |i, e| e.map_or(format!("g_{{{i}}}"), |e| format!("g_{{{i}}}^{{{e}}}")),
                " ",
            ),
            Format::Source => call_source(
                "exp",
                &[abstract_group(&self.invariants)?.into(), exponents],
            )?,
            Format::Json => exponents.render(format)?,
            Format::Gp => return Ok(None),
        }))
    }
}

fn multiplicative() -> Fault {
    Fault::new("this operation is not defined for an element of a group")
        .help("groups are written multiplicatively: a*b, a/b, a^k, and 1")
}
