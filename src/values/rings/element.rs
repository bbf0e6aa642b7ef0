//! Elements of the total ring of fractions of a ring, as values.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::{Integer, Rational};

use super::ring::Ring;
use crate::abelian::GroupElement;
use crate::error::Result;
use crate::field::{Element, Factored, FieldElement};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value, check_bits};
use crate::lazy::cached;
use crate::notation::source::element_source;
use crate::notation::{Notation, export};
use crate::{arith, control};

/// A product of powers is shown multiplied out if its coefficients have at most this many bits.
const SHOWN_BITS: usize = 400;

/// A power of a unit that might have more bits than this is held as a power.
const EXPANDED_BITS: f64 = 4000.0;

#[derive(Clone)]
pub struct RingElement(Rc<Data>);

struct Data {
    ring: Ring,
    factors: Option<Factored>,
    /// Always filled when there are no factors.
    expanded: OnceCell<Element>,
}

fn bits(a: &Element) -> usize {
    a.parts().iter().map(FieldElement::bits).max().unwrap_or(0)
}

/// The product, if it is no longer than its factors or than `SHOWN_BITS`. Squaring from the top
/// bit of the exponents down, a partial product exceeds the result by little more than the bases.
fn small_product(
    one: FieldElement,
    factors: &[(FieldElement, Integer)],
) -> Result<Option<FieldElement>> {
    let length = factors.iter().map(|(base, _)| base.bits()).sum::<usize>();
    let slack = 4 * one.field().degree() * (SHOWN_BITS + length);
    let positive = |(base, e): &(FieldElement, Integer)| {
        Ok((
            if e.is_negative() {
                base.inverse()?
            } else {
                base.clone()
            },
            e.clone().abs(),
        ))
    };
    let factors = factors.iter().map(positive).collect::<Result<Vec<_>>>()?;
    let mut product = one;
    for bit in (0..factors
        .iter()
        .map(|(_, e)| e.significant_bits())
        .max()
        .unwrap_or(0))
        .rev()
    {
        control::check()?;
        let bases = factors.iter().filter(|(_, e)| e.get_bit(bit));
        product = bases.fold(&product * &product, |product, (base, _)| &product * base);
        if product.bits() > slack {
            return Ok(None);
        }
    }
    Ok(Some(product).filter(|product| product.bits() <= SHOWN_BITS.max(length)))
}

impl RingElement {
    pub(super) fn new(ring: &Ring, a: Element) -> Self {
        Self(Rc::new(Data {
            ring: ring.clone(),
            factors: None,
            expanded: a.into(),
        }))
    }

    pub(super) fn from_factors(ring: &Ring, unit: Factored) -> Self {
        Self(Rc::new(Data {
            ring: ring.clone(),
            factors: Some(unit),
            expanded: OnceCell::new(),
        }))
    }

