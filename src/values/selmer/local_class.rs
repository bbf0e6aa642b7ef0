//! A class in H^1(K_v, G) as a value, and the groups of them.

use std::rc::Rc;

use rug::Integer;

use crate::abelian::{GroupElement, Presentation, Provenance, Sparse, Step};
use crate::cohomology::Torsor;
use crate::error::Result;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::lazy::Lazy;
use crate::notation::source::call_source;
use crate::notation::summary::Summary;
use crate::selmer::{LocalGroup, LocalSubgroup};
use crate::values::cohomology::TorsorValue;
use crate::values::curves::PlaceValue;
use crate::values::groups::multiplicative::{element, is_one};
use crate::values::groups::{Class, Group, Origin};
use crate::values::schemes::Scheme;

/// A group scheme and a place. Only the generic fibre matters, so the base may vary.
#[derive(Clone)]
pub struct Locality {
    pub scheme: Scheme,
    pub place: PlaceValue,
}

impl Locality {
    pub fn read(scheme: &Scheme, place: &Value) -> Outcome<Self> {
        Ok(Self {
            scheme: scheme.clone(),
            place: PlaceValue::read(scheme.base(), place)?,
        })
    }

    pub fn local_group(&self) -> Outcome<Rc<LocalGroup>> {
        Ok(LocalGroup::of(self.scheme.group()?, &self.place.field)?)
    }

    /// Refuses another place of the field, and a group scheme that lies elsewhere.
    pub(super) fn require_same_place(&self, other: &Self) -> Outcome<()> {
        if !self.scheme.base().shares_fractions(other.scheme.base())? {
            return Err(Fault::new("the classes belong to different fields"));
        }
        if self.place.field != other.place.field {
            return Err(Fault::new("the classes belong to different places"));
        }
        self.scheme.require_place_of(&other.scheme)
    }

    fn class(&self, form: Form) -> LocalClass {
        LocalClass {
            locality: self.clone(),
            form,
        }
    }

    pub fn with_coordinates(&self, x: Sparse) -> LocalClass {
        self.class(Form::Coordinates(x))
    }

    pub fn restriction(&self, torsor: Torsor) -> LocalClass {
        self.class(Form::Global(torsor))
    }

    /// The coordinates in the local group of a class under a group scheme with this generic fibre.
    pub fn coordinates(&self, value: &Value) -> Outcome<Sparse> {
        if is_one(value) {
            return Ok(Sparse::zero());
        }
        let class: &LocalClass = element(value)?;
        self.require_same_place(&class.locality)?;
        let own = class.locality.local_group()?;
        Ok(own.carry(&class.coordinates(&own)?, &self.local_group()?)?)
    }

    /// The coordinates of the generators of a subgroup. Its trivial class too is read, since that
    /// shows where it belongs.
    pub fn generators_of(&self, subgroup: &Group) -> Outcome<Vec<Sparse>> {
        let group = subgroup.presentation();
        let classes = [vec![group.exp(&Sparse::zero())?], group.generators()?].concat();
        classes
            .iter()
            .map(|class| self.coordinates(class))
            .collect()
    }

    fn group_of(&self, presentation: &Presentation<Sparse>) -> Outcome<Group> {
        let (own, other) = (self.clone(), self.clone());
        Ok(Group::of(
            presentation,
            move |x| Ok(own.class(Form::Coordinates(x)).into()),
            move |value| other.coordinates(value),
        )?)
    }

    pub fn arguments(&self) -> Vec<Value> {
        vec![self.scheme.clone().into(), self.place.clone().into()]
    }

    /// H^1(K_v, G).
    pub fn group(&self) -> Outcome<Group> {
        let group = self.group_of(&self.local_group()?.presentation())?;
        Ok(group.made_as(Origin::LocalClasses(self.arguments())))
    }

    /// The span of some coordinates, with a title for `explain`.
    pub fn subgroup(&self, title: &str, generators: &[Sparse]) -> Outcome<Group> {
        let part = self.local_group()?.presentation().subgroup(generators)?;
        let step = Step::new(title).group("the subgroup", part.orders());
        let last = Provenance::default().explained(move || Ok(vec![step.clone()]));
        let provenance = part.provenance().clone().followed_by(&last);
        self.group_of(&part.with_provenance(provenance))
    }

