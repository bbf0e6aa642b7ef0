//! A hyperelliptic curve and its Jacobian as values. They keep the ring in which the user wrote them.

use super::NamedDescent;
use super::scalars::{polynomial, polynomial_in_x, scalar, value};
use crate::curves::Descent;
use crate::curves::hyperelliptic::{ClosedPoint, CurveDivisor, HyperellipticCurve, Jacobian};
use crate::field::FieldPolynomial;
use crate::lang::{Arguments, Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;

#[derive(Clone)]
pub struct Hyperelliptic {
    pub curve: HyperellipticCurve,
    /// A domain.
    pub ring: Ring,
}

impl Hyperelliptic {
    pub fn is_same(&self, other: &Self) -> Outcome<bool> {
        Ok(self.ring.has_fractions_of(&other.ring)? && self.curve == other.curve)
    }

    pub fn divisor(&self, divisor: CurveDivisor) -> DivisorValue {
        DivisorValue {
            divisor,
            ring: self.ring.clone(),
        }
    }

    /// The polynomials f and h.
    pub fn polynomials(&self) -> Outcome<Vec<Value>> {
        let equation = self.curve.equation().iter();
        equation.map(|f| polynomial_in_x(&self.ring, f)).collect()
    }

    fn equation(&self, write: impl Fn(&Value) -> Outcome<String>) -> Outcome<String> {
        let ([f, h], one) = (self.curve.equation(), self.curve.field().one());
        let mut left = write(&polynomial(&self.ring, [(&one, 0, 2)])?)?;
        if !h.is_zero() {
            let terms = h.coefficients().iter().enumerate().map(|(i, c)| (c, i, 1));
            let rest = write(&polynomial(&self.ring, terms)?)?;
            left += &rest
                .strip_prefix('-')
                .map_or(format!(" + {rest}"), |rest| format!(" - {rest}"));
        }
        Ok(format!(
            "{left} = {}",
            write(&polynomial_in_x(&self.ring, f)?)?
        ))
    }
}

impl Object for Hyperelliptic {
    fn kind() -> &'static str {
        "a hyperelliptic curve"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let equation = self.equation(|side| side.show(style))?;
        Ok(match self.curve.field().degree() {
            1 => equation,
            _ => format!(
                "{equation} over the fractions of {}",
                self.ring.show(style)?
            ),
        })
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .downcast()
            .map(|other| self.is_same(other))
            .transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let polynomials = value.downcast().map(Self::polynomials).transpose()?;
        Ok(polynomials.map(Value::from))
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        let divisor = element.downcast::<DivisorValue>();
        divisor
            .map(|divisor| self.is_same(&divisor.curve()))
            .transpose()
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(2)?;
        let read = |i| scalar(&self.ring, call.value(i)?).map_err(|fault| call.blame(i, fault));
        let (u, v) = (
            FieldPolynomial::linear(&read(0)?),
            FieldPolynomial::constant(&read(1)?),
        );
        Ok(Some(self.divisor(self.curve.divisor(&u, &v)?).into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let mut arguments = self.polynomials()?;
        Ok(Some(match format {
            Format::Latex => self.equation(|side| side.render(format))?,
            Format::Gp => Value::from(arguments).render(format)?,
            Format::Json => Value::record(["f", "h"].into_iter().zip(arguments)).render(format)?,
            Format::Source => {
                arguments.push(self.ring.clone().into());
                call_source("HyperellipticCurve", &arguments)?
            }
        }))
    }
}

#[derive(Clone)]
pub struct JacobianValue(pub Hyperelliptic);

impl JacobianValue {
    pub fn engine(&self) -> Jacobian {
        Jacobian::of(&self.0.curve)
    }

    /// Along multiplication by 2.
    pub fn descent(&self) -> NamedDescent {
        let (own, arguments) = (self.clone(), vec![self.clone().into(), 2.into()]);
        NamedDescent::new(self.engine(), &self.0.ring, arguments, move || {
            own.torsion()
        })
    }

    /// J[2] over the integers of the field, less 2 and the bad primes.
    pub fn torsion(&self) -> Outcome<Scheme> {
        let group = self.engine().group()?;
        let base = self
            .0
            .ring
            .ring_of_integers()?
            .localised(group.base().clone());
        Ok(Scheme::new(group, &base)
            .on_jacobian(self.0.curve.equation(), &self.0.ring)
            .named("torsion", vec![self.clone().into(), 2.into(), base.into()]))
    }

    /// The ring of integers less the odd bad primes, and those above 2 where the equation is not smooth.
    pub fn smooth_ring(&self) -> Outcome<Ring> {
        Ok(self
            .0
            .ring
            .ring_of_integers()?
            .localised(self.0.curve.smooth_ring()?))
    }

    /// J[2] over that ring.
    pub fn flat_torsion(&self) -> Outcome<Scheme> {
        let base = self.smooth_ring()?;
        let group = self.engine().flat_group(base.order(), &base.spelling()?)?;
        Ok(Scheme::new(group, &base)
            .model_of(&self.torsion()?)
            .named("torsion", vec![self.clone().into(), 2.into(), base.into()]))
    }
}

impl Object for JacobianValue {
    fn kind() -> &'static str {
        "a Jacobian"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Ok(format!("Jacobian of {}", self.0.show(style)?))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .downcast()
            .map(|Self(other)| self.0.is_same(other))
            .transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        Ok(value.downcast().map(|Self(curve)| curve.clone().into()))
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        let holds = |d: &DivisorValue| Ok(self.0.is_same(&d.curve())? && d.divisor.degree() == 0);
        element.downcast().map(holds).transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let curve = Value::from(self.0.clone());
        Ok(match format {
            Format::Latex => Some(format!("\\operatorname{{Jac}}({})", curve.render(format)?)),
            Format::Gp => None,
            Format::Json => Some(Value::record([("curve", curve)]).render(format)?),
            Format::Source => Some(call_source("Jacobian", &[curve])?),
        })
    }
}

/// A rational divisor on a hyperelliptic curve.
#[derive(Clone)]
pub struct DivisorValue {
    pub divisor: CurveDivisor,
    pub ring: Ring,
}

impl DivisorValue {
    pub fn curve(&self) -> Hyperelliptic {
        Hyperelliptic {
            curve: self.divisor.curve().clone(),
            ring: self.ring.clone(),
        }
    }

    fn with(&self, divisor: CurveDivisor) -> Value {
        self.curve().divisor(divisor).into()
    }

    fn add(&self, other: &Self, sign: i32) -> Outcome<CurveDivisor> {
        if !self.ring.shares_fractions(&other.ring)? {
            return Err(Fault::new(
                "the divisors lie on curves over different fields",
            ));
        }
        Ok(self.divisor.add(&other.divisor.times(&sign.into()))?)
    }

    /// The u and v of an affine point; for one at infinity, its y / x^(g+1) if that is rational.
    fn coordinates(&self, point: &ClosedPoint) -> Outcome<Vec<Value>> {
        let (curve, ring) = (self.divisor.curve(), &self.ring);
        Ok(match point {
            ClosedPoint::Affine(u, v) => vec![
                polynomial_in_x(ring, u)?,
                polynomial_in_x(ring, &curve.ordinate(u, v)?)?,
            ],
            ClosedPoint::Infinite(y) => vec![value(ring, &curve.slope(y))],
            ClosedPoint::Conjugates => Vec::new(),
        })
    }

    fn show_point(&self, point: &ClosedPoint, style: Style) -> Outcome<String> {
        let infinity = style.pick("infinity", "∞");
        Ok(match (point, &self.coordinates(point)?[..]) {
            (ClosedPoint::Affine(u, _), [_, v]) if u.degree() == 1 => {
                format!(
                    "({}, {})",
                    value(&self.ring, &-&u.coefficient(0)).show(style)?,
                    v.show(style)?
                )
            }
            (_, [u, v]) => format!("({} = 0, y = {})", u.show(style)?, v.show(style)?),
            (ClosedPoint::Infinite(y), [slope]) if !y.is_zero() => {
                format!("({infinity}, {})", slope.show(style)?)
            }
            _ => format!("({infinity})"),
        })
    }

    fn sum(&self, write: impl Fn(&ClosedPoint) -> Outcome<String>) -> Outcome<String> {
        let mut text = String::new();
        for (point, n) in self.divisor.terms() {
            text += match (text.is_empty(), n.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            if *n.as_abs() != 1 {
                text += &format!("{}*", *n.as_abs());
            }
            text += &write(point)?;
        }
        Ok(text)
    }
}

impl Object for DivisorValue {
    fn kind() -> &'static str {
        "a divisor"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        match self.divisor.terms() {
            [] => Ok("the zero divisor".into()),
            _ => self.sum(|point| self.show_point(point, style)),
        }
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        Ok(match (operator, right.downcast(), right.as_integer()) {
            (Operator::Add, Some(other), _) => Some(self.with(self.add(other, 1)?)),
            (Operator::Subtract, Some(other), _) => Some(self.with(self.add(other, -1)?)),
            (Operator::Multiply, _, Some(k)) => Some(self.with(self.divisor.times(k))),
            (Operator::Add | Operator::Subtract, _, Some(k)) if k.is_zero() => {
                Some(self.clone().into())
            }
            _ => None,
        })
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        match operator {
            Operator::Multiply | Operator::Add => self.operate(operator, left),
            _ => Ok(None),
        }
    }

    fn negate(&self) -> Outcome<Option<Value>> {
        self.operate(Operator::Multiply, &(-1).into())
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if other.as_integer().is_some_and(|n| n.is_zero()) {
            return Ok(Some(self.divisor.terms().is_empty()));
        }
        other
            .downcast()
            .map(|other| Ok(self.add(other, -1)?.terms().is_empty()))
            .transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let curve = Value::from(self.curve());
        let source = |point: &ClosedPoint| {
            let name = if matches!(point, ClosedPoint::Affine(..)) {
                "divisor"
            } else {
                "point_at_infinity"
            };
            call_source(
                name,
                &[vec![curve.clone()], self.coordinates(point)?].concat(),
            )
        };
        match (format, self.divisor.terms()) {
            (Format::Source, []) => {
                call_source("divisor", &[curve.clone(), 1.into(), 0.into()]).map(Some)
            }
            (Format::Source, _) => Ok(Some(format!("({})", self.sum(source)?))),
            _ => Ok(None),
        }
    }
}
