//! A torsor under a non-commutative group scheme, as a value.

use super::torsor::TorsorValue;
use crate::forms::PrincipalSpace;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::notation::summary::{Summary, tag};
use crate::notation::{AffineChart, Factor, Notation, names};
use crate::values::groups::multiplicative::is_one;
use crate::values::rings::{Ring, RingMap};
use crate::values::schemes::equations::action;
use crate::values::schemes::{Scheme, SchemeMap};

#[derive(Clone)]
pub struct SpaceValue {
    pub group: Scheme,
    /// It is under that very group scheme.
    pub space: PrincipalSpace,
}

impl SpaceValue {
    /// The value of a torsor. Under a commutative group scheme it is a class, and so can be multiplied.
    pub fn value(space: &PrincipalSpace, group: &Scheme) -> Outcome<Value> {
        let space = space.under(group.group()?)?;
        if space.group().is_commutative()? {
            return Ok(TorsorValue::new(space.class()?, group).into());
        }
        let group = group.clone();
        Ok(Self { group, space }.into())
    }

    /// A torsor of either kind.
    pub fn read(value: &Value) -> Outcome<Self> {
        if let Some(TorsorValue { group, torsor, .. }) = value.downcast() {
            let (space, group) = (
                PrincipalSpace::of_class(torsor, group.group()?)?,
                group.clone(),
            );
            return Ok(Self { group, space });
        }
        let own = value.downcast::<Self>().cloned();
        own.ok_or_else(|| Fault::new("this is not a torsor"))
    }

    /// This torsor, under a group scheme that is the same as its own.
    pub fn under(&self, group: &Scheme) -> Outcome<PrincipalSpace> {
        group.require_compatible(&self.group)?;
        Ok(self.space.under(group.group()?).map_err(|error| {
            let [own, other] = [&self.group, group].map(Scheme::name);
            error.explain(&format!("a torsor under {own} is not one under {other}"))
        })?)
    }

    pub fn ring(&self) -> Outcome<Ring> {
        let (scheme, base) = (self.space.scheme()?, self.group.base());
        let coordinates = vec![self.space.coordinates()?.clone().into()];
        let ring = Ring::new(scheme.ring().clone()).over(base, scheme.structure());
        Ok(ring.in_coordinates(base, AffineChart::new(scheme, coordinates, Vec::new())))
    }

    fn factors(&self) -> Outcome<[Factor; 2]> {
        Ok([
            self.group.factor()?,
            self.space.coordinates()?.clone().into(),
        ])
    }

    /// For each coordinate, its value where the point x of the group moves the point y.
    pub fn law(&self) -> Outcome<Vec<Value>> {
        action(self.group.base(), self.factors()?.each_ref(), |x| {
            self.space.coaction(x)
        })
    }

    pub fn equations(&self) -> Outcome<Value> {
        let (base, chart) = self.ring()?.as_algebra()?;
        Ok(base.equations(&chart)?.into())
    }

    pub fn coaction(&self) -> Outcome<RingMap> {
        let ((product, map), source) = (self.space.action()?, self.ring()?);
        let target = Ring::new(product.scheme().ring().clone())
            .over(&source, product.right())
            .over(self.group.ring()?, product.left());
        let chart = AffineChart::new(
            product.scheme(),
            self.factors()?.into(),
            vec![product.clone()],
        );
        let target = target.in_coordinates(self.group.base(), chart);
        Ok(RingMap {
            source,
            target,
            map,
        })
    }

    /// Each is a homomorphism from its algebra to the base.
    pub fn points(&self) -> Outcome<Value> {
        let (source, target) = (self.ring()?, self.group.base());
        let point = |map| RingMap {
            source: source.clone(),
            target: target.clone(),
            map,
        };
        Ok(self
            .space
            .scheme()?
            .sections()?
            .into_iter()
            .map(point)
            .collect())
    }

