//! A point of a group scheme with values in the base ring.

use rug::Integer;

use super::coordinates::Coordinates;
use super::embedding::Meeting;
use super::scheme::Scheme;
use crate::error::Error;
use crate::field::{AlgebraMap, Element};
use crate::lang::{Arguments, Fault, Format, Object, Operator, Outcome, Polynomial, Style, Value};
use crate::notation::Notation;
use crate::scheme::{factor_through, sum};
use crate::values::groups::undefined_as_none;
use crate::values::rings::Ring;

#[derive(Clone)]
pub struct SchemePoint {
    pub scheme: Scheme,
    pub section: AlgebraMap,
}

impl SchemePoint {
    fn at(&self, section: AlgebraMap) -> Self {
        Self {
            scheme: self.scheme.clone(),
            section,
        }
    }

    /// The section, if the point lies on a group scheme that meets its own in this way.
    fn carried(&self, meeting: &Meeting, scheme: &Scheme) -> Outcome<Option<AlgebraMap>> {
        let base = scheme.base();
        let scalars = AlgebraMap::identity(base.algebra());
        let Some(section) = meeting.carry(&self.section, &scalars, scheme)? else {
            return Ok(None);
        };
        // The point need not extend to another model.
        let extends = scheme
            .group()?
            .ring()
            .is_mapped_into(&section, base.order())?;
        Ok(extends.then_some(section))
    }

    /// The section, if the point is one of this group scheme. Within a common whole it keeps its
    /// place, and otherwise it moves along the identification.
    pub fn on(&self, scheme: &Scheme) -> Outcome<AlgebraMap> {
        if self.scheme.is_identical(scheme) {
            return Ok(self.section.clone());
        }
        scheme.require_same_base(&self.scheme)?;
        let refusal = match (self.scheme.name(), scheme.name()) {
            (a, b) if a == b => format!("this point does not lie on the other copy of {a}"),
            (a, b) => format!("this is a point of {a}, not of {b}"),
        };
        let meeting = self.scheme.meeting(scheme)?;
        if meeting.is_common() {
            let section = self.carried(&meeting, scheme)?;
            return section.ok_or_else(|| Error::outside(refusal).into());
        }
        scheme.require_compatible(&self.scheme)?;
        let map = match self.scheme.lies_in(scheme)? {
            Some(inclusion) => inclusion,
            None => (self.scheme.group()?.identification(scheme.group()?))
                .map_err(|error| error.explain(&refusal))?,
        };
        Ok(map.map().then(&self.section)?)
    }

    fn is_equal(&self, other: &Self) -> Outcome<bool> {
        let fault = match other.locate(&self.scheme) {
            Ok(section) => return Ok(section.as_ref() == Some(&self.section)),
            Err(fault) => fault,
        };
        if !self.scheme.base().is_same(other.scheme.base())? {
            return Err(fault);
        }
        Err(
            match other.scheme.group()?.identify(self.scheme.group()?)? {
                Some(same) => fault.incomparable(same.map().then(&other.section)? == self.section),
                None => fault,
            },
        )
    }

    /// The section on a group scheme, or `None` if the point is known to lie outside it.
    fn locate(&self, scheme: &Scheme) -> Outcome<Option<AlgebraMap>> {
        scheme.require_same_base(&self.scheme)?;
        match self.scheme.meeting(scheme)? {
            Meeting::Unknown => {}
            meeting => return self.carried(&meeting, scheme),
        }
        if let Some(inclusion) = self.scheme.lies_in(scheme)? {
            return Ok(Some(inclusion.map().then(&self.section)?));
        }
        if let Some(inclusion) = scheme.lies_in(&self.scheme)? {
            return Ok(factor_through(&self.section, inclusion.map())?);
        }
        let (a, b) = (self.scheme.name(), scheme.name());
        Err(Fault::new(format!(
            "{a} and {b} are not given in one group scheme, so their points cannot be compared"
        ))
        .help("is_isomorphic(G, H) compares group schemes, and isomorphism(G, H)(P) moves a point"))
    }