    /// A ring with this element among its fractions.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub fn is_factored(&self) -> bool {
        self.0.factors.is_some()
    }

    pub fn expanded(&self) -> Result<&Element> {
        cached(&self.0.expanded, || self.factored()?.expand())
    }

    /// An error for a zero divisor.
    pub fn factored(&self) -> Result<Factored> {
        match &self.0.factors {
            Some(factors) => Ok(factors.clone()),
            None => Factored::from_element(self.expanded()?),
        }
    }

    fn is_invertible(&self) -> Result<bool> {
        Ok(self.is_factored() || self.expanded()?.is_unit())
    }

    /// The element as the reader should see it: a product of powers, with one factor if it is small.
    pub fn powers(&self) -> Result<Vec<(Element, Integer)>> {
        let Some(unit) = &self.0.factors else {
            return Ok(vec![(self.expanded()?.clone(), 1.into())]);
        };
        let algebra = unit.algebra();
        let ones = algebra.one().parts().to_vec();
        let (mut small, mut powers) = (ones.clone(), Vec::new());
        for i in unit.support() {
            if let Some(product) = small_product(ones[i].clone(), unit.factors(i))? {
                small[i] = product;
                continue;
            }
            for (base, exponent) in unit.factors(i) {
                let mut parts = ones.clone();
                parts[i] = base.clone();
                powers.push((algebra.element(parts), exponent.clone()));
            }
        }
        if powers.is_empty() || small != ones {
            powers.insert(0, (algebra.element(small), 1.into()));
        }
        Ok(powers)
    }

    pub fn norm(&self) -> Result<Rational> {
        let Some(unit) = &self.0.factors else {
            return self.expanded()?.norm();
        };
        let down = crate::field::AlgebraMap::from_rationals(unit.algebra());
        unit.norm(&down)?.expand()?.norm()
    }

    fn power(&self, exponent: &Integer) -> Outcome<Value> {
        if exponent.is_negative() && !self.is_invertible()? {
            return Err(self.not_invertible());
        }
        if !self.is_factored() {
            let a = self.expanded()?;
            let size = bits(a) as f64 * exponent.to_f64().abs();
            if size <= EXPANDED_BITS || !a.is_unit() {
                let power = a.pow(exponent)?;
                check_bits(bits(&power) as f64)?;
                return Ok(self.ring().value(power));
            }
        }
        self.ring().unit_value(self.factored()?.pow(exponent)?)
    }

    fn not_invertible(&self) -> Fault {
        match self.expanded().is_ok_and(Element::is_zero) {
            true => Fault::new("division by zero"),
            false => Fault::new("division by a zero divisor"),
        }
    }

    /// This and a number or an element, in a ring that holds both.
    fn beside(&self, other: &Value) -> Outcome<Option<(Self, Self)>> {
        let into = |ring: &Ring, a: &Self| -> Outcome<Self> {
            Ok(match a.is_factored() {
                true => Self::from_factors(ring, ring.unit(&a.clone().into())?),
                false => Self::new(ring, ring.element(&a.clone().into())?),
            })
        };
        let ring = self.ring();
        Ok(Some(
            match (other.downcast::<Self>(), other.as_rational()) {
                (Some(b), _) if ring.shares_fractions(b.ring())? => (self.clone(), b.clone()),
                (Some(b), _) if b.ring().map_of_fractions(ring)?.is_some() => {
                    (self.clone(), into(ring, b)?)
                }
                (Some(b), _) if ring.map_of_fractions(b.ring())?.is_some() => {
                    (into(b.ring(), self)?, b.clone())
                }
                (Some(b), _) => {
                    if let Some(both) = ring.compositum(b.ring())? {
                        return Ok(Some((into(&both, self)?, into(&both, b)?)));
                    }
                    let [a, b] = [ring, b.ring()].map(|ring| Value::from(ring.clone()).brief());
                    return Err(Fault::new(format!(
                        "these elements lie in different rings, {a} and {b}"
                    )));
                }
                (_, Some(q)) => (
                    self.clone(),
                    Self::new(ring, ring.algebra().rational(q.clone())),
                ),
                _ => return Ok(None),
            },
        ))
    }

    fn combine(&self, operator: Operator, other: &Self) -> Outcome<Option<Value>> {
        if operator == Operator::Divide && !other.is_invertible()? {
            return Err(other.not_invertible());
        }
        let stays_factored = (self.is_factored() || other.is_factored())
            && self.is_invertible()?
            && other.is_invertible()?;
        let unit = |unit| self.ring().unit_value(unit).map(Some);
        let result = match operator {
            Operator::Multiply if stays_factored => {
                return unit(self.factored()?.mul(&other.factored()?)?);
            }
            Operator::Divide if stays_factored => {
                return unit(self.factored()?.div(&other.factored()?)?);
            }
            Operator::Add => self.expanded()? + other.expanded()?,
            Operator::Subtract => self.expanded()? - other.expanded()?,
            Operator::Multiply => self.expanded()? * other.expanded()?,
            Operator::Divide => self.expanded()? * &other.expanded()?.inverse()?,
            Operator::Remainder | Operator::Power => return Ok(None),
        };
        check_bits(bits(&result) as f64)?;
        Ok(Some(self.ring().value(result)))
    }
}

impl Object for RingElement {
    fn kind() -> &'static str {
        "a ring element"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Notation::Text(style).powers(&|a| self.ring().shown(a), &self.powers()?)
    }

    fn is_scalar(&self) -> bool {
        true
    }

    fn as_coefficient(&self) -> Outcome<Option<Value>> {
        self.ring().coefficient(self.expanded()?).map(Some)
    }

    fn as_residue(&self) -> Outcome<Option<[arith::Polynomial; 2]>> {
        let flat = self.ring().chart()?.flattened()?;
        let lift = arith::Polynomial::new(flat.coefficients(self.expanded()?)?.entries());
        Ok(Some([lift, flat.variables()?[0].equation.clone()]))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        if operator == Operator::Power {
            return right
                .as_integer()
                .map(|exponent| self.power(exponent))
                .transpose();
        }
        self.beside(right)?
            .map_or(Ok(None), |(a, b)| a.combine(operator, &b))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        self.beside(left)?
            .map_or(Ok(None), |(b, a)| a.combine(operator, &b))
    }

    fn negate(&self) -> Outcome<Option<Value>> {
        self.operate(Operator::Multiply, &Value::from(-1))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some((a, b)) = self.beside(other)? else {
            return Ok(None);
        };
        Ok(Some(match a.is_factored() || b.is_factored() {
            true => {
                a.is_invertible()?
                    && b.is_invertible()?
                    && a.factored()?.div(&b.factored()?)?.is_one()?
            }
            false => a.expanded()? == b.expanded()?,
        }))
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let ring = self.ring();
        let coordinates = |a: &Element| a.coordinates().entries().into();
        Ok(match (value.downcast::<Self>(), value.as_rational()) {
            // A product of powers may be too large to multiply out.
            (Some(a), _) if ring.shares_fractions(a.ring())? => a.0.expanded.get().map(coordinates),
            (_, Some(q)) => Some(coordinates(&ring.algebra().rational(q.clone()))),
            _ => None,
        })
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Latex => {
                Some(Notation::Latex.powers(&|a| self.ring().shown(a), &self.powers()?)?)
            }
            // GP would take each power of a product by itself, and run out of memory where they cancel.
            Format::Gp => Some(export::gp_element(self.ring().chart()?, self.expanded()?)?),
            Format::Source => Some(element_source(
                &self.ring().description()?,
                &self.powers()?,
            )?),
            Format::Json => None,
        })
    }
}
