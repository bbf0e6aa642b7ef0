//! A torsor as a value, and the group H1.

use rug::Integer;

use super::base_change::common_localisation;
use super::extension::ExtensionValue;
use super::setting::Setting;
use crate::abelian::{GroupElement, Presentation};
use crate::cohomology::{Method, Torsor, kummer_classes, torsor_classes};
use crate::field::AlgebraMap;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::notation::{AffineChart, Factor, Notation};
use crate::order::KummerPair;
use crate::scheme::Choice;
use crate::selmer::torsor_group;
use crate::values::groups::multiplicative::{self, group_operators};
use crate::values::groups::{Class, Comparison, Group, Origin};
use crate::values::rings::{Ring, RingIdeal, RingMap};
use crate::values::schemes::Scheme;
use crate::values::schemes::equations::action;

#[derive(Clone)]
pub struct TorsorValue {
    /// The group scheme that acts.
    pub group: Scheme,
    pub torsor: Torsor,
    pub(super) class: Option<Class>,
}

impl TorsorValue {
    pub fn new(torsor: Torsor, group: &Scheme) -> Self {
        Self {
            group: group.clone(),
            torsor,
            class: None,
        }
    }

    /// Records its coordinates in the group that it came from.
    pub fn in_class(self, class: Option<Class>) -> Self {
        Self { class, ..self }
    }

    /// A user's torsor, under a group scheme that is the same as its own.
    pub fn under(&self, group: &Scheme) -> Outcome<Torsor> {
        group.require_compatible(&self.group)?;
        // A pair (J, x) needs no group scheme, so n may be large.
        if group.roots().is_some() && self.torsor.as_pair().map(|(_, n, _)| n) == group.roots() {
            return Ok(self.torsor.clone());
        }
        Ok(self.torsor.under(group.group()?)?)
    }

    /// A group of torsors under a group scheme. Under mu(n), a unit stands for its n-th roots.
    pub fn group_of(presentation: &Presentation<Torsor>, group: &Scheme) -> Outcome<Group> {
        let (own, other) = (group.clone(), group.clone());
        let from = move |value: &Value| match other.roots() {
            Some(_) if value.is_scalar() => Ok(Self::kummer(&other, &1.into(), value)?.torsor),
            _ => multiplicative::element::<Self>(value)?.class_under(&other),
        };
        Ok(Group::with_classes(
            presentation,
            move |torsor, class| Ok(Self::new(torsor, &own).in_class(class).into()),
            from,
        )?)
    }

    /// The torsor under mu(n) of the n-th roots of x that generate the ideal.
    pub fn kummer(mu: &Scheme, ideal: &Value, x: &Value) -> Outcome<Self> {
        let n = mu.roots().ok_or_else(|| {
            Fault::new("only a torsor under mu(n) is given by the roots of an element")
        })?;
        let pair = KummerPair {
            divisor: RingIdeal::read(mu.base(), ideal)?.divisor()?.clone(),
            function: mu.base().unit(x)?,
        };
        Ok(Self::new(Torsor::kummer(mu.base().order(), n, pair)?, mu))
    }

    /// [J, x], for a torsor under mu(n).
    pub fn pair(&self) -> Outcome<Option<[Value; 2]>> {
        let (base, Some(n)) = (self.group.base(), self.group.roots()) else {
            return Ok(None);
        };
        let KummerPair { divisor, function } = self.torsor.pair(base.order(), n)?;
        Ok(Some([
            RingIdeal::from_divisor(base, divisor).into(),
            base.unit_value(function)?,
        ]))
    }

    /// The commutative extension of the dual by Gm.
    pub fn extension(&self) -> Outcome<ExtensionValue> {
        Setting::new(&self.group.dual()?, None)?
            .extension(self.torsor.under(self.group.group()?)?.extension()?)
    }

