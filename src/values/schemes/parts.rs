//! Subgroups and quotients as values, each with the map that ties it to its group scheme.

use super::coordinates::Coordinates;
use super::map::SchemeMap;
use super::point::SchemePoint;
use super::scheme::Scheme;
use super::ties::Arrow;
use crate::field::Element;
use crate::lang::{Fault, Format, FromValue, Name, Outcome, Value};
use crate::notation::source::call_source;
use crate::scheme::{Choice, Components, GroupHomomorphism};
use crate::values::rings::Ring;

impl Scheme {
    /// The flat closed subgroup with this inclusion.
    pub fn subgroup(&self, inclusion: GroupHomomorphism) -> Outcome<Self> {
        let (group, map) = (inclusion.source(), inclusion.map().clone());
        let coordinates = match self.coordinates()?.clone() {
            Coordinates::Variable(x) => Coordinates::Variable(map.apply(&x)),
            Coordinates::Natural(choice) if choice.is_quick() => {
                let restricted = move || choice.along(&map);
                Coordinates::Natural(Choice::completing(group.scheme(), Some(group), restricted))
            }
            _ => Coordinates::None,
        };
        let subgroup = Self::with_coordinates(inclusion.source().clone(), coordinates, self.base());
        Ok(subgroup.with_arrows(Some(Arrow::To(inclusion, self.clone())), None))
    }

    /// The subgroup with this inclusion. Its source gives an equation in the generic basis.
    fn closure(&self, inclusion: GroupHomomorphism) -> Outcome<Self> {
        let (own, components) = (self.clone(), inclusion.image_components());
        Ok(self.subgroup(inclusion)?.with_source(move || {
            let equation = own.group()?.equation_of(&components)?;
            let equation = own.ring()?.basis_source(&equation)?;
            let group = Value::from(own.clone()).render(Format::Source)?;
            own.base()
                .bind_source(format!("subgroup({group}, [{equation}], basis = true)"))
        }))
    }

    pub fn closure_of(&self, components: &Components) -> Outcome<Self> {
        self.closure(self.group()?.subgroup(components)?)
    }

    pub fn subgroups(&self) -> Outcome<Vec<Self>> {
        let inclusions = self.group()?.subgroups(&self.base().spelling()?)?;
        let subgroups = inclusions.into_iter().map(|i| self.closure(i));
        Ok(Self::numbered(subgroups.collect::<Outcome<_>>()?))
    }

    /// A function, or on a subgroup of a curve a polynomial in x and y, taken as 0 at the origin.
    fn equation(&self, value: &Value) -> Outcome<Element> {
        let group = self.group()?;
        let is_plane = |name: &Name| matches!(&**name, "x" | "y");
        match (value, group.curve_coordinates()) {
            (Value::Polynomial(f), Some([x, y, origin])) if f.variables().iter().all(is_plane) => {
                let scalar =
                    |c: &Value| Ok(group.scheme().structure().apply(&self.base().element(c)?));
                let variables = [("x", x.clone()), ("y", y.clone())];
                let f = Ring::substitute(group.algebra(), f, &variables, scalar)?;
                Ok(&f - &(&f * origin))
            }
            _ => self.function(value),
        }
    }

    /// The closure of the subgroup that some points generate, or on which some functions vanish.
    pub fn subgroup_from(&self, list: &[Value], in_basis: bool) -> Outcome<Self> {
        let (group, points) = (self.group()?, list.iter().map(SchemePoint::from_value));
        if let Some(points) = points.collect::<Option<Vec<_>>>() {
            let mut components = Components::new();
            for point in points {
                components.extend(point.on(self)?.points().iter().map(|point| point.component));
            }
            return self.closure_of(&group.generated(&components)?);
        }
        let mut zeros: Components = (0..group.algebra().fields().len()).collect();
        for value in list {
            let function = match in_basis {
                true => self.ring()?.in_basis(value)?,
                false => self.equation(value)?,
            };
            zeros.retain(|&c| function.parts()[c].is_zero());
        }
        if group.generated(&zeros)? != zeros {
            return Err(Fault::new("the zeros of these functions are no subgroup"));
        }
        self.closure_of(&zeros)
    }

