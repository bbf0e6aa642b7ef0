//! Fractional ideals, as values.

use std::cell::OnceCell;
use std::rc::Rc;

use super::element::RingElement;
use super::ring::Ring;
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::lazy::cached;
use crate::notation::source::{ideal_source, ring_source};
use crate::notation::{Notation, export};
use crate::order::{Divisor, Ideal};

/// A fractional ideal, held as a lattice or as a divisor; each is made from the other on demand.
#[derive(Clone)]
pub struct RingIdeal(Rc<Data>);

struct Data {
    ring: Ring,
    lattice: OnceCell<Ideal>,
    divisor: OnceCell<Divisor>,
}

impl RingIdeal {
    pub fn new(ring: &Ring, ideal: Ideal) -> Self {
        Self(Rc::new(Data {
            ring: ring.clone(),
            lattice: ideal.into(),
            divisor: OnceCell::new(),
        }))
    }

    pub fn from_divisor(ring: &Ring, divisor: Divisor) -> Self {
        Self(Rc::new(Data {
            ring: ring.clone(),
            lattice: OnceCell::new(),
            divisor: divisor.into(),
        }))
    }

    /// Reads as an ideal of `ring` one element, a list of generators, or an ideal of a ring that
    /// maps to it.
    pub fn read(ring: &Ring, value: &Value) -> Outcome<Self> {
        if let Some(ideal) = value.downcast::<Self>() {
            return ideal.extended(ring);
        }
        let generators = match value {
            Value::List(list) => &list[..],
            _ => std::slice::from_ref(value),
        };
        if let [generator] = generators
            && generator
                .downcast::<RingElement>()
                .is_some_and(|a| a.is_factored())
        {
            return Ok(Self::from_divisor(
                ring,
                Divisor::principal(ring.unit(generator)?),
            ));
        }
        let generators = generators
            .iter()
            .map(|a| ring.element(a))
            .collect::<Outcome<Vec<_>>>()?;
        let vanishes = |i: usize| generators.iter().all(|a| a.parts()[i].is_zero());
        if (0..ring.algebra().fields().len()).any(vanishes) {
            return Err(Fault::new(
                "a fractional ideal must hold an element that is not zero or a zero divisor",
            ));
        }
        Ok(Self::new(ring, ring.order().ideal(&generators)?))
    }

    fn extended(&self, ring: &Ring) -> Outcome<Self> {
        if self.ring().is_same(ring)? {
            return Ok(self.clone());
        }
        let Some(map) = self.ring().natural_map(ring)? else {
            let [from, to] = [self.ring(), ring].map(|ring| Value::from(ring.clone()).brief());
            return Err(Fault::new(format!(
                "this is an ideal of {from}, which has no natural map to {to}"
            )));
        };
        if let Some(divisor) = self.0.divisor.get() {
            return Ok(Self::from_divisor(ring, divisor.map(&map)));
        }
        let generators: Vec<_> = self
            .lattice()?
            .basis()?
            .iter()
            .map(|a| map.apply(a))
            .collect();
        Ok(Self::new(ring, ring.order().ideal(&generators)?))
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub fn lattice(&self) -> Result<&Ideal> {
        cached(&self.0.lattice, || {
            let divisor = self
                .0
                .divisor
                .get()
                .ok_or_else(|| Error::internal("an ideal has no form"))?;
            self.ring().order().ideal_of(divisor)
        })
    }

    /// An error if the ideal is not invertible.
    pub fn divisor(&self) -> Result<&Divisor> {
        cached(&self.0.divisor, || {
            self.ring().order().divisor(self.lattice()?)
        })
    }

    /// A short list of generators.
    pub fn generators(&self) -> Result<Value> {
        Ok(self
            .ring()
            .values(self.ring().chart()?.generators(self.lattice()?)?))
    }

    fn write(&self, notation: Notation) -> Outcome<String> {
        let generators = self.ring().chart()?.generators(self.lattice()?)?;
        let generators = generators.iter().map(|a| self.ring().shown(a));
        Ok(format!(
            "({})",
            notation.list(&generators.collect::<Outcome<Vec<_>>>()?)?
        ))
    }

    pub fn is_invertible(&self) -> Result<bool> {
        Ok(self.0.divisor.get().is_some() || self.lattice()?.is_invertible()?)
    }

    /// The other operand as an ideal of this ring, if it is an ideal or an element.
    pub fn operand(&self, other: &Value) -> Outcome<Option<Self>> {
        match other.downcast::<Self>() {
            Some(ideal) if self.ring().is_same(ideal.ring())? => Ok(Some(ideal.clone())),
            Some(ideal) => {
                let [a, b] = [self, ideal].map(|ideal| Value::from(ideal.ring().clone()).brief());
                Err(
                    Fault::new(format!("these are ideals of different rings, {a} and {b}"))
                        .help("ideal(S, I) extends I to the ring S"),
                )
            }
            None if other.is_scalar() => Self::read(self.ring(), other).map(Some),
            None => Ok(None),
        }
    }

    /// Both as divisors, when one has no lattice yet: that lattice may be far larger.
    fn divisors<'a>(&'a self, other: &'a Self) -> Result<Option<(&'a Divisor, &'a Divisor)>> {
        let is_lazy = [self, other]
            .iter()
            .any(|ideal| ideal.0.lattice.get().is_none());
        if !is_lazy || !self.is_invertible()? || !other.is_invertible()? {
            return Ok(None);
        }
        Ok(Some((self.divisor()?, other.divisor()?)))
    }

