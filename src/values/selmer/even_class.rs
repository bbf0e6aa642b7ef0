//! The elements of H^0(K_v, G) and H^2(K_v, G) as values, and their groups.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::Locality;
use crate::abelian::{
    Bilinear, Presentation, Provenance, Sparse, Step, character_log, character_value,
};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::notation::summary::Summary;
use crate::scheme::GroupHomomorphism;
use crate::selmer::LocalPoints;
use crate::values::groups::multiplicative::{element, is_one};
use crate::values::groups::{Class, Group, Origin};
use crate::values::schemes::SchemePoint;

/// In degree 0 a point of G over K_v, and in degree 2 a character of those of G*.
#[derive(Clone)]
pub struct EvenClass<const DEGREE: usize> {
    pub locality: Locality,
    points: Rc<LocalPoints>,
    /// On the generators of the points, or on the characters that are dual to them.
    coordinates: Sparse,
    /// A point over the base that restricts to it, which gives it `source` text.
    global: Option<SchemePoint>,
}

pub type LocalPointValue = EvenClass<0>;
pub type SecondLocalClass = EvenClass<2>;

/// Evaluation, between the characters of a group and the group.
fn evaluation(orders: &[Integer]) -> Outcome<Bilinear> {
    let value = |i, j| Ok(Rational::from((Integer::from(i == j), &orders[i])));
    Ok(Bilinear::new(orders, orders, value)?)
}

impl<const DEGREE: usize> EvenClass<DEGREE> {
    fn identity(locality: &Locality) -> Outcome<Self> {
        let group = match DEGREE {
            0 => locality.scheme.group()?.clone(),
            _ => locality.scheme.group()?.dual()?,
        };
        Ok(Self {
            locality: locality.clone(),
            points: LocalPoints::of(&group, &locality.place.field)?,
            coordinates: Sparse::zero(),
            global: None,
        })
    }

    fn with(&self, coordinates: &Sparse) -> Self {
        Self {
            coordinates: coordinates.reduce(self.points.orders()),
            global: None,
            ..self.clone()
        }
    }

    /// The image under a homomorphism from its group scheme to that of a locality.
    pub fn push_forward(&self, f: &GroupHomomorphism, target: &Locality) -> Outcome<Self> {
        let identity = Self::identity(target)?;
        Ok(identity.with(&match DEGREE {
            0 => self.points.push_forward(f)?.apply(&self.coordinates),
            _ => (identity.points.push_forward(&f.dual()?)?.transpose()).apply(&self.coordinates),
        }))
    }

    /// A value as an element at a locality, whose group scheme has the same generic fibre.
    pub fn read(locality: &Locality, value: &Value) -> Outcome<Self> {
        if is_one(value) {
            return Self::identity(locality);
        }
        let class: &Self = element(value)?;
        locality.require_same_place(&class.locality)?;
        let (own, group) = (class.locality.scheme.group()?, locality.scheme.group()?);
        match own.is_identical(group) {
            true => Ok(Self::identity(locality)?.with(&class.coordinates)),
            false => class.push_forward(&own.generic_identification(group)?, locality),
        }
    }

    /// The whole group, whose elements are their own coordinates.
    fn presentation(&self) -> Outcome<Presentation<Sparse>> {
        let (orders, same) = (self.points.orders(), |x: &Sparse| Ok(x.clone()));
        let mut group = Presentation::new(orders.to_vec(), same, same);
        let mut step = Step::new("The points of G over K_v").group("G(K_v)", orders);
        if DEGREE == 2 {
            step = Step::new("By Tate's duality, the characters of the points of G* over K_v")
                .group("G*(K_v)", orders);
            if !self.points.norms().is_empty() {
                group = group.subgroup(&evaluation(orders)?.annihilator(self.points.norms())?)?;
                step = step.group("those that vanish on the norms from C", group.orders());
            }
        }
        Ok(group.with_provenance(Provenance::default().explained(move || Ok(vec![step.clone()]))))
    }

