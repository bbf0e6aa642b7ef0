//! A homomorphism of group schemes, as a value.

use super::coordinates::Coordinates;
use super::point::SchemePoint;
use super::scheme::Scheme;
use crate::field::{AlgebraMap, Element};
use crate::lang::{Arguments, Fault, Format, FromValue, Object, Operator, Outcome, Style, Value};
use crate::notation::source::join;
use crate::notation::summary::{Summary, tag};
use crate::notation::{Notation, names};
use crate::scheme::{GroupHomomorphism, homomorphism_from_images};
use crate::values::groups::multiplicative;
use crate::values::rings::Ring;
use crate::values::rings::RingMap;

#[derive(Clone)]
pub struct SchemeMap {
    pub source: Scheme,
    pub target: Scheme,
    pub map: GroupHomomorphism,
}

impl SchemeMap {
    pub fn new(map: GroupHomomorphism, source: &Scheme, target: &Scheme) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            map,
        }
    }

    /// First this homomorphism, then the other.
    pub fn then(&self, other: &Self) -> Outcome<Self> {
        self.target.require_compatible(&other.source)?;
        Ok(Self::new(
            self.map.then(&other.map)?,
            &self.source,
            &other.target,
        ))
    }

    pub fn kernel(&self) -> Outcome<Scheme> {
        let map = self.map.between(self.source.group()?, self.map.target())?;
        Ok(self
            .source
            .subgroup(map.kernel()?)?
            .named("kernel", vec![self.clone().into()]))
    }

    /// The homomorphism that pulls the generic basis of the target back to these functions, each
    /// given in the generic basis of the source.
    pub fn from_rows(source: &Scheme, target: &Scheme, rows: &[Value]) -> Outcome<Self> {
        let (from, to, ring) = (source.group()?, target.group()?, source.ring()?);
        let basis = to.generic_basis()?;
        if rows.len() != basis.rank() {
            return Err(Fault::new(format!(
                "the matrix must have {} rows",
                basis.rank()
            )));
        }
        let mut images = Vec::new();
        for (b, row) in basis.elements().iter().zip(rows) {
            let image = ring.in_basis(row)?;
            let scaled = |c| {
                (
                    &basis.structure().apply(c) * b,
                    &from.scheme().structure().apply(c) * &image,
                )
            };
            images.extend(source.base().algebra().basis().iter().map(scaled));
        }
        Self::from_images(source, target, &images)
    }

    pub fn base_change(&self, base: &Ring) -> Outcome<Self> {
        let source = self.source.base_change(base)?;
        let target = self.target.base_change(base)?;
        let map = self
            .map
            .between(self.source.group()?, self.target.group()?)?;
        let map = map.base_change(&self.source.map_to(base)?, source.group()?, target.group()?)?;
        Ok(Self::new(map, &source, &target))
    }

    /// Refuses a homomorphism whose source or target is another subgroup or quotient than ours.
    fn require_parallel(&self, other: &Self) -> Outcome<()> {
        self.source.require_compatible(&other.source)?;
        self.target.require_compatible(&other.target)
    }

    /// Maps with different ends differ. Equal ones have equal ends.
    fn is_equal(&self, other: &Self) -> Outcome<bool> {
        self.source.require_same_base(&other.source)?;
        let (mut unknown, mut refusal) = (None, None);
        for (a, b) in [(&self.source, &other.source), (&self.target, &other.target)] {
            match a.equality(b)? {
                Some(true) => {}
                Some(false) => return Ok(false),
                None if a.has_coordinates_of(b)? => unknown = Some((a, b)),
                None => refusal = Some(a.incomparable(b, false)),
            }
        }
        let is_equal = refusal.map_or_else(|| Ok(self.map.equals(&other.map)?), Err)?;
        match unknown {
            Some((a, b)) => Err(a.incomparable(b, true).incomparable(is_equal)),
            None => Ok(is_equal),
        }
    }

    /// The homomorphism, checked, that pulls back functions that span over Q in this way.
    pub fn from_images(
        source: &Scheme,
        target: &Scheme,
        images: &[(Element, Element)],
    ) -> Outcome<Self> {
        let (from, to) = (source.group()?, target.group()?);
        let map = homomorphism_from_images(to.algebra(), from.algebra(), images)?
            .ok_or_else(|| Fault::new("this is not the matrix of a ring homomorphism"))?;
        Ok(Self::new(
            GroupHomomorphism::new(from, to, map).checked()?,
            source,
            target,
        ))
    }

    /// The pullback of functions on the target, with both ends as the values hold them.
    pub fn on_functions(&self) -> Outcome<AlgebraMap> {
        Ok(self
            .map
            .between(self.source.group()?, self.target.group()?)?
            .map()
            .clone())
    }

    /// The pullback of functions, as a value.
    pub fn ring_map(&self) -> Outcome<RingMap> {
        Ok(RingMap {
            source: self.target.ring()?.clone(),
            target: self.source.ring()?.clone(),
            map: self.on_functions()?,
        })
    }

    /// Where each coordinate of the target goes, if that is quick to write.
    fn images(&self, notation: Notation) -> Outcome<Option<Vec<String>>> {
        let is_quick =
            self.source.factor()?.choice.is_quick() && self.target.factor()?.choice.is_quick();
        is_quick
            .then(|| self.ring_map()?.images(notation))
            .transpose()
    }

    fn source_text(&self) -> Outcome<String> {
        let (ring, map) = (self.source.ring()?, self.on_functions()?);
        let basis = self.target.group()?.generic_basis()?.elements();
        let rows = join(basis.iter().map(|b| ring.basis_source(&map.apply(b))), ", ")?;
        let ends =
            [&self.source, &self.target].map(|end| Value::from(end.clone()).render(Format::Source));
        let ends = join(ends.into_iter(), ", ")?;
        self.source
            .base()
            .bind_source(format!("hom_from_matrix({ends}, [{rows}], basis = true)"))
    }
}