    pub fn push_forward(&self, f: &SchemeMap) -> Outcome<Value> {
        let map = f.map.between(f.source.group()?, f.target.group()?)?;
        Self::value(&self.under(&f.source)?.push_forward(&map)?, &f.target)
    }

    pub fn base_change(&self, base: &Ring) -> Outcome<Value> {
        let space = self
            .space
            .base_change(&self.group.map_to(base)?, base.order())?;
        Self::value(&space, &self.group.base_change(base)?)
    }

    /// An isomorphism to the other, as the map from the other's algebra to ours.
    pub fn isomorphism(&self, other: &Self) -> Outcome<Option<RingMap>> {
        let Some(map) = self.space.isomorphism(&other.under(&self.group)?)? else {
            return Ok(None);
        };
        let (source, target) = (other.ring()?, self.ring()?);
        Ok(Some(RingMap {
            source,
            target,
            map,
        }))
    }

    /// The distinct fields, each with the number of its copies.
    fn fields(&self, style: Style) -> Outcome<Vec<String>> {
        let mut counted: Vec<(String, usize)> = Vec::new();
        if let Value::List(fields) = self.ring()?.fields()? {
            for f in fields.iter() {
                let text = Notation::Text(style).expression(f)?;
                match counted.last_mut() {
                    Some((last, count)) if *last == text => *count += 1,
                    _ => counted.push((text, 1)),
                }
            }
        }
        let write = |(text, count)| match count {
            1 => format!("field {text}"),
            _ => format!("{count} fields {text}"),
        };
        Ok(counted.into_iter().map(write).collect())
    }
}

impl Object for SpaceValue {
    fn kind() -> &'static str {
        "a torsor under a non-commutative group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let name = names::text(self.group.name(), style);
        let kind = match name.contains(' ') {
            true => format!("torsor under {name}"),
            false => format!("{name}-torsor"),
        };
        let base = self.group.base().as_base(Notation::Text(style))?;
        let mut summary = Summary {
            heading: format!("{kind} over {base}"),
            ..Summary::default()
        };
        if self.space.is_trivial()? {
            summary.details.push("trivial".into());
        } else {
            // Torsors that differ by an outer automorphism have the same fields.
            let [_, generator] = self.space.algebra().separating_functions()?;
            let terms = self.space.coaction(&generator)?.into_iter();
            let terms = terms.map(|(u, v)| (u.coordinates().entries(), v.coordinates().entries()));
            summary.details = self.fields(style)?;
            summary.label = Some(tag(&format!(
                "{:?}{:?}",
                summary.details,
                Vec::from_iter(terms)
            )));
        }
        Ok(summary.line("fields(T)"))
    }

    fn operate(&self, operator: Operator, _: &Value) -> Outcome<Option<Value>> {
        if !matches!(
            operator,
            Operator::Multiply | Operator::Divide | Operator::Power
        ) {
            return Ok(None);
        }
        Err(Fault::new(format!(
            "{} is not commutative, so its torsors form no group",
            self.group.name()
        )))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(
                self.space
                    .isomorphism(&other.under(&self.group)?)?
                    .is_some(),
            ),
            None => is_one(other).then(|| self.space.is_trivial()).transpose()?,
        })
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Source => {
                let arguments = [
                    self.group.clone().into(),
                    self.equations()?,
                    self.law()?.into(),
                ];
                call_source("Torsor", &arguments)?
            }
            Format::Json => Value::record([
                ("group", self.group.name().to_string().into()),
                ("fields", self.ring()?.fields()?),
                ("algebra", self.ring()?.into()),
            ])
            .render(format)?,
            Format::Gp => Value::from(self.ring()?).render(format)?,
            Format::Latex => {
                let (base, chart) = self.ring()?.as_algebra()?;
                let quotient = base.write_quotient(&chart, Notation::Latex, usize::MAX)?;
                format!("\\operatorname{{Spec}} {quotient}")
            }
        }))
    }
}
