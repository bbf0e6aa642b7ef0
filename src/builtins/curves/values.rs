//! Curves, points and isogenies as values. Each keeps the ring in which the user wrote the curve.

use rug::Integer;

use crate::abelian::GroupElement;
use crate::builtins::groups::call_source;
use crate::builtins::rings::Ring;
use crate::elliptic::{CurvePoint, EllipticCurve, FieldPolynomial, Isogeny};
use crate::lang::{
    Call, Fault, Format, Monomial, Object, Operator, Outcome, Polynomial, Style, Value,
};
use crate::order::FieldElement;

#[derive(Clone)]
pub struct Curve {
    pub curve: EllipticCurve,
    /// A domain.
    pub ring: Ring,
}

#[derive(Clone)]
pub struct Point {
    pub point: CurvePoint,
    pub ring: Ring,
}

#[derive(Clone)]
pub struct Morphism {
    pub isogeny: Isogeny,
    pub ring: Ring,
    /// Whether it was made as the dual of one of Vélu's isogenies.
    pub is_dual: bool,
}

/// Reads an element of the field of fractions of a domain.
pub fn scalar(ring: &Ring, value: &Value) -> Outcome<FieldElement> {
    Ok(ring.element(value)?.parts()[0].clone())
}

pub fn value(ring: &Ring, x: &FieldElement) -> Value {
    match x.as_rational() {
        Some(q) => q.into(),
        None => ring.value(ring.algebra().element(vec![x.clone()])),
    }
}

pub fn values(ring: &Ring, elements: &[FieldElement]) -> Value {
    elements.iter().map(|x| value(ring, x)).collect()
}

/// The polynomial with the terms c x^i y^j.
fn polynomial<'a>(
    ring: &Ring,
    terms: impl IntoIterator<Item = (&'a FieldElement, usize, usize)>,
) -> Outcome<Value> {
    let term = |(c, i, j)| {
        (
            Monomial::new([("x".into(), i), ("y".into(), j)]),
            value(ring, c),
        )
    };
    Ok(Polynomial::from_terms(terms.into_iter().map(term))?.into())
}

pub fn polynomial_in_x(ring: &Ring, f: &FieldPolynomial) -> Outcome<Value> {
    polynomial(
        ring,
        f.coefficients().iter().enumerate().map(|(i, c)| (c, i, 0)),
    )
}

impl Curve {
    pub fn with(&self, curve: EllipticCurve) -> Self {
        Self {
            curve,
            ring: self.ring.clone(),
        }
    }

    pub fn at(&self, point: CurvePoint) -> Value {
        Point {
            point,
            ring: self.ring.clone(),
        }
        .into()
    }

    pub fn coefficients(&self) -> Value {
        values(&self.ring, self.curve.coefficients())
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.ring.shares_fractions(&other.ring) && self.curve == other.curve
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

    fn read_point(&self, coordinates: &[Value]) -> Outcome<CurvePoint> {
        match coordinates {
            [x, y] => Ok(self
                .curve
                .point(scalar(&self.ring, x)?, &scalar(&self.ring, y)?)?),
            [zero] if zero.as_integer().is_some_and(Integer::is_zero) => Ok(self.curve.origin()),
            [Value::List(list)] => self.read_point(list),
            _ => Err(Fault::new("a point is E(x, y), or E(0) for the origin")),
        }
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
        Ok(other.downcast().map(|other| self.is_same(other)))
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        if let Some(point) = element.downcast::<Point>() {
            return Ok(Some(self.is_same(&point.curve())));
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

    fn call(&self, call: &Call) -> Outcome<Option<Value>> {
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
        if !self.curve().is_same(&other.curve()) {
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
        Ok(other
            .downcast::<Self>()
            .map(|other| self.curve().is_same(&other.curve()) && self.point == other.point))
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

impl Morphism {
    pub fn source(&self) -> Curve {
        Curve {
            curve: self.isogeny.source().clone(),
            ring: self.ring.clone(),
        }
    }

    pub fn target(&self) -> Curve {
        self.source().with(self.isogeny.target().clone())
    }

    pub fn dual(&self) -> Outcome<Self> {
        Ok(Self {
            isogeny: self.isogeny.dual()?,
            ring: self.ring.clone(),
            is_dual: !self.is_dual,
        })
    }

    pub fn kernel_polynomial(&self) -> Outcome<Value> {
        polynomial_in_x(&self.ring, self.isogeny.kernel_polynomial())
    }
}

impl Object for Morphism {
    fn kind() -> &'static str {
        "an isogeny"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (source, target) = (self.source().show(style)?, self.target().show(style)?);
        Ok(format!(
            "isogeny of degree {} from {source} to {target}",
            self.isogeny.degree()
        ))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(other
            .downcast::<Self>()
            .map(|other| self.ring.shares_fractions(&other.ring) && self.isogeny == other.isogeny))
    }

    fn call(&self, call: &Call) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let point: &Point = call.object(0)?;
        if !point.curve().is_same(&self.source()) {
            return Err(call.error(0, "the point is not on the curve where the isogeny starts"));
        }
        Ok(Some(self.target().at(self.isogeny.apply(&point.point)?)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Source if self.is_dual => Some(call_source("dual", &[self.dual()?.into()])?),
            Format::Source => Some(call_source(
                "isogeny",
                &[self.source().into(), self.kernel_polynomial()?],
            )?),
            _ => None,
        })
    }
}
