//! A class in H^2 of a base as a value, and the groups H0 and H2.

use std::rc::Rc;

use rug::{Integer, Rational};

use crate::abelian::{GroupElement, Provenance};
use crate::duality::{SecondClass, SecondGroup, sections};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::notation::summary::Summary;
use crate::notation::{Notation, names};
use crate::values::curves::PlaceValue;
use crate::values::groups::multiplicative::{self, element, group_operators};
use crate::values::groups::{Class, Comparison, Group, Origin};
use crate::values::rings::Ring;
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

#[derive(Clone)]
pub struct SecondClassValue {
    pub scheme: Scheme,
    /// It lies in the group of that very scheme.
    pub class: SecondClass,
    /// Two torsors whose cup product it is, which give it `source` text.
    factors: Option<[Value; 2]>,
}

fn origin(degree: usize, scheme: &Scheme) -> Origin {
    let scheme = scheme.clone().into();
    Origin::OverBase { degree, scheme }
}

pub(super) fn second_group(scheme: &Scheme) -> Outcome<Rc<SecondGroup>> {
    Ok(SecondGroup::of(scheme.group()?)?)
}

/// H^0 of a group scheme over its base.
pub fn point_group(scheme: &Scheme) -> Outcome<Group> {
    let (own, other) = (scheme.clone(), scheme.clone());
    let point = move |section| {
        let scheme = own.clone();
        Ok(SchemePoint { scheme, section }.into())
    };
    let section = move |value: &Value| element::<SchemePoint>(value)?.on(&other);
    Ok(Group::of(&sections(scheme.group()?)?, point, section)?.made_as(origin(0, scheme)))
}

impl SecondClassValue {
    /// A class for a group scheme that is the same as this one.
    pub fn new(class: &SecondClass, scheme: &Scheme) -> Outcome<Self> {
        let class = match class.group().scheme().is_identical(scheme.group()?) {
            true => class.clone(),
            false => {
                let group = second_group(scheme)?;
                group.class(&class.coordinates_in(&group)?)
            }
        };
        Ok(Self {
            scheme: scheme.clone(),
            class,
            factors: None,
        })
    }

    pub fn product_of(self, factors: [Value; 2]) -> Self {
        let factors = Some(factors);
        Self { factors, ..self }
    }

    /// H^2 of a group scheme over its base.
    pub fn group(scheme: &Scheme) -> Outcome<Group> {
        let (own, other) = (scheme.clone(), scheme.clone());
        let read = move |value: &Value| {
            let Self { scheme, class, .. } = element(value)?;
            other.require_compatible(scheme)?;
            Ok(class.clone())
        };
        let write = move |class| Ok(Self::new(&class, &own)?.into());
        let group = Group::of(&second_group(scheme)?.presentation(), write, read)?;
        Ok(group.made_as(origin(2, scheme)))
    }

    pub fn push_forward(&self, f: &SchemeMap) -> Outcome<Self> {
        f.source.require_compatible(&self.scheme)?;
        let target = second_group(&f.target)?;
        let matrix = self.class.group().push_forward(&f.map, &target)?;
        Self::new(
            &target.class(&matrix.apply(self.class.coordinates())),
            &f.target,
        )
    }

    /// The group scheme over another base, and the map that carries its classes there.
    pub fn base_change(
        scheme: &Scheme,
        base: &Ring,
    ) -> Outcome<(Scheme, impl Fn(&Value) -> Outcome<Value> + use<>)> {
        let (changed, own) = (scheme.base_change(base)?, second_group(scheme)?);
        let target = second_group(&changed)?;
        let matrix = own.base_change(&scheme.map_to(base)?, &target)?;
        Ok((changed.clone(), move |value: &Value| {
            let x = element::<Self>(value)?.class.coordinates_in(&own)?;
            Ok(Self::new(&target.class(&matrix.apply(&x)), &changed)?.into())
        }))
    }

    /// The places where it is not trivial, each with its invariants.
    fn support(&self) -> Outcome<Vec<(PlaceValue, Vec<Rational>)>> {
        let mut support = Vec::new();
        for field in self.class.group().places() {
            let (invariants, ring) = (self.class.invariants(&field)?, self.scheme.base().clone());
            if invariants.iter().any(|c| !c.is_zero()) {
                support.push((PlaceValue { field, ring }, invariants));
            }
        }
        Ok(support)
    }

    fn to_json(&self) -> Outcome<String> {
        let entry = |(place, invariants): (PlaceValue, Vec<_>)| {
            Value::record([("place", place.into()), ("invariants", invariants.into())])
        };
        let fields = [
            ("group", self.scheme.name().to_string().into()),
            ("order", self.class.order().into()),
            ("places", self.support()?.into_iter().map(entry).collect()),
        ];
        Value::record(fields).render(Format::Json)
    }
}

impl Comparison for SecondClassValue {
    fn reclassed(self, _: Option<&Self>, _: &[Integer; 2]) -> Self {
        Self {
            factors: None,
            ..self
        }
    }

    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.scheme.require_compatible(&other.scheme)
    }
}

impl Object for SecondClassValue {
    fn kind() -> &'static str {
        "a class of degree 2"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (name, base) = (names::text(self.scheme.name(), style), self.scheme.base());
        let (base, functor) = (
            base.as_base(Notation::Text(style))?,
            style.pick("H^2", "H²"),
        );
        let group = format!("{functor} of {name} over {base}");
        if self.class.is_trivial()? {
            return Ok(format!("the trivial class in {group}"));
        }
        let mut summary = Summary {
            heading: format!("a class in {group}"),
            ..Summary::default()
        };
        for (place, invariants) in self.support()? {
            let invariants = match &invariants[..] {
                [only] => only.clone().into(),
                _ => Value::from(invariants),
            };
            let place = match place.field.prime() {
                Some(_) => place.field.name()?,
                None => place.show(style)?,
            };
            summary
                .details
                .push(format!("{} at {place}", invariants.show(style)?));
        }
        if summary.details.is_empty() {
            summary.details.push("trivial at every place".into());
        }
        let group = self.class.group();
        if !group.is_seen_locally() {
            summary.label = Some(Class::new(group.orders(), self.class.coordinates()).label());
        }
        Ok(summary.line("log(H2(G), c)"))
    }

    fn assumptions(&self) -> Option<Provenance> {
        Some(self.class.group().assumptions())
    }

    group_operators!(class);

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(Self::group(&self.scheme)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match (format, &self.factors) {
            (Format::Source, Some(factors)) => call_source("cup", factors).map(Some),
            (Format::Source, None) => Err(Fault::new(
                "this class has no source text: gsx knows it only on generators of its own choice",
            )
            .help("cup(T, U) has one")),
            (Format::Json, _) => self.to_json().map(Some),
            _ => Ok(None),
        }
    }
}
