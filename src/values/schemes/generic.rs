//! A group scheme over a number field, or a homomorphism or a Hopf algebra there.
//!
//! It is held as its model over a normal ring in which its order is inverted. That model is finite
//! étale, so it has the same subgroups, homomorphisms and points as its generic fibre (SGA 1, I.10.1).
//! Several values meet over a ring that inverts all the primes that any of them does.

use rug::Integer;

use super::{HopfAlgebra, Scheme, SchemeMap};
use crate::lang::{Arguments, Fault, Format, Object, Operator, Outcome, Style, Value, ops};
use crate::notation::Notation;
use crate::notation::source::call_source;
use crate::values::rings::{Field, PolynomialRing, Ring};

/// The generic fibre of its model.
#[derive(Clone)]
pub struct Generic(Value);

/// The group schemes that a value is made of.
fn schemes(value: &Value) -> Vec<&Scheme> {
    match (
        value.downcast::<SchemeMap>(),
        value.downcast::<HopfAlgebra>(),
    ) {
        (Some(f), _) => vec![&f.source, &f.target],
        (_, Some(hopf)) => vec![&hopf.0],
        _ => Vec::from_iter(value.downcast()),
    }
}

/// A number whose inverse makes the group schemes in a value étale, and their bases maximal.
pub fn bad_number(value: &Value) -> Outcome<Integer> {
    let mut n = Integer::from(1);
    for scheme in schemes(value.downcast::<Generic>().map_or(value, Generic::model)) {
        n.lcm_mut(&match scheme.roots() {
            Some(n) => n.into(),
            None => scheme.group()?.order().into(),
        });
        let removed = scheme.base().order().removed_primes();
        removed.iter().for_each(|p| n.lcm_mut(p));
    }
    Ok(n)
}

impl Field {
    /// Its ring of integers, with the inverse of n.
    pub fn integers_without(&self, n: &Integer) -> Outcome<Ring> {
        Ok(self.0.ring_of_integers()?.invert(n)?)
    }
}

/// A group scheme, a homomorphism or a Hopf algebra over another ring.
fn moved(value: &Value, ring: &Ring) -> Outcome<Value> {
    let base = schemes(value)
        .first()
        .and_then(|scheme| scheme.stated_base());
    if base.map_or(Ok(false), |base| base.is_same(ring))? {
        return Ok(value.clone());
    }
    Ok(
        match (value.downcast::<SchemeMap>(), schemes(value).as_slice()) {
            (Some(f), _) => f.base_change(ring)?.into(),
            (_, [scheme]) if value.downcast::<Scheme>().is_some() => {
                scheme.base_change(ring)?.into()
            }
            (_, [scheme]) => HopfAlgebra(scheme.base_change(ring)?).into(),
            _ => value.clone(),
        },
    )
}

impl Generic {
    /// The generic fibre of a ring or a scheme, or of each in a list. Other values stay as they are.
    pub fn of(value: &Value) -> Outcome<Value> {
        if let Value::List(list) = value {
            return list.iter().map(Self::of).collect();
        }
        if let Some(ring) = value.downcast::<Ring>() {
            return Ok(Field(ring.clone()).into());
        }
        if value.downcast::<PolynomialRing>().is_some() {
            return Ok(Self(value.clone()).into());
        }
        let Some(base) = schemes(value).first().map(|scheme| scheme.base()) else {
            return Ok(value.clone());
        };
        let ring = Field(base.clone()).integers_without(&bad_number(value)?)?;
        Ok(Self(moved(value, &ring)?).into())
    }

    pub fn model(&self) -> &Value {
        &self.0
    }

    pub fn field(&self) -> Field {
        let base = self.0.downcast().map(PolynomialRing::base);
        let base = base.or(schemes(&self.0).first().map(|scheme| scheme.base()));
        base.cloned().map_or_else(Field::rationals, Field)
    }