    /// A subgroup whose invariants are known, so that the local group waits for an element.
    pub fn deferred_subgroup(
        &self,
        title: &str,
        invariants: Vec<Integer>,
        subgroup: impl Fn() -> Result<LocalSubgroup> + 'static,
    ) -> Outcome<Group> {
        let (group, step) = (
            self.scheme.group()?.clone(),
            Step::new(title).group("the subgroup", &invariants),
        );
        let part = Rc::new(Lazy::new(move || subgroup()?.presentation_under(&group)));
        let explained = part.clone();
        let provenance = Provenance::default().explained(move || {
            Ok([explained.get()?.provenance().steps()?, vec![step.clone()]].concat())
        });
        let part = Presentation::deferred(invariants, move || part.get().cloned());
        self.group_of(&part.with_provenance(provenance))
    }
}

#[derive(Clone)]
enum Form {
    /// A torsor that restricts to it, which gives it `source` text.
    Global(Torsor),
    Coordinates(Sparse),
}

#[derive(Clone)]
pub struct LocalClass {
    pub locality: Locality,
    form: Form,
}

impl LocalClass {
    fn pow(&self, k: &Integer) -> Outcome<Self> {
        Ok(self.locality.class(match &self.form {
            Form::Global(torsor) => Form::Global(torsor.pow(k)?),
            Form::Coordinates(x) => {
                Form::Coordinates(x.scale(k).reduce(self.locality.local_group()?.orders()))
            }
        }))
    }

    fn times_power(&self, other: &Self, exponent: i32) -> Outcome<Self> {
        let (locality, other) = (&self.locality, other.pow(&exponent.into())?);
        locality.require_same_place(&other.locality)?;
        if let (Form::Global(a), Form::Global(b)) = (&self.form, &other.form)
            && locality
                .scheme
                .base()
                .is_same(other.locality.scheme.base())?
        {
            return Ok(locality.restriction(a.mul(b)?));
        }
        let [a, b] = [self.clone(), other].map(|class| locality.coordinates(&class.into()));
        Ok(locality.class(Form::Coordinates(&a? + &b?)))
    }

    pub fn is_trivial(&self) -> Outcome<bool> {
        Ok(self.order()? == 1)
    }

    pub fn order(&self) -> Outcome<Integer> {
        let local = self.locality.local_group()?;
        Ok(self.coordinates(&local)?.order(local.orders()))
    }

    fn coordinates(&self, local: &LocalGroup) -> Outcome<Sparse> {
        Ok(match &self.form {
            Form::Global(torsor) => local.restrict(torsor)?,
            Form::Coordinates(x) => x.clone(),
        })
    }
}

impl Object for LocalClass {
    fn kind() -> &'static str {
        "a local class"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (place, order) = (self.locality.place.show(style)?, self.order()?);
        if order == 1 {
            return Ok(format!("the trivial class at {place}"));
        }
        let mut summary = Summary {
            heading: format!("a class of order {order} at {place}"),
            ..Summary::default()
        };
        match &self.form {
            Form::Global(torsor) => {
                let torsor = TorsorValue::new(torsor.clone(), &self.locality.scheme);
                let detail = format!("that of the {}", torsor.show(style)?);
                summary.details.push(detail);
            }
            Form::Coordinates(x) => {
                let smith = self.locality.local_group()?.presentation().smith()?;
                summary.label = Some(Class::new(smith.orders(), &smith.log(x)?).label());
            }
        }
        Ok(summary.line(match self.form {
            Form::Global(_) => "source(c)",
            Form::Coordinates(_) => "log(H1(G, at = v), c)",
        }))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let class = match (operator, right.downcast::<Self>(), right.as_integer()) {
            (Operator::Multiply, Some(other), _) => self.times_power(other, 1)?,
            (Operator::Divide, Some(other), _) => self.times_power(other, -1)?,
            (Operator::Multiply | Operator::Divide, ..) if is_one(right) => self.clone(),
            (Operator::Power, _, Some(k)) => self.pow(k)?,
            _ => return Ok(None),
        };
        Ok(Some(class.into()))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(match operator {
            Operator::Multiply if is_one(left) => Some(self.clone().into()),
            Operator::Divide if is_one(left) => Some(self.pow(Integer::NEG_ONE)?.into()),
            _ => None,
        })
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if is_one(other) {
            return self.is_trivial().map(Some);
        }
        other
            .downcast()
            .map(|other| self.times_power(other, -1)?.is_trivial())
            .transpose()
    }

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(self.locality.group()?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let Locality { scheme, place } = &self.locality;
        match (format, &self.form) {
            (Format::Source, Form::Global(torsor)) => {
                let global = TorsorValue::new(torsor.clone(), scheme);
                call_source("restriction", &[global.into(), place.clone().into()]).map(Some)
            }
            (Format::Source, _) => Err(Fault::new(
                "this local class has no source text: gsx knows it only on generators of its own choice",
            )
            .help("restriction(T, v) has one, for a global torsor T")),
            _ => Ok(None),
        }
    }
}