    pub fn quotient(&self, subgroup: &Self) -> Outcome<Self> {
        let projection = subgroup.inclusion_in(self)?.quotient()?;
        Ok(Self::new(projection.target().clone(), self.base())
            .with_arrows(None, Some(Arrow::From(projection, self.clone())))
            .named(
                "quotient",
                vec![self.clone().into(), subgroup.clone().into()],
            ))
    }

    pub fn is_simple(&self) -> Outcome<bool> {
        let normal = self
            .group()?
            .maximal_normal_subgroup(&self.base().spelling()?)?;
        Ok(normal.is_some_and(|inclusion| inclusion.source().order() == 1))
    }

    /// A series from the trivial subgroup up, each a maximal normal subgroup of the next.
    pub fn composition_series(&self) -> Outcome<Vec<Self>> {
        let (scalars, mut series) = (self.base().spelling()?, vec![self.clone()]);
        while let Some(normal) = series[0].group()?.maximal_normal_subgroup(&scalars)? {
            let inclusion = normal.then(&series[0].inclusion_in(self)?)?;
            series.insert(0, self.closure_of(&inclusion.image_components())?);
        }
        Ok(series)
    }

    /// They have no place, so that those of two series can be compared.
    pub fn composition_factors(&self) -> Outcome<Vec<Self>> {
        let factor = |pair: &[Self]| {
            let simple = match pair[0].group()?.order() {
                1 => pair[1].clone(),
                _ => pair[1].quotient(&pair[0])?,
            };
            if simple.stands_alone()? {
                return Ok(simple);
            }
            Ok(simple.loosened()?.with_source(move || {
                let factors = call_source("composition_factors", &[simple.clone().into()])?;
                Ok(format!("{factors}[1]"))
            }))
        };
        self.composition_series()?.windows(2).map(factor).collect()
    }

    /// A group scheme that holds both, and the components there of each. It is one of the two, or
    /// one that either was cut from.
    fn beside(&self, other: &Self) -> Outcome<(Self, [Components; 2])> {
        let (own, other) = self.together(other)?;
        for start in [&own, &other] {
            let mut next = Some(start);
            while let Some(whole) = next {
                if let (Some(f), Some(g)) = (own.lies_in(whole)?, other.lies_in(whole)?) {
                    let image = |f: GroupHomomorphism| {
                        Outcome::Ok(f.between(f.source(), whole.group()?)?.image_components())
                    };
                    return Ok((whole.clone(), [image(f)?, image(g)?]));
                }
                next = match &whole.ties()?.inclusion {
                    Some(Arrow::To(_, parent)) => Some(parent),
                    _ => None,
                };
            }
        }
        let (a, b) = (own.name(), other.name());
        Err(Fault::new(format!("{a} and {b} are not given as subgroups of one finite group scheme"))
            .help("if G holds both, intersection(G, H) is H as a subgroup of G; H * K is the direct product"))
    }

    /// The closure of the subgroup that the two generic fibres generate.
    pub(super) fn sum(&self, other: &Self) -> Outcome<Self> {
        let (whole, [a, b]) = self.beside(other)?;
        whole.closure_of(&whole.group()?.generated(&(&a | &b))?)
    }

    /// The closure of the intersection of the generic fibres.
    pub fn intersection(&self, other: &Self) -> Outcome<Self> {
        let (whole, [a, b]) = self.beside(other)?;
        whole.closure_of(&(&a & &b))
    }
}

impl SchemeMap {
    /// The closure of the image of the generic fibre.
    pub fn image(&self) -> Outcome<Scheme> {
        let map = self.map.between(self.map.source(), self.target.group()?)?;
        self.target.closure_of(&map.image_components())
    }
}
