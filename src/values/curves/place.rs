//! A place of a number field, as a value.

use crate::arith::integer::is_prime;
use crate::field::{Integers, Place};
use crate::lang::{Fault, Format, Object, Outcome, Style, Value};
use crate::local::Completion;
use crate::notation::source::call_source;
use crate::order::remains;
use crate::values::groups::undefined_as_none;
use crate::values::rings::{Ring, RingIdeal};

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
    pub field: Completion,
    /// A domain in the number field.
    pub ring: Ring,
}

/// The real places, by increasing value of the ring's variable. With several, that is the first of
/// the sums of k^i times variable i that generates the field.
fn real_places(ring: &Ring, integers: &Integers) -> Outcome<Vec<Completion>> {
    let places = Completion::real_places(integers)?;
    if places.len() < 2 {
        return Ok(places);
    }
    let (field, variables) = (integers.field(), ring.variables()?);
    for k in 0..=variables.len() * field.degree().pow(2) {
        let terms = variables.iter().rev().map(|(_, x)| &x.parts()[0]);
        let z = terms.fold(field.zero(), |sum, x| &sum.scale(&k.into()) + x);
        if z.minimal_polynomial()?.degree() < field.degree() {
            continue;
        }
        let mut below = vec![0; places.len()];
        for r in
            Completion::separators(&[(integers.clone(), z.clone(), (0..places.len()).collect())])?
        {
            let signs = integers.negative_places(&(&field.rational(r) - &z))?;
            below
                .iter_mut()
                .zip(signs)
                .for_each(|(count, sign)| *count += usize::from(sign));
        }
        let mut places: Vec<_> = below.into_iter().zip(places).collect();
        places.sort_by_key(|(count, _)| *count);
        return Ok(places.into_iter().map(|(_, place)| place).collect());
    }
    Err(Fault::new(
        "the variables of this ring do not tell its real places apart",
    ))
}

/// The places that a prime number, an ideal or the word "infinity" stands for.
fn places_of(ring: &Ring, value: &Value) -> Outcome<Vec<Completion>> {
    let integers = Integers::of(&ring.algebra().fields()[0])?;
    let places = match (value, value.downcast::<RingIdeal>()) {
        (Value::Text(text), _) if &**text == "infinity" => {
            return real_places(ring, &integers);
        }
        (_, Some(ideal))
            if ideal.ring().shares_fractions(ring)? && ideal.lattice()?.is_maximal()? =>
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
        _ => match value.as_integer() {
            Some(p) if is_prime(p)? => integers.places(p)?.to_vec(),
            _ => {
                return Err(Fault::new(
                    "a place is a prime number, a maximal ideal of the field's ring, \"infinity\", or an entry of places(R, p)",
                ));
            }
        },
    };
    Ok(places
        .iter()
        .map(|place| Completion::finite(&integers, place))
        .collect())
}

impl PlaceValue {
    /// All the places that a value stands for.
    pub fn read_all(ring: &Ring, value: &Value) -> Outcome<Vec<Self>> {
        if ring.algebra().fields().len() != 1 {
            return Err(Fault::new(
                "a place needs a field of fractions, and the base is not a domain",
            ));
        }
        if let Some(place) = value.downcast::<Self>() {
            return match place.ring.shares_fractions(ring)? {
                true => Ok(vec![place.clone()]),
                false => Err(Fault::new("this is a place of another field")),
            };
        }
        let place = |field| Self {
            field,
            ring: ring.clone(),
        };
        Ok(places_of(ring, value)?.into_iter().map(place).collect())
    }

    /// The one place that it stands for, or the one of them that the ring still has.
    pub fn read(ring: &Ring, value: &Value) -> Outcome<Self> {
        let (all, mut kept) = (Self::read_all(ring, value)?, Vec::new());
        for place in &all {
            let Completion { integers, .. } = &place.field;
            let is_kept = |prime| remains(ring.order(), integers, prime);
            if all.len() == 1 || place.field.prime().map(is_kept).transpose()? == Some(true) {
                kept.push(place);
            }
        }
        match kept[..] {
            [place] => Ok(place.clone()),
            _ if all.is_empty() => Err(Fault::new("this field has no real place")
                .help("at a complex place every local group is trivial")),
            _ => Err(Fault::new(format!(
                "{} stands for {} finite or real places of this field, not one",
                value.brief(),
                all.len()
            ))
            .help("use an ideal from primes_above, or an entry of places(R, p)")),
        }
    }

    /// For a real place, its position in `places(R, "infinity")`, from 1.
    fn number(&self) -> Outcome<usize> {
        let all = real_places(&self.ring, &self.field.integers)?;
        Ok(1 + all.iter().take_while(|v| **v != self.field).count())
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
            None if self.field.field().degree() > 1 => {
                Ok(format!("the real place {}", self.number()?))
            }
            _ => Ok(name),
        }
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = undefined_as_none(Self::read(&self.ring, other))?;
        Ok(other.map(|other| other.field == self.field))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match self.field.prime() {
            Some(place) => Ok(Some(prime_value(&self.ring, place)?.render(format)?)),
            None if self.field.field().degree() == 1 => {
                Ok(Some(Value::from("infinity").render(format)?))
            }
            None if matches!(format, Format::Source) => {
                let all = call_source("places", &[self.ring.clone().into(), "infinity".into()])?;
                Ok(Some(format!("{all}[{}]", self.number()?)))
            }
            None => Ok(None),
        }
    }
}
