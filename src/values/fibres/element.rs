//! An element of a finite ring, as a value.

use super::ring::FiniteRingValue;
use crate::abelian::Sparse;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::Notation;
use crate::values::groups::undefined_as_none;

#[derive(Clone)]
pub struct FiniteElement {
    pub ring: FiniteRingValue,
    pub residue: Sparse,
}

impl FiniteElement {
    pub fn new(ring: &FiniteRingValue, x: &Sparse) -> Self {
        Self {
            ring: ring.clone(),
            residue: ring.ring.reduce(x),
        }
    }

    fn expression(&self) -> Outcome<Value> {
        self.ring.expression(&self.residue)
    }

    /// Both operands in one ring: ours, or else that of the other.
    fn with(&self, other: &Value) -> Outcome<(FiniteRingValue, [Sparse; 2])> {
        let own = self.ring.element(other);
        let Some(larger) = other.downcast::<Self>() else {
            return Ok((self.ring.clone(), [self.residue.clone(), own?]));
        };
        Ok(match undefined_as_none(own)? {
            Some(y) => (self.ring.clone(), [self.residue.clone(), y]),
            None => {
                let x = larger.ring.element(&self.clone().into())?;
                (larger.ring.clone(), [x, larger.residue.clone()])
            }
        })
    }
}

fn inverse(ring: &FiniteRingValue, x: &Sparse) -> Outcome<Sparse> {
    (ring.ring.inverse(x)?).ok_or_else(|| Fault::new("division by an element that is not a unit"))
}

fn combine(
    ring: &FiniteRingValue,
    operator: Operator,
    [x, y]: [Sparse; 2],
) -> Outcome<Option<Value>> {
    Ok(Some(ring.value(match operator {
        Operator::Add => &x + &y,
        Operator::Subtract => &x - &y,
        Operator::Multiply => ring.ring.mul(&x, &y),
        Operator::Divide => ring.ring.mul(&x, &inverse(ring, &y)?),
        Operator::Power | Operator::Remainder => return Ok(None),
    })))
}

impl Object for FiniteElement {
    fn kind() -> &'static str {
        "an element of a finite ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Notation::Text(style).expression(&self.expression()?)
    }

    fn is_scalar(&self) -> bool {
        true
    }

    fn as_coefficient(&self) -> Outcome<Option<Value>> {
        let value = self.expression()?;
        Ok((!matches!(value, Value::List(_))).then_some(value))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        if let (Operator::Power, Some(n)) = (operator, right.as_integer()) {
            let base = match *n < 0 {
                true => inverse(&self.ring, &self.residue)?,
                false => self.residue.clone(),
            };
            return Ok(Some(
                self.ring.value(self.ring.ring.pow(&base, &n.as_abs())?),
            ));
        }
        if !right.is_scalar() || operator == Operator::Power {
            return Ok(None);
        }
        let (ring, operands) = self.with(right)?;
        combine(&ring, operator, operands)
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        if !left.is_scalar() {
            return Ok(None);
        }
        let (ring, [y, x]) = self.with(left)?;
        combine(&ring, operator, [x, y])
    }

    fn negate(&self) -> Outcome<Option<Value>> {
        Ok(Some(self.ring.value(-&self.residue)))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if !other.is_scalar() {
            return Ok(None);
        }
        let (_, [x, y]) = self.with(other)?;
        Ok(Some(x == y))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Source => {
                let ring = Value::from(self.ring.clone()).render(format)?;
                Some(format!(
                    "(S -> S({}))({ring})",
                    self.expression()?.render(format)?
                ))
            }
            Format::Latex => Some(Notation::Latex.expression(&self.expression()?)?),
            Format::Gp | Format::Json => None,
        })
    }
}
