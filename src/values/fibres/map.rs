//! A homomorphism of group schemes over a finite field, as a value.

use rug::Integer;

use super::points::RingPoint;
use super::scheme::FibreValue;
use crate::abelian::GroupElement;
use crate::finite::{Field, FieldMap};
use crate::lang::{
    Arguments, Fault, Format, FromValue, Object, Operator, Outcome, Polynomial, Style, Value,
};
use crate::notation::source::call_source;
use crate::notation::summary::Summary;
use crate::notation::{Notation, names};
use crate::scheme::fibre::FibreMap;
use crate::values::groups::{Group, Origin, multiplicative};

#[derive(Clone)]
pub struct FibreMapValue {
    pub source: FibreValue,
    pub target: FibreValue,
    pub map: FibreMap,
}

impl FibreMapValue {
    /// The ends of the map have the bases of the two values.
    pub fn new(map: &FibreMap, source: &FibreValue, target: &FibreValue) -> Outcome<Self> {
        Ok(Self {
            map: FibreMap::new(source.group()?, target.group()?, map.pullback.clone()),
            source: source.clone(),
            target: target.clone(),
        })
    }

    pub fn identity(group: &FibreValue) -> Outcome<Self> {
        Self::new(&FibreMap::identity(group.group()?), group, group)
    }

    /// From the pullbacks of the coordinates of the target. It is checked.
    pub fn from_images(source: &FibreValue, target: &FibreValue, images: &Value) -> Outcome<Self> {
        let (names, images) = (
            target.names()?,
            Vec::from_value(images).unwrap_or(vec![images.clone()]),
        );
        if images.len() != names.len() {
            return Err(Fault::new(format!(
                "there must be one image for each coordinate of the target: [{}]",
                names.join(", ")
            )));
        }
        let images = images
            .iter()
            .map(|f| source.function(f))
            .collect::<Outcome<Vec<_>>>()?;
        Self::new(
            &FibreMap::from_images(source.group()?, target.group()?, &images)?,
            source,
            target,
        )
    }

    /// The map between two group schemes that equal its ends.
    pub fn between(&self, source: &FibreValue, target: &FibreValue) -> Outcome<FibreMap> {
        let map = source.identification(&self.source)?.then(&self.map)?;
        Ok(map.then(&self.target.identification(target)?)?)
    }

    /// This homomorphism, and then the other.
    pub fn then(&self, next: &Self) -> Outcome<Self> {
        let map = self.map.then(&next.between(&self.target, &next.target)?)?;
        Self::new(&map, &self.source, &next.target)
    }

    pub fn power(&self, n: &Integer) -> Outcome<Self> {
        Self::new(&self.map.pow(n)?, &self.source, &self.target)
    }

    pub fn dual(&self) -> Outcome<Self> {
        Self::new(
            &self.map.dual()?,
            &self.target.dual()?,
            &self.source.dual()?,
        )
    }

    pub fn base_change(&self, k: &Field) -> Outcome<Self> {
        let (source, target) = (self.source.base_change(k)?, self.target.base_change(k)?);
        let scalars = FieldMap::new(self.source.field(), k)?;
        Self::new(
            &self
                .map
                .base_change(&scalars, source.group()?, target.group()?),
            &source,
            &target,
        )
    }

    pub fn kernel(&self) -> Outcome<FibreValue> {
        self.source.subgroup(self.map.kernel()?)
    }

    pub fn image(&self) -> Outcome<FibreValue> {
        self.target.subgroup(self.map.image()?)
    }

    /// Each coordinate of the target, as a polynomial in those of the source.
    pub fn equations(&self) -> Outcome<Vec<Value>> {
        self.source.polynomials(&self.map.images()?)
    }

    /// Hom, as a presented group.
    pub fn group(source: &FibreValue, target: &FibreValue) -> Outcome<Group> {
        let maps = source.group()?.homomorphisms(target.group()?)?;
        let (to, from) = (
            [source.clone(), target.clone()],
            [source.clone(), target.clone()],
        );
        let group = Group::of(
            &maps,
            move |map| Ok(Self::new(&map, &to[0], &to[1])?.into()),
            move |value| multiplicative::element::<Self>(value)?.between(&from[0], &from[1]),
        )?;
        let (source, target) = (source.clone().into(), target.clone().into());
        Ok(group.made_as(Origin::Hom { source, target }))
    }

    fn images(&self, notation: Notation) -> Outcome<Vec<String>> {
        let arrow = notation.pick("->", "↦", "\\mapsto");
        let write = |(name, image): (crate::lang::Name, Value)| {
            let name = notation.expression(&Polynomial::variable(&name).into())?;
            Ok(format!("{name} {arrow} {}", notation.expression(&image)?))
        };
        self.target
            .names()?
            .into_iter()
            .zip(self.equations()?)
            .map(write)
            .collect()
    }

    fn with(&self, map: Option<FibreMap>) -> Option<Value> {
        map.map(|map| {
            Self {
                map,
                ..self.clone()
            }
            .into()
        })
    }
}

impl Object for FibreMapValue {
    fn kind() -> &'static str {
        "a homomorphism over a finite field"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let name = |end: &FibreValue| Outcome::Ok(names::text(&end.name()?, style));
        let (source, target) = (name(&self.source)?, name(&self.target)?);
        let summary = Summary {
            heading: format!("homomorphism {source} {} {target}", style.pick("->", "→")),
            details: self.images(Notation::Text(style))?,
            ..Summary::default()
        };
        Ok(summary.line("equations(f)"))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let other = right
            .downcast::<Self>()
            .map(|f| f.between(&self.source, &self.target));
        let map = multiplicative::operate(&self.map, operator, other.transpose()?.as_ref(), right)?;
        Ok(self.with(map))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(self.with(multiplicative::operate_on(&self.map, operator, left)?))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(
                self.source.is_equal(&other.source)?
                    && self.target.is_equal(&other.target)?
                    && other.between(&self.source, &self.target)?.pullback == self.map.pullback,
            ),
            None => multiplicative::is_one(other).then(|| self.map.is_trivial()),
        })
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let image = call.object::<RingPoint>(0)?.image(self);
        Ok(Some(image.map_err(|fault| call.blame(0, fault))?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let (source, target) = (&self.source, &self.target);
        Ok(match format {
            Format::Source => {
                let arguments = [
                    source.clone().into(),
                    target.clone().into(),
                    self.equations()?.into(),
                ];
                Some(call_source("hom", &arguments)?)
            }
            Format::Latex => {
                let ends = [names::latex(&source.name()?), names::latex(&target.name()?)];
                Some(
                    [vec![ends.join(" \\to ")], self.images(Notation::Latex)?]
                        .concat()
                        .join(",\\quad "),
                )
            }
            Format::Gp | Format::Json => None,
        })
    }
}