    /// The torsor's algebra.
    pub fn ring(&self) -> Outcome<Ring> {
        let (algebra, base) = (self.torsor.algebra()?, self.group.base());
        let scheme = algebra.scheme();
        let chart = AffineChart::new(scheme, vec![algebra.coordinates.clone().into()], Vec::new());
        let ring = Ring::new(scheme.ring().clone()).over(base, scheme.structure());
        Ok(ring.in_coordinates(base, chart))
    }

    /// The coordinates of the group scheme as the torsor holds it, and those of the torsor.
    pub fn factors(&self) -> Outcome<[Factor; 2]> {
        let (own, mut factor) = (self.torsor.group()?, self.group.factor()?);
        let (same, choice) = (
            own.identification(self.group.group()?)?,
            factor.choice.clone(),
        );
        factor.choice = Choice::known(own.scheme(), &[&factor.choice], move || {
            choice.along(same.map())
        });
        Ok([factor, self.torsor.algebra()?.coordinates.clone().into()])
    }

    /// For each coordinate, its value where the point x of the group moves the point y.
    pub fn law(&self) -> Outcome<Vec<Value>> {
        let algebra = self.torsor.algebra()?;
        action(self.group.base(), self.factors()?.each_ref(), |x| {
            algebra.coaction(x)
        })
    }
}

impl Comparison for TorsorValue {
    fn reclassed(mut self, other: Option<&Self>, exponents: &[Integer; 2]) -> Self {
        let other = other.map(|other| other.class.as_ref());
        self.class = Class::combined(self.class.as_ref(), other, exponents);
        self
    }

    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.group.require_compatible(&other.group)
    }
}

impl Object for TorsorValue {
    fn kind() -> &'static str {
        "a torsor"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.summary(style)
    }

    group_operators!(torsor);

    fn parent(&self, other: &Value) -> Outcome<Option<Value>> {
        let base = match other.downcast::<Self>() {
            Some(other) => common_localisation(self.group.base(), other.group.base())?,
            None => None,
        };
        let group = match base {
            Some(base) if !base.is_same(self.group.base())? => self.group.base_change(&base)?,
            _ => self.group.clone(),
        };
        Ok(Some(classes(&group, None, None)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let group = Value::from(self.group.clone());
        Ok(Some(match format {
            Format::Source => match self.pair()? {
                Some([ideal, x]) => call_source("kummer_pair", &[group, ideal, x])?,
                None => call_source("torsor", &[self.extension()?.into()])?,
            },
            Format::Json => {
                let fields = self.ring()?.fields()?;
                Value::record([
                    ("group", self.group.name().to_string().into()),
                    ("fields", fields),
                    ("algebra", self.ring()?.into()),
                ])
                .render(format)?
            }
            Format::Gp => Value::from(self.ring()?).render(format)?,
            Format::Latex => format!(
                "\\operatorname{{Spec}} {}",
                self.group.base().write_quotient(
                    &self.ring()?.as_algebra()?.1,
                    Notation::Latex,
                    usize::MAX
                )?
            ),
        }))
    }
}

/// A point of a torsor, which is a ring homomorphism from its algebra to the base.
pub fn point(torsor: &TorsorValue, section: AlgebraMap) -> Outcome<Value> {
    Ok(RingMap {
        source: torsor.ring()?,
        target: torsor.group.base().clone(),
        map: section,
    }
    .into())
}

/// H^1 of a group scheme over its base, or its torsion.
pub fn classes(
    group: &Scheme,
    torsion: Option<&Integer>,
    method: Option<Method>,
) -> Outcome<Group> {
    let presentation = match (group.roots(), torsion, method) {
        (Some(n), None, None) => kummer_classes(group.base().order(), n)?,
        (_, None, None) => torsor_group(&group.module()?)?,
        (_, Some(n), None) if group.module()?.given().is_none() => {
            torsor_group(&group.module()?)?.torsion(n)?
        }
        _ => torsor_classes(group.group()?, torsion, method.unwrap_or_default())?,
    };
    let origin = Origin::H1 {
        scheme: group.clone().into(),
        torsion: torsion.cloned(),
        method,
    };
    Ok(TorsorValue::group_of(&presentation, group)?.made_as(origin))
}