    /// `self in scheme`.
    pub(super) fn is_on(&self, scheme: &Scheme) -> Outcome<bool> {
        let scheme = match scheme.stated_base() {
            Some(_) => scheme.clone(),
            None => scheme.over(self.scheme.base())?,
        };
        Ok(self.locate(&scheme)?.is_some())
    }

    /// The product, on the first that holds both: this group scheme, the other, or their whole.
    fn times(&self, other: &Self) -> Outcome<Value> {
        let on = |scheme: &Scheme| -> Outcome<Value> {
            let (g, h) = (self.on(scheme)?, other.on(scheme)?);
            let (section, scheme) = (scheme.group()?.multiply(&g, &h)?, scheme.clone());
            Ok(Self { scheme, section }.into())
        };
        let Some(product) = undefined_as_none(on(&self.scheme))? else {
            for scheme in [other.scheme.clone(), self.scheme.ambient()?.0] {
                if let Some(product) = undefined_as_none(on(&scheme))? {
                    return Ok(product);
                }
            }
            return on(&self.scheme);
        };
        Ok(product)
    }

    /// The point at which the generic basis has these values.
    pub fn from_values(scheme: &Scheme, values: &[Value]) -> Outcome<Self> {
        let (group, base) = (scheme.group()?, scheme.base());
        let basis = group.generic_basis()?;
        if values.len() != basis.rank() {
            return Err(Fault::new(format!(
                "there must be {} values, one for each element of generic_basis(G)",
                basis.rank()
            )));
        }
        let values = values
            .iter()
            .map(|c| base.element(c))
            .collect::<Outcome<Vec<_>>>()?;
        let value = |a: &Element| {
            let terms = basis.coefficients(a)?.into_iter().zip(&values);
            sum(base.algebra(), terms.map(|(c, value)| Ok(&c * value)))
        };
        if let Some(section) = AlgebraMap::from_function(group.algebra(), base.algebra(), value)?
            && basis
                .elements()
                .iter()
                .zip(&values)
                .all(|(b, value)| section.apply(b) == *value)
            && basis.structure().then(&section)? == AlgebraMap::identity(base.algebra())
            && group.ring().is_mapped_into(&section, base.order())?
        {
            return Ok(Self {
                scheme: scheme.clone(),
                section,
            });
        }
        Err(Fault::new("no point over the base has these values"))
    }

    pub fn base_change(&self, base: &Ring) -> Outcome<Self> {
        let map = self.scheme.map_to(base)?;
        let values: Vec<_> = self
            .values()?
            .iter()
            .map(|c| base.value(map.apply(c)))
            .collect();
        Self::from_values(&self.scheme.base_change(base)?, &values)
    }

    /// The values of the generic basis.
    fn values(&self) -> Outcome<Vec<Element>> {
        let basis = self.scheme.group()?.generic_basis()?.elements();
        Ok(basis.iter().map(|b| self.section.apply(b)).collect())
    }

    /// The value of a function. On a subgroup of a curve, a polynomial is in the curve's x and y.
    fn value_of(&self, function: &Value) -> Outcome<Element> {
        let (base, curve) = (self.scheme.base(), self.scheme.group()?.curve_coordinates());
        let is_on_curve = |f: &Polynomial| {
            f.variables()
                .iter()
                .all(|name| matches!(&**name, "x" | "y"))
        };
        match (function, curve) {
            (Value::Polynomial(f), Some(curve)) if is_on_curve(f) => {
                let [x, y, origin] = curve.each_ref().map(|a| self.section.apply(a));
                if !origin.is_zero() {
                    return Err(Fault::new("the curve's x and y have poles at the origin"));
                }
                Ring::substitute(base.algebra(), f, &[("x", x), ("y", y)], |c| {
                    base.element(c)
                })
            }
            _ => Ok(self.section.apply(&self.scheme.function(function)?)),
        }
    }