impl Object for SchemeMap {
    fn kind() -> &'static str {
        "a homomorphism of group schemes"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [source, target] = [self.source.short_name()?, self.target.short_name()?]
            .map(|name| names::text(name, style));
        let images = self.images(Notation::Text(style))?;
        let summary = Summary {
            heading: format!("homomorphism {source} {} {target}", style.pick("->", "→")),
            is_partial: images.is_none(),
            label: images
                .is_none()
                .then(|| tag(&format!("{:?}", self.map.map().matrix()))),
            details: images.unwrap_or_default(),
        };
        Ok(summary.line("equations(f)"))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let other = right.downcast::<Self>();
        other
            .map(|other| self.require_parallel(other))
            .transpose()?;
        let other = other.map(|other| &other.map);
        let map = multiplicative::operate(&self.map, operator, other, right)?;
        Ok(map.map(|map| {
            Self {
                map,
                ..self.clone()
            }
            .into()
        }))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(
            multiplicative::operate_on(&self.map, operator, left)?.map(|map| {
                Self {
                    map,
                    ..self.clone()
                }
                .into()
            }),
        )
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(self.is_equal(other)?),
            None => multiplicative::is_one(other)
                .then(|| self.map.is_trivial())
                .transpose()?,
        })
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let section = call
            .object::<SchemePoint>(0)?
            .on(&self.source)
            .map_err(|fault| call.blame(0, fault))?;
        Ok(Some(
            SchemePoint {
                scheme: self.target.clone(),
                section: self.on_functions()?.then(&section)?,
            }
            .into(),
        ))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Latex => Some(format!(
                "{} \\to {}{}",
                names::latex(self.source.short_name()?),
                names::latex(self.target.short_name()?),
                String::from_iter(
                    self.images(Notation::Latex)?
                        .iter()
                        .flatten()
                        .map(|image| format!(",\\quad {image}"))
                )
            )),
            Format::Source => Some(self.source_text()?),
            _ => None,
        })
    }
}

/// The morphism that sends the coordinates of the target to functions on the source.
fn by_coordinate(source: &Scheme, target: &Scheme, images: &Value) -> Outcome<AlgebraMap> {
    let factor = target.factor()?;
    let names = factor.names(0)?;
    let images = match Vec::<Value>::from_value(images) {
        Some(list) if list.len() == names.len() => list,
        _ if names.len() == 1 && !factor.is_numbered => vec![images.clone()],
        _ => {
            let (name, names) = (target.name(), names.join(", "));
            return Err(Fault::new(format!(
                "{name} has no coordinate x whose image this could be"
            ))
            .help(format!(
                "list the images of its coordinates [{names}]; Hom(G, F) lists all homomorphisms"
            )));
        }
    };
    let images = images
        .iter()
        .map(|f| source.function(f))
        .collect::<Outcome<Vec<_>>>()?;
    let to = source.group()?.scheme().structure();
    factor.choice.get()?.morphism(to, &images)?.ok_or_else(|| {
        Fault::new(format!(
            "this function does not take its values in {}",
            target.name()
        ))
    })
}

/// The homomorphism with the images of some points of a constant group, or of the coordinate.
pub fn by_images(source: &Scheme, target: &Scheme, images: &Value) -> Outcome<GroupHomomorphism> {
    let (from, to) = (source.group()?, target.group()?);
    match (
        source.coordinates()?,
        Vec::<Vec<SchemePoint>>::from_value(images),
    ) {
        (Coordinates::Elements(elements), Some(pairs))
            if pairs.iter().all(|pair| pair.len() == 2) =>
        {
            let pairs = pairs
                .iter()
                .map(|pair| Ok((pair[0].on(source)?, pair[1].on(target)?)));
            Ok(GroupHomomorphism::from_points(
                from,
                elements,
                to,
                &pairs.collect::<Outcome<Vec<_>>>()?,
            )?)
        }
        _ => Ok(
            GroupHomomorphism::new(from, to, by_coordinate(source, target, images)?).checked()?,
        ),
    }
}