    fn combine(&self, operator: Operator, other: &Self) -> Outcome<Option<Value>> {
        let ring = self.ring();
        let result = match (operator, self.divisors(other)?) {
            (Operator::Multiply, Some((a, b))) => Self::from_divisor(ring, a.mul(b)?),
            (Operator::Divide, Some((a, b))) => Self::from_divisor(ring, a.div(b)?),
            (Operator::Add, _) => Self::new(ring, self.lattice()?.add(other.lattice()?)?),
            (Operator::Multiply, _) => Self::new(ring, self.lattice()?.mul(other.lattice()?)?),
            (Operator::Divide, _) if !other.is_invertible()? => return Err(not_invertible()),
            (Operator::Divide, _) => Self::new(ring, self.lattice()?.quotient(other.lattice()?)?),
            _ => return Ok(None),
        };
        Ok(Some(result.into()))
    }
}

fn not_invertible() -> Fault {
    Fault::new("division by an ideal that is not invertible")
        .help("colon(I, J) is the ideal of the a with a*J inside I")
}

impl Object for RingIdeal {
    fn kind() -> &'static str {
        "an ideal"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        if operator != Operator::Power {
            return self
                .operand(right)?
                .map_or(Ok(None), |other| self.combine(operator, &other));
        }
        let Some(exponent) = right.as_integer() else {
            return Ok(None);
        };
        let is_large = exponent.significant_bits() > 4;
        let power = match self.0.lattice.get() {
            Some(_) if exponent.is_negative() && !self.is_invertible()? => {
                return Err(not_invertible());
            }
            Some(lattice) if !is_large || !self.is_invertible()? => {
                Self::new(self.ring(), lattice.pow(exponent)?)
            }
            _ => Self::from_divisor(self.ring(), self.divisor()?.pow(exponent)?),
        };
        Ok(Some(power.into()))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        self.operand(left)?
            .map_or(Ok(None), |other| other.combine(operator, self))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if other.as_rational().is_some_and(|q| *q == 0) {
            return Ok(Some(false));
        }
        let Some(other) = self.operand(other)? else {
            return Ok(None);
        };
        Ok(Some(match self.divisors(&other)? {
            Some((a, b)) => self.ring().order().is_trivial(&a.div(b)?)?,
            None => self.lattice()?.equals(other.lattice()?)?,
        }))
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        match value.downcast::<Self>().map(|a| (a, a.0.lattice.get())) {
            Some((a, Some(lattice))) if self.ring().is_same(a.ring())? => {
                Ok(Some(lattice.norm()?.into()))
            }
            _ => Ok(None),
        }
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        Ok(Some(
            self.lattice()?.contains(&self.ring().element(element)?)?,
        ))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Latex => self.write(Notation::Latex)?,
            Format::Gp => export::gp_elements(self.ring().chart()?, &self.lattice()?.basis()?)?,
            Format::Json => Value::record([("generators", self.generators()?)]).render(format)?,
            Format::Source => ideal_source(
                &ring_source(&self.ring().description()?)?,
                self.ring().chart()?,
                self.lattice()?,
            )?,
        }))
    }
}