    fn power(&self, k: &Integer) -> Outcome<AlgebraMap> {
        Ok(self.scheme.group()?.power(&self.section, k)?)
    }

    pub fn order(&self) -> Outcome<usize> {
        Ok(self.scheme.group()?.order_of(&self.section)?)
    }

    /// The point by the curve's x and y, or by the coordinates if those are quick to find.
    fn write(&self, notation: Notation) -> Outcome<String> {
        let choice = self.scheme.factor()?.choice;
        let curve = self.scheme.group()?.curve_coordinates();
        let values = match curve.map(|all| all.each_ref().map(|a| self.section.apply(a))) {
            Some([.., origin]) if origin.is_one() => return Ok("O".into()),
            Some([x, y, origin]) if origin.is_zero() => vec![x, y],
            None if choice.is_quick() || self.scheme.coordinates()?.variable().is_some() => {
                choice.along(&self.section)?
            }
            _ => return Ok(format!("P{}", self.position()?)),
        };
        let values = values.iter().map(|a| self.scheme.base().coefficient(a));
        notation.expression(&values.collect::<Outcome<_>>()?)
    }

    /// The place of the point in `points(G)`, from 1.
    fn position(&self) -> Outcome<usize> {
        Ok(sections(&self.scheme)?
            .iter()
            .take_while(|section| **section != self.section)
            .count()
            + 1)
    }
}

/// The points over the base, the identity first.
pub fn sections(scheme: &Scheme) -> Outcome<Vec<AlgebraMap>> {
    let group = scheme.group()?;
    let (mut sections, identity) = (group.scheme().sections()?, group.identity()?);
    sections.sort_by_key(|section| section != identity);
    Ok(sections)
}

impl Object for SchemePoint {
    fn kind() -> &'static str {
        "a point of a group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let points = self.section.points();
        match self.scheme.coordinates()? {
            Coordinates::Elements(group) => {
                let values = group.by_element(&self.values()?);
                let element = |i: usize| values.iter().position(|value| value.parts()[i].is_one());
                let labels = (0..points.len())
                    .filter_map(element)
                    .map(|g| group.label(g));
                let mut labels: Vec<&str> = labels.collect();
                if labels.iter().all(|label| *label == labels[0]) {
                    labels.truncate(1);
                }
                Ok(labels.join(" | "))
            }
            _ => self.write(Notation::Text(style)),
        }
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        Ok(Some(
            match (operator, right.downcast::<Self>(), right.as_integer()) {
                (Operator::Power, _, Some(k)) => self.at(self.power(k)?).into(),
                (Operator::Multiply, Some(other), _) => self.times(other)?,
                (Operator::Divide, Some(other), _) => {
                    self.times(&other.at(other.power(Integer::NEG_ONE)?))?
                }
                _ => return Ok(None),
            },
        ))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(match operator {
            _ if left.as_integer().is_none_or(|n| *n != 1) => None,
            Operator::Multiply => Some(self.clone().into()),
            Operator::Divide => Some(self.at(self.power(Integer::NEG_ONE)?).into()),
            _ => None,
        })
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(self.is_equal(other)?),
            None if other.as_integer().is_some_and(|n| *n == 1) => Some(self.order()? == 1),
            None => None,
        })
    }

    /// The value of a function at the point.
    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let value = self
            .value_of(call.value(0)?)
            .map_err(|fault| call.blame(0, fault))?;
        Ok(Some(self.scheme.base().value(value)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || {
            let (base, scheme) = (
                self.scheme.base(),
                Value::from(self.scheme.clone()).render(format)?,
            );
            base.bind_source(format!(
                "point({scheme}, {})",
                base.scalars_source(&self.values()?)?
            ))
        };
        (format == Format::Source).then(source).transpose()
    }
}