    /// H^0(K_v, G) or H^2(K_v, G).
    pub fn group(locality: &Locality) -> Outcome<Group> {
        let (identity, own) = (Self::identity(locality)?, locality.clone());
        let group = Group::of(
            &identity.presentation()?,
            move |x| Ok(identity.with(&x).into()),
            move |value| Ok(Self::read(&own, value)?.coordinates),
        )?;
        Ok(group.made_as(Origin::AtPlace {
            degree: DEGREE,
            scheme: locality.scheme.clone().into(),
            place: locality.place.clone().into(),
        }))
    }

    pub fn coordinates(&self) -> &Sparse {
        &self.coordinates
    }

    pub fn order(&self) -> Integer {
        self.coordinates.order(self.points.orders())
    }
}

impl LocalPointValue {
    pub fn restriction(point: &SchemePoint, locality: &Locality) -> Outcome<Self> {
        let identity = Self::identity(locality)?;
        Ok(Self {
            global: Some(point.clone()),
            ..identity.with(&identity.points.restrict(&point.section)?)
        })
    }
}

impl SecondLocalClass {
    /// From its invariants against the generators of the points of G*.
    pub fn new(locality: &Locality, invariants: &[Rational]) -> Outcome<Self> {
        let identity = Self::identity(locality)?;
        Ok(identity.with(&character_log(invariants, identity.points.orders())))
    }

    pub fn invariants(&self) -> Outcome<Vec<Rational>> {
        Ok(evaluation(self.points.orders())?.against(&self.coordinates))
    }

    /// The invariant against a point of G*.
    pub fn against(&self, point: &Value) -> Outcome<Rational> {
        let point = LocalPointValue::read(&self.locality.dual()?, point)?;
        Ok(character_value(&self.invariants()?, &point.coordinates))
    }
}

impl<const DEGREE: usize> Object for EvenClass<DEGREE> {
    fn kind() -> &'static str {
        match DEGREE {
            0 => "a local point",
            _ => "a local class of degree 2",
        }
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (place, orders) = (self.locality.place.show(style)?, self.points.orders());
        let mut summary = Summary::default();
        summary.heading = match (DEGREE, self.coordinates.is_zero()) {
            (0, true) => format!("the identity at {place}"),
            (_, true) => format!("the trivial class of degree 2 at {place}"),
            (0, false) => {
                summary.label = Some(Class::new(orders, &self.coordinates).label());
                format!("a point of order {} at {place}", self.order())
            }
            (_, false) => {
                let invariants = evaluation(orders)?.against(&self.coordinates);
                let invariants: Vec<_> = invariants.iter().map(Rational::to_string).collect();
                let plural = if invariants.len() == 1 { "" } else { "s" };
                summary
                    .details
                    .push(format!("invariant{plural} {}", invariants.join(", ")));
                format!("a class of degree 2 at {place}")
            }
        };
        Ok(summary.line(&format!("log(H{DEGREE}(G, at = v), c)")))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let is_element = is_one(right) || right.downcast::<Self>().is_some();
        let (own, other) = (&self.coordinates, || Self::read(&self.locality, right));
        let result = match (operator, right.as_integer()) {
            (Operator::Power, Some(k)) => own.scale(k),
            (Operator::Multiply, _) if is_element => own + &other()?.coordinates,
            (Operator::Divide, _) if is_element => own - &other()?.coordinates,
            _ => return Ok(None),
        };
        Ok(Some(self.with(&result).into()))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(match operator {
            Operator::Multiply if is_one(left) => Some(self.clone().into()),
            Operator::Divide if is_one(left) => Some(self.with(&-&self.coordinates).into()),
            _ => None,
        })
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let is_element = is_one(other) || other.downcast::<Self>().is_some();
        let is_equal = || Ok(Self::read(&self.locality, other)?.coordinates == self.coordinates);
        is_element.then(is_equal).transpose()
    }

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(Self::group(&self.locality)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match (format, &self.global) {
            (Format::Source, Some(point)) => call_source(
                "restriction",
                &[point.clone().into(), self.locality.place.clone().into()],
            )
            .map(Some),
            (Format::Source, None) => Err(Fault::new(format!(
                "{} has no source text: gsx knows it only on generators of its own choice",
                Self::kind()
            ))),
            _ => Ok(None),
        }
    }
}