    /// Its model over a ring with the same fractions, which inverts its `bad_number`.
    pub fn over(&self, ring: &Ring) -> Outcome<Value> {
        let (own, other) = (self.field(), Field(ring.clone()));
        if !own.0.has_fractions_of(ring)? {
            let [own, other] = [own, other].map(|field| Value::from(field).brief());
            return Err(
                Fault::new(format!("the base fields differ: {own} and {other}"))
                    .help("base_change(G, K) moves a group scheme to a larger field"),
            );
        }
        moved(&self.0, ring)
    }

    /// The models of both over one ring. A value without a base, such as mu_2, stays as it is.
    fn beside(&self, other: &Value) -> Outcome<[Value; 2]> {
        let n = bad_number(&self.0)?.lcm(&bad_number(other)?);
        let ring = self.field().integers_without(&n)?;
        let other = match other.downcast::<Self>() {
            Some(other) => other.over(&ring)?,
            None => require_no_base(other).map(|()| other.clone())?,
        };
        Ok([self.over(&ring)?, other])
    }

    fn write(&self, notation: Notation) -> Outcome<Option<String>> {
        let base = self.field().as_base(notation)?;
        Ok(if let Some(scheme) = self.0.downcast::<Scheme>() {
            Some(scheme.describe(notation, &base)?)
        } else if let Some(ring) = self.0.downcast::<PolynomialRing>() {
            Some(
                notation
                    .polynomial_ring(&base, ring.variables())?
                    .to_string(),
            )
        } else {
            let hopf = self.0.downcast::<HopfAlgebra>();
            hopf.map(|hopf| hopf.describe(notation, &base))
                .transpose()?
        })
    }
}

/// Refuses what lies over a ring, beside what lies over a field.
pub fn require_no_base(value: &Value) -> Outcome<()> {
    match schemes(value)
        .iter()
        .find_map(|scheme| scheme.stated_base())
    {
        None => Ok(()),
        Some(base) => Err(Fault::new(format!(
            "the bases differ: one is a field, and the other is {}",
            Value::from(base.clone()).brief()
        ))
        .help("generic_fibre(G) goes from a ring to its field, and models(G, R) goes back")),
    }
}

impl Object for Generic {
    fn kind() -> &'static str {
        "an object over a number field"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        (self.write(Notation::Text(style))?).map_or_else(|| self.0.show(style), Ok)
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let [left, right] = self.beside(right)?;
        Self::of(&ops::binary(operator, left, &right)?).map(Some)
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        let [right, left] = self.beside(left)?;
        Self::of(&ops::binary(operator, left, &right)?).map(Some)
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let [left, right] = self.beside(other)?;
        ops::equal(&left, &right).map(Some)
    }

    fn is_within(&self, other: &Value) -> Outcome<Option<bool>> {
        let [left, right] = self.beside(other)?;
        ops::precedes(&left, &right, false).map(Some)
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        match &self.0 {
            Value::Object(model) => model.contains(element),
            _ => Ok(None),
        }
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        let is_field = |value: &Value| value.downcast::<Field>().is_some();
        if self.0.downcast::<Scheme>().is_some() && !call.values().all(is_field) {
            return Err(call
                .error(0, "a group scheme over a field has its points in a field")
                .help("write G(Q) or G(Q(i)); models(G, R) gives its models over a ring"));
        }
        match &self.0 {
            Value::Object(model) => model.call(call),
            _ => Ok(None),
        }
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let model = std::slice::from_ref(&self.0);
        Ok(Some(match format {
            Format::Latex => match self.write(Notation::Latex)? {
                Some(text) => text,
                None => self.0.render(format)?,
            },
            Format::Source => match self.0.downcast::<PolynomialRing>() {
                Some(_) => return Ok(None),
                None => call_source("generic_fibre", model)?,
            },
            Format::Json => {
                let fields = [("base", self.field().into()), ("model", self.0.clone())];
                Value::record(fields).render(format)?
            }
            Format::Gp => self.0.render(format)?,
        }))
    }
}
