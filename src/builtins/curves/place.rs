//! Places of a number field, and the restrictions of torsors to them, as values.

use rug::Integer;

use crate::abelian::GroupElement;
use crate::arith::integer::is_prime;
use crate::builtins::cohomology::TorsorValue;
use crate::builtins::groups::call_source;
use crate::builtins::rings::{Ring, RingIdeal};
use crate::cohomology::Torsor;
use crate::elliptic::{LocalField, is_locally_trivial};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::order::{Integers, Place};

/// The trivial product of primes, in the form that `prime_value` gives them.
pub fn unit_ideal(ring: &Ring) -> Outcome<Value> {
    match ring.algebra().dimension() {
        1 => Ok(1.into()),
        _ => Ok(RingIdeal::read(&ring.ring_of_integers()?, &1.into())?.into()),
    }
}

/// A prime number over Q, and otherwise an ideal of the ring of integers.
pub fn prime_value(ring: &Ring, place: &Place) -> Outcome<Value> {
    let algebra = ring.algebra();
    if algebra.dimension() == 1 {
        return Ok(place.p().into());
    }
    let (ring, uniformiser) = (
        ring.ring_of_integers()?,
        Integers::of(&algebra.fields()[0])?.uniformiser(place),
    );
    let ideal = ring.order().ideal(&[
        algebra.rational(place.p().into()),
        algebra.element(vec![uniformiser]),
    ])?;
    Ok(RingIdeal::new(&ring, ideal).into())
}

#[derive(Clone)]
pub struct PlaceValue {
    pub field: LocalField,
    /// A domain in the number field.
    pub ring: Ring,
}

/// The places that a prime number, an ideal or the word "infinity" stands for.
fn places_of(ring: &Ring, value: &Value) -> Outcome<Vec<LocalField>> {
    let integers = Integers::of(&ring.algebra().fields()[0])?;
    let places = match (value, value.downcast::<RingIdeal>()) {
        (Value::Text(text), _) if &**text == "infinity" => {
            return Ok(LocalField::real_places(&integers)?);
        }
        (_, Some(ideal))
            if ideal.ring().shares_fractions(ring) && ideal.lattice()?.is_maximal()? =>
        {
            let p = crate::arith::integer::prime_divisors(ideal.lattice()?.norm()?.numer())?
                .swap_remove(0);
            let mut places = integers.places(&p)?.to_vec();
            for element in ideal.lattice()?.basis()? {
                let containing = integers.places_containing(&p, &element.parts()[0])?;
                places.retain(|place| containing.contains(place));
            }
            places
        }
        _ => match value
            .as_integer()
            .filter(|p| p.is_positive() && is_prime(p))
        {
            Some(p) => integers.places(p)?.to_vec(),
            None => {
                return Err(Fault::new(
                    "a place is a prime number, a maximal ideal of the field's ring, \"infinity\", or an entry of places(E, n)",
                ));
            }
        },
    };
    Ok(places
        .iter()
        .map(|place| LocalField::finite(&integers, place))
        .collect())
}

impl PlaceValue {
    pub fn read(ring: &Ring, value: &Value) -> Outcome<Self> {
        if ring.algebra().fields().len() != 1 {
            return Err(Fault::new(
                "a place needs a field of fractions, and the base is not a domain",
            ));
        }
        if let Some(place) = value.downcast::<Self>() {
            return match place.ring.shares_fractions(ring) {
                true => Ok(place.clone()),
                false => Err(Fault::new("this is a place of another field")),
            };
        }
        match &places_of(ring, value)?[..] {
            [field] => Ok(Self {
                field: field.clone(),
                ring: ring.clone(),
            }),
            all => Err(Fault::new(format!(
                "{} stands for {} finite or real places of this field, not one",
                value.brief(),
                all.len()
            ))
            .help("use an ideal from primes_above, or an entry of places(E, n)")),
        }
    }
}

impl Object for PlaceValue {
    fn kind() -> &'static str {
        "a place"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let name = self.field.name()?;
        match self.field.prime() {
            Some(place) if name != place.p().to_string() => Ok(format!(
                "{name}: {}",
                prime_value(&self.ring, place)?.show(style)?
            )),
            _ => Ok(name),
        }
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = crate::builtins::groups::undefined_as_none(Self::read(&self.ring, other))?;
        Ok(other.map(|other| other.field == self.field))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match self.field.prime() {
            Some(place) => Ok(Some(prime_value(&self.ring, place)?.render(format)?)),
            None if self.field.field().degree() == 1 => {
                Ok(Some(Value::from("infinity").render(format)?))
            }
            None => Ok(None),
        }
    }
}

/// A class in H^1(K_v, G), held by a global torsor.
pub struct LocalClass {
    pub global: TorsorValue,
    pub place: PlaceValue,
}

impl LocalClass {
    fn with(&self, torsor: Torsor) -> Self {
        Self {
            global: TorsorValue::new(torsor, &self.global.group),
            place: self.place.clone(),
        }
    }

    fn times_power(&self, other: &Self, exponent: i32) -> Outcome<Self> {
        if self.place.field != other.place.field {
            return Err(Fault::new("the classes belong to different places"));
        }
        Ok(self.with(
            self.global
                .torsor
                .mul(&other.global.torsor.pow(&Integer::from(exponent))?)?,
        ))
    }

    pub fn is_trivial(&self) -> Outcome<bool> {
        Ok(is_locally_trivial(&self.global.torsor, &self.place.field)?)
    }

    pub fn order(&self) -> Outcome<usize> {
        let n = self.global.torsor.group()?.exponent()?;
        for k in (1..n).filter(|k| n.is_multiple_of(*k)) {
            if self.with(self.global.torsor.pow(&k.into())?).is_trivial()? {
                return Ok(k);
            }
        }
        Ok(n)
    }
}

impl Object for LocalClass {
    fn kind() -> &'static str {
        "a local class"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let place = self.place.show(style)?;
        Ok(match self.order()? {
            1 => format!("the trivial class at {place}"),
            order => format!("a class of order {order} at {place}"),
        })
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let class = match (operator, right.downcast::<Self>(), right.as_integer()) {
            (Operator::Multiply, Some(other), _) => self.times_power(other, 1)?,
            (Operator::Divide, Some(other), _) => self.times_power(other, -1)?,
            (Operator::Power, _, Some(k)) => self.with(self.global.torsor.pow(k)?),
            _ => return Ok(None),
        };
        Ok(Some(class.into()))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if other.as_integer().is_some_and(|n| *n == 1) {
            return self.is_trivial().map(Some);
        }
        other
            .downcast()
            .map(|other| self.times_power(other, -1)?.is_trivial())
            .transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || {
            call_source(
                "restriction",
                &[self.global.clone().into(), self.place.clone().into()],
            )
        };
        matches!(format, Format::Source).then(source).transpose()
    }
}
