//! A point of an elliptic curve, as a value.

use rug::Integer;

use super::curve::Curve;
use super::scalars::{scalar, value, values};
use crate::abelian::GroupElement;
use crate::curves::elliptic::CurvePoint;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::values::rings::Ring;

#[derive(Clone)]
pub struct Point {
    pub point: CurvePoint,
    pub ring: Ring,
}

impl Point {
    pub fn curve(&self) -> Curve {
        Curve {
            curve: self.point.curve().clone(),
            ring: self.ring.clone(),
        }
    }

    /// As in GP: [x, y], or [0] for the origin.
    fn list(&self) -> Value {
        self.point
            .coordinates()
            .map_or_else(|| vec![0].into(), |xy| values(&self.ring, &xy))
    }

    fn times(&self, k: &Integer) -> Outcome<Option<Value>> {
        Ok(Some(self.curve().at(self.point.pow(k)?)))
    }

    fn pair(&self, write: impl Fn(&Value) -> Outcome<String>) -> Outcome<String> {
        match self.point.coordinates() {
            Some([x, y]) => Ok(format!(
                "({}, {})",
                write(&value(&self.ring, &x))?,
                write(&value(&self.ring, &y))?
            )),
            None => Ok("O".into()),
        }
    }
}

impl Object for Point {
    fn kind() -> &'static str {
        "a point of a curve"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.pair(|c| c.show(style))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let sign = match (operator, right.as_integer()) {
            (Operator::Multiply, Some(k)) => return self.times(k),
            (Operator::Add, _) => 1,
            (Operator::Subtract, _) => -1,
            _ => return Ok(None),
        };
        let Some(other) = right.downcast::<Self>() else {
            return Ok(None);
        };
        if !self.curve().is_same(&other.curve())? {
            return Err(Fault::new("the points lie on different curves"));
        }
        Ok(Some(
            self.curve()
                .at(self.point.mul(&other.point.pow(&sign.into())?)?),
        ))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        match (operator, left.as_integer()) {
            (Operator::Multiply, Some(k)) => self.times(k),
            _ => Ok(None),
        }
    }

    fn negate(&self) -> Outcome<Option<Value>> {
        self.times(Integer::NEG_ONE)
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if other.as_integer().is_some_and(Integer::is_zero) {
            return Ok(Some(self.point.coordinates().is_none()));
        }
        other
            .downcast::<Self>()
            .map(|other| Ok(self.curve().is_same(&other.curve())? && self.point == other.point))
            .transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        Ok(value.downcast().map(Self::list))
    }

    fn field(&self, name: &str) -> Outcome<Option<Value>> {
        let Some(i) = ["x", "y"].iter().position(|known| *known == name) else {
            return Ok(None);
        };
        let coordinates = self
            .point
            .coordinates()
            .ok_or_else(|| Fault::new("the origin has no coordinates"))?;
        Ok(Some(value(&self.ring, &coordinates[i])))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Latex => self.pair(|c| c.render(format))?,
            Format::Gp | Format::Json => self.list().render(format)?,
            Format::Source => format!(
                "{}({})",
                Value::from(self.curve()).render(format)?,
                self.list().render(format)?
            ),
        }))
    }
}

impl Curve {
    pub fn at(&self, point: CurvePoint) -> Value {
        Point {
            point,
            ring: self.ring.clone(),
        }
        .into()
    }

    pub(super) fn read_point(&self, coordinates: &[Value]) -> Outcome<CurvePoint> {
        match coordinates {
            [x, y] => Ok(self
                .curve
                .point(scalar(&self.ring, x)?, &scalar(&self.ring, y)?)?),
            [zero] if zero.as_integer().is_some_and(Integer::is_zero) => Ok(self.curve.origin()),
            [Value::List(list)] => self.read_point(list),
            _ => Err(Fault::new("a point is E(x, y), or E(0) for the origin")),
        }
    }

    /// `element in E`, for a point or a list [x, y].
    pub(super) fn holds(&self, element: &Value) -> Outcome<Option<bool>> {
        if let Some(point) = element.downcast::<Point>() {
            return Ok(Some(self.is_same(&point.curve())?));
        }
        let Value::List(list) = element else {
            return Ok(None);
        };
        let [x, y] = &list[..] else { return Ok(None) };
        Ok(Some(
            self.curve
                .point(scalar(&self.ring, x)?, &scalar(&self.ring, y)?)
                .is_ok(),
        ))
    }
}
